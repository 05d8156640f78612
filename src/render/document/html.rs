//! A document as one HTML file that loads nothing. It can be read whole without its script.

use itertools::Itertools;

use super::{Block, Choice, Document, Figure, Layout, Part, Span, Step, Style, unstyled};
use crate::render::drawing::svg;
use crate::render::escape::xml;
use crate::render::math;

/// The page's content security policy, which forbids the browser to load anything from outside the file.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";
/// A formula up to this many characters is not broken across lines.
const UNBROKEN: usize = 28;
/// A list with more bytes of text than this has the class `long`, so that a slide can set it smaller.
const LONG_LIST: usize = 560;
/// The controls of a slide show. They stay hidden unless the page's script runs.
const CONTROLS: &str = r#"<p class="controls" hidden><label><input type="checkbox" id="all"> All steps</label>
<button type="button" id="previous" aria-label="Back">←</button>
<button type="button" id="next" aria-label="Next">→</button></p>
"#;

/// What the HTML format has besides the document's content.
#[derive(Default)]
pub(crate) struct Assets {
    pub(crate) style: String,
    /// One JavaScript module, or nothing.
    pub(crate) script: String,
    /// Data for the script: a name in `document.body.dataset`, and its value.
    pub(crate) data: Option<(&'static str, String)>,
}

/// Joins JavaScript modules into one. Each must come after those that it imports, import on single lines, export only
/// declarations, and repeat no other's top-level name.
pub(crate) fn bundle(modules: &[&str]) -> String {
    let lines = modules.iter().flat_map(|module| module.lines()).filter(|line| !line.starts_with("import "));
    lines.map(|line| format!("{}\n", line.strip_prefix("export ").unwrap_or(line))).collect()
}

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
        if span.strong { format!("<strong>{text}</strong>") } else { text }
    };
    spans.iter().map(span).collect()
}

fn table(rows: &[Vec<Vec<Span>>]) -> String {
    let row = |(at, cells): (usize, &Vec<Vec<Span>>)| {
        let cell = |text: &Vec<Span>| match at == 0 && !text.is_empty() {
            true => format!("<th scope=\"col\">{}</th>", line(text)),
            false => format!("<td>{}</td>", line(text)),
        };
        format!("<tr>{}</tr>", cells.iter().map(cell).join(""))
    };
    let mut rows = rows.iter().enumerate().filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty())).map(row);
    format!("<table>{}</table>", rows.join("\n"))
}

fn list(start: Option<u64>, items: &[Vec<Block>]) -> String {
    let item = |item: &Vec<Block>| match &item[..] {
        [Block::Paragraph(text)] => format!("<li>{}</li>", line(text)),
        _ => format!("<li>{}</li>", blocks(item)),
    };
    let length = |block: &Block| if let Block::Paragraph(text) = block { unstyled(text).len() } else { 0 };
    let class = if items.iter().flatten().map(length).sum::<usize>() > LONG_LIST { " class=\"long\"" } else { "" };
    let items = items.iter().map(item).join("");
    match start {
        None => format!("<ul{class}>{items}</ul>"),
        Some(1) => format!("<ol{class}>{items}</ol>"),
        Some(start) => format!("<ol start=\"{start}\"{class}>{items}</ol>"),
    }
}

