//! Counting refutations: their checker, the cheap ways to find one, and their gist.
//!
//! Give each value an integer weight. If every candidate triple weighs at most 0 and all the items
//! together weigh more than 0, the items are no union of candidate triples.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::Model;
use crate::number::Decimal;

/// Residues are tried modulo 2 up to this.
const MAX_MODULUS: u32 = 7;

/// Weights that have passed the checker.
#[derive(Clone, Debug)]
pub(crate) struct Counting {
    /// Each distinct value, after scaling and shifting, with its weight.
    pub(crate) weights: Vec<(BigInt, i64)>,
    pub(crate) argument: Argument,
}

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

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum CountingFault {
    #[error("there are {0} weights for {1} distinct values")]
    Length(usize, usize),
    #[error("the triple {} weighs {}, which is more than 0", .0.iter().join(" + "), .1)]
    Triple(Vec<BigInt>, i128),
    #[error("all the items together weigh {0}, which is not more than 0")]
    Total(i128),
}

fn remainder(value: &BigInt, modulus: u32) -> u32 {
    value.mod_floor(&modulus.into()).to_u32().unwrap_or_default()
}

impl Counting {
    /// `weights` follows `model.values`. Sums of 64-bit weights over 32-bit counts fit 128 bits.
    pub(crate) fn check(model: &Model<'_>, weights: &[i64]) -> Result<Self, CountingFault> {
        if weights.len() != model.values.len() {
            return Err(CountingFault::Length(weights.len(), model.values.len()));
        }
        let total: i128 =
            weights.iter().zip(&model.counts).map(|(&weight, &count)| i128::from(weight) * i128::from(count)).sum();
        if total <= 0 {
            return Err(CountingFault::Total(total));
        }
        for triple in &model.triples {
            let weight: i128 = triple.iter().map(|&value| i128::from(weights[value as usize])).sum();
            if weight > 0 {
                return Err(CountingFault::Triple(
                    triple.iter().map(|&value| model.values[value as usize].clone()).collect(),
                    weight,
                ));
            }
        }
        Ok(Counting {
            weights: model.values.iter().cloned().zip(weights.iter().copied()).collect(),
            argument: argument(model, weights, total),
        })
    }

    /// A refutation that takes one pass over the candidates, or a few.
    pub(super) fn cheap(model: &Model<'_>) -> Option<Self> {
        Counting::by_isolation(model).or_else(|| Counting::by_residues(model))
    }

    /// Weight 1 on each value that is in no candidate triple, if there is one.
    pub(super) fn by_isolation(model: &Model<'_>) -> Option<Self> {
        let mut weights = vec![1; model.values.len()];
        model.triples.iter().flatten().for_each(|&value| weights[value as usize] = 0);
        Counting::check(model, &weights).ok()
    }

    /// A shortage of the items in, or outside, one residue class. Parity is the first case.
    pub(super) fn by_residues(model: &Model<'_>) -> Option<Self> {
        (2..=MAX_MODULUS).find_map(|modulus| {
            let remainders: Vec<u32> = model.values.iter().map(|value| remainder(value, modulus)).collect();
            (0..modulus).cartesian_product([true, false]).find_map(|(class, matching)| {
                let family: Vec<bool> = remainders.iter().map(|&remainder| (remainder == class) == matching).collect();
                let each = least_members(model, &family) as i64;
                Counting::check(model, &family.iter().map(|&member| each - 3 * i64::from(member)).collect_vec()).ok()
            })
        })
    }
}

/// The fewest members of the family that a candidate triple has.
fn least_members(model: &Model<'_>, family: &[bool]) -> usize {
    let mut members = model.triples.iter().map(|triple| triple.iter().filter(|&&value| family[value as usize]).count());
    members.try_fold(3, |least, members| (members > 0).then_some(members.min(least))).unwrap_or(0)
}

