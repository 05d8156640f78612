//! What the templates may say about the instance. Each claim in them hangs on one of these facts.
//!
//! Lecturers' own templates use these names, so a fact that has been released keeps its name and its meaning.

mod constants;
mod text;

use itertools::Itertools;
use num_traits::{Signed, Zero};
use serde::Serialize;

use super::subject::rounding::Breach;
use super::subject::{Group, Subject, View, groups_of};
use crate::reduction::{Account, Anatomy, Check, audit, audit_numbers};
use crate::render::document::Format;
use crate::render::waste::explain;
use crate::render::words;
use constants::ConstantFacts;
use text::{LIST_ROOM, listed, number, quoted};

/// One of the paper's lemmas, checked on this instance.
#[derive(Serialize)]
struct PaperLemma {
    name: &'static str,
    claim: String,
    held: bool,
    witness: String,
}

/// Everything that a template can use. A number is a string, with its middle digits left out if it is long.
#[derive(Serialize)]
pub(super) struct Facts {
    format: Format,

    m: usize,
    #[serde(rename = "K")]
    bound: String,
    item_count: usize,
    items: String,
    /// How the input was scaled or shifted, if it was.
    normalisation: Option<String>,
    /// Whether the pictures hold only some of the bins.
    is_sample: bool,
    /// How many bins the pictures hold.
    shown: usize,
    /// `yes`, `no` or `unknown`.
    answer: String,
    /// The sentences that say why the instance is a no, or was not decided.
    argument: Vec<String>,
    /// The partition, or else the lesson's try at one.
    triples: String,
    /// Whether those triples are a partition.
    fits: bool,
    /// Whether any of them sums to K.
    has_full_bin: bool,
    /// The least h with 3·max a < H.
    least_h: String,

    /// Whether the lesson is a what-if, with a W or an h of the user's.
    altered: bool,
    /// The facts under the verdict's own W and h. Their names have no prefix, as in `{{ threshold }}`.
    #[serde(flatten)]
    checked: ConstantFacts,
    /// The same facts under the other constants that [`View`] describes, as in `{{ taught.threshold }}`.
    taught: ConstantFacts,
    simple: ConstantFacts,
    unpadded: ConstantFacts,
    paper: ConstantFacts,
    #[serde(rename = "paper_W")]
    paper_padding: String,
    #[serde(rename = "paper_h")]
    paper_slack: String,

    /// `exhaustive` or `structural`, unless a limit stopped the verdict.
    evidence: Option<String>,
    /// `holds`, `fails` or `undecided`.
    lemma: String,
    /// Why the lemma holds, fails or is undecided, as a clause. Where it fails, this also says whether the answer
    /// changes.
    conclusion: String,
    /// What is known of C*, beside the threshold.
    optimum: String,
    /// Whether the verdict has a tree, whether that tree is optimal, and whether any of its additions has waste.
    has_tree: bool,
    is_optimal: bool,
    has_waste: bool,
    /// The sentence on the first addition of the verdict's tree whose waste is negative.
    saving: Option<String>,
    /// The partition in the gadgets of the verdict's tree, if that tree is optimal and they hold one.
    read_back: Option<String>,
    /// Where the lemma fails, the step of the proof by rounding to thirds that is false of the verdict's tree.
    breach: Option<Breach>,
    /// Whether the picture `verdict` marks sums above the gadgets.
    marks_excess: bool,
    audit: Vec<PaperLemma>,
}

fn triples(subject: &Subject<'_>, groups: &[Group], room: usize) -> String {
    listed(groups, room, |group| format!("{{{}}}", group.iter().map(|&at| number(subject.item(at))).join(",\u{a0}")))
}