/// A choice opens to show whether it is right, so a question needs no script.
fn choice(Choice { is_right, text, why }: &Choice) -> String {
    let (class, mark) = if *is_right { ("right", "Right.") } else { ("wrong", "No.") };
    format!(
        "<details class=\"{class}\"><summary>{}</summary><strong>{mark}</strong> {}</details>",
        line(text),
        line(why)
    )
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(text) => format!("<p>{}</p>", line(text)),
        Block::Warning(text) => format!("<p class=\"warning\">{}</p>", line(text)),
        Block::Formulas(lines) => {
            format!("<p class=\"formulas\">{}</p>", lines.iter().map(|text| formula(text)).join("<br>"))
        }
        Block::List { start, items } => list(*start, items),
        Block::Table(rows) => table(rows),
        Block::Named(numbers) => {
            let named = |(name, number): &(String, String)| {
                format!("<div><dt>{}</dt><dd>{}</dd></div>", formula(name), xml(number))
            };
            format!("<dl>{}</dl>", numbers.iter().map(named).join("\n"))
        }
        Block::TextBox { id, label } => format!(
            "<div class=\"box\"><label for=\"{id}\">{}</label>\n<textarea id=\"{id}\" rows=\"2\" spellcheck=\"false\" \
             autocapitalize=\"off\" autocorrect=\"off\" autocomplete=\"off\"></textarea></div>",
            line(label)
        ),
        Block::Question { text, choices } => {
            format!("<div class=\"question\"><p>{}</p>{}</div>", line(text), choices.iter().map(choice).join("\n"))
        }
    }
}

fn blocks(blocks: &[Block]) -> String {
    blocks.iter().map(block).join("\n")
}

fn figure(Figure { name, picture, caption, prompt }: &Figure) -> String {
    format!(
        "<figure data-picture=\"{name}\">\n<div class=\"still\">{}\n{}</div>\n<figcaption>{}</figcaption>\n<p \
         class=\"prompt\" hidden>{}</p></figure>",
        svg::in_page(&picture.wide, "wide"),
        svg::in_page(&picture.narrow, "narrow"),
        line(caption),
        line(prompt),
    )
}

fn section(part: &Part, step: &Step) -> String {
    let id = step.number.map(|number| format!(" id=\"step-{number}\"")).unwrap_or_default();
    let number = step.number.map(|number| format!("<span>{number}</span> ")).unwrap_or_default();
    let mut pieces = vec![
        format!("<h2 tabindex=\"-1\">{number}{}</h2>", xml(&step.title)),
        format!("<div class=\"words\">\n{}\n</div>", blocks(&step.blocks)),
    ];
    pieces.extend(step.figure.as_ref().map(figure));
    pieces.extend((!part.title.is_empty()).then(|| format!("<p class=\"reminder\">{}</p>", line(&part.reminder))));
    format!("<section{id}>\n{}\n</section>", pieces.join("\n"))
}

/// The map of a slide show: each part, with a link to each of its steps.
fn map(parts: &[Part]) -> String {
    let link = |step: &Step| {
        step.number.map(|number| format!("<a href=\"#step-{number}\" title=\"{}\">{number}</a>", xml(&step.heading())))
    };
    let part = |part: &Part| {
        format!("<li><span>{}</span><div>{}</div></li>", xml(&part.title), part.steps.iter().filter_map(link).join(""))
    };
    format!("<nav aria-label=\"Steps\"><ol>{}</ol></nav>\n", parts.iter().map(part).join("\n"))
}

pub(super) fn html(document: &Document) -> String {
    let (title, about, name) = (xml(&document.title), document.about, xml(&document.name));
    let (map, controls) = match document.layout {
        Layout::Slides => (map(&document.parts), CONTROLS),
        Layout::Column => (String::new(), ""),
    };
    let sections = document.parts.iter().flat_map(|part| part.steps.iter().map(|step| section(part, step))).join("\n");
    let source = document.source.map(|source| format!("<small>{source}</small>")).unwrap_or_default();
    let Assets { style, script, data } = &document.assets;
    let data = data.as_ref().map(|(name, value)| format!(" data-{name}=\"{}\"", xml(value))).unwrap_or_default();
    let script =
        if script.is_empty() { String::new() } else { format!("<script type=\"module\">\n{script}</script>\n") };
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
{style}</style>
</head>
<body{data}>
<header><h1>{title}</h1><p>{about}: <span id="name">{name}</span></p></header>
{map}<main>
{sections}
</main>
<footer>{controls}{source}</footer>
{script}</body>
</html>
"#
    )
}
