//! Takes a lecturer's `<!-- notes -->` out of Markdown, so that no student sees them.
//!
//! Markdown alone would not do it: there a comment that begins inside a paragraph ends with the paragraph.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

pub(super) const OPENING: &str = "<!--";
/// The empty comment that replaces a comment on lines of its own, so that the blocks before and after it stay apart.
pub(super) const EMPTY: &str = "<!---->";

/// The places of code in backticks or in a fence, in order. There `<!--` is only text. A comment that is merely
/// indented would be code to Markdown, but its writer meant a note.
fn literal_places(markdown: &str, options: Options) -> Vec<Range<usize>> {
    let is_literal =
        |event: &Event<'_>| matches!(event, Event::Code(_) | Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))));
    let events = Parser::new_ext(markdown, options).into_offset_iter();
    events.filter(|(event, _)| is_literal(event)).map(|(_, place)| place).collect()
}

/// `markdown` without its comments, or `None` if one is never closed.
pub(super) fn without_comments(markdown: &str, options: Options) -> Option<String> {
    let literals = literal_places(markdown, options);
    let is_literal = |at: usize| {
        let is_escaped = markdown[..at].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
        let next = literals.partition_point(|place| place.end <= at);
        is_escaped || literals.get(next).is_some_and(|place| place.contains(&at))
    };
    let (mut kept, mut done) = (String::new(), 0);
    for (start, _) in markdown.match_indices(OPENING) {
        if start < done || is_literal(start) {
            continue;
        }
        kept += &markdown[done..start];
        // The dashes that open `<!-->` close it too.
        let inside = start + "<!".len();
        done = inside + markdown[inside..].find("-->")? + "-->".len();

        let after = markdown[done..].trim_start_matches([' ', '\t']);
        let begins_line = kept.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|last| last == '\n');
        if begins_line && after.chars().next().is_none_or(|next| next == '\n') {
            kept += EMPTY;
        } else if begins_line || kept.ends_with(' ') {
            done = markdown.len() - after.len();
        }
    }
    Some(kept + &markdown[done..])
}
