//! What the lesson's pictures are drawn with: the shared scene, and numbers made fit to draw.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

pub(super) use crate::render::drawing::{Anchor, Entry, LINE, Scene, Tags, Tone, width_of};
use crate::render::words::abridged;

/// A number as pictures show it.
pub(super) fn short(number: impl std::fmt::Display) -> String {
    let text = number.to_string();
    (if text.trim_start_matches('-').len() > 10 { abridged(text, 8) } else { text }).replace('-', "−")
}

/// `part` divided by `whole`, to five decimal places, which is enough for drawing.
pub(super) fn share(part: &BigInt, whole: &BigInt) -> f64 {
    (part * 100_000u32 / whole).to_f64().unwrap_or(0.0) / 100_000.0
}

/// Scenes of one height side by side, in as many rows as `width` needs.
pub(super) fn flow(scenes: impl IntoIterator<Item = Scene>, width: f64) -> Scene {
    const GAP: f64 = 6.0;
    let (mut whole, mut x, mut y) = (Scene::default(), 0.0, 0.0);
    for scene in scenes {
        if x + scene.width > width {
            (x, y) = (0.0, y + scene.height + GAP);
        }
        let corner = (x, y);
        (whole.width, whole.height) = (whole.width.max(x + scene.width), y + scene.height);
        x += scene.width + GAP;
        whole.place(scene, corner);
    }
    whole
}
