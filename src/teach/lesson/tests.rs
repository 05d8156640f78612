//! The lesson must be true of its instance, whatever the constants.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};

use super::outline::{Block, Lesson, Style, label};
use super::*;
use crate::kernel::Bounds;
use crate::render::drawing::{Form, Tone};
use crate::testing::{constants, instance};
use crate::{Evidence, Lemma, Tree, VerifyOptions, verify};

const INSTANCES: [&str; 6] = ["4 5 6", "4 4 4 4 7 7", "4 4 4 6 6 6", "4 4 4 4 4 6", "6 6 6 6 7 9", "4 4 4 4 5 6 6 6 6"];

fn verdict(items: &str, padding: &str, slack: &str) -> Verdict {
    let options = VerifyOptions { constants: constants(padding, slack), ..Default::default() };
    verify(&instance(items), &options).unwrap()
}

fn what_ifs() -> impl Iterator<Item = Verdict> {
    let cases = iproduct!(INSTANCES, ["", "0", "30", "880"], ["", "0", "1", "7", "5000"]);
    cases.map(|(items, padding, slack)| verdict(items, padding, slack))
}

fn lesson(verdict: &Verdict) -> Lesson {
    outline("", &Subject::new(verdict), &Prose::default(), Format::Text).unwrap()
}

/// In one line, so that line breaks do not count.
fn text(lesson: &Lesson, verdict: &Verdict) -> String {
    Format::Text.write(lesson, &Subject::new(verdict)).split_whitespace().filter(|word| *word != "!").join(" ")
}

/// m, K, W and h, and the least and the greatest item.
fn numbers(verdict: &Verdict) -> [i128; 6] {
    let (reduction, instance) = (verdict.reduction(), verdict.reduction().instance());
    let (least, most) = instance.items().iter().minmax().into_option().unwrap();
    [&instance.m().into(), instance.bound(), reduction.padding(), reduction.slack(), least, most]
        .map(|number| i128::try_from(number).unwrap())
}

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

/// Of the words and of the pictures.
fn formulas(lesson: &Lesson) -> Vec<String> {
    let mut lines = lesson.parts.iter().map(|part| part.reminder.clone()).collect_vec();
    for step in lesson.parts.iter().flat_map(|part| &part.steps) {
        for block in &step.blocks {
            match block {
                Block::Paragraph(line) | Block::Warning(line) => lines.push(line.clone()),
                Block::Formulas(formulas) => lines.push(label(&format!("${}$", formulas.join("$$")))),
                _ => {}
            }
        }
        if let Some(figure) = &step.figure {
            lines.push(figure.caption.clone());
            lines.extend(figure.picture.wide.shapes.iter().filter_map(|shape| match &shape.form {
                Form::Label { text, .. } => Some(label(text)),
                _ => None,
            }));
        }
    }
    lines.into_iter().flatten().filter(|span| span.style == Style::Math).map(|span| span.text).collect()
}

#[test]
fn the_judge_of_formulas_tells_true_from_false() {
    let judged = |formula| relations(formula, [2, 15, 30, 45, 4, 7]);
    assert_eq!(judged("15m²h = 2700 < 150"), [true, false]);
    assert_eq!(judged("3·max a = 112 ≥ m(H−h) − 99"), [false, true]);
    assert!(judged("s = 105").is_empty());
}

#[test]
fn every_formula_with_the_instances_numbers_is_true() {
    // The conditions, the case h = 0 and the paper's constants are named, and not said to be this instance's.
    let named = ["h > 0", "h = 0", "3·max a < H", "W = 100(5m)²K", "15m²h ≤ 60m²K < W"];
    for verdict in what_ifs() {
        let mut checked = 0;
        for formula in formulas(&lesson(&verdict)).iter().filter(|formula| !named.contains(&formula.as_str())) {
            let relations = relations(formula, numbers(&verdict));
            assert!(!relations.contains(&false), "{formula} is false of {:?}", numbers(&verdict));
            checked += relations.len();
        }
        assert!(checked > 30, "{checked}");
    }
}

