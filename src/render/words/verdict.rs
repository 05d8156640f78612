//! An instance and its verdict, in the phrases that the reports and the lesson share.

use itertools::Itertools;

use super::some;
use crate::budget::Limit;
use crate::kernel::Lemma;
use crate::kernel::partition::{Answer, Instance};
use crate::verify::{Evidence, Judgement, Standing, Verdict};

/// Triples by their values as given, in a form that `check triples` reads.
pub(crate) fn triples(instance: &Instance, triples: &[[usize; 3]], room: usize) -> String {
    let values =
        |triple: &[usize; 3]| triple.iter().map(|&position| instance.as_given(&instance.items()[position])).join(", ");
    some(triples.iter().map(|triple| format!("{{{}}}", values(triple))), " ", room)
}

/// What scaling and shifting did, if anything.
pub(crate) fn normalisation(instance: &Instance) -> Option<String> {
    let scaled = (instance.scale() != 1.into()).then(|| format!("multiplied by {} to make it whole", instance.scale()));
    let shifted = instance.is_shifted().then(|| format!("raised by {} to meet K/4 < b < K/2", instance.shift()));
    let steps = scaled.into_iter().chain(shifted).join(" and ");
    (!instance.is_as_given()).then(|| {
        format!(
            "each item is {steps}, so K = {} becomes {}; the triples stay the same",
            instance.given_bound(),
            instance.bound()
        )
    })
}

/// C* against the threshold, as far as the evidence goes.
pub(crate) fn optimum(verdict: &Verdict) -> String {
    let threshold = verdict.reduction().threshold();
    match verdict.optimum() {
        Some(optimum) if *optimum == threshold => format!("C* = {optimum} = m(H+h)"),
        Some(optimum) if *optimum > threshold => {
            format!("C* = {optimum}, which is {} above m(H+h)", optimum - threshold)
        }
        Some(optimum) => format!("C* = {optimum}, which is {} below m(H+h)", threshold - optimum),
        None => match (verdict.optimum_at_least(), verdict.optimum_at_most()) {
            (Some(least), Some(most)) if *least > threshold => {
                format!("{least} ≤ C* ≤ {most}, which is {} to {} above m(H+h)", least - &threshold, most - &threshold)
            }
            (Some(least), _) if *least > threshold => {
                format!("C* ≥ {least}, which is {} above m(H+h)", least - threshold)
            }
            (Some(least), _) if *least == threshold => format!("C* ≥ {least} = m(H+h)"),
            _ => "C* is not known".into(),
        },
    }
}

/// The kind of evidence in one word.
pub(crate) fn evidence(verdict: &Verdict) -> String {
    verdict.evidence().map_or("none".into(), |evidence| evidence.to_string())
}

/// How a user of the command raises a limit.
fn flag_for(limit: &Limit) -> Option<&'static str> {
    match limit {
        Limit::Time => Some("--timeout raises it"),
        Limit::Search(_) => Some("--max-steps and --max-memory set the limits of a search"),
        Limit::Memory(_) => Some("--max-memory raises it"),
        Limit::Triples(_) => Some("--max-triples raises the limit"),
        Limit::GaveUp { .. } => None,
    }
}

/// The limit that was reached, and the flag that raises it.
pub(crate) fn with_flag(limit: &Limit) -> String {
    flag_for(limit).map_or_else(|| limit.to_string(), |flag| format!("{limit}; {flag}"))
}

/// The expectations that were not checked. The last sentence ends with the flags that raise the limits reached.
pub(crate) fn unchecked(judgement: &Judgement) -> Vec<String> {
    let (verdict, mut sentences) = (&judgement.verdict, judgement.unchecked.clone());
    if let Some(last) = sentences.last_mut() {
        let reached = [verdict.decision().limit(), verdict.limit_on_optimum()];
        for flag in reached.into_iter().flatten().filter_map(flag_for).dedup() {
            *last += &format!("; {flag}");
        }
    }
    sentences
}

/// The verdict in a line.
pub(crate) fn upshot(verdict: &Verdict) -> String {
    match (verdict.lemma(), verdict.stopped_by()) {
        (_, Some(limit)) => format!("undecided: {}", with_flag(limit)),
        (Lemma::Undecided, None) => format!("undecided: {}", conclusion(verdict)),
        (lemma, None) => format!("the lemma {lemma}: {}; {}", conclusion(verdict), optimum(verdict)),
    }
}

/// Why a case stands as it does, in a line.
pub(crate) fn grounds(judgement: &Judgement) -> String {
    let Judgement { verdict, standing, mismatches, .. } = judgement;
    match standing {
        Standing::Failed if !mismatches.is_empty() => mismatches.join("; "),
        Standing::Open if !judgement.unchecked.is_empty() => unchecked(judgement).join("; "),
        _ => upshot(verdict),
    }
}

/// Why the lemma holds, fails or is undecided. Where it fails, also whether the reduction changes the answer.
pub(crate) fn conclusion(verdict: &Verdict) -> &'static str {
    match verdict.lemma() {
        Lemma::Holds if verdict.decision().answer() == Answer::Yes => "a yes instance, and C* equals the threshold",
        Lemma::Holds => "a no instance, and C* exceeds the threshold",
        Lemma::Fails => failure(verdict),
        Lemma::Undecided if verdict.decision().answer() == Answer::Unknown => "the instance was not decided",
        Lemma::Undecided if verdict.evidence() == Some(Evidence::Structural) => {
            "the structural argument does not cover these constants; --evidence exhaustive settles a small instance"
        }
        Lemma::Undecided => "the search did not finish",
    }
}

/// How the lemma fails, and what that does to the answer.
fn failure(verdict: &Verdict) -> &'static str {
    let is_below = verdict.optimum_at_most().is_some_and(|cost| *cost < verdict.reduction().threshold());
    match verdict.answer_changes() {
        None => "a tree costs less than the threshold; whether the answer changes is not known",
        Some(false) => "a tree costs less than the threshold, but this yes still maps to a yes",
        Some(true) if verdict.decision().answer() == Answer::Yes => {
            "no tree meets the threshold, so the answer changes: this yes maps to a no"
        }
        Some(true) if is_below => "a tree costs less than the threshold, so the answer changes: this no maps to a yes",
        Some(true) => "a tree meets the threshold, so the answer changes: this no maps to a yes",
    }
}
