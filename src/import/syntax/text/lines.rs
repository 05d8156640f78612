//! From a line as it was pasted to the tokens that carry its meaning.

use std::borrow::Cow;

use super::latex::{has_formulas, without_latex};
use super::lexer::{Token, tokenise};
use super::{code, sum};
use crate::import::source::Source;
use crate::import::syntax::comments::{content, without_comment};
use crate::import::syntax::document::{Document, Value};
use crate::import::syntax::keys::{Key, check_line};
use crate::import::syntax::spelling::{CURRENCIES, Commas, currency, is_blank, parse, whole};
use crate::import::{InputError, ReadOptions};

pub(super) struct Line<'a> {
    pub(super) number: usize,
    pub(super) raw: &'a str,
    /// Without comments, LaTeX, prompt or bullet. The tokens are slices of it.
    pub(super) text: &'a str,
    pub(super) tokens: Vec<Token<'a>>,
    /// The mark that began it, as `-` does in a YAML list.
    pub(super) bullet: Option<char>,
    /// It was typed at an interpreter's prompt.
    pub(super) prompted: bool,
    /// A declaration or a wrapper shows that it is in a programming language.
    pub(super) is_code: bool,
}

impl<'a> Line<'a> {
    /// What stands before and after `part`, a slice of the text.
    pub(super) fn around(&self, part: &str) -> (&'a str, &'a str) {
        let start = Source::whole(self.text).offset_of(part);
        (&self.text[..start], &self.text[start + part.len()..])
    }

    /// The text from the start of one slice to the end of a later one.
    pub(super) fn span(&self, first: &str, last: &str) -> &'a str {
        &self.text[self.around(first).0.len()..self.text.len() - self.around(last).1.len()]
    }

    /// Records a line such as `expect: no`, whose value is text. Returns whether it was one.
    pub(super) fn state_text(&self, document: &mut Document, options: &ReadOptions) -> Result<bool, InputError> {
        let Some((key, name, value)) = Key::text_line(self.raw) else {
            return if options.for_instance { check_line(self.text, self.number).map(|()| false) } else { Ok(false) };
        };
        let value = if key == Key::Name { value } else { content(value).trim_matches(['"', '\'']) };
        document.state(name, Value::Text(value.into()), self.number).map(|()| true)
    }

    /// Makes one token of `$ 5` or `5 €`.
    fn join_currencies(&mut self) {
        let is_currency = |text: &str| !text.ends_with(|c: char| c.is_ascii_digit()) && CURRENCIES.contains(&text);
        let is_amount = |text: &str| currency(text).is_none() && Token::Text(text).is_number();
        if !self.tokens.iter().any(|token| token.text().is_some_and(is_currency)) {
            return;
        }
        for token in std::mem::take(&mut self.tokens) {
            if let (Some(&Token::Text(first)), Token::Text(last)) = (self.tokens.last(), token)
                && (is_currency(first) && is_amount(last) || is_amount(first) && is_currency(last))
                && Token::Text(self.span(first, last)).is_number()
            {
                self.tokens.pop();
                self.tokens.push(Token::Text(self.span(first, last)));
            } else {
                self.tokens.push(token);
            }
        }
    }
}

/// What follows the prompt of Python, IPython, MATLAB, Julia or R.
fn after_prompt(text: &str) -> Option<&str> {
    let numbered = || {
        let (number, rest) = text.strip_prefix("In [").or_else(|| text.strip_prefix("Out["))?.split_once("]:")?;
        whole(number).map(|_| rest)
    };
    // `> 5` is a comparison.
    let of_r = || text.strip_prefix("> ").filter(|rest| rest.starts_with(char::is_alphabetic));
    [">>> ", ">> ", "julia> "].iter().find_map(|prompt| text.strip_prefix(prompt)).or_else(numbered).or_else(of_r)
}

fn split_bullet(text: &str) -> (Option<char>, &str) {
    let mut rest = text.chars();
    match (rest.next(), rest.next()) {
        (Some(bullet @ ('-' | '*' | '+' | '•')), Some(gap)) if is_blank(gap) => (Some(bullet), rest.as_str()),
        _ => (None, text),
    }
}

/// Takes the comments out of one line after another, also those between `/*` and `*/`.
#[derive(Default)]
struct Comments {
    /// The line of a `/*` that is still open.
    open: Option<usize>,
}

impl Comments {
    fn strip<'a>(&mut self, number: usize, line: &'a str) -> Cow<'a, str> {
        if self.open.is_none() && !line.contains("/*") {
            return without_comment(line).into();
        }
        let (mut kept, mut rest) = (String::new(), line);
        loop {
            if self.open.is_some() {
                let Some((_, after)) = rest.split_once("*/") else { return kept.into() };
                (self.open, rest) = (None, after);
            }
            match rest.split_once("/*") {
                // In `data/*.txt` no comment begins.
                Some((code, after)) if without_comment(code) == code && !code.ends_with(char::is_alphabetic) => {
                    (kept, rest, self.open) = (kept + code + " ", after, Some(number));
                }
                _ => return (kept + without_comment(rest)).into(),
            }
        }
    }
}

/// Calls `each` on every line.
pub(super) fn for_each(
    source: Source<'_>,
    commas: Commas,
    options: &ReadOptions,
    mut each: impl FnMut(&Line<'_>) -> Result<(), InputError>,
) -> Result<(), InputError> {
    let (mut comments, formulas) = (Comments::default(), has_formulas(source.text));
    for (number, raw) in source.lines() {
        // A name may hold anything, also `/*` or a hundred brackets.
        let is_name = Key::text_line(raw).is_some_and(|(key, ..)| key == Key::Name);
        let text = if is_name { "name".into() } else { comments.strip(number, raw) };
        let text = without_latex(&text, formulas);
        let text = text.trim_matches(is_blank);
        let command = after_prompt(text);
        let (bullet, text) = split_bullet(command.unwrap_or(text));
        let is_comment = comments.open.is_some_and(|opened| opened < number);
        let raw = if is_comment { "" } else { raw };
        let text = if is_comment && is_name { "" } else { text };
        // `12 000` is just as well two numbers. Only a flag or a currency says that it is one.
        let is_one_number = (options.commas().is_some() || currency(text).is_some()) && parse(text, commas).is_ok();
        let tokens = if is_one_number { vec![Token::Text(text)] } else { tokenise(text, number, commas)? };
        let mut line = Line { number, raw, text, tokens, bullet, prompted: command.is_some(), is_code: false };
        line.join_currencies();
        code::simplify(&mut line);
        sum::mark_operators(&mut line);
        each(&line)?;
    }
    comments.open.map_or(Ok(()), |line| Err(InputError::at(line, "this \"/*\" is never closed")))
}
