//! Rules that catch what reads as a number of a list but is more likely something else: a piece of a number, an
//! index or a size.

use itertools::Itertools;

use crate::import::document::{as_count, common_width};
use crate::import::lex::comments::content;
use crate::import::words::{counts_up, whole};
use crate::import::{Document, Fault, InputFormat, Notice, Result, Run, Source, Way};
use crate::number::Numbers;
use crate::number::spelling::{Commas, has_inner_mark, is_numeric, parse, split_sign};

/// What each line says, from the first row of numbers on.
fn data_lines<'a>(source: Source<'a>, document: &Document) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
    let first = document.runs.first().map_or(0, |row| row.line as usize);
    let lines = source.lines().skip(first.saturating_sub(source.first_line)).map(|(line, text)| (line, content(text)));
    lines.filter(|(_, text)| !text.is_empty())
}

/// Refuses a text that was split at its spaces, if every line could also be one number with a decimal comma, as
/// `1 500,25` could.
pub(super) fn check_spaces(source: Source<'_>, document: &Document) -> Result<()> {
    let is_cut = document.runs.iter().any(|row| row.length > 1);
    if is_cut && data_lines(source, document).all(|(_, text)| parse(text, Commas::Decimal).is_ok()) {
        let joined = Way::by_format("one number a line, with spaces between its thousands", InputFormat::DecimalComma);
        return Err(Fault::Ambiguous(vec![joined, Way::by_format("spaces as separators", InputFormat::List)]).into());
    }
    Ok(())
}

/// Refuses separators that may lie inside numbers.
pub(super) fn check_separators(source: Source<'_>, document: &Document) -> Result<()> {
    let lines = data_lines(source, document);
    let has_row = |several: bool| document.runs.iter().any(|row| (row.length > 1) == several);
    if !has_row(true) || document.clues.code || document.clues.matrix {
        return Ok(());
    }
    // Where semicolons or tabs divide the numbers, as in `1,5; 2,5; 3.5`, a comma between digits is hardly a separator
    // too.
    let is_mixed = |(_, text): &(usize, &str)| text.contains([';', '\t']) && has_inner_mark(text, false);
    if let Some((line, _)) = document.clues.divided.then(|| lines.clone().find(is_mixed)).flatten() {
        return Err(Fault::CommasBesideSeparators.at(line));
    } else if document.runs.len() == 1 {
        return Ok(());
    }
    // In `1. 4` above `2. 5`, the first number of each line may only number the lines.
    if counts_up(lines.clone().map(|(_, text)| whole(text.split_once(". ")?.0))) {
        return Err(Fault::Ambiguous(Way::of_numbered_rows()).into());
    }
    // The lines `1 234` and `567` may be a column with spaces between thousands. But rows of equal length, such as
    // `100 200` and `300 400`, are taken as a matrix.
    let is_ragged = has_row(false) || document.width().is_none();
    let begins_short = |text: &str| split_sign(text).1.find(' ').is_some_and(|digits| digits < 3);
    let is_column = is_ragged
        || document.clues.one_column
        || lines.clone().any(|(_, text)| text.contains('.') || begins_short(text));
    if is_column && lines.clone().all(|(_, text)| parse(text, Commas::Group).is_ok()) {
        return Err(Fault::Ambiguous([Commas::Separate, Commas::Group].map(Way::by_commas).into()).into());
    }
    // In a column such as `1,500.25`, `20`, `1,23.4`, one mistyped number rules out commas between thousands. The other
    // numbers must not then be split at their commas in silence.
    let is_one_value = |text: &str| is_numeric(text) || !text.contains(' ') && text.matches(',').count() == 1;
    match lines.clone().find(|(_, text)| text.contains(',') && is_numeric(text)) {
        Some((line, _)) if has_row(false) && lines.clone().all(|(_, text)| is_one_value(text)) => {
            Err(Fault::CommasInColumn.at(line))
        }
        _ => Ok(()),
    }
}

/// The numbers of rows and columns that a first line such as `2 3` gives, if their product is the count of the numbers
/// below.
fn stated_shape(document: &Document) -> Option<(usize, usize)> {
    let [Run { length: 2, .. }, _, ..] = document.runs[..] else { return None };
    let shape = as_count(&document.column.get(0)).zip(as_count(&document.column.get(1)))?;
    (shape.0.checked_mul(shape.1) == Some(document.column.len() - 2)).then_some(shape)
}

/// Checks and removes the count at the start of a list, when the user has said that there is one. The count may also be
/// two numbers, for the rows and the columns.
pub(super) fn remove_count(document: &mut Document) -> Result<()> {
    let Some(rest) = document.column.len().checked_sub(1) else { return Ok(()) };
    let (first, line) = (document.column.get(0), document.runs.first().map_or(1, |row| row.line as usize));
    match (first == rest.into(), stated_shape(document)) {
        (true, _) => document.column.remove_first(1),
        (_, Some(_)) => document.column.remove_first(2),
        _ => return Err(Fault::miscount(first, "numbers", rest).at(line)),
    }
    Ok(())
}

/// A notice where the first number, or the first two, may only say how many follow.
fn size_notice(document: &Document) -> Result<Option<Notice>> {
    let count = document.column.len();
    let first = (count > 1).then(|| as_count(&document.column.get(0))).flatten();
    let rest = document.runs.get(1..).unwrap_or_default();
    Ok(match stated_shape(document) {
        _ if first == Some(count - 1) => Some(Notice::FirstMayCount),
        // In `2 3` above two rows of three, the first line is too like a shape to be read as data unasked.
        Some((_, columns)) if columns != 2 && rest.iter().map(|row| row.length as usize).all_equal() => {
            let shape = Way::by_format("the first line as rows and columns", InputFormat::CountFirst);
            return Err(Fault::Ambiguous(vec![shape, Way::all_the_numbers()]).into());
        }
        Some(_) => Some(Notice::FirstMayBeShape),
        None => (first == Some(rest.len()) && document.runs[0].length == 1 && common_width(rest).is_some())
            .then_some(Notice::FirstMayCountRows),
    })
}

/// Rows of equal length are all read, with a notice, unless their first column only numbers them.
fn matrix_notice(document: &Document) -> Result<Option<Notice>> {
    let is_matrix = !document.only_items || document.clues.bracketed;
    let Some(width) = document.width().filter(|_| is_matrix) else { return Ok(None) };
    if document.has_index_column(|at| document.column.get(at)) && !document.clues.code {
        return Err(Fault::Ambiguous(Way::of_numbered_rows()).into());
    }
    Ok(Some(Notice::AllColumns(width)))
}

/// A notice where the last row of a table is the sum of the rest, since a total may have any label or none.
pub(super) fn total_notice(document: &Document, numbers: &Numbers) -> Option<Notice> {
    let last = (document.heading.is_some() && numbers.len() > 2).then(|| numbers.get(numbers.len() - 1))?;
    (!last.is_zero() && &last + &last == numbers.sum()).then_some(Notice::LastMayBeTotal)
}

/// Looks for a count, a shape or an index in a list whose layout was not given.
pub(super) fn check_layout(document: &mut Document) -> Result<()> {
    let is_marked =
        document.only_items || document.clues.bracketed || document.fields.iter().any(|field| field.key.is_some());
    let size = if is_marked || !document.has_data() { None } else { size_notice(document)? };
    document.notices.extend(size.into_iter().chain(matrix_notice(document)?));
    Ok(())
}
