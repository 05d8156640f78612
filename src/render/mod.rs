//! Results as text, JSON and drawings. Nothing here decides anything.

mod argument;
#[cfg(feature = "cli")]
pub(crate) mod coq;
#[cfg(feature = "cli")]
pub(crate) mod dimacs;
#[cfg(feature = "cli")]
pub(crate) mod document;
pub(crate) mod drawing;
pub(crate) mod escape;
#[cfg(feature = "cli")]
pub(crate) mod json;
pub(crate) mod math;
#[cfg(feature = "cli")]
mod reason;
#[cfg(feature = "cli")]
pub(crate) mod reports;
#[cfg(feature = "cli")]
pub(crate) mod suite;
#[cfg(feature = "cli")]
pub(crate) mod sweep;
#[cfg(feature = "cli")]
pub(crate) mod text;
#[cfg(feature = "cli")]
pub(crate) mod tree_json;
#[cfg(feature = "cli")]
pub(crate) mod tree_reports;
#[cfg(feature = "cli")]
pub(crate) mod waste;
pub(crate) mod words;

#[cfg(feature = "cli")]
pub(crate) use escape::printable;
