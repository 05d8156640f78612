//! The text reports of the commands on 3-PARTITION.

use itertools::Itertools;

use super::drawing::terminal;
use super::printable;
use super::text::{BAD, GOOD, OPEN, labelled, paint};
use crate::budget::Search;
use crate::kernel::partition::{Answer, Instance, Refutation};
use crate::kernel::{Condition, Constants, Lemma, Reduction, proved_gap};
use crate::number::Decimal;
use crate::partition::Decision;
use crate::render::drawing::Figure;
use crate::render::words::{self, counted, some};
use crate::verify::{Certified, Evidence, Judgement, Standing, Verdict};

/// The characters that a list may take in a report that fits one screen.
const ROOM: usize = 110;

pub(super) fn lemma(lemma: Lemma) -> String {
    match lemma {
        Lemma::Holds => paint(GOOD, lemma),
        Lemma::Fails => paint(BAD, lemma),
        Lemma::Undecided => format!("is {}", paint(OPEN, lemma)),
    }
}

fn heading(name: &str, instance: &Instance) -> String {
    let items = some(instance.given_items(), " ", ROOM);
    let adjusted = words::normalisation(instance).map(|change| labelled("", change));
    labelled("Instance", printable(name))
        + &labelled("", format!("m = {}, K = {}, items {items}", instance.m(), instance.given_bound()))
        + &adjusted.unwrap_or_default()
}

fn constants(reduction: &Reduction) -> String {
    let (w, l, h, big_h) =
        (reduction.padding(), reduction.padded_bound(), reduction.slack(), reduction.counterweight());
    let altered = if reduction.is_altered() { " (not the paper's)" } else { "" };
    labelled("Constants", format!("W = {w}, L = {l}, h = {h}, H = {big_h}{altered}"))
        + &labelled("Threshold", format!("m(H+h) = {}", reduction.threshold()))
}

fn answer(instance: &Instance, decision: &Decision, room: usize) -> String {
    let engine = decision.finder().map(|finder| format!(" (engine: {})", finder.name())).unwrap_or_default();
    let by_hand = words::argument(instance, decision).map(|sentences| labelled("By hand", sentences.join(" ")));
    // Where a count refutes the instance, the argument by hand already describes it.
    let reason = match (&by_hand, decision.refutation()) {
        (Some(_), Some(Refutation::Counting(_))) => String::new(),
        _ => labelled("", words::reason(instance, decision, room)),
    };
    labelled("3-PARTITION", format!("{}{engine}", decision.answer())) + &reason + &by_hand.unwrap_or_default()
}

pub(crate) fn reduction(name: &str, reduction: &Reduction) -> String {
    let copies = counted(reduction.instance().m(), "time");
    heading(name, reduction.instance())
        + &constants(reduction)
        + &labelled("A", reduction.padded_items().join(" "))
        + &labelled(
            "X",
            format!("A, then {} {copies}, then {} {copies}", -reduction.counterweight(), reduction.slack()),
        )
}

pub(crate) fn decision(name: &str, instance: &Instance, decision: &Decision) -> String {
    heading(name, instance) + &answer(instance, decision, usize::MAX)
}

