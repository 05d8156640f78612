//! A refutation by cases.
//!
//! The whole instance is the first open case. Each step splits the first open case into smaller ones, or
//! closes it by showing that its items have no partition. When no case is open, the instance is a no.

use super::{Candidates, Remainder};
use crate::budget::{Budget, Limit};

/// One step of a refutation by cases. Values are named by their places in [`Candidates::values`]. A value that is not
/// listed among a step's weights weighs 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    /// Opens a case for each triple that this value can be in. If there is only one such triple, it is forced. If there
    /// is none, the case is closed.
    Split(usize),
    /// Closes the case: under these weights no usable triple weighs more than 0, but the remaining items together do.
    Count(Vec<(usize, i64)>),
    /// Closes the case: every usable triple weighs a multiple of the modulus, but the remaining items together do not.
    Residues { modulus: u32, weights: Vec<(usize, i64)> },
}

/// Steps that have passed the checker.
#[derive(Clone, Debug)]
pub(crate) struct Cases(Vec<Move>);

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum CasesFault {
    #[error("step {0} of the case analysis does not follow")]
    Wrong(usize),
    #[error("step {0} of the case analysis comes after the last case was closed")]
    Spare(usize),
    #[error("the case analysis leaves a case open")]
    Unfinished,
    #[error(transparent)]
    Limit(#[from] Limit),
}

impl Cases {
    pub(crate) fn check(candidates: &Candidates<'_>, moves: Vec<Move>, budget: Budget<'_>) -> Result<Self, CasesFault> {
        // The open cases form a stack, so the first open case is the last element.
        let mut open = vec![Remainder::whole(candidates)];
        for (step, number) in moves.iter().zip(1..) {
            budget.check()?;
            let case = open.pop().ok_or(CasesFault::Spare(number))?;
            match *step {
                Move::Split(value) if case.left().get(value).is_some_and(|&left| left > 0) => {
                    let held = open.len() + case.open_with(value).count();
                    budget.check_memory("case analysis", held * case.bytes())?;
                    let cases: Vec<_> = case.cases(value).map(|(_, smaller)| smaller).collect();
                    open.extend(cases.into_iter().rev());
                }
                _ if step.closes(&case) => {}
                _ => return Err(CasesFault::Wrong(number)),
            }
        }
        if open.is_empty() { Ok(Cases(moves)) } else { Err(CasesFault::Unfinished) }
    }

    pub(crate) fn moves(&self) -> &[Move] {
        &self.0
    }
}

impl Move {
    /// Whether this step's weights show that the case has no partition.
    pub(crate) fn closes(&self, case: &Remainder<'_>) -> bool {
        match self {
            Move::Split(_) | Move::Residues { modulus: 0, .. } => false,
            Move::Count(weights) => items_lack(case, weights, |weight| weight <= 0),
            Move::Residues { modulus, weights } => {
                items_lack(case, weights, |weight| weight % i128::from(*modulus) == 0)
            }
        }
    }
}

/// Whether the weight of every open triple has a property that the total weight of the remaining items lacks. If two
/// numbers have the property, their sum must have it too. Sums of 64-bit weights over 32-bit counts fit 128 bits.
fn items_lack(case: &Remainder<'_>, listed: &[(usize, i64)], property: impl Fn(i128) -> bool) -> bool {
    let mut weights = vec![0; case.left().len()];
    for &(value, weight) in listed {
        let Some(entry) = weights.get_mut(value) else { return false };
        *entry = i128::from(weight);
    }
    let of_triple =
        |candidate: usize| case.candidates().triples()[candidate].map(|value| weights[value as usize]).iter().sum();
    let of_items = weights.iter().zip(case.left()).map(|(weight, &left)| weight * i128::from(left)).sum();
    !property(of_items) && case.open().map(of_triple).all(property)
}

#[cfg(test)]
mod tests {
    use super::CasesFault::*;
    use super::Move::*;
    use super::*;
    use crate::Limits;
    use crate::testing::{brute_force, instance, instances, seeded};
    use proptest::prelude::*;

    fn check(items: &str, moves: &[Move]) -> Result<(), CasesFault> {
        let budget = Budget::default();
        Cases::check(&Candidates::new(&instance(items), budget).unwrap(), moves.to_vec(), budget).map(drop)
    }

    /// The only candidate is 4 + 5 + 6.
    const ONE_FIVE: &str = "4 4 4 4 5 6 6 6 6";

    #[test]
    fn every_case_must_be_closed_and_no_more() {
        assert_eq!(check(ONE_FIVE, &[Split(0), Split(0)]), Ok(()));
        assert_eq!(check(ONE_FIVE, &[Split(0)]), Err(Unfinished));
        assert_eq!(check(ONE_FIVE, &[]), Err(Unfinished));
        assert_eq!(check(ONE_FIVE, &[Split(0), Split(0), Split(0)]), Err(Spare(3)));
    }

    #[test]
    fn a_value_that_is_used_up_or_unknown_closes_nothing() {
        assert_eq!(check(ONE_FIVE, &[Split(0), Split(1)]), Err(Wrong(2)));
        assert_eq!(check(ONE_FIVE, &[Split(3)]), Err(Wrong(1)));
        assert_eq!(check(ONE_FIVE, &[Count(vec![(0, 1), (1, -1), (3, 0)])]), Err(Wrong(1)));
    }

    #[test]
    fn a_count_needs_light_triples_and_heavy_items() {
        let count = |four, five| check(ONE_FIVE, &[Count(vec![(0, four), (1, five)])]);
        assert_eq!(
            [count(1, -1), count(1, -3), count(2, -1), count(1, -4)],
            [Ok(()), Ok(()), Err(Wrong(1)), Err(Wrong(1))]
        );
    }

    #[test]
    fn residues_need_a_modulus_that_tells_the_items_from_the_triples() {
        let residues = |modulus, five| check(ONE_FIVE, &[Residues { modulus, weights: vec![(0, 1), (1, five)] }]);
        assert_eq!([residues(2, 1), residues(4, -1)], [Ok(()), Ok(())]);
        for (modulus, five) in [(3, -1), (2, 0), (1, 1), (0, -1)] {
            assert_eq!(residues(modulus, five), Err(Wrong(1)), "{modulus}");
        }
    }

    #[test]
    fn a_later_case_does_without_the_triples_of_earlier_ones() {
        let instance = instance("4 5 6 5 5 5");
        let candidates = Candidates::new(&instance, Budget::default()).unwrap();
        let cases = Remainder::whole(&candidates).cases(1);
        let open: Vec<(usize, Vec<usize>)> = cases.map(|(taken, case)| (taken, case.open().collect())).collect();
        assert_eq!(open, [(0, vec![1]), (1, vec![])]);
    }

    #[test]
    fn checking_keeps_to_its_limits() {
        let instance = instance(ONE_FIVE);
        let candidates = Candidates::new(&instance, Budget::default()).unwrap();
        let stopped = |budget| Cases::check(&candidates, vec![Split(0), Split(0)], budget).unwrap_err();
        assert_eq!(stopped(crate::testing::expired()), Limit(crate::Limit::Time));
        let no_memory = Budget::start(&Limits { max_memory_mib: 0, ..Limits::default() });
        assert_eq!(stopped(no_memory), Limit(crate::Limit::Memory("case analysis")));
    }

    #[test]
    fn the_open_cases_count_against_the_memory() {
        // Each split leaves about 150 cases open, of 12 kB each.
        let instance = crate::Instance::from_items(1000..1303).unwrap();
        let candidates = Candidates::new(&instance, Budget::default()).unwrap();
        let within = |max_memory_mib| {
            let budget = Budget::start(&Limits { max_memory_mib, ..Limits::default() });
            Cases::check(&candidates, vec![Split(150), Split(151)], budget).unwrap_err()
        };
        assert_eq!([within(3), within(4)], [Limit(crate::Limit::Memory("case analysis")), Unfinished]);
    }

    fn any_move() -> impl Strategy<Value = Move> {
        let weights = || prop::collection::vec((0..8usize, -3..4i64), 0..6);
        prop_oneof![
            (0..8usize).prop_map(Split),
            weights().prop_map(Count),
            (0..5u32, weights()).prop_map(|(modulus, weights)| Residues { modulus, weights }),
        ]
    }

    proptest! {
        #![proptest_config(seeded(500))]
        /// Each move is kept if the checker lets it pass, so the attempt gets as far as it can.
        #[test]
        fn random_moves_never_refute_a_yes(instance in instances(4), moves in prop::collection::vec(any_move(), 60)) {
            let candidates = Candidates::new(&instance, Budget::default()).unwrap();
            let mut kept = Vec::new();
            for step in moves {
                kept.push(step);
                match Cases::check(&candidates, kept.clone(), Budget::default()) {
                    Ok(_) => prop_assert!(!brute_force(&instance)),
                    Err(Unfinished) => {}
                    Err(_) => _ = kept.pop(),
                }
            }
        }
    }
}
