//! A lesson as sections of blocks. All of its text is plain; each format escapes it.

use super::Lab;
use super::sections::Author;
use crate::render::drawing::Figure;
use crate::verify::Verdict;

pub(crate) enum Block {
    Paragraph(String),
    /// Displayed formulas, one a line.
    Formulas(Vec<String>),
    /// The first row is the header.
    Table(Vec<Vec<String>>),
    /// Statements, each with its name, whether it held, and the numbers behind that.
    Checks(Vec<crate::reduction::Check>),
    Figure(Figure),
}

pub(crate) struct Section {
    pub(crate) title: &'static str,
    pub(crate) blocks: Vec<Block>,
}

pub(crate) struct Lesson {
    /// The instance's name, as the user wrote it.
    pub(crate) name: String,
    pub(crate) sections: Vec<Section>,
    pub(crate) lab: Option<Lab>,
}

impl Lesson {
    pub(crate) const TITLE: &'static str = "Why the best order of summation is hard to find";
    pub(crate) const SOURCE: &'static str = "After M.-Y. Kao and J. Wang, Linear-time approximation algorithms for \
                                             computing numerical summation with provably small errors, SIAM J. \
                                             Comput. 29(5), 2000.";

    pub(crate) fn new(name: &str, verdict: &Verdict) -> Self {
        Lesson { name: name.into(), sections: Author::new(verdict).sections(), lab: Lab::new(verdict) }
    }
}
