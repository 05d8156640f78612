//! One number as a student spells it.

use super::markup::{unquoted, without_latex};
use crate::input::{InputError, is_blank, is_minus};
use crate::number::Decimal;

pub(super) const APOSTROPHES: [char; 2] = ['\'', '’'];

/// `1'234'567` without its marks, where each stands before a group of three digits.
fn ungrouped(whole: &str, marks: &[char]) -> Option<String> {
    let mut groups = whole.trim_start_matches(['-', '+']).split(marks);
    let leads = groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'));
    let is_group = |group: &str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
    (leads && groups.all(is_group)).then(|| whole.replace(marks, ""))
}

/// A number among others, where a comma or a space would end it.
pub(super) fn value(text: &str, line: usize) -> Result<Decimal, InputError> {
    let plain = text.replace(is_minus, "-");
    let (whole, rest) = plain.split_at(plain.find(['.', 'e', 'E']).unwrap_or(plain.len()));
    let whole = ungrouped(whole, &APOSTROPHES).unwrap_or(whole.into());
    (whole + rest).parse().map_err(|error| InputError::token(line, text, error))
}

/// A number that stands alone and should be whole, so that `900.210` has a thousands mark, as have
/// `900,210.00` and `900 210`. Any other comma is a decimal comma.
fn lone_value(text: &str) -> Result<Decimal, InputError> {
    let text = text.trim_matches(is_blank).trim_end_matches('.').replace(is_blank, " ");
    let grouped = |whole: &str| [',', '.', ' '].iter().find_map(|mark| ungrouped(whole, &[*mark]));
    let with_fraction = || {
        let (whole, fraction) = text.rsplit_once(['.', ','])?;
        Some(format!("{}.{fraction}", grouped(whole).unwrap_or(whole.into())))
    };
    let plain = grouped(&text).or_else(with_fraction);
    plain.and_then(|plain| plain.parse().ok()).map_or_else(|| value(&text, 1), Ok)
}

/// The result of a calculation: `900210`, or the last number that stands alone in
/// `m(H+h) = 2(450060+45) = 900,210`.
pub(crate) fn parse_whole_number(text: &str) -> Result<Decimal, InputError> {
    let text = without_latex(unquoted(text));
    let last = text.rsplit(['=', ':']).next().unwrap_or_default();
    // In `900210 = m(H+h)` the formula comes last. A last side with digits is never passed over.
    let result = text.rsplit(['=', ':']).find(|side| side.contains(|c: char| c.is_ascii_digit()));
    lone_value(result.unwrap_or(last))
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
        for text in ["", "m(H+h)", "2*450105", "900210 or 900212", "4 5 6", "1,2,3", "45 = 2(450060+45)", "#REF!"] {
            assert!(parse_whole_number(text).is_err(), "{text}");
        }
    }
}
