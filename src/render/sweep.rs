//! The result of `sweep`, as text and as JSON.

use itertools::Itertools;
use serde_json::{Value, json};

use super::json::{joined, text};
use super::reports::lemma;
use super::words::{self, counted};
use crate::kernel::Lemma;
use crate::verify::Tally;

/// `flags` are those that altered the constants, as typed.
pub(crate) fn report(tally: &Tally, flags: &str) -> String {
    let outcome = match tally.failures {
        0 if tally.instances == 0 => "nothing was checked".into(),
        0 => format!("the lemma {} on every one, by exhaustive search", lemma(Lemma::Holds)),
        failures => format!("the lemma {} on {failures}, by exhaustive search", lemma(Lemma::Fails)),
    };
    let first = tally.first_failure.as_ref().map(|verdict| {
        let instance = verdict.reduction().instance();
        format!(
            "The smallest counterexample is a {} instance with {}:\n  addtree verify --sizes {} --bound {}{flags}\n",
            verdict.decision().answer(),
            words::optimum(verdict),
            instance.items().iter().join(","),
            instance.bound(),
        )
    });
    let partial = if tally.stopped.is_some() { "Stopped after " } else { "" };
    format!(
        "{partial}{} ({} yes, {} no): {outcome}\n{}",
        counted(tally.instances, "instance"),
        tally.yes,
        tally.no,
        first.unwrap_or_default()
    )
}

pub(crate) fn json(tally: &Tally) -> Value {
    let first = tally.first_failure.as_ref().map(|verdict| {
        let of = verdict.reduction().instance();
        let sizes = json!({"sizes": of.items().iter().map(text).collect::<Value>(), "bound": text(of.bound())});
        joined([
            sizes,
            json!({
                "answer": text(verdict.decision().answer()),
                "threshold": text(verdict.reduction().threshold()),
                "optimum": verdict.optimum().map(text),
            }),
        ])
    });
    json!({
        "instances": tally.instances,
        "yes": tally.yes,
        "no": tally.no,
        "failures": tally.failures,
        "first_failure": first,
        "complete": tally.stopped.is_none(),
    })
}
