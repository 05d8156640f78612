//! Re-checks a certificate with no solver and no search.
//!
//! The constants, the candidate triples and the formula are all rebuilt from the instance. The rest of
//! the file is only ever input to a checker.

use itertools::Itertools;
use num_bigint::BigInt;
use serde::Deserialize;

use super::certificate::{Certificate, Derived, FORMAT, LATEST_VERSION, Written, version_for};
use crate::budget::{Budget, Limit, Limits};
use crate::kernel::partition::{
    Answer, Candidates, Cases, CasesFault, Counting, Finding, Formula, Instance, Move, Partition, Proof, ProofFault,
    Refutation,
};
use crate::kernel::tree::Tree;
use crate::kernel::{Amount, ClaimFault, Constants, Lemma, Reduction, check_claim};
use crate::number::{Decimal, check_width};
use crate::reduction::described;

/// The most digits that a number in a certificate may have. No instance that can be read has longer constants.
const MAX_DIGITS: usize = 100_000;

/// What a valid certificate establishes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certified {
    /// The certificate's label.
    pub name: String,
    /// The instance and its constants.
    pub reduction: Reduction,
    /// Yes or no.
    pub answer: Answer,
    /// Lemma 2.10 on this instance.
    pub lemma: Lemma,
    /// C*, where the certificate shows it.
    pub optimum: Option<BigInt>,
}

/// Why a certificate was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CertificateError {
    /// The text is no certificate of a version that this release reads.
    #[error("not a readable certificate: {0}")]
    Malformed(String),
    /// It is a certificate, but its claim does not follow.
    #[error("{0}")]
    Rejected(String),
    /// A limit was reached before the check was done.
    #[error(transparent)]
    Limit(#[from] Limit),
}

fn malformed(cause: impl ToString) -> CertificateError {
    CertificateError::Malformed(cause.to_string())
}

fn rejected(cause: impl ToString) -> CertificateError {
    CertificateError::Rejected(cause.to_string())
}

fn require(holds: bool, otherwise: &str) -> Result<(), CertificateError> {
    if holds { Ok(()) } else { Err(rejected(otherwise)) }
}

fn parse(text: &str) -> Result<Certificate, CertificateError> {
    #[derive(Deserialize)]
    struct Header {
        format: String,
        version: u32,
    }
    let Header { format, version } = serde_json::from_str(text).map_err(malformed)?;
    if format != FORMAT {
        return Err(malformed(format!("its format is not \"{FORMAT}\"")));
    } else if !(1..=LATEST_VERSION).contains(&version) {
        return Err(malformed(format!("it has version {version}, and this release reads 1 to {LATEST_VERSION}")));
    }
    let certificate: Certificate = serde_json::from_str(text).map_err(malformed)?;
    match version_for(certificate.refutation.as_ref()) {
        needed if needed > version => Err(malformed(format!("its refutation needs version {needed}"))),
        _ => Ok(certificate),
    }
}

/// Reads a number that is written with no exponent. It may have more digits than the readers of input allow.
fn number(text: &str) -> Result<Decimal, CertificateError> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let units = (text.len() <= MAX_DIGITS).then(|| format!("{whole}{fraction}").parse().ok()).flatten();
    let number =
        units.map(|units| Decimal::new(units, fraction.len() as u32)).filter(|number| number.to_string() == text);
    number.ok_or_else(|| malformed("an item, the bound, W or h is not a decimal number in its shortest form"))
}

/// The reduction that the certificate's instance, W and h give. Its other constants must agree with that.
fn rebuild(certificate: &Certificate) -> Result<Reduction, CertificateError> {
    let (given, stated) = (&certificate.instance, &certificate.constants);
    let mut numbers: Vec<Decimal> = given.items.iter().chain([&given.bound]).map(|text| number(text)).try_collect()?;
    check_width(given.items.len(), &numbers).map_err(|error| malformed(format!("the instance {error}")))?;
    let bound = numbers.pop().expect("the bound comes last");
    let instance = Instance::new(numbers, bound).map_err(rejected)?;
    let amount = |constant: Decimal| constant.to_integer()?.to_biguint().map(Amount::Fixed);
    let (padding, slack) = (amount(number(&stated.padding)?), amount(number(&stated.slack)?));
    require(padding.is_some() && slack.is_some(), "W and h must be whole and not negative")?;
    let reduction = Reduction::new(instance, &Constants { padding, slack });
    let (stated, derived) = (serde_json::json!(stated), serde_json::json!(Derived::of(&reduction)));
    match derived.as_object().into_iter().flatten().find(|&(key, value)| stated[key] != *value) {
        Some((key, value)) => {
            Err(rejected(format!("{key} is stated as {}, but the instance, W and h give {value}", stated[key])))
        }
        None => Ok(reduction),
    }
}

