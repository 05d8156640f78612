//! The `counting` engine: counting refutations that take one pass over the candidates, or a few.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::budget::{Budget, Halt};
use crate::kernel::partition::{Candidates, Counting, Finding, Refutation};
use crate::partition::Engine;
use crate::partition::engine::{Decider, Step};
use crate::partition::tuning::refuting::MAX_MODULUS;

/// The cheap counts as an engine, which ends in its first step.
pub(crate) struct Counts<'a>(pub(crate) &'a Candidates<'a>);

impl Decider for Counts<'_> {
    fn step(&mut self, _: Budget<'_>) -> Result<Step, Halt> {
        let gave_up = Engine::Counting.gave_up("every item is in some triple, and no residue class is short of items");
        Ok(Step::Found(Finding::No(Refutation::Counting(cheap(self.0).ok_or(gave_up)?))))
    }
}

fn remainder(value: &BigInt, modulus: u32) -> u32 {
    value.mod_floor(&modulus.into()).to_u32().expect("a remainder is less than its modulus")
}

pub(super) fn cheap(candidates: &Candidates<'_>) -> Option<Counting> {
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
    // One long division a value serves for all the moduli.
    let common = (2..=MAX_MODULUS).fold(1, |common: u32, modulus| common.lcm(&modulus));
    let reduced = candidates.values().iter().map(|value| remainder(value, common)).collect_vec();
    (2..=MAX_MODULUS).find_map(|modulus| {
        let remainders = reduced.iter().map(|value| value % modulus).collect_vec();
        (0..modulus).cartesian_product([true, false]).find_map(|(class, matching)| {
            let family: Vec<bool> = remainders.iter().map(|&remainder| (remainder == class) == matching).collect();
            by_shortage(candidates, &family)
        })
    })
}

/// Every candidate has some members of the family, and the items have too few of them for m triples.
pub(super) fn by_shortage(candidates: &Candidates<'_>, family: &[bool]) -> Option<Counting> {
    let each = Some(least_members(candidates, family) as i64).filter(|&each| each > 0)?;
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
