//! The order of the funnel's attempts.
//!
//! An attempt narrows the items to a core, and runs chains there until they stop gaining. While that
//! leaves few items free, the middle is unpacked and narrowed to another core. Then the chains get the whole
//! instance, with no regard to distance, and the next layout has its turn. Each cycle through the layouts is twice as
//! long as the last.

use super::chains::Chains;
use super::layout::{LAYOUTS, Layout};
use super::narrowing::Narrowing;
use super::packing::Packing;
use crate::partition::tuning::funnel::{CORES, MAX_PATIENCE, PATIENCE_PER_ITEM, PROMISING, UNPACKED_SPREADS};

enum Stage {
    Narrowing(Narrowing),
    Core(Chains),
    Whole(Chains),
}

pub(super) struct Search {
    pub(super) packing: Packing,
    layout: Layout,
    stage: Stage,
    /// The layouts that have had a turn, and the cores of this turn.
    turns: usize,
    cores: u64,
    /// The fewest free items in this stage, and the look-ups when that was reached.
    fewest: (usize, u64),
    is_promising: bool,
    has_been_promising: bool,
}

impl Search {
    pub(super) fn new(mut packing: Packing, first_layout: usize) -> Self {
        let layout = Layout::new(packing.values(), &LAYOUTS[first_layout]);
        let stage = Stage::Narrowing(Narrowing::new(&mut packing, &layout, f32::INFINITY));
        Search {
            packing,
            layout,
            stage,
            turns: first_layout,
            cores: 0,
            fewest: (usize::MAX, 0),
            is_promising: false,
            has_been_promising: false,
        }
    }

    /// A short piece of work. True once every item is packed.
    pub(super) fn step(&mut self) -> bool {
        let (packing, layout) = (&mut self.packing, &self.layout);
        let goes_on = match &mut self.stage {
            Stage::Narrowing(narrowing) => narrowing.step(packing, layout),
            Stage::Core(chains) | Stage::Whole(chains) if chains.free() == 0 => return true,
            Stage::Core(chains) | Stage::Whole(chains) => {
                chains.step(packing, layout);
                if chains.free() < self.fewest.0 {
                    self.fewest = (chains.free(), packing.lookups);
                }
                self.packing.lookups - self.fewest.1 < self.patience()
            }
        };
        if !goes_on {
            self.stage = self.next_stage();
            self.fewest = (usize::MAX, 0);
        }
        false
    }

    /// False once every layout has had a turn, and none has come close.
    pub(super) fn is_hopeful(&self) -> bool {
        self.has_been_promising || self.turns < LAYOUTS.len()
    }

    fn doubling(&self) -> u64 {
        1 << (self.turns / LAYOUTS.len()).min(32)
    }

    fn patience(&self) -> u64 {
        let patience = (PATIENCE_PER_ITEM * self.packing.values().len() as u64).min(MAX_PATIENCE);
        if matches!(self.stage, Stage::Whole(_)) { patience * self.doubling() } else { patience }
    }

    fn next_stage(&mut self) -> Stage {
        self.is_promising |= self.fewest.0 <= PROMISING;
        self.has_been_promising |= self.is_promising && matches!(self.stage, Stage::Core(_));
        let has_more_cores = self.is_promising && self.cores < CORES * self.doubling();
        let packing = &mut self.packing;
        match &self.stage {
            Stage::Narrowing(narrowing) if !narrowing.has_stalled() || self.is_promising => {
                self.cores += 1;
                Stage::Core(Chains::new(packing, &self.layout, narrowing.spread()))
            }
            // Chains are slow to mend a stall, so every layout is tried before they are asked to.
            Stage::Narrowing(_) if self.turns < LAYOUTS.len() => self.next_layout(),
            Stage::Core(chains) if has_more_cores => {
                Stage::Narrowing(Narrowing::new(packing, &self.layout, UNPACKED_SPREADS * chains.spread()))
            }
            Stage::Narrowing(_) | Stage::Core(_) => Stage::Whole(Chains::new(packing, &self.layout, f32::INFINITY)),
            Stage::Whole(_) => self.next_layout(),
        }
    }

    fn next_layout(&mut self) -> Stage {
        (self.turns, self.cores, self.is_promising) = (self.turns + 1, 0, false);
        self.layout = Layout::new(self.packing.values(), &LAYOUTS[self.turns % LAYOUTS.len()]);
        Stage::Narrowing(Narrowing::new(&mut self.packing, &self.layout, f32::INFINITY))
    }
}
