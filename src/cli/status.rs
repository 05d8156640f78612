//! Exit codes, and the errors that end a command.

use std::fmt::Display;
use std::process::ExitCode;

use crate::budget::{Defect, Halt, Limit};
use crate::partition::GenerateError;
use crate::render::words::with_flag;
use crate::tree::BuildError;

/// How a command ended. Later variants take precedence, so a run over several instances exits with the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    Done,
    Undecided,
    CheckFailed,
    BadInput,
}

impl Status {
    pub(super) fn of_check(passed: bool) -> Self {
        if passed { Status::Done } else { Status::CheckFailed }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        ExitCode::from(match status {
            Status::Done => 0,
            Status::CheckFailed => 1,
            Status::BadInput => 2,
            Status::Undecided => 3,
        })
    }
}

/// Why work on an instance, or a whole command, ended early.
pub(super) enum Failure {
    /// The status to exit with, and the error to print.
    Stop(Status, String),
    /// Nobody reads standard output any more.
    ClosedPipe,
}

impl Failure {
    pub(super) fn usage(message: impl Display) -> Self {
        Failure::Stop(Status::BadInput, message.to_string())
    }

    /// Bad input in the named file.
    pub(super) fn input(file: impl Display, cause: impl Display) -> Self {
        Failure::usage(format!("{file}: {cause}"))
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Failure::Stop(Status::Undecided, with_flag(&limit))
    }
}

impl From<Defect> for Failure {
    fn from(defect: Defect) -> Self {
        Failure::Stop(Status::CheckFailed, defect.to_string())
    }
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        BuildError::from(halt).into()
    }
}

impl From<GenerateError> for Failure {
    fn from(error: GenerateError) -> Self {
        match error {
            GenerateError::Limit(limit) => limit.into(),
            GenerateError::Defect(defect) => defect.into(),
            GenerateError::Impossible(_) => Failure::usage(error),
        }
    }
}

impl From<BuildError> for Failure {
    fn from(error: BuildError) -> Self {
        match error {
            BuildError::Limit(limit) => limit.into(),
            BuildError::Defect(defect) => defect.into(),
            BuildError::Empty | BuildError::MixedSigns(_) => Failure::usage(error),
        }
    }
}
