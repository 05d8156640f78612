//! Structural evidence as reports list it: the three conditions, and the proof's table worked through once more.
//!
//! Give each a the class +1, each −H the class −3 and each h the class 0, and each node the sum of its
//! leaves' classes. A potential D on classes shows that the magnitudes of the internal nodes' classes sum
//! to at least 3m, with equality only for trees made of m gadgets. Where the inequalities hold, any
//! other tree costs more than m(H+h). `docs/proof.md` has the whole argument.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::Check;
use crate::kernel::{Condition, Reduction};

/// The classes with a potential of their own, and those potentials.
pub(crate) const TABLED_CLASSES: std::ops::RangeInclusive<i64> = -3..=2;
const POTENTIALS: [i64; 6] = [0, 1, 1, 0, -1, 0];
/// The potential of every other class.
const OUTSIDE: i64 = 2;
/// The merges, as the greater and the lesser class, of gadgets and of the nodes above them.
const GADGET_MERGES: [(i64, i64); 6] = [(0, 0), (1, -3), (1, -2), (1, -1), (1, 1), (2, -3)];

fn look_up(potentials: [i64; 6], outside: i64, class: i64) -> i64 {
    if TABLED_CLASSES.contains(&class) { potentials[(class - TABLED_CLASSES.start()) as usize] } else { outside }
}

fn waste_under(potential: impl Fn(i64) -> i64, x: i64, y: i64) -> i64 {
    potential(x) + potential(y) + (x + y).abs() - potential(x + y)
}

/// D.
pub(crate) fn potential(class: i64) -> i64 {
    look_up(POTENTIALS, OUTSIDE, class)
}

/// What a merge of two classes costs beyond the potential that it gains.
pub(crate) fn waste(x: i64, y: i64) -> i64 {
    waste_under(potential, x, y)
}

fn table_holds(potentials: [i64; 6], outside: i64) -> bool {
    let potential = |class| look_up(potentials, outside, class);
    let room = |&(x, y): &(i64, i64)| waste_under(potential, x, y);
    let pairs = || TABLED_CLASSES.cartesian_product(TABLED_CLASSES).filter(|(x, y)| x >= y);

    // The induction starts at the leaves, and ends at a root of class 0.
    let ends = [1, -3, 0].map(potential) == [-1, 0, 0];
    let inside = pairs().all(|pair| room(&pair) >= 0);
    // A merge with a child outside the table has room to spare. Of the sums outside it, 3 is the nearest to 0.
    let least = potentials.into_iter().fold(outside, i64::min);
    let beyond =
        TABLED_CLASSES.chain([TABLED_CLASSES.end() + 1]).all(|sum| potential(sum) < outside + least + sum.abs());

    let (mut pending, mut tight) = (vec![0], BTreeSet::new());
    while let Some(class) = pending.pop() {
        for (x, y) in pairs().filter(|pair| pair.0 + pair.1 == class && room(pair) == 0) {
            if tight.insert((x, y)) {
                pending.extend([x, y]);
            }
        }
    }
    ends && inside && beyond && tight.into_iter().eq(GADGET_MERGES)
}

/// One condition, with the numbers that were compared.
pub(crate) fn described(condition: Condition, reduction: &Reduction) -> Check {
    let (lesser, greater) = condition.sides(reduction);
    let (name, claim, witness) = match condition {
        Condition::PositiveSlack => ("h > 0", "each gadget needs an h to cancel it", format!("h = {greater}")),
        Condition::ItemsFallShort => {
            ("3·max a < H", "no three items outweigh one −H", format!("3·max a = {lesser}, H = {greater}"))
        }
        Condition::SmallDrift => (
            "H > 15m²h",
            "all the small terms together are worth less than H/3",
            format!("H = {greater}, 15m²h = {lesser}"),
        ),
    };
    Check::new(name, claim, condition.holds(reduction), witness)
}

/// Where all of these hold, C* ≥ m(H+h), with equality exactly on yes instances.
pub(crate) fn conditions(reduction: &Reduction) -> Vec<Check> {
    let table = Check::new(
        "table",
        "only gadgets meet the potential's inequality with equality",
        table_holds(POTENTIALS, OUTSIDE),
        "every pair of classes".into(),
    );
    [table].into_iter().chain(Condition::ALL.map(|condition| described(condition, reduction))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_holds_and_no_table_near_it_does() {
        assert!(table_holds(POTENTIALS, OUTSIDE));
        assert!(!table_holds(POTENTIALS, 1));
        for (entry, change) in (0..6).cartesian_product([-1, 1]) {
            let mut potentials = POTENTIALS;
            potentials[entry] += change;
            assert!(!table_holds(potentials, OUTSIDE), "{potentials:?}");
        }
    }
}
