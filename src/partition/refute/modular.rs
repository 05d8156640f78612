//! The `modular` engine: once the forced triples are taken, it finds weights under which every open triple weighs a
//! multiple of some modulus, and the items do not.
//!
//! This is Gaussian elimination over the integers modulo one number with many divisors. It keeps generators for all
//! the weightings under which the triples seen so far weigh 0. Triples come in an order in which most bring at most
//! one new value, whose weight the other two then fix, so the generators stay few.

use itertools::Itertools;
use num_integer::Integer;

use super::path::{Forcing, Path};
use crate::budget::{Budget, Halt};
use crate::kernel::partition::{Candidates, Move, Remainder, members};
use crate::partition::Engine;
use crate::partition::engine::{Decider, Step};
use crate::partition::tuning::ticks::{ORDER_CANDIDATE, RESIDUE};

/// Every modulus up to this is tried.
const MAX_MODULUS: u64 = 22;
/// The least common multiple of those moduli. The product of two residues fits 64 bits.
const MODULUS: u64 = 232_792_560;

const STRANDED: &str = "forced triples alone leave an item in no triple, which the engine cases shows";

/// A weight for each value.
type Weighting = Vec<u32>;

pub(crate) struct Elimination<'a> {
    case: Remainder<'a>,
    path: Path,
    /// The triples that are still to be seen. There is no order until the forced triples are taken.
    order: Option<std::vec::IntoIter<[u32; 3]>>,
    is_seen: Vec<bool>,
    generators: Vec<Weighting>,
    /// The weights that have been worked out in the present step.
    work: usize,
}

impl Decider for Elimination<'_> {
    fn step(&mut self, budget: Budget<'_>) -> Result<Step, Halt> {
        let Some(order) = &mut self.order else { return self.prepare().map(Step::Worked) };
        if let Some(triple) = order.next() {
            budget.check_memory("elimination", (self.generators.len() + 3) * size_of::<u32>() * self.is_seen.len())?;
            self.add(triple);
            return Ok(Step::Worked(RESIDUE * std::mem::take(&mut self.work) as u64));
        }
        let refuting = self.generators.iter().filter_map(|weighting| in_lowest_terms(weighting, &self.case));
        let (modulus, weights) =
            refuting.min().ok_or(Engine::Modular.gave_up("no small modulus refutes the instance"))?;
        self.path.push(Move::Residues { modulus, weights });
        self.path.checked(self.case.candidates(), budget).map(Step::Found)
    }
}

impl<'a> Elimination<'a> {
    pub(crate) fn new(candidates: &'a Candidates<'a>) -> Self {
        let (case, is_seen) = (Remainder::whole(candidates), vec![false; candidates.values().len()]);
        Elimination { case, path: Path::default(), order: None, is_seen, generators: Vec::new(), work: 0 }
    }

    /// Takes forced triples or, when none is left, puts the open triples in order. Returns the ticks.
    fn prepare(&mut self) -> Result<u64, Halt> {
        match self.path.force(&mut self.case) {
            (Forcing::Advanced, ticks) => Ok(ticks),
            (Forcing::Stranded, _) => Err(Engine::Modular.gave_up(STRANDED).into()),
            (Forcing::Finished, ticks) => {
                let order = self.order.insert(fewest_new_values_first(&self.case).into_iter());
                Ok(ticks + ORDER_CANDIDATE * order.len() as u64)
            }
        }
    }

    /// Leaves generators of just those weightings under which this triple, too, weighs 0.
    fn add(&mut self, triple: [u32; 3]) {
        let mut new_values = members(&triple).filter(|&(value, _)| !self.is_seen[value]).collect_vec();
        new_values.iter().for_each(|&(value, _)| self.is_seen[value] = true);
        let fixed = new_values.pop_if(|(_, copies)| *copies == 1);
        for (value, _) in new_values {
            self.generators.push((0..self.is_seen.len()).map(|other| u32::from(other == value)).collect());
            self.work += self.is_seen.len() / 8;
        }
        self.work += self.generators.len() + 10;
        match fixed {
            Some((value, _)) => {
                for weighting in &mut self.generators {
                    weighting[value] = ((MODULUS - weigh(triple, weighting)) % MODULUS) as u32;
                }
            }
            None => self.eliminate(triple),
        }
    }

    /// Euclid's algorithm leaves one generator, the pivot, under which the triple does not weigh 0. Of that
    /// one, only the multiples under which it does are kept.
    fn eliminate(&mut self, triple: [u32; 3]) {
        let weigh = |weighting: &Weighting| weigh(triple, weighting);
        let Some(first) = self.generators.iter().position(|weighting| weigh(weighting) != 0) else { return };
        let mut pivot = self.generators.swap_remove(first);
        for other in &mut self.generators {
            while weigh(other) != 0 {
                if weigh(other) < weigh(&pivot) {
                    std::mem::swap(other, &mut pivot);
                }
                subtract(other, weigh(other) / weigh(&pivot), &pivot);
                self.work += pivot.len();
            }
        }
        let times = MODULUS / weigh(&pivot).gcd(&MODULUS);
        pivot.iter_mut().for_each(|weight| *weight = (u64::from(*weight) * times % MODULUS) as u32);
        if pivot.iter().any(|&weight| weight != 0) {
            self.generators.push(pivot);
        }
    }
}

