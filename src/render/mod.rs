//! Results as text, JSON, drawings and lessons. Nothing here decides anything.

pub(crate) mod drawing;
mod escape;
pub(crate) mod json;
pub(crate) mod lesson;
pub(crate) mod reports;
mod text;
pub(crate) mod tree_reports;

pub(crate) use escape::printable;
