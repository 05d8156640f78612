//! The results of `tree` and `compare` as JSON. Each struct's fields are its keys, in order.

use serde::Serialize;

use super::json::Text;
use super::tree_reports::guarantee;
use crate::number::{Decimal, Numbers};
use crate::tree::{Comparison, Guarantee, LowerBound, Method, Source, Summation, Trial, best_bound};

/// What is true of the list, whatever the method.
#[derive(Clone, Serialize)]
struct Totals {
    n: usize,
    zeros: usize,
    sum: String,
}

impl Totals {
    fn of(numbers: &Numbers) -> Self {
        Totals { n: numbers.len(), zeros: numbers.zeros(), sum: numbers.sum().to_string() }
    }
}

#[derive(Clone, Serialize)]
struct LowerBounds {
    lower_bound: String,
    best_bound: String,
    best_bound_from: &'static str,
}

impl LowerBounds {
    fn new(matching: &Decimal, best: &LowerBound) -> Self {
        LowerBounds {
            lower_bound: matching.to_string(),
            best_bound: best.value.to_string(),
            best_bound_from: source(best),
        }
    }
}

/// The keys with which a line of either command begins.
#[derive(Serialize)]
struct Priced<'a> {
    method: &'static str,
    #[serde(flatten)]
    totals: Totals,
    cost: Text<&'a Decimal>,
    #[serde(flatten)]
    lower_bounds: LowerBounds,
    chosen: &'static str,
    t: Option<u32>,
}

impl<'a> Priced<'a> {
    fn new(asked: Method, chosen: Method, cost: &'a Decimal, totals: Totals, lower_bounds: LowerBounds) -> Self {
        Priced { method: asked.name(), totals, cost: Text(cost), lower_bounds, chosen: chosen.name(), t: chosen.t() }
    }
}

/// The line of `tree`.
#[derive(Serialize)]
pub(crate) struct TreeLine<'a> {
    #[serde(flatten)]
    priced: Priced<'a>,
    /// Borrowed from the tree, since there may be millions.
    #[serde(skip_serializing_if = "Option::is_none")]
    merges: Option<&'a [[u32; 2]]>,
}

/// A line of `compare`.
#[derive(Serialize)]
pub(crate) struct TrialLine<'a> {
    #[serde(flatten)]
    priced: Priced<'a>,
    ratio: Option<Text<&'a Decimal>>,
    ratio_to: &'static str,
    best_ratio: Option<Text<&'a Decimal>>,
    guarantee: Option<String>,
    guarantee_proved: Option<bool>,
    guarantee_held: Option<bool>,
    precision: &'static str,
    overflow: bool,
    float_sum: Option<Text<&'a Decimal>>,
    float_error: Option<Text<&'a Decimal>>,
    error_bound: Text<&'a Decimal>,
    rigorous_bound: Option<Text<&'a Decimal>>,
    input_error: Option<Text<&'a Decimal>>,
}

fn source(lower_bound: &LowerBound) -> &'static str {
    match lower_bound.source {
        Source::Search | Source::Huffman => "optimum",
        Source::Matching => "lower_bound",
        Source::Root => "sum",
        Source::Potential => "potential",
    }
}

pub(crate) fn summation<'a>(numbers: &Numbers, asked: Method, built: &'a Summation, with_merges: bool) -> TreeLine<'a> {
    let lower_bounds = LowerBounds::new(&built.lower_bound, &best_bound(numbers, built));
    TreeLine {
        priced: Priced::new(asked, built.method, &built.cost, Totals::of(numbers), lower_bounds),
        merges: with_merges.then(|| built.tree.pairs()),
    }
}

pub(crate) fn comparison<'a>(numbers: &Numbers, comparison: &'a Comparison) -> Vec<TrialLine<'a>> {
    let (totals, lower_bounds) = (Totals::of(numbers), LowerBounds::new(&comparison.lower_bound, &comparison.best));
    let line = |trial: &'a Trial| {
        let rounding = trial.rounding.as_ref();
        TrialLine {
            priced: Priced::new(trial.method, trial.chosen, &trial.cost, totals.clone(), lower_bounds.clone()),
            ratio: trial.ratio.as_ref().map(Text),
            ratio_to: source(&comparison.reference),
            best_ratio: trial.best_ratio.as_ref().map(Text),
            guarantee: trial.guarantee.map(guarantee),
            guarantee_proved: trial.guarantee.map(Guarantee::is_proved),
            guarantee_held: trial.held,
            precision: comparison.precision.name(),
            overflow: rounding.is_none(),
            float_sum: rounding.map(|rounding| Text(&rounding.sum)),
            float_error: rounding.map(|rounding| Text(&rounding.error)),
            error_bound: Text(&trial.error_bound),
            rigorous_bound: rounding.map(|rounding| Text(&rounding.rigorous_bound)),
            input_error: comparison.input_error.as_ref().map(Text),
        }
    };
    comparison.trials.iter().map(line).collect()
}
