//! Finders for 3-PARTITION, and generators of instances. Whatever they find goes to a checker in the kernel.

mod choice;
mod engine;
#[cfg(feature = "cli")]
mod enumerate;
mod generate;
#[cfg(feature = "cli")]
mod outside;
mod pack;
mod refute;
mod sat;
mod schedule;
mod solve;
mod tuning;
mod turns;

pub use engine::Engine;
pub(crate) use engine::{Finder, Found};
#[cfg(feature = "cli")]
pub(crate) use enumerate::all_instances;
#[cfg(any(test, feature = "cli"))]
pub(crate) use generate::Generator;
pub use generate::{GenerateError, Kind, generate};
#[cfg(feature = "cli")]
pub(crate) use outside::{OutsideAnswer, OutsideError, is_binary_proof};
pub(crate) use pack::closest_grouping;
pub(crate) use refute::{Argument, Family, Gist, Share, Split};
#[cfg(feature = "cli")]
pub(crate) use schedule::any_analysis;
pub(crate) use solve::decide;
pub use solve::{Decision, solve};
