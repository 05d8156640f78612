//! Shares the time among the engines, so that none starves another.
//!
//! The cheap refutations run once. Then the engines take turns, in slices that double. Most instances
//! fall in the first few. After that SAT, the only complete engine, gets a thread of its own, or with a
//! single thread a turn like the others. Which engine wins may vary from run to run; the answer cannot.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::choice::positioned;
use super::pack::{Beam, LocalSearch};
use super::refute::{self, Refuter};
use super::{Finder, Found, sat};
use crate::budget::{Budget, Halt, Limit};
use crate::kernel::partition::{Candidates, Finding, Instance, Refutation};

const FIRST_SLICE: Duration = Duration::from_millis(2);
/// Local search takes about this long for each triple that it places, so a shorter turn cannot succeed.
const PLACING: Duration = Duration::from_micros(10);
/// The rounds that run before the engines that are slow to start join in.
const OPENING_ROUNDS: u32 = 3;
/// Without SAT nothing need ever finish. So where it runs out of memory and no time limit is set, the
/// others get about this long.
const LAST_CHANCE: Duration = Duration::from_secs(30);
/// Building and loading the formula takes about this long for each candidate triple and copy of a value.
const NANOS_PER_TRIPLE_ITEM: u64 = 2000;

struct Heuristics<'a> {
    candidates: &'a Candidates<'a>,
    search: LocalSearch<'a>,
    refuter: Option<Refuter<'a>>,
    beam: Option<Beam>,
}

impl Heuristics<'_> {
    fn round(&mut self, round: u32, budget: Budget<'_>) -> Result<Option<Found>, Halt> {
        budget.check()?;
        let found =
            |finder, chosen| Ok(Some(Found { finder, finding: Finding::Yes(positioned(self.candidates, chosen)?) }));
        let shortest = PLACING * self.candidates.instance().m() as u32;
        if let Ok(chosen) = self.search.run(budget.slice(slice(round).max(shortest))) {
            return found(Finder::LocalSearch, chosen);
        }
        match self.refuter.as_mut().map(|refuter| refuter.run(budget.slice(slice(round)))) {
            Some(Ok(Some(found))) => return Ok(Some(found)),
            Some(Ok(None)) => self.refuter = None,
            Some(Err(Halt::Defect(defect))) => return Err(defect.into()),
            Some(Err(Halt::Limit(_))) | None => {}
        }
        if round == OPENING_ROUNDS {
            self.beam = Beam::new(self.candidates, budget);
        }
        // Where the beam applies and the opening failed, it is by far the likeliest to succeed.
        match self.beam.as_mut().map(|beam| beam.run(budget.slice(slice(round + 2)))) {
            Some(Ok(Some(chosen))) => return found(Finder::Beam, chosen),
            Some(Ok(None)) => self.beam = None,
            Some(Err(_)) | None => {}
        }
        Ok(None)
    }

    /// Plays rounds, with `between` after each, until one of them decides or the budget ends.
    fn play(
        &mut self,
        budget: Budget<'_>,
        between: impl Fn(u32) -> Result<Option<Found>, Halt>,
    ) -> Result<Found, Halt> {
        let mut round = OPENING_ROUNDS;
        loop {
            if let Some(decision) = self.round(round, budget)? {
                return Ok(decision);
            }
            if let Some(decision) = between(round)? {
                return Ok(decision);
            }
            round += 1;
        }
    }
}

fn slice(round: u32) -> Duration {
    FIRST_SLICE * (1 << round.min(30))
}

pub(super) fn race(instance: &Instance, budget: Budget<'_>) -> Result<Found, Halt> {
    let candidates = &Candidates::new(instance, budget)?;
    if let Some(counting) = refute::cheap(candidates) {
        return Ok(Found { finder: Finder::Counting, finding: Finding::No(Refutation::Counting(counting)) });
    }
    let mut heuristics = Heuristics {
        candidates,
        search: LocalSearch::new(candidates),
        refuter: Some(Refuter::new(candidates)),
        beam: None,
    };
    for round in 0..OPENING_ROUNDS {
        if let Some(decision) = heuristics.round(round, budget)? {
            return Ok(decision);
        }
    }
    // SAT waits for about as long as its formula takes to build, so that it spends no memory on a large
    // instance that the others are about to settle.
    let patience = Duration::from_nanos(
        NANOS_PER_TRIPLE_ITEM
            * candidates.triples().len() as u64
            * (candidates.instance().items().len() / candidates.values().len()) as u64,
    );
    if rayon::current_num_threads() == 1 {
        return heuristics.play(budget, |round| match slice(round) < patience {
            true => Ok(None),
            false => match sat::run(candidates, budget.slice(slice(round + 1))) {
                Err(Halt::Limit(Limit::Time)) => Ok(None),
                Err(Halt::Limit(_)) if budget.remaining().is_some() || slice(round) < LAST_CHANCE => Ok(None),
                decided => decided.map(Some),
            },
        });
    }
    let over = AtomicBool::new(false);
    let budget = budget.cancelled_by(&over);
    std::thread::scope(|scope| {
        let sat = scope.spawn(|| {
            std::thread::park_timeout(patience);
            let decided = sat::run(candidates, budget);
            if matches!(decided, Err(Halt::Limit(Limit::Memory(_)))) {
                std::thread::park_timeout(budget.remaining().unwrap_or(LAST_CHANCE));
            }
            over.store(true, Ordering::Relaxed);
            decided
        });
        let decided = heuristics.play(budget, |_| Ok(None));
        over.store(true, Ordering::Relaxed);
        sat.thread().unpark();
        match (decided, sat.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))) {
            (Err(Halt::Limit(_)), by_sat) | (_, by_sat @ Err(Halt::Defect(_))) => by_sat,
            (decided, _) => decided,
        }
    })
}

#[cfg(test)]
mod tests {
    use crate::partition::{Finder, Generator, Kind};
    use crate::{Answer, Engine, Instance, Limits, solve};

    fn decide(threads: usize, instance: &Instance) -> (Answer, Option<&'static str>) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let decision = pool.install(|| solve(instance, Engine::Auto, &Limits::default())).unwrap();
        (decision.answer(), decision.finder().map(Finder::name))
    }

    #[test]
    fn sat_gets_its_turn_where_no_count_refutes() {
        let instance = crate::testing::instance(crate::testing::NO_COUNT_REFUTES);
        for threads in [1, 2] {
            assert_eq!(decide(threads, &instance), (Answer::No, Some("sat")));
        }
    }

    #[test]
    fn planted_instances_with_few_triples_are_solved() {
        let instance = Generator::new(Kind::Yes, 60, 6000.into(), 1).next(Default::default()).unwrap();
        for threads in [1, 2] {
            assert_eq!(decide(threads, &instance).0, Answer::Yes);
        }
    }
}
