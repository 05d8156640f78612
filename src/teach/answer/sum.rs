//! An order of summation, written as a sum in parentheses.

use super::markup::{unquoted, without_latex};
use super::names::Names;
use super::value::value;
use crate::input::{InputError, is_blank, is_minus, quoted};
use crate::number::Decimal;

const OPENING: &str = "([{";
const CLOSING: &str = ")]}";

/// A sum as someone wrote it.
pub(crate) struct WrittenSum {
    /// A value pushes itself, and `None` adds the top two.
    pub(crate) postfix: Vec<Option<Decimal>>,
    /// The number after a closing `=`.
    pub(crate) result: Option<Decimal>,
    pub(crate) uses_names: bool,
}

/// The length of the number or name at the start of `text`, with its sign and that of its exponent.
fn operand_length(text: &str) -> usize {
    let mut sign_may_follow = true;
    let ends = |&(_, c): &(usize, char)| {
        let stray_sign = (c == '+' || is_minus(c)) && !sign_may_follow;
        sign_may_follow = matches!(c, 'e' | 'E');
        stray_sign || OPENING.contains(c) || CLOSING.contains(c) || is_blank(c)
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

/// The sum alone, and what stands after it, of `T = (1+2) = 3.` A label is blanked, so that columns stay.
fn without_equations(text: &str) -> (String, Option<&str>) {
    let text = text.trim_end_matches(is_blank);
    let text = text.strip_suffix('.').unwrap_or(text);
    let is_label = |label: &str| !label.contains(|c: char| c.is_ascii_digit() || "+-(".contains(c));
    let start = text.find(['=', ':']).filter(|&at| is_label(&text[..at])).map_or(0, |at| at + 1);
    let (sum, result) = text[start..].split_once('=').map_or((&text[start..], None), |(sum, rest)| (sum, Some(rest)));
    (text[..start].replace(|c| c != '\n', " ") + sum, result)
}

/// Turns the sum into postfix order as it goes, with a stack in place of recursion.
struct Reader<'a> {
    names: Option<Names<'a>>,
    steps: Vec<Option<Decimal>>,
    /// For the whole and each open parenthesis: whether an operand is waiting for its `+` to finish.
    waiting: Vec<bool>,
    wants_operand: bool,
    negate: bool,
    uses_names: bool,
}

impl Reader<'_> {
    fn operand(&mut self, word: &str, line: usize) -> Result<Decimal, InputError> {
        let name = word.strip_prefix(|c| c == '+' || is_minus(c)).unwrap_or(word);
        if !name.starts_with(['a', 'A', 'h', 'H']) {
            return value(word, line);
        }
        let Some(names) = self.names else {
            let layout = "names need a list laid out as X: 3m numbers a, then m times -H, then m times h";
            return Err(InputError::at(line, format!("{} is not a number, and {layout}", quoted(word))));
        };
        let unknown = || InputError::at(line, format!("{} is none of the names {}", quoted(name), names.listed()));
        self.uses_names = true;
        self.negate ^= word.starts_with(is_minus);
        names.value(name).ok_or_else(unknown)
    }

    fn read_line(&mut self, whole: &str, line: usize) -> Result<(), InputError> {
        let mut rest = whole.trim_start_matches(is_blank);
        while let Some(first) = rest.chars().next() {
            let fault = |what: &str| {
                let column = whole[..whole.len() - rest.len()].chars().count() + 1;
                Err(InputError::at(line, format!("at column {column}, {what}")))
            };
            let mut length = first.len_utf8();
            let (opens, closes) = (OPENING.contains(first), CLOSING.contains(first));
            if self.wants_operand {
                if closes {
                    return fault("a number is missing");
                } else if opens && self.negate {
                    return fault("a minus sign may stand only before a number");
                } else if opens {
                    self.waiting.push(false);
                } else if is_minus(first) && rest[length..].starts_with(is_blank) {
                    self.negate ^= true;
                } else {
                    length = operand_length(rest);
                    let number = self.operand(&rest[..length], line)?;
                    self.steps.push(Some(if self.negate { &Decimal::default() - &number } else { number }));
                    (self.wants_operand, self.negate) = (false, false);
                }
            } else if closes && self.waiting.len() == 1 {
                return fault("a parenthesis closes that was never opened");
            } else if closes {
                self.waiting.pop();
            } else if first == '+' || is_minus(first) {
                (self.wants_operand, self.negate) = (true, first != '+');
                self.waiting.last_mut().into_iter().for_each(|top| *top = true);
            } else {
                return fault(&format!("expected + or ), not {}", quoted(rest)));
            }
            if !self.wants_operand && self.waiting.last_mut().is_some_and(std::mem::take) {
                self.steps.push(None);
            }
            rest = rest[length..].trim_start_matches(is_blank);
        }
        Ok(())
    }
}

