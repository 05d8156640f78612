//! Shares the time among the engines, so that none starves another.
//!
//! The funnel opens, since it needs no list of triples. Then the candidates are listed, the cheap
//! refutations run once, and the engines take turns in slices that double. Most instances fall in the
//! first few. After that SAT gets a thread of its own, or with a single thread a turn like the others.
//! Which engine wins may vary from run to run; the answer cannot.

#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::choice::positioned;
use super::pack::{Beam, Funnel, LocalSearch};
use super::refute::{self, Refuter};
use super::{Finder, Found, sat};
use crate::budget::{Budget, Halt, Limit};
use crate::kernel::partition::{Candidates, Finding, Instance, Partition, Refutation};

const FIRST_SLICE: Duration = Duration::from_micros(500);
/// The slices in a round for a finder of partitions that suits the instance, and for each of the others.
const FAVOURITE_SHARE: u32 = 6;
const OTHER_SHARE: u32 = 1;
/// Most refutations come early if at all, so the refuter's share falls after its first two seconds.
const REFUTER_SHARES: (u32, u32) = (8, 2);
const EARLY_ROUNDS: u32 = 9;
/// With one thread, SAT's slices in a round.
const SAT_SHARE: u32 = 8;
/// With so few candidates that they must repeat, local search gains by not telling copies apart.
const FEW: usize = 256;
/// The beam does well with about this many candidates for each triple of a partition. With fewer, local search does.
const BEAM_RANGE: (usize, usize) = (4, 14);
/// The funnel and local search take about this long for each triple that they place, so a shorter turn cannot succeed.
const PLACING: Duration = Duration::from_micros(10);
/// The refuters and SAT cost more than this many look-ups for each candidate, so the funnel gets those first.
const HEAD_START: u64 = 40;
/// The rounds that run before the engines that are slow to start join in.
const OPENING_ROUNDS: u32 = 3;
/// Without SAT nothing need ever finish. So where it runs out of memory and no time limit is set, the
/// others get about this long.
const LAST_CHANCE: Duration = Duration::from_secs(30);
/// Without the candidates only the funnel is left. It gets this long for each triple, up to [`LAST_CHANCE`].
const ALONE_PER_TRIPLE: Duration = Duration::from_millis(10);
/// Building and loading the formula takes about this long for each candidate triple and copy of a value.
const NANOS_PER_TRIPLE_ITEM: u64 = 2000;

pub(super) fn race(instance: &Instance, budget: Budget<'_>) -> Result<Found, Halt> {
    let mut funnel = Funnel::new(instance);
    if let Some(funnel) = &mut funnel
        && let Some(partition) = funnel.run(opening_lookups(instance.m(), funnel.distinct_values()), budget)?
    {
        return Ok(yes(Finder::Funnel, partition));
    }
    let candidates = &match Candidates::new(instance, budget) {
        Ok(candidates) => candidates,
        Err(limit) => return alone(funnel.ok_or(limit.clone())?, instance.m(), limit, budget),
    };
    if let Some(counting) = refute::cheap(candidates) {
        return Ok(Found { finder: Finder::Counting, finding: Finding::No(Refutation::Counting(counting)) });
    }
    let mut turns = Turns { candidates, funnel, search: None, refuter: Some(Refuter::new(candidates)), beam: None };
    if turns.favours(Finder::Funnel)
        && let Some(funnel) = &mut turns.funnel
        && let Some(partition) = funnel.run(HEAD_START * candidates.triples().len() as u64, budget)?
    {
        return Ok(yes(Finder::Funnel, partition));
    }
    for round in 0..OPENING_ROUNDS {
        if let Some(found) = turns.round(round, budget)? {
            return Ok(found);
        }
    }
    // SAT waits for about as long as its formula takes to build, so that it spends no memory on a large
    // instance that the others are about to settle.
    let copies = instance.items().len() / candidates.values().len();
    let patience = Duration::from_nanos(NANOS_PER_TRIPLE_ITEM * candidates.triples().len() as u64 * copies as u64);
    let beside = (rayon::current_num_threads() > 1).then(|| beside_sat(&mut turns, patience, budget));
    beside.flatten().unwrap_or_else(|| in_turn_with_sat(&mut turns, patience, budget))
}

fn yes(finder: Finder, partition: Partition) -> Found {
    Found { finder, finding: Finding::Yes(partition) }
}

/// Enough for an easy instance, and more as listing grows dearer: that tries every pair of distinct values.
/// A no instance so loses a fraction of the time that it needs anyway.
fn opening_lookups(m: usize, distinct_values: usize) -> u64 {
    let (m, pairs) = (m as u64, (distinct_values as u64).pow(2) / 2);
    (100 * m).min(30_000) + (pairs / 32).min(20_000_000 + 300 * m)
}

/// The funnel alone. If it fails, what stopped the other engines is the limit to raise.
fn alone(mut funnel: Funnel<'_>, m: usize, limit: Limit, budget: Budget<'_>) -> Result<Found, Halt> {
    let length = budget.remaining().unwrap_or((ALONE_PER_TRIPLE * m as u32).min(LAST_CHANCE));
    let partition = within_limits(funnel.run(u64::MAX, budget.slice(length)))?;
    Ok(yes(Finder::Funnel, partition.flatten().ok_or(limit)?))
}

/// None where an engine reached a limit, which ends only its own turn.
fn within_limits<T>(result: Result<T, impl Into<Halt>>) -> Result<Option<T>, Halt> {
    match result.map_err(Into::into) {
        Err(Halt::Limit(_)) => Ok(None),
        result => result.map(Some),
    }
}

fn slice(round: u32) -> Duration {
    FIRST_SLICE * (1 << round.min(28))
}

