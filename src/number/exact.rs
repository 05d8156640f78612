//! One interface over `i64`, `i128` and `BigInt`, and the rule that picks among them.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

/// An integer type for exact arithmetic. Code that uses it must have shown, through [`Integers::fitting`], that no
/// result overflows.
pub(crate) trait Exact: Signed + Ord + Clone + Send + Sync + Into<BigInt> {
    fn plus(&self, other: &Self) -> Self;

    fn add_to(&self, total: &mut Total);

    fn to_big(&self) -> BigInt {
        self.clone().into()
    }

    /// Lowers `self` to `a + b` where that is less. `scratch` spares big integers an allocation.
    #[inline]
    fn relax(&mut self, a: &Self, b: &Self, _scratch: &mut Self) {
        *self = a.plus(b).min(self.clone());
    }
}

macro_rules! exact_word {
    ($($word:ty),*) => {$(
        impl Exact for $word {
            #[inline]
            fn plus(&self, other: &Self) -> Self {
                self + other
            }

            #[inline]
            fn add_to(&self, total: &mut Total) {
                total.add(i128::from(*self));
            }
        }
    )*};
}
exact_word!(i64, i128);

impl Exact for BigInt {
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn add_to(&self, total: &mut Total) {
        total.spilled += self;
    }

    fn relax(&mut self, a: &Self, b: &Self, scratch: &mut Self) {
        if a < self && b < self {
            scratch.clone_from(a);
            *scratch += b;
            if scratch < self {
                std::mem::swap(self, scratch);
            }
        }
    }
}

/// A running sum of any size that stays in a machine word while it can.
#[derive(Default)]
pub(crate) struct Total {
    word: i128,
    spilled: BigInt,
}

impl Total {
    #[inline]
    fn add(&mut self, value: i128) {
        match self.word.checked_add(value) {
            Some(sum) => self.word = sum,
            None => self.spilled += value,
        }
    }

    pub(crate) fn of<T: Exact>(values: impl IntoIterator<Item = T>) -> BigInt {
        let mut total = Total::default();
        values.into_iter().for_each(|value| value.add_to(&mut total));
        total.spilled + total.word
    }
}

/// Integers in the narrowest type that holds every value computed from them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Integers {
    Word(Vec<i64>),
    Wide(Vec<i128>),
    Big(Vec<BigInt>),
}

impl Integers {
    /// Values of up to this many bits go in an `i64`, which then has room for the sum of any two of them.
    pub(crate) const WORD_BITS: u64 = 61;
    /// Values of up to this many bits go in an `i128`, which likewise has room for the sum of any two.
    pub(crate) const WIDE_BITS: u64 = 125;

    /// Stores `values` in the narrowest type that holds `reach`, which must be at least the magnitude of everything
    /// that will be computed from them.
    pub(crate) fn fitting(values: Vec<BigInt>, reach: &BigInt) -> Self {
        let narrow = match reach.bits() {
            bits if bits <= Self::WORD_BITS => {
                values.iter().map(BigInt::to_i64).collect::<Option<_>>().map(Integers::Word)
            }
            bits if bits <= Self::WIDE_BITS => {
                values.iter().map(BigInt::to_i128).collect::<Option<_>>().map(Integers::Wide)
            }
            _ => None,
        };
        narrow.unwrap_or(Integers::Big(values))
    }
}

/// Evaluates an expression that is generic over [`Exact`] on the vector inside an [`Integers`].
macro_rules! with_integers {
    ($integers:expr, $values:pat => $body:expr) => {
        match $integers {
            $crate::number::Integers::Word($values) => $body,
            $crate::number::Integers::Wide($values) => $body,
            $crate::number::Integers::Big($values) => $body,
        }
    };
}
pub(crate) use with_integers;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_total_survives_overflow_of_its_word() {
        assert_eq!(Total::of([i128::MAX, i128::MAX, 5]), BigInt::from(i128::MAX) * 2 + 5);
    }

    #[test]
    fn the_width_follows_the_reach() {
        let pick = |bits: u32| Integers::fitting(vec![1.into()], &((BigInt::from(1) << bits) - 1));
        assert!(matches!(pick(61), Integers::Word(_)));
        assert!(matches!(pick(62), Integers::Wide(_)));
        assert!(matches!(pick(125), Integers::Wide(_)));
        assert!(matches!(pick(126), Integers::Big(_)));
    }
}
