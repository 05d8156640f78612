//! Every method that applies to one list, against the best yardstick there is.

use super::float::Rounded;
use super::method::{search_is_quick, summation};
use super::summands::Summands;
use super::{BuildError, Guarantee, Method, Precision, Rounding};
use crate::budget::Budget;
use crate::number::{Decimal, Exact, Numbers, with_integers};

const RATIO_PLACES: u32 = 6;

/// What the costs are divided by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reference {
    /// C*, by exhaustive search.
    Search,
    /// C*, by Huffman's tree.
    Huffman,
    /// The lower bound (Π+Δ)/2.
    Matching,
    /// The lower bound |S|, the root of every tree.
    Root,
}

pub(crate) struct Row {
    pub(crate) method: Method,
    /// What `auto` chose, or the same method with its t.
    pub(crate) chosen: Method,
    pub(crate) cost: Decimal,
    /// None where the reference is zero and the cost is not.
    pub(crate) ratio: Option<Decimal>,
    pub(crate) guarantee: Option<Guarantee>,
    /// None where there is no guarantee, or only the method's own cost to check it against.
    pub(crate) held: Option<bool>,
    /// None on overflow.
    pub(crate) rounding: Option<Rounding>,
    /// α·C(T), which bounds the error to first order.
    pub(crate) error_bound: Decimal,
}

pub(crate) struct Comparison {
    pub(crate) precision: Precision,
    pub(crate) lower_bound: Decimal,
    pub(crate) reference: Reference,
    pub(crate) floor: Decimal,
    /// How far rounding the inputs moves their exact sum. None where an input overflows.
    pub(crate) input_error: Option<Decimal>,
    pub(crate) rows: Vec<Row>,
}

impl Comparison {
    pub(crate) fn proved_bounds_held(&self) -> bool {
        self.rows.iter().all(|row| {
            let cost_kept = row.held != Some(false) || !row.guarantee.is_some_and(Guarantee::is_proved);
            cost_kept && row.rounding.as_ref().is_none_or(|rounding| rounding.error <= rounding.rigorous_bound)
        })
    }
}

pub(crate) fn compare(
    numbers: &Numbers,
    precision: Precision,
    t: Option<u32>,
    budget: Budget<'_>,
) -> Result<Comparison, BuildError> {
    with_integers!(numbers.units(), units => tabulate(numbers, &Summands::new(units), precision, t, budget))
}

fn tabulate<T: Exact>(
    numbers: &Numbers,
    summands: &Summands<'_, T>,
    precision: Precision,
    t: Option<u32>,
    budget: Budget<'_>,
) -> Result<Comparison, BuildError> {
    let rounded = Rounded::new(numbers, precision);
    let sum = numbers.sum();
    let mut lower_bound = Decimal::default();
    let mut rows = Vec::new();
    for method in Method::all(t) {
        if method.needs_one_sign() && !summands.one_sign
            || method == Method::Optimal && !search_is_quick(summands, budget)
        {
            continue;
        }
        budget.check()?;
        budget.report(method.name(), None);
        let built = summation(numbers, summands, method, budget)?;
        lower_bound = built.lower_bound;
        rows.push(Row {
            method,
            chosen: built.method,
            ratio: None,
            guarantee: Guarantee::of(
                if method == Method::Auto { method } else { built.method },
                summands.count,
                summands.one_sign,
            ),
            held: None,
            rounding: rounded.as_ref().and_then(|rounded| rounded.run(&built.tree)),
            error_bound: precision.roundoff_of(&built.cost),
            cost: built.cost,
        });
    }
    let cost_of = |method| rows.iter().find(|row| row.method == method).map(|row| row.cost.clone());
    let (reference, floor, source) = match (cost_of(Method::Optimal), cost_of(Method::Huffman)) {
        (Some(optimum), _) => (Reference::Search, optimum, Some(Method::Optimal)),
        (_, Some(optimum)) => (Reference::Huffman, optimum, Some(Method::Huffman)),
        _ if sum.abs() > lower_bound => (Reference::Root, sum.abs(), None),
        _ => (Reference::Matching, lower_bound.clone(), None),
    };
    for row in &mut rows {
        row.ratio = if row.cost == floor { Some(1.into()) } else { row.cost.ratio(&floor, RATIO_PLACES) };
        let circular = row.guarantee == Some(Guarantee::Optimal) && source == Some(row.chosen);
        row.held = row.guarantee.filter(|_| !circular).map(|guarantee| guarantee.admits(&row.cost, &floor, &sum));
    }
    let input_error = rounded.map(|rounded| (&rounded.sum - &sum).abs());
    Ok(Comparison { precision, lower_bound, reference, floor, input_error, rows })
}