fn weigh(triple: [u32; 3], weighting: &Weighting) -> u64 {
    triple.iter().map(|&value| u64::from(weighting[value as usize])).sum::<u64>() % MODULUS
}

fn subtract(from: &mut Weighting, times: u64, other: &Weighting) {
    for (weight, &other) in from.iter_mut().zip(other) {
        *weight = ((u64::from(*weight) + (MODULUS - times) * u64::from(other)) % MODULUS) as u32;
    }
}

/// A small modulus under which the items do not weigh 0, and the weights that are not 0 under it.
fn in_lowest_terms(weighting: &Weighting, case: &Remainder<'_>) -> Option<(u32, Vec<(usize, i64)>)> {
    let weights = || weighting.iter().map(|&weight| u64::from(weight)).enumerate();
    // The copies that are left number less than 2³², so the total fits.
    let total = weights().map(|(value, weight)| weight * u64::from(case.left()[value])).sum::<u64>() % MODULUS;
    let modulus = (2..=MAX_MODULUS).find(|&modulus| !total.is_multiple_of(modulus))?;
    let common = weights().fold(modulus, |common, (_, weight)| common.gcd(&weight));
    let reduced = weights().map(|(value, weight)| (value, (weight % modulus / common) as i64));
    Some(((modulus / common) as u32, reduced.filter(|&(_, weight)| weight != 0).collect()))
}

/// The open triples, each time one with the fewest values that no triple before it has.
fn fewest_new_values_first(case: &Remainder<'_>) -> Vec<[u32; 3]> {
    let triples = case.candidates().triples();
    // For each open candidate that is not yet in the order, its number of new values.
    let mut new_values: Vec<Option<u8>> = vec![None; triples.len()];
    // The candidates by that number. One whose number has fallen also stays behind in its old list.
    let mut waiting: [Vec<u32>; 4] = Default::default();
    for candidate in case.open() {
        let count = members(&triples[candidate]).count();
        new_values[candidate] = Some(count as u8);
        waiting[count].push(candidate as u32);
    }
    let (mut order, mut is_seen) = (Vec::new(), vec![false; case.left().len()]);
    while let Some(next) = waiting.iter_mut().find_map(Vec::pop).map(|next| next as usize) {
        if new_values[next].take().is_none() {
            continue;
        }
        order.push(triples[next]);
        let now_seen =
            triples[next].into_iter().filter(|&value| !std::mem::replace(&mut is_seen[value as usize], true));
        for candidate in now_seen.flat_map(|value| case.open_with(value as usize)) {
            if let Some(count) = &mut new_values[candidate] {
                *count -= 1;
                waiting[usize::from(*count)].push(candidate as u32);
            }
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::kernel::partition::{Finding, Refutation};
    use crate::partition::refute::by_isolation;
    use crate::testing::{instances, seeded};

    /// Whether some weights of 0 and 1 make every candidate even and the items odd.
    fn has_odd_weighting(candidates: &Candidates<'_>) -> bool {
        (0..1u32 << candidates.values().len()).any(|ones| {
            let of_items: u32 = candidates.counts().iter().zip(0..).map(|(count, at)| count * (ones >> at & 1)).sum();
            let is_even = |triple: &[u32; 3]| triple.iter().map(|value| ones >> value & 1).sum::<u32>() % 2 == 0;
            of_items % 2 == 1 && candidates.triples().iter().all(is_even)
        })
    }

    /// The modulus that the elimination finds, without taking the forced triples first.
    fn modulus(candidates: &Candidates<'_>) -> Option<u32> {
        let mut elimination = Elimination::new(candidates);
        elimination.order = Some(fewest_new_values_first(&elimination.case).into_iter());
        match elimination.finish(Budget::default()) {
            Ok(Finding::No(Refutation::Cases(cases))) => match cases.moves() {
                [Move::Residues { modulus, .. }] => Some(*modulus),
                moves => panic!("{moves:?}"),
            },
            Err(Halt::Limit(_)) => None,
            other => panic!("{other:?}"),
        }
    }

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn it_finds_the_modulus_2_exactly_where_trying_all_weights_does(instance in instances(7)) {
            let candidates = Candidates::new(&instance, Budget::default()).unwrap();
            if by_isolation(&candidates).is_none() && candidates.values().len() <= 10 {
                prop_assert_eq!(modulus(&candidates) == Some(2), has_odd_weighting(&candidates));
            }
        }
    }
}
