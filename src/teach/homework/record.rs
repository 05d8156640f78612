//! `class.json`: what marking needs besides the instances in `instances.txt`. That is the students' IDs, the rows
//! of the roster, and the constants and trees of the proof set.
//!
//! A folder of the basic set can be marked without it, since the first release wrote none.

use serde::{Deserialize, Serialize};

use super::{Assignment, Class, Question, Set};
use crate::kernel::partition::Instance;
use crate::kernel::tree::Tree;
use crate::kernel::{Constants, Reduction};
use crate::teach::class::{Gradebook, Student};

/// The version of the file's layout.
const FORMAT: u32 = 1;

/// A question of the proof set, without its instance.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct StoredQuestion {
    asks: Asks,
    padding: String,
    slack: String,
    /// The merges of the question's tree, as [`Tree`] numbers them. Empty where it has none.
    tree: Vec<[u32; 2]>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Asks {
    TreeOfYes,
    PartitionInTree,
    Wastes,
    CheapestTree,
    CheatingTree,
}

impl StoredQuestion {
    /// The question as it is stored, or `None` for the kinds that only the basic set has, which follow from the
    /// instances.
    fn of(question: &Question) -> Option<Self> {
        let (asks, reduction, tree) = match question {
            Question::Split(_) | Question::Threshold(_) => return None,
            Question::TreeOfYes(reduction) => (Asks::TreeOfYes, reduction, None),
            Question::PartitionInTree(reduction, tree) => (Asks::PartitionInTree, reduction, Some(tree)),
            Question::Wastes(reduction, tree) => (Asks::Wastes, reduction, Some(tree)),
            Question::CheapestTree(reduction, tree) => (Asks::CheapestTree, reduction, Some(tree)),
            Question::CheatingTree(reduction, tree) => (Asks::CheatingTree, reduction, Some(tree)),
        };
        Some(StoredQuestion {
            asks,
            padding: reduction.padding().to_string(),
            slack: reduction.slack().to_string(),
            tree: tree.map_or(Vec::new(), |tree| tree.pairs().to_vec()),
        })
    }

    /// The question about `instance`, unless its tree is no tree over X or does not cost what the question says.
    pub(super) fn about(&self, instance: Instance) -> Option<Question> {
        let constants = Constants { padding: Some(self.padding.parse().ok()?), slack: Some(self.slack.parse().ok()?) };
        let reduction = Reduction::new(instance, &constants);
        let tree = Tree::from_merges(5 * reduction.instance().m(), self.tree.clone());
        let waste = tree.price(&reduction.leaves()).ok().map(|cost| cost - reduction.threshold());
        let wastes = |amount: u32| waste == Some(amount.into());
        match self.asks {
            Asks::TreeOfYes => Some(Question::TreeOfYes(reduction)),
            Asks::PartitionInTree => wastes(0).then_some(Question::PartitionInTree(reduction, tree)),
            Asks::Wastes => waste.is_some().then_some(Question::Wastes(reduction, tree)),
            Asks::CheapestTree => wastes(2).then_some(Question::CheapestTree(reduction, tree)),
            Asks::CheatingTree => wastes(0).then_some(Question::CheatingTree(reduction, tree)),
        }
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct StoredStudent {
    #[serde(flatten)]
    pub(super) student: Student,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) questions: Vec<StoredQuestion>,
}

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Record {
    format: u32,
    pub(super) set: Set,
    students: Vec<StoredStudent>,
    pub(super) roster: Option<Gradebook>,
}

impl Record {
    pub(crate) fn of(class: &Class) -> Self {
        let stored = |(student, assignment): (&Student, &Assignment)| {
            let questions = assignment.questions.iter().filter(|_| class.set == Set::Proof);
            StoredStudent { student: student.clone(), questions: questions.filter_map(StoredQuestion::of).collect() }
        };
        let students = class.students.iter().zip(&class.assignments).map(stored).collect();
        Record { format: FORMAT, set: class.set, students, roster: class.gradebook.clone() }
    }

    pub(super) fn student(&self, label: &str) -> Option<&StoredStudent> {
        self.students.iter().find(|stored| stored.student.label == label)
    }

    pub(crate) fn read(bytes: &[u8]) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Version {
            format: u32,
        }
        let damaged = |error| format!("is not as homework make wrote it: {error}");
        match serde_json::from_slice::<Version>(bytes).map_err(damaged)?.format {
            FORMAT => serde_json::from_slice(bytes).map_err(damaged),
            format => Err(format!("has format {format}, which needs a later addtree")),
        }
    }

    pub(crate) fn text(&self) -> String {
        // Strings, numbers and lists cannot fail to be written to memory.
        serde_json::to_string(self).unwrap_or_default() + "\n"
    }
}
