//! The tree itself, as a flat list of merges, and the checker that prices it.

use num_bigint::BigInt;

use crate::number::{Decimal, Exact, Numbers, Total, with_integers};

/// An order of summation.
///
/// Nodes are numbered as in SciPy's linkage: the inputs are `0..n`, and merge `k` makes node `n + k`.
/// Inputs equal to zero are left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    inputs: usize,
    merges: Vec<[u32; 2]>,
}

/// Why a list of merges is not an addition tree over the given numbers.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TreeFault {
    /// The tree was built for a list of this length, and the given list has another length.
    #[error("the tree is over {0} numbers")]
    Length(usize),
    /// A merge uses this node before it exists, after it was used, or although it is a zero input.
    #[error("node {0} is used twice, before it exists, or although it is zero")]
    Unavailable(usize),
    /// The merges leave this many separate trees.
    #[error("the merges leave {0} separate trees")]
    Forest(usize),
}

impl Tree {
    /// The merges are not checked here. [`Tree::cost`] checks that they make a tree.
    pub(crate) fn from_merges(inputs: usize, merges: Vec<[u32; 2]>) -> Self {
        Tree { inputs, merges }
    }

    /// The two children of each internal node, in the order of summation. The last is the root.
    pub fn merges(&self) -> impl ExactSizeIterator<Item = [usize; 2]> + DoubleEndedIterator + '_ {
        self.merges.iter().map(|pair| pair.map(|node| node as usize))
    }

    /// C(T), the sum of the magnitudes of the internal nodes, after checking that the tree uses each
    /// nonzero number exactly once.
    pub fn cost(&self, numbers: &Numbers) -> Result<Decimal, TreeFault> {
        with_integers!(numbers.units(), units => self.price(units)).map(|cost| numbers.decimal(cost))
    }

    pub(crate) fn pairs(&self) -> &[[u32; 2]] {
        &self.merges
    }

    pub(crate) fn inputs(&self) -> usize {
        self.inputs
    }

    pub(crate) fn children(&self, node: usize) -> Option<[usize; 2]> {
        Some(self.merges.get(node.checked_sub(self.inputs)?)?.map(|child| child as usize))
    }

    /// The root's node. None where every number is zero.
    pub(crate) fn root(&self, numbers: &Numbers) -> Option<usize> {
        match self.merges.len() {
            0 => numbers.iter().position(|number| !number.is_zero()),
            merges => Some(self.inputs + merges - 1),
        }
    }

    /// Extends a value for each input to a value for each node.
    pub(crate) fn fold<V>(&self, mut values: Vec<V>, join: impl Fn(&V, &V) -> V) -> Vec<V> {
        values.reserve_exact(self.merges.len());
        for [left, right] in self.merges() {
            values.push(join(&values[left], &values[right]));
        }
        values
    }

    /// [`Tree::cost`], for numbers that are given as integers.
    pub(crate) fn price<T: Exact>(&self, inputs: &[T]) -> Result<BigInt, TreeFault> {
        self.check_shape(inputs)?;
        // A first pass adds each node's children that are inputs, and a second adds those that are sums. Inputs are
        // fetched in random order, and in a pass of their own those fetches can overlap.
        let input = |node: u32| inputs.get(node as usize).cloned().unwrap_or_else(T::zero);
        let from_inputs = |&[left, right]: &[u32; 2]| input(left).plus(&input(right));
        let mut sums: Vec<T> = self.merges.iter().map(from_inputs).collect();
        for (made, pair) in self.merges().enumerate() {
            for earlier in pair.into_iter().filter_map(|node| node.checked_sub(inputs.len())) {
                sums[made] = sums[made].plus(&sums[earlier]);
            }
        }
        Ok(Total::of(sums.iter().map(T::abs)))
    }

    fn check_shape<T: Exact>(&self, inputs: &[T]) -> Result<(), TreeFault> {
        if inputs.len() != self.inputs {
            return Err(TreeFault::Length(self.inputs));
        }
        // `free` has one bit for each node, which is set while the node waits to be added. Methods that sort visit the
        // inputs in random order, and bits are small enough to stay in the cache.
        let mut free = vec![0u64; (self.inputs + self.merges.len()).div_ceil(64)];
        for (node, value) in inputs.iter().enumerate() {
            free[node / 64] |= u64::from(!value.is_zero()) << (node % 64);
        }
        for (made, pair) in (self.inputs..).zip(self.merges()) {
            for node in pair {
                match free.get_mut(node / 64) {
                    Some(word) if *word >> (node % 64) & 1 == 1 => *word -= 1 << (node % 64),
                    _ => return Err(TreeFault::Unavailable(node)),
                }
            }
            free[made / 64] += 1 << (made % 64);
        }
        match free.iter().map(|word| word.count_ones() as usize).sum() {
            0 | 1 => Ok(()),
            trees => Err(TreeFault::Forest(trees)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cost(numbers: &[i64], merges: &[[u32; 2]]) -> Result<Decimal, TreeFault> {
        Tree::from_merges(numbers.len(), merges.to_vec()).cost(&Numbers::new(numbers.to_vec()).unwrap())
    }

    #[test]
    fn the_cost_sums_the_magnitudes_of_internal_nodes() {
        assert_eq!(cost(&[1, 2, -7], &[[0, 1], [3, 2]]), Ok(7.into()));
        assert_eq!(cost(&[5, 0, -7], &[[0, 2]]), Ok(2.into()));
        assert_eq!(cost(&[5], &[]), Ok(0.into()));
    }

    #[test]
    fn the_checker_rejects_whatever_is_no_tree() {
        assert_eq!(cost(&[1, 2, 3], &[[0, 1], [3, 1]]), Err(TreeFault::Unavailable(1)));
        assert_eq!(cost(&[1, 2, 3], &[[0, 0], [3, 2]]), Err(TreeFault::Unavailable(0)));
        assert_eq!(cost(&[1, 2, 3], &[[0, 3], [1, 2]]), Err(TreeFault::Unavailable(3)));
        assert_eq!(cost(&[1, 2, 3], &[[0, 900]]), Err(TreeFault::Unavailable(900)));
        assert_eq!(cost(&[1, 0], &[[0, 1]]), Err(TreeFault::Unavailable(1)));
        assert_eq!(cost(&[1, 2, 3], &[[0, 1]]), Err(TreeFault::Forest(2)));
        assert_eq!(Tree::from_merges(2, vec![[0, 1]]).cost(&Numbers::new([1]).unwrap()), Err(TreeFault::Length(2)));
    }

    #[test]
    fn the_root_is_the_last_sum_or_the_only_number() {
        let root = |numbers: [i32; 3], merges: &[[u32; 2]]| {
            Tree::from_merges(3, merges.to_vec()).root(&Numbers::new(numbers).unwrap())
        };
        assert_eq!(
            [root([1, 2, 3], &[[0, 1], [3, 2]]), root([0, 0, 3], &[]), root([0; 3], &[])],
            [Some(4), Some(2), None]
        );
    }

    #[test]
    fn a_large_tree_is_priced_and_checked_like_a_small_one() {
        let count = 1 << 10;
        let mut merges: Vec<[u32; 2]> = (0..count as u32 - 1).map(|merge| [2 * merge, 2 * merge + 1]).collect();
        assert_eq!(cost(&vec![-1; count], &merges), Ok((count * count.ilog2() as usize).into()));
        merges[1][0] = 0;
        assert_eq!(cost(&vec![-1; count], &merges), Err(TreeFault::Unavailable(0)));
    }
}
