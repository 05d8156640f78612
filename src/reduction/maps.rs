//! Solutions in both directions: a partition to a tree of cost m(H+h), and such a tree to a partition.

use num_bigint::BigInt;

use super::Anatomy;
use crate::budget::Budget;
use crate::kernel::Reduction;
use crate::kernel::partition::Partition;
use crate::kernel::tree::Tree;
use crate::number::Numbers;
use crate::tree::{Builder, Method, build_within};

/// Where more groups than this do not sum to K, their differences from K are added in the order of the greedy method,
/// since it is quick.
const FEW_MISSES: usize = 100;

/// Builds (((a + a′) − H) + a″) + h for each group of three positions. Returns the node of each such sum.
fn gadgets(groups: &[[usize; 3]], with_slack: bool, builder: &mut Builder) -> Vec<u32> {
    let m = groups.len();
    let gadget = |(index, &[first, second, third]): (usize, &[usize; 3])| {
        let leaves = [first, second, 3 * m + index, third].into_iter().chain(with_slack.then_some(4 * m + index));
        builder.sequential(leaves.map(|leaf| leaf as u32))
    };
    groups.iter().enumerate().filter_map(gadget).collect()
}

/// The tree that adds a gadget and an h for each group, and joins those sums in a balanced tree. `with_slack` is false
/// where h is zero, since a tree leaves zeros out.
pub(crate) fn gadget_tree(groups: &[[usize; 3]], with_slack: bool) -> Tree {
    let mut builder = Builder::new(5 * groups.len());
    let mut roots = gadgets(groups, with_slack, &mut builder);
    builder.balanced(&mut roots);
    builder.finish()
}

impl Reduction {
    /// The paper's tree for these groups. It costs m(H+h) where they are a partition.
    pub(crate) fn tree_of(&self, groups: &[[usize; 3]]) -> Tree {
        gadget_tree(groups, self.has_slack())
    }

    /// A cheap tree for groups that are no partition. A group's gadget and its h add up to the group's *miss*, which is
    /// its sum less K. Adding up the misses is again a small instance of ADDITION TREE.
    pub(crate) fn tree_of_misses(&self, groups: &[[usize; 3]], budget: Budget<'_>) -> Tree {
        let (items, bound) = (self.instance().items(), self.instance().bound());
        let misses = groups.iter().map(|group| group.iter().map(|&at| &items[at]).sum::<BigInt>() - bound);
        let misses = Numbers::from_units(misses.collect(), 0);
        let method = if misses.len() - misses.zeros() <= FEW_MISSES { Method::Auto } else { Method::Greedy };
        let Ok(order) = build_within(&misses, method, budget) else { return self.tree_of(groups) };
        let mut builder = Builder::new(5 * groups.len());
        let mut nodes = gadgets(groups, self.has_slack(), &mut builder);
        let mut zeros: Vec<u32> =
            misses.iter().zip(&nodes).filter(|(miss, _)| miss.is_zero()).map(|(_, &node)| node).collect();
        for [left, right] in order.tree.merges() {
            nodes.push(builder.join(nodes[left], nodes[right]));
        }
        zeros.extend(order.tree.root(&misses).map(|root| nodes[root]));
        builder.balanced(&mut zeros);
        builder.finish()
    }

    /// A tree with the same sums as `tree`, but with the items inside the gadgets and the copies of h outside.
    ///
    /// A search sees only values. So where a padded item equals h, it may put an h in the item's place.
    pub(crate) fn with_items_in_gadgets(&self, tree: Tree) -> Tree {
        let anatomy = Anatomy::new(self.leaves(), &tree);
        let m = anatomy.m();
        let mut is_inside = vec![false; 5 * m];
        for (root, node) in anatomy.nodes.iter().enumerate() {
            if node.counterweights == 1 && node.items + node.slacks == 3 {
                anatomy.leaves_under(root).into_iter().for_each(|leaf| is_inside[leaf] = true);
            }
        }
        let slacks_inside = (4 * m..5 * m).filter(|&leaf| is_inside[leaf]);
        let equal_items_outside =
            (0..3 * m).filter(|&leaf| !is_inside[leaf] && anatomy.nodes[leaf].value == *self.slack());
        let mut renamed: Vec<u32> = (0..anatomy.nodes.len() as u32).collect();
        slacks_inside.zip(equal_items_outside).for_each(|(slack, item)| renamed.swap(slack, item));
        Tree::from_merges(5 * m, tree.merges().map(|terms| terms.map(|term| renamed[term])).collect())
    }

    /// The partition that the gadgets of a tree over X make of the items, if they make one. Under the conditions of the
    /// theorem they do in every tree that costs m(H+h), once that tree has been through
    /// [`Reduction::with_items_in_gadgets`].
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
    fn misses_that_cancel_are_added_first() {
        // The groups miss 300 by 1, 20, 0, −1 and −20.
        let items = "100 100 101 100 100 120 100 100 100 100 100 99 100 100 80";
        let reduction = Reduction::new(instance(items), &constants("", ""));
        let groups: Vec<[usize; 3]> = (0..5).map(|group| [3 * group, 3 * group + 1, 3 * group + 2]).collect();
        let cost = reduction.tree_of_misses(&groups, Budget::default()).cost(&reduction.numbers());
        assert_eq!(cost, Ok(BigInt::into(reduction.threshold() + 42)));
    }

    #[test]
    fn an_h_changes_places_only_with_an_item_of_its_value() {
        // ((a2 + h) − H + a3) + a1, where a1 = 4 + W.
        let swapped = Tree::from_merges(5, vec![[1, 4], [5, 3], [6, 2], [7, 0]]);
        let mended =
            |slack| Reduction::new(instance("4 5 6"), &constants("3", slack)).with_items_in_gadgets(swapped.clone());
        assert_eq!(mended("7"), gadget_tree(&[[1, 0, 2]], true));
        assert_eq!(mended("6"), swapped);
    }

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
