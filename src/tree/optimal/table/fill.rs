//! Fills the table of least costs, and reads an optimal tree back out of it.
//!
//! A sub-multiset's place in the table is a mixed-radix number (see `radix`). Its lowest digits stand for one number
//! each, and pick an entry within a *block*; the other digits pick the block. A block depends only on blocks with
//! fewer numbers, so those of one size are filled in parallel.

use num_bigint::BigInt;
use rayon::prelude::*;

use super::kernel::Kernel;
use super::radix::Radix;
use crate::budget::{Budget, Defect, Halt, Limit};
use crate::number::Exact;
use crate::tree::Builder;
use crate::tree::tuning::{BATCH_ENTRIES, PARALLEL_ENTRIES};

struct Table<'a, T> {
    /// For each digit, the number whose copies it counts.
    values: &'a [T],
    /// More than any cost, so it stands for "no tree yet".
    ceiling: &'a T,
    block_bits: usize,
    blocks: Radix,
    /// The sum of each subset of the numbers inside a block.
    inner_sums: Vec<T>,
    costs: Vec<T>,
}

/// The sum of the sub-multiset with these digits.
fn sum_of<T: Exact>(digits: impl Iterator<Item = usize>, values: &[T]) -> T {
    let terms = digits.zip(values).flat_map(|(count, value)| std::iter::repeat_n(value, count));
    terms.fold(T::zero(), |sum, value| sum.plus(value))
}

impl<T: Exact> Table<'_, T> {
    fn block(&self, index: usize) -> &[T] {
        &self.costs[index << self.block_bits..(index + 1) << self.block_bits]
    }

    /// Computes block `index` into `best`, which arrives filled with the ceiling.
    fn fill_block(&self, index: usize, best: &mut [T], kernel: Kernel<T>) {
        let mut scratch = T::zero();
        for part in self.blocks.splits(index) {
            match best {
                [only] => only.relax(&self.costs[part], &self.costs[index - part], &mut scratch),
                _ => kernel(best, self.block(part), self.block(index - part)),
            }
        }
        // What remains are the splits with one part inside block 0, and so the other in this block.
        let outer_count: usize = self.blocks.digits(index).sum();
        let outer_sum = sum_of(self.blocks.digits(index), &self.values[self.block_bits..]);
        for set in 0..best.len() {
            let mut least = best[set].clone();
            let inner = if index == 0 { &*best } else { self.block(0) };
            let mut part = set;
            while part != 0 {
                least.relax(&inner[part], &best[set - part], &mut scratch);
                part = (part - 1) & set;
            }
            best[set] = match outer_count + set.count_ones() as usize {
                1 => T::zero(),
                // The empty set has no split, so it keeps the ceiling and is never a part.
                _ => least.plus(&outer_sum.plus(&self.inner_sums[set]).abs()),
            };
        }
    }

    fn fill(&mut self, kernel: Kernel<T>, budget: Budget<'_>) -> Result<(), Limit> {
        let size = 1 << self.block_bits;
        let work = |blocks: &Radix, index: usize| blocks.digits(index).map(|digit| (digit + 1) as f64).product::<f64>();
        let mut levels: Vec<Vec<usize>> = vec![Vec::new(); self.blocks.digits(self.blocks.size - 1).sum::<usize>() + 1];
        (0..self.blocks.size).for_each(|index| levels[self.blocks.digits(index).sum::<usize>()].push(index));
        let total: f64 =
            self.blocks.digits(self.blocks.size - 1).map(|count| ((count + 1) * (count + 2) / 2) as f64).product();
        let mut done = 0.0;
        for batch in levels.iter().flat_map(|level| level.chunks(BATCH_ENTRIES / size)) {
            let mut fresh = vec![self.ceiling.clone(); batch.len() * size];
            let fill =
                |(best, &index): (&mut [T], &usize)| budget.check().map(|()| self.fill_block(index, best, kernel));
            if self.costs.len() < PARALLEL_ENTRIES {
                fresh.chunks_mut(size).zip(batch).try_for_each(fill)?;
            } else {
                fresh.par_chunks_mut(size).zip(batch).try_for_each(fill)?;
            }
            for (block, &index) in fresh.chunks_mut(size).zip(batch) {
                self.costs[index * size..][..size].swap_with_slice(block);
                done += work(&self.blocks, index);
            }
            budget.report("exhaustive search", Some(done / total));
        }
        Ok(())
    }

    /// Finds again, from the top down, a split that attains each cost; then joins from the bottom up.
    fn read_tree(&self, mut leaves: Vec<Vec<u32>>, builder: &mut Builder) -> Option<()> {
        let states = Radix::new(leaves.iter().map(Vec::len).collect());
        let mut pending = vec![states.size - 1];
        // The nodes in preorder: `Some(digit)` for a leaf, and `None` for an addition.
        let mut preorder = Vec::new();
        while let Some(state) = pending.pop() {
            if states.digits(state).sum::<usize>() == 1 {
                preorder.push(states.digits(state).position(|digit| digit == 1));
                continue;
            }
            let node = sum_of(states.digits(state), self.values).abs();
            let attains =
                |&part: &usize| self.costs[part].plus(&self.costs[state - part]).plus(&node) == self.costs[state];
            let part = states.splits(state).find(attains)?;
            preorder.push(None);
            pending.extend([state - part, part]);
        }
        let mut subtrees = Vec::new();
        for step in preorder.into_iter().rev() {
            let node = match step {
                Some(digit) => leaves[digit].pop()?,
                None => builder.join(subtrees.pop()?, subtrees.pop()?),
            };
            subtrees.push(node);
        }
        Some(())
    }
}

/// Returns C* and builds a tree of that cost. Digit i stands for the inputs `leaves[i]`, each equal to
/// `values[i]`; one more value follows, the ceiling, which no cost reaches.
pub(super) fn solve<T: Exact>(
    values: &[T],
    leaves: Vec<Vec<u32>>,
    block_bits: usize,
    kernel: Kernel<T>,
    builder: &mut Builder,
    budget: Budget<'_>,
) -> Result<BigInt, Halt> {
    if leaves.is_empty() {
        return Ok(BigInt::ZERO);
    }
    let inner = Radix::new(vec![1; block_bits]);
    let blocks = Radix::new(leaves[block_bits..].iter().map(Vec::len).collect());
    let mut costs = Vec::new();
    costs
        .try_reserve_exact(blocks.size * inner.size)
        .map_err(|_| Limit::Search("needs more memory than there is".into()))?;
    costs.resize(blocks.size * inner.size, T::zero());
    let inner_sums = (0..inner.size).map(|set| sum_of(inner.digits(set), values)).collect();
    let mut table = Table { values, ceiling: &values[leaves.len()], block_bits, blocks, inner_sums, costs };
    table.fill(kernel, budget)?;
    table.read_tree(leaves, builder).ok_or_else(|| Defect::new("no split attains a cost in the search table"))?;
    Ok(table.costs[table.costs.len() - 1].to_big())
}
