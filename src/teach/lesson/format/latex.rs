//! The lesson as a handout for pdfLaTeX.

use itertools::Itertools;

use super::math::tex;
use super::tikz::tikz;
use crate::render::escape::latex as escape;
use crate::teach::lesson::outline::{Block, Lesson, Span, Step, Style, answer_key, unstyled};

/// A cell longer than this is set as a paragraph.
const LONG_CELL: usize = 30;
/// A step longer than this may run over the page, and has its picture below it.
const LONG_STEP: usize = 2200;

pub(super) fn line(spans: &[Span]) -> String {
    let span = |span: &Span| {
        let text = match span.style {
            Style::Words => escape(&span.text),
            Style::Math => format!("${}$", tex(&span.text)),
            Style::Code => format!("\\texttt{{{}}}", escape(&span.text)),
        };
        if span.strong { format!("{{\\bfseries\\boldmath{{}}{text}}}") } else { text }
    };
    spans.iter().map(span).collect()
}

fn within(environment: &str, body: &str) -> String {
    format!("\\begin{{{environment}}}\n{body}\n\\end{{{environment}}}")
}

fn list(environment: &str, items: impl Iterator<Item = String>) -> String {
    within(
        environment,
        &format!("\\setlength{{\\itemsep}}{{0pt}}\n{}", items.map(|item| format!("\\item{item}")).join("\n")),
    )
}

/// Lines that each have an equals sign or a bound are aligned on the first.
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
    let header = if rows[0].iter().all(Vec::is_empty) { String::new() } else { row(&rows[0]) + "\\hline\n" };
    let body: String = rows[1..].iter().map(row).collect();
    format!("{{\\small\\begin{{tabularx}}{{\\linewidth}}{{{columns}}}\n{header}{body}\\end{{tabularx}}\\par}}")
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(text) => format!("\n{}", line(text)),
        Block::Warning(text) => format!("\n\\warning{{{}}}", line(text)),
        Block::Formulas(lines) => formulas(lines),
        Block::List { numbered, items } => {
            list(if *numbered { "enumerate" } else { "itemize" }, items.iter().map(|item| format!(" {}", line(item))))
        }
        Block::Table(rows) => format!("\n{}", table(rows)),
        Block::Question { text, choices } => {
            let choices = ('a'..).zip(choices).map(|(letter, choice)| format!("[({letter})] {}", line(&choice.text)));
            format!("\n{}\n{}", line(text), list("itemize", choices))
        }
    }
}

fn step(step: &Step, part: &str) -> String {
    let mut words = step.blocks.iter().map(block).join("\n");
    let key = answer_key(step).into_iter().map(|(letter, why)| format!("({letter}) {}", line(why))).join(" ");
    if !key.is_empty() {
        words += &format!("\n\n\\answers{{{key}}}");
    }
    let heading = format!("{part}\\step{{{}. {}}}", step.number, escape(&step.title));
    let picture = step
        .figure
        .as_ref()
        .map(|figure| format!("\\illustration{{%\n{}}}{{{}}}", tikz(&figure.picture.wide), line(&figure.caption)));
    match picture {
        _ if words.len() > LONG_STEP => format!("{heading}\n{words}\n\n{}\n", picture.unwrap_or_default()),
        Some(picture) => format!("\\together{{{heading}\\beside{{%\n{}}}{{{picture}}}}}\n", words.trim_start()),
        None => format!("\\together{{{heading}\n{words}}}\n"),
    }
}

pub(super) fn latex(lesson: &Lesson) -> String {
    let mut out = format!(
        "{}\\begin{{center}}\n{{\\LARGE {}}}\\\\[0.8em]\nInstance: {}\n\\end{{center}}\n",
        include_str!("preamble.tex"),
        Lesson::TITLE,
        escape(&lesson.name)
    );
    for part in &lesson.parts {
        let mut heading = Some(format!("\\lessonpart{{{}}}{{{}}}", escape(&part.title), line(&part.reminder)));
        out.extend(part.steps.iter().map(|each| format!("\n{}", step(each, &heading.take().unwrap_or_default()))));
    }
    out + &format!("\n\\bigskip{{\\small {}}}\n\\end{{document}}\n", Lesson::SOURCE)
}
