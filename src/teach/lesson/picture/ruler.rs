//! Labelled bars over one number line.

use num_bigint::BigInt;

use super::scene::{Anchor, LINE, Scene, Tags, Tone, share, width_of};

const BAR: f64 = 20.0;
const MARGIN: f64 = 16.0;

/// A label, with the bars below it.
pub(super) struct Gauge {
    pub(super) label: String,
    /// Each bar reaches from one value to another.
    pub(super) bars: Vec<(BigInt, BigInt, Tone)>,
    /// An arrow above the bar, from one value to another.
    pub(super) arrow: Option<(BigInt, BigInt)>,
    pub(super) tags: Tags,
}

impl Gauge {
    pub(super) fn new(label: String, from: &BigInt, to: &BigInt, tone: Tone) -> Self {
        Gauge { label, bars: vec![(from.clone(), to.clone(), tone)], arrow: None, tags: Tags::default() }
    }
}

/// Draws the rows above a number line that is long enough for them and for the `guides`. Each guide is a dashed line at
/// a value, with its name below the axis. A guide with no name only lengthens the number line.
pub(super) fn ruler(rows: &[Gauge], guides: &[(BigInt, String)], width: f64, gap: f64) -> Scene {
    let ends = rows.iter().flat_map(|row| &row.bars).flat_map(|(from, to, _)| [from, to]);
    let values = ends.chain(guides.iter().map(|(value, _)| value));
    let (least, most) = (values.clone().min().cloned().unwrap_or_default(), values.max().cloned().unwrap_or_default());
    let span = (most - &least).max(1.into());
    let x = |value: &BigInt| MARGIN + share(&(value - &least), &span) * (width - 2.0 * MARGIN);

    let (mut scene, mut bands) = (Scene::new(width, 0.0), Vec::new());
    for row in rows {
        scene.tags = row.tags;
        scene.height += scene.paragraph((MARGIN, scene.height), Anchor::Start, &row.label, width - MARGIN) + 3.0;
        scene.say(&row.label);
        let top = scene.height;
        if let Some((from, to)) = row.arrow.as_ref().filter(|(from, to)| (x(from) - x(to)).abs() > 10.0) {
            scene.arrow((x(from), top + 6.0), (x(to), top + 6.0), Tone::Plain);
        }
        scene.height += if row.arrow.is_some() { 14.0 } else { 0.0 };
        for (from, to, tone) in &row.bars {
            let length = (x(to) - x(from)).abs();
            scene.block((x(from).min(x(to)) - f64::from(length < 3.0), scene.height), length.max(3.0), BAR, *tone);
        }
        scene.height += BAR + gap;
        bands.push((top + 1.0, scene.height - 5.0));
    }

    scene.tags = Tags::default();
    let axis = scene.height;
    scene.stroke((0.0, axis), (width, axis), Tone::Plain);
    let (mut taken, mut depth) = (f64::MIN, 1.0);
    for (value, name) in guides.iter().filter(|(_, name)| !name.is_empty()) {
        bands.iter().for_each(|&(top, bottom)| scene.stroke((x(value), top), (x(value), bottom), Tone::Faint));
        scene.stroke((x(value), axis - 4.0), (x(value), axis + 6.0), Tone::Plain);
        let half = width_of(name) / 2.0;
        let middle = x(value).min(width - half).max(half);
        // A name that would touch the one before goes below it.
        let line = if middle - half < taken + 6.0 { 2.0 } else { 1.0 };
        (taken, depth) = (if line == 1.0 { middle + half } else { taken }, f64::max(depth, line));
        scene.label((middle, axis + line * LINE - 2.0), Anchor::Middle, name, Tone::Plain);
    }
    scene.height = axis + depth * LINE + 10.0;
    scene
}
