//! `sweep`, the marking of answers, and homework.

mod homework;
mod platforms;
#[cfg(unix)]
mod reductions;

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
fn the_smallest_counterexamples_paste_back() {
    let report = run("sweep -m 2 --max-bound 20 --padding 2K").exits(1).out;
    let commands: Vec<&str> = report.lines().filter_map(|line| line.strip_prefix("  addtree ")).collect();
    assert_eq!(commands.len(), 2, "the least failure, and the least whose answer changes");
    for command in commands {
        run(command).exits(1).says("Lemma 2.10 fails");
    }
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
fn a_dear_tree_over_x_is_explained_by_its_account() {
    let check = |rest: &str| pipe("19 19 22 -75 15", &format!("check tree - {rest}"));
    check("a1+a2+a3-H+h").exits(0).says("m(H+h) = 90 and a waste of 23: 38 + 22 = 60 wastes 23");
    assert!(!check("a1+a2-H+a3+h").exits(0).out.contains("waste"));
    check("4+4-H+7+h").exits(1).says("add W");
    let account = &check("a1+a2+a3-H+h --json").lines()[0]["account"];
    assert_eq!(
        account["additions"][1].to_string(),
        r#"{"terms":["38","22"],"sum":"60","paid":"60","owed":"7","debt":"-30","waste":"23","shape":"other"}"#
    );
    assert!(account["waste"] == "23" && account["explanation"].as_array().unwrap().len() == 1);
    assert_eq!(pipe("1 2", "check tree - 1+2 --json").keys("account"), "null");
}

#[test]
fn an_expression_reads_back_at_any_depth() {
    let numbers: String = (0..200_000).map(|at| format!("{}.5\n", at % 1999 - 1000)).collect();
    let scratch = Scratch::with(&[("numbers", &numbers)]);
    scratch.write("answer", &scratch.run("tree numbers --method sequential --format expression").out);
    let cost = scratch.run("tree numbers --method sequential --json").keys("cost");
    assert_eq!(scratch.run("check tree numbers @answer --json").exits(0).keys("cost optimum"), format!("{cost} null"));
}

#[test]
fn flags_may_stand_before_or_after_an_answer() {
    let scratch = Scratch::with(&[("items", "-1 0 1"), ("x", "11 12 13 -40 4")]);
    for (command, arguments) in [
        ("triples --sizes 4,5,6", "4,5,6"),
        ("triples --sizes -1,0,1", "-1,0,1"),
        ("triples", "items -1,0,1"),
        ("tree", "items -1+1"),
        ("tree", "x -H+a1+a2+a3+h"),
        ("tree --max-cost 200", "x (a1+a2)+h-H+a3"),
    ] {
        for line in [format!("{command} {arguments} --json -q"), format!("{command} -q --json {arguments}")] {
            assert_eq!(scratch.run(&format!("check {line}")).exits(0).keys("valid"), "true");
        }
    }
    scratch.run("check triples -1,0,1 --sizes -1,0,1").exits(0);
    scratch.run("check triples items --json -1,0,1").exits(0);
    scratch.run("check triples --sizes 4,5,6 4,5,6 --jsno").exits(2).says("no such flag");
    scratch.run("check triples items").exits(2).says("and then the ANSWER");
}

#[test]
fn answers_are_taken_as_students_write_them() {
    run("check triples --sizes 4,5,6,4,4,7 4+5+6=15,4+4+7=15").exits(0);
    run("check triples --sizes 4,5,6,4,4,7 4+5+6=15,4+4+7=16").exits(1).says("not to 16 as written");
    run("check triples --sizes 4,4,4,6,6,6 No.").exits(0).says("do not split into 2 triples of sum 15");
    run("check triples --sizes 4,5,6,4,4,7 no").exits(1).says("this is a yes instance");
    run("check triples --sizes 4,4,4,6,6,6,5,5,5 no --max-triples 0").exits(3);
    let x = run("reduce --sizes 4,5,6 --format numbers").out;
    pipe(x.clone(), "check tree - ((a1+a2)-H)+a3+h").exits(0).says("which is C*");
    pipe(x, "check tree - ((a1+a2)-H)+h").exits(1).says("37506 (a3) is missing");
    pipe("1 2 3", "check tree - a1+a2+a3").exits(2).says("laid out as X");
}

#[test]
fn a_list_that_the_shell_split_gets_a_tip() {
    run("explain --sizes 4 5 6").exits(2).says("as one value: --sizes 4,5,6");
    run("check triples --sizes 4,5,6 4 5 6").exits(2).says("put the answer in quotes");
    assert!(!run("explain one two").exits(2).err.contains("as one value"));
}
