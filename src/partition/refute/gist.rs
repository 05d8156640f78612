//! What a checked counting refutation says, in the plainest terms that its weights allow.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::kernel::partition::{Counting, Instance};
use crate::number::Decimal;
use crate::partition::tuning::by_hand::FEW_VALUES;
use crate::partition::tuning::refuting::MAX_MODULUS;

/// What a count says. Its values are as the instance gave them, before any scaling or shift.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Gist {
    /// These values are in no candidate triple.
    Stranded(Vec<Decimal>),
    /// Each candidate has such a share of a family, which does not fit the `members` among the items.
    Census { family: Family, share: Share, members: usize },
    /// The weights that are not zero, and the weight of all the items.
    Weights { weights: Vec<(Decimal, i64)>, total: i128 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Share {
    AtLeast(usize),
    AtMost(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Residue { modulus: BigInt, remainder: BigInt },
    Values(Vec<Decimal>),
}

impl Gist {
    pub(crate) fn of(instance: &Instance, counting: &Counting) -> Self {
        let weights = counting.weights();
        let weight_of = |item: &BigInt| weights[weights.partition_point(|(value, _)| value < item)].1;
        let given = |keep: &dyn Fn(i64) -> bool| {
            weights.iter().filter(|pair| keep(pair.1)).map(|(value, _)| instance.as_given(value)).collect_vec()
        };
        match weights.iter().map(|pair| pair.1).sorted().dedup().collect_vec()[..] {
            [lightest, ..] if lightest >= 0 => return Gist::Stranded(given(&|weight| weight > 0)),
            [light, heavy] => {
                // A triple weighs at most 0 only with this many light items.
                let weighs = |lights: i128| lights * i128::from(light) + (3 - lights) * i128::from(heavy);
                let each = (0..3).take_while(|&lights| weighs(lights) > 0).count();
                let lights = instance.items().iter().filter(|item| weight_of(item) == light).count();
                if lights < each * instance.m() {
                    return census(
                        instance,
                        given(&|weight| weight == light),
                        given(&|weight| weight == heavy),
                        each,
                        lights,
                    );
                }
            }
            _ => {}
        }
        let listed =
            weights.iter().filter(|pair| pair.1 != 0).map(|(value, weight)| (instance.as_given(value), *weight));
        Gist::Weights {
            weights: listed.collect(),
            total: instance.items().iter().map(|item| i128::from(weight_of(item))).sum(),
        }
    }

    /// Whether it follows from the arithmetic of K alone, with no need to list the candidates: no three
    /// numbers of one residue class sum to K.
    pub(crate) fn is_arithmetic(&self, instance: &Instance) -> bool {
        let Gist::Census { family: Family::Residue { modulus, remainder }, share, .. } = self else { return false };
        let excluded = match share {
            Share::AtMost(2) => remainder.clone(),
            Share::AtLeast(1) if *modulus == 2.into() => 1 - remainder,
            _ => return false,
        };
        instance
            .given_bound()
            .to_integer()
            .is_some_and(|bound| !BigInt::is_multiple_of(&(bound - excluded * 3), modulus))
    }
}

/// Too few light items is the same as too many heavy ones, so it is put in whichever way is plainer.
fn census(instance: &Instance, light: Vec<Decimal>, heavy: Vec<Decimal>, each: usize, lights: usize) -> Gist {
    let shortage = |family| Gist::Census { family, share: Share::AtLeast(each), members: lights };
    let surplus =
        |family| Gist::Census { family, share: Share::AtMost(3 - each), members: instance.items().len() - lights };
    let by_residue = [residue_class(&light, &heavy).map(shortage), residue_class(&heavy, &light).map(surplus)];
    let by_residue = by_residue.into_iter().flatten().min_by_key(|gist| !gist.is_arithmetic(instance));
    match by_residue {
        Some(gist) if gist.is_arithmetic(instance) || light.len().min(heavy.len()) > FEW_VALUES => gist,
        _ if light.len() <= heavy.len() => shortage(Family::Values(light)),
        _ => surplus(Family::Values(heavy)),
    }
}

/// A residue class that has all the members and none of the others.
fn residue_class(members: &[Decimal], others: &[Decimal]) -> Option<Family> {
    let whole = |values: &[Decimal]| values.iter().map(Decimal::to_integer).collect::<Option<Vec<BigInt>>>();
    let (members, others) = (whole(members)?, whole(others)?);
    let first = members.first()?;
    let spacing = members.iter().fold(BigInt::ZERO, |spacing, member| spacing.gcd(&(member - first)));
    // A large modulus describes a few values by accident.
    let large = Some(spacing.clone()).filter(|spacing| members.len() > FEW_VALUES && !spacing.is_zero());
    let mut moduli = (2..=MAX_MODULUS).map(BigInt::from).filter(|modulus| spacing.is_multiple_of(modulus)).chain(large);
    let modulus = moduli.find(|modulus| others.iter().all(|other| !(other - first).is_multiple_of(modulus)))?;
    Some(Family::Residue { remainder: first.mod_floor(&modulus), modulus })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::kernel::partition::Candidates;
    use crate::testing::{instance, numbers};

    fn gist(items: &str, weights: &[i64]) -> Gist {
        let instance = instance(items);
        Gist::of(&instance, &Counting::check(&Candidates::new(&instance, Budget::default()).unwrap(), weights).unwrap())
    }

    fn values(text: &str) -> Family {
        Family::Values(numbers(text).iter().collect())
    }

    #[test]
    fn two_weights_are_a_census_of_the_plainer_side() {
        // The only candidate is 4 + 5 + 6.
        let of = |weights| gist("4 4 4 4 5 6 6 6 6", weights);
        let odd = Family::Residue { modulus: 2.into(), remainder: 1.into() };
        assert_eq!(of(&[1, -2, 1]), Gist::Census { family: odd, share: Share::AtLeast(1), members: 1 });
        assert_eq!(of(&[2, -1, -1]), Gist::Census { family: values("4"), share: Share::AtMost(1), members: 4 });
        assert!(matches!(of(&[3, -1, -2]), Gist::Weights { total: 3, .. }));
    }

    #[test]
    fn values_are_named_as_given() {
        assert_eq!(gist("0.4 0.4 0.4 0.6 0.6 0.6", &[0, 1]), Gist::Stranded(numbers("0.6").iter().collect()));
        assert_eq!(
            gist("0.4 0.4 0.4 0.4 0.5 0.6 0.6 0.6 0.6", &[1, -2, 1]),
            Gist::Census { family: values("0.5"), share: Share::AtLeast(1), members: 1 }
        );
    }

    #[test]
    fn arithmetic_is_claimed_only_where_k_rules_the_class_out() {
        let census = |modulus: i32, remainder: i32, share| {
            let family = Family::Residue { modulus: modulus.into(), remainder: remainder.into() };
            Gist::Census { family, share, members: 0 }.is_arithmetic(&instance("4 5 6"))
        };
        assert!(census(2, 1, Share::AtLeast(1)) && census(2, 0, Share::AtMost(2)) && census(4, 2, Share::AtMost(2)));
        assert!(!census(2, 0, Share::AtLeast(1)) && !census(3, 1, Share::AtMost(2)) && !census(4, 2, Share::AtMost(1)));
    }
}
