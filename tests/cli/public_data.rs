//! Published files, whose licences keep them out of the project. `ADDTREE_DATA` names their folder.

use crate::support::*;

fn on_data(arguments: &str) -> Run {
    let folder = std::env::var_os("ADDTREE_DATA").expect("ADDTREE_DATA must name the folder of public files");
    run_in(folder.as_ref(), &arguments.split(' ').collect::<Vec<_>>(), "")
}

#[test]
#[ignore = "needs ADDTREE_DATA and coqc"]
fn coq_checks_a_published_instance_under_small_constants() {
    let export = on_data("verify falkenauer/Falkenauer_t60_02.txt --padding 1K --slack 1K --coq -").exits(0);
    succeeds(&Scratch::with(&[("v.v", &export.out)]), "coqc v.v");
}

#[test]
#[ignore = "needs ADDTREE_DATA"]
fn the_lemma_holds_on_falkenauers_triplets() {
    for file in ["binpack5", "binpack6", "binpack8"] {
        on_data(&format!("verify falkenauer/{file}.txt")).exits(0).says("(20 yes, 0 no): the lemma holds on 20");
    }
    on_data("verify falkenauer/binpack5.txt falkenauer/Falkenauer_t501_00.txt --engine sat --expect yes").exits(0);
    let x = |file: &str| on_data(&format!("reduce falkenauer/{file}Falkenauer_t60_02.txt --json")).keys("X");
    assert_eq!(x(""), x("cutting-stock/"));
    on_data("solve falkenauer/not-triplets").exits(2).says("ordinary bin packing");
}

#[test]
#[ignore = "needs ADDTREE_DATA"]
fn nists_files_have_their_exact_sums() {
    for (file, expected) in [
        ("Lew.dat", "200 1 -35487"),
        ("Lew.txt", "200 1 -35487"),
        ("Michelso.txt", "100 0 29985.24"),
        ("NumAcc3.dat", "1001 0 1001000200.2"),
        ("NumAcc4.txt", "1001 0 10010000200.2"),
        ("PiDigits.dat", "5000 466 22674"),
    ] {
        assert_eq!(on_data(&format!("compare nist/{file} --json")).exits(0).keys("n zeros sum"), expected);
    }
    on_data("compare nist/NumAcc4.txt").says("sequential 10010000200.200098");
}

#[test]
#[ignore = "needs ADDTREE_DATA"]
fn typed_instances_give_their_results() {
    for (file, keys, expected) in [
        ("wikipedia-style.txt", "answer m shift", "yes 4 15"),
        ("latex.txt", "answer m K", "yes 2 24"),
        ("tuple.txt", "answer m K", "no 2 18"),
        ("paper-names.txt", "answer m K", "no 2 20"),
        ("bare-list.txt", "answer m K", "yes 2 15"),
        ("bound-last.txt", "answer m shift", "yes 2 1"),
        ("count-first.txt", "answer m K", "no 2 15"),
        ("zero-and-negative.txt", "answer m shift", "yes 2 10"),
        ("pred.json", "answer m K", "no 2 15"),
        ("big-integers.json", "answer m", "no 2"),
        ("spreadsheet.csv", "answer m K scale", "yes 2 1000 10"),
    ] {
        assert_eq!(on_data(&format!("verify typed/{file} --json")).exits(0).keys(keys), expected);
    }
    for (file, cause) in [
        ("three-subsets", "three equal subsets"),
        ("wrong-sum", "m*K is 28"),
        ("typo", "line 3: \"b\" is not a number"),
    ] {
        on_data(&format!("verify typed/{file}.txt")).exits(2).says(cause);
    }
}
