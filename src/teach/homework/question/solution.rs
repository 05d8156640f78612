//! A right answer to a question, and the working that leads to it.

use itertools::Itertools;
use num_bigint::BigInt;

use super::written::in_names;
use super::{Question, cost, triples_in};
use crate::budget::{Budget, Defect, Halt};
use crate::kernel::Reduction;
use crate::kernel::partition::Instance;
use crate::kernel::tree::Tree;
use crate::partition::{Decision, Engine, decide};
use crate::reduction::Account;
use crate::render::{waste, words};

pub(crate) struct Solution {
    /// The answer, as a student would type it.
    pub(crate) answer: String,
    /// The steps that lead to the answer, as sentences without markup.
    pub(crate) working: Vec<String>,
    /// The account of the tree that is given or asked for.
    pub(crate) account: Option<Account>,
}

/// Decides whether an instance is a yes or a no. It is an error if a limit stops the search first.
pub(in crate::teach::homework) fn decided(instance: &Instance, budget: Budget<'_>) -> Result<Decision, Halt> {
    let decision = decide(instance, Engine::Auto, Budget::start(&budget.limits))?;
    decision.limit().cloned().map_or(Ok(decision), |limit| Err(limit.into()))
}

/// Groups of items with their sums, such as `4+5+6=15; 4+4+7=15`.
fn sums(instance: &Instance, groups: &[[usize; 3]]) -> String {
    let sum = |group: &[usize; 3]| {
        let items = group.map(|position| &instance.items()[position]);
        format!("{}={}", items.iter().join("+"), items.into_iter().sum::<BigInt>())
    };
    groups.iter().map(sum).join("; ")
}

/// The items of a tree in threes, in the order in which it first adds them.
fn groups_in(tree: &Tree) -> Vec<[usize; 3]> {
    let items = tree.merges().flatten().filter(|&node| node < tree.inputs() / 5 * 3);
    items.tuples().map(|(x, y, z)| [x, y, z]).collect()
}

fn split(instance: &Instance, budget: Budget<'_>) -> Result<Solution, Halt> {
    let decision = decided(instance, budget)?;
    let argument =
        || words::argument(instance, &decision).unwrap_or_else(|| vec![words::reason(instance, &decision, usize::MAX)]);
    let (answer, working) = match decision.triples() {
        Some(triples) => (sums(instance, triples), Vec::new()),
        None => ("no".into(), argument()),
    };
    Ok(Solution { answer, working, account: None })
}

fn threshold(reduction: &Reduction) -> Solution {
    let (slack, counterweight) = (reduction.slack(), reduction.counterweight());
    let constants = format!(
        "W = {}, L = {}, h = {slack} and H = {counterweight}, so H+h = {}.",
        reduction.padding(),
        reduction.padded_bound(),
        &counterweight + slack
    );
    Solution { answer: reduction.threshold().to_string(), working: vec![constants], account: None }
}

/// A solution whose answer is `tree`.
fn by_tree(reduction: &Reduction, tree: &Tree, working: Vec<String>) -> Solution {
    Solution { answer: in_names(reduction, tree), working, account: Some(reduction.account_of(tree)) }
}

fn tree_of_yes(reduction: &Reduction, budget: Budget<'_>) -> Result<Solution, Halt> {
    let decision = decided(reduction.instance(), budget)?;
    let triples = decision.triples().ok_or_else(|| Defect::new("the yes instance has no triples"))?;
    let working = vec![
        format!("The items split as {}.", sums(reduction.instance(), triples)),
        format!(
            "Each triple makes a gadget, which an h cancels, at a cost of H+h = {}. Adding the zeros is free.",
            reduction.counterweight() + reduction.slack()
        ),
    ];
    Ok(by_tree(reduction, &reduction.tree_of(triples), working))
}

fn partition_in_tree(reduction: &Reduction, tree: &Tree) -> Solution {
    let (instance, triples) = (reduction.instance(), triples_in(reduction, tree));
    let padded = |triple: &[usize; 3]| triple.iter().map(|&at| &instance.items()[at] + reduction.padding()).join(", ");
    let working = vec![
        format!("The gadgets hold the padded items {}.", triples.iter().map(padded).join("; ")),
        format!("Taking W = {} from each gives the triples.", reduction.padding()),
    ];
    Solution { answer: sums(instance, &triples), working, account: Some(reduction.account_of(tree)) }
}

fn wastes(reduction: &Reduction, tree: &Tree) -> Solution {
    let account = reduction.account_of(tree);
    let wasteful = (1..).zip(&account.additions).filter(|(_, addition)| !addition.waste().is_zero()).collect_vec();
    let answer = wasteful.iter().map(|(number, addition)| format!("{number}: {}", addition.waste())).join("; ");
    let sentence = |((number, _), sentence)| format!("Addition {number}: {sentence}.");
    let mut working = wasteful.into_iter().zip(waste::explain(&account)).map(sentence).collect_vec();
    working.push(format!(
        "As a check, the tree costs {}: the threshold {} and a waste of {}.",
        cost(reduction, tree),
        reduction.threshold(),
        account.waste()
    ));
    Solution { answer, working, account: Some(account) }
}

/// How the key's tree for a no groups the items, and what that wastes.
fn near_misses(reduction: &Reduction, tree: &Tree) -> Vec<String> {
    let instance = reduction.instance();
    vec![
        format!(
            "These groups miss K = {} by as little as can be: {}.",
            instance.bound(),
            sums(instance, &groups_in(tree))
        ),
        "With a gadget and an h for each, they leave 1, −1 and 0. Add 1 and −1 first, and the waste is 2 in all."
            .into(),
    ]
}

fn cheapest_tree(reduction: &Reduction, tree: &Tree) -> Solution {
    let total = format!("So the tree costs {} + 2 = {}.", reduction.threshold(), cost(reduction, tree));
    by_tree(reduction, tree, [near_misses(reduction, tree), vec![total]].concat())
}

fn cheating_tree(reduction: &Reduction, tree: &Tree) -> Solution {
    let least = reduction.padded_items().min().unwrap_or_default();
    let cheat = format!(
        "The least padded item, {least}, is 2 below h = {}. Let it change places with the h of its gadget. That saves \
         2, so the tree costs the threshold, {}.",
        reduction.slack(),
        reduction.threshold()
    );
    by_tree(reduction, tree, [near_misses(reduction, tree), vec![cheat]].concat())
}

impl Question {
    pub(crate) fn solution(&self, budget: Budget<'_>) -> Result<Solution, Halt> {
        Ok(match self {
            Question::Split(instance) => split(instance, budget)?,
            Question::Threshold(reduction) => threshold(reduction),
            Question::TreeOfYes(reduction) => tree_of_yes(reduction, budget)?,
            Question::PartitionInTree(reduction, tree) => partition_in_tree(reduction, tree),
            Question::Wastes(reduction, tree) => wastes(reduction, tree),
            Question::CheapestTree(reduction, tree) => cheapest_tree(reduction, tree),
            Question::CheatingTree(reduction, tree) => cheating_tree(reduction, tree),
        })
    }
}
