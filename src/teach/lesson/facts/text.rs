//! Numbers, lists and sentences, made fit to stand in a template.

use std::fmt::Display;

use itertools::Itertools;

use crate::render::escape::markdown;
use crate::render::words::{self, abridged};

/// A number with more characters than this loses its middle digits.
const LONGEST_NUMBER: usize = 13;
/// About the most characters that a list may take up in the lesson's words.
pub(super) const LIST_ROOM: usize = 140;

pub(super) fn number(number: impl Display) -> String {
    abridged(number, LONGEST_NUMBER).replace('-', "−")
}

/// Words from elsewhere in the program, as Markdown, with true minus signs and their long numbers abridged.
pub(super) fn quoted(text: &str) -> String {
    let runs = text.chars().chunk_by(char::is_ascii_digit);
    let runs = runs.into_iter().map(|(is_number, run)| (is_number, run.collect::<String>()));
    let text: String = runs.map(|(is_number, run)| if is_number { number(run) } else { run }).collect();
    let signed = [" ", "{", "("]
        .iter()
        .fold(format!(" {text}"), |text, before| text.replace(&format!("{before}-"), &format!("{before}−")));
    markdown(&signed.replace(" −-", " --")[1..])
}

/// As many of the entries as fit in about `room` characters.
pub(super) fn listed<T>(entries: &[T], room: usize, write: impl Fn(&T) -> String) -> String {
    words::some(entries.iter().map(write), ", ", room)
}
