//! Mehrotra's interior-point method, for a linear program with few variables and thousands of short rows.
//!
//! It maximises c·y subject to Ay ≤ b. Each row has a margin s = b − Ay and a price z, both kept positive,
//! and Newton steps drive every product s·z to zero together. So the method ends in the middle of the optimal
//! face, where no margin is zero that need not be. For a potential a margin is an addition's waste, so few additions
//! waste nothing, and the pruned search has few to try.
//!
//! The result is in floating point, and only a suggestion: each caller checks or recomputes it exactly.

use itertools::izip;

use crate::budget::{Budget, Limit};

const MOST_STEPS: usize = 60;
/// Σ s·z bounds the distance from the optimum. The method stops when that falls to this share of Σ|c|, below which it
/// is lost in rounding.
const SOLVED: f64 = 1e-14;
/// A step goes at most this share of the way to where a margin or a price would become zero.
const CAUTION: f64 = 0.99;
/// Near the end the matrix is all but singular. Raising its diagonal by this share keeps the pivots positive.
const STIFFENING: f64 = 1e-13;

/// A variable and its coefficient.
pub(super) type Term = (usize, f64);

/// A row of Ay ≤ b: its terms add up to at most its limit.
pub(super) struct Constraint<Terms> {
    pub(super) terms: Terms,
    pub(super) limit: f64,
}

impl<Terms: AsRef<[Term]>> Constraint<Terms> {
    fn at(&self, y: &[f64]) -> f64 {
        self.terms.as_ref().iter().map(|&(variable, coefficient)| coefficient * y[variable]).sum()
    }
}

/// The method's current values of y, the margins and the prices, or a direction in which to move them.
struct Point {
    y: Vec<f64>,
    margins: Vec<f64>,
    prices: Vec<f64>,
}

/// The dot product, in four running sums, which the compiler keeps in vector registers.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        sums = [sums[0] + a[0] * b[0], sums[1] + a[1] * b[1], sums[2] + a[2] * b[2], sums[3] + a[3] * b[3]];
    }
    let mut total = sums[0] + sums[1] + sums[2] + sums[3];
    for (a, b) in a_rest.iter().zip(b_rest) {
        total += a * b;
    }
    total
}

/// The lower triangle L with L·Lᵀ = Aᵀ·diag(z/s)·A, the matrix of Newton's equations.
struct Cholesky(Vec<Vec<f64>>);

impl Cholesky {
    fn new(rows: &[Constraint<impl AsRef<[Term]>>], at: &Point) -> Self {
        let mut lower = vec![vec![0.0; at.y.len()]; at.y.len()];
        for (row, margin, price) in izip!(rows, &at.margins, &at.prices) {
            let weight = price / margin;
            for &(i, a) in row.terms.as_ref() {
                for &(j, b) in row.terms.as_ref() {
                    lower[i][j] += weight * a * b;
                }
            }
        }
        for i in 0..lower.len() {
            for j in 0..i {
                lower[i][j] = (lower[i][j] - dot(&lower[i][..j], &lower[j][..j])) / lower[j][j];
            }
            lower[i][i] = (lower[i][i] * (1.0 + STIFFENING) - dot(&lower[i][..i], &lower[i][..i])).sqrt();
        }
        Cholesky(lower)
    }

    fn solve(&self, mut x: Vec<f64>) -> Vec<f64> {
        for (i, row) in self.0.iter().enumerate() {
            x[i] = (x[i] - dot(&row[..i], &x[..i])) / row[i];
        }
        for (i, row) in self.0.iter().enumerate().rev() {
            let solved = x[i] / row[i];
            x[i] = solved;
            izip!(&mut x[..i], row).for_each(|(x, entry)| *x -= entry * solved);
        }
        x
    }
}

