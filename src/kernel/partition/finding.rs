//! The answer to an instance, and the checked evidence that gives it.

use std::fmt;

use super::{Cases, Counting, Partition, Proof};

/// Whether the items split into triples that each sum to K.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// A partition was found and checked.
    Yes,
    /// A refutation was found and checked.
    No,
    /// A limit was reached first.
    Unknown,
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Answer::Yes => "yes",
            Answer::No => "no",
            Answer::Unknown => "unknown",
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Finding {
    Yes(Partition),
    No(Refutation),
}

#[derive(Clone, Debug)]
pub(crate) enum Refutation {
    Counting(Counting),
    Cases(Cases),
    Proof(Proof),
}

impl Finding {
    pub(crate) fn answer(&self) -> Answer {
        match self {
            Finding::Yes(_) => Answer::Yes,
            Finding::No(_) => Answer::No,
        }
    }
}
