//! A regression suite from Rust. Each function that `main` calls could be a `#[test]` in your own crate.

use std::error::Error;

use addtree::{Evidence, Kind, Limits, Standing, VerifyOptions, generate, judge, read_instances, verify};

/// In a test, `include_bytes!` would read these from a file.
const CASES: &[u8] = b"\
name: small-constants-will-do
expect: no
padding: 1K
slack: 1K
optimum: 182
K = 15
items: 4 4 4 6 6 6
---
name: needs-its-slack
expect: yes
slack: 1
lemma: fails
K = 15
items: 4 4 4 4 7 7
";

fn every_case_passes() -> Result<(), Box<dyn Error>> {
    for case in read_instances(CASES)? {
        let judgement = judge(&case, &VerifyOptions::default())?;
        // An open case is no pass, so compare with `Passed` and not with `Failed`.
        assert_eq!(judgement.standing, Standing::Passed, "{:?} {:?}", judgement.mismatches, judgement.unchecked);
        println!("{}: the lemma {}", case.name.unwrap_or_default(), judgement.verdict.lemma());
    }
    Ok(())
}

fn a_generated_no_costs_more_than_its_threshold() -> Result<(), Box<dyn Error>> {
    let mut options = VerifyOptions::default();
    options.evidence = Some(Evidence::Structural);
    let (m, bound, seed) = (2, 60, 7);
    for instance in generate(Kind::No, m, bound, seed, &Limits::default()).take(2) {
        let verdict = verify(&instance?, &options)?;
        let threshold = verdict.reduction().threshold();
        let at_least = verdict.optimum_at_least().ok_or("no lower bound")?;
        let at_most = verdict.optimum_at_most().ok_or("no tree")?;
        assert!(threshold < *at_least && at_least <= at_most);
        println!("\nThe threshold is {threshold}, and {at_least} ≤ C* ≤ {at_most}.");
        println!("{}", verdict.argument().ok_or("no short argument")?.join(" "));

        // This lower bound holds for any list of numbers, and knows nothing of the reduction.
        let best_bound = verdict.reduction().numbers().best_bound()?;
        assert!(best_bound <= at_most.clone().into());
        println!("Without the theorem, C* ≥ {best_bound}.");
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    every_case_passes()?;
    a_generated_no_costs_more_than_its_threshold()
}
