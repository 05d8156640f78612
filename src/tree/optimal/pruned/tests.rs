//! The pruned search, against the table.

use proptest::prelude::*;

use super::*;
use crate::budget::{Limit, Limits};
use crate::tree::optimal::table;

fn pruned<'a>(values: &[BigInt], cells: i64, budget: Budget<'a>) -> Pruned<'a> {
    Pruned::new(&Summands::new(values), cells, budget).unwrap().unwrap()
}

fn big(values: impl IntoIterator<Item = i64>) -> Vec<BigInt> {
    values.into_iter().map(BigInt::from).collect()
}

/// Checks C* itself, from below and from above, and that a target is settled the right way on each side of it.
fn agrees_with_the_table(values: &[BigInt], cells: i64) -> Result<(), TestCaseError> {
    prop_assume!(values.iter().any(|value| !value.is_zero()));
    let optimum = table::build(&Summands::new(values), 0, Budget::default()).unwrap().1;
    let mut search = pruned(values, cells, Budget::default());
    prop_assert!(search.floor <= optimum);
    let tree = search.run(None, u64::MAX).unwrap().unwrap();
    prop_assert_eq!((&tree.price(values).unwrap(), &search.floor), (&optimum, &optimum));

    let mut search = pruned(values, cells, Budget::default());
    search.stride = optimum.clone();
    prop_assert!(search.run(Some(&(&optimum - 1)), u64::MAX).unwrap().is_none());
    prop_assert_eq!(&search.floor, &optimum);
    prop_assert!(search.run(Some(&optimum), u64::MAX).unwrap().is_some());

    // Under a ceiling far too high, the first tree that is found is seldom the best.
    let mut search = pruned(values, cells, Budget::default());
    search.stride = optimum.clone();
    prop_assert!(search.run(None, u64::MAX).unwrap().is_some() && search.floor == optimum);
    Ok(())
}

/// From many ties and duplicates to none. Half of them sum to zero.
fn multisets(most: usize) -> impl Strategy<Value = Vec<i64>> {
    let sized = move |size: i64| prop::collection::vec(-size..=size, 1..most);
    let values = prop_oneof![Just(2), Just(6), Just(30), Just(100_000)].prop_flat_map(sized);
    (values, any::<bool>()).prop_map(|(mut values, balanced)| {
        values.extend(balanced.then(|| -values.iter().sum::<i64>()));
        values
    })
}

/// Triples of padded items, each with a counterweight and a slack that nearly cancel it.
fn gadgets(items: &[i64], padding: i64, slack: i64) -> Vec<BigInt> {
    let count = items.len() / 3;
    let counterweight = 3 * padding + items.iter().sum::<i64>() / count as i64 + slack;
    let padded = items.iter().map(|item| item + padding);
    big(padded.chain(std::iter::repeat_n([-counterweight, slack], count).flatten()))
}

proptest! {
    #![proptest_config(crate::testing::seeded(2000))]
    #[test]
    fn it_agrees_with_the_table_on_any_multiset(values in multisets(9), cells in 1..=6i64) {
        agrees_with_the_table(&big(values), cells)?;
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(150))]

    #[test]
    fn a_change_of_grid_midway_loses_nothing(values in multisets(9), first in 1..=6i64, second in 1..=6i64) {
        let values = big(values);
        prop_assume!(values.iter().any(|value| !value.is_zero()));
        let optimum = table::build(&Summands::new(&values), 0, Budget::default()).unwrap().1;
        let mut search = pruned(&values, first, Budget::default());
        prop_assert!(search.run(Some(&(&optimum * 3 / 4 - 1)), u64::MAX).unwrap().is_none());
        let floor = search.floor.clone();
        search.refit(second).unwrap();
        prop_assert!(search.floor >= floor && search.run(None, u64::MAX).unwrap().is_some());
        prop_assert_eq!(search.floor, optimum);
    }

    #[test]
    fn it_agrees_with_the_table_on_each_side_of_128_bits(
        values in multisets(7),
        nudges in prop::collection::vec(-1..=1i64, 7),
        shift in prop_oneof![45..75u32, Just(130)],
        cells in 1..=6i64,
    ) {
        let wide = |(&value, nudge): (&i64, i64)| (BigInt::from(value) << shift) + nudge;
        agrees_with_the_table(&values.iter().zip(nudges).map(wide).collect::<Vec<_>>(), cells)?;
    }

    #[test]
    fn it_agrees_with_the_table_on_groups_that_nearly_cancel(
        items in prop_oneof![4 => Just(2usize), 1 => Just(3)].prop_flat_map(|count| prop::collection::vec(20..28i64, 3 * count)),
        balanced in prop::bool::weighted(0.8),
        padding in prop_oneof![0..100i64, Just(1_000_000)],
        slack in prop_oneof![0..10i64, Just(200)],
    ) {
        let mut items = items;
        items[0] -= i64::from(balanced) * (items.iter().sum::<i64>() % (items.len() as i64 / 3));
        agrees_with_the_table(&gadgets(&items, padding, slack), 12)?;
    }
}

