//! A picture as plain shapes, which the SVG and TikZ writers both draw. The unit is a pixel, and y runs downwards.

/// A point, as x and y.
pub(crate) type Point = (f64, f64);

/// What a shape stands for. Each writer has a colour for each tone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Plain,
    /// In the background. A faint line is dashed.
    Faint,
    /// An item, or any positive number.
    Item,
    /// The counterweight −H, or any negative number.
    Weight,
    /// The slack h.
    Slack,
    Gadget,
    /// Dark, so that it stands out without colour too.
    Marked,
    #[cfg(feature = "cli")]
    Good,
}

/// Which part of a label stands at its point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

/// The typeface of a label, which also says how its text is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Face {
    /// The project's own words, in which dollar signs enclose mathematics.
    Prose,
    /// Bold, and shown as it is written, so it may hold a user's text.
    Title,
    /// Of fixed width, and shown as it is written.
    Typewriter,
}

pub(crate) enum Form {
    /// A rectangle, from its upper left corner.
    Block { width: f64, height: f64 },
    /// Straight strokes, each from the end of the one before. An arrow has its head on the last.
    Line { strokes: Vec<Point>, is_arrow: bool },
    /// One line of text, from the middle of its height.
    Label { text: String, anchor: Anchor, face: Face },
}

pub(crate) struct Shape {
    pub(crate) at: Point,
    pub(crate) form: Form,
    pub(crate) tone: Tone,
    pub(crate) tags: Tags,
}

/// What a page's script needs to know of a shape.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Tags {
    /// The shapes of one group light up together.
    pub(crate) group: Option<usize>,
    /// How many times the reader must advance within the slide before the shape appears.
    pub(crate) stage: usize,
}

#[derive(Default)]
pub(crate) struct Scene {
    pub(crate) width: f64,
    pub(crate) height: f64,
    /// Later shapes cover earlier ones.
    pub(crate) shapes: Vec<Shape>,
    /// The same picture in characters, for a terminal.
    #[cfg(feature = "cli")]
    pub(crate) text: String,
    /// The same picture in sentences, for a screen reader.
    pub(crate) description: String,
    /// The tags of the shapes that are drawn next.
    pub(crate) tags: Tags,
}

impl Scene {
    pub(crate) fn new(width: f64, height: f64) -> Self {
        Scene { width, height, ..Scene::default() }
    }

    fn add(&mut self, at: Point, form: Form, tone: Tone) {
        self.shapes.push(Shape { at, form, tone, tags: self.tags });
    }

    pub(crate) fn block(&mut self, at: Point, width: f64, height: f64, tone: Tone) {
        self.add(at, Form::Block { width, height }, tone);
    }

    pub(super) fn line(&mut self, points: &[Point], is_arrow: bool, tone: Tone) {
        let strokes = points.windows(2).map(|ends| (ends[1].0 - ends[0].0, ends[1].1 - ends[0].1)).collect();
        if let Some(&start) = points.first() {
            self.add(start, Form::Line { strokes, is_arrow }, tone);
        }
    }

    pub(crate) fn polyline(&mut self, points: &[Point], tone: Tone) {
        self.line(points, false, tone);
    }

    pub(super) fn label_in(&mut self, face: Face, at: Point, anchor: Anchor, text: &str, tone: Tone) {
        self.add(at, Form::Label { text: text.into(), anchor, face }, tone);
    }

    /// Draws one line of text, in which dollar signs enclose mathematics. `tone` is the tone of what lies under it.
    pub(crate) fn label(&mut self, at: Point, anchor: Anchor, text: &str, tone: Tone) {
        self.label_in(Face::Prose, at, anchor, text, tone);
    }

    /// Adds words to the description, with a full stop unless they already end in punctuation.
    pub(crate) fn describe(&mut self, words: &str) {
        let words = words.replace('$', "").split_whitespace().collect::<Vec<_>>().join(" ");
        if words.is_empty() {
            return;
        }
        let space = if self.description.is_empty() { "" } else { " " };
        let stop = if words.ends_with(['.', ',', ':', ';', '?', '!']) { "" } else { "." };
        self.description += &format!("{space}{words}{stop}");
    }
}

/// The text of a label in a writer's own format. `words` writes plain text in that format, and `math` a formula.
pub(super) fn lettering(text: &str, face: Face, words: fn(&str) -> String, math: fn(&str) -> String) -> String {
    match face {
        Face::Prose => text.split('$').zip([words, math].into_iter().cycle()).map(|(run, write)| write(run)).collect(),
        Face::Title | Face::Typewriter => words(text),
    }
}
