//! Reads text under each meaning of its commas, and keeps the readings that its structure allows.

use itertools::Itertools;

use super::document::Document;
use super::spelling::{Commas, has_inner_mark};
use super::{InputError, ReadOptions};

/// At least one reading. `text` is what `read` reads.
pub(super) fn under_each_comma(
    text: &str,
    options: &ReadOptions,
    read: impl Fn(Commas) -> Result<Document, InputError>,
) -> Result<Vec<Document>, InputError> {
    if let Some(commas) = options.commas() {
        return Ok(vec![read(commas)?]);
    }
    let plain = read(Commas::Separate);
    // Where semicolons divide the numbers, 1.234 may well be a thousand and more.
    let continental = text.contains(';') && text.contains('.') && plain.as_ref().is_ok_and(|plain| plain.clues.divided);
    let marked = continental || has_inner_mark(text, plain.is_err()) || text.contains("\\,") || text.contains("{,}");
    let mut failure = plain.as_ref().err().cloned();
    let [decimal, grouped] = [Commas::Decimal, Commas::Group].map(|commas| match marked.then(|| read(commas))? {
        Ok(document) => Some(document).filter(|document| document.clues.joined || continental && document.clues.dotted),
        Err(error) => {
            // The reading that got furthest has found the real fault.
            failure = failure.take().map(|earlier| if error.line > earlier.line { error } else { earlier });
            None
        }
    });
    let mut joined: Vec<Document> = match (decimal, grouped) {
        (Some(decimal), Some(grouped)) if decimal.column == grouped.column => vec![grouped],
        (Some(decimal), _) if decimal.clues.divided && !decimal.clues.quoted => vec![decimal],
        (_, Some(grouped)) if grouped.clues.quoted => vec![grouped],
        (decimal, grouped) => decimal.into_iter().chain(grouped).collect(),
    };
    let plain = match plain {
        Ok(plain) => plain,
        Err(error) if joined.is_empty() => return Err(failure.unwrap_or(error)),
        Err(_) => return Ok(noted(joined)),
    };
    if let Some(line) = plain.clues.severed {
        let cause = format!(
            "digits with a leading zero look like the end of the number before them; {} joins them, and {} does not",
            Commas::Group.format().flag(),
            Commas::Separate.format().flag()
        );
        return if joined.is_empty() { Err(InputError::at(line, cause)) } else { Ok(noted(joined)) };
    }
    // `100,200,300` alone is three numbers, since nobody brings one number to be summed.
    joined.retain(|document| document.column.len() > 1);
    let structured = |document: &Document| {
        let one_column = document.clues.one_column && document.rows.len() == document.column.len();
        document.clues.joined && (one_column || document.clues.divided && document.commas == Commas::Decimal)
    };
    let ruled_out = joined.iter().any(structured);
    Ok((!ruled_out).then_some(plain).into_iter().chain(noted(joined)).collect())
}

fn noted(mut documents: Vec<Document>) -> Vec<Document> {
    documents.iter_mut().for_each(|document| document.notices.push(format!("read {}", document.commas.meaning())));
    documents
}

pub(super) fn ambiguous(choices: impl IntoIterator<Item = String>) -> InputError {
    InputError::new(format!("this can be read in more than one way: {}", choices.into_iter().join("; or ")))
}
