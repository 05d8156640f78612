//! A list has no redundancy to lean on. These rules catch what reads as numbers and is sooner something else: a
//! piece of a number, an index or a size.

use itertools::Itertools;

use crate::import::source::Source;
use crate::import::syntax::comments::content;
use crate::import::syntax::counts_up;
use crate::import::syntax::document::{Document, Row, miscount};
use crate::import::syntax::spelling::{Commas, has_inner_mark, is_numeric, parse, split_sign, whole};
use crate::import::{InputError, InputFormat};
use crate::input::error::ambiguous;
use crate::number::{Decimal, Numbers};

fn as_count(number: &Decimal) -> Option<usize> {
    number.to_integer()?.try_into().ok()
}

/// The length that all the rows share, where there are several and each has several numbers.
fn width(rows: &[Row]) -> Option<usize> {
    let [first, _, ..] = rows else { return None };
    (first.length > 1 && rows.iter().all(|row| row.length == first.length)).then_some(first.length as usize)
}

/// Whether the first column counts up from 0 or 1. In two rows that may be chance, unless fractions stand beside it.
pub(super) fn are_numbered(rows: &[Row], number: impl Fn(usize) -> Decimal) -> bool {
    let Some(width) = width(rows) else { return false };
    let has_fraction = || (0..2 * width).any(|at| number(at).to_integer().is_none());
    (rows.len() > 2 || has_fraction()) && counts_up((0..rows.len()).map(|row| as_count(&number(row * width))))
}

fn all_the_numbers() -> String {
    format!("all the numbers ({})", InputFormat::List.flag())
}

/// The ways to read rows whose first column counts up.
pub(super) fn numbered_choices() -> [String; 2] {
    ["numbered rows (--column 2)".into(), all_the_numbers()]
}

/// What each line says, from the first row of numbers on.
fn data_lines<'a>(source: Source<'a>, document: &Document) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
    let first = document.rows.first().map_or(0, |row| row.line as usize);
    let lines = source.lines().skip(first.saturating_sub(source.first_line)).map(|(line, text)| (line, content(text)));
    lines.filter(|(_, text)| !text.is_empty())
}

/// Refuses to cut at their spaces lines that are each one number with a decimal comma, as `1 500,25` is.
pub(super) fn check_spaces(source: Source<'_>, document: &Document) -> Result<(), InputError> {
    let is_cut = document.rows.iter().any(|row| row.length > 1);
    if is_cut && data_lines(source, document).all(|(_, text)| parse(text, Commas::Decimal).is_ok()) {
        let (joins, separates) = (InputFormat::DecimalComma.flag(), InputFormat::List.flag());
        return Err(ambiguous([
            format!("one number a line, with spaces between its thousands ({joins})"),
            format!("spaces as separators ({separates})"),
        ]));
    }
    Ok(())
}

/// Refuses separators that may lie inside numbers.
pub(super) fn check_separators(source: Source<'_>, document: &Document) -> Result<(), InputError> {
    let lines = data_lines(source, document);
    let has_row = |several: bool| document.rows.iter().any(|row| (row.length > 1) == several);
    let refuse = |line: usize, cause: &str| {
        Err(InputError::at(line, format!("{cause}; {} takes them as separators", InputFormat::Separators.flag())))
    };
    if !has_row(true) || document.clues.code || document.clues.matrix {
        return Ok(());
    }
    // `1,5; 2,5; 3.5`
    let is_mixed = |(_, text): &(usize, &str)| text.contains([';', '\t']) && has_inner_mark(text, false);
    if let Some((line, _)) = document.clues.divided.then(|| lines.clone().find(is_mixed)).flatten() {
        return refuse(line, "commas stand between digits beside other separators, yet are not all decimal commas");
    } else if document.rows.len() == 1 {
        return Ok(());
    }
    // `1. 4`, `2. 5`
    if counts_up(lines.clone().map(|(_, text)| whole(text.split_once(". ")?.0))) {
        return Err(ambiguous(numbered_choices()));
    }
    // A column such as `1 234`, `567`. Rows such as `100 200`, `300 400` are a matrix.
    let is_ragged = has_row(false) || width(&document.rows).is_none();
    let begins_short = |text: &str| split_sign(text).1.find(' ').is_some_and(|digits| digits < 3);
    let is_column = is_ragged
        || document.clues.one_column
        || lines.clone().any(|(_, text)| text.contains('.') || begins_short(text));
    if is_column && lines.clone().all(|(_, text)| parse(text, Commas::Group).is_ok()) {
        return Err(ambiguous([document.choice(false), Document::new(Commas::Group).choice(false)]));
    }
    // A column such as `1,500.25`, `20`, `1,23.4`, in which one bad number would have all the others cut.
    let is_one_value = |text: &str| is_numeric(text) || !text.contains(' ') && text.matches(',').count() == 1;
    match lines.clone().find(|(_, text)| text.contains(',') && is_numeric(text)) {
        Some((line, _)) if has_row(false) && lines.clone().all(|(_, text)| is_one_value(text)) => {
            refuse(line, "commas seem to lie inside the numbers of a column, yet do not all mean the same")
        }
        _ => Ok(()),
    }
}

