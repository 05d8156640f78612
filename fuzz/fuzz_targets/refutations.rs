//! No checker accepts a refutation of a yes instance, or a model of a no.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| addtree::fuzzing::check_refutations(bytes));
