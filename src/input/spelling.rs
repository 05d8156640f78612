//! One number as people spell it: with a Unicode minus, a decimal comma, or grouped thousands.

use super::InputFormat;
use crate::number::{Literal, NumberError};

/// What a comma between two digits means. A no-break space there groups digits unless commas separate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Commas {
    Separate,
    Decimal,
    Group,
}

impl Commas {
    pub(super) const ALL: [Commas; 3] = [Commas::Separate, Commas::Decimal, Commas::Group];

    pub(super) fn format(self) -> InputFormat {
        match self {
            Commas::Separate => InputFormat::Separators,
            Commas::Decimal => InputFormat::DecimalComma,
            Commas::Group => InputFormat::Thousands,
        }
    }

    pub(super) fn meaning(self) -> &'static str {
        match self {
            Commas::Separate => "commas as separators, and points as decimal points",
            Commas::Decimal => "commas as decimal commas, and points as thousands separators",
            Commas::Group => "commas and spaces within numbers as thousands separators",
        }
    }
}

/// The spaces that typesetting puts inside a number.
pub(super) fn is_narrow_space(c: char) -> bool {
    matches!(c, '\u{a0}' | '\u{202f}' | '\u{2009}' | '\u{2007}')
}

/// Whitespace, and the invisible characters that come along with pasted text.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}')
}

/// Whether any mark stands between two digits, so that the meaning of commas could matter.
pub(super) fn has_inner_mark(text: &str, spaces_too: bool) -> bool {
    let mut marks = text.match_indices(|c: char| c == ',' || is_narrow_space(c) || spaces_too && c == ' ');
    marks.any(|(at, mark)| {
        text[..at].ends_with(|c: char| c.is_ascii_digit())
            && text[at + mark.len()..].starts_with(|c: char| c.is_ascii_digit())
    })
}

/// The digits of `1,234,567`, where the groups are well formed and share one mark.
fn ungrouped(whole: &str, marks: impl Fn(char) -> bool) -> Option<String> {
    let Some(mark) = whole.chars().find(|&c| marks(c)) else { return Some(whole.into()) };
    let mut groups = whole.split(mark);
    let first = groups.next()?;
    let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
    (leads && groups.all(|group| group.len() == 3)).then(|| whole.replace(mark, ""))
}

pub(super) fn parse(text: &str, commas: Commas) -> Result<Literal, NumberError> {
    match Literal::parse(text.as_bytes()) {
        Ok(_) if commas == Commas::Decimal && text.contains('.') => {}
        Err(NumberError::Syntax) if text.contains(|c: char| c.is_ascii_digit()) => {}
        plain => return plain,
    }
    let text = text.replace(['\u{2212}', '\u{2013}', '\u{2010}', '\u{2011}'], "-");
    let (sign, unsigned) = text.split_at(usize::from(text.starts_with(['-', '+'])));
    let (point, other) = if commas == Commas::Decimal { (',', '.') } else { ('.', ',') };
    let (whole, rest) = unsigned.split_at(unsigned.find([point, 'e', 'E']).unwrap_or(unsigned.len()));
    let marks = |c: char| {
        matches!(c, '\'' | '’') || commas != Commas::Separate && (c == other || c == ' ' || is_narrow_space(c))
    };
    let whole = ungrouped(whole, marks)
        .filter(|whole| whole.bytes().all(|byte| byte.is_ascii_digit()))
        .ok_or(NumberError::Syntax)?;
    if rest.contains(other) {
        return Err(NumberError::Syntax);
    }
    Literal::parse(format!("{sign}{whole}{}", rest.replace(',', ".")).as_bytes())
}

/// Whether the text is meant as a number, under any meaning of commas, even if it is past a limit.
pub(super) fn is_numeric(text: &str) -> bool {
    Commas::ALL.into_iter().any(|commas| parse(text, commas) != Err(NumberError::Syntax))
}

/// What spreadsheets and programs write where a value is missing. It is never a comment or a title.
pub(super) fn is_missing_value(text: &str) -> bool {
    let names = ["na", "n/a", "null", "none", "nil", "#n/a", "#nv", "#name?"];
    let excel_error = text.len() > 2
        && text.starts_with('#')
        && text.ends_with('!')
        && !text.contains(|c: char| c.is_lowercase() || c == ' ');
    excel_error || names.iter().any(|name| text.eq_ignore_ascii_case(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_meaning_of_commas_reads_its_own_spellings() {
        let read = |text| {
            Commas::ALL
                .map(|commas| parse(text, commas).map_or("-".into(), |literal| literal.into_decimal().to_string()))
        };
        assert_eq!(read("1,234"), ["-", "1.234", "1234"]);
        assert_eq!(read("−1.234,5"), ["-", "-1234.5", "-"]);
        assert_eq!(read("1,234,567.5"), ["-", "-", "1234567.5"]);
        assert_eq!(read("1\u{202f}234,5"), ["-", "1234.5", "-"]);
        assert_eq!(read("1'000"), ["1000"; 3]);
        assert_eq!(read("2.5e−3"), ["0.0025", "-", "0.0025"]);
        assert_eq!(read("0,125"), ["-", "0.125", "-"]);
        for text in ["12,34,567", "1,2.3", "−−1", "1.2,3.4", "1,e,3", "1,234 567"] {
            assert_eq!(read(text), ["-"; 3], "{text}");
        }
    }
}
