//! Reads a list of numbers to be summed.

use std::borrow::Cow;
use std::io::{Cursor, Read, Seek, SeekFrom};

use itertools::Itertools;

use super::commas::under_each_comma;
use super::{doubts, no_table};
use crate::import::source::Source;
use crate::import::syntax::document::{Document, miscount};
use crate::import::syntax::keys::Key;
use crate::import::syntax::spelling::Commas;
use crate::import::syntax::table::{SAMPLE_RECORDS, Table};
use crate::import::syntax::{array_file, column, json, nist, text};
use crate::import::{InputError, InputFormat, ReadOptions};
use crate::input::decode;
use crate::input::error::{ambiguous, quoted};
use crate::number::Numbers;

/// The fast path looks this far for the end of a header.
const SAMPLE_BYTES: u64 = 1 << 18;

/// Numbers read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct List {
    /// The numbers, exactly and in order.
    pub numbers: Numbers,
    /// What was inferred or passed over, for the user to see.
    pub notices: Vec<String>,
}

/// Reads the contents of a file of numbers: typed text, a table with one column of numbers, JSON or `.npy`,
/// any of which may be in gzip.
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
    use InputFormat::{CountFirst, Json};
    if let Some(layout) = options.layout().filter(|layout| !matches!(layout, InputFormat::List | Json | CountFirst)) {
        return Err(InputError::new(format!("{} is a layout of instances, not of numbers", layout.flag())));
    }
    let size = source.seek(SeekFrom::End(0)).map_err(InputError::new)?;
    decode::check_size(size)?;
    let document = match long_column(&mut source, options) {
        Some(document) => document,
        None => {
            source.rewind().map_err(InputError::new)?;
            of_bytes(&decode::read_all(source, size)?, options)?
        }
    };
    finish(document, options)
}

/// The fast path, for one number a line. The general reader decides what the header means, from the header and
/// the first of the numbers.
fn long_column(source: &mut (impl Read + Seek + Send), options: &ReadOptions) -> Option<Document> {
    let mut start = Vec::new();
    source.rewind().and_then(|()| source.by_ref().take(SAMPLE_BYTES).read_to_end(&mut start)).ok()?;
    let (header, numbers) = column::split_header(&start, SAMPLE_RECORDS)?;
    let sample = general(Source::whole(&decode::text(&start[..header.len() + numbers.len()]).ok()?), options).ok()?;
    if sample.commas == Commas::Decimal || sample.column != column::piece(numbers)? {
        return None;
    }
    source.seek(SeekFrom::Start(header.len() as u64)).ok()?;
    Some(Document { column: column::read(source)?, ..sample })
}

fn of_bytes(bytes: &[u8], options: &ReadOptions) -> Result<Document, InputError> {
    let bytes = decode::unpack(bytes)?;
    if bytes.starts_with(array_file::MAGIC) {
        return only(array_file::read(&bytes, options)?);
    } else if let Cow::Owned(unpacked) = &bytes
        && let Some(document) = long_column(&mut Cursor::new(unpacked), options)
    {
        return Ok(document);
    }
    general(Source::whole(&decode::text(&bytes)?), options)
}

fn only(documents: Vec<Result<Document, InputError>>) -> Result<Document, InputError> {
    documents.into_iter().exactly_one().map_err(|_| {
        InputError::new("expected one JSON array of numbers, or one object that holds it; --column chooses a key")
    })?
}

fn of_table(table: &Table<'_>, text: &str, options: &ReadOptions) -> Result<Vec<Document>, InputError> {
    let column = match (&options.column, table.numeric()) {
        (Some(wanted), _) => table.locate(wanted)?,
        (None, &[only]) => only,
        (None, []) => return Err(InputError::new("only a column without a name has numbers; --column chooses it")),
        (None, several) => {
            let columns = format!("one of the columns {} (--column)", table.headings(several));
            return Err(ambiguous([columns, format!("all the numbers ({})", InputFormat::List.flag())]));
        }
    };
    let mut documents = under_each_comma(text, options, |commas| table.read(column, &[], commas, options))?;
    let notice = format!("read the column {}, the only one with numbers", table.headings(&[column]));
    documents
        .iter_mut()
        .filter(|_| options.column.is_none())
        .for_each(|document| document.notices.push(notice.clone()));
    Ok(documents)
}

pub(in crate::import) fn general(source: Source<'_>, options: &ReadOptions) -> Result<Document, InputError> {
    if let Some(documents) = json::read_if_json(source, options) {
        return only(documents?);
    } else if let Some(document) = nist::read(source) {
        return document;
    }
    let may_be_table = options.layout().is_none() || options.column.is_some();
    let documents = match may_be_table.then(|| Table::find(source, options)).flatten() {
        Some(table) => of_table(&table, source.text, options)?,
        None if options.column.is_some() => return Err(no_table()),
        None => under_each_comma(source.text, options, |commas| text::read(source, commas, options))?,
    };
    let document =
        documents.into_iter().exactly_one().map_err(|all| ambiguous(all.map(|document| document.choice(false))))?;
    if document.heading.is_none() && options.formats.is_empty() {
        match document.commas {
            Commas::Separate => doubts::check_separators(source, &document)?,
            Commas::Decimal => doubts::check_spaces(source, &document)?,
            Commas::Group => {}
        }
    }
    Ok(document)
}

/// Checks the numbers against what was stated, and takes them out.
fn finish(mut document: Document, options: &ReadOptions) -> Result<List, InputError> {
    match options.layout() {
        Some(InputFormat::CountFirst) => doubts::remove_count(&mut document)?,
        Some(_) => {}
        None => doubts::check_layout(&mut document)?,
    }
    let numbers = document.numbers()?;
    if numbers.is_empty() {
        return Err(InputError::new(["there are no numbers".into()].iter().chain(&document.notices).join("; ")));
    } else if let Some(field) = document.fields.iter().find(|field| field.after_data) {
        return Err(InputError::at(field.line, format!("{} is not a number", quoted(&field.name))));
    } else if let Some((stated, line)) =
        document.number(Key::Count).filter(|(stated, _)| **stated != numbers.len().into())
    {
        return Err(miscount(line, stated, numbers.len()));
    }
    if let Some(field) = document.fields.iter().find(|field| field.key != Some(Key::Count)) {
        let (name, line) = (quoted(&field.name), field.line);
        document.notices.push(format!("named values, such as {name} on line {line}, are not among the numbers"));
    }
    document.notices.extend(doubts::total_notice(&document, &numbers));
    Ok(List { numbers, notices: document.notices })
}
