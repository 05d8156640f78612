//! The lesson: the proof, told on one instance.
//!
//! A verdict becomes a `subject`. Its `facts` fill in each `template` of the `prose`, which `parse` reads into a
//! document, with a `picture` for each step. `page` has the HTML format's style and script.

mod comments;
mod facts;
pub(crate) mod page;
mod parse;
mod picture;
mod prose;
mod subject;
mod template;
#[cfg(test)]
mod tests;

pub(crate) use picture::tree_picture;
pub(crate) use prose::Prose;

use std::time::Duration;

use crate::render::document::{Document, Format, Layout};
use crate::verify::Verdict;
use subject::Subject;

const TITLE: &str = "Why the best order of summation is hard to find";
const SOURCE: &str = "After M.-Y. Kao and J. Wang, Linear-time approximation algorithms for computing numerical \
                      summation with provably small errors, SIAM J. Comput. 29(5), 2000.";

/// What is wrong with a lecturer's own templates.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ProseError {
    #[error("{0}")]
    Invalid(String),
    #[error("{name} was not filled in within {patience:?}")]
    Slow { name: &'static str, patience: Duration },
}

pub(crate) struct Lesson {
    pub(crate) document: Document,
    /// Warnings for the lecturer about their own templates.
    pub(crate) notices: Vec<String>,
}

/// The lesson on the instance of this name. Its words depend a little on the format that it is meant for.
pub(crate) fn lesson(name: &str, verdict: &Verdict, prose: &Prose, format: Format) -> Result<Lesson, ProseError> {
    let subject = Subject::new(verdict);
    let markdown = prose.filled(&facts::facts(&subject, format))?;
    let (parts, link_notices) = parse::parts(&markdown, &|name| picture::draw(name, &subject))?;
    let (assets, notices) = (page::assets(&subject), prose.notice().into_iter().chain(link_notices).collect());
    let (title, name, source) = (TITLE.into(), name.into(), Some(SOURCE));
    let document = Document { title, about: "Instance", name, parts, source, layout: Layout::Slides, assets };
    Ok(Lesson { document, notices })
}
