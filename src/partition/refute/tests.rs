use itertools::Itertools;
use proptest::prelude::*;

use super::*;
use crate::budget::Budget;
use crate::kernel::partition::{Candidates, Refutation};
use crate::partition::{Generator, Kind};
use crate::testing::{NO_COUNT_REFUTES, brute_force, instance, instances, seeded};
use crate::{Answer, BigInt, Engine, Instance, Limit, Limits, solve};

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn case_analysis_agrees_with_brute_force(instance in instances(5)) {
        let answer = solve(&instance, Engine::Cases, &Limits::default()).unwrap().answer();
        prop_assert_eq!(answer, if brute_force(&instance) { Answer::Yes } else { Answer::No });
    }

    #[test]
    fn the_lp_refutes_whatever_the_cheap_counts_do(instance in instances(9)) {
        let candidates = Candidates::new(&instance, Budget::default()).unwrap();
        prop_assert!(counts::cheap(&candidates).is_none() || has_count(&candidates, Budget::default()).unwrap());
    }
}

#[test]
fn the_lp_tells_one_item_short_from_enough_among_thousands() {
    let has = |fives: usize| {
        let items = [vec![4; 30_000], vec![5; fives], vec![6; 30_000]].concat();
        has_count(
            &Candidates::new(&Instance::from_items(items).unwrap(), Budget::default()).unwrap(),
            Budget::default(),
        )
    };
    assert_eq!([29_997, 30_000, 30_003].map(|fives| has(fives).unwrap()), [true, false, false]);
}

/// The multiples of 101 are a no. They fit with the items that are 1 more and 1 less than a multiple, but the planted
/// triples need all of those.
#[test]
fn a_hard_core_among_easy_triples_takes_few_cases() {
    let mut planted = Generator::new(Kind::Yes, 1, 240.into(), 1);
    let tags = [[-10, -1, 11], [-5, 1, 4]].into_iter().cycle().take(40).flatten();
    let easy = std::iter::repeat_with(|| planted.next(Budget::default()).unwrap().items().to_vec()).flatten();
    let easy = tags.zip(easy).map(|(tag, item): (i32, BigInt)| item * 101 + tag).collect_vec();
    let core = instance(NO_COUNT_REFUTES).items().iter().map(|item| item * 101).collect_vec();
    let decision = solve(&Instance::from_items([core, easy].concat()).unwrap(), Engine::Cases, &Limits::default());
    let Some(Refutation::Cases(cases)) = decision.as_ref().unwrap().refutation() else { panic!("{decision:?}") };
    assert!((2..40).contains(&cases.moves().len()), "{cases:?}");
}

#[test]
fn each_refuter_keeps_to_the_memory_limit() {
    let limits = Limits { max_memory_mib: 0, ..Limits::default() };
    let large = Instance::from_items(1000..1603).unwrap();
    for engine in [Engine::Lp, Engine::Modular, Engine::Cases] {
        let decision = solve(&large, engine, &limits).unwrap();
        assert!(matches!(decision.limit(), Some(Limit::Memory(_))), "{engine:?}");
    }
}
