//! The page's script, and the numbers that its exercises start from. `page/data.js` describes them.

use itertools::Itertools;
use num_bigint::BigInt;
use serde_json::{Value, json};

use crate::teach::lesson::picture::{FOUR_NUMBERS, spread};
use crate::teach::lesson::subject::Subject;
use crate::teach::lesson::subject::rounding::{TABLED_CLASSES, potential};

/// Each after those that it imports.
const MODULES: [&str; 12] = [
    include_str!("../page/data.js"),
    include_str!("../page/dom.js"),
    include_str!("../page/sums.js"),
    include_str!("../page/reduction.js"),
    include_str!("../page/drawing.js"),
    include_str!("../page/builder.js"),
    include_str!("../page/bins.js"),
    include_str!("../page/padding.js"),
    include_str!("../page/lighting.js"),
    include_str!("../page/lab.js"),
    include_str!("../page/slides.js"),
    include_str!("../page/main.js"),
];

/// An instance with longer numbers than this has still pictures, and the lab starts from another.
const MOST_BITS: u64 = 1000;
/// The most triples that the page searches at once.
const LAB_TRIPLES: usize = 3;

pub(in crate::teach::lesson) fn bundle() -> String {
    crate::render::document::bundle(&MODULES)
}

pub(in crate::teach::lesson) fn data(subject: &Subject<'_>) -> Value {
    let Subject { instance, reduction, .. } = *subject;
    let items = |positions: &[usize]| positions.iter().map(|&at| subject.item(at).to_string()).collect_vec();
    let is_small = reduction.counterweight().bits() <= MOST_BITS;
    // Some of the triples of a partition are an instance too, but any other sample is not.
    let is_instance = is_small && (subject.fits() || !subject.is_sample());
    let lab = &subject.shown()[..subject.shown().len().min(LAB_TRIPLES)];
    let is_whole = lab.len() == subject.m();
    let constant = |value: &BigInt| (is_whole && reduction.is_altered()).then(|| value.to_string());
    json!({
        "fourNumbers": FOUR_NUMBERS.map(|number| number.to_string()),
        "potentials": TABLED_CLASSES.map(|class| (class.to_string(), potential(class).into())).collect::<serde_json::Map<_, _>>(),
        "otherPotential": potential(TABLED_CLASSES.end() + 1),
        "m": subject.m(),
        "constants": is_small.then(|| json!({
            "bound": instance.bound().to_string(),
            "padding": reduction.padding().to_string(),
            "slack": reduction.slack().to_string(),
            "spread": spread(subject).iter().map(ToString::to_string).collect_vec(),
        })),
        "bins": is_instance.then(|| json!({
            "loose": items(&subject.shown_positions()),
            "grouped": items(subject.spoilt().as_flattened()),
        })),
        "lab": (is_small && (is_whole || subject.fits())).then(|| json!({
            "items": items(&lab.as_flattened().iter().copied().sorted().collect_vec()),
            "padding": constant(reduction.padding()),
            "slack": constant(reduction.slack()),
        })),
    })
}