/// Newton's direction towards s·z = `aims` in each row, and towards Aᵀz = c.
fn direction(
    objective: &[f64],
    rows: &[Constraint<impl AsRef<[Term]>>],
    at: &Point,
    matrix: &Cholesky,
    aims: &[f64],
) -> Point {
    let mut right = objective.to_vec();
    for (row, aim, margin) in izip!(rows, aims, &at.margins) {
        let pull = aim / margin;
        row.terms.as_ref().iter().for_each(|&(variable, coefficient)| right[variable] -= coefficient * pull);
    }
    let y = matrix.solve(right);
    let margins: Vec<f64> = rows.iter().map(|row| -row.at(&y)).collect();
    let prices = izip!(aims, &at.margins, &at.prices, &margins).map(|(aim, s, z, ds)| (aim - z * ds) / s - z).collect();
    Point { y, margins, prices }
}

/// The share of `change`, at most 1, that keeps `values` positive.
fn room(values: &[f64], change: &[f64]) -> f64 {
    let nearer =
        |room: f64, (value, change): (&f64, &f64)| if value + room * change < 0.0 { -value / change } else { room };
    CAUTION * izip!(values, change).fold(1.0 / CAUTION, nearer)
}

impl Point {
    fn moved(&self, by: &Point) -> Point {
        let along =
            |from: &[f64], by: &[f64], share: f64| izip!(from, by).map(|(from, by)| from + share * by).collect();
        let (primal, dual) = (room(&self.margins, &by.margins), room(&self.prices, &by.prices));
        Point {
            y: along(&self.y, &by.y, primal),
            margins: along(&self.margins, &by.margins, primal),
            prices: along(&self.prices, &by.prices, dual),
        }
    }

    fn gap(&self) -> f64 {
        dot(&self.margins, &self.prices)
    }
}

/// The best y that was found, from a `start` at which every row has a positive margin. If time runs out there is no
/// result, since a half-solved y would make the caller's result depend on the clock.
pub(super) fn maximise(
    objective: &[f64],
    rows: &[Constraint<impl AsRef<[Term]>>],
    start: Vec<f64>,
    budget: Budget<'_>,
) -> Result<Vec<f64>, Limit> {
    let size: f64 = objective.iter().map(|weight| weight.abs()).sum();
    let margins: Vec<f64> = rows.iter().map(|row| row.limit - row.at(&start)).collect();
    let prices = margins.iter().map(|margin| size / margin).collect();
    let mut at = Point { y: start, margins, prices };
    for _ in 0..MOST_STEPS {
        budget.check()?;
        let gap = at.gap();
        if gap <= SOLVED * size {
            break;
        }
        let matrix = Cholesky::new(rows, &at);
        // A trial step aims every s·z straight at zero. The less the trial step reduces Σ s·z, the further above zero
        // the real step aims, which keeps the margins and prices from reaching zero too early.
        let trial = direction(objective, rows, &at, &matrix, &vec![0.0; rows.len()]);
        let middle = (at.moved(&trial).gap() / gap).powi(3) * gap / rows.len() as f64;
        let aims: Vec<f64> = izip!(&trial.margins, &trial.prices).map(|(ds, dz)| middle - ds * dz).collect();
        let next = at.moved(&direction(objective, rows, &at, &matrix, &aims));
        if !next.gap().is_finite() {
            break;
        }
        at = next;
    }
    Ok(at.y)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(x: f64, y: f64, limit: f64) -> Constraint<[Term; 2]> {
        Constraint { terms: [(0, x), (1, y)], limit }
    }

    #[test]
    fn it_finds_a_corner_and_the_middle_of_an_edge() {
        let rows = [row(-1.0, 0.0, 0.0), row(0.0, -1.0, 0.0), row(1.0, 1.0, 4.0)];
        for (objective, expected) in [([3.0, 1.0], [4.0, 0.0]), ([1.0, 1.0], [2.0, 2.0])] {
            let found = maximise(&objective, &rows, vec![1.0, 1.0], Budget::default()).unwrap();
            assert!(izip!(&found, expected).all(|(found, expected)| (found - expected).abs() < 1e-9), "{found:?}");
        }
    }
}
