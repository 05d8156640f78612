//! What the first release made of some inputs, accepted and refused, is what is made of them now.
//!
//! Each line of `tests/pinned/readings.jsonl` has what is wanted, a flag with its value, the input, and one result
//! for each case or list in it. A result is null for a refusal, and otherwise as [`shown`] writes it.

use std::io::Cursor;

use clap::ValueEnum;
use itertools::Itertools;

use crate::import::{InputFormat, ReadOptions, Reading};
use crate::input::Case;
use crate::read;

fn options(flag: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    match flag.split_once(' ') {
        Some(("--column", column)) => options.column = Some(column.into()),
        Some(("--bound", bound)) => options.bound = Some(bound.parse().unwrap()),
        Some((_, format)) => options.formats.push(InputFormat::from_str(format, false).unwrap()),
        None => {}
    }
    options
}

fn case(case: &Case) -> String {
    let entries = [
        case.name.as_ref().map(|name| format!("name: {name}")),
        case.expected.map(|answer| format!("expect: {answer}")),
        case.expected_optimum.as_ref().map(|optimum| format!("optimum: {optimum}")),
        case.expected_lemma.map(|lemma| format!("lemma: {lemma}")),
        case.constants.padding.as_ref().map(|padding| format!("padding: {padding}")),
        case.constants.slack.as_ref().map(|slack| format!("slack: {slack}")),
    ];
    let numbers = [case.instance.given_items().join(" "), format!("K = {}", case.instance.given_bound())];
    numbers.into_iter().chain(entries.into_iter().flatten()).join("; ")
}

/// The values, and whether there was a notice. The wording of notices and errors is free to change.
fn shown<T>(read: Reading<T>, values: impl Fn(&T) -> String) -> String {
    values(&read.value) + if read.notices.is_empty() { "" } else { "; notice" }
}

#[test]
fn pinned_inputs_are_read_as_the_release_read_them() {
    for line in include_str!("../../../tests/pinned/readings.jsonl").lines() {
        let (wanted, flag, input, pinned): (&str, &str, String, Vec<Option<String>>) =
            serde_json::from_str(line).unwrap();
        let results = if wanted == "list" {
            let list = read::list(Cursor::new(&input), &options(flag));
            vec![list.ok().map(|list| shown(list, |numbers| numbers.iter().join(" ")))]
        } else {
            read::cases(input.as_bytes(), &options(flag))
                .into_iter()
                .map(|read| Some(shown(read.ok()?, case)))
                .collect()
        };
        assert_eq!(results, pinned, "{line}");
    }
}
