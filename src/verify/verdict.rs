//! Decides the instance and bounds C* independently of each other, and only then compares them.

use std::fmt;

use num_bigint::BigInt;

use crate::budget::{Budget, Defect, Halt, Limit, Limits, Search};
use crate::kernel::partition::{Answer, Finding, Instance, Partition};
use crate::kernel::tree::Tree;
use crate::kernel::{Bounds, Condition, Constants, Lemma, Reduction};
use crate::partition::{Decision, Engine, closest_grouping, decide};
use crate::reduction::{Anatomy, Check, audit, conditions};
use crate::tree::{Searched, search_against};

/// The evidence is exhaustive by default up to this m.
const EXHAUSTIVE_M: usize = 5;

/// What a statement about C* rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// An exact search that accounts for every tree, and assumes nothing about the reduction.
    Exhaustive,
    /// A theorem for every m, checked by Coq, whose conditions were checked on this instance.
    Structural,
}

impl fmt::Display for Evidence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Evidence::Exhaustive => "exhaustive",
            Evidence::Structural => "structural",
        })
    }
}

/// How to verify. Start from the default and set what differs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// Replacements for W and h.
    pub constants: Constants,
    /// `None` takes exhaustive evidence up to m = 5, or at any size if [`Limits::search`] names a search. It takes
    /// structural evidence otherwise, and where a limit stops the search.
    pub evidence: Option<Evidence>,
    /// How to decide the instance.
    pub engine: Engine,
    /// Bounds on the work.
    pub limits: Limits,
}

/// What [`verify`] found.
#[derive(Clone, Debug)]
pub struct Verdict {
    reduction: Reduction,
    decision: Decision,
    evidence: Option<Evidence>,
    pub(crate) bounds: Bounds,
    /// Which search gave the exhaustive evidence.
    pub(crate) search: Option<Search>,
    /// The paper's lemmas under exhaustive evidence, or the conditions of the structural argument.
    pub(crate) checks: Vec<Check>,
    /// The partition read out of the tree that the search found.
    pub(crate) recovered: Option<Partition>,
    /// For a no without a search, the grouping into triples that came closest to a partition.
    pub(crate) closest: Option<Vec<[usize; 3]>>,
    /// The limit that stopped the search before it had shown anything.
    pub(crate) search_limit: Option<Limit>,
    /// The limit that stopped the hunt for a cheap tree, after the lower bound had been proved.
    tree_limit: Option<Limit>,
}

impl Verdict {
    /// The instance and its constants.
    pub fn reduction(&self) -> &Reduction {
        &self.reduction
    }

    /// The answer to the instance of 3-PARTITION.
    pub fn decision(&self) -> &Decision {
        &self.decision
    }

    /// `None` where a limit stopped the evidence that was asked for.
    pub fn evidence(&self) -> Option<Evidence> {
        self.evidence
    }

    /// Whether Lemma 2.10 holds on this instance.
    pub fn lemma(&self) -> Lemma {
        self.bounds.judge(self.decision.answer(), &self.reduction.threshold())
    }

    /// C*, or `None` where only a bound is known.
    pub fn optimum(&self) -> Option<&BigInt> {
        self.bounds.optimum()
    }

    /// A proved lower bound on C*, if the evidence gives one.
    pub fn optimum_at_least(&self) -> Option<&BigInt> {
        self.bounds.at_least()
    }

    /// The cost of the cheapest tree that was built, if any was. C* is at most this.
    pub fn optimum_at_most(&self) -> Option<&BigInt> {
        self.bounds.at_most()
    }

    /// Whether the reduction maps a no to a yes, or a yes to a no. `None` where either side is not known.
    ///
    /// This asks less than the lemma does. A yes with a tree below the threshold fails the lemma, yet it still
    /// maps to a yes.
    pub fn answer_changes(&self) -> Option<bool> {
        match (self.decision.answer(), self.bounds.answer(&self.reduction.threshold())) {
            (Answer::Unknown, _) | (_, Answer::Unknown) => None,
            (before, after) => Some(before != after),
        }
    }

