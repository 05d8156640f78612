//! Tells the operators of a written sum, as in `1.5 + 2.5 - 1`, from the signs of numbers.

use super::Line;
use super::Token::{self, Operator, Text};
use crate::number::spelling::{is_minus, split_sign};

fn is_sign(c: char) -> bool {
    c == '+' || is_minus(c)
}

fn operator(sign: &str) -> Token<'static> {
    Operator(if sign == "+" { '+' } else { '-' })
}

/// The terms and operators of `1+2-3`. None where a term has a leading zero, as in the time `10:00+01`.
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
pub(super) fn mark(line: &mut Line<'_>) {
    // Most signs are those of numbers, as in ` -5`.
    let may_be_operator = |(at, sign): (usize, &str)| {
        let (before, after) = (&line.text[..at], &line.text[at + sign.len()..]);
        before.ends_with(|c: char| c.is_ascii_digit() || ".)]".contains(c))
            || !after.starts_with(|c: char| c.is_ascii_digit())
    };
    if !line.text.match_indices(is_sign).any(may_be_operator) {
        return;
    }
    // Without a plus, `1-2-3` is more likely a date or a range than a sum.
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
