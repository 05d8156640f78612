//! Works out every formula of the lesson that has only numbers and known letters.

use itertools::Itertools;

use super::numbers;
use crate::kernel::Reduction;
use crate::render::document::{Block, Document, Line, Step, Style, styled};
use crate::render::drawing::Form;
use crate::teach::lesson::subject::View;

/// Works out sums and products of numbers and known letters. None where the text has anything else.
fn evaluate(text: &mut std::iter::Peekable<std::str::Chars<'_>>, known: &dyn Fn(char) -> Option<i128>) -> Option<i128> {
    let (mut sum, mut sign, mut product) = (0, 1, None);
    while let Some(next) = text.next().filter(|&next| next != ')') {
        let mut factor = match next {
            ' ' | '·' => continue,
            '+' | '−' => {
                (sum, sign) = (sum + sign * product.take().unwrap_or(0), if next == '+' { 1 } else { -1 });
                continue;
            }
            '(' => evaluate(text, known)?,
            '0'..='9' => {
                let digits = [next].into_iter().chain(std::iter::from_fn(|| text.next_if(char::is_ascii_digit)));
                digits.collect::<String>().parse().ok()?
            }
            letter => known(letter)?,
        };
        factor *= if text.next_if_eq(&'²').is_some() { factor } else { 1 };
        product = Some(product.unwrap_or(1) * factor);
    }
    Some(sum + sign * product?)
}

/// Each relation in a formula whose two sides can be worked out, and whether it is true.
fn relations(formula: &str, [m, bound, padding, slack, least, most]: [i128; 6]) -> Vec<bool> {
    let formula = formula
        .replace("max a", &format!("({})", most + padding))
        .replace("min a", &format!("({})", least + padding))
        .replace("threshold", "m(H+h)");
    let letters = [('m', m), ('K', bound), ('W', padding), ('h', slack), ('L', 3 * padding + bound)];
    let letters = letters.into_iter().chain([('H', 3 * padding + bound + slack)]).collect_vec();
    let known = |letter| letters.iter().find(|(name, _)| *name == letter).map(|(_, value)| *value);
    let signs = ['=', '<', '>', '≤', '≥'];
    let sides = formula.split(signs).map(|side| evaluate(&mut side.chars().peekable(), &known));
    let judge = |((left, right), sign): ((Option<i128>, Option<i128>), &str)| {
        let order = left?.cmp(&right?);
        Some(match sign {
            "=" => order.is_eq(),
            "<" => order.is_lt(),
            ">" => order.is_gt(),
            "≤" => order.is_le(),
            _ => order.is_ge(),
        })
    };
    sides.tuple_windows().zip(formula.matches(signs)).filter_map(judge).collect()
}

/// The lines of a step's words and of its picture.
fn lines_of(step: &Step) -> Vec<Line> {
    let mut lines = Vec::new();
    for block in &step.blocks {
        match block {
            Block::Paragraph(line) | Block::Warning(line) => lines.push(line.clone()),
            Block::Formulas(formulas) => lines.push(styled(&format!("${}$", formulas.join("$$")))),
            _ => {}
        }
    }
    if let Some(figure) = &step.figure {
        lines.push(figure.caption.clone());
        lines.extend(figure.picture.wide.shapes.iter().filter_map(|shape| match &shape.form {
            Form::Label { text, .. } => Some(styled(text)),
            _ => None,
        }));
    }
    lines
}

/// Asserts that each formula is true under the constants of its step's picture, and each reminder under those of `reminders`.
pub(super) fn assert_formulas_true(lesson: &Document, checked: &Reduction, reminders: View) {
    // These are conditions, or choices of constants, and are not said to hold of this lesson's.
    let named = [
        "h > 0",
        "h = 0",
        "3·max a < H",
        "h ≤ min a",
        "h = K",
        "W = K",
        "W = h = K",
        "W = 100(5m)²K",
        "15m²h ≤ 60m²K < W",
    ];
    let view_of = |step: &Step| {
        let name = step.figure.as_ref().map_or("", |figure| &figure.name);
        View::ALL.into_iter().rfind(|view| name.starts_with(view.prefix())).unwrap()
    };
    let reminders = (lesson.parts.iter().map(|part| part.reminder.clone()).collect(), reminders);
    let mut count = 0;
    for (lines, view) in lesson.steps().map(|step| (lines_of(step), view_of(step))).chain([reminders]) {
        let numbers = numbers(&view.of(checked));
        let spans = lines.iter().flatten().filter(|span| span.style == Style::Math);
        for formula in spans.map(|span| span.text.as_str()).filter(|formula| !named.contains(formula)) {
            let relations = relations(formula, numbers);
            assert!(!relations.contains(&false), "{formula} is false of {numbers:?}");
            count += relations.len();
        }
    }
    assert!(count > 30, "only {count} relations could be worked out");
}

#[test]
fn the_judge_of_formulas_tells_true_from_false() {
    let judged = |formula| relations(formula, [2, 15, 30, 45, 4, 7]);
    assert_eq!(judged("15m²h = 2700 < 150"), [true, false]);
    assert_eq!(judged("3·max a = 112 ≥ m(H−h) − 99"), [false, true]);
    assert!(judged("s = 105").is_empty());
}