#[test]
fn a_zero_is_added_to_the_rest_where_the_total_is_not_zero() {
    agrees_with_the_table(&big([5, -5, 7]), 4).unwrap();
    agrees_with_the_table(&big([500, -500, 7]), 4).unwrap();
}

#[test]
fn a_wide_grid_or_a_wide_gap_takes_big_integers() {
    for shift in [0, 100] {
        let values = big([5, -9, 7, 1]).into_iter().map(|value| value << shift).collect::<Vec<_>>();
        let Problem { potential, reach, .. } = pruned(&values, 2, Budget::default()).problem;
        let as_wide_as_the_grid = grid::largest_value(&potential, &reach) / potential.scale() / 2;
        for stride in [as_wide_as_the_grid, BigInt::from(1) << 130] {
            let mut search = Pruned { stride, ..pruned(&values, 2, Budget::default()) };
            assert!(search.run(None, u64::MAX).unwrap().is_some());
            assert_eq!(search.floor, BigInt::from(7) << shift);
        }
    }
}

/// Sixty items in twenty triples of sum 1000.
fn twenty_gadgets() -> Vec<BigInt> {
    let triple = |at: i64| [260 + 3 * at, 330 + at * at % 17, 410 - 3 * at - at * at % 17];
    gadgets(&(0..20).flat_map(triple).collect::<Vec<_>>(), 1_000_000_000, 3000)
}

#[test]
fn a_sharp_bound_takes_it_far_past_the_table() {
    let mut search = pruned(&twenty_gadgets(), 12, Budget::default());
    let optimum = BigInt::from(20 * 3_000_007_000i64);
    assert_eq!(search.floor, optimum);
    assert!(search.run(None, 10_000_000_000).unwrap().is_some());
    assert_eq!(search.floor, optimum);
}

#[test]
fn each_limit_stops_it_with_its_floor_still_true() {
    let stop = |budget, steps| {
        let mut search = pruned(&twenty_gadgets(), 12, budget);
        let floor = search.floor.clone();
        let Err(Unfinished::Stop(stop)) = search.run(None, steps) else { panic!("the search did not stop") };
        assert_eq!(search.floor, floor);
        stop
    };
    let cramped = Budget::start(&Limits { max_memory_mib: 1, ..Limits::default() });
    let expired = crate::testing::expired();
    assert_eq!(stop(Budget::default(), fitting_steps(12) + 100_000), Stop::Steps);
    assert_eq!(stop(cramped, u64::MAX), Stop::Limit(Limit::Memory("pruned search")));
    assert_eq!(stop(expired, u64::MAX), Stop::Limit(Limit::Time));
}

/// Their sum is not zero, so there are no pieces to take memory.
#[test]
fn the_subtrees_alone_can_reach_the_memory_limit() {
    let scattered = big((1..=40i64).map(|at| at.pow(5) % 10_007 - 5000));
    let cramped = Budget::start(&Limits { max_memory_mib: 1, ..Limits::default() });
    let stopped = pruned(&scattered, 12, cramped).run(None, 2_000_000_000);
    assert!(matches!(stopped, Err(Unfinished::Stop(Stop::Limit(Limit::Memory(_))))), "{stopped:?}");
}

#[test]
fn a_tree_that_belies_the_search_is_a_defect() {
    let values = big([1, 2, -7]);
    let tree = || Tree::from_merges(3, vec![[0, 1], [3, 2]]);
    let mut search = pruned(&values, 2, Budget::default());
    assert!(search.accept(tree(), 6.into()).is_err());
    search.floor = 8.into();
    assert!(search.accept(tree(), 7.into()).is_err());
}

#[test]
fn lists_that_it_cannot_hold_are_declined() {
    let declined = |values: Vec<i64>| Pruned::new(&Summands::new(&values), 1, Budget::default()).unwrap().is_none();
    assert!(declined(vec![0]) && declined(vec![1; MOST_NUMBERS + 1]) && declined((1..=253).collect()));
    assert!(!declined(vec![1; MOST_NUMBERS]));
}