/// The engines other than SAT. One that does not apply, has not joined yet or has given up is None.
struct Turns<'a> {
    candidates: &'a Candidates<'a>,
    funnel: Option<Funnel<'a>>,
    search: Option<LocalSearch<'a>>,
    refuter: Option<Refuter<'a>>,
    beam: Option<Beam>,
}

impl Turns<'_> {
    /// Whether this finder of partitions is among the likeliest to succeed. One at least is.
    fn favours(&self, finder: Finder) -> bool {
        let (triples, m) = (self.candidates.triples().len(), self.candidates.instance().m());
        let funnel = triples > FEW.min(m) && self.funnel.as_ref().is_some_and(Funnel::is_hopeful);
        match finder {
            Finder::Funnel => funnel,
            Finder::Beam => (BEAM_RANGE.0 * m..=BEAM_RANGE.1 * m).contains(&triples),
            _ => !funnel || triples < BEAM_RANGE.0 * m,
        }
    }

    fn turn(&self, finder: Finder, round: u32) -> Duration {
        match self.favours(finder) {
            true => (slice(round) * FAVOURITE_SHARE).max(PLACING * self.candidates.instance().m() as u32),
            false => slice(round) * OTHER_SHARE,
        }
    }

    fn round(&mut self, round: u32, budget: Budget<'_>) -> Result<Option<Found>, Halt> {
        budget.check()?;
        let candidates = self.candidates;
        let [funnel_turn, search_turn, beam_turn] =
            [Finder::Funnel, Finder::LocalSearch, Finder::Beam].map(|finder| self.turn(finder, round));
        let chosen_by = |finder, chosen: Vec<usize>| Ok(Some(yes(finder, positioned(candidates, chosen)?)));
        if let Some(funnel) = &mut self.funnel
            && let Some(Some(partition)) = within_limits(funnel.run(u64::MAX, budget.slice(funnel_turn)))?
        {
            return Ok(Some(yes(Finder::Funnel, partition)));
        }
        if round == 0 {
            self.search = LocalSearch::new(candidates, budget);
        }
        if let Some(Ok(chosen)) = self.search.as_mut().map(|search| search.run(budget.slice(search_turn))) {
            return chosen_by(Finder::LocalSearch, chosen);
        }
        if let Some(refuter) = &mut self.refuter {
            let share = if round < EARLY_ROUNDS { REFUTER_SHARES.0 } else { REFUTER_SHARES.1 };
            match within_limits(refuter.run(budget.slice(slice(round) * share)))? {
                Some(Some(found)) => return Ok(Some(found)),
                Some(None) => self.refuter = None,
                None => {}
            }
        }
        if round == OPENING_ROUNDS {
            self.beam = Beam::new(candidates, budget);
        }
        match self.beam.as_mut().map(|beam| beam.run(budget.slice(beam_turn))) {
            Some(Ok(Some(chosen))) => return chosen_by(Finder::Beam, chosen),
            Some(Ok(None)) => self.beam = None,
            Some(Err(_)) | None => {}
        }
        Ok(None)
    }

    /// Plays rounds, with `between` after each, until one of them decides or the budget ends.
    fn play(
        &mut self,
        budget: Budget<'_>,
        mut between: impl FnMut(u32) -> Result<Option<Found>, Halt>,
    ) -> Result<Found, Halt> {
        let mut round = OPENING_ROUNDS;
        loop {
            if let Some(found) = self.round(round, budget)? {
                return Ok(found);
            }
            if let Some(found) = between(round)? {
                return Ok(found);
            }
            round += 1;
        }
    }
}

/// SAT cannot be resumed, so it starts afresh in each round.
fn in_turn_with_sat(turns: &mut Turns<'_>, patience: Duration, budget: Budget<'_>) -> Result<Found, Halt> {
    let candidates = turns.candidates;
    let mut outgrown = None;
    let found = turns.play(budget, |round| {
        let length = slice(round) * SAT_SHARE;
        if outgrown.is_none() && length >= 2 * patience {
            match sat::run(candidates, budget.slice(length)) {
                Err(Halt::Limit(Limit::Time)) => {}
                Err(Halt::Limit(limit)) => outgrown = Some(limit),
                found => return found.map(Some),
            }
        }
        // The rounds so far have taken about twice as long as the last.
        let is_over = budget.remaining().is_none() && 2 * length >= LAST_CHANCE;
        outgrown.clone().filter(|_| is_over).map_or(Ok(None), |limit| Err(limit.into()))
    });
    match (found, outgrown) {
        (Err(Halt::Limit(_)), Some(limit)) => Err(limit.into()),
        (found, _) => found,
    }
}

/// None where the system has no thread to give.
fn beside_sat(turns: &mut Turns<'_>, patience: Duration, budget: Budget<'_>) -> Option<Result<Found, Halt>> {
    let (candidates, over) = (turns.candidates, AtomicBool::new(false));
    let budget = budget.cancelled_by(&over);
    let run_sat = || {
        std::thread::park_timeout(patience);
        let found = sat::run(candidates, budget);
        if matches!(found, Err(Halt::Limit(Limit::Memory(_)))) {
            std::thread::park_timeout(budget.remaining().unwrap_or(LAST_CHANCE));
        }
        over.store(true, Ordering::Relaxed);
        found
    };
    std::thread::scope(|scope| {
        let sat = std::thread::Builder::new().spawn_scoped(scope, run_sat).ok()?;
        let found = turns.play(budget, |_| Ok(None));
        over.store(true, Ordering::Relaxed);
        sat.thread().unpark();
        Some(match (found, sat.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))) {
            (Err(Halt::Limit(_)), by_sat) | (_, by_sat @ Err(Halt::Defect(_))) => by_sat,
            (found, _) => found,
        })
    })
}
