//! The one place that knows whether instances or a list is wanted.
//!
//! An instance differs from a list in three ways that bear on reading. A file may hold several instances. An instance
//! has named parts, such as K, whose names cannot also be labels and must not be misspelt. And it has 3m items that sum
//! to mK, so a number that was cut in two gives itself away, while in a list nothing would show the cut.

use super::keys::{self};
use super::{Fault, Key, Notice, ReadOptions, Result};
use crate::input::case::{CaseFault, MAX_ITEMS};

/// Before its items, an instance may have as many numbers as OR-Library's `K n m`.
const MAX_HEADER_NUMBERS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Instances,
    List,
}

/// What a caller asks of the readers.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub(super) options: &'a ReadOptions,
    wanted: Wanted,
}

/// Whether lists of these lengths are instances of their own. Lists of three are the triples of one instance, and
/// a shorter list is a header or a bound.
pub(super) fn are_instances(mut lengths: impl ExactSizeIterator<Item = usize> + Clone) -> bool {
    lengths.len() > 1 && lengths.clone().all(|length| length >= 3) && lengths.any(|length| length > 3)
}

impl<'a> Request<'a> {
    pub(super) fn for_instances(options: &'a ReadOptions) -> Self {
        Request { options, wanted: Wanted::Instances }
    }

    pub(super) fn for_list(options: &'a ReadOptions) -> Self {
        Request { options, wanted: Wanted::List }
    }

    /// Whether a file may give several results, such as one for each line of JSON.
    pub(super) fn takes_several(self) -> bool {
        self.wanted == Wanted::Instances
    }

    /// Whether lists of these lengths, side by side, are separate instances, and not the rows of one instance or list.
    pub(super) fn are_separate(self, lengths: impl ExactSizeIterator<Item = usize> + Clone) -> bool {
        self.takes_several() && self.options.column.is_none() && are_instances(lengths)
    }

    /// Whether what is wanted can have this many numbers: a list can have any count, and an instance a multiple of 3.
    pub(super) fn admits_count(self, count: usize) -> bool {
        self.wanted == Wanted::List || count.is_multiple_of(3)
    }

    /// Ends the reading once there are more numbers than a result may have. A list's own limit is checked as it grows.
    pub(super) fn check_count(self, numbers: usize) -> Result<()> {
        match self.wanted {
            Wanted::Instances if numbers > MAX_ITEMS + MAX_HEADER_NUMBERS => {
                Err(Fault::Case(CaseFault::TooManyItems).into())
            }
            _ => Ok(()),
        }
    }

    /// Whether the result has a count and a sum of its own to tell a right reading from a wrong one. Then every
    /// reading is tried; otherwise the look of the text must decide, and what looks doubtful is refused.
    pub(super) fn checks_itself(self) -> bool {
        self.wanted == Wanted::Instances
    }

    /// Whether the result has named parts, such as a bound, that may stand beside its numbers.
    pub(super) fn has_parts(self) -> bool {
        self.wanted == Wanted::Instances
    }

    /// The part of the result that has this name.
    pub(super) fn part_named(self, name: &str) -> Option<Key> {
        Key::named(name).filter(|_| self.has_parts())
    }

    /// Refuses a line of text that misspells the name of a part.
    pub(super) fn check_line(self, text: &str, line: usize) -> Result<()> {
        if self.has_parts() { keys::check_line(text, line) } else { Ok(()) }
    }

    /// Looks at a JSON key with a single value that no rule has used. A misspelt name of a part is refused, and
    /// what looks like an expected answer gets a notice.
    pub(super) fn check_unused_key(self, name: &str, value: &str, line: usize) -> Result<Option<Notice>> {
        if !self.has_parts() {
            return Ok(None);
        } else if !name.contains('_') {
            keys::check_spelling(name, value, line)?;
        }
        Ok(super::words::is_one_of(value, &["yes", "no"]).then(|| Notice::UnusedAnswer(name.into())))
    }

    /// Refuses JSON whose `type`, as the `pred` tool of problem-reductions writes it, names another problem.
    pub(super) fn check_problem(self, name: &str, line: usize) -> Result<()> {
        let is_ours = name.to_lowercase().replace(['-', '_', ' '], "").replace("three", "3").contains("3partition");
        if is_ours || self.wanted == Wanted::List { Ok(()) } else { Err(Fault::OtherProblem(name.into()).at(line)) }
    }
}
