//! The closest that fractions of the open triples come to covering the items, by least squares.
//!
//! What the best such cover leaves over is itself a counting refutation, unless it is nothing: no triple can
//! reduce it, so no triple weighs more than 0 under it, while the items weigh its squared length. The cover is
//! improved a triple at a time, so that of one case is a good start for the next. Nothing here is trusted.

use itertools::Itertools;

use crate::budget::{Budget, Limit};
use crate::kernel::partition::{Move, Remainder};

/// Each change overshoots by this factor, which shortens the way.
const OVERSHOOT: f64 = 1.5;
const SWEEPS_BETWEEN_LOOKS: usize = 10;
const MOST_LOOKS: usize = 200;
/// Below this squared length of what is left over, a split is quicker than a count.
const NEARLY_COVERED: f64 = 0.002;

#[derive(Clone)]
pub(super) struct Cover {
    /// How much of each candidate is used.
    shares: Vec<f32>,
    /// The looks that the present case had before its time ran out.
    looks: usize,
}

struct Part {
    candidate: usize,
    values: [usize; 3],
    share: f64,
    /// The change of share for each unit that the triple weighs.
    rate: f64,
}

impl Part {
    fn weight(&self, uncovered: &[f64]) -> f64 {
        self.values.iter().map(|&value| uncovered[value]).sum()
    }

    fn cover(&self, amount: f64, uncovered: &mut [f64]) {
        self.values.iter().for_each(|&value| uncovered[value] -= amount);
    }
}

impl Cover {
    pub(super) fn empty(case: &Remainder<'_>) -> Self {
        Cover { shares: vec![0.0; case.candidates().triples().len()], looks: 0 }
    }

    pub(super) fn share(&self, candidate: usize) -> f64 {
        self.shares[candidate].into()
    }

    /// Improves the cover for this case, and returns the count that closes it if one shows.
    pub(super) fn improve(&mut self, case: &Remainder<'_>, budget: Budget<'_>) -> Result<Option<Move>, Limit> {
        let part = |candidate: usize| {
            let values = case.candidates().triples()[candidate].map(|value| value as usize);
            let squared_length = values.iter().cartesian_product(values).filter(|&(&a, b)| a == b).count();
            Part { candidate, values, share: self.share(candidate), rate: OVERSHOOT / squared_length as f64 }
        };
        let mut parts = case.open().map(part).collect_vec();
        let mut uncovered = case.left().iter().map(|&left| f64::from(left)).collect_vec();
        parts.iter().for_each(|part| part.cover(part.share, &mut uncovered));
        let mut outcome = Ok(None);
        while self.looks < MOST_LOOKS {
            self.looks += 1;
            for _ in 0..SWEEPS_BETWEEN_LOOKS {
                for part in &mut parts {
                    let change = (part.rate * part.weight(&uncovered)).max(-part.share);
                    part.share += change;
                    part.cover(change, &mut uncovered);
                }
            }
            outcome = budget.check().map(|()| as_count(case, &parts, &uncovered));
            if outcome != Ok(None) || uncovered.iter().map(|gap| gap * gap).sum::<f64>() < NEARLY_COVERED {
                break;
            }
        }
        parts.iter().for_each(|part| self.shares[part.candidate] = part.share as f32);
        if outcome.is_ok() {
            self.looks = 0;
        }
        outcome
    }
}

/// Lowers all the weights alike until no triple is positive, and rounds them down on the coarsest scale
/// that leaves the items positive.
fn as_count(case: &Remainder<'_>, parts: &[Part], uncovered: &[f64]) -> Option<Move> {
    let lowering = parts.iter().map(|part| part.weight(uncovered)).fold(0.0, f64::max) / 3.0;
    let values = case.left().iter().positions(|&left| left > 0);
    let weights = values.map(|value| (value, uncovered[value] - lowering)).collect_vec();
    if weights.iter().map(|&(value, weight)| weight * f64::from(case.left()[value])).sum::<f64>() <= 1e-6 {
        return None;
    }
    let rounded = |bits: i32| {
        let whole = weights.iter().map(|&(value, weight)| (value, (weight * 2f64.powi(bits)).floor() as i64));
        Move::Count(whole.filter(|&(_, weight)| weight != 0).collect())
    };
    (4..40).step_by(2).map(rounded).find(|count| count.closes(case))
}