/// The count that a first line such as `2 3` gives, as rows and columns.
fn stated_shape(document: &Document) -> Option<(usize, usize)> {
    let [Row { length: 2, .. }, _, ..] = document.rows[..] else { return None };
    let shape = as_count(&document.column.get(0)).zip(as_count(&document.column.get(1)))?;
    (shape.0.checked_mul(shape.1) == Some(document.column.len() - 2)).then_some(shape)
}

/// `--input-format count-first`: checks the count, or the rows and columns, and takes it away.
pub(super) fn remove_count(document: &mut Document) -> Result<(), InputError> {
    let Some(rest) = document.column.len().checked_sub(1) else { return Ok(()) };
    let (first, line) = (document.column.get(0), document.rows.first().map_or(1, |row| row.line as usize));
    match (first == rest.into(), stated_shape(document)) {
        (true, _) => document.column.remove_first(1),
        (_, Some(_)) => document.column.remove_first(2),
        _ => return Err(miscount(line, first, rest)),
    }
    Ok(())
}

/// A notice where the first number, or the first two, may only say how many follow.
fn size_notice(document: &Document) -> Result<Option<String>, InputError> {
    let (count, flag) = (document.column.len(), InputFormat::CountFirst.flag());
    let first = (count > 1).then(|| as_count(&document.column.get(0))).flatten();
    let rest = document.rows.get(1..).unwrap_or_default();
    Ok(match stated_shape(document) {
        _ if first == Some(count - 1) => {
            Some(format!("the first number is read as data, but is also the count of the rest; {flag} leaves it out"))
        }
        // `2 3` above two rows of three.
        Some((_, columns)) if columns != 2 && rest.iter().map(|row| row.length as usize).all_equal() => {
            return Err(ambiguous([format!("the first line as rows and columns ({flag})"), all_the_numbers()]));
        }
        Some(_) => {
            Some(format!("the first line is read as data, but is also the size of the rest; {flag} leaves it out"))
        }
        None => (first == Some(rest.len()) && document.rows[0].length == 1 && width(rest).is_some())
            .then(|| "the first number is read as data, but is also the count of the rows below it".into()),
    })
}

/// Rows of equal length are all read, with a notice, unless their first column only numbers them.
fn matrix_notice(document: &Document) -> Result<Option<String>, InputError> {
    let is_matrix = !document.only_items || document.clues.bracketed;
    let Some(width) = width(&document.rows).filter(|_| is_matrix) else { return Ok(None) };
    if are_numbered(&document.rows, |at| document.column.get(at)) && !document.clues.code {
        return Err(ambiguous(numbered_choices()));
    }
    Ok(Some(format!("read all {width} columns, row by row; --column chooses one")))
}

/// A table's total may have any label, or none.
pub(super) fn total_notice(document: &Document, numbers: &Numbers) -> Option<String> {
    let last = (document.heading.is_some() && numbers.len() > 2).then(|| numbers.get(numbers.len() - 1))?;
    (!last.is_zero() && &last + &last == numbers.sum())
        .then(|| "the last row is read as data, but is also the sum of the rows above it".into())
}

/// For a list whose layout no flag has given.
pub(super) fn check_layout(document: &mut Document) -> Result<(), InputError> {
    let is_marked =
        document.only_items || document.clues.bracketed || document.fields.iter().any(|field| field.key.is_some());
    let size = if is_marked || !document.has_data() { None } else { size_notice(document)? };
    document.notices.extend(size.into_iter().chain(matrix_notice(document)?));
    Ok(())
}
