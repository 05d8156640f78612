//! An order of summation, written as a sum in parentheses.

use super::markup::{unquoted, without_latex};
use super::names::Names;
use crate::input::{InputError, quoted};
use crate::number::Decimal;
use crate::number::spelling::{self, Commas, is_blank, is_minus, split_sign};
use crate::number::sum::{self, Step, SumFault, Symbol, is_opener, opener_of};

/// A sign after one of these belongs to an exponent, as in `2e-3`, Fortran's `2.0D-3` or C's `0x1p-3`.
const EXPONENT_MARKS: [char; 6] = ['e', 'E', 'd', 'D', 'p', 'P'];

/// A sum as someone wrote it.
pub(crate) struct WrittenSum {
    /// The sum in postfix order, as steps on a stack: `Some` pushes its value, and `None` adds the top two values.
    pub(crate) postfix: Vec<Option<Decimal>>,
    /// The number after a closing `=`.
    pub(crate) result: Option<Decimal>,
    pub(crate) uses_names: bool,
}

/// Splits `T = (1+2) = 3.` into the sum and its stated result. The label `T =` is replaced by spaces, so that an
/// error names the column that the student sees.
fn without_equations(text: &str) -> (String, Option<&str>) {
    let text = text.trim_end_matches(is_blank);
    let text = text.strip_suffix('.').unwrap_or(text);
    let is_label = |label: &str| !label.contains(|c: char| c.is_ascii_digit() || "+-(".contains(c));
    let start = text.find(['=', ':']).filter(|&at| is_label(&text[..at])).map_or(0, |at| at + 1);
    let (sum, result) = text[start..].split_once('=').map_or((&text[start..], None), |(sum, rest)| (sum, Some(rest)));
    (text[..start].replace(|c| c != '\n', " ") + sum, result)
}

/// The length of the number or name at the start of `text`, with its sign and that of its exponent.
fn term_length(text: &str) -> usize {
    let (sign, unsigned) = split_sign(text);
    // A minus may stand apart from its term, as in `a1 + - H`.
    let body = if sign.starts_with(is_minus) { unsigned.trim_start_matches(is_blank) } else { unsigned };
    let ends = |&(at, c): &(usize, char)| {
        let is_operator = (c == '+' || is_minus(c)) && !body[..at].ends_with(EXPONENT_MARKS);
        is_operator || is_opener(c) || opener_of(c).is_some() || is_blank(c)
    };
    text.len() - body.len() + body.char_indices().find(ends).map_or(body.len(), |(at, _)| at)
}

/// The symbols of a sum, each with the text from it to the end. A sign is an operator after a term or a closing
/// bracket, and otherwise belongs to the term that it begins.
fn symbols(sum: &str) -> Vec<(&str, Symbol<&str>)> {
    let (mut symbols, mut rest) = (Vec::new(), sum.trim_start_matches(is_blank));
    while let Some(first) = rest.chars().next() {
        let follows_operand = matches!(symbols.last(), Some((_, Symbol::Term(_) | Symbol::Close(_))));
        let symbol = match first {
            '+' if follows_operand => Symbol::Plus,
            _ if is_minus(first) && follows_operand => Symbol::Minus,
            _ if is_opener(first) => Symbol::Open(first),
            _ => opener_of(first).map_or_else(|| Symbol::Term(&rest[..term_length(rest)]), Symbol::Close),
        };
        symbols.push((rest, symbol));
        let length = if let Symbol::Term(term) = symbol { term.len() } else { first.len_utf8() };
        rest = rest[length..].trim_start_matches(is_blank);
    }
    symbols
}

/// The line and the column, both from 1, at which `part` of `sum` begins.
fn place(sum: &str, part: &str) -> (usize, usize) {
    let before = &sum[..part.as_ptr().addr() - sum.as_ptr().addr()];
    (before.matches('\n').count() + 1, before.chars().rev().take_while(|&c| c != '\n').count() + 1)
}

/// The error for a fault in `sum`. `rest` is the text from the fault to the end, and gives its line and column.
fn malformed(sum: &str, rest: Option<&str>, fault: SumFault) -> InputError {
    let Some(rest) = rest else { return InputError::new(fault) };
    let (line, column) = place(sum, rest);
    let cause = match fault {
        SumFault::NoOperator if sum[..sum.len() - rest.len()].trim_end_matches(is_blank).ends_with(is_minus) => {
            SumFault::NegatedBracket.to_string()
        }
        SumFault::NoOperator => format!("expected + or ), not {}", quoted(rest.lines().next().unwrap_or(rest))),
        _ => fault.to_string(),
    };
    InputError::at(line, format!("at column {column}, {cause}"))
}

