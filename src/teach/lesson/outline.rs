//! The names by which the lesson's tests know a document.

use super::{Format, Prose, ProseError, Subject};
pub(super) use crate::render::document::{Block, Document as Lesson, Style, styled as label};

pub(super) fn outline(name: &str, subject: &Subject<'_>, prose: &Prose, format: Format) -> Result<Lesson, ProseError> {
    super::lesson(name, subject.verdict, prose, format).map(|lesson| lesson.document)
}

impl Format {
    pub(super) fn write(self, lesson: &Lesson, _: &Subject<'_>) -> String {
        lesson.write(self)
    }
}
