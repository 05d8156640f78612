//! Marks triples that someone wrote by values, in the units of the instance as it was given.

use itertools::Itertools;

use crate::kernel::partition::Instance;
use crate::number::{Decimal, miscounts};

/// One sentence for each thing that is wrong; none for a partition.
pub(crate) fn mark_triples(instance: &Instance, groups: &[Vec<Decimal>]) -> Vec<String> {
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
    faults.extend(miscounts(items.iter().map(|item| (item, 1)), groups.iter().flatten(), |_| false));
    faults
}

#[cfg(test)]
mod tests {
    use crate::testing::{instance, numbers};

    fn faults(items: &str, answer: &str) -> Vec<String> {
        super::mark_triples(
            &instance(items),
            &answer.split(';').map(|group| numbers(group).iter().collect()).collect::<Vec<_>>(),
        )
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
