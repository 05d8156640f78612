//! Models and proofs from other solvers.

use crate::support::*;

const YES: &str = "--sizes 4,5,6,4,6,5";

fn with_proof(edit: impl Fn(&str) -> String) -> Run {
    let proof = std::fs::read_to_string(project("tests/outside/parity.lrat")).unwrap();
    pipe(edit(&proof), "solve tests/outside/parity.txt --lrat - --json")
}

#[test]
fn a_proof_with_deletions_and_gaps_becomes_a_verdict_and_a_certificate() {
    assert_eq!(with_proof(|proof| proof.replace('\n', "\r\n")).exits(0).keys("answer engine"), "no outside");
    let certificate =
        run("verify tests/outside/parity.txt --lrat tests/outside/parity.lrat --certificate -").exits(0).out;
    assert_eq!(pipe(certificate, "check certificate - --json").exits(0).keys("answer lemma"), "no holds");
}

#[test]
fn hints_that_do_nothing_are_passed_over() {
    with_proof(|proof| {
        proof.replace("\n1338 0 887 ", "\nc a comment\n1338 0 887 887 ").replace(" 737 0\n", " 737 887 0\n")
    })
    .exits(0);
}

#[test]
fn a_wrong_proof_is_a_failed_check() {
    with_proof(|proof| proof.replace("\n1338 0 887 ", "\n1338 0 ")).exits(1).says("does not propagate");
    with_proof(|proof| proof.replace("\n1338 0", "\n1171 d 887 0\n1338 0"))
        .exits(1)
        .says("887 does not exist, or was deleted");
    with_proof(|proof| proof.replace("\n1338 0", "\n887 0")).exits(1).says("adds clause 887, which exists");
    with_proof(|proof| proof[..proof.find("\n1338 0").unwrap()].into())
        .exits(1)
        .says("does not end in the empty clause");
    run(&format!("solve {YES} --lrat tests/outside/parity.lrat")).exits(1).says("no proof of the instance's formula");
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    with_proof(|proof| proof.replace("\n1338 0 887 ", "\n1338 0 -887 ")).exits(2).says("RAT step");
    for text in ["1 -2 0\n0\n", "d 1 2 0\n", "7\n", "7 99999999999 0 1 0\n"] {
        with_proof(|_| text.into()).exits(2).says("line 1: expected text LRAT");
    }
    run(&format!("solve {YES} --lrat a --model b")).exits(2);
    run("solve instances --model a").exits(2).says("--model takes one instance");
}

#[test]
fn the_formula_says_what_its_variables_mean_and_only_its_models_pass() {
    let formula = run(&format!("solve {YES} --dimacs -")).says("c variable 2: 2 of {4, 5, 6} p cnf 8 ").out;
    let numbers = |line: &str| line.split(' ').map(|word| word.parse().unwrap()).collect::<Vec<i32>>();
    let clauses: Vec<_> = formula.lines().filter(|line| !line.starts_with(['c', 'p'])).map(numbers).collect();
    let assignment =
        |row: i32| (1..=8).map(|variable| if row >> (variable - 1) & 1 == 1 { variable } else { -variable }).collect();
    let satisfies =
        |model: &Vec<i32>| clauses.iter().all(|clause| clause.iter().any(|literal| model.contains(literal)));
    let model = (0..256).map(assignment).find(satisfies).unwrap();
    let verify = |model: &[i32]| {
        let lines: String = model.iter().map(|literal| format!("v {literal}\n")).collect();
        pipe(format!("c a solver\ns SATISFIABLE\n{lines}v 0\n"), &format!("verify {YES} --model - --json"))
    };
    assert_eq!(verify(&model).exits(0).keys("answer engine lemma"), "yes outside holds");
    for flipped in 0..model.len() {
        let mut wrong = model.clone();
        wrong[flipped] *= -1;
        verify(&wrong).exits(1).says("is false");
    }
    verify(&[&model[..], &[9]].concat()).exits(1).says("the formula has 8 variables");
    verify(&[&model[..], &[-model[0]]].concat()).exits(1).says("both true and false");
}

#[test]
fn output_without_a_model_is_bad_input() {
    for (text, cause) in [
        ("s UNSATISFIABLE\n", "--lrat takes its proof"),
        ("s UNKNOWN\n", "gave no answer"),
        ("s SATISFIABLE\n", "printed no model"),
        ("s SATISFIABLE\nv -1 2", "ending in 0"),
        ("v 1 x 0", "line 1"),
    ] {
        pipe(text, &format!("solve {YES} --model -")).exits(2).says(cause);
    }
}

#[test]
#[ignore = "needs cadical and rate"]
fn cadicals_answers_come_back_as_certificates() {
    for instance in quick_for_sat() {
        let scratch = Scratch::with(&[("in", &instance)]);
        scratch.run("solve in --dimacs cnf").exits(0);
        let (code, output) = tool(&scratch, "cadical --no-binary cnf drat");
        let flag = if code == Some(10) {
            scratch.write("answer", &output);
            "--model"
        } else {
            succeeds(&scratch, "rate cnf drat --lrat answer");
            "--lrat"
        };
        let verdict = scratch.run(&format!("verify in {flag} answer --certificate cert --json")).exits(0);
        assert_eq!(verdict.keys("engine"), "outside");
        scratch.run("check certificate cert").exits(0);
    }
}
