//! Verdicts on Lemma 2.10: for one instance, as a certificate, and over every instance of a size.

mod certificate;
pub(crate) mod export;
mod recheck;
mod suite;
mod sweep;
#[cfg(test)]
mod tests;
mod verdict;

pub(crate) use certificate::{Derived, written_weights};
pub(crate) use export::Export;
pub use recheck::{CertificateError, Certified, check_certificate};
pub(crate) use suite::constants_for;
pub use suite::{JudgeError, Judgement, Standing, judge};
pub(crate) use sweep::*;
pub use verdict::{Evidence, Verdict, VerifyOptions, verify};
pub(crate) use verdict::{verify_decided, verify_within};
