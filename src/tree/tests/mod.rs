//! The paper's Section 3 and the other methods, tested against exhaustive search.

mod shapes;

use num_bigint::BigInt;
use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::summands::Summands;
use super::*;
use crate::budget::Limits;
use crate::number::{Decimal, Numbers};
use crate::testing::{numbers, seeded};

fn built(values: &[i64], method: Method) -> Summation {
    build_tree(&Numbers::new(values.to_vec()).unwrap(), method, &Limits::default()).unwrap()
}

fn cost(values: &[i64], method: Method) -> i64 {
    built(values, method).cost.to_string().parse().unwrap()
}

fn mixed(most: usize) -> impl Strategy<Value = Vec<i64>> {
    prop_oneof![Just(4i64), Just(50), Just(100_000)]
        .prop_flat_map(move |size| prop::collection::vec(-size..=size, 1..=most))
}

fn one_sign() -> impl Strategy<Value = Vec<i64>> {
    let magnitudes = prop::collection::vec(prop_oneof![0..4i64, 1..300i64], 1..=12);
    (magnitudes, prop_oneof![Just(1), Just(-1)])
        .prop_map(|(values, sign)| values.iter().map(|value| value * sign).collect())
}

/// The least Π + Δ over all critical matchings.
fn best_of_all_matchings(values: &[i64]) -> i64 {
    let Some((&first, rest)) = values.split_first() else { return 0 };
    let paired = (0..rest.len()).filter(|&i| rest[i] * first < 0).map(|i| {
        let mut others = rest.to_vec();
        (first + others.remove(i)).abs() + best_of_all_matchings(&others)
    });
    paired.fold(first.abs() + best_of_all_matchings(rest), i64::min)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn lemma_3_1_the_lower_bound_is_below_the_optimum(values in mixed(11)) {
        let best = built(&values, Method::Optimal);
        prop_assert!(best.lower_bound <= best.cost);
    }

    #[test]
    fn lemma_3_2_algorithm_1_finds_a_minimum_matching(values in mixed(9)) {
        let summands = Summands::new(&values);
        prop_assume!(summands.count > 1);
        prop_assert_eq!(matching::pi_plus_delta(&summands), BigInt::from(best_of_all_matchings(&values)));
    }

    #[test]
    fn theorem_3_3_algorithm_2_keeps_its_factor(values in mixed(11)) {
        let count = values.iter().filter(|&&value| value != 0).count().max(2);
        let factor = 2 * (((count - 1) as f64).log2().ceil() as i64 + 1);
        prop_assert!(cost(&values, Method::Matching) <= factor * cost(&values, Method::Optimal));
    }

    #[test]
    fn huffman_is_optimal(values in one_sign()) {
        prop_assert_eq!(cost(&values, Method::Huffman), cost(&values, Method::Optimal));
    }

    #[test]
    fn the_repaired_algorithm_3_keeps_the_additive_bound(values in one_sign(), t in 1..4u32) {
        let allowed = i64::from(t) * values.iter().sum::<i64>().abs();
        prop_assert!(cost(&values, Method::Grouped(Some(t))) <= cost(&values, Method::Optimal) + allowed);
    }

    #[test]
    fn refined_solves_whatever_fits_one_window(values in mixed(8)) {
        prop_assert_eq!(cost(&values, Method::Refined), cost(&values, Method::Optimal));
    }

    #[test]
    fn greedy_takes_a_smallest_sum_at_every_step(values in mixed(40), lift in prop_oneof![Just(0), 0..200_000i64]) {
        let values: Vec<i64> = values.iter().map(|value| value + lift * value.signum().max(0)).collect();
        let mut pool: Vec<Option<i64>> = values.iter().map(|&value| (value != 0).then_some(value)).collect();
        for [left, right] in built(&values, Method::Greedy).tree.merges() {
            let live: Vec<i64> = pool.iter().flatten().copied().collect();
            let least =
                (0..live.len()).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| (live[i] + live[j]).abs()).min();
            let sum = pool[left].take().unwrap() + pool[right].take().unwrap();
            prop_assert_eq!(Some(sum.abs()), least);
            pool.push(Some(sum));
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn auto_never_costs_more_than_matching_or_greedy(values in mixed(60)) {
        prop_assert!(cost(&values, Method::Auto) <= cost(&values, Method::Matching).min(cost(&values, Method::Greedy)));
    }

    #[test]
    fn wide_and_big_integers_give_the_costs_of_words(
        values in prop_oneof![mixed(10), one_sign()],
        shift in prop_oneof![40..64u32, 105..130u32],
    ) {
        let factor = Decimal::from(BigInt::from(1) << shift);
        let scaled = Numbers::new(values.iter().map(|&value| &factor * &value.into())).unwrap();
        for method in Method::all(None) {
            if let Ok(wide) = build_tree(&scaled, method, &Limits::default()) {
                prop_assert_eq!(wide.cost, &built(&values, method).cost * &factor);
            } else {
                prop_assert!(method.needs_one_sign() && !Summands::new(&values).one_sign);
            }
        }
    }

    #[test]
    fn the_best_bound_lies_between_the_papers_and_the_optimum(values in prop_oneof![mixed(11), one_sign()]) {
        let sequential = built(&values, Method::Sequential);
        let best = bound::best_bound(&Numbers::new(values.clone()).unwrap(), &sequential).value;
        prop_assert!(sequential.lower_bound <= best && best <= built(&values, Method::Optimal).cost);
    }
}

fn uniform(count: usize, seed: u64) -> Vec<i64> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    (0..count).map(|_| random.random_range(-1_000_000..=1_000_000)).collect()
}

