//! A refutation in the form that the checker of `proofs/Cases.v` takes.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;

use super::NoExport;
use crate::budget::Budget;
use crate::kernel::partition::{Candidates, Cases, Counting, Instance, Move, Refutation, Remainder};
use crate::partition::any_analysis;

/// A crowded class is looked for modulo 2 up to this.
const MAX_MODULUS: u32 = 7;
/// What a step costs Coq's checker before it tries any triple, in passes over the items.
const PASSES_PER_STEP: u64 = 2;

/// The steps in prefix order: a choice is followed by the analysis of its first case, and then of its second.
pub(crate) struct Analysis(pub(crate) Vec<Step>);

/// A constructor of `refutation` in `proofs/Cases.v`. Values are those after scaling and shifting.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Count(Vec<(BigInt, i64)>),
    Residues { modulus: u32, weights: Vec<(BigInt, i64)> },
    Class { modulus: u32, remainder: u32 },
    Choice([BigInt; 3]),
}

impl Analysis {
    /// Coq does not take a SAT proof, so another refutation is sought in its place.
    pub(super) fn of(instance: &Instance, refutation: &Refutation, budget: Budget<'_>) -> Result<Self, NoExport> {
        if let Some(class) = crowded_class(instance) {
            return Ok(Analysis(vec![class]));
        }
        let found;
        let refutation = if let Refutation::Proof(_) = refutation {
            found = any_analysis(instance, budget).ok_or(NoExport::OnlyBySat)?;
            &found
        } else {
            refutation
        };
        match refutation {
            Refutation::Counting(counting) => Ok(Analysis(vec![count(counting)])),
            Refutation::Cases(cases) => Ok(Analysis(as_choices(&Candidates::new(instance, budget)?, cases))),
            Refutation::Proof(_) => Err(NoExport::OnlyBySat),
        }
    }

    /// About how many numbers Coq's checker visits. Each step passes over the items a few times, and over the distinct
    /// values once for each value whose triples it must try.
    pub(crate) fn visits(&self, instance: &Instance) -> u64 {
        let (items, values) = (instance.items().len(), instance.items().iter().unique().count());
        let tried = |step: &Step| match step {
            Step::Count(weights) => weights.iter().filter(|(_, weight)| *weight > 0).count(),
            Step::Residues { weights, .. } => weights.len(),
            Step::Class { .. } | Step::Choice(_) => 0,
        };
        self.0.iter().map(|step| PASSES_PER_STEP * items as u64 + tried(step) as u64 * values as u64).sum()
    }
}

/// A remainder that more than two thirds of the items have, though no three numbers that have it sum to K. Coq checks
/// that in one pass, where the same count as a list of weights would take a pass for each value.
fn crowded_class(instance: &Instance) -> Option<Step> {
    (2..=MAX_MODULUS).find_map(|modulus| {
        let divisor = BigInt::from(modulus);
        let classes = instance.items().iter().map(|item| item.mod_floor(&divisor)).counts();
        let (remainder, _) = classes.into_iter().find(|(_, members)| *members > 2 * instance.m())?;
        let three_can_sum = (instance.bound() - &remainder * 3u32).is_multiple_of(&divisor);
        (!three_can_sum).then_some(Step::Class { modulus, remainder: remainder.try_into().ok()? })
    })
}

fn count(counting: &Counting) -> Step {
    // With no negative weight, each value that weighs something is in no triple, and one such value is enough.
    let is_stranded = counting.weights().iter().all(|(_, weight)| *weight >= 0);
    let weights = counting.weights().iter().filter(|(_, weight)| *weight != 0).cloned();
    Step::Count(weights.take(if is_stranded { 1 } else { usize::MAX }).collect())
}

/// A split on a value becomes a choice for each of its triples. In the last case all of those are ruled out, and a
/// weight of 1 on the value closes it.
fn as_choices(candidates: &Candidates<'_>, cases: &Cases) -> Vec<Step> {
    enum Pending<'a> {
        Case(Remainder<'a>),
        Step(Step),
    }
    let value = |place: usize| candidates.values()[place].clone();
    let by_value = |weights: &[(usize, i64)]| weights.iter().map(|&(place, weight)| (value(place), weight)).collect();

    let (mut steps, mut moves) = (Vec::new(), cases.moves().iter());
    let mut pending = vec![Pending::Case(Remainder::whole(candidates))];
    while let Some(next) = pending.pop() {
        match next {
            Pending::Step(step) => steps.push(step),
            Pending::Case(case) => match moves.next().expect("a checked analysis has a move for each case") {
                Move::Count(weights) => steps.push(Step::Count(by_value(weights))),
                Move::Residues { modulus, weights } => {
                    steps.push(Step::Residues { modulus: *modulus, weights: by_value(weights) });
                }
                &Move::Split(place) => {
                    pending.push(Pending::Step(Step::Count(vec![(value(place), 1)])));
                    for (candidate, smaller) in case.cases(place).collect_vec().into_iter().rev() {
                        let triple = candidates.triples()[candidate].map(|member| value(member as usize));
                        pending.extend([Pending::Case(smaller), Pending::Step(Step::Choice(triple))]);
                    }
                }
            },
        }
    }
    steps
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Limits;
    use crate::partition::{Engine, solve};

    #[test]
    fn a_class_is_crowded_only_if_it_is_too_large_and_makes_no_triple() {
        let class = |items: [i32; 6], bound: i32| crowded_class(&Instance::new(items, bound).unwrap());
        assert_eq!(class([4, 4, 4, 6, 6, 6], 15), Some(Step::Class { modulus: 2, remainder: 0 }));
        assert_eq!(class([4, 4, 4, 4, 7, 7], 15), None);
        assert_eq!(class([5, 5, 5, 5, 5, 5], 15), None);
    }

    #[test]
    fn a_sat_proof_gives_way_to_an_analysis_only_within_the_limits() {
        let instance = crate::testing::instance(crate::testing::NO_COUNT_REFUTES);
        let decision = solve(&instance, Engine::Sat, &Limits::default()).unwrap();
        let proof = decision.refutation().unwrap();
        assert!(matches!(proof, Refutation::Proof(_)));
        assert!(Analysis::of(&instance, proof, Budget::default()).is_ok());
        let no_triples = Budget::start(&Limits { max_triples: 0, ..Limits::default() });
        assert!(matches!(Analysis::of(&instance, proof, no_triples), Err(NoExport::OnlyBySat)));
    }

    #[test]
    fn only_the_values_with_a_positive_weight_add_to_the_visits_of_a_count() {
        let instance = Instance::new([4, 4, 4, 4, 5, 6, 6, 6, 6], 15).unwrap();
        let count = Analysis(vec![Step::Count(vec![(5.into(), -1), (6.into(), 1)])]);
        assert_eq!(count.visits(&instance), PASSES_PER_STEP * 9 + 3);
    }

    #[test]
    fn a_split_becomes_its_choices_and_a_count_of_the_value() {
        // The values are 4, 5 and 6. A 6 needs the one 5, and then the next 6 has no triple.
        let instance = Instance::new([4, 4, 4, 4, 5, 6, 6, 6, 6], 15).unwrap();
        let candidates = Candidates::new(&instance, Budget::default()).unwrap();
        let cases = Cases::check(&candidates, vec![Move::Split(2), Move::Split(2)], Budget::default()).unwrap();
        let no_triple_for_6 = || Step::Count(vec![(6.into(), 1)]);
        let choice = Step::Choice([4, 5, 6].map(BigInt::from));
        assert_eq!(as_choices(&candidates, &cases), [choice, no_triple_for_6(), no_triple_for_6()]);
    }
}
