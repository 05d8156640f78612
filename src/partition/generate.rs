//! Seeded instances whose answer is known, all within K/4 < b < K/2.
//!
//! A yes is planted. A no is drawn and then refuted by an exact checker. No choice depends on the clock,
//! so a seed gives the same instances on every machine.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use rand::seq::SliceRandom;
use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::engine::Decider;
use super::refute::{by_isolation, by_residues, has_count};
use super::sat::Attempts;
use crate::budget::{Budget, Defect, Halt, Limit, Limits};
use crate::kernel::partition::{Answer, Candidates, Instance};

// These constants are not tuning: a change to any of them would change the instances that a seed gives.

/// Up to this m, a no is drawn at random and decided by SAT; past it random instances are mostly yes.
const RANDOM_M: usize = 8;
/// Tries at one triple. Each has a chance of at least 1 in 50 where there is one.
const TRIPLE_TRIES: usize = 2000;
/// A draw by parity rarely fails where it can succeed, and is slow to fail where it cannot.
const PARITY_DRAWS: usize = 200;

/// What kind of instance to generate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Kind {
    /// m random triples, shuffled
    Yes,
    /// A refuted instance, with every item in some triple where the size allows
    No,
    /// K is odd, so each triple needs an odd item, and only m - 2 items are odd
    Parity,
}

/// Why no instance was generated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// No such instance exists, or none was found in a bounded number of draws. The text says which.
    #[error("{0}")]
    Impossible(&'static str),
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// A draw failed its checker.
    #[error(transparent)]
    Defect(#[from] Defect),
}

impl From<Halt> for GenerateError {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Limit(limit) => limit.into(),
            Halt::Defect(defect) => defect.into(),
        }
    }
}

/// An endless run of instances with `m` triples that each sum to `bound`: those that `addtree generate` writes for
/// this seed. Each gets the limits afresh.
pub fn generate(
    kind: Kind,
    m: usize,
    bound: impl Into<BigInt>,
    seed: u64,
    limits: &Limits,
) -> impl Iterator<Item = Result<Instance, GenerateError>> {
    let mut generator = Generator::new(kind, m, bound.into(), seed);
    std::iter::repeat_with(move || generator.next(Budget::start(limits)))
}

pub(crate) struct Generator {
    kind: Kind,
    m: usize,
    bound: BigInt,
    random: ChaCha8Rng,
}

/// Some items, or None where the draw failed.
type Draw = Result<Option<Vec<BigInt>>, Limit>;

/// The items that a bound allows.
struct Range {
    bound: BigInt,
    least: BigInt,
    most: BigInt,
}

impl Range {
    fn of(bound: &BigInt) -> Self {
        Range { bound: bound.clone(), least: bound / 4 + 1, most: (bound - 1) / 2 }
    }

    fn contains(&self, item: &BigInt) -> bool {
        (&self.least..=&self.most).contains(&item)
    }

    fn has_triple(&self) -> bool {
        (&self.least * 3..=&self.most * 3).contains(&self.bound)
    }

    /// Whether the item has the parity of K. Every triple has one such item, or three.
    fn is_scarce(&self, item: &BigInt) -> bool {
        item.is_odd() == self.bound.is_odd()
    }

    /// Whether, of three items that sum to K, the first alone is scarce.
    fn has_one_scarce(&self, triple: &[BigInt; 3]) -> bool {
        self.is_scarce(&triple[0]) && !self.is_scarce(&triple[1])
    }
}

impl Generator {
    pub(crate) fn new(kind: Kind, m: usize, bound: BigInt, seed: u64) -> Self {
        Generator { kind, m, bound, random: ChaCha8Rng::seed_from_u64(seed) }
    }

    pub(crate) fn next(&mut self, budget: Budget<'_>) -> Result<Instance, GenerateError> {
        budget.report("generating", None);
        let range = Range::of(&self.bound);
        let impossible = |why| Err(GenerateError::Impossible(why));
        match self.kind {
            _ if self.m == 0 => impossible("an instance has at least one triple"),
            _ if !range.has_triple() => {
                impossible("no three integers strictly between K/4 and K/2 sum to this K; try 3, 6, 7, or 9 and above")
            }
            Kind::Yes => {
                let items = self.planted(&range, budget)?;
                Ok(self.shuffled(items.ok_or(GenerateError::Impossible("found no triple for this K"))?)?)
            }
            _ if self.m < 2 => impossible("every instance with m = 1 is a yes"),
            Kind::Parity if self.bound.is_even() => impossible("a parity instance needs an odd K"),
            _ if self.bound < 13.into() => impossible("every instance with K below 13 is a yes"),
            _ => self
                .refuted(&range, budget)?
                .map_or(impossible("found no such instance for this m and K; try a larger K"), Ok),
        }
    }

    fn shuffled(&mut self, mut items: Vec<BigInt>) -> Result<Instance, Halt> {
        items.shuffle(&mut self.random);
        Ok(Instance::new(items, self.bound.clone()).map_err(Defect::new)?)
    }

