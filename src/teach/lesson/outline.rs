//! A lesson as parts, steps and blocks, before it has a format. All of its text is plain; each format escapes it.

use super::picture::Picture;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Words,
    Math,
    Code,
}

#[derive(Clone, Debug)]
pub(super) struct Span {
    pub(super) text: String,
    pub(super) style: Style,
    pub(super) strong: bool,
}

pub(super) type Line = Vec<Span>;

/// A picture's label, in which dollar signs enclose mathematics.
pub(super) fn label(text: &str) -> Line {
    let styled = text.split('$').zip([Style::Words, Style::Math].into_iter().cycle());
    styled.map(|(text, style)| Span { text: text.into(), style, strong: false }).collect()
}

pub(super) fn unstyled(line: &[Span]) -> String {
    line.iter().map(|span| span.text.as_str()).collect()
}

pub(super) struct Choice {
    pub(super) is_right: bool,
    pub(super) text: Line,
    pub(super) why: Line,
}

pub(super) enum Block {
    Paragraph(Line),
    /// Where a what-if departs from the proof.
    Warning(Line),
    /// Displayed mathematics, a line each.
    Formulas(Vec<String>),
    List {
        numbered: bool,
        items: Vec<Line>,
    },
    /// The first row is the header, and may be blank.
    Table(Vec<Vec<Line>>),
    Question {
        text: Line,
        choices: Vec<Choice>,
    },
}

/// A step's picture.
pub(super) struct Figure {
    /// Also the name of the exercise that the page's script makes of it.
    pub(super) name: String,
    pub(super) picture: Picture,
    pub(super) caption: Line,
    /// What the reader of the page can do with it.
    pub(super) prompt: Line,
}

pub(super) struct Step {
    pub(super) number: usize,
    pub(super) title: String,
    pub(super) blocks: Vec<Block>,
    pub(super) figure: Option<Figure>,
}

pub(super) struct Part {
    pub(super) title: String,
    /// Stays in sight during the part.
    pub(super) reminder: Line,
    pub(super) steps: Vec<Step>,
}

pub(super) struct Lesson {
    /// The instance's name, as the user wrote it.
    pub(super) name: String,
    pub(super) parts: Vec<Part>,
}

impl Lesson {
    pub(super) const TITLE: &'static str = "Why the best order of summation is hard to find";
    /// For the formats that draw with characters.
    pub(super) const DARK: &'static str = "In the pictures, ◀ marks what the words call dark.";
    pub(super) const SOURCE: &'static str = "After M.-Y. Kao and J. Wang, Linear-time approximation algorithms for \
                                             computing numerical summation with provably small errors, SIAM J. \
                                             Comput. 29(5), 2000.";
}

/// The right choices of a step's questions, for the formats that cannot mark them.
pub(super) fn answer_key(step: &Step) -> Vec<(char, &Line)> {
    let choices = step.blocks.iter().filter_map(|block| match block {
        Block::Question { choices, .. } => Some(choices),
        _ => None,
    });
    let lettered = choices.flat_map(|choices| ('a'..).zip(choices));
    lettered.filter(|(_, choice)| choice.is_right).map(|(letter, choice)| (letter, &choice.why)).collect()
}
