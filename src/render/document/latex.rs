//! A document for pdfLaTeX.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::{Block, Document, Layout, Span, Step, Style, markers, unstyled};
use crate::render::drawing::tikz;
use crate::render::escape;
use crate::render::math::tex;

/// A cell with more characters than this is set as a paragraph.
const LONG_CELL: usize = 30;
/// A step with more bytes of LaTeX than this may run over the page, and has its picture below it.
const LONG_STEP: usize = 2200;

/// Escapes text for LaTeX. pdfLaTeX has é, but not e with a combining accent, so letter and accent are joined first.
fn escape(text: &str) -> String {
    escape::latex(&text.nfc().collect::<String>())
}

pub(super) fn has_every_character(text: &str) -> bool {
    !escape(text).contains("{[}U+")
}

fn line(spans: &[Span]) -> String {
    let span = |span: &Span| {
        let text = match span.style {
            Style::Words => escape(&span.text),
            Style::Math => format!("${}$", tex(&span.text)),
            Style::Code => format!("\\texttt{{{}}}", escape(&span.text).replace('+', "+\\allowbreak{}")),
        };
        if span.strong { format!("{{\\bfseries\\boldmath{{}}{text}}}") } else { text }
    };
    spans.iter().map(span).collect()
}

fn within(environment: &str, body: &str) -> String {
    format!("\\begin{{{environment}}}\n{body}\n\\end{{{environment}}}")
}

/// A list, from pairs of a marker, such as a bullet or a number, and the LaTeX of the item.
fn list(items: impl Iterator<Item = (String, String)>) -> String {
    let items = items.map(|(marker, item)| format!("\\item[{marker}] {}", item.trim_start())).join("\n");
    within("itemize", &format!("\\tight\n{items}"))
}

/// Displayed formulas, aligned on the first =, ≥ or ≤ of each line.
fn formulas(lines: &[String]) -> String {
    let aligned = |text: &String| {
        let (left, right) = text.split_at(text.find(['=', '≥', '≤']).unwrap_or(0));
        format!("{} &{}", tex(left.trim()), tex(right))
    };
    within("align*", &lines.iter().map(aligned).join("\\\\\n"))
}

fn table(rows: &[Vec<Vec<Span>>]) -> String {
    let is_long = |column: usize| rows.iter().any(|row| unstyled(&row[column]).chars().count() > LONG_CELL);
    let columns: String = (0..rows[0].len()).map(|column| if is_long(column) { "L" } else { "l" }).collect();
    let row = |cells: &Vec<Vec<Span>>| cells.iter().map(|cell| line(cell)).join(" & ") + "\\\\\n";
    let header = if rows[0].iter().all(Vec::is_empty) {
        String::new()
    } else {
        row(&rows[0]) + "\\hline\\noalign{\\smallskip}\n"
    };
    let body: String = rows[1..].iter().map(row).collect();
    // Only a table with paragraphs needs the full width.
    let (environment, width) = if columns.contains('L') { ("tabularx", "{\\linewidth}") } else { ("tabular", "") };
    format!("{{\\small\\begin{{{environment}}}{width}{{{columns}}}\n{header}{body}\\end{{{environment}}}\\par}}")
}

fn block(block: &Block) -> Option<String> {
    Some(match block {
        Block::Paragraph(text) => format!("\n{}", line(text)),
        Block::Warning(text) => format!("\n\\warning{{{}}}", line(text)),
        Block::Formulas(lines) => formulas(lines),
        Block::List { start, items } => list(markers(*start, "$\\bullet$").zip(items.iter().map(|item| blocks(item)))),
        Block::Table(rows) => format!("\n{}", table(rows)),
        Block::Named(numbers) => {
            let named =
                |(name, number): &(String, String)| format!("\\named{{${}$}}{{{}}}%", tex(name), escape(number));
            format!("\n\\wrapping{{%\n{}\n}}", numbers.iter().map(named).join("\n"))
        }
        Block::Question { text, choices } => {
            let choices = ('a'..).zip(choices).map(|(letter, choice)| (format!("({letter})"), line(&choice.text)));
            format!("\n{}\n{}", line(text), list(choices))
        }
        Block::TextBox { .. } => return None,
    })
}

fn blocks(blocks: &[Block]) -> String {
    blocks.iter().filter_map(block).join("\n")
}

/// One step as LaTeX. `part` is the heading of the part that the step begins, or else empty. That heading stays on one
/// page with the step's own.
fn step(step: &Step, part: &str, layout: Layout) -> String {
    let mut words = blocks(&step.blocks);
    words.extend(step.answer_key(line).map(|key| format!("\n\n\\answers{{{key}}}")));
    let heading = format!("{part}\\step{{{}}}", escape(&step.heading()));
    let picture = step.figure.as_ref().map(|figure| {
        format!("\n\n\\illustration{{%\n{}}}{{{}}}", tikz::in_handout(&figure.picture.wide), line(&figure.caption))
    });
    match picture {
        _ if words.len() > LONG_STEP => format!("{heading}\n{words}{}\n", picture.unwrap_or_default()),
        Some(picture) if layout == Layout::Slides => {
            format!("\\together{{{heading}\\beside{{%\n{}}}{{{}}}}}\n", words.trim_start(), picture.trim_start())
        }
        _ => format!("\\together{{{heading}\n{words}{}}}\n", picture.unwrap_or_default()),
    }
}

/// TikZ is loaded only where there are pictures, since a small installation of TeX lacks it.
fn preamble(document: &Document) -> String {
    let page = match document.layout {
        Layout::Slides => "margin=1.7cm, bottom=2cm",
        Layout::Column => "a4paper, margin=2cm",
    };
    let tikz = if document.steps().any(|step| step.figure.is_some()) { "\\usepackage{tikz}\n" } else { "" };
    format!(
        "\\documentclass[10pt]{{article}}\n\\usepackage[{page}]{{geometry}}\n{tikz}{}",
        include_str!("preamble.tex")
    )
}

pub(super) fn latex(document: &Document) -> String {
    let title =
        format!("{{\\LARGE {}}}\\\\[0.8em]\n{}: {}", escape(&document.title), document.about, escape(&document.name));
    let mut pieces = vec![within("center", &title)];
    for part in &document.parts {
        let heading = format!("\\parttitle{{{}}}{{{}}}", escape(&part.title), line(&part.reminder));
        let mut heading = (!part.title.is_empty()).then_some(heading);
        pieces.extend(part.steps.iter().map(|each| step(each, &heading.take().unwrap_or_default(), document.layout)));
    }
    pieces.extend(document.source.map(|source| format!("\\bigskip{{\\small {source}}}")));
    format!("{}\n{}\n", preamble(document), within("document", &pieces.join("\n")))
}
