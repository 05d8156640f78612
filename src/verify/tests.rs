//! Certificates are accepted as written, and rejected after any change that breaks their claim.

use proptest::prelude::*;
use serde_json::{Value, json};

use super::*;
use crate::testing::{constants, instance, instances, seeded};
use crate::{Answer, Lemma, Limit, Limits};

const YES: &str = "4 5 6 4 6 5";
/// Its proof takes several steps.
const NO_BY_PROOF: &str = "36 36 47 40 37 39 42 36 41 40 45 41";
/// Each triple needs a 5, and m = 7 takes it past SAT.
const NO_BY_WEIGHTS: &str = "4 4 4 4 4 4 4 4 5 5 5 5 5 6 6 6 6 6 6 6 6";

fn certificate(items: &str, padding: &str, slack: &str) -> Value {
    let options = VerifyOptions { constants: constants(padding, slack), ..Default::default() };
    serde_json::from_str(&verify(&instance(items), &options).unwrap().certificate("name").unwrap()).unwrap()
}

fn check(certificate: &Value) -> Result<(Answer, Lemma), CertificateError> {
    check_certificate(&certificate.to_string(), &Limits::default()).map(|certified| (certified.answer, certified.lemma))
}

#[track_caller]
fn assert_rejected(certificate: &Value, changes: &[(&str, Value)], reason: &str) {
    let mut changed = certificate.clone();
    changes.iter().for_each(|(path, value)| *changed.pointer_mut(path).unwrap() = value.clone());
    match check(&changed) {
        Err(CertificateError::Rejected(cause)) => assert!(cause.contains(reason), "{changes:?}: {cause}"),
        other => panic!("{changes:?}: {other:?}"),
    }
}

proptest! {
    #![proptest_config(seeded(150))]
    #[test]
    fn a_certificate_claims_its_verdict_or_less(
        instance in prop_oneof![instances(3), instances(9)],
        padding in "|[0-9]{1,3}",
        slack in "|[0-9]{1,2}",
    ) {
        let evidence = Some(Evidence::Structural).filter(|_| instance.m() > 3);
        let verdict = verify(
            &instance,
            &VerifyOptions { constants: constants(&padding, &slack), evidence, ..Default::default() },
        )
        .unwrap();
        let certified = check_certificate(&verdict.certificate("x").unwrap(), &Limits::default()).unwrap();
        prop_assert_eq!((certified.answer, certified.reduction.instance()), (verdict.decision().answer(), &instance));
        prop_assert!(
            certified.lemma == verdict.lemma()
                || certified.lemma == Lemma::Undecided && verdict.reduction().is_altered()
        );
        prop_assert!(certified.optimum.is_none() || certified.optimum.as_ref() == verdict.optimum());
    }
}

#[test]
fn the_longest_numbers_that_can_be_read_survive_a_certificate() {
    assert_eq!(check(&certificate("1e10000 -1e-10000 1", "", "")), Ok((Answer::Yes, Lemma::Holds)));
}

#[test]
fn a_changed_yes_is_rejected() {
    let yes = certificate(YES, "", "");
    assert_eq!(check(&yes), Ok((Answer::Yes, Lemma::Holds)));
    assert_rejected(&yes, &[("/instance/items/0", json!("5"))], "sum to 31");
    assert_rejected(&yes, &[("/instance/items", json!(["4", "4", "4", "6", "6", "6"]))], "sums to 12");
    assert_rejected(&yes, &[("/triples/0/0", json!(3))], "position 3");
    assert_rejected(&yes, &[("/answer", json!("no"))], "the answer must be");
    assert_rejected(&yes, &[("/refutation", json!({"lrat": []}))], "the answer must be");
    assert_rejected(&yes, &[("/lemma", json!("fails"))], "does not show that the lemma fails");
    assert_rejected(&yes, &[("/lemma", json!("undecided"))], "the lemma must be");
    assert_rejected(&yes, &[("/tree", Value::Null)], "the lemma must be");
    assert_rejected(&yes, &[("/tree/0", json!([0, 0]))], "no tree over X");
    assert_rejected(
        &yes,
        &[("/tree", (0..9).map(|k| json!([if k == 0 { 0 } else { 9 + k }, k + 1])).collect())],
        "does not show that the lemma holds",
    );
    assert_rejected(&yes, &[("/optimum", json!("900209"))], "the optimum must be");
    assert_rejected(&yes, &[("/constants/W", json!("-1"))], "not negative");
    assert_rejected(&yes, &[("/constants/m", json!(3))], "m is stated as 3");
    for key in ["K", "scale", "shift", "W", "L", "h", "H", "threshold"] {
        assert_rejected(&yes, &[(&format!("/constants/{key}"), json!("7"))], "is stated as");
    }
}

#[test]
fn a_changed_proof_is_rejected() {
    let no = certificate(NO_BY_PROOF, "", "");
    assert_eq!(check(&no), Ok((Answer::No, Lemma::Holds)));
    assert_rejected(&no, &[("/answer", json!("yes"))], "the answer must be");
    assert_rejected(&no, &[("/optimum", no["constants"]["threshold"].clone())], "the optimum must be");
    assert_rejected(&no, &[("/refutation/lrat", json!([]))], "empty clause");
    // A yes instance with the same m and K.
    assert_rejected(&no, &[("/instance/items", json!(["40"; 12].to_vec()))], "proof");
    for (at, step) in no["refutation"]["lrat"].as_array().unwrap().iter().enumerate() {
        let mut words: Vec<&str> = step.as_str().unwrap().split(' ').collect();
        words.remove(words.len() - 2);
        assert_rejected(&no, &[(&format!("/refutation/lrat/{at}"), json!(words.join(" ")))], "does not follow");
    }
}

