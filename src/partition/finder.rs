//! Who found an answer.

use crate::kernel::partition::Finding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finder {
    Sat,
    Counting,
    Lp,
    Modular,
    Cases,
    Funnel,
    LocalSearch,
    Beam,
    /// Another solver, whose model or proof was given to us.
    Outside,
}

impl Finder {
    /// The value of the JSON key `engine`.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Finder::Sat => "sat",
            Finder::Counting => "counting",
            Finder::Lp => "lp",
            Finder::Modular => "modular",
            Finder::Cases => "cases",
            Finder::Funnel => "funnel",
            Finder::LocalSearch => "local-search",
            Finder::Beam => "beam",
            Finder::Outside => "outside",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) finder: Finder,
    pub(crate) finding: Finding,
}
