//! The second stage: from text to a [`Document`](document::Document), with one module for each syntax.

pub(super) mod array_file;
pub(super) mod column;
pub(super) mod comments;
pub(super) mod document;
pub(super) mod json;
pub(super) mod keys;
pub(super) mod nist;
pub(super) mod sections;
pub(super) mod spelling;
pub(super) mod table;
pub(super) mod text;

use super::InputError;

const MAX_NESTING: usize = 64;

fn too_deep(line: usize) -> InputError {
    InputError::at(line, format!("brackets nest past the limit of {MAX_NESTING}"))
}

/// Whether lists of these lengths are instances of their own. Lists of three are the triples of one
/// instance, and a shorter one is a header or a bound.
pub(super) fn are_instances(mut lengths: impl ExactSizeIterator<Item = usize> + Clone) -> bool {
    lengths.len() > 1 && lengths.clone().all(|length| length >= 3) && lengths.any(|length| length > 3)
}

/// Whether these are 0, 1, 2, … or 1, 2, 3, …, as indices are.
pub(super) fn counts_up(indices: impl IntoIterator<Item = Option<usize>>) -> bool {
    let mut indices = indices.into_iter();
    let first = indices.next().flatten().filter(|&first| first <= 1);
    first.is_some_and(|first| indices.zip(first + 1..).all(|(index, expected)| index == Some(expected)))
}

/// Three lists of one length, with a number from each in every triple, are another problem.
const THREE_LISTS: &str = "three lists of one length are numerical 3-dimensional matching, and 3-PARTITION has one";
