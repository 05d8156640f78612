//! Fits a potential to a list: the φ that makes Σφ(x) − φ(S) greatest, by a linear program in floating point.
//!
//! The kernel checks the result exactly, so a poor fit can only weaken the lower bound.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::budget::{Budget, Defect};
use crate::kernel::tree::{Potential, reach};
use crate::number::{Exact, Total};
use crate::tree::lp::{Constraint, Term, maximise};

/// A row of the linear program. Each has at most three variables.
type Inequality = Constraint<[Term; 3]>;

/// At a grid point near which no number lies, φ could fall without end. So |φ| is held within this many times M.
const DEPTH: f64 = 8.0;
/// A number's place between two grid points is found to this many bits.
const PLACE_BITS: u32 = 64;

/// The weight of each grid point in Σφ(x) − φ(S).
fn objective<T: Exact>(values: &[T], cells: i64) -> Vec<f64> {
    let reach = reach(values).max(1.into());
    let mut weights = vec![0i128; 2 * cells as usize + 2];
    let mut spread = |x: BigInt, sign: i128| {
        let place = (((x + &reach) * cells) << PLACE_BITS) / &reach;
        let place = place.to_i128().expect("x is within the reach");
        let (point, past) = ((place >> PLACE_BITS) as usize, place % (1 << PLACE_BITS));
        weights[point] += sign * ((1 << PLACE_BITS) - past);
        weights[point + 1] += sign * past;
    };
    values.iter().filter(|value| !value.is_zero()).for_each(|value| spread(value.to_big(), 1));
    spread(Total::of(values.iter().cloned()), -1);
    weights.pop();
    weights.into_iter().map(|weight| weight as f64 / 2f64.powi(PLACE_BITS as i32)).collect()
}

/// The rows that keep every waste from being negative: φ(u) + φ(v) − φ(u + v) ≤ |u + v| for each pair of grid points
/// whose sum is on the grid.
fn additions(cells: i64) -> Vec<Inequality> {
    let variable = |point: i64| (point + cells) as usize;
    let pairs = (-cells..=cells).flat_map(|u| (u..=cells).map(move |v| (u, v)));
    let row = |(u, v): (i64, i64)| Inequality {
        terms: [(variable(u), 1.0), (variable(v), 1.0), (variable(u + v), -1.0)],
        limit: (u + v).abs() as f64,
    };
    pairs.filter(|(u, v)| (u + v).abs() <= cells).map(row).collect()
}

/// Rounds the heights to whole numbers. That can make a waste negative, so all heights are then lowered by the worst
/// shortfall: lowering them by d adds d to every waste.
fn whole_heights(heights: &[f64], additions: &[Inequality]) -> Vec<i64> {
    let whole = |height: f64| (height * Potential::UNIT as f64) as i64;
    let rounded: Vec<i64> = heights.iter().map(|&height| whole(height)).collect();
    let excess = |row: &Inequality| {
        let [u, v, sum] = row.terms.map(|(variable, _)| rounded[variable]);
        u + v - sum - whole(row.limit)
    };
    let worst = additions.iter().map(excess).fold(0, i64::max);
    rounded.iter().map(|height| height - worst).collect()
}

/// A checked potential on a grid with `cells` on each side of zero, fitted to give a high lower bound for `values`.
pub(in crate::tree) fn fit<T: Exact>(values: &[T], cells: i64) -> Result<Potential, Defect> {
    let objective = objective(values, cells);
    let mut rows = additions(cells);
    let (real_rows, depth) = (rows.len(), DEPTH * cells as f64);
    for variable in 0..objective.len() {
        let wall = |side: f64| Inequality { terms: [(variable, side), (variable, 0.0), (variable, 0.0)], limit: depth };
        rows.extend([wall(1.0), wall(-1.0)]);
    }
    let mut heights = vec![-cells as f64; objective.len()];
    if !objective.iter().all(f64::is_zero) {
        heights = maximise(&objective, &rows, heights, Budget::default()).expect("the default budget has no clock");
    }
    Potential::check(whole_heights(&heights, &rows[..real_rows])).map_err(Defect::new)
}
