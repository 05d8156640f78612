//! `explain --prose`, on templates that run too long or lead nowhere.

use crate::support::*;

fn explain(template: &str, flags: &str) -> Run {
    let scratch = Scratch::with(&[("own/1-problem.md", &format!("# Ours\n\n## Hello\n\n{template}"))]);
    let run = scratch.run(&format!("explain --sizes 4,5,6 --prose own -o lesson.txt{flags}"));
    assert_eq!(scratch.path().join("lesson.txt").exists(), run.code == 0, "{}", run.err);
    run
}

fn endless(body: &str) -> String {
    format!("{0}{0}{body}{1}{1}", "{% for _ in range(100000) %}", "{% endfor %}")
}

#[test]
fn a_template_that_runs_on_is_stopped() {
    explain(&endless(""), " --timeout 1").exits(3).says("1-problem.md was not filled in within 1s; --timeout raises");
    explain(&endless(&"word ".repeat(100)), "").exits(2).says("1-problem.md writes more than 2 MiB");
    explain("{% macro again() %}{{ again() }}{% endmacro %}{{ again() }}", "").exits(2).says("recursion");
}

#[test]
fn a_link_to_a_step_that_is_gone_gets_a_notice() {
    explain("See [the step](#gone).", "").exits(0).says("own: 1-problem.md: the lesson has no step #gone");
}
