//! A verdict against what its case expected.

use num_bigint::BigInt;

use super::Verdict;
use crate::kernel::Lemma;
use crate::kernel::partition::Answer;

/// What a case's file records, and the answer that `--expect` asks for.
pub(crate) struct Expected {
    pub(crate) answer: Option<Answer>,
    pub(crate) answer_by_flag: Option<Answer>,
    pub(crate) lemma: Option<Lemma>,
    pub(crate) optimum: Option<BigInt>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    /// The lemma holds, or does as the case expected.
    Passed,
    Undecided,
    Failed,
}

impl Expected {
    /// A sentence for each difference. What was not found differs from nothing, unless it is the lemma.
    fn mismatches(&self, verdict: &Verdict) -> Vec<String> {
        let (answer, lemma) = (verdict.decision().answer(), verdict.lemma());
        let mut mismatches = Vec::new();
        for (source, expected) in [("the file expects", self.answer), ("--expect says", self.answer_by_flag)] {
            if let Some(expected) = expected.filter(|&expected| answer != Answer::Unknown && answer != expected) {
                mismatches.push(format!("{source} {expected}, but the answer is {answer}"));
            }
        }
        if let Some(expected) = self.lemma.filter(|&expected| expected != lemma) {
            mismatches.push(format!("the file expects `lemma: {expected}`, but found `lemma: {lemma}`"));
        }
        mismatches.extend(self.optimum.as_ref().and_then(|expected| wrong_optimum(expected, verdict)));
        if verdict.contradicts_the_paper() {
            mismatches.push("a step of the paper's proof fails under its own constants".into());
        }
        mismatches
    }

    /// The standing, and the mismatches that it took into account.
    pub(crate) fn judge(&self, verdict: &Verdict) -> (Standing, Vec<String>) {
        let mismatches = self.mismatches(verdict);
        let standing = match verdict.lemma() {
            _ if !mismatches.is_empty() => Standing::Failed,
            lemma if self.lemma == Some(lemma) => Standing::Passed,
            Lemma::Holds => Standing::Passed,
            Lemma::Fails => Standing::Failed,
            Lemma::Undecided => Standing::Undecided,
        };
        (standing, mismatches)
    }
}

fn wrong_optimum(expected: &BigInt, verdict: &Verdict) -> Option<String> {
    let found = match (verdict.optimum(), verdict.bounds.at_least(), verdict.bounds.at_most()) {
        (Some(optimum), ..) if optimum != expected => optimum.to_string(),
        (_, Some(least), _) if least > expected => format!("at least {least}"),
        (.., Some(most)) if most < expected => format!("at most {most}"),
        _ => return None,
    };
    Some(format!("the file expects C* = {expected}, but it is {found}"))
}
