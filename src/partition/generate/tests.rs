use super::*;
use crate::{Engine, solve};

fn generated(kind: Kind, m: usize, bound: &str) -> Result<Instance, GenerateError> {
    Generator::new(kind, m, bound.parse().unwrap(), 7).next(Budget::default())
}

#[test]
fn instances_have_their_size_and_their_answer() {
    for (m, bound) in [
        (2, "41"),
        (3, "101"),
        (4, "1000001"),
        (6, "61"),
        (9, "101"),
        (30, "301"),
        (5, "100000000000000000000000000000000000000001"),
    ] {
        for kind in [Kind::Yes, Kind::No, Kind::Parity] {
            let instance = generated(kind, m, bound).unwrap();
            assert!(instance.is_as_given() && instance.m() == m && instance.bound().to_string() == bound);
            let answer = solve(&instance, Engine::Auto, &Limits::default()).unwrap().answer();
            assert_eq!(answer, if kind == Kind::Yes { Answer::Yes } else { Answer::No });
            if kind == Kind::Parity {
                assert_eq!(instance.items().iter().filter(|item| item.is_odd()).count(), m - 2);
            }
        }
    }
}

#[test]
fn a_no_has_every_item_in_a_triple_from_m_3_on() {
    for (m, bound) in [(3, "30"), (3, "1000000"), (4, "100"), (8, "1000"), (12, "15"), (40, "1000"), (40, "999999999")]
    {
        let instance = generated(Kind::No, m, bound).unwrap();
        assert!(
            by_isolation(&Candidates::new(&instance, Budget::default()).unwrap()).is_none(),
            "m = {m}, K = {bound}"
        );
    }
}

#[test]
fn impossible_parameters_end_in_an_error() {
    for (kind, m, bound) in
        [(Kind::Yes, 2, "8"), (Kind::No, 1, "99"), (Kind::No, 4, "12"), (Kind::Parity, 4, "100"), (Kind::No, 2, "14")]
    {
        assert!(matches!(generated(kind, m, bound), Err(GenerateError::Impossible(_))), "{kind:?} {m} {bound}");
    }
}

#[test]
fn the_time_limit_stops_every_kind() {
    let spent = crate::testing::expired();
    for kind in [Kind::Yes, Kind::No, Kind::Parity] {
        let stopped = Generator::new(kind, 1000, 1001.into(), 7).next(spent);
        assert!(matches!(stopped, Err(GenerateError::Limit(Limit::Time))), "{kind:?}");
    }
}

/// Each figure is the sum of position times item, in what version 0.1.0 wrote.
#[test]
fn a_seed_gives_the_instances_that_it_gave_in_the_first_release() {
    for (kind, m, bound, figure) in [
        (Kind::Yes, 5, "100", 4071u128),
        (Kind::Yes, 3, "1000000000000000000000000000000", 14420236219523653814710837742473),
        (Kind::No, 4, "100", 2577),
        (Kind::No, 12, "1000", 219976),
        (Kind::No, 40, "999999999", 2422965615955),
        (Kind::Parity, 4, "101", 2604),
        (Kind::Parity, 30, "301", 409069),
    ] {
        let instance = generated(kind, m, bound).unwrap();
        let sum: BigInt = instance.items().iter().zip(1u32..).map(|(item, position)| item * position).sum();
        assert_eq!(sum, figure.into(), "{kind:?} {m} {bound}");
    }
}

#[test]
fn a_program_gets_the_instances_that_the_command_writes() {
    let limits = Limits::default();
    let drawn: Vec<Instance> = generate(Kind::Yes, 3, 60, 7, &limits).take(2).map(Result::unwrap).collect();
    assert_eq!(drawn[0].items(), generated(Kind::Yes, 3, "60").unwrap().items());
    assert_ne!(drawn[0].items(), drawn[1].items());
    assert!(matches!(generate(Kind::Yes, 0, 60, 7, &limits).next(), Some(Err(GenerateError::Impossible(_)))));
}
