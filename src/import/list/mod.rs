//! Chooses among the readings of a list of numbers to be summed.
//!
//! A list has no count or sum to tell a right reading from a wrong one. So it must have just one reading, and
//! [`doubts`] refuses a reading whose numbers may really be indices, sizes or pieces of other numbers.

mod doubts;

use std::io::{Read, Seek, SeekFrom};

use itertools::Itertools;

use super::commas::under_each_comma;
use super::table::SAMPLE_RECORDS;
use super::{
    Document, Fault, InputFormat, Key, Notice, ReadOptions, Reading, Request, Result, Source, Table, Way, json, nist,
    npy, text,
};
use crate::input::{column, decode};
use crate::number::spelling::Commas;
use crate::number::{Literal, Numbers};

/// The fast path looks this far for the end of a header.
const SAMPLE_BYTES: u64 = 1 << 18;

/// The list in a text.
pub(crate) fn list(text: &str, options: &ReadOptions) -> Result<Reading<Numbers>> {
    finish(document(Source::whole(text), options)?, options)
}

/// The list in a `.npy` file.
pub(crate) fn list_of_array(bytes: &[u8], options: &ReadOptions) -> Result<Reading<Numbers>> {
    finish(only(npy::read(bytes, Request::for_list(options)))?, options)
}

/// The fast path, for a header above many lines of one number each. The file's text begins at byte `start`. The
/// ordinary readers decide what the header means, from the header and the first few hundred numbers. Returns `None` for
/// any other kind of file.
pub(crate) fn long_column(
    file: &mut (impl Read + Seek + Send),
    start: u64,
    options: &ReadOptions,
) -> Option<Result<Reading<Numbers>>> {
    let mut sample = Vec::new();
    file.seek(SeekFrom::Start(start)).and_then(|_| file.by_ref().take(SAMPLE_BYTES).read_to_end(&mut sample)).ok()?;
    let lines = sample.split_inclusive(|&byte| byte == b'\n').filter(|line| line.ends_with(b"\n"));
    let numbers = lines.filter(|line| Literal::parse(line.trim_ascii()).is_ok());
    let mut offsets = numbers.map(|line| line.as_ptr().addr() - sample.as_ptr().addr());
    let (header_end, sample_end) = (offsets.next()?, offsets.nth(SAMPLE_RECORDS)?);

    let text = decode::without_fences(decode::text(&sample[..sample_end]).ok()?);
    let document = document(Source::whole(&text), options).ok()?;
    if document.commas == Commas::Decimal || document.column != column::piece(&sample[header_end..sample_end])? {
        return None;
    }
    file.seek(SeekFrom::Start(start + header_end as u64)).ok()?;
    Some(finish(Document { column: column::read(file)?, ..document }, options))
}

fn only(documents: Vec<Result<Document>>) -> Result<Document> {
    documents.into_iter().exactly_one().map_err(|_| Fault::SeveralValues)?
}

fn of_table(table: &Table<'_>, text: &str, request: Request<'_>) -> Result<Vec<Document>> {
    let (column, notice) = match (&request.options.column, &table.numeric[..]) {
        (Some(wanted), _) => (table.locate(wanted)?, None),
        (None, &[only]) => (only, Some(Notice::OnlyColumn(table.heading(only)))),
        (None, []) => return Err(Fault::OnlyAnIndex.into()),
        (None, several) => {
            let one = Way::by_column(format!("one of the columns {}", table.headings(several)), None);
            return Err(Fault::Ambiguous(vec![one, Way::all_the_numbers()]).into());
        }
    };
    let mut documents = under_each_comma(text, request, |commas| table.read(column, commas, request))?;
    documents.iter_mut().for_each(|document| document.notices.extend(notice.clone()));
    Ok(documents)
}

/// The one reading of a text: as JSON, a NIST data set, a table or typed text, whichever first takes it.
fn document(source: Source<'_>, options: &ReadOptions) -> Result<Document> {
    let request = Request::for_list(options);
    if let Some(documents) = json::read(source, request) {
        return only(documents);
    } else if let Some(document) = nist::read(source, request) {
        return document;
    }
    let documents = match Table::find(source, options.layout(), options)? {
        Some(table) => of_table(&table, source.text, request)?,
        None => under_each_comma(source.text, request, |commas| text::read(source, commas, request))?,
    };
    let document = documents.into_iter().exactly_one();
    let document =
        document.map_err(|all| Fault::Ambiguous(all.map(|document| Way::by_commas(document.commas)).collect()))?;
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
fn finish(mut document: Document, options: &ReadOptions) -> Result<Reading<Numbers>> {
    match options.layout() {
        Some(InputFormat::CountFirst) => doubts::remove_count(&mut document)?,
        Some(_) => {}
        None => doubts::check_layout(&mut document)?,
    }
    let numbers = document.numbers()?;
    let wrong_count = document.number(Key::Count).filter(|(stated, _)| **stated != numbers.len().into());
    if numbers.is_empty() {
        return Err(Fault::NoNumbers(document.notices).into());
    } else if let Some(field) = document.fields.iter().find(|field| field.after_data) {
        return Err(Fault::not_a_number(&field.name).at(field.line));
    } else if let Some((stated, line)) = wrong_count {
        return Err(Fault::miscount(stated, "numbers", numbers.len()).at(line));
    }
    if let Some(field) = document.fields.iter().find(|field| field.key != Some(Key::Count)) {
        document.notices.push(Notice::NamedValues(field.name.clone(), field.line));
    }
    document.notices.extend(doubts::total_notice(&document, &numbers));
    let (syntax, commas) = (document.syntax, Way::by_commas(document.commas).description);
    let how = format!("imported as {syntax}, with {commas}: no other reading that was tried fits");
    Ok(Reading { value: numbers, notices: document.notices, how })
}
