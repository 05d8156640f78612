//! Results as JSON, one object a line. Values and costs are decimal strings; what is not known is null.

use std::fmt::Display;

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::kernel::Reduction;
use crate::kernel::partition::{Answer, Instance, Refutation};
use crate::number::Decimal;
use crate::partition::{Decision, Finder};
use crate::render::words;
use crate::tree::Search;
use crate::verify::{Certified, Judgement};

/// A value that is written as a string, so that no reader of the JSON rounds it.
pub(crate) struct Text<T>(pub(crate) T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

pub(crate) fn text(value: impl Display) -> String {
    value.to_string()
}

pub(crate) fn joined<const PARTS: usize>(parts: [Value; PARTS]) -> Value {
    parts
        .into_iter()
        .filter_map(|part| if let Value::Object(members) = part { Some(members) } else { None })
        .flatten()
        .collect()
}

fn instance(name: &str, instance: &Instance) -> Value {
    json!({
        "name": name,
        "m": instance.m(),
        "K": text(instance.bound()),
        "scale": text(instance.scale()),
        "shift": text(instance.shift()),
    })
}

fn constants(reduction: &Reduction) -> Value {
    json!({
        "W": text(reduction.padding()),
        "L": text(reduction.padded_bound()),
        "h": text(reduction.slack()),
        "H": text(reduction.counterweight()),
        "threshold": text(reduction.threshold()),
        "altered": reduction.is_altered(),
    })
}

fn answer(instance: &Instance, decision: &Decision) -> Value {
    let weights = match decision.refutation() {
        Some(Refutation::Counting(counting)) => {
            counting.weights().iter().map(|(value, weight)| json!([text(value), text(weight)])).collect()
        }
        _ => Value::Null,
    };
    json!({
        "answer": text(decision.answer()),
        "triples": decision.triples(),
        "engine": decision.finder().map(Finder::name),
        "reason": (decision.answer() != Answer::Yes).then(|| words::reason(instance, decision, usize::MAX)),
        "weights": weights,
        "argument": words::argument(instance, decision),
    })
}

pub(crate) fn with_file(result: Value, file: Option<&str>) -> Value {
    joined([result, json!({"file": file})])
}

pub(crate) fn reduction(name: &str, reduction: &Reduction) -> Value {
    joined([
        instance(name, reduction.instance()),
        constants(reduction),
        json!({"X": reduction.leaves().iter().map(text).collect::<Value>()}),
    ])
}

pub(crate) fn decision(name: &str, of: &Instance, decision: &Decision) -> Value {
    joined([instance(name, of), answer(of, decision)])
}

pub(crate) fn judgement(name: &str, file: Option<&str>, judgement: &Judgement) -> Value {
    let Judgement { verdict, mismatches, unchecked, standing, .. } = judgement;
    let of = verdict.reduction().instance();
    let checks =
        verdict.checks.iter().map(|check| json!({"name": check.name, "held": check.held, "witness": check.witness}));
    let outcome = json!({
        "optimum": verdict.optimum().map(text),
        "evidence": verdict.evidence().map_or("none".into(), text),
        "lemma": text(verdict.lemma()),
        "checks": checks.collect::<Value>(),
        "mismatches": mismatches,
        "optimum_at_least": verdict.bounds.at_least().map(text),
        "optimum_at_most": verdict.bounds.at_most().map(text),
        "search": verdict.search.map(Search::name),
        "closest": verdict.closest,
        "file": file,
        "answer_changes": verdict.answer_changes(),
        "unchecked": unchecked,
        "standing": format!("{standing:?}").to_lowercase(),
    });
    joined([instance(name, of), constants(verdict.reduction()), answer(of, verdict.decision()), outcome])
}

/// An instance that reads back as input.
pub(crate) fn instance_file(name: &str, instance: &Instance, answer: Answer) -> Value {
    json!({
        "name": name,
        "expect": text(answer),
        "bound": text(instance.given_bound()),
        "sizes": instance.given_items().map(text).collect::<Value>(),
    })
}

pub(crate) fn marks(faults: &[String]) -> Value {
    json!({"valid": faults.is_empty(), "faults": faults})
}

pub(crate) fn marked_tree(faults: &[String], cost: Option<&Decimal>, optimum: Option<&Decimal>) -> Value {
    joined([marks(faults), json!({"cost": cost.map(text), "optimum": optimum.map(text)})])
}

pub(crate) fn certified(certified: &Certified) -> Value {
    let claim = json!({
        "answer": text(certified.answer),
        "optimum": certified.optimum.as_ref().map(text),
        "lemma": text(certified.lemma),
    });
    joined([
        marks(&[]),
        instance(&certified.name, certified.reduction.instance()),
        constants(&certified.reduction),
        claim,
    ])
}
