//! A number as written: `-12`, `0.10`, `2.5e-7`. Parsing is exact and allocates only past 63 bits.

use num_bigint::BigInt;

use super::{Decimal, power_of_ten};

const MAX_DIGITS: usize = 10_000;
const MAX_EXPONENT: i64 = 10_000;

/// Why text or a list is not accepted as numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// Not of the form `-12.5e3`.
    #[error("is not a number")]
    Syntax,
    /// NaN or an infinity.
    #[error("is not a finite number")]
    NotFinite,
    /// Too many digits in one number.
    #[error("is past the limit of {MAX_DIGITS} digits")]
    Digits,
    /// An exponent too far from zero.
    #[error("has an exponent past the limit of ±{MAX_EXPONENT}")]
    Exponent,
    /// Too many numbers in one list.
    #[error("is past the limit of {} numbers", super::list::MAX_COUNT)]
    Count,
    /// Too many digits in one list, once its numbers share a scale.
    #[error("is past the limit of {} digits in all, once its numbers share a scale", super::list::MAX_TOTAL_DIGITS)]
    Width,
}

/// `mantissa × 10^exponent`. The mantissa has no trailing zero where the exponent is negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Literal {
    Small(i64, i16),
    Big(BigInt, i16),
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

fn parse_exponent(text: &[u8]) -> Result<i64, NumberError> {
    let [b'e' | b'E', signed @ ..] = text else {
        return if text.is_empty() { Ok(0) } else { Err(NumberError::Syntax) };
    };
    let (negative, unsigned) = split_sign(signed);
    let (digits @ [_, ..], []) = split_digits(unsigned) else {
        return Err(NumberError::Syntax);
    };
    let size = digits.iter().fold(0, |size, digit| (size * 10 + i64::from(digit - b'0')).min(MAX_EXPONENT + 1));
    if size > MAX_EXPONENT {
        return Err(NumberError::Exponent);
    }
    Ok(if negative { -size } else { size })
}

impl Literal {
    pub(crate) fn parse(text: &[u8]) -> Result<Self, NumberError> {
        let (negative, unsigned) = split_sign(text);
        let (mut whole, rest) = split_digits(unsigned);
        let (mut fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), split_digits);
        if whole.is_empty() && fraction.is_empty() {
            let special =
                ["nan", "inf", "infinity", "∞"].iter().any(|name| unsigned.eq_ignore_ascii_case(name.as_bytes()));
            return Err(if special { NumberError::NotFinite } else { NumberError::Syntax });
        }
        let mut exponent = parse_exponent(rest)?;
        if whole.len() + fraction.len() > MAX_DIGITS {
            return Err(NumberError::Digits);
        }
        while let [kept @ .., b'0'] = fraction {
            fraction = kept;
        }
        exponent -= fraction.len() as i64;
        while exponent < 0
            && fraction.is_empty()
            && let [kept @ .., b'0'] = whole
        {
            whole = kept;
            exponent += 1;
        }
        // The limits on digits and on the written exponent keep `exponent` within ±20,000, so it fits an `i16`.
        let exponent = exponent as i16;
        let mut digits = whole.iter().chain(fraction).map(|digit| digit - b'0');
        let small = digits.clone().try_fold(0i64, |value, digit| value.checked_mul(10)?.checked_add(digit.into()));
        Ok(match small {
            Some(0) => Literal::Small(0, 0),
            Some(value) => Literal::Small(if negative { -value } else { value }, exponent),
            None => {
                let sign = if negative { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
                let digits: Vec<u8> = digits.by_ref().collect();
                Literal::Big(BigInt::from_radix_be(sign, &digits, 10).ok_or(NumberError::Syntax)?, exponent)
            }
        })
    }

    /// `mantissa × 2^exponent`, exactly.
    pub(crate) fn binary(mantissa: BigInt, exponent: i64) -> Result<Self, NumberError> {
        if exponent.abs() > MAX_EXPONENT {
            return Err(NumberError::Exponent);
        }
        let value = Decimal::binary(mantissa, exponent as i32);
        Ok(Literal::new(value.units_at(value.places()), -(value.places() as i16)))
    }

    /// `i64::MIN` counts as big, so that a small mantissa can always be negated.
    fn new(mantissa: BigInt, exponent: i16) -> Self {
        match i64::try_from(&mantissa) {
            Ok(small) if small != i64::MIN => Literal::Small(small, exponent),
            _ => Literal::Big(mantissa, exponent),
        }
    }

    pub(crate) fn integer(value: i128) -> Self {
        match i64::try_from(value) {
            Ok(small) if small != i64::MIN => Literal::Small(small, 0),
            _ => Literal::Big(value.into(), 0),
        }
    }

    pub(crate) fn into_decimal(self) -> Decimal {
        let (mantissa, exponent) = match self {
            Literal::Small(mantissa, exponent) => (mantissa.into(), exponent),
            Literal::Big(mantissa, exponent) => (mantissa, exponent),
        };
        let size = exponent.unsigned_abs().into();
        if exponent > 0 { Decimal::new(mantissa * power_of_ten(size), 0) } else { Decimal::new(mantissa, size) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<String, NumberError> {
        Literal::parse(text.as_bytes()).map(|literal| literal.into_decimal().to_string())
    }

    #[test]
    fn spellings_read_exactly() {
        for (text, value) in [
            ("0.10", "0.1"),
            ("-2.5e-7", "-0.00000025"),
            ("+3.", "3"),
            (".5", "0.5"),
            ("-0", "0"),
            ("0e-9", "0"),
            ("1200e-2", "12"),
            ("1.5E+3", "1500"),
            ("-9223372036854775808", "-9223372036854775808"),
            ("9.999999999999999999e+00", "9.999999999999999999"),
        ] {
            assert_eq!(read(text).unwrap(), value);
        }
    }

    #[test]
    fn everything_else_is_refused_with_its_cause() {
        for text in ["", "-", ".", "e5", "1e", "1e+", "1.2.3", "0x10", "1_000", "--1", "1-", "5%"] {
            assert_eq!(read(text), Err(NumberError::Syntax), "{text}");
        }
        assert_eq!(read("-Inf"), Err(NumberError::NotFinite));
        assert_eq!(read("1e99999999999999999999999"), Err(NumberError::Exponent));
        assert_eq!(read(&"1".repeat(10_001)), Err(NumberError::Digits));
        assert_eq!(read("1e10000").unwrap().len(), 10_001);
    }
}
