//! `reduce`, `solve`, `verify`, `generate` and certificates.

use crate::support::*;

#[test]
fn the_reference_rows_come_out_exactly() {
    for (sizes, row) in [
        ("4,5,6,4,6,5", "15 150000 450015 45 450060 900210 900210 yes"),
        ("4,4,4,6,6,6", "15 150000 450015 45 450060 900210 900212 no"),
        ("6,6,6,6,7,9", "20 200000 600020 60 600080 1200280 1200282 no"),
        ("5,5,5,7,7,7", "18 180000 540018 54 540072 1080252 1080254 no"),
    ] {
        let verdict = run(&format!("verify --sizes {sizes} --json")).exits(0);
        assert_eq!(verdict.keys("K W L h H threshold optimum answer"), row);
        assert_eq!(verdict.keys("m scale shift engine evidence lemma"), "2 1 0 sat exhaustive holds");
    }
}

#[test]
fn every_crafted_instance_gives_what_it_records() {
    let files = std::fs::read_dir(project("instances"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file());
    let texts: Vec<String> = files.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    assert!(texts.len() >= 25 && texts.iter().all(|text| text.starts_with("# ") && text.contains("\nexpect: ")));
    run("verify instances").exits(0).says(&format!("{} instances", texts.len()));
    let usual: Vec<&str> = texts.iter().filter(|text| !text.contains("\nlemma: ")).map(String::as_str).collect();
    let argued = pipe(usual.join("---\n"), "verify - --evidence structural").exits(0);
    argued.says(&format!("holds on {}, fails on 0", usual.len()));
}

#[test]
fn a_wrong_expectation_is_a_failed_check() {
    run("verify --sizes 4,4,4,6,6,6 --expect no").exits(0);
    run("verify --sizes 4,4,4,6,6,6 --expect yes").exits(1).says("--expect says yes, but the answer is no");
    pipe("expect: no\n4 5 6\n---\nexpect: yes\n4 5 6", "verify -").exits(1).says("1 mismatched");
    pipe("optimum: 900210\n4 4 4 6 6 6", "verify -").exits(1).says("expects C* = 900210, but it is 900212");
    // The groups miss 150 by 10 and −10 at best, so the bounds do not meet.
    let argued = |optimum| pipe(format!("optimum: {optimum}\n40 40 40 60 60 60"), "verify - --evidence structural");
    argued(9002101).exits(1).says("expects C* = 9002101, but it is at least 9002102");
    argued(9002121).exits(1).says("but it is at most 9002120");
    argued(9002102).exits(0).says("held only to its bounds").says("9002102 ≤ C* ≤ 9002120, which is 2 to 20 above");
}

#[test]
fn reports_fit_one_screen_and_have_no_colour_in_a_pipe() {
    for name in ["m2-yes", "m5-distinct", "m30-parity", "m40-planted"] {
        let report = run(&format!("verify instances/{name}.txt")).exits(0).out;
        assert!(report.lines().count() <= 24 && report.lines().all(|line| line.chars().count() <= 80), "{report}");
        assert!(!report.contains('\x1b'));
    }
}

#[test]
fn structural_evidence_claims_only_what_it_shows() {
    let parity = run("verify instances/m30-parity.txt --json").exits(0);
    assert_eq!(parity.keys("evidence lemma engine"), "structural holds counting");
    let two_more = parity.keys("threshold").parse::<u64>().unwrap() + 2;
    assert_eq!(parity.keys("optimum optimum_at_least optimum_at_most"), format!("{two_more} {two_more} {two_more}"));
    let apart = run("verify --sizes 40,40,40,60,60,60 --evidence structural --json").exits(0);
    assert_eq!(apart.keys("optimum optimum_at_least optimum_at_most"), "null 9002102 9002120");
    let altered = run("verify --sizes 4,4,4,4,7,7 --padding 2K --evidence structural --json").exits(3);
    assert_eq!(altered.keys("optimum optimum_at_least evidence lemma"), "null null structural undecided");
}

#[test]
fn small_constants_are_decided_at_any_size() {
    let small = |name| run(&format!("verify instances/{name}.txt --padding 1K --slack 1K --json")).exits(0);
    assert_eq!(small("m40-planted").keys("evidence lemma answer"), "structural holds yes");
    assert_eq!(small("m30-parity").keys("evidence lemma answer"), "structural holds no");
    let certificate = run("verify instances/m3-no-costs-one-more.txt --certificate -").exits(0).out;
    pipe(certificate, "check certificate -").exits(0).says("C* ≥ m(H+h) + 1,");
}

#[test]
fn a_failed_lemma_is_told_apart_from_a_changed_answer() {
    run("verify --sizes 4,4,4,4,7,7 --padding 30").exits(1).says("this yes still maps to a yes");
    run("verify --sizes 4,4,4,4,4,6 --padding 30").exits(1).says("the answer changes: this no maps to a yes");
    run("verify --sizes 4,4,4,4,7,7 --padding 30 --max-triples 0").exits(1).says("answer changes is not known");
    let sweep = |flags| run(&format!("sweep -m 2 --max-bound {flags}"));
    assert_eq!(sweep("20 --slack 1 --json").exits(1).keys("failures answer_changes"), "36 9");
    assert_eq!(sweep("20 --json").exits(0).keys("failures answer_changes first_answer_change"), "0 0 null");
    sweep("20 --slack 1").says("The answer changes on 9").says("--sizes 4,4,4,4,4,6 --bound 13 --slack 1");
    sweep("12 --slack 1").exits(1).says("The answer changes on none");
}

#[test]
fn exhaustive_evidence_names_its_search_and_reaches_past_the_table() {
    let searched = |name| run(&format!("verify instances/{name}.txt --evidence exhaustive --json")).exits(0);
    assert_eq!(searched("m2-no").keys("search lemma"), "table holds");
    let pruned = searched("m10-sparse");
    assert_eq!(pruned.keys("search evidence lemma"), "pruned exhaustive holds");
    let argued = run("verify instances/m10-sparse.txt --json").exits(0);
    let figure = |run: &Run, key| run.keys(key).parse::<u64>().unwrap();
    assert!(
        (figure(&argued, "optimum_at_least")..=figure(&argued, "optimum_at_most"))
            .contains(&figure(&pruned, "optimum"))
    );
}

#[test]
fn a_named_search_is_used_at_any_size() {
    for search in ["table", "pruned"] {
        let verdict = run(&format!("verify instances/m2-no.txt --search {search} --json")).exits(0);
        assert_eq!(verdict.keys("search optimum"), format!("{search} 900212"));
    }
    assert_eq!(pipe("4 5 6 ".repeat(6), "verify - --search table --json").exits(0).keys("m search"), "6 table");
    run("verify instances/m2-no.txt --search table --evidence structural").exits(2).says("does not go with");
}

#[test]
fn limits_exit_with_3_and_name_their_flag() {
    let stopped = run("verify instances/m40-planted.txt --evidence exhaustive --max-steps 1e6 --json")
        .exits(3)
        .says("--max-steps");
    assert_eq!(stopped.keys("answer optimum evidence lemma"), "yes null none undecided");
    let parity = run("generate parity -m 50 --bound 501").out;
    assert_eq!(
        pipe(parity, "solve - --engine sat --timeout 0.2 --json").exits(3).says("--timeout").keys("answer triples"),
        "unknown null"
    );
    run("solve instances/m40-planted.txt --engine sat --max-triples 5").exits(3).says("--max-triples");
}

#[test]
fn scaling_and_shifting_are_announced_and_can_be_refused() {
    assert_eq!(run("reduce --sizes 0.1,0.2,0.1 --json").exits(0).says("raised by 1").keys("K scale shift"), "7 10 1");
    run("reduce --sizes 1,2,1 --strict").exits(2).says("--strict");
    run("reduce --sizes 0.4,0.5,0.6 --strict").exits(0);
}

#[test]
fn x_pipes_into_the_search() {
    let x = run("reduce --sizes 4,4,4,6,6,6 --format numbers").exits(0).out;
    assert_eq!(pipe(x, "tree - --method optimal --json").keys("n sum cost"), "10 0 900212");
}

#[test]
fn generated_instances_are_seeded_and_read_back() {
    for arguments in
        ["yes -m 9 --bound 100", "no -m 4 --bound 100", "no -m 12 --bound 200 --json", "parity -m 20 --bound 201"]
    {
        let generate = |seed| run(&format!("generate {arguments} --count 3 --seed {seed}")).exits(0).out;
        assert!(generate(1) == generate(1) && generate(1).replace("seed1", "seed2") != generate(2));
        pipe(generate(1), "verify - --strict").exits(0).says("holds on 3");
    }
    run("generate parity -m 5 --bound 100").exits(2).says("odd K");
    run("generate yes -m 5 --bound -7").exits(2);
}

#[test]
fn certificates_are_written_checked_and_refused() {
    let scratch = Scratch::with(&[("other.json", "{}")]);
    scratch.run("verify --sizes 4,4,4,6,6,6 --certificate no.cert").exits(0);
    assert_eq!(
        scratch.run("check certificate no.cert --json").exits(0).keys("valid answer lemma optimum"),
        "true no holds null"
    );
    pipe(scratch.read("no.cert").replace("\"no\"", "\"yes\""), "check certificate -")
        .exits(1)
        .says("the answer must be");
    scratch.write("named.json", r#"{"name": "a\u2028b\u0085c\rd", "sizes": [4, 5, 6]}"#);
    let named = pipe(scratch.run("verify named.json --certificate -").exits(0).out, "check certificate - --json");
    assert_eq!(named.exits(0).keys("name"), scratch.run("verify named.json --json").keys("name"));
    scratch.run("check certificate other.json").exits(2).says("other.json: not a readable certificate");
}

#[test]
fn files_of_every_release_still_open() {
    run("verify tests/released/v2").exits(0).says("fails on 2 (2 as expected)");
    run("verify tests/released/v1").exits(0).says("2 instances (1 yes, 1 no)").says("scaled and shifted");
    for (name, claim) in [
        ("v1/yes", "yes holds"),
        ("v1/no-by-proof", "no holds"),
        ("v1/no-by-longer-proof", "no holds"),
        ("v1/no-by-proof-with-adders", "no holds"),
        ("v1/no-by-weights", "no holds"),
        ("v1/fails", "yes fails"),
        ("v2/no-by-cases", "no holds"),
        ("v2/no-by-residues", "no holds"),
    ] {
        assert_eq!(
            run(&format!("check certificate tests/released/{name}.cert --json")).exits(0).keys("answer lemma"),
            claim
        );
    }
}
