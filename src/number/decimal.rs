//! Exact decimal fractions.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Sub};
use std::str::FromStr;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Literal, NumberError};

pub(crate) fn power_of_ten(exponent: u32) -> BigInt {
    BigInt::from(10).pow(exponent)
}

/// An exact decimal number of any size. It prints in full, without an exponent.
///
/// ```
/// let tiny: addtree::Decimal = "-2.50e-7".parse()?;
/// assert_eq!(tiny.to_string(), "-0.00000025");
/// # Ok::<(), addtree::NumberError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    units: BigInt,
    /// The number is `units / 10^places`. The places are as few as possible, so that equal numbers have equal fields.
    places: u32,
}

impl Decimal {
    /// `units / 10^places`.
    pub(crate) fn new(mut units: BigInt, mut places: u32) -> Self {
        // Strips the final zeros of `units`, which can be no more than its factors of two. The loop tries to strip that
        // many at once, then half as many, and so on: one at a time would take time quadratic in `places`.
        let mut most = units.trailing_zeros().map_or(places, |twos| twos.min(places.into()) as u32);
        let mut step = most;
        while most > 0 && (&units % 5u32).is_zero() {
            let (quotient, remainder) = units.div_rem(&power_of_ten(step));
            if remainder.is_zero() {
                (units, places, most) = (quotient, places - step, most - step);
            } else {
                most = step - 1;
            }
            step = most.div_ceil(2);
        }
        Decimal { units, places }
    }

    /// `units × 2^exponent`.
    pub(crate) fn binary(units: BigInt, exponent: i32) -> Self {
        let twos = units.trailing_zeros().unwrap_or(0);
        let (units, exponent) = (units >> twos, exponent + twos as i32);
        let size = exponent.unsigned_abs();
        if exponent >= 0 {
            Decimal::new(units << size, 0)
        } else {
            Decimal::new(units * BigInt::from(5).pow(size), size)
        }
    }

    /// The number of digits after the point.
    pub(crate) fn places(&self) -> u32 {
        self.places
    }

    /// `self × 10^places`, where `places` is at least [`Decimal::places`].
    pub(crate) fn units_at(&self, places: u32) -> BigInt {
        if places == self.places { self.units.clone() } else { &self.units * power_of_ten(places - self.places) }
    }

    pub(crate) fn to_integer(&self) -> Option<BigInt> {
        (self.places == 0).then(|| self.units.clone())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.units.is_zero()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.units.is_negative()
    }

    pub(crate) fn abs(&self) -> Self {
        Decimal { units: self.units.abs(), places: self.places }
    }

    pub(crate) fn half(&self) -> Self {
        Decimal::new(&self.units * 5, self.places + 1)
    }

    /// `self / divisor` for non-negative numbers, rounded to `places` digits after the point. Returns `None` if the
    /// divisor is zero.
    #[cfg(any(test, feature = "cli"))]
    pub(crate) fn ratio(&self, divisor: &Self, places: u32) -> Option<Self> {
        let (top, bottom, _) = self.aligned(divisor);
        (!bottom.is_zero()).then(|| Decimal::new((top * power_of_ten(places) * 2 + &bottom) / (bottom * 2), places))
    }

    fn aligned(&self, other: &Self) -> (BigInt, BigInt, u32) {
        let places = self.places.max(other.places);
        (self.units_at(places), other.units_at(places), places)
    }
}

macro_rules! decimal_from {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Decimal {
            fn from(value: $integer) -> Self {
                Decimal { units: value.into(), places: 0 }
            }
        }
    )*};
}
decimal_from!(i32, i64, i128, u32, u64, usize, BigInt);

impl FromStr for Decimal {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        Literal::parse(text.as_bytes()).map(Literal::into_decimal)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = self.places as usize;
        let mut digits = self.units.magnitude().to_string();
        if places > 0 {
            digits.insert_str(0, &"0".repeat((places + 1).saturating_sub(digits.len())));
            digits.insert(digits.len() - places, '.');
        }
        out.pad_integral(!self.is_negative(), "", &digits)
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.places == other.places {
            return self.units.cmp(&other.units);
        }
        let (left, right, _) = self.aligned(other);
        left.cmp(&right)
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for &Decimal {
    type Output = Decimal;

    fn add(self, other: Self) -> Decimal {
        let (left, right, places) = self.aligned(other);
        Decimal::new(left + right, places)
    }
}

impl Sub for &Decimal {
    type Output = Decimal;

    fn sub(self, other: Self) -> Decimal {
        let (left, right, places) = self.aligned(other);
        Decimal::new(left - right, places)
    }
}

impl Mul for &Decimal {
    type Output = Decimal;

    fn mul(self, other: Self) -> Decimal {
        Decimal::new(&self.units * &other.units, self.places + other.places)
    }
}

impl<'a> std::iter::Sum<&'a Decimal> for Decimal {
    fn sum<I: Iterator<Item = &'a Decimal>>(terms: I) -> Self {
        terms.fold(Decimal::default(), |sum, term| &sum + term)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn d(text: &str) -> Decimal {
        text.parse().unwrap()
    }

    #[test]
    fn exactly_the_final_zeros_are_stripped() {
        for (digits, zeros, places) in itertools::iproduct!([1, -7, 1 << 20, 625], 0..24, 0..24) {
            let stripped = zeros.min(places);
            let expected = Decimal { units: digits * power_of_ten(zeros - stripped), places: places - stripped };
            assert_eq!(Decimal::new(digits * power_of_ten(zeros), places), expected);
        }
        assert_eq!(Decimal::new(0.into(), 9999), Decimal::default());
    }

    #[test]
    fn arithmetic_is_exact() {
        assert_eq!(&d("0.1") + &d("0.2"), d("0.3"));
        assert_eq!(&d("1") - &d("1.25"), d("-0.25"));
        assert_eq!(&d("0.5") * &d("0.2"), d("0.1"));
        assert_eq!(d("3").half(), d("1.5"));
        assert!(d("0.09") < d("0.1") && d("-2") < d("-1.5"));
        assert_eq!(Decimal::binary(12.into(), -5), d("0.375"));
        assert_eq!(d("2").ratio(&d("3"), 3), Some(d("0.667")));
        assert_eq!(d("2").ratio(&d("0"), 3), None);
    }
}
