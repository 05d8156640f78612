//! Homework for a class: two instances for each student, the sheets and the key, and the marks.

mod deal;
pub(crate) mod folder;
mod marks;
mod pages;
pub(crate) mod report;

pub(crate) use deal::{Settings, deal};
pub(crate) use marks::{Marks, mark_class};
pub(crate) use pages::Format;

use crate::kernel::partition::Instance;
use crate::kernel::{Constants, Reduction};

/// One student's work.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Assignment {
    pub(crate) student: String,
    /// Those of questions 1 and 2.
    instances: [Instance; 2],
    /// The place of the yes among them. The other is a no.
    yes: usize,
}

impl Assignment {
    /// What questions 3 and 4 are about.
    fn reduction(&self) -> Reduction {
        Reduction::new(self.instances[self.yes].clone(), &Constants::default())
    }
}
