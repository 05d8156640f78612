//! One number as a student spells it.

use itertools::Itertools;

use super::markup::{unquoted, without_latex};
use crate::input::InputError;
use crate::number::Decimal;
use crate::number::spelling::{Commas, decimal, is_blank};

/// The words that may stand before a result, as in `the threshold is 900210`. Any other, such as `not` or `about`,
/// could change its meaning.
const LEAD_IN: [&str; 13] =
    ["the", "my", "so", "it", "it's", "is", "equals", "answer", "result", "threshold", "value", "of", "m(h+h)"];

/// Reads a number that stands in a list, so that a comma or a space cannot be part of it.
pub(super) fn value(text: &str, line: usize) -> Result<Decimal, InputError> {
    decimal(text, Commas::Separate).map_err(|error| InputError::token(line, text, error))
}

/// A number that stands alone. It should be whole, so where a point or a comma could mark either thousands or a
/// fraction, as in `900.210`, it marks thousands.
fn lone_value(text: &str) -> Result<Decimal, InputError> {
    let readings = [Commas::Group, Commas::Decimal].into_iter().filter_map(|commas| decimal(text, commas).ok());
    readings.max_by_key(Decimal::abs).map_or_else(|| value(text, 1), Ok)
}

/// Reads the result of a calculation, which is 900210 in each of `900210`, `the threshold is 900210` and
/// `m(H+h) = 2(450060+45) = 900,210`. The working before the result is not checked.
pub(crate) fn parse_whole_number(text: &str) -> Result<Decimal, InputError> {
    let text = without_latex(unquoted(text));
    if ["!=", "/=", "~=", "<=", ">="].iter().any(|relation| text.contains(relation)) {
        return Err(InputError::new("expected one number, and not an inequality"));
    }
    let last = text.rsplit(['=', ':']).next().unwrap_or_default();
    // The result is the last side of the equation that has a digit, since in `900210 = m(H+h)` the formula comes last.
    let side = text.rsplit(['=', ':']).find(|side| side.contains(|c: char| c.is_ascii_digit())).unwrap_or(last);
    let words = side.split(is_blank).filter(|word| !word.is_empty());
    let number = words.skip_while(|word| LEAD_IN.contains(&word.to_lowercase().as_str())).join(" ");
    lone_value(if number.is_empty() { side } else { number.trim_end_matches('.') })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_result_is_read_with_its_working_and_any_thousands_mark() {
        for text in [
            "1900210",
            " 1,900,210.",
            "1.900.210",
            "1\u{202f}900\u{202f}210",
            "1'900'210",
            "1,900,210.00",
            "1.900.210,0",
            "1900210,00",
            "1,90021E+06",
            "1_900_210",
            "threshold is 1900210",
            "The threshold m(H+h) is 1,900,210.",
            "=1900210",
            "m(H+h) = 2(950060+45) = 1900210",
            "1900210 = m(H+h)",
            r"$m(H+h) = 1{,}900{,}210$",
        ] {
            assert_eq!(parse_whole_number(text), Ok(1_900_210.into()), "{text}");
        }
        assert_eq!(parse_whole_number("12,5"), Ok("12.5".parse().unwrap()));
    }

    #[test]
    fn what_is_not_one_number_is_refused() {
        for text in [
            "",
            "m(H+h)",
            "2*450105",
            "900210 or 900212",
            "4 5 6",
            "1,2,3",
            "45 = 2(450060+45)",
            "#REF!",
            "it is not 900210",
            "about 900210",
            "900210?",
            "m(H+h) != 900210",
            "x <= 900210",
        ] {
            assert!(parse_whole_number(text).is_err(), "{text}");
        }
    }
}
