//! Whatever reads as an instance is a valid one.
#![no_main]

use addtree::BigInt;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    addtree::fuzzing::read_strictly(bytes);
    for case in addtree::read_instances(bytes).unwrap_or_default() {
        let (items, bound) = (case.instance.items(), case.instance.bound());
        assert_eq!(items.iter().sum::<BigInt>(), bound * case.instance.m());
        assert!(items.iter().all(|item| item * 4 > *bound && item * 2 < *bound));
    }
});