    /// The first refuted draw with every item in some triple, or failing that the first refuted one.
    fn refuted(&mut self, range: &Range, budget: Budget<'_>) -> Result<Option<Instance>, Halt> {
        let mut fallback = None;
        for attempt in 0..(20_000 / self.m).max(40) {
            if self.kind == Kind::Parity && attempt == PARITY_DRAWS {
                break;
            }
            let by_parity =
                self.kind == Kind::Parity || self.m > RANDOM_M && attempt % 2 == 0 && attempt < PARITY_DRAWS;
            let Some(items) = (if by_parity { self.short_of_parity(range, budget)? } else { self.disturbed(budget)? })
            else {
                continue;
            };
            let instance = self.shuffled(items)?;
            let candidates = Candidates::new(&instance, budget)?;
            if by_isolation(&candidates).is_some() {
                // With m = 2 the items outside a triple are a triple, so a no has none at all.
                if self.m == 2 {
                    return Ok(Some(instance));
                }
                fallback.get_or_insert(instance);
            } else if self.is_refuted(&candidates, budget)? {
                return Ok(Some(instance));
            }
        }
        Ok(fallback)
    }

    fn is_refuted(&self, candidates: &Candidates<'_>, budget: Budget<'_>) -> Result<bool, Halt> {
        Ok(match self.m {
            ..=RANDOM_M => Attempts::single(candidates, budget)?.finish(budget)?.answer() == Answer::No,
            _ => by_residues(candidates).is_some() || has_count(candidates, budget)?,
        })
    }

    /// Uniform in the range, but for a bias below 2⁻⁶⁴.
    fn item(&mut self, range: &Range) -> BigInt {
        let mut bytes = vec![0u8; range.most.bits() as usize / 8 + 9];
        self.random.fill_bytes(&mut bytes);
        &range.least + BigInt::from_bytes_le(Sign::Plus, &bytes) % (&range.most - &range.least + 1)
    }

    /// A random triple that passes `wanted`, beginning with `first` where that is given.
    fn triple(
        &mut self,
        range: &Range,
        first: Option<&BigInt>,
        wanted: impl Fn(&[BigInt; 3]) -> bool,
    ) -> Option<[BigInt; 3]> {
        (0..TRIPLE_TRIES).find_map(|_| {
            let (a, b) = (first.cloned().unwrap_or_else(|| self.item(range)), self.item(range));
            let c: BigInt = &range.bound - &a - &b;
            Some([a, b, c]).filter(|triple| range.contains(&triple[2]) && wanted(triple))
        })
    }

    /// Adds random triples that pass `wanted` until there are 3m items.
    fn filled(
        &mut self,
        mut items: Vec<BigInt>,
        range: &Range,
        wanted: impl Fn(&[BigInt; 3]) -> bool,
        budget: Budget<'_>,
    ) -> Draw {
        while items.len() < 3 * self.m {
            budget.check()?;
            let Some(triple) = self.triple(range, None, &wanted) else { return Ok(None) };
            items.extend(triple);
        }
        Ok(Some(items))
    }

    fn planted(&mut self, range: &Range, budget: Budget<'_>) -> Draw {
        self.filled(Vec::with_capacity(3 * self.m), range, |_| true, budget)
    }

    /// Planted triples with units moved between items. With a large K hardly any three items would sum
    /// to it, so this works with a small K and then stretches the items, which keeps the same triples.
    fn disturbed(&mut self, budget: Budget<'_>) -> Draw {
        let crowded: BigInt =
            BigInt::from(12 * self.m.min(RANDOM_M) + 3 * self.random.random_range(0..12usize)) + &self.bound % 3;
        let small = Range::of(&crowded.min(self.bound.clone()));
        let Some(mut items) = self.planted(&small, budget)? else { return Ok(None) };
        for _ in 0..self.random.random_range(1..=12 * self.m) {
            let [from, to] = [(); 2].map(|()| self.random.random_range(0..items.len()));
            if items[from] > small.least && items[to] < small.most {
                items[from] -= 1;
                items[to] += 1;
            }
        }
        // The factor is 1 modulo 3, so that what remains of K divides among three items.
        let factor: BigInt = (&self.bound / &small.bound - 1) / 3 * 3 + 1;
        let offset: BigInt = (&self.bound - &small.bound * &factor) / 3;
        Ok(Some(items.into_iter().map(|item| item * &factor + &offset).collect()))
    }

    /// m − 2 triples with one scarce item each, and six more items that are not scarce.
    fn short_of_parity(&mut self, range: &Range, budget: Budget<'_>) -> Draw {
        let Some(items) = self.six_spare(range) else { return Ok(None) };
        self.filled(items, range, |triple| range.has_one_scarce(triple), budget)
    }

    /// The six items. Where m allows, they come with three triples whose scarce items sum to K, and complete
    /// those items in pairs, so that each is in a triple.
    fn six_spare(&mut self, range: &Range) -> Option<Vec<BigInt>> {
        let one_scarce = |triple: &[BigInt; 3]| range.has_one_scarce(triple);
        let mut items = Vec::new();
        let all_scarce = |triple: &[BigInt; 3]| triple.iter().all(|item| range.is_scarce(item));
        let anchors = if self.m >= 5 { self.triple(range, None, all_scarce) } else { None };
        for anchor in anchors.iter().flatten() {
            items.extend(self.triple(range, Some(anchor), one_scarce)?);
            items.extend(self.triple(range, Some(anchor), one_scarce)?.into_iter().skip(1));
        }
        if anchors.is_none() {
            items = (0..TRIPLE_TRIES).find_map(|_| {
                let mut six: Vec<BigInt> = (0..5).map(|_| self.item(range)).collect();
                six.iter_mut()
                    .filter(|item| range.is_scarce(item))
                    .for_each(|item| *item += if *item < range.most { 1 } else { -1 });
                six.push(&range.bound * 2 - six.iter().sum::<BigInt>());
                six.iter().all(|item| range.contains(item)).then_some(six)
            })?;
        }
        Some(items)
    }
}

#[cfg(test)]
mod tests;
