//! A tree laid out for drawing: leaves in rows on the left, each sum one column right of its children.

use std::cmp::Reverse;

use num_bigint::BigInt;
use num_traits::Signed;

use super::outline::{Entry, outline};
use super::scene::Tone;
use crate::kernel::tree::Tree;
use crate::number::{Exact, Numbers, with_integers};
use crate::reduction::Anatomy;
use crate::render::words::abridged;

/// A value with more characters than this loses its middle digits.
const LONGEST_VALUE: usize = 21;

/// One node of the tree, with its column and row in the drawing.
pub(super) struct Spot {
    /// A sum's two children, as indices into [`Figure::spots`].
    pub(crate) children: Option<[usize; 2]>,
    pub(crate) column: usize,
    /// The node's row: a whole number for a leaf, and midway between its children's rows for a sum.
    pub(crate) row: f64,
    /// The rows of the first and last leaf under it.
    pub(crate) rows: [usize; 2],
    pub(crate) value: String,
    /// In a tree over a reduction's numbers, the value in symbols, such as `a1+a4−H`.
    pub(crate) symbol: Option<String>,
    /// In a tree over a reduction's numbers, the multiple of H/3 that a sum is close to, such as `−H/3`, unless it is
    /// 0.
    pub(crate) size: Option<String>,
    /// For the root of a gadget, its number from 1.
    pub(crate) gadget: Option<usize>,
    /// What kind of number a leaf is. A sum is marked if it is costly, and otherwise plain.
    pub(crate) tone: Tone,
}

impl Spot {
    pub(crate) fn is_costly(&self) -> bool {
        self.tone == Tone::Marked
    }

    /// The text in the node's box, as one or two lines.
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
    /// The nodes, with children before their parents, so the root is last. Empty where every number is zero.
    pub(super) spots: Vec<Spot>,
    /// Whether the nodes that are drawn dark are the sums that make up the cost above the threshold. If not, they are
    /// the largest sums.
    pub(crate) marks_excess: bool,
}

/// The fewest internal nodes whose magnitudes make up at least half of the cost.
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
    /// Lays out a tree that the kernel has checked. Where the numbers are those of a reduction, in its order, their
    /// symbols and gadgets are shown too.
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
            let tone = match children {
                Some(_) if costly[node] => Tone::Marked,
                Some(_) => Tone::Plain,
                None if anatomy.as_ref().is_some_and(|anatomy| anatomy.nodes[node].slacks > 0) => Tone::Slack,
                None if values[node].is_negative() => Tone::Weight,
                None => Tone::Item,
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
                tone,
            });
        }
        Figure { title, spots, marks_excess }
    }

    pub(crate) fn leaves(&self) -> usize {
        self.spots.len().div_ceil(2)
    }

    /// The index of the root's spot, unless every number is zero.
    pub(super) fn root(&self) -> Option<usize> {
        self.spots.len().checked_sub(1)
    }

    pub(super) fn entry(&self, index: usize) -> Entry<usize> {
        let spot = &self.spots[index];
        Entry {
            label: spot.label().join(" = "),
            remark: spot.gadget.map(|number| format!("gadget {number}")),
            is_marked: spot.is_costly(),
            children: spot.children,
        }
    }

    /// The words that explain the dark nodes, if the figure has any.
    pub(crate) fn legend(&self) -> Option<&'static str> {
        let meaning =
            if self.marks_excess { "the excess over m(H+h)" } else { "the largest sums, at least half of the cost" };
        self.spots.iter().any(Spot::is_costly).then_some(meaning)
    }
}

/// The figure as an outline for a terminal, with its legend and without its title.
pub(crate) fn terminal(figure: &Figure) -> String {
    let tree = figure.root().map(|root| outline(root, &|index| figure.entry(index)));
    let legend = figure.legend().map(|legend| format!("◀ marks {legend}\n"));
    tree.into_iter().chain(legend).collect()
}
