//! Choices among the candidate triples, as the finders make them.

use itertools::Itertools;

use crate::budget::Defect;
use crate::kernel::partition::{Candidates, Formula, Partition};

/// Gives each chosen candidate its positions, and has the result checked against the instance.
pub(super) fn positioned(
    candidates: &Candidates<'_>,
    chosen: impl IntoIterator<Item = usize>,
) -> Result<Partition, Defect> {
    let items = candidates.instance().items();
    let by_value = (0..items.len()).sorted_by_key(|&position| &items[position]).collect_vec();
    let mut unused = by_value.chunk_by(|&a, &b| items[a] == items[b]).map(<[_]>::iter).collect_vec();
    // A value that is chosen too often gets a position that the checker refuses.
    let mut take = |value: u32| unused[value as usize].next().copied().unwrap_or(items.len());
    let triples = chosen.into_iter().map(|index| candidates.triples()[index].map(&mut take)).collect();
    Partition::check(candidates.instance(), triples).map_err(Defect::new)
}

/// The partition that a model of the formula stands for, given the variables that are true in it.
pub(super) fn of_model(
    candidates: &Candidates<'_>,
    formula: &Formula,
    true_variables: impl Iterator<Item = usize>,
) -> Result<Partition, Defect> {
    let chosen = true_variables.filter_map(|variable| formula.digits().get(variable - 1));
    positioned(candidates, chosen.flat_map(|&(triple, uses)| std::iter::repeat_n(triple, uses as usize)))
}

/// Each index as many times as its count says.
pub(super) fn repeated(uses: impl IntoIterator<Item = u32>) -> impl Iterator<Item = usize> {
    uses.into_iter().enumerate().flat_map(|(index, uses)| std::iter::repeat_n(index, uses as usize))
}
