//! Addition trees over any list of numbers. Nothing here knows of 3-PARTITION.

mod bound;
mod builder;
#[cfg(feature = "cli")]
mod compare;
mod float;
mod greedy;
mod grouped;
mod huffman;
mod lp;
mod matching;
mod method;
mod optimal;
mod queue;
mod refined;
mod summands;
#[cfg(test)]
mod tests;
mod tuning;

#[cfg(feature = "cli")]
pub(crate) use bound::{LowerBound, Source, best_bound};
pub(crate) use builder::Builder;
#[cfg(feature = "cli")]
pub(crate) use compare::{Comparison, Guarantee, Precision, Trial, compare, quick_optimum};
pub(crate) use method::build_within;
pub use method::{BuildError, Method, Summation, build_tree};
#[cfg(feature = "cli")]
pub(crate) use optimal::search;
pub(crate) use optimal::{Searched, search_against};
