//! Formulas pasted from LaTeX.

use std::borrow::Cow;

/// Whether the dollar signs of a text enclose formulas, as in `$K = 15$`, and do not mark amounts of money.
pub(super) fn has_formulas(text: &str) -> bool {
    text.match_indices('$').any(|(at, _)| {
        let (before, after) = (&text[..at], &text[at + 1..]);
        let closes = before.ends_with(|c: char| c.is_ascii_digit() || "})]".contains(c));
        let opens = after.trim_start_matches(' ').starts_with(|c: char| c.is_ascii_alphabetic() || "\\{[$".contains(c));
        closes || opens
    })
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

/// Drops the commands that only lay out a formula. Any other, such as `\ldots`, stays and will be refused.
/// `formulas` says that dollar signs enclose formulas.
pub(crate) fn without_latex(line: &str, formulas: bool) -> Cow<'_, str> {
    const SPACING: [&str; 11] =
        ["left", "right", "big", "Big", "bigl", "bigr", "quad", "qquad", "displaystyle", "noindent", "item"];
    const FONTS: [&str; 8] = ["text", "textrm", "textit", "mbox", "mathrm", "mathit", "mathbf", "mathcal"];
    if !(line.contains('\\') || line.contains("_{") || formulas && line.contains('$')) {
        return line.into();
    }
    let line = without_subscript_braces(&line.replace("{,}", ",").replace(['$', '~'], " "));
    let (mut plain, mut rest) = (String::new(), line.as_str());
    while let Some((before, after)) = rest.split_once('\\') {
        plain += before;
        let letters = after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len());
        let (command, tail) =
            after.split_at(if letters > 0 { letters } else { after.chars().next().map_or(0, char::len_utf8) });
        let argument = || {
            tail.strip_prefix('{')
                .and_then(|inner| Some(inner.split_at(inner.bytes().take(80).position(|byte| byte == b'}')?)))
        };
        rest = tail;
        match (command, argument()) {
            ("{" | "lbrace" | "langle", _) => plain.push('{'),
            ("}" | "rbrace" | "rangle", _) => plain.push('}'),
            (",", _) => plain.push('\u{2009}'),
            ("begin" | "end", Some((_, tail))) => rest = &tail[1..],
            (font, Some((inner, tail))) if FONTS.contains(&font) => {
                (plain, rest) = (plain + " " + inner + " ", &tail[1..])
            }
            (other, _) if SPACING.contains(&other) || " ;:!()[]\\".contains(other) => plain.push(' '),
            (other, _) => plain = plain + "\\" + other,
        }
    }
    (plain + rest).into()
}
