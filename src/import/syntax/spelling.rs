//! Words and marks that stand among numbers.

use crate::import::InputFormat;
pub(crate) use crate::number::spelling::*;

impl Commas {
    pub(crate) fn format(self) -> InputFormat {
        match self {
            Commas::Separate => InputFormat::Separators,
            Commas::Decimal => InputFormat::DecimalComma,
            Commas::Group => InputFormat::Thousands,
        }
    }

    pub(crate) fn meaning(self) -> &'static str {
        match self {
            Commas::Separate => "commas as separators, and points as decimal points",
            Commas::Decimal => "commas as decimal commas, and points as thousands separators",
            Commas::Group => "commas and spaces within numbers as thousands separators",
        }
    }
}

/// The value of digits that count or index something.
pub(crate) fn whole(text: &str) -> Option<usize> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}

/// A word that is no mistyped number, as `l2`, `12kgs` and `N/A` are.
pub(crate) fn is_word(text: &str) -> bool {
    let letters = || text.chars().filter(|c| c.is_alphabetic());
    let starts_as_word = match text.split_once(char::is_alphabetic) {
        Some(("", _)) => true,
        // `3-partition`, and in a cell `2020 sales`.
        Some((start, _)) if start.contains(|c: char| c.is_ascii_digit()) => {
            (start.ends_with(['-', '_', ' ']) || text.to_lowercase().contains("partition")) && letters().count() >= 3
        }
        _ => letters().count() >= 3,
    };
    let like_digits = || text.contains(|c: char| c.is_ascii_digit()) && letters().all(|c| "lIoO".contains(c));
    starts_as_word && !like_digits() && !is_numeric(text) && !is_missing_value(text)
}

/// `#N/A`, `#NAME?`, `#REF!` and the like, which a spreadsheet writes in place of a value.
pub(crate) fn is_spreadsheet_error(word: &str) -> bool {
    let shouted = word.len() > 2 && word.ends_with('!') && !word.contains(|c: char| c.is_lowercase() || c == ' ');
    word.starts_with('#') && (shouted || ["#n/a", "#nv", "#name?"].iter().any(|name| word.eq_ignore_ascii_case(name)))
}

/// What spreadsheets and programs write where a value is missing. It is never a comment or a title.
pub(crate) fn is_missing_value(text: &str) -> bool {
    let names = ["na", "n/a", "null", "none", "nil", "<na>", "nat", "undefined", "missing"];
    is_spreadsheet_error(text) || names.iter().any(|name| text.eq_ignore_ascii_case(name))
}
