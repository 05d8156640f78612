//! Homework for a class: each student's questions, the sheets and the key, and the marks.

mod deal;
pub(crate) mod folder;
pub(crate) mod hand_in;
mod marks;
mod pages;
mod pile;
pub(crate) mod question;
pub(crate) mod record;
pub(crate) mod report;
#[cfg(test)]
mod tests;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

pub(crate) use deal::{Settings, deal};
pub(crate) use marks::{Latest, MarkError, Marks, mark_class};
pub(crate) use pages::Format;
pub(crate) use pile::Pile;
pub(crate) use question::{Form, Mark, Question, Solution, Status, written};

use crate::kernel::partition::Instance;
use crate::teach::class::{Gradebook, Student};
use hand_in::SheetId;

/// Which questions a class is asked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Set {
    /// Four questions: a yes and a no to decide, the threshold, and a tree that costs it
    #[default]
    Basic,
    /// Five questions on both directions of the reduction, with W = h = K
    Proof,
}

impl Set {
    pub(crate) fn questions(self) -> usize {
        match self {
            Set::Basic => 4,
            Set::Proof => 5,
        }
    }

    /// How many instances a sheet has. Its first questions have one each, and any later questions use those again.
    fn instances(self) -> usize {
        match self {
            Set::Basic => 2,
            Set::Proof => 5,
        }
    }
}

/// The homework in one folder.
#[derive(Default)]
pub(crate) struct Class {
    pub(crate) set: Set,
    pub(crate) students: Vec<Student>,
    /// An assignment for each of `students`, in the same order.
    pub(crate) assignments: Vec<Assignment>,
    /// The rows of the latest roster, or `None` for a folder from the first release, which did not record them.
    pub(crate) gradebook: Option<Gradebook>,
}

/// One student's work.
#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    /// The student's label, which no one else in the class has.
    pub(crate) student: String,
    pub(crate) set: Set,
    pub(crate) questions: Vec<Question>,
}

impl Assignment {
    /// The instances that the sheet shows, in its order.
    fn instances(&self) -> impl Iterator<Item = &Instance> {
        self.questions[..self.set.instances()].iter().map(Question::instance)
    }

    /// The identity that the sheet's hand-in line carries. Sheets already handed out have it, so it must be computed in
    /// the same way in every release.
    pub(crate) fn sheet_id(&self) -> SheetId {
        let items = self.instances().map(|instance| instance.items().iter().join(" ")).join("\n");
        SheetId::of(&format!("{}\n{items}", self.student))
    }
}
