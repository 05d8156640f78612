//! What the lesson's pictures are drawn with: the shared scene, and numbers made fit to draw.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

pub(crate) use crate::render::drawing::{Anchor, Entry, Form, LINE, Scene, Shape, Tags, Tone, width_of};
use crate::render::words::abridged;

/// A number as pictures show it.
pub(super) fn short(number: impl std::fmt::Display) -> String {
    let text = number.to_string();
    (if text.trim_start_matches('-').len() > 10 { abridged(text, 8) } else { text }).replace('-', "−")
}

/// `part` over `whole`, near enough to draw.
pub(super) fn share(part: &BigInt, whole: &BigInt) -> f64 {
    (part * 100_000u32 / whole).to_f64().unwrap_or(0.0) / 100_000.0
}
