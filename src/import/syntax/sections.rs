//! Cuts a file of many instances into one stretch of text for each.

use super::comments::content;
use super::keys::Key;
use super::spelling::is_numeric;
use crate::import::source::Source;
use crate::import::{InputError, InputFormat};

pub(crate) struct Section<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) name: Option<&'a str>,
    pub(crate) layout: Option<InputFormat>,
}

fn is_all_numbers(line: &str) -> bool {
    line.split_whitespace().all(is_numeric)
}

/// OR-Library: the number of instances, then for each a line with its name, `K n m` and the items.
/// A wrong number of instances is an error that follows those that are there.
fn or_library(source: Source<'_>) -> Option<Vec<Result<Section<'_>, InputError>>> {
    let mut lines = source.lines().filter(|(_, line)| !content(line).is_empty()).peekable();
    let (first, stated) =
        lines.next().and_then(|(number, line)| Some((number, content(line).parse::<usize>().ok()?)))?;
    let mut names = Vec::new();
    while let Some((number, line)) = lines.next() {
        let header = lines
            .peek()
            .copied()
            .filter(|(_, next)| content(next).split_whitespace().count() == 3 && is_all_numbers(content(next)));
        match header.filter(|_| !is_all_numbers(content(line)) && !line.contains(['=', ':'])) {
            Some(header) => names.push(((number, line), header)),
            None if names.is_empty() => return None,
            None => {}
        }
    }
    let section = |at: usize| {
        let ((_, name), header) = names[at];
        let until_next = names.get(at + 1).map_or(source, |((_, next), _)| source.before(next));
        Ok(Section { source: until_next.from(header), name: Some(content(name)), layout: Some(InputFormat::OrLibrary) })
    };
    let miscount = (stated != names.len())
        .then(|| Err(InputError::at(first, format!("{stated} instances are stated, but there are {}", names.len()))));
    (!names.is_empty()).then(|| (0..names.len()).map(section).chain(miscount).collect())
}

/// Whether the line is more than a title, under which dashes would be an underline.
fn holds_data(line: &str) -> bool {
    let starts_with_number = line.split_whitespace().next().is_some_and(is_numeric);
    line.contains(|c: char| c.is_ascii_digit()) && (starts_with_number || line.contains(['=', ':', ',', ';', '[', '{']))
}

/// A line of `---` ends an instance that has begun, and so does a second `name:`.
fn typed(source: Source<'_>) -> Vec<Source<'_>> {
    let (mut sections, mut rest) = (Vec::new(), source);
    let (mut named, mut begun) = (false, false);
    for (number, line) in source.lines() {
        let is_name = Key::text_line(line).is_some_and(|(key, ..)| key == Key::Name);
        let is_rule = content(line).len() > 2 && content(line).bytes().all(|byte| byte == b'-');
        if is_rule && begun || is_name && named {
            sections.push(rest.before(line));
            (rest, named, begun) = (source.from((number, line)), false, false);
        }
        named |= is_name;
        begun |= named || holds_data(content(line));
    }
    if sections.is_empty() || rest.lines().any(|(_, line)| content(line).contains(|c| c != '-')) {
        sections.push(rest);
    }
    sections
}

/// Every line that is more than a comment, an empty row or the bracket around them all.
pub(crate) fn each_line(source: Source<'_>) -> impl Iterator<Item = Section<'_>> {
    let lines = source.lines().filter(|(_, line)| content(line).contains(|c| !"[]{}(),; \t".contains(c)));
    lines.map(|(first_line, text)| Section { source: Source { text, first_line }, name: None, layout: None })
}

pub(crate) fn split(source: Source<'_>, layout: Option<InputFormat>) -> Vec<Result<Section<'_>, InputError>> {
    if layout == Some(InputFormat::Rows) {
        return each_line(source).map(Ok).collect();
    }
    let published = matches!(layout, None | Some(InputFormat::OrLibrary)).then(|| or_library(source)).flatten();
    published
        .unwrap_or_else(|| typed(source).into_iter().map(|source| Ok(Section { source, name: None, layout })).collect())
}
