//! Numbers, lists and results as phrases.

#[cfg(feature = "cli")]
mod verdict;

use std::fmt::Display;

pub(crate) use super::argument::argument;
#[cfg(feature = "cli")]
pub(crate) use super::reason::reason;
use crate::verify::Verdict;
#[cfg(feature = "cli")]
pub(crate) use verdict::{
    conclusion, evidence, grounds, normalisation, optimum, triples, unchecked, upshot, with_flag,
};

impl Verdict {
    /// For a no, sentences that refute the instance and are short enough to check by hand. There always are some up
    /// to m = 5.
    pub fn argument(&self) -> Option<Vec<String>> {
        argument(self.reduction().instance(), self.decision())
    }
}

/// A number with the middle of its digits left out where it has more than `most` characters.
pub(crate) fn abridged(number: impl Display, most: usize) -> String {
    let text = number.to_string();
    if text.len() <= most { text } else { format!("{}…{}", &text[..most / 2], &text[text.len() - (most - 1) / 2..]) }
}

/// As many of the entries as fit in about `room` characters, and how many more there are.
pub(crate) fn some(entries: impl ExactSizeIterator<Item = impl Display>, separator: &str, room: usize) -> String {
    let (count, mut used) = (entries.len(), 0usize);
    let fits = |entry: &String| {
        let first = used == 0;
        used += entry.chars().count() + separator.len();
        first || used <= room
    };
    let shown: Vec<String> = entries.map(|entry| entry.to_string()).take_while(fits).collect();
    match count - shown.len() {
        0 => shown.join(separator),
        more => format!("{} and {more} more", shown.join(separator)),
    }
}

/// `1 triple`, `2 triples`.
pub(crate) fn counted<N: Display>(count: N, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}
