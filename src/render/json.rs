//! Results as JSON, one object a line. Values and costs are decimal strings; what is not known is null.

use std::fmt::Display;

use num_bigint::BigInt;
use serde::{Serialize, Serializer};

use crate::budget::Search;
use crate::kernel::partition::{Answer, Instance, Refutation};
use crate::kernel::{Lemma, Reduction};
use crate::number::Decimal;
use crate::partition::Decision;
use crate::render::words;
use crate::verify::{Certified, Derived, Judgement, Standing, written_weights};

/// A value that is written as a string, so that no reader of the JSON rounds it.
pub(crate) struct Text<T>(pub(crate) T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// One of these results as a line of text, without the line's end.
pub(super) fn line(result: &impl Serialize) -> String {
    serde_json::to_string(result).expect("structs of strings and numbers can be written as JSON")
}

/// The keys that begin every result on an instance.
#[derive(Serialize)]
struct InstanceJson<'a> {
    name: &'a str,
    m: usize,
    #[serde(rename = "K")]
    bound: Text<&'a BigInt>,
    scale: Text<BigInt>,
    shift: Text<&'a BigInt>,
}

/// The instance and its constants, under the keys that a certificate has for them.
#[derive(Serialize)]
struct ConstantsJson<'a> {
    name: &'a str,
    #[serde(flatten)]
    constants: Derived,
    altered: bool,
}

impl<'a> ConstantsJson<'a> {
    fn new(name: &'a str, reduction: &Reduction) -> Self {
        ConstantsJson { name, constants: Derived::of(reduction), altered: reduction.is_altered() }
    }
}

#[derive(Serialize)]
struct AnswerJson<'a> {
    answer: Text<Answer>,
    triples: Option<&'a [[usize; 3]]>,
    engine: Option<&'static str>,
    reason: Option<String>,
    weights: Option<Vec<[String; 2]>>,
    argument: Option<Vec<String>>,
}

impl<'a> AnswerJson<'a> {
    fn new(instance: &Instance, decision: &'a Decision) -> Self {
        let weights = match decision.refutation() {
            Some(Refutation::Counting(counting)) => Some(written_weights(counting)),
            _ => None,
        };
        AnswerJson {
            answer: Text(decision.answer()),
            triples: decision.triples(),
            engine: decision.finder().map(|finder| finder.name()),
            reason: (decision.answer() != Answer::Yes).then(|| words::reason(instance, decision, usize::MAX)),
            weights,
            argument: words::argument(instance, decision),
        }
    }
}

/// A result, and the path that its instance came from.
#[derive(Serialize)]
pub(crate) struct WithFile<'a, T> {
    #[serde(flatten)]
    result: T,
    file: Option<&'a str>,
}

pub(crate) fn with_file<T>(result: T, file: Option<&str>) -> WithFile<'_, T> {
    WithFile { result, file }
}

/// The result of `reduce`.
#[derive(Serialize)]
pub(crate) struct ReductionJson<'a> {
    #[serde(flatten)]
    constants: ConstantsJson<'a>,
    #[serde(rename = "X")]
    numbers: Vec<Text<BigInt>>,
}

pub(crate) fn reduction<'a>(name: &'a str, reduction: &Reduction) -> ReductionJson<'a> {
    let numbers = reduction.leaves().into_iter().map(Text).collect();
    ReductionJson { constants: ConstantsJson::new(name, reduction), numbers }
}

/// The result of `solve`.
#[derive(Serialize)]
pub(crate) struct DecisionJson<'a> {
    #[serde(flatten)]
    instance: InstanceJson<'a>,
    #[serde(flatten)]
    answer: AnswerJson<'a>,
}

pub(crate) fn decision<'a>(name: &'a str, instance: &'a Instance, decision: &'a Decision) -> DecisionJson<'a> {
    let (bound, scale, shift) = (Text(instance.bound()), Text(instance.scale()), Text(instance.shift()));
    DecisionJson {
        instance: InstanceJson { name, m: instance.m(), bound, scale, shift },
        answer: AnswerJson::new(instance, decision),
    }
}

