//! The templates that a release had, alone and together.

use std::collections::BTreeSet;
use std::time::Duration;

use itertools::Itertools;

use super::formulas::assert_formulas_true;
use super::{lesson_of, numbers, released_prose, text, verdict, what_ifs};
use crate::kernel::Bounds;
use crate::render::document::Format;
use crate::render::drawing::Tone;
use crate::teach::lesson::subject::{Subject, View};
use crate::teach::lesson::{Lesson, Prose, lesson};
use crate::{Lemma, Tree};

#[test]
fn any_released_templates_make_a_lesson_of_one_road_with_every_link_whole() {
    let verdict = verdict("4 4 4 4 7 7", "", "");
    for mix in (0..4).powerset().skip(1) {
        let Lesson { document, notices } = lesson("", &verdict, &released_prose(&mix), Format::Text).unwrap();
        let (text, is_thirds) = (text(&document), mix != [0]);
        assert_eq!([text.contains("Waste is dear"), text.contains("No addition cheats")], [is_thirds, !is_thirds]);
        assert!(text.contains(if is_thirds { "m(H+h) = 900210" } else { "m(H+h) = 180" }), "{mix:?}");
        assert_eq!(notices.len(), usize::from(is_thirds), "{notices:?}");
    }
}

#[test]
fn templates_of_both_roads_are_refused() {
    let own = ["3-debts.md", "4-theorem.md"].map(|name| (name, String::new()));
    let fault = Prose::edited(own.into(), Duration::MAX).err().unwrap().to_string();
    assert!(fault.starts_with("3-debts.md teaches the proof by debts and 4-theorem.md by rounding"), "{fault}");
}

#[test]
fn on_the_road_of_thirds_every_formula_is_true_and_each_claim_is_made_exactly_where_it_is_true() {
    let mut breaches = BTreeSet::new();
    for (verdict, mix) in what_ifs().zip([&[0, 1, 2, 3][..], &[1], &[2], &[3]].into_iter().cycle()) {
        let [m, bound, padding, slack, least, most] = numbers(verdict.reduction());
        let (bin, big_h) = (3 * padding + bound, 3 * padding + bound + slack);
        let (short, small) = (3 * (most + padding) < big_h, 15 * m * m * slack < big_h);
        let near = 100 * (3 * most - bound).max(bound - 3 * least) <= bin;
        let (is_yes, fails) = (verdict.decision().triples().is_some(), verdict.lemma() == Lemma::Fails);
        let lesson = lesson_of(&verdict, &released_prose(mix));
        assert_formulas_true(&lesson, verdict.reduction(), View::Checked);
        let text = text(&lesson);
        for (claim, is_true) in [
            ("Every a is now almost a third of a bin", near),
            ("This W is too small", !near),
            ("largest item fall short", short),
            ("This h is too small", !short),
            ("Condition 2 fails here", !short),
            ("A tree with class waste costs at least", short),
            ("Condition 3 fails here", !small),
            ("Both directions are proved", short && small),
            ("This lesson is a what-if", (padding, slack) != (2500 * m * m * bound, 3 * bound)),
            ("Every bin is filled exactly", is_yes),
            ("This instance has no partition", !is_yes),
            ("With these constants the", fails),
            (" broke. ", fails),
            ("The two sides agree", !fails),
            ("They agree although", !(fails || short && small)),
        ] {
            assert_eq!(text.contains(claim), is_true, "{claim:?} of {:?}", numbers(verdict.reduction()));
        }
        if let Some((before, _)) = text.split_once(" broke. ") {
            let step = before.rsplit(' ').next().unwrap().to_string();
            assert!(step == "14" || !short, "only the bound on waste rests on condition 3");
            let mut figures = lesson.steps().flat_map(|step| &step.figure);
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
    assert!(text(&lesson_of(&verdict, &released_prose(&[2]))).contains("Step 16 broke"));
}
