//! The lesson as a document for pdfLaTeX.

use itertools::Itertools;

use super::{Block, Lesson, outcome};
use crate::render::drawing::tikz_picture;
use crate::render::escape::latex as escape;

/// `fitted` centres its contents, and shrinks them where they are wider than the text.
const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[margin=2.2cm]{geometry}
\usepackage{graphicx,tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\sloppy
\newsavebox\fittedbox
\newenvironment{fitted}{\begin{lrbox}{\fittedbox}}{\end{lrbox}\begin{center}%
  \ifdim\wd\fittedbox>\linewidth\resizebox{\linewidth}{!}{\usebox\fittedbox}\else\usebox\fittedbox\fi\end{center}}
\begin{document}";

fn block(block: &Block) -> String {
    let within = |environment: &str, body: String| format!("\\begin{{{environment}}}\n{body}\n\\end{{{environment}}}");
    match block {
        Block::Paragraph(text) => escape(text),
        Block::Formulas(lines) => within("center", lines.iter().map(|line| escape(line)).join("\\\\\n")),
        Block::Table(rows) => {
            let mut lines =
                rows.iter().map(|row| row.iter().map(|cell| escape(cell)).join(" & ") + "\\\\").collect_vec();
            lines.insert(1, "\\hline".into());
            within(
                "fitted",
                format!("\\begin{{tabular}}{{{}}}\n{}\n\\end{{tabular}}", "l".repeat(rows[0].len()), lines.join("\n")),
            )
        }
        Block::Checks(checks) if checks.is_empty() => String::new(),
        Block::Checks(checks) => {
            let item = |check| {
                format!(
                    "\\item \\textbf{{{}}}: {}. \\emph{{Checked: {}.}}",
                    escape(&outcome(check)),
                    escape(check.claim),
                    escape(&check.witness)
                )
            };
            within("itemize", checks.iter().map(item).join("\n"))
        }
        Block::Figure(figure) => within("fitted", tikz_picture(figure)),
    }
}

pub(crate) fn latex(lesson: &Lesson) -> String {
    let title = format!(
        "\\begin{{center}}\n{{\\LARGE {}}}\\\\[0.8em]\nInstance: {}\n\\end{{center}}",
        Lesson::TITLE,
        escape(&lesson.name)
    );
    let mut parts = vec![PREAMBLE.to_string(), title];
    for section in &lesson.sections {
        parts.push(format!("\\section{{{}}}", section.title));
        parts.extend(section.blocks.iter().map(block));
    }
    parts.push(format!("\\bigskip{{\\small {}}}\n\\end{{document}}\n", Lesson::SOURCE));
    parts.join("\n\n")
}
