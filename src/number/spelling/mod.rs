//! One number as people spell it: with a Unicode minus, a decimal comma, grouped thousands or a currency.
//!
//! Imported files and students' answers are both read here, so a spelling that is an item is also an answer.

mod programs;

use super::{Decimal, Literal, NumberError};

/// The currency marks that may stand before or after an amount. The first that matches is taken, so `US$` must come
/// before `$`, and `Rs.` before `Rs`.
#[rustfmt::skip]
pub(crate) const CURRENCIES: [&str; 20] = [
    "US$", "R$", "$", "€", "£", "¥", "₹", "₽", "₩", "Rs.", "Rs", "kr",
    "USD", "EUR", "GBP", "CHF", "JPY", "INR", "CAD", "AUD",
];

/// What a comma between two digits means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Commas {
    /// The comma separates two numbers, and so does any space.
    #[default]
    Separate,
    /// The comma is the decimal mark. Points and spaces then group thousands.
    Decimal,
    /// The comma groups thousands, and so do spaces.
    Group,
}

impl Commas {
    pub(crate) const ALL: [Commas; 3] = [Commas::Separate, Commas::Decimal, Commas::Group];
}

pub(crate) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '\u{2212}' | '\u{2013}' | '\u{2010}' | '\u{2011}')
}

/// The spaces that typesetting puts inside a number.
pub(crate) fn is_narrow_space(c: char) -> bool {
    matches!(c, '\u{a0}' | '\u{202f}' | '\u{2009}' | '\u{2007}')
}

/// Whitespace, and the invisible characters that come along with pasted text.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}')
}

/// Whether a comma or a narrow space stands between two digits, so that the meaning of commas could matter.
/// With `spaces_too`, an ordinary space counts as well.
pub(crate) fn has_inner_mark(text: &str, spaces_too: bool) -> bool {
    let mut marks = text.match_indices(|c: char| c == ',' || is_narrow_space(c) || spaces_too && c == ' ');
    marks.any(|(at, mark)| {
        text[..at].ends_with(|c: char| c.is_ascii_digit())
            && text[at + mark.len()..].starts_with(|c: char| c.is_ascii_digit())
    })
}

/// Splits a text into its leading sign, which may be empty, and the rest.
pub(crate) fn split_sign(text: &str) -> (&str, &str) {
    text.split_at(text.chars().next().filter(|&c| c == '+' || is_minus(c)).map_or(0, char::len_utf8))
}

/// The currency of `-$5` or `5 €`, and the amount without it.
fn split_currency(text: &str) -> Option<(&'static str, String)> {
    let (sign, rest) = split_sign(text);
    if rest.starts_with(|c: char| c.is_ascii_digit()) && rest.ends_with(|c: char| c.is_ascii_digit() || c == ',') {
        return None;
    }
    CURRENCIES.into_iter().find_map(|currency| {
        let amount = rest.strip_prefix(currency).or_else(|| rest.strip_suffix(currency))?;
        Some((currency, format!("{sign}{}", amount.trim_matches(is_blank))))
    })
}

pub(crate) fn currency(text: &str) -> Option<&'static str> {
    split_currency(text).map(|(currency, _)| currency)
}

/// The digits of `1,234,567`, or of India's `12,34,567`, where the groups are well formed and share one mark.
fn ungrouped(whole: &str, marks: impl Fn(char) -> bool) -> Option<String> {
    let Some(mark) = whole.chars().find(|&c| marks(c)) else { return Some(whole.into()) };
    let lengths: Vec<usize> = whole.split(mark).map(str::len).collect();
    let [first, middle @ .., 3] = &lengths[..] else { return None };
    let in_groups_of = |size: usize| (1..=size).contains(first) && middle.iter().all(|&length| length == size);
    let well_formed = !whole.starts_with('0') && (in_groups_of(3) || mark == ',' && in_groups_of(2));
    well_formed.then(|| whole.replace(mark, ""))
}

