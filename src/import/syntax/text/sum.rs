//! A sum written out, such as `1.5 + 2.5 - 1`, read as its terms.

use super::lexer::Token::{self, Operator, Text};
use super::lines::Line;
use crate::import::InputError;
use crate::import::syntax::document::Document;
use crate::import::syntax::spelling::{is_minus, split_sign};

fn is_sign(c: char) -> bool {
    c == '+' || is_minus(c)
}

fn operator(sign: &str) -> Token<'static> {
    Operator(if sign == "+" { '+' } else { '-' })
}

/// The terms and operators of `1+2-3`. Those of a time such as `10:00+01` have leading zeros, and are none.
fn split_terms(word: &str) -> Option<Vec<Token<'_>>> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    for (at, sign) in word.match_indices(is_sign) {
        if at > start && word[..at].ends_with(|c: char| c.is_ascii_digit() || c == '.') {
            tokens.extend([Text(&word[start..at]), operator(sign)]);
            start = at + sign.len();
        }
    }
    tokens.extend((start < word.len()).then(|| Text(&word[start..])));
    let is_padded = |text: &str| matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
    let is_term = |token: &Token<'_>| token.text().is_none_or(|text| token.is_number() && !is_padded(text));
    (start > 0 && tokens.iter().all(is_term)).then_some(tokens)
}

/// Turns the signs that stand between numbers into operators.
pub(super) fn mark_operators(line: &mut Line<'_>) {
    // Most signs are those of numbers, as in ` -5`.
    let may_be_operator = |(at, sign): (usize, &str)| {
        let (before, after) = (&line.text[..at], &line.text[at + sign.len()..]);
        before.ends_with(|c: char| c.is_ascii_digit() || ".)]".contains(c))
            || !after.starts_with(|c: char| c.is_ascii_digit())
    };
    if !line.text.match_indices(is_sign).any(may_be_operator) {
        return;
    }
    // Without a plus, `1-2-3` is sooner a date or a range.
    let has_plus = line.text.match_indices('+').any(|(at, _)| !line.text[..at].ends_with(char::is_alphabetic));
    for token in std::mem::take(&mut line.tokens) {
        let Text(mut word) = token else {
            line.tokens.push(token);
            continue;
        };
        let (sign, rest) = split_sign(word);
        if !sign.is_empty() && (rest.is_empty() || line.around(word).0.ends_with([')', ']'])) {
            line.tokens.push(operator(sign));
            word = rest;
        }
        match has_plus.then(|| split_terms(word)).flatten() {
            Some(terms) => line.tokens.extend(terms),
            None => line.tokens.extend((!word.is_empty()).then_some(Text(word))),
        }
    }
}

/// Checks that where there is an operator, all the numbers form one sum. `10 - 20` above `30 - 40` does not.
#[derive(Default)]
pub(super) struct Sum {
    /// The line of the first operator.
    began: Option<usize>,
    /// An operator that waits for its term, and its line.
    waiting: Option<(char, usize)>,
    has_term: bool,
    has_plus: bool,
    /// The line of the first number that nothing joins to the one before it.
    unjoined: Option<usize>,
}

impl Sum {
    pub(super) fn operator(&mut self, sign: char, line: usize) -> Result<(), InputError> {
        if !self.has_term || self.waiting.replace((sign, line)).is_some() {
            return Err(InputError::at(line, format!("\"{sign}\" is not a number")));
        }
        self.began.get_or_insert(line);
        self.has_plus |= sign == '+';
        Ok(())
    }

    /// Returns whether the number is subtracted.
    pub(super) fn term(&mut self, text: &str, line: usize) -> bool {
        if std::mem::replace(&mut self.has_term, true) && self.waiting.is_none() && !text.starts_with(is_sign) {
            self.unjoined.get_or_insert(line);
        }
        matches!(self.waiting.take(), Some(('-', _)))
    }

    /// `1 - (2 + 3)` would change the sign of several terms.
    pub(super) fn check_bracket(&self, line: usize) -> Result<(), InputError> {
        match self.waiting {
            Some(('-', _)) => Err(InputError::at(line, "a minus sign may stand only before a number")),
            _ => Ok(()),
        }
    }

    /// Returns whether the numbers were a sum.
    pub(super) fn finish(self, document: &mut Document) -> Result<bool, InputError> {
        if self.began.is_some() && !self.has_plus {
            document.notices.push("read - between numbers as a subtraction, not as a range".into());
        }
        match (self.waiting, self.began.and(self.unjoined)) {
            (Some((sign, line)), _) => Err(InputError::at(line, format!("\"{sign}\" is not a number"))),
            (_, Some(line)) => Err(InputError::at(line, "+ or - stands between some of the numbers, but not all")),
            _ => Ok(self.began.is_some()),
        }
    }
}