    /// A tree over [`Reduction::numbers`] that costs C*, where that is known.
    pub fn tree(&self) -> Option<&Tree> {
        self.optimum().and(self.bounds.cheapest_tree())
    }

    /// A limit that was reached on the way to an undecided lemma.
    pub(crate) fn stopped_by(&self) -> Option<&Limit> {
        self.decision.limit().or(self.search_limit.as_ref()).filter(|_| self.lemma() == Lemma::Undecided)
    }

    /// The limit that is to blame for an undecided lemma. None is to blame where no search was wanted and no theorem
    /// covers the constants, since the lemma then stays undecided under any limits.
    pub(crate) fn limit_on_lemma(&self) -> Option<&Limit> {
        self.stopped_by().filter(|_| self.search_limit.is_some() || self.optimum_at_least().is_some())
    }

    /// Where C* is unknown, a limit that cut short the work on its lower or upper bound.
    pub(crate) fn limit_on_optimum(&self) -> Option<&Limit> {
        let limits = [self.search_limit.as_ref(), self.tree_limit.as_ref(), self.decision.limit()];
        limits.into_iter().flatten().next().filter(|_| self.optimum().is_none())
    }

    /// Whether something that the paper proves for its own constants was found false.
    pub(crate) fn contradicts_the_paper(&self) -> bool {
        // A tree at the threshold must map back to a partition.
        let unmapped = self.evidence == Some(Evidence::Exhaustive)
            && self.optimum() == Some(&self.reduction.threshold())
            && self.recovered.is_none();
        !self.reduction.is_altered()
            && (self.lemma() == Lemma::Fails || unmapped || self.checks.iter().any(|check| !check.held))
    }

    /// Whether the evidence is structural and leaves open that C* is `cost`, although no search has been tried.
    pub(super) fn needs_search_for(&self, cost: &BigInt) -> bool {
        let is_ruled_out = self.optimum_at_least().is_some_and(|least| least > cost)
            || self.optimum_at_most().is_some_and(|most| most < cost);
        let is_settled = is_ruled_out || self.optimum().is_some();
        self.evidence == Some(Evidence::Structural) && self.search_limit.is_none() && !is_settled
    }

    /// Runs an exact search, whose result replaces any earlier evidence. If a limit stops it, that evidence stays.
    pub(super) fn run_search(&mut self, budget: Budget<'_>) -> Result<(), Defect> {
        match search_against(&self.reduction.numbers(), &self.reduction.threshold(), budget) {
            Ok(searched) => self.weigh_search(searched),
            Err(Halt::Limit(limit)) => {
                budget.comment(|| format!("search: stopped, because {limit}"));
                self.search_limit = Some(limit);
                Ok(())
            }
            Err(Halt::Defect(defect)) => Err(defect),
        }
    }

    /// Takes the result of an exact search as the evidence.
    fn weigh_search(&mut self, Searched { search, floor, tree, stopped }: Searched) -> Result<(), Defect> {
        (self.evidence, self.search) = (Some(Evidence::Exhaustive), Some(search));
        self.bounds = Bounds::by_search(floor);
        self.tree_limit = stopped;
        (self.checks, self.closest) = (Vec::new(), None);
        let Some(tree) = tree else { return Ok(()) };
        let tree = self.reduction.with_items_in_gadgets(tree);
        let anatomy = Anatomy::new(self.reduction.leaves(), &tree);
        self.checks = audit(&self.reduction, &anatomy);
        self.recovered = self.reduction.partition_of(&anatomy);
        self.bounds.offer(&self.reduction, tree).map_err(Defect::new)
    }

