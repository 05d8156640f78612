//! The table's size and steps, which are known before it is filled, and the size of block that takes the fewest steps.
//!
//! Only speed and refusals depend on these estimates; the cost that is found never does.

use super::kernel::VECTOR_BITS;
use crate::budget::{Limit, Limits};
use crate::number::Integers;
use crate::tree::tuning::{MAX_BLOCK_BITS, MOVE_STEPS, SCALAR_STEPS};

/// `states`, `steps` and `bytes` are logarithms to base 10, since a refused table may have 10^(10^6) entries.
pub(in crate::tree::optimal) struct Plan {
    pub(in crate::tree::optimal) block_bits: usize,
    numbers: usize,
    states: f64,
    steps: f64,
    bytes: f64,
}

fn scientific(logarithm: f64) -> String {
    match logarithm {
        ..6.0 => format!("{:.0}", 10f64.powf(logarithm)),
        _ => format!("{:.1}e{}", 10f64.powf(logarithm.fract()), logarithm.trunc()),
    }
}

impl Plan {
    /// `counts` are the multiplicities of the distinct values, and `bits` the width of a cost.
    pub(super) fn new(counts: impl Iterator<Item = usize>, bits: u64) -> Self {
        let mut counts: Vec<usize> = counts.collect();
        counts.sort_unstable();
        let numbers: usize = counts.iter().sum();
        let blocked =
            (VECTOR_BITS..=MAX_BLOCK_BITS.min(numbers)).map(|block_bits| Plan::with_blocks(&counts, block_bits, bits));
        blocked
            .fold(Plan::with_blocks(&counts, 0, bits), |best, plan| if plan.steps < best.steps { plan } else { best })
    }

    /// The plan in which `block_bits` numbers, taken from the start of the ascending `counts`, make up a block.
    fn with_blocks(counts: &[usize], block_bits: usize, bits: u64) -> Self {
        let (mut blocks, mut splits, mut singles) = (0.0, 0.0, block_bits);
        for run in counts.chunk_by(|a, b| a == b) {
            let mut add = |count: usize, times: usize| {
                let count = count as f64;
                blocks += (count + 1.0).log10() * times as f64;
                splits += ((count + 1.0) * (count + 2.0) / 2.0).log10() * times as f64;
            };
            let touched = singles.div_ceil(run[0]).min(run.len());
            let taken = singles.min(touched * run[0]);
            add(touched * run[0] - taken, 1);
            add(run[0], run.len() - touched);
            singles -= taken;
        }
        let (scalar, bytes) = match bits {
            _ if bits <= Integers::WORD_BITS => (SCALAR_STEPS, 8.0),
            _ if bits <= Integers::WIDE_BITS => (2.0 * SCALAR_STEPS, 16.0),
            _ => (SCALAR_STEPS * (10 + bits / 64) as f64, (64 + bits / 8) as f64),
        };
        let vector = if block_bits > 0 && bits <= Integers::WORD_BITS { 1.0 } else { scalar };
        let (size, pairs) = (2f64.powi(block_bits as i32), 3f64.powi(block_bits as i32));
        let per_split = (pairs * vector + size + MOVE_STEPS) / 2.0 + 10f64.powf(blocks - splits) * pairs * scalar;
        Plan {
            block_bits,
            numbers: counts.iter().sum(),
            states: blocks + size.log10(),
            steps: splits + per_split.log10(),
            bytes: blocks + (size * bytes + 8.0).log10(),
        }
    }

    pub(in crate::tree::optimal) fn steps(&self) -> f64 {
        10f64.powf(self.steps)
    }

    /// The steps in a few characters, however many they are.
    pub(in crate::tree::optimal) fn steps_in_words(&self) -> String {
        scientific(self.steps)
    }

    pub(in crate::tree::optimal) fn check(&self, limits: &Limits) -> Result<(), Limit> {
        let mebibytes = (self.bytes - 20.0 * 2f64.log10()).max(0.0);
        let mut passed = Vec::new();
        if self.steps() > limits.max_steps as f64 {
            passed.push(format!("{:e} steps", limits.max_steps));
        }
        if mebibytes > (limits.max_memory_mib as f64).log10() {
            passed.push(format!("{} MiB", limits.max_memory_mib));
        }
        if passed.is_empty() {
            return Ok(());
        }
        Err(Limit::Search(format!(
            "over {} numbers has {} sub-multisets, and needs about {} steps and {} MiB, above the limit of {}",
            self.numbers,
            scientific(self.states),
            scientific(self.steps),
            scientific(mebibytes),
            passed.join(" and "),
        )))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reduction(m: usize, bits: u64) -> Plan {
        Plan::new(std::iter::repeat_n(1, 3 * m).chain([m, m]), bits)
    }

    #[test]
    fn the_default_limits_admit_m_6_in_words_and_m_5_in_big_integers() {
        let limits = Limits::default();
        assert!(reduction(6, 40).check(&limits).is_ok() && reduction(5, 300).check(&limits).is_ok());
        assert!(reduction(7, 40).check(&limits).is_err() && reduction(6, 300).check(&limits).is_err());
    }

    #[test]
    fn a_refusal_gives_the_size_and_the_limits() {
        let message = Plan::new(std::iter::repeat_n(1, 40), 30).check(&Limits::default()).unwrap_err().to_string();
        assert!(message.contains("40 numbers has 1.1e12 sub-multisets"), "{message}");
        assert!(message.contains("8.4e6 MiB, above the limit of 1e12 steps and 2048 MiB"), "{message}");
    }

    #[test]
    fn blocks_are_used_only_where_values_are_rare() {
        assert_eq!(Plan::new([100, 100].into_iter(), 30).block_bits, 0);
        assert!(reduction(5, 40).block_bits >= VECTOR_BITS);
        assert_eq!(scientific(Plan::with_blocks(&[1, 2, 2, 9], 4, 30).states), "320");
    }
}
