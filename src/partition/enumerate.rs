//! Every instance of a size, each multiset once.

/// The ascending lists of 3m items with K/4 < b < K/2 and sum mK, for K = 1 to `max_bound`, in order of
/// K and then lexicographically. m·`max_bound` must fit 63 bits.
pub(crate) fn all_instances(m: usize, max_bound: u64) -> impl Iterator<Item = (u64, Vec<u64>)> {
    (1..=max_bound).flat_map(move |bound| {
        let (least, most) = (bound / 4 + 1, (bound - 1) / 2);
        let first = completed(Vec::new(), 3 * m, least, most, m as u64 * bound);
        let next = move |items: &Vec<u64>| {
            let mut tail = 0;
            (0..items.len()).rev().find_map(|kept| {
                tail += items[kept];
                completed(items[..kept].to_vec(), items.len(), items[kept] + 1, most, tail)
            })
        };
        std::iter::successors(first, next).map(move |items| (bound, items))
    })
}

/// The lexicographically first way to extend `items` to `length` with ascending values in
/// `least..=most` that sum to `rest`.
fn completed(mut items: Vec<u64>, length: usize, least: u64, most: u64, mut rest: u64) -> Option<Vec<u64>> {
    let open = (length - items.len()) as u64;
    if !(open * least..=open * most).contains(&rest) {
        return None;
    }
    for after in (0..open).rev() {
        let item = least.max(rest.saturating_sub(after * most));
        items.push(item);
        rest -= item;
    }
    Some(items)
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    #[test]
    fn the_enumeration_agrees_with_filtering_all_multisets() {
        for m in 1..=3 {
            let of_bound = |bound: u64| {
                let multisets =
                    (1..bound).filter(|b| 4 * b > bound && 2 * b < bound).combinations_with_replacement(3 * m);
                multisets
                    .filter(|items| items.iter().sum::<u64>() == m as u64 * bound)
                    .map(|items| (bound, items))
                    .collect_vec()
            };
            assert_eq!(all_instances(m, 26).collect_vec(), (1..=26).flat_map(of_bound).collect_vec());
        }
    }
}
