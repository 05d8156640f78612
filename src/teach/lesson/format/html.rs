//! The lesson as one HTML file. It is complete without its script, which turns it into slides with exercises.

use itertools::Itertools;

use super::svg::svg;
use super::{math, script};
use crate::render::escape::xml;
use crate::teach::lesson::outline::{Block, Choice, Figure, Lesson, Part, Span, Step, Style, unstyled};

const STYLE: &str = include_str!("../page/style.css");
/// The page may load nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";
/// A formula up to this many characters is not broken across lines.
const UNBROKEN: usize = 28;
/// A list with more characters than this is set smaller.
const LONG_LIST: usize = 560;

fn formula(text: &str) -> String {
    math::xml(text, ["<var>", "</var>"])
}

fn line(spans: &[Span]) -> String {
    let span = |span: &Span| {
        let text = match span.style {
            Style::Words => xml(&span.text).replace('…', "…&NoBreak;"),
            Style::Math if span.text.chars().count() <= UNBROKEN => {
                format!("<span class=\"math\">{}</span>", formula(&span.text))
            }
            Style::Math => formula(&span.text).replace('…', "…&NoBreak;"),
            Style::Code => format!("<code>{}</code>", xml(&span.text)),
        };
        if span.strong { format!("<b>{text}</b>") } else { text }
    };
    spans.iter().map(span).collect()
}

fn table(rows: &[Vec<Vec<Span>>]) -> String {
    let row = |(at, cells): (usize, &Vec<Vec<Span>>)| {
        let tag = if at == 0 { "th" } else { "td" };
        format!("<tr>{}</tr>", cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", line(cell))).join(""))
    };
    let mut rows = rows.iter().enumerate().filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty())).map(row);
    format!("<table>{}</table>", rows.join("\n"))
}

/// It opens to show its mark, so the questions need no script.
fn choice(Choice { is_right, text, why }: &Choice) -> String {
    let (class, mark) = if *is_right { ("right", "Right.") } else { ("wrong", "No.") };
    format!("<details class=\"{class}\"><summary>{}</summary><b>{mark}</b> {}</details>", line(text), line(why))
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(text) => format!("<p>{}</p>", line(text)),
        Block::Warning(text) => format!("<p class=\"warning\">{}</p>", line(text)),
        Block::Formulas(lines) => {
            format!("<p class=\"formulas\">{}</p>", lines.iter().map(|text| formula(text)).join("<br>"))
        }
        Block::List { numbered, items } => {
            let tag = if *numbered { "ol" } else { "ul" };
            let is_long = items.iter().map(|item| unstyled(item).len()).sum::<usize>() > LONG_LIST;
            let class = if is_long { " class=\"long\"" } else { "" };
            format!("<{tag}{class}>{}</{tag}>", items.iter().map(|item| format!("<li>{}</li>", line(item))).join(""))
        }
        Block::Table(rows) => table(rows),
        Block::Question { text, choices } => {
            format!("<div class=\"question\"><p>{}</p>{}</div>", line(text), choices.iter().map(choice).join("\n"))
        }
    }
}

fn figure(Figure { name, picture, caption, prompt }: &Figure) -> String {
    format!(
        "<figure data-picture=\"{name}\">\n<div class=\"still\">{}\n{}</div>\n<figcaption>{}</figcaption>\n<p \
         class=\"prompt\" hidden>{}</p></figure>",
        svg(&picture.wide, "wide"),
        svg(&picture.narrow, "narrow"),
        line(caption),
        line(prompt),
    )
}

fn section(part: &Part, step: &Step) -> String {
    format!(
        "<section id=\"step-{number}\">\n<h2 tabindex=\"-1\"><span>{number}</span> {}</h2>\n<div \
         class=\"words\">\n{}\n</div>\n{}\n<p class=\"reminder\">{}</p>\n</section>",
        xml(&step.title),
        step.blocks.iter().map(block).join("\n"),
        step.figure.as_ref().map(figure).unwrap_or_default(),
        line(&part.reminder),
        number = step.number,
    )
}

/// The map of where we are: each part with a link for each of its steps.
fn map(part: &Part) -> String {
    let link = |Step { number, title, .. }: &Step| {
        format!("<a href=\"#step-{number}\" title=\"{number}. {}\">{number}</a>", xml(title))
    };
    format!("<li><span>{}</span><div>{}</div></li>", xml(&part.title), part.steps.iter().map(link).join(""))
}

pub(super) fn html(lesson: &Lesson, data: &serde_json::Value) -> String {
    let (title, name, source) = (Lesson::TITLE, xml(&lesson.name), Lesson::SOURCE);
    let links = lesson.parts.iter().map(map).join("\n");
    let sections = lesson.parts.iter().flat_map(|part| part.steps.iter().map(|step| section(part, step))).join("\n");
    let (data, script) = (xml(&data.to_string()), script::bundle());
    format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<link rel="icon" href="data:,">
<title>{title}: {name}</title>
<style>
{STYLE}</style>
</head>
<body data-lesson="{data}">
<header><h1>{title}</h1><p>Instance: <span id="name">{name}</span></p></header>
<nav aria-label="Steps"><ol>{links}</ol></nav>
<main>
{sections}
</main>
<footer><p class="controls" hidden><label><input type="checkbox" id="all"> All steps</label>
<button type="button" id="previous" aria-label="Back">←</button>
<button type="button" id="next" aria-label="Next">→</button></p>
<small>{source}</small></footer>
<script type="module">
{script}</script>
</body>
</html>
"#
    )
}
