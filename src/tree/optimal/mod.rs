//! The two exact searches for C*, and the choice between them.
//!
//! The table takes a time that is known in advance, whatever the numbers. The pruned search may be far
//! quicker or far slower. So a small table is simply filled; before a large one the pruned search gets a
//! share of the table's steps; and where the limits refuse the table it is the only hope.

mod pruned;
mod table;

use num_bigint::BigInt;

use super::summands::Summands;
use crate::budget::{Budget, Halt, Limit, Limits};
use crate::kernel::tree::Tree;
use crate::number::{Exact, Numbers, with_integers};
use crate::tree::tuning::{FINE_CELLS, MODEST_SHARE, TABLE_SHARE, TINY_TABLE_STEPS};
use pruned::{Pruned, Stop, Unfinished};

/// Which exact search gave a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Search {
    /// Every split of every sub-multiset.
    Table,
    /// Only the subtrees that a checked potential leaves possible.
    Pruned,
}

impl Search {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Search::Table => "table",
            Search::Pruned => "pruned",
        }
    }
}

/// What a search proved, in the units of its numbers.
#[derive(Clone, Debug)]
pub(crate) struct Searched {
    pub(crate) search: Search,
    /// No tree costs less.
    pub(crate) floor: BigInt,
    /// One that costs the floor, which is then C*. Without one, the floor exceeds the target.
    pub(crate) tree: Option<Tree>,
}

/// An optimal tree over `numbers`, and C* in their units.
pub(crate) fn search(numbers: &Numbers, budget: Budget<'_>) -> Result<(Tree, BigInt), Halt> {
    with_integers!(numbers.units(), units => build(&Summands::new(units), budget))
}

/// Settles whether C* ≤ `target`, within the limits. Then goes on to C* itself, as far as [`search`] would.
pub(crate) fn search_against(numbers: &Numbers, target: &BigInt, budget: Budget<'_>) -> Result<Searched, Halt> {
    with_integers!(numbers.units(), units => either_search(&Summands::new(units), Some(target), budget))
}

pub(super) fn build<T: Exact>(summands: &Summands<'_, T>, budget: Budget<'_>) -> Result<(Tree, BigInt), Halt> {
    let Searched { tree, floor, .. } = either_search(summands, None, budget)?;
    Ok((tree.expect("with no target, only a tree ends a search"), floor))
}

/// Whether the table stays within `steps` and within the limits.
pub(super) fn fits<T: Exact>(summands: &Summands<'_, T>, steps: f64, limits: &Limits) -> bool {
    // Even equal numbers take n² steps, so a long list needs no closer look.
    if (summands.count as f64).powi(2) > steps {
        return false;
    }
    let plan = table::plan(summands);
    plan.steps() <= steps && plan.check(limits).is_ok()
}

