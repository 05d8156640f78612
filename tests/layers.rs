//! Imports run one way, the kernel stands alone, and the two sides of the lemma meet only in the comparison.

use std::path::PathBuf;

/// From the bottom up, each with what it may use besides `budget` and itself.
const LAYERS: [(&str, &[&str]); 12] = [
    ("number", &[]),
    ("kernel", &["number"]),
    ("partition", &["number", "kernel"]),
    ("tree", &["number", "kernel"]),
    ("reduction", &["number", "kernel", "partition", "tree"]),
    ("input", &["number", "kernel"]),
    ("import", &["number", "kernel", "input"]),
    ("read", &["number", "input", "import"]),
    ("verify", &["number", "kernel", "partition", "tree", "reduction", "input"]),
    ("render", &["number", "kernel", "partition", "tree", "reduction", "verify"]),
    ("teach", &["number", "kernel", "partition", "tree", "reduction", "verify", "input", "import", "render"]),
    (
        "cli",
        &["number", "kernel", "partition", "tree", "reduction", "verify", "input", "import", "read", "render", "teach"],
    ),
];

/// The code of each file under a folder of `src`, without its comments and its tests.
fn code_under(folder: &str) -> Vec<(PathBuf, String)> {
    let entries = walkdir::WalkDir::new(format!("{}/src/{folder}", env!("CARGO_MANIFEST_DIR"))).into_iter();
    let files = entries.map(|entry| entry.unwrap().into_path());
    let is_test = |path: &PathBuf| path.ends_with("tests.rs") || path.parent().unwrap().ends_with("tests");
    let code = |path: PathBuf| {
        let text = std::fs::read_to_string(&path).unwrap();
        let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        (path, lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"))
    };
    files.filter(|path| path.extension().is_some_and(|ending| ending == "rs") && !is_test(path)).map(code).collect()
}

/// The word that follows each `prefix`; empty where a brace follows.
fn words_after<'a>(code: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    code.split(prefix).skip(1).map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap())
}

#[track_caller]
fn assert_only(folder: &str, prefix: &str, allowed: &[&str]) {
    let files = code_under(folder);
    assert!(!files.is_empty(), "{folder} has no code");
    for (path, code) in files {
        for word in words_after(&code, prefix) {
            assert!(allowed.contains(&word), "{} uses {prefix}{word}", path.display());
        }
    }
}

#[test]
fn each_module_uses_only_those_below_it() {
    for (module, below) in LAYERS {
        assert_only(module, "crate::", &[below, &["budget", module]].concat());
    }
}

#[test]
fn the_kernel_holds_no_finder_thread_or_file() {
    assert_only("kernel", "\nuse ", &["crate", "super", "std", "itertools", "num_bigint", "num_integer", "num_traits"]);
    assert_only("kernel", "std::", &["cmp", "collections", "fmt", "iter", "mem", "ops", "str", "sync"]);
    for (path, code) in code_under("kernel") {
        for word in ["rayon", "Mutex", "atomic", "rand::", "varisat", "unsafe", "f64"] {
            assert!(!code.contains(word), "{} has {word}", path.display());
        }
    }
}

#[test]
fn only_the_command_line_opens_files_starts_programs_or_prints() {
    for (module, _) in LAYERS.into_iter().filter(|(module, _)| *module != "cli") {
        for (path, code) in code_under(module) {
            for word in ["fs::", "File::", "process::", "println!", "stdout()", "stderr()"] {
                assert!(!code.contains(word), "{} has {word}", path.display());
            }
        }
    }
}

#[test]
fn trees_and_partitions_know_nothing_of_each_other() {
    assert_only("tree", "crate::kernel::", &["tree"]);
    assert_only("partition", "crate::kernel::", &["partition"]);
    for side in ["kernel/tree", "kernel/partition"] {
        assert_only(side, "crate::", &["budget", "number"]);
        assert_only(side, "super::super", &[]);
    }
}
