//! Numbers that a reader passes over although their label is like a name of the bound, as in `"binCapacity": 14` or
//! the title `Target sum 14`. If K is then inferred and differs, the verdict would answer another question.

use super::lex::tokenise;
use super::words::{is_heading, is_one_of, is_year};
use super::{Fault, Key, Result, Token};
use crate::kernel::partition::Instance;
use crate::number::Decimal;
use crate::number::spelling::{self, Commas, is_numeric};

/// The most numbers that are noted for one document.
const MAX_KEPT: usize = 1000;
/// A label is judged by this many of its last words.
const MAX_WORDS: usize = 12;
/// These may stand between a name of the bound and its number, as in `a capacity of 14`.
const LINKS: [&str; 6] = ["is", "of", "equals", "equal", "to", "be"];
/// With one of these, a bound or a limit is on something else.
const OTHER_QUANTITIES: [&str; 3] = ["lower", "time", "memory"];
/// Words that suggest the bound without stating it. Two words of a label may make one of them.
#[rustfmt::skip]
const HINTS: [&str; 19] = [
    "sum", "sums", "summing", "addup", "total", "totals", "goal", "limit", "cap", "capacities", "targets", "bounds",
    "threshold", "budget", "deadline", "makespan", "perbin", "pergroup", "pertriple",
];
/// What holds the items of one triple, in the words of packing and cutting.
const CONTAINERS: [&str; 8] = ["bin", "bins", "box", "boxes", "container", "knapsack", "stock", "roll"];
/// After `bin`, these name the bound, as in `bin size`.
const DIMENSIONS: [&str; 5] = ["size", "cap", "volume", "length", "width"];
/// One of these or a container, followed by a dimension or one of [`AMOUNTS`], suggests the bound, as `max load` does.
const QUALIFIERS: [&str; 5] = ["max", "maximum", "group", "triple", "subset"];
const AMOUNTS: [&str; 4] = ["sum", "total", "weight", "load"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Likeness {
    /// The label ends in a name of the bound, as `bin capacity` does.
    Certain,
    /// It has such a name elsewhere, or ends in a letter such as `B`, or has a hint such as `limit`.
    Possible,
}

/// The `14` of `14 kg`, `14kg` or `14.`
fn without_unit(text: &str) -> &str {
    Some(text.trim_end_matches(|c: char| c.is_alphabetic() || " .!?".contains(c)))
        .filter(|rest| is_numeric(rest))
        .unwrap_or(text)
}

/// The words of `binCapacity`, `bin_capacity` or `Bin capacity (kg)`.
fn words_of(label: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for mut run in label.split(|c: char| !c.is_ascii_alphabetic()).filter(|run| !run.is_empty()) {
        let is_hump = |pair: &[u8]| pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase();
        while let Some(hump) = run.as_bytes().windows(2).position(is_hump) {
            words.push(&run[..=hump]);
            run = &run[hump + 1..];
        }
        words.push(run);
    }
    words.split_off(words.len().saturating_sub(MAX_WORDS))
}

/// Whether the word is one of `firsts` followed by one of `seconds`, as `binsize` is.
fn is_compound(word: &str, firsts: &[&str], seconds: &[&str]) -> bool {
    (1..word.len())
        .map(|at| word.split_at(at))
        .any(|(first, second)| is_one_of(first, firsts) && is_one_of(second, seconds))
}

/// Whether the word, or two words run together, suggests the bound.
fn is_hint(word: &str) -> bool {
    let is_measure_of = |firsts| is_compound(word, firsts, &DIMENSIONS) || is_compound(word, firsts, &AMOUNTS);
    let is_long_name = word.len() > 1 && Key::named(word) == Some(Key::Bound);
    is_long_name || is_one_of(word, &HINTS) || is_measure_of(&CONTAINERS) || is_measure_of(&QUALIFIERS)
}

/// How like a name of the bound the label is, if at all.
fn likeness(label: &str) -> Option<Likeness> {
    let mut words = words_of(label);
    // `Two bins of 14` gives their size, where `bins: 14` gives their number.
    let ends_in_container_of = matches!(words[..], [.., container, "of"] if is_one_of(container, &CONTAINERS));
    words.retain(|word| !is_one_of(word, &LINKS));
    let last = *words.last()?;
    // In `Target sum, exercise 4` the number is that of the exercise.
    if is_heading(last) || words.iter().any(|word| is_one_of(word, &OTHER_QUANTITIES)) {
        return None;
    }
    let is_name = |word: &str| Key::named(word) == Some(Key::Bound) || is_compound(word, &["bin", "bins"], &DIMENSIONS);
    let run_together = words.concat();
    let ends_in_name = last == "K" || (1..run_together.len()).any(|start| is_name(&run_together[start - 1..]));
    // In bin packing, an upper bound is more often one on the number of bins.
    if ends_in_name && !is_one_of(words[0], &["upper"]) {
        return Some(Likeness::Certain);
    }
    let has_hint = words.iter().any(|word| is_hint(word)) || words.windows(2).any(|pair| is_hint(&pair.concat()));
    (has_hint || is_name(last) || ends_in_container_of).then_some(Likeness::Possible)
}

#[derive(Clone, Debug)]
struct Candidate {
    label: String,
    value: String,
    line: usize,
    likeness: Likeness,
}

impl Candidate {
    /// Whether its value passes the test, with a comma read as a decimal point or in any other way.
    fn is(&self, is_sought: impl Fn(&Decimal) -> bool) -> bool {
        Commas::ALL.iter().flat_map(|&commas| spelling::decimal(&self.value, commas)).any(|value| is_sought(&value))
    }

    /// Whether the value has another explanation than being meant as the bound: it is m, n, the sum of the items
    /// or a year, or it would not hold the largest item.
    fn is_explained(&self, instance: &Instance) -> bool {
        let items: Vec<Decimal> = instance.given_items().collect();
        let figures = [instance.m().into(), items.len().into(), items.iter().sum()];
        let is_far_above = |value: &Decimal| value.half() > instance.given_bound();
        self.is(|value| figures.contains(value) || items.iter().any(|item| value <= item))
            || is_year(&self.value) && self.is(is_far_above)
    }
}

/// The numbers of one document that were passed over and may be its bound.
#[derive(Clone, Debug, Default)]
pub(super) struct LikeBounds(Vec<Candidate>);

impl LikeBounds {
    fn under<'s>(&'s self, label: &'s str) -> impl Iterator<Item = &'s Candidate> {
        self.0.iter().filter(move |candidate| candidate.label == label)
    }

    /// Notes a value that has a label of its own: a key, or the heading of its column. Two different values
    /// are kept for each label, which is enough to show that they are not all one bound.
    pub(super) fn labelled(&mut self, label: &str, value: &str, line: usize) {
        let value = without_unit(value);
        let is_new =
            self.0.len() < MAX_KEPT && self.under(label).count() < 2 && self.under(label).all(|old| old.value != value);
        if is_new && is_numeric(value) {
            let candidate = |likeness| Candidate { label: label.into(), value: value.into(), line, likeness };
            self.0.extend(likeness(label).map(candidate));
        }
    }

    /// Notes the numbers in a sentence. Each is labelled by the words before it or, if it comes first, after it.
    pub(super) fn in_prose(&mut self, text: &str, line: usize) {
        if !text.contains(char::is_alphabetic) || !text.contains(|c: char| c.is_ascii_digit()) {
            return;
        }
        let unquoted = text.replace(['"', '“', '”'], " ");
        // Under this meaning of commas, `1,000` and `14,5` stay whole.
        let tokens = tokenise(&unquoted, line, Commas::Group).unwrap_or_default();
        let texts: Vec<&str> = tokens.into_iter().filter_map(Token::text).map(without_unit).collect();
        let numbers = texts.iter().filter(|text| is_numeric(text));
        let labels: Vec<&[&str]> = texts.split(|text| is_numeric(text)).collect();
        for (position, value) in numbers.enumerate() {
            // In `2 bins of capacity 14` the words after the first number belong to the second.
            let are_taken = || labels.len() > 2 && likeness(&labels[1].join(" ")) == Some(Likeness::Certain);
            let takes_words_after = position == 0 && labels[0].is_empty() && !are_taken();
            let label = if takes_words_after { labels[1] } else { labels[position] };
            self.labelled(&label.join(" "), value, line);
        }
    }

    /// Refuses the instance if a noted number may have been meant as K, and differs from the K that was inferred.
    pub(super) fn check(&self, instance: &Instance) -> Result<()> {
        let bound = instance.given_bound();
        let is_meant = |candidate: &Candidate| match candidate.likeness {
            Likeness::Certain => true,
            // Values that differ under one label, as in a column of running sums, are no bound.
            Likeness::Possible => self.under(&candidate.label).count() == 1 && !candidate.is_explained(instance),
        };
        match self.0.iter().find(|candidate| !candidate.is(|value| *value == bound) && is_meant(candidate)).cloned() {
            Some(Candidate { label, value, line, .. }) => {
                Err(Fault::LikeBound { label, value, inferred: bound.to_string() }.at(line))
            }
            None => Ok(()),
        }
    }
}