fn either_search<T: Exact>(
    summands: &Summands<'_, T>,
    target: Option<&BigInt>,
    budget: Budget<'_>,
) -> Result<Searched, Halt> {
    let plan = table::plan(summands);
    let refusal = plan.check(&budget.limits).err();
    let by_table = || {
        refusal.clone().map_or(Ok(()), Err)?;
        let (tree, floor) = table::build(summands, plan.block_bits, budget)?;
        Ok(Searched { search: Search::Table, floor, tree: Some(tree) })
    };
    // With one sign there is little to prune, and Huffman's tree is optimal anyway.
    if plan.steps() <= TINY_TABLE_STEPS || summands.one_sign {
        return by_table();
    }
    let Some(mut pruned) = Pruned::new(summands, FINE_CELLS, budget)? else { return by_table() };
    let allowance = match refusal {
        None => plan.steps() as u64 / TABLE_SHARE,
        Some(_) => budget.limits.max_steps,
    };
    let mut outcome = target.map_or(Ok(None), |target| pruned.run(Some(target), allowance));
    if let Ok(None) = outcome {
        let modest = pruned.spent().saturating_add(budget.limits.max_steps / MODEST_SHARE);
        outcome = pruned.run(None, if refusal.is_some() { allowance.min(modest) } else { allowance });
    }
    let found = |tree| Searched { search: Search::Pruned, floor: pruned.floor.clone(), tree };
    let stop = match outcome {
        Ok(tree) => return Ok(found(tree)),
        Err(Unfinished::Defect(defect)) => return Err(defect.into()),
        Err(Unfinished::Stop(stop)) => stop,
    };
    match (by_table(), stop) {
        (Err(Halt::Limit(_)), _) if target.is_some_and(|target| pruned.floor > *target) => Ok(found(None)),
        (Err(Halt::Limit(Limit::Search(size))), Stop::Steps) => {
            Err(Limit::Search(format!("{size}. The pruned search gave up too; --max-steps gives it longer")).into())
        }
        (Err(Halt::Limit(Limit::Search(_))), Stop::Limit(limit)) => Err(limit.into()),
        (result, _) => result,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Pairs that cancel, and three more numbers that cost 3.
    fn cancelling(pairs: i64) -> Numbers {
        Numbers::new((1..=pairs).flat_map(|at| [1000 + 50 * at, -1000 - 50 * at]).chain([7, -4, -3])).unwrap()
    }

    fn within(max_steps: u64) -> Budget<'static> {
        Budget::start(&Limits { max_steps, ..Limits::default() })
    }

    fn summary(searched: Result<Searched, Halt>) -> (&'static str, BigInt, bool) {
        let Searched { search, floor, tree } = searched.unwrap();
        (search.name(), floor, tree.is_some())
    }

    #[test]
    fn a_small_list_goes_to_the_table_and_a_large_one_to_the_pruned_search() {
        let small = search_against(&cancelling(3), &0.into(), Budget::default());
        assert_eq!(summary(small), ("table", 3.into(), true));
        let large = search_against(&cancelling(14), &0.into(), Budget::default());
        assert_eq!(summary(large), ("pruned", 3.into(), true));
    }

    #[test]
    fn a_target_is_settled_even_where_the_optimum_is_out_of_reach() {
        let scattered = Numbers::new((1..=40i64).map(|at| at.pow(5) % 10_007 - 5000)).unwrap();
        let (search, floor, found) = summary(search_against(&scattered, &100.into(), within(200_000_000)));
        assert!(search == "pruned" && floor > 100.into() && !found);
        let refusal = search_against(&scattered, &1_000_000.into(), within(200_000_000)).unwrap_err().to_string();
        assert!(refusal.contains("1.1e12 sub-multisets") && refusal.contains("pruned search gave up"), "{refusal}");
    }

    #[test]
    fn a_floor_that_only_meets_the_target_settles_nothing() {
        let numbers = cancelling(14);
        let (_, floor, found) = summary(search_against(&numbers, &(-1).into(), within(0)));
        assert!(!found && search_against(&numbers, &(&floor - 1), within(0)).is_ok());
        assert!(matches!(search_against(&numbers, &floor, within(0)), Err(Halt::Limit(Limit::Search(_)))));
    }

    #[test]
    fn without_a_target_the_pruned_search_gets_only_a_share_of_the_steps() {
        let (numbers, steps) = (cancelling(14), 200_000_000);
        assert_eq!(summary(search_against(&numbers, &3.into(), within(steps))), ("pruned", 3.into(), true));
        assert!(search(&numbers, within(steps)).is_err() && search(&numbers, within(steps * MODEST_SHARE)).is_ok());
    }

    #[test]
    fn numbers_of_one_sign_are_left_to_the_table() {
        let refusal = search(&Numbers::new(1..=40).unwrap(), within(0)).unwrap_err().to_string();
        assert!(refusal.contains("sub-multisets") && !refusal.contains("pruned"), "{refusal}");
    }

    #[test]
    fn threads_give_huffmans_cost_on_a_large_table() {
        let numbers = Numbers::new((1..=17).map(|i| i * i)).unwrap();
        let huffman = crate::build_tree(&numbers, crate::Method::Huffman, &Limits::default()).unwrap();
        assert_eq!(numbers.decimal(search(&numbers, Budget::default()).unwrap().1), huffman.cost);
    }

    #[test]
    fn either_search_stops_at_its_deadline() {
        let budget = Budget::default().slice(std::time::Duration::ZERO);
        for numbers in [Numbers::new(1..=18).unwrap(), cancelling(11), cancelling(14)] {
            assert!(matches!(search(&numbers, budget), Err(Halt::Limit(Limit::Time))));
        }
    }

    #[test]
    fn fitting_needs_both_the_steps_and_the_limits() {
        let values: Vec<i64> = (1..=20).collect();
        let (summands, limits) = (Summands::new(&values), Limits::default());
        assert!(fits(&summands, 1e10, &limits));
        assert!(!fits(&summands, 1e9, &limits));
        assert!(!fits(&summands, 1e10, &Limits { max_memory_mib: 1, ..limits }));
    }
}
