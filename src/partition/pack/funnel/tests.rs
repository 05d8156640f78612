use proptest::prelude::*;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::BigInt;
use crate::partition::{Generator, Kind};
use crate::testing::{NO_COUNT_REFUTES, brute_force, instance, instances, seeded};

fn packs(instance: &Instance, lookups: u64) -> bool {
    let Ok(mut funnel) = Funnel::new(instance) else { return false };
    while funnel.lookups() < lookups {
        if let Step::Found(_) = funnel.step(Budget::default()).unwrap() {
            return true;
        }
    }
    false
}

fn generated(kind: Kind, m: usize, bound: i64) -> Instance {
    Generator::new(kind, m, bound.into(), 1).next(Budget::default()).unwrap()
}

/// m triples that sum to `bound`, whose first two items come from `draw`.
fn planted(m: usize, bound: i64, draw: impl Fn(&mut ChaCha8Rng) -> [i64; 2]) -> Instance {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    Instance::new((0..m).map(|_| draw(&mut random)).flat_map(|[a, b]| [a, b, bound - a - b]), bound).unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]
    #[test]
    fn it_packs_exactly_the_small_yes_instances(instance in instances(5)) {
        prop_assert_eq!(packs(&instance, 20_000), brute_force(&instance));
    }
}

#[test]
fn its_effort_stays_small_from_heavy_duplicates_to_few() {
    for (m, bound, lookups) in [(5000, 100, 500_000), (5000, 1000, 500_000), (5000, 250_000, 2_000_000)] {
        assert!(packs(&generated(Kind::Yes, m, bound), lookups), "m = {m}, K = {bound}");
    }
}

#[test]
fn it_reaches_a_bound_of_a_hundred_times_m() {
    for m in [100, 1000] {
        assert!(packs(&generated(Kind::Yes, m, 100 * m as i64), 10_000_000), "m = {m}");
    }
}

#[test]
fn it_finds_the_classes_where_every_triple_needs_one_of_each() {
    let one_large = planted(5000, 100_000, |random| {
        let large = random.random_range(38_000..49_000);
        [large, random.random_range(25_001..(100_000 - large) / 2)]
    });
    let far_apart = planted(5000, 10i64.pow(15), |random| {
        [27, 31].map(|cluster| cluster * 10i64.pow(13) + random.random_range(0..10_000))
    });
    assert!(packs(&one_large, 3_000_000));
    assert!(packs(&far_apart, 5_000_000));
}

#[test]
fn it_wastes_no_odd_item_where_each_triple_needs_one() {
    let one_odd = planted(5000, 200_001, |random| [0, 1].map(|odd| 2 * random.random_range(29_000..37_000) + odd));
    assert!(packs(&one_odd, 2_000_000));
}

#[test]
fn a_common_offset_and_factor_of_any_width_are_taken_out() {
    let small = generated(Kind::Yes, 50, 1000);
    let wide = Instance::from_items(small.items().iter().map(|item| (item << 200) + (BigInt::from(1) << 300))).unwrap();
    assert_eq!(Words::new(&wide), Words::new(&small));
    assert!(packs(&wide, 1_000_000));
}

#[test]
fn it_does_not_start_where_it_has_no_chance() {
    assert!(Funnel::new(&generated(Kind::Parity, 30, 301)).is_err());
    assert!(Funnel::new(&generated(Kind::Yes, 2000, 10i64.pow(12))).is_err());
    assert!(Funnel::new(&instance("10 10 10 10 10 14")).is_err());
    assert!(Funnel::new(&instance("0 1 99999999999999999999")).is_err());
}

#[test]
fn on_a_no_instance_it_uses_its_look_ups_and_finds_nothing() {
    let instance = instance(NO_COUNT_REFUTES);
    assert!(Funnel::new(&instance).is_ok() && !packs(&instance, 3_000_000));
}