/// A number whose digits may be grouped, with the decimal mark that `commas` implies.
fn grouped(text: &str, commas: Commas) -> Result<Literal, NumberError> {
    let (sign, unsigned) = split_sign(text);
    let (point, other) = if commas == Commas::Decimal { (',', '.') } else { ('.', ',') };
    let (whole, rest) = unsigned.split_at(unsigned.find([point, 'e', 'E']).unwrap_or(unsigned.len()));
    let marks = |c: char| {
        matches!(c, '\'' | '’' | '_') || commas != Commas::Separate && (c == other || c == ' ' || is_narrow_space(c))
    };
    let whole = ungrouped(whole, marks).filter(|whole| whole.bytes().all(|byte| byte.is_ascii_digit()));
    let whole = whole.filter(|_| !rest.contains(other)).ok_or(NumberError::Syntax)?;
    or_as_a_program(&format!("{sign}{whole}{}", rest.replace(',', ".")))
}

/// Reads a plain number, or a number in a program's spelling if that could not be a label, such as `1.5f`.
fn or_as_a_program(text: &str) -> Result<Literal, NumberError> {
    match Literal::parse(text.as_bytes()) {
        Err(NumberError::Syntax) if programs::is_unmistakable(text) => programs::parse(text),
        plain => plain,
    }
}

/// Tries `second` where `first` has found no number at all.
fn or_else(
    first: Result<Literal, NumberError>,
    second: impl FnOnce() -> Result<Literal, NumberError>,
) -> Result<Literal, NumberError> {
    if first == Err(NumberError::Syntax) { second() } else { first }
}

/// Reads the whole of `text` as one number, exactly.
pub(crate) fn parse(text: &str, commas: Commas) -> Result<Literal, NumberError> {
    match Literal::parse(text.as_bytes()) {
        Ok(_) if commas == Commas::Decimal && text.contains('.') => {}
        Err(NumberError::Syntax) if text.contains(|c: char| c.is_ascii_digit()) => {}
        Err(NumberError::Syntax) if programs::is_not_finite(text) => return Err(NumberError::NotFinite),
        plain => return plain,
    }
    let text = text.replace(is_minus, "-");
    if let Some((_, amount)) = split_currency(&text) {
        return grouped(&amount, commas);
    }
    or_else(grouped(&text, commas), || {
        if commas == Commas::Decimal { Err(NumberError::Syntax) } else { or_as_a_program(&text) }
    })
}

/// As [`parse`], but gives a `Decimal`, for a caller that is not collecting a list.
pub(crate) fn decimal(text: &str, commas: Commas) -> Result<Decimal, NumberError> {
    parse(text, commas).map(Literal::into_decimal)
}

/// As [`parse`], for a number in a program. There `3d` and `2020_01` are numbers, which elsewhere are labels.
pub(crate) fn parse_in_code(text: &str, commas: Commas) -> Result<Literal, NumberError> {
    or_else(parse(text, commas), || {
        if commas == Commas::Decimal { Err(NumberError::Syntax) } else { programs::parse(text) }
    })
}

/// Whether the text is meant as a number, under any meaning of commas, even if it is past a limit.
pub(crate) fn is_numeric(text: &str) -> bool {
    Commas::ALL.into_iter().any(|commas| parse(text, commas) != Err(NumberError::Syntax))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_meaning_of_commas_reads_its_own_spellings() {
        let read = |text| Commas::ALL.map(|commas| decimal(text, commas).map_or("-".into(), |value| value.to_string()));
        assert_eq!(read("1,234"), ["-", "1.234", "1234"]);
        assert_eq!(read("−1.234,5"), ["-", "-1234.5", "-"]);
        assert_eq!(read("1,234,567.5"), ["-", "-", "1234567.5"]);
        assert_eq!(read("1\u{202f}234,5"), ["-", "1234.5", "-"]);
        assert_eq!(read("1'000"), ["1000"; 3]);
        assert_eq!(read("2.5e−3"), ["0.0025", "-", "0.0025"]);
        assert_eq!(read("0,125"), ["-", "0.125", "-"]);
        assert_eq!(read("12,34,567"), ["-", "-", "1234567"]);
        assert_eq!(read("-$1,500.25"), ["-", "-", "-1500.25"]);
        assert_eq!(read("1.500,25 €"), ["-", "1500.25", "-"]);
        for text in ["1,23,4567", "$€1", "-$-1", "1,2.3", "−−1", "1.2,3.4", "1,e,3", "1,234 567"] {
            assert_eq!(read(text), ["-"; 3], "{text}");
        }
    }
}
