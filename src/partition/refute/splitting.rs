//! Chooses the value on which to split a case that no count closes.
//!
//! The triples that the cover uses tie the values into groups. A hard core among easy triples shows as a small group
//! that is covered only by fractions, and a split anywhere else would double the work and settle nothing. So the
//! choice weighs the size of a value's group as well as the work of its own cases.

use itertools::Itertools;

use super::cover::{Cover, Portion};
use crate::kernel::partition::Remainder;
use crate::partition::tuning::refuting::{HALVING_CLOSURES, IN_USE, UNSETTLED, UNUSED_WORK};

/// The value whose cases look the least work, or None where no item is left.
pub(super) fn best_split(case: &Remainder<'_>, cover: &Cover, blame: &[u32]) -> Option<usize> {
    let (work, sizes) = (work_of_cases(case.left(), cover.portions()), group_sizes(case.left(), cover.portions()));
    let score = |value: usize| work[value] * sizes[value] / (1.0 + f64::from(blame[value])).sqrt();
    let scores = case.left().iter().positions(|&copies| copies > 0).map(|value| (score(value), value));
    scores.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, value)| value)
}

/// For each value, a guess at the work of all its cases. A case is less work if taking its triple closes many others,
/// and if the cover makes little use of that triple.
fn work_of_cases(left: &[u32], portions: &[Portion]) -> Vec<f64> {
    let mut triples_per_copy = vec![0.0; left.len()];
    portions.iter().flat_map(Portion::values).for_each(|value| triples_per_copy[value] += 1.0 / f64::from(left[value]));
    let mut work = vec![0.0; left.len()];
    for portion in portions {
        let closed: f64 = portion.values().iter().map(|&value| triples_per_copy[value]).sum();
        let guess = (UNUSED_WORK + portion.share.min(1.0)) / (1.0 + closed / HALVING_CLOSURES);
        portion.values().into_iter().dedup().for_each(|value| work[value] += guess);
    }
    work
}

/// For each value, the number of items in its group. A group that whole triples cover is no obstacle, so it counts as
/// larger than any other.
fn group_sizes(left: &[u32], portions: &[Portion]) -> Vec<f64> {
    let mut groups = Groups((0..left.len()).collect());
    let mut fractions = vec![0.0; left.len()];
    for portion in portions.iter().filter(|portion| portion.share > IN_USE) {
        let [a, b, c] = portion.values();
        groups.join(a, b);
        groups.join(a, c);
        let fraction = (portion.share - portion.share.round()).abs();
        portion.values().into_iter().dedup().for_each(|value| fractions[value] += fraction);
    }
    let leaders = (0..left.len()).map(|value| groups.leader(value)).collect_vec();
    let (mut sizes, mut is_unsettled) = (vec![0.0; left.len()], vec![false; left.len()]);
    for (value, &leader) in leaders.iter().enumerate() {
        sizes[leader] += f64::from(left[value]);
        is_unsettled[leader] |= fractions[value] > UNSETTLED;
    }
    let beyond_any = 2.0 * sizes.iter().sum::<f64>();
    leaders.into_iter().map(|leader| if is_unsettled[leader] { sizes[leader] } else { beyond_any }).collect()
}

/// Disjoint sets of values. Each value points towards the leader of its set.
struct Groups(Vec<usize>);

impl Groups {
    fn leader(&mut self, mut value: usize) -> usize {
        while self.0[value] != value {
            self.0[value] = self.0[self.0[value]];
            value = self.0[value];
        }
        value
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.leader(a), self.leader(b));
        self.0[b] = a;
    }
}
