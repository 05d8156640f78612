//! The checker of a yes: m triples that use each position once and each sum to K.

use num_bigint::BigInt;

use super::Instance;

/// Triples of positions that have passed the checker, each ascending and in ascending order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Partition(Vec<[usize; 3]>);

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum PartitionFault {
    #[error("there are {0} triples, not m = {1}")]
    Count(usize, usize),
    #[error("position {0} is used twice or does not exist")]
    Position(usize),
    #[error("the triple at positions {0:?} sums to {1}, not to K = {2}")]
    Sum([usize; 3], BigInt, BigInt),
}

impl Partition {
    pub(crate) fn check(instance: &Instance, mut triples: Vec<[usize; 3]>) -> Result<Self, PartitionFault> {
        if triples.len() != instance.m() {
            return Err(PartitionFault::Count(triples.len(), instance.m()));
        }
        let mut unused: Vec<Option<&BigInt>> = instance.items().iter().map(Some).collect();
        for triple in &mut triples {
            let mut sum = BigInt::ZERO;
            for position in *triple {
                sum += unused.get_mut(position).and_then(Option::take).ok_or(PartitionFault::Position(position))?;
            }
            if sum != *instance.bound() {
                return Err(PartitionFault::Sum(*triple, sum, instance.bound().clone()));
            }
            triple.sort_unstable();
        }
        triples.sort_unstable();
        Ok(Partition(triples))
    }

    pub(crate) fn triples(&self) -> &[[usize; 3]] {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_checker_accepts_only_a_partition() {
        let instance = crate::testing::instance("4 5 6 4 6 5");
        let check = |triples: &[[usize; 3]]| Partition::check(&instance, triples.to_vec());
        assert_eq!(check(&[[5, 4, 3], [0, 2, 1]]).unwrap().triples(), [[0, 1, 2], [3, 4, 5]]);
        assert_eq!(check(&[[0, 1, 2]]), Err(PartitionFault::Count(1, 2)));
        assert_eq!(check(&[[0, 1, 2], [0, 4, 5]]), Err(PartitionFault::Position(0)));
        assert_eq!(check(&[[0, 1, 2], [3, 4, 6]]), Err(PartitionFault::Position(6)));
        assert_eq!(check(&[[0, 1, 3], [2, 4, 5]]), Err(PartitionFault::Sum([0, 1, 3], 13.into(), 15.into())));
    }
}
