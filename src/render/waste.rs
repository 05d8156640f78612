//! Why a tree over X does not cost the threshold, in the words of the proof.
//!
//! The lesson, `check tree` and the marking of homework all explain a tree by [`explain`].

use itertools::Itertools;
use num_traits::{Signed, Zero as _};
use serde::Serialize;

use crate::reduction::{Account, Addition, Debts, Entry, Shape, Thirds, Zone};

/// An addition as it is written, such as `38 + (-75) = -37`.
pub(crate) fn written(addition: &Addition) -> String {
    let [left, right] = addition.terms.each_ref().map(|term| &term.value);
    let right = if right.is_negative() { format!("({right})") } else { right.to_string() };
    format!("{left} + {right} = {}", addition.sum.value)
}

/// The fault of a gadget whose value is not −h.
fn wrong_triple(gadget: &Entry, debts: &Debts) -> String {
    if gadget.holds_slack {
        return "an h has taken an item's place in the gadget, so the gadget is not -h".into();
    }
    let miss = &gadget.value + &debts.slack;
    let side = if miss.is_negative() { "less" } else { "more" };
    format!("the gadget's three items sum to {} {side} than H - h, so they are no triple", miss.abs())
}

/// How an addition that wastes differs from the five that waste nothing.
fn fault(addition: &Addition, debts: &Debts) -> String {
    use Shape::*;
    let sum = &addition.sum.value;
    let [left, right] = &addition.terms;
    let is_off = |gadget: &Entry| gadget.value != -&debts.slack;
    let cause = match [left.shape, right.shape].iter().sorted().collect_vec()[..] {
        [PositiveLeaf, PositiveLeaf] if debts.zone(sum) != Zone::High => {
            "two positive leaves must sum to more than H/3 to be a pair"
        }
        [PositiveLeaf, Pair] => "a pair must meet -H before a third positive leaf",
        [PositiveLeaf, Counterweight] => "-H must meet a pair, not a single leaf",
        [PositiveLeaf, Rest] if is_off(&addition.sum) => return wrong_triple(&addition.sum, debts),
        [PositiveLeaf, Gadget] => match addition.terms.iter().find(|term| term.shape == Gadget && is_off(term)) {
            Some(gadget) => return wrong_triple(gadget, debts),
            None => "a gadget of value -h must be cancelled by an h, not by an item",
        },
        [Gadget, _] => "a gadget must be cancelled by an h before it joins the others",
        [Zero, Other] if !sum.is_zero() => "what was not cancelled is paid for again in each sum that holds it",
        _ => "only a pair, a rest, a gadget or a zero can be made without waste",
    };
    cause.into()
}

/// What one addition wastes and why, or what it saves where the constants let it cheat.
pub(crate) fn sentence(addition: &Addition, debts: &Debts) -> String {
    let (paid, left_over, owed) = (addition.paid(), &addition.sum.debt, addition.owed());
    let (sum, figures) =
        (written(addition), format!("it pays {paid} and still owes {left_over}, where its terms owed {owed}"));
    match addition.waste() {
        waste if waste.is_zero() => format!("{sum} wastes nothing: {figures}"),
        Thirds(waste) if waste.is_negative() => format!("{sum} saves {}: {figures}", Thirds(-waste)),
        waste => format!("{sum} wastes {waste}: {figures}; {}", fault(addition, debts)),
    }
}

/// A [`sentence`] for each addition whose waste is not zero.
pub(crate) fn explain(account: &Account) -> Vec<String> {
    account.wasteful().map(|addition| sentence(addition, &account.debts)).collect()
}

/// One addition of [`AccountJson`]. A figure is a whole number or a fraction such as `25/3`.
#[derive(Serialize)]
struct AdditionJson {
    terms: [String; 2],
    sum: String,
    paid: String,
    owed: String,
    debt: String,
    waste: String,
    shape: String,
}

/// A tree's account as `check tree --json` prints it.
#[derive(Serialize)]
pub(crate) struct AccountJson {
    threshold: String,
    waste: String,
    additions: Vec<AdditionJson>,
    explanation: Vec<String>,
}

impl AccountJson {
    pub(crate) fn of(account: &Account) -> Self {
        let addition = |addition: &Addition| AdditionJson {
            terms: addition.terms.each_ref().map(|term| term.value.to_string()),
            sum: addition.sum.value.to_string(),
            paid: addition.paid().to_string(),
            owed: addition.owed().to_string(),
            debt: addition.sum.debt.to_string(),
            waste: addition.waste().to_string(),
            shape: format!("{:?}", addition.sum.shape).to_lowercase(),
        };
        AccountJson {
            threshold: account.threshold.to_string(),
            waste: account.waste().to_string(),
            additions: account.additions.iter().map(addition).collect(),
            explanation: explain(account),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Reduction;
    use crate::reduction::Anatomy;
    use crate::testing::{constants, instance};
    use crate::tree::Builder;

    /// The sentences on a tree that adds the leaves of X at these positions from left to right.
    fn explained(items: &str, padding: &str, order: &[u32]) -> Vec<String> {
        let reduction = Reduction::new(instance(items), &constants(padding, "K"));
        let mut builder = Builder::new(order.len());
        builder.sequential(order.iter().copied());
        explain(&Account::of(&Anatomy::new(reduction.leaves(), &builder.finish())))
    }

    #[test]
    fn the_addition_that_wastes_is_named_with_its_fault() {
        assert_eq!(explained("4 4 7", "K", &[0, 1, 3, 2, 4]), [""; 0]);
        assert_eq!(
            explained("4 4 7", "K", &[0, 1, 2, 3, 4]),
            ["38 + 22 = 60 wastes 23: it pays 60 and still owes -30, where its terms owed 7; \
              a pair must meet -H before a third positive leaf"]
        );
        assert!(explained("4 4 7", "K", &[0, 3, 1, 2, 4])[0].ends_with("-H must meet a pair, not a single leaf"));
    }

    #[test]
    fn a_gadget_that_no_h_cancels_is_told_why() {
        let first_fault = |order| explained("4 4 7 4 5 6", "K", order).remove(0);
        assert!(
            first_fault(&[0, 1, 6, 3, 8, 2, 4, 7, 5, 9]).ends_with("sum to 3 less than H - h, so they are no triple")
        );
        assert!(
            first_fault(&[2, 4, 6, 5, 8, 0, 1, 7, 3, 9]).ends_with("sum to 3 more than H - h, so they are no triple")
        );
        assert!(first_fault(&[0, 8, 6, 1, 2, 3, 4, 7, 5, 9]).contains("an h has taken an item's place"));
        assert!(first_fault(&[0, 1, 6, 2, 3, 4, 7, 5, 8, 9]).ends_with("cancelled by an h, not by an item"));
    }

    #[test]
    fn an_addition_that_cheats_is_said_to_save() {
        // Without padding, h = 15 exceeds every item, and takes the place of a 4 in the gadget.
        assert!(explained("4 4 7", "0", &[4, 2, 3, 0, 1]).iter().any(|sentence| sentence.contains(" saves ")));
    }
}
