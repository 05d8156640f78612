//! The construction of Kao and Wang, Section 2.
//!
//! From items b and bound K: W = 100(5m)²K, a = b + W, L = 3W + K, ε = 1/(400(5m)²), h = ⌊4εL⌋ and
//! H = L + h. The multiset X holds every a, m copies of −H and m copies of h.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};

use super::partition::Instance;
use crate::number::{Decimal, Numbers};

/// A constant given outright or as a multiple of the bound. It parses from `30` or `2K`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Amount {
    /// This integer.
    Fixed(BigUint),
    /// This many times K.
    TimesBound(BigUint),
}

/// A text could not be read as an [`Amount`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected a whole number that is not negative, such as 30, or a multiple of the bound, such as 2K")]
#[non_exhaustive]
pub struct AmountError;

impl FromStr for Amount {
    type Err = AmountError;

    fn from_str(text: &str) -> Result<Self, AmountError> {
        let whole = |text: &str| {
            text.parse::<Decimal>().ok().and_then(|value| value.to_integer()?.to_biguint()).ok_or(AmountError)
        };
        match text.strip_suffix(['K', 'k']) {
            Some("") => Ok(Amount::TimesBound(1u32.into())),
            Some(factor) => whole(factor).map(Amount::TimesBound),
            None => whole(text).map(Amount::Fixed),
        }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Amount::Fixed(value) => write!(out, "{value}"),
            Amount::TimesBound(factor) => write!(out, "{factor}K"),
        }
    }
}

/// Replacements for the paper's constants. The default replaces none.
///
/// A constant that is not replaced keeps the paper's value, even if the other constant is replaced.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Constants {
    /// The padding to use in place of the paper's W.
    pub padding: Option<Amount>,
    /// The slack to use in place of the paper's h.
    pub slack: Option<Amount>,
}

impl Constants {
    /// W and h for this instance.
    pub(crate) fn values_for(&self, instance: &Instance) -> (BigInt, BigInt) {
        let bound = instance.bound();
        let quarter_inverse_epsilon: BigInt = BigInt::from(5 * instance.m()).pow(2) * 100;
        let paper_padding: BigInt = &quarter_inverse_epsilon * bound;
        let paper_slack: BigInt = (&paper_padding * 3 + bound) / quarter_inverse_epsilon;
        let resolve = |amount: &Option<Amount>, paper: BigInt| match amount {
            None => paper,
            Some(Amount::Fixed(value)) => value.clone().into(),
            Some(Amount::TimesBound(factor)) => BigInt::from(factor.clone()) * bound,
        };
        (resolve(&self.padding, paper_padding), resolve(&self.slack, paper_slack))
    }
}

/// An instance of 3-PARTITION together with the instance of ADDITION TREE that it reduces to.
///
/// ```
/// use addtree::{Constants, Instance, Reduction};
///
/// let reduction = Reduction::new(Instance::new([4, 5, 6, 4, 6, 5], 15)?, &Constants::default());
/// assert_eq!(reduction.threshold().to_string(), "900210");
/// assert_eq!(reduction.numbers().len(), 10);
/// # Ok::<(), addtree::InstanceError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reduction {
    instance: Instance,
    padding: BigInt,
    slack: BigInt,
    altered: bool,
}

impl Reduction {
    /// Builds the reduction.
    pub fn new(instance: Instance, constants: &Constants) -> Self {
        let (padding, slack) = constants.values_for(&instance);
        let altered = (padding.clone(), slack.clone()) != Constants::default().values_for(&instance);
        Reduction { instance, padding, slack, altered }
    }

    /// The instance of 3-PARTITION.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// W, which is added to every item.
    pub fn padding(&self) -> &BigInt {
        &self.padding
    }

    /// L = 3W + K, the bound of the padded instance.
    pub fn padded_bound(&self) -> BigInt {
        &self.padding * 3 + self.instance.bound()
    }

    /// h, by which H exceeds L.
    pub fn slack(&self) -> &BigInt {
        &self.slack
    }

