//! The closest that fractions of the open triples come to covering the items, by least squares.
//!
//! Call what a cover leaves of a value, over the number of its triples, that value's *gap*. If the best cover leaves
//! any gaps, they are the weights of a counting refutation: no triple weighs more than 0, or more of it would improve
//! the cover, while the items weigh as much as the cover's error. If it leaves none, no count exists (Farkas's lemma).
//!
//! A sweep sets each triple's share in turn to what is best for it alone. Each sweep also repeats most of the last
//! one's change (Nesterov's momentum), for as long as the error falls. Nothing here is trusted.

use itertools::{Itertools, izip};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::kernel::partition::{Move, Remainder};
use crate::partition::tuning::refuting::SWEEPS_PER_STEP;
use crate::partition::tuning::ticks::SWEEP_CANDIDATE;

/// How much of one open candidate the cover uses.
#[derive(Clone, Copy)]
pub(super) struct Portion {
    candidate: u32,
    values: [u32; 3],
    pub(super) share: f64,
    /// The share before the last sweep.
    earlier_share: f64,
    /// The change of share that takes 1 off the sum of the three gaps.
    rate: f64,
}

impl Portion {
    pub(super) fn values(&self) -> [usize; 3] {
        self.values.map(|value| value as usize)
    }
}

pub(super) struct Cover {
    /// In a shuffled order, since neighbours that share a value would wait for each other's arithmetic.
    portions: Vec<Portion>,
    /// For each value, how much one copy counts in its gap. A value in many triples would otherwise hold them all back.
    scales: Vec<f64>,
    gaps: Vec<f64>,
    earlier_gaps: Vec<f64>,
    /// The sum over the values of the gap times the copies that are not covered.
    error: f64,
    sweeps: usize,
    /// The sweeps since the error last rose.
    gaining_sweeps: f64,
}

/// What a few more sweeps came to.
pub(super) enum Fit {
    /// These weights, of those values whose weight is not 0, close the case.
    Refuted(Vec<(usize, i64)>),
    /// The cover is as good as was asked, or its sweeps are used up.
    NoCount,
    Improving,
}

impl Cover {
    /// The bytes that a cover takes for each open candidate.
    pub(super) const BYTES_PER_CANDIDATE: usize = size_of::<Portion>();

    /// The cover that uses nothing yet.
    pub(super) fn new(case: &Remainder<'_>) -> Self {
        let open = case.open().map(|candidate| (candidate as u32, case.candidates().triples()[candidate]));
        let unused = |(candidate, values)| Portion { candidate, values, share: 0.0, earlier_share: 0.0, rate: 0.0 };
        let mut portions = open.map(unused).collect_vec();
        portions.shuffle(&mut ChaCha8Rng::seed_from_u64(0));
        let mut triples = vec![0u32; case.left().len()];
        portions.iter().flat_map(Portion::values).for_each(|value| triples[value] += 1);
        let scales = triples.into_iter().map(|triples| 1.0 / f64::from(triples.max(1))).collect_vec();
        for portion in &mut portions {
            let values = portion.values();
            let copies = |value: usize| values.iter().filter(|&&other| other == value).count() as f64;
            portion.rate = 1.0 / values.iter().map(|&value| copies(value) * scales[value]).sum::<f64>();
        }
        Cover::of(case, portions, scales)
    }

    /// This cover as the start for a smaller case.
    pub(super) fn within(&self, case: &Remainder<'_>) -> Self {
        let open = self.portions.iter().filter(|portion| case.is_open(portion.candidate as usize));
        Cover::of(case, open.copied().collect(), self.scales.clone())
    }

    fn of(case: &Remainder<'_>, portions: Vec<Portion>, scales: Vec<f64>) -> Self {
        let mut gaps = izip!(case.left(), &scales).map(|(&left, scale)| f64::from(left) * scale).collect_vec();
        for portion in &portions {
            portion.values().into_iter().for_each(|value| gaps[value] -= portion.share * scales[value]);
        }
        let earlier_gaps = gaps.clone();
        Cover { portions, scales, gaps, earlier_gaps, error: f64::INFINITY, sweeps: 0, gaining_sweeps: 0.0 }
    }

