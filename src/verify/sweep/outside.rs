//! Sweeps someone else's reduction. It is right on an instance if C* ≤ threshold exactly when the
//! instance is a yes, and both sides are found exactly.

use rayon::prelude::*;

use super::{Outcome, Sweep, Tally};
use crate::budget::{Budget, Defect, Halt};
use crate::kernel::partition::{Answer, Instance};
use crate::kernel::tree::Tree;
use crate::number::{Decimal, Numbers};
use crate::partition::decide;
use crate::tree::search;

/// Lists of up to this many numbers are searched side by side. One search over a longer list keeps every thread busy,
/// and several at once would multiply the memory.
const TOGETHER_UP_TO: usize = 20;

/// What a reduction makes of an instance.
#[derive(Clone)]
pub(crate) struct Image {
    pub(crate) numbers: Numbers,
    pub(crate) threshold: Decimal,
}

/// An instance and its image, each with its answer.
#[derive(Clone)]
pub(crate) struct Trial {
    pub(crate) instance: Instance,
    pub(crate) answer: Answer,
    pub(crate) image: Image,
    pub(crate) optimum: Decimal,
    /// A tree that costs `optimum`.
    pub(crate) tree: Tree,
}

impl Trial {
    fn run(instance: Instance, image: Image, sweep: &Sweep) -> Result<Self, Halt> {
        let budget = Budget::start(&sweep.options.limits);
        let decision = decide(&instance, sweep.options.engine, budget)?;
        if let Some(limit) = decision.limit() {
            return Err(limit.clone().into());
        }
        let (tree, optimum) = search(&image.numbers, budget)?;
        Ok(Trial { instance, answer: decision.answer(), optimum: image.numbers.decimal(optimum), image, tree })
    }

    fn outcome(&self) -> Outcome {
        let image_is_a_yes = self.optimum <= self.image.threshold;
        if image_is_a_yes == (self.answer == Answer::Yes) { Outcome::Right } else { Outcome::AnswerChanges }
    }
}

impl Sweep {
    /// Asks `reduce` for the image of each of [`Sweep::instances`] in turn.
    pub(crate) fn run_outside<E: From<Defect>>(
        &self,
        mut reduce: impl FnMut(&Instance) -> Result<Image, E>,
        progress: Budget<'_>,
    ) -> Result<Tally<Trial>, E> {
        let try_batch = |batch: Vec<Instance>| {
            let images = batch.iter().map(&mut reduce).collect::<Result<Vec<_>, E>>()?;
            let together = images.iter().all(|image| image.numbers.len() <= TOGETHER_UP_TO);
            let pairs: Vec<_> = batch.into_iter().zip(images).collect();
            let run = |(instance, image)| Trial::run(instance, image, self);
            if together {
                return Ok(pairs.into_par_iter().map(run).collect());
            }
            let mut trials = Vec::new();
            for pair in pairs {
                trials.push(run(pair));
                if trials.last().is_some_and(Result::is_err) {
                    break;
                }
            }
            Ok(trials)
        };
        self.tally(try_batch, |trial| (trial.answer, trial.outcome()), progress)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Constants, Reduction, VerifyOptions};

    fn swept(reduce: impl Fn(&Instance) -> Image) -> Tally<Trial> {
        let sweep = Sweep { m: 2, max_bound: 16, shard: "1/1".parse().unwrap(), options: VerifyOptions::default() };
        sweep.run_outside(|instance| Ok::<_, Defect>(reduce(instance)), Budget::default()).unwrap()
    }

    fn papers_with_threshold_moved(by: i32) -> Tally<Trial> {
        swept(|instance| {
            let reduction = Reduction::new(instance.clone(), &Constants::default());
            Image { numbers: reduction.numbers(), threshold: (reduction.threshold() + by).into() }
        })
    }

    #[test]
    fn the_threshold_may_lie_anywhere_in_the_gap_and_nowhere_else() {
        assert_eq!([0, 1].map(|by| papers_with_threshold_moved(by).failures), [0, 0]);
        let (low, high) = (papers_with_threshold_moved(-1), papers_with_threshold_moved(1000));
        assert!(low.yes > 0 && low.no > 0);
        assert_eq!((low.failures, high.failures), (low.yes, high.no));
        assert_eq!((low.answer_changes, high.answer_changes), (low.failures, high.failures));
        let first = high.first_failure.unwrap();
        assert_eq!((first.answer, first.instance.bound()), (Answer::No, &13.into()));
        assert_eq!(first.tree.cost(&first.image.numbers), Ok(first.optimum));
    }

    #[test]
    fn zeros_and_single_numbers_cost_nothing() {
        for (list, optimum) in [("0", "0"), ("0 0 0", "0"), ("7", "0"), ("0 -7 0", "0"), ("0.5 0 0.25", "0.75")] {
            let tally = swept(|_| Image { numbers: crate::testing::numbers(list), threshold: 1.into() });
            assert_eq!(tally.failures, tally.no);
            assert_eq!(tally.first_failure.unwrap().optimum.to_string(), optimum);
        }
    }
}