    /// H = L + h, whose negative cancels a triple.
    pub fn counterweight(&self) -> BigInt {
        self.padded_bound() + &self.slack
    }

    /// m(H + h), the cost that only yes instances attain.
    pub fn threshold(&self) -> BigInt {
        (self.counterweight() + &self.slack) * self.instance.m()
    }

    /// X: the padded items in input order, then m copies of −H, then m copies of h.
    pub fn numbers(&self) -> Numbers {
        Numbers::from_units(self.leaves(), 0)
    }

    /// Whether W or h differs from the paper's.
    pub(crate) fn is_altered(&self) -> bool {
        self.altered
    }

    /// The paper's A: each item with W added, in input order.
    pub(crate) fn padded_items(&self) -> impl Iterator<Item = BigInt> + '_ {
        self.instance.items().iter().map(|item| item + &self.padding)
    }

    /// Whether h is positive. If it is zero, its copies are left out of every tree, as all zeros are.
    pub(crate) fn has_slack(&self) -> bool {
        self.slack != BigInt::ZERO
    }

    /// X as integers, in the order of [`Reduction::numbers`].
    pub(crate) fn leaves(&self) -> Vec<BigInt> {
        self.leaves_for(self.instance.items())
    }

    /// The X of some of the items, whose number is a multiple of three, under the constants of the whole instance.
    pub(crate) fn leaves_for(&self, items: &[BigInt]) -> Vec<BigInt> {
        let copies = |value| std::iter::repeat_n(value, items.len() / 3);
        items
            .iter()
            .map(|item| item + &self.padding)
            .chain(copies(-self.counterweight()))
            .chain(copies(self.slack.clone()))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{constants, instance};

    fn figures(items: &str, constants: &Constants) -> [String; 5] {
        let r = Reduction::new(instance(items), constants);
        [r.padding().clone(), r.padded_bound(), r.slack().clone(), r.counterweight(), r.threshold()]
            .map(|value| value.to_string())
    }

    #[test]
    fn the_constants_are_the_papers() {
        let paper = Constants::default();
        assert_eq!(figures("4 5 6 4 6 5", &paper), ["150000", "450015", "45", "450060", "900210"]);
        assert_eq!(figures("6 6 6 6 7 9", &paper), ["200000", "600020", "60", "600080", "1200280"]);
        // h = 3K + ⌊K / 2500m²⌋.
        assert_eq!(figures("833 833 833", &paper)[2], "7497");
        assert_eq!(figures("833 833 834", &paper)[2], "7501");
    }

    #[test]
    fn replacing_one_constant_keeps_the_other() {
        assert_eq!(figures("4 4 4 4 7 7", &constants("2K", "")), ["30", "105", "45", "150", "390"]);
        assert_eq!(figures("4 4 4 4 7 7", &constants("", "1")), ["150000", "450015", "1", "450016", "900034"]);
        let altered = |padding, slack| Reduction::new(instance("4 5 6"), &constants(padding, slack)).is_altered();
        assert_eq!([altered("2500K", "45"), altered("K", ""), altered("", "k")], [false, true, true]);
    }

    #[test]
    fn x_is_the_padded_items_and_m_copies_of_each_constant() {
        let reduction = Reduction::new(instance("7 4 4 4 4 7"), &constants("100", "9"));
        assert_eq!(reduction.leaves(), [107, 104, 104, 104, 104, 107, -324, -324, 9, 9].map(BigInt::from));
        assert!(reduction.padded_items().eq(reduction.leaves().into_iter().take(6)));
        assert!(reduction.has_slack() && !Reduction::new(instance("4 5 6"), &constants("", "0")).has_slack());
    }

    #[test]
    fn amounts_are_whole_and_not_negative() {
        assert_eq!(["3e1", "2k"].map(|text| text.parse::<Amount>().unwrap().to_string()), ["30", "2K"]);
        for text in ["-1", "1.5", "K2", "", "2KK", "0.5K"] {
            assert_eq!(text.parse::<Amount>(), Err(AmountError));
        }
    }
}
