//! Floats from Rust: their exact values, and their sum in the order of a tree.

use std::ops::Add;

use num_bigint::BigInt;
use num_traits::float::FloatCore;

use crate::kernel::tree::{Tree, TreeFault};
use crate::number::{Decimal, NumberError, Numbers};

fn exactly(value: f64) -> Result<Decimal, NumberError> {
    let (mantissa, exponent, sign) = value.integer_decode();
    match mantissa {
        _ if !value.is_finite() => Err(NumberError::NotFinite),
        0 => Ok(Decimal::default()),
        _ => Ok(Decimal::binary(BigInt::from(mantissa) * sign, exponent.into())),
    }
}

macro_rules! from_floats {
    ($($float:ty),*) => {$(
        /// The float's exact value, so `0.1` is not one tenth. NaN and the infinities are refused.
        impl TryFrom<$float> for Decimal {
            type Error = NumberError;

            fn try_from(value: $float) -> Result<Self, NumberError> {
                exactly(value.into())
            }
        }

        /// The floats' exact values. NaN and the infinities are refused.
        impl TryFrom<&[$float]> for Numbers {
            type Error = NumberError;

            fn try_from(values: &[$float]) -> Result<Self, NumberError> {
                Numbers::new(values.iter().map(|&value| exactly(value.into())).collect::<Result<Vec<_>, _>>()?)
            }
        }

        /// As for a slice.
        impl TryFrom<&Vec<$float>> for Numbers {
            type Error = NumberError;

            fn try_from(values: &Vec<$float>) -> Result<Self, NumberError> {
                values.as_slice().try_into()
            }
        }

        /// As for a slice.
        impl TryFrom<Vec<$float>> for Numbers {
            type Error = NumberError;

            fn try_from(values: Vec<$float>) -> Result<Self, NumberError> {
                values.as_slice().try_into()
            }
        }
    )*};
}
from_floats!(f32, f64);

impl Tree {
    /// Adds `values` in this order, in their own arithmetic: `f64`, `f32`, or any type whose default is zero.
    ///
    /// They need not be the numbers that the tree was built for. But they must be as many, and a value that
    /// the tree leaves out must be zero.
    ///
    /// ```
    /// use addtree::{Limits, Method, Numbers, build_tree};
    ///
    /// let values = vec![1e16, 1.0, -1e16, 0.5];
    /// let best = build_tree(&Numbers::try_from(&values)?, Method::Auto, &Limits::default())?;
    /// assert_eq!(best.tree.sum(&values)?, 1.5);
    /// assert_eq!(values.iter().sum::<f64>(), 0.5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn sum<F: Copy + Default + PartialEq + Add<Output = F>>(&self, values: &[F]) -> Result<F, TreeFault> {
        if values.len() != self.inputs() {
            return Err(TreeFault::Length(self.inputs()));
        }
        let nodes = self.fold(values.to_vec(), |&a, &b| a + b);
        let mut is_root: Vec<bool> = values.iter().map(|&value| value != F::default()).collect();
        is_root.resize(nodes.len(), true);
        self.merges().flatten().for_each(|child| is_root[child] = false);
        let roots: Vec<F> =
            nodes.into_iter().zip(is_root).filter_map(|(node, is_root)| is_root.then_some(node)).collect();
        match roots[..] {
            [] => Ok(F::default()),
            [root] => Ok(root),
            _ => Err(TreeFault::Forest(roots.len())),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::numbers;
    use crate::{Method, build_tree};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]
        #[test]
        fn a_float_becomes_the_decimal_that_it_prints_as_in_full(bits in any::<u64>()) {
            let (double, single) = (f64::from_bits(bits), f32::from_bits(bits as u32));
            prop_assert_eq!(Decimal::try_from(double), format!("{double:.1100}").parse());
            prop_assert_eq!(Decimal::try_from(single), format!("{single:.200}").parse());
        }
    }

    #[test]
    fn lists_of_floats_are_exact_or_refused() {
        assert_eq!(Numbers::try_from(vec![0.1f32, -0.0, -3.0]), Ok(numbers("0.100000001490116119384765625 0 -3")));
        assert_eq!(Numbers::try_from(&vec![5e-324, f64::MAX]).unwrap().get(0), Decimal::binary(1.into(), -1074));
        for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            assert_eq!(Numbers::try_from(vec![1.0, bad]), Err(NumberError::NotFinite));
        }
    }

    #[test]
    fn a_tree_adds_every_value_or_says_why_not() {
        let tree = |text| build_tree(&numbers(text), Method::Sequential, &Default::default()).unwrap().tree;
        assert_eq!(tree("1 0 1 1").sum(&[16_777_216f32, 0.0, 1.0, 1.0]), Ok(16_777_216.0));
        assert_eq!(tree("1 0 1 1").sum(&[0.0, 0.0, 2.0, 0.5]), Ok(2.5));
        assert_eq!([tree("0 7").sum(&[0.0, 7.0]), tree("0 0").sum(&[0.0, -0.0])], [Ok(7.0), Ok(0.0)]);
        assert_eq!(tree("1 0 1 1").sum(&[1.0; 4]), Err(TreeFault::Forest(2)));
        assert_eq!(tree("1 0 1 1").sum(&[1.0; 3]), Err(TreeFault::Length(4)));
    }
}
