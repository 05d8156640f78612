use std::time::Duration;

use proptest::prelude::*;

use super::*;
use crate::kernel::partition::Answer;
use crate::partition::{Finder, Generator, Kind};
use crate::testing::{NO_COUNT_REFUTES, brute_force, instance, instances, seeded};
use crate::{BigInt, Limits};

const NAMED: [Engine; 8] = [
    Engine::Sat,
    Engine::Counting,
    Engine::Lp,
    Engine::Modular,
    Engine::Cases,
    Engine::Funnel,
    Engine::LocalSearch,
    Engine::Beam,
];

fn generated(kind: Kind, m: usize, bound: impl Into<BigInt>) -> Instance {
    Generator::new(kind, m, bound.into(), 1).next(Budget::default()).unwrap()
}

fn outcome(result: Result<Found, Halt>) -> Result<(Answer, Engine), Limit> {
    match result {
        Ok(Found { finder: Finder::Ours(engine), finding }) => Ok((finding.answer(), engine)),
        Err(Halt::Limit(limit)) => Err(limit),
        other => panic!("{other:?}"),
    }
}

fn decide(instance: &Instance, limits: Limits) -> Result<(Answer, Engine), Limit> {
    outcome(run(instance, Engine::Auto, Budget::start(&limits)))
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// SAT in turns with an engine that cannot settle a no.
fn by_sat(instance: &Instance, limits: Limits) -> Result<(Answer, Engine), Limit> {
    let candidates = &Candidates::new(instance, Budget::default()).unwrap();
    let players = [Engine::Lp, Engine::Sat].map(|engine| Player::waiting(engine, candidates, 0));
    outcome(in_turns(players.into(), candidates, Budget::start(&limits)))
}

#[test]
fn sat_gets_its_turn() {
    assert_eq!(by_sat(&instance(NO_COUNT_REFUTES), Limits::default()), Ok((Answer::No, Engine::Sat)));
}

#[test]
fn where_sat_outgrows_the_memory_that_limit_is_named() {
    let limits = Limits { max_memory_mib: 0, ..Limits::default() };
    assert_eq!(by_sat(&instance(NO_COUNT_REFUTES), limits), Err(Limit::Memory("SAT formula")));
    assert_eq!(decide(&instance(NO_COUNT_REFUTES), limits), Err(Limit::Memory("SAT formula")));
    let timed = Limits { timeout: Some(Duration::from_secs(1)), ..limits };
    assert_eq!(decide(&instance(NO_COUNT_REFUTES), timed), Err(Limit::Memory("SAT formula")));
}

#[test]
fn a_small_count_is_found_under_any_memory_limit() {
    let disguised = Instance::from_items(generated(Kind::Parity, 30, 301).items().iter().map(|item| item * 420));
    let limits = Limits { max_memory_mib: 0, ..Limits::default() };
    assert_eq!(decide(&disguised.unwrap(), limits), Ok((Answer::No, Engine::Lp)));
}

#[test]
fn planted_instances_from_dense_to_sparse_and_wide_get_the_same_triples_on_any_threads() {
    for (m, bound) in [(200, "30"), (60, "6000"), (40, "100000"), (300, "1000000000"), (20, &"9".repeat(50))] {
        let instance = generated(Kind::Yes, m, bound.parse::<BigInt>().unwrap());
        let found = |threads| on_threads(threads, || run(&instance, Engine::Auto, Budget::default()).unwrap());
        let (on_one, on_three) = (found(1), found(3));
        assert_eq!(on_one.finding.answer(), Answer::Yes, "m = {m}, K = {bound}");
        assert_eq!(format!("{on_one:?}"), format!("{on_three:?}"));
    }
}

#[test]
fn the_limit_on_triples_does_not_stop_the_funnel() {
    let limits = Limits { max_triples: 0, timeout: Some(Duration::from_secs(600)), ..Limits::default() };
    assert_eq!(decide(&generated(Kind::Yes, 500, 40_000), limits), Ok((Answer::Yes, Engine::Funnel)));
}

#[test]
fn a_no_instance_whose_triples_are_not_listed_ends_by_itself_and_names_that_limit() {
    for instance in [instance(NO_COUNT_REFUTES), generated(Kind::Parity, 30, 301)] {
        assert_eq!(decide(&instance, Limits { max_triples: 5, ..Limits::default() }), Err(Limit::Triples(5)));
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn each_engine_alone_is_right_or_gives_up(instance in instances(5)) {
        let answer = if brute_force(&instance) { Answer::Yes } else { Answer::No };
        // A packer takes long to give up on a no.
        for engine in NAMED.into_iter().filter(|engine| answer == Answer::Yes || !engine.is_packer()) {
            match outcome(run(&instance, engine, Budget::default())) {
                Err(Limit::GaveUp { engine: name, .. }) => prop_assert_eq!(name, engine.name()),
                outcome => prop_assert_eq!(outcome, Ok((answer, engine))),
            }
        }
    }

    #[test]
    fn the_winner_finds_what_it_finds_alone(instance in instances(12)) {
        let among_all = run(&instance, Engine::Auto, Budget::default()).unwrap();
        let winner = NAMED.into_iter().find(|&engine| Finder::Ours(engine) == among_all.finder).unwrap();
        prop_assert_eq!(format!("{among_all:?}"), format!("{:?}", run(&instance, winner, Budget::default()).unwrap()));
    }

    #[cfg(feature = "cli")]
    #[test]
    fn every_small_no_has_an_analysis_and_no_yes_has(instance in instances(5)) {
        prop_assert_eq!(any_analysis(&instance, Budget::default()).is_none(), brute_force(&instance));
    }
}
