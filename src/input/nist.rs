//! NIST's Statistical Reference Datasets: a header of prose full of numbers, then one value a line.

use super::document::{Document, Value};
use super::spelling::{Commas, is_numeric};
use super::text::Source;
use super::{InputError, prose};

const MAX_HEADER_LINES: usize = 200;

/// None where the text is no such file.
pub(super) fn read(source: Source<'_>) -> Option<Result<Document, InputError>> {
    let header = || source.lines().take(MAX_HEADER_LINES);
    let start = header().position(|(_, line)| line.split_whitespace().take(2).eq(["Dataset", "Name:"]))?;
    let data = header().skip(start).find(|(_, line)| line.trim().starts_with("---") || is_numeric(line.trim()))?;
    let observations = source.before(data.1).lines().find_map(|(number, line)| {
        let count =
            line.trim().strip_prefix("Number of Observations:").or_else(|| line.trim().strip_suffix("Observations"))?;
        Some((number, count.trim().parse().ok()?))
    });
    Some(prose::read(source.from(data), Commas::Separate, &Default::default()).and_then(|mut document| {
        document.notices =
            vec![format!("lines {} to {} are taken as the header of a NIST data set", source.first_line, data.0 - 1)];
        if let Some((line, count)) = observations {
            document.state("count", Value::Number(count), line)?;
            document.fields.iter_mut().for_each(|field| field.after_data = false);
        }
        Ok(document)
    }))
}
