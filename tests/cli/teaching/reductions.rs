//! `sweep --reduction`, with programs written for the shell.

use std::process::{Command, Stdio};
use std::time::Duration;

use crate::support::*;

/// The paper's reduction for m = 2, with `$1` added to the threshold.
const PAPERS: &str = r#"offset=$1
tr -c '0-9\n' ' ' | while read -r a b c d e f K; do
    W=$((10000 * K)); h=$((3 * K)); H=$((3 * W + K + h))
    X="$((a + W)),$((b + W)),$((c + W)),$((d + W)),$((e + W)),$((f + W)),-$H,\"-$H\",$h,$h"
    echo "{\"X\":[$X],\"threshold\":$((2 * (H + h) + offset))}"
done"#;

fn sweep(scratch: &Scratch, command: &str, flags: &str) -> Run {
    let arguments = ["sweep", "-m", "2", "--reduction", command].into_iter().chain(flags.split(' '));
    run_in(scratch.path(), &arguments.collect::<Vec<_>>(), "")
}

fn always(reply: &str) -> Run {
    let scratch = Scratch::with(&[("reply", &format!("{reply}\r\n\n"))]);
    sweep(&scratch, "while read -r line; do cat reply; done", "--max-bound 13 --max-steps 1e6 --json")
}

fn eventually(condition: impl Fn() -> bool) -> bool {
    (0..3000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        condition()
    })
}

/// Whether the process whose id is in the file `pid` has ended, waited for or not.
fn has_ended(scratch: &Scratch) -> bool {
    let pid = scratch.read("pid").trim().to_string();
    let is_zombie = std::fs::read_to_string(format!("/proc/{pid}/stat")).is_ok_and(|state| state.contains(") Z "));
    is_zombie || !Command::new("sh").args(["-c", &format!("kill -0 {pid}")]).output().unwrap().status.success()
}

#[test]
fn a_right_reduction_passes_even_if_it_answers_only_at_the_end() {
    let scratch = Scratch::with(&[("papers", PAPERS)]);
    let late = sweep(&scratch, "sh papers 0 > all; cat all", "--max-bound 30 --json").exits(0);
    let keys = "instances yes no failures first_failure complete";
    assert_eq!(late.keys(keys), run("sweep -m 2 --max-bound 30 --json").keys(keys));
    sweep(&scratch, "echo hello >&2; sh papers 0", "--max-bound 14 --shard 2/2")
        .exits(0)
        .says("no proof")
        .says("hello");
    sweep(&scratch, "sh papers 0", "--max-bound 12").exits(0).says("None was a no instance");
    sweep(&scratch, "sh papers 0", "--max-bound 12 --slack 1").exits(2);
}

#[test]
fn a_wrong_reduction_gets_its_smallest_counterexample_and_the_tree() {
    let scratch = Scratch::with(&[("papers", PAPERS)]);
    sweep(&scratch, "sh papers -1", "--max-bound 14").exits(1).says("K = 3, items 1 1 1 1 1 1").says("yes implies C*");
    let found = sweep(&scratch, "sh papers 2", "--max-bound 14 --json").exits(1).lines().remove(0);
    let (first, witness) = (&found["first_failure"], &found["witness"]);
    assert_eq!(witness["direction"], "C* <= threshold implies yes");
    assert_eq!(pipe(first.to_string(), "solve - --json").keys("answer K"), "no 13");
    let check = format!("check tree - {} --json", witness["tree"].as_str().unwrap());
    assert_eq!(pipe(witness["X"].to_string(), &check).exits(0).keys("cost"), first["threshold"].as_str().unwrap());
}

