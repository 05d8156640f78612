//! What the templates may say about the instance. Each claim in them hangs on one of these checks.

use std::fmt::Display;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;
use serde_json::{Value, json};

use super::Format;
use super::subject::rounding::Condition;
use super::subject::{Group, Subject, groups_of};
use crate::kernel::{Constants, Reduction};
use crate::reduction::{Anatomy, Check, audit, audit_numbers};
use crate::render::escape::markdown;
use crate::render::words::{self, abridged};

/// The most characters of a number, and about the most of a list.
const LONGEST: usize = 13;
const ROOM: usize = 140;

fn n(number: impl Display) -> String {
    abridged(number, LONGEST).replace('-', "−")
}

/// Words from elsewhere, as Markdown, with their long numbers abridged.
fn quoted(text: &str) -> String {
    let runs = text.chars().chunk_by(char::is_ascii_digit);
    let runs = runs.into_iter().map(|(is_number, run)| (is_number, run.collect::<String>()));
    let text: String = runs.map(|(is_number, run)| if is_number { n(run) } else { run }).collect();
    markdown(&text.replace(" -", " −").replace("{-", "{−").replace(" −-", " --"))
}

fn listed<T>(entries: &[T], room: usize, write: impl Fn(&T) -> String) -> String {
    words::some(entries.iter().map(write), ", ", room)
}

fn triples(subject: &Subject<'_>, groups: &[Group], room: usize) -> String {
    listed(groups, room, |group| format!("{{{}}}", group.iter().map(|&at| n(subject.item(at))).join(",\u{a0}")))
}

fn condition(condition: Condition, reduction: &Reduction) -> Value {
    json!({ "held": condition.holds(reduction), "lesser": n(condition.sides(reduction).0) })
}

/// Such as `conditions 1 and 2 fail`.
fn broken(reduction: &Reduction) -> String {
    let numbers = (1..).zip(Condition::ALL).filter(|(_, condition)| !condition.holds(reduction));
    match numbers.map(|(number, _)| number).collect_vec()[..] {
        [] => "no condition fails".into(),
        [only] => format!("condition {only} fails"),
        [first, second] => format!("conditions {first} and {second} fail"),
        _ => "all three conditions fail".into(),
    }
}

fn gadget(subject: &Subject<'_>) -> Value {
    let (group, big_h) = (subject.groups[0], subject.reduction.counterweight());
    let sum: BigInt = group.iter().map(|&position| subject.padded(position)).sum();
    json!({
        "s": n(&sum),
        "cost": n((&sum - &big_h).abs() + &big_h),
        "overweight": sum > big_h,
        "miss": n(subject.miss(&group)),
    })
}

fn optimum(subject: &Subject<'_>) -> String {
    let (bounds, threshold) = (&subject.verdict.bounds, subject.reduction.threshold());
    match (subject.verdict.optimum(), bounds.at_least(), bounds.at_most()) {
        (Some(optimum), ..) if *optimum == threshold => format!("{}, the same", n(optimum)),
        (Some(optimum), ..) if *optimum > threshold => format!("{}, {} more", n(optimum), n(optimum - threshold)),
        (Some(optimum), ..) => format!("{}, {} less", n(optimum), n(threshold - optimum)),
        (None, Some(least), Some(most)) => format!("from {} to {}", n(least), n(most)),
        (None, Some(least), None) => format!("at least {}", n(least)),
        (None, None, Some(most)) => format!("at most {}", n(most)),
        (None, None, None) => "not known".into(),
    }
}

/// Why the instance is a no, or was not decided.
fn argument(subject: &Subject<'_>) -> Vec<String> {
    let (instance, decision) = (subject.instance, subject.verdict.decision());
    if decision.triples().is_some() {
        return Vec::new();
    }
    let summary = || {
        let reason = words::reason(instance, decision, 2 * ROOM);
        vec![reason.chars().take(1).flat_map(char::to_uppercase).chain(reason.chars().skip(1)).chain(['.']).collect()]
    };
    let sentences = words::argument(instance, decision).unwrap_or_else(summary);
    sentences.iter().map(|sentence| quoted(sentence)).collect()
}

