//! Draws each student's questions.

mod basic;
mod proof;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use itertools::Itertools;
use num_bigint::BigInt;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(super) use basic::questions_on;

use super::hand_in::stable_hash;
use super::question::decided;
use super::{Assignment, Set};
use crate::budget::{Budget, Halt};
use crate::kernel::partition::{Answer, Instance};
use crate::partition::GenerateError;

/// Where no K is given, each student's is drawn from these, so that their thresholds differ.
const BOUNDS: std::ops::RangeInclusive<u32> = 100..=160;

/// The flags of `homework make` on which the questions depend.
pub(crate) struct Settings {
    pub(crate) set: Set,
    pub(crate) m: usize,
    pub(crate) bound: Option<u64>,
    pub(crate) seed: u64,
}

impl Settings {
    /// The settings as flags, such as `-m 4 --seed 0`. `--set` and `--bound` are left out at their defaults, so that
    /// the text still matches that in a folder from the first release.
    pub(crate) fn flags(&self) -> String {
        let set = if self.set == Set::Proof { "--set proof " } else { "" };
        let bound = self.bound.map(|bound| format!(" --bound {bound}")).unwrap_or_default();
        format!("{set}-m {}{bound} --seed {}", self.m, self.seed)
    }

    fn bound(&self, random: &mut ChaCha8Rng) -> u64 {
        self.bound.unwrap_or_else(|| random.random_range(BOUNDS).into())
    }
}

/// The sorted items of every instance that a student already has.
type Taken = HashSet<Vec<BigInt>>;

fn sorted_items(instance: &Instance) -> Vec<BigInt> {
    instance.items().iter().cloned().sorted().collect()
}

pub(super) fn is_yes(instance: &Instance, budget: Budget<'_>) -> Result<bool, Halt> {
    Ok(decided(instance, budget)?.answer() == Answer::Yes)
}

/// Adds an assignment to `class` for each of `students`, and returns how many instances in the class are repeats.
/// An assignment depends on the settings and the student's name alone, unless an earlier student has drawn the
/// same instance.
pub(crate) fn deal(
    class: &mut Vec<Assignment>,
    students: &[String],
    settings: &Settings,
    budget: Budget<'_>,
) -> Result<usize, GenerateError> {
    let mut taken: Taken = class.iter().flat_map(Assignment::instances).map(sorted_items).collect();
    for (done, student) in students.iter().enumerate() {
        budget.report("drawing instances", Some(done as f64 / students.len() as f64));
        let mut random = ChaCha8Rng::seed_from_u64(settings.seed);
        random.set_stream(stable_hash(student));
        let draw = match settings.set {
            Set::Basic => basic::questions,
            Set::Proof => proof::questions,
        };
        let questions = draw(settings, &taken, &mut random, Budget::start(&budget.limits))?;
        let assignment = Assignment { student: student.clone(), set: settings.set, questions };
        taken.extend(assignment.instances().map(sorted_items));
        class.push(assignment);
    }
    Ok(class.iter().flat_map(Assignment::instances).count() - taken.len())
}
