//! A verifier for Kao and Wang's proof that the best order of summation is NP-hard to find.
//!
//! The *cost* of an order of summation is the sum of the magnitudes of its partial sums; to first order,
//! the worst rounding error is proportional to it. The proof turns an instance of 3-PARTITION into numbers
//! whose least cost C* equals a threshold exactly if the instance is a yes (the paper's Lemma 2.10).
//! [`verify`] decides the instance, finds C* independently, and compares them, all in exact arithmetic.
//!
//! ```
//! use addtree::{Answer, Evidence, Instance, Lemma, VerifyOptions, verify};
//!
//! // No three of these sum to 15.
//! let instance = Instance::new([4, 4, 4, 6, 6, 6], 15)?;
//! let verdict = verify(&instance, &VerifyOptions::default())?;
//!
//! assert_eq!(verdict.decision().answer(), Answer::No);
//! assert_eq!(verdict.reduction().threshold(), 900_210.into());
//! assert_eq!(verdict.optimum(), Some(&900_212.into()));
//! assert_eq!((verdict.lemma(), verdict.evidence()), (Lemma::Holds, Some(Evidence::Exhaustive)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | read files | [`read_instances`], [`read_numbers`] |
//! | make seeded instances | [`generate`] |
//! | build the reduction | [`Instance`], [`Reduction`] |
//! | decide 3-PARTITION | [`solve`] |
//! | check the lemma | [`verify`], [`check_certificate`] |
//! | judge a case of a suite | [`judge`] |
//! | order a sum | [`Numbers`], [`build_tree`] |
//! | bound the cost of every order | [`Numbers::best_bound`] |
//! | order a sum of floats | [`Numbers::try_from`], [`Tree::sum`] |
//! | draw a tree | [`draw`] |
//!
//! The default feature `cli` builds the `addtree` command. A library user can turn it off.
//!
//! M.-Y. Kao and J. Wang, *Linear-time approximation algorithms for computing numerical summation with
//! provably small errors*, SIAM J. Comput. 29(5), 2000.

mod budget;
#[cfg(feature = "cli")]
mod cli;
#[cfg(fuzzing)]
pub mod fuzzing;
mod import;
mod input;
mod kernel;
mod number;
mod partition;
mod read;
mod reduction;
mod render;
#[cfg(feature = "cli")]
mod teach;
#[cfg(test)]
mod testing;
mod tree;
mod verify;

pub use num_bigint::{BigInt, BigUint};

pub use budget::{Defect, Limit, Limits, Search};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command_line;
pub use input::{Case, InputError, List};
pub use kernel::partition::{Answer, Instance, InstanceError};
pub use kernel::tree::{Tree, TreeFault};
pub use kernel::{Amount, AmountError, Constants, Lemma, Reduction};
pub use number::{Decimal, NumberError, Numbers};
pub use partition::{Decision, Engine, GenerateError, Kind, generate, solve};
pub use read::{read_instances, read_numbers};
pub use render::drawing::{Drawing, draw};
pub use tree::{BuildError, Method, Summation, build_tree};
pub use verify::{
    CertificateError, Certified, Evidence, JudgeError, Judgement, Standing, Verdict, VerifyOptions, check_certificate,
    judge, verify,
};

/// Lets `cargo test` run the example.
#[cfg(doctest)]
#[doc = concat!("```\n", include_str!("../examples/suite.rs"), "```")]
struct SuiteExample;
