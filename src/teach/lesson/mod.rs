//! The lesson: the proof, told on one instance.
//!
//! A verdict becomes a `subject`. Its `facts` fill in the templates of `prose`, which `parse` reads into an
//! `outline`, with a `picture` for each step. Each `format` writes that out. The files under `page/` are the HTML
//! format's style and script.

mod facts;
mod format;
mod outline;
mod parse;
mod picture;
mod prose;
mod subject;
#[cfg(test)]
mod tests;

pub(crate) use format::Format;
pub(crate) use prose::Prose;

use crate::verify::Verdict;
use outline::Lesson;
use subject::Subject;

/// What is wrong with a lecturer's own templates.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct ProseError(String);

fn outline(name: &str, subject: &Subject<'_>, prose: &Prose, format: Format) -> Result<Lesson, ProseError> {
    let markdown = prose.filled(&facts::facts(subject, format))?;
    let parts = parse::parts(&markdown, &|name| picture::draw(name, subject))?;
    Ok(Lesson { name: name.into(), parts })
}

/// The whole lesson on the instance of this name.
pub(crate) fn write(name: &str, verdict: &Verdict, prose: &Prose, format: Format) -> Result<String, ProseError> {
    let subject = Subject::new(verdict);
    Ok(format.write(&outline(name, &subject, prose, format)?, &subject))
}
