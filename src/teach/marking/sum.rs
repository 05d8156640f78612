//! Marks a tree that someone wrote as a sum, against the numbers that it should add.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::miscount::{Miscount, miscounts};
use crate::kernel::tree::Tree;
use crate::number::{Decimal, Numbers};
use crate::teach::answer::{Names, WrittenSum};
use crate::tree::Builder;

/// The advice for a tree over the items b, where it should be over the padded items a.
pub(crate) const ADD_PADDING: &str = "add W to each item, since X holds the padded items a = b + W";

/// A written sum that is a tree over the numbers.
pub(crate) struct Priced {
    pub(crate) tree: Tree,
    pub(crate) cost: Decimal,
}

/// Where each value stands among the numbers.
type Positions = BTreeMap<Decimal, Vec<u32>>;

/// The sentence on a miscounted value, for an answer that used names: `12 (a2, a3) is missing`.
fn with_names(miscount: &Miscount<'_>, positions: &Positions, names: Names<'_>) -> String {
    let value = miscount.value;
    match positions.get(value) {
        Some(places) => {
            let called = places.iter().map(|&place| names.at(place as usize)).dedup().join(", ");
            miscount.described(format!("{value} ({called})"))
        }
        None if positions.keys().any(|number| number.is_negative() && number.abs() == *value) => {
            format!("H = {value} is added, but X has only -H")
        }
        None => miscount.described(value),
    }
}

/// The amount by which every item of the sum falls short of its a in X, where that is the same for all. The items
/// of the sum are its positive terms other than h.
fn missing_padding(numbers: &Numbers, sum: &WrittenSum) -> Option<Decimal> {
    let m = Names::of(numbers).map(|_| numbers.len() / 5)?;
    let (zero, slack) = (Decimal::default(), numbers.get(4 * m));
    let items = sum.postfix.iter().flatten().filter(|&term| *term > zero && *term != slack).sorted().collect_vec();
    let shortfalls = numbers.iter().take(3 * m).sorted().zip(&items).map(|(padded, &item)| &padded - item);
    shortfalls.dedup().exactly_one().ok().filter(|shortfall| items.len() == 3 * m && *shortfall > zero)
}

/// What is wrong with the terms of the sum. Zeros may be written or left out.
fn wrong_terms(numbers: &Numbers, positions: &Positions, sum: &WrittenSum) -> Vec<String> {
    if let Some(shortfall) = missing_padding(numbers, sum) {
        return vec![format!("every item of the tree is {shortfall} too small: {ADD_PADDING}")];
    }
    let available = positions.iter().map(|(value, places)| (value, places.len()));
    let wrong = miscounts(available, sum.postfix.iter().flatten());
    let wrong = wrong.filter(|miscount| !(miscount.value.is_zero() && miscount.is_shortage()));
    match Names::of(numbers).filter(|_| sum.uses_names) {
        Some(names) => wrong.map(|miscount| with_names(&miscount, positions, names)).collect(),
        None => wrong.map(|miscount| miscount.described(miscount.value)).collect(),
    }
}

/// The tree of a written sum in which `wrong_terms` found no fault. Terms that are 0 are left out of the tree.
fn tree_of(sum: &WrittenSum, mut positions: Positions, inputs: usize) -> Tree {
    let mut builder = Builder::new(inputs);
    let mut stack: Vec<Option<u32>> = Vec::new();
    for step in &sum.postfix {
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
    builder.finish()
}

/// The sum's tree and cost, where it is a tree over `numbers`, and what is wrong with it. A result that is written
/// after the sum may be its total or its cost.
pub(crate) fn mark_sum(numbers: &Numbers, sum: &WrittenSum) -> (Option<Priced>, Vec<String>) {
    let mut positions = Positions::new();
    numbers.iter().zip(0..).for_each(|(value, position)| positions.entry(value).or_default().push(position));
    let faults = wrong_terms(numbers, &positions, sum);
    if !faults.is_empty() {
        return (None, faults);
    }
    let tree = tree_of(sum, positions, numbers.len());
    let cost = match tree.cost(numbers) {
        Ok(cost) => cost,
        Err(fault) => return (None, vec![fault.to_string()]),
    };
    let wrong_result = sum.result.iter().filter(|&result| *result != cost && *result != numbers.sum());
    let fault = |result| format!("{result} is neither the total, {}, nor the cost, {cost}", numbers.sum());
    let faults = wrong_result.map(fault).collect();
    (Some(Priced { tree, cost }), faults)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::answer::parse_sum;

    fn mark(list: &str, answer: &str) -> (Option<Decimal>, Vec<String>) {
        let list = crate::testing::numbers(list);
        let (priced, faults) = mark_sum(&list, &parse_sum(answer, Names::of(&list)).unwrap());
        (priced.map(|priced| priced.cost), faults)
    }

    #[test]
    fn a_tree_is_priced_with_or_without_its_zeros() {
        assert_eq!(mark("1 0 2 -4", "1+2-4"), (Some(4.into()), Vec::new()));
        assert_eq!(mark("1 0 2 -4", "1+(2+0-4)"), (Some(3.into()), Vec::new()));
    }

    #[test]
    fn wrong_terms_are_named() {
        assert_eq!(
            mark("1 2", "1+1").1,
            ["1 is used twice, but the input has it only once", "2 is missing: the input has it once"]
        );
        assert_eq!(mark("1 2", "1+2+0"), (None, vec!["0 is not in the input".into()]));
    }

    #[test]
    fn a_tree_over_unpadded_items_is_told_to_add_the_padding() {
        let faults = |answer| mark("19 19 22 -75 15", answer).1;
        for answer in ["4+7-H+4+h", "4+4-15+7"] {
            assert_eq!(faults(answer), [format!("every item of the tree is 15 too small: {ADD_PADDING}")]);
        }
        for answer in ["4+7-H+5+h", "4+4-H+h", "20+20-H+23+h"] {
            assert!(!faults(answer).concat().contains("add W"), "{answer}");
        }
    }

    #[test]
    fn faults_use_the_names_that_the_answer_used() {
        let mark = |answer| mark("11 12 12 -40 5", answer);
        assert_eq!(mark("a1+a2-H+a3+h = 0"), (Some(45.into()), Vec::new()));
        assert_eq!(mark("a1+a2-H+a3+h = 45").1, [""; 0]);
        assert_eq!(mark("a1+a2-H+a3+h = 7").1, ["7 is neither the total, 0, nor the cost, 45"]);
        assert_eq!(
            mark("a1+a2+H+h").1,
            [
                "-40 (-H) is missing: the input has it once",
                "a 12 (a2, a3) is missing: it is used once, and the input has it twice",
                "H = 40 is added, but X has only -H"
            ]
        );
    }
}
