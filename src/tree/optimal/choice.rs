//! The choice between the two exact searches.
//!
//! The table's steps are known before it starts, whatever the numbers. The pruned search may take far fewer or far
//! more. So a tiny table is simply filled. Before a larger table is filled, the pruned search gets a share of the
//! table's steps, first with a coarse potential and then with a fine one. Where the limits refuse the table, only the
//! pruned search runs.
//!
//! Every choice goes by counted steps. So only the clock can make two runs differ, and then it ends the search.

use num_bigint::BigInt;
use num_traits::Zero;

use super::Searched;
use super::pruned::{MOST_NUMBERS, MOST_VALUES, Pruned, Stop, Unfinished, fitting_steps};
use super::table::{self, Plan};
use crate::budget::{Budget, Defect, Halt, Limit, Search};
use crate::kernel::tree::Tree;
use crate::number::{Exact, Total};
use crate::tree::summands::Summands;
use crate::tree::tuning::{
    COARSE_CELLS, COARSE_STEPS, FINE_CELLS, MODEST_SHARE, TABLE_SHARE, TINY_TABLE_STEPS, ZERO_SUM_SHARE, ZERO_SUM_STEPS,
};

/// The steps that the pruned search may take.
#[derive(Clone, Copy)]
struct Allowance {
    in_all: u64,
    /// The steps for finding C* itself, once it is known on which side of the target C* lies, or if there is no target.
    for_optimum: u64,
}

/// How the pruned search ended.
enum Pruning {
    Found(Searched),
    /// The search stopped early, having proved that no tree costs less than `floor`.
    Stopped {
        floor: BigInt,
        stop: Stop,
    },
    /// The list has too many numbers or distinct values for the pruned search.
    Declined,
}

/// One request to find C*, with the target that C* is to be compared with, if there is one.
struct Task<'a, T> {
    summands: &'a Summands<'a, T>,
    target: Option<&'a BigInt>,
    plan: Plan,
    budget: Budget<'a>,
}

/// Finds C* and a tree that costs it. If a limit ends the search, a proved lower bound above `target` is a result too.
pub(super) fn search<T: Exact>(
    summands: &Summands<'_, T>,
    target: Option<&BigInt>,
    budget: Budget<'_>,
) -> Result<Searched, Halt> {
    let task = Task { summands, target, plan: table::plan(summands), budget };
    match budget.limits.search {
        Some(Search::Table) => task.table("it was asked for"),
        _ if summands.count == 0 => task.table("every number is 0"),
        Some(Search::Pruned) => task.pruned_alone(),
        // For numbers of one sign Huffman's tree is optimal anyway, so a search only confirms it.
        None if summands.one_sign => task.table("numbers of one sign leave little to prune"),
        None if task.plan.steps() <= TINY_TABLE_STEPS as f64 => task.table("it is tiny"),
        None => match task.plan.check(&budget.limits) {
            Ok(()) => task.pruned_then_table(),
            Err(refusal) => task.pruned_in_place_of_table(refusal),
        },
    }
}

