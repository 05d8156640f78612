//! The facts that depend on W and h.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;
use serde::Serialize;

use super::text::{number, quoted};
use crate::kernel::{Condition, Reduction};
use crate::render::waste::explain;
use crate::teach::lesson::subject::Subject;
use crate::teach::lesson::subject::chains::{HONEST, ITEMS_FIRST};
use crate::teach::lesson::subject::rounding::Condition as ThirdsCondition;

/// One of the inequalities that the proof by rounding to thirds needs.
#[derive(Serialize)]
struct Inequality {
    held: bool,
    /// The value of the side that should be less.
    lesser: String,
}

/// The gadget of the first group.
#[derive(Serialize)]
struct FirstGadget {
    /// The sum of its three padded items.
    s: String,
    cost: String,
    /// Whether s exceeds H.
    overweight: bool,
    /// By how much s exceeds L.
    miss: String,
}

/// What one choice of W and h makes of the instance.
#[derive(Serialize)]
pub(super) struct ConstantFacts {
    #[serde(rename = "W")]
    padding: String,
    #[serde(rename = "L")]
    padded_bound: String,
    #[serde(rename = "h")]
    slack: String,
    #[serde(rename = "H")]
    counterweight: String,
    threshold: String,
    /// H + h.
    per_triple: String,
    gadget: FirstGadget,
    /// The cost of a gadget and an h for each group, and by how much that exceeds the threshold.
    attempt_cost: String,
    attempt_excess: String,

    /// The condition 3·max a < H.
    short: Inequality,
    /// Whether h ≤ min a.
    lifted: bool,
    /// Whether 3·max a < H and h ≤ min a both hold, so that the lemma is proved.
    proved: bool,
    /// The conditions that fail, as a clause such as `h ≤ min a fails`.
    unmet: &'static str,
    /// Whether a full bin's additions, in the honest order, all have no waste.
    bin_balances: bool,
    /// The figures of the first addition that wastes or saves when a full bin's three items are added first.
    dear_tree: Option<String>,

    /// h > 0, which is condition 1 of the proof by rounding to thirds. That proof's condition 2 is `short`.
    positive: Inequality,
    /// 15m²h < H, which is condition 3 of the proof by rounding to thirds.
    small: Inequality,
    /// Whether all three conditions of the proof by rounding to thirds hold.
    sound: bool,
    /// Which of those three conditions fail, as a clause such as `conditions 1 and 2 fail`.
    broken: String,
    /// 3mh.
    drift_limit: String,
    /// Whether every a is within 1% of L/3.
    nearly_thirds: bool,
}

fn inequality(condition: ThirdsCondition, reduction: &Reduction) -> Inequality {
    Inequality { held: condition.holds(reduction), lesser: number(condition.sides(reduction).0) }
}

fn unmet(reduction: &Reduction) -> &'static str {
    // A slack of 0 also breaks 3·max a < H, so the lesson does not name 0 < h as a condition.
    match [Condition::ItemsFallShort, Condition::SlackFitsItems].map(|condition| condition.holds(reduction)) {
        [true, true] => "no condition fails",
        [false, true] => "$3·max a < H$ fails",
        [true, false] => "$h ≤ min a$ fails",
        [false, false] => "both conditions fail",
    }
}

fn broken(reduction: &Reduction) -> String {
    let numbered = (1..).zip(ThirdsCondition::ALL).filter(|(_, condition)| !condition.holds(reduction));
    match numbered.map(|(number, _)| number).collect_vec()[..] {
        [] => "no condition fails".into(),
        [only] => format!("condition {only} fails"),
        [first, second] => format!("conditions {first} and {second} fail"),
        _ => "all three conditions fail".into(),
    }
}

fn first_gadget(subject: &Subject<'_>) -> FirstGadget {
    let (group, big_h) = (subject.groups[0], subject.reduction.counterweight());
    let sum: BigInt = group.iter().map(|&position| subject.padded(position)).sum();
    let pair = subject.padded(group[0]) + subject.padded(group[1]);
    FirstGadget {
        s: number(&sum),
        cost: number((&pair - &big_h).abs() + pair + (&sum - &big_h).abs()),
        overweight: sum > big_h,
        miss: number(subject.miss(&group)),
    }
}

fn nearly_thirds(subject: &Subject<'_>) -> bool {
    let (instance, bin) = (subject.instance, subject.reduction.padded_bound());
    let distances = [subject.instance.smallest(), instance.largest()].map(|item| item * 3u32 - instance.bound());
    distances.iter().all(|distance| distance.abs() * 100u32 <= bin)
}

fn dear_tree(subject: &Subject<'_>) -> Option<String> {
    let sentences = explain(&subject.bin_chain(ITEMS_FIRST).account());
    // What follows the semicolon is a rule that the lesson has not yet proved when it shows this tree.
    sentences.first().and_then(|sentence| sentence.split(';').next()).map(quoted)
}

impl ConstantFacts {
    pub(super) fn of(subject: &Subject<'_>) -> Self {
        let (reduction, attempt) = (subject.reduction, subject.attempt_cost());
        ConstantFacts {
            padding: number(reduction.padding()),
            padded_bound: number(reduction.padded_bound()),
            slack: number(reduction.slack()),
            counterweight: number(reduction.counterweight()),
            threshold: number(reduction.threshold()),
            per_triple: number(reduction.counterweight() + reduction.slack()),
            gadget: first_gadget(subject),
            attempt_cost: number(&attempt),
            attempt_excess: number(attempt - reduction.threshold()),
            short: inequality(ThirdsCondition::ItemsFallShort, reduction),
            lifted: Condition::SlackFitsItems.holds(reduction),
            proved: Condition::first_broken(reduction).is_none(),
            unmet: unmet(reduction),
            bin_balances: subject.bin_chain(HONEST).account().wasteful().next().is_none(),
            dear_tree: dear_tree(subject),
            positive: inequality(ThirdsCondition::PositiveSlack, reduction),
            small: inequality(ThirdsCondition::SmallDrift, reduction),
            sound: ThirdsCondition::all_hold(reduction),
            broken: broken(reduction),
            drift_limit: number(reduction.slack() * 3 * subject.m()),
            nearly_thirds: nearly_thirds(subject),
        }
    }
}
