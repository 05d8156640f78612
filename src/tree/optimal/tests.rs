//! Which search runs, and what a limit leaves of its result.

use super::*;
use crate::tree::tuning::MODEST_SHARE;

/// Pairs that cancel, and three more numbers that cost 3.
fn cancelling(pairs: i64) -> Numbers {
    Numbers::new((1..=pairs).flat_map(|at| [1000 + 50 * at, -1000 - 50 * at]).chain([7, -4, -3])).unwrap()
}

/// Numbers of both signs with no pattern, on which a potential prunes little.
fn scattered(count: i64) -> Numbers {
    Numbers::new((1..=count).map(|at| at.pow(5) % 10_007 - 5000)).unwrap()
}

fn within(max_steps: u64) -> Budget<'static> {
    Budget::start(&Limits { max_steps, ..Limits::default() })
}

fn summary(searched: Result<Searched, Halt>) -> (Search, BigInt, bool) {
    let Searched { search, floor, tree, stopped } = searched.unwrap();
    assert_eq!(stopped.is_some(), tree.is_none());
    (search, floor, tree.is_some())
}

#[test]
fn a_small_list_goes_to_the_table_and_a_large_one_to_the_pruned_search() {
    let small = search_against(&cancelling(3), &0.into(), Budget::default());
    assert_eq!(summary(small), (Search::Table, 3.into(), true));
    let large = search_against(&cancelling(14), &0.into(), Budget::default());
    assert_eq!(summary(large), (Search::Pruned, 3.into(), true));
}

#[test]
fn a_target_is_settled_even_where_the_optimum_is_out_of_reach() {
    let scattered = scattered(40);
    let (search, floor, found) = summary(search_against(&scattered, &100.into(), within(200_000_000)));
    assert!(search == Search::Pruned && floor > 100.into() && !found);
    let refusal = search_against(&scattered, &1_000_000.into(), within(200_000_000)).unwrap_err().to_string();
    assert!(
        refusal.contains("1.1e12 sub-multisets") && refusal.contains("pruned search used up its steps"),
        "{refusal}"
    );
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
    assert_eq!(summary(search_against(&numbers, &3.into(), within(steps))), (Search::Pruned, 3.into(), true));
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
    let budget = crate::testing::expired();
    for numbers in [Numbers::new(1..=18).unwrap(), cancelling(11), cancelling(14)] {
        assert!(matches!(search(&numbers, budget), Err(Halt::Limit(Limit::Time))));
    }
}

#[test]
fn an_optional_search_must_be_forced_or_within_both_the_steps_and_the_limits() {
    let values: Vec<i64> = (1..=20).collect();
    let (summands, limits) = (Summands::new(&values), Limits::default());
    assert!(is_worth_searching(&summands, 1e10, &limits));
    assert!(!is_worth_searching(&summands, 1e9, &limits));
    assert!(!is_worth_searching(&summands, 1e10, &Limits { max_memory_mib: 1, ..limits }));
    assert!(is_worth_searching(&summands, 1.0, &Limits { search: Some(Search::Pruned), ..limits }));
}

fn forcing(search: Search, max_steps: u64) -> Budget<'static> {
    Budget::start(&Limits { search: Some(search), max_steps, ..Limits::default() })
}

/// The numbers of the reduction under the paper's constants, and their threshold. Each item is `third` plus its offset.
fn reduction(offsets: &[i64], third: i64) -> (Numbers, BigInt) {
    let instance = crate::Instance::new(offsets.iter().map(|offset| third + offset), 3 * third).unwrap();
    let reduction = crate::Reduction::new(instance, &Default::default());
    (reduction.numbers(), reduction.threshold())
}

/// The result of a search, and what it said of its choices.
fn commented(numbers: &Numbers, target: &BigInt, limits: &Limits) -> (Result<Searched, Halt>, Vec<String>) {
    let said = std::sync::Mutex::new(Vec::new());
    let listen = |sentence: &str| said.lock().unwrap().push(sentence.to_string());
    let searched = search_against(numbers, target, Budget::start(limits).commenting_to(&listen));
    (searched, said.into_inner().unwrap())
}

#[test]
fn at_m_5_and_6_the_reduction_needs_neither_a_table_nor_a_fine_potential() {
    for (m, third, spacing) in [(5, 400, 2), (6, 400, 2), (5, 333_333_333, 2_000_000), (6, 333_333_333, 2_000_000)] {
        let triple = |at: i64| [at, 2 * m + at, -2 * m - 2 * at].map(|offset| offset * spacing);
        let yes: Vec<i64> = (1..=m).flat_map(triple).collect();
        // Only two offsets are odd, so they would have to share a triple, and no third offset cancels both.
        let mut no = yes.clone();
        no[2] += 1;
        no[5] -= 1;
        for offsets in [&yes, &no] {
            let (numbers, threshold) = reduction(offsets, third);
            let (searched, said) = commented(&numbers, &threshold, &Limits::default());
            let (search, optimum, found) = summary(searched);
            assert_eq!((search, found, optimum == threshold), (Search::Pruned, true, *offsets == yes));
            assert!(said.last().unwrap().contains("on 12 cells, it found C*"), "m = {m}: {said:?}");
        }
    }
    let (few_values, threshold) = reduction(&[-1, 0, 1].repeat(5), 5);
    assert_eq!(summary(search_against(&few_values, &threshold, Budget::default())), (Search::Pruned, threshold, true));
}

#[test]
fn the_table_follows_a_pruned_search_that_has_used_its_share() {
    let (searched, said) = commented(&scattered(15), &1_000_000.into(), &Limits::default());
    assert_eq!(summary(searched).0, Search::Table);
    assert!(said[1].contains("it stopped after") && said[2].contains("the table, of"), "{said:?}");
}

#[test]
fn a_forced_search_is_the_one_that_runs_and_both_find_the_same_optimum() {
    for numbers in [cancelling(2), cancelling(6), Numbers::new(1..=6).unwrap(), Numbers::new([7]).unwrap()] {
        let forced = |search| summary(search_against(&numbers, &0.into(), forcing(search, u64::MAX)));
        let (search, optimum, found) = forced(Search::Table);
        assert!(search == Search::Table && found);
        assert_eq!(forced(Search::Pruned), (Search::Pruned, optimum, true));
    }
}

#[test]
fn a_forced_search_that_cannot_finish_is_not_replaced_by_the_other() {
    let refusal = |numbers, search, steps| super::search(&numbers, forcing(search, steps)).unwrap_err().to_string();
    assert!(refusal(cancelling(14), Search::Table, 1_000_000_000).contains("sub-multisets"));
    assert!(refusal(scattered(8), Search::Pruned, 1_000_000).contains("by pruning reached the limit of 1e6 steps"));
    assert!(refusal(Numbers::new(1..=253).unwrap(), Search::Pruned, u64::MAX).contains("at most 252 values"));
}

#[test]
fn neither_the_search_nor_its_tree_nor_its_steps_depend_on_the_threads() {
    let on_threads = |threads: usize, numbers: &Numbers, limits: Limits| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        format!("{:?}", pool.install(|| commented(numbers, &1_000_000.into(), &limits)))
    };
    // A table that threads fill, a pruned search that finishes, and one that runs out of steps.
    let stopping = Limits { max_steps: 20_000_000, ..Limits::default() };
    for (numbers, limits) in
        [(scattered(14), Limits::default()), (cancelling(9), Limits::default()), (scattered(20), stopping)]
    {
        assert_eq!(on_threads(1, &numbers, limits), on_threads(3, &numbers, limits));
    }
}
