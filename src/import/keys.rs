//! The names that people give to the parts of an instance, in text, in JSON and in a header.

use super::words::is_one_of;
use super::{Fault, Result};
use crate::number::spelling::{is_blank, is_numeric};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Items,
    /// K. Before a list, `B` names the items instead: it is the bound in Garey and Johnson, but the items in Kao
    /// and Wang.
    Bound,
    /// m.
    Triples,
    /// n.
    Count,
    Name,
    Expect,
    Optimum,
    Padding,
    Slack,
    Lemma,
}

#[rustfmt::skip]
const NAMES: [(Key, &[&str]); 10] = [
    (Key::Items, &["a", "s", "x", "items", "sizes", "size", "numbers", "nums", "values", "value", "weights", "weight",
                   "elements", "set", "multiset"]),
    (Key::Bound, &["k", "t", "b", "c", "bound", "target", "target_sum", "targetsum", "capacity"]),
    (Key::Triples, &["m", "triples"]),
    (Key::Count, &["n", "count"]),
    (Key::Name, &["name"]),
    (Key::Expect, &["expect", "expected"]),
    (Key::Optimum, &["optimum"]),
    (Key::Padding, &["padding"]),
    (Key::Slack, &["slack"]),
    (Key::Lemma, &["lemma"]),
];

impl Key {
    pub(super) fn named(name: &str) -> Option<Self> {
        NAMES.iter().find(|(_, names)| is_one_of(name, names)).map(|&(key, _)| key)
    }

    /// Whether its value is the rest of the line, and no number.
    pub(super) fn takes_text(self) -> bool {
        matches!(self, Key::Name | Key::Expect | Key::Padding | Key::Slack | Key::Lemma)
    }

    /// The key, its name and the text of a line such as `name: smallest gap`.
    pub(super) fn text_line(line: &str) -> Option<(Key, &str, &str)> {
        let (name, value) = line.split_once([':', '='])?;
        let name = name.trim_matches(is_blank);
        let name = name.strip_prefix("- ").unwrap_or(name);
        Key::named(name).filter(|key| key.takes_text()).map(|key| (key, name, value.trim()))
    }

    /// Whether the value is of the kind that this key takes.
    fn could_take(self, value: &str) -> bool {
        match self {
            Key::Items => false,
            Key::Name => true,
            Key::Expect => is_one_of(value, &["yes", "no", "true", "false"]),
            Key::Lemma => is_one_of(value, &["holds", "fails", "undecided"]),
            Key::Padding | Key::Slack => {
                value.eq_ignore_ascii_case("k") || is_numeric(value.trim_end_matches(['K', 'k']))
            }
            Key::Bound | Key::Triples | Key::Count | Key::Optimum => is_numeric(value),
        }
    }
}

/// Whether `name`, with this value, is a misspelling of `known`. `Round: 3` and `Source: a textbook` are titles.
fn is_slip_for(name: &str, value: &str, key: Key, known: &str) -> bool {
    let lower = name.to_lowercase();
    let distance = strsim::damerau_levenshtein(&lower, known);
    let starts_alike = lower.chars().next() == known.chars().next() || known.ends_with(&lower);
    // One wrong letter is a slip if the value suits the key, or if the name lacks the capital that a title has.
    let one_slip = distance <= 1 && starts_alike && (key.could_take(value) || key.takes_text() && name == lower);
    // A name may be further off where few values suit the key, as in `expectation: no` and `optimal: 900212`.
    let is_distinct = !matches!(key, Key::Name | Key::Count | Key::Bound | Key::Triples);
    let related =
        distance <= 2 && (starts_alike || key == Key::Expect) || lower.contains(known) || known.starts_with(&lower);
    one_slip || is_distinct && related && key.could_take(value)
}

/// Refuses a name that is nearly one of ours. Passed over, `expects: no` would let a wrong answer through.
pub(super) fn check_spelling(name: &str, value: &str, line: usize) -> Result<()> {
    if !(3..=24).contains(&name.len()) || Key::named(name).is_some() {
        return Ok(());
    }
    // The items are left out, since any name before a list names them.
    let names = NAMES[1..].iter().flat_map(|&(key, names)| names.iter().map(move |&known| (key, known)));
    match names.filter(|(_, known)| known.len() > 1).find(|&(key, known)| is_slip_for(name, value, key, known)) {
        Some((_, known)) => Err(Fault::Misspelt(name.into(), known).at(line)),
        None => Ok(()),
    }
}

/// Refuses a line whose key is misspelt or has lost its colon, as `expect no` has.
pub(super) fn check_line(text: &str, line: usize) -> Result<()> {
    if !text.starts_with(char::is_alphabetic) {
        return Ok(());
    } else if let Some((name, value)) = text.split_once([':', '=']) {
        let name = name.trim_matches(is_blank);
        // In `the target sum = 15` the other words are only prose.
        let is_phrase = name.split(' ').any(|word| Key::named(word).is_some_and(|key| !key.takes_text()));
        return if is_phrase {
            Ok(())
        } else {
            check_spelling(name, value.trim_matches(|c| is_blank(c) || c == '"'), line)
        };
    }
    let Some((name, value)) = text.split_once(|c| is_blank(c) || c == ',' || c == ';') else { return Ok(()) };
    let value = value.trim_matches(|c| is_blank(c) || "-,;".contains(c));
    match Key::named(name) {
        Some(key) if key.takes_text() && key != Key::Name && key.could_take(value) => {
            Err(Fault::NoColon(format!("{name}: {value}")).at(line))
        }
        _ if Key::Expect.could_take(value) => check_spelling(name, value, line),
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_misspelt_key_is_told_from_a_title() {
        for (line, meant) in [
            ("expects: no", "expect"),
            ("Except = yes", "expect"),
            ("expected answer: no", "expect"),
            ("xpect: maybe", "expect"),
            ("expect no", "\"expect: no\""),
            ("optimal: 900212", "optimum"),
            ("Bonud: 15", "bound"),
            ("nmae: first", "name"),
            ("pad: 2K", "padding"),
            ("lema: holds", "lemma"),
        ] {
            let message = check_line(line, 1).unwrap_err().fault.to_string();
            assert!(message.ends_with(&format!("did you mean {meant}?")), "{line}");
        }
        for line in ["Source: a textbook", "Round: 3", "Date: 2024", "County: Kent", "Lemma 2.10", "item: 4 5 6"] {
            assert_eq!(check_line(line, 1), Ok(()), "{line}");
        }
    }
}
