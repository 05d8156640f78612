//! Greedy's tree, improved: by windows that are solved exactly and, on short lists, by annealing.
//!
//! The work is fixed by the length of the list, and the random numbers by a seed, so the tree is the same on
//! every run. Nothing here is trusted: the caller prices the result.

mod anneal;
mod draft;
mod windows;

use num_bigint::BigInt;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::summands::Summands;
use crate::budget::{Budget, Limit};
use crate::kernel::tree::Tree;
use crate::number::{Exact, Integers, Total};
use crate::tree::tuning::{ANNEALED_NUMBERS, EFFORT_NUMBERS, MOVES, RUNS, TEMPERATURES, WINDOW_EFFORT, WINDOW_WIDTH};
use draft::{Draft, Word};

/// The integers need this many bits more than the largest sum, since a window or a move adds up the magnitudes of
/// fewer than 2¹⁰ sums.
const HEADROOM_BITS: u64 = 10;

/// Improves `start`, which is greedy's tree. The caller checks that the result is cheaper.
pub(super) fn improve<T: Exact>(summands: &Summands<'_, T>, start: &Tree, budget: Budget<'_>) -> Result<Tree, Limit> {
    // With one sign, greedy's tree is Huffman's.
    if summands.count < 3 || summands.one_sign {
        return Ok(start.clone());
    }
    let inputs: Vec<u32> = summands.leaves().collect();
    let reach = Total::of(summands.values.iter().map(T::abs)) << HEADROOM_BITS;
    // Numbers too wide for an `i128` lose their lowest bits, for the sake of speed.
    let dropped = reach.bits().saturating_sub(Integers::WIDE_BITS);
    let leading = |&input: &u32| -> BigInt { summands.values[input as usize].to_big() >> dropped };
    let count = summands.values.len();
    Ok(match Integers::fitting(inputs.iter().map(leading).collect(), &(reach >> dropped)) {
        Integers::Word(values) => refine(Draft::new(start, &inputs, &values), budget)?.finish(&inputs, count),
        Integers::Wide(values) => refine(Draft::new(start, &inputs, &values), budget)?.finish(&inputs, count),
        Integers::Big(_) => unreachable!("the numbers were cut to fit"),
    })
}

fn refine<T: Word>(mut best: Draft<T>, budget: Budget<'_>) -> Result<Draft<T>, Limit> {
    let count = best.inner().len() + 1;
    let effort = WINDOW_EFFORT * count.clamp(*EFFORT_NUMBERS.start(), *EFFORT_NUMBERS.end());
    windows::sweep(&mut best, effort, budget)?;
    // A list that fits one window is now solved.
    if count <= WINDOW_WIDTH || count > ANNEALED_NUMBERS {
        return Ok(best);
    }
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for _ in 0..RUNS {
        let mut draft = best.clone();
        let unit = draft.avoidable_cost() / (count * count) as f64;
        anneal::anneal(&mut draft, MOVES, TEMPERATURES.map(|temperature| temperature * unit), &mut random);
        windows::sweep(&mut draft, effort, budget)?;
        if draft.avoidable_cost() < best.avoidable_cost() {
            best = draft;
        }
    }
    Ok(best)
}
