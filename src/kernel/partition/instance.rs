//! A valid instance: 3m integers strictly between K/4 and K/2 that sum to mK.
//!
//! Decimals are multiplied by the least power of ten that makes them whole. Items outside the bounds are
//! then all raised by c = max(0, K − 4·min + 1, 2·max − K + 1), and K by 3c. Each triple gains 3c, so
//! the partitions into triples stay the same.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::number::{Decimal, power_of_ten};

/// An instance of 3-PARTITION, scaled to integers and shifted into K/4 < b < K/2 where it needs to be.
///
/// ```
/// let instance = addtree::Instance::new([1, 2, 1, 1, 2, 1], 4)?;
/// assert_eq!(instance.shift().to_string(), "1");
/// assert_eq!(instance.bound().to_string(), "7");
/// # Ok::<(), addtree::InstanceError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    items: Vec<BigInt>,
    bound: BigInt,
    places: u32,
    shift: BigInt,
}

/// Why some numbers are no instance of 3-PARTITION.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InstanceError {
    /// There are this many items, which is not 3m for a positive m.
    #[error("{}", count_message(*.0))]
    Count(usize),
    /// The items do not sum to mK.
    #[error("the items sum to {sum}, but m*K is {needed}")]
    Sum {
        /// The sum of the items.
        sum: Decimal,
        /// m times the stated bound.
        needed: Decimal,
    },
    /// No bound was stated, and the sum does not divide into m equal parts.
    #[error("the items sum to {sum}, which does not divide into m = {m} equal triples")]
    Indivisible {
        /// The sum of the items.
        sum: Decimal,
        /// The number of triples, which is a third of the number of items.
        m: usize,
    },
}

fn count_message(count: usize) -> String {
    match count {
        0 => "there are no items".into(),
        _ => format!(
            "{count} {} is no multiple of 3: 3-PARTITION splits 3m items into m triples, and is not the problem of \
             three equal subsets",
            if count == 1 { "item" } else { "items" }
        ),
    }
}

impl Instance {
    /// The instance with these items, integers or [`Decimal`]s, whose triples must each sum to `bound`.
    pub fn new(
        items: impl IntoIterator<Item = impl Into<Decimal>>,
        bound: impl Into<Decimal>,
    ) -> Result<Self, InstanceError> {
        Instance::normalised(items.into_iter().map(Into::into).collect(), Some(bound.into()))
    }

    /// The instance with these items, whose bound is their sum divided by m.
    pub fn from_items(items: impl IntoIterator<Item = impl Into<Decimal>>) -> Result<Self, InstanceError> {
        Instance::normalised(items.into_iter().map(Into::into).collect(), None)
    }

    fn normalised(items: Vec<Decimal>, bound: Option<Decimal>) -> Result<Self, InstanceError> {
        if items.is_empty() || !items.len().is_multiple_of(3) {
            return Err(InstanceError::Count(items.len()));
        }
        let m = items.len() / 3;
        let places = items.iter().chain(&bound).map(Decimal::places).max().unwrap_or(0);
        let mut items: Vec<BigInt> = items.iter().map(|item| item.units_at(places)).collect();
        let sum: BigInt = items.iter().sum();
        let bound = match bound.map(|bound| bound.units_at(places)) {
            Some(bound) if &bound * m == sum => bound,
            Some(bound) => {
                return Err(InstanceError::Sum {
                    sum: Decimal::new(sum, places),
                    needed: Decimal::new(bound * m, places),
                });
            }
            None if sum.is_multiple_of(&m.into()) => sum / m,
            None => return Err(InstanceError::Indivisible { sum: Decimal::new(sum, places), m }),
        };
        let (least, most) =
            items.iter().fold((&items[0], &items[0]), |(least, most), item| (least.min(item), most.max(item)));
        let shift = BigInt::ZERO.max(&bound - least * 4 + 1).max(most * 2 - &bound + 1);
        items.iter_mut().for_each(|item| *item += &shift);
        Ok(Instance { items, bound: bound + &shift * 3, places, shift })
    }

