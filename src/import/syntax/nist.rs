//! NIST's Statistical Reference Datasets: a header of prose full of numbers, then one value a line.

use super::document::{Document, Size};
use super::spelling::{Commas, is_numeric};
use super::text;
use crate::import::InputError;
use crate::import::source::Source;

const MAX_HEADER_LINES: usize = 200;

/// None where the text is no such file.
pub(crate) fn read(source: Source<'_>) -> Option<Result<Document, InputError>> {
    let header = || source.lines().take(MAX_HEADER_LINES);
    let start = header().position(|(_, line)| line.split_whitespace().take(2).eq(["Dataset", "Name:"]))?;
    let data = header().skip(start).find(|(_, line)| line.trim().starts_with("---") || is_numeric(line.trim()))?;
    let observations = source.before(data.1).lines().find_map(|(number, line)| {
        let count =
            line.trim().strip_prefix("Number of Observations:").or_else(|| line.trim().strip_suffix("Observations"))?;
        Some((number, count.trim().parse().ok()?))
    });
    Some(text::read(source.from(data), Commas::Separate, &Default::default()).map(|document| Document {
        notices: vec![format!(
            "lines {} to {} are taken as the header of a NIST data set",
            source.first_line,
            data.0 - 1
        )],
        size: observations.map(|(line, count)| (Size::Exactly(count), line)),
        only_items: true,
        ..document
    }))
}
