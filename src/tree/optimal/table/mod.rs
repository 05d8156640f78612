//! Exhaustive search for C*, by dynamic programming over sub-multisets.
//!
//! One number costs nothing, and a larger sub-multiset S costs |ΣS| plus the least cost(P) + cost(S − P)
//! over its splits into two nonempty parts. Every split of every sub-multiset is tried: there is no
//! pruning, and so no assumption about the numbers.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod fill;
mod kernel;
mod plan;
mod radix;

use num_bigint::BigInt;

use crate::budget::{Budget, Defect, Halt};
use crate::kernel::tree::Tree;
use crate::number::{Exact, Integers, Total};
use crate::tree::Builder;
use crate::tree::summands::Summands;
pub(super) use plan::Plan;

/// More than any tree over any sub-multiset costs: it has under n nodes, each at most Σ|x|.
fn ceiling<T: Exact>(summands: &Summands<'_, T>) -> BigInt {
    Total::of(summands.values.iter().map(T::abs)) * summands.count + 1
}

pub(super) fn plan<T: Exact>(summands: &Summands<'_, T>) -> Plan {
    Plan::new(summands.sorted().chunk_by(|a, b| a.0 == b.0).map(<[_]>::len), ceiling(summands).bits())
}

/// An optimal tree and C*. The `block_bits` numbers whose values are rarest get a digit each, and so make up the blocks
/// that `fill` describes. Each other value gets one digit for all its copies.
pub(super) fn build<T: Exact>(
    summands: &Summands<'_, T>,
    block_bits: usize,
    budget: Budget<'_>,
) -> Result<(Tree, BigInt), Halt> {
    let runs = summands.sorted().chunk_by(|a, b| a.0 == b.0);
    let mut groups: Vec<Vec<u32>> = runs.map(|run| run.iter().map(|entry| entry.1).collect()).collect();
    groups.iter_mut().for_each(|group| group.sort_unstable_by(|a, b| b.cmp(a)));
    groups.sort_by_key(Vec::len);
    let singles = groups.iter_mut().flat_map(|group| std::iter::from_fn(|| group.pop()));
    let mut digits: Vec<Vec<u32>> = singles.take(block_bits).map(|leaf| vec![leaf]).collect();
    digits.extend(groups.into_iter().filter(|group| !group.is_empty()));

    let ceiling = ceiling(summands);
    let mut values: Vec<BigInt> = digits.iter().map(|leaves| summands.values[leaves[0] as usize].to_big()).collect();
    values.push(ceiling.clone());
    let mut builder = Builder::new(summands.values.len());
    let optimum = match Integers::fitting(values, &ceiling) {
        Integers::Word(values) => {
            fill::solve(&values, digits, block_bits, kernel::for_words(block_bits), &mut builder, budget)
        }
        Integers::Wide(values) => fill::solve(&values, digits, block_bits, kernel::portable, &mut builder, budget),
        Integers::Big(values) => fill::solve(&values, digits, block_bits, kernel::portable, &mut builder, budget),
    }?;
    let tree = builder.finish();
    let cost = tree.price(summands.values).map_err(Defect::new)?;
    if cost != optimum {
        return Err(Defect::new(format!("the search found {optimum}, but its tree costs {cost}")).into());
    }
    Ok((tree, cost))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    /// Tries every order of adding, sharing nothing with the search.
    fn cheapest_of_all_trees(pool: &[i64]) -> i64 {
        let pairs = (0..pool.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let after = |(i, j): (usize, usize)| {
            let mut rest = pool.to_vec();
            rest[j] += rest.remove(i);
            rest[j].abs() + cheapest_of_all_trees(&rest)
        };
        pairs.map(after).min().unwrap_or(0)
    }

    fn optimum<T: Exact>(values: &[T], block_bits: usize) -> BigInt {
        build(&Summands::new(values), block_bits, Budget::default()).unwrap().1
    }

    fn nonzero(size: i64) -> impl Strategy<Value = i64> {
        (1..=size, any::<bool>()).prop_map(|(size, negative)| if negative { -size } else { size })
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(60))]
        #[test]
        fn the_search_agrees_with_enumerating_all_trees(
            values in prop::collection::vec(prop_oneof![nonzero(3), nonzero(1000)], 1..=8),
        ) {
            let expected = cheapest_of_all_trees(&values).into();
            for block_bits in 0..=values.len() {
                prop_assert_eq!(&optimum(&values, block_bits), &expected);
            }
        }

        #[test]
        fn every_width_and_block_size_gives_the_same_cost(
            values in prop::collection::vec(nonzero(12), 9..=12),
            block_bits in 4..=8usize,
            shift in prop_oneof![Just(0u32), 48..62u32, 112..126u32, Just(200)],
        ) {
            let scaled: Vec<BigInt> = values.iter().map(|&value| BigInt::from(value) << shift).collect();
            prop_assert_eq!(optimum(&scaled, block_bits), optimum(&values, 0) << shift);
        }
    }

    #[test]
    fn progress_rises_to_one() {
        let fractions = std::sync::Mutex::new(Vec::new());
        let record = |_: &str, fraction: Option<f64>| fractions.lock().unwrap().extend(fraction);
        build(&Summands::new(&[1i64, 1, 1, 1, 1, -2, -2, -2, 3]), 0, Budget::default().reporting_to(&record)).unwrap();
        let fractions = fractions.into_inner().unwrap();
        assert!(fractions.is_sorted() && fractions[0] > 0.0 && fractions.last() == Some(&1.0), "{fractions:?}");
    }
}
