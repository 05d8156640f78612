//! Exact search for C*, pruned by a potential that the kernel has checked.
//!
//! An optimal tree costs the potential's lower bound plus the wastes of its additions, none of which is negative.
//! So if C* is at most some *ceiling*, those wastes add up to at most the *gap* from the lower bound to the
//! ceiling, and any subtree with more waste can be dropped. A round searches under one ceiling. It either
//! finds C*, or proves that C* is higher, and then the next round takes a wider gap.
//!
//! The search assumes nothing about the numbers, but is quick only where the lower bound is close to C*.

mod bag;
mod cover;
mod grid;
mod meter;
mod prices;
mod round;
mod subtrees;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::budget::{Budget, Defect};
use crate::kernel::tree::{Potential, Tree, reach};
use crate::number::Exact;
use crate::tree::bound::fit;
use crate::tree::summands::Summands;
use crate::tree::tuning::steps;
use bag::Layout;
pub(super) use bag::MOST_VALUES;
use meter::Meter;
pub(super) use meter::Stop;

/// The search for a split recurses once for each piece, so longer lists are refused.
pub(super) const MOST_NUMBERS: usize = 2000;
/// Rounding the potential loses up to about M / 2⁴⁶ for each number, so no narrower gap is worth a round.
const ROUNDING_BITS: u32 = 46;

/// What every round shares.
struct Problem {
    values: Vec<BigInt>,
    /// Each nonzero value, with the inputs that equal it.
    distinct: Vec<(BigInt, Vec<u32>)>,
    /// How many inputs are not zero.
    count: usize,
    sums_to_zero: bool,
    reach: BigInt,
    layout: Layout,
    potential: Potential,
    /// The potential's lower bound, times its scale.
    scaled_bound: BigInt,
}

impl Problem {
    fn least_stride(&self) -> BigInt {
        (&self.reach * self.count) >> ROUNDING_BITS
    }
}

pub(super) struct Pruned<'a> {
    problem: Problem,
    meter: Meter<'a>,
    /// The lower bound that has been proved so far: no tree costs less.
    pub(super) floor: BigInt,
    /// How far above the floor the next ceiling is.
    stride: BigInt,
    /// The steps of the last round.
    last_steps: u64,
}

/// Why the search has no result: it was stopped, or it found a bug in itself.
#[derive(Debug)]
pub(super) enum Unfinished {
    Stop(Stop),
    Defect(Defect),
}

/// The steps of fitting a potential on a grid of `cells`.
pub(super) fn fitting_steps(cells: i64) -> u64 {
    steps::FIT * cells.unsigned_abs().pow(2)
}

impl<'a> Pruned<'a> {
    /// Fits a potential on a grid of `cells`. None where the numbers are too many, or are all zero.
    pub(super) fn new<T: Exact>(
        summands: &Summands<'_, T>,
        cells: i64,
        budget: Budget<'a>,
    ) -> Result<Option<Self>, Defect> {
        if !(1..=MOST_NUMBERS).contains(&summands.count) {
            return Ok(None);
        }
        let runs = || summands.sorted().chunk_by(|a, b| a.0 == b.0);
        let Some(layout) = Layout::new(runs().map(<[_]>::len)) else { return Ok(None) };
        let values: Vec<BigInt> = summands.values.iter().map(T::to_big).collect();
        let potential = fit(&values, cells)?;
        let floor = potential.bound(&values);
        let problem = Problem {
            distinct: runs().map(|run| (run[0].0.to_big(), run.iter().map(|entry| entry.1).collect())).collect(),
            count: summands.count,
            sums_to_zero: values.iter().sum::<BigInt>().is_zero(),
            reach: reach(&values),
            scaled_bound: potential.scaled_bound(&values),
            layout,
            potential,
            values,
        };
        let stride = problem.least_stride();
        let mut meter = Meter::new(budget);
        meter.spent = fitting_steps(cells);
        Ok(Some(Pruned { problem, meter, floor, stride, last_steps: 0 }))
    }

    /// Goes on under a potential on a grid of `cells`. The floor that has been proved so far still holds.
    pub(super) fn refit(&mut self, cells: i64) -> Result<(), Defect> {
        let problem = &mut self.problem;
        problem.potential = fit(&problem.values, cells)?;
        problem.scaled_bound = problem.potential.scaled_bound(&problem.values);
        self.meter.spent += fitting_steps(cells);
        let lower_bound = problem.potential.bound(&problem.values);
        if lower_bound > self.floor {
            (self.floor, self.stride) = (lower_bound, problem.least_stride());
        }
        Ok(())
    }

    pub(super) fn cells(&self) -> i64 {
        self.problem.potential.cells()
    }

    pub(super) fn spent(&self) -> u64 {
        self.meter.spent
    }

    /// Runs rounds until one finds an optimal tree, whose cost becomes the floor. Returns `None` once the floor exceeds
    /// `target`. `steps` limits all the work of this search, including what earlier calls have done.
    pub(super) fn run(&mut self, target: Option<&BigInt>, steps: u64) -> Result<Option<Tree>, Unfinished> {
        self.meter.allowed = steps;
        while target.is_none_or(|target| self.floor <= *target) {
            self.meter.budget.report("pruned search", None);
            let next = &self.floor + &self.stride;
            let ceiling = target.map_or(&next, |target| target.min(&next));
            let before = self.meter.spent;
            let found = round::cheapest(&self.problem, [&self.floor, ceiling], &mut self.meter);
            if let Some((tree, optimum)) = found.map_err(Unfinished::Stop)? {
                return self.accept(tree, optimum).map(Some).map_err(Unfinished::Defect);
            }
            self.floor = ceiling + 1;
            self.widen(self.meter.spent - before);
        }
        Ok(None)
    }

    /// Adjusts the stride after a round that took `steps`, so that each round takes two to four times the steps of the
    /// round before. The earlier rounds then cost less than the final round, whose ceiling is not far above C*.
    fn widen(&mut self, steps: u64) {
        let growth = steps / std::mem::replace(&mut self.last_steps, steps).max(1);
        match growth {
            ..2 => self.stride = &self.stride * 2u32 + 1u32,
            2..4 => {}
            _ => self.stride /= 2u32,
        }
    }

    /// Has the kernel price the tree, and checks that it costs what the search computed.
    fn accept(&mut self, tree: Tree, optimum: BigInt) -> Result<Tree, Defect> {
        let cost = tree.price(&self.problem.values).map_err(Defect::new)?;
        if cost != optimum || cost < self.floor {
            let floor = &self.floor;
            return Err(Defect::new(format!("the search found {optimum}, above {floor}, but its tree costs {cost}")));
        }
        self.floor = cost;
        Ok(tree)
    }
}
