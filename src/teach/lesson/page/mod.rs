//! What the HTML format adds to the lesson: its style, its script, and the numbers that its exercises start from.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use serde::Serialize;

use super::picture::{FOUR_NUMBERS, lifted, spread};
use super::subject::rounding::{TABLED_CLASSES, potential};
use super::subject::{Subject, View};
use crate::render::document::{Assets, bundle};

/// The tree builder's modules, each after those that it imports. Homework sheets use them too.
pub(crate) const BUILDER_MODULES: [&str; 4] =
    [include_str!("dom.js"), include_str!("sums.js"), include_str!("drawing.js"), include_str!("builder.js")];
pub(crate) const BUILDER_STYLE: &str = include_str!("trees.css");

/// The lesson's own modules, each after those that it imports.
const MODULES: [&str; 14] = [
    include_str!("data.js"),
    include_str!("reduction.js"),
    include_str!("debts.js"),
    include_str!("sketch.js"),
    include_str!("order.js"),
    include_str!("bins.js"),
    include_str!("padding.js"),
    include_str!("lighting.js"),
    include_str!("waste.js"),
    include_str!("thirds.js"),
    include_str!("map.js"),
    include_str!("lab.js"),
    include_str!("slides.js"),
    include_str!("main.js"),
];

/// If H has more bits than this, the pictures are not interactive, and the lab starts from another instance.
const MOST_BITS: u64 = 1000;
/// The most triples that the page searches at once.
const LAB_TRIPLES: usize = 3;

/// The numbers that the page's script starts from. `data.js` describes each field of this type and of those inside it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PageData {
    four_numbers: [String; 4],
    potentials: BTreeMap<i64, i64>,
    other_potential: i64,
    m: usize,
    numbers: Option<PageNumbers>,
    bins: Option<PageBins>,
    lab: Option<PageLab>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PageNumbers {
    bound: String,
    spread: Vec<String>,
    lifted: Vec<String>,
    full_bin: Vec<String>,
    constants: BTreeMap<&'static str, PageConstants>,
}

#[derive(Serialize)]
struct PageConstants {
    padding: String,
    slack: String,
}

#[derive(Serialize)]
struct PageBins {
    loose: Vec<String>,
    grouped: Vec<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PageLab {
    items: Vec<String>,
    is_what_if: bool,
}

fn strings<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> Vec<String> {
    numbers.into_iter().map(BigInt::to_string).collect()
}

fn numbers(subject: &Subject<'_>) -> PageNumbers {
    let constants = |view: View| {
        let reduction = view.of(subject.reduction);
        (
            view.prefix(),
            PageConstants { padding: reduction.padding().to_string(), slack: reduction.slack().to_string() },
        )
    };
    PageNumbers {
        bound: subject.instance.bound().to_string(),
        spread: strings(spread(subject)),
        lifted: strings(lifted(subject)),
        full_bin: strings(&subject.full_bin()),
        constants: View::ALL.map(constants).into(),
    }
}

fn data(subject: &Subject<'_>) -> PageData {
    let items = |positions: &[usize]| strings(positions.iter().map(|&position| subject.item(position)));
    let is_small = subject.reduction.counterweight().bits() <= MOST_BITS;
    // An exercise needs a whole instance. Some triples of a partition make one, but some groups of a no may not.
    let is_instance = |groups: usize| is_small && (subject.fits() || groups == subject.m());
    let lab = &subject.shown()[..subject.shown().len().min(LAB_TRIPLES)];
    PageData {
        four_numbers: FOUR_NUMBERS.map(|number| number.to_string()),
        potentials: TABLED_CLASSES.map(|class| (class, potential(class))).collect(),
        other_potential: potential(TABLED_CLASSES.end() + 1),
        m: subject.m(),
        numbers: is_small.then(|| numbers(subject)),
        bins: is_instance(subject.shown().len()).then(|| PageBins {
            loose: items(&subject.shown_positions()),
            grouped: items(subject.spoilt().as_flattened()),
        }),
        lab: is_instance(lab.len()).then(|| PageLab {
            items: items(&lab.as_flattened().iter().copied().sorted().collect_vec()),
            is_what_if: subject.reduction.is_altered() && lab.len() == subject.m(),
        }),
    }
}

pub(super) fn assets(subject: &Subject<'_>) -> Assets {
    Assets {
        style: [BUILDER_STYLE, include_str!("style.css")].concat(),
        script: bundle(&[&BUILDER_MODULES[..], &MODULES].concat()),
        data: serde_json::to_string(&data(subject)).ok().map(|data| ("lesson", data)),
    }
}