#[derive(Serialize)]
struct CheckJson<'a> {
    name: &'a str,
    held: bool,
    witness: &'a str,
}

/// The result of `verify`.
#[derive(Serialize)]
pub(crate) struct JudgementJson<'a> {
    #[serde(flatten)]
    constants: ConstantsJson<'a>,
    #[serde(flatten)]
    answer: AnswerJson<'a>,
    optimum: Option<Text<&'a BigInt>>,
    evidence: String,
    lemma: Text<Lemma>,
    checks: Vec<CheckJson<'a>>,
    mismatches: &'a [String],
    optimum_at_least: Option<Text<&'a BigInt>>,
    optimum_at_most: Option<Text<&'a BigInt>>,
    search: Option<&'static str>,
    closest: Option<&'a [[usize; 3]]>,
    file: Option<&'a str>,
    answer_changes: Option<bool>,
    unchecked: &'a [String],
    standing: &'static str,
}

pub(crate) fn judgement<'a>(name: &'a str, file: Option<&'a str>, judgement: &'a Judgement) -> JudgementJson<'a> {
    let verdict = &judgement.verdict;
    let checks =
        verdict.checks.iter().map(|check| CheckJson { name: check.name, held: check.held, witness: &check.witness });
    JudgementJson {
        constants: ConstantsJson::new(name, verdict.reduction()),
        answer: AnswerJson::new(verdict.reduction().instance(), verdict.decision()),
        optimum: verdict.optimum().map(Text),
        evidence: words::evidence(verdict),
        lemma: Text(verdict.lemma()),
        checks: checks.collect(),
        mismatches: &judgement.mismatches,
        optimum_at_least: verdict.optimum_at_least().map(Text),
        optimum_at_most: verdict.optimum_at_most().map(Text),
        search: verdict.search.map(Search::name),
        closest: verdict.closest.as_deref(),
        file,
        answer_changes: verdict.answer_changes(),
        unchecked: &judgement.unchecked,
        standing: match judgement.standing {
            Standing::Passed => "passed",
            Standing::Open => "open",
            Standing::Failed => "failed",
        },
    }
}

/// A case that `generate` writes. It reads back as input.
#[derive(Serialize)]
struct CaseJson<'a> {
    name: &'a str,
    expect: Text<Answer>,
    bound: Text<Decimal>,
    sizes: Vec<Text<Decimal>>,
}

/// The line that holds a generated case.
pub(crate) fn instance_file(name: &str, instance: &Instance, answer: Answer) -> String {
    let sizes = instance.given_items().map(Text).collect();
    line(&CaseJson { name, expect: Text(answer), bound: Text(instance.given_bound()), sizes })
}

/// The result of `check`.
#[derive(Serialize)]
pub(crate) struct MarksJson<'a> {
    valid: bool,
    faults: &'a [String],
}

pub(crate) fn marks(faults: &[String]) -> MarksJson<'_> {
    MarksJson { valid: faults.is_empty(), faults }
}

/// The result of `check certificate`, for a valid one.
#[derive(Serialize)]
pub(crate) struct CertifiedJson<'a> {
    #[serde(flatten)]
    marks: MarksJson<'a>,
    #[serde(flatten)]
    constants: ConstantsJson<'a>,
    answer: Text<Answer>,
    optimum: Option<Text<&'a BigInt>>,
    lemma: Text<Lemma>,
}

pub(crate) fn certified(certified: &Certified) -> CertifiedJson<'_> {
    CertifiedJson {
        marks: marks(&[]),
        constants: ConstantsJson::new(&certified.name, &certified.reduction),
        answer: Text(certified.answer),
        optimum: certified.optimum.as_ref().map(Text),
        lemma: Text(certified.lemma),
    }
}