/// Reads `((1+2)+(-3))` at any depth, and with `names` also `((a1+a2)-H)`. Sums without parentheses go
/// from left to right, and `a-3` adds −3.
pub(crate) fn parse_sum(text: &str, names: Option<Names<'_>>) -> Result<WrittenSum, InputError> {
    let plain = without_latex(unquoted(text));
    let (sum, result) = without_equations(&plain);
    let mut reader = Reader {
        names,
        steps: Vec::new(),
        waiting: vec![false],
        wants_operand: true,
        negate: false,
        uses_names: false,
    };
    sum.split('\n').zip(1..).try_for_each(|(line, number)| reader.read_line(line, number))?;
    let result = result.map(|result| value(result.trim_matches(is_blank), sum.split('\n').count())).transpose()?;
    match (reader.wants_operand, reader.waiting.len() - 1) {
        (true, _) => Err(InputError::new("the expression ends where a number should follow")),
        (false, 0) => Ok(WrittenSum { postfix: reader.steps, result, uses_names: reader.uses_names }),
        (false, open) => Err(InputError::new(format!("the expression ends with {open} of its parentheses still open"))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::numbers;
    use itertools::Itertools;

    fn postfix(text: &str) -> Result<String, String> {
        let sum = parse_sum(text, Names::of(&numbers("11 12 13 -40 4"))).map_err(|error| error.to_string())?;
        let steps = sum.postfix.iter().map(|step| step.as_ref().map_or("+".into(), ToString::to_string));
        Ok(steps.chain(sum.result.map(|result| format!("= {result}"))).join(" "))
    }

    #[test]
    fn expressions_keep_their_order_of_summation() {
        assert_eq!(postfix("((1+2)+(-3))").unwrap(), "1 2 + -3 +");
        assert_eq!(postfix("1 + 2e+1 - 3 +\n(4 + −5e-1)").unwrap(), "1 20 + -3 + 4 -0.5 + +");
        assert_eq!(postfix("((7))").unwrap(), "7");
        assert_eq!(postfix("1--3.").unwrap(), "1 3 +");
        assert_eq!(postfix("T = (1+2) = 3.").unwrap(), "1 2 + = 3");
    }

    #[test]
    fn names_stand_for_their_values() {
        for text in [
            "((((a1+a2)-H)+a3)+h)",
            "a1 + a2 + (−H) + a3 + h",
            "=[(A1+a_2) + - H] + 13 + h",
            "`a₁+a₂ – H+a₃+h`",
            r"$\left(a_{1}+a_2\right)+-H_1+a_3+h$",
        ] {
            assert_eq!(postfix(text).unwrap(), "11 12 + -40 + 13 + 4 +", "{text}");
        }
        assert_eq!(postfix("-H+a1+H").unwrap(), "-40 11 + 40 +");
        assert_eq!(postfix("a1+a4").unwrap_err(), "line 1: \"a4\" is none of the names a1 to a3, H and h");
        assert!(parse_sum("a1+a2", None).is_err_and(|error| error.to_string().contains("laid out as X")));
    }

    #[test]
    fn a_bad_expression_is_refused_at_its_column() {
        assert_eq!(postfix("(1+2))").unwrap_err(), "line 1: at column 6, a parenthesis closes that was never opened");
        for text in
            ["", "()", "(1+2", "1 2", "1+", "1-(2+3)", "-(1+2)", "1*2", "(1)(2)", "1+nan", "1+2=", "1=2+3", "--1"]
        {
            assert!(postfix(text).is_err(), "{text}");
        }
    }
}
