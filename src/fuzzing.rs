//! Entry points for the fuzz targets into readers that are not public. Only `cargo fuzz` builds this.

use crate::input::{InputFormat, ReadOptions, parse_expression, parse_groups, read_cases, read_list};
use crate::number::Numbers;
use crate::tree::mark_expression;

/// Reads as `--column` does, by name and by number.
pub fn read_columns(bytes: &[u8]) {
    for column in ["size", "2"] {
        let options = ReadOptions { column: Some(column.into()), ..Default::default() };
        assert!(read_list(std::io::Cursor::new(bytes), &options).map_or(true, |list| !list.numbers.is_empty()));
        assert!(!read_cases(bytes, &options).is_empty());
    }
}

/// Reads under each `--input-format` that changes what a list means.
pub fn read_formats(bytes: &[u8]) {
    use InputFormat::{CountFirst, DecimalComma, List, Thousands};
    for format in [CountFirst, DecimalComma, List, Thousands] {
        let options = ReadOptions { formats: vec![format], ..Default::default() };
        assert!(read_list(std::io::Cursor::new(bytes), &options).map_or(true, |list| !list.numbers.is_empty()));
    }
}

/// An expression that parses is a tree over its own leaves.
pub fn mark_answers(text: &str) {
    assert!(parse_groups(text).iter().flatten().all(|group| !group.is_empty()));
    if let Ok(expression) = parse_expression(text) {
        let numbers = Numbers::new(expression.0.iter().flatten().cloned()).unwrap();
        mark_expression(&numbers, &expression).unwrap();
    }
}
