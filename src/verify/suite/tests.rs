use std::time::Duration;

use itertools::Itertools;
use proptest::prelude::*;

use super::Standing::*;
use super::*;
use crate::budget::Limits;
use crate::testing::{constants, instances, seeded};
use crate::{Engine, Evidence, read_instances};

fn case(text: &str) -> Case {
    read_instances(text.as_bytes()).unwrap().remove(0)
}

fn judged(text: &str, evidence: Option<Evidence>, limits: Limits) -> Judgement {
    judge(&case(text), &VerifyOptions { evidence, limits, ..Default::default() }).unwrap()
}

fn no_time() -> Limits {
    Limits { timeout: Some(Duration::ZERO), ..Limits::default() }
}

fn no_steps() -> Limits {
    Limits { max_steps: 0, ..Limits::default() }
}

fn no_triples() -> Limits {
    Limits { max_triples: 0, ..Limits::default() }
}

/// Each limit is absent, or low enough to stop some of the work.
fn any_limits() -> impl Strategy<Value = Limits> {
    let default = Limits::default();
    (
        prop::option::weighted(0.15, Just(Duration::ZERO)),
        prop_oneof![Just(default.max_steps), (0..24u32).prop_map(|bits| (1 << bits) - 1)],
        prop_oneof![4 => Just(default.max_memory_mib), 1 => 0..2u64],
        prop_oneof![Just(default.max_triples), 0..4usize],
    )
        .prop_map(|(timeout, max_steps, max_memory_mib, max_triples)| Limits {
            timeout,
            max_steps,
            max_memory_mib,
            max_triples,
            ..Limits::default()
        })
}

