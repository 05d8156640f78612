//! `explain`, `sweep` and the marking of answers.

use crate::support::*;

#[test]
fn sweeps_give_the_known_counts() {
    assert_eq!(
        run("sweep -m 2 --max-bound 40 --json").exits(0).keys("instances yes no failures first_failure"),
        "977 588 389 0 null"
    );
    assert_eq!(run("sweep -m 3 --max-bound 40 --json").exits(0).keys("instances yes failures"), "4281 1885 0");
    assert_eq!([12, 13].map(|bound| run(&format!("sweep -m 2 --max-bound {bound} --json")).keys("no")), ["0", "1"]);
}

#[test]
fn shards_add_up_to_the_whole() {
    let counts = |shard: &str| {
        let line =
            run(&format!("sweep -m 2 --max-bound 25 --slack 1 --json --shard {shard}")).exits(1).lines().remove(0);
        ["instances", "yes", "failures"].map(|key| line[key].as_u64().unwrap())
    };
    let parts = ["1/3", "2/3", "3/3"].map(counts);
    assert_eq!([0, 1, 2].map(|key| parts.iter().map(|part| part[key]).sum::<u64>()), counts("1/1"));
    for shard in ["0/3", "4/3", "1"] {
        run(&format!("sweep -m 2 --max-bound 9 --shard {shard}")).exits(2).says("I/N");
    }
}

#[test]
fn the_smallest_counterexample_pastes_back() {
    let report = run("sweep -m 2 --max-bound 20 --padding 2K").exits(1).out;
    run(report.split_once("  addtree ").unwrap().1.trim()).exits(1).says("Lemma 2.10 fails");
}

#[test]
fn a_sweep_that_is_cut_short_says_so() {
    assert_eq!(run("sweep -m 3 --max-bound 20 --max-steps 10 --json").exits(3).keys("instances complete"), "0 false");
}

#[test]
fn triples_are_marked_from_the_command_line_or_a_file() {
    let scratch =
        Scratch::with(&[("items", "1 2 1 1 2 1"), ("right", "1 1 2\r\n2 1 1\r\n"), ("wrong", "1 1 1; 2 2 1")]);
    scratch.run("check triples items @right").exits(0).says("correct");
    scratch.run("check triples items {1,1,2},{1,2,1}").exits(0);
    scratch.run("check triples items @wrong").exits(1).says("triple 1 (1, 1, 1) sums to 3, not to K = 4");
    scratch.run("check triples --sizes -1,0,1 -1,0,1").exits(0);
    scratch.run("check triples items 1,x,2").exits(2).says("\"x\" is not a number");
}

#[test]
fn trees_are_marked_and_priced() {
    let check = |rest: &str| pipe("1 2 -3", &format!("check tree - {rest}"));
    check("((1+2)+(-3))").exits(0).says("cost 3, which is 2 above C* = 1");
    assert_eq!(check("-3+2+1 --max-cost 1 --json").exits(0).keys("valid cost optimum"), "true 1 1");
    check("((1+2)+(-3)) --max-cost 2.5").exits(1).says("the cost 3 is above the limit 2.5");
    check("(1+2)").exits(1).says("-3 is missing");
    check("((1+2)").exits(2).says("still open");
}

#[test]
fn an_expression_reads_back_at_any_depth() {
    let numbers: String = (0..200_000).map(|at| format!("{}.5\n", at % 1999 - 1000)).collect();
    let scratch = Scratch::with(&[("numbers", &numbers)]);
    scratch.write("answer", &scratch.run("tree numbers --method sequential --format expression").out);
    let cost = scratch.run("tree numbers --method sequential --json").keys("cost");
    assert_eq!(scratch.run("check tree numbers @answer --json").exits(0).keys("cost optimum"), format!("{cost} null"));
}
