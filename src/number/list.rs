//! Lists of exact numbers, held as integers on one decimal scale.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Decimal, Exact, Integers, Literal, NumberError, Total, power_of_ten, with_integers};

pub(super) const MAX_COUNT: usize = 100_000_000;
pub(super) const MAX_TOTAL_DIGITS: u64 = 2_000_000_000;

/// A list of exact numbers to be summed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numbers {
    /// The numbers times `10^places`. Their type holds the sum of all the magnitudes, and so any node of any tree.
    units: Integers,
    places: u32,
}

fn check_size(count: usize, widest_digits: u64) -> Result<(), NumberError> {
    if count > MAX_COUNT {
        Err(NumberError::Count)
    } else if (count as u64).saturating_mul(widest_digits) > MAX_TOTAL_DIGITS {
        Err(NumberError::Width)
    } else {
        Ok(())
    }
}

/// At least as many decimal digits as a number of this many bits has.
fn digits_in(bits: u64) -> u64 {
    bits * 31 / 100 + 1
}

/// Checks that a list of `count` numbers is within the limits, if each is as wide as the widest of `values`.
pub(crate) fn check_width(count: usize, values: &[Decimal]) -> Result<(), NumberError> {
    let places = values.iter().map(Decimal::places).max().unwrap_or(0);
    let digits =
        |value: &Decimal| digits_in(value.units_at(value.places()).bits()) + u64::from(places - value.places());
    check_size(count, values.iter().map(digits).max().unwrap_or(0))
}

impl Numbers {
    /// Collects integers or [`Decimal`]s.
    pub fn new(values: impl IntoIterator<Item = impl Into<Decimal>>) -> Result<Self, NumberError> {
        let values: Vec<Decimal> = values.into_iter().map(Into::into).collect();
        check_width(values.len(), &values)?;
        let places = values.iter().map(Decimal::places).max().unwrap_or(0);
        Ok(Numbers::from_units(values.iter().map(|value| value.units_at(places)).collect(), places))
    }

    /// Reads each text as one number, as a reader of input would.
    #[cfg(test)]
    pub(crate) fn parse<'a>(texts: impl IntoIterator<Item = &'a str>) -> Result<Self, NumberError> {
        let mut column = Column::default();
        texts.into_iter().try_for_each(|text| column.push(Literal::parse(text.as_bytes())?))?;
        column.finish()
    }

    pub(crate) fn from_units(units: Vec<BigInt>, places: u32) -> Self {
        let reach = units.iter().map(Signed::abs).sum();
        Numbers { units: Integers::fitting(units, &reach), places }
    }

    /// How many numbers there are, zeros included.
    pub fn len(&self) -> usize {
        with_integers!(&self.units, units => units.len())
    }

    /// Whether the list has no numbers.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The numbers, in order.
    pub fn iter(&self) -> impl Iterator<Item = Decimal> + '_ {
        (0..self.len()).map(|position| self.get(position))
    }

    /// The exact sum.
    pub fn sum(&self) -> Decimal {
        self.decimal(with_integers!(&self.units, units => Total::of(units.iter().cloned())))
    }

    pub(crate) fn get(&self, position: usize) -> Decimal {
        self.decimal(with_integers!(&self.units, units => units[position].to_big()))
    }

    pub(crate) fn zeros(&self) -> usize {
        with_integers!(&self.units, units => units.iter().filter(|unit| unit.is_zero()).count())
    }

    pub(crate) fn units(&self) -> &Integers {
        &self.units
    }

    #[cfg(feature = "cli")]
    pub(crate) fn places(&self) -> u32 {
        self.places
    }

    /// The number that `units` stands for on this list's scale.
    pub(crate) fn decimal(&self, units: BigInt) -> Decimal {
        Decimal::new(units, self.places)
    }
}

/// Literals as they are read, ten bytes each, before their common scale is known.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Column {
    mantissas: Vec<i64>,
    exponents: Vec<i16>,
    /// The mantissas that need more than 63 bits, each with its position. `mantissas` holds a zero at those positions.
    big: Vec<(usize, BigInt)>,
}

impl Column {
    pub(crate) fn len(&self) -> usize {
        self.mantissas.len()
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, literal: Literal) -> Result<(), NumberError> {
        check_size(self.len() + 1, 0)?;
        let (mantissa, exponent) = match literal {
            Literal::Small(mantissa, exponent) => (mantissa, exponent),
            Literal::Big(mantissa, exponent) => {
                self.big.push((self.len(), mantissa));
                (0, exponent)
            }
        };
        self.mantissas.push(mantissa);
        self.exponents.push(exponent);
        Ok(())
    }

