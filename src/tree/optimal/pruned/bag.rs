//! Sub-multisets as packed counts: each distinct value has a field of bits, just wide enough for its copies.

use std::hash::{Hash, Hasher};

const WORDS: usize = 4;
/// The top bit of a word stays free, to catch a borrow out of its last field.
const WORD_BITS: u32 = u64::BITS - 1;
/// A bag holds this many distinct values of one copy each, and fewer of more copies.
pub(in crate::tree::optimal) const MOST_VALUES: usize = WORDS * WORD_BITS as usize;

/// A sub-multiset, as the number of its copies of each value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Bag([u64; WORDS]);

impl Bag {
    pub(super) const EMPTY: Bag = Bag([0; WORDS]);

    /// The bag with the copies of both bags added together. They must not exceed the copies in the whole multiset.
    pub(super) fn with(self, other: Bag) -> Bag {
        let (a, b) = (self.0, other.0);
        Bag([a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]])
    }

    /// What is left after taking out a part.
    pub(super) fn without(self, part: Bag) -> Bag {
        let (a, b) = (self.0, part.0);
        Bag([a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]])
    }

    /// The positions of the bits that are set.
    fn bits(self) -> impl Iterator<Item = usize> {
        let of_word = |(word, mut rest): (usize, u64)| {
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(64 * word + bit)
            })
        };
        self.0.into_iter().enumerate().flat_map(of_word)
    }
}

/// Mixes the four words into one, which is quicker to hash.
impl Hash for Bag {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.0.iter().fold(0, |mixed, word| mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ word));
    }
}

/// Which bits of a bag count each value.
pub(super) struct Layout {
    /// For each value, the bag with one copy of it.
    pub(super) singles: Vec<Bag>,
    pub(super) whole: Bag,
    /// The bit just above each field.
    ends: Bag,
    /// For each bit, the value to whose field it belongs, and the copies that it stands for.
    owners: Vec<(usize, i64)>,
}

impl Layout {
    /// The layout for values with these numbers of copies. None where they do not fit in a bag.
    pub(super) fn new(counts: impl Iterator<Item = usize>) -> Option<Self> {
        let mut layout =
            Layout { singles: Vec::new(), whole: Bag::EMPTY, ends: Bag::EMPTY, owners: vec![(0, 0); 64 * WORDS] };
        let (mut word, mut start) = (0, 0);
        for (value, count) in counts.enumerate() {
            let width = count.ilog2() + 1;
            if start + width > WORD_BITS {
                (word, start) = (word + 1, 0);
            }
            let mut single = Bag::EMPTY;
            *single.0.get_mut(word)? = 1 << start;
            layout.singles.push(single);
            layout.whole.0[word] += (count as u64) << start;
            layout.ends.0[word] += 1 << (start + width);
            (0..width).for_each(|bit| layout.owners[64 * word + (start + bit) as usize] = (value, 1 << bit));
            start += width;
        }
        Some(layout)
    }

    /// Whether `bag` has at least the copies that `part` has. It does if subtracting `part` borrows out of no field.
    #[inline]
    pub(super) fn holds(&self, bag: Bag, part: Bag) -> bool {
        let borrows = |word: usize| {
            let (has, needs) = (bag.0[word], part.0[word]);
            (has ^ needs ^ has.wrapping_sub(needs)) & self.ends.0[word]
        };
        borrows(0) | borrows(1) | borrows(2) | borrows(3) == 0
    }

    /// The values in a bag, each with a number of copies. A value comes once for each bit that is set in its count.
    pub(super) fn contents(&self, bag: Bag) -> impl Iterator<Item = (usize, i64)> + '_ {
        bag.bits().map(|bit| self.owners[bit])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn bag(layout: &Layout, counts: impl Iterator<Item = usize>) -> Bag {
        let copies = counts.zip(&layout.singles).flat_map(|(count, &single)| std::iter::repeat_n(single, count));
        copies.fold(Bag::EMPTY, Bag::with)
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]
        #[test]
        fn packed_counts_behave_as_plain_ones(
            fields in prop::collection::vec((1..9usize, 0..9usize, 0..9usize), 1..60),
            raised in any::<prop::sample::Index>(),
        ) {
            let layout = Layout::new(fields.iter().map(|field| field.0)).unwrap();
            prop_assert_eq!(layout.whole, bag(&layout, fields.iter().map(|field| field.0)));
            let large: Vec<usize> = fields.iter().map(|field| field.1.min(field.0)).collect();
            let mut small: Vec<usize> = fields.iter().zip(&large).map(|(field, &large)| field.2.min(large)).collect();
            let packed = |counts: &[usize]| bag(&layout, counts.iter().copied());
            prop_assert!(layout.holds(packed(&large), packed(&small)));
            prop_assert_eq!(packed(&large).without(packed(&small)).with(packed(&small)), packed(&large));
            let mut unpacked = vec![0; small.len()];
            layout.contents(packed(&small)).for_each(|(value, copies)| unpacked[value] += copies as usize);
            prop_assert_eq!(&unpacked, &small);
            let raised = raised.index(fields.len());
            small[raised] = fields[raised].0;
            prop_assert_eq!(layout.holds(packed(&large), packed(&small)), small[raised] == large[raised]);
        }
    }

    #[test]
    fn shortages_in_two_words_do_not_cancel() {
        let layout = Layout::new(std::iter::repeat_n(1, 126)).unwrap();
        let both = layout.singles[0].with(layout.singles[63]);
        assert!(layout.holds(layout.whole, both) && !layout.holds(layout.whole.without(both), both));
    }

    #[test]
    fn a_bag_has_room_for_252_distinct_values() {
        assert!(Layout::new(std::iter::repeat_n(1, 252)).is_some());
        assert!(Layout::new(std::iter::repeat_n(1, 253)).is_none());
    }
}
