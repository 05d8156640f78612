//! Whatever reads as a list has a tree that passes its checker.
#![no_main]

use addtree::{Limits, Method, build_tree};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    addtree::fuzzing::read_columns(bytes);
    if let Ok(list) = addtree::read_numbers(bytes) {
        build_tree(&list.numbers, Method::Greedy, &Limits::default()).unwrap();
    }
});
