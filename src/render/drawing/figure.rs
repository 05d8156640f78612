//! A tree laid out for drawing: leaves in rows on the left, each sum one column right of its children.

use std::cmp::Reverse;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::kernel::tree::Tree;
use crate::number::{Exact, Numbers, with_integers};
use crate::reduction::Anatomy;
use crate::render::words::abridged;

/// Longer values lose their middle digits.
const LONGEST_VALUE: usize = 21;

/// One node in its place.
pub(super) struct Spot {
    /// Indices into [`Figure::spots`].
    pub(crate) children: Option<[usize; 2]>,
    pub(crate) column: usize,
    /// Whole for a leaf, and midway between its children for a sum.
    pub(crate) row: f64,
    /// The rows of the first and last leaf under it.
    pub(crate) rows: [usize; 2],
    pub(crate) value: String,
    /// In a tree over X, such as `a1+a4−H`.
    pub(crate) symbol: Option<String>,
    /// In a tree over X, such as `−H/3`, for a sum that is near a multiple of H/3 other than 0.
    pub(crate) size: Option<String>,
    /// For the root of a gadget, its number from 1.
    pub(crate) gadget: Option<usize>,
    pub(crate) costly: bool,
}

impl Spot {
    /// One or two lines.
    pub(crate) fn label(&self) -> Vec<String> {
        match (&self.symbol, &self.size, self.children) {
            (None, ..) => vec![self.value.clone()],
            (Some(symbol), _, None) => vec![format!("{symbol} = {}", self.value)],
            (Some(symbol), None, _) => vec![symbol.clone(), self.value.clone()],
            (Some(symbol), Some(size), _) => vec![symbol.clone(), format!("{} ≈ {size}", self.value)],
        }
    }
}

pub(crate) struct Figure {
    pub(crate) title: String,
    /// Children before parents, so the root is last. Empty where every number is zero.
    pub(super) spots: Vec<Spot>,
    /// Whether the costly nodes are the excess over the threshold, or only the largest.
    pub(crate) marks_excess: bool,
}

/// The fewest internal nodes that make up half of the cost.
fn largest(values: &[BigInt], inputs: usize) -> Vec<usize> {
    let mut nodes: Vec<usize> = (inputs..values.len()).collect();
    nodes.sort_by_cached_key(|&node| Reverse(values[node].abs()));
    let mut owed: BigInt = values[inputs..].iter().map(Signed::abs).sum();
    let is_needed = |&node: &usize| {
        let needed = owed.is_positive();
        owed -= values[node].abs() * 2u32;
        needed
    };
    nodes.into_iter().take_while(is_needed).collect()
}

impl Figure {
    /// Any checked tree. Where the numbers are laid out as X is, their symbols and gadgets are shown.
    pub(crate) fn new(title: String, numbers: &Numbers, tree: &Tree) -> Self {
        let units: Vec<BigInt> = with_integers!(numbers.units(), units => units.iter().map(Exact::to_big).collect());
        let anatomy = Anatomy::recognise(numbers, tree);
        let values = tree.fold(units, |a, b| a + b);
        let excess = anatomy.as_ref().and_then(Anatomy::excess);
        let marks_excess = excess.is_some();
        let mut costly = vec![false; values.len()];
        excess.unwrap_or_else(|| largest(&values, tree.inputs())).into_iter().for_each(|node| costly[node] = true);
        let gadget_roots: Vec<usize> = anatomy.iter().flat_map(Anatomy::gadgets).collect();

        // The taller child goes on top, so that subtrees of one shape look alike.
        let heights = tree.fold(vec![0; tree.inputs()], |a, b| a.max(b) + 1);
        let children = |node: usize| {
            let mut pair = tree.children(node)?;
            pair.sort_by_key(|&child| (Reverse(heights[child]), child));
            Some(pair)
        };
        let mut order = Vec::new();
        let mut pending: Vec<usize> = tree.root(numbers).into_iter().collect();
        while let Some(node) = pending.pop() {
            order.push(node);
            pending.extend(children(node).into_iter().flatten());
        }
        let mut spots: Vec<Spot> = Vec::new();
        let mut spot_of = vec![0; values.len()];
        let (mut leaves, mut gadgets) = (0.., 1..);
        for node in order.into_iter().rev() {
            let children = children(node).map(|pair| pair.map(|child| spot_of[child]));
            let (row, rows) = match children.map(|pair| pair.map(|child| &spots[child])) {
                Some([a, b]) => ((a.row + b.row) / 2.0, [a.rows[0], b.rows[1]]),
                None => leaves.next().map_or((0.0, [0; 2]), |row| (row as f64, [row; 2])),
            };
            spot_of[node] = spots.len();
            spots.push(Spot {
                children,
                column: heights[node],
                row,
                rows,
                value: abridged(numbers.decimal(values[node].clone()), LONGEST_VALUE).replace('-', "−"),
                symbol: anatomy.as_ref().map(|anatomy| anatomy.symbol(node)),
                size: anatomy
                    .as_ref()
                    .filter(|anatomy| children.is_some() && anatomy.nodes[node].class() != 0)
                    .filter(|anatomy| anatomy.is_near_its_class(node))
                    .map(|anatomy| anatomy.size(node)),
                gadget: gadget_roots.binary_search(&node).ok().and_then(|_| gadgets.next()),
                costly: costly[node],
            });
        }
        Figure { title, spots, marks_excess }
    }

    pub(crate) fn leaves(&self) -> usize {
        self.spots.len().div_ceil(2)
    }

    /// What the costly nodes are, where there are any.
    pub(crate) fn legend(&self) -> Option<&'static str> {
        let meaning =
            if self.marks_excess { "the excess over m(H+h)" } else { "the largest sums, at least half of the cost" };
        self.spots.iter().any(|spot| spot.costly).then_some(meaning)
    }
}
