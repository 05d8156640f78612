//! Whether several lines or lists are one instance, or one instance each.

use super::ReadCase;
use super::sections::{Section, each_line};
use crate::import::request::are_instances;
use crate::import::{Document, Fault, InputFormat, Notice, Result, Source, Way};
use crate::input::Case;

/// How many lines are read to judge whether each line of a text is an instance.
const SAMPLE_LINES: usize = 20;

/// Refuses to join bracketed lists that are more likely instances of their own.
pub(super) fn check_one_list(document: &Document) -> Result<()> {
    if document.clues.bracketed && are_instances(document.runs.iter().map(|run| run.length as usize)) {
        return Err(Fault::SecondBracketedList.at(document.runs[1].line as usize));
    }
    Ok(())
}

/// Weighs `whole`, the reading of `source` as one instance, against one instance on each line.
pub(super) fn weigh(source: Source<'_>, whole: ReadCase, read: impl Fn(&Section<'_>) -> ReadCase) -> Vec<ReadCase> {
    let sample = || each_line(source).take(SAMPLE_LINES);
    let lines: Option<Vec<Case>> =
        sample().nth(1).and_then(|_| sample().map(|line| Some(read(&line).ok()?.value)).collect());
    let Some(lines) = lines.filter(|lines| are_instances(lines.iter().map(|case| case.instance.items().len()))) else {
        return vec![whole];
    };
    vec![match whole {
        Err(_) if each_line(source).all(|line| line.source.text.contains(['[', '{', '('])) => {
            return each_line(source).map(|line| read(&line)).collect();
        }
        // Lines without brackets may also be one instance with a mistyped item, so the text is refused.
        Err(refusal) => Err(refusal.within(Fault::OrEachLine)),
        Ok(whole) if whole.value.instance.is_shifted() && !lines.iter().any(|line| line.instance.is_shifted()) => {
            let each = Way::by_format("each line as an instance", InputFormat::Rows);
            Err(Fault::Ambiguous(vec![each, Way::by_format("all of them as one", InputFormat::List)]).into())
        }
        Ok(mut whole) => {
            whole.notices.push(Notice::LinesJoined);
            Ok(whole)
        }
    }]
}
