//! Builds larger scenes for a page: wrapped text, scenes beside one another, and their version for a terminal.

use super::outline::{Entry, outline, spoken};
use super::scene::{Anchor, Point, Scene, Shape, Tags, Tone};

/// The distance between lines of a page's labels, which are 17 pixels high.
pub(crate) const LINE: f64 = 22.0;

/// A label's width in the widest of the common fonts.
pub(crate) fn width_of(text: &str) -> f64 {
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
    /// Centred lines of text, no wider than `width`.
    pub(crate) fn words(text: &str, width: f64) -> Self {
        let lines = broken(text, width);
        let mut scene = Scene::new(lines.iter().map(|line| width_of(line)).fold(0.0, f64::max), 0.0);
        scene.height = scene.paragraph((scene.width / 2.0, 0.0), Anchor::Middle, text, width);
        scene.say(text);
        scene
    }

    pub(crate) fn stroke(&mut self, from: Point, to: Point, tone: Tone) {
        self.polyline(&[from, to], tone);
    }

    pub(crate) fn arrow(&mut self, from: Point, to: Point, tone: Tone) {
        self.line(&[from, to], true, tone);
    }

    /// Lines of text from `top` downwards. Returns their height.
    pub(crate) fn paragraph(&mut self, (x, top): Point, anchor: Anchor, text: &str, width: f64) -> f64 {
        let lines = broken(text, width);
        for (row, line) in lines.iter().enumerate() {
            self.label((x, top + (row as f64 + 0.5) * LINE), anchor, line, Tone::Plain);
        }
        lines.len() as f64 * LINE
    }

    /// Draws a block with `text` in its middle. Text that is too wide is cut to `…` and at most its last three
    /// characters, or left out if even that does not fit.
    pub(crate) fn tile(&mut self, (x, y): Point, width: f64, height: f64, text: &str, tone: Tone) {
        self.block((x, y), width, height, tone);
        let last_digits = (1..4)
            .rev()
            .map(|digits| format!("…{}", &text[text.ceil_char_boundary(text.len().saturating_sub(digits))..]));
        if let Some(text) = [text.to_string()].into_iter().chain(last_digits).find(|text| width_of(text) <= width) {
            self.label((x + width / 2.0, y + height / 2.0), Anchor::Middle, &text, tone);
        }
    }

    /// Adds a line to the version for a terminal, and the same words to the description.
    pub(crate) fn say(&mut self, line: &str) {
        self.say_apart(line, &line.replace('◀', "marked"));
    }

    /// Adds a line that is drawn in characters to the version for a terminal, and its meaning to the description.
    pub(crate) fn say_apart(&mut self, drawn: &str, meaning: &str) {
        self.text += &format!("{}\n", drawn.replace('$', "").trim_end());
        self.describe(meaning);
    }

    /// Adds a tree's outline to the version for a terminal, and its additions to the description.
    pub(crate) fn say_tree<N: Copy>(&mut self, root: N, entry: impl Fn(N) -> Entry<N>) {
        self.say_apart(&outline(root, &entry), &spoken(root, &entry));
    }

    /// The scene without its terminal text and its description, for a part of a picture that the caller describes.
    pub(crate) fn silent(self) -> Self {
        Scene { text: String::new(), description: String::new(), ..self }
    }

    /// Draws `other` with its upper left corner at this point, and appends its terminal text and its description.
    pub(crate) fn place(&mut self, other: Scene, (x, y): Point) {
        let stage = self.tags.stage;
        let moved = |Shape { at, form, tone, tags }| Shape {
            at: (at.0 + x, at.1 + y),
            form,
            tone,
            tags: Tags { stage: stage.max(tags.stage), ..tags },
        };
        self.shapes.extend(other.shapes.into_iter().map(moved));
        self.text += &other.text;
        self.describe(&other.description);
    }

    /// The same scene, which a slide hides until the reader has advanced `stage` times.
    pub(crate) fn after(mut self, stage: usize) -> Self {
        self.shapes.iter_mut().for_each(|shape| shape.tags.stage = stage);
        self
    }

    /// The scenes one below another, centred.
    pub(crate) fn column(scenes: impl IntoIterator<Item = Scene>, gap: f64) -> Self {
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

    /// The scenes side by side where `width` has room for that, and otherwise one below another.
    pub(crate) fn panels(scenes: Vec<Scene>, width: f64) -> Self {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_keep_their_words_in_order_unless_silenced() {
        let mut bars = Scene::new(10.0, 10.0);
        bars.say_apart("███ $a$", "$a$ fills a third");
        let parts = [Scene::words("Is it full?", 200.0), Scene::words("Unsaid", 200.0).silent(), bars];
        let whole = Scene::column(parts, 0.0);
        assert_eq!(whole.text, "Is it full?\n███ a\n");
        assert_eq!(whole.description, "Is it full? a fills a third.");
    }
}
