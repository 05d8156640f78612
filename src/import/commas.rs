//! Reads text under each meaning of its commas, and keeps the readings that its structure allows.

use super::{Document, Fault, Notice, Request, Result};
use crate::number::spelling::{Commas, has_inner_mark};

/// Whether `1.234` may mean 1234, as it does on the Continent: semicolons divide the numbers, or they are euros.
fn is_continental(text: &str, plain: &Document) -> bool {
    let by_semicolons = plain.clues.divided && text.contains(';') && !plain.clues.matrix;
    text.contains('.') && (by_semicolons || matches!(plain.currency, Some("€" | "EUR" | "R$")))
}

/// Takes the reading with decimal commas and the reading with grouped thousands, and drops either if a clue in the text
/// favours the other.
fn likelier(text: &str, decimal: Option<Document>, grouped: Option<Document>) -> Vec<Document> {
    match (decimal, grouped) {
        (Some(decimal), Some(grouped)) if decimal.column == grouped.column => vec![grouped],
        // These currencies are written with commas between thousands, as in `$1,500`.
        (_, Some(grouped)) if matches!(grouped.currency, Some("$" | "£" | "¥" | "₹")) => vec![grouped],
        // Semicolons between numbers, as in `1,500; 2,250`, suggest decimal commas. Tabs would be no such clue, since
        // spreadsheets of every country write them.
        (Some(decimal), _) if decimal.clues.divided && !decimal.clues.quoted && text.contains(';') => vec![decimal],
        // In a quoted number such as `"1,500"`, the comma is taken to group thousands.
        (_, Some(grouped)) if grouped.clues.quoted => vec![grouped],
        (decimal, grouped) => decimal.into_iter().chain(grouped).collect(),
    }
}

/// Whether `joined`, a reading with commas inside its numbers, has a structure that rules out `plain`, the reading
/// with commas as separators: one number a line under a header, or decimal commas between semicolons.
fn rules_out(joined: &Document, plain: &Document, request: Request<'_>) -> bool {
    // `375,361,310` may be a triple, and an instance's sum will tell.
    let may_be_triples = request.checks_itself() && plain.runs.iter().any(|run| run.length > 2);
    let is_column = joined.clues.one_column && joined.runs.len() == joined.column.len() && !may_be_triples;
    let is_divided = joined.clues.divided && joined.commas == Commas::Decimal && !plain.clues.matrix;
    joined.clues.joined && (is_column || is_divided)
}

fn noted(mut documents: Vec<Document>) -> Vec<Document> {
    documents.iter_mut().for_each(|document| document.notices.push(Notice::Commas(document.commas)));
    documents
}

/// Reads `text` under each meaning of commas, and returns the readings that are not ruled out, of which there is at
/// least one. `read` reads the text under one meaning.
pub(super) fn under_each_comma(
    text: &str,
    request: Request<'_>,
    read: impl Fn(Commas) -> Result<Document>,
) -> Result<Vec<Document>> {
    if let Some(commas) = request.options.commas() {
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
        // In a text with no comma, the reading with decimal commas fails only because of the decimal points, so its
        // error is not worth reporting.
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
        Ok(plain) => return Err(Fault::Severed.at(plain.clues.severed.unwrap_or(1))),
        Err(error) => return Err(failure.unwrap_or(error)),
    };
    // `100,200,300` alone is three numbers, since nobody brings one number to be summed.
    if let Some(single) = joined.extract_if(.., |document| document.column.len() <= 1).last()
        && request.admits_count(1)
        && !plain.clues.bracketed
    {
        plain.notices.push(Notice::NotOneNumber(single.commas));
    }
    let is_ruled_out = joined.iter().any(|joined| rules_out(joined, &plain, request));
    Ok((!is_ruled_out).then_some(plain).into_iter().chain(noted(joined)).collect())
}
