//! Finders of partitions. None of them can show a no.

mod beam;
mod closest;
mod funnel;
mod local_search;

pub(super) use beam::Beam;
pub(crate) use closest::closest_grouping;
pub(super) use funnel::Funnel;
pub(super) use local_search::LocalSearch;
