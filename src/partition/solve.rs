//! Deciding an instance, and the checked result.

use std::sync::OnceLock;

use super::{Argument, Engine, Found, refute, schedule};
use crate::budget::{Budget, Defect, Halt, Limit, Limits};
use crate::kernel::partition::{Answer, Finding, Instance, Refutation};

/// An answer with the checked evidence for it.
#[derive(Clone, Debug)]
pub struct Decision {
    outcome: Result<Found, Limit>,
    /// For a no, the argument by hand. It is sought only when it is asked for.
    argument: OnceLock<Option<Argument>>,
}

impl Decision {
    pub(super) fn new(outcome: Result<Found, Limit>) -> Self {
        Decision { outcome, argument: OnceLock::new() }
    }

    /// Yes, no or unknown.
    pub fn answer(&self) -> Answer {
        self.finding().map_or(Answer::Unknown, Finding::answer)
    }

    /// For a yes, the zero-based positions of the items in each triple.
    pub fn triples(&self) -> Option<&[[usize; 3]]> {
        if let Finding::Yes(partition) = self.finding()? { Some(partition.triples()) } else { None }
    }

    /// For an unknown, the limit that was reached, or why the chosen engine gave up.
    pub fn limit(&self) -> Option<&Limit> {
        self.outcome.as_ref().err()
    }

    pub(crate) fn finding(&self) -> Option<&Finding> {
        self.outcome.as_ref().ok().map(|found| &found.finding)
    }

    pub(crate) fn refutation(&self) -> Option<&Refutation> {
        if let Finding::No(refutation) = self.finding()? { Some(refutation) } else { None }
    }

    /// For a no, an argument that a person can check by hand. `instance` is the one that was decided.
    pub(crate) fn argument(&self, instance: &Instance) -> Option<&Argument> {
        self.argument.get_or_init(|| refute::plainest(instance, self.refutation()?)).as_ref()
    }

    #[cfg(any(test, feature = "cli"))]
    pub(crate) fn finder(&self) -> Option<super::Finder> {
        self.outcome.as_ref().ok().map(|found| found.finder)
    }
}

/// Decides an instance of 3-PARTITION. Either answer has passed its exact checker. Unless [`Limits::timeout`] ends
/// the work, the evidence is the same on every run and any number of threads.
///
/// ```
/// use addtree::{Engine, Instance, Limits, solve};
///
/// let decision = solve(&Instance::new([4, 4, 7, 5, 5, 5], 15)?, Engine::Auto, &Limits::default())?;
/// assert_eq!(decision.triples(), Some(&[[0, 1, 2], [3, 4, 5]][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(instance: &Instance, engine: Engine, limits: &Limits) -> Result<Decision, Defect> {
    decide(instance, engine, Budget::start(limits))
}

pub(crate) fn decide(instance: &Instance, engine: Engine, budget: Budget<'_>) -> Result<Decision, Defect> {
    budget.report("deciding 3-PARTITION", None);
    match schedule::run(instance, engine, budget) {
        Ok(found) => Ok(Decision::new(Ok(found))),
        Err(Halt::Limit(limit)) => Ok(Decision::new(Err(limit))),
        Err(Halt::Defect(defect)) => Err(defect),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::partition::{Candidates, Formula};
    use crate::partition::{Generator, Kind};
    use crate::testing::{brute_force, instances, seeded};
    use proptest::prelude::*;
    use std::time::Duration;

    fn answer(instance: &Instance, engine: Engine) -> Answer {
        solve(instance, engine, &Limits::default()).unwrap().answer()
    }

    fn parity(m: usize, bound: i32) -> Instance {
        Generator::new(Kind::Parity, m, bound.into(), 1).next(Budget::default()).unwrap()
    }

    /// The length of the proof, for a no.
    fn steps_accepted_outside(instance: &Instance) -> Option<usize> {
        let candidates = Candidates::new(instance, Budget::default()).unwrap();
        let decision = solve(instance, Engine::Sat, &Limits::default()).unwrap();
        let Refutation::Proof(proof) = decision.refutation()? else { return None };
        let dimacs = Formula::new(&candidates, Budget::default()).unwrap().cnf().to_string();
        let clause =
            |line: &str| line.split(' ').map(|word| word.parse().unwrap()).filter(|&literal| literal != 0).collect();
        let clauses: Vec<Vec<i32>> = dimacs.lines().skip(1).map(clause).collect();
        assert_eq!(ordeal_lrat::check(&clauses, &proof.lines().collect::<Vec<_>>().join("\n")), Ok(()));
        Some(proof.lines().len())
    }

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn sat_agrees_with_brute_force(instance in instances(5)) {
            prop_assert_eq!(
                answer(&instance, Engine::Sat),
                if brute_force(&instance) { Answer::Yes } else { Answer::No }
            );
        }

        #[test]
        fn auto_agrees_with_sat(instance in instances(12)) {
            prop_assert_eq!(answer(&instance, Engine::Auto), answer(&instance, Engine::Sat));
        }

        #[test]
        fn an_outside_checker_accepts_every_proof(instance in instances(9)) {
            prop_assert_eq!(steps_accepted_outside(&instance).is_some(), answer(&instance, Engine::Auto) == Answer::No);
        }
    }

    #[test]
    fn a_proof_by_clause_learning_passes_an_outside_checker() {
        assert!(steps_accepted_outside(&parity(16, 151)).unwrap() > 10);
    }

    #[test]
    fn heavy_duplicates_stay_easy_for_sat() {
        let items = |fives: usize| [vec![4; 3000], vec![5; fives], vec![6; 3000]].concat();
        assert_eq!(answer(&Instance::from_items(items(3003)).unwrap(), Engine::Sat), Answer::Yes);
        assert_eq!(answer(&Instance::from_items(items(2997)).unwrap(), Engine::Sat), Answer::No);
    }

    #[test]
    fn the_lp_sees_through_a_disguised_parity_instance() {
        let disguised = Instance::from_items(parity(30, 301).items().iter().map(|item| item * 420)).unwrap();
        let decision = solve(&disguised, Engine::Auto, &Limits::default()).unwrap();
        assert_eq!(
            (decision.answer(), decision.finder()),
            (Answer::No, Some(crate::partition::Finder::Ours(Engine::Lp)))
        );
    }

    #[test]
    fn limits_stop_the_solver_without_an_answer() {
        let stopped = |limits| solve(&parity(50, 501), Engine::Sat, &limits).unwrap().limit().cloned();
        assert_eq!(
            stopped(Limits { timeout: Some(Duration::from_millis(200)), ..Limits::default() }),
            Some(Limit::Time)
        );
        assert_eq!(stopped(Limits { max_memory_mib: 0, ..Limits::default() }), Some(Limit::Memory("SAT formula")));
    }
}
