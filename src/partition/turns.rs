//! Engines that take turns at one instance.
//!
//! In each round every engine is granted its share of ticks, and takes steps until it has spent them. The winner is
//! the first engine, in a fixed order, that finds an answer in the earliest round in which any does. The turns of a
//! round do not affect each other, so threads can take them side by side without changing the winner.

use rayon::prelude::*;

use super::engine::{Decider, Running, Step};
use super::tuning::schedule::{FIRST_TURN, LONGEST_TURN};
use super::{Engine, Finder, Found};
use crate::budget::{Budget, Halt, Limit};
use crate::kernel::partition::{Candidates, Finding};

enum State<'a> {
    /// An engine builds its tables only once it has been granted the ticks for that.
    Waiting(&'a Candidates<'a>),
    Running(Running<'a>),
    Out(Limit),
}

/// An engine with its account of ticks. A step may overdraw the account, and later turns then pay that off.
pub(super) struct Player<'a> {
    pub(super) engine: Engine,
    state: State<'a>,
    pub(super) granted: u64,
    spent: u64,
}

impl<'a> Player<'a> {
    /// An engine that starts once it has been granted more than `wait` ticks.
    pub(super) fn waiting(engine: Engine, candidates: &'a Candidates<'a>, wait: u64) -> Self {
        Player { engine, state: State::Waiting(candidates), granted: 0, spent: wait }
    }

    pub(super) fn running(engine: Engine, decider: impl Decider + 'a) -> Self {
        Player { engine, state: State::Running(Box::new(decider)), granted: 0, spent: 0 }
    }

    pub(super) fn is_hopeful(&self) -> bool {
        match &self.state {
            State::Waiting(_) => true,
            State::Running(decider) => decider.is_hopeful(),
            State::Out(_) => false,
        }
    }

    /// Why the engine has dropped out, if it has.
    pub(super) fn limit(&self) -> Option<&Limit> {
        if let State::Out(limit) = &self.state { Some(limit) } else { None }
    }

    /// Takes one turn of this many ticks, with no other engine beside it.
    pub(super) fn play_alone(&mut self, ticks: u64, budget: Budget<'_>) -> Result<Option<Found>, Halt> {
        round(std::slice::from_mut(self), &[ticks], false, budget)
    }

    /// Spends what has been granted. None where that ends neither in an answer nor in a halt of the whole run.
    fn take_turn(&mut self, budget: Budget<'_>) -> Option<Result<Finding, Halt>> {
        match self.spend(budget) {
            Err(Halt::Limit(limit)) if limit != Limit::Time => {
                self.state = State::Out(limit);
                None
            }
            outcome => outcome.transpose(),
        }
    }

    fn spend(&mut self, budget: Budget<'_>) -> Result<Option<Finding>, Halt> {
        while self.spent < self.granted {
            budget.check()?;
            match &mut self.state {
                State::Waiting(candidates) => self.state = State::Running(self.engine.start(candidates, budget)?),
                State::Running(decider) => match decider.step(budget)? {
                    Step::Worked(ticks) => self.spent = self.spent.saturating_add(ticks),
                    Step::Found(finding) => return Ok(Some(finding)),
                },
                State::Out(_) => break,
            }
        }
        Ok(None)
    }
}

/// Plays one round, in which each engine gets its entry of `grants`.
fn round(
    players: &mut [Player<'_>],
    grants: &[u64],
    side_by_side: bool,
    budget: Budget<'_>,
) -> Result<Option<Found>, Halt> {
    let mut playing = Vec::new();
    for (player, &ticks) in players.iter_mut().zip(grants).filter(|(player, _)| player.limit().is_none()) {
        player.granted = player.granted.saturating_add(ticks);
        playing.push(player);
    }
    let turn = |(place, player): (usize, &mut &mut Player<'_>)| Some((place, player.take_turn(budget)?));
    let ending = match side_by_side {
        true => playing.par_iter_mut().with_max_len(1).enumerate().find_map_first(turn),
        false => playing.iter_mut().enumerate().find_map(turn),
    };
    // The engines after the winner may or may not have had their turn, so nothing is said of what they did in it.
    let played = ending.as_ref().map_or(playing.len(), |(place, _)| *place);
    for (player, limit) in playing[..played].iter().filter_map(|player| Some((player, player.limit()?))) {
        budget.comment(|| match limit {
            Limit::GaveUp { .. } => format!("engines: after {} ticks, {limit}", player.spent),
            _ => format!("engines: after {} ticks, {} dropped out: {limit}", player.spent, player.engine.name()),
        });
    }
    let Some((place, outcome)) = ending else { return Ok(None) };
    let undecided = playing[..place].iter().filter(|player| player.limit().is_none()).chain(&playing[place + 1..]);
    for player in undecided {
        budget.comment(|| {
            format!("engines: {} had no answer yet, with {} ticks granted", player.engine.name(), player.granted)
        });
    }
    let winner = &playing[place];
    let found = Found { finder: Finder::Ours(winner.engine), finding: outcome? };
    budget.comment(|| {
        let (name, answer) = (found.finder.name(), found.finding.answer());
        format!("engines: {name} won, as the first to show a {answer}, after {} ticks", winner.spent)
    });
    Ok(Some(found))
}

/// Plays rounds that double in length up to a ceiling. Before each, `shares` gives every engine's share of it, or
/// the limit that ends the run.
pub(super) fn play<'a>(
    players: &mut [Player<'a>],
    mut shares: impl FnMut(&[Player<'a>]) -> Result<Vec<u64>, Limit>,
    budget: Budget<'_>,
) -> Result<Found, Halt> {
    let mut turn = FIRST_TURN;
    loop {
        budget.check()?;
        let grants: Vec<u64> = shares(players)?.iter().map(|share| share * turn).collect();
        // Short turns are over before another thread would have woken.
        if let Some(found) = round(players, &grants, turn == LONGEST_TURN, budget)? {
            return Ok(found);
        }
        turn = (2 * turn).min(LONGEST_TURN);
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::testing::{finding, instance};

    /// An engine that answers after this many steps of one share each, and dawdles for so long in each.
    struct Stub(u64, Duration);

    impl Decider for Stub {
        fn step(&mut self, _: Budget<'_>) -> Result<Step, Halt> {
            std::thread::sleep(self.1);
            self.0 -= 1;
            Ok(if self.0 == 0 { Step::Found(finding(&instance("4 5 6"))) } else { Step::Worked(LONGEST_TURN) })
        }
    }

    #[test]
    fn ticks_and_order_decide_the_winner_and_speed_does_not() {
        for threads in [1, 2, 4] {
            let winner = |slow_steps, quick_steps| {
                let slow = Player::running(Engine::Funnel, Stub(slow_steps, Duration::from_millis(2)));
                let mut players = [slow, Player::running(Engine::Beam, Stub(quick_steps, Duration::ZERO))];
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                pool.install(|| play(&mut players, |_| Ok(vec![1, 1]), Budget::default())).unwrap().finder.name()
            };
            assert_eq!([winner(7, 8), winner(8, 8), winner(9, 8)], ["funnel", "funnel", "beam"]);
        }
    }
}
