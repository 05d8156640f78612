//! The exercise in the HTML lesson, in which the reader swaps items between triples.

use num_bigint::BigInt;

use crate::kernel::tree::Tree;
use crate::number::{Decimal, Numbers};
use crate::reduction::gadget_tree;
use crate::render::drawing::Figure;
use crate::verify::Verdict;

/// The most triples on the bench.
const MAX_TRIPLES: usize = 6;
/// A larger yes instance lends this many of its triples.
const SAMPLE_TRIPLES: usize = 3;

/// The tree keeps its shape; a swap only changes which item is at which leaf.
pub(crate) struct Lab {
    /// The items after scaling and shifting, in their first arrangement: consecutive threes.
    pub(crate) items: Vec<BigInt>,
    pub(crate) bound: BigInt,
    /// X for these items.
    pub(crate) leaves: Vec<BigInt>,
    pub(crate) tree: Tree,
    pub(crate) cost: Decimal,
    pub(crate) threshold: BigInt,
    /// C*, where it is known and the bench holds the whole instance.
    pub(crate) optimum: Option<BigInt>,
    /// An arrangement whose triples all sum to K.
    pub(crate) solution: Option<Vec<usize>>,
    /// Whether the bench holds only some of the instance's items.
    pub(crate) is_sample: bool,
    pub(crate) figure: Figure,
}

impl Lab {
    /// None for a large instance without a partition to take a sample from.
    pub(super) fn new(verdict: &Verdict) -> Option<Self> {
        let (reduction, triples) = (verdict.reduction(), verdict.decision().triples());
        let instance = reduction.instance();
        let is_sample = instance.m() > MAX_TRIPLES;
        let m = if is_sample { SAMPLE_TRIPLES } else { instance.m() };
        let solved = triples.map(|triples| triples[..m].as_flattened());
        let mut positions = if is_sample { solved?.to_vec() } else { (0..3 * m).collect() };
        positions.sort_unstable();
        let items: Vec<BigInt> = positions.iter().map(|&position| instance.items()[position].clone()).collect();
        let leaves = reduction.leaves_for(&items);
        let numbers = Numbers::from_units(leaves.clone(), 0);
        let groups: Vec<[usize; 3]> = (0..m).map(|group| [0, 1, 2].map(|place| 3 * group + place)).collect();
        let tree = gadget_tree(&groups, reduction.has_slack());
        Some(Lab {
            bound: instance.bound().clone(),
            cost: tree.cost(&numbers).ok()?,
            threshold: reduction.threshold() / instance.m() * m,
            optimum: verdict.optimum().filter(|_| !is_sample).cloned(),
            solution: solved.map(|solved| {
                solved.iter().map(|position| positions.partition_point(|other| other < position)).collect()
            }),
            figure: Figure::new("One gadget and one h for each triple".into(), &numbers, &tree),
            items,
            leaves,
            tree,
            is_sample,
        })
    }
}