#[test]
fn any_x_gets_a_right_result_or_a_clear_error() {
    for (reply, optimum) in [
        (r#"{"X":[0,0],"threshold":0}"#, "0"),
        (r#"{"X":[0.1,"0.2",0],"threshold":0.3}"#, "0.3"),
        (r#"{"X":[1e400,-1e400,1],"threshold":1}"#, "1"),
    ] {
        let found = always(reply).exits(1).lines().remove(0);
        assert_eq!((&found["failures"], &found["first_failure"]["optimum"]), (&found["no"], &optimum.into()));
    }
    let long = format!(r#"{{"X":{:?},"threshold":1}}"#, (-30..30).collect::<Vec<_>>());
    assert_eq!(always(&long).exits(3).says("on the X for {\"sizes\"").keys("instances complete"), "0 false");
    always(r#"{"X":[],"threshold":0}"#).exits(2).says("X is empty");
    always("ready").exits(2).says("answered badly");
}

#[test]
fn a_program_that_misbehaves_is_named_and_stopped() {
    let scratch = Scratch::with(&[("papers", PAPERS)]);
    for (command, cause) in [
        ("echo oops >&2; exit 7", "oops"),
        ("./absent", "127) without an answer"),
        ("sh papers 0 | head -3", "\"bound\":\"9\"}, the reduction ended"),
        ("sh papers 0; exit 1", "but then failed"),
        (r#"yes '{"X":[1],"threshold":1}'"#, "more lines than there are instances"),
        ("yes | tr -d '\\n'", "more than 1 MiB"),
    ] {
        assert_eq!(sweep(&scratch, command, "--max-bound 13").exits(2).says(cause).out, "");
    }
    for command in ["yes ''", "yes >&2", "exec >&-; sleep 600"] {
        let run = sweep(&scratch, command, "--max-bound 13 --timeout 0.2").exits(2).says("no answer within 0.2 s");
        assert!(run.err.len() < 50_000);
    }
}

/// Commands that start a long sleep in the background, and wait until its id is in the file `pid`. On Linux they
/// include sleeps that leave the process group.
fn sleepers() -> impl Iterator<Item = String> {
    let wrappers: &[&str] = if cfg!(target_os = "linux") { &["", "timeout 600", "setsid"] } else { &[""] };
    wrappers.iter().map(|wrapper| {
        format!("{wrapper} sh -c 'echo $$ > new; mv new pid; exec sleep 600' & until [ -f pid ]; do sleep 0.01; done")
    })
}

#[test]
fn nothing_that_a_program_started_is_left_running() {
    for sleeper in sleepers() {
        for (rest, flags, code) in [("sleep 600", "--max-bound 9 --timeout 2", 2), ("sh papers 0", "--max-bound 9", 0)]
        {
            let scratch = Scratch::with(&[("papers", PAPERS)]);
            sweep(&scratch, &format!("{sleeper}; {rest}"), flags).exits(code);
            assert!(eventually(|| has_ended(&scratch)), "{sleeper}");
        }
    }
}

#[test]
fn a_program_ends_when_addtree_is_killed() {
    for sleeper in sleepers() {
        let scratch = Scratch::with(&[]);
        let mut addtree = Command::new(BINARY)
            .args(["sweep", "-m", "2", "--max-bound", "9", "--timeout", "600"])
            .args(["--reduction", &format!("{sleeper}; sleep 600")])
            .current_dir(scratch.path())
            .stdin(Stdio::null())
            .spawn()
            .unwrap();
        let was_running = eventually(|| scratch.path().join("pid").exists()) && !has_ended(&scratch);
        addtree.kill().unwrap();
        addtree.wait().unwrap();
        assert!(was_running && eventually(|| has_ended(&scratch)), "{sleeper}");
    }
}

#[test]
#[ignore = "needs python3"]
fn the_examples_are_right_and_wrong() {
    let example = |name: &str| {
        let command = format!("python3 examples/reductions/{name}.py");
        run_in(&project(""), &["sweep", "-m", "2", "--max-bound", "40", "--reduction", &command, "--json"], "")
    };
    assert_eq!(example("right").exits(0).keys("instances failures"), "977 0");
    assert_eq!(example("wrong").exits(1).lines()[0]["first_failure"]["answer"], "no");
}
