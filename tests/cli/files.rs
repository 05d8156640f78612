//! Batches, output files and pipes.

use std::process::{Command, Stdio};

use crate::support::*;

#[test]
fn one_bad_input_does_not_lose_the_others() {
    let scratch = Scratch::with(&[
        ("suite/a", "4 5 6"),
        ("suite/b", "4 5 6\n---\n4 x 6\n---\n1 1 1"),
        ("suite/deep/c", "2 2 3"),
        ("suite/notes.md", "prose"),
    ]);
    let batch = scratch.run("solve suite missing --json").exits(2).says("b: line 3: \"x\"").says("missing:");
    assert_eq!(batch.lines().iter().map(|line| line["name"].clone()).collect::<Vec<_>>(), ["a", "b#1", "b#3", "c"]);
    scratch.run("verify suite").exits(2).says("holds on 4").says("1 unreadable");
}

#[test]
fn commands_that_take_one_instance_say_how_to_choose_it() {
    let two = "name: first\n4 5 6\nname: second\n1 1 1";
    for command in ["explain -", "reduce - --format numbers", "solve - --dimacs -", "verify - --certificate -"] {
        assert!(pipe(two, command).exits(2).says("--only").out.is_empty());
    }
    assert_eq!(pipe(two, "solve - --json --only second").keys("K"), "3");
    assert_eq!(pipe("4 5 6\n---\n1 1 1", "solve - --json --only stdin#2").keys("name K"), "stdin#2 3");
    assert_eq!(run("solve instances/m2-no.txt --json --only m2-no").keys("answer"), "no");
    pipe(two, "solve - --only third").exits(2).says("matches no instance");
}

#[test]
fn an_input_is_never_overwritten() {
    let scratch = Scratch::with(&[("in", "4 4 4 6 6 6")]);
    std::fs::hard_link(scratch.path().join("in"), scratch.path().join("link")).unwrap();
    for command in ["verify in --certificate", "solve in --dimacs", "solve in --proof", "explain in -o"] {
        for output in ["in", "./in", "link"] {
            scratch.run(&format!("{command} {output}")).exits(2).says("is an input");
        }
    }
    scratch.run("solve in --dimacs out --proof ./out").exits(2).says("the same file");
    assert_eq!(scratch.read("in"), "4 4 4 6 6 6");
}

#[test]
fn an_instance_in_an_input_folder_is_never_overwritten() {
    let scratch = Scratch::with(&[("suite/deep/a.txt", "4 5 6"), ("suite/report.xml", "<"), ("suite/a.v", "Qed.")]);
    scratch.run("verify suite --certificate suite/deep/a.txt").exits(2).says("is an input");
    scratch.run("verify suite").exits(0).says("holds on 1");
}

#[test]
fn a_read_only_file_is_never_overwritten() {
    let scratch = Scratch::with(&[("out", "before")]);
    let mut permissions = std::fs::metadata(scratch.path().join("out")).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(scratch.path().join("out"), permissions).unwrap();
    scratch.run("explain --sizes 4,5,6 -o out").exits(2).says("is read-only");
    assert_eq!(scratch.read("out"), "before");
}

#[test]
#[cfg(unix)]
fn a_file_that_only_others_may_write_is_never_replaced() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;

    const NOBODY: u32 = 65534;
    let scratch = Scratch::with(&[("out", "before")]);
    let set_mode =
        |name: &str, mode| std::fs::set_permissions(scratch.path().join(name), PermissionsExt::from_mode(mode));
    let mut addtree = Command::new(BINARY);
    if scratch.path().metadata().unwrap().uid() == 0 {
        // Root may write anything, so another user tries to replace root's file, with a copy of the program.
        succeeds(&scratch, &format!("cp {BINARY} addtree"));
        set_mode(".", 0o777).and(set_mode("out", 0o644)).unwrap();
        addtree = Command::new(scratch.path().join("addtree"));
        addtree.uid(NOBODY).gid(NOBODY);
    } else {
        // The file's group may write it, but its owner may not.
        set_mode("out", 0o464).unwrap();
    }
    let run = addtree.args(["tree", "--numbers", "1,2", "-o", "out"]).current_dir(scratch.path()).output().unwrap();
    assert_eq!((run.status.code(), scratch.read("out").as_str()), (Some(2), "before"));
    assert!(String::from_utf8_lossy(&run.stderr).contains("out: cannot be written"));
}

