//! Every writer keeps a document's text as text.

use pulldown_cmark::{Event, Options, Parser};

use super::*;

fn document(name: &str, blocks: Vec<Block>) -> Document {
    let steps = vec![Step { number: None, title: name.into(), blocks, figure: None }];
    Document {
        title: "Title".into(),
        about: "Student",
        name: name.into(),
        parts: vec![Part { title: String::new(), reminder: Line::new(), steps }],
        source: None,
        layout: Layout::Column,
        assets: Assets::default(),
    }
}

/// `text` in every place that a document has for it, apart from a question.
fn everywhere(text: &str) -> Document {
    let (words, code) = (|| vec![Span::new(text, Style::Words)], || vec![Span::new(text, Style::Code)]);
    let blocks = vec![
        Block::Paragraph(words()),
        Block::Paragraph(code()),
        Block::Warning(words()),
        Block::Formulas(vec![text.into()]),
        Block::bullets([words()]),
        Block::Table(vec![vec![words(), code()]]),
        Block::Named(vec![("b1".into(), text.into())]),
    ];
    document(text, blocks)
}

#[test]
fn a_reader_of_markdown_gets_the_same_text_back() {
    for text in ["1. a", "12) a", "- a", "+ a", "---", "# a", "> a", "`a` | ``b", "```", "<b>*a*</b> [b](c) &amp;"] {
        let markdown = everywhere(text).write(Format::Markdown);
        let piece = |event| match event {
            Event::Text(piece) | Event::Code(piece) => piece.into_string(),
            _ => "\n".into(),
        };
        let read: String = Parser::new_ext(&markdown, Options::ENABLE_TABLES).map(piece).collect();
        assert_eq!(read.lines().filter(|line| line.trim_start_matches("Student: ") == text).count(), 10, "{markdown}");
    }
}

#[test]
fn no_format_obeys_the_text() {
    let document = everywhere("<i>\\input{x}\x1b[2J");
    assert!(!document.write(Format::Html).contains("<i>"));
    assert!(!document.write(Format::Latex).contains("\\input"));
    for format in [Format::Text, Format::Markdown, Format::Html, Format::Latex] {
        assert!(!document.write(format).contains('\x1b'), "{format:?}");
    }
}

#[test]
fn a_list_keeps_its_first_number_and_its_paragraphs_in_every_format() {
    let paragraph = |text| Block::Paragraph(styled(text));
    let items = vec![vec![paragraph("a"), paragraph("b")], vec![paragraph("c")]];
    let document = document("", vec![Block::List { start: Some(3), items }]);
    for (format, list) in [
        (Format::Text, " 3. a\n\n    b\n 4. c\n"),
        (Format::Markdown, "3. a\n\n   b\n4. c\n"),
        (Format::Html, "<ol start=\"3\"><li><p>a</p>\n<p>b</p></li><li>c</li></ol>"),
        (Format::Latex, "\\item[3.] a\n\nb\n\\item[4.] c\n"),
    ] {
        assert!(document.write(format).contains(list), "{}", document.write(format));
    }
}

#[test]
fn pdflatex_can_show_an_accent_however_it_is_typed_but_no_chinese() {
    assert!(Format::Latex.can_show("é e\u{301}") && !Format::Latex.can_show("中") && Format::Html.can_show("中"));
}
