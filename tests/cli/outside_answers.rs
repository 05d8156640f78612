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
fn a_rat_step_that_needs_no_hint_is_unsupported_and_any_other_step_without_hints_is_wrong() {
    let first = |step: &str| with_proof(|proof| format!("{step}\n{proof}"));
    first("5000 9999 -1 -2 0 0").exits(2).says("line 1 is a RAT step with a new variable, which is not supported");
    first("5000 1 0 0").exits(1).says("its hints end in no conflict");
    // Once the formula's clauses are deleted, none holds the negation of the pivot.
    let all: String = (1..=1171).map(|id| format!("{id} ")).collect();
    first(&format!("1171 d {all}0\n5000 1 0 0")).exits(2).says("line 2 is a RAT step, which is not supported");
}

fn with_binary(proof: impl Into<Vec<u8>>) -> Run {
    pipe(proof, "solve tests/outside/parity.txt --lrat - --json")
}

/// Text LRAT in binary, with the number of each added clause multiplied by `factor`.
fn in_binary(proof: &str, factor: i64) -> Vec<u8> {
    let mut bytes = Vec::new();
    for line in proof.lines() {
        let numbers: Vec<i64> = line.split_whitespace().filter_map(|word| word.parse().ok()).collect();
        let (tag, id) = if line.contains('d') { (b'd', None) } else { (b'a', Some(factor * numbers[0])) };
        bytes.push(tag);
        for mut number in id.into_iter().chain(numbers[1..].iter().map(|n| 2 * n.abs() + i64::from(*n < 0))) {
            while number >= 0x80 {
                bytes.push(number as u8 | 0x80);
                number >>= 7;
            }
            bytes.push(number as u8);
        }
    }
    bytes
}

#[test]
fn cadicals_binary_proof_becomes_a_certificate() {
    let proof = "--lrat tests/outside/sparse-binary.lrat";
    let certificate = run(&format!("verify tests/outside/sparse.txt {proof} --certificate -")).exits(0).out;
    assert_eq!(pipe(certificate, "check certificate - --json").exits(0).keys("answer lemma"), "no holds");
    run(&format!("solve tests/outside/parity.txt {proof}")).exits(1).says("no proof of the instance's formula");
    run(&format!("solve {YES} --model tests/outside/sparse-binary.lrat")).exits(2).says("which --lrat takes");
}

#[test]
fn a_binary_proof_is_judged_as_its_text_is() {
    let proof = std::fs::read_to_string(project("tests/outside/parity.lrat")).unwrap();
    for factor in [1, 2] {
        let edited = |to: &str| with_binary(in_binary(&proof.replace("\n1338 0 887 ", to), factor));
        assert_eq!(with_binary(in_binary(&proof, factor)).exits(0).keys("answer engine"), "no outside");
        edited("\n1338 0 ").exits(1).says("does not propagate");
        edited("\n1338 0 -887 ").exits(2).says("RAT step");
    }
    let whole = in_binary(&proof, 2);
    with_binary(&whole[..whole.len() - 3]).exits(2).says("cut short");
    with_binary(*b"a\x02\x05\0d\x02\x05\0a\0").exits(2).says("DRAT");
    with_binary([&b"a"[..], &[0xff; 20], b"\x01\0\0"].concat()).exits(2).says("not binary LRAT");
}

#[test]
fn each_solvers_way_of_stating_a_model_is_read() {
    for file in ["z3.out", "cms-maxsol.out"] {
        let solved = run(&format!("solve {YES} --model tests/outside/{file} --json")).exits(0);
        assert_eq!(solved.keys("answer engine"), "yes outside");
    }
    let (right, wrong) = ("-1 2 3 4 5 6 7 8", "1 2 3 4 5 6 7 8");
    for (text, code) in [
        (format!("SAT\n{right} 0\n"), 0),
        (format!("sat\n{right}\n"), 0),
        (format!("v {right} 0\ns SATISFIABLE\n"), 0),
        (format!("s SATISFIABLE\nv {right}\ns UNSATISFIABLE\n"), 0),
        (format!("s SATISFIABLE\nv {right} 0\ns SOLUTIONS 1\n"), 0),
        (format!("s SATISFIABLE\nv {right} 0\ns SATISFIABLE\nv {right} 0\ns UNSATISFIABLE\n"), 0),
        (format!("s SATISFIABLE\nv {right} 0\ns SATISFIABLE\nv {wrong} 0\n"), 1),
        (format!("s SATISFIABLE\nv {wrong}\n"), 1),
        (format!("s UNSATISFIABLE\nv {right} 0\n"), 2),
    ] {
        pipe(text, &format!("solve {YES} --model -")).exits(code);
    }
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

#[test]
fn a_solvers_remarks_around_its_v_lines_are_passed_over() {
    let with_model = |model: &str| {
        let output = format!("WARNING: a banner\n| 8 variables |\nSATISFIABLE\n{model}\nno more solutions\n");
        pipe(output, "solve --sizes 4,5,6,4,5,6 --model -")
    };
    with_model("v -1 2 3 4 5 6 7 8 0").exits(0);
    with_model("v -1 -2 -3 -4 -5 -6 -7 -8 0").exits(1).says("is false");
    with_model("v -1 two 0").exits(2).says("line 4: expected a line such as");
    with_model("-1 2 3 4 5 6 7 8 0").exits(2).says("line 1: expected a line such as");
}
