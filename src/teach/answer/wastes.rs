//! A list of additions with what each wastes, such as `3: 23; 7: 4`.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::markup::{unquoted, without_latex};
use super::value::value;
use crate::input::InputError;
use crate::number::Decimal;
use crate::number::spelling::is_blank;

/// Words that may stand between an addition's number and its waste.
const LINKS: [&str; 6] = [":", "=", "→", "->", "wastes", "waste"];
/// Words that are skipped, as in `addition #3`.
const FILLERS: [&str; 4] = ["addition", "step", "#", ""];

#[derive(Clone, PartialEq)]
enum Token {
    Number(Decimal),
    Link,
    Comma,
}

fn tokens(piece: &str) -> Result<Vec<Token>, InputError> {
    let spaced = [":", "=", "→", "->", ",", "#"]
        .iter()
        .fold(piece.into(), |text: String, mark| text.replace(mark, &format!(" {mark} ")));
    let words = spaced.split(is_blank).map(|word| word.trim_end_matches('.')).filter(|word| !FILLERS.contains(word));
    let token = |word| match word {
        "," | "and" => Ok(Token::Comma),
        _ if LINKS.contains(&word) => Ok(Token::Link),
        _ => value(word, 1).map(Token::Number),
    };
    let mut tokens: Vec<Token> = words.map(token).try_collect()?;
    tokens.dedup_by(|one, other| one == other && !matches!(one, Token::Number(_)));
    Ok(tokens)
}

/// Each addition's number and waste in one piece of the answer, which semicolons, brackets or line ends set off. Two
/// numbers without a link such as `:` are a pair only if they are the whole piece, so that `3, 7: 2, 4` is refused.
fn pairs(tokens: &[Token]) -> Option<Vec<(Decimal, Decimal)>> {
    use Token::*;
    if let [Number(number), Number(waste)] | [Number(number), Comma, Number(waste)] = tokens {
        return Some(vec![(number.clone(), waste.clone())]);
    }
    let (mut rest, mut pairs) = (tokens, Vec::new());
    loop {
        rest = match rest {
            [] => return Some(pairs),
            [Comma, rest @ ..] => rest,
            [Number(number), Link, Number(waste), rest @ ..] => {
                pairs.push((number.clone(), waste.clone()));
                rest
            }
            _ => return None,
        }
    }
}

/// The waste that the answer gives each addition that it names. The additions are numbered from 1 to `additions`.
pub(crate) fn parse_wastes(text: &str, additions: usize) -> Result<BTreeMap<usize, Decimal>, InputError> {
    let malformed = || InputError::new("expected each addition's number and its waste, such as 3: 23; 7: 4");
    let text = without_latex(unquoted(text)).to_lowercase();
    let mut wastes = BTreeMap::new();
    for piece in text.split([';', '\n', '(', ')', '[', ']', '{', '}']) {
        for (written, waste) in tokens(piece).ok().and_then(|tokens| pairs(&tokens)).ok_or_else(malformed)? {
            let Some(number) = (1..=additions).find(|&number| written == number.into()) else {
                return Err(InputError::new(format!(
                    "the additions are numbered 1 to {additions}, and none is {written}"
                )));
            };
            if wastes.insert(number, waste.clone()).is_some_and(|earlier| earlier != waste) {
                return Err(InputError::new(format!("addition {number} is given two wastes")));
            }
        }
    }
    if wastes.is_empty() { Err(malformed()) } else { Ok(wastes) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pairs_are_read_however_they_are_linked() {
        for text in [
            "3: 23; 7: 4",
            "7:4,3:23",
            "3: 23 7: 4",
            "3 23\n7 4\n",
            "(3, 23), (7, 4)",
            "Addition 3 wastes 23, and addition 7 wastes 4.",
            "#3 -> 23; #7 → 4",
            "3: waste = 23; 7 = 4; 7 = 4",
        ] {
            assert_eq!(parse_wastes(text, 9), Ok([(3, 23.into()), (7, 4.into())].into()), "{text}");
        }
    }

    #[test]
    fn what_pairs_no_addition_with_one_waste_is_refused() {
        for text in
            ["", "no", "27", "3, 7: 2, 4", "3 2 7 4", "3: 23; 7", "38: 23", "0: 1", "3: 23; 3: 24", "3: 23 or 7: 4"]
        {
            assert!(parse_wastes(text, 9).is_err(), "{text}");
        }
    }
}
