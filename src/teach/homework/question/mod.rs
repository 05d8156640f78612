//! A question of either set. It holds all that its sheet, its key and its marking need.

mod mark;
mod solution;
pub(crate) mod written;

use num_bigint::BigInt;

pub(crate) use mark::{Mark, Status};
pub(crate) use solution::Solution;
pub(super) use solution::decided;

use crate::kernel::Reduction;
use crate::kernel::partition::Instance;
use crate::kernel::tree::Tree;
use crate::reduction::Anatomy;

/// Each variant is named after what the student must give. Every tree here is a checked tree over its X.
#[derive(Clone, Debug)]
pub(crate) enum Question {
    /// The triples of an instance, or `no`.
    Split(Instance),
    /// The number m(H+h).
    Threshold(Reduction),
    /// A tree that costs m(H+h), for a yes.
    TreeOfYes(Reduction),
    /// The triples in the gadgets of this tree, which the sheet shows. It costs m(H+h).
    PartitionInTree(Reduction, Tree),
    /// The additions that waste in this tree, which the sheet shows, and how much each wastes.
    Wastes(Reduction, Tree),
    /// A cheapest tree for a no. The tree held here is the one that the key gives.
    CheapestTree(Reduction, Tree),
    /// A tree that costs at most m(H+h) for a no, which too little padding allows. The tree held here is the one that
    /// the key gives.
    CheatingTree(Reduction, Tree),
}

/// How an answer is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// Triples, or the word `no`.
    Split,
    Triples,
    /// One whole number.
    Number,
    /// A sum in parentheses.
    Tree,
    /// Pairs of an addition's number and its waste.
    Wastes,
}

impl Question {
    pub(crate) fn form(&self) -> Form {
        match self {
            Question::Split(_) => Form::Split,
            Question::Threshold(_) => Form::Number,
            Question::PartitionInTree(..) => Form::Triples,
            Question::Wastes(..) => Form::Wastes,
            Question::TreeOfYes(_) | Question::CheapestTree(..) | Question::CheatingTree(..) => Form::Tree,
        }
    }

    pub(crate) fn instance(&self) -> &Instance {
        match self {
            Question::Split(instance) => instance,
            Question::Threshold(reduction)
            | Question::TreeOfYes(reduction)
            | Question::PartitionInTree(reduction, _)
            | Question::Wastes(reduction, _)
            | Question::CheapestTree(reduction, _)
            | Question::CheatingTree(reduction, _) => reduction.instance(),
        }
    }

    pub(crate) fn reduction(&self) -> Option<&Reduction> {
        match self {
            Question::Split(_) => None,
            Question::Threshold(reduction)
            | Question::TreeOfYes(reduction)
            | Question::PartitionInTree(reduction, _)
            | Question::Wastes(reduction, _)
            | Question::CheapestTree(reduction, _)
            | Question::CheatingTree(reduction, _) => Some(reduction),
        }
    }

    /// The most that the student's tree may cost, where a tree is asked for.
    pub(crate) fn target(&self) -> Option<BigInt> {
        match self {
            Question::TreeOfYes(reduction) | Question::CheatingTree(reduction, _) => Some(reduction.threshold()),
            Question::CheapestTree(reduction, tree) => Some(cost(reduction, tree)),
            _ => None,
        }
    }
}

fn cost(reduction: &Reduction, tree: &Tree) -> BigInt {
    reduction.account_of(tree).cost()
}

/// The positions of the items in each gadget of a tree.
fn triples_in(reduction: &Reduction, tree: &Tree) -> Vec<[usize; 3]> {
    let partition = reduction.partition_of(&Anatomy::new(reduction.leaves(), tree));
    partition.map(|partition| partition.triples().to_vec()).unwrap_or_default()
}
