//! What is left of an instance within one case of an argument.

use std::sync::Arc;

use super::{Candidates, members};

/// Some of the items, and the candidates that their partition may use.
#[derive(Clone)]
pub(crate) struct Remainder<'a> {
    candidates: &'a Candidates<'a>,
    /// For each value, the candidates that hold it, in order.
    holding: Arc<Vec<Vec<u32>>>,
    left: Vec<u32>,
    ruled_out: Vec<bool>,
}

impl<'a> Remainder<'a> {
    pub(crate) fn whole(candidates: &'a Candidates<'a>) -> Self {
        let (left, ruled_out) = (candidates.counts().to_vec(), vec![false; candidates.triples().len()]);
        Remainder { candidates, holding: Arc::new(candidates.by_value()), left, ruled_out }
    }

    pub(crate) fn candidates(&self) -> &'a Candidates<'a> {
        self.candidates
    }

    /// How many copies of each value are left.
    pub(crate) fn left(&self) -> &[u32] {
        &self.left
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.left[..]) + self.ruled_out.len()
    }

    /// Whether the items that are left include this candidate's.
    pub(crate) fn has_items_for(&self, candidate: usize) -> bool {
        let [a, b, c] = self.candidates.triples()[candidate];
        // Each member needs one copy more than the members before it have taken of its value.
        let has_more_than = |value: u32, taken: u32| self.left[value as usize] > taken;
        has_more_than(a, 0)
            && has_more_than(b, u32::from(b == a))
            && has_more_than(c, u32::from(c == a) + u32::from(c == b))
    }

    /// Whether this candidate can still be used.
    pub(crate) fn is_open(&self, candidate: usize) -> bool {
        !self.ruled_out[candidate] && self.has_items_for(candidate)
    }

    /// The candidates that can still be used.
    pub(crate) fn open(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.ruled_out.len()).filter(|&candidate| self.is_open(candidate))
    }

    /// The open candidates that hold this value.
    pub(crate) fn open_with(&self, value: usize) -> impl Iterator<Item = usize> + '_ {
        self.holding[value].iter().map(|&candidate| candidate as usize).filter(|&candidate| self.is_open(candidate))
    }

    /// Sets the items of an open candidate aside.
    pub(crate) fn take(&mut self, candidate: usize) {
        members(&self.candidates.triples()[candidate]).for_each(|(value, copies)| self.left[value] -= copies);
    }

    /// Splits this case on a value of which a copy is left. Any partition uses some open candidate that holds the
    /// value, and one of those that it uses comes first in the list. So each such candidate gets a case, in which it is
    /// taken and the candidates before it are ruled out.
    pub(crate) fn cases(self, value: usize) -> impl Iterator<Item = (usize, Self)> {
        let mut choices = self.open_with(value).collect::<Vec<_>>().into_iter();
        let mut later = Some(self);
        std::iter::from_fn(move || {
            let (candidate, mut case) = (choices.next()?, later.take()?);
            // The remainder is cloned only if another case follows, so a forced triple needs no clone.
            if choices.len() > 0 {
                later.insert(case.clone()).ruled_out[candidate] = true;
            }
            case.take(candidate);
            Some((candidate, case))
        })
    }
}
