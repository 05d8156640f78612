//! The readers behind `check triples` and `check tree`.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| addtree::fuzzing::mark_answers(text));