fn number(text: &str) -> Result<Decimal, String> {
    let (sign, digits) = split_sign(text);
    let joined = format!("{sign}{}", digits.trim_start_matches(is_blank));
    spelling::decimal(&joined, Commas::Separate).map_err(|error| format!("{} {error}", quoted(text)))
}

/// The name in a term such as `a1` or `-H`, if it has one.
fn name_in(term: &str) -> Option<&str> {
    Some(split_sign(term).1.trim_start_matches(is_blank)).filter(|name| name.starts_with(['a', 'A', 'h', 'H']))
}

fn negated(value: &Decimal) -> Decimal {
    &Decimal::default() - value
}

fn value(term: &str, names: Option<Names<'_>>) -> Result<Decimal, String> {
    let Some(name) = name_in(term) else { return number(term) };
    let Some(names) = names else {
        let layout = "names need a list laid out as X: 3m numbers a, then m times -H, then m times h";
        return Err(format!("{} is not a number, and {layout}", quoted(term)));
    };
    let value = names.value(name).ok_or_else(|| format!("{} is none of the names {}", quoted(name), names.listed()))?;
    Ok(if term.starts_with(is_minus) { negated(&value) } else { value })
}

/// Reads `((1+2)+(-3))` at any depth, and with `names` also `((a1+a2)-H)`. [`sum`] has the grammar.
pub(crate) fn parse_sum(text: &str, names: Option<Names<'_>>) -> Result<WrittenSum, InputError> {
    let plain = without_latex(unquoted(text));
    let (sum, result) = without_equations(&plain);
    let symbols = symbols(&sum);
    let uses_names = symbols.iter().any(|(_, symbol)| matches!(symbol, Symbol::Term(term) if name_in(term).is_some()));
    let steps = sum::parse(symbols).map_err(|(rest, fault)| malformed(&sum, rest, fault))?;

    let value = |term| value(term, names).map_err(|cause| InputError::at(place(&sum, term).0, cause));
    let postfix = steps.into_iter().map(|step| match step {
        Step::Push(term) => value(term).map(Some),
        Step::PushNegated(term) => value(term).map(|value| Some(negated(&value))),
        Step::Add => Ok(None),
    });
    let postfix = postfix.collect::<Result<_, _>>()?;
    let result = result.map(|result| number(result.trim_matches(is_blank))).transpose();
    let result = result.map_err(|cause| InputError::at(sum.split('\n').count(), cause))?;
    Ok(WrittenSum { postfix, result, uses_names })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::answer::parse_groups;
    use crate::testing::{numbers, seeded};
    use itertools::Itertools;
    use proptest::prelude::*;

    fn postfix(text: &str) -> Result<String, String> {
        let sum = parse_sum(text, Names::of(&numbers("11 12 13 -40 4"))).map_err(|error| error.to_string())?;
        let steps = sum.postfix.iter().map(|step| step.as_ref().map_or("+".into(), ToString::to_string));
        Ok(steps.chain(sum.result.map(|result| format!("= {result}"))).join(" "))
    }

    #[test]
    fn expressions_keep_their_order_of_summation() {
        assert_eq!(postfix("((1+2)+(-3))").unwrap(), "1 2 + -3 +");
        assert_eq!(postfix("1 + 2e+1 - 3 +\n(4 + −5e-1)").unwrap(), "1 20 + -3 + 4 -0.5 + +");
        assert_eq!(postfix("[1_004 + 1'005] - - 1.5f = 2_010.5").unwrap(), "1004 1005 + 1.5 + = 2010.5");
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
        assert!(postfix("[1+2)-3").unwrap_err().starts_with("line 1: at column 5, a bracket of another kind closes"));
        assert_eq!(
            postfix("1+\n-(2+3)").unwrap_err(),
            "line 2: at column 2, a minus sign may stand only before a number"
        );
        for text in [
            "", "{1+2]", "()", "(1+2", "1 2", "1+", "1-(2+3)", "-(1+2)", "1*2", "(1)(2)", "1+nan", "1+2=", "1=2+3",
            "--1",
        ] {
            assert!(postfix(text).is_err(), "{text}");
        }
    }

    proptest! {
        #![proptest_config(seeded(4000))]

        #[test]
        fn any_answer_gives_a_result_or_a_cause(
            text in r#"(15|0|007|a1|H|K|e9|0x|é|€|\.\.\.|[-−+.,;:=_ \u{a0}\t\n()\[\]{}"'\#\\$|%]){0,24}|\PC{0,20}"#,
        ) {
            let list = numbers("11 12 13 -40 4");
            for error in [parse_sum(&text, Names::of(&list)).err(), parse_groups(&text).err()].into_iter().flatten() {
                prop_assert!(!error.to_string().is_empty() && error.line().is_none_or(|line| line <= text.len() + 1));
            }
        }
    }
}