#[test]
fn a_failed_command_leaves_its_output_as_it_was() {
    let scratch = Scratch::with(&[("out", "before")]);
    scratch.run("explain --sizes 4,5 -o out").exits(2);
    scratch.run("verify --sizes 4,5,6 --max-triples 0 --certificate out").exits(3).says("no certificate is written");
    scratch.run("solve --sizes 4,5,6 --proof out").exits(0).says("no proof is written");
    scratch.run("explain --sizes 4,5,6 -o nowhere/out").exits(2).says("cannot be written");
    assert_eq!(scratch.read("out"), "before");
    scratch.run("explain --sizes 4,5,6 -o out").exits(0);
    assert!(scratch.read("out").starts_with("Why"));
    assert_eq!(std::fs::read_dir(scratch.path()).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for (arguments, code) in [
        ("generate yes -m 9 --bound 99 --count 99999999 --json", 0),
        ("completions zsh", 0),
        ("verify --sizes 4,5,6 -q", 141),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            Command::new(BINARY).args(arguments.split(' ')).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(code), Vec::new()));
    }
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let scratch = Scratch::with(&[]);
    std::fs::File::create(scratch.path().join("huge")).unwrap().set_len((1 << 30) + 1).unwrap();
    for command in ["tree huge", "verify huge", "check certificate huge"] {
        scratch.run(command).exits(2).says("limit of 1024 MiB");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_stream_is_added_to_and_never_replaced() {
    for (command, ending) in [
        ("explain --sizes 4,5,6 -o /dev/stdout >> log", "Why"),
        ("explain --sizes 4,5,6 -o /dev/stderr 2>> log", "Why"),
        ("explain --sizes 4,5,6 -o /dev/fd/3 3>> log", "Why"),
        ("explain --sizes 4,5,6 -o log >> log", "Why"),
        ("verify --sizes 4,5,6 --certificate /dev/stdout >> log", "\"answer\""),
    ] {
        let scratch = Scratch::with(&[("log", "before\n")]);
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("\"$0\" -q {command}"), BINARY]).current_dir(scratch.path());
        assert!(shell.status().unwrap().success());
        assert!(scratch.read("log").strip_prefix("before\n").is_some_and(|rest| rest.contains(ending)), "{command}");
    }
}

#[test]
#[cfg(unix)]
fn a_link_stays_and_its_target_is_written() {
    let scratch = Scratch::with(&[("deep/kept", "before")]);
    for (link, target) in [("first", "deep/second"), ("deep/second", "made"), ("loop", "loop"), ("lost", "no/where")] {
        std::os::unix::fs::symlink(target, scratch.path().join(link)).unwrap();
    }
    scratch.run("tree --numbers 1,2 --format expression -o first").exits(0);
    assert_eq!(scratch.read("deep/made"), "(1+2)\n");
    for output in ["loop", "lost", "deep/kept/"] {
        scratch.run(&format!("tree --numbers 1,2 -o {output}")).exits(2).says("cannot be written");
    }
    assert!(["first", "loop", "lost"].iter().all(|link| scratch.path().join(link).is_symlink()));
    assert_eq!(scratch.read("deep/kept"), "before");
}

#[test]
fn a_tree_is_written_in_the_format_that_the_ending_names() {
    let scratch = Scratch::with(&[("in", "1 2 3")]);
    for (output, mark) in [
        ("t.svg", "<svg"),
        ("T.SVG", "<svg"),
        ("t.dot", "graph"),
        ("t.tex", "tikz"),
        ("t.json", "\"cost\""),
        ("t", "cost"),
    ] {
        let written = scratch.run(&format!("tree in -o {output}")).exits(0);
        assert_eq!(written.out + &written.err, "");
        assert!(scratch.read(output).contains(mark) && !scratch.read(output).contains('\x1b'), "{output}");
    }
    scratch.run("tree in -o t.png").exits(0).says("t.png: is written as text");
    scratch.run("tree in -o in").exits(2).says("is an input");
}

#[test]
fn numbers_in_place_of_a_file_are_shown_their_flag() {
    for command in ["verify 4 5 6", "solve 4,5,6", "verify --sizes 4 5 6", "reduce --sizes 4, 5, 6"] {
        run(command).exits(2).says("write --sizes 4,5,6");
    }
    for command in ["tree 1 -2 3", "compare --numbers 1 -2 3"] {
        run(command).exits(2).says("write --numbers 1,-2,3");
    }
    assert_eq!(run("tree --numbers -1,500,2 --json").exits(0).keys("n sum"), "3 501");
    assert_eq!(run("compare --json --numbers 1,234").exits(0).keys("n sum"), "2 235");
    Scratch::with(&[("4", "4 5 6")]).run("verify 4").exits(0);
}

#[test]
fn the_limit_holds_after_unpacking() {
    use std::io::Read;
    let mut member = Vec::new();
    flate2::read::GzEncoder::new(&[b'\n'; 1 << 20][..], flate2::Compression::best()).read_to_end(&mut member).unwrap();
    pipe(member.repeat(1025), "tree -").exits(2).says("limit of 1024 MiB");
}
