//! Reads the answers that are handed in for marking: groups of values, and sums in parentheses.

mod markup;

use markup::{is_blank, without_comment, without_latex};

use super::InputError;
use super::error::quoted;
use crate::number::Decimal;
use crate::tree::Expression;

const APOSTROPHES: [char; 2] = ['\'', '’'];

/// `1'234'567` without its marks, where they stand before groups of three digits.
fn ungrouped(text: &str) -> Option<String> {
    let (whole, rest) = text.split_at(text.find(['.', 'e', 'E']).unwrap_or(text.len()));
    let mut groups = whole.trim_start_matches(['-', '+']).split(APOSTROPHES);
    let leads = groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'));
    (leads && groups.all(|group| group.len() == 3)).then(|| whole.replace(APOSTROPHES, "") + rest)
}

fn value(text: &str, line: usize) -> Result<Decimal, InputError> {
    let plain = text.replace(['\u{2212}', '\u{2013}', '\u{2010}', '\u{2011}'], "-");
    ungrouped(&plain).unwrap_or(plain).parse().map_err(|error| InputError::token(line, text, error))
}

/// Semicolons, bars, brackets and line ends each end a group. Values that nothing groups, all in one row
/// or in one column, are taken in threes.
pub(crate) fn parse_groups(text: &str) -> Result<Vec<Vec<Decimal>>, InputError> {
    let mut groups: Vec<Vec<Decimal>> = Vec::new();
    for (line, number) in text.split('\n').zip(1..) {
        let line = without_latex(without_comment(line)).replace("e+", "e").replace("E+", "E");
        for group in line.split(|c| ";|/()[]{}⟨⟩".contains(c)) {
            let words = group.split(|c| is_blank(c) || ",，&+\"“”‘".contains(c)).flat_map(|word| word.split("''"));
            let words = words.map(|word| word.trim_matches(APOSTROPHES)).filter(|word| !word.is_empty());
            groups.push(words.map(|word| value(word, number)).collect::<Result<_, _>>()?);
        }
    }
    groups.retain(|group| !group.is_empty());
    match &groups[..] {
        [] => Err(InputError::new("there are no values")),
        [_] => Ok(groups.concat().chunks(3).map(<[_]>::to_vec).collect()),
        _ if groups.iter().all(|group| group.len() == 1) => Ok(groups.concat().chunks(3).map(<[_]>::to_vec).collect()),
        _ => Ok(groups),
    }
}

/// The length of the number at the start of `text`, with its sign and that of its exponent.
fn number_length(text: &str) -> usize {
    let mut after_e = true;
    let ends = |&(_, c): &(usize, char)| {
        let sign = matches!(c, '+' | '-' | '−');
        !std::mem::replace(&mut after_e, matches!(c, 'e' | 'E')) && sign || matches!(c, '(' | ')') || is_blank(c)
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

/// Reads `((1+2)+(-3))` at any depth. Sums without parentheses go from left to right, and `a-3` adds −3.
pub(crate) fn parse_expression(text: &str) -> Result<Expression, InputError> {
    let mut steps = Vec::new();
    // For each open parenthesis and the whole: whether an operand is waiting for its `+` to finish.
    let mut waiting = vec![false];
    let (mut wants_operand, mut negate) = (true, false);
    for (whole, line) in text.split('\n').zip(1..) {
        let mut rest = whole.trim_start_matches(is_blank);
        while let Some(first) = rest.chars().next() {
            let fault = |what: &str| {
                InputError::at(
                    line,
                    format!("at column {}, {what}", whole[..whole.len() - rest.len()].chars().count() + 1),
                )
            };
            let mut length = first.len_utf8();
            match (first, wants_operand) {
                ('(', true) if negate => return Err(fault("a minus sign may stand only before a number")),
                ('(', true) => waiting.push(false),
                (')', true) => return Err(fault("a number is missing")),
                (')', false) if waiting.len() == 1 => return Err(fault("a parenthesis closes that was never opened")),
                (')', false) => _ = waiting.pop(),
                ('+' | '-' | '−', false) => {
                    (wants_operand, negate) = (true, first != '+');
                    waiting.last_mut().into_iter().for_each(|top| *top = true);
                }
                (_, false) => return Err(fault(&format!("expected + or ), not {}", quoted(rest)))),
                (_, true) => {
                    length = number_length(rest);
                    let number = value(&rest[..length], line)?;
                    steps.push(Some(if std::mem::take(&mut negate) { &Decimal::default() - &number } else { number }));
                    wants_operand = false;
                }
            }
            if !wants_operand && waiting.last_mut().is_some_and(std::mem::take) {
                steps.push(None);
            }
            rest = rest[length..].trim_start_matches(is_blank);
        }
    }
    match (wants_operand, waiting.len() - 1) {
        (true, _) => Err(InputError::new("the expression ends where a number should follow")),
        (false, 0) => Ok(Expression(steps)),
        (false, open) => Err(InputError::new(format!("the expression ends with {open} of its parentheses still open"))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    fn postfix(text: &str) -> Result<String, String> {
        let Expression(steps) = parse_expression(text).map_err(|error| error.to_string())?;
        Ok(steps.iter().map(|step| step.as_ref().map_or("+".into(), ToString::to_string)).join(" "))
    }

    #[test]
    fn expressions_keep_their_order_of_summation() {
        assert_eq!(postfix("((1+2)+(-3))").unwrap(), "1 2 + -3 +");
        assert_eq!(postfix("1 + 2e+1 - 3 +\n(4 + −5e-1)").unwrap(), "1 20 + -3 + 4 -0.5 + +");
        assert_eq!(postfix("((7))").unwrap(), "7");
    }

    #[test]
    fn a_bad_expression_is_refused_at_its_column() {
        assert_eq!(postfix("(1+2))").unwrap_err(), "line 1: at column 6, a parenthesis closes that was never opened");
        for text in ["", "()", "(1+2", "1 2", "1+", "1-(2+3)", "-(1+2)", "1*2", "(1)(2)", "1+nan"] {
            assert!(postfix(text).is_err(), "{text}");
        }
    }

    #[test]
    fn groups_are_read_however_they_are_marked() {
        for text in [
            "4 5 6; 4 5 6",
            "{4,5,6},{4,5,6}",
            "[[4, 5, 6], [4, 5, 6]]",
            "4+5+6 | 4+5+6",
            "4\t5\t6\n4 5 6\n",
            "4 5 6 4 5 6",
        ] {
            assert_eq!(parse_groups(text).unwrap(), vec![[4, 5, 6].map(Decimal::from); 2], "{text}");
        }
        assert_eq!(parse_groups("4 5; 6 4 5 6").unwrap().iter().map(Vec::len).collect_vec(), [2, 4]);
        assert!(parse_groups("4 x 6").is_err() && parse_groups("{}").is_err());
    }
}
