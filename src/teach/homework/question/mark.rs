//! The mark of one answer to one question, with a sentence on each thing that went wrong.

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Question, account, triples_in};
use crate::budget::{Budget, Halt};
use crate::input::InputError;
use crate::kernel::Reduction;
use crate::kernel::partition::Instance;
use crate::kernel::tree::Tree;
use crate::number::Decimal;
use crate::render::waste;
use crate::teach::answer::{Names, Split, parse_split, parse_sum, parse_wastes, parse_whole_number};
use crate::teach::marking::{ADD_PADDING, mark_groups, mark_split, mark_sum};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Right,
    Wrong,
    /// Neither right nor wrong: the lecturer must look at it.
    Unreadable,
    Missing,
}

impl Status {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Status::Right => "right",
            Status::Wrong => "wrong",
            Status::Unreadable => "unreadable",
            Status::Missing => "missing",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub(crate) status: Status,
    /// As it was handed in.
    pub(crate) answer: Option<String>,
    /// Empty exactly where the answer is right.
    pub(crate) faults: Vec<String>,
}

/// What is wrong with an answer, or why it cannot be read.
type Faults = Result<Vec<String>, InputError>;

fn threshold_faults(reduction: &Reduction, answer: &str) -> Faults {
    let (given, threshold) = (parse_whole_number(answer)?, reduction.threshold());
    let working = format!("with h = {} and H = {}", reduction.slack(), reduction.counterweight());
    let fault = format!("m(H+h) is {threshold}, {working}, not {given}");
    Ok(if given == threshold.into() { Vec::new() } else { vec![fault] })
}

/// The faults of a tree that may cost at most `target`.
fn tree_faults(reduction: &Reduction, target: BigInt, answer: &str) -> Faults {
    let numbers = reduction.numbers();
    let parse = |answer: &str| parse_sum(answer, Names::of(&numbers));
    let sum = match parse(answer) {
        Ok(sum) => sum,
        Err(_) if parse(&answer.replace(['b', 'B'], "a")).is_ok_and(|sum| sum.postfix.len() > 1) => {
            return Ok(vec![format!("the tree adds the items b1, b2, ... themselves: {ADD_PADDING}")]);
        }
        Err(error) => return Err(error),
    };
    let (priced, mut faults) = mark_sum(&numbers, &sum);
    let what = if target == reduction.threshold() { "m(H+h)" } else { "C*" };
    let target = Decimal::from(target);
    if let Some(priced) = priced.filter(|priced| priced.cost > target) {
        faults.push(format!(
            "the tree costs {}, which is {} above {what} = {target}",
            priced.cost,
            &priced.cost - &target
        ));
        faults.extend(waste::explain(&account(reduction, &priced.tree)));
    }
    Ok(faults)
}

/// Groups in one order, so that two partitions can be compared.
fn sorted(groups: impl Iterator<Item = Vec<Decimal>>) -> Vec<Vec<Decimal>> {
    groups.map(|group| group.into_iter().sorted().collect_vec()).sorted().collect()
}

fn partition_faults(reduction: &Reduction, tree: &Tree, answer: &str) -> Faults {
    let instance = reduction.instance();
    let Split::Groups { groups, totals } = parse_split(answer, instance)? else {
        return Ok(vec!["the tree costs m(H+h), so the instance is a yes, and its gadgets hold the triples".into()]);
    };
    if groups.concat().into_iter().sorted().eq(reduction.padded_items().sorted().map(Decimal::from)) {
        return Ok(vec![format!("these are the padded items: take W = {} from each", reduction.padding())]);
    }
    let faults = mark_groups(instance, &groups, &totals);
    if !faults.is_empty() {
        return Ok(faults);
    }
    let values = |triple: [usize; 3]| triple.map(|at| instance.as_given(&instance.items()[at])).to_vec();
    let in_tree = sorted(triples_in(reduction, tree).into_iter().map(values));
    let given = sorted(groups.into_iter());
    let stray = given.iter().find(|triple| !in_tree.contains(triple)).map(|triple| triple.iter().join(", "));
    let example = stray.map(|triple| format!(": no gadget holds {triple}")).unwrap_or_default();
    let fault = format!("these triples are a partition, but not the one in the tree{example}");
    Ok(if given == in_tree { Vec::new() } else { vec![fault] })
}

fn wastes_faults(reduction: &Reduction, tree: &Tree, answer: &str) -> Faults {
    let account = account(reduction, tree);
    let given = parse_wastes(answer, account.additions.len())?;
    let fault = |(number, addition)| {
        let (sentence, waste) = (waste::sentence(addition, &account.debts), addition.waste());
        match given.get(&number) {
            Some(claim) if claim.to_string() == waste.to_string() => None,
            Some(claim) => Some(format!("addition {number} does not waste {claim}: {sentence}")),
            None if waste.is_zero() => None,
            None => Some(format!("addition {number} is left out: {sentence}")),
        }
    };
    Ok((1..).zip(&account.additions).filter_map(fault).collect())
}

fn split_faults(instance: &Instance, answer: &str, budget: Budget<'_>) -> Result<Faults, Halt> {
    match parse_split(answer, instance) {
        Ok(split) => mark_split(instance, &split, Budget::start(&budget.limits)).map(Ok),
        Err(error) => Ok(Err(error)),
    }
}

fn unreadable(error: &InputError) -> String {
    // The line within one cell would be taken for a line of the table.
    let cause = error.to_string();
    format!("the answer cannot be read: {}", cause.strip_prefix("line 1: ").unwrap_or(&cause))
}

impl Question {
    pub(crate) fn mark(&self, answer: Option<&str>, budget: Budget<'_>) -> Result<Mark, Halt> {
        let Some(answer) = answer else {
            return Ok(Mark { status: Status::Missing, answer: None, faults: vec!["the answer is missing".into()] });
        };
        let faults = match self {
            Question::Split(instance) => split_faults(instance, answer, budget)?,
            Question::Threshold(reduction) => threshold_faults(reduction, answer),
            Question::PartitionInTree(reduction, tree) => partition_faults(reduction, tree, answer),
            Question::Wastes(reduction, tree) => wastes_faults(reduction, tree, answer),
            Question::TreeOfYes(reduction) | Question::CheatingTree(reduction, _) => {
                tree_faults(reduction, reduction.threshold(), answer)
            }
            Question::CheapestTree(reduction, tree) => tree_faults(reduction, super::cost(reduction, tree), answer),
        };
        let (status, faults) = match faults {
            Ok(faults) if faults.is_empty() => (Status::Right, faults),
            Ok(faults) => (Status::Wrong, faults),
            Err(error) => (Status::Unreadable, vec![unreadable(&error)]),
        };
        Ok(Mark { status, answer: Some(answer.into()), faults })
    }
}
