//! Marks triples that someone wrote by values, in the units of the instance as it was given.

use itertools::Itertools;

use super::miscount::miscounts;
use crate::budget::{Budget, Halt};
use crate::kernel::partition::{Answer, Instance};
use crate::number::Decimal;
use crate::partition::{Engine, decide};
use crate::teach::answer::Split;

/// One sentence for each thing that is wrong with an answer. The instance is decided only if the answer is `no`.
pub(crate) fn mark_split(instance: &Instance, split: &Split, budget: Budget<'_>) -> Result<Vec<String>, Halt> {
    let bound = instance.given_bound();
    let Split::Groups { groups, totals } = split else {
        let decision = decide(instance, Engine::Auto, budget)?;
        return match (decision.answer(), decision.limit()) {
            (Answer::No, _) => Ok(Vec::new()),
            (_, Some(limit)) => Err(limit.clone().into()),
            _ => Ok(vec![format!("this is a yes instance: its items do split into triples of sum {bound}")]),
        };
    };
    Ok(mark_groups(instance, groups, totals))
}

/// What keeps the groups from being a partition or, if nothing does, what is wrong with the totals beside them.
pub(crate) fn mark_groups(instance: &Instance, groups: &[Vec<Decimal>], totals: &[Decimal]) -> Vec<String> {
    let (bound, faults) = (instance.given_bound(), mark_triples(instance, groups));
    if !faults.is_empty() {
        return faults;
    }
    let wrong_totals = totals.iter().filter(|&total| *total != bound).unique();
    wrong_totals.map(|total| format!("the triples sum to {bound}, not to {total} as written")).collect()
}

fn mark_triples(instance: &Instance, groups: &[Vec<Decimal>]) -> Vec<String> {
    let bound = instance.given_bound();
    let mut faults = Vec::new();
    for (group, number) in groups.iter().zip(1..) {
        let sum: Decimal = group.iter().sum();
        let written = || group.iter().join(", ");
        if group.len() != 3 {
            faults.push(format!("group {number} ({}) has {} values, not 3", written(), group.len()));
        } else if sum != bound {
            faults.push(format!("triple {number} ({}) sums to {sum}, not to K = {bound}", written()));
        }
    }
    let items: Vec<Decimal> = instance.given_items().collect();
    let miscounted = miscounts(items.iter().map(|item| (item, 1)), groups.iter().flatten());
    faults.extend(miscounted.map(|miscount| miscount.described(miscount.value)));
    faults
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::answer::parse_split;
    use crate::testing::instance;

    fn faults(items: &str, answer: &str) -> Vec<String> {
        let instance = instance(items);
        mark_split(&instance, &parse_split(answer, &instance).unwrap(), Budget::default()).unwrap()
    }

    #[test]
    fn no_and_written_totals_are_checked() {
        assert!(faults("4 4 4 6 6 6", "no").is_empty() && faults("4 5 6", "4+5+6=15").is_empty());
        assert!(faults("4 5 6", "no")[0].starts_with("this is a yes instance"));
        assert_eq!(faults("4 5 6", "4+5+6=16"), ["the triples sum to 15, not to 16 as written"]);
    }

    #[test]
    fn each_fault_is_named_in_the_units_of_the_input() {
        assert!(faults("0.1 0.2 0.1 0.1 0.2 0.1", "0.1 0.2 0.1; 0.2 0.1 0.1").is_empty());
        assert_eq!(
            faults("4 5 6 4 6 5", "4 5 5; 4 6 6"),
            ["triple 1 (4, 5, 5) sums to 14, not to K = 15", "triple 2 (4, 6, 6) sums to 16, not to K = 15"]
        );
        assert_eq!(
            faults("4 5 6 4 6 5", "4 5 6; 5 5 5"),
            [
                "a 4 is missing: it is used once, and the input has it twice",
                "5 is used 4 times, but the input has it only twice",
                "a 6 is missing: it is used once, and the input has it twice"
            ]
        );
        assert_eq!(
            faults("4 5 6", "4 11"),
            [
                "group 1 (4, 11) has 2 values, not 3",
                "5 is missing: the input has it once",
                "6 is missing: the input has it once",
                "11 is not in the input"
            ]
        );
    }
}
