//! Simulated annealing over trees.
//!
//! A move carries subtrees from one place to another, which changes the sums on the way up to their common
//! ancestor. That is cheap only if little changes, so the partner of a node is one of like magnitude: with
//! the same sign they trade places, and with opposite signs they are added, and nearly cancel.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::draft::{Draft, Word};
use crate::tree::tuning::{MOVES_A_SORT, PARTNER_RANKS};

#[derive(Clone, Copy)]
enum Move {
    /// The two nodes trade places, each with its subtree.
    Swap(u32, u32),
    /// The first node leaves its place, and is added to the second.
    Graft(u32, u32),
}

struct Annealer<'a, T> {
    draft: &'a mut Draft<T>,
    random: &'a mut ChaCha8Rng,
    by_magnitude: Vec<u32>,
    /// For each node, the number of the last move whose first node lay under it. This finds common ancestors without
    /// clearing anything between moves.
    marks: Vec<usize>,
    moves: usize,
    /// The sums that the move in hand would change, and what they would become.
    changes: Vec<(u32, T)>,
}

impl<T: Word> Annealer<'_, T> {
    fn propose(&mut self) -> Option<Move> {
        let draft = &*self.draft;
        let rank = self.random.random_range(0..draft.top());
        let node = self.by_magnitude[rank as usize];
        let [kind, choice, side, _] = self.random.random::<u32>().to_le_bytes().map(u32::from);
        if kind % 4 == 0 {
            let uncle = Some(draft.sibling(draft[node].parent)).filter(|&uncle| uncle != draft.top())?;
            let cousin = draft[uncle].children[side as usize % 2];
            return Some(Move::Swap(node, if draft.is_leaf(uncle) || choice % 2 == 0 { uncle } else { cousin }));
        }
        let distance = 1 + choice % PARTNER_RANKS;
        let rank = if side % 2 == 0 { rank + distance } else { rank.checked_sub(distance)? };
        let partner = *self.by_magnitude.get(rank as usize)?;
        let alike = draft[node].sum.is_negative() == draft[partner].sum.is_negative();
        Some(if alike && kind / 4 % 4 != 0 { Move::Swap(node, partner) } else { Move::Graft(node, partner) })
    }

    /// The lowest node above both `a` and `b`. None where one is above the other or they are siblings: no move is made then.
    fn common_ancestor(&mut self, a: u32, b: u32) -> Option<u32> {
        let draft = &*self.draft;
        self.moves += 1;
        let mut node = a;
        while node != draft.top() {
            self.marks[node as usize] = self.moves;
            node = draft[node].parent;
        }
        node = b;
        while self.marks[node as usize] != self.moves {
            node = draft[node].parent;
        }
        (node != a && node != b && draft[a].parent != draft[b].parent).then_some(node)
    }

    /// Records in `changes` that the sums from `node` up to just below `end` would gain `amount`, and returns by how
    /// much that would raise the cost.
    fn carry(&mut self, mut node: u32, end: u32, amount: T) -> T {
        let mut rise = T::zero();
        while node != end {
            let sum = self.draft[node].sum;
            rise = rise + (sum + amount).abs() - sum.abs();
            self.changes.push((node, sum + amount));
            node = self.draft[node].parent;
        }
        rise
    }

    /// By how much the move would raise the cost.
    fn price(&mut self, proposed: Move) -> Option<T> {
        let (Move::Swap(a, b) | Move::Graft(a, b)) = proposed;
        let ancestor = self.common_ancestor(a, b)?;
        let (a, b) = (self.draft[a], self.draft[b]);
        self.changes.clear();
        Some(match proposed {
            Move::Swap(..) => {
                self.carry(a.parent, ancestor, b.sum - a.sum) + self.carry(b.parent, ancestor, a.sum - b.sum)
            }
            Move::Graft(..) => {
                // The first node's parent moves with it, and is reused as the node for the new sum.
                let joint = self.draft[a.parent];
                let above = if a.parent == ancestor { ancestor } else { joint.parent };
                self.changes.push((a.parent, a.sum + b.sum));
                let paths = self.carry(above, ancestor, -a.sum) + self.carry(b.parent, ancestor, a.sum);
                paths + (a.sum + b.sum).abs() - joint.sum.abs()
            }
        })
    }

    /// Makes the move that was priced last.
    fn make(&mut self, priced: Move) {
        let draft = &mut *self.draft;
        self.changes.iter().for_each(|&(node, sum)| draft[node].sum = sum);
        match priced {
            Move::Swap(a, b) => {
                let (above_a, above_b) = (draft[a].parent, draft[b].parent);
                draft.replace_child(above_a, a, b);
                draft.replace_child(above_b, b, a);
            }
            Move::Graft(a, b) => {
                let (joint, sibling) = (draft[a].parent, draft.sibling(a));
                draft.replace_child(draft[joint].parent, joint, sibling);
                draft.replace_child(draft[b].parent, b, joint);
                draft.replace_child(joint, sibling, b);
            }
        }
    }

    /// Metropolis's rule: a rise is accepted with the probability e^(−rise / temperature).
    fn accepts(&mut self, rise: f64, temperature: f64) -> bool {
        const HOPELESS: f64 = 12.0;
        rise <= 0.0 || rise < HOPELESS * temperature && self.random.random::<f64>() < (-rise / temperature).exp()
    }
}

/// Tries about `moves` moves, as the temperature falls geometrically from `hot` to `cold`.
pub(super) fn anneal<T: Word>(draft: &mut Draft<T>, moves: usize, [hot, cold]: [f64; 2], random: &mut ChaCha8Rng) {
    let nodes = draft.top() as usize;
    let by_magnitude = (0..draft.top()).collect();
    let mut annealer = Annealer { draft, random, by_magnitude, marks: vec![0; nodes], moves: 0, changes: Vec::new() };
    let stages = moves.div_ceil(MOVES_A_SORT * nodes);
    for stage in 0..stages {
        let temperature = hot * (cold / hot).powf(stage as f64 / stages as f64);
        annealer.by_magnitude.sort_by_key(|&node| annealer.draft[node].sum.abs());
        for _ in 0..MOVES_A_SORT * nodes {
            if let Some(proposed) = annealer.propose()
                && let Some(rise) = annealer.price(proposed)
                && annealer.accepts(rise.as_(), temperature)
            {
                annealer.make(proposed);
            }
        }
    }
}
