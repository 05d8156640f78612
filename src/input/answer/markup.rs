//! What stands around an answer without being part of it: comments, and LaTeX that only lays it out.

/// Whitespace, and the invisible characters that come along with pasted text.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}')
}

/// `text` without the quotes or backticks around it.
pub(super) fn unquoted(text: &str) -> &str {
    let is_quote = |c| "\"'`“”‘’".contains(c);
    let inside = text.trim_matches(is_blank).strip_prefix(is_quote).and_then(|rest| rest.strip_suffix(is_quote));
    inside.unwrap_or(text).trim_matches('`')
}

/// `#N/A`, `#NAME?`, `#REF!` and the like, which a spreadsheet writes in place of a value.
pub(super) fn is_spreadsheet_error(word: &str) -> bool {
    let shouted = word.len() > 2 && word.ends_with('!') && !word.contains(|c: char| c.is_lowercase() || c == ' ');
    word.starts_with('#') && (shouted || ["#n/a", "#nv", "#name?"].iter().any(|name| word.eq_ignore_ascii_case(name)))
}

/// A comment is a line that begins with `%`, or whatever follows `#` or `//` at the start of a word.
pub(super) fn without_comment(line: &str) -> &str {
    if line.trim_start_matches(is_blank).starts_with('%') {
        return "";
    }
    let starts_comment = |&at: &usize| {
        let word = line[at..].split(|c: char| is_blank(c) || c == ',' || c == ';').next().unwrap_or_default();
        (word.starts_with('#') && !is_spreadsheet_error(word)) || word.starts_with("//")
    };
    let marks = line.match_indices(['#', '/']).map(|(at, _)| at);
    let mut word_starts = marks.filter(|&at| line[..at].chars().next_back().is_none_or(is_blank));
    &line[..word_starts.find(starts_comment).unwrap_or(line.len())]
}

/// The text between the braces with which `text` begins, and what follows them.
fn argument(text: &str) -> Option<(&str, &str)> {
    const LONGEST: usize = 80;
    let inside = text.strip_prefix('{')?;
    let end = inside.bytes().take(LONGEST).position(|byte| byte == b'}')?;
    Some((&inside[..end], &inside[end + 1..]))
}

/// Makes `a_{12}` one word.
fn without_subscript_braces(line: &str) -> String {
    let mut pieces = line.split("_{");
    let first = pieces.next().unwrap_or_default().to_string();
    pieces.fold(first, |plain, piece| match piece.split_once('}') {
        Some((index, rest)) if index.parse::<usize>().is_ok() => plain + "_" + index + rest,
        _ => plain + "_{" + piece,
    })
}

/// Drops the commands that only lay out a formula. Any other, such as `\ldots`, stays and is refused later.
pub(super) fn without_latex(line: &str) -> String {
    const SPACING: [&str; 11] =
        ["left", "right", "big", "Big", "bigl", "bigr", "quad", "qquad", "displaystyle", "noindent", "item"];
    const FONTS: [&str; 8] = ["text", "textrm", "textit", "mbox", "mathrm", "mathit", "mathbf", "mathcal"];
    let line = without_subscript_braces(line).replace("{,}", ",").replace(['$', '~'], " ");
    let (mut plain, mut rest) = (String::new(), line.as_str());
    while let Some((before, after)) = rest.split_once('\\') {
        plain += before;
        let letters = after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len());
        let command;
        (command, rest) =
            after.split_at(if letters > 0 { letters } else { after.chars().next().map_or(0, char::len_utf8) });
        match (command, argument(rest)) {
            ("{" | "lbrace" | "langle", _) => plain.push('{'),
            ("}" | "rbrace" | "rangle", _) => plain.push('}'),
            ("begin" | "end", Some((_, tail))) => rest = tail,
            (font, Some((inside, tail))) if FONTS.contains(&font) => {
                plain.extend([" ", inside, " "]);
                rest = tail;
            }
            _ if SPACING.contains(&command) || " ,;:!()[]\\".contains(command) => plain.push(' '),
            _ => plain.extend(["\\", command]),
        }
    }
    plain + rest
}
