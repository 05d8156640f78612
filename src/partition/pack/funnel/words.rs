//! An instance in machine words, recast so that it keeps its partitions and is as dense as can be.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::kernel::partition::Instance;
use crate::number::Integers;

/// The recast items and bound. The items stay in their order, and none is negative.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Words {
    pub(super) items: Vec<i64>,
    pub(super) bound: i64,
}

impl Words {
    /// Takes out the least item and the greatest common divisor. None where that leaves K no whole number,
    /// or too wide for a word.
    pub(super) fn new(instance: &Instance) -> Option<Self> {
        let least = instance.items().iter().min()?;
        let bound: BigInt = instance.bound() - least * 3;
        let mut divisor = BigInt::ZERO;
        for excess in instance.items().iter().filter(|&item| item != least).map(|item| item - least) {
            if divisor.is_one() {
                break;
            } else if divisor == BigInt::ZERO || !excess.is_multiple_of(&divisor) {
                divisor = divisor.gcd(&excess);
            }
        }
        let divisor = divisor.max(BigInt::one());
        let word = |excess: BigInt| {
            let quotient = if divisor.is_one() { excess } else { excess / &divisor };
            quotient.to_i64().filter(|_| quotient.bits() < Integers::WORD_BITS)
        };
        let bound = word(Some(bound).filter(|bound| bound.is_multiple_of(&divisor))?)?;
        Some(Words { items: instance.items().iter().map(|item| word(item - least)).collect::<Option<_>>()?, bound })
    }

    /// Whether the item has the parity of K. Every triple has one such item, or three.
    fn is_scarce(&self, item: i64) -> bool {
        item % 2 == self.bound % 2
    }

    /// How many more items have the parity of K than there are triples. The number is even.
    pub(super) fn spare_of_parity(&self) -> isize {
        self.items.iter().filter(|&&item| self.is_scarce(item)).count() as isize - (self.items.len() / 3) as isize
    }

    /// Makes up for a shortage of items with the parity of K, by moving as few central items as it takes up or down by 1.
    pub(super) fn mend_parity(&mut self) {
        let shortage = (-self.spare_of_parity()).max(0) as usize;
        let plentiful = self.items.iter().positions(|&item| !self.is_scarce(item));
        let central = plentiful.k_smallest_by_key(shortage, |&at| (3 * self.items[at] - self.bound).abs());
        central.zip([1, -1].into_iter().cycle()).for_each(|(at, step)| self.items[at] += step);
        // Adding 2 to every item keeps their parities, and leaves none negative.
        self.items.iter_mut().for_each(|item| *item += 2);
        self.bound += 6;
    }

    /// Where just m items have the parity of K, each triple has one. So all items can be halved, and those raised so far
    /// that no other kind of triple sums to K. They become the top third.
    pub(super) fn separate_parities(&mut self) {
        let rise = 3 * self.items.iter().max().map_or(0, |greatest| greatest / 2) + 1;
        self.items = self.items.iter().map(|&item| item / 2 + if self.is_scarce(item) { rise } else { 0 }).collect();
        self.bound = (self.bound - 1) / 2 + rise;
    }
}
