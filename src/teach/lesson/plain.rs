//! The lesson for a terminal.

use super::{Block, Lesson, outcome};
use crate::render::drawing::terminal;
use crate::render::printable;
use crate::render::text::{aligned, wrapped};

pub(crate) fn plain(lesson: &Lesson) -> String {
    let mut parts = vec![format!("{}\nInstance: {}\n", Lesson::TITLE, printable(&lesson.name))];
    for (section, number) in lesson.sections.iter().zip(1..) {
        let title = format!("{number}. {}", section.title);
        parts.push(format!("{title}\n{}\n", "-".repeat(title.len())));
        parts.extend(section.blocks.iter().map(|block| {
            match block {
                Block::Paragraph(text) => wrapped(text, "", ""),
                Block::Formulas(lines) => lines.iter().map(|line| wrapped(line, "    ", "        ")).collect(),
                Block::Table(rows) => aligned(rows, "    ", &[]),
                Block::Checks(checks) => checks
                    .iter()
                    .map(|check| {
                        wrapped(
                            &format!("{}: {}. Checked: {}.", outcome(check), check.claim, check.witness),
                            "  - ",
                            "    ",
                        )
                    })
                    .collect(),
                Block::Figure(figure) => terminal(figure),
            }
        }));
    }
    parts.push(wrapped(Lesson::SOURCE, "", ""));
    parts.join("\n")
}
