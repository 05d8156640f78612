//! `explain`, in each of its formats.

use crate::support::*;

#[test]
fn the_lesson_is_written_for_every_kind_of_verdict() {
    for (arguments, code, says) in [
        ("instances/m1-smallest.txt", 0, "the tree gives the triples back"),
        ("instances/m2-no.txt", 0, "900212, 2 more"),
        ("instances/m2-no.txt", 0, "has no partners"),
        ("instances/m2-needs-a-shift.txt", 0, "The input was adjusted first"),
        ("instances/m3-past-128-bits.txt", 0, "on one optimal tree"),
        ("instances/m30-parity.txt", 0, "rests on the proof, not on a search"),
        ("instances/m40-planted.txt", 0, "37 more bins"),
        ("instances/m2-yes.txt --evidence exhaustive --max-steps 1", 3, "No search of the trees"),
        ("instances/m40-planted.txt --slack 1", 3, "The proof does not apply, because"),
        ("instances/m2-yes.txt --max-triples 0", 3, "The reduction does not need the answer"),
        ("instances/m2-needs-its-constants.txt --padding 30", 1, "but this yes still maps to a yes"),
        ("instances/m2-needs-its-constants.txt --slack 0", 1, " saves "),
        ("instances/m2-no-odd-items.txt --padding 0", 1, "so the answer changes"),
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
fn the_ending_chooses_the_format_or_is_refused() {
    let scratch = Scratch::with(&[("kept.pdf", "kept")]);
    for (file, start) in [("a.HTML", "<!doctype"), ("a.md", "# Why"), ("a.tex", "\\document"), ("a.txt", "Why")] {
        scratch.run(&format!("explain --sizes 4,5,6 -o {file}")).exits(0);
        assert!(scratch.read(file).starts_with(start), "{file}");
    }
    scratch.run("explain --sizes 4,5,6 -o kept.pdf").exits(2).says("does not write .pdf files").says("pdflatex");
    scratch.run("explain --sizes 4,5,6 -o a.pptx --format html").exits(2);
    assert!(scratch.read("kept.pdf") == "kept" && !scratch.path().join("a.pptx").exists());
}

#[test]
fn a_lecturer_can_replace_a_template() {
    let own = "# Ours\n\n## <Hello>\n\nK is {{ K }}; see [step](#the-second-cheat).\n\n![Bins.](packing)\n";
    let scratch = Scratch::with(&[("own/1-problem.md", own), ("bad/4-theorem.md", "\n{{ nothing }}"), ("none/x", "")]);
    let explain = |folder| scratch.run(&format!("explain --sizes 4,5,6 --format html --prose {folder}"));
    explain("own").exits(0).says("&lt;Hello&gt;").says("K is 15; see step 4.").says("No addition cheats");
    scratch.write("windows/1-problem.md", &format!("\u{feff}{}", own.replace('\n', "\r\n")));
    assert_eq!(explain("windows").exits(0).out, explain("own").out);
    explain("own -o own/1-problem.md").exits(2).says("is an input");
    explain("bad").exits(2).says("4-theorem.md:2");
    explain("none").exits(2).says("none of the templates");
}

#[test]
fn released_templates_render_in_every_format_and_a_link_to_a_step_that_is_gone_gets_a_notice() {
    for format in ["text", "markdown", "html", "latex"] {
        let arguments = format!("instances/m2-no.txt --format {format} --prose tests/released/lesson-templates");
        run(&format!("explain {arguments}")).exits(0).says("900212, 2 more").says("by rounding to thirds");
    }
    let released = std::fs::read_to_string(project("tests/released/lesson-templates/1-problem.md")).unwrap();
    let own = format!("{released}\nThe paper's W is {{{{ W }}}}; see [a later step](#waste-is-dear).\n");
    let scratch = Scratch::with(&[("own/1-problem.md", &own)]);
    let explained = scratch.run("explain --sizes 4,5,6 --prose own").exits(0);
    explained.says("The paper's W is 37500; see a later step.").says("#waste-is-dear").says("No addition cheats");
}

#[test]
fn a_large_instance_has_a_lesson_of_the_usual_size() {
    let size = |instance: &str| pipe(instance, "explain - --format html").exits(0).out.len();
    let long = |last| format!("1{}{last} ", "0".repeat(3000));
    let usual = size("4 5 6 4 5 6 4 5 6");
    for large in ["4 5 6 ".repeat(2000), "4 4 4 6 6 6 ".repeat(1000), [4, 4, 4, 6, 6, 6].map(long).concat()] {
        assert!(size(&large) < usual * 5 / 4);
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn lessons_compile() {
    for (name, flags) in [
        ("m1-smallest", ""),
        ("m5-no-every-item-in-a-triple", " --evidence structural"),
        ("m3-past-128-bits-no", ""),
        ("m30-parity", ""),
        ("m2-needs-its-constants", " --slack 0"),
    ] {
        let instance = std::fs::read_to_string(project(&format!("instances/{name}.txt"))).unwrap();
        let scratch = Scratch::with(&[("in", &format!("name: {AWKWARD_NAME}\n{instance}"))]);
        scratch.run(&format!("explain in -o lesson.tex{flags}"));
        let log = succeeds(&scratch, "pdflatex -halt-on-error lesson.tex");
        assert!(!log.contains("Overfull"), "{name}: {log}");
        let text = succeeds(&scratch, "pdftotext lesson.pdf -");
        assert!(text.contains("The proof on one slide") && text.matches("U+").count() == 1, "{text}");
    }
}
