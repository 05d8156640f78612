use super::*;
use crate::kernel::partition::Answer;
use crate::partition::{Generator, Kind};
use crate::testing::{NO_COUNT_REFUTES, instance};
use crate::{BigInt, Limits};

fn generated(kind: Kind, m: usize, bound: impl Into<BigInt>) -> Instance {
    Generator::new(kind, m, bound.into(), 1).next(Budget::default()).unwrap()
}

fn outcome(result: Result<Found, Halt>) -> Result<(Answer, Finder), Limit> {
    match result {
        Ok(found) => Ok((found.finding.answer(), found.finder)),
        Err(Halt::Limit(limit)) => Err(limit),
        Err(Halt::Defect(defect)) => panic!("{defect}"),
    }
}

fn decide(instance: &Instance, limits: Limits) -> Result<(Answer, Finder), Limit> {
    outcome(race(instance, Budget::start(&limits)))
}

/// SAT with both of its schedules, beside engines that cannot settle a no.
fn by_sat(instance: &Instance, limits: Limits) -> [Result<(Answer, Finder), Limit>; 2] {
    let candidates = &Candidates::new(instance, Budget::default()).unwrap();
    let turns = || Turns { candidates, funnel: Funnel::new(instance), search: None, refuter: None, beam: None };
    let in_turn = in_turn_with_sat(&mut turns(), Duration::ZERO, Budget::start(&limits));
    [in_turn, beside_sat(&mut turns(), Duration::ZERO, Budget::start(&limits)).unwrap()].map(outcome)
}

#[test]
fn sat_gets_its_turn_with_or_without_a_thread() {
    assert_eq!(by_sat(&instance(NO_COUNT_REFUTES), Limits::default()), [const { Ok((Answer::No, Finder::Sat)) }; 2]);
}

#[test]
fn where_sat_outgrows_the_memory_that_limit_is_named() {
    let limits = Limits { max_memory_mib: 0, timeout: Some(Duration::from_secs(1)), ..Limits::default() };
    assert_eq!(by_sat(&instance(NO_COUNT_REFUTES), limits), [const { Err(Limit::Memory("SAT formula")) }; 2]);
}

#[test]
fn planted_instances_are_solved_from_dense_to_sparse_and_wide() {
    for (m, bound) in [(200, "30"), (60, "6000"), (40, "100000"), (300, "1000000000"), (20, &"9".repeat(50))] {
        let instance = generated(Kind::Yes, m, bound.parse::<BigInt>().unwrap());
        for threads in [1, 2] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let answer = pool.install(|| decide(&instance, Limits::default())).unwrap().0;
            assert_eq!(answer, Answer::Yes, "m = {m}, K = {bound}");
        }
    }
}

#[test]
fn the_limit_on_triples_does_not_stop_the_funnel() {
    let limits = Limits { max_triples: 0, timeout: Some(Duration::from_secs(600)), ..Limits::default() };
    assert_eq!(decide(&generated(Kind::Yes, 500, 40_000), limits), Ok((Answer::Yes, Finder::Funnel)));
}

#[test]
fn a_no_instance_whose_triples_are_not_listed_ends_by_itself_and_names_that_limit() {
    for instance in [instance(NO_COUNT_REFUTES), generated(Kind::Parity, 30, 301)] {
        assert_eq!(decide(&instance, Limits { max_triples: 5, ..Limits::default() }), Err(Limit::Triples(5)));
    }
}
