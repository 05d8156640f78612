//! Draws each student's two instances.
//!
//! Only solving them should tell the yes from the no. Planted triples would stand out by their spread,
//! so the yes is a second no, drawn like the first, in which a unit was moved from one item to another.
//! A no still tends to repeat its values more and to spread them wider. So the two are chosen to repeat
//! them alike, and a coin says which is to be the wider. Both have the same m and K, and so the same
//! constants and threshold.

use std::collections::HashSet;

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_integer::Integer;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Assignment;
use crate::budget::{Budget, Defect, Halt};
use crate::kernel::partition::{Answer, Instance};
use crate::partition::{Engine, GenerateError, Generator, Kind, decide};

/// Where no K is given, each student's is drawn from these, so that the answers to question 3 differ.
const BOUNDS: std::ops::RangeInclusive<u32> = 100..=160;
/// A student's pair is chosen from at most this many of each kind.
const DRAWS: usize = 20;
/// The same where a no is rare, and so slow to draw: above m = 6, or above m = 2 with K below 30.
const SLOW_DRAWS: usize = 3;

pub(crate) struct Settings {
    pub(crate) m: usize,
    pub(crate) bound: Option<BigInt>,
    pub(crate) seed: u64,
}

/// A stream of its own for each seed and name, by FNV-1a, which unlike the standard hasher never changes.
fn stream(seed: u64, student: &str) -> ChaCha8Rng {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    random.set_stream(student.bytes().fold(0xcbf2_9ce4_8422_2325, mix));
    random
}

fn sorted_items(instance: &Instance) -> Vec<BigInt> {
    instance.items().iter().cloned().sorted().collect()
}

/// How often each value occurs, in ascending order of that.
fn multiplicities(instance: &Instance) -> Vec<usize> {
    instance.items().iter().counts().into_values().sorted().collect()
}

/// The sum of the squares, which grows as the items spread out.
fn spread(instance: &Instance) -> BigInt {
    instance.items().iter().map(|item| item * item).sum()
}

/// A random yes that is one move from `base`. The move keeps the items within their range and on their grid.
fn nearby_yes(base: &Instance, random: &mut ChaCha8Rng, budget: Budget<'_>) -> Result<Option<Instance>, Halt> {
    let grid = base.items().iter().fold(BigInt::ZERO, |grid, item| grid.gcd(&(item - &base.items()[0])));
    // Where all items have one parity, the grid is the obstacle, and half a step is needed.
    let steps = [Some(grid.clone()), grid.is_even().then(|| &grid / 2)].into_iter().flatten().collect_vec();
    let places = 0..base.items().len();
    let mut moves = iproduct!(&steps, places.clone(), places).collect_vec();
    moves.shuffle(random);
    for (step, from, to) in moves {
        let mut items = base.items().to_vec();
        items[from] -= step;
        items[to] += step;
        items.shuffle(random);
        let moved = Instance::new(items, base.bound().clone()).map_err(Defect::new)?;
        if moved.is_as_given() && is_yes(&moved, budget)? {
            return Ok(Some(moved));
        }
    }
    Ok(None)
}

pub(super) fn is_yes(instance: &Instance, budget: Budget<'_>) -> Result<bool, Halt> {
    let decision = decide(instance, Engine::Auto, budget)?;
    decision.limit().map_or(Ok(decision.answer() == Answer::Yes), |limit| Err(limit.clone().into()))
}

/// A yes and a no. They are the first pair that is alike and has no instance among those `taken` or, where
/// this m and K have too few instances, the pair that comes nearest.
fn draw_pair(
    m: usize,
    bound: &BigInt,
    taken: &HashSet<Vec<BigInt>>,
    random: &mut ChaCha8Rng,
    budget: Budget<'_>,
) -> Result<[Instance; 2], GenerateError> {
    let mut generator = Generator::new(Kind::No, m, bound.clone(), random.random());
    let yes_is_wider: bool = random.random();
    let flaws = |&[yes, no]: &[&Instance; 2]| {
        let repeats = [yes, no].iter().filter(|instance| taken.contains(&sorted_items(instance))).count();
        (repeats, multiplicities(yes) != multiplicities(no), (spread(yes) > spread(no)) != yes_is_wider)
    };
    let enough = if m > 6 || m > 2 && *bound < 30.into() { SLOW_DRAWS } else { DRAWS };
    // Each no, and the yes made from it. The two are never paired, since they differ in two items only.
    let mut draws = Vec::new();
    loop {
        let no = generator.next(budget)?;
        draws.push((nearby_yes(&no, random, budget)?, no));
        let pairs = draws.iter().permutations(2).filter_map(|two| Some([two[0].0.as_ref()?, &two[1].1]));
        match pairs.min_by_key(flaws) {
            Some(pair) if draws.len() >= enough || flaws(&pair) == (0, false, false) => {
                return Ok(pair.map(Clone::clone));
            }
            None if draws.len() == DRAWS => {
                return Err(GenerateError::Impossible("found no yes that looks like the no"));
            }
            _ => {}
        }
    }
}

