//! NIST's Statistical Reference Datasets: a header of prose full of numbers, then one value a line.

use super::{Document, Notice, Request, Result, Size, Source, text};
use crate::number::spelling::{Commas, is_numeric};

const MAX_HEADER_LINES: usize = 200;

/// `data set = { prose } "Dataset Name:" { prose } ["---"] { number }`. None where the text is no such file.
pub(super) fn read(source: Source<'_>, request: Request<'_>) -> Option<Result<Document>> {
    let header = || source.lines().take(MAX_HEADER_LINES);
    let start = header().position(|(_, line)| line.split_whitespace().take(2).eq(["Dataset", "Name:"]))?;
    let data = header().skip(start).find(|(_, line)| line.trim().starts_with("---") || is_numeric(line.trim()))?;
    let observations = source.before(data.1).lines().find_map(|(number, line)| {
        let count =
            line.trim().strip_prefix("Number of Observations:").or_else(|| line.trim().strip_suffix("Observations"))?;
        Some((number, count.trim().parse().ok()?))
    });
    Some(text::read(source.from(data), Commas::Separate, request).map(|document| Document {
        syntax: "a NIST data set",
        notices: vec![Notice::NistHeader(source.first_line, data.0 - 1)],
        size: observations.map(|(line, count)| (Size::Exactly(count), line)),
        only_items: true,
        ..document
    }))
}
