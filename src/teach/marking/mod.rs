//! Marks one answer as a person wrote it. `check` and `homework mark` share this.

mod miscount;
mod sum;
mod triples;

pub(crate) use sum::{ADD_PADDING, mark_sum};
pub(crate) use triples::{mark_groups, mark_split};
