//! One line of typed text as tokens.

use crate::import::words::is_word;
use crate::import::{Fault, MAX_NESTING, Result, Size};
use crate::number::spelling::{Commas, is_blank, is_narrow_space, is_numeric, parse_in_code};
use crate::number::sum::{is_opener, opener_of};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::import) enum Token<'a> {
    /// A number or a word.
    Text(&'a str),
    /// A number or a word between quotes, which may include commas and spaces.
    Quoted(&'a str),
    /// `=` or `:`. R's `<-` counts as `=`.
    Assign(char),
    Open(char),
    /// A closing bracket. It holds the matching opening bracket, so `]` is `Close('[')`.
    Close(char),
    /// A semicolon or a tab. Where these separate the numbers, a comma may be part of one.
    Divider(char),
    /// The parenthesis of a known function whose arguments are the items, as in `c(`.
    CallOnItems,
    /// The parenthesis of a known function whose only argument is the list, as in `np.array(`.
    CallOnList,
    /// What a declaration says of the list's length.
    Size(Size),
    /// `+` or `-` between the terms of a sum.
    Operator(char),
}

impl<'a> Token<'a> {
    pub(in crate::import) fn text(self) -> Option<&'a str> {
        if let Token::Text(text) | Token::Quoted(text) = self { Some(text) } else { None }
    }

    pub(in crate::import) fn word(self) -> Option<&'a str> {
        self.text().filter(|text| is_word(text))
    }

    pub(in crate::import) fn is_number(self) -> bool {
        self.text().is_some_and(|text| is_numeric(text) || parse_in_code(text, Commas::Separate).is_ok())
    }

    pub(in crate::import) fn is_divider(self) -> bool {
        matches!(self, Token::Divider(_))
    }

    pub(in crate::import) fn opens(self) -> bool {
        matches!(self, Token::Open(_) | Token::CallOnItems | Token::CallOnList)
    }

    /// The bracket that this token opens. A call such as `c(` opens a parenthesis.
    pub(in crate::import) fn bracket(self) -> char {
        if let Token::Open(bracket) = self { bracket } else { '(' }
    }

    /// By how much the token changes the depth of brackets: 1, 0 or −1.
    pub(in crate::import) fn nesting(self) -> i64 {
        i64::from(self.opens()) - i64::from(matches!(self, Token::Close(_)))
    }
}

/// The token that a character is on its own.
fn punctuation(c: char) -> Option<Token<'static>> {
    match c {
        '=' | ':' => Some(Token::Assign(c)),
        ';' | '\t' => Some(Token::Divider(c)),
        _ if is_opener(c) => Some(Token::Open(c)),
        _ => opener_of(c).map(Token::Close),
    }
}

/// Whether a character only separates tokens.
fn is_gap(c: char) -> bool {
    matches!(c, ',' | '，' | '|' | '&' | '`') || is_blank(c)
}

fn closing_quote(c: char) -> Option<char> {
    [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')]
        .into_iter()
        .find_map(|(open, close)| (open == c).then_some(close))
}

/// How long the word or number at the start of `text` is.
fn word_length(text: &str, commas: Commas) -> usize {
    let is_digit = |c: char| c.is_ascii_digit();
    let ends = |&(at, c): &(usize, char)| {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        match c {
            // `std::vector` is one word, and R's `x<-5` is not.
            ':' => !after.starts_with(':') && !before.ends_with(':'),
            '<' => after.starts_with('-') && before.starts_with(char::is_alphabetic),
            _ if c == ',' || is_narrow_space(c) => {
                commas == Commas::Separate || !before.ends_with(is_digit) || !after.starts_with(is_digit)
            }
            _ => is_gap(c) || punctuation(c).is_some(),
        }
    };
    text.char_indices().skip(1).find(ends).map_or(text.len(), |(at, _)| at)
}

/// Cuts a line into tokens, whose texts are slices of the line. `number` is the line's number, for errors.
pub(in crate::import) fn tokenise(line: &str, number: usize, commas: Commas) -> Result<Vec<Token<'_>>> {
    let (mut tokens, mut depth) = (Vec::<Token<'_>>::new(), 0usize);
    let mut rest = line;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let follows_name = || tokens.last().and_then(|token| token.text()).is_some_and(is_word);
        if rest.starts_with(":=") || rest.starts_with("<-") && follows_name() {
            tokens.push(Token::Assign('='));
            rest = &rest[2..];
        } else if let Some(token) = punctuation(first) {
            depth = match token {
                Token::Open(_) if depth == MAX_NESTING => return Err(Fault::TooDeep.at(number)),
                Token::Open(_) => depth + 1,
                Token::Close(_) => depth.saturating_sub(1),
                _ => depth,
            };
            tokens.push(token);
            // MATLAB turns a row into a column with `]'`.
            rest = after.strip_prefix('\'').filter(|_| first == ']').unwrap_or(after);
        } else if is_gap(first) {
            rest = after;
        } else if let Some(close) = closing_quote(first) {
            // A quote that is never closed makes the rest of the line one bad token.
            let (token, tail) =
                after.split_once(close).map_or((rest, ""), |(inner, tail)| (inner.trim_matches(is_blank), tail));
            tokens.extend((!token.is_empty()).then_some(Token::Quoted(token)));
            rest = tail;
        } else {
            let (word, tail) = rest.split_at(word_length(rest, commas));
            tokens.push(Token::Text(word));
            rest = tail;
        }
    }
    Ok(tokens)
}