    /// Takes the theorem as the evidence, and builds a tree of gadgets to bound C* from above.
    fn weigh_structure(&mut self, mut budget: Budget<'_>) -> Result<(), Defect> {
        let (reduction, finding) = (&self.reduction, self.decision.finding());
        self.evidence = Some(Evidence::Structural);
        self.checks = conditions(reduction);
        self.bounds = Bounds::by_theorem(reduction, finding);
        let tree = match finding.filter(|_| Condition::first_broken(reduction).is_none()) {
            None => return Ok(()),
            Some(Finding::Yes(partition)) => reduction.tree_of(partition.triples()),
            Some(Finding::No(_)) => {
                // This work is small whatever the limits allow, so only the clock may change the tree.
                budget.limits = Limits { timeout: budget.limits.timeout, ..Limits::default() };
                let groups = self.closest.insert(closest_grouping(reduction.instance(), budget));
                let tree = reduction.tree_of_misses(groups, budget);
                self.tree_limit = budget.check().err();
                tree
            }
        };
        self.bounds.offer(reduction, tree).map_err(Defect::new)?;
        match self.lemma() == Lemma::Holds && self.bounds.at_least() <= self.bounds.at_most() {
            true => Ok(()),
            false => Err(Defect::new("the cost of a tree of gadgets contradicts the theorem")),
        }
    }
}

/// Checks Lemma 2.10 on one instance. Reaching a limit is no error: it leaves the lemma undecided.
pub fn verify(instance: &Instance, options: &VerifyOptions) -> Result<Verdict, Defect> {
    verify_within(instance, options, Budget::start(&options.limits))
}

/// [`verify`] on a budget whose clock is already running.
pub(crate) fn verify_within(
    instance: &Instance,
    options: &VerifyOptions,
    budget: Budget<'_>,
) -> Result<Verdict, Defect> {
    verify_decided(instance, decide(instance, options.engine, budget)?, options, budget)
}

