//! The one lexer of typed and pasted text: from each line to the tokens that carry its meaning.
//!
//! [`comments`] and [`latex`] take away what is not meant to be read, and [`token`] cuts up the rest. [`code`] then
//! reduces a program's declarations to plain names and brackets, and [`operators`] finds the operators of a sum. The
//! text of each token is a slice of its line, and so also gives its span.

mod code;
pub(super) mod comments;
pub(crate) mod latex;
mod operators;
mod token;

use super::words::whole;
use super::{Fault, Key, ReadOptions, Result, Source};
use crate::number::spelling::{CURRENCIES, Commas, currency, is_blank, parse};
use comments::Comments;
pub(super) use token::{Token, tokenise};

#[derive(Default)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    /// The line as it stands in the file.
    pub(super) raw: &'a str,
    /// The line without comments, LaTeX, prompt or bullet.
    pub(super) text: &'a str,
    pub(super) tokens: Vec<Token<'a>>,
    /// The mark that began the line, as `-` does in a YAML list.
    pub(super) bullet: Option<char>,
    /// The line was typed at an interpreter's prompt.
    pub(super) prompted: bool,
    /// The line is in a programming language, as a declaration, a call such as `np.array(` or a final `];` shows.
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
    // `> 5` is a comparison, and not R's prompt.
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

/// A text that can be gone through line by line, as often as needed.
pub(super) struct Lexer<'a> {
    source: Source<'a>,
    /// The same lines without comments and LaTeX.
    plain: String,
    pub(super) commas: Commas,
    /// The user chose the meaning of commas, so it is not just one of several that are being tried.
    pub(super) is_given: bool,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: Source<'a>, commas: Commas, options: &ReadOptions) -> Result<Self> {
        let (mut comments, formulas) = (Comments::default(), latex::has_formulas(source.text));
        let mut plain = String::with_capacity(source.text.len() + 1);
        for (number, raw) in source.lines() {
            // A name may hold anything, also `/*` or a hundred brackets, so it is not cut into tokens.
            if comments.open.is_none() && Key::text_line(raw).is_some_and(|(key, ..)| key == Key::Name) {
                plain += "name:";
            } else {
                plain += &latex::without_latex(&comments.strip(number, raw), formulas);
            }
            plain.push('\n');
        }
        match comments.open {
            Some(line) => Err(Fault::NeverClosed("/*".into()).at(line)),
            None => Ok(Lexer { source, plain, commas, is_given: options.commas().is_some() }),
        }
    }

    /// `line = [prompt] [bullet] { token }`
    fn line<'l>(&self, number: usize, raw: &'l str, plain: &'l str) -> Result<Line<'l>> {
        let plain = plain.trim_matches(is_blank);
        let command = after_prompt(plain);
        let (bullet, text) = split_bullet(command.unwrap_or(plain));
        // `12 000` may be two numbers. It is one only if it has a currency, or the meaning of commas is given.
        let is_one_number = (self.is_given || currency(text).is_some()) && parse(text, self.commas).is_ok();
        let tokens = if is_one_number { vec![Token::Text(text)] } else { tokenise(text, number, self.commas)? };
        let mut line = Line { number, raw, text, tokens, bullet, prompted: command.is_some(), is_code: false };
        line.join_currencies();
        code::simplify(&mut line);
        operators::mark(&mut line);
        Ok(line)
    }

    /// The lines from line number `first` to the end.
    pub(super) fn lines_from(&self, first: usize) -> impl Iterator<Item = Result<Line<'_>>> {
        let lines = self.source.lines().zip(self.plain.split('\n')).skip_while(move |&((number, _), _)| number < first);
        lines.map(|((number, raw), plain)| self.line(number, raw, plain))
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = Result<Line<'_>>> {
        self.lines_from(0)
    }

    /// Whether the text has this character outside its comments.
    pub(super) fn has(&self, character: char) -> bool {
        self.plain.contains(character)
    }
}
