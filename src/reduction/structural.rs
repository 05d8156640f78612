//! Lemma 2.10 for any m, from a finite table and three inequalities.
//!
//! Give each a the class +1, each −H the class −3 and each h the class 0, and each node the sum of its
//! leaves' classes. A potential D on classes shows that the magnitudes of the internal nodes' classes sum
//! to at least 3m, with equality only for trees made of m gadgets. Where the inequalities hold, any
//! other tree costs more than m(H+h). `docs/mathematics.md` has the whole argument.

use std::collections::BTreeSet;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::{Check, Reduction};

/// The classes with a potential of their own, and those potentials.
const WINDOW: std::ops::RangeInclusive<i64> = -3..=2;
const POTENTIALS: [i64; 6] = [0, 1, 1, 0, -1, 0];
/// The potential of every other class.
const OUTSIDE: i64 = 2;
/// The merges, as the greater and the lesser class, of gadgets and of the nodes above them.
const GADGET_MERGES: [(i64, i64); 6] = [(0, 0), (1, -3), (1, -2), (1, -1), (1, 1), (2, -3)];

fn table_holds(potentials: [i64; 6], outside: i64) -> bool {
    let potential =
        |class: i64| if WINDOW.contains(&class) { potentials[(class - WINDOW.start()) as usize] } else { outside };
    let room = |&(x, y): &(i64, i64)| potential(x) + potential(y) + (x + y).abs() - potential(x + y);
    let pairs = || WINDOW.cartesian_product(WINDOW).filter(|(x, y)| x >= y);

    // The induction starts at the leaves, and ends at a root of class 0.
    let ends = [1, -3, 0].map(potential) == [-1, 0, 0];
    let inside = pairs().all(|pair| room(&pair) >= 0);
    // A merge with a child outside the window has room to spare. Of the sums outside it, 3 is the nearest to 0.
    let least = potentials.into_iter().fold(outside, i64::min);
    let beyond = WINDOW.chain([WINDOW.end() + 1]).all(|sum| potential(sum) < outside + least + sum.abs());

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

/// Where all of these hold, C* ≥ m(H+h), with equality exactly on yes instances.
pub(crate) fn conditions(reduction: &Reduction) -> Vec<Check> {
    let (h, big_h) = (reduction.slack(), reduction.counterweight());
    let thrice_largest: BigInt = reduction.padded_items().max().unwrap_or_default() * 3;
    let drift: BigInt = BigInt::from(reduction.instance().m()).pow(2) * 15 * h;
    vec![
        Check::new(
            "table",
            "only gadgets meet the potential's inequality with equality",
            table_holds(POTENTIALS, OUTSIDE),
            "every pair of classes".into(),
        ),
        Check::new("h > 0", "each gadget needs an h to cancel it", h.is_positive(), format!("h = {h}")),
        Check::new(
            "3·max a < H",
            "no three items outweigh one −H",
            thrice_largest < big_h,
            format!("3·max a = {thrice_largest}, H = {big_h}"),
        ),
        Check::new(
            "H > 15m²h",
            "all the small terms together are worth less than H/3",
            big_h > drift,
            format!("H = {big_h}, 15m²h = {drift}"),
        ),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{constants, instance};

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

    #[test]
    fn each_condition_breaks_at_its_boundary() {
        let broken = |padding, slack| {
            let checks = conditions(&Reduction::new(instance("4 4 4 4 7 7"), &constants(padding, slack)));
            checks.into_iter().filter(|check| !check.held).map(|check| check.name).collect_vec()
        };
        assert!(broken("", "").is_empty() && broken("", "7").is_empty());
        assert_eq!(broken("", "6"), ["3·max a < H"]);
        assert_eq!(broken("", "0"), ["h > 0", "3·max a < H"]);
        // H = 3W + 15 + 45 against 60 · 45.
        assert_eq!(broken("880", ""), ["H > 15m²h"]);
        assert!(broken("881", "").is_empty());
    }
}
