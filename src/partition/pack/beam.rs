//! The `beam` engine: beam search for a partition, guided by belief propagation. It cannot refute.
//!
//! Where each item is in only a few triples, local search is left with items that fit nowhere. Belief
//! propagation estimates how many partitions a set of items has (the Bethe entropy) and what share of
//! them uses each triple. The search covers the item whose triple is most certain, and keeps the partial
//! packings whose remainders have the most partitions. When all of them die, it starts again twice as wide.

use std::collections::HashSet;

use itertools::Itertools;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::budget::{Budget, Halt, Limit};
use crate::kernel::partition::{Candidates, Finding, members};
use crate::partition::Engine;
use crate::partition::choice::positioned;
use crate::partition::engine::{Decider, Step};
use crate::partition::tuning::beam::*;
use crate::partition::tuning::ticks::APPRAISE_EDGE;

const EXHAUSTED: &str = "it found no partition at any width that the memory limit allows";

/// A triple of items, with the odds that it tells each of them it is chosen.
#[derive(Clone)]
struct Edge {
    items: [u16; 3],
    candidate: u16,
    messages: [f32; 3],
}

#[derive(Clone)]
struct Packing {
    chosen: Vec<u16>,
    /// The triples among the items that remain.
    edges: Vec<Edge>,
    /// The sum of the covered items' keys, which is the same for any two packings that cover the same values.
    key: u64,
    /// The edges of the item to cover next, each with the estimated entropy after choosing it.
    options: Vec<(f32, usize)>,
}

pub(crate) struct Beam<'a> {
    candidates: &'a Candidates<'a>,
    root: Packing,
    /// A random key for each item, shared by equal items.
    keys: Vec<u64>,
    width: usize,
    max_width: usize,
    parents: Vec<Packing>,
    /// Entropy, parent and edge of the children not yet tried, best last.
    queue: Vec<(f32, usize, usize)>,
    children: Vec<Packing>,
    seen: HashSet<u64>,
}

impl Edge {
    /// For each item, the odds that it is covered by its other triples.
    fn rivals(&self, totals: &[f32]) -> [f32; 3] {
        let of = |at: usize| (totals[self.items[at] as usize] - self.messages[at]).max(FLOOR);
        [of(0), of(1), of(2)]
    }
}

impl Packing {
    /// Updates the messages and the options. None where an item is left without a triple.
    fn appraised(mut self, items: usize, sweeps: usize) -> Option<Self> {
        let mut totals = vec![0f32; items];
        for edge in &self.edges {
            (0..3).for_each(|at| totals[edge.items[at] as usize] += edge.messages[at]);
        }
        let live: Vec<usize> = (0..items).filter(|&item| totals[item] > 0.0).collect();
        if live.len() < items - 3 * self.chosen.len() {
            return None;
        }
        for _ in 0..sweeps {
            for edge in &mut self.edges {
                let rivals = edge.rivals(&totals);
                let odds = rivals.iter().product::<f32>().recip();
                for (at, message) in edge.messages.iter_mut().enumerate() {
                    let change = ((odds * rivals[at]).min(CEILING) - *message) * (1.0 - DAMPING);
                    *message += change;
                    totals[edge.items[at] as usize] += change;
                }
            }
        }
        let mut entropy: f32 = live.iter().map(|&item| totals[item].max(FLOOR).ln()).sum();
        let mut certainty = vec![0f32; items];
        let mut shares = Vec::with_capacity(self.edges.len());
        for edge in &self.edges {
            let rivals = edge.rivals(&totals);
            let odds = rivals.iter().product::<f32>().recip();
            entropy += ((1.0 + odds) / (0..3).map(|at| 1.0 + edge.messages[at] / rivals[at]).product::<f32>()).ln();
            let share = odds / (1.0 + odds);
            edge.items.iter().for_each(|&item| certainty[item as usize] += share * share);
            shares.push(share);
        }
        let next = live.into_iter().max_by(|&a, &b| certainty[a].total_cmp(&certainty[b]))? as u16;
        let covering = self.edges.iter().positions(|edge| edge.items.contains(&next));
        self.options = covering.map(|edge| (entropy + shares[edge].ln(), edge)).collect();
        Some(self)
    }
}

