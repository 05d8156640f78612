//! The plainest refutation that can be found, for a person to check by hand. It is built as data and passes
//! the kernel's checker before anyone puts it into words.

use itertools::Itertools;

use super::counts::{by_shortage, cheap};
use super::gist::{Family, Gist};
use super::shortest::shortest;
use crate::budget::Budget;
use crate::kernel::partition::{Candidates, Cases, Instance, Move, Refutation, Remainder};
use crate::number::Decimal;
use crate::partition::tuning::by_hand::{ALWAYS_M, FEW_VALUES, MOST_LISTED, MOST_MOVES, MOST_VALUES};

/// An argument for a no. Its values are as the instance gave them, before any scaling or shift.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    /// A count that needs no list of the candidates.
    Evident(Gist),
    /// All the candidates, and a count that can be read off them.
    Listed(Vec<[Decimal; 3]>, Gist),
    /// A case analysis, with its splits in the order of the kernel's moves.
    Cases(Vec<Split>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Split {
    pub(crate) value: Decimal,
    /// For each case, the other two items of its triple.
    pub(crate) partners: Vec<[Decimal; 2]>,
    /// Partners that are still there, but whose triple an earlier case has dealt with.
    pub(crate) ruled_out: Vec<[Decimal; 2]>,
}

/// The plainest argument for a refuted instance, or None where nothing short was found.
pub(crate) fn plainest(instance: &Instance, refutation: &Refutation) -> Option<Argument> {
    let known = if let Refutation::Counting(counting) = refutation { Some(Gist::of(instance, counting)) } else { None };
    if let Some(evident) = known.and_then(|gist| evident(instance, gist)) {
        return Some(evident);
    } else if instance.items().iter().unique().nth(MOST_VALUES).is_some() {
        return None;
    }
    let candidates = Candidates::new(instance, Budget::default()).ok()?;
    cheap(&candidates)
        .and_then(|counting| evident(instance, Gist::of(instance, &counting)))
        .or_else(|| by_census(&candidates))
        .or_else(|| by_cases(&candidates))
}

fn evident(instance: &Instance, gist: Gist) -> Option<Argument> {
    (matches!(gist, Gist::Stranded(_)) || gist.is_arithmetic(instance)).then_some(Argument::Evident(gist))
}

/// Too few or too many items of one value, or of the fewest values that will do.
fn by_census(candidates: &Candidates<'_>) -> Option<Argument> {
    let (instance, values) = (candidates.instance(), candidates.values());
    if candidates.triples().len() > MOST_LISTED {
        return None;
    }
    let families = (1..=FEW_VALUES).flat_map(|size| (0..values.len()).combinations(size));
    let counting = families.cartesian_product([true, false]).find_map(|(listed, is_short)| {
        by_shortage(candidates, &(0..values.len()).map(|value| listed.contains(&value) == is_short).collect_vec())
    })?;
    let gist = Gist::of(instance, &counting);
    let triples =
        candidates.triples().iter().map(|triple| triple.map(|value| instance.as_given(&values[value as usize])));
    match gist {
        Gist::Census { family: Family::Values(_), .. } => Some(Argument::Listed(triples.collect(), gist)),
        _ => evident(instance, gist),
    }
}

fn by_cases(candidates: &Candidates<'_>) -> Option<Argument> {
    let whole = Remainder::whole(candidates);
    let most = if candidates.instance().m() <= ALWAYS_M { usize::MAX } else { MOST_MOVES };
    let cases = Cases::check(candidates, shortest(&whole, most)?, Budget::default()).ok()?;
    let (mut open, mut splits) = (vec![whole], Vec::new());
    for step in cases.moves() {
        let (&Move::Split(value), Some(case)) = (step, open.pop()) else { return None };
        splits.push(describe(&case, value));
        open.extend(case.cases(value).map(|(_, smaller)| smaller).collect_vec().into_iter().rev());
    }
    Some(Argument::Cases(splits))
}

fn describe(case: &Remainder<'_>, value: usize) -> Split {
    let candidates = case.candidates();
    let given = |value: usize| candidates.instance().as_given(&candidates.values()[value]);
    let mut split = Split { value: given(value), partners: Vec::new(), ruled_out: Vec::new() };
    for (candidate, triple) in candidates.triples().iter().enumerate().filter(|&(index, _)| case.has_items_for(index)) {
        let Some(place) = triple.iter().position(|&member| member as usize == value) else { continue };
        let partners = [[1, 2], [0, 2], [0, 1]][place].map(|other| given(triple[other] as usize));
        let is_open = case.open_with(value).contains(&candidate);
        (if is_open { &mut split.partners } else { &mut split.ruled_out }).push(partners);
    }
    split
}
