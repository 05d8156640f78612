//! The certificate's format, and how a verdict is written in it. `docs/certificates.md` describes it.
//!
//! A certificate claims only what can be re-checked without a search, which may be less than the verdict.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use serde_json::ser::{Formatter, Serializer};

use super::Verdict;
use crate::kernel::partition::{Answer, Counting, Finding, Move, Refutation};
use crate::kernel::{Condition, Lemma, Reduction};

pub(super) const FORMAT: &str = "addtree-certificate";
/// A certificate has the lowest version that can hold it, so that older releases can check most.
pub(super) const LATEST_VERSION: u32 = 2;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Certificate {
    pub(super) format: String,
    pub(super) version: u32,
    pub(super) name: String,
    pub(super) instance: Given,
    pub(super) constants: Derived,
    pub(super) answer: String,
    pub(super) lemma: String,
    pub(super) optimum: Option<String>,
    pub(super) triples: Option<Vec<[usize; 3]>>,
    pub(super) tree: Option<Vec<[u32; 2]>>,
    pub(super) refutation: Option<Written>,
}

/// The instance before scaling and shifting.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Given {
    pub(super) items: Vec<String>,
    pub(super) bound: String,
}

/// The constants, all of which follow from the instance, W and h.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Derived {
    pub(super) m: usize,
    #[serde(rename = "K")]
    pub(super) bound: String,
    pub(super) scale: String,
    pub(super) shift: String,
    #[serde(rename = "W")]
    pub(super) padding: String,
    #[serde(rename = "L")]
    pub(super) padded_bound: String,
    #[serde(rename = "h")]
    pub(super) slack: String,
    #[serde(rename = "H")]
    pub(super) counterweight: String,
    pub(super) threshold: String,
}

/// A [`Refutation`], as the format spells it.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Written {
    /// Each distinct value, ascending, with its weight.
    Weights(Vec<[String; 2]>),
    Lrat(Vec<String>),
    Cases(Vec<WrittenMove>),
}

/// A [`Move`], as the format spells it.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
pub(super) enum WrittenMove {
    Split(usize),
    Count(Vec<(usize, i64)>),
    Residues { modulus: u32, weights: Vec<(usize, i64)> },
}

impl From<Move> for WrittenMove {
    fn from(step: Move) -> Self {
        match step {
            Move::Split(value) => WrittenMove::Split(value),
            Move::Count(weights) => WrittenMove::Count(weights),
            Move::Residues { modulus, weights } => WrittenMove::Residues { modulus, weights },
        }
    }
}

impl From<WrittenMove> for Move {
    fn from(step: WrittenMove) -> Self {
        match step {
            WrittenMove::Split(value) => Move::Split(value),
            WrittenMove::Count(weights) => Move::Count(weights),
            WrittenMove::Residues { modulus, weights } => Move::Residues { modulus, weights },
        }
    }
}

/// Each distinct value with its weight, as strings.
pub(crate) fn written_weights(counting: &Counting) -> Vec<[String; 2]> {
    counting.weights().iter().map(|(value, weight)| [value.to_string(), weight.to_string()]).collect()
}

/// The version that brought in this kind of refutation.
pub(super) fn version_for(refutation: Option<&Written>) -> u32 {
    match refutation {
        None | Some(Written::Weights(_) | Written::Lrat(_)) => 1,
        Some(Written::Cases(_)) => 2,
    }
}

impl Derived {
    pub(crate) fn of(reduction: &Reduction) -> Self {
        let instance = reduction.instance();
        Derived {
            m: instance.m(),
            bound: instance.bound().to_string(),
            scale: instance.scale().to_string(),
            shift: instance.shift().to_string(),
            padding: reduction.padding().to_string(),
            padded_bound: reduction.padded_bound().to_string(),
            slack: reduction.slack().to_string(),
            counterweight: reduction.counterweight().to_string(),
            threshold: reduction.threshold().to_string(),
        }
    }
}

impl Verdict {
    /// The lemma as far as a certificate can show it. A certificate has no search, so it can show that the lemma
    /// holds only under the conditions of the theorem.
    pub(crate) fn certifiable_lemma(&self) -> Lemma {
        match self.lemma() {
            Lemma::Holds if Condition::first_broken(self.reduction()).is_some() => Lemma::Undecided,
            lemma => lemma,
        }
    }

    /// The text of a certificate for [`check_certificate`](crate::check_certificate), or `None` where
    /// the answer is unknown. `name` is a label that nothing checks.
    pub fn certificate(&self, name: &str) -> Option<String> {
        let (instance, answer, lemma) =
            (self.reduction().instance(), self.decision().answer(), self.certifiable_lemma());
        let refutation = match self.decision().finding()? {
            Finding::Yes(_) => None,
            Finding::No(Refutation::Counting(counting)) => Some(Written::Weights(written_weights(counting))),
            Finding::No(Refutation::Cases(cases)) => {
                Some(Written::Cases(cases.moves().iter().cloned().map(WrittenMove::from).collect()))
            }
            Finding::No(Refutation::Proof(proof)) => Some(Written::Lrat(proof.lines().collect())),
        };
        let attained = (answer, lemma) == (Answer::Yes, Lemma::Holds);
        let tree = self.tree().filter(|_| attained || lemma == Lemma::Fails);
        let certificate = Certificate {
            format: FORMAT.into(),
            version: version_for(refutation.as_ref()),
            name: name.into(),
            instance: Given {
                items: instance.given_items().map(|item| item.to_string()).collect(),
                bound: instance.given_bound().to_string(),
            },
            constants: Derived::of(self.reduction()),
            answer: answer.to_string(),
            lemma: lemma.to_string(),
            optimum: self.optimum().filter(|_| attained).map(ToString::to_string),
            triples: self.decision().triples().map(<[_]>::to_vec),
            tree: tree.map(|tree| tree.pairs().to_vec()),
            refutation,
        };
        let mut text = Vec::new();
        certificate.serialize(&mut Serializer::with_formatter(&mut text, KeyALine::default())).ok()?;
        String::from_utf8(text).ok()
    }
}

/// Compact JSON, but with each key of the outermost object on a line. That reads well, and stays small where
/// a list is long.
#[derive(Default)]
struct KeyALine {
    depth: usize,
}

impl Formatter for KeyALine {
    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        write!(out, "{{")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        write!(out, "{}{}", if first { "" } else { "," }, if self.depth == 1 { "\n  " } else { "" })
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        write!(out, ":{}", if self.depth == 1 { " " } else { "" })
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        write!(out, "{}", if self.depth == 0 { "\n}\n" } else { "}" })
    }
}
