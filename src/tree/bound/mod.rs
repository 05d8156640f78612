//! Lower bounds on C*, and the greatest of them.

mod fit;

use super::{BuildError, Method, Summation, build_within};
use crate::budget::Budget;
use crate::number::{Decimal, Numbers, with_integers};
use crate::tree::tuning::{BOUNDED_NUMBERS, FINE_CELLS};
pub(super) use fit::fit;

/// How a lower bound was proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// The lower bound is C* itself, found by exhaustive search.
    Search,
    /// The lower bound is C* itself, the cost of Huffman's tree.
    Huffman,
    /// Lemma 3.1's (Π+Δ)/2.
    Matching,
    /// |S|, the magnitude of the total, which every tree pays at its root.
    Root,
    /// A potential that the kernel has checked.
    Potential,
}

/// No tree costs less than `value`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LowerBound {
    pub(crate) value: Decimal,
    pub(crate) source: Source,
}

impl LowerBound {
    /// The lower bound that is known with no more work once a method has built its tree: the tree's cost if the method
    /// is exact, and otherwise the greater of |S| and `matching`, which is (Π+Δ)/2.
    pub(super) fn in_passing(numbers: &Numbers, method: Method, cost: &Decimal, matching: &Decimal) -> Self {
        let (value, source) = match method {
            Method::Optimal => (cost.clone(), Source::Search),
            Method::Huffman => (cost.clone(), Source::Huffman),
            // A lone number is its own sum, and costs nothing.
            _ => match numbers.sum().abs() {
                root if root > *matching && !cost.is_zero() => (root, Source::Root),
                _ => (matching.clone(), Source::Matching),
            },
        };
        LowerBound { value, source }
    }

    pub(crate) fn is_optimum(&self) -> bool {
        matches!(self.source, Source::Search | Source::Huffman)
    }

    /// This lower bound, improved by some more work if the list is not too long: to C* for numbers of one sign, and
    /// otherwise to a fitted potential's lower bound where that is greater.
    pub(super) fn raised(self, numbers: &Numbers) -> Self {
        if self.is_optimum() || numbers.len() > BOUNDED_NUMBERS {
            return self;
        } else if let Ok(huffman) = build_within(numbers, Method::Huffman, Budget::default()) {
            return LowerBound { value: huffman.cost, source: Source::Huffman };
        }
        let proved = with_integers!(numbers.units(), units => fit(units, FINE_CELLS).map(|fitted| fitted.bound(units)));
        match proved.map(|units| numbers.decimal(units)) {
            Ok(value) if value > self.value => LowerBound { value, source: Source::Potential },
            _ => self,
        }
    }
}

/// The greatest lower bound that is quick to prove, given a tree that was built over `numbers`.
pub(crate) fn best_bound(numbers: &Numbers, built: &Summation) -> LowerBound {
    let known = LowerBound::in_passing(numbers, built.method, &built.cost, &built.lower_bound);
    if known.value == built.cost { known } else { known.raised(numbers) }
}

impl Numbers {
    /// A lower bound on the cost of every tree over these numbers: the `best_bound` of `addtree tree --json`.
    ///
    /// It is C* itself for numbers of one sign and for short lists. Otherwise it is the greatest of |S|, the paper's
    /// (Π+Δ)/2 and the lower bound of a fitted potential.
    ///
    /// ```
    /// use addtree::{Instance, Reduction};
    ///
    /// let reduction = Reduction::new(Instance::new([4, 5, 6].repeat(20), 15)?, &Default::default());
    /// assert_eq!(reduction.numbers().best_bound()?, reduction.threshold().into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn best_bound(&self) -> Result<Decimal, BuildError> {
        let built = build_within(self, Method::Auto, Budget::default())?;
        Ok(best_bound(self, &built).value)
    }
}