#[test]
fn each_claim_is_made_exactly_where_it_is_true() {
    let mut breaches = BTreeSet::new();
    for verdict in what_ifs() {
        let [m, bound, padding, slack, least, most] = numbers(&verdict);
        let (bin, big_h) = (3 * padding + bound, 3 * padding + bound + slack);
        let (short, small) = (3 * (most + padding) < big_h, 15 * m * m * slack < big_h);
        let near = 100 * (3 * most - bound).max(bound - 3 * least) <= bin;
        let (is_yes, fails) = (verdict.decision().triples().is_some(), verdict.lemma() == Lemma::Fails);
        let lesson = lesson(&verdict);
        let text = text(&lesson, &verdict);
        for (claim, is_true) in [
            ("Every a is now almost a third of a bin", near),
            ("This W is too small", !near),
            ("largest item fall short", short),
            ("This h is too small", !short),
            ("Condition 2 fails here", !short),
            ("A tree with waste costs at least", short),
            ("Condition 3 fails here", !small),
            ("Both directions are proved", short && small),
            ("This lesson is a what-if", (padding, slack) != (2500 * m * m * bound, 3 * bound)),
            ("Every bin is filled exactly", is_yes),
            ("This instance has no partition", !is_yes),
            ("the reduction fails", fails),
            (" broke. ", fails),
            ("The two sides agree", !fails),
            ("They agree although", !(fails || short && small)),
        ] {
            assert_eq!(text.contains(claim), is_true, "{claim:?} of {:?}", numbers(&verdict));
        }
        if let Some((before, _)) = text.split_once(" broke. ") {
            let step = before.rsplit(' ').next().unwrap().to_string();
            assert!(step == "14" || !short, "only the bound on waste rests on condition 3");
            let mut figures = lesson.parts.iter().flat_map(|part| &part.steps).flat_map(|step| &step.figure);
            let picture = &figures.find(|figure| figure.name == "verdict").unwrap().picture;
            assert!(
                [&picture.wide, &picture.narrow]
                    .iter()
                    .all(|scene| scene.shapes.iter().any(|shape| shape.tone == Tone::Marked))
            );
            breaches.insert(step);
        }
    }
    assert_eq!(breaches.iter().join(" "), "14 15");
}

#[test]
fn gadgets_at_their_price_can_only_be_too_cheap_if_one_is_not_negative() {
    // Over 12 12 9 8 8 11 −30 −30, two gadgets with the values 3 and −3 cancel each other.
    let mut verdict = verdict("12 12 9 8 8 11", "0", "0");
    let merges = vec![[0, 6], [10, 1], [11, 2], [3, 4], [13, 7], [14, 5], [12, 15]];
    let reduction = verdict.reduction().clone();
    verdict.bounds = Bounds::default();
    verdict.bounds.offer(&reduction, Tree::from_merges(10, merges)).unwrap();
    assert_eq!(Subject::new(&verdict).marked(), [12]);
    assert!(text(&lesson(&verdict), &verdict).contains("Step 16 broke"));
}

#[test]
fn the_cost_of_the_try_is_that_of_the_tree_that_is_drawn() {
    for (items, slack) in iproduct!(["4 4 4 6 6 6", "6 6 6 6 6 6 6 9 9", "4 5 6"], ["", "0", "1"]) {
        let verdict = verdict(items, "100", slack);
        let subject = Subject::new(&verdict);
        let drawn = picture::draw("forward", &subject).unwrap().wide.text;
        let values = drawn.lines().filter_map(|line| line.trim_matches(|c| " │├└─−◀".contains(c)).parse::<u64>().ok());
        assert_eq!(subject.attempt_cost(), values.sum::<u64>().into(), "{drawn}");
    }
}

#[test]
fn every_picture_keeps_to_its_room() {
    let many = |triples: &str, m| vec![triples; m].join(" ");
    let huge = ["4", "4", "4", "4", "5", "6", "6", "6", "6"].map(|last| format!("1{}{last}", "0".repeat(60))).join(" ");
    let larger = [many("4 5 6", 6), many("4 4 4 6 6 6", 3), many("4 4 4 6 6 6", 40), many("260 330 410", 50), huge];
    let options = VerifyOptions { evidence: Some(Evidence::Structural), ..Default::default() };
    let larger = larger.iter().map(|items| verify(&instance(items), &options).unwrap());
    for verdict in what_ifs().step_by(5).chain(larger) {
        for figure in lesson(&verdict).parts.iter().flat_map(|part| &part.steps).flat_map(|step| &step.figure) {
            let (wide, narrow) = (&figure.picture.wide, &figure.picture.narrow);
            let sizes = [wide.width, wide.height, narrow.width];
            assert!(
                sizes[0] <= 692.0 && sizes[1] <= 490.0 && sizes[2] <= 420.0,
                "{}: {sizes:?}\n{}",
                figure.name,
                wide.text
            );
        }
    }
}
