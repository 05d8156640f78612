//! Whatever reads as a list has a tree that passes its checker.
#![no_main]

use addtree::{Limits, Method, build_tree};

/// Version 1.0, and the start of a header of 64.
const ARRAY_START: &[u8] = b"\x93NUMPY\x01\x00\x40\x00{'fortran_order':True,'shape':(2,";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    addtree::fuzzing::read_columns(bytes);
    addtree::fuzzing::read_formats(bytes);
    // The start of an array file is too long to be found by chance.
    addtree::fuzzing::read_columns(&[ARRAY_START, bytes].concat());
    if let Ok(list) = addtree::read_numbers(bytes) {
        build_tree(&list.numbers, Method::Greedy, &Limits::default()).unwrap();
    }
});