    /// The number of triples.
    pub fn m(&self) -> usize {
        self.items.len() / 3
    }

    /// The items in input order, after scaling and shifting.
    pub fn items(&self) -> &[BigInt] {
        &self.items
    }

    /// K, after scaling and shifting.
    pub fn bound(&self) -> &BigInt {
        &self.bound
    }

    /// The power of ten by which the input was multiplied.
    pub fn scale(&self) -> BigInt {
        power_of_ten(self.places)
    }

    /// What was added to each item after scaling.
    pub fn shift(&self) -> &BigInt {
        &self.shift
    }

    pub(crate) fn smallest(&self) -> &BigInt {
        self.items.iter().fold(&self.items[0], Ord::min)
    }

    pub(crate) fn largest(&self) -> &BigInt {
        self.items.iter().fold(&self.items[0], Ord::max)
    }

    pub(crate) fn is_shifted(&self) -> bool {
        self.shift != BigInt::ZERO
    }

    #[cfg(any(test, feature = "cli"))]
    pub(crate) fn is_as_given(&self) -> bool {
        self.places == 0 && self.shift == BigInt::ZERO
    }

    /// Undoes the scaling and shifting of an item, to give it as it stood in the input.
    pub(crate) fn as_given(&self, item: &BigInt) -> Decimal {
        Decimal::new(item - &self.shift, self.places)
    }

    pub(crate) fn given_items(&self) -> impl ExactSizeIterator<Item = Decimal> + '_ {
        self.items.iter().map(|item| self.as_given(item))
    }

    pub(crate) fn given_bound(&self) -> Decimal {
        Decimal::new(&self.bound - &self.shift * 3, self.places)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{instance, instances, seeded};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(200))]
        #[test]
        fn the_shift_is_the_least_that_restores_the_bounds(instance in instances(4)) {
            let within = |less: i32| {
                instance.items().iter().all(|item| {
                    let (item, bound) = (item - less, instance.bound() - 3 * less);
                    &item * 4 > bound && &item * 2 < bound
                })
            };
            prop_assert!(within(0) && (*instance.shift() == BigInt::ZERO || !within(1)));
            prop_assert_eq!(instance.is_shifted(), instance.given_bound() != instance.bound().clone().into());
            prop_assert_eq!(Instance::new(instance.given_items(), instance.given_bound()), Ok(instance));
        }
    }

    #[test]
    fn decimals_take_the_least_scale() {
        let scaled = instance("36.60 26.8 36.6 43.0 26.3 30.7");
        assert_eq!((scaled.scale(), scaled.bound().clone()), (10.into(), 1000.into()));
        assert_eq!(scaled.given_bound().to_string(), "100");
    }

    #[test]
    fn counts_and_sums_are_checked() {
        assert_eq!(Instance::from_items([1, 2]), Err(InstanceError::Count(2)));
        assert_eq!(Instance::from_items([0; 0]), Err(InstanceError::Count(0)));
        assert_eq!(
            Instance::new([4, 5, 6, 4, 6, 5], 14),
            Err(InstanceError::Sum { sum: 30.into(), needed: 28.into() })
        );
        assert_eq!(Instance::from_items([4, 5, 6, 4, 6, 6]), Err(InstanceError::Indivisible { sum: 31.into(), m: 2 }));
    }

    #[test]
    fn an_instance_is_as_given_only_without_scale_and_shift() {
        assert_eq!(["4 5 6", "0.4 0.5 0.6", "1 1 2"].map(|items| instance(items).is_as_given()), [true, false, false]);
        assert_eq!(*instance("1 1 2").shift(), 1.into());
    }

    #[test]
    fn a_wrong_count_is_explained() {
        assert_eq!(InstanceError::Count(0).to_string(), "there are no items");
        assert!(InstanceError::Count(1).to_string().starts_with("1 item is no multiple of 3"));
    }
}
