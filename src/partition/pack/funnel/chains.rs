//! Packs the last items, by ejection chains.
//!
//! Two free items and a held one make a triple, which frees the held one's two mates: as many items are
//! free as before. A chain repeats that, depth first, until three free items make a triple, and is undone
//! if they never do. When no chain succeeds, one free item takes two held ones, which frees three more
//! items than before and so opens new chains.
//!
//! Three items are likeliest to sum to K when they are close together. So each has a strain, which grows
//! with its distance from the centre, and no chain may raise the total strain of the free items far.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;

use rand::RngExt;

use super::layout::Layout;
use super::packing::{Packing, State};
use crate::partition::tuning::chains::*;
use crate::partition::tuning::funnel::FEW_COPIES;

pub(super) struct Chains {
    /// The unit in which distances from the centre count towards strain. It is infinite where they are not to matter.
    spread: f32,
    /// The free items that are not yet active, the outermost last. Those packed meanwhile are skipped.
    waiting: Vec<u32>,
    /// The active items, from the longest free to the newest.
    active: Vec<usize>,
    /// The number of free items, active or not.
    free: usize,
    /// The active items after each link of the chain that is being built, one list after another.
    stack: Vec<usize>,
    max_strain: f32,
    links_left: usize,
    /// Hashes of the active items at the end of each chain, so that none leads back.
    seen: HashSet<u64>,
    /// Whether the active items have changed since they were last searched without an opening.
    is_fresh: bool,
    /// The item that has been free the longest, and through how many openings it has been that.
    oldest: (usize, usize),
}

/// A triple to add, and the total strain after that.
#[derive(Clone, Copy, Default)]
struct Link {
    triple: [usize; 3],
    strain: f32,
}

impl Chains {
    pub(super) fn new(packing: &mut Packing, layout: &Layout, spread: f32) -> Self {
        let waiting = packing.free_among(layout.within(f32::INFINITY));
        Chains {
            spread,
            free: waiting.len(),
            waiting,
            active: Vec::new(),
            stack: Vec::new(),
            max_strain: 0.0,
            links_left: 0,
            seen: HashSet::new(),
            is_fresh: true,
            oldest: (0, 0),
        }
    }

    pub(super) fn free(&self) -> usize {
        self.free
    }

    pub(super) fn spread(&self) -> f32 {
        self.spread
    }

    /// Searches once for a chain. Some item must be free.
    pub(super) fn step(&mut self, packing: &mut Packing, layout: &Layout) {
        while self.active.len() < MAX_ACTIVE
            && let Some(item) = self.waiting.pop()
        {
            if packing.states[item as usize] == State::Free {
                packing.states[item as usize] = State::Active;
                self.active.push(item as usize);
            }
        }
        if self.seen.len() > MAX_SEEN {
            self.seen.clear();
        }
        self.stack.clone_from(&self.active);
        let strain: f32 = self.active.iter().map(|&item| self.strain(layout, item)).sum();
        (self.max_strain, self.links_left) = (strain.max(0.0) + LEEWAY, MAX_LINKS);
        self.is_fresh = match self.is_fresh {
            true => self.search(packing, layout, 0, 0, strain, 0),
            false => self.open(packing, layout, strain),
        };
    }

    #[inline]
    fn strain(&self, layout: &Layout, item: usize) -> f32 {
        (layout.distance(item) / self.spread).powi(2) - EASY_STRAIN
    }

    /// The link that adds this triple, where the total strain was `before`.
    #[inline]
    fn link(&self, packing: &Packing, layout: &Layout, triple: [usize; 3], before: f32) -> Link {
        let change = |item: usize| match packing.mates(item) {
            Some([d, e]) => self.strain(layout, d) + self.strain(layout, e),
            None if packing.states[item] == State::Active => -self.strain(layout, item),
            None => 0.0,
        };
        Link { triple, strain: before + change(triple[0]) + change(triple[1]) + change(triple[2]) }
    }

    /// Gives one free item any two others, and searches from there. True if that ended in a new packing.
    fn open(&mut self, packing: &mut Packing, layout: &Layout, strain: f32) -> bool {
        let waited = if self.oldest.0 == self.active[0] { self.oldest.1 + 1 } else { 0 };
        self.oldest = (self.active[0], waited);
        let overdue = waited.saturating_sub(PATIENCE * self.active.len());
        let a = self.active[if overdue > 0 { 0 } else { packing.random.random_range(0..self.active.len()) }];
        let reach = (OPENING_REACH * self.spread).max(layout.distance(a));
        let (seconds, max_strain) = (layout.within(reach), self.max_strain + (overdue * overdue) as f32);
        let opening = (0..seconds.len().min(OPENING_TRIES)).find_map(|_| {
            let b = seconds[packing.random.random_range(0..seconds.len())] as usize;
            let copies = packing.completing(a, b);
            let c = (!copies.is_empty()).then(|| packing.random.random_range(copies))?;
            let is_new = a != b && a != c && b != c && packing.mates(b).is_none_or(|mates| !mates.contains(&c));
            Some(self.link(packing, layout, [a, b, c], strain)).filter(|link| is_new && link.strain <= max_strain)
        });
        let Some(link) = opening else { return false };
        let has_succeeded = self.follow(packing, layout, 0..self.active.len(), link, 0);
        if !has_succeeded && overdue > 0 {
            self.force(packing, link.triple);
        }
        has_succeeded
    }

