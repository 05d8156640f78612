//! Runs the binary.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_addtree");

pub(crate) const AWKWARD_NAME: &str = "a_b & c% #1 {x} $y ^~ <b> \"q\" \\N \\input é 中";

pub(crate) fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub(crate) struct Run {
    pub(crate) code: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Run {
    #[track_caller]
    pub(crate) fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.out, self.err);
        self
    }

    /// Either stream may say it, and line breaks do not count.
    #[track_caller]
    pub(crate) fn says(self, text: &str) -> Self {
        let said = format!("{} {}", self.out, self.err).split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(said.contains(text), "{text:?} is not in {said:?}");
        self
    }

    pub(crate) fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// These keys of the first line, as one string.
    #[track_caller]
    pub(crate) fn keys(&self, keys: &str) -> String {
        let line = self.lines().into_iter().next().unwrap_or_else(|| panic!("no result: {}", self.err));
        let plain = |key| line.get(key).map(|value| value.as_str().map_or(value.to_string(), String::from)).unwrap();
        keys.split(' ').map(plain).collect::<Vec<_>>().join(" ")
    }
}

pub(crate) fn run_in(folder: &Path, arguments: &[&str], stdin: impl Into<Vec<u8>>) -> Run {
    let mut addtree = Command::new(BINARY);
    addtree.current_dir(folder).args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = addtree.spawn().unwrap();
    let (mut input, bytes) = (child.stdin.take().unwrap(), stdin.into());
    // A thread writes the input, so that a long input and a long output cannot block each other.
    std::thread::spawn(move || input.write_all(&bytes));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

/// Runs in the project's folder, with arguments that spaces separate.
pub(crate) fn pipe(stdin: impl Into<Vec<u8>>, arguments: &str) -> Run {
    run_in(&project(""), &arguments.split(' ').collect::<Vec<_>>(), stdin)
}

pub(crate) fn run(arguments: &str) -> Run {
    pipe("", arguments)
}

/// A temporary folder to run in.
pub(crate) struct Scratch(tempfile::TempDir);

impl Scratch {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let scratch = Scratch(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| scratch.write(name, text));
        scratch
    }

    pub(crate) fn path(&self) -> &Path {
        self.0.path()
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub(crate) fn run(&self, arguments: &str) -> Run {
        run_in(self.path(), &arguments.split(' ').collect::<Vec<_>>(), "")
    }
}

pub(crate) fn tool(scratch: &Scratch, command: &str) -> (Option<i32>, String) {
    let mut words = command.split(' ');
    let output = Command::new(words.next().unwrap()).args(words).current_dir(scratch.path()).output().expect(command);
    (output.status.code(), String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into())
}

#[track_caller]
pub(crate) fn succeeds(scratch: &Scratch, command: &str) -> String {
    let (code, output) = tool(scratch, command);
    assert_eq!(code, Some(0), "{command}: {output}");
    output
}

/// The crafted instances that SAT decides quickly, and one whose proof needs clause learning.
pub(crate) fn quick_for_sat() -> Vec<String> {
    let files = std::fs::read_dir(project("instances")).unwrap().map(|entry| entry.unwrap().path());
    let quick = files.filter(|path| path.is_file() && !path.ends_with("m30-parity.txt"));
    quick
        .map(|path| std::fs::read_to_string(path).unwrap())
        .chain([run("generate parity -m 16 --bound 151").out])
        .collect()
}
