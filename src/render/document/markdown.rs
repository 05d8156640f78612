//! A document in Markdown, with tables as GitHub reads them. Mathematics stays plain text, which every reader shows.

use itertools::Itertools;

use super::{Block, Document, Span, Step, Style, hanging, markers};
use crate::render::escape::markdown as escape;
use crate::render::printable;

/// Enough backticks to enclose `text`, and no fewer than `least`.
fn backticks_around(text: &str, least: usize) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest_run + 1))
}

fn code(text: &str) -> String {
    let (ticks, room) = (backticks_around(text, 1), if text.contains('`') { " " } else { "" });
    format!("{ticks}{room}{}{room}{ticks}", printable(text))
}

fn fenced(text: &str) -> String {
    let fence = backticks_around(text, 3);
    format!("{fence}text\n{}\n{fence}", text.lines().map(printable).join("\n"))
}

fn line(spans: &[Span]) -> String {
    let span = |span: &Span| if span.style == Style::Code { code(&span.text) } else { escape(&span.text) };
    let runs = spans.chunk_by(|a, b| a.strong == b.strong).map(|run| (run[0].strong, run.iter().map(span).join("")));
    runs.map(|(strong, text)| if strong { format!("**{text}**") } else { text }).collect()
}

/// A paragraph, escaped so that Markdown does not take its first characters for the start of a list, a rule or code.
fn paragraph(spans: &[Span]) -> String {
    let text = line(spans);
    let text = text.trim_start();
    let (number, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(0));
    let signs: &[&str] = if number.is_empty() { &["- ", "+ ", "--"] } else { &[". ", ") "] };
    let would_be_markup = signs.iter().any(|sign| format!("{rest} ").starts_with(sign));
    format!("{number}{}{rest}", if would_be_markup { "\\" } else { "" })
}

fn table(rows: &[Vec<String>]) -> String {
    let mut lines = rows.iter().map(|row| format!("| {} |", row.join(" | "))).collect_vec();
    lines.insert(1, format!("|{}", "---|".repeat(rows[0].len())));
    lines.join("\n")
}

/// The text of a table's cell. A `|` would end the cell even inside code, so it is escaped there too.
fn cell(spans: &[Span]) -> String {
    let guarded = |span: &Span| match span.style {
        Style::Code => Span { text: span.text.replace('|', "\\|"), ..*span },
        _ => span.clone(),
    };
    line(&spans.iter().map(guarded).collect_vec())
}

fn block(block: &Block) -> Option<String> {
    Some(match block {
        Block::Paragraph(text) => paragraph(text),
        Block::Warning(text) => format!("> {}", paragraph(text)),
        Block::Formulas(lines) => fenced(&lines.join("\n")),
        Block::List { start, items } => {
            let marked = items.iter().zip(markers(*start, "-"));
            marked.map(|(item, marker)| hanging(&format!("{marker} "), &blocks(item).join("\n\n"))).join("\n")
        }
        Block::Table(rows) => table(&rows.iter().map(|row| row.iter().map(|text| cell(text)).collect()).collect_vec()),
        Block::Named(numbers) => {
            let (names, numbers) = numbers.iter().map(|(name, number)| (escape(name), escape(number))).unzip();
            table(&[names, numbers])
        }
        Block::Question { text, choices } => {
            let mut choices =
                ('a'..).zip(choices).map(|(letter, choice)| format!("- ({letter}) {}", line(&choice.text)));
            format!("{}\n\n{}", paragraph(text), choices.join("\n"))
        }
        Block::TextBox { .. } => return None,
    })
}

fn blocks(blocks: &[Block]) -> Vec<String> {
    blocks.iter().filter_map(block).collect()
}

/// One step as Markdown. `hashes`, such as `##`, give the level of its heading.
fn step(step: &Step, hashes: &str) -> String {
    let mut pieces = vec![format!("{hashes} {}", escape(&step.heading()))];
    pieces.extend(blocks(&step.blocks));
    if let Some(figure) = &step.figure {
        pieces.extend([paragraph(&figure.caption), fenced(&figure.picture.wide.text)]);
    }
    let key = step.answer_key(line);
    pieces.extend(key.map(|key| format!("<details><summary>Answers</summary>\n\n{key}\n\n</details>")));
    pieces.join("\n\n")
}

pub(super) fn markdown(document: &Document) -> String {
    let mut pieces =
        vec![format!("# {}", escape(&document.title)), format!("{}: {}", document.about, escape(&document.name))];
    pieces.extend(document.legend().map(String::from));
    for part in &document.parts {
        let has_title = !part.title.is_empty();
        pieces.extend(has_title.then(|| format!("## {}", escape(&part.title))));
        pieces.extend((!part.reminder.is_empty()).then(|| paragraph(&part.reminder)));
        pieces.extend(part.steps.iter().map(|each| step(each, if has_title { "###" } else { "##" })));
    }
    pieces.extend(document.source.map(|source| format!("*{source}*")));
    pieces.join("\n\n") + "\n"
}
