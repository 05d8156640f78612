//! Which engines work on an instance, and what share of the work each gets.
//!
//! The funnel opens, since it needs no list of triples. Then the candidates are listed, the cheap counts run once,
//! and the other engines take [turns](super::turns). Work is measured in ticks, and the clock only ends a run.

#[cfg(test)]
mod tests;

use super::pack::Funnel;
use super::sat::Attempts;
use super::tuning::schedule::*;
use super::turns::{Player, play};
use super::{Engine, Found};
use crate::budget::{Budget, Halt, Limit};
use crate::kernel::partition::{Candidates, Instance};
#[cfg(feature = "cli")]
use crate::kernel::partition::{Finding, Refutation};

/// In the order in which they win ties: the plainer an engine's evidence, the earlier it comes.
const REFUTERS: [Engine; 3] = [Engine::Lp, Engine::Modular, Engine::Cases];
const UNLIMITED: u64 = u64::MAX;

/// Decides an instance with this engine, which for [`Engine::Auto`] means with all of them.
pub(super) fn run(instance: &Instance, engine: Engine, budget: Budget<'_>) -> Result<Found, Halt> {
    match engine {
        Engine::Auto if instance.m() > SMALL_M => all_engines(instance, budget),
        Engine::Auto => {
            budget.comment(|| format!("engines: up to m = {SMALL_M}, sat works alone"));
            run(instance, Engine::Sat, budget)
        }
        Engine::Funnel => alone(Player::running(engine, Funnel::new(instance)?), instance, budget),
        Engine::Sat => {
            let candidates = &listed(instance, budget)?;
            alone(Player::running(engine, Attempts::single(candidates, budget)?), instance, budget)
        }
        _ => alone(Player::waiting(engine, &listed(instance, budget)?, 0), instance, budget),
    }
}

/// A count or a case analysis for an instance that is known to be a no. None where a limit ends the search.
#[cfg(feature = "cli")]
pub(crate) fn any_analysis(instance: &Instance, budget: Budget<'_>) -> Option<Refutation> {
    let candidates = &listed(instance, budget).ok()?;
    let engines = [Engine::Counting].into_iter().chain(REFUTERS);
    let mut players: Vec<_> = engines.map(|engine| Player::waiting(engine, candidates, 0)).collect();
    let most = unless_timed(LAST_CHANCE, budget);
    let equal_shares = |players: &[Player<'_>]| {
        let goes_on = players.iter().any(|player| player.limit().is_none() && player.granted < most);
        if goes_on { Ok(vec![1; players.len()]) } else { Err(Engine::Cases.gave_up("its work is used up")) }
    };
    match play(&mut players, equal_shares, budget).ok()?.finding {
        Finding::No(refutation) => Some(refutation),
        Finding::Yes(_) => None,
    }
}

fn listed<'a>(instance: &'a Instance, budget: Budget<'_>) -> Result<Candidates<'a>, Limit> {
    let candidates = Candidates::new(instance, budget);
    budget.comment(|| match &candidates {
        Ok(all) => {
            format!("engines: listed {} candidate triples of {} values", all.triples().len(), all.values().len())
        }
        Err(limit) => format!("engines: the candidate triples were not listed: {limit}"),
    });
    candidates
}

/// The ticks for work that might never end by itself. With a time limit it may go on until then.
fn unless_timed(ticks: u64, budget: Budget<'_>) -> u64 {
    if budget.limits.timeout.is_some() { UNLIMITED } else { ticks }
}

/// The ticks for packers when no engine that could refute the instance works beside them.
fn for_packers_alone(instance: &Instance, budget: Budget<'_>) -> u64 {
    unless_timed((ALONE_PER_TRIPLE * instance.m() as u64).min(LAST_CHANCE), budget)
}

fn alone(mut player: Player<'_>, instance: &Instance, budget: Budget<'_>) -> Result<Found, Halt> {
    let ticks = if player.engine.is_packer() { for_packers_alone(instance, budget) } else { UNLIMITED };
    let found = player.play_alone(ticks, budget)?;
    let used_up = player.engine.gave_up("it found no partition, and looks for longer only under a time limit");
    Ok(found.ok_or(player.limit().cloned().unwrap_or(used_up))?)
}

fn all_engines(instance: &Instance, budget: Budget<'_>) -> Result<Found, Halt> {
    let mut funnel = None;
    match Funnel::new(instance) {
        Ok(decider) => {
            let ticks = decider.ticks_for(opening_lookups(instance.m(), decider.pairs_to_list()));
            budget.comment(|| format!("engines: funnel opens with {ticks} ticks, since it needs no list of triples"));
            if let Some(found) = funnel.insert(Player::running(Engine::Funnel, decider)).play_alone(ticks, budget)? {
                return Ok(found);
            }
        }
        Err(limit) => budget.comment(|| format!("engines: {limit}")),
    }
    match (listed(instance, budget), funnel) {
        (Ok(candidates), funnel) => with_candidates(&candidates, funnel, budget),
        (Err(limit), None) => Err(limit.into()),
        // If the funnel fails too, the limit to raise is the one that kept the other engines out.
        (Err(limit), Some(funnel)) => alone(funnel, instance, budget).map_err(|halt| naming(limit, halt)),
    }
}

