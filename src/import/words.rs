//! The words that stand among numbers: labels, indices, and marks for a missing value.

use crate::number::spelling::is_numeric;

pub(super) fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|other| word.eq_ignore_ascii_case(other))
}

/// Reads a count or an index, which must be nothing but digits.
pub(super) fn whole(text: &str) -> Option<usize> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}

/// Whether a label is one of the letters by which papers call an instance's size or its bound.
pub(super) fn is_parameter_letter(label: &str) -> bool {
    is_one_of(label, &["m", "n", "k", "t"])
}

pub(super) fn is_year(text: &str) -> bool {
    whole(text).is_some_and(|year| (1900..2100).contains(&year))
}

/// Whether these are 0, 1, 2, … or 1, 2, 3, …, as indices are.
pub(super) fn counts_up(indices: impl IntoIterator<Item = Option<usize>>) -> bool {
    let mut indices = indices.into_iter();
    let first = indices.next().flatten().filter(|&first| first <= 1);
    first.is_some_and(|first| indices.zip(first + 1..).all(|(index, expected)| index == Some(expected)))
}

/// Whether the text is a word. `l2`, `12kgs` and `N/A` are not: each is a number that went wrong.
pub(super) fn is_word(text: &str) -> bool {
    let letters = || text.chars().filter(|c| c.is_alphabetic());
    let starts_as_word = match text.split_once(char::is_alphabetic) {
        Some(("", _)) => true,
        // A word may begin with digits, as `3-partition` and the cell `2020 sales` do.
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
    word.starts_with('#') && (shouted || is_one_of(word, &["#n/a", "#nv", "#name?"]))
}

/// What spreadsheets and programs write where a value is missing. It is never a comment or a title.
pub(super) fn is_missing_value(text: &str) -> bool {
    let names = ["na", "n/a", "null", "none", "nil", "<na>", "nat", "undefined", "missing"];
    is_spreadsheet_error(text) || is_one_of(text, &names)
}

/// Words that join the parts of a sentence or stand before a list, and carry nothing.
pub(super) fn is_filler(word: &str) -> bool {
    is_one_of(word, &["let", "and", "with", "where", "given", "the", "array", "list", "."])
}

/// Whether a label says that its number is the sum of the others.
pub(super) fn is_total(label: &str) -> bool {
    is_one_of(label.trim_end_matches(':'), &["total", "totals", "subtotal", "sum", "grand total"])
}

/// Whether a number after this word is part of a heading, as in `Exercise 4`.
pub(super) fn is_heading(word: &str) -> bool {
    #[rustfmt::skip]
    const NUMBERED_THINGS: [&str; 21] = [
        "exercise", "problem", "question", "example", "instance", "case", "test", "run", "sample", "set", "dataset",
        "sheet", "table", "figure", "section", "chapter", "version", "year", "week", "day", "trial",
    ];
    is_one_of(word, &NUMBERED_THINGS)
}
