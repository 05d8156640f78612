//! The results of `tree` and `compare` as JSON.

use serde::Serialize;
use serde_json::{Value, json};

use super::json::{joined, text};
use super::tree_reports::guarantee;
use crate::number::{Decimal, Numbers};
use crate::tree::{Comparison, Guarantee, LowerBound, Method, Source, Summation, best_bound};

fn totals(numbers: &Numbers) -> Value {
    json!({"n": numbers.len(), "zeros": numbers.zeros(), "sum": text(numbers.sum())})
}

fn source(bound: &LowerBound) -> &'static str {
    match bound.source {
        Source::Search | Source::Huffman => "optimum",
        Source::Matching => "lower_bound",
        Source::Root => "sum",
        Source::Potential => "potential",
    }
}

fn bounds(lower_bound: &Decimal, best: &LowerBound) -> Value {
    json!({"lower_bound": text(lower_bound), "best_bound": text(&best.value), "best_bound_from": source(best)})
}

fn priced(totals: Value, asked: Method, chosen: Method, cost: &Decimal, bounds: Value) -> Value {
    joined([
        json!({"method": text(asked)}),
        totals,
        json!({"cost": text(cost)}),
        bounds,
        json!({"chosen": text(chosen), "t": chosen.t()}),
    ])
}

/// The merges are written straight from the tree, since there may be millions.
pub(crate) fn summation<'a>(
    numbers: &Numbers,
    asked: Method,
    built: &'a Summation,
    with_merges: bool,
) -> impl Serialize + 'a {
    #[derive(Serialize)]
    struct Line<'a> {
        #[serde(flatten)]
        figures: Value,
        #[serde(skip_serializing_if = "Option::is_none")]
        merges: Option<&'a [[u32; 2]]>,
    }
    let bounds = bounds(&built.lower_bound, &best_bound(numbers, built));
    Line {
        figures: priced(totals(numbers), asked, built.method, &built.cost, bounds),
        merges: with_merges.then(|| built.tree.pairs()),
    }
}

pub(crate) fn comparison(numbers: &Numbers, comparison: &Comparison) -> Vec<Value> {
    let totals = totals(numbers);
    let bounds = bounds(&comparison.lower_bound, &comparison.best);
    let rows = comparison.rows.iter().map(|row| {
        let rounding = row.rounding.as_ref();
        let measures = json!({
            "ratio": row.ratio.as_ref().map(text),
            "ratio_to": source(&comparison.reference),
            "best_ratio": row.best_ratio.as_ref().map(text),
            "guarantee": row.guarantee.map(guarantee),
            "guarantee_proved": row.guarantee.map(Guarantee::is_proved),
            "guarantee_held": row.held,
            "precision": comparison.precision.name(),
            "overflow": rounding.is_none(),
            "float_sum": rounding.map(|rounding| text(&rounding.sum)),
            "float_error": rounding.map(|rounding| text(&rounding.error)),
            "error_bound": text(&row.error_bound),
            "rigorous_bound": rounding.map(|rounding| text(&rounding.rigorous_bound)),
            "input_error": comparison.input_error.as_ref().map(text),
        });
        joined([priced(totals.clone(), row.method, row.chosen, &row.cost, bounds.clone()), measures])
    });
    rows.collect()
}
