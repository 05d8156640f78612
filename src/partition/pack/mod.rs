//! Finders of partitions. None of them can show a no.

mod beam;
mod local_search;

pub(super) use beam::Beam;
pub(super) use local_search::LocalSearch;
