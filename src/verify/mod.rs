//! Verdicts on Lemma 2.10: for one instance, as a certificate, for a case of a suite, and for all instances of a size.

mod certificate;
#[cfg(feature = "cli")]
pub(crate) mod export;
mod recheck;
mod suite;
#[cfg(feature = "cli")]
mod sweep;
#[cfg(test)]
mod tests;
mod verdict;

#[cfg(feature = "cli")]
pub(crate) use certificate::{Derived, written_weights};
#[cfg(feature = "cli")]
pub(crate) use export::{Export, NoExport};
pub use recheck::{CertificateError, Certified, check_certificate};
pub use suite::{JudgeError, Judgement, Standing, judge};
#[cfg(feature = "cli")]
pub(crate) use suite::{constants_for, verify_case};
#[cfg(feature = "cli")]
pub(crate) use sweep::*;
#[cfg(feature = "cli")]
pub(crate) use verdict::verify_within;
pub use verdict::{Evidence, Verdict, VerifyOptions, verify};