/// Cases with any mixture of right and wrong expectations, under constants that the theorem covers or not.
fn any_case() -> impl Strategy<Value = Case> {
    let keys = "(expect: (yes|no)\n)?(lemma: (holds|fails|undecided)\n)?(padding: (3|K)\n)?(slack: (1|K)\n)?";
    (instances(3), keys, prop::option::of(-2..8)).prop_map(|(instance, keys, excess)| {
        let mut case = case(&format!("{keys}K = {}\nitems: {}", instance.bound(), instance.items().iter().join(" ")));
        case.expected_optimum = excess.map(|excess| Reduction::new(instance, &case.constants).threshold() + excess);
        case
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn whatever_the_limits_a_case_is_open_or_stands_as_it_does_without_them(
        case in any_case(),
        evidence in prop::option::of(prop_oneof![Just(Evidence::Exhaustive), Just(Evidence::Structural)]),
        tried in prop::collection::vec(any_limits(), 4),
    ) {
        let unlimited = VerifyOptions { evidence, constants: case.constants.clone(), ..Default::default() };
        let truth = judge(&case, &unlimited).unwrap().standing;
        for limits in tried {
            let options = VerifyOptions { limits, ..unlimited.clone() };
            // The second verdict is one whose limits bite only once the instance has been decided.
            let decision = decide(&case.instance, Engine::Auto, Budget::default()).unwrap();
            let late = verify_case(&case, decision, &options, Budget::start(&limits)).unwrap();
            for judgement in [judge(&case, &options).unwrap(), Judgement::of(&case, late, None)] {
                prop_assert!([truth, Open].contains(&judgement.standing), "{truth:?} became {judgement:?}");
            }
        }
    }
}

#[test]
fn an_answer_that_a_limit_hid_is_unchecked_even_where_the_lemma_is_as_expected() {
    let text = "expect: no\nslack: 1\nlemma: fails\nitems: 4 4 4 4 7 7";
    assert_eq!(judged(text, None, Limits::default()).standing, Failed);
    let limited = judged(text, None, no_triples());
    assert_eq!((limited.standing, limited.mismatches.len(), limited.unchecked.len()), (Open, 0, 1));
}

#[test]
fn a_limit_neither_meets_nor_mismatches_an_expected_lemma() {
    for (lemma, limits) in ["holds", "fails", "undecided"].into_iter().cartesian_product([no_steps(), no_time()]) {
        assert_eq!(judged(&format!("slack: 1\nlemma: {lemma}\nitems: 4 4 4 4 7 7"), None, limits).standing, Open);
    }
    assert_eq!(judged("lemma: undecided\nitems: 4 5 6", None, no_triples()).standing, Open);
}

#[test]
fn undecided_is_met_where_no_theorem_covers_the_constants_or_none_used_to() {
    let argued = |keys: &str| {
        let text = format!("{keys}lemma: undecided\nitems: 4 4 4 4 7 7");
        let judgement = judged(&text, Some(Evidence::Structural), Limits::default());
        (judgement.standing, judgement.notices.len())
    };
    // With h = 45, the theorem needs W ≥ 41, and that of earlier releases needed W ≥ 881.
    let paddings = ["padding: 40\n", "padding: 41\n", "padding: 880\n", "padding: 881\n", ""];
    assert_eq!(paddings.map(argued), [(Passed, 0), (Passed, 1), (Passed, 1), (Failed, 0), (Failed, 0)]);
}

#[test]
fn an_optimum_passes_on_its_bounds_only_where_no_limit_widened_them() {
    // C* is 9002120, and the theorem and the closest grouping put it between 9002102 and that.
    let text = "optimum: 9002110\nitems: 40 40 40 60 60 60";
    assert_eq!(judged(text, None, Limits::default()).standing, Failed);
    assert_eq!(judged(text, None, no_steps()).standing, Open);
    let argued = judged(text, Some(Evidence::Structural), Limits::default());
    assert_eq!((argued.standing, argued.notices.len()), (Passed, 1));

    let case = case(text);
    let options = VerifyOptions { evidence: Some(Evidence::Structural), ..Default::default() };
    let decision = argued.verdict.decision().clone();
    let hurried = verify_decided(&case.instance, decision, &options, Budget::start(&no_time())).unwrap();
    assert_eq!(Judgement::of(&case, hurried, None).standing, Open);
}

#[test]
fn an_optimum_that_the_theorem_cannot_settle_is_searched_for_at_any_size() {
    let items = format!("items: {}", "40 40 40 60 60 60 ".repeat(3));
    let argued = judged(&items, None, Limits::default()).verdict;
    assert_eq!((argued.evidence(), argued.optimum()), (Some(Evidence::Structural), None));
    let searched = judged(&items, Some(Evidence::Exhaustive), Limits::default()).verdict;
    let (right, too_low) = (searched.optimum().unwrap(), argued.optimum_at_least().unwrap());

    let expecting = |optimum: &BigInt, limits| {
        let judgement = judged(&format!("optimum: {optimum}\n{items}"), None, limits);
        (judgement.standing, judgement.verdict.evidence().unwrap())
    };
    assert_eq!(expecting(right, Limits::default()), (Passed, Evidence::Exhaustive));
    assert_eq!(expecting(too_low, Limits::default()), (Failed, Evidence::Exhaustive));
    assert_eq!(expecting(too_low, no_steps()), (Open, Evidence::Structural));
    assert_eq!(expecting(&(too_low - 1), Limits::default()), (Failed, Evidence::Structural));
}

#[test]
fn an_optimum_with_no_bounds_at_all_is_unchecked() {
    let text = "slack: 1\nlemma: undecided\noptimum: 1\nitems: 4 4 4 4 7 7";
    assert_eq!(judged(text, Some(Evidence::Structural), Limits::default()).standing, Open);
}

#[test]
fn the_options_override_a_cases_constants_and_set_its_optimum_aside() {
    let options = VerifyOptions { constants: constants("", "45"), ..Default::default() };
    let judgement = judge(&case("slack: 1\noptimum: 900030\nitems: 4 4 4 4 7 7"), &options).unwrap();
    assert_eq!((judgement.standing, judgement.notices.len()), (Passed, 1));
    assert_eq!(judgement.verdict.optimum(), Some(&900_210.into()));
}
