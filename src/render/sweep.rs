//! The result of `sweep`, as text and as JSON.

use std::fmt::Display;

use itertools::Itertools;
use serde::Serialize;

use super::drawing::expression;
use super::json::{Text, line};
use super::reports::lemma;
use super::text::{BAD, GOOD, labelled, paint};
use super::words::{self, counted};
use crate::kernel::Lemma;
use crate::kernel::partition::{Answer, Instance};
use crate::number::Decimal;
use crate::verify::{Tally, Trial, Verdict};

/// The counts in one line. `right` and `wrong` are its words for passing and failing, such as "the lemma holds".
fn summary<T>(tally: &Tally<T>, right: &str, wrong: &str) -> String {
    let outcome = match tally.failures {
        0 if tally.instances == 0 => "nothing was checked".into(),
        0 => format!("{right} on every one, by exhaustive search"),
        failures => format!("{wrong} on {failures}, by exhaustive search"),
    };
    let partial = if tally.stopped.is_some() { "Stopped after " } else { "" };
    format!("{partial}{} ({} yes, {} no): {outcome}\n", counted(tally.instances, "instance"), tally.yes, tally.no)
}

/// One failure, with the command that shows it.
fn example(title: &str, verdict: &Verdict, flags: &str) -> String {
    let instance = verdict.reduction().instance();
    format!(
        "{title} is a {} instance with {}:\n  addtree verify --sizes {} --bound {}{flags}\n",
        verdict.decision().answer(),
        words::optimum(verdict),
        instance.items().iter().join(","),
        instance.bound(),
    )
}

/// The report on the paper's reduction. `flags` are those that altered the constants, as typed.
pub(crate) fn report(tally: &Tally<Verdict>, flags: &str) -> String {
    let [right, wrong] = [Lemma::Holds, Lemma::Fails].map(|outcome| format!("the lemma {}", lemma(outcome)));
    let mut report = summary(tally, &right, &wrong);
    let Some(first) = &tally.first_failure else { return report };
    report += &match tally.answer_changes {
        0 => "The answer changes on none of those: each is a yes that still maps to a yes.\n".into(),
        changes => {
            format!("The answer changes on {changes} of those, so these constants break the reduction.\n")
        }
    };
    report += &example("The smallest counterexample", first, flags);
    if let Some(change) = tally.first_answer_change.as_ref().filter(|_| first.answer_changes() == Some(false)) {
        report += &example("The smallest whose answer changes", change, flags);
    }
    report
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

/// The report on someone else's reduction.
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

/// An instance as it is sent to an outside reduction. It also reads back as input.
#[derive(Serialize)]
struct SizesJson {
    sizes: Vec<String>,
    bound: String,
}

impl SizesJson {
    fn new(items: &[impl Display], bound: impl Display) -> Self {
        SizesJson { sizes: items.iter().map(ToString::to_string).collect(), bound: bound.to_string() }
    }
}

#[derive(Serialize)]
struct FailureJson {
    #[serde(flatten)]
    instance: SizesJson,
    answer: Text<Answer>,
    threshold: String,
    optimum: Option<String>,
}

impl FailureJson {
    fn new(instance: &Instance, answer: Answer, threshold: impl Display, optimum: Option<impl Display>) -> Self {
        FailureJson {
            instance: SizesJson::new(instance.items(), instance.bound()),
            answer: Text(answer),
            threshold: threshold.to_string(),
            optimum: optimum.map(|optimum| optimum.to_string()),
        }
    }
}

#[derive(Serialize)]
pub(crate) struct TallyJson {
    instances: u64,
    yes: u64,
    no: u64,
    failures: u64,
    first_failure: Option<FailureJson>,
    complete: bool,
    answer_changes: u64,
    first_answer_change: Option<FailureJson>,
}

impl TallyJson {
    fn new<T>(tally: &Tally<T>, failure: impl Fn(&T) -> FailureJson) -> Self {
        TallyJson {
            instances: tally.instances,
            yes: tally.yes,
            no: tally.no,
            failures: tally.failures,
            first_failure: tally.first_failure.as_ref().map(&failure),
            complete: tally.stopped.is_none(),
            answer_changes: tally.answer_changes,
            first_answer_change: tally.first_answer_change.as_ref().map(&failure),
        }
    }
}

pub(crate) fn json(tally: &Tally<Verdict>) -> TallyJson {
    TallyJson::new(tally, |verdict| {
        let reduction = verdict.reduction();
        FailureJson::new(reduction.instance(), verdict.decision().answer(), reduction.threshold(), verdict.optimum())
    })
}

/// How an outside reduction fails. It is no part of `first_failure`, which could not read back as an instance with a
/// second list of numbers in it.
#[derive(Serialize)]
struct WitnessJson {
    direction: &'static str,
    #[serde(rename = "X")]
    numbers: Vec<Text<Decimal>>,
    tree: String,
}

#[derive(Serialize)]
pub(crate) struct OutsideTallyJson {
    #[serde(flatten)]
    tally: TallyJson,
    witness: Option<WitnessJson>,
}

pub(crate) fn outside_json(tally: &Tally<Trial>) -> OutsideTallyJson {
    let failure =
        |trial: &Trial| FailureJson::new(&trial.instance, trial.answer, &trial.image.threshold, Some(&trial.optimum));
    let witness = |trial: &Trial| WitnessJson {
        direction: direction(trial),
        numbers: trial.image.numbers.iter().map(Text).collect(),
        tree: cheapest_tree(trial),
    };
    OutsideTallyJson { tally: TallyJson::new(tally, failure), witness: tally.first_failure.as_ref().map(witness) }
}

/// The line that asks a program for an instance's image.
pub(crate) fn request(items: &[impl Display], bound: impl Display) -> String {
    line(&SizesJson::new(items, bound))
}
