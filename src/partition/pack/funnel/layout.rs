//! The centre towards which a funnel works: three numbers that sum to K, each the mean of a class of items.
//!
//! Mostly all three are K/3. But where, say, every triple must have one large item, the largest third
//! of the items is a class with a centre of its own.

use std::ops::Range;

/// For each member of a triple, the thirds of the sorted items from which it comes.
pub(super) type Thirds = [Range<usize>; 3];

pub(super) const LAYOUTS: [Thirds; 4] =
    [[0..3, 0..3, 0..3], [0..2, 0..2, 2..3], [0..1, 1..2, 2..3], [0..1, 1..3, 1..3]];

/// Places in [`LAYOUTS`].
pub(super) const ONE_CLASS: usize = 0;
pub(super) const TOP_THIRD_APART: usize = 1;

pub(super) struct Layout {
    classes: [Range<usize>; 3],
    /// Each item less the mean of its class. The offsets of a triple sum to 0.
    offsets: Vec<f32>,
    /// The items, from the least distant to the most.
    outwards: Vec<u32>,
}

impl Layout {
    pub(super) fn new(values: &[i64], thirds: &Thirds) -> Self {
        let m = values.len() / 3;
        let classes = thirds.clone().map(|thirds| thirds.start * m..thirds.end * m);
        let mut offsets = Vec::with_capacity(values.len());
        for class in &classes {
            if class.start == offsets.len() {
                let (class, size) = (&values[class.clone()], class.len() as i128);
                let sum: i128 = class.iter().map(|&value| i128::from(value)).sum();
                let (whole, fraction) = ((sum / size) as i64, (sum % size) as f32 / size as f32);
                offsets.extend(class.iter().map(|value| (value - whole) as f32 - fraction));
            }
        }
        let mut outwards: Vec<u32> = (0..values.len() as u32).collect();
        outwards.sort_by(|&a, &b| offsets[a as usize].abs().total_cmp(&offsets[b as usize].abs()));
        Layout { classes, offsets, outwards }
    }

    #[inline]
    pub(super) fn distance(&self, item: usize) -> f32 {
        self.offsets[item].abs()
    }

    /// The items within this distance of their centres, the nearest first.
    pub(super) fn within(&self, reach: f32) -> &[u32] {
        &self.outwards[..self.outwards.partition_point(|&item| self.distance(item as usize) <= reach)]
    }

    /// Where to look for the rest of an item's triple, if that is to lie no farther out than the item: the
    /// second member in the first range, and the third in the second.
    pub(super) fn opposite(&self, item: usize) -> [Range<usize>; 2] {
        let own = self.classes.iter().position(|class| class.contains(&item)).unwrap_or(0);
        let [second, third] = [1, 2].map(|step| self.classes[(own + step) % 3].clone());
        let (offsets, target) = (&self.offsets[second.clone()], -self.offsets[item]);
        // One more at each end allows for rounding.
        let first = offsets.partition_point(|&offset| offset < target.min(0.0) - 1.0);
        let end = offsets.partition_point(|&offset| offset <= target.max(0.0) + 1.0);
        [second.start + first..second.start + end, third]
    }

    /// With classes there are fewer ways to form triples, by this factor for each triple.
    pub(super) fn rigidity(&self) -> f64 {
        match self.classes.iter().filter(|class| class.len() * 3 == self.offsets.len()).count() {
            0 => 1.0,
            1 => 2.25,
            _ => 4.5,
        }
    }
}
