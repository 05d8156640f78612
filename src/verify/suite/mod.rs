//! Judges a case: its verdict, against what its file expects.
//!
//! Each expectation is met, mismatched or unchecked, and a case passes only if all are met. So a limit can turn a
//! pass or a failure into an open case, but never a failure into a pass.

use num_bigint::BigInt;

use super::verdict::verify_decided;
use super::{Verdict, VerifyOptions};
use crate::budget::{Budget, Defect, Limit};
use crate::input::Case;
use crate::kernel::partition::Answer;
use crate::kernel::{Condition, Constants, Lemma, Reduction};
use crate::number::{NumberError, check_width};
use crate::partition::{Decision, decide};

/// How a case came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// Every expectation was checked and met. A case that says nothing of the lemma expects it to hold.
    Passed,
    /// Nothing was found wrong, but the lemma is undecided or an expectation was left unchecked.
    Open,
    /// An expectation was not met, or the lemma fails without being expected to.
    Failed,
}

/// What [`judge`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Judgement {
    /// The verdict on the case's instance.
    pub verdict: Verdict,
    /// How the case came out.
    pub standing: Standing,
    /// A sentence for each expectation that was not met.
    pub mismatches: Vec<String>,
    /// A sentence for each expectation that could not be checked, with the reason.
    pub unchecked: Vec<String>,
    /// Remarks that leave the standing as it is.
    pub notices: Vec<String>,
}

/// Why a case was not judged.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum JudgeError {
    /// The constants give X more digits than a list may have.
    #[error("with these constants X {0}")]
    TooLarge(NumberError),
    /// A finder's result failed its checker.
    #[error(transparent)]
    Defect(#[from] Defect),
}

/// Verifies a case and holds the verdict to its expectations, as `addtree verify` does. A constant in `options`
/// overrides the case's own. Unless `options` names the evidence, an expected C* that structural evidence cannot
/// settle is checked by an exact search, at any size.
///
/// ```
/// use addtree::{Standing, VerifyOptions, judge, read_instances};
///
/// let cases = read_instances(b"expect: yes\nitems: 4 4 4 6 6 6")?;
/// let judgement = judge(&cases[0], &VerifyOptions::default())?;
/// assert_eq!(judgement.standing, Standing::Failed);
/// assert_eq!(judgement.mismatches, ["the file expects yes, but the answer is no"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn judge(case: &Case, options: &VerifyOptions) -> Result<Judgement, JudgeError> {
    let options = VerifyOptions { constants: constants_for(case, &options.constants)?, ..options.clone() };
    let budget = Budget::start(&options.limits);
    let decision = decide(&case.instance, options.engine, budget)?;
    Ok(Judgement::of(case, verify_case(case, decision, &options, budget)?, None))
}

/// The verdict on a case whose instance has been decided, with enough evidence to check the C* that it expects.
pub(crate) fn verify_case(
    case: &Case,
    decision: Decision,
    options: &VerifyOptions,
    budget: Budget<'_>,
) -> Result<Verdict, Defect> {
    let mut verdict = verify_decided(&case.instance, decision, options, budget)?;
    let expected = case.expected_optimum.as_ref().filter(|_| are_in_force(&case.constants, verdict.reduction()));
    if options.evidence.is_none() && expected.is_some_and(|optimum| verdict.needs_search_for(optimum)) {
        budget.comment(|| "search: needed, because structural evidence does not settle the expected C*".into());
        verdict.run_search(budget)?;
    }
    Ok(verdict)
}

/// Whether the reduction has the W and h that these constants give.
fn are_in_force(constants: &Constants, reduction: &Reduction) -> bool {
    constants.values_for(reduction.instance()) == (reduction.padding().clone(), reduction.slack().clone())
}

/// The W and h for a case: each is taken from `overrides` if it is there, and otherwise from the case.
pub(crate) fn constants_for(case: &Case, overrides: &Constants) -> Result<Constants, JudgeError> {
    let constants = Constants {
        padding: overrides.padding.clone().or(case.constants.padding.clone()),
        slack: overrides.slack.clone().or(case.constants.slack.clone()),
    };
    // The paper's constants need no check: they grow only with the items, which the reader has limited.
    if constants != Constants::default() {
        let widest = Reduction::new(case.instance.clone(), &constants).counterweight().into();
        check_width(5 * case.instance.m(), &[widest]).map_err(JudgeError::TooLarge)?;
    }
    Ok(constants)
}

/// What became of one expectation.
enum Comparison {
    Met,
    Noticed(String),
    Unchecked(String),
    Mismatched(String),
}

