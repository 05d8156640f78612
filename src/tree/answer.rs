//! Marks a tree that someone wrote by values, against the numbers it should add.

use std::collections::BTreeMap;

use super::{Builder, TreeFault};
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
