//! Tests of the `addtree` binary. Those that need outside tools or public data are ignored by default;
//! `.ci/run` runs them.

mod approximations;
mod coq;
#[cfg(unix)]
mod docs;
mod engines;
mod files;
mod lesson;
mod outside_answers;
mod outside_tools;
mod prose;
mod public_data;
mod reading;
mod suites;
mod support;
mod teaching;
mod verdicts;