/// The students' assignments, and how many instances among them are repeats. Each depends on the settings
/// and the student's name alone, unless an earlier student has drawn the same instance.
pub(crate) fn deal(
    students: &[String],
    settings: &Settings,
    budget: Budget<'_>,
) -> Result<(Vec<Assignment>, usize), GenerateError> {
    let (mut class, mut taken) = (Vec::new(), HashSet::new());
    for (done, student) in students.iter().enumerate() {
        budget.report("drawing instances", Some(done as f64 / students.len() as f64));
        let mut random = stream(settings.seed, student);
        let yes = usize::from(random.random::<bool>());
        let bound = settings.bound.clone().unwrap_or_else(|| random.random_range(BOUNDS).into());
        let mut instances = draw_pair(settings.m, &bound, &taken, &mut random, Budget::start(&budget.limits))?;
        instances.swap(0, yes);
        taken.extend(instances.iter().map(sorted_items));
        class.push(Assignment { student: student.clone(), instances, yes });
    }
    Ok((class, 2 * students.len() - taken.len()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::brute_force;

    fn class(students: impl Iterator<Item = usize>, m: usize, bound: Option<u64>, seed: u64) -> Vec<Assignment> {
        let students = students.map(|number| format!("student-{number:02}")).collect_vec();
        deal(&students, &Settings { m, bound: bound.map(BigInt::from), seed }, Budget::default()).unwrap().0
    }

    #[test]
    fn each_student_has_a_yes_and_a_no_of_one_size() {
        for (m, bound) in [(2, Some(13)), (2, None), (3, Some(60)), (4, None), (4, Some(1_000_000_000_000))] {
            for Assignment { instances, yes, .. } in class(0..3, m, bound, 0) {
                assert_eq!(instances.each_ref().map(brute_force), [yes == 0, yes == 1]);
                assert!(instances.iter().all(|instance| instance.m() == m && instance.is_as_given()));
                assert_eq!(instances[0].bound(), instances[1].bound());
                assert!(bound.is_none_or(|bound| *instances[0].bound() == bound.into()));
            }
        }
    }

    #[test]
    fn an_assignment_depends_on_the_name_and_the_seed_and_not_on_the_roster() {
        assert_eq!(class(2..4, 4, None, 1), class(0..5, 4, None, 1)[2..4]);
        assert_ne!(class(2..4, 4, None, 1), class(2..4, 4, None, 2));
    }

    #[test]
    fn no_glance_tells_the_yes_from_the_no() {
        let class = class(0..60, 4, None, 0);
        type Glance = fn(&[BigInt]) -> BigInt;
        let glances: [Glance; 4] = [
            |items| items.iter().max().unwrap() - items.iter().min().unwrap(),
            |items| items.iter().map(|item| item * item).sum(),
            |items| items.iter().filter(|item| item.is_odd()).count().into(),
            |items| items.chunks(3).map(|three| three.iter().sum::<BigInt>().pow(2)).sum(),
        ];
        for (number, glance) in glances.iter().enumerate() {
            let lead =
                |of: &Assignment| glance(of.instances[of.yes].items()).cmp(&glance(of.instances[1 - of.yes].items()));
            let lead: i32 = class.iter().map(|assignment| lead(assignment) as i32).sum();
            assert!(lead.abs() <= 20, "glance {number} is ahead by {lead} of 60");
        }
        assert!(class.iter().filter(|of| of.instances.iter().map(multiplicities).all_equal()).count() >= 57);
        assert!((20..=40).contains(&class.iter().map(|assignment| assignment.yes).sum::<usize>()));
        assert!(class.iter().flat_map(|assignment| &assignment.instances).map(sorted_items).all_unique());
    }
}