    /// Adds a triple whatever it evicts.
    fn force(&mut self, packing: &mut Packing, triple: [usize; 3]) {
        self.active.retain(|item| !triple.contains(item));
        for mates in triple.map(|item| packing.mates(item)).into_iter().flatten() {
            mates.iter().for_each(|&mate| packing.states[mate] = State::Active);
            self.active.extend(mates);
            self.free += 3;
        }
        packing.add(triple);
        self.free -= 3;
    }

    /// Tries the triples that hold two of the active items `stack[first..]`, one of them in `stack[new..]`.
    /// Pairs of older items belong to the links before.
    fn search(
        &mut self,
        packing: &mut Packing,
        layout: &Layout,
        first: usize,
        new: usize,
        strain: f32,
        depth: usize,
    ) -> bool {
        let active = first..self.stack.len();
        let (mut links, mut count) = ([Link::default(); MAX_BRANCHES], 0);
        for later in (new..active.end).rev() {
            for earlier in first..later {
                let (a, b) = (self.stack[later], self.stack[earlier]);
                let copies = packing.completing(a, b);
                if copies.is_empty() {
                    continue;
                }
                // Among many copies, a random one would miss one that is active.
                let among_many =
                    || self.stack[active.clone()].iter().find(|c| copies.contains(c) && **c != a && **c != b);
                let known = if copies.len() > FEW_COPIES { among_many().copied() } else { None };
                for c in known.map_or_else(|| packing.some_of(copies), |c| c..c + 1).filter(|&c| c != a && c != b) {
                    let link = self.link(packing, layout, [a, b, c], strain);
                    let state = packing.states[c];
                    match state {
                        State::Free | State::Active if self.follow(packing, layout, active.clone(), link, depth) => {
                            return true;
                        }
                        State::Held if link.strain <= self.max_strain && count < MAX_BRANCHES => {
                            links[count] = link;
                            count += 1;
                        }
                        _ => {}
                    }
                }
            }
        }
        links[..count].sort_unstable_by(|x, y| x.strain.total_cmp(&y.strain));
        links[..count].iter().any(|&link| {
            self.links_left = self.links_left.saturating_sub(1);
            depth < MAX_DEPTH && self.links_left > 0 && self.follow(packing, layout, active.clone(), link, depth + 1)
        })
    }

    /// Adds a link, and keeps it only if the chain goes on to succeed.
    fn follow(
        &mut self,
        packing: &mut Packing,
        layout: &Layout,
        active: Range<usize>,
        link: Link,
        depth: usize,
    ) -> bool {
        let Link { triple, strain } = link;
        let first = self.stack.len();
        for at in active {
            if !triple.contains(&self.stack[at]) {
                self.stack.push(self.stack[at]);
            }
        }
        let new = self.stack.len();
        for item in triple {
            if let Some(mates) = packing.mates(item) {
                self.stack.extend(mates);
            }
        }
        let freed = new..self.stack.len();
        let before = [packing.states[triple[0]], packing.states[triple[1]], packing.states[triple[2]]];
        self.stack[freed.clone()].iter().for_each(|&item| packing.states[item] = State::Active);
        triple.iter().for_each(|&item| packing.states[item] = State::Fixed);

        let has_succeeded = match freed.is_empty() {
            true => self.finish(first),
            false => self.search(packing, layout, first, new, strain, depth),
        };
        if has_succeeded {
            packing.add(triple);
            self.free = self.free + freed.len() / 2 * 3 - 3;
            return true;
        }
        self.stack[freed].iter().for_each(|&item| packing.states[item] = State::Held);
        triple.into_iter().zip(before).for_each(|(item, state)| packing.states[item] = state);
        self.stack.truncate(first);
        false
    }

    /// Ends a chain with the active items `stack[first..]`, unless one has ended with them before.
    fn finish(&mut self, first: usize) -> bool {
        let hash = |item| BuildHasherDefault::<DefaultHasher>::new().hash_one(item);
        let active = &self.stack[first..];
        let is_new = !self.waiting.is_empty() || self.seen.insert(active.iter().map(hash).fold(0, u64::wrapping_add));
        if is_new {
            self.active = active.to_vec();
        }
        is_new
    }
}
