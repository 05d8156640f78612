//! The mark of one answer to one question, with a sentence on each thing that went wrong.

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Question, triples_in};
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
    /// The answer as it was handed in.
    pub(crate) answer: Option<String>,
    /// A sentence on each thing that is wrong. There is none exactly if the answer is right.
    pub(crate) faults: Vec<String>,
}

/// What is wrong with an answer, or why it cannot be read.
type Faults = Result<Vec<String>, InputError>;

fn threshold_faults(reduction: &Reduction, answer: &str) -> Faults {
    let (given, threshold) = (parse_whole_number(answer)?, reduction.threshold());
    if given != threshold.clone().into() && answer.contains("E+") {
        return Err(InputError::new("a spreadsheet may have rounded it; look at the platform's own export"));
    }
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
        Err(_) if !answer.contains(char::is_numeric) => {
            return Err(InputError::new("expected a tree as a sum, such as ((a1+h)+(a2-H))"));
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
        faults.extend(waste::explain(&reduction.account_of(&priced.tree)));
    }
    Ok(faults)
}

/// Groups in one order, so that two partitions can be compared.
fn sorted(groups: impl Iterator<Item = Vec<Decimal>>) -> Vec<Vec<Decimal>> {
    groups.map(|group| group.into_iter().sorted().collect_vec()).sorted().collect()
}

fn partition_faults(reduction: &Reduction, tree: &Tree, answer: &str) -> Faults {
    let instance = reduction.instance();
    let split = parse_split(answer, instance).map_err(|error| match answer.contains(char::is_numeric) {
        true => error,
        false => InputError::new("expected the tree's triples, such as 4 5 6; 4 4 7"),
    });
    let Split::Groups { groups, totals } = split? else {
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
    let account = reduction.account_of(tree);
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
    // The error's `line 1` counts lines within the answer. It is dropped, lest it be taken for a line of the table.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{constants, instance};

    /// With W = h = K = 15, so H = 75 and the threshold is 180.
    fn small(items: &str) -> Reduction {
        Reduction::new(instance(items), &constants("K", "K"))
    }

    fn tree(reduction: &Reduction, sum: &str) -> Tree {
        let numbers = reduction.numbers();
        mark_sum(&numbers, &parse_sum(sum, Names::of(&numbers)).unwrap()).0.unwrap().tree
    }

    #[track_caller]
    fn assert_marks(question: &Question, cases: &[(&str, Status, &str)]) {
        for &(answer, status, fault) in cases {
            let mark = question.mark(Some(answer), Budget::default()).unwrap();
            assert!(mark.status == status && mark.faults.join("\n").contains(fault), "{mark:?}");
        }
    }

    #[test]
    fn each_way_to_make_a_dear_tree_has_its_own_sentence() {
        for constants in [constants("K", "K"), constants("", "")] {
            assert_marks(
                &Question::TreeOfYes(Reduction::new(instance("4 4 7 4 5 6"), &constants)),
                &[
                    ("(a1+a2-H+a3+h)+(a4+a5-H+a6+h)", Status::Right, ""),
                    ("(a1+a2+a3-H+h)+(a4+a5-H+a6+h)", Status::Wrong, "a pair must meet -H before a third"),
                    ("(a1-H+a2+a3+h)+(a4+a5-H+a6+h)", Status::Wrong, "-H must meet a pair, not a single leaf"),
                    ("(a1+a2-H+a6+h)+(a4+a5-H+a3+h)", Status::Wrong, "sum to 1 less than H - h"),
                    ("(a1+a2-H+a3)+(a4+a5-H+a6)+h+h", Status::Wrong, "cancelled by an h before it joins"),
                    ("(4+4-H+7+h)+(4+5-H+6+h)", Status::Wrong, "add W"),
                    ("(b1+b2-H+b3+h)+(b4+b5-H+b6+h)", Status::Wrong, "add W"),
                    ("no", Status::Unreadable, "expected a tree"),
                    ("(a1+a2", Status::Unreadable, "still open"),
                ],
            );
        }
    }

    #[test]
    fn a_threshold_that_a_spreadsheet_rounded_is_not_wrong() {
        let cases = [
            ("1.8E+02", Status::Right, ""),
            ("2E+02", Status::Unreadable, "rounded"),
            ("200", Status::Wrong, "is 180"),
        ];
        assert_marks(&Question::Threshold(small("4 4 7 4 5 6")), &cases);
    }

    #[test]
    fn only_the_partition_in_the_tree_is_right() {
        let reduction = small("4 5 6 4 5 6 5 5 5");
        let given = tree(&reduction, "(a1+a2-H+a3+h)+(a4+a5-H+a6+h)+(a7+a8-H+a9+h)");
        assert_marks(
            &Question::PartitionInTree(reduction, given),
            &[
                ("5 5 5; 6 5 4; b1 b2 b3", Status::Right, ""),
                ("19 20 21; 19 20 21; 20 20 20", Status::Wrong, "take W = 15 from each"),
                ("4 5 6; 4 5 5; 5 5 6", Status::Wrong, "sums to 14"),
                ("no", Status::Wrong, "is a yes"),
                ("what", Status::Unreadable, "expected the tree's triples"),
            ],
        );
        let reduction = small("26 27 28 32 33 34 38 39 40");
        let given = tree(&reduction, "(a1+a5-H+a9+h)+(a2+a6-H+a7+h)+(a3+a4-H+a8+h)");
        let other = [("26 34 39; 27 32 40; 28 33 38", Status::Wrong, "no gadget holds 26, 34, 39")];
        assert_marks(&Question::PartitionInTree(reduction, given), &other);
    }

    #[test]
    fn every_waste_must_be_named_with_its_amount() {
        let reduction = small("4 4 7 4 5 6");
        let given = tree(&reduction, "(a1+a2+a3-H+h)+(a4+a5-H+h+a6)");
        assert_marks(
            &Question::Wastes(reduction, given),
            &[
                ("2: 23; 7: 6", Status::Right, ""),
                ("1: 0, 7: 6, 2: 23", Status::Right, ""),
                ("2: 23", Status::Wrong, "addition 7 is left out: -36 + 15 = -21 wastes 6"),
                ("2: 23; 7: 6; 1: 5", Status::Wrong, "addition 1 does not waste 5: 19 + 19 = 38 wastes nothing"),
                ("29", Status::Unreadable, "such as"),
            ],
        );
    }

    #[test]
    fn a_tree_for_a_no_must_meet_its_target() {
        const NEAR: &str = "(a1+a2-H+a4+h)+(a5+a6-H+a3+h)";
        let reduction = small("4 4 4 6 6 6");
        let best = tree(&reduction, NEAR);
        let far = ("(a1+a2-H+a3+h)+(a4+a5-H+a6+h)", Status::Wrong, "4 above C* = 182");
        assert_marks(&Question::CheapestTree(reduction, best), &[(NEAR, Status::Right, ""), far]);

        const CHEAT: &str = "(a1+a4-H+h+a2)+(a5+a6-H+a3+h)";
        let reduction = Reduction::new(instance("4 4 4 6 6 6"), &constants("9", "K"));
        let cheat = tree(&reduction, CHEAT);
        let cases = [(CHEAT, Status::Right, ""), (NEAR, Status::Wrong, "2 above m(H+h)")];
        assert_marks(&Question::CheatingTree(reduction, cheat), &cases);
    }
}
