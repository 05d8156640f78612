//! The lesson in Markdown, with tables as GitHub reads them. Mathematics stays plain text, which every reader shows.

use itertools::Itertools;

use crate::render::escape::markdown as escape;
use crate::teach::lesson::outline::{Block, Lesson, Span, Step, Style, answer_key};

fn line(spans: &[Span]) -> String {
    let span = |span: &Span| if span.style == Style::Code { format!("`{}`", span.text) } else { escape(&span.text) };
    let runs = spans.chunk_by(|a, b| a.strong == b.strong).map(|run| (run[0].strong, run.iter().map(span).join("")));
    runs.map(|(strong, text)| if strong { format!("**{text}**") } else { text }).collect()
}

fn table(rows: &[Vec<Vec<Span>>]) -> String {
    let mut lines =
        rows.iter().map(|row| format!("| {} |", row.iter().map(|cell| line(cell)).join(" | "))).collect_vec();
    lines.insert(1, format!("|{}", "---|".repeat(rows[0].len())));
    lines.join("\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(text) => line(text),
        Block::Warning(text) => format!("> {}", line(text)),
        Block::Formulas(lines) => format!("```text\n{}\n```", lines.join("\n")),
        Block::List { numbered, items } => {
            let bullet = |number| if *numbered { format!("{number}.") } else { "-".into() };
            items.iter().zip(1..).map(|(item, number)| format!("{} {}", bullet(number), line(item))).join("\n")
        }
        Block::Table(rows) => table(rows),
        Block::Question { text, choices } => {
            let mut choices =
                ('a'..).zip(choices).map(|(letter, choice)| format!("- ({letter}) {}", line(&choice.text)));
            format!("{}\n\n{}", line(text), choices.join("\n"))
        }
    }
}

fn step(step: &Step) -> String {
    let mut parts = vec![format!("### {}. {}", step.number, escape(&step.title))];
    parts.extend(step.blocks.iter().map(block));
    if let Some(figure) = &step.figure {
        parts.push(format!("{}\n\n```text\n{}```", line(&figure.caption), figure.picture.wide.text));
    }
    let key = answer_key(step).into_iter().map(|(letter, why)| format!("({letter}) {}", line(why))).join(" ");
    parts.extend((!key.is_empty()).then(|| format!("<details><summary>Answers</summary>\n\n{key}\n\n</details>")));
    parts.join("\n\n")
}

pub(super) fn markdown(lesson: &Lesson) -> String {
    let mut parts =
        vec![format!("# {}", Lesson::TITLE), format!("Instance: {}", escape(&lesson.name)), Lesson::DARK.into()];
    for part in &lesson.parts {
        parts.push(format!("## {}", escape(&part.title)));
        parts.extend((!part.reminder.is_empty()).then(|| line(&part.reminder)));
        parts.extend(part.steps.iter().map(step));
    }
    parts.push(format!("*{}*\n", Lesson::SOURCE));
    parts.join("\n\n")
}