    pub(crate) fn get(&self, position: usize) -> Decimal {
        let exponent = self.exponents[position];
        match self.big.binary_search_by_key(&position, |(position, _)| *position) {
            Ok(at) => Literal::Big(self.big[at].1.clone(), exponent),
            Err(_) => Literal::Small(self.mantissas[position], exponent),
        }
        .into_decimal()
    }

    pub(crate) fn negate(&mut self, position: usize) {
        match self.big.binary_search_by_key(&position, |(position, _)| *position) {
            Ok(at) => self.big[at].1 *= -1,
            Err(_) => self.mantissas[position] *= -1,
        }
    }

    pub(crate) fn remove_first(&mut self, count: usize) {
        self.mantissas.drain(..count);
        self.exponents.drain(..count);
        self.big.retain(|(position, _)| *position >= count);
        self.big.iter_mut().for_each(|(position, _)| *position -= count);
    }

    pub(crate) fn append(&mut self, other: Column) -> Result<(), NumberError> {
        let before = self.len();
        check_size(before + other.len(), 0)?;
        self.big.extend(other.big.into_iter().map(|(position, mantissa)| (before + position, mantissa)));
        self.mantissas.extend(other.mantissas);
        self.exponents.extend(other.exponents);
        Ok(())
    }

    /// Brings the numbers to one scale, in the narrowest type that holds the sum of their magnitudes.
    pub(crate) fn finish(self) -> Result<Numbers, NumberError> {
        let (low, high) = self.exponents.iter().fold((0, 0), |(low, high), &e| (e.min(low), e.max(high)));
        let places = u32::from(low.unsigned_abs());
        let fits = |reach: BigInt, bits: u64| reach.bits() <= bits;
        if low == high
            && self.big.is_empty()
            && fits(Total::of(self.mantissas.iter().map(|m| m.abs())), Integers::WORD_BITS)
        {
            return Ok(Numbers { units: Integers::Word(self.mantissas), places });
        }
        let lift = |position: usize| (i32::from(self.exponents[position]) - i32::from(low)) as u32;
        if let Some(wide) = self.widened(lift) {
            let reach = Total::of(wide.iter().map(|unit| unit.abs()));
            if fits(reach.clone(), Integers::WORD_BITS) {
                return Ok(Numbers {
                    units: Integers::Word(wide.into_iter().map(|unit| unit as i64).collect()),
                    places,
                });
            } else if fits(reach, Integers::WIDE_BITS) {
                return Ok(Numbers { units: Integers::Wide(wide), places });
            }
        }
        let longest = self.big.iter().map(|(_, mantissa)| mantissa.bits()).max().unwrap_or(63);
        check_size(self.len(), digits_in(longest) + (i32::from(high) - i32::from(low)) as u64)?;
        let mut units: Vec<BigInt> = self.mantissas.iter().map(|&mantissa| mantissa.into()).collect();
        for (position, mantissa) in &self.big {
            units[*position] = mantissa.clone();
        }
        let mut powers = HashMap::new();
        for (position, unit) in units.iter_mut().enumerate() {
            *unit *= &*powers.entry(lift(position)).or_insert_with_key(|&lift| power_of_ten(lift));
        }
        Ok(Numbers::from_units(units, places))
    }

    /// Every mantissa times `10^lift`, if each has a magnitude that fits an `i128`.
    fn widened(&self, lift: impl Fn(usize) -> u32) -> Option<Vec<i128>> {
        let powers: Vec<i128> = (0..=38).map(|exponent| 10i128.pow(exponent)).collect();
        let scaled = |position: usize, mantissa: i128| match mantissa {
            0 => Some(0),
            _ => mantissa.checked_mul(*powers.get(lift(position) as usize)?).filter(|&unit| unit != i128::MIN),
        };
        let small = self.mantissas.iter().enumerate();
        let mut units: Vec<i128> =
            small.map(|(position, &mantissa)| scaled(position, mantissa.into())).collect::<Option<_>>()?;
        for (position, mantissa) in &self.big {
            units[*position] = scaled(*position, mantissa.try_into().ok()?)?;
        }
        Some(units)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn column(texts: &[String]) -> Result<Numbers, NumberError> {
        Numbers::parse(texts.iter().map(String::as_str))
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(512))]
        #[test]
        fn the_word_paths_agree_with_big_integers(
            texts in prop::collection::vec("-?[0-9]{1,22}(\\.[0-9]{0,6})?(e-?[12]?[0-9])?", 0..5),
        ) {
            let plain = Numbers::new(texts.iter().map(|text| text.parse::<Decimal>().unwrap()));
            prop_assert_eq!(column(&texts), plain);
        }
    }

    #[test]
    fn one_tiny_number_cannot_blow_up_a_long_list() {
        let mut texts = vec!["1e9000".to_string(); 200_000];
        texts.push("1e-9000".into());
        assert_eq!(column(&texts), Err(NumberError::Width));
    }
}