fn optimum(subject: &Subject<'_>) -> String {
    let (bounds, threshold) = (&subject.verdict.bounds, subject.reduction.threshold());
    match (subject.verdict.optimum(), bounds.at_least(), bounds.at_most()) {
        (Some(optimum), ..) if *optimum == threshold => format!("{}, the same", number(optimum)),
        (Some(optimum), ..) if *optimum > threshold => {
            format!("{}, {} more", number(optimum), number(optimum - threshold))
        }
        (Some(optimum), ..) => format!("{}, {} less", number(optimum), number(threshold - optimum)),
        (None, Some(least), Some(most)) => format!("from {} to {}", number(least), number(most)),
        (None, Some(least), None) => format!("at least {}", number(least)),
        (None, None, Some(most)) => format!("at most {}", number(most)),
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
        let reason = words::reason(instance, decision, 2 * LIST_ROOM);
        vec![reason.chars().take(1).flat_map(char::to_uppercase).chain(reason.chars().skip(1)).chain(['.']).collect()]
    };
    let sentences = words::argument(instance, decision).unwrap_or_else(summary);
    sentences.iter().map(|sentence| quoted(sentence)).collect()
}

fn lemmas(subject: &Subject<'_>, optimal: Option<&Anatomy<'_>>) -> Vec<PaperLemma> {
    let checks = optimal.map_or_else(|| audit_numbers(subject.reduction), |tree| audit(subject.reduction, tree));
    let lemma = |Check { name, claim, held, witness }| PaperLemma {
        name,
        claim: quoted(claim),
        held,
        witness: quoted(&witness),
    };
    checks.into_iter().map(lemma).collect()
}

fn saving(account: &Account) -> Option<String> {
    let mut sentences = account.wasteful().zip(explain(account));
    sentences.find(|(addition, _)| addition.waste().0.is_negative()).map(|(_, sentence)| quoted(&sentence))
}

pub(super) fn facts(subject: &Subject<'_>, format: Format) -> Facts {
    let Subject { verdict, reduction, instance, .. } = *subject;
    let under = |view: View| ConstantFacts::of(&subject.under(&view.of(reduction)));
    let paper = View::Paper.of(reduction);
    let optimal = subject.cheapest.as_ref().filter(|_| verdict.optimum().is_some());
    let is_partition = |groups: &Vec<Group>| groups.iter().all(|group| subject.miss(group).is_zero());
    let (account, breach) = (subject.cheapest.as_ref().map(Account::of), subject.breach().map(|(breach, _)| breach));
    Facts {
        format,
        m: subject.m(),
        bound: number(instance.bound()),
        item_count: instance.items().len(),
        items: listed(instance.items(), LIST_ROOM, |item| number(item)),
        normalisation: words::normalisation(instance).map(|change| quoted(&change)),
        is_sample: subject.is_sample(),
        shown: subject.shown().len(),
        answer: verdict.decision().answer().to_string(),
        argument: argument(subject),
        triples: triples(subject, &subject.groups, 2 * LIST_ROOM),
        fits: subject.fits(),
        has_full_bin: subject.full_group().is_some(),
        least_h: number(subject.least_slack()),
        altered: reduction.is_altered(),
        checked: ConstantFacts::of(subject),
        taught: under(View::Taught),
        simple: under(View::Simple),
        unpadded: under(View::Unpadded),
        paper: under(View::Paper),
        paper_padding: number(paper.padding()),
        paper_slack: number(paper.slack()),
        evidence: verdict.evidence().map(|evidence| evidence.to_string()),
        lemma: verdict.lemma().to_string(),
        conclusion: quoted(words::conclusion(verdict)).replace(r"C\*", "$C*$"),
        optimum: optimum(subject),
        has_tree: subject.cheapest.is_some(),
        is_optimal: optimal.is_some(),
        has_waste: account.as_ref().is_some_and(|account| account.wasteful().next().is_some()),
        saving: account.as_ref().and_then(saving),
        read_back: optimal.and_then(groups_of).filter(is_partition).map(|groups| triples(subject, &groups, LIST_ROOM)),
        breach,
        marks_excess: breach.is_none() && !subject.marked().is_empty(),
        audit: lemmas(subject, optimal),
    }
}
