//! Chooses among the readings of a file of instances.
//!
//! Every column, layout and meaning of commas is tried. The lines, the count of 3m and the sum mK usually leave one
//! instance; where they leave more, the error names each.

mod cutting_stock;
mod draft;
mod layout;
mod rows;
mod sections;

use itertools::Itertools;

use super::commas::under_each_comma;
use super::keys::check_spelling;
use super::{
    Document, Fault, InputFormat, Key, Notice, ReadOptions, Reading, Request, Result, Source, Table, Way, json, npy,
    text,
};
use crate::input::case::{self, CaseFault, Expectations};
use crate::input::{Case, quoted};
use crate::kernel::Constants;
use crate::number::spelling::Commas;
use draft::{Draft, Fit};
use sections::Section;

/// The most columns of a table that are each tried as the items.
const MAX_COLUMNS_TRIED: usize = 16;

type ReadCase = Result<Reading<Case>>;

/// The cases in a text. A case that cannot be read gives an error, and the others are still read.
pub(crate) fn cases(text: &str, options: &ReadOptions) -> Vec<ReadCase> {
    let (source, request) = (Source::whole(text), Request::for_instances(options));
    if let Some(documents) = json::read(source, request) {
        return each_alone(documents, None, request);
    }
    let sections = sections::split(source, options.layout()).into_iter();
    sections.map_ok(|section| cases_in(&section, request)).flatten_ok().map(Result::flatten).collect()
}

/// The cases in a `.npy` file.
pub(crate) fn cases_of_array(bytes: &[u8], options: &ReadOptions) -> Vec<ReadCase> {
    let request = Request::for_instances(options);
    each_alone(npy::read(bytes, request), options.layout(), request)
}

/// Makes one case of each document. This suits JSON and `.npy`, whose syntax leaves one reading of each instance.
fn each_alone(documents: Vec<Result<Document>>, layout: Option<InputFormat>, request: Request<'_>) -> Vec<ReadCase> {
    let read = |document: Result<Document>| {
        let name =
            document.as_ref().ok().and_then(|document| document.text(Key::Name)).map(|(name, _)| name.to_string());
        choose(vec![document], layout, request).map_err(|refusal| refusal.of_case(name.as_deref()))
    };
    documents.into_iter().map(read).collect()
}

/// A section is one instance or, unless its layout or column is known, perhaps one on each line.
fn cases_in(section: &Section<'_>, request: Request<'_>) -> Vec<ReadCase> {
    let read =
        |section: &Section<'_>| of_section(section, request).map_err(|refusal| refusal.of_case(section.stated_name()));
    if request.options.layout().or(section.layout).is_some() || request.options.column.is_some() {
        return vec![read(section)];
    }
    rows::weigh(section.source, read(section), read)
}

/// The columns of a table that may hold the items, and whether it is certain that one of them does. If it is not
/// certain, the text is also read as if it were no table.
fn candidate_columns(table: &Table<'_>, options: &ReadOptions) -> Result<(Vec<usize>, bool)> {
    if let Some(wanted) = &options.column {
        return Ok((vec![table.locate(wanted)?], true));
    }
    let (named, counts) = (table.holding(Key::Items), table.multiplicities());
    if !counts.is_empty() && table.numeric.len() > counts.len() {
        return Err(Fault::Multiplicities(table.headings(&counts)).into());
    }
    Ok(if named.is_empty() { (table.numeric.to_vec(), table.is_printed) } else { (named, true) })
}

fn of_section(section: &Section<'_>, request: Request<'_>) -> ReadCase {
    let (source, options) = (section.source, request.options);
    let as_text = || under_each_comma(source.text, request, |commas| text::read(source, commas, request));
    let readings = match Table::find(source, section.layout, options)? {
        None => vec![as_text()],
        Some(table) => {
            let (columns, is_certain) = candidate_columns(&table, options)?;
            let as_column =
                |&column: &usize| under_each_comma(source.text, request, |commas| table.read(column, commas, request));
            let mut readings = columns.iter().take(MAX_COLUMNS_TRIED).map(as_column).collect_vec();
            if !is_certain {
                // The likelier reading comes first, since its fault is the one reported.
                readings.insert(usize::from(columns.len() == 1), as_text());
            }
            readings
        }
    };
    let mut read = choose(readings.into_iter().flatten_ok().collect(), section.layout, request)?;
    read.value.name = section.name.map(String::from).or(read.value.name);
    Ok(read)
}

