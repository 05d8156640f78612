//! The plainest way to state a counting refutation.

use itertools::Itertools;
use num_bigint::BigInt;

use super::counts::{MAX_MODULUS, least_members, remainder};
use crate::kernel::partition::{Candidates, Counting};
use crate::number::Decimal;

/// The plainest way to state a refutation. Values are as the instance gave them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    /// These values are in no candidate triple.
    Isolated(Vec<Decimal>),
    /// Every candidate triple has `each` members of a family, and the items have too few for m triples.
    Shortage { family: Family, each: usize, available: usize },
    /// The weights that are not zero, and the weight of all the items.
    Weights { weights: Vec<(Decimal, i64)>, total: i128 },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    /// The items that leave this remainder or, where `matching` is false, any other.
    Residue {
        modulus: u32,
        remainder: u32,
        matching: bool,
    },
    Values(Vec<Decimal>),
}

pub(crate) fn argument(candidates: &Candidates<'_>, counting: &Counting) -> Argument {
    let weights: Vec<i64> = counting.weights().iter().map(|pair| pair.1).collect();
    let total =
        weights.iter().zip(candidates.counts()).map(|(&weight, &count)| i128::from(weight) * i128::from(count)).sum();
    let given: Vec<Decimal> = candidates.values().iter().map(|value| candidates.instance().as_given(value)).collect();
    let those = |keep: &dyn Fn(usize) -> bool| {
        (0..given.len()).filter(|&value| keep(value)).map(|value| given[value].clone()).collect()
    };
    let lightest = weights.iter().copied().min().unwrap_or(0);
    if lightest >= 0 {
        return Argument::Isolated(those(&|value| weights[value] > 0));
    }
    let members: Vec<bool> = weights.iter().map(|&weight| weight == lightest).collect();
    let each = least_members(candidates, &members);
    let available: usize =
        candidates.counts().iter().zip(&members).map(|(&count, &member)| count as usize * usize::from(member)).sum();
    if available < each * candidates.instance().m() {
        let family = residue_family(&given, &members).unwrap_or_else(|| Family::Values(those(&|value| members[value])));
        return Argument::Shortage { family, each, available };
    }
    Argument::Weights {
        weights: given.into_iter().zip(weights.iter().copied()).filter(|&(_, weight)| weight != 0).collect(),
        total,
    }
}

fn residue_family(values: &[Decimal], members: &[bool]) -> Option<Family> {
    let values: Vec<BigInt> = values.iter().map(Decimal::to_integer).collect::<Option<_>>()?;
    let classes = (2..=MAX_MODULUS)
        .flat_map(|modulus| [true, false].into_iter().cartesian_product(0..modulus).map(move |class| (modulus, class)));
    classes
        .into_iter()
        .find(|&(modulus, (matching, class))| {
            values
                .iter()
                .zip(members)
                .all(|(value, &member)| member == ((remainder(value, modulus) == class) == matching))
        })
        .map(|(modulus, (matching, remainder))| Family::Residue { modulus, remainder, matching })
}
