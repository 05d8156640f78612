//! Titles, which are lines of words above the data. Outside comments, they are the only place where digits of typed
//! text are passed over, and a notice quotes them.

use super::statement::name_of_statement;
use crate::import::words::{is_filler, is_heading, is_missing_value, is_word, whole};
use crate::import::{Document, Fault, Key, LikeBounds, Line, Notice, Result, Token};
use crate::number::spelling::{has_inner_mark, is_numeric};

/// A line with more tokens than this is no title.
const MAX_TOKENS: usize = 400;
/// Besides the first and the last title, this many that hold digits are quoted.
const MAX_QUOTED: usize = 10;

/// `rule = "-----" | "====="` or the like. A blank line is one too.
pub(super) fn is_rule(line: &Line<'_>) -> bool {
    let is_drawn = |token: &Token<'_>| match token.text() {
        Some(text) => text.len() > 1 && text.chars().all(|c| "-_*+".contains(c)),
        None => matches!(token, Token::Assign(_) | Token::Divider(_)),
    };
    line.tokens.iter().all(is_drawn) && (line.bullet.is_none() || !line.tokens.is_empty())
}

/// Whether a line is mostly words, as `Exercise 4` is, but neither `5 apples` nor `b 5`.
fn is_mostly_words(texts: &[&str]) -> bool {
    let words = texts.iter().filter(|text| is_word(text)).count();
    let others = texts.iter().filter(|text| !is_word(text) && text.contains(char::is_alphanumeric)).count();
    let has_long_word = texts.iter().any(|text| is_word(text) && text.chars().count() > 2);
    // A title may begin with a count, as `3 numbers to add` does, but not with an amount, as `1.5 kg net` does.
    let begins_well =
        || is_word(texts[0]) || words > 1 && (!is_numeric(texts[0]) || whole(texts[0].trim_end_matches('.')).is_some());
    let has_bad_value = texts
        .iter()
        .any(|text| is_missing_value(text) || is_numeric(text) && !text.contains(|c: char| c.is_ascii_digit()));
    let is_wordy = if others == 0 { words > 0 } else { others <= words + 1 && has_long_word && begins_well() };
    is_wordy && (words > 1 || !has_bad_value)
}

/// Whether two numbers stand together, as in `prices 4 5` or `about 4 + 5`.
fn holds_list(tokens: &[Token<'_>]) -> bool {
    let texts: Vec<Token<'_>> =
        tokens.iter().copied().filter(|token| token.text().is_some_and(|text| !is_filler(text))).collect();
    // Where commas do not separate, `4,5,6` is one token.
    let is_run =
        |token: &Token<'_>| matches!(token, Token::Text(text) if has_inner_mark(text, false) && !token.is_number());
    texts.iter().any(is_run) || texts.windows(2).any(|pair| pair[0].is_number() && pair[1].is_number())
}

/// Whether a function is called on a number, as in `np.ones(10)` or `sqrt(2)`.
fn holds_call(line: &Line<'_>) -> bool {
    line.tokens.windows(3).any(|window| match *window {
        [Token::Text(name), Token::Open(_), value] => {
            line.around(name).1.starts_with(['(', '[']) && value.is_number() && !is_heading(name)
        }
        [_, Token::CallOnItems | Token::CallOnList, value] => value.is_number() || value.opens(),
        _ => false,
    })
}

/// `title = words`, with perhaps a few numbers among them but no list, call or statement.
fn is_title(line: &Line<'_>) -> bool {
    let tokens = &line.tokens;
    let texts = || tokens.iter().filter_map(|token| token.text()).filter(|text| !is_filler(text)).collect::<Vec<_>>();
    tokens.len() <= MAX_TOKENS
        && is_mostly_words(&texts())
        && tokens.iter().map(|token| token.nesting()).sum::<i64>() == 0
        && !holds_list(tokens)
        && !holds_call(line)
        && !(0..tokens.len()).any(|at| name_of_statement(&tokens[at..], at == 0).is_some())
}

/// A line that passes for a title such as `Aufgabe 4`, but is more likely a value with its label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LabelledValue {
    /// A label and a value with no colon between them, as in `apples 3`, `Rent 1500.25` and `Rent (5.25)`.
    Plain,
    /// `tolerance: 0.5`, which is taken for a value only above other lines with a colon.
    AfterColon,
}

