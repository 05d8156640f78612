//! Results as text, JSON and drawings. Nothing here decides anything.

pub(crate) mod drawing;
pub(crate) mod escape;
pub(crate) mod json;
pub(crate) mod reports;
pub(crate) mod text;
pub(crate) mod tree_json;
pub(crate) mod tree_reports;
pub(crate) mod words;

pub(crate) use escape::printable;
