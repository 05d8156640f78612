//! Finds a short case analysis that uses splits alone, for a person to follow.

use itertools::Itertools;

use crate::kernel::partition::{Move, Remainder};
use crate::partition::tuning::by_hand::THOROUGH_VISITS;

/// The shortest analysis that was found, if any has at most `most` moves.
pub(super) fn shortest(case: &Remainder<'_>, most: usize) -> Option<Vec<Move>> {
    search(case, most, &mut 0)
}

fn search(case: &Remainder<'_>, mut most: usize, visits: &mut usize) -> Option<Vec<Move>> {
    *visits += 1;
    // Large values first, as a person would: they have the fewest partners.
    let values = case.left().iter().positions(|&left| left > 0).rev();
    let mut best = None;
    for (cases, value) in values.map(|value| (case.open_with(value).count(), value)).sorted_by_key(|pair| pair.0) {
        // The split is one move, and each of its cases takes at least one more.
        if 1 + cases > most {
            break;
        }
        if let Some(moves) = by_splitting(case, value, most, visits) {
            most = moves.len() - 1;
            best = Some(moves);
        }
        if *visits > THOROUGH_VISITS {
            break;
        }
    }
    best
}

fn by_splitting(case: &Remainder<'_>, value: usize, most: usize, visits: &mut usize) -> Option<Vec<Move>> {
    let mut moves = vec![Move::Split(value)];
    let mut cases_to_come = case.open_with(value).count();
    for (_, smaller) in case.clone().cases(value) {
        cases_to_come -= 1;
        moves.extend(search(&smaller, most - moves.len() - cases_to_come, visits)?);
    }
    Some(moves)
}
