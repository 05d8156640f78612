//! Cases with their own constants and expectations, and the reports for CI.

use crate::support::*;

const FAILS: &str = "slack: 1\nlemma: fails\noptimum: 900030\n4 4 4 4 7 7\n";

fn suite() -> Scratch {
    Scratch::with(&[
        ("cases/a.txt", "name: <good> & \"plain\" \x1b\nexpect: yes\n4 5 6\n"),
        ("cases/expected-failure.txt", FAILS),
        ("cases/mismatch.txt", "expect: yes\n4 4 4 6 6 6\n"),
        ("cases/open.txt", &format!("slack: 0\n{}", "4 5 6 ".repeat(7))),
        ("cases/surprise.txt", "padding: 2K\n4 4 4 4 7 7\n"),
        ("cases/typo.txt", "4 5\n"),
    ])
}

#[test]
fn a_case_has_its_own_constants_unless_a_flag_overrides_them() {
    assert_eq!(pipe(FAILS, "verify - --json").exits(0).keys("h lemma file"), "1 fails -");
    pipe(FAILS, "verify -").exits(0).says("fails, as the file expects");
    assert_eq!(pipe(FAILS, "reduce - --padding 2K --json").exits(0).keys("W h"), "30 1");
    let overridden = pipe(FAILS, "verify - --slack 45 --json").exits(1);
    assert_eq!(overridden.keys("h mismatches"), r#"45 ["the file expects `lemma: fails`, but found `lemma: holds`"]"#);
    pipe(FAILS.replace("900030", "900031"), "verify -").exits(1).says("expects C* = 900031, but it is 900030");
}

#[test]
fn the_exit_code_says_whether_the_lemma_is_as_expected() {
    for (flags, found) in [("", "holds"), (" --slack 1", "fails"), (" --slack 1 --evidence structural", "undecided")] {
        for expected in ["holds", "fails", "undecided"] {
            pipe(format!("lemma: {expected}\n4 4 4 4 7 7"), &format!("verify -{flags}"))
                .exits(i32::from(expected != found));
        }
    }
}

#[test]
fn failed_cases_stand_out_in_their_rows_and_are_named_in_the_summary() {
    let run = suite().run("verify cases").exits(2);
    let rows = run.out.lines().filter(|line| line.contains("m = "));
    let standings: Vec<&str> = rows.filter_map(|row| row.split(' ').next()).collect();
    assert_eq!(standings, ["ok", "ok", "FAILED", "open", "FAILED"]);
    run.says("fails on 2 (1 as expected)").says("FAILED: mismatch, surprise open: open unreadable: cases/typo.txt");
}

#[test]
fn junit_has_a_test_case_for_each_instance() {
    let xml = suite().run("verify cases --junit -").exits(2).out;
    let count = |tag: &str| xml.matches(tag).count();
    assert_eq!(["<testcase ", "<failure ", "<error ", "<skipped "].map(count), [6, 2, 1, 1], "{xml}");
    assert!(xml.starts_with("<?xml") && xml.contains("&lt;good&gt; &amp; &quot;plain&quot;") && !xml.contains('\x1b'));
}

/// The values of an attribute, on each line that opens the element.
fn attribute<'a>(xml: &'a str, element: &str, name: &str) -> Vec<&'a str> {
    let tags = xml.lines().filter(|line| line.trim_start().starts_with(&format!("<{element} ")));
    tags.filter_map(|tag| tag.split(&format!(" {name}=\"")).nth(1)?.split('"').next()).collect()
}