fn evidence(verdict: &Verdict) -> String {
    let broken = verdict.checks.iter().filter(|check| !check.held).collect_vec();
    let stopped = verdict.search_limit.as_ref().map(|limit| labelled("", words::with_flag(limit))).unwrap_or_default();
    let (basis, prefix, all_held) = match verdict.evidence() {
        None => return labelled("Evidence", "none") + &stopped,
        Some(Evidence::Exhaustive) => (
            match verdict.search {
                Some(Search::Pruned) => "exhaustive, pruned: every tree over X that a checked bound leaves",
                _ => "exhaustive, by table: every tree over X was searched",
            },
            "Lemma ",
            "Lemmas 2.1 and 2.3 to 2.9 hold on X and on the optimal tree",
        ),
        Some(Evidence::Structural) => (
            "structural: no search, but a theorem for every m, checked by Coq",
            "",
            "its conditions 0 < h ≤ min a and 3·max a < H hold here",
        ),
    };
    let checks: String = match broken.is_empty() {
        true if verdict.checks.is_empty() => String::new(),
        true => labelled("", all_held),
        false => broken
            .iter()
            .map(|check| labelled("", format!("{prefix}{} {}: {}", check.name, paint(BAD, "breaks"), check.witness)))
            .collect(),
    };
    let is_covered = Condition::first_broken(verdict.reduction()).is_none();
    let harmless = match is_covered && verdict.reduction().is_altered() && !broken.is_empty() {
        true => labelled("", "the theorem covers these constants, and needs none of those lemmas"),
        false => String::new(),
    };
    let triples = |partition: &crate::kernel::partition::Partition| {
        words::triples(verdict.reduction().instance(), partition.triples(), ROOM / 2)
    };
    let recovered = verdict
        .recovered
        .as_ref()
        .map(|partition| labelled("", format!("its gadgets map back to {}", triples(partition))));
    labelled("Evidence", basis) + &stopped + &checks + &harmless + &recovered.unwrap_or_default()
}

/// What a reader must trust to believe the verdict.
fn trusted(verdict: &Verdict) -> String {
    match verdict.evidence() {
        _ if verdict.lemma() == Lemma::Undecided => String::new(),
        Some(Evidence::Exhaustive) if verdict.lemma() == Lemma::Holds => {
            labelled("Trusts", "addtree's reader, kernel and search")
        }
        Some(Evidence::Structural) => labelled("Trusts", "addtree's reader and kernel, and the theorem's statement"),
        _ => labelled("Trusts", "addtree's reader and kernel"),
    }
}

/// The triples of the closest grouping that miss K.
fn closest(verdict: &Verdict) -> String {
    let Some(groups) = &verdict.closest else { return String::new() };
    let instance = verdict.reduction().instance();
    let sum = |group: &[usize; 3]| {
        group.iter().map(|&at| instance.as_given(&instance.items()[at])).collect_vec().iter().sum::<Decimal>()
    };
    let misses = groups.iter().filter(|group| sum(group) != instance.given_bound()).collect_vec();
    let missing = misses.iter().map(|group| format!("{} = {}", words::triples(instance, &[**group], ROOM), sum(group)));
    let met = counted(groups.len() - misses.len(), "triple");
    labelled("Closest", format!("{met} of sum K, and {}", some(missing, ", ", ROOM / 2)))
}

/// A line for each expectation that was not met or not checked.
pub(super) fn unmet(judgement: &Judgement) -> String {
    let lines = |label: String, sentences: &[String]| {
        sentences.iter().map(|sentence| labelled("", format!("{label}: {sentence}"))).join("")
    };
    lines(paint(BAD, "MISMATCH"), &judgement.mismatches)
        + &lines(paint(OPEN, "UNCHECKED"), &words::unchecked(judgement))
}

/// The argument for one case and, where the lemma fails, the tree that breaks it.
pub(crate) fn judgement(name: &str, judgement: &Judgement) -> String {
    let verdict = &judgement.verdict;
    let too_cheap = verdict.tree().filter(|_| verdict.lemma() == Lemma::Fails);
    let counterexample = too_cheap.map(|tree| Figure::new(String::new(), &verdict.reduction().numbers(), tree));
    let instance = verdict.reduction().instance();
    let expected = if judgement.standing == Standing::Passed && verdict.lemma() != Lemma::Holds {
        ", as the file expects"
    } else {
        ""
    };
    heading(name, instance)
        + &constants(verdict.reduction())
        + &answer(instance, verdict.decision(), ROOM)
        + &labelled("Optimum", words::optimum(verdict))
        + &closest(verdict)
        + &evidence(verdict)
        + &trusted(verdict)
        + &labelled(
            "Verdict",
            format!("Lemma 2.10 {}{expected}: {}", lemma(verdict.lemma()), words::conclusion(verdict)),
        )
        + &unmet(judgement)
        + &counterexample.map(|figure| format!("\n{}", terminal(&figure))).unwrap_or_default()
}

