//! Lines of words above the data. Only here is a digit passed over, and a notice quotes its line.

use super::lexer::Token;
use super::lines::Line;
use super::statement::statement;
use crate::import::InputError;
use crate::import::syntax::document::Document;
use crate::import::syntax::keys::{Key, is_filler, is_one_of};
use crate::import::syntax::spelling::{has_inner_mark, is_missing_value, is_numeric, is_word, whole};
use crate::input::error::quoted;

/// A line with more tokens than this is no title.
const MAX_TOKENS: usize = 400;
/// Besides the first and the last title, this many that hold digits are quoted.
const MAX_QUOTED: usize = 10;
/// After one of these, a number is the name of something.
#[rustfmt::skip]
const NUMBERED_THINGS: [&str; 21] = [
    "exercise", "problem", "question", "example", "instance", "case", "test", "run", "sample", "set", "dataset",
    "sheet", "table", "figure", "section", "chapter", "version", "year", "week", "day", "trial",
];

pub(super) fn is_heading(word: &str) -> bool {
    is_one_of(word, &NUMBERED_THINGS)
}

/// `-----` or `=====`.
pub(super) fn is_rule(line: &Line<'_>) -> bool {
    let is_drawn = |token: &Token<'_>| match token.text() {
        Some(text) => text.len() > 1 && text.chars().all(|c| "-_*+".contains(c)),
        None => matches!(token, Token::Assign(_) | Token::Divider(_)),
    };
    line.tokens.iter().all(is_drawn) && (line.bullet.is_none() || !line.tokens.is_empty())
}

/// `Exercise 4`, but neither `5 apples` nor `b 5`.
fn is_mostly_words(texts: &[&str]) -> bool {
    let words = texts.iter().filter(|text| is_word(text)).count();
    let others = texts.iter().filter(|text| !is_word(text) && text.contains(char::is_alphanumeric)).count();
    let has_long_word = texts.iter().any(|text| is_word(text) && text.chars().count() > 2);
    // `3 numbers to add`, but not `1.5 kg net`.
    let begins_well =
        || is_word(texts[0]) || words > 1 && (!is_numeric(texts[0]) || whole(texts[0].trim_end_matches('.')).is_some());
    let has_bad_value = texts
        .iter()
        .any(|text| is_missing_value(text) || is_numeric(text) && !text.contains(|c: char| c.is_ascii_digit()));
    let is_wordy = if others == 0 { words > 0 } else { others <= words + 1 && has_long_word && begins_well() };
    is_wordy && (words > 1 || !has_bad_value)
}

/// `prices 4 5` or `about 4 + 5`.
fn holds_list(tokens: &[Token<'_>]) -> bool {
    let texts: Vec<Token<'_>> =
        tokens.iter().copied().filter(|token| token.text().is_some_and(|text| !is_filler(text))).collect();
    // Where commas do not separate, `4,5,6` is one token.
    let is_run =
        |token: &Token<'_>| matches!(token, Token::Text(text) if has_inner_mark(text, false) && !token.is_number());
    texts.iter().any(is_run) || texts.windows(2).any(|pair| pair[0].is_number() && pair[1].is_number())
}

/// `np.ones(10)` or `sqrt(2)`.
fn holds_call(line: &Line<'_>) -> bool {
    line.tokens.windows(3).any(|window| match *window {
        [Token::Text(name), Token::Open(_), value] => {
            line.around(name).1.starts_with(['(', '[']) && value.is_number() && !is_heading(name)
        }
        [_, Token::CallOnItems | Token::CallOnList, value] => value.is_number() || value.opens(),
        _ => false,
    })
}

pub(super) fn is_title(line: &Line<'_>) -> bool {
    let tokens = &line.tokens;
    let texts = || tokens.iter().filter_map(|token| token.text()).filter(|text| !is_filler(text)).collect::<Vec<_>>();
    tokens.len() <= MAX_TOKENS
        && is_mostly_words(&texts())
        && tokens.iter().map(|token| token.nesting()).sum::<i64>() == 0
        && !holds_list(tokens)
        && !holds_call(line)
        && !(0..tokens.len()).any(|at| statement(&tokens[at..], at == 0).is_some())
}

/// A line that is sooner a value with its label than a title such as `Aufgabe 4`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LabelledValue {
    /// `apples 3`, `Rent 1500.25`, `Rent (5.25)`
    Plain,
    /// `tolerance: 0.5`, which is one only among others like it.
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
        // A separator may have cut it, as in `pen: 5 553.27-`.
        [Token::Text(first), .., Token::Text(last)] => line.span(first, last),
        _ => return None,
    };
    let is_count = words == 1 && label.starts_with(char::is_lowercase);
    // Accounts may write a minus sign last.
    let is_amount = is_numeric(value.trim_end_matches('-')) && (whole(value).is_none() || is_count);
    (is_amount && (words == 1 || label.starts_with(char::is_lowercase) || kind == LabelledValue::AfterColon))
        .then_some(kind)
}