#[test]
fn junit_keeps_to_what_jenkins_and_gitlab_read() {
    let arguments = "verify tests/suites/same-name.txt tests/suites/named-unreadable.txt --junit -";
    let xml = run(arguments).exits(2).out;
    assert!(xml.contains(r#"<testsuites name="addtree" tests="4" failures="1" errors="1" time="0.000">"#), "{xml}");
    assert_eq!(attribute(&xml, "testcase", "name"), ["small", "small (2)", "good", "typo"]);
    assert_eq!(attribute(&xml, "testcase", "classname")[2..], ["tests/suites/named-unreadable.txt"; 2]);
    assert_eq!(attribute(&xml, "testcase", "time"), ["0.000"; 4]);
}

#[test]
fn a_case_that_a_limit_left_unchecked_is_open_in_every_report() {
    for (case, limit) in [("wrong-expectation", "--max-triples 0"), ("undecided", "--timeout 0")] {
        let verify = |flags: &str| run(format!("verify tests/suites/{case}.txt {flags}").trim_end());
        assert_eq!(verify("--json").exits(1).keys("standing unchecked"), "failed []");
        verify(limit).exits(3).says("UNCHECKED: the file expects").says("which was not checked");
        assert_eq!(verify(&format!("{limit} --json")).exits(3).keys("standing mismatches"), "open []");
        let xml = verify(&format!("{limit} --junit -")).exits(3).out;
        assert_eq!(
            (attribute(&xml, "skipped", "message").len(), attribute(&xml, "testsuite", "skipped")),
            (1, vec!["1"])
        );
        let record = verify(&format!("{limit} --record -")).exits(3).says("the record leaves out").out;
        assert!(!record.contains("expect:") && !record.contains("undecided"), "{record}");
        let twice = verify(&format!("tests/suites/{case}.txt {limit}")).exits(3);
        assert!(twice.says("0 mismatched, 0 unreadable, 2 unchecked open: ").out.starts_with("open "));
    }
}

#[test]
fn a_limit_lets_no_flag_pass_unchecked() {
    pipe(FAILS, "verify - --expect no").exits(1);
    pipe(FAILS, "verify - --expect no --max-triples 0").exits(3).says("--expect says no, which was not checked");
    pipe(FAILS, "verify - --max-triples 0").exits(0);
    pipe(FAILS, "verify - --max-triples 0 --certificate -").exits(3).says("no certificate is written");
}

#[test]
fn the_suites_and_certificates_of_a_release_pass_under_the_wider_theorem() {
    let suites = run("verify tests/released/suites").exits(0).says("8 instances").says("is undecided on 1");
    assert_eq!(suites.err.matches("the theorem now covers its constants").count(), 2, "{}", suites.err);
    let certificate = run("check certificate tests/released/suites/small-constants.cert --json").exits(0);
    assert_eq!(certificate.keys("answer lemma"), "no undecided");
}

#[test]
#[ignore = "needs junitparser"]
fn an_outside_parser_reads_the_junit_report() {
    let scratch = suite();
    scratch.run("verify cases --junit all.xml").exits(2);
    scratch.run("verify cases/a.txt cases/expected-failure.txt cases/open.txt --junit good.xml").exits(3);
    assert_eq!(
        ["all", "good"].map(|name| tool(&scratch, &format!("junitparser verify {name}.xml")).0),
        [Some(1), Some(0)]
    );
    let recounted = succeeds(&scratch, "junitparser merge all.xml -");
    for count in ["tests=\"6\"", "failures=\"2\"", "errors=\"1\"", "skipped=\"1\""] {
        assert!(recounted.contains(count), "{recounted}");
    }
}

#[test]
fn a_record_passes_as_it_is_and_records_itself() {
    let scratch = suite();
    scratch.write("cases/decimals.txt", "name: a # b\n0.1 0.2 0.1 0.1 0.2 0.1");
    scratch.run("verify cases --record first.txt").exits(2);
    assert!(scratch.read("first.txt").contains("expect: yes\npadding: 2K\nlemma: fails\noptimum: 368\nK = 15\n"));
    scratch.run("verify first.txt --record second.txt").exits(0).says("6 instances");
    assert_eq!(scratch.read("first.txt"), scratch.read("second.txt"));
}

#[test]
fn a_record_destroys_nothing() {
    let scratch = suite();
    scratch.write("old.txt", "kept");
    scratch.run("verify cases --record old.txt").exits(2).says("old.txt is left as it was");
    assert_eq!(scratch.read("old.txt"), "kept");
    scratch.run("verify cases --record cases/a.txt").exits(2).says("will not be overwritten");
    scratch.run("verify cases --record out --junit out").exits(2).says("--junit and --record name the same file");
}

#[test]
fn what_a_limit_hid_is_not_recorded() {
    let record = run("verify --sizes 4,5,6 --max-triples 0 --evidence structural --record -").exits(3).out;
    assert_eq!(record, "name: command line\nK = 15\nitems: 4 5 6\n");
}

#[test]
fn constants_are_held_to_the_limit_on_digits() {
    let instance = "4 5 6\n".repeat(50_000);
    for command in ["verify", "reduce", "explain"] {
        pipe(&*instance, &format!("{command} - --input-format list --padding 1e9999"))
            .exits(2)
            .says("with these constants X");
    }
}
