//! One number as programming languages spell it: `1.5f`, `10_000u64`, `0x1.8p+0`, `0.15D+01`.

use num_bigint::BigInt;

use super::split_sign;
use crate::number::{Literal, NumberError};

/// The suffixes that give a number's type in Rust, C, Java, R, JavaScript and Fortran. The first that matches is taken,
/// so `ull` comes before `l`.
const SUFFIXES: [&str; 23] = [
    "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "ull", "ul",
    "ll", "l", "u", "f", "d", "n", "_dp",
];
const MAX_HEXADECIMAL_DIGITS: usize = 1000;

/// Whether the text is NaN or an infinity as C libraries, NumPy or Julia write them: `1.#INF`, `-nan(ind)`, `np.nan`,
/// `Inf32`.
pub(super) fn is_not_finite(text: &str) -> bool {
    let text = split_sign(text).1.to_ascii_lowercase();
    let names = ["np.nan", "np.inf", "nan32", "inf32"];
    names.contains(&text.as_str()) || ["1.#", "nan("].iter().any(|start| text.starts_with(start))
}

/// Whether the text can only be a number, since it has a point or a signed exponent. `3d` could be a label.
pub(super) fn is_unmistakable(text: &str) -> bool {
    is_not_finite(text) || split_sign(text).1.contains(['.', '+', '-']) || text.contains("0x") && text.contains('p')
}

/// Reads a hexadecimal number such as `0x1f` or `0x1.8p+0`. `text` is what follows the `0x`.
fn hexadecimal(sign: &str, text: &str) -> Result<Literal, NumberError> {
    let (digits, exponent) = match text.split_once('p') {
        Some((digits, exponent)) => (digits, exponent.strip_suffix(['f', 'd', 'l']).unwrap_or(exponent)),
        None if !text.contains('.') => (text, "0"),
        None => return Err(NumberError::Syntax),
    };
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let digits = format!("{whole}{fraction}");
    if digits.len() > MAX_HEXADECIMAL_DIGITS || !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return Err(NumberError::Syntax);
    }
    let mantissa = BigInt::parse_bytes(format!("{sign}{digits}").as_bytes(), 16).ok_or(NumberError::Syntax)?;
    let exponent: i32 = exponent.parse().map_err(|_| NumberError::Syntax)?;
    Literal::binary(mantissa, i64::from(exponent) - 4 * fraction.len() as i64)
}

/// Underscores may stand between digits. `1.5_8` is refused: it is 1.5 in Fortran, and 1.58 in Python.
fn without_underscores(text: &str) -> Option<String> {
    let is_digit = |c: char| c.is_ascii_digit();
    let between_digits =
        |(at, _): (usize, &str)| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit);
    let is_kind = text.contains('.') && ["_4", "_8", "_16"].iter().any(|kind| text.ends_with(kind));
    (text.match_indices('_').all(between_digits) && !is_kind).then(|| text.replace('_', ""))
}

pub(super) fn parse(text: &str) -> Result<Literal, NumberError> {
    let (sign, unsigned) = split_sign(text);
    if is_not_finite(text) {
        return Err(NumberError::NotFinite);
    } else if !unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
        return Err(NumberError::Syntax);
    }
    let unsigned = unsigned.to_ascii_lowercase();
    if let Some(digits) = unsigned.strip_prefix("0x") {
        return hexadecimal(sign, digits);
    }
    let bare = SUFFIXES.iter().find_map(|suffix| unsigned.strip_suffix(suffix));
    let bare = bare.map_or(unsigned.as_str(), |bare| bare.strip_suffix('_').unwrap_or(bare));
    // `1f16` is refused: it is 10¹⁶ in Julia, and 1 in Rust.
    let digits = without_underscores(bare).filter(|digits| !digits.ends_with("f16") && !digits.ends_with("f128"));
    // Fortran writes its exponents with `d`, and Julia with `f`.
    Literal::parse(format!("{sign}{}", digits.ok_or(NumberError::Syntax)?.replace(['d', 'f'], "e")).as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_s_spelling_reads_exactly() {
        for (text, value) in [
            ("1.5f", "1.5"),
            ("-2.5e-1F", "-0.25"),
            ("10_000_u64", "10000"),
            ("7ULL", "7"),
            ("1f32", "1"),
            ("1.5f-2", "0.015"),
            ("0.15D+01", "1.5"),
            ("0x1f", "31"),
            ("-0x1.8p+1f", "-3"),
            ("0X.1P0", "0.0625"),
        ] {
            assert_eq!(parse(text).unwrap().into_decimal().to_string(), value);
        }
        for text in ["1__0", "_1", "1_", "1.5_8", "1f16", "0x", "0x1.8", "0x-1", "0xp1", "1.5ff", "1.5kg", "2i"] {
            assert_eq!(parse(text), Err(NumberError::Syntax), "{text}");
        }
        assert_eq!(parse("-1.#IND"), Err(NumberError::NotFinite));
        assert_eq!(parse("0x1p99999"), Err(NumberError::Exponent));
    }
}
