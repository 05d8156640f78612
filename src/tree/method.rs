//! The methods by name, and the one way from a list of numbers to a checked tree.

use std::fmt;

use num_bigint::BigInt;

use super::grouped::Weight;
use super::summands::Summands;
use super::tuning::{AUTO_STEPS, PARALLEL_NUMBERS, REFINED_NUMBERS};
use super::{Builder, greedy, grouped, huffman, matching, optimal, refined};
use crate::budget::{Budget, Defect, Halt, Limit, Limits};
use crate::kernel::tree::Tree;
use crate::number::{Decimal, Exact, Numbers, with_integers};

/// A way of ordering a sum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Picks a method: `Huffman` for numbers of one sign, and `Optimal` if the search is short. Otherwise it takes the
    /// cheaper tree of `Matching` and `Refined`, with `Greedy` in place of `Refined` on long lists.
    #[default]
    Auto,
    /// Exhaustive search.
    Optimal,
    /// The paper's Algorithms 1 and 2: at most 2(⌈log₂(n−1)⌉+1)·C*.
    Matching,
    /// Optimal, for numbers of one sign.
    Huffman,
    /// The paper's Algorithm 3 as printed, over groups of 2^t numbers. `None` takes the t of its Corollary 3.5. This
    /// method has no guarantee.
    GroupedMax(Option<u32>),
    /// Algorithm 3 with groups weighted by their sums: at most C* + t·|S|.
    Grouped(Option<u32>),
    /// Always adds the two numbers whose sum is smallest in magnitude.
    Greedy,
    /// Pairwise summation in input order.
    Balanced,
    /// Left to right.
    Sequential,
    /// `Greedy`'s tree, improved by local search. It is seeded, so the same on every run.
    Refined,
}

impl Method {
    #[cfg(any(test, feature = "cli"))]
    pub(crate) fn all(t: Option<u32>) -> [Method; 10] {
        use Method::*;
        [Auto, Optimal, Matching, Huffman, GroupedMax(t), Grouped(t), Greedy, Refined, Balanced, Sequential]
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Method::Auto => "auto",
            Method::Optimal => "optimal",
            Method::Matching => "matching",
            Method::Huffman => "huffman",
            Method::GroupedMax(_) => "grouped-max",
            Method::Grouped(_) => "grouped",
            Method::Greedy => "greedy",
            Method::Refined => "refined",
            Method::Balanced => "balanced",
            Method::Sequential => "sequential",
        }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn t(self) -> Option<u32> {
        if let Method::GroupedMax(t) | Method::Grouped(t) = self { t } else { None }
    }

    pub(super) fn needs_one_sign(self) -> bool {
        matches!(self, Method::Huffman | Method::GroupedMax(_) | Method::Grouped(_))
    }
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// A tree that has passed its checker.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summation {
    /// The method that made the tree. It is never `Auto`, and a grouped method has the t that was used.
    pub method: Method,
    /// The order of summation.
    pub tree: Tree,
    /// The tree's cost: the sum of the magnitudes of its partial sums.
    pub cost: Decimal,
    /// The lower bound (Π+Δ)/2 of the paper's Lemma 3.1. [`Numbers::best_bound`] is often greater.
    pub lower_bound: Decimal,
}

/// Why no tree was built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The list is empty.
    #[error("there are no numbers to add")]
    Empty,
    /// This method needs numbers of one sign.
    #[error(
        "{0} needs numbers of one sign, and these have both; the methods auto, matching and greedy take mixed signs"
    )]
    MixedSigns(Method),
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// The tree failed its checker.
    #[error(transparent)]
    Defect(#[from] Defect),
}

impl From<Halt> for BuildError {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Limit(limit) => limit.into(),
            Halt::Defect(defect) => defect.into(),
        }
    }
}

/// Builds an addition tree over `numbers` and prices it exactly.
///
/// ```
/// use addtree::{Limits, Method, Numbers, build_tree};
///
/// let numbers = Numbers::new([45, 13, 12, 16, 9, 5])?;
/// let best = build_tree(&numbers, Method::Huffman, &Limits::default())?;
/// assert_eq!(best.cost.to_string(), "224");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn build_tree(numbers: &Numbers, method: Method, limits: &Limits) -> Result<Summation, BuildError> {
    build_within(numbers, method, Budget::start(limits))
}