/// The instances that one document gives, or None where its first column may only number the rows.
fn fits(document: &mut Document, layout: Option<InputFormat>, request: Request<'_>) -> Result<Option<Vec<Fit>>> {
    let draft = Draft::new(document, request)?;
    if layout.is_none() {
        rows::check_one_list(draft.document)?;
        if draft.may_be_numbered() {
            return Ok(None);
        }
    }
    layout::fits(&draft, layout).map(Some)
}

/// Names each valid reading by what sets it apart from the others: its column, its commas or its layout.
fn ambiguous(valid: &[(Fit, Document)]) -> Fault {
    let one_column = valid.iter().map(|(_, document)| &document.heading).all_equal();
    let one_meaning = valid.iter().map(|(_, document)| document.commas).all_equal();
    let way = |(fit, document): &(Fit, Document)| {
        let Way { description, choice } = match document.heading.as_deref().map(quoted) {
            Some(name) if !one_column => Way::by_column(format!("the column {name}"), Some(name)),
            _ if one_column && !one_meaning => Way::by_commas(document.commas),
            _ => Way::by_format(&fit.description, fit.format),
        };
        let (m, bound) = (fit.instance.m(), fit.instance.given_bound());
        Way { description: format!("m = {m} and K = {bound}, reading {description}"), choice }
    };
    Fault::Ambiguous(valid.iter().map(way).collect())
}

/// The one instance that these readings give. Two different instances are refused as ambiguous. If no reading gives an
/// instance, the fault of the first reading is reported.
fn choose(documents: Vec<Result<Document>>, layout: Option<InputFormat>, request: Request<'_>) -> ReadCase {
    let (mut valid, mut first_fault) = (Vec::<(Fit, Document)>::new(), None);
    let other_commas =
        documents.iter().flatten().map(|document| document.commas).filter(|&commas| commas != Commas::Separate);
    let other_commas: Vec<Way> = other_commas.unique().map(Way::by_commas).collect();
    for document in documents {
        match document.and_then(|mut document| Ok((fits(&mut document, layout, request)?, document))) {
            Ok((None, _)) => return Err(Fault::Ambiguous([Way::of_numbered_rows(), other_commas].concat()).into()),
            Ok((Some(fits), document)) => {
                for fit in fits {
                    if valid.iter().all(|(other, _)| other.instance != fit.instance) {
                        valid.push((fit, document.clone()));
                    }
                }
            }
            Err(refusal) => first_fault = first_fault.or(Some(refusal)),
        }
    }
    match <[_; 1]>::try_from(valid) {
        Ok([(fit, document)]) => into_case(fit, document, request.options),
        Err(valid) => Err(first_fault.filter(|_| valid.is_empty()).unwrap_or_else(|| ambiguous(&valid).into())),
    }
}

fn expectations(document: &Document) -> Result<Expectations> {
    fn read<V, T>(stated: Option<(V, usize)>, parse: fn(V) -> Result<T, CaseFault>) -> Result<Option<T>> {
        stated.map(|(value, line)| parse(value).map_err(|fault| Fault::Case(fault).at(line))).transpose()
    }
    let amount = |key| read(document.text(key), case::amount);
    Ok(Expectations {
        answer: read(document.text(Key::Expect), case::answer)?,
        optimum: read(document.number(Key::Optimum), case::optimum)?,
        lemma: read(document.text(Key::Lemma), case::lemma)?,
        constants: Constants { padding: amount(Key::Padding)?, slack: amount(Key::Slack)? },
    })
}

/// The case of the one reading that is left, unless something that it leaves unused may matter.
fn into_case(fit: Fit, document: Document, options: &ReadOptions) -> ReadCase {
    if let Some(field) = document.fields.iter().find(|field| field.key.is_none()) {
        // The field's value was a number. Any number serves to tell which key was meant, so 0 stands in for it.
        check_spelling(&field.name, "0", field.line)?;
        return Err(Fault::UnknownName(field.name.clone()).at(field.line));
    }
    if options.bound.is_none() && document.field(Key::Bound).is_none() {
        document.like_bounds.check(&fit.instance)?;
    }
    let value = Case::stated(document.text(Key::Name).map(|(name, _)| name), fit.instance, expectations(&document)?);
    let (syntax, layout) = (document.syntax, fit.description);
    let how =
        format!("imported as {syntax}, with {layout}: no other reading that was tried gives a different instance");
    let column = document.heading.filter(|_| options.column.is_none()).map(Notice::Column);
    Ok(Reading { value, notices: document.notices.into_iter().chain(column).chain(fit.notice).collect(), how })
}
