//! Shapes on a canvas, which SVG and TikZ both draw. The unit is a pixel, and y runs downwards.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::render::words::abridged;

/// The distance between lines of text, which is 17 pixels high.
pub(super) const LINE: f64 = 22.0;

/// What a shape stands for. Each format has colours of these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Plain,
    Faint,
    Item,
    Weight,
    Slack,
    Gadget,
    /// Dark, so that it stands out without colour too.
    Marked,
    Good,
}

impl Tone {
    pub(crate) fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

pub(crate) enum Form {
    /// From its upper left corner.
    Block { width: f64, height: f64 },
    /// From its start. A faint one is dashed.
    Stroke { dx: f64, dy: f64, arrow: bool },
    /// From the middle of its height. Dollar signs enclose mathematics.
    Label { text: String, anchor: Anchor },
}

pub(crate) struct Shape {
    pub(crate) at: (f64, f64),
    pub(crate) form: Form,
    pub(crate) tone: Tone,
    pub(crate) tags: Tags,
}

/// What the page's script needs to know of a shape.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Tags {
    /// The shapes of one group light up together.
    pub(crate) group: Option<usize>,
    /// How often the reader steps on before it appears.
    pub(crate) stage: usize,
}

#[derive(Default)]
pub(crate) struct Scene {
    pub(crate) width: f64,
    pub(crate) height: f64,
    pub(crate) shapes: Vec<Shape>,
    /// The same picture for a terminal.
    pub(crate) text: String,
    /// For the shapes that are drawn next.
    pub(super) tags: Tags,
}

/// A label's width in the widest of the common fonts.
pub(super) fn width_of(text: &str) -> f64 {
    let advance = |c: char| match c {
        '$' => 0.0,
        ' ' | ',' | '.' | ':' | '′' | '″' | '/' | '·' | 'i' | 'l' | 'j' | 'f' | 't' | 'r' => 6.0,
        '(' | ')' | '₀'..='₉' | '²' => 7.0,
        '+' | '−' | '=' | '<' | '>' | '⇒' | '⇐' | 'H' | 'w' | 'D' | 'N' => 14.0,
        'W' | 'm' | '…' => 17.0,
        _ => 10.8,
    };
    text.chars().map(advance).sum()
}

/// A number as pictures show it.
pub(super) fn short(number: impl std::fmt::Display) -> String {
    let text = number.to_string();
    (if text.trim_start_matches('-').len() > 10 { abridged(text, 8) } else { text }).replace('-', "−")
}

/// `part` over `whole`, near enough to draw.
pub(super) fn share(part: &BigInt, whole: &BigInt) -> f64 {
    (part * 100_000u32 / whole).to_f64().unwrap_or(0.0) / 100_000.0
}

/// Breaks a label into lines, at spaces outside its mathematics.
fn broken(text: &str, width: f64) -> Vec<String> {
    let mut in_math = false;
    let is_break = |c: char| {
        in_math ^= c == '$';
        c == ' ' && !in_math
    };
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(is_break) {
        match lines.last_mut().filter(|line| width_of(line) + width_of(word) + 6.0 <= width) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.into()),
        }
    }
    lines
}

impl Scene {
    pub(super) fn new(width: f64, height: f64) -> Self {
        Scene { width, height, ..Scene::default() }
    }

    /// Centred lines of text, no wider than `width`.
    pub(super) fn words(text: &str, width: f64) -> Self {
        let lines = broken(text, width);
        let mut scene = Scene::new(lines.iter().map(|line| width_of(line)).fold(0.0, f64::max), 0.0);
        scene.height = scene.paragraph((scene.width / 2.0, 0.0), Anchor::Middle, text, width);
        scene.say(text);
        scene
    }

    fn add(&mut self, at: (f64, f64), form: Form, tone: Tone) {
        self.shapes.push(Shape { at, form, tone, tags: self.tags });
    }

    pub(super) fn block(&mut self, at: (f64, f64), width: f64, height: f64, tone: Tone) {
        self.add(at, Form::Block { width, height }, tone);
    }

