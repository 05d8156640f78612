//! Helpers shared by the unit tests.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Decimal, Instance, Numbers};

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2000), failure_persistence: None, ..ProptestConfig::default() }
}

/// A budget whose time is already up.
pub(crate) fn expired() -> crate::budget::Budget<'static> {
    crate::budget::Budget::start(&crate::Limits { timeout: Some(std::time::Duration::ZERO), ..Default::default() })
}

pub(crate) fn numbers(text: &str) -> Numbers {
    Numbers::new(text.split_whitespace().map(|word| word.parse::<Decimal>().unwrap())).unwrap()
}

/// The instance with these items and the bound that they imply.
pub(crate) fn instance(text: &str) -> Instance {
    Instance::from_items(numbers(text).iter()).unwrap()
}

/// Instances with m up to `most`, roughly as many no as yes, from heavy duplicates to none.
pub(crate) fn instances(most: usize) -> impl Strategy<Value = Instance> {
    let items = |(m, spread): (usize, i64)| prop::collection::vec(0..spread, 3 * m);
    (1..=most, 2..16i64).prop_flat_map(items).prop_map(|mut items| {
        let m = items.len() as i64 / 3;
        items[0] -= items.iter().sum::<i64>() % m;
        Instance::from_items(items).unwrap()
    })
}

/// Decides an instance by trying every way to form triples.
pub(crate) fn brute_force(instance: &Instance) -> bool {
    fn splits(items: &[crate::BigInt], bound: &crate::BigInt) -> bool {
        let mut pairs = (1..items.len()).flat_map(|k| (1..k).map(move |j| (j, k)));
        items.is_empty()
            || pairs.any(|(j, k)| {
                let rest =
                    || (1..items.len()).filter(|&i| i != j && i != k).map(|i| items[i].clone()).collect::<Vec<_>>();
                &items[0] + &items[j] + &items[k] == *bound && splits(&rest(), bound)
            })
    }
    splits(instance.items(), instance.bound())
}

/// A no instance with m = 7 that fractional triples cover, so that only SAT refutes it.
pub(crate) const NO_COUNT_REFUTES: &str = "61 62 63 64 64 65 71 71 72 72 76 81 86 87 91 92 96 98 100 103 105";

/// An empty text keeps the paper's constant.
pub(crate) fn constants(padding: &str, slack: &str) -> crate::Constants {
    crate::Constants { padding: padding.parse().ok(), slack: slack.parse().ok() }
}

/// The checked evidence for an instance's answer.
pub(crate) fn finding(instance: &Instance) -> crate::kernel::partition::Finding {
    crate::solve(instance, crate::Engine::Auto, &crate::Limits::default()).unwrap().finding().unwrap().clone()
}