fn argument(model: &Model<'_>, weights: &[i64], total: i128) -> Argument {
    let given: Vec<Decimal> = model.values.iter().map(|value| model.instance.as_given(value)).collect();
    let those = |keep: &dyn Fn(usize) -> bool| {
        (0..given.len()).filter(|&value| keep(value)).map(|value| given[value].clone()).collect()
    };
    let lightest = weights.iter().copied().min().unwrap_or(0);
    if lightest >= 0 {
        return Argument::Isolated(those(&|value| weights[value] > 0));
    }
    let members: Vec<bool> = weights.iter().map(|&weight| weight == lightest).collect();
    let each = least_members(model, &members);
    let available: usize =
        model.counts.iter().zip(&members).map(|(&count, &member)| count as usize * usize::from(member)).sum();
    if available < each * model.instance.m() {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::testing::instance;

    #[test]
    fn the_checker_wants_light_triples_and_a_heavy_total() {
        // The only candidate is 4 + 5 + 6.
        let instance = instance("4 4 4 4 5 6 6 6 6");
        let model = Model::new(&instance, Budget::default()).unwrap();
        let check = |weights: &[i64]| Counting::check(&model, weights).map(|counting| counting.argument);
        let odd = Family::Residue { modulus: 2, remainder: 1, matching: true };
        assert_eq!(check(&[1, -2, 1]), Ok(Argument::Shortage { family: odd, each: 1, available: 1 }));
        assert_eq!(
            check(&[3, -1, -2]),
            Ok(Argument::Weights { weights: vec![(4.into(), 3), (5.into(), -1), (6.into(), -2)], total: 3 })
        );
        assert_eq!(check(&[1, -1, 1]), Err(CountingFault::Triple(vec![4.into(), 5.into(), 6.into()], 1)));
        assert_eq!(check(&[1, 0, -1]), Err(CountingFault::Total(0)));
        assert_eq!(check(&[1, -2]), Err(CountingFault::Length(2, 3)));
        assert!(matches!(check(&[i64::MAX; 3]), Err(CountingFault::Triple(..))));
    }

    #[test]
    fn the_cheap_finders_name_their_values_as_given() {
        let isolated = instance("0.4 0.4 0.4 0.6 0.6 0.6");
        let found = Counting::by_isolation(&Model::new(&isolated, Budget::default()).unwrap()).unwrap();
        assert_eq!(found.argument, Argument::Isolated(crate::testing::numbers("0.4 0.6").iter().collect()));

        let short = instance("0.4 0.4 0.4 0.4 0.5 0.6 0.6 0.6 0.6");
        let model = Model::new(&short, Budget::default()).unwrap();
        assert!(Counting::by_isolation(&model).is_none());
        let family = Family::Values(vec!["0.5".parse().unwrap()]);
        assert_eq!(
            Counting::by_residues(&model).unwrap().argument,
            Argument::Shortage { family, each: 1, available: 1 }
        );
    }

    fn by_residues(items: &str) -> Option<Counting> {
        Counting::by_residues(&Model::new(&instance(items), Budget::default()).unwrap())
    }

    #[test]
    fn the_first_residue_class_that_is_short_is_taken() {
        let counting = by_residues("4 4 4 4 5 6 6 6 6").unwrap();
        assert_eq!(counting.weights.iter().map(|pair| pair.1).collect_vec(), [1, -2, 1]);
    }

    #[test]
    fn a_shortage_is_stated_only_where_there_is_one() {
        let instance = instance("4 4 4 4 5 6 6 6 6");
        let model = Model::new(&instance, Budget::default()).unwrap();
        let argument = |weights: &[i64]| Counting::check(&model, weights).unwrap().argument;
        let others = Family::Residue { modulus: 3, remainder: 1, matching: false };
        assert_eq!(argument(&[2, -1, -1]), Argument::Shortage { family: others, each: 2, available: 5 });
        // Four 6s are enough for three triples, although 6 is the lightest value.
        assert!(matches!(argument(&[3, -1, -2]), Argument::Weights { .. }));
        assert_eq!([[false; 3], [true; 3]].map(|family| least_members(&model, &family)), [0, 3]);
    }

    #[test]
    fn just_enough_is_no_shortage() {
        // Every candidate has a 100, and there are three of those for three triples.
        let instance = instance("80 83 90 100 100 100 110 113 124");
        let counting = Counting::check(&Model::new(&instance, Budget::default()).unwrap(), &[10, 0, 0, -1, 0, 0, 0]);
        assert!(matches!(counting.unwrap().argument, Argument::Weights { total: 7, .. }));
    }

    #[test]
    fn only_the_stranded_values_are_named() {
        let instance = instance("14 8 9 9 9 10 10 10 10 10 10 11");
        let found = Counting::cheap(&Model::new(&instance, Budget::default()).unwrap()).unwrap();
        assert_eq!(found.argument, Argument::Isolated(vec![8.into(), 14.into()]));
    }
}
