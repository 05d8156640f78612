//! The sheets and the key. Their words are in `templates/sheet.jinja` and `key.jinja`, once for all
//! formats; each format has a template of macros that mark them up.

use itertools::Itertools;
use minijinja::syntax::SyntaxConfig;
use minijinja::value::{Serde, Value};
use minijinja::{Environment, UndefinedBehavior};
use serde_json::json;
use unicode_normalization::UnicodeNormalization;

use super::Assignment;
use crate::budget::{Budget, Defect, Halt};
use crate::kernel::Reduction;
use crate::kernel::partition::Instance;
use crate::partition::{Decision, Engine, decide};
use crate::render::{escape, words};
use crate::teach::answer::Names;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Markdown,
    Html,
    Latex,
}

impl Format {
    pub(super) fn ending(self) -> &'static str {
        match self {
            Format::Markdown => "md",
            Format::Html => "html",
            Format::Latex => "tex",
        }
    }

    /// Whether every character of `text` can be shown.
    pub(crate) fn can_show(self, text: &str) -> bool {
        !matches!(self, Format::Latex) || !self.text(text).contains("{[}U+")
    }

    fn macros(self) -> &'static str {
        match self {
            Format::Markdown => include_str!("templates/markdown.jinja"),
            Format::Html => include_str!("templates/html.jinja"),
            Format::Latex => include_str!("templates/latex.jinja"),
        }
    }

    fn text(self, text: &str) -> String {
        // pdfLaTeX has é, but not e with a combining accent.
        let text = &text.nfc().collect::<String>();
        match self {
            Format::Markdown => escape::markdown(text),
            Format::Html => escape::xml(text),
            Format::Latex => escape::latex(text),
        }
    }

    /// A template's own words on one line, in which backticks stand around what is to be typed.
    fn prose(self, prose: &str) -> String {
        let piece = |(place, text): (usize, &str)| match self {
            _ if place % 2 == 0 => self.text(text),
            Format::Markdown => format!("`{text}`"),
            Format::Html => format!("<code>{}</code>", self.text(text)),
            Format::Latex => format!("\\texttt{{{}}}", self.text(text)),
        };
        prose.split_whitespace().join(" ").split('`').enumerate().map(piece).collect()
    }

    fn fill(self, template: &str, facts: &serde_json::Value) -> Result<String, Defect> {
        let filled = || -> Result<String, minijinja::Error> {
            let mut jinja = Environment::new();
            jinja.set_undefined_behavior(UndefinedBehavior::Strict);
            jinja.set_syntax(SyntaxConfig::builder().trim_blocks(true).lstrip_blocks(true).build()?);
            jinja.add_filter("text", move |text: String| self.text(&text));
            jinja.add_filter("prose", move |prose: String| self.prose(&prose));
            jinja.add_template("markup", self.macros())?;
            jinja.render_str(template, Value::from(Serde(facts)))
        };
        let page = filled().map_err(Defect::new)?;
        Ok(page.trim().lines().dedup_by(|line, next| line.is_empty() && next.is_empty()).join("\n") + "\n")
    }
}

fn given(instance: &Instance) -> serde_json::Value {
    json!({
        "m": instance.m(),
        "bound": instance.bound().to_string(),
        "sizes": instance.items().iter().map(ToString::to_string).collect_vec(),
    })
}

/// The template is not told which instance is the yes.
pub(super) fn sheet(assignment: &Assignment, format: Format) -> Result<String, Defect> {
    let facts = json!({"student": assignment.student, "instances": assignment.instances.each_ref().map(given)});
    format.fill(include_str!("templates/sheet.jinja"), &facts)
}

/// The answers to questions 3 and 4, with their working.
fn construction(reduction: &Reduction, triples: &[[usize; 3]]) -> Result<serde_json::Value, Defect> {
    let (numbers, tree) = (reduction.numbers(), reduction.tree_of(triples));
    let names = Names::of(&numbers).filter(|_| tree.cost(&numbers) == Ok(reduction.threshold().into()));
    let names = names.ok_or_else(|| Defect::new("the key's tree does not cost m(H+h)"))?;
    let sums = tree.fold((0..numbers.len()).map(|position| names.at(position)).collect(), |left, right| {
        // Spaces between the gadgets let a line break there.
        let sign = if right.starts_with('(') {
            " + "
        } else if right.starts_with('-') {
            ""
        } else {
            "+"
        };
        format!("({left}{sign}{right})")
    });
    Ok(json!({
        "W": reduction.padding().to_string(),
        "L": reduction.padded_bound().to_string(),
        "h": reduction.slack().to_string(),
        "H": reduction.counterweight().to_string(),
        "gadget": (reduction.counterweight() + reduction.slack()).to_string(),
        "threshold": reduction.threshold().to_string(),
        "tree": sums.last(),
    }))
}

fn solution(instance: &Instance, decision: &Decision) -> serde_json::Value {
    let triple = |positions: &[usize; 3]| positions.map(|position| instance.items()[position].to_string());
    let argument =
        || words::argument(instance, decision).unwrap_or_else(|| vec![words::reason(instance, decision, usize::MAX)]);
    json!({
        "given": given(instance),
        "triples": decision.triples().map(|triples| triples.iter().map(triple).collect_vec()),
        "argument": decision.refutation().map(|_| argument()),
    })
}

fn solved(assignment: &Assignment, sheet: &str, budget: Budget<'_>) -> Result<serde_json::Value, Halt> {
    let decided = |instance| {
        let decision = decide(instance, Engine::Auto, Budget::start(&budget.limits))?;
        decision.limit().cloned().map_or(Ok(decision), |limit| Err(Halt::from(limit)))
    };
    let decisions: Vec<Decision> = assignment.instances.iter().map(decided).try_collect()?;
    let triples = decisions[assignment.yes].triples().ok_or_else(|| Defect::new("the yes instance has no triples"))?;
    Ok(json!({
        "student": assignment.student,
        "sheet": sheet,
        "solutions": assignment.instances.iter().zip(&decisions).map(|(of, is)| solution(of, is)).collect_vec(),
        "yes": assignment.yes + 1,
        "construction": construction(&assignment.reduction(), triples)?,
    }))
}

/// `sheets` are the names of the students' files.
pub(super) fn key(class: &[Assignment], sheets: &[String], format: Format, budget: Budget<'_>) -> Result<String, Halt> {
    let class: Vec<_> = class.iter().zip(sheets).map(|(of, sheet)| solved(of, sheet, budget)).try_collect()?;
    Ok(format.fill(include_str!("templates/key.jinja"), &json!({"class": class}))?)
}