impl Judgement {
    /// `also_expected` is an answer that the caller expects, with the words that introduce it, such as "--expect says".
    pub(crate) fn of(case: &Case, verdict: Verdict, also_expected: Option<(&str, Answer)>) -> Self {
        let comparisons = [
            case.expected.map(|answer| compare_answer("the file expects", answer, &verdict)),
            also_expected.map(|(source, answer)| compare_answer(source, answer, &verdict)),
            case.expected_lemma.map(|lemma| compare_lemma(lemma, &verdict)),
            case.expected_optimum.as_ref().map(|optimum| compare_optimum(optimum, &case.constants, &verdict)),
        ];
        let (mut mismatches, mut unchecked, mut notices) = (Vec::new(), Vec::new(), Vec::new());
        for comparison in comparisons.into_iter().flatten() {
            match comparison {
                Comparison::Met => {}
                Comparison::Noticed(sentence) => notices.push(sentence),
                Comparison::Unchecked(sentence) => unchecked.push(sentence),
                Comparison::Mismatched(sentence) => mismatches.push(sentence),
            }
        }
        if verdict.contradicts_the_paper() {
            mismatches.push("a step of the paper's proof fails under its own constants".into());
        }
        let unforeseen = case.expected_lemma.is_none().then(|| verdict.lemma());
        let standing = if !mismatches.is_empty() || unforeseen == Some(Lemma::Fails) {
            Standing::Failed
        } else if !unchecked.is_empty() || unforeseen == Some(Lemma::Undecided) {
            Standing::Open
        } else {
            Standing::Passed
        };
        Judgement { verdict, standing, mismatches, unchecked, notices }
    }
}

fn cut_short(expectation: &str, limit: &Limit) -> Comparison {
    Comparison::Unchecked(format!("{expectation}, which was not checked: {limit}"))
}

fn compare_answer(source: &str, expected: Answer, verdict: &Verdict) -> Comparison {
    let expectation = format!("{source} {expected}");
    match (verdict.decision().answer(), verdict.decision().limit()) {
        (found, None) if found == expected => Comparison::Met,
        (found, None) => Comparison::Mismatched(format!("{expectation}, but the answer is {found}")),
        (_, Some(limit)) => cut_short(&expectation, limit),
    }
}

fn compare_lemma(expected: Lemma, verdict: &Verdict) -> Comparison {
    let (expectation, found) = (format!("the file expects `lemma: {expected}`"), verdict.lemma());
    if let Some(limit) = verdict.limit_on_lemma() {
        cut_short(&expectation, limit)
    } else if found == expected {
        Comparison::Met
    } else if (expected, found) == (Lemma::Undecided, Lemma::Holds) && is_newly_covered(verdict.reduction()) {
        Comparison::Noticed(format!("{expectation}, but the theorem now covers its constants: write `lemma: holds`"))
    } else {
        Comparison::Mismatched(format!("{expectation}, but found `lemma: {found}`"))
    }
}

/// Whether the theorem covers these constants although that of earlier releases, which needed 15m²h < H, did not.
/// Those releases recorded `lemma: undecided` for such a case, and their suites must still pass.
fn is_newly_covered(reduction: &Reduction) -> bool {
    let m = BigInt::from(reduction.instance().m());
    Condition::first_broken(reduction).is_none() && m.pow(2) * 15 * reduction.slack() >= reduction.counterweight()
}

/// `expected` is C* under the case's `own` constants.
fn compare_optimum(expected: &BigInt, own: &Constants, verdict: &Verdict) -> Comparison {
    if !are_in_force(own, verdict.reduction()) {
        return Comparison::Noticed("the recorded optimum is for other constants, so it does not apply".into());
    }
    let expectation = format!("the file expects C* = {expected}");
    let but_it_is = |found: String| Comparison::Mismatched(format!("{expectation}, but it is {found}"));
    match (verdict.optimum(), verdict.optimum_at_least(), verdict.optimum_at_most()) {
        (Some(optimum), ..) if optimum == expected => Comparison::Met,
        (Some(optimum), ..) => but_it_is(optimum.to_string()),
        (_, Some(least), _) if least > expected => but_it_is(format!("at least {least}")),
        (.., Some(most)) if most < expected => but_it_is(format!("at most {most}")),
        _ if let Some(limit) = verdict.limit_on_optimum() => cut_short(&expectation, limit),
        // Structural evidence was asked for by name, and two bounds are all that it can give.
        (_, Some(_), Some(_)) => {
            Comparison::Noticed("C* was not found, so the recorded optimum is held only to its bounds".into())
        }
        _ => Comparison::Unchecked(format!("{expectation}, which was not checked: no theorem covers these constants")),
    }
}

#[cfg(test)]
mod tests;
