//! Whether several lines or lists are one instance, or one instance each.

use super::Case;
use crate::import::source::Source;
use crate::import::syntax::are_instances;
use crate::import::syntax::document::Document;
use crate::import::syntax::sections::{Section, each_line};
use crate::import::{InputError, InputFormat};
use crate::input::error::ambiguous;

/// Whether each line is an instance is judged from this many.
const SAMPLE_LINES: usize = 20;

/// Refuses to join bracketed lists that are more likely instances of their own.
pub(super) fn check_one_list(document: &Document) -> Result<(), InputError> {
    if document.clues.bracketed && are_instances(document.rows.iter().map(|row| row.length as usize)) {
        let cause = format!(
            "a second list begins here; give each instance a line of its own ({}), or join the lists ({})",
            InputFormat::Rows.flag(),
            InputFormat::List.flag()
        );
        return Err(InputError::at(document.rows[1].line as usize, cause));
    }
    Ok(())
}

/// Weighs `whole`, the reading of `source` as one instance, against one instance on each line.
pub(super) fn weigh(
    source: Source<'_>,
    whole: Result<Case, InputError>,
    read: impl Fn(&Section<'_>) -> Result<Case, InputError>,
) -> Vec<Result<Case, InputError>> {
    let sample = || each_line(source).take(SAMPLE_LINES);
    let lines: Option<Vec<Case>> = sample().nth(1).and_then(|_| sample().map(|line| read(&line).ok()).collect());
    let Some(lines) = lines.filter(|lines| are_instances(lines.iter().map(|case| case.instance.items().len()))) else {
        return vec![whole];
    };
    let each = format!("each line as an instance ({})", InputFormat::Rows.flag());
    vec![match whole {
        Err(_) if each_line(source).all(|line| line.source.text.contains(['[', '{', '('])) => {
            return each_line(source).map(|line| read(&line)).collect();
        }
        // Without brackets, this may as well be one list with a mistyped item.
        Err(error) => Err(InputError { cause: format!("{}; it can also be read with {each}", error.cause), ..error }),
        Ok(case) if case.instance.is_shifted() && !lines.iter().any(|line| line.instance.is_shifted()) => {
            Err(ambiguous([each, format!("all of them as one ({})", InputFormat::List.flag())]))
        }
        Ok(mut case) => {
            case.notices.push(format!("read the lines as one list, and not {each}"));
            Ok(case)
        }
    }]
}
