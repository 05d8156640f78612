//! Indices that stand among the data: a column that numbers the rows, R's `[1]`, and names such as `a1`.

use super::document::{Document, Row, Value};
use super::error::quoted;
use super::lexer::Token;
use super::spelling::is_numeric;
use super::{InputError, InputFormat};
use crate::number::{Decimal, Literal};

/// The length that all the rows share, where there are several and each has several numbers.
pub(super) fn width(rows: &[Row]) -> Option<usize> {
    let [first, _, ..] = rows else { return None };
    (first.length > 1 && rows.iter().all(|row| row.length == first.length)).then_some(first.length as usize)
}

/// Whether the first column counts up from 0 or 1.
pub(super) fn are_numbered(rows: &[Row], number: impl Fn(usize) -> Decimal) -> bool {
    let Some(width) = width(rows).filter(|_| rows.len() > 2) else { return false };
    (0..2).any(|start| (0..rows.len()).all(|row| number(row * width) == Decimal::from(start + row)))
}

/// The ways to read rows whose first column counts up.
pub(super) fn numbered_choices() -> [String; 2] {
    ["numbered rows (--column 2)".into(), format!("all the numbers ({})", InputFormat::List.flag())]
}

/// R prints each line of a vector after the position of its first number. Returns that position's text.
pub(super) fn printed_position<'a>(tokens: &[Token<'a>]) -> Option<&'a str> {
    match tokens {
        [Token::Open('['), Token::Text(position), Token::Close('['), Token::Text(next), ..] if is_numeric(next) => {
            Some(position)
        }
        _ => None,
    }
}

/// The letters and the index of a name such as `a1` or `b_12`.
fn subscripted(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

/// In a document with no other numbers, makes `a1 = 4, a2 = 5, …` the list.
pub(super) fn gather_subscripted(document: &mut Document) -> Result<(), InputError> {
    if document.column.len() > 0 {
        return Ok(());
    }
    let items: Vec<_> = document.fields.extract_if(.., |field| subscripted(&field.name).is_some()).collect();
    for (at, item) in items.iter().enumerate() {
        let first = subscripted(&items[0].name);
        if subscripted(&item.name) != first.map(|(stem, start)| (stem, start.min(1) + at)) {
            let cause = format!("{} is out of order: the indices must count up from 0 or 1", quoted(&item.name));
            return Err(InputError::at(item.line, cause));
        }
        let Value::Number(number) = &item.value else { continue };
        Literal::parse(number.to_string().as_bytes())
            .and_then(|literal| document.column.push(literal))
            .map_err(|error| InputError::token(item.line, &item.name, error))?;
        document.rows.push(Row { line: item.line as u32, length: 1 });
        document.only_items = true;
    }
    Ok(())
}
