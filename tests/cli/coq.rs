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
fn a_no_claims_a_gap_of_2_only_if_the_items_exceed_h_by_2() {
    for (constants, gap) in [("--padding 3 --slack 9", "T + 1 <= cost t"), ("--padding 4 --slack 9", "T + 2 <= cost t")]
    {
        let export = export(&format!("--sizes 7,7,7,7,9,9,10,11,11 {constants}"));
        assert!(halves(&export).1.contains(gap), "{constants}");
    }
}

#[test]
fn evidence_with_no_form_in_coq_is_refused_with_its_cause() {
    for (arguments, cause) in [
        ("--sizes 4,5,6 --slack 3", "only the search shows the lemma"),
        ("--sizes 4,5,6 --slack 0 --evidence structural", "the lemma is undecided"),
    ] {
        assert_eq!(run(&format!("verify {arguments} --coq -")).exits(3).says(cause).out, "");
    }
    run("verify instances/m17-hidden-core.txt --expect yes --coq -").exits(1);
}

#[test]
fn a_name_or_a_size_that_coqc_may_not_take_gets_a_notice() {
    let scratch = Scratch::with(&[]);
    for name in ["m1-yes.v", "x²½.v"] {
        scratch.run(&format!("verify --sizes 4,5,6 --coq {name}")).exits(0).says("coqc wants a file named");
    }
    let copies = |m: usize| pipe("4 5 6 ".repeat(m), "verify - --coq -").exits(0);
    assert!(!copies(10_000).err.contains("coqc"));
    copies(10_001).says("tried up to m = 10000");
    run(&format!("verify --sizes 4,5,6 --padding 1{} --coq -", "0".repeat(3000))).exits(0).says("longer numbers");
}

#[test]
fn a_refutation_by_cases_or_by_residues_is_exported() {
    for (name, step) in [("m17-hidden-core", "by_choice"), ("m18-modulo-2", "by_residues"), ("m30-parity", "by_class")]
    {
        assert!(halves(&export(&format!("instances/{name}.txt"))).1.contains(step), "{name}");
    }
}

/// The export of each file in `instances/`, but for those that only the exact search decides.
fn crafted_exports() -> Vec<String> {
    let files = std::fs::read_dir(project("instances")).unwrap().map(|entry| entry.unwrap().path());
    let runs = files
        .filter(|path| path.is_file())
        .map(|path| run_in(&project(""), &["verify", path.to_str().unwrap(), "--coq", "-"], ""));
    let (exported, refused): (Vec<Run>, Vec<Run>) = runs.partition(|run| run.code == 0);
    for run in refused {
        run.exits(3).says("--coq writes nothing: these constants break a condition");
    }
    assert!(exported.len() > 30);
    exported.into_iter().map(|run| run.out).collect()
}

/// `m17-hidden-core`, filled up to m = 300. The new items are 1, 1 and 9 modulo 11, so none fits a triple of the core.
fn hidden_core_among_300() -> String {
    let small = std::fs::read_to_string(project("instances/m17-hidden-core.txt")).unwrap();
    let (_, items) = small.split_once("items:").unwrap();
    let core = items.split_whitespace().map(|item| item.parse().unwrap()).filter(|item: &u32| item.is_multiple_of(11));
    let filling = (0..293).flat_map(|triple| {
        let (first, second) = (11 * (68 + triple % 19) + 1, 11 * (70 + triple % 17) + 1);
        [first, second, 2640 - first - second]
    });
    core.chain(filling).map(|item| format!("{item} ")).collect()
}