impl<T: Exact> Task<'_, T> {
    fn table(&self, reason: &str) -> Result<Searched, Halt> {
        self.budget.comment(|| format!("search: the table, of {} steps, because {reason}", self.plan.steps_in_words()));
        self.plan.check(&self.budget.limits)?;
        let (tree, floor) = table::build(self.summands, self.plan.block_bits, self.budget)?;
        Ok(Searched { search: Search::Table, floor, tree: Some(tree), stopped: None })
    }

    fn pruned_then_table(&self) -> Result<Searched, Halt> {
        let steps = self.plan.steps_in_words();
        self.budget.comment(|| format!("search: the pruned search first, because the table would take {steps} steps"));
        match self.pruned(Allowance { in_all: self.share(), for_optimum: u64::MAX })? {
            Pruning::Found(searched) => Ok(searched),
            Pruning::Declined => self.table("the pruned search cannot hold so many numbers"),
            Pruning::Stopped { floor, .. } => match self.table("the pruned search did not finish in its share") {
                Err(Halt::Limit(limit)) => self.floor_alone(floor, limit),
                result => result,
            },
        }
    }

    fn pruned_in_place_of_table(&self, refusal: Limit) -> Result<Searched, Halt> {
        let steps = self.plan.steps_in_words();
        self.budget
            .comment(|| format!("search: the pruned search, because the limits refuse a table of {steps} steps"));
        let max_steps = self.budget.limits.max_steps;
        match (self.pruned(Allowance { in_all: max_steps, for_optimum: max_steps / MODEST_SHARE })?, refusal) {
            (Pruning::Found(searched), _) => Ok(searched),
            (Pruning::Stopped { floor, stop: Stop::Limit(limit) }, _) => self.floor_alone(floor, limit),
            (Pruning::Stopped { floor, stop: Stop::Steps }, Limit::Search(size)) => {
                let both = format!("{size}. The pruned search used up its steps too");
                self.floor_alone(floor, Limit::Search(both))
            }
            (_, refusal) => Err(refusal.into()),
        }
    }

    fn pruned_alone(&self) -> Result<Searched, Halt> {
        self.budget.comment(|| "search: the pruned search, because it was asked for".into());
        let max_steps = self.budget.limits.max_steps;
        match self.pruned(Allowance { in_all: max_steps, for_optimum: u64::MAX })? {
            Pruning::Found(searched) => Ok(searched),
            Pruning::Stopped { floor, stop: Stop::Limit(limit) } => self.floor_alone(floor, limit),
            Pruning::Stopped { floor, stop: Stop::Steps } => {
                let used_up = format!("by pruning reached the limit of {max_steps:e} steps");
                self.floor_alone(floor, Limit::Search(used_up))
            }
            Pruning::Declined => {
                let most = format!("by pruning takes at most {MOST_NUMBERS} numbers, of at most {MOST_VALUES} values");
                Err(Limit::Search(format!("{most}, and fewer values where they repeat")).into())
            }
        }
    }

    /// The result of a search that a limit ended. Its `floor`, the lower bound that it proved, is of use only if it
    /// exceeds the target. Otherwise the limit is the error.
    fn floor_alone(&self, floor: BigInt, limit: Limit) -> Result<Searched, Halt> {
        if self.target.is_some_and(|target| floor > *target) {
            Ok(Searched { search: Search::Pruned, floor, tree: None, stopped: Some(limit) })
        } else {
            Err(limit.into())
        }
    }

    /// The pruned search's share of the table's steps.
    fn share(&self) -> u64 {
        let table_steps = self.plan.steps() as u64;
        let mut share = table_steps / TABLE_SHARE;
        if Total::of(self.summands.values.iter().cloned()).is_zero() {
            share = share.max((table_steps / ZERO_SUM_SHARE).min(ZERO_SUM_STEPS));
        }
        fitting_steps(COARSE_CELLS) + share
    }

    /// The pruned search, on the coarse grid and then on the fine one.
    fn pruned(&self, allowance: Allowance) -> Result<Pruning, Defect> {
        let Some(mut pruned) = Pruned::new(self.summands, COARSE_CELLS, self.budget)? else {
            return Ok(Pruning::Declined);
        };
        // The fine grid is worth fitting only if it is left at least as many steps as the coarse one had.
        let has_room_for_fine = allowance.in_all >= 2 * COARSE_STEPS + fitting_steps(FINE_CELLS);
        let coarse = if has_room_for_fine { Allowance { in_all: COARSE_STEPS, ..allowance } } else { allowance };
        let mut outcome = self.attempt(&mut pruned, coarse);
        if has_room_for_fine && let Err(Unfinished::Stop(Stop::Steps | Stop::Limit(Limit::Memory(_)))) = outcome {
            pruned.refit(FINE_CELLS)?;
            outcome = self.attempt(&mut pruned, allowance);
        }
        let floor = pruned.floor;
        match outcome {
            Ok(tree) => Ok(Pruning::Found(Searched { search: Search::Pruned, floor, tree, stopped: None })),
            Err(Unfinished::Stop(stop)) => Ok(Pruning::Stopped { floor, stop }),
            Err(Unfinished::Defect(defect)) => Err(defect),
        }
    }

    /// Decides whether C* is at most the target, if there is a target, and then looks for an optimal tree.
    fn attempt(&self, pruned: &mut Pruned<'_>, allowance: Allowance) -> Result<Option<Tree>, Unfinished> {
        let mut outcome = self.target.map_or(Ok(None), |target| pruned.run(Some(target), allowance.in_all));
        if let Ok(None) = outcome {
            outcome = pruned.run(None, allowance.in_all.min(pruned.spent().saturating_add(allowance.for_optimum)));
        }
        self.budget.comment(|| {
            let (cells, spent) = (pruned.cells(), pruned.spent());
            let ending = if outcome.is_ok() { "found C*" } else { "stopped" };
            format!("search: with a potential on {cells} cells, it {ending} after {spent:.1e} steps")
        });
        outcome
    }
}
