//! The strict grammar of case files and plain lists. All that addtree writes as text is in it.
//!
//! ```text
//! cases   = case { ["---"] case }             without ---, a second name: begins the next case
//! case    = { entry } items { entry }         each key at most once
//! items   = "items:" numbers { numbers }
//! entry   = "name:" text | "expect:" answer | "lemma:" lemma | "optimum:" number
//!         | "padding:" amount | "slack:" amount | "K =" number
//! list    = numbers | number { number }       all on one line, or one on each line
//! numbers = number { blank number }           only the first may have a leading zero
//! ```
//!
//! Each entry, rule and run of numbers is a line of its own. Blank lines and comments may stand anywhere.

use std::iter::Peekable;

use super::case::{self, CaseFault, Expectations, MAX_ITEMS};
use super::{InputError, quoted};
use crate::number::{Column, Decimal, Literal, NumberError};

/// Why a text is not in the grammar.
#[derive(Debug, thiserror::Error)]
enum Unfit {
    #[error("{} {}", quoted(.0), .1)]
    Number(String, NumberError),
    #[error("{} has a leading zero, and so may be the end of the number before it", quoted(.0))]
    LeadingZero(String),
    #[error("expected a key such as \"items:\" or \"K =\", not {}", quoted(.0))]
    NoKey(String),
    #[error("{} is given a second time; a line of --- separates cases", quoted(.0))]
    Repeated(&'static str),
    #[error("expected \"items:\", with numbers on its line")]
    NoItems,
    #[error("a plain list has all its numbers on one line, or one on each line")]
    Ragged,
    #[error("there are no numbers")]
    NoNumbers,
    #[error(transparent)]
    Case(#[from] CaseFault),
}

/// What a line says, without its comment and the blanks around it. A comment begins with a `#` that stands alone,
/// since `#5` may be a number and a spreadsheet's `#N/A` is a missing one.
pub(super) fn content(line: &str) -> &str {
    let is_gap = |neighbour: Option<char>| neighbour.is_none_or(|c| c.is_ascii_whitespace());
    let stands_alone = |&at: &usize| is_gap(line[..at].chars().next_back()) && is_gap(line[at + 1..].chars().next());
    let end = line.match_indices('#').map(|(at, _)| at).find(stands_alone);
    line[..end.unwrap_or(line.len())].trim_ascii()
}

fn number(text: &str) -> Result<Literal, Unfit> {
    Literal::parse(text.as_bytes()).map_err(|error| Unfit::Number(text.into(), error))
}

/// `numbers = number { blank number }`. The ban on leading zeros keeps `12 000` from being read as 12 and 0.
fn numbers(text: &str, column: &mut Column) -> Result<(), Unfit> {
    for (position, word) in text.split_ascii_whitespace().enumerate() {
        if position > 0 && matches!(word.as_bytes(), [b'0', b'0'..=b'9', ..]) {
            return Err(Unfit::LeadingZero(word.into()));
        }
        column.push(number(word)?).map_err(|error| Unfit::Number(word.into(), error))?;
    }
    Ok(())
}

/// `list = numbers | number { number }`. Several lines of several numbers are left out, because they may be a
/// table with an index, or numbers with spaces between their thousands.
pub(crate) fn list(text: &str) -> Result<Column, InputError> {
    let mut column = Column::default();
    let lines = (1..).zip(text.split('\n').map(content)).filter(|(_, text)| !text.is_empty());
    for (lines_before, (line, text)) in lines.enumerate() {
        numbers(text, &mut column).map_err(|unfit| InputError::at(line, unfit))?;
        if lines_before > 0 && column.len() > lines_before + 1 {
            return Err(InputError::at(line, Unfit::Ragged));
        }
    }
    if column.len() == 0 { Err(InputError::new(Unfit::NoNumbers)) } else { Ok(column) }
}

/// One line of a case file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Line<'a> {
    /// `---`
    Rule,
    /// `name:` and the whole rest of the line, in which `#` begins no comment.
    Name(&'a str),
    /// Anything else, without its comment.
    Other(&'a str),
}

impl<'a> Line<'a> {
    fn of(line: &'a str) -> Self {
        match (line.trim_ascii_start().strip_prefix("name:"), content(line)) {
            (Some(name), _) => Line::Name(name.trim()),
            (None, "---") => Line::Rule,
            (None, other) => Line::Other(other),
        }
    }
}

/// A case as it was written. Its numbers have not yet been checked to be an instance.
#[derive(Default)]
pub(crate) struct WrittenCase<'a> {
    pub(crate) name: Option<&'a str>,
    pub(crate) expectations: Expectations,
    /// K, and its line.
    pub(crate) bound: Option<(Decimal, usize)>,
    pub(crate) items: Column,
    /// The line on which the items begin, if they have a key.
    pub(crate) items_line: Option<usize>,
}

/// A case that is not in the grammar.
pub(crate) struct UnfitCase<'a> {
    pub(crate) name: Option<&'a str>,
    pub(crate) error: InputError,
}

fn once<T>(slot: &mut Option<T>, key: &'static str, value: T) -> Result<(), Unfit> {
    slot.replace(value).map_or(Ok(()), |_| Err(Unfit::Repeated(key)))
}

impl WrittenCase<'_> {
    /// `entry`, other than the name.
    fn entry(&mut self, text: &str, line: usize) -> Result<(), Unfit> {
        let Expectations { answer, optimum, lemma, constants } = &mut self.expectations;
        let entry = text.split_once(':').map(|(key, value)| (key, value.trim_ascii()));
        let equation = text.split_once('=').map(|(name, value)| (name.trim_ascii(), value.trim_ascii()));
        match (entry, equation) {
            (Some(("expect", value)), _) => once(answer, "expect", case::answer(value)?),
            (Some(("lemma", value)), _) => once(lemma, "lemma", case::lemma(value)?),
            (Some(("optimum", value)), _) => once(optimum, "optimum", case::optimum(&number(value)?.into_decimal())?),
            (Some(("padding", value)), _) => once(&mut constants.padding, "padding", case::amount(value)?),
            (Some(("slack", value)), _) => once(&mut constants.slack, "slack", case::amount(value)?),
            (_, Some(("K", value))) => once(&mut self.bound, "K", (number(value)?.into_decimal(), line)),
            _ => Err(Unfit::NoKey(text.into())),
        }
    }

