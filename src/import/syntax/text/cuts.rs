//! Signs that a separator has cut one number in two.

use super::lines::Line;
use crate::import::syntax::spelling::{Commas, currency, parse, split_sign};
use crate::import::{InputError, InputFormat};
use crate::input::error::quoted;

/// Whether `after` looks like the end of one number with `before`, as in `3,05` and `12 000`.
pub(super) fn is_severed(line: &Line<'_>, before: &str, after: &str) -> bool {
    let digits = after.bytes().take_while(u8::is_ascii_digit).count();
    if !after.starts_with('0') || digits < 2 || !before.ends_with(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let both = line.span(before, after);
    let (between, head) = (&both[before.len()..both.len() - after.len()], split_sign(before).1);
    let is_one_space = between.chars().count() == 1 && between != "\t";
    between == "," || is_one_space && digits == 3 && head.len() <= 3 && !head.starts_with('0')
}

/// Refuses `$1,500.25` as `$1` and `500.25`: on one line, every number has a currency or none has.
/// Accounts often give a sign on their first line only, but `EUR 2024` above bare numbers may be a title.
pub(super) fn check_currencies(line: &Line<'_>, seen: &str) -> Result<(), InputError> {
    let numbers = || line.tokens.iter().filter(|token| token.is_number()).filter_map(|token| token.text());
    match numbers().find(|text| currency(text).is_none()).filter(|_| {
        !seen.contains(|c: char| !c.is_ascii_alphabetic()) || numbers().any(|text| currency(text).is_some())
    }) {
        Some(bare) => {
            Err(InputError::at(line.number, format!("{} has no currency, unlike the number beside it", quoted(bare))))
        }
        None => Ok(()),
    }
}

/// Whether one space divides what is also a single number, as in `1 234.5` or, with decimal commas, `1 234,5`.
pub(super) fn is_spaced(line: &Line<'_>, before: &str, after: &str, commas: Commas) -> bool {
    let joining = if commas == Commas::Decimal { commas } else { Commas::Group };
    split_sign(before).1.len() <= 3
        && line.around(before).1.starts_with(' ')
        && parse(line.span(before, after), joining).is_ok()
}

/// For such a pair where the layout has room for only one number.
pub(super) fn spaced_number(line: usize) -> InputError {
    let cause = "a space seems to lie inside a number; take it out, or keep the numbers apart with";
    InputError::at(line, format!("{cause} {}", InputFormat::Separators.flag()))
}
