//! A document for a terminal.

use itertools::Itertools;

use super::{Block, Document, Span, Step, Style, hanging, markers, unstyled};
use crate::render::printable;
use crate::render::text::{WIDTH, aligned, wrapped};

/// A formula of fewer bytes than this is not broken across lines.
const UNBROKEN: usize = 30;

fn line(spans: &[Span]) -> String {
    let span = |span: &Span| match span.style {
        Style::Math if span.text.len() < UNBROKEN => span.text.replace(' ', "\u{a0}"),
        _ => span.text.clone(),
    };
    printable(&spans.iter().map(span).collect::<String>())
}

/// A table that is too wide for the terminal becomes a list of its rows.
fn table(rows: &[Vec<Vec<Span>>], indent: &str) -> String {
    let texts = |row: &Vec<Vec<Span>>| row.iter().map(|cell| printable(&unstyled(cell))).collect_vec();
    let filled = rows.iter().filter(|row| row.iter().any(|cell| !cell.is_empty())).map(texts).collect_vec();
    let table = aligned(&filled, &format!("{indent}    "), &[]);
    if table.lines().all(|line| line.chars().count() <= WIDTH) {
        return table;
    }
    rows[1..].iter().map(|row| marked(&texts(row).join(": "), indent, "  - ")).collect()
}

/// `text` wrapped into lines, with `marker` before the first and the others indented to match.
fn marked(text: &str, indent: &str, marker: &str) -> String {
    wrapped(text, &format!("{indent}{marker}"), &" ".repeat(indent.len() + marker.len()))
}

/// The item is wrapped at its full indent, and the marker then takes the place of the first line's spaces.
fn list_item(item: &[Block], indent: &str, marker: &str) -> String {
    let marker = format!("{indent}{marker:>3} ");
    let inner = " ".repeat(marker.len());
    let text = blocks(item, &inner).join("\n");
    format!("{marker}{}", text.strip_prefix(&inner).unwrap_or("\n"))
}

fn block(block: &Block, indent: &str) -> Option<String> {
    Some(match block {
        Block::Paragraph(text) => marked(&line(text), indent, ""),
        Block::Warning(text) => wrapped(&line(text), &format!("{indent}  ! "), &format!("{indent}  ! ")),
        Block::Formulas(lines) => lines.iter().map(|line| format!("{indent}    {}\n", printable(line))).collect(),
        Block::List { start, items } => {
            items.iter().zip(markers(*start, "-")).map(|(item, marker)| list_item(item, indent, &marker)).collect()
        }
        Block::Table(rows) => table(rows, indent),
        Block::Named(numbers) => {
            let equations = numbers.iter().map(|(name, number)| format!("{name} = {number}")).join(", ");
            marked(&printable(&equations), indent, "    ")
        }
        Block::Question { text, choices } => {
            let lettered = ('a'..).zip(choices);
            let choices =
                lettered.map(|(letter, choice)| marked(&line(&choice.text), indent, &format!("  ({letter}) ")));
            marked(&line(text), indent, "") + &choices.collect::<String>()
        }
        Block::TextBox { .. } => return None,
    })
}

fn blocks(blocks: &[Block], indent: &str) -> Vec<String> {
    blocks.iter().filter_map(|each| block(each, indent)).collect()
}

fn underlined(title: &str, rule: &str) -> String {
    format!("{}\n{}\n", printable(title), rule.repeat(title.chars().count()))
}

fn step(step: &Step) -> String {
    let mut pieces = vec![underlined(&step.heading(), "-")];
    pieces.extend(blocks(&step.blocks, ""));
    if let Some(figure) = &step.figure {
        let drawing = hanging("    ", &figure.picture.wide.text);
        pieces.push(format!("{}\n{drawing}\n", wrapped(&line(&figure.caption), "", "")));
    }
    pieces.extend(step.answer_key(line).map(|key| wrapped(&key, "Answers: ", "")));
    pieces.join("\n")
}

pub(super) fn plain(document: &Document) -> String {
    let mut pieces = vec![format!("{}\n{}: {}\n", document.title, document.about, printable(&document.name))];
    pieces.extend(document.legend().map(|legend| format!("{legend}\n")));
    for part in &document.parts {
        pieces.extend((!part.title.is_empty()).then(|| format!("\n{}", underlined(&part.title, "="))));
        pieces.extend((!part.reminder.is_empty()).then(|| wrapped(&line(&part.reminder), "", "")));
        pieces.extend(part.steps.iter().map(step));
    }
    pieces.extend(document.source.map(|source| wrapped(source, "", "")));
    pieces.join("\n")
}
