//! The floating-point types: rounding a number to one, adding in it, and printing it.
//!
//! A value of any of them is held as the `f64` that equals it.

use std::cmp::Ordering;
use std::fmt::Display;
use std::str::FromStr;

use half::{bf16, f16};
use num_traits::{AsPrimitive, ToPrimitive};

use crate::number::Decimal;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Precision {
    F16,
    Bf16,
    F32,
    F64,
}

/// `units / 10^places`, rounded once to a type of the standard library.
fn standard<F: FromStr + Copy + 'static>(units: &(impl ToPrimitive + Display), places: u32) -> Option<F>
where
    i64: AsPrimitive<F>,
{
    match units.to_i64() {
        Some(whole) if places == 0 => Some(whole.as_()),
        _ => format!("{units}e-{places}").parse().ok(),
    }
}

/// `units / 10^places`, rounded as if once to a 16-bit type, by way of `f32`.
///
/// Rounding twice goes wrong only if the `f32` lies exactly halfway between two 16-bit values, and the exact number
/// does not. Such an `f32` has an even last bit, and its two neighbours round to different values. In that case, moving
/// to the neighbour on the side of the exact number breaks the tie the right way.
fn halved(units: &(impl ToPrimitive + Display), places: u32, round: fn(f32) -> f64) -> Option<f64> {
    let single: f32 = standard(units, places)?;
    if single.to_bits() % 2 == 1 || round(single.next_down()) == round(single.next_up()) {
        return Some(round(single));
    }
    let exact = Decimal::new(units.to_string().parse().ok()?, places);
    Some(round(match exact.cmp(&single.try_into().ok()?) {
        Ordering::Less => single.next_down(),
        Ordering::Equal => single,
        Ordering::Greater => single.next_up(),
    }))
}

impl Precision {
    /// The bits of precision. The unit roundoff α is `2^-bits`.
    pub(crate) fn bits(self) -> u32 {
        match self {
            Precision::F16 => f16::MANTISSA_DIGITS,
            Precision::Bf16 => bf16::MANTISSA_DIGITS,
            Precision::F32 => f32::MANTISSA_DIGITS,
            Precision::F64 => f64::MANTISSA_DIGITS,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Precision::F16 => "f16",
            Precision::Bf16 => "bf16",
            Precision::F32 => "f32",
            Precision::F64 => "f64",
        }
    }

    /// α times `cost`.
    pub(super) fn roundoff_of(self, cost: &Decimal) -> Decimal {
        cost * &Decimal::binary(1.into(), -(self.bits() as i32))
    }

    /// The float nearest to `units / 10^places`, with ties to even. None on overflow.
    pub(super) fn nearest(self, units: &(impl ToPrimitive + Display), places: u32) -> Option<f64> {
        let rounded = match self {
            Precision::F16 => halved(units, places, |single| f16::from_f32(single).into()),
            Precision::Bf16 => halved(units, places, |single| bf16::from_f32(single).into()),
            Precision::F32 => standard::<f32>(units, places).map(f64::from),
            Precision::F64 => standard::<f64>(units, places),
        };
        rounded.filter(|value| value.is_finite())
    }

    pub(super) fn add(self, a: f64, b: f64) -> f64 {
        match self {
            Precision::F16 => (f16::from_f32(a as f32) + f16::from_f32(b as f32)).into(),
            Precision::Bf16 => (bf16::from_f32(a as f32) + bf16::from_f32(b as f32)).into(),
            Precision::F32 => (a as f32 + b as f32).into(),
            Precision::F64 => a + b,
        }
    }

    /// Prints a finite float with the fewest digits that read back as the same float in this precision.
    pub(super) fn shortest(self, value: f64) -> String {
        let reads_back = |text: &String| {
            let read = |decimal: Decimal| self.nearest(&decimal.units_at(decimal.places()), decimal.places());
            text.parse().ok().and_then(read) == Some(value)
        };
        let rounded = (0..f64::DIGITS as usize).map(|decimals| format!("{value:.decimals$e}")).find(reads_back);
        // Rust prints an `f64` with the fewest digits that read back too, so going through `f64` adds no digit.
        format!("{:?}", rounded.and_then(|text| text.parse().ok()).unwrap_or(value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn nearest(precision: Precision, value: &Decimal) -> Option<f64> {
        precision.nearest(&value.units_at(value.places()), value.places())
    }

    #[test]
    fn numbers_at_and_a_hair_from_a_tie_round_the_right_way() {
        type FromBits = fn(u16) -> f64;
        let types: [(Precision, FromBits, u16); 2] = [
            (Precision::F16, |bits| f16::from_bits(bits).into(), f16::MAX.to_bits()),
            (Precision::Bf16, |bits| bf16::from_bits(bits).into(), bf16::MAX.to_bits()),
        ];
        for (precision, float, largest) in types {
            for (bits, sign) in (0..largest).step_by(97).chain([largest - 1]).zip([1.0, 1.0, -1.0].into_iter().cycle())
            {
                let (low, high) = (sign * float(bits), sign * float(bits + 1));
                let tie = Decimal::try_from(low.midpoint(high)).unwrap();
                assert_eq!(nearest(precision, &tie), Some(if bits % 2 == 0 { low } else { high }));
                // Far less than a step of f64, about one step of f32, and several.
                for share in ["1e-30", "7e-8", "2e-7", "1e-5"] {
                    let hair = &tie * &share.parse().unwrap();
                    assert_eq!(nearest(precision, &(&tie - &hair)), Some(low));
                    assert_eq!(nearest(precision, &(&tie + &hair)), Some(high));
                }
            }
        }
    }

    #[test]
    fn overflow_begins_half_a_step_past_the_largest_float() {
        let rounded = |precision, text: &str| nearest(precision, &text.parse().unwrap());
        assert_eq!(rounded(Precision::F16, "65519.99999999999999999"), Some(65504.0));
        assert_eq!(rounded(Precision::F16, "65520"), None);
        assert_eq!(rounded(Precision::Bf16, "-3.39e38"), Some(bf16::MIN.into()));
        assert_eq!([rounded(Precision::Bf16, "3.4e38"), rounded(Precision::Bf16, "1e99")], [None; 2]);
    }

    #[test]
    fn each_type_adds_with_its_own_digits() {
        for precision in [Precision::F16, Precision::Bf16, Precision::F32, Precision::F64] {
            let first_gap = 2f64.powi(precision.bits() as i32);
            assert_eq!(precision.add(first_gap - 2.0, 1.0), first_gap - 1.0);
            assert_eq!([1.0, 3.0].map(|small| precision.add(first_gap, small)), [first_gap, first_gap + 4.0]);
        }
    }

    #[test]
    fn a_float_prints_in_the_digits_that_its_type_needs() {
        let printed =
            |precision: Precision, text: &str| precision.shortest(nearest(precision, &text.parse().unwrap()).unwrap());
        assert_eq!(
            ["0.1", "3.14159", "2047", "0"].map(|x| printed(Precision::F16, x)),
            ["0.1", "3.14", "2047.0", "0.0"]
        );
        assert_eq!(["-1.01", "1e30"].map(|x| printed(Precision::Bf16, x)), ["-1.01", "1e30"]);
        assert_eq!(printed(Precision::F32, "0.123456789"), "0.12345679");
    }
}
