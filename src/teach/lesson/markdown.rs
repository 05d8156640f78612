//! The lesson in Markdown, with tables as GitHub reads them.

use itertools::Itertools;

use super::{Block, Lesson, outcome};
use crate::render::drawing::terminal;
use crate::render::escape::markdown as escape;

fn table(rows: &[Vec<String>]) -> String {
    let mut lines =
        rows.iter().map(|row| format!("| {} |", row.iter().map(|cell| escape(cell)).join(" | "))).collect_vec();
    lines.insert(1, format!("|{}", "---|".repeat(rows[0].len())));
    lines.join("\n")
}

pub(crate) fn markdown(lesson: &Lesson) -> String {
    let mut parts = vec![format!("# {}", Lesson::TITLE), format!("Instance: {}", escape(&lesson.name))];
    for (section, number) in lesson.sections.iter().zip(1..) {
        parts.push(format!("## {number}. {}", section.title));
        parts.extend(section.blocks.iter().map(|block| {
            match block {
                Block::Paragraph(text) => escape(text),
                Block::Formulas(lines) => format!("```text\n{}\n```", lines.join("\n")),
                Block::Table(rows) => table(rows),
                Block::Checks(checks) => checks
                    .iter()
                    .map(|check| {
                        format!(
                            "- **{}**: {}. Checked: {}.",
                            escape(&outcome(check)),
                            escape(check.claim),
                            escape(&check.witness)
                        )
                    })
                    .join("\n"),
                Block::Figure(figure) => format!("```text\n{}```", terminal(figure)),
            }
        }));
    }
    parts.push(format!("*{}*\n", Lesson::SOURCE));
    parts.join("\n\n")
}
