//! Puts a tree together, a merge at a time.

use crate::kernel::tree::Tree;

/// A tree under construction.
pub(crate) struct Builder {
    inputs: usize,
    merges: Vec<[u32; 2]>,
}

impl Builder {
    pub(crate) fn new(inputs: usize) -> Self {
        Builder { inputs, merges: Vec::with_capacity(inputs.saturating_sub(1)) }
    }

    /// Adds two nodes and returns the new one.
    pub(crate) fn join(&mut self, left: u32, right: u32) -> u32 {
        self.merges.push([left, right]);
        (self.inputs + self.merges.len() - 1) as u32
    }

    /// Adds neighbours in pairs, round after round, so that the depth is ⌈log₂ n⌉. Overwrites `nodes`.
    pub(crate) fn balanced(&mut self, nodes: &mut [u32]) -> Option<u32> {
        let mut count = nodes.len();
        while count > 1 {
            for pair in 0..count / 2 {
                nodes[pair] = self.join(nodes[2 * pair], nodes[2 * pair + 1]);
            }
            if count % 2 == 1 {
                nodes[count / 2] = nodes[count - 1];
            }
            count = count.div_ceil(2);
        }
        nodes.first().copied()
    }

    /// Adds from left to right.
    pub(crate) fn sequential(&mut self, nodes: impl IntoIterator<Item = u32>) -> Option<u32> {
        nodes.into_iter().reduce(|sum, node| self.join(sum, node))
    }

    pub(crate) fn finish(self) -> Tree {
        Tree::from_merges(self.inputs, self.merges)
    }
}
