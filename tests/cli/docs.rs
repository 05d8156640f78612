//! Runs the commands that the docs and `--help` show.
//!
//! In a `console` block, `$` begins a command and `>` continues it. What follows is its output, with a
//! last line `[exit N]` unless it exits with 0. Blocks marked `console tools` need outside programs.
//! With `UPDATE_DOCS=1` the outputs are rewritten and not compared.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::*;

/// The README runs the program through cargo, which here would only build it again.
const PRELUDE: &str = "exec 2>&1; cargo() { shift 2; addtree \"$@\"; }";

fn workspace() -> Scratch {
    let scratch = Scratch::with(&[]);
    for folder in ["instances", "examples"] {
        std::os::unix::fs::symlink(project(folder), scratch.path().join(folder)).unwrap();
    }
    scratch
}

fn shell(scratch: &Scratch, command: &str) -> String {
    let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let output = Command::new("sh")
        .args(["-c", &format!("{PRELUDE}\n{command}")])
        .env("PATH", path)
        .current_dir(scratch.path())
        .output()
        .unwrap();
    let exit = output.status.code().filter(|&code| code != 0).map(|code| format!("[exit {code}]\n"));
    String::from_utf8(output.stdout).unwrap() + &exit.unwrap_or_default()
}

/// The page with fresh output in each block that opens with `fence`.
fn replayed(page: &str, fence: &str) -> String {
    let (scratch, mut fresh) = (workspace(), String::new());
    let (mut lines, mut inside) = (page.lines().peekable(), false);
    while let Some(line) = lines.next() {
        if let Some(command) = line.strip_prefix("$ ").filter(|_| inside) {
            let typed: Vec<&str> = [command]
                .into_iter()
                .chain(std::iter::from_fn(|| Some(&lines.next_if(|line| line.starts_with("> "))?[2..])))
                .collect();
            fresh += &format!("$ {}\n{}", typed.join("\n> "), shell(&scratch, &typed.join("\n")));
        } else if !inside || line == "```" {
            inside = line == fence;
            fresh += &format!("{line}\n");
        }
    }
    fresh
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|ending| ending == "md")).chain([project("README.md")]).collect()
}

fn assert_current(path: &Path, fresh: &str) {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(path, fresh).unwrap();
    }
    let written = fs::read_to_string(path).unwrap();
    let difference = written.lines().zip(fresh.lines()).find(|(written, fresh)| written != fresh);
    assert!(written == fresh, "{} is out of date: {difference:?}", path.display());
}

#[test]
fn the_docs_show_real_output() {
    pages().iter().for_each(|path| assert_current(path, &replayed(&fs::read_to_string(path).unwrap(), "```console")));
}

#[test]
#[ignore = "needs cadical, parallel and jq"]
fn the_docs_show_real_output_of_outside_tools() {
    pages()
        .iter()
        .for_each(|path| assert_current(path, &replayed(&fs::read_to_string(path).unwrap(), "```console tools")));
}

#[test]
fn the_picture_of_a_tree_is_what_the_program_draws() {
    let command = "addtree reduce instances/m2-no.txt --format numbers | addtree tree - --method optimal --format svg";
    assert_current(&project("docs/tree.svg"), &shell(&workspace(), command));
}

#[test]
fn every_command_has_examples_that_work() {
    let (scratch, mut pending) = (Scratch::with(&[]), vec![String::new()]);
    while let Some(command) = pending.pop() {
        let help = run(&format!("{command}--help")).exits(0).out;
        let section = |title: &str| {
            help.lines()
                .skip_while(|line| *line != title)
                .skip(1)
                .take_while(|line| !line.is_empty())
                .collect::<Vec<_>>()
        };
        let subcommands = section("Commands:").into_iter().filter_map(|line| line[2..].split(' ').next());
        pending.extend(subcommands.filter(|name| !["", "help"].contains(name)).map(|name| format!("{command}{name} ")));
        assert!(!section("Examples:").is_empty(), "{command}has no example");
        for example in section("Examples:") {
            let output = shell(&scratch, example);
            assert!(
                example.contains(&format!("addtree {command}"))
                    && !output.contains("[exit")
                    && !output.contains("error:"),
                "{example}: {output}"
            );
        }
    }
}
