//! Reads the instances in a file.

use itertools::Itertools;

use super::commas::under_each_comma;
use super::doubts::numbered_choices;
use super::draft::{Draft, Fit};
use super::layout::fits;
use super::{Case, no_table, rows};
use crate::import::source::Source;
use crate::import::syntax::document::Document;
use crate::import::syntax::keys::Key;
use crate::import::syntax::sections::{Section, split};
use crate::import::syntax::spelling::Commas;
use crate::import::syntax::table::Table;
use crate::import::syntax::{array_file, json, text};
use crate::import::{InputError, InputFormat, ReadOptions};
use crate::input::decode;
use crate::input::error::ambiguous;

/// The most columns of a table that are each tried as the items.
const MAX_COLUMNS_TRIED: usize = 16;

/// Reads the contents of a file of instances, in any layout that leaves one reading.
///
/// ```
/// let cases = addtree::read_instances(b"B = {6, 6, 6, 6, 7, 9}; K = 20")?;
/// assert_eq!(cases[0].instance.m(), 2);
/// # Ok::<(), addtree::InputError>(())
/// ```
pub fn read_instances(bytes: &[u8]) -> Result<Vec<Case>, InputError> {
    read_cases(bytes, &ReadOptions::default()).into_iter().collect()
}

/// At least one result. A bad instance does not lose the others in its file.
pub(crate) fn read_cases(bytes: &[u8], options: &ReadOptions) -> Vec<Result<Case, InputError>> {
    let options = &ReadOptions { for_instance: true, ..options.clone() };
    let read = || {
        let bytes = decode::unpack(bytes)?;
        let each = |documents: Vec<_>, layout| {
            documents.into_iter().map(|document| choose(vec![document], options, layout)).collect_vec()
        };
        let cases = if bytes.starts_with(array_file::MAGIC) {
            each(array_file::read(&bytes, options)?, options.layout())
        } else {
            let text = decode::text(&bytes)?;
            let source = Source::whole(&text);
            match json::read_if_json(source, options) {
                Some(documents) => each(documents?, None),
                None => {
                    split(source, options.layout()).into_iter().flat_map(|section| cases_in(section, options)).collect()
                }
            }
        };
        if cases.is_empty() { Err(InputError::new("there are no items")) } else { Ok(cases) }
    };
    read().unwrap_or_else(|error| vec![Err(error)])
}

/// A section is one instance or, unless its layout or column is known, perhaps one on each line.
fn cases_in(section: Result<Section<'_>, InputError>, options: &ReadOptions) -> Vec<Result<Case, InputError>> {
    let section = match section {
        Ok(section) => section,
        Err(error) => return vec![Err(error)],
    };
    let whole = of_section(&section, options);
    if options.layout().or(section.layout).is_some() || options.column.is_some() {
        return vec![whole];
    }
    rows::weigh(section.source, whole, |line| of_section(line, options))
}

/// The columns of a table that may be the items, and whether a name or a flag says that one of them is.
fn candidate_columns(table: &Table<'_>, options: &ReadOptions) -> Result<(Vec<usize>, bool), InputError> {
    if let Some(wanted) = &options.column {
        return Ok((vec![table.locate(wanted)?], true));
    }
    let (named, counts) = (table.holding(Key::Items), table.multiplicities());
    if !counts.is_empty() && table.numeric().len() > counts.len() {
        let cause = "may say how often each item occurs; write the copies out, or choose the items with --column";
        return Err(InputError::new(format!("the column {} {cause}", table.headings(&counts))));
    }
    Ok(if named.is_empty() { (table.numeric().to_vec(), table.is_printed) } else { (named, true) })
}

fn of_section(section: &Section<'_>, options: &ReadOptions) -> Result<Case, InputError> {
    let source = section.source;
    let as_text = || under_each_comma(source.text, options, |commas| text::read(source, commas, options));
    let may_be_table = section.layout.is_none() || options.column.is_some();
    let readings = match may_be_table.then(|| Table::find(source, options)).flatten() {
        None if options.column.is_some() => return Err(no_table()),
        None => vec![as_text()],
        Some(table) => {
            let (columns, is_certain) = candidate_columns(&table, options)?;
            let as_column = |&column: &usize| {
                let stated = table.holding(Key::Bound).into_iter().filter(|&other| other != column).collect_vec();
                under_each_comma(source.text, options, |commas| table.read(column, &stated, commas, options))
            };
            let mut readings = columns.iter().take(MAX_COLUMNS_TRIED).map(as_column).collect_vec();
            if !is_certain {
                // The likelier reading comes first, since its fault is the one reported.
                readings.insert(usize::from(columns.len() == 1), as_text());
            }
            readings
        }
    };
    let mut case = choose(readings.into_iter().flatten_ok().collect(), options, section.layout)?;
    case.name = section.name.map(String::from).or(case.name);
    Ok(case)
}

/// The instances that one reading gives, or None where its first column may only number the rows.
fn fits_unless_numbered(
    document: &mut Document,
    options: &ReadOptions,
    layout: Option<InputFormat>,
) -> Result<Option<Vec<Fit>>, InputError> {
    let draft = Draft::new(document, options)?;
    if layout.is_none() {
        rows::check_one_list(draft.document)?;
        if draft.may_be_numbered() {
            return Ok(None);
        }
    }
    fits(&draft, layout).map(Some)
}

/// The one instance that these readings give. Where none gives any, the first one's fault is reported.
fn choose(
    documents: Vec<Result<Document, InputError>>,
    options: &ReadOptions,
    layout: Option<InputFormat>,
) -> Result<Case, InputError> {
    let mut valid: Vec<(Fit, Document)> = Vec::new();
    let mut fault = None;
    let other_commas = documents.iter().flatten().filter(|document| document.commas != Commas::Separate);
    let other_commas: Vec<String> = other_commas.map(|document| document.choice(false)).collect();
    for document in documents {
        match document.and_then(|mut document| Ok((fits_unless_numbered(&mut document, options, layout)?, document))) {
            Ok((None, _)) => {
                return Err(ambiguous(numbered_choices().into_iter().chain(other_commas).unique()));
            }
            Ok((Some(fits), document)) => {
                for fit in fits {
                    if valid.iter().all(|(other, _)| other.instance != fit.instance) {
                        valid.push((fit, document.clone()));
                    }
                }
            }
            Err(error) => fault = fault.or(Some(error)),
        }
    }
    let one_column = valid.iter().map(|(_, document)| &document.heading).all_equal();
    let one_meaning = valid.iter().map(|(_, document)| document.commas).all_equal();

    let choice = |(fit, document): &(Fit, Document)| {
        let by_layout = if one_column { one_meaning } else { document.heading.is_none() };
        let how = if by_layout {
            format!("{} ({})", fit.description, fit.format.flag())
        } else {
            document.choice(!one_column)
        };
        format!("m = {} and K = {}, reading {how}", fit.instance.m(), fit.instance.given_bound())
    };
    match <[_; 1]>::try_from(valid) {
        Ok([(fit, document)]) => Case::new(fit, document, options),
        Err(valid) => Err(fault.filter(|_| valid.is_empty()).unwrap_or_else(|| ambiguous(valid.iter().map(choice)))),
    }
}