/// [`verify`] for an instance that has already been decided.
pub(crate) fn verify_decided(
    instance: &Instance,
    decision: Decision,
    options: &VerifyOptions,
    budget: Budget<'_>,
) -> Result<Verdict, Defect> {
    let mut verdict = Verdict {
        reduction: Reduction::new(instance.clone(), &options.constants),
        decision,
        evidence: None,
        bounds: Bounds::default(),
        search: None,
        checks: Vec::new(),
        recovered: None,
        closest: None,
        search_limit: None,
        tree_limit: None,
    };
    let searches_by_default = instance.m() <= EXHAUSTIVE_M || budget.limits.search.is_some();
    if options.evidence.map_or(searches_by_default, |evidence| evidence == Evidence::Exhaustive) {
        verdict.run_search(budget)?;
    }
    if verdict.evidence.is_none() && options.evidence != Some(Evidence::Exhaustive) {
        verdict.weigh_structure(budget)?;
    }
    Ok(verdict)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute_force, constants, instance, instances, seeded};
    use proptest::prelude::*;
    use std::cmp::Ordering;

    fn with(instance: &Instance, evidence: Evidence, constants: &Constants) -> Verdict {
        verify(
            instance,
            &VerifyOptions { evidence: Some(evidence), constants: constants.clone(), ..Default::default() },
        )
        .unwrap()
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_lemma_holds_and_both_kinds_of_evidence_agree(instance in instances(4)) {
            let [searched, argued] = [Evidence::Exhaustive, Evidence::Structural]
                .map(|evidence| with(&instance, evidence, &Constants::default()));
            let yes = brute_force(&instance);
            prop_assert_eq!((searched.lemma(), argued.lemma()), (Lemma::Holds, Lemma::Holds));
            prop_assert_eq!(
                searched.optimum().unwrap().cmp(&searched.reduction().threshold()),
                if yes { Ordering::Equal } else { Ordering::Greater }
            );
            prop_assert!(argued.bounds.at_least() <= searched.optimum() && searched.optimum() <= argued.bounds.at_most());
            prop_assert!(argued.optimum().is_some() || !yes);
            prop_assert_eq!(searched.recovered.is_some(), yes);
            prop_assert!(!searched.contradicts_the_paper() && !argued.contradicts_the_paper());
        }

        #[test]
        fn structural_evidence_never_claims_what_the_search_denies(
            instance in instances(3),
            padding in 0..3000u32,
            slack in 0..40u32,
        ) {
            let constants = constants(&padding.to_string(), &slack.to_string());
            let argued = with(&instance, Evidence::Structural, &constants).lemma();
            prop_assert!(
                argued == Lemma::Undecided || argued == with(&instance, Evidence::Exhaustive, &constants).lemma()
            );
        }
    }

    /// The least h with 3·max a < H, whatever W is.
    fn least_slack(instance: &Instance) -> BigInt {
        instance.largest() * 3 - instance.bound() + 1
    }

    proptest! {
        #![proptest_config(seeded(200))]

        /// 3·max a runs from H down to H − 3, and h from min a + 1 down to min a − 3.
        #[test]
        fn at_the_edges_of_the_conditions_the_theorem_agrees_with_the_search(
            instance in instances(3),
            slack_to_spare in -1..3,
            padding_to_spare in -1..4,
        ) {
            let slack: BigInt = least_slack(&instance) + slack_to_spare;
            let padding: BigInt = slack.clone() - instance.items().iter().min().unwrap() + padding_to_spare;
            prop_assume!(padding >= BigInt::ZERO);
            let constants = constants(&padding.to_string(), &slack.to_string());
            let argued = with(&instance, Evidence::Structural, &constants);
            if slack_to_spare < 0 || padding_to_spare < 0 {
                prop_assert_eq!((argued.lemma(), argued.optimum_at_least()), (Lemma::Undecided, None));
            } else {
                let searched = with(&instance, Evidence::Exhaustive, &constants);
                prop_assert_eq!((argued.lemma(), searched.lemma()), (Lemma::Holds, Lemma::Holds));
                prop_assert!(argued.optimum_at_least() <= searched.optimum());
                prop_assert!(searched.optimum() <= argued.optimum_at_most());
                prop_assert_eq!(searched.recovered.is_some(), brute_force(&instance));
            }
        }
    }

    #[test]
    fn an_h_just_above_the_least_item_fails_the_lemma() {
        let lemma = |slack| with(&instance("4 4 4 4 7 7"), Evidence::Exhaustive, &constants("3", slack)).lemma();
        assert_eq!(["7", "8"].map(lemma), [Lemma::Holds, Lemma::Fails]);
    }

    #[test]
    fn a_no_can_cost_just_one_more() {
        let no = instance("7 7 7 7 9 9 10 11 11");
        let [searched, argued] =
            [Evidence::Exhaustive, Evidence::Structural].map(|evidence| with(&no, evidence, &constants("3", "9")));
        let one_more = searched.reduction().threshold() + 1;
        assert_eq!((searched.optimum(), argued.optimum_at_least()), (Some(&one_more), Some(&one_more)));
        assert_eq!((searched.lemma(), argued.lemma(), argued.optimum()), (Lemma::Holds, Lemma::Holds, None));
    }

    #[test]
    fn a_failed_lemma_changes_the_answer_only_on_a_no() {
        let judged = |items, evidence| {
            let verdict = with(&instance(items), evidence, &constants("30", ""));
            (verdict.lemma(), verdict.answer_changes())
        };
        assert_eq!(judged("4 4 4 4 7 7", Evidence::Exhaustive), (Lemma::Fails, Some(false)));
        assert_eq!(judged("4 4 4 4 4 6", Evidence::Exhaustive), (Lemma::Fails, Some(true)));
        assert_eq!(judged("4 4 4 4 4 6", Evidence::Structural), (Lemma::Undecided, None));
        for items in ["4 5 6", "4 4 4 4 4 6"] {
            let argued = with(&instance(items), Evidence::Structural, &Constants::default());
            assert_eq!(argued.answer_changes(), Some(false));
        }
    }

    #[test]
    fn other_constants_break_the_lemma() {
        for (padding, slack, optimum, threshold) in [("30", "45", 368, 390), ("", "1", 900_030, 900_034)] {
            let verdict = |evidence| with(&instance("4 4 4 4 7 7"), evidence, &constants(padding, slack));
            let searched = verdict(Evidence::Exhaustive);
            assert_eq!(
                (searched.optimum(), searched.reduction().threshold()),
                (Some(&optimum.into()), threshold.into())
            );
            assert_eq!((searched.lemma(), verdict(Evidence::Structural).lemma()), (Lemma::Fails, Lemma::Undecided));
            assert!(!searched.contradicts_the_paper());
        }
    }

    #[test]
    fn any_failed_step_under_the_papers_constants_is_a_contradiction() {
        let sound = with(&instance("4 5 6"), Evidence::Exhaustive, &Constants::default());
        let no = with(&instance("4 4 4 6 6 6"), Evidence::Exhaustive, &Constants::default());
        let argued = with(&instance("4 5 6"), Evidence::Structural, &Constants::default());
        assert!(![&sound, &no, &argued].into_iter().any(Verdict::contradicts_the_paper));
        assert_eq!(
            [&sound, &argued].map(|verdict| verdict.evidence().unwrap().to_string()),
            ["exhaustive", "structural"]
        );
        let damages: [fn(&mut Verdict); 3] = [
            |v| v.bounds = Bounds::by_search(v.reduction.threshold() + 1),
            |v| v.recovered = None,
            |v| v.checks[3].held = false,
        ];
        for damage in damages {
            let mut verdict = sound.clone();
            damage(&mut verdict);
            assert!(verdict.contradicts_the_paper());
        }
    }

    #[test]
    fn a_limit_never_yields_a_claim() {
        let run = |evidence, limits| {
            let verdict =
                verify(&instance("4 5 6 4 6 5"), &VerifyOptions { evidence, limits, ..Default::default() }).unwrap();
            (verdict.evidence(), verdict.lemma(), verdict.tree().is_some())
        };
        let (no_search, no_triples) =
            (Limits { max_steps: 1, ..Limits::default() }, Limits { max_triples: 0, ..Limits::default() });
        assert_eq!(run(None, no_search), (Some(Evidence::Structural), Lemma::Holds, true));
        assert_eq!(run(Some(Evidence::Exhaustive), no_search), (None, Lemma::Undecided, false));
        assert_eq!(run(Some(Evidence::Structural), no_triples), (Some(Evidence::Structural), Lemma::Undecided, false));
        assert_eq!(run(None, no_triples), (Some(Evidence::Exhaustive), Lemma::Undecided, true));
    }

    #[test]
    fn a_decision_on_another_instance_is_a_defect_and_no_verdict() {
        let options = VerifyOptions { evidence: Some(Evidence::Structural), ..Default::default() };
        for other in ["4 5 6 4 6 5", "4 4 4 6 6 6"] {
            let decision = decide(&instance(other), Engine::Auto, Budget::default()).unwrap();
            assert!(verify_decided(&instance("4 4 5 5 6 6"), decision, &options, Budget::default()).is_err());
        }
    }

    #[test]
    fn a_limit_is_blamed_only_where_it_left_the_lemma_undecided() {
        let is_blamed = |evidence| {
            let limits = Limits { max_steps: 0, ..Limits::default() };
            let verdict = verify(&instance("4 5 6"), &VerifyOptions { evidence, limits, ..Default::default() });
            verdict.unwrap().stopped_by().is_some()
        };
        assert_eq!([Some(Evidence::Exhaustive), None].map(is_blamed), [true, false]);
    }
}
