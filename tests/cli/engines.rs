//! The choice of engine for 3-PARTITION, and that runs repeat.

use crate::support::{pipe, run};

#[test]
fn verbose_changes_no_result() {
    let [plain, verbose] = ["", " --verbose"].map(|flag| run(&format!("solve instances/m2-yes.txt{flag}")).exits(0));
    assert_eq!(plain.out, verbose.out);
}

#[test]
fn verbose_says_what_was_tried_and_why_one_engine_won() {
    run("solve instances/m18-modulo-2.txt --verbose")
        .exits(0)
        .says("listed 50 candidate triples of 43 values")
        .says("the engine counting gave up, because")
        .says("cases had no answer yet")
        .says("modular won, as the first to show a no");
}

#[test]
fn each_engine_decides_alone_under_its_name() {
    for (engines, file, answer) in [
        ("sat cases funnel local-search beam", "m3-yes", "yes"),
        ("counting lp", "m30-parity", "no"),
        ("sat cases modular", "m18-modulo-2", "no"),
    ] {
        for engine in engines.split(' ') {
            let solved = run(&format!("solve instances/{file}.txt --engine {engine} --json")).exits(0);
            assert_eq!(solved.keys("answer engine"), format!("{answer} {engine}"));
        }
    }
}

#[test]
fn an_engine_that_gives_up_leaves_unknown() {
    for (engines, file) in [("counting lp modular", "m3-yes"), ("funnel local-search beam", "m2-no")] {
        for engine in engines.split(' ') {
            let solved = run(&format!("solve instances/{file}.txt --engine {engine} --json")).exits(3);
            assert_eq!(solved.says(&format!("the engine {engine} gave up")).keys("answer engine"), "unknown null");
        }
    }
}

#[test]
fn only_sat_writes_a_proof() {
    run("solve instances/m2-no.txt --engine cases --proof -").exits(2).says("--proof needs --engine sat");
}

/// Standard output and standard error, which must be the same on every number of threads.
fn repeated(input: &str, command: &str) -> String {
    let [first, others @ ..] = [1, 2, 5].map(|threads| {
        let done = pipe(input, &format!("{command} --verbose --threads {threads}")).exits(0);
        [done.out, done.err]
    });
    assert!(others.iter().all(|other| *other == first), "{command} on {input}: {first:?} and {others:?}");
    first[0].clone()
}

#[test]
fn a_run_prints_the_same_bytes_on_any_number_of_threads() {
    let generated =
        ["yes -m 40 --bound 4800 --seed 1", "no -m 12 --bound 15", "no -m 4 --bound 100", "parity -m 30 --bound 301"]
            .map(|kind| repeated("", &format!("generate {kind}")));
    let crafted = ["m10-sparse", "m17-hidden-core", "m18-modulo-2"]
        .map(|name| std::fs::read_to_string(crate::support::project(&format!("instances/{name}.txt"))).unwrap());
    for instance in generated.iter().chain(&crafted) {
        for command in ["solve -", "verify - --json", "verify - --certificate -"] {
            repeated(instance, command);
        }
    }
}