#[derive(Clone)]
struct Title {
    line: usize,
    quoted: String,
    has_digit: bool,
}

#[derive(Clone, Default)]
pub(super) struct Titles {
    taken: Vec<Title>,
    /// The last one was a single word.
    is_header: bool,
    /// That word was one such as `size`, which announces the data.
    pub(super) announces_items: bool,
    /// The last one looked like a labelled value.
    like_a_value: Option<LabelledValue>,
}

impl Titles {
    fn is_just_above(&self, line: usize) -> bool {
        self.taken.last().is_some_and(|title| title.line + 1 == line)
    }

    /// Whether a line that would pass for a title stands where a header has announced a number.
    fn is_first_cell(&self, line: &Line<'_>) -> bool {
        let first = line.tokens.iter().find_map(|token| token.text());
        let Some(first) = first.filter(|text| text.contains(char::is_alphanumeric)) else { return false };
        let like_a_value = first.starts_with(char::is_lowercase) && line.tokens.iter().any(|token| token.is_number());
        self.is_header
            && self.is_just_above(line.number)
            && Key::named(first).is_none()
            && (self.announces_items || like_a_value)
    }

    /// For `sizes:`, which is a header that needs no notice.
    pub(super) fn announce_items(&mut self) {
        (self.is_header, self.announces_items, self.like_a_value) = (true, true, None);
    }

    /// Returns whether the line was a title.
    pub(super) fn take(&mut self, line: &Line<'_>) -> bool {
        if !is_title(line) || self.is_first_cell(line) {
            return false;
        }
        let words: Vec<&str> = line.tokens.iter().filter_map(|token| token.text()).collect();
        self.is_header = words.len() == 1;
        self.announces_items = self.is_header && Key::named(words[0]) == Some(Key::Items);
        self.like_a_value = labelled_value(line);
        if self.taken.len() > 1
            && (self.taken.len() > MAX_QUOTED + 1 || self.taken.last().is_some_and(|last| !last.has_digit))
        {
            self.taken.pop();
        }
        let has_digit = line.text.contains(|c: char| c.is_ascii_digit());
        self.taken.push(Title { line: line.number, quoted: quoted(line.raw.trim()), has_digit });
        true
    }

    /// Refuses a labelled value of this kind directly above the data, since nothing else in a list would show its loss.
    pub(super) fn check_above(&self, document: &Document, kind: LabelledValue) -> Result<(), InputError> {
        match (self.taken.last(), document.rows.first()) {
            (Some(title), Some(row)) if self.like_a_value == Some(kind) && self.is_just_above(row.line as usize) => {
                let cause = format!(
                    "{} may be a title or a value; put # before a title, or write it as the values below are",
                    title.quoted
                );
                Err(InputError::at(title.line, cause))
            }
            _ => Ok(()),
        }
    }

    /// Whether the last title was such as `pen: 3.50`.
    pub(super) fn ends_in_named_value(&self) -> bool {
        self.like_a_value == Some(LabelledValue::AfterColon)
    }

    pub(super) fn finish(self, document: &mut Document) {
        document.clues.one_column = self.is_header;
        let alone = |title: &Title| format!("line {}, {}, is taken as a title or header", title.line, title.quoted);
        match &self.taken[..] {
            [] => {}
            [title] => document.notices.push(alone(title)),
            [first, between @ .., last] => {
                let (lines, texts) =
                    (format!("{} to {}", first.line, last.line), format!("{} to {}", first.quoted, last.quoted));
                document.notices.push(format!("lines {lines}, {texts}, are taken as a title or header"));
                document.notices.extend(between.iter().map(alone));
            }
        }
    }
}
