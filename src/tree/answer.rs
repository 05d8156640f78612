//! Marks a tree that someone wrote by values, against the numbers it should add.

use std::collections::BTreeMap;

use super::Builder;
use crate::kernel::tree::TreeFault;
use crate::number::{Decimal, Numbers};

/// A sum in postfix order: a value pushes itself, and `None` adds the top two.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Expression(pub(crate) Vec<Option<Decimal>>);

/// The cost of the expression's tree, or what is wrong with its leaves. Zeros may be written or left
/// out; either way they are no part of the tree.
pub(crate) fn mark_expression(numbers: &Numbers, expression: &Expression) -> Result<Decimal, Vec<String>> {
    let mut positions: BTreeMap<Decimal, Vec<u32>> = BTreeMap::new();
    numbers.iter().zip(0..).for_each(|(value, position)| positions.entry(value).or_default().push(position));
    let available = positions.iter().map(|(value, positions)| (value, positions.len()));
    let faults = crate::number::miscounts(available, expression.0.iter().flatten(), |value| value.is_zero());
    if !faults.is_empty() {
        return Err(faults);
    }
    let mut builder = Builder::new(numbers.len());
    let mut stack: Vec<Option<u32>> = Vec::new();
    for step in &expression.0 {
        let node = match step {
            Some(value) if value.is_zero() => None,
            Some(value) => positions.get_mut(value).and_then(Vec::pop),
            None => {
                let (right, left) = (stack.pop().flatten(), stack.pop().flatten());
                builder.sequential(left.into_iter().chain(right))
            }
        };
        stack.push(node);
    }
    builder.finish().cost(numbers).map_err(|fault: TreeFault| vec![fault.to_string()])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mark(numbers: &str, postfix: &str) -> Result<Decimal, Vec<String>> {
        mark_expression(
            &crate::testing::numbers(numbers),
            &Expression(postfix.split(' ').map(|step| step.parse().ok()).collect()),
        )
    }

    #[test]
    fn a_tree_is_priced_with_or_without_its_zeros() {
        assert_eq!(mark("1 0 2 -4", "1 2 + -4 +"), Ok(4.into()));
        assert_eq!(mark("1 0 2 -4", "1 2 0 + -4 + +"), Ok(3.into()));
    }

    #[test]
    fn wrong_leaves_are_named() {
        assert_eq!(
            mark("1 2", "1 1 +").unwrap_err(),
            ["1 is used twice, but the input has it only once", "2 is missing: the input has it once"]
        );
        assert_eq!(mark("1 2", "1 2 + 0 +").unwrap_err(), ["0 is not in the input"]);
    }
}