    pub(super) fn portions(&self) -> &[Portion] {
        &self.portions
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.portions[..]) + 3 * size_of_val(&self.gaps[..])
    }

    /// The ticks of one call of [`Cover::improve`]. Looking for a count costs about two sweeps.
    pub(super) fn ticks(&self) -> u64 {
        SWEEP_CANDIDATE * ((SWEEPS_PER_STEP + 2) * (self.portions.len() + self.gaps.len() / 3 + 1)) as u64
    }

    /// Makes a few sweeps, and then looks for a count. `case` is the one that the cover was made for.
    pub(super) fn improve(&mut self, case: &Remainder<'_>, (least_error, most_sweeps): (f64, usize)) -> Fit {
        for _ in 0..SWEEPS_PER_STEP {
            self.sweep();
            if self.error < least_error {
                return Fit::NoCount;
            }
        }
        match self.as_count(case) {
            Some(weights) => Fit::Refuted(weights),
            None if self.sweeps >= most_sweeps => Fit::NoCount,
            None => Fit::Improving,
        }
    }

    fn sweep(&mut self) {
        let momentum = self.gaining_sweeps / (self.gaining_sweeps + 3.0);
        let (gaps, scales) = (&mut self.gaps[..], &self.scales[..]);
        for (gap, earlier) in izip!(&mut *gaps, &mut self.earlier_gaps) {
            (*gap, *earlier) = (*gap + momentum * (*gap - *earlier), *gap);
        }
        for portion in &mut self.portions {
            let [a, b, c] = [portion.values[0] as usize, portion.values[1] as usize, portion.values[2] as usize];
            let carried = portion.share + momentum * (portion.share - portion.earlier_share);
            let change = (portion.rate * (gaps[a] + gaps[b] + gaps[c])).max(-carried);
            (portion.share, portion.earlier_share) = (carried + change, portion.share);
            gaps[a] -= change * scales[a];
            gaps[b] -= change * scales[b];
            gaps[c] -= change * scales[c];
        }
        let error = izip!(&*gaps, scales).map(|(gap, scale)| gap * gap / scale).sum();
        self.gaining_sweeps = if error > self.error { 0.0 } else { self.gaining_sweeps + 1.0 };
        (self.error, self.sweeps) = (error, self.sweeps + 1);
    }

    /// Takes the gaps as weights, and lowers those of each triple that is still positive. If the items stay positive,
    /// the weights are rounded down, which makes no triple heavier, on the coarsest scale that the checker accepts.
    fn as_count(&self, case: &Remainder<'_>) -> Option<Vec<(usize, i64)>> {
        let mut weights = self.gaps.clone();
        for [a, b, c] in self.portions.iter().map(Portion::values) {
            let lowering = (weights[a] + weights[b] + weights[c]).max(0.0) / 3.0;
            weights[a] -= lowering;
            weights[b] -= lowering;
            weights[c] -= lowering;
        }
        let left = || case.left().iter().enumerate().filter(|(_, copies)| **copies > 0);
        if left().map(|(value, &copies)| weights[value] * f64::from(copies)).sum::<f64>() <= 0.0 {
            return None;
        }
        let largest = left().map(|(value, _)| weights[value].abs()).fold(0.0, f64::max);
        let rounded = |bits: i32| {
            let scale = f64::from(1 << bits) / largest;
            let whole = left().map(|(value, _)| (value, (weights[value] * scale).floor() as i64));
            whole.filter(|&(_, weight)| weight != 0).collect_vec()
        };
        (2..=30).step_by(2).map(rounded).find(|weights| Move::Count(weights.clone()).closes(case))
    }
}