/// Enough for an easy instance, and more as listing the candidates has more pairs of values to try. A no instance
/// so loses only a fraction of the time that it needs anyway.
fn opening_lookups(m: usize, pairs: u64) -> u64 {
    let m = m as u64;
    let for_an_easy_instance = (OPENING_PER_TRIPLE * m).min(MOST_FOR_EASY);
    for_an_easy_instance + (pairs / PAIRS_PER_LOOKUP).min(MOST_FOR_LISTING + MORE_PER_TRIPLE * m)
}

/// Puts `limit` in place of the limit that ended a run.
fn naming(limit: Limit, halt: Halt) -> Halt {
    if matches!(halt, Halt::Limit(_)) { limit.into() } else { halt }
}

fn with_candidates<'a>(
    candidates: &'a Candidates<'a>,
    mut funnel: Option<Player<'a>>,
    budget: Budget<'_>,
) -> Result<Found, Halt> {
    if let Some(found) = Player::waiting(Engine::Counting, candidates, 0).play_alone(UNLIMITED, budget)? {
        return Ok(found);
    }
    let head_start = HEAD_START * candidates.triples().len() as u64;
    if let Some(funnel) = &mut funnel
        && suits(Engine::Funnel, candidates, funnel.is_hopeful())
        && let Some(found) = funnel.play_alone(head_start, budget)?
    {
        return Ok(found);
    }
    let others = [Engine::LocalSearch].into_iter().chain(REFUTERS).chain([Engine::Beam, Engine::Sat]);
    let others = others.map(|engine| Player::waiting(engine, candidates, wait(engine, candidates)));
    in_turns(funnel.into_iter().chain(others).collect(), candidates, budget)
}

/// Plays until an engine wins. SAT would decide any instance in the end, so once it is out the others get a last
/// chance, and its limit is the one to raise.
fn in_turns(mut players: Vec<Player<'_>>, candidates: &Candidates<'_>, budget: Budget<'_>) -> Result<Found, Halt> {
    let mut sat_out: Option<(Limit, u64)> = None;
    let shares = |players: &[Player<'_>]| {
        let of = |engine| players.iter().find(|player| player.engine == engine);
        let granted: u64 = players.iter().map(|player| player.granted).sum();
        if let Some(limit) = of(Engine::Sat).and_then(Player::limit) {
            let (_, since) = sat_out.get_or_insert_with(|| (limit.clone(), granted));
            let still_in = || players.iter().filter(|player| player.limit().is_none());
            let last_chance = match still_in().all(|player| player.engine.is_packer()) {
                true => for_packers_alone(candidates.instance(), budget),
                false => unless_timed(LAST_CHANCE, budget),
            };
            if still_in().next().is_none() || granted - *since > last_chance {
                return Err(limit.clone());
            }
        }
        let funnel_is_hopeful = of(Engine::Funnel).is_some_and(Player::is_hopeful);
        Ok(players.iter().map(|player| share(player, candidates, funnel_is_hopeful)).collect())
    };
    let found = play(&mut players, shares, budget);
    match sat_out {
        Some((limit, _)) => found.map_err(|halt| naming(limit, halt)),
        None => found,
    }
}

/// The ticks that an engine takes to build its tables. It waits until it has been granted them, so that it spends
/// nothing on an instance that another engine is about to settle.
fn wait(engine: Engine, candidates: &Candidates<'_>) -> u64 {
    let triples = candidates.triples().len() as u64;
    // The beam and SAT tell the copies of a value apart, so their tables grow with the copies too.
    let copies = (candidates.instance().items().len() / candidates.values().len()) as u64;
    match engine {
        Engine::Sat => SAT_START * triples * copies,
        Engine::Beam => BEAM_START * triples * copies,
        _ => OTHER_START * triples,
    }
}

fn share(player: &Player<'_>, candidates: &Candidates<'_>, funnel_is_hopeful: bool) -> u64 {
    let is_early_refuter = REFUTERS.contains(&player.engine) && player.granted < EARLY_TICKS;
    if is_early_refuter || suits(player.engine, candidates, funnel_is_hopeful) { FAVOURITE_SHARE } else { 1 }
}

/// Whether the engine is among the likeliest to decide the instance. The funnel or local search always is.
fn suits(engine: Engine, candidates: &Candidates<'_>, funnel_is_hopeful: bool) -> bool {
    let (triples, m) = (candidates.triples().len(), candidates.instance().m());
    let suits_funnel = funnel_is_hopeful && triples > FEW_CANDIDATES.min(m);
    match engine {
        Engine::Funnel => suits_funnel,
        Engine::LocalSearch => !suits_funnel || triples < BEAM_RANGE.0 * m,
        Engine::Beam => (BEAM_RANGE.0 * m..=BEAM_RANGE.1 * m).contains(&triples),
        Engine::Cases => triples <= CASES_UP_TO * m,
        _ => false,
    }
}
