//! The lesson in each of its formats.

mod html;
mod latex;
mod markdown;
mod plain;
mod script;
mod svg;
mod tikz;

use super::outline::Lesson;
use super::subject::Subject;
use crate::render::math;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Format {
    Text,
    Markdown,
    Html,
    Latex,
}

impl Format {
    pub(super) fn write(self, lesson: &Lesson, subject: &Subject<'_>) -> String {
        match self {
            Format::Text => plain::plain(lesson),
            Format::Markdown => markdown::markdown(lesson),
            Format::Html => html::html(lesson, &script::data(subject)),
            Format::Latex => latex::latex(lesson),
        }
    }
}
