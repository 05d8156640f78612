//! Counting refutations that take one pass over the candidates, or a few.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::kernel::partition::{Candidates, Counting};

/// Residues are tried modulo 2 up to this.
pub(super) const MAX_MODULUS: u32 = 7;

pub(super) fn remainder(value: &BigInt, modulus: u32) -> u32 {
    value.mod_floor(&modulus.into()).to_u32().expect("a remainder is less than its modulus")
}

pub(crate) fn cheap(candidates: &Candidates<'_>) -> Option<Counting> {
    by_isolation(candidates).or_else(|| by_residues(candidates))
}

/// Weight 1 on each value that is in no candidate triple, if there is one.
pub(crate) fn by_isolation(candidates: &Candidates<'_>) -> Option<Counting> {
    let mut weights = vec![1; candidates.values().len()];
    candidates.triples().iter().flatten().for_each(|&value| weights[value as usize] = 0);
    Counting::check(candidates, &weights).ok()
}

/// A shortage of the items in, or outside, one residue class. Parity is the first case.
pub(crate) fn by_residues(candidates: &Candidates<'_>) -> Option<Counting> {
    (2..=MAX_MODULUS).find_map(|modulus| {
        let remainders: Vec<u32> = candidates.values().iter().map(|value| remainder(value, modulus)).collect();
        (0..modulus).cartesian_product([true, false]).find_map(|(class, matching)| {
            let family: Vec<bool> = remainders.iter().map(|&remainder| (remainder == class) == matching).collect();
            by_shortage(candidates, &family)
        })
    })
}

/// Every candidate has some members of the family, and the items have too few of them for m triples.
pub(super) fn by_shortage(candidates: &Candidates<'_>, family: &[bool]) -> Option<Counting> {
    let each = least_members(candidates, family) as i64;
    Counting::check(candidates, &family.iter().map(|&member| each - 3 * i64::from(member)).collect_vec()).ok()
}

/// The weights as a refutation, or better the shortage of light values that they point to.
pub(super) fn simplest(candidates: &Candidates<'_>, weights: &[i64]) -> Option<Counting> {
    let as_they_are = Counting::check(candidates, weights).ok()?;
    let shortage_up_to =
        |most: i64| by_shortage(candidates, &weights.iter().map(|&weight| weight <= most).collect_vec());
    shortage_up_to(*weights.iter().min()?).or_else(|| shortage_up_to(-1)).or(Some(as_they_are))
}

/// The fewest members of the family that a candidate triple has.
fn least_members(candidates: &Candidates<'_>, family: &[bool]) -> usize {
    let in_family = |triple: &[u32; 3]| triple.iter().filter(|&&value| family[value as usize]).count();
    let mut members = candidates.triples().iter().map(in_family);
    members.try_fold(3, |least, members| (members > 0).then_some(members.min(least))).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::testing::instance;

    fn weights(items: &str) -> Option<Vec<i64>> {
        let counting = cheap(&Candidates::new(&instance(items), Budget::default()).unwrap())?;
        Some(counting.weights().iter().map(|pair| pair.1).collect())
    }

    #[test]
    fn stranded_values_come_first_and_then_the_first_short_residue_class() {
        assert_eq!(weights("14 8 9 9 9 10 10 10 10 10 10 11"), Some(vec![1, 0, 0, 0, 1]));
        assert_eq!(weights("4 4 4 4 5 6 6 6 6"), Some(vec![1, -2, 1]));
        assert_eq!(weights("4 5 6"), None);
    }
}