/// The empty packing, not yet appraised, and a key for each item. None where there are too many items or triples.
fn empty_packing(candidates: &Candidates<'_>) -> Option<(Packing, Vec<u64>)> {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let (mut keys, mut copies) = (Vec::new(), Vec::new());
    for &count in candidates.counts() {
        copies.push(u16::try_from(keys.len()).ok()?..u16::try_from(keys.len() + count as usize).ok()?);
        keys.resize(keys.len() + count as usize, random.next_u64());
    }
    let mut edges = Vec::new();
    for (candidate, triple) in candidates.triples().iter().enumerate() {
        let choices = members(triple).map(|(value, times)| copies[value].clone().combinations(times as usize));
        for items in choices.multi_cartesian_product() {
            edges.push(Edge {
                items: items.concat().try_into().ok()?,
                candidate: candidate.try_into().ok()?,
                messages: [0.3; 3],
            });
            if edges.len() > MAX_EDGES {
                return None;
            }
        }
    }
    Some((Packing { chosen: Vec::new(), edges, key: 0, options: Vec::new() }, keys))
}

impl Decider for Beam<'_> {
    /// Makes one child of a packing in the beam, or moves the beam on to the children.
    fn step(&mut self, _: Budget<'_>) -> Result<Step, Halt> {
        if self.width > self.max_width {
            return Err(Engine::Beam.gave_up(EXHAUSTED).into());
        }
        let Some((_, parent, edge)) = self.queue.pop().filter(|_| self.children.len() < self.width) else {
            self.descend();
            return Ok(Step::Worked(APPRAISE_EDGE * (1 + self.queue.len() as u64)));
        };
        let parent = &self.parents[parent];
        let taken = &parent.edges[edge];
        let key = taken.items.iter().fold(parent.key, |key, &item| key.wrapping_add(self.keys[item as usize]));
        if !self.seen.insert(key) {
            return Ok(Step::Worked(APPRAISE_EDGE));
        }
        let chosen = [&parent.chosen[..], &[taken.candidate]].concat();
        if 3 * chosen.len() == self.keys.len() {
            return Ok(Step::Found(Finding::Yes(positioned(self.candidates, chosen.into_iter().map(usize::from))?)));
        }
        let is_apart = |edge: &&Edge| !edge.items.iter().any(|item| taken.items.contains(item));
        let edges = parent.edges.iter().filter(is_apart).cloned().collect_vec();
        let ticks = APPRAISE_EDGE * (edges.len() + self.keys.len() / 16 + 1) as u64;
        self.children.extend(Packing { chosen, edges, key, options: Vec::new() }.appraised(self.keys.len(), SWEEPS));
        Ok(Step::Worked(ticks))
    }
}

impl<'a> Beam<'a> {
    pub(crate) fn new(candidates: &'a Candidates<'a>, budget: Budget<'_>) -> Result<Self, Limit> {
        let gave_up = |reason| Engine::Beam.gave_up(reason);
        let (root, keys) =
            empty_packing(candidates).ok_or(gave_up("the items are too many, or in too many triples"))?;
        // Parents and children are alive together, and leave half of the memory to SAT.
        let max_width = (budget.limits.max_memory_mib as usize).saturating_mul(1 << 20)
            / (4 * size_of_val(&root.edges[..])).max(1 << 12);
        let root = root.appraised(keys.len(), ROOT_SWEEPS).ok_or(gave_up("an item is in no triple"))?;
        let children = vec![root.clone()];
        Ok(Beam {
            candidates,
            root,
            keys,
            width: FIRST_WIDTH,
            max_width,
            parents: Vec::new(),
            queue: Vec::new(),
            children,
            seen: HashSet::new(),
        })
    }

    /// The children become the parents. If all have died, the search starts again with twice the width.
    fn descend(&mut self) {
        if self.children.is_empty() {
            self.width *= 2;
            self.children.push(self.root.clone());
        }
        self.parents = std::mem::take(&mut self.children);
        self.seen.clear();
        let options =
            self.parents.iter().enumerate().flat_map(|(parent, packing)| {
                packing.options.iter().map(move |&(entropy, edge)| (entropy, parent, edge))
            });
        self.queue = options.sorted_by(|a, b| a.0.total_cmp(&b.0)).collect();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{NO_COUNT_REFUTES, brute_force, instance, instances, seeded};
    use crate::{Answer, Limits, solve};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(200))]
        #[test]
        fn each_heuristic_finds_a_partition_of_a_small_yes_instance(
            instance in instances(5).prop_filter("yes", brute_force),
        ) {
            for engine in [Engine::Beam, Engine::LocalSearch] {
                prop_assert_eq!(solve(&instance, engine, &Limits::default()).unwrap().answer(), Answer::Yes);
            }
        }
    }

    #[test]
    fn the_beam_gives_up_on_a_no_instance() {
        let decision = solve(&instance(NO_COUNT_REFUTES), Engine::Beam, &Limits::default()).unwrap();
        assert_eq!(decision.limit(), Some(&Engine::Beam.gave_up(EXHAUSTED)));
    }
}
