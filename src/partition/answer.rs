//! Marks triples that someone wrote by values, in the units of the instance as it was given.

use itertools::Itertools;

use super::Instance;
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
