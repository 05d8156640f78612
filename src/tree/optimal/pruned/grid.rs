//! The waste of an addition under a potential: exact, times the potential's scale, and with no division.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::kernel::tree::Potential;
use crate::number::Exact;

/// `i128` or `BigInt`.
pub(super) trait Wide: Exact + TryFrom<BigInt> {
    fn of(value: impl Into<BigInt>) -> Self {
        Self::try_from(value.into()).ok().expect("the type was chosen to hold every value")
    }
}

impl Wide for i128 {}
impl Wide for BigInt {}

/// Where a number x lies on a grid with G cells from 0 to the reach M: x·G = cell·M + past, with 0 ≤ past < M. Places
/// are ordered as their numbers are.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place<T> {
    pub(super) cell: i64,
    past: T,
}

impl<T: Wide> Place<T> {
    pub(super) fn is_zero(&self) -> bool {
        self.cell == 0 && self.past.is_zero()
    }
}

/// The least and the greatest of some places in one cell.
pub(super) type Span<'a, T> = [&'a Place<T>; 2];

/// A linear function within one cell: its value at the cell's left end, and its slope.
struct Line<T> {
    start: T,
    slope: T,
}

pub(super) struct Grid<T> {
    cells: i64,
    reach: T,
    /// φ(x) in each cell, from −G to G. The last cell holds only the point M.
    potential: Vec<Line<T>>,
    /// φ(x) + |x| in each cell.
    charged: Vec<Line<T>>,
}

/// A limit on the magnitude of each value that a [`Grid`] computes. A `Line` starts within M times the greatest height,
/// and rises by at most twice that; a waste adds three lines and a magnitude.
pub(super) fn largest_value(potential: &Potential, reach: &BigInt) -> BigInt {
    let heights = (-potential.cells()..=potential.cells()).map(|point| BigInt::from(potential.height(point)).abs());
    (heights.max().unwrap_or_default() + potential.scale()) * reach * 9
}

fn lesser<T: Ord>(a: Option<T>, b: Option<T>) -> Option<T> {
    match (a, b) {
        (Some(a), Some(b)) => Some(a.min(b)),
        (a, b) => a.or(b),
    }
}

impl<T: Wide> Grid<T> {
    pub(super) fn new(potential: &Potential, reach: &BigInt) -> Self {
        let cells = potential.cells();
        let lines = |height: &dyn Fn(i64) -> i128| {
            let line = |cell: i64| Line {
                start: T::of(reach * height(cell)),
                slope: T::of(height((cell + 1).min(cells)) - height(cell)),
            };
            (-cells..=cells).map(line).collect()
        };
        Grid {
            cells,
            reach: T::of(reach.clone()),
            potential: lines(&|point| potential.height(point)),
            charged: lines(&|point| potential.height(point) + i128::from(point.abs()) * i128::from(Potential::UNIT)),
        }
    }

    /// The place of a number within the reach.
    pub(super) fn place(&self, x: &BigInt) -> Place<T> {
        let (cell, past) = (x * self.cells).div_mod_floor(&self.reach.to_big());
        Place { cell: i128::of(cell) as i64, past: T::of(past) }
    }

    #[inline]
    fn on(&self, lines: &[Line<T>], place: &Place<T>) -> T {
        let line = &lines[(place.cell + self.cells) as usize];
        (line.slope.clone() * place.past.clone()).plus(&line.start)
    }

    /// The place of u + v, and the waste of adding them. None where the sum is beyond the reach.
    #[inline]
    pub(super) fn add(&self, u: &Place<T>, v: &Place<T>) -> Option<(Place<T>, T)> {
        let mut sum = Place { cell: u.cell + v.cell, past: u.past.plus(&v.past) };
        if sum.past >= self.reach {
            sum = Place { cell: sum.cell + 1, past: sum.past - self.reach.clone() };
        }
        let within = (-self.cells..self.cells).contains(&sum.cell) || sum.cell == self.cells && sum.past.is_zero();
        within.then(|| {
            let waste = self.on(&self.charged, &sum) - self.on(&self.potential, u) - self.on(&self.potential, v);
            (sum, waste)
        })
    }

