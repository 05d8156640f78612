//! Runs every method that applies to one list, and measures each against C* or the best lower bound on it.

mod guarantee;
mod precision;
mod rounding;

use super::method::summation;
use super::summands::Summands;
use super::{BuildError, LowerBound, Method, optimal};
use crate::budget::Budget;
use crate::number::{Decimal, Exact, Numbers, with_integers};
use crate::tree::tuning::QUICK_STEPS;
pub(crate) use guarantee::Guarantee;
pub(crate) use precision::Precision;
use rounding::{Rounded, Rounding};

const RATIO_PLACES: u32 = 6;

/// What one method made of the list.
pub(crate) struct Trial {
    pub(crate) method: Method,
    /// The method that made the tree. For `auto` it is the method that was chosen, and for a grouped method it has the
    /// t that was used.
    pub(crate) chosen: Method,
    pub(crate) cost: Decimal,
    /// The cost divided by [`Comparison::reference`], and by [`Comparison::best`]. None where the divisor is zero and
    /// the cost is not.
    pub(crate) ratio: Option<Decimal>,
    pub(crate) best_ratio: Option<Decimal>,
    pub(crate) guarantee: Option<Guarantee>,
    /// Whether the cost keeps the guarantee. None where there is no guarantee, or only the method's own cost to check
    /// it against.
    pub(crate) held: Option<bool>,
    /// What the tree computes in floating point, or `None` on overflow.
    pub(crate) rounding: Option<Rounding>,
    /// α·C(T), where α is the unit roundoff. To first order, the rounding error is at most this.
    pub(crate) error_bound: Decimal,
}

pub(crate) struct Comparison {
    pub(crate) precision: Precision,
    /// The lower bound (Π+Δ)/2 of the paper's Lemma 3.1.
    pub(crate) lower_bound: Decimal,
    /// C* where a method found it, and else the greater of (Π+Δ)/2 and |S|.
    pub(crate) reference: LowerBound,
    /// The reference, or a potential's lower bound where that is greater.
    pub(crate) best: LowerBound,
    /// How far rounding the inputs moves their exact sum. None where an input overflows.
    pub(crate) input_error: Option<Decimal>,
    pub(crate) trials: Vec<Trial>,
}

impl Comparison {
    /// Whether every cost kept its proved guarantee, and every error its rigorous bound. If not, addtree has a bug.
    pub(crate) fn proved_bounds_held(&self) -> bool {
        self.trials.iter().all(|trial| {
            let cost_kept = trial.held != Some(false) || !trial.guarantee.is_some_and(Guarantee::is_proved);
            cost_kept && trial.rounding.as_ref().is_none_or(|rounding| rounding.error <= rounding.rigorous_bound)
        })
    }
}

pub(crate) fn compare(
    numbers: &Numbers,
    precision: Precision,
    t: Option<u32>,
    budget: Budget<'_>,
) -> Result<Comparison, BuildError> {
    with_integers!(numbers.units(), units => tabulate(numbers, &Summands::new(units), precision, t, budget))
}

/// C*, if Huffman's tree or a short search gives it, or if the limits ask for a search. Otherwise `None`.
pub(crate) fn quick_optimum(numbers: &Numbers, budget: Budget<'_>) -> Result<Option<Decimal>, BuildError> {
    with_integers!(numbers.units(), units => {
        let summands = Summands::new(units);
        let method = match summands.one_sign {
            true if budget.limits.search.is_none() => Method::Huffman,
            _ if is_worth_searching(&summands, budget) => Method::Optimal,
            _ => return Ok(None),
        };
        Ok(Some(summation(numbers, &summands, method, budget)?.cost))
    })
}

fn is_worth_searching<T: Exact>(summands: &Summands<'_, T>, budget: Budget<'_>) -> bool {
    optimal::is_worth_searching(summands, QUICK_STEPS, &budget.limits)
}

fn tabulate<T: Exact>(
    numbers: &Numbers,
    summands: &Summands<'_, T>,
    precision: Precision,
    t: Option<u32>,
    budget: Budget<'_>,
) -> Result<Comparison, BuildError> {
    let rounded = Rounded::new(numbers, precision);
    let sum = numbers.sum();
    let mut lower_bound = Decimal::default();
    let mut trials = Vec::new();
    for method in Method::all(t) {
        if method.needs_one_sign() && !summands.one_sign
            || method == Method::Optimal && !is_worth_searching(summands, budget)
        {
            continue;
        }
        budget.check()?;
        budget.report(method.name(), None);
        let built = summation(numbers, summands, method, budget)?;
        lower_bound = built.lower_bound;
        trials.push(Trial {
            method,
            chosen: built.method,
            ratio: None,
            best_ratio: None,
            guarantee: Guarantee::of(
                if method == Method::Auto { method } else { built.method },
                summands.count,
                summands.one_sign,
            ),
            held: None,
            rounding: rounded.as_ref().and_then(|rounded| rounded.run(&built.tree)),
            error_bound: precision.roundoff_of(&built.cost),
            cost: built.cost,
        });
    }
    let trial_of = |method| trials.iter().find(|trial| trial.method == method);
    let surest = trial_of(Method::Optimal).or(trial_of(Method::Huffman)).unwrap_or(&trials[0]);
    let source = surest.method;
    let reference = LowerBound::in_passing(numbers, source, &surest.cost, &lower_bound);
    let best = reference.clone().raised(numbers);
    for trial in &mut trials {
        [trial.ratio, trial.best_ratio] = [&reference, &best].map(|bound| match &bound.value {
            floor if *floor == trial.cost => Some(1.into()),
            floor => trial.cost.ratio(floor, RATIO_PLACES),
        });
        let circular = trial.guarantee == Some(Guarantee::Optimal) && trial.chosen == source;
        let admitted = |guarantee: Guarantee| guarantee.admits(&trial.cost, &reference.value, &sum);
        trial.held = trial.guarantee.filter(|_| !circular).map(admitted);
    }
    let input_error = rounded.map(|rounded| (&rounded.sum - &sum).abs());
    Ok(Comparison { precision, lower_bound, reference, best, input_error, trials })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{numbers, seeded};

    proptest! {
        #![proptest_config(seeded(300))]
        #[test]
        fn measured_errors_stay_within_the_rigorous_bound(
            texts in prop::collection::vec("-?[0-9]\\.[0-9]{1,18}e(-[0-9]|[0-2])", 1..9),
            precision in prop::sample::select(&[Precision::F16, Precision::Bf16, Precision::F32, Precision::F64]),
        ) {
            let comparison = compare(&numbers(&texts.join(" ")), precision, None, Budget::default()).unwrap();
            for rounding in comparison.trials.iter().map(|trial| trial.rounding.as_ref().unwrap()) {
                prop_assert!(rounding.error <= rounding.rigorous_bound);
            }
            prop_assert!(comparison.proved_bounds_held());
        }
    }

    #[test]
    fn a_broken_proved_bound_fails_the_comparison() {
        let mut comparison = compare(&numbers("1 2 3 4"), Precision::F64, None, Budget::default()).unwrap();
        let mut break_trial = |name: &str| {
            comparison.trials.iter_mut().find(|trial| trial.method.name() == name).unwrap().held = Some(false);
            comparison.proved_bounds_held()
        };
        assert!(break_trial("grouped-max"));
        assert!(!break_trial("grouped"));
    }
}
