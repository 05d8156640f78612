//! The lesson as one HTML file. It is complete without its script, which adds steps and the swapping.

use itertools::Itertools;
use num_bigint::BigInt;
use serde_json::json;

use super::{Block, Lab, Lesson, outcome};
use crate::render::drawing::{Figure, svg};
use crate::render::escape::xml;
use crate::render::words::abridged;

const STYLE: &str = include_str!("lesson.css");
const SCRIPT: &str = include_str!("lesson.js");
/// The page may load nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";
const LAB_TITLE: &str = "Try it yourself";

/// A region that scrolls sideways on a narrow screen, also by keyboard.
fn scrolling(label: &str, contents: &str) -> String {
    format!("<div class=\"scroll\" tabindex=\"0\" role=\"group\" aria-label=\"{label}\">{contents}</div>")
}

/// The style sheet takes the number of rows as the measure of how far the picture may shrink.
fn picture(figure: &Figure, spare: usize) -> String {
    scrolling("Tree", &format!("<div style=\"--rows:{}\">{}</div>", figure.leaves(), svg(figure, spare)))
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(text) => {
            format!("<p>{}</p>", xml(text).replace(" − ", "&nbsp;−&nbsp;").replace(" = ", "&nbsp;=&nbsp;"))
        }
        Block::Formulas(lines) => {
            format!("<p class=\"formulas\">{}</p>", lines.iter().map(|line| xml(line)).join("<br>"))
        }
        Block::Table(rows) => {
            let row = |(at, cells): (usize, &Vec<String>)| {
                let tag = if at == 0 { "th" } else { "td" };
                format!("<tr>{}</tr>", cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", xml(cell))).join(""))
            };
            scrolling("Table", &format!("<table>{}</table>", rows.iter().enumerate().map(row).join("\n")))
        }
        Block::Checks(checks) => {
            let item = |check: &crate::reduction::Check| {
                let class = if check.held { "held" } else { "broken" };
                format!(
                    "<li class=\"{class}\"><b>{}</b>: {}. <small>{}</small></li>",
                    xml(&outcome(check)),
                    xml(check.claim),
                    xml(&check.witness)
                )
            };
            format!("<ul class=\"checks\">{}</ul>", checks.iter().map(item).join("\n"))
        }
        Block::Figure(figure) => picture(figure, 0),
    }
}

fn lab(lab: &Lab) -> String {
    let texts = |numbers: &[BigInt]| numbers.iter().map(BigInt::to_string).collect_vec();
    let data = json!({
        "items": texts(&lab.items),
        "bound": lab.bound.to_string(),
        "leaves": texts(&lab.leaves),
        "merges": lab.tree.pairs(),
        "threshold": lab.threshold.to_string(),
        "solution": lab.solution,
    });
    let triple = |(group, items): (usize, &[BigInt])| {
        let button = |(place, item)| {
            format!(
                "<button type=\"button\" class=\"item\" disabled><small>a{}</small> <span>{}</span></button>",
                3 * group + place + 1,
                abridged(item, 21)
            )
        };
        format!(
            "<li>{} <span class=\"total\">= {}</span></li>",
            items.iter().enumerate().map(button).join(""),
            abridged(items.iter().sum::<BigInt>(), 21)
        )
    };
    let sample = if lab.is_sample {
        " The instance is large, so these are the items of just three of its triples, and m is 3."
    } else {
        ""
    };
    let solve =
        if lab.solution.is_some() { "<button type=\"button\" id=\"solve\">Show a solution</button>" } else { "" };
    format!(
        "<p>Each row is one gadget, and should sum to K = {bound}.{sample} <span class=\"scripted\">Choose two items \
         to swap them.</span></p>\n<div id=\"lab\" data-lab=\"{data}\"><div class=\"bench\">\n<ol \
         class=\"triples\">{triples}</ol>\n<dl class=\"score\" aria-live=\"polite\"><dt>Cost</dt><dd \
         id=\"cost\">{cost}</dd><dt>m(H+h)</dt><dd>{threshold}</dd><dt>Gap</dt><dd \
         id=\"gap\">{gap}</dd>{optimum}</dl>\n<p class=\"scripted\"><button type=\"button\" id=\"reset\">Start \
         again</button> {solve}</p>\n</div>\n{figure}</div>\n<details class=\"scripted\"><summary>This tree, for \
         <code>addtree check tree</code></summary><code id=\"expression\"></code></details>",
        bound = lab.bound,
        data = xml(&data.to_string()),
        triples = lab.items.chunks(3).enumerate().map(triple).join("\n"),
        cost = lab.cost,
        optimum =
            lab.optimum.as_ref().map(|optimum| format!("<dt>Best, C*</dt><dd>{optimum}</dd>")).unwrap_or_default(),
        threshold = lab.threshold,
        gap = &lab.cost - &lab.threshold.clone().into(),
        figure = picture(&lab.figure, 1),
    )
}

pub(crate) fn html(lesson: &Lesson) -> String {
    let mut steps = lesson
        .sections
        .iter()
        .map(|section| (section.title, section.blocks.iter().map(block).join("\n")))
        .collect_vec();
    // The exercise comes just before the verdict.
    steps.splice(steps.len() - 1..steps.len() - 1, lesson.lab.as_ref().map(|exercise| (LAB_TITLE, lab(exercise))));
    let links = steps
        .iter()
        .zip(1..)
        .map(|((title, _), number)| {
            format!("<li><a href=\"#step-{number}\" title=\"{title}\">{number}<span>. {title}</span></a></li>")
        })
        .join("");
    let sections = steps
        .iter()
        .zip(1..)
        .map(|((title, body), number)| {
            format!("<section id=\"step-{number}\">\n<h2 tabindex=\"-1\">{number}. {title}</h2>\n{body}\n</section>")
        })
        .join("\n");
    let (title, name, source) = (Lesson::TITLE, xml(&lesson.name), Lesson::SOURCE);
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" \
         content=\"width=device-width, initial-scale=1\">\n<meta http-equiv=\"Content-Security-Policy\" \
         content=\"{POLICY}\">\n<link rel=\"icon\" href=\"data:,\">\n<title>{title}: \
         {name}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<header><div><h1>{title}</h1><p>Instance: <span \
         id=\"name\">{name}</span></p></div>\n<nav \
         aria-label=\"Steps\"><ol>{links}</ol></nav></header>\n<main>\n{sections}\n</main>\n<footer><p \
         class=\"scripted\"><button type=\"button\" id=\"previous\">← Back</button> <button type=\"button\" \
         id=\"next\">Next →</button> <label><input type=\"checkbox\" id=\"all\"> Show all \
         steps</label></p>\n<small>{source}</small></footer>\n<script>\n{SCRIPT}</script>\n</body>\n</html>\n"
    )
}
