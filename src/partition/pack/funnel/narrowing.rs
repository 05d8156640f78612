//! Packs the items from the outside in, until those that are left form a small, dense core.
//!
//! The outermost free item takes two on the other side, neither of them close to the centre. So the centre
//! keeps nearly all its items while the spread of the free ones shrinks.

use std::ops::Range;

use num_integer::Integer;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::layout::Layout;
use super::packing::{Packing, State};
use crate::partition::tuning::narrowing::*;

pub(super) struct Narrowing {
    /// The items to place, the outermost last. Those that have been packed meanwhile are skipped.
    queue: Vec<u32>,
    /// The number of free items, and the sum of their squared distances.
    free: usize,
    squares: f64,
    failures: usize,
}

fn square(layout: &Layout, item: usize) -> f64 {
    f64::from(layout.distance(item)).powi(2)
}

impl Narrowing {
    /// Begins by evicting every triple that lies within `reach` of the centre.
    pub(super) fn new(packing: &mut Packing, layout: &Layout, reach: f32) -> Self {
        for item in layout.within(reach).iter().map(|&item| item as usize) {
            if packing.mates(item).is_some_and(|mates| mates.iter().all(|&mate| layout.distance(mate) <= reach)) {
                packing.evict(item);
            }
        }
        let queue = packing.free_among(layout.within(f32::INFINITY));
        let squares = queue.iter().map(|&item| square(layout, item as usize)).sum();
        Narrowing { free: queue.len(), queue, squares, failures: 0 }
    }

    /// The root mean square distance of the free items.
    pub(super) fn spread(&self) -> f32 {
        (self.squares / self.free as f64).max(1.0).sqrt() as f32
    }

    /// Whether narrowing has ended far short of a core.
    pub(super) fn has_stalled(&self) -> bool {
        self.free > LARGEST_CORE
    }

    /// Places one item. False once the core is reached, or narrowing has stalled.
    pub(super) fn step(&mut self, packing: &mut Packing, layout: &Layout) -> bool {
        let room = CORE_ROOM * layout.rigidity() * f64::from(self.spread());
        if self.free <= SMALLEST_CORE || (self.free as f64).powi(2) <= room || self.failures > MAX_FAILURES {
            return false;
        }
        let Some(item) = self.queue.pop().map(|item| item as usize) else { return false };
        if packing.states[item] == State::Free
            && let Some(triple) = free_triple(packing, layout, item).or_else(|| self.make_room(packing, layout, item))
        {
            packing.add(triple);
            self.free -= 3;
            self.squares -= triple.iter().map(|&item| square(layout, item)).sum::<f64>();
        }
        true
    }

    /// Evicts one triple to make another for this item. The outermost of its items goes next.
    fn make_room(&mut self, packing: &mut Packing, layout: &Layout, item: usize) -> Option<[usize; 3]> {
        self.failures += 1;
        let evicted = |packing: &Packing, b, c| packing.mates(b).xor(packing.mates(c));
        let cost = |packing: &Packing, b, c| {
            evicted(packing, b, c).map(|[d, e]: [usize; 2]| layout.distance(d).max(layout.distance(e)))
        };
        let [a, b, c] = cheapest(packing, layout, item, |_| true, cost)?;
        let held = if packing.states[b] == State::Held { b } else { c };
        let mates = packing.mates(held)?;
        packing.evict(held);
        self.free += 3;
        self.squares += square(layout, held);
        for mate in mates {
            self.squares += square(layout, mate);
            let nearer = self.queue.partition_point(|&other| layout.distance(other as usize) < layout.distance(mate));
            self.queue.insert(nearer, mate as u32);
        }
        Some([a, b, c])
    }
}

/// A triple of free items for this one, if possible with none close to the centre.
fn free_triple(packing: &mut Packing, layout: &Layout, item: usize) -> Option<[usize; 3]> {
    let is_free = |state| state == State::Free;
    let cost = |packing: &Packing, b, c: usize| {
        let nearest = || layout.distance(b).min(layout.distance(c));
        is_free(packing.states[c]).then(|| (SPARED * layout.distance(item) - nearest()).max(0.0))
    };
    cheapest(packing, layout, item, is_free, cost)
}

/// Of the first few triples for `a` that have a cost, in a random order, the one whose cost is least.
fn cheapest(
    packing: &mut Packing,
    layout: &Layout,
    a: usize,
    may_be_second: impl Fn(State) -> bool,
    cost: impl Fn(&Packing, usize, usize) -> Option<f32>,
) -> Option<[usize; 3]> {
    let [seconds, thirds] = layout.opposite(a);
    let (mut best, mut choices) = ((f32::INFINITY, None), 0);
    for b in shuffled_runs(seconds, &mut packing.random).flatten() {
        if b == a || !may_be_second(packing.states[b]) {
            continue;
        }
        let copies = packing.completing(a, b);
        let mut others = packing.some_of(copies).filter(|c| *c != a && *c != b && thirds.contains(c));
        let Some((cost, c)) = others.find_map(|c| Some((cost(packing, b, c)?, c))) else { continue };
        if cost < best.0 {
            best = (cost, Some([a, b, c]));
        }
        choices += 1;
        if cost == 0.0 || choices == CHOICES {
            break;
        }
    }
    best.1
}

/// The items in a scattered order, up to [`MAX_TRIES`] of them. Many come in short runs, which share lines of cache.
fn shuffled_runs(items: Range<usize>, random: &mut ChaCha8Rng) -> impl Iterator<Item = Range<usize>> + use<> {
    let length = (items.len() / FEWEST_RUNS).clamp(1, LONGEST_RUN);
    let runs = items.len().div_ceil(length).max(1);
    // Strides of the golden ratio spread evenly, and one that is coprime to the number of runs visits them all.
    let stride = (runs * 618 / 1000..).find(|stride| stride.gcd(&runs) == 1).unwrap_or(1);
    let next = move |&run: &usize| Some(if run + stride < runs { run + stride } else { run + stride - runs });
    let starts = std::iter::successors(Some(random.random_range(0..runs)), next).take(runs.min(MAX_TRIES / length));
    starts.map(move |run| items.start + run * length..items.end.min(items.start + (run + 1) * length))
}