/// The proofs take most of the time, so they are compiled once, and each verdict in a module after them.
#[test]
#[ignore = "needs coqc"]
fn coq_accepts_the_verdict_on_every_crafted_instance() {
    let others = [
        "--sizes 4,4,4,4,7,7 --slack 0",
        "--sizes 4,4,4,6,6,6 --slack 1",
        "--sizes 4,4,4,6,6,6 --slack 4",
        "--sizes 4,4,4,6,6,6 --padding 100",
        "--sizes 4,4,4,5,6,7 --padding 1K --slack 1K",
        "instances/m17-hidden-core.txt --engine sat",
        "tests/outside/parity.txt --lrat tests/outside/parity.lrat",
    ];
    let mut exports = crafted_exports();
    exports.extend(others.map(export));
    exports.push(pipe(hidden_core_among_300(), "verify - --expect no --coq -").exits(0).out);
    let module =
        |(number, export): (usize, &String)| format!("Module Case{number}.\n{}End Case{number}.\n", halves(export).1);
    let all = halves(&exports[0]).0.to_string() + &exports.iter().enumerate().map(module).collect::<String>();
    let output = succeeds(&Scratch::with(&[("all.v", &all)]), "coqc all.v");
    assert_eq!(output, "Closed under the global context\n".repeat(exports.len()));
}

#[test]
#[ignore = "needs coqc"]
fn coq_accepts_an_export_at_the_largest_m_on_its_default_stack() {
    for kind in ["yes", "parity"] {
        let instance = run(&format!("generate {kind} -m 10000 --bound 1001")).exits(0).out;
        assert!(coqc(&pipe(instance, "verify - --coq -").exits(0).out), "{kind}");
    }
}

#[test]
#[ignore = "needs coqc"]
fn the_checker_in_coq_takes_right_analyses_and_rejects_wrong_ones() {
    let (no, yes) = ("[4; 4; 4; 4; 5; 6; 6; 6; 6]", "[4; 4; 5; 5; 6; 6]");
    let (six, five_and_six) = ("(by_count [(6, 1)])", "(by_residues 2 [(5, 1); (6, 1)])");
    let analyses = [
        (no, "(by_count [(5, -1); (6, 1)])".to_string(), true),
        (no, six.to_string(), false),
        (no, five_and_six.to_string(), true),
        (yes, five_and_six.to_string(), false),
        (no, format!("(by_choice [4; 5; 6] {six} {six})"), true),
        (no, format!("(by_choice [4; 4; 6] {six} {six})"), false),
        (yes, format!("(by_choice [4; 5; 6] {six} {six})"), false),
        (no, "(by_class 2 0)".to_string(), true),
        (yes, "(by_class 2 0)".to_string(), false),
        ("[5; 5; 5]", "(by_class 2 1)".to_string(), false),
    ];
    let mut text = halves(&export("--sizes 4,5,6")).0.to_string();
    for (items, analysis, is_right) in analyses {
        text += &format!("Goal check_refutation {analysis} 15 {items} = {is_right}. vm_compute. reflexivity. Qed.\n");
    }
    succeeds(&Scratch::with(&[("v.v", &text)]), "coqc v.v");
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

#[test]
#[ignore = "needs coqc"]
fn coq_rejects_a_gap_of_2_where_only_1_is_proved() {
    assert!(!coqc(&export("instances/m3-no-costs-one-more.txt").replace("T + 1 <= cost t", "T + 2 <= cost t")));
}

#[test]
#[ignore = "needs coqc"]
fn the_check_of_the_proofs_rejects_a_claim_that_is_admitted_or_misstated() {
    let theorems = std::fs::read_to_string(project("proofs/Theorems.v")).unwrap();
    let renamed = theorems.replace("Theorem small_constants ", "Theorem set_aside ");
    for (theorem, complaint) in [
        ("Theorem small_constants : Small_constants. Admitted.", "Claims.small_constants is not proved"),
        ("Theorem small_constants : True. Proof. exact I. Qed.", "in Claims.v"),
    ] {
        let scratch = Scratch::with(&[]);
        for entry in std::fs::read_dir(project("proofs")).unwrap().map(Result::unwrap) {
            std::fs::copy(entry.path(), scratch.path().join(entry.file_name())).unwrap();
        }
        scratch.write("Theorems.v", &format!("{renamed}{theorem}\n"));
        let (code, output) = tool(&scratch, "bash ./check");
        assert!(code == Some(1) && output.contains(complaint), "{output}");
    }
}