pub(crate) fn certified(certified: &Certified) -> String {
    let basis = if certified.answer == Answer::Yes { "partition" } else { "refutation" };
    let bound = match (&certified.optimum, certified.lemma) {
        (Some(optimum), _) => format!(": C* = {optimum} = m(H+h), by structural evidence"),
        (None, Lemma::Holds) => proved_gap(&certified.reduction)
            .map(|gap| format!(": C* ≥ m(H+h) + {gap}, by structural evidence"))
            .unwrap_or_default(),
        (None, Lemma::Fails) => ": the certificate's tree is too cheap".into(),
        (None, Lemma::Undecided) => ": the certificate shows only the answer".into(),
    };
    heading(&certified.name, certified.reduction.instance())
        + &constants(&certified.reduction)
        + &labelled("3-PARTITION", format!("{}, by the checked {basis}", certified.answer))
        + &labelled("Lemma 2.10", format!("{}{bound}", lemma(certified.lemma)))
        + &labelled("Certificate", paint(GOOD, "valid"))
}

/// The mark for a submitted answer: a line for each fault, or `praise` where there is none.
pub(crate) fn marks(faults: &[String], praise: &str) -> String {
    const SHOWN: usize = 20;
    if faults.is_empty() {
        return format!("{}: {praise}\n", paint(GOOD, "correct"));
    }
    let more = (faults.len() > SHOWN).then(|| format!("and {} more; --json lists them all", faults.len() - SHOWN));
    faults
        .iter()
        .take(SHOWN)
        .chain(&more)
        .map(|fault| format!("{}: {}\n", paint(BAD, "wrong"), printable(fault)))
        .collect()
}

/// An instance in the project's own file format.
pub(crate) fn instance_file(name: &str, instance: &Instance, answer: Answer) -> String {
    case_file(name, instance, &format!("expect: {answer}\n"))
}

/// The case as it would be written to expect this verdict. What a limit kept from being found is left out.
pub(crate) fn recorded_case(name: &str, verdict: &Verdict, constants: &Constants) -> String {
    let answer = verdict.decision().answer();
    let keys = [
        ("expect", (answer != Answer::Unknown).then(|| answer.to_string())),
        ("padding", constants.padding.as_ref().map(ToString::to_string)),
        ("slack", constants.slack.as_ref().map(ToString::to_string)),
        ("lemma", verdict.stopped_by().is_none().then(|| verdict.lemma().to_string())),
        ("optimum", verdict.optimum().map(ToString::to_string)),
    ];
    let lines = keys.into_iter().filter_map(|(key, value)| Some(format!("{key}: {}\n", value?)));
    case_file(name, verdict.reduction().instance(), &lines.collect::<String>())
}

fn case_file(name: &str, instance: &Instance, keys: &str) -> String {
    let items = super::text::wrapped(&instance.given_items().join(" "), "items: ", "       ");
    let name = printable(name);
    format!("name: {name}\n{keys}K = {}\n{items}", instance.given_bound())
}

/// The cost of a submitted tree, beside C* where that is known.
pub(crate) fn price(cost: Option<&Decimal>, optimum: Option<&Decimal>) -> String {
    match (cost, optimum) {
        (None, _) => String::new(),
        (Some(cost), None) => format!("cost {cost}; C* is not quick to find\n"),
        (Some(cost), Some(optimum)) if cost == optimum => format!("cost {cost}, which is C*\n"),
        (Some(cost), Some(optimum)) => format!("cost {cost}, which is {} above C* = {optimum}\n", cost - optimum),
    }
}