    /// Takes any line but the name. `after_items` says that the line before it held items, and the result says
    /// whether this one did.
    fn line(&mut self, text: &str, line: usize, after_items: bool) -> Result<bool, Unfit> {
        let items = match text.strip_prefix("items:") {
            Some("") => return Err(Unfit::NoItems),
            Some(items) => once(&mut self.items_line, "items", line).map(|()| items)?,
            None if after_items && !text.starts_with(char::is_alphabetic) => text,
            None => return self.entry(text, line).map(|()| false),
        };
        numbers(items, &mut self.items)?;
        if self.items.len() > MAX_ITEMS { Err(CaseFault::TooManyItems.into()) } else { Ok(true) }
    }
}

/// `case = { entry } items { entry }`. After a fault it goes on to the end of the case, to find its name and
/// leave the next case whole.
fn case<'a>(
    first_line: usize,
    lines: &mut Peekable<impl Iterator<Item = (usize, Line<'a>)>>,
) -> Result<WrittenCase<'a>, UnfitCase<'a>> {
    let (mut case, mut after_items) = (WrittenCase::default(), Ok(false));
    while let Some(&(number, line)) = lines.peek() {
        match line {
            Line::Name(name) if case.name.is_none() => {
                case.name = Some(name);
                after_items = after_items.map(|_| false);
            }
            Line::Rule | Line::Name(_) => break,
            Line::Other(text) => {
                let mut take = |after_items| case.line(text, number, after_items);
                after_items = after_items.and_then(|after| take(after).map_err(|unfit| InputError::at(number, unfit)));
            }
        }
        lines.next();
    }
    match after_items {
        Err(error) => Err(UnfitCase { name: case.name, error }),
        Ok(_) if case.items_line.is_some() => Ok(case),
        Ok(_) => Err(UnfitCase { name: case.name, error: InputError::at(first_line, Unfit::NoItems) }),
    }
}

/// `cases = case { ["---"] case }`. A text of nothing but comments and rules has none.
pub(crate) fn cases(text: &str) -> impl Iterator<Item = Result<WrittenCase<'_>, UnfitCase<'_>>> {
    let lines = (1..).zip(text.split('\n').map(Line::of));
    let mut lines = lines.filter(|&(_, line)| line != Line::Other("")).peekable();
    std::iter::from_fn(move || {
        while lines.next_if(|&(_, line)| line == Line::Rule).is_some() {}
        let &(first_line, _) = lines.peek()?;
        Some(case(first_line, &mut lines))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_case_outside_the_grammar_is_refused_at_its_line() {
        for (text, error) in [
            ("K: 15\nitems: 4 5 6", "line 1: expected a key"),
            ("15\nitems: 4 5 6", "line 1: expected a key"),
            ("items: 4 5 6\nK = 15\n4 5 6", "line 3: expected a key"),
            ("items: 4 5 6\nname: a\n4 5 6", "line 3: expected a key"),
            ("items:\n15\n4 5 6", "line 1: expected \"items:\""),
            ("# a note\nK = 15", "line 2: expected \"items:\""),
            ("items: 4,5,6", "line 1: \"4,5,6\" is not a number"),
            ("items: 4 5 6 #7", "line 1: \"#7\" is not a number"),
            ("items: 12 000 5", "line 1: \"000\" has a leading zero"),
            ("K = 15\nK = 15\nitems: 4 5 6", "line 2: \"K\" is given a second time"),
            ("items: 4 5 6\nitems: 4 5 6", "line 2: \"items\" is given a second time"),
        ] {
            let unfit = cases(text).next().unwrap().err().expect(text);
            assert!(unfit.error.to_string().starts_with(error), "{text}: {}", unfit.error);
        }
    }

    #[test]
    fn a_bad_case_keeps_its_name_and_spares_its_neighbours() {
        let text = "items: 4 S 6\nname: bad\nname: a # b\nitems: 4 5\n\n # more\n6\n---\nitems: 1 2 3 4 5 6\n---\n";
        let read = cases(text).map(|case| case.map(|case| (case.name, case.items.len())).map_err(|unfit| unfit.name));
        assert_eq!(read.collect::<Vec<_>>(), [Err(Some("bad")), Ok((Some("a # b"), 3)), Ok((None, 6))]);
    }

    #[test]
    fn a_list_is_one_row_or_one_column() {
        for text in ["# a note\n1 -2.5\t3e2 # more\n", "1\n\n-2.5 # more\n  300"] {
            assert_eq!(list(text).unwrap().finish(), Ok(crate::testing::numbers("1 -2.5 300")));
        }
        for text in ["", "# none", "1 234\n567", "1\n2 3", "1,5\n2,5", "12 000", "#5\n1", "size\n1", "1_000"] {
            assert!(list(text).is_err(), "{text}");
        }
    }
}
