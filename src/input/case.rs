//! What reading gives: a case, which is an instance with its expectations, or a list of numbers.

use num_bigint::BigInt;

use super::quoted;
use crate::kernel::partition::{Answer, Instance, InstanceError};
use crate::kernel::{Amount, AmountError, Constants, Lemma};
use crate::number::{Decimal, Numbers};

pub(crate) const MAX_ITEMS: usize = 3_000_000;
/// The problem of three equal subsets is often called 3-partition too, and its instances are a common mistake.
const THREE_SUBSETS: &str = "3-PARTITION asks for triples of equal sum, and is not the problem of three equal subsets";

/// An instance read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// The name that the file gives it.
    pub name: Option<String>,
    /// The instance.
    pub instance: Instance,
    /// The answer that the file records.
    pub expected: Option<Answer>,
    /// The C* that the file records, under [`Case::constants`].
    pub expected_optimum: Option<BigInt>,
    /// What the file records of the lemma, under [`Case::constants`].
    pub expected_lemma: Option<Lemma>,
    /// The constants that the file puts in place of the paper's.
    pub constants: Constants,
    /// What was inferred or passed over, for the user to see.
    pub notices: Vec<String>,
}

/// Numbers read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct List {
    /// The numbers, exactly and in order.
    pub numbers: Numbers,
    /// What was inferred or passed over, for the user to see.
    pub notices: Vec<String>,
}

/// Why the values in a file make no case, in whatever layout they were written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum CaseFault {
    #[error("the expected answer is {}, not yes or no", quoted(.0))]
    Answer(String),
    #[error("the lemma is {}, not holds or fails or undecided", quoted(.0))]
    Lemma(String),
    #[error("{}: {}", quoted(.0), .1)]
    Amount(String, AmountError),
    #[error("the optimum is not whole")]
    Optimum,
    #[error("the instance is past the limit of {MAX_ITEMS} items")]
    TooManyItems,
    #[error("{0}")]
    Instance(Box<InstanceError>),
    #[error("{0}; {THREE_SUBSETS}")]
    Indivisible(Box<InstanceError>),
    #[error("{0}; they sum to 3K, but {THREE_SUBSETS}")]
    ThreeSubsets(Box<InstanceError>),
}

/// What a case says beside its numbers.
#[derive(Default)]
pub(crate) struct Expectations {
    pub(crate) answer: Option<Answer>,
    pub(crate) optimum: Option<BigInt>,
    pub(crate) lemma: Option<Lemma>,
    pub(crate) constants: Constants,
}

impl Case {
    pub(crate) fn stated(name: Option<&str>, instance: Instance, expectations: Expectations) -> Self {
        Case {
            name: name.filter(|name| !name.is_empty()).map(String::from),
            instance,
            expected: expectations.answer,
            expected_optimum: expectations.optimum,
            expected_lemma: expectations.lemma,
            constants: expectations.constants,
            notices: Vec::new(),
        }
    }
}

fn one_of<T: ToString, const N: usize>(text: &str, choices: [T; N]) -> Option<T> {
    choices.into_iter().find(|choice| choice.to_string().eq_ignore_ascii_case(text))
}

pub(crate) fn answer(text: &str) -> Result<Answer, CaseFault> {
    one_of(text, [Answer::Yes, Answer::No]).ok_or_else(|| CaseFault::Answer(text.into()))
}

pub(crate) fn lemma(text: &str) -> Result<Lemma, CaseFault> {
    one_of(text, [Lemma::Holds, Lemma::Fails, Lemma::Undecided]).ok_or_else(|| CaseFault::Lemma(text.into()))
}

pub(crate) fn amount(text: &str) -> Result<Amount, CaseFault> {
    text.parse().map_err(|error| CaseFault::Amount(text.into(), error))
}

pub(crate) fn optimum(value: &Decimal) -> Result<BigInt, CaseFault> {
    value.to_integer().ok_or(CaseFault::Optimum)
}

/// The instance with these items. Its bound is their sum over m, unless one is given.
pub(crate) fn instance(items: &[Decimal], bound: Option<&Decimal>) -> Result<Instance, CaseFault> {
    let instance = match bound {
        Some(bound) => Instance::new(items.iter().cloned(), bound.clone()),
        None => Instance::from_items(items.iter().cloned()),
    };
    instance.map_err(|error| match &error {
        InstanceError::Sum { sum, .. } if bound.is_some_and(|bound| bound * &3.into() == *sum) => {
            CaseFault::ThreeSubsets(error.into())
        }
        InstanceError::Indivisible { .. } => CaseFault::Indivisible(error.into()),
        _ => CaseFault::Instance(error.into()),
    })
}
