//! Draws the basic set: a yes and a no to decide, and two questions on the reduction of the yes.
//!
//! Only solving them should tell the yes from the no. A yes made of random triples would stand out, so the yes
//! starts as a second no, and one small amount is moved from one of its items to another. A no still tends to repeat
//! its values more often and to spread them wider. So the pair is chosen to repeat values alike, and a coin decides
//! which of the two is the wider. Both have the same m and K, and so the same constants and threshold.

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_integer::Integer;
use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::{Settings, Taken, is_yes, sorted_items};
use crate::budget::{Budget, Defect, Halt};
use crate::kernel::partition::Instance;
use crate::kernel::{Constants, Reduction};
use crate::partition::{GenerateError, Generator, Kind};
use crate::teach::homework::Question;

/// A student's two instances are chosen from at most this many yeses and as many nos.
const DRAWS: usize = 20;
/// Takes the place of [`DRAWS`] where a no is rare, and so slow to draw: above m = 6, or above m = 2 with K below 30.
const SLOW_DRAWS: usize = 3;

/// How often each value occurs, from the rarest value to the commonest.
pub(super) fn multiplicities(instance: &Instance) -> Vec<usize> {
    instance.items().iter().counts().into_values().sorted().collect()
}

/// The sum of the squares, which grows as the items spread out.
fn spread(instance: &Instance) -> BigInt {
    instance.items().iter().map(|item| item * item).sum()
}

/// A random yes made from `base` by moving one step from an item to another. The step is the greatest common
/// divisor of the items' differences, so that the two items do not stand out.
fn nearby_yes(base: &Instance, random: &mut ChaCha8Rng, budget: Budget<'_>) -> Result<Option<Instance>, Halt> {
    let grid = base.items().iter().fold(BigInt::ZERO, |grid, item| grid.gcd(&(item - &base.items()[0])));
    // Where all items have one parity, no whole step may give a yes, and half a step is needed.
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

/// A yes and a no that look alike, and that no other student has `taken`. Where this m and K have too few instances,
/// the pair that comes nearest to that.
fn draw_pair(
    m: usize,
    bound: &BigInt,
    taken: &Taken,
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
    // Each draw is a yes and the no that it was made from. A student never gets both, since they differ in only two
    // items.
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

/// The four questions on two instances, of which the one at the place `yes` is the yes.
pub(in crate::teach::homework) fn questions_on(instances: [Instance; 2], yes: usize) -> Vec<Question> {
    let reduction = Reduction::new(instances[yes].clone(), &Constants::default());
    [instances.map(Question::Split), [Question::Threshold(reduction.clone()), Question::TreeOfYes(reduction)]].concat()
}

pub(super) fn questions(
    settings: &Settings,
    taken: &Taken,
    random: &mut ChaCha8Rng,
    budget: Budget<'_>,
) -> Result<Vec<Question>, GenerateError> {
    let yes = usize::from(random.random::<bool>());
    let mut instances = draw_pair(settings.m, &settings.bound(random).into(), taken, random, budget)?;
    instances.swap(0, yes);
    Ok(questions_on(instances, yes))
}
