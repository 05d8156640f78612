//! The lesson must be true of its instance, whatever the constants.

mod argument;
mod formulas;
mod released;

use std::collections::BTreeSet;
use std::time::Duration;

use itertools::{Itertools, iproduct};

use super::subject::View;
use super::*;
use crate::testing::{constants, instance};
use crate::{Evidence, Lemma, Reduction, VerifyOptions, verify};
use formulas::assert_formulas_true;

const INSTANCES: [&str; 6] = ["4 5 6", "4 4 4 4 7 7", "4 4 4 6 6 6", "4 4 4 4 4 6", "6 6 6 6 7 9", "4 4 4 4 5 6 6 6 6"];

fn verdict(items: &str, padding: &str, slack: &str) -> Verdict {
    let options = VerifyOptions { constants: constants(padding, slack), ..Default::default() };
    verify(&instance(items), &options).unwrap()
}

fn what_ifs() -> impl Iterator<Item = Verdict> {
    let cases = iproduct!(INSTANCES, ["", "0", "30", "880"], ["", "0", "1", "7", "5000"]);
    cases.map(|(items, padding, slack)| verdict(items, padding, slack))
}

/// The lesson with the released templates at these places, from 0 to 3, in place of the built-in ones.
fn released_prose(places: &[usize]) -> Prose {
    let names = ["1-problem.md", "2-reduction.md", "3-directions.md", "4-theorem.md"];
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/lesson-templates");
    let read = |&place: &usize| (names[place], std::fs::read_to_string(folder.join(names[place])).unwrap());
    Prose::edited(places.iter().map(read).collect(), Duration::MAX).unwrap()
}

fn lesson_of(verdict: &Verdict, prose: &Prose) -> Document {
    lesson("", verdict, prose, Format::Text).unwrap().document
}

/// The lesson in one line, so that line breaks do not count.
fn text(lesson: &Document) -> String {
    lesson.write(Format::Text).split_whitespace().filter(|word| *word != "!").join(" ")
}

/// m, K, W and h, and the least and the greatest item.
fn numbers(reduction: &Reduction) -> [i128; 6] {
    let instance = reduction.instance();
    let (least, most) = instance.items().iter().minmax().into_option().unwrap();
    [&instance.m().into(), instance.bound(), reduction.padding(), reduction.slack(), least, most]
        .map(|number| i128::try_from(number).unwrap())
}

#[test]
fn every_formula_is_true_and_each_claim_is_made_exactly_where_it_is_true() {
    let mut outcomes = BTreeSet::new();
    for verdict in what_ifs() {
        let Lesson { document, notices } = lesson("", &verdict, &Prose::default(), Format::Text).unwrap();
        assert_eq!(notices, [""; 0]);
        assert_formulas_true(&document, verdict.reduction(), View::Taught);
        let [m, bound, padding, slack, least, most] = numbers(verdict.reduction());
        let is_what_if = (padding, slack) != (2500 * m * m * bound, 3 * bound);
        let (short, lifted) = (3 * most < bound + slack, slack <= least + padding);
        let (is_yes, fails) = (verdict.decision().triples().is_some(), verdict.lemma() == Lemma::Fails);
        let is_below = verdict.optimum().unwrap() < &verdict.reduction().threshold();
        let text = text(&document);
        for (claim, is_true) in [
            ("This lesson is a what-if", is_what_if),
            ("We take W = h = K", !is_what_if),
            ("3·max a < H the first holds", short),
            ("h ≤ min a the second holds", lifted),
            ("so the proof does not apply", !(short && lifted)),
            ("no tree pays less than its leaves owe", short && lifted),
            ("Every bin is filled exactly", is_yes),
            ("This instance has no partition", !is_yes),
            ("The lemma fails:", fails),
            ("so the answer changes", fails && !is_yes),
            ("but this yes still maps to a yes", fails && is_yes),
            (" broke, since ", fails),
            ("The two sides agree", !fails),
            ("They agree although", !(fails || short && lifted)),
            ("the reduction fails", false),
        ] {
            assert_eq!(text.contains(claim), is_true, "{claim:?} of {:?}", numbers(verdict.reduction()));
        }
        assert!(!is_below || text.contains("Step 17 broke"));
        outcomes.insert((is_yes, fails));
    }
    assert_eq!(outcomes.len(), 4);
}

#[test]
fn the_worked_bin_is_full_and_balances_even_where_the_items_fill_none() {
    let pictures = |items| {
        let verdict = verdict(items, "", "");
        let subject = Subject::new(&verdict);
        ["taught.running", "taught.account"].map(|name| picture::draw(name, &subject).unwrap().wide.text)
    };
    let [running, account] = pictures("4 4 7");
    assert!(
        running.contains("Pair: paid 41, owed 49, in all 90\n    41 owes −11, −75 owes 30, 19 owes 15, 15 owes 15")
    );
    assert!(account.contains("60  [wastes 26]"), "{account}");
    assert_eq!(pictures("4 4 4 6 6 6")[0].matches("in all 90").count(), 5);
}

#[test]
fn of_the_moves_that_are_tabled_just_the_first_five_waste_nothing() {
    for items in INSTANCES {
        let verdict = verdict(items, "", "");
        let table = picture::draw("simple.moves", &Subject::new(&verdict)).unwrap().wide.text;
        let is_free = table.trim().lines().skip(1).map(|row| row.ends_with(" 0")).collect_vec();
        assert_eq!(is_free, [[true; 5].as_slice(), &[false; 7]].concat(), "{table}");
    }
}

#[test]
fn the_cost_of_the_try_is_that_of_the_tree_that_is_drawn() {
    for (items, slack) in iproduct!(["4 4 4 6 6 6", "6 6 6 6 6 6 6 9 9", "4 5 6"], ["", "0", "1"]) {
        let verdict = verdict(items, "10000", slack);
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
        let lessons = [Prose::default(), released_prose(&[1])].map(|prose| lesson_of(&verdict, &prose));
        for figure in lessons.iter().flat_map(Document::steps).flat_map(|step| &step.figure) {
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
