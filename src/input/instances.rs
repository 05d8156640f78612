//! Reads the instances in a file, with their names and what is expected of them.

use itertools::Itertools;
use num_bigint::BigInt;

use super::document::Document;
use super::draft::{Draft, Fit};
use super::error::quoted;
use super::keys::Key;
use super::layout::fits;
use super::readings::{ambiguous, under_each_comma};
use super::sections::{Section, split};
use super::spelling::Commas;
use super::table::Table;
use super::text::{Source, decode};
use super::{InputError, InputFormat, ReadOptions, indices, json, prose, rows};
use crate::kernel::partition::{Answer, Instance};
use crate::kernel::{Amount, Constants, Lemma};

/// The most columns of a table that are each tried as the items.
const MAX_COLUMNS_TRIED: usize = 16;

/// An instance read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// The name that the file gives it.
    pub name: Option<String>,
    /// The instance.
    pub instance: Instance,
    /// The answer that the file records.
    pub expected: Option<Answer>,
    /// The C* that the file records, under [`Case::constants`].
    pub expected_optimum: Option<BigInt>,
    /// What the file records of the lemma, under [`Case::constants`].
    pub expected_lemma: Option<Lemma>,
    /// The constants that the file puts in place of the paper's.
    pub constants: Constants,
    /// What was inferred or passed over, for the user to see.
    pub notices: Vec<String>,
}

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
        let text = decode(bytes)?;
        let source = Source::whole(&text);
        let cases: Vec<_> = match json::read_if_json(source, options) {
            Some(documents) => {
                documents?.into_iter().map(|document| choose(vec![Ok(document?)], options, None)).collect()
            }
            None => {
                split(source, options.layout()).into_iter().flat_map(|section| cases_in(section, options)).collect()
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

fn of_section(section: &Section<'_>, options: &ReadOptions) -> Result<Case, InputError> {
    let (source, wanted) = (section.source, options.column.as_deref());
    let mut documents = Vec::new();
    let mut add = |readings: Result<Vec<Document>, InputError>| match readings {
        Ok(readings) => documents.extend(readings.into_iter().map(Ok)),
        Err(error) => documents.push(Err(error)),
    };
    let table = (section.layout.is_none() || wanted.is_some()).then(|| Table::find(source, wanted)).flatten();
    let (columns, certain) = match (&table, wanted) {
        (Some(table), Some(wanted)) => (vec![table.locate(wanted)?], true),
        (None, Some(_)) => return Err(InputError::new("--column was given, but there is no table of numbers")),
        (Some(table), None) if table.holding(Key::Items).is_empty() => (table.numeric().to_vec(), false),
        (Some(table), None) => (table.holding(Key::Items), true),
        (None, None) => (Vec::new(), false),
    };
    if !certain && columns.len() != 1 {
        add(under_each_comma(source.text, options, |commas| prose::read(source, commas, options)));
    }
    for (table, &column) in
        table.iter().flat_map(|table| std::iter::repeat(table).zip(&columns)).take(MAX_COLUMNS_TRIED)
    {
        let stated: Vec<usize> = table.holding(Key::Bound).into_iter().filter(|&other| other != column).collect();
        add(under_each_comma(source.text, options, |commas| table.read(column, &stated, commas, options)));
    }
    if !certain && columns.len() == 1 {
        add(under_each_comma(source.text, options, |commas| prose::read(source, commas, options)));
    }
    let mut case = choose(documents, options, section.layout)?;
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
                return Err(ambiguous(indices::numbered_choices().into_iter().chain(other_commas).unique()));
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
        Ok([(fit, document)]) => case(fit, document, options),
        Err(valid) => Err(fault.filter(|_| valid.is_empty()).unwrap_or_else(|| ambiguous(valid.iter().map(choice)))),
    }
}

fn case(fit: Fit, document: Document, options: &ReadOptions) -> Result<Case, InputError> {
    if let Some(field) = document.fields.iter().find(|field| field.key.is_none()) {
        return Err(InputError::at(
            field.line,
            format!("the name {} is not known; the bound is K, T, B, bound or target", quoted(&field.name)),
        ));
    }
    let expected = document.text(Key::Expect).map(|(text, line)| match text.to_lowercase().as_str() {
        "yes" => Ok(Answer::Yes),
        "no" => Ok(Answer::No),
        _ => Err(InputError::at(line, format!("the expected answer is {}, not yes or no", quoted(text)))),
    });
    let optimum = document
        .number(Key::Optimum)
        .map(|(optimum, line)| optimum.to_integer().ok_or_else(|| InputError::at(line, "the optimum is not whole")));
    let lemma = document.text(Key::Lemma).map(|(text, line)| match text.to_lowercase().as_str() {
        "holds" => Ok(Lemma::Holds),
        "fails" => Ok(Lemma::Fails),
        "undecided" => Ok(Lemma::Undecided),
        _ => Err(InputError::at(line, format!("the lemma is {}, not holds, fails or undecided", quoted(text)))),
    });
    let amount = |key: Key| {
        let parse = |(text, line): (&str, usize)| {
            text.parse::<Amount>().map_err(|error| InputError::at(line, format!("{}: {error}", quoted(text))))
        };
        document.text(key).map(parse).transpose()
    };
    let constants = Constants { padding: amount(Key::Padding)?, slack: amount(Key::Slack)? };
    let column = document
        .heading
        .as_ref()
        .filter(|_| options.column.is_none())
        .map(|heading| format!("read the column {}", quoted(heading)));
    Ok(Case {
        name: document.text(Key::Name).map(|(name, _)| name.to_string()).filter(|name| !name.is_empty()),
        instance: fit.instance,
        expected: expected.transpose()?,
        expected_optimum: optimum.transpose()?,
        expected_lemma: lemma.transpose()?,
        constants,
        notices: document.notices.into_iter().chain(column).chain(fit.notice).collect(),
    })
}