fn check_refutation(
    instance: &Instance,
    refutation: &Written,
    budget: Budget<'_>,
) -> Result<Refutation, CertificateError> {
    let candidates = Candidates::new(instance, budget)?;
    match refutation {
        Written::Lrat(lines) => match Proof::check_lines(Formula::new(&candidates, budget)?.cnf(), lines, budget) {
            Ok(proof) => Ok(Refutation::Proof(proof)),
            Err(ProofFault::Limit(limit)) => Err(limit.into()),
            Err(fault) => Err(rejected(fault)),
        },
        Written::Cases(moves) => {
            match Cases::check(&candidates, moves.iter().cloned().map(Move::from).collect(), budget) {
                Ok(cases) => Ok(Refutation::Cases(cases)),
                Err(CasesFault::Limit(limit)) => Err(limit.into()),
                Err(fault) => Err(rejected(fault)),
            }
        }
        Written::Weights(pairs) => {
            let values = pairs.iter().map(|[value, _]| value.clone());
            require(
                values.eq(candidates.values().iter().map(BigInt::to_string)),
                "the weights are not for the instance's distinct values, in ascending order",
            )?;
            let weights: Result<Vec<i64>, _> = pairs.iter().map(|[_, weight]| weight.parse()).collect();
            Counting::check(&candidates, &weights.map_err(|_| rejected("a weight is not a 64-bit integer"))?)
                .map(Refutation::Counting)
                .map_err(rejected)
        }
    }
}

fn check_answer(
    certificate: &Certificate,
    instance: &Instance,
    budget: Budget<'_>,
) -> Result<Finding, CertificateError> {
    match (certificate.answer.as_str(), &certificate.triples, &certificate.refutation) {
        ("yes", Some(triples), None) => Partition::check(instance, triples.clone()).map(Finding::Yes).map_err(rejected),
        ("no", None, Some(refutation)) => check_refutation(instance, refutation, budget).map(Finding::No),
        _ => Err(rejected("the answer must be a yes with triples alone, or a no with a refutation alone")),
    }
}

/// The lemma as claimed, and C* where the evidence gives it.
fn check_lemma(
    certificate: &Certificate,
    reduction: &Reduction,
    finding: &Finding,
) -> Result<(Lemma, Option<BigInt>), CertificateError> {
    const SHAPE: &str =
        "the lemma must be holds, fails or undecided, with a tree exactly where it fails or holds on a yes";
    let mut lemmas = [Lemma::Holds, Lemma::Fails, Lemma::Undecided].into_iter();
    let claimed = lemmas.find(|lemma| lemma.to_string() == certificate.lemma).ok_or_else(|| rejected(SHAPE))?;
    let tree = certificate.tree.clone().map(|merges| Tree::from_merges(5 * reduction.instance().m(), merges));
    let optimum = check_claim(reduction, finding, claimed, tree).map_err(|fault| match fault {
        ClaimFault::Shape => rejected(SHAPE),
        ClaimFault::Tree(fault) => rejected(format!("the tree is no tree over X: {fault}")),
        ClaimFault::Cost(cost) => rejected(format!(
            "the tree costs {cost} against the threshold {}, which does not show that the lemma {claimed}",
            reduction.threshold()
        )),
        ClaimFault::Condition(condition) => {
            let check = described(condition, reduction);
            rejected(format!("the condition {} fails: {}", check.name, check.witness))
        }
    })?;
    Ok((claimed, optimum))
}

/// Re-checks what [`Verdict::certificate`](crate::Verdict::certificate) wrote.
///
/// ```
/// use addtree::{Answer, Instance, Limits, check_certificate, verify};
///
/// let verdict = verify(&Instance::new([4, 4, 4, 6, 6, 6], 15)?, &Default::default())?;
/// let text = verdict.certificate("example").expect("the instance was decided");
/// assert_eq!(check_certificate(&text, &Limits::default())?.answer, Answer::No);
/// assert!(check_certificate(&text.replace("\"no\"", "\"yes\""), &Limits::default()).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check_certificate(text: &str, limits: &Limits) -> Result<Certified, CertificateError> {
    let certificate = parse(text)?;
    let reduction = rebuild(&certificate)?;
    let budget = Budget::start(limits);
    let finding = check_answer(&certificate, reduction.instance(), budget)?;
    if certificate.tree.is_some() {
        budget
            .check_memory("list X", 5 * reduction.instance().m() * (reduction.counterweight().bits() as usize / 8))?;
    }
    let (lemma, optimum) = check_lemma(&certificate, &reduction, &finding)?;
    require(
        certificate.optimum == optimum.as_ref().map(BigInt::to_string),
        "the optimum must be the threshold where the lemma holds on a yes, and null otherwise",
    )?;
    Ok(Certified { name: certificate.name, reduction, answer: finding.answer(), lemma, optimum })
}
