//! Reads a list of numbers to be summed.

use std::io::{Cursor, Read, Seek, SeekFrom};

use itertools::Itertools;

use super::document::Document;
use super::error::quoted;
use super::keys::Key;
use super::lexer::without_comment;
use super::readings::{ambiguous, under_each_comma};
use super::spelling::{Commas, has_inner_mark, parse};
use super::table::Table;
use super::text::{Source, check_size, decode, read_all};
use super::{InputError, InputFormat, ReadOptions, indices, json, nist, plain, prose};
use crate::number::Numbers;

/// Numbers read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct List {
    /// The numbers, exactly and in order.
    pub numbers: Numbers,
    /// What was inferred or passed over, for the user to see.
    pub notices: Vec<String>,
}

/// Reads the contents of a file of numbers: typed text, CSV with one column of numbers, or JSON.
///
/// ```
/// let list = addtree::read_numbers(b"0.1, 0.2, -2.5e-1")?;
/// assert_eq!(list.numbers.sum().to_string(), "0.05");
/// # Ok::<(), addtree::InputError>(())
/// ```
pub fn read_numbers(bytes: &[u8]) -> Result<List, InputError> {
    read_list(Cursor::new(bytes), &ReadOptions::default())
}

pub(crate) fn read_list(mut source: impl Read + Seek + Send, options: &ReadOptions) -> Result<List, InputError> {
    if let Some(layout) = options.layout().filter(|layout| !matches!(layout, InputFormat::List | InputFormat::Json)) {
        return Err(InputError::new(format!("{} is a layout of instances, not of numbers", layout.flag())));
    }
    let size =
        source.seek(SeekFrom::End(0)).and_then(|size| source.rewind().map(|()| size)).map_err(InputError::new)?;
    check_size(size)?;
    let is_plain = options.column.is_none()
        && options.formats.iter().all(|format| matches!(format, InputFormat::Auto | InputFormat::List));
    let mut document = match is_plain.then(|| plain::column(source.by_ref())).flatten() {
        Some(column) => Document { column, ..Document::new(Commas::Separate) },
        None => {
            source.rewind().map_err(InputError::new)?;
            general(Source::whole(&decode(&read_all(source, size)?)?), options)?
        }
    };
    let numbers = document.numbers()?;
    if numbers.is_empty() {
        return Err(InputError::new(["there are no numbers".into()].iter().chain(&document.notices).join("; ")));
    } else if let Some(field) = document.fields.iter().find(|field| field.after_data) {
        return Err(InputError::at(field.line, format!("{} is not a number", quoted(&field.name))));
    } else if let Some((stated, line)) =
        document.number(Key::Count).filter(|(stated, _)| **stated != numbers.len().into())
    {
        return Err(InputError::at(line, format!("{stated} numbers are stated, but there are {}", numbers.len())));
    }
    if let Some(field) = document.fields.iter().find(|field| field.key != Some(Key::Count)) {
        document.notices.push(format!(
            "named values, such as {} on line {}, are not among the numbers",
            quoted(&field.name),
            field.line
        ));
    }
    if options.layout().is_none() {
        document.notices.extend(matrix_notice(&document, &numbers)?);
    }
    Ok(List { numbers, notices: document.notices })
}

pub(super) fn general(source: Source<'_>, options: &ReadOptions) -> Result<Document, InputError> {
    if let Some(documents) = json::read_if_json(source, options) {
        let [document] = <[_; 1]>::try_from(documents?)
            .map_err(|_| InputError::new("expected one JSON array of numbers, or one object that holds it"))?;
        return document;
    } else if let Some(document) = nist::read(source) {
        return document;
    }
    let wanted = options.column.as_deref();
    let table = Table::find(source, wanted).filter(|_| options.layout().is_none() || wanted.is_some());
    let documents = match (table, wanted) {
        (Some(table), _) => {
            let column = match (wanted, table.numeric()) {
                (Some(wanted), _) => table.locate(wanted)?,
                (None, &[only]) => only,
                (None, several) => {
                    let columns = format!("one of the columns {} (--column)", table.headings(several));
                    return Err(ambiguous([columns, format!("all the numbers ({})", InputFormat::List.flag())]));
                }
            };
            let mut documents =
                under_each_comma(source.text, options, |commas| table.read(column, &[], commas, options))?;
            let notice = wanted
                .is_none()
                .then(|| format!("read the column {}, the only one with numbers", table.headings(&[column])));
            documents.iter_mut().for_each(|document| document.notices.extend(notice.clone()));
            documents
        }
        (None, Some(_)) => return Err(InputError::new("--column was given, but there is no table of numbers")),
        (None, None) => under_each_comma(source.text, options, |commas| prose::read(source, commas, options))?,
    };
    let [document] = <[Document; 1]>::try_from(documents)
        .map_err(|documents| ambiguous(documents.iter().map(|document| document.choice(false))))?;
    if document.commas == Commas::Separate && document.heading.is_none() && options.formats.is_empty() {
        check_separators(source, &document)?;
    }
    Ok(document)
}

/// A list has no redundancy to lean on, so separators that may lie inside numbers are refused.
fn check_separators(source: Source<'_>, document: &Document) -> Result<(), InputError> {
    let first = document.rows.first().map_or(0, |row| row.line as usize);
    let lines = || {
        source.lines().skip_while(|&(line, _)| line < first).map(|(line, text)| (line, without_comment(text).trim()))
    };
    let mixed = |(_, text): &(usize, &str)| text.contains([';', '\t']) && has_inner_mark(text, false);
    if let Some((line, _)) = document.clues.divided.then(|| lines().find(mixed)).flatten() {
        let cause = "commas stand between digits beside other separators, yet are not all decimal commas";
        return Err(InputError::at(
            line,
            format!("{cause}; {} takes them as separators", InputFormat::Separators.flag()),
        ));
    }
    // A column such as `1 234`, `567`.
    let has_row = |several: bool| document.rows.iter().any(|row| (row.length > 1) == several);
    let like_a_column = document.rows.len() > 1 && has_row(true) && (has_row(false) || document.clues.one_column);
    if like_a_column && lines().all(|(_, text)| text.is_empty() || parse(text, Commas::Group).is_ok()) {
        return Err(ambiguous([document.choice(false), Document::new(Commas::Group).choice(false)]));
    }
    Ok(())
}

/// Rows of equal length are all read, with a notice, unless their first column only numbers them.
fn matrix_notice(document: &Document, numbers: &Numbers) -> Result<Option<String>, InputError> {
    let is_matrix = !document.only_items || document.clues.bracketed;
    let Some(width) = indices::width(&document.rows).filter(|_| is_matrix) else { return Ok(None) };
    if indices::are_numbered(&document.rows, |at| numbers.get(at)) {
        return Err(ambiguous(indices::numbered_choices()));
    }
    Ok(Some(format!("read all {width} columns, row by row; --column chooses one")))
}
