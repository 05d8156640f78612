//! Clauses for Σ weight · literal = total.
//!
//! Small totals get a totalizer (Bailleux and Boufkhad, 2003), which counts in unary and propagates well. It grows with
//! the square of the total, so large totals get binary adders. Either way each new variable is a function of the terms,
//! so every solution of the equation extends to a solution of the clauses.

use std::collections::VecDeque;

use super::Cnf;
use crate::budget::{Budget, Limit};

const MAX_UNARY_TOTAL: u32 = 32;

/// Adds clauses that make the weights of the true literals in `terms` sum to `total`. The total must be positive, and
/// no weight may exceed it.
pub(super) fn require_sum(cnf: &mut Cnf, terms: &[(i32, u32)], total: u32, budget: Budget<'_>) -> Result<(), Limit> {
    if total <= MAX_UNARY_TOTAL {
        let sum = unary_sum(cnf, terms, total as usize, budget)?;
        cnf.add(sum.get(total as usize - 1).copied());
    } else {
        require_binary_sum(cnf, terms, total);
    }
    cnf.check_size(budget)
}

/// Literal k of the result is true exactly when the sum exceeds k. Sums above `most` are forbidden.
fn unary_sum(cnf: &mut Cnf, terms: &[(i32, u32)], most: usize, budget: Budget<'_>) -> Result<Vec<i32>, Limit> {
    if terms.len() < 2 {
        return Ok(terms.iter().flat_map(|&(literal, weight)| std::iter::repeat_n(literal, weight as usize)).collect());
    }
    let (left, right) = terms.split_at(terms.len() / 2);
    let (left, right) = (unary_sum(cnf, left, most, budget)?, unary_sum(cnf, right, most, budget)?);
    cnf.check_size(budget)?;
    let sum: Vec<i32> = (0..most.min(left.len() + right.len())).map(|_| cnf.fresh()).collect();
    let below = |digits: &[i32], count: usize| count.checked_sub(1).map(|digit| -digits[digit]);
    for i in 0..=left.len() {
        for j in 0..=right.len().min(most + 1 - i) {
            if i + j > 0 {
                // If the left half sums to at least i and the right half to at least j, the sum is at least i + j.
                cnf.add([below(&left, i), below(&right, j), sum.get(i + j - 1).copied()].into_iter().flatten());
            }
            if let Some(more) = sum.get(i + j) {
                // If the left half sums to at most i and the right half to at most j, the sum is at most i + j.
                cnf.add([left.get(i).copied(), right.get(j).copied(), Some(-more)].into_iter().flatten());
            }
        }
    }
    Ok(sum)
}

/// Adds the terms as in long addition. In each binary column, adders reduce the bits to a single bit and carry into the
/// next column. That single bit must equal the total's bit in the same place.
fn require_binary_sum(cnf: &mut Cnf, terms: &[(i32, u32)], total: u32) {
    let mut carries = VecDeque::new();
    for place in 0.. {
        let has = |number: u32| number.checked_shr(place).is_some_and(|high| high & 1 == 1);
        let mut column = std::mem::take(&mut carries);
        column.extend(terms.iter().filter(|&&(_, weight)| has(weight)).map(|&(literal, _)| literal));
        if place > total.ilog2() {
            // Any one of these bits would exceed the total on its own, so all must be false.
            return column.into_iter().for_each(|literal| cnf.add([-literal]));
        }
        while column.len() > 1 {
            let inputs: Vec<i32> = column.drain(..column.len().min(3)).collect();
            let (bit, carry) = (cnf.fresh(), cnf.fresh());
            for row in 0..1u32 << inputs.len() {
                let differs =
                    || inputs.iter().zip(0..).map(|(&input, at)| if row >> at & 1 == 1 { -input } else { input });
                cnf.add(differs().chain([if row.count_ones() % 2 == 1 { bit } else { -bit }]));
                cnf.add(differs().chain([if row.count_ones() >= 2 { carry } else { -carry }]));
            }
            column.push_back(bit);
            carries.push_back(carry);
        }
        match column.pop_front() {
            bit if has(total) => cnf.add(bit),
            bit => bit.into_iter().for_each(|bit| cnf.add([-bit])),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use varisat::{ExtendFormula, Lit, Solver};

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]
        #[test]
        fn the_clauses_admit_exactly_the_solutions(
            (total, weights) in prop_oneof![1..8u32, 28..70u32]
                .prop_flat_map(|total| (Just(total), prop::collection::vec(1..=total, 0..7))),
        ) {
            let mut cnf = Cnf::default();
            let terms: Vec<_> = weights.iter().map(|&weight| (cnf.fresh(), weight)).collect();
            require_sum(&mut cnf, &terms, total, Budget::default()).unwrap();
            let mut solver = Solver::new();
            cnf.clauses().for_each(|clause| {
                solver.add_clause(&clause.iter().map(|&l| Lit::from_dimacs(l as isize)).collect::<Vec<_>>())
            });
            for row in 0..1u32 << terms.len() {
                let on = |at: usize| row >> at & 1 == 1;
                solver.assume(&(0..terms.len()).map(|at| Lit::from_index(at, on(at))).collect::<Vec<_>>());
                let sum: u32 = (0..terms.len()).filter(|&at| on(at)).map(|at| weights[at]).sum();
                prop_assert_eq!(solver.solve().unwrap(), sum == total);
            }
        }
    }
}
