//! One round of the pruned search: the cheapest tree, if any costs at most a ceiling.
//!
//! Where the numbers sum to zero, many sets of them may do so too, and listing every union of such sets would take too
//! long. Nor are the unions needed: a subtree that sums to zero can be moved to the root, where adding it costs
//! nothing, and the cost of its old parent is saved. So some optimal tree is a sum of *pieces*, each of which sums to
//! zero and has no other node that does. Only pieces are listed, and the tree is a split of the numbers into them.
//! Where the total is not zero this would be wrong: with 5, −5 and 7, adding the zero to the 7 costs 7.

use itertools::{Itertools, izip};
use num_bigint::BigInt;

use super::Problem;
use super::cover::{Cover, Piece};
use super::grid::{Grid, Wide, largest_value};
use super::meter::{Meter, Stop};
use super::prices::Prices;
use super::subtrees::{Shape, Space, Subtree};
use crate::kernel::tree::Tree;
use crate::number::Integers;
use crate::tree::Builder;
use crate::tree::tuning::{BIG_SLOWNESS, ENTRY_BYTES};

/// The best tree that costs at most `ceiling`, and the cost that the search found for it. The caller has proved that no
/// tree costs less than `floor`.
pub(super) fn cheapest(
    problem: &Problem,
    [floor, ceiling]: [&BigInt; 2],
    meter: &mut Meter<'_>,
) -> Result<Option<(Tree, BigInt)>, Stop> {
    let waste_at = |cost: &BigInt| cost * problem.potential.scale() - &problem.scaled_bound;
    let (least, gap) = (waste_at(floor), waste_at(ceiling));
    // The largest number that the search computes is one value of the grid plus two wastes within the gap.
    let bits = (largest_value(&problem.potential, &problem.reach) + &gap * 2u32).bits();
    let found = if bits <= Integers::WIDE_BITS {
        meter.slowness = 1;
        least_waste::<i128>(problem, [least, gap], ENTRY_BYTES, meter)
    } else {
        meter.slowness = BIG_SLOWNESS + bits / 256;
        least_waste::<BigInt>(problem, [least, gap], 2 * ENTRY_BYTES + bits as usize / 2, meter)
    }?;
    Ok(found.map(|(tree, waste)| (tree, (waste + &problem.scaled_bound) / problem.potential.scale())))
}

/// The tree of least waste, if that waste is at most `gap`. The caller has proved that no tree wastes less than
/// `least`.
fn least_waste<T: Wide>(
    problem: &Problem,
    [least, gap]: [BigInt; 2],
    entry_bytes: usize,
    meter: &mut Meter<'_>,
) -> Result<Option<(Tree, BigInt)>, Stop> {
    let grid = Grid::<T>::new(&problem.potential, &problem.reach);
    let layout = &problem.layout;
    let space =
        Space { grid: &grid, layout, gap: T::of(gap.clone()), zero_is_final: problem.sums_to_zero, entry_bytes };
    let places = problem.distinct.iter().map(|(value, _)| grid.place(value)).collect();
    let entries = space.subtrees(places, problem.count, meter)?;
    let found = if problem.sums_to_zero {
        best_split(problem, &entries, [least, gap], entry_bytes, meter)?
    } else {
        let whole = entries.iter().rposition(|entry| entry.bag == layout.whole);
        whole.map(|whole| (vec![whole], entries[whole].waste.to_big()))
    };
    Ok(found.map(|(roots, waste)| (read_tree(problem, &entries, roots), waste)))
}

/// The pieces that together have the least waste within `gap`, and that waste.
fn best_split<T: Wide>(
    problem: &Problem,
    entries: &[Subtree<T>],
    [least, mut gap]: [BigInt; 2],
    entry_bytes: usize,
    meter: &mut Meter<'_>,
) -> Result<Option<(Vec<usize>, BigInt)>, Stop> {
    // Adding two pieces has the waste −φ(0), and there is one such addition for each piece but the first.
    let joint = -&problem.reach * problem.potential.height(0);
    let zeros: Vec<usize> = entries.iter().positions(|subtree| subtree.sum.is_zero()).collect();
    // A piece's prices and its row in their linear program take about as much memory as two more entries.
    let held_bytes = (entries.len() + 2 * zeros.len()) * entry_bytes;
    meter.hold(held_bytes)?;
    let (bags, wastes): (Vec<_>, _) =
        zeros.iter().map(|&entry| (entries[entry].bag, entries[entry].waste.to_big() + &joint)).unzip();
    // Costs are whole, so a cheaper tree has less waste by at least the scale.
    let step = problem.potential.scale();
    let Prices { fixed, prices, .. } = Prices::new(&problem.layout, &bags, (-joint, wastes), [&gap, &step], meter)?;
    let allowance = &gap - &fixed;
    let affordable = izip!(zeros, &bags, prices).filter(|(_, _, price)| *price <= allowance);
    let pieces: Vec<_> = affordable.map(|(entry, &bag, price)| Piece { bag, price: T::of(price), entry }).collect();
    let mut by_price: Vec<&Piece<T>> = pieces.iter().collect();
    by_price.sort_by_key(|piece| &piece.price);

    let mut cover = Cover::new(&problem.layout, entry_bytes, held_bytes);
    let mut best = None;
    while gap >= least && gap >= fixed {
        let Some(split) = cover.split(problem.layout.whole, T::of(&gap - &fixed), &by_price, meter)? else { break };
        let waste = split.iter().map(|piece| piece.price.to_big()).sum::<BigInt>() + &fixed;
        gap = &waste - &step;
        best = Some((split.iter().map(|piece| piece.entry).collect(), waste));
    }
    Ok(best)
}

/// The tree that adds up the entries whose indices are `pending`.
fn read_tree<T>(problem: &Problem, entries: &[Subtree<T>], mut pending: Vec<usize>) -> Tree {
    let mut preorder = Vec::new();
    while let Some(entry) = pending.pop() {
        preorder.push(entries[entry].shape);
        if let Shape::Sum(left, right) = entries[entry].shape {
            pending.extend([right as usize, left as usize]);
        }
    }
    let mut unused: Vec<_> = problem.distinct.iter().map(|(_, leaves)| leaves.iter().copied()).collect();
    let mut builder = Builder::new(problem.values.len());
    let mut nodes = Vec::new();
    for shape in preorder.into_iter().rev() {
        let node = match shape {
            Shape::Leaf(value) => unused[value as usize].next(),
            Shape::Sum(..) => builder.sequential(nodes.pop().into_iter().chain(nodes.pop())),
        };
        nodes.extend(node);
    }
    builder.balanced(&mut nodes);
    builder.finish()
}
