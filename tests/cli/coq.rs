//! `verify --coq`.

use crate::support::*;

fn export(arguments: &str) -> String {
    let run = run(&format!("verify {arguments} --coq -"));
    assert!(run.out.ends_with("Print Assumptions verdict.\n"), "{arguments}: {}", run.err);
    run.out
}

fn coqc(text: &str) -> bool {
    let (code, output) = tool(&Scratch::with(&[("v.v", text)]), "coqc v.v");
    assert!(code != Some(0) || output == "Closed under the global context\n", "{output}");
    code == Some(0)
}

/// The proofs, which every export begins with, and the rest.
fn halves(export: &str) -> (&str, &str) {
    export.split_at(export.find("(** * This instance").unwrap())
}

#[test]
fn the_last_theorem_states_the_verdict_in_plain_numbers() {
    let no = export("--sizes 4,4,4,6,6,6");
    for part in [
        "let items := [4; 4; 4; 6; 6; 6] in",
        "let X := [150004; 150004; 150004; 150006; 150006; 150006; -450060; -450060; 45; 45] in",
        "let T := 900210 in",
        "~ is_yes K items",
    ] {
        assert!(halves(&no).1.contains(part), "{part}");
    }
    assert!(!no.contains("Addtree") && !no.contains("Admitted"));
}

#[test]
fn evidence_with_no_form_in_coq_is_refused_with_its_cause() {
    for (arguments, cause) in [
        ("--sizes 4,4,4,6,6,6 --padding 100", "only the search shows the lemma"),
        ("--sizes 4,5,6 --slack 0 --evidence structural", "the lemma is undecided"),
        ("instances/m17-hidden-core.txt", "only up to m = 10"),
    ] {
        assert_eq!(run(&format!("verify {arguments} --coq -")).exits(3).says(cause).out, "");
    }
    run("verify instances/m17-hidden-core.txt --expect yes --coq -").exits(1);
    Scratch::with(&[]).run("verify --sizes 4,5,6 --coq m1-yes.v").exits(0).says("coqc wants a file named");
}

/// The proofs take most of the time, so they are compiled once, and each verdict in a module after them.
#[test]
#[ignore = "needs coqc"]
fn coq_accepts_the_verdict_on_every_crafted_instance() {
    let files = std::fs::read_dir(project("instances")).unwrap().map(|entry| entry.unwrap().path());
    let runs = files
        .filter(|path| path.is_file())
        .map(|path| run_in(&project(""), &["verify", path.to_str().unwrap(), "--coq", "-"], ""));
    let (exported, refused): (Vec<Run>, Vec<Run>) = runs.partition(|run| run.code == 0);
    assert!(exported.len() > 30 && refused.iter().all(|run| run.code == 3 && run.err.contains("--coq writes nothing")));
    let others = [
        "--sizes 4,4,4,4,7,7 --slack 0",
        "--sizes 4,4,4,6,6,6 --slack 1",
        "--sizes 4,4,4,6,6,6 --slack 4",
        "tests/outside/parity.txt --lrat tests/outside/parity.lrat",
    ];
    let exports: Vec<String> = exported.into_iter().map(|run| run.out).chain(others.map(export)).collect();
    let module =
        |(number, export): (usize, &String)| format!("Module Case{number}.\n{}End Case{number}.\n", halves(export).1);
    let all = halves(&exports[0]).0.to_string() + &exports.iter().enumerate().map(module).collect::<String>();
    let output = succeeds(&Scratch::with(&[("all.v", &all)]), "coqc all.v");
    assert_eq!(output, "Closed under the global context\n".repeat(exports.len()));
}

#[test]
#[ignore = "needs coqc"]
fn coq_rejects_an_export_with_one_number_changed() {
    let yes = pipe("name: *) \"Axiom (*\n4 5 6 4 6 5", "verify - --coq -").exits(0).out;
    assert!(coqc(&yes));
    for (old, new) in [("T := 900210", "T := 900211"), ("h := 45", "h := 44"), ("X := [150004", "X := [150005")] {
        assert!(yes.contains(old) && !coqc(&yes.replace(old, new)), "{new}");
    }
}