fn lemmas(subject: &Subject<'_>, optimal: Option<&Anatomy<'_>>) -> Vec<Value> {
    let checks = optimal.map_or_else(|| audit_numbers(subject.reduction), |tree| audit(subject.reduction, tree));
    let row = |check: Check| json!({ "name": check.name, "claim": quoted(check.claim), "held": check.held, "witness": quoted(&check.witness) });
    checks.into_iter().map(row).collect()
}

/// Whether every a is within 1% of L/3.
fn nearly_thirds(reduction: &Reduction) -> bool {
    let (instance, bin) = (reduction.instance(), reduction.padded_bound());
    let extremes = instance.items().iter().min().into_iter().chain([instance.largest()]);
    extremes.map(|item| item * 3u32 - instance.bound()).all(|distance| distance.abs() * 100u32 <= bin)
}

pub(super) fn facts(subject: &Subject<'_>, format: Format) -> Value {
    let Subject { verdict, reduction, instance, .. } = *subject;
    let (m, threshold) = (subject.m(), reduction.threshold());
    let paper = reduction.is_altered().then(|| Reduction::new(instance.clone(), &Constants::default()));
    let paper = paper.as_ref().unwrap_or(reduction);
    let optimal = subject.cheapest.as_ref().filter(|_| verdict.optimum().is_some());
    let read_back = optimal.and_then(groups_of).filter(|groups| groups.iter().all(|g| subject.miss(g) == 0.into()));
    let (attempt, breach) = (subject.attempt_cost(), subject.breach().map(|(breach, _)| breach));
    let mut facts = json!({
        "format": format,
        // The instance.
        "m": m,
        "K": n(instance.bound()),
        "item_count": 3 * m,
        "items": listed(instance.items(), ROOM, |item| n(item)),
        "normalisation": words::normalisation(instance).map(|change| quoted(&change)),
        "is_sample": subject.is_sample(),
        "shown": subject.shown().len(),
        "answer": verdict.decision().answer().to_string(),
        "argument": argument(subject),
        "triples": triples(subject, &subject.groups, 2 * ROOM),
        "fits": subject.fits(),
        // The constants.
        "W": n(reduction.padding()),
        "L": n(reduction.padded_bound()),
        "h": n(reduction.slack()),
        "H": n(reduction.counterweight()),
        "threshold": n(&threshold),
        "per_triple": n(&threshold / m),
        "drift_limit": n(reduction.slack() * 3 * m),
        "altered": reduction.is_altered(),
        "paper_W": n(paper.padding()),
        "paper_h": n(paper.slack()),
        "least_h": n(subject.least_slack()),
        "nearly_thirds": nearly_thirds(reduction),
    });
    let checks = json!({
        // The conditions.
        "positive": condition(Condition::PositiveSlack, reduction),
        "short": condition(Condition::ItemsFallShort, reduction),
        "small": condition(Condition::SmallDrift, reduction),
        "sound": Condition::all_hold(reduction),
        "broken": broken(reduction),
        // The trees.
        "gadget": gadget(subject),
        "attempt_cost": n(&attempt),
        "attempt_excess": n(attempt - threshold),
        "evidence": verdict.evidence().map(|evidence| evidence.to_string()),
        "has_tree": subject.cheapest.is_some(),
        "is_optimal": optimal.is_some(),
        "optimum": optimum(subject),
        "marks_excess": breach.is_none() && !subject.marked().is_empty(),
        "read_back": read_back.map(|groups| triples(subject, &groups, ROOM)),
        "breach": breach,
        "lemma": verdict.lemma().to_string(),
        "conclusion": quoted(words::conclusion(verdict)).replace(r"C\*", "$C*$"),
        "audit": lemmas(subject, optimal),
    });
    if let (Value::Object(facts), Value::Object(checks)) = (&mut facts, checks) {
        facts.extend(checks);
    }
    facts
}
