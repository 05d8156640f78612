//! Finders for 3-PARTITION, and generators of instances. Whatever they find goes to a checker in the kernel.

mod choice;
mod engine;
mod enumerate;
mod generate;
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
pub(crate) use enumerate::all_instances;
pub(crate) use generate::Generator;
pub use generate::{GenerateError, Kind, generate};
pub(crate) use outside::{OutsideAnswer, OutsideError, is_binary_proof};
pub(crate) use pack::closest_grouping;
pub(crate) use refute::{Argument, Family, Gist, Share, Split};
pub(crate) use schedule::any_analysis;
pub(crate) use solve::decide;
pub use solve::{Decision, solve};
