//! Cuts a file of many instances into one stretch of text for each.

use crate::import::lex::comments::content;
use crate::import::{Fault, InputFormat, Key, Result, Source};
use crate::number::spelling::is_numeric;

pub(super) struct Section<'a> {
    pub(super) source: Source<'a>,
    pub(super) name: Option<&'a str>,
    pub(super) layout: Option<InputFormat>,
}

impl<'a> Section<'a> {
    /// The name of the section's instance, which is known even if the instance cannot be read.
    pub(super) fn stated_name(&self) -> Option<&'a str> {
        let name = |(_, line)| Key::text_line(line).filter(|&(key, ..)| key == Key::Name).map(|(.., name)| name);
        self.name.or_else(|| self.source.lines().find_map(name))
    }
}

fn is_all_numbers(line: &str) -> bool {
    line.split_whitespace().all(is_numeric)
}

/// `or-library = count { name K n m items }`, with the count, each name and each `K n m` on a line of its own.
/// If the count is wrong, the instances that are there are still given, and then an error.
fn or_library(source: Source<'_>) -> Option<Vec<Result<Section<'_>>>> {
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
    let miscount = (stated != names.len()).then(|| Err(Fault::miscount(stated, "instances", names.len()).at(first)));
    (!names.is_empty()).then(|| (0..names.len()).map(section).chain(miscount).collect())
}

/// Whether the line holds data or a statement. Dashes under any other line only underline a title.
fn holds_data(line: &str) -> bool {
    let starts_with_number = line.split_whitespace().next().is_some_and(is_numeric);
    line.contains(|c: char| c.is_ascii_digit()) && (starts_with_number || line.contains(['=', ':', ',', ';', '[', '{']))
}

/// `typed = instance { ["---"] instance }`. Without `---`, a second `name:` begins the next instance.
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
pub(super) fn each_line(source: Source<'_>) -> impl Iterator<Item = Section<'_>> {
    let lines = source.lines().filter(|(_, line)| content(line).contains(|c| !"[]{}(),; \t".contains(c)));
    lines.map(|(first_line, text)| Section { source: Source { text, first_line }, name: None, layout: None })
}

pub(super) fn split(source: Source<'_>, layout: Option<InputFormat>) -> Vec<Result<Section<'_>>> {
    if layout == Some(InputFormat::Rows) {
        return each_line(source).map(Ok).collect();
    }
    let published = matches!(layout, None | Some(InputFormat::OrLibrary)).then(|| or_library(source)).flatten();
    published
        .unwrap_or_else(|| typed(source).into_iter().map(|source| Ok(Section { source, name: None, layout })).collect())
}
