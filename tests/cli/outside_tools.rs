//! What the program writes, given to the tools that are meant to read it.

use crate::support::*;

#[test]
fn a_checker_that_we_did_not_write_accepts_the_proofs() {
    for instance in quick_for_sat().iter().filter(|instance| instance.contains("expect: no")) {
        let scratch = Scratch::with(&[("in", instance)]);
        scratch.run("solve in --dimacs cnf --proof lrat").exits(0);
        let clause =
            |line: &str| line.split(' ').map(|word| word.parse().unwrap()).filter(|&literal| literal != 0).collect();
        let clauses: Vec<Vec<i32>> =
            scratch.read("cnf").lines().filter(|line| !line.starts_with(['c', 'p'])).map(clause).collect();
        assert_eq!(ordeal_lrat::check(&clauses, &scratch.read("lrat")), Ok(()), "{instance}");
    }
}

#[test]
#[ignore = "needs cadical"]
fn cadical_agrees_on_the_formulas() {
    for instance in quick_for_sat() {
        let scratch = Scratch::with(&[("in", &instance)]);
        scratch.run("solve in --dimacs cnf").exits(0);
        assert_eq!(
            tool(&scratch, "cadical -q cnf").0,
            Some(if instance.contains("expect: yes") { 10 } else { 20 }),
            "{instance}"
        );
    }
}

#[test]
#[ignore = "needs dot, rsvg-convert, pdflatex and pdftotext"]
fn drawings_compile_and_keep_their_titles() {
    let x = run("reduce instances/m5-no-every-item-in-a-triple.txt --format numbers").out;
    let longest: String = (1..=500).map(|at| format!("{at}e15 ")).collect();
    for (numbers, method) in [(x.as_str(), "optimal"), ("0", "auto"), ("-2.5", "auto"), (&longest, "sequential")] {
        let scratch = Scratch::with(&[(AWKWARD_NAME, numbers)]);
        for (format, file) in [("dot", "tree.dot"), ("svg", "tree.svg"), ("tikz", "tree.tex")] {
            scratch.write(
                file,
                &run_in(scratch.path(), &["tree", AWKWARD_NAME, "--method", method, "--format", format], "")
                    .exits(0)
                    .out,
            );
        }
        assert!(succeeds(&scratch, "dot -Tsvg tree.dot").contains(r"&lt;b&gt; &quot;q&quot; \N \input é 中"));
        succeeds(&scratch, "rsvg-convert -w 200 -o tree.png tree.svg");
        succeeds(&scratch, "pdflatex -halt-on-error tree.tex");
        assert!(succeeds(&scratch, "pdftotext tree.pdf -").contains("U+4E2D"));
    }
}

#[test]
#[ignore = "needs groff and bash"]
fn the_manual_page_and_the_completions_are_well_formed() {
    let scratch = Scratch::with(&[("addtree.1", &run("man").out), ("addtree.bash", &run("completions bash").out)]);
    let page = succeeds(&scratch, "groff -man -Tascii -P-cbou addtree.1");
    assert!(
        page.contains("ADDTREE CHECK CERTIFICATE") && page.contains("--max-bound") && !page.contains("warning"),
        "{page}"
    );
    succeeds(&scratch, "bash -n addtree.bash");
}
