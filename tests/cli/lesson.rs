//! `explain`, in each of its formats.

use crate::support::*;

#[test]
fn the_lesson_is_written_for_every_kind_of_verdict() {
    for (arguments, code, says) in [
        ("instances/m1-smallest.txt", 0, "Back to the triples"),
        ("instances/m2-no.txt", 0, "Together they cost 2"),
        ("instances/m3-past-128-bits.txt", 0, "Lemma 2.9 holds"),
        ("instances/m30-parity.txt", 0, "No optimal tree was computed"),
        ("instances/m40-planted.txt", 0, "too large to draw"),
        ("instances/m40-planted.txt --evidence exhaustive", 3, "The search reached a limit"),
        ("instances/m2-needs-its-constants.txt --padding 30", 1, "Lemma 2.5 FAILS"),
        ("instances/m2-needs-its-constants.txt --slack 0", 1, "altered constants it fails"),
    ] {
        for format in ["text", "markdown", "html", "latex"] {
            run(&format!("explain {arguments} --format {format}")).exits(code).says(says);
        }
    }
}

#[test]
fn names_stay_text_in_every_format() {
    let instance = "name: <script>alert(1)</script> \\input{x} [a](b) \x1b[2J\n4 5 6";
    let lesson = |format: &str| pipe(instance, &format!("explain - --format {format}")).exits(0).out;
    assert!(!lesson("text").contains('\x1b') && !pipe(instance, "verify -").out.contains('\x1b'));
    assert!(lesson("html").contains("&lt;script&gt;alert(1)") && !lesson("html").contains("<script>alert"));
    assert!(lesson("markdown").contains(r"\<script\>alert(1)\</script\> \\input{x} \[a\](b)"));
    assert!(!lesson("latex").contains("\\input"));
    assert_eq!(pipe(instance, "solve - --json").keys("name"), instance[6..].lines().next().unwrap());
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn lessons_compile() {
    for (name, flags) in [
        ("m1-smallest", ""),
        ("m5-distinct", ""),
        ("m3-past-128-bits-no", ""),
        ("m30-parity", ""),
        ("m2-needs-its-constants", " --slack 0"),
    ] {
        let instance = std::fs::read_to_string(project(&format!("instances/{name}.txt"))).unwrap();
        let scratch = Scratch::with(&[("in", &format!("name: {AWKWARD_NAME}\n{instance}"))]);
        scratch.run(&format!("explain in -o lesson.tex{flags}"));
        succeeds(&scratch, "pdflatex -halt-on-error lesson.tex");
        let text = succeeds(&scratch, "pdftotext lesson.pdf -");
        assert!(text.contains("The verdict") && text.matches("U+").count() == 1, "{text}");
    }
}
