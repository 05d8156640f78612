//! The result of `sweep`, as text and as JSON.

use std::fmt::Display;

use itertools::Itertools;
use serde_json::{Value, json};

use super::drawing::expression;
use super::json::{joined, text};
use super::reports::lemma;
use super::text::{BAD, GOOD, labelled, paint};
use super::words::{self, counted};
use crate::kernel::Lemma;
use crate::kernel::partition::{Answer, Instance};
use crate::verify::{Tally, Trial, Verdict};

/// `right` and `wrong` say what passing and failing are called.
fn summary<T>(tally: &Tally<T>, right: &str, wrong: &str) -> String {
    let outcome = match tally.failures {
        0 if tally.instances == 0 => "nothing was checked".into(),
        0 => format!("{right} on every one, by exhaustive search"),
        failures => format!("{wrong} on {failures}, by exhaustive search"),
    };
    let partial = if tally.stopped.is_some() { "Stopped after " } else { "" };
    format!("{partial}{} ({} yes, {} no): {outcome}\n", counted(tally.instances, "instance"), tally.yes, tally.no)
}

/// `flags` are those that altered the constants, as typed.
pub(crate) fn report(tally: &Tally<Verdict>, flags: &str) -> String {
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
    let [right, wrong] = [Lemma::Holds, Lemma::Fails].map(|outcome| format!("the lemma {}", lemma(outcome)));
    summary(tally, &right, &wrong) + &first.unwrap_or_default()
}

/// The implication that does not hold.
fn direction(trial: &Trial) -> &'static str {
    if trial.answer == Answer::Yes { "yes implies C* <= threshold" } else { "C* <= threshold implies yes" }
}

fn cheapest_tree(trial: &Trial) -> String {
    let mut sum = Vec::new();
    // Writing to memory cannot fail.
    let _ = expression(&mut sum, &trial.image.numbers, &trial.tree);
    String::from_utf8_lossy(&sum).trim_end().into()
}

fn counterexample(trial: &Trial) -> String {
    let Trial { instance, answer, image, optimum, .. } = trial;
    let yet = match answer {
        Answer::Yes => format!("even the cheapest tree costs {} more than", optimum - &image.threshold),
        _ if *optimum == image.threshold => "this tree costs exactly".into(),
        _ => format!("this tree costs {} less than", &image.threshold - optimum),
    };
    [
        "The smallest counterexample:\n".into(),
        labelled("Instance", format!("K = {}, items {}", instance.bound(), instance.items().iter().join(" "))),
        labelled("X", image.numbers.iter().join(" ")),
        labelled("Threshold", image.threshold.to_string()),
        labelled("Optimum", format!("C* = {optimum}")),
        labelled("Tree", cheapest_tree(trial)),
        labelled("Fails", format!("\"{}\": a {answer} instance, yet {yet} the threshold", direction(trial))),
    ]
    .concat()
}

/// For someone else's reduction.
pub(crate) fn outside_report(tally: &Tally<Trial>) -> String {
    let [right, wrong] = [paint(GOOD, "right"), paint(BAD, "wrong")].map(|word| format!("the reduction is {word}"));
    let sequel = match &tally.first_failure {
        Some(trial) => counterexample(trial),
        None if tally.instances == 0 => String::new(),
        None if tally.no == 0 => "None was a no instance; those begin at m = 2 and K = 13.\n".into(),
        None => "That is no proof: a larger instance may still break it.\n".into(),
    };
    summary(tally, &right, &wrong) + &sequel
}

fn failure(instance: &Instance, answer: Answer, threshold: impl Display, optimum: Option<impl Display>) -> Value {
    json!({
        "sizes": instance.items().iter().map(text).collect::<Value>(),
        "bound": text(instance.bound()),
        "answer": text(answer),
        "threshold": text(threshold),
        "optimum": optimum.map(text),
    })
}

fn counts<T>(tally: &Tally<T>, failure: impl Fn(&T) -> Value) -> Value {
    json!({
        "instances": tally.instances,
        "yes": tally.yes,
        "no": tally.no,
        "failures": tally.failures,
        "first_failure": tally.first_failure.as_ref().map(failure),
        "complete": tally.stopped.is_none(),
    })
}

pub(crate) fn json(tally: &Tally<Verdict>) -> Value {
    counts(tally, |verdict| {
        let reduction = verdict.reduction();
        failure(reduction.instance(), verdict.decision().answer(), reduction.threshold(), verdict.optimum())
    })
}

/// X stands apart from `first_failure`, so that this still reads back as an instance.
pub(crate) fn outside_json(tally: &Tally<Trial>) -> Value {
    let witness = tally.first_failure.as_ref().map(|trial| {
        json!({
            "direction": direction(trial),
            "X": trial.image.numbers.iter().map(text).collect::<Value>(),
            "tree": cheapest_tree(trial),
        })
    });
    joined([
        counts(tally, |trial| failure(&trial.instance, trial.answer, &trial.image.threshold, Some(&trial.optimum))),
        json!({"witness": witness}),
    ])
}

/// The line that asks a program for an instance's image.
pub(crate) fn request(items: &[impl Display], bound: impl Display) -> String {
    json!({"sizes": items.iter().map(text).collect::<Value>(), "bound": text(bound)}).to_string()
}
