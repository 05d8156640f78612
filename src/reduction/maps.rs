//! Solutions in both directions: a partition to a tree of cost m(H+h), and such a tree to a partition.

use super::Anatomy;
use crate::kernel::Reduction;
use crate::kernel::partition::Partition;
use crate::kernel::tree::Tree;
use crate::tree::Builder;

/// (((a + a′) − H) + a″) + h for each group of three positions, and a balanced tree over those.
/// `with_slack` is false where h is zero, and so no leaf.
pub(crate) fn gadget_tree(groups: &[[usize; 3]], with_slack: bool) -> Tree {
    let m = groups.len();
    let mut builder = Builder::new(5 * m);
    let mut roots = Vec::new();
    for (index, &[first, second, third]) in groups.iter().enumerate() {
        let leaves = [first, second, 3 * m + index, third].into_iter().chain(with_slack.then_some(4 * m + index));
        roots.extend(builder.sequential(leaves.map(|leaf| leaf as u32)));
    }
    builder.balanced(&mut roots);
    builder.finish()
}

impl Reduction {
    /// The paper's tree for these groups. It costs m(H+h) where they are a partition.
    pub(crate) fn tree_of(&self, groups: &[[usize; 3]]) -> Tree {
        gadget_tree(groups, self.has_slack())
    }

    /// The items of each gadget in a tree over X, where those are a partition. Under the paper's
    /// constants they are in every tree that costs m(H+h).
    pub(crate) fn partition_of(&self, anatomy: &Anatomy<'_>) -> Option<Partition> {
        let triples =
            anatomy.gadgets().map(|root| anatomy.leaves_under(root).first_chunk().copied()).collect::<Option<_>>()?;
        Partition::check(self.instance(), triples).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{constants, instance};

    #[test]
    fn a_partition_maps_to_the_threshold_and_back() {
        for slack in ["", "0"] {
            let reduction = Reduction::new(instance("4 5 6 4 6 5"), &constants("", slack));
            let there_and_back = |groups: &[[usize; 3]]| {
                let tree = reduction.tree_of(groups);
                let meets = tree.cost(&reduction.numbers()).unwrap() == reduction.threshold().into();
                (
                    meets,
                    reduction
                        .partition_of(&Anatomy::new(reduction.leaves(), &tree))
                        .map(|partition| partition.triples().to_vec()),
                )
            };
            assert_eq!(there_and_back(&[[5, 0, 2], [1, 3, 4]]), (true, Some(vec![[0, 2, 5], [1, 3, 4]])));
            assert_eq!(there_and_back(&[[0, 1, 3], [2, 4, 5]]), (false, None));
        }
    }
}