pub(crate) fn build_within(numbers: &Numbers, method: Method, budget: Budget<'_>) -> Result<Summation, BuildError> {
    with_integers!(numbers.units(), units => summation(numbers, &Summands::new(units), method, budget))
}

pub(super) fn summation<T: Exact>(
    numbers: &Numbers,
    summands: &Summands<'_, T>,
    method: Method,
    budget: Budget<'_>,
) -> Result<Summation, BuildError> {
    if numbers.is_empty() {
        return Err(BuildError::Empty);
    }
    if method.needs_one_sign() && !summands.one_sign {
        return Err(BuildError::MixedSigns(method));
    }
    let (build, bound) = (|| priced(summands, method, budget), || matching::pi_plus_delta(summands));
    let (built, pi_plus_delta) = if summands.count < PARALLEL_NUMBERS {
        (build(), bound())
    } else {
        // The tree and the lower bound may both need the sorted numbers, and sorting uses every thread. So the sort
        // comes first, and then neither waits for the other.
        if !summands.one_sign {
            summands.sorted();
        }
        rayon::join(build, bound)
    };
    let (method, tree, cost) = built?;
    let lower_bound = numbers.decimal(pi_plus_delta).half();
    Ok(Summation { method, tree, cost: numbers.decimal(cost), lower_bound })
}

/// The tree of `Method::Auto`, as [`priced`] gives it.
fn automatic<T: Exact>(summands: &Summands<'_, T>, budget: Budget<'_>) -> Result<(Method, Tree, BigInt), Halt> {
    if summands.one_sign && budget.limits.search.is_none() {
        budget.comment(|| "auto: huffman, because it is optimal for numbers of one sign".into());
        return priced(summands, Method::Huffman, budget);
    }
    if optimal::is_worth_searching(summands, AUTO_STEPS, &budget.limits) {
        budget.comment(|| "auto: optimal, because an exact search is short or was asked for".into());
        return priced(summands, Method::Optimal, budget);
    }
    let rival = if summands.count <= REFINED_NUMBERS { Method::Refined } else { Method::Greedy };
    budget.comment(|| format!("auto: the cheaper of matching and {rival}, because an exact search could be long"));
    let (matching, rival) = (priced(summands, Method::Matching, budget)?, priced(summands, rival, budget)?);
    Ok(if rival.2 < matching.2 { rival } else { matching })
}

/// The method that made the tree, the tree, and its cost in the units of the numbers.
fn priced<T: Exact>(
    summands: &Summands<'_, T>,
    mut method: Method,
    budget: Budget<'_>,
) -> Result<(Method, Tree, BigInt), Halt> {
    let mut builder = Builder::new(summands.values.len());
    let default_t = grouped::default_t(summands.count);
    match &mut method {
        Method::Auto => return automatic(summands, budget),
        Method::Refined => {
            let (_, greedy, greedy_cost) = priced(summands, Method::Greedy, budget)?;
            let tree = refined::improve(summands, &greedy, budget)?;
            let cost = tree.price(summands.values).map_err(Defect::new)?;
            return Ok(if cost < greedy_cost { (method, tree, cost) } else { (method, greedy, greedy_cost) });
        }
        Method::Optimal => return optimal::build(summands, budget).map(|(tree, cost)| (method, tree, cost)),
        Method::Matching => matching::build(summands, &mut builder),
        Method::Huffman => huffman::build(summands, &mut builder),
        Method::GroupedMax(t) => grouped::build(summands, *t.get_or_insert(default_t), Weight::Largest, &mut builder),
        Method::Grouped(t) => grouped::build(summands, *t.get_or_insert(default_t), Weight::Sum, &mut builder),
        Method::Greedy => greedy::build(summands, &mut builder, budget)?,
        Method::Balanced => _ = builder.balanced(&mut summands.leaves().collect::<Vec<_>>()),
        Method::Sequential => _ = builder.sequential(summands.leaves()),
    }
    let tree = builder.finish();
    let cost = tree.price(summands.values).map_err(Defect::new)?;
    Ok((method, tree, cost))
}