fn labelled_value(line: &Line<'_>) -> Option<LabelledValue> {
    let tokens: Vec<Token<'_>> =
        line.tokens.iter().copied().filter(|token| !token.is_divider() && token.nesting() == 0).collect();
    let words = tokens.iter().take_while(|token| token.word().is_some()).count();
    let label = tokens.first()?.word().filter(|label| !is_heading(label))?;
    let (kind, value) = match &tokens[words..] {
        [Token::Assign(':'), value @ ..] => (LabelledValue::AfterColon, value),
        value => (LabelledValue::Plain, value),
    };
    let value = match *value {
        [whole] => whole.text()?,
        // A separator may have cut the value into several tokens, as in `pen: 5 553.27-`.
        [Token::Text(first), .., Token::Text(last)] => line.span(first, last),
        _ => return None,
    };
    let is_count = words == 1 && label.starts_with(char::is_lowercase);
    // Accounts may write a minus sign last.
    let is_amount = is_numeric(value.trim_end_matches('-')) && (whole(value).is_none() || is_count);
    (is_amount && (words == 1 || label.starts_with(char::is_lowercase) || kind == LabelledValue::AfterColon))
        .then_some(kind)
}

/// What the last title looked like.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Look {
    #[default]
    Prose,
    /// A single word.
    Header,
    /// A single word that names the items, such as `size`.
    ItemsHeader,
    Value(LabelledValue),
}

struct Title {
    line: usize,
    text: String,
    has_digit: bool,
}

#[derive(Default)]
pub(super) struct Titles {
    /// The titles that a notice will quote.
    quoted: Vec<Title>,
    last: Look,
    like_bounds: LikeBounds,
}

impl Titles {
    /// The last title, if it is on the line before this one.
    fn just_above(&self, line: usize) -> Option<&Title> {
        self.quoted.last().filter(|title| title.line + 1 == line)
    }

    /// Whether a line that would pass for a title stands where a header has announced a number.
    fn is_first_cell(&self, line: &Line<'_>) -> bool {
        let first = line.tokens.iter().find_map(|token| token.text());
        let Some(first) = first.filter(|text| text.contains(char::is_alphanumeric)) else { return false };
        let like_a_value = first.starts_with(char::is_lowercase) && line.tokens.iter().any(|token| token.is_number());
        let is_announced = self.last == Look::ItemsHeader || self.last == Look::Header && like_a_value;
        is_announced && self.just_above(line.number).is_some() && Key::named(first).is_none()
    }

    /// Records a line such as `sizes:`, which announces the items and needs no notice.
    pub(super) fn announce_items(&mut self) {
        self.last = Look::ItemsHeader;
    }

    /// Whether the last title names the items.
    pub(super) fn announce_the_items(&self) -> bool {
        self.last == Look::ItemsHeader
    }

    /// Whether the last title looks like a value of this kind.
    pub(super) fn end_in(&self, kind: LabelledValue) -> bool {
        self.last == Look::Value(kind)
    }

    /// Records the line if it is a title, and returns whether it was.
    pub(super) fn take(&mut self, line: &Line<'_>) -> bool {
        if !is_title(line) || self.is_first_cell(line) {
            return false;
        }
        self.last = match line.tokens.iter().filter_map(|token| token.text()).collect::<Vec<_>>()[..] {
            [word] if Key::named(word) == Some(Key::Items) => Look::ItemsHeader,
            [_] => Look::Header,
            _ => labelled_value(line).map_or(Look::Prose, Look::Value),
        };
        self.like_bounds.in_prose(line.text, line.number);
        // The previous title is no longer the last. Unless it is the first, it is kept for quoting only if it has a
        // digit and there is room.
        if matches!(&self.quoted[..], [_, .., last] if !last.has_digit || self.quoted.len() > MAX_QUOTED + 1) {
            self.quoted.pop();
        }
        let has_digit = line.text.contains(|c: char| c.is_ascii_digit());
        self.quoted.push(Title { line: line.number, text: line.raw.trim().into(), has_digit });
        true
    }

    /// Refuses a title that looks like a value of this kind and stands directly above the data. It may be the first
    /// of the values, and nothing else in a list would show its loss.
    pub(super) fn check_above(&self, document: &Document, kind: LabelledValue) -> Result<()> {
        match document.runs.first().and_then(|run| self.just_above(run.line as usize)) {
            Some(title) if self.end_in(kind) => Err(Fault::TitleOrValue(title.text.clone()).at(title.line)),
            _ => Ok(()),
        }
    }

    /// Gives the document its notices of the titles, and what else they show.
    pub(super) fn finish(self, document: &mut Document) {
        document.clues.one_column = matches!(self.last, Look::Header | Look::ItemsHeader);
        document.like_bounds = self.like_bounds;
        let alone =
            |title: &Title| Notice::TakenAs { line: title.line, text: title.text.clone(), role: "a title or header" };
        if let [first, between @ .., last] = &self.quoted[..] {
            let [first, last] = [first, last].map(|title| (title.line, title.text.clone()));
            document.notices.push(Notice::Titles { first, last });
            document.notices.extend(between.iter().map(alone));
        } else {
            document.notices.extend(self.quoted.first().map(alone));
        }
    }
}
