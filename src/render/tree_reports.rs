//! The text reports of `tree` and `compare`.

use super::drawing::terminal;
use super::text::{BAD, aligned, labelled, paint, wrapped};
use crate::number::{Decimal, Numbers};
use crate::render::drawing::Figure;
use crate::render::words::counted;
use crate::tree::{Comparison, Guarantee, LowerBound, Method, Source, Summation, Trial, best_bound};

fn overview(numbers: &Numbers) -> String {
    let zeros = Some(numbers.zeros())
        .filter(|&zeros| zeros > 0)
        .map(|zeros| format!(", with {} left out of the tree", counted(zeros, "zero")));
    labelled("Numbers", format!("{}{}", numbers.len(), zeros.unwrap_or_default()))
        + &labelled("Sum", numbers.sum().to_string())
}

/// The method that was asked for, with what it chose.
fn method(asked: Method, chosen: Method) -> String {
    match (asked, chosen.t()) {
        (Method::Auto, _) => format!("auto ({chosen})"),
        (_, Some(t)) => format!("{chosen} (t={t})"),
        (_, None) => chosen.to_string(),
    }
}

fn described(LowerBound { value, source }: &LowerBound) -> String {
    match source {
        Source::Search => format!("C* = {value}, by exhaustive search"),
        Source::Huffman => format!("C* = {value}, by Huffman's tree"),
        Source::Matching => format!("(Π+Δ)/2 = {value}"),
        Source::Root => format!("|S| = {value}"),
        Source::Potential => format!("{value}, by a potential"),
    }
}

/// The cost, with how far above C* it can be.
fn measured(cost: &Decimal, floor: &Decimal) -> String {
    const PLACES: u32 = 3;
    match cost.ratio(floor, PLACES) {
        _ if cost == floor => format!("{cost}, which is optimal"),
        Some(ratio) if &ratio * floor >= *cost => format!("{cost}, at most {ratio}·C*"),
        Some(rounded_down) => format!("{cost}, at most {}·C*", &rounded_down + &Decimal::new(1.into(), PLACES)),
        None => cost.to_string(),
    }
}

pub(crate) fn summation(numbers: &Numbers, asked: Method, built: &Summation, figure: Option<&Figure>) -> String {
    let best = best_bound(numbers, built);
    let papers = described(&LowerBound { value: built.lower_bound.clone(), source: Source::Matching });
    // An exact method's cost is its own bound, and is not given twice.
    let is_exact = matches!(built.method, Method::Optimal | Method::Huffman);
    let bounds =
        if is_exact || best.source == Source::Matching { papers } else { format!("{}; {papers}", described(&best)) };
    let drawing = figure.map_or_else(
        || labelled("Tree", "too large for a terminal; --format svg, dot or expression writes it"),
        |figure| format!("\n{}", terminal(figure)),
    );
    overview(numbers)
        + &labelled("Method", method(asked, built.method))
        + &labelled("Cost", measured(&built.cost, &best.value))
        + &labelled("Lower bound", bounds)
        + &drawing
}

/// Three significant digits, cut and not rounded.
fn scientific(number: &Decimal) -> String {
    let digits = number.units_at(number.places()).to_string();
    if number.is_zero() {
        return digits;
    }
    format!("{}.{:0<2.2}e{}", &digits[..1], &digits[1..], digits.len() as i64 - 1 - i64::from(number.places()))
}

pub(super) fn guarantee(guarantee: Guarantee) -> String {
    match guarantee {
        Guarantee::Optimal => "= C*".into(),
        Guarantee::Factor(factor) => format!("≤ {factor}·C*"),
        Guarantee::Additive(t) | Guarantee::Printed(t) => format!("≤ C* + {t}·|S|"),
    }
}

fn promise(trial: &Trial) -> String {
    let Some(promised) = trial.guarantee else { return "none".into() };
    let outcome = match (promised.is_proved(), trial.held) {
        (true, Some(true)) => "held".into(),
        (true, Some(false)) => paint(BAD, "BROKEN"),
        (false, Some(true)) => "false in general, met here".into(),
        (false, Some(false)) => format!("false in general, {}", paint(BAD, "broken here")),
        (_, None) => "the reference".into(),
    };
    format!("{}: {outcome}", guarantee(promised))
}

pub(crate) fn comparison(numbers: &Numbers, comparison: &Comparison) -> String {
    let reference = match &comparison.best {
        optimum if optimum.is_optimum() => described(optimum),
        bound => format!("the lower bound {}; C* is not known", described(bound)),
    };
    let table = |header: [&str; 4], cells: &dyn Fn(&Trial) -> [String; 4], right: &[usize]| {
        let rows = comparison.trials.iter().map(|trial| cells(trial).to_vec());
        format!(
            "\n{}\n",
            aligned(&[header.map(String::from).to_vec()].into_iter().chain(rows).collect::<Vec<_>>(), "", right)
        )
    };
    let costs = |trial: &Trial| {
        let ratio = trial
            .best_ratio
            .as_ref()
            .and_then(|ratio| ratio.ratio(&1.into(), 3))
            .map_or("∞".into(), |ratio| ratio.to_string());
        let (whole, fraction) = ratio.split_once('.').unwrap_or((&ratio, ""));
        let ratio = if trial.best_ratio.is_some() { format!("{whole}.{fraction:0<3}") } else { ratio };
        [method(trial.method, trial.chosen), trial.cost.to_string(), ratio, promise(trial)]
    };
    let errors = |trial: &Trial| {
        let (result, error) = trial.rounding.as_ref().map_or(("overflow".into(), "-".into()), |rounding| {
            (rounding.shortest.clone(), scientific(&rounding.error))
        });
        [trial.method.to_string(), result, error, scientific(&trial.error_bound)]
    };
    let (precision, bits) = (comparison.precision.name(), comparison.precision.bits());
    let inputs = match &comparison.input_error {
        Some(error) => format!("Rounding the inputs moves the sum by {}, in any order.", scientific(error)),
        None => format!("An input overflows {precision}."),
    };
    overview(numbers)
        + &labelled("Ratios to", reference)
        + &table(["method", "cost", "ratio", "guarantee"], &costs, &[1, 2])
        + &wrapped(
            &format!(
                "In {precision}, α = 2^-{bits}. {inputs} Errors below are against the exact sum of the rounded \
                 inputs; the bound is first-order."
            ),
            "",
            "",
        )
        + table(["method", "result", "error", "α·C(T)"], &errors, &[1, 2, 3]).trim_end()
        + "\n"
}
