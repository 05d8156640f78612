//! Reads text under each meaning of its commas, and keeps the readings that its structure allows.

use crate::import::syntax::document::Document;
use crate::import::syntax::spelling::{Commas, has_inner_mark};
use crate::import::{InputError, ReadOptions};

/// Whether `1.234` may well be a thousand and more: where semicolons divide the numbers, or they are euros.
fn is_continental(text: &str, plain: &Document) -> bool {
    let by_semicolons = plain.clues.divided && text.contains(';') && !plain.clues.matrix;
    text.contains('.') && (by_semicolons || matches!(plain.currency, Some("€" | "EUR" | "R$")))
}

/// Of the two readings that join digits, those that the text does not speak against.
fn likelier(text: &str, decimal: Option<Document>, grouped: Option<Document>) -> Vec<Document> {
    match (decimal, grouped) {
        (Some(decimal), Some(grouped)) if decimal.column == grouped.column => vec![grouped],
        // `$1,500`
        (_, Some(grouped)) if matches!(grouped.currency, Some("$" | "£" | "¥" | "₹")) => vec![grouped],
        // `1,500; 2,250`. A spreadsheet of any country copies its cells with tabs.
        (Some(decimal), _) if decimal.clues.divided && !decimal.clues.quoted && text.contains(';') => vec![decimal],
        // `"1,500"`
        (_, Some(grouped)) if grouped.clues.quoted => vec![grouped],
        (decimal, grouped) => decimal.into_iter().chain(grouped).collect(),
    }
}

/// Whether a joined reading has a structure that commas as separators would break: one number a line under a
/// header, or decimal commas between semicolons.
fn rules_out(joined: &Document, plain: &Document, options: &ReadOptions) -> bool {
    // `375,361,310` is as well a triple.
    let may_be_triples = options.for_instance && plain.rows.iter().any(|row| row.length > 2);
    let is_column = joined.clues.one_column && joined.rows.len() == joined.column.len() && !may_be_triples;
    let is_divided = joined.clues.divided && joined.commas == Commas::Decimal && !plain.clues.matrix;
    joined.clues.joined && (is_column || is_divided)
}

fn noted(mut documents: Vec<Document>) -> Vec<Document> {
    documents.iter_mut().for_each(|document| document.notices.push(format!("read {}", document.commas.meaning())));
    documents
}

fn severed(line: usize) -> InputError {
    let (joins, separates) = (Commas::Group.format().flag(), Commas::Separate.format().flag());
    let cause = "digits with a leading zero look like the end of the number before them";
    InputError::at(line, format!("{cause}; {joins} joins them, and {separates} does not"))
}

/// At least one reading. `text` is what `read` reads.
pub(super) fn under_each_comma(
    text: &str,
    options: &ReadOptions,
    read: impl Fn(Commas) -> Result<Document, InputError>,
) -> Result<Vec<Document>, InputError> {
    if let Some(commas) = options.commas() {
        return Ok(vec![read(commas)?]);
    }
    let plain = match read(Commas::Separate) {
        // In a program, commas separate.
        Ok(plain) if plain.clues.code && plain.clues.severed.is_none() => return Ok(vec![plain]),
        plain => plain,
    };
    let continental = plain.as_ref().is_ok_and(|plain| is_continental(text, plain));
    let marked = continental || has_inner_mark(text, plain.is_err()) || text.contains("\\,") || text.contains("{,}");
    let mut failure = plain.as_ref().err().cloned();
    let [decimal, grouped] = [Commas::Decimal, Commas::Group].map(|commas| match marked.then(|| read(commas))? {
        Ok(document) => Some(document).filter(|document| document.clues.joined || continental && document.clues.dotted),
        // With no comma in the text, this reading stumbles only over its decimal points.
        Err(_) if commas == Commas::Decimal && !text.contains(',') => None,
        Err(error) => {
            // The reading that got furthest has found the real fault.
            failure = failure.take().map(|earlier| if error.line > earlier.line { error } else { earlier });
            None
        }
    });
    let mut joined = likelier(text, decimal, grouped);
    let mut plain = match plain {
        Ok(plain) if plain.clues.severed.is_none() => plain,
        _ if !joined.is_empty() => return Ok(noted(joined)),
        Ok(plain) => return Err(severed(plain.clues.severed.unwrap_or(1))),
        Err(error) => return Err(failure.unwrap_or(error)),
    };
    // `100,200,300` alone is three numbers, since nobody brings one number to be summed.
    if let Some(single) = joined.extract_if(.., |document| document.column.len() <= 1).last()
        && !options.for_instance
        && !plain.clues.bracketed
    {
        plain.notices.push(format!(
            "read {}; {} reads one number",
            plain.commas.meaning(),
            single.commas.format().flag()
        ));
    }
    let is_ruled_out = joined.iter().any(|joined| rules_out(joined, &plain, options));
    Ok((!is_ruled_out).then_some(plain).into_iter().chain(noted(joined)).collect())
}