#[test]
fn refined_comes_within_a_hundredth_of_the_optimum_and_the_potential_within_a_fifth() {
    let mut totals = [0i64; 4];
    for values in (0..10).map(|seed| uniform(15, seed)) {
        let bound = bound::fit(&values, tuning::FINE_CELLS).unwrap().bound(&values).try_into().unwrap();
        let [optimum, greedy, refined] = [Method::Optimal, Method::Greedy, Method::Refined].map(|m| cost(&values, m));
        totals.iter_mut().zip([optimum, greedy, refined, bound]).for_each(|(total, figure)| *total += figure);
    }
    let [_, greedy, refined, bound] = totals.map(|total| 1000 * total / totals[0]);
    assert!(greedy > 1050 && refined < 1010 && bound > 800, "{greedy} {refined} {bound}");
}

#[test]
fn refined_beats_greedy_on_a_long_list_and_is_the_same_every_time() {
    for values in [uniform(100, 1), uniform(1000, 1)] {
        let [auto, refined] = [Method::Auto, Method::Refined].map(|method| built(&values, method));
        assert!(auto.method == Method::Refined && auto.tree == refined.tree);
        assert!(refined.cost < built(&values, Method::Greedy).cost);
    }
}

#[test]
fn a_list_has_a_best_bound_of_its_own() {
    assert_eq!(numbers("45 13 12 16 9 5").best_bound(), Ok(224.into()));
    assert_eq!(numbers("").best_bound(), Err(BuildError::Empty));
    // Twenty triples of sum 315, each with a counterweight of 330 and a slack of 15.
    let reduction = numbers(&"104 105 106 -330 15 ".repeat(20));
    assert_eq!(reduction.best_bound(), Ok((20 * (330 + 15)).into()));
}

#[test]
fn known_costs_come_out() {
    for (text, expected) in [
        ("45 13 12 16 9 5", "224"),
        ("2 2 2 2 3", "26"),
        ("0.10 0.15 0.30 0.16 0.29", "2.25"),
        ("7", "0"),
        ("0 0", "0"),
    ] {
        for method in [Method::Auto, Method::Optimal, Method::Huffman, Method::Greedy] {
            assert_eq!(build_tree(&numbers(text), method, &Limits::default()).unwrap().cost.to_string(), expected);
        }
    }
}

#[test]
fn theorem_3_4_is_false_as_printed_and_true_once_repaired() {
    let pairs = vec![1, 1, 33, 33, 34, 34, 35, 1, 85, 1, 104, 1, 194, 1, 295, 1];
    let fours = vec![1, 1, 1, 1, 93, 93, 1, 93, 96, 1, 1, 1, 98, 1, 1, 1, 229, 1, 1, 1, 291, 1, 1, 1];
    for (values, t, optimum, printed) in [(pairs, 1, 2376, 3263), (fours, 2, 2876, 4897)] {
        let bound = optimum + i64::from(t) * values.iter().sum::<i64>();
        assert_eq!(cost(&values, Method::Optimal), optimum);
        assert_eq!(cost(&values, Method::GroupedMax(Some(t))), printed);
        assert!(printed > bound && cost(&values, Method::Grouped(Some(t))) <= bound);
    }
}

#[test]
fn empty_input_and_the_wrong_signs_are_errors() {
    let limits = Limits::default();
    assert_eq!(build_tree(&numbers(""), Method::Auto, &limits).unwrap_err(), BuildError::Empty);
    assert_eq!(
        build_tree(&numbers("1 -2"), Method::Huffman, &limits).unwrap_err(),
        BuildError::MixedSigns(Method::Huffman)
    );
}

#[test]
fn a_list_long_enough_for_threads_gets_the_same_cost_and_bound() {
    let pairs = built(&[3, -2].repeat(1 << 15), Method::Matching);
    assert_eq!((pairs.cost, pairs.lower_bound), ((16 << 15).into(), (1 << 14).into()));
}
