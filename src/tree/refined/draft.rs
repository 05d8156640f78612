//! A tree that can be rearranged: each node knows its parent, its children and its sum.

use std::ops::Range;

use num_traits::AsPrimitive;

use crate::kernel::tree::Tree;
use crate::number::Exact;
use crate::tree::Builder;

/// `i64` or `i128`.
pub(super) trait Word: Exact + Copy + AsPrimitive<f64> {}

impl Word for i64 {}
impl Word for i128 {}

#[derive(Clone, Copy)]
pub(super) struct Node<T> {
    pub(super) sum: T,
    pub(super) parent: u32,
    pub(super) children: [u32; 2],
}

#[derive(Clone)]
pub(super) struct Draft<T> {
    /// The leaves, then the inner nodes, and last the *top*: a handle whose first child is the root.
    nodes: Vec<Node<T>>,
    leaves: u32,
}

impl<T> std::ops::Index<u32> for Draft<T> {
    type Output = Node<T>;

    fn index(&self, node: u32) -> &Node<T> {
        &self.nodes[node as usize]
    }
}

impl<T> std::ops::IndexMut<u32> for Draft<T> {
    fn index_mut(&mut self, node: u32) -> &mut Node<T> {
        &mut self.nodes[node as usize]
    }
}

impl<T: Word> Draft<T> {
    /// A copy of `tree`, which must have at least one addition. `inputs` has the positions of its leaves in the list,
    /// and `values` has their values.
    pub(super) fn new(tree: &Tree, inputs: &[u32], values: &[T]) -> Self {
        let leaves = inputs.len() as u32;
        let mut renamed = vec![0; tree.inputs()];
        inputs.iter().zip(0..).for_each(|(&input, leaf)| renamed[input as usize] = leaf);
        renamed.extend(leaves..2 * leaves - 1);
        let sums = values.iter().copied().chain(std::iter::repeat_n(T::zero(), values.len()));
        let top = 2 * leaves - 1;
        let mut draft =
            Draft { nodes: sums.map(|sum| Node { sum, parent: top, children: [top; 2] }).collect(), leaves };
        for (node, children) in (leaves..).zip(tree.merges()) {
            draft.join(node, children.map(|child| renamed[child]));
        }
        draft[top].children[0] = top - 1;
        draft
    }

    /// The handle above the root. It has the highest number, so the tree's own nodes are `0..top`.
    pub(super) fn top(&self) -> u32 {
        self.nodes.len() as u32 - 1
    }

    pub(super) fn root(&self) -> u32 {
        self[self.top()].children[0]
    }

    pub(super) fn inner(&self) -> Range<u32> {
        self.leaves..self.top()
    }

    pub(super) fn is_leaf(&self, node: u32) -> bool {
        node < self.leaves
    }

    pub(super) fn sibling(&self, node: u32) -> u32 {
        let [left, right] = self[self[node].parent].children;
        if left == node { right } else { left }
    }

    /// What the tree pays for a node.
    pub(super) fn charge(&self, node: u32) -> T {
        if self.is_leaf(node) { T::zero() } else { self[node].sum.abs() }
    }

    /// The tree's cost without that of the root. The root costs the same in every tree, so no change can save it.
    pub(super) fn avoidable_cost(&self) -> f64 {
        self.inner().filter(|&node| node != self.root()).map(|node| self.charge(node).as_()).sum()
    }

    /// Makes `node` the sum of `children`.
    pub(super) fn join(&mut self, node: u32, children: [u32; 2]) {
        self[node].children = children;
        self[node].sum = self[children[0]].sum + self[children[1]].sum;
        children.into_iter().for_each(|child| self[child].parent = node);
    }

    /// Gives `parent` the child `new` in place of `old`. Sums are left as they are.
    pub(super) fn replace_child(&mut self, parent: u32, old: u32, new: u32) {
        let side = usize::from(self[parent].children[0] != old);
        self[parent].children[side] = new;
        self[new].parent = parent;
    }

    /// Turns the draft into a `Tree` over a list of `count` numbers. `inputs` has each leaf's position in that list.
    pub(super) fn finish(&self, inputs: &[u32], count: usize) -> Tree {
        let (mut downwards, mut next) = (vec![self.root()], 0);
        while let Some(&node) = downwards.get(next) {
            downwards.extend(self[node].children.into_iter().filter(|&child| !self.is_leaf(child)));
            next += 1;
        }
        let mut names = inputs.to_vec();
        names.resize(self.nodes.len(), 0);
        let mut builder = Builder::new(count);
        for &node in downwards.iter().rev() {
            let [left, right] = self[node].children.map(|child| names[child as usize]);
            names[node as usize] = builder.join(left, right);
        }
        builder.finish()
    }
}
