//! Runs a tree in real floating point, and measures its error exactly.
//!
//! Two errors are kept apart. Rounding the inputs is the same for every tree. The error of summation is
//! the distance from the computed result to the exact sum of the rounded inputs.

use num_bigint::BigInt;
use num_traits::float::FloatCore;

use super::Precision;
use crate::kernel::tree::Tree;
use crate::number::{Decimal, Numbers, with_integers};

/// What one tree computed.
#[derive(Clone, Debug)]
pub(crate) struct Rounding {
    pub(crate) sum: Decimal,
    /// The computed sum, in the fewest digits that read back as the same float.
    pub(crate) shortest: String,
    pub(crate) error: Decimal,
    /// α·Σ|computed node|, which the error never exceeds.
    pub(crate) rigorous_bound: Decimal,
}

/// The inputs rounded to nearest. Each is held as the `f64` of the same value.
pub(super) struct Rounded {
    precision: Precision,
    inputs: Vec<f64>,
    pub(super) sum: Decimal,
}

/// The exact sum of finite floats. The mantissas of each exponent are added in an `i128`, which no list can overflow.
fn exact_sum(terms: impl Iterator<Item = f64>) -> Decimal {
    const LOWEST: i32 = -1075;
    let mut bins = vec![0i128; 2048];
    for term in terms {
        let (mantissa, exponent, sign) = term.integer_decode();
        bins[(i32::from(exponent) - LOWEST) as usize] += i128::from(sign) * i128::from(mantissa);
    }
    let used = bins.iter().enumerate().filter(|&(_, &bin)| bin != 0);
    Decimal::binary(used.map(|(shift, &bin)| BigInt::from(bin) << shift).sum(), LOWEST)
}

impl Rounded {
    /// Rounds each number to `precision`. Returns `None` if one of them overflows.
    pub(super) fn new(numbers: &Numbers, precision: Precision) -> Option<Self> {
        let inputs: Vec<f64> = with_integers!(numbers.units(), units => {
            units.iter().map(|unit| precision.nearest(unit, numbers.places())).collect::<Option<_>>()?
        });
        Some(Rounded { precision, sum: exact_sum(inputs.iter().copied()), inputs })
    }

    /// Adds the rounded inputs in the order of `tree`. Returns `None` if a partial sum overflows.
    pub(super) fn run(&self, tree: &Tree) -> Option<Rounding> {
        let nodes = tree.fold(self.inputs.clone(), |&a, &b| self.precision.add(a, b));
        let computed = &nodes[self.inputs.len()..];
        // A tree with no addition has at most one nonzero input, which is then the result. An infinity or a NaN always
        // reaches the root, so only the result needs checking.
        let result = computed.last().or(nodes.iter().find(|&&input| input != 0.0)).copied().unwrap_or(0.0);
        result.is_finite().then(|| {
            let sum = exact_sum(std::iter::once(result));
            Rounding {
                shortest: self.precision.shortest(result),
                error: (&sum - &self.sum).abs(),
                rigorous_bound: self.precision.roundoff_of(&exact_sum(computed.iter().map(|node| node.abs()))),
                sum,
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::numbers;

    fn run(text: &str, precision: Precision) -> Option<Rounding> {
        let numbers = numbers(text);
        let tree = crate::build_tree(&numbers, crate::Method::Sequential, &Default::default()).unwrap().tree;
        Rounded::new(&numbers, precision)?.run(&tree)
    }

    #[test]
    fn the_error_is_measured_against_the_rounded_inputs() {
        let rounding = run("0.1 0.2", Precision::F64).unwrap();
        assert_eq!(rounding.shortest, "0.30000000000000004");
        assert_eq!(rounding.error, Decimal::binary(1.into(), -55));
        assert!(run("0.1", Precision::F32).unwrap().error.is_zero());
        assert_eq!(run("16777216 1 1", Precision::F32).unwrap().error, 2.into());
    }

    #[test]
    fn inputs_are_rounded_once() {
        // Just above a tie of f32, and exactly on it after rounding to f64.
        assert_eq!(run("1.00000005960464477539062500001", Precision::F32).unwrap().shortest, "1.0000001");
        assert_eq!(run("5e-324 5e-324", Precision::F64).unwrap().sum, Decimal::binary(1.into(), -1073));
    }

    #[test]
    fn overflow_is_no_result() {
        assert!(run("3e38 3e38 -3e38", Precision::F32).is_none());
        assert!(run("1e39 -1e39", Precision::F32).is_none());
        assert!(run("1.7e308 -1.7e308", Precision::F64).is_some());
    }
}
