//! Why an instance is a no, in sentences that a person can check by hand.

use std::fmt::Display;

use itertools::Itertools;

use super::words::{counted, some};
use crate::kernel::partition::Instance;
use crate::number::Decimal;
use crate::partition::{Argument, Decision, Family, Gist, Share, Split};

/// For a no, sentences that a person can check by hand. None where no short argument was found.
pub(crate) fn argument(instance: &Instance, decision: &Decision) -> Option<Vec<String>> {
    let bound = instance.given_bound();
    Some(match decision.argument(instance)? {
        Argument::Evident(Gist::Stranded(values)) => {
            let value = values.last()?;
            vec![format!("{value} has no partners: no two of the other items sum to {}.", &bound - value)]
        }
        Argument::Evident(gist) => [arithmetic(&bound, gist)?].into_iter().chain(census(instance, gist)?).collect(),
        Argument::Listed(all, gist) => {
            let (noun, verb) = if all.len() == 1 { ("triple that sums", "is") } else { ("triples that sum", "are") };
            let list = format!("The only {noun} to {bound} {verb} {}.", listed(all.iter().map(set), "and"));
            [list].into_iter().chain(census(instance, gist)?).collect()
        }
        Argument::Cases(splits) => {
            let mut sentences = Vec::new();
            analysis(&bound, &mut splits.iter(), "", &mut sentences);
            sentences
        }
    })
}

/// `a`, `a or b`, `a, b or c`.
fn listed(entries: impl Iterator<Item = impl Display>, conjunction: &str) -> String {
    match &entries.collect_vec()[..] {
        [most @ .., last] if !most.is_empty() => format!("{} {conjunction} {last}", most.iter().join(", ")),
        entries => entries.iter().join(""),
    }
}

fn set(values: &[Decimal; 3]) -> String {
    format!("{{{}}}", values.iter().sorted().join(", "))
}

/// Such as `2 odd items` or `1 item equal to 5 or 7`.
fn members(count: impl Display, family: &Family, room: usize) -> String {
    match family {
        Family::Residue { modulus, remainder } if *modulus == 2.into() => {
            counted(count, if *remainder == 1.into() { "odd item" } else { "even item" })
        }
        Family::Residue { modulus, remainder } if *remainder == 0.into() => {
            format!("{} divisible by {modulus}", counted(count, "item"))
        }
        Family::Residue { modulus, remainder } => {
            format!("{} with remainder {remainder} on division by {modulus}", counted(count, "item"))
        }
        Family::Values(values) if values.len() <= 3 => {
            format!("{} equal to {}", counted(count, "item"), listed(values.iter(), "or"))
        }
        Family::Values(values) => format!("{} among {}", counted(count, "item"), some(values.iter(), ", ", room)),
    }
}

/// What each triple has, and why m such triples cannot be made.
pub(super) fn shares(m: usize, family: &Family, share: Share, there: usize, room: usize) -> [String; 2] {
    match share {
        Share::AtLeast(each) => [
            format!("at least {}", members(each, family, room)),
            format!("{m} triples need {}, but the instance has only {there}", each * m),
        ],
        Share::AtMost(each) => [
            format!("at most {}", members(each, family, room)),
            format!("{m} triples hold at most {}, but the instance has {there}", each * m),
        ],
    }
}

fn arithmetic(bound: &Decimal, gist: &Gist) -> Option<String> {
    let Gist::Census { family: Family::Residue { modulus, remainder }, share, .. } = gist else { return None };
    // At least one item outside a class is the same as at most two inside it.
    let remainder = if matches!(share, Share::AtLeast(_)) { 1 - remainder } else { remainder.clone() };
    let three = members("Three", &Family::Residue { modulus: modulus.clone(), remainder }, 0);
    Some(format!("{three} cannot sum to {bound}."))
}

fn census(instance: &Instance, gist: &Gist) -> Option<[String; 2]> {
    let Gist::Census { family, share, members } = gist else { return None };
    let [each, all] = shares(instance.m(), family, *share, *members, usize::MAX);
    Some([format!("So every triple has {each}."), format!("Then {all}.")])
}

/// Tells one case to its end. `label` is its number, such as `2.1.`, and empty for the whole instance.
fn analysis<'a>(bound: &Decimal, splits: &mut impl Iterator<Item = &'a Split>, label: &str, out: &mut Vec<String>) {
    while let Some(Split { value, partners, ruled_out }) = splits.next() {
        let pairs = |pairs: &[[Decimal; 2]]| pairs.iter().map(|[a, b]| format!("{a} and {b}")).join(", or with ");
        let triple = |[a, b]: &[Decimal; 2]| set(&[value.clone(), a.clone(), b.clone()]);
        let then = if out.is_empty() { "" } else { "Then " };
        let aside = match &ruled_out[..] {
            [] => String::new(),
            tried => format!(" (an earlier case ruled out {})", listed(tried.iter().map(triple), "and")),
        };
        match &partners[..] {
            [] if ruled_out.is_empty() => {
                return out.push(format!(
                    "{then}{value} has no partners: no two other items that are left sum to {}.",
                    bound - value
                ));
            }
            [] => return out.push(format!("{then}{value} has no partners left{aside}.")),
            [_] => {
                out.push(format!("{then}{value} fits only with {}{aside}, so set those three aside.", pairs(partners)))
            }
            _ => {
                out.push(format!("{then}{value} fits only with {}{aside}.", pairs(partners)));
                for (pair, number) in partners.iter().zip(1..) {
                    out.push(format!("Case {label}{number}: set {} aside.", triple(pair)));
                    analysis(bound, splits, &format!("{label}{number}."), out);
                }
                return out.extend(label.is_empty().then(|| "Every case fails.".into()));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute_force, instance, instances, seeded};
    use crate::{Engine, Limits, solve};
    use proptest::prelude::*;

    fn sentences(instance: &Instance) -> Option<Vec<String>> {
        argument(instance, &solve(instance, Engine::Auto, &Limits::default()).unwrap())
    }

    fn told(items: &str) -> String {
        sentences(&instance(items)).unwrap().join(" ")
    }

    #[test]
    fn a_count_is_told_where_there_is_a_plain_one() {
        assert_eq!(told("4 4 4 6 6 6"), "6 has no partners: no two of the other items sum to 9.");
        assert_eq!(
            told("4 4 4 4 5 6 6 6 6"),
            "Three even items cannot sum to 15. So every triple has at least 1 odd item. Then 3 triples need 3, but \
             the instance has only 1."
        );
        assert_eq!(
            told("0.4 0.4 0.4 0.4 0.5 0.6 0.6 0.6 0.6"),
            "The only triple that sums to 1.5 is {0.4, 0.5, 0.6}. So every triple has at most 1 item equal to 0.4. \
             Then 3 triples hold at most 3, but the instance has 4."
        );
    }

    #[test]
    fn cases_are_told_where_no_count_refutes() {
        assert_eq!(
            told(crate::testing::NO_COUNT_REFUTES),
            "100 fits only with 64 and 76, so set those three aside. Then 64 fits only with 71 and 105, so set \
             those three aside. Then 71 has no partners: no two other items that are left sum to 169."
        );
    }

    proptest! {
        #![proptest_config(seeded(400))]
        #[test]
        fn every_small_no_has_an_argument_and_no_yes_has(instance in instances(5)) {
            prop_assert_eq!(sentences(&instance).is_none(), brute_force(&instance));
        }
    }
}
