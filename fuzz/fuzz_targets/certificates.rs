//! No certificate is accepted for the wrong answer.
#![no_main]

use addtree::{Engine, Limits, check_certificate, solve};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(certified) = check_certificate(text, &Limits::default()) {
        let decision = solve(certified.reduction.instance(), Engine::Auto, &Limits::default()).unwrap();
        assert_eq!(certified.answer, decision.answer());
    }
});
