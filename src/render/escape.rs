//! Keeps the user's text as text in each format.

/// Control characters, which a terminal would obey and XML forbids, become U+FFFD. So do the marks that
/// reorder text or break its lines.
pub(crate) fn printable(text: &str) -> String {
    let hidden = |c: char| {
        c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    text.replace('\t', " ").replace(hidden, "\u{fffd}")
}

/// For HTML and SVG, in content and in quoted attributes.
pub(crate) fn xml(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// For a quoted string of DOT, which also expands entities.
pub(crate) fn dot(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// For Markdown, anywhere but at the start of a line.
#[cfg(any(test, feature = "cli"))]
pub(crate) fn markdown(text: &str) -> String {
    printable(text).chars().flat_map(|c| "\\`*_[]<>|#&~$!".contains(c).then_some('\\').into_iter().chain([c])).collect()
}

/// For pdfLaTeX with its default fonts. A character that they lack is written as its code point.
pub(crate) fn latex(text: &str) -> String {
    let character = |c: char| -> String {
        match c {
            '#' | '$' | '%' | '&' | '_' => return format!("\\{c}"),
            '{' | '}' => return format!("$\\{c}$"),
            '<' | '>' | '|' => return format!("${c}$"),
            // Braces stop ligatures, and keep a bracket from being read as an optional argument.
            '-' | '[' | ']' | '`' | '*' => return format!("{{{c}}}"),
            '\\' => "$\\backslash$",
            '^' => "\\^{}",
            '~' => "\\~{}",
            '"' => "''",
            '−' => "$-$",
            '·' => "$\\cdot$",
            '×' => "$\\times$",
            '±' => "$\\pm$",
            '²' => "$^2$",
            '≈' => "$\\approx$",
            '≤' => "$\\le$",
            '≥' => "$\\ge$",
            '→' => "$\\to$",
            '⌊' => "$\\lfloor$",
            '⌋' => "$\\rfloor$",
            'α' => "$\\alpha$",
            'β' => "$\\beta$",
            'Σ' => "$\\sum$",
            '⇒' => "$\\Rightarrow$",
            '⇐' => "$\\Leftarrow$",
            '′' => "$'$",
            '≠' => "$\\ne$",
            '\u{a0}' => "~",
            '–' => "--",
            '—' => "---",
            '“' => "``",
            '”' => "''",
            '’' => "'",
            'ε' => "$\\varepsilon$",
            '…' => "\\ldots{}",
            ' '..='~' => return c.into(),
            'Ā'..='ž' if !"ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(c) => return c.into(),
            'À'..='ÿ' if !"ÐÞðþ÷".contains(c) => return c.into(),
            _ => return format!("{{[}}U+{:04X}{{]}}", u32::from(c)),
        }
        .into()
    };
    printable(text).chars().map(character).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_text_is_neutralised() {
        assert_eq!(printable("a\x1b[2J\n\tb"), "a\u{fffd}[2J\u{fffd} b");
        assert_eq!(xml("<a b=\"&\">"), "&lt;a b=&quot;&amp;&quot;&gt;");
        assert_eq!(dot(r#"\N"&lt;"#), r#"\\N\"&amp;lt;"#);
        assert_eq!(markdown("[a](b) <i> C*"), r"\[a\](b) \<i\> C\*");
        assert_eq!(latex(r"\input{x} 5% é 中"), r"$\backslash$input$\{$x$\}$ 5\% é {[}U+4E2D{]}");
    }
}
