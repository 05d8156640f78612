//! Improves a tree a window at a time.
//!
//! A window is a connected set of additions, and its *edge* is the subtrees that hang from it. It starts as one
//! node, and keeps taking in the largest sum on its edge until the edge is full. The best way to add the edge is
//! then found exactly, and replaces the window's own additions where it is cheaper.

use std::cmp::Reverse;

use super::draft::{Draft, Word};
use crate::budget::{Budget, Limit};
use crate::tree::tuning::{OPENING_EFFORT, WINDOW_WIDTH};

struct Window<T> {
    /// The additions inside the window. The first is its root, at which it was opened.
    inside: Vec<u32>,
    /// The subtrees that hang from the window.
    edge: Vec<u32>,
    /// For each subset of the edge: its sum, and the least cost of adding it.
    sums: [T; 1 << WINDOW_WIDTH],
    costs: [T; 1 << WINDOW_WIDTH],
}

/// One part of each split of `set` in two.
fn splits(set: usize) -> impl Iterator<Item = usize> {
    let rest = set & (set - 1);
    std::iter::successors(Some(rest), move |part| Some(part.wrapping_sub(1) & rest)).take_while(|&part| part != 0)
}

impl<T: Word> Window<T> {
    fn open(&mut self, draft: &Draft<T>, node: u32) {
        self.inside.clear();
        self.inside.push(node);
        self.edge.clear();
        self.edge.extend(draft[node].children);
        while self.edge.len() < WINDOW_WIDTH {
            let sums = (0..self.edge.len()).filter(|&at| !draft.is_leaf(self.edge[at]));
            let Some(largest) = sums.max_by_key(|&at| draft[self.edge[at]].sum.abs()) else { break };
            let opened = self.edge.swap_remove(largest);
            self.inside.push(opened);
            self.edge.extend(draft[opened].children);
        }
    }

    fn split_cost(&self, set: usize, part: usize) -> T {
        // Both indices are already less than the array's length. Taking them modulo the length lets the compiler drop
        // its range checks.
        self.costs[part % (1 << WINDOW_WIDTH)] + self.costs[(set - part) % (1 << WINDOW_WIDTH)]
    }

    /// The least cost of adding the edge.
    fn solve(&mut self, draft: &Draft<T>) -> T {
        for set in 1..1usize << self.edge.len() {
            self.sums[set] = self.sums[set & (set - 1)] + draft[self.edge[set.trailing_zeros() as usize]].sum;
            let least = splits(set).map(|part| self.split_cost(set, part)).min();
            self.costs[set] = least.map_or(T::zero(), |least| least + self.sums[set].abs());
        }
        self.costs[(1 << self.edge.len()) - 1]
    }

    /// Builds the best tree over `set` out of `spare` nodes, the first of which becomes its root.
    fn rebuild(&self, draft: &mut Draft<T>, set: usize, spare: &[u32]) -> u32 {
        let Some(part) = splits(set).min_by_key(|&part| self.split_cost(set, part)) else {
            return self.edge[set.trailing_zeros() as usize];
        };
        let (left, right) = spare[1..].split_at(part.count_ones() as usize - 1);
        let children = [self.rebuild(draft, part, left), self.rebuild(draft, set - part, right)];
        draft.join(spare[0], children);
        spare[0]
    }
}

/// Opens a window at each node in turn, starting with the nodes whose children cost most. Repeats until no window
/// improves the tree, or the `effort` is used up.
pub(super) fn sweep<T: Word>(draft: &mut Draft<T>, mut effort: usize, budget: Budget<'_>) -> Result<(), Limit> {
    let empty = [T::zero(); 1 << WINDOW_WIDTH];
    let mut window = Window { inside: Vec::new(), edge: Vec::new(), sums: empty, costs: empty };
    // When each node was last rebuilt, and when its window was last solved, on a clock that counts rebuildings.
    // A window need not be solved again unless a node inside it has been rebuilt since.
    let (mut rebuilt, mut solved) = (vec![1u32; draft.top() as usize], vec![0u32; draft.top() as usize]);
    let mut now = 1;
    loop {
        let start = now;
        let below =
            |node: u32| draft[node].children.into_iter().fold(T::zero(), |sum, child| sum + draft.charge(child));
        let above_a_sum = |&node: &u32| draft[node].children.into_iter().any(|child| !draft.is_leaf(child));
        let mut order: Vec<_> = draft.inner().filter(above_a_sum).map(|node| (Reverse(below(node)), node)).collect();
        order.sort_unstable();
        for (visits, (_, node)) in order.into_iter().enumerate() {
            if visits % 1024 == 0 {
                budget.check()?;
            }
            window.open(draft, node);
            let stale = window.inside.iter().any(|&inside| rebuilt[inside as usize] > solved[node as usize]);
            let needed = OPENING_EFFORT + if stale { 3usize.pow(window.edge.len() as u32) / 2 } else { 0 };
            let Some(left) = effort.checked_sub(needed) else { return Ok(()) };
            effort = left;
            let cost = window.inside.iter().fold(T::zero(), |sum, &inside| sum + draft.charge(inside));
            if stale && window.solve(draft) < cost {
                window.rebuild(draft, (1 << window.edge.len()) - 1, &window.inside);
                now += 1;
                window.inside.iter().for_each(|&inside| rebuilt[inside as usize] = now);
            } else {
                solved[node as usize] = now;
            }
        }
        if now == start {
            return Ok(());
        }
    }
}