    pub(super) fn stroke(&mut self, from: (f64, f64), to: (f64, f64), tone: Tone) {
        self.add(from, Form::Stroke { dx: to.0 - from.0, dy: to.1 - from.1, arrow: false }, tone);
    }

    pub(super) fn arrow(&mut self, from: (f64, f64), to: (f64, f64), tone: Tone) {
        self.add(from, Form::Stroke { dx: to.0 - from.0, dy: to.1 - from.1, arrow: true }, tone);
    }

    /// The tone is that of what lies under the label.
    pub(super) fn label(&mut self, at: (f64, f64), anchor: Anchor, text: &str, tone: Tone) {
        self.add(at, Form::Label { text: text.into(), anchor }, tone);
    }

    /// Lines of text from `top` downwards. Returns their height.
    pub(super) fn paragraph(&mut self, (x, top): (f64, f64), anchor: Anchor, text: &str, width: f64) -> f64 {
        let lines = broken(text, width);
        for (row, line) in lines.iter().enumerate() {
            self.label((x, top + (row as f64 + 0.5) * LINE), anchor, line, Tone::Plain);
        }
        lines.len() as f64 * LINE
    }

    /// A block with one line in its middle, or with as much of the line's end as fits.
    pub(super) fn tile(&mut self, (x, y): (f64, f64), width: f64, height: f64, text: &str, tone: Tone) {
        self.block((x, y), width, height, tone);
        let last_digits = (1..4)
            .rev()
            .map(|digits| format!("…{}", &text[text.ceil_char_boundary(text.len().saturating_sub(digits))..]));
        if let Some(text) = [text.to_string()].into_iter().chain(last_digits).find(|text| width_of(text) <= width) {
            self.label((x + width / 2.0, y + height / 2.0), Anchor::Middle, &text, tone);
        }
    }

    /// Adds a line to the version for a terminal.
    pub(super) fn say(&mut self, line: &str) {
        self.text += &format!("{}\n", line.replace('$', "").trim_end());
    }

    pub(super) fn place(&mut self, other: Scene, (x, y): (f64, f64)) {
        let stage = self.tags.stage;
        let moved = |Shape { at, form, tone, tags }| Shape {
            at: (at.0 + x, at.1 + y),
            form,
            tone,
            tags: Tags { stage: stage.max(tags.stage), ..tags },
        };
        self.shapes.extend(other.shapes.into_iter().map(moved));
        self.text += &other.text;
    }

    /// Hidden until the reader has stepped on this often.
    pub(super) fn after(mut self, stage: usize) -> Self {
        self.shapes.iter_mut().for_each(|shape| shape.tags.stage = stage);
        self
    }

    /// One below another, centred.
    pub(super) fn column(scenes: impl IntoIterator<Item = Scene>, gap: f64) -> Self {
        let scenes: Vec<Scene> = scenes.into_iter().collect();
        let mut whole = Scene::new(scenes.iter().map(|scene| scene.width).fold(0.0, f64::max), -gap);
        for scene in scenes {
            let at = ((whole.width - scene.width) / 2.0, whole.height + gap);
            whole.height += gap + scene.height;
            if gap > LINE && !whole.text.is_empty() {
                whole.say("");
            }
            whole.place(scene, at);
        }
        whole
    }

    /// Side by side where `width` has room for that, and otherwise one below another.
    pub(super) fn panels(scenes: Vec<Scene>, width: f64) -> Self {
        let spare = width - scenes.iter().map(|scene| scene.width).sum::<f64>();
        let gap = (spare / (scenes.len() as f64 - 1.0).max(1.0)).min(64.0);
        if gap < 12.0 {
            return Scene::column(scenes, 30.0);
        }
        let mut whole = Scene::new(-gap, scenes.iter().map(|scene| scene.height).fold(0.0, f64::max));
        for scene in scenes {
            let at = (whole.width + gap, 0.0);
            whole.width += gap + scene.width;
            if !whole.text.is_empty() {
                whole.say("");
            }
            whole.place(scene, at);
        }
        whole
    }
}