    /// The least waste of adding any u in one span to any v in another.
    ///
    /// The pairs form a rectangle, and the waste is linear on each side of the one diagonal on which u + v
    /// crosses a grid point. So it is least at a corner, or where that diagonal meets an edge.
    pub(super) fn least_waste(&self, us: Span<'_, T>, vs: Span<'_, T>) -> Option<T> {
        let waste = |u: &Place<T>, v: &Place<T>| self.add(u, v).map(|(_, waste)| waste);
        let on_diagonal = |end: &Place<T>, [low, high]: Span<'_, T>| {
            let crossing = Place { cell: low.cell, past: self.reach.clone() - end.past.clone() };
            if *low < crossing && crossing < *high { waste(end, &crossing) } else { None }
        };
        let mut least = None;
        for (u, v) in us.into_iter().zip(vs) {
            least = lesser(least, lesser(waste(u, vs[0]), waste(u, vs[1])));
            least = lesser(least, lesser(on_diagonal(u, vs), on_diagonal(v, us)));
        }
        least
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tree::bound::fit;
    use itertools::{Itertools, iproduct};

    #[test]
    fn the_least_waste_of_two_spans_is_that_of_their_best_pair() {
        let potential = fit(&[-21i64, 4, 9, 13, -2], 3).unwrap();
        let grid = Grid::<i128>::new(&potential, &21.into());
        let places: Vec<Place<i128>> = (-21..=21).map(|x| grid.place(&x.into())).collect();
        let cells = places.chunk_by(|a, b| a.cell == b.cell);
        let runs = cells.flat_map(|cell| [1, 3, 6].into_iter().flat_map(|length| cell.windows(length))).collect_vec();
        for (us, vs) in iproduct!(&runs, &runs) {
            let best = iproduct!(*us, *vs).filter_map(|(u, v)| grid.add(u, v)).map(|(_, waste)| waste).min();
            assert_eq!(grid.least_waste([&us[0], &us[us.len() - 1]], [&vs[0], &vs[vs.len() - 1]]), best);
        }
    }

    #[test]
    fn a_waste_is_what_the_kernels_bound_leaves_of_the_cost() {
        let potential = fit(&[-20i64, 4, 9, 13, -2], 6).unwrap();
        let grid = Grid::<i128>::new(&potential, &20.into());
        for v in (-20..=20i64).filter(|&v| v != 0) {
            for u in [-20, 20] {
                let expected = ((u + v).abs() <= 20).then(|| {
                    let waste = potential.scale() * (u + v).abs() - potential.scaled_bound(&[u, v]);
                    assert!(waste <= largest_value(&potential, &20.into()));
                    (grid.place(&(u + v).into()), i128::of(waste))
                });
                assert_eq!(grid.add(&grid.place(&u.into()), &grid.place(&v.into())), expected);
            }
        }
    }

    #[test]
    fn no_waste_exceeds_the_largest_value_however_steep_the_potential() {
        const DEEP: i64 = i64::MIN / 2;
        let reach = BigInt::from(12);
        for heights in [[DEEP, 0, 0], [0, 0, DEEP], [DEEP, 0, DEEP], [DEEP; 3]] {
            let potential = Potential::check(heights.into()).unwrap();
            let grid = Grid::<BigInt>::new(&potential, &reach);
            let places = (-12..=12).map(|x| grid.place(&x.into())).collect_vec();
            let wastes = iproduct!(&places, &places).filter_map(|(u, v)| grid.add(u, v)).map(|(_, waste)| waste);
            assert!(wastes.max().unwrap() <= largest_value(&potential, &reach), "{heights:?}");
        }
    }
}
