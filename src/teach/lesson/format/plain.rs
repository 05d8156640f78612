//! The lesson for a terminal.

use itertools::Itertools;

use crate::render::printable;
use crate::render::text::{WIDTH, aligned, wrapped};
use crate::teach::lesson::outline::{Block, Lesson, Span, Step, Style, answer_key, unstyled};

/// A line of text with its short formulas kept whole.
fn line(spans: &[Span]) -> String {
    let span = |span: &Span| match span.style {
        Style::Math if span.text.len() < 30 => span.text.replace(' ', "\u{a0}"),
        _ => span.text.clone(),
    };
    printable(&spans.iter().map(span).collect::<String>())
}

fn table(rows: &[Vec<Vec<Span>>]) -> String {
    let rows = rows.iter().filter(|row| row.iter().any(|cell| !cell.is_empty()));
    let rows = rows.map(|row| row.iter().map(|cell| unstyled(cell)).collect_vec()).collect_vec();
    let table = aligned(&rows, "    ", &[]);
    if table.lines().all(|line| line.chars().count() <= WIDTH) {
        return table;
    }
    rows.iter().skip(1).map(|row| wrapped(&row.join(": "), "  - ", "    ")).collect()
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(text) => wrapped(&line(text), "", ""),
        Block::Warning(text) => wrapped(&line(text), "  ! ", "  ! "),
        Block::Formulas(lines) => lines.iter().map(|line| format!("    {line}\n")).collect(),
        Block::List { numbered, items } => {
            let bullet = |number| if *numbered { format!(" {number}. ") } else { "  - ".into() };
            items.iter().zip(1..).map(|(item, number)| wrapped(&line(item), &bullet(number), "    ")).collect()
        }
        Block::Table(rows) => table(rows),
        Block::Question { text, choices } => {
            let choices = ('a'..).zip(choices);
            let choices =
                choices.map(|(letter, choice)| wrapped(&line(&choice.text), &format!("  ({letter}) "), "      "));
            wrapped(&line(text), "", "") + &choices.collect::<String>()
        }
    }
}

fn step(step: &Step) -> String {
    let title = format!("{}. {}", step.number, step.title);
    let mut parts = vec![format!("{title}\n{}\n", "-".repeat(title.chars().count()))];
    parts.extend(step.blocks.iter().map(block));
    if let Some(figure) = &step.figure {
        let drawing = figure.picture.wide.text.lines().map(|line| format!("    {line}").trim_end().to_string() + "\n");
        parts.push(wrapped(&line(&figure.caption), "", "") + "\n" + &drawing.collect::<String>());
    }
    let key = answer_key(step).into_iter().map(|(letter, why)| format!("({letter}) {}", line(why))).join(" ");
    parts.extend((!key.is_empty()).then(|| wrapped(&key, "Answers: ", "")));
    parts.join("\n")
}

pub(super) fn plain(lesson: &Lesson) -> String {
    let mut parts = vec![format!("{}\nInstance: {}\n\n{}\n", Lesson::TITLE, printable(&lesson.name), Lesson::DARK)];
    for part in &lesson.parts {
        parts.push(format!("\n{}\n{}\n", part.title, "=".repeat(part.title.chars().count())));
        parts.extend((!part.reminder.is_empty()).then(|| wrapped(&line(&part.reminder), "", "")));
        parts.extend(part.steps.iter().map(step));
    }
    parts.push(wrapped(Lesson::SOURCE, "", ""));
    parts.join("\n")
}