#[test]
fn a_changed_weight_is_rejected() {
    let no = certificate(NO_BY_WEIGHTS, "", "");
    assert_eq!(check(&no), Ok((Answer::No, Lemma::Holds)));
    assert_rejected(&no, &[("/refutation/weights/1/1", json!("5"))], "more than 0");
    assert_rejected(&no, &[("/refutation/weights/1/1", json!("-500"))], "not more than 0");
    assert_rejected(&no, &[("/refutation/weights/1/1", json!("1.5"))], "64-bit integer");
    assert_rejected(&no, &[("/refutation/weights/1/0", json!("7"))], "distinct values");
}

#[test]
fn a_changed_case_analysis_is_rejected() {
    let released = |text| serde_json::from_str::<Value>(text).unwrap();
    let cases = released(include_str!("../../tests/released/v2/no-by-cases.cert"));
    assert_eq!(check(&cases), Ok((Answer::No, Lemma::Holds)));
    let moves = cases["refutation"]["cases"].as_array().unwrap();
    assert_rejected(&cases, &[("/refutation/cases", json!(moves[..moves.len() - 1]))], "leaves a case open");
    assert_rejected(&cases, &[("/refutation/cases", json!([&moves[..], &moves[..]].concat()))], "after the last case");
    assert_rejected(&cases, &[("/refutation/cases/0", json!({"count": [[0, 1]]}))], "step 1 of the case analysis");

    let mut residues = released(include_str!("../../tests/released/v2/no-by-residues.cert"));
    assert_rejected(&residues, &[("/refutation/cases/0/residues/modulus", json!(3))], "does not follow");
    assert_rejected(&residues, &[("/refutation/cases/0/residues/weights/0/1", json!(0))], "does not follow");
    residues["version"] = json!(1);
    assert_eq!(check(&residues), Err(CertificateError::Malformed("its refutation needs version 2".into())));
}

#[test]
fn a_huge_padding_reads_back_within_the_memory_limit() {
    let text = certificate(&"4 5 6 ".repeat(100), "1e9999", "").to_string();
    let within = |max_memory_mib| check_certificate(&text, &Limits { max_memory_mib, ..Limits::default() });
    assert_eq!((within(2).unwrap().lemma, within(1).unwrap_err()), (Lemma::Holds, Limit::Memory("list X").into()));
}

#[test]
fn a_certificate_may_claim_less_than_its_evidence_shows() {
    let mut modest = certificate("4 4 4 6 6 6", "", "");
    modest["lemma"] = json!("undecided");
    assert_eq!(check(&modest), Ok((Answer::No, Lemma::Undecided)));
}

#[test]
fn under_other_constants_only_what_is_shown_may_be_claimed() {
    let fails = certificate("4 4 4 4 7 7", "30", "45");
    assert_eq!(check(&fails), Ok((Answer::Yes, Lemma::Fails)));
    let gadgets = certificate("4 4 4 4 7 7", "", "")["tree"].clone();
    assert_rejected(&fails, &[("/lemma", json!("holds")), ("/tree", gadgets), ("/optimum", json!("390"))], "h ≤ min a");

    // A no instance fails the lemma by undercutting or just meeting the threshold, but not by exceeding it.
    let met = certificate("4 4 4 6 6 6", "", "1");
    assert_eq!(check(&met), Ok((Answer::No, Lemma::Fails)));
    let mut exactly = certificate("4 4 4 6 6 6", "30", "45");
    exactly["tree"] = json!([[9, 8], [10, 7], [11, 5], [12, 2], [4, 1], [6, 14], [15, 0], [16, 3], [13, 17]]);
    assert_eq!(check(&exactly), Ok((Answer::No, Lemma::Fails)));
    assert_rejected(
        &certificate("4 4 4 6 6 6", "", ""),
        &[("/lemma", json!("fails")), ("/tree", met["tree"].clone())],
        "does not show",
    );

    let unshown = certificate("4 4 4 6 6 6", "30", "3");
    assert_eq!(check(&unshown), Ok((Answer::No, Lemma::Undecided)));
    assert_rejected(&unshown, &[("/lemma", json!("holds"))], "3·max a < H");
}

#[test]
fn small_constants_are_certified_up_to_the_edges_of_the_conditions() {
    for (items, answer) in [("4 4 4 4 7 7", Answer::Yes), ("4 4 4 6 6 6", Answer::No)] {
        for (padding, slack) in [("K", "K"), ("3", "7")] {
            assert_eq!(check(&certificate(items, padding, slack)), Ok((answer, Lemma::Holds)));
        }
    }
}

#[test]
fn other_files_are_malformed_and_limits_are_no_rejection() {
    let text = certificate(YES, "", "").to_string();
    let too_long = format!("\"{}\"", "1".repeat(100_001));
    let changes = [
        ("\"version\":1", "\"version\":3"),
        ("addtree-", "other-"),
        ("\"name\":", "\"extra\":1,\"name\":"),
        ("\"lemma\":", "\"lemma\":\"fails\",\"lemma\":"),
        ("\"4\"", "\"four\""),
        ("\"4\"", "\"0_4\""),
        ("\"4\"", &too_long),
        ("}", ""),
    ];
    for (old, new) in changes {
        assert!(
            matches!(
                check_certificate(&text.replace(old, new), &Limits::default()),
                Err(CertificateError::Malformed(_))
            ),
            "{new}"
        );
    }
    let limits = Limits { max_triples: 0, ..Limits::default() };
    assert_eq!(
        check_certificate(&certificate(NO_BY_WEIGHTS, "", "").to_string(), &limits).unwrap_err(),
        Limit::Triples(0).into()
    );
}
