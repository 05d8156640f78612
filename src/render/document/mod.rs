//! A document as parts, steps and blocks, and its four writers. The lesson and the pages of homework are documents.
//!
//! All the text in a document is plain, and each writer escapes it. So a user's text stays text in every format.

mod html;
mod latex;
mod line;
mod markdown;
mod plain;
#[cfg(test)]
mod tests;

pub(crate) use html::{Assets, bundle};
pub(crate) use line::{Line, Span, Style, styled, unstyled};

use itertools::Itertools;

use super::drawing::Scene;

/// A format that a document can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Format {
    Text,
    Markdown,
    Html,
    Latex,
}

impl Format {
    /// The ending of a file's name, without its dot.
    pub(crate) fn ending(self) -> &'static str {
        match self {
            Format::Text => "txt",
            Format::Markdown => "md",
            Format::Html => "html",
            Format::Latex => "tex",
        }
    }

    /// Whether the format can show every character of `text`.
    pub(crate) fn can_show(self, text: &str) -> bool {
        self != Format::Latex || latex::has_every_character(text)
    }
}

/// One of the answers that a question offers.
pub(crate) struct Choice {
    pub(crate) is_right: bool,
    pub(crate) text: Line,
    /// Why it is right or wrong.
    pub(crate) why: Line,
}

pub(crate) enum Block {
    Paragraph(Line),
    /// A paragraph that stands out because something is amiss.
    Warning(Line),
    /// Displayed mathematics, a line each.
    Formulas(Vec<String>),
    List {
        /// The number of the first item. Without one the items have bullets.
        start: Option<u64>,
        items: Vec<Vec<Block>>,
    },
    /// A table by rows. The first row is the header, and may be blank.
    Table(Vec<Vec<Line>>),
    /// Numbers, each under its name, in a row that breaks where the page ends.
    Named(Vec<(String, String)>),
    /// A question with answers to choose from.
    Question {
        text: Line,
        choices: Vec<Choice>,
    },
    /// A box to type in, which the page's script finds by its `id`. Only HTML shows it.
    TextBox {
        id: String,
        label: Line,
    },
}

impl Block {
    /// A list with bullets, whose items are a line each.
    pub(crate) fn bullets(items: impl IntoIterator<Item = Line>) -> Self {
        Block::List { start: None, items: items.into_iter().map(|line| vec![Block::Paragraph(line)]).collect() }
    }
}

/// One drawing, laid out twice.
pub(crate) struct Picture {
    /// For a slide or a page.
    pub(crate) wide: Scene,
    /// For a phone.
    pub(crate) narrow: Scene,
}

/// A step's picture, with the words that go with it.
pub(crate) struct Figure {
    /// The page's script knows the figure by this name, and may make an exercise of it.
    pub(crate) name: String,
    pub(crate) picture: Picture,
    pub(crate) caption: Line,
    /// Tells the reader what to do in that exercise.
    pub(crate) prompt: Line,
}

/// What stands under one heading: a step of the lesson, a question of a sheet, or a student's solutions in the key.
pub(crate) struct Step {
    /// The lesson numbers its steps, so that its words can refer to them.
    pub(crate) number: Option<usize>,
    pub(crate) title: String,
    pub(crate) blocks: Vec<Block>,
    pub(crate) figure: Option<Figure>,
}

impl Step {
    /// The title, after the number if there is one.
    fn heading(&self) -> String {
        self.number.map_or(self.title.clone(), |number| format!("{number}. {}", self.title))
    }

    /// The right choices of the step's questions, with their reasons, for the formats in which a reader cannot click on
    /// a choice. `write` puts a line of text into the format.
    fn answer_key(&self, write: fn(&[Span]) -> String) -> Option<String> {
        let questions = self.blocks.iter().filter_map(|block| match block {
            Block::Question { choices, .. } => Some(choices),
            _ => None,
        });
        let right = questions.flat_map(|choices| ('a'..).zip(choices)).filter(|(_, choice)| choice.is_right);
        let key = right.map(|(letter, choice)| format!("({letter}) {}", write(&choice.why))).join(" ");
        (!key.is_empty()).then_some(key)
    }
}

/// A run of steps.
pub(crate) struct Part {
    /// Empty in a document that is not divided into parts.
    pub(crate) title: String,
    /// A line that stays in sight on each of the part's slides.
    pub(crate) reminder: Line,
    pub(crate) steps: Vec<Step>,
}

/// How HTML and LaTeX arrange the steps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    /// A step's picture stands beside its words. HTML has a map of the steps, and the controls of a slide show.
    Slides,
    /// Everything stands in one column.
    Column,
}

pub(crate) struct Document {
    pub(crate) title: String,
    /// What kind of thing `name` names, such as "Instance" or "Student".
    pub(crate) about: &'static str,
    pub(crate) name: String,
    pub(crate) parts: Vec<Part>,
    /// The work that the document draws on, to be credited at its end.
    pub(crate) source: Option<&'static str>,
    pub(crate) layout: Layout,
    pub(crate) assets: Assets,
}

impl Document {
    pub(crate) fn write(&self, format: Format) -> String {
        match format {
            Format::Text => plain::plain(self),
            Format::Markdown => markdown::markdown(self),
            Format::Html => html::html(self),
            Format::Latex => latex::latex(self),
        }
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = &Step> {
        self.parts.iter().flat_map(|part| &part.steps)
    }

    /// The sentence that explains ◀, if any picture's text version has that mark. The text and Markdown formats show
    /// it.
    fn legend(&self) -> Option<&'static str> {
        let mut figures = self.steps().flat_map(|step| &step.figure);
        let has_mark = figures.any(|figure| figure.picture.wide.text.contains('◀'));
        has_mark.then_some("In the pictures, ◀ marks what the words call dark.")
    }
}

/// What stands before each item of a list: its number and a full stop, or `bullet`.
fn markers(start: Option<u64>, bullet: &str) -> impl Iterator<Item = String> {
    (0..).map(move |place| start.map_or(bullet.into(), |start| format!("{}.", start + place)))
}

/// `text` with `marker` before its first line, and as many spaces before each other line that is not empty.
fn hanging(marker: &str, text: &str) -> String {
    let indent = " ".repeat(marker.len());
    let mut lines = text.lines();
    let first = format!("{marker}{}", lines.next().unwrap_or_default());
    let others = lines.map(|line| if line.is_empty() { String::new() } else { format!("{indent}{line}") });
    [first].into_iter().chain(others).join("\n")
}
