//! Why a tree over X does not cost the threshold, in the words of the proof.
//!
//! The lesson, `check tree` and the marking of homework all explain a tree by [`explain`].

use num_traits::Signed;

use crate::reduction::{Account, Addition, Debts, Shape, Thirds, Zone};

/// An addition as it is written, such as `38 + (-75) = -37`.
pub(crate) fn written(addition: &Addition) -> String {
    let [left, right] = addition.terms.each_ref().map(|term| &term.value);
    let right = if right.is_negative() { format!("({right})") } else { right.to_string() };
    format!("{left} + {right} = {}", addition.sum.value)
}

/// How an addition that wastes differs from the five that waste nothing.
fn fault(addition: &Addition, debts: &Debts) -> &'static str {
    use Shape::*;
    let sum = &addition.sum.value;
    let [left, right] = addition.terms.each_ref().map(|term| term.shape);
    let adds = |one: Shape, other: Shape| (left, right) == (one, other) || (left, right) == (other, one);
    if adds(PositiveLeaf, PositiveLeaf) && debts.zone(sum) != Zone::High {
        "two positive leaves must sum to more than H/3 to be a pair"
    } else if adds(Pair, PositiveLeaf) {
        "a pair must meet -H before a third positive leaf"
    } else if adds(Counterweight, PositiveLeaf) {
        "-H must meet a pair, not a single leaf"
    } else if adds(Rest, PositiveLeaf) && *sum < -&debts.slack {
        "the gadget's three positive leaves sum to less than H - h, so the gadget is below -h"
    } else if adds(Gadget, PositiveLeaf) {
        "only a gadget of value -h and a leaf of value h cancel"
    } else if adds(Gadget, Gadget) || adds(Gadget, Zero) {
        "a gadget must be cancelled by an h before it joins the others"
    } else {
        "only a pair, a rest, a gadget or a zero can be made without waste"
    }
}

/// One sentence for each addition that wastes, or that saves because the constants let it cheat.
pub(crate) fn explain(account: &Account) -> Vec<String> {
    let sentence = |addition: &Addition| {
        let (paid, left_over, owed) = (addition.paid(), &addition.sum.debt, addition.owed());
        let figures = format!("it pays {paid} and still owes {left_over}, where its terms owed {owed}");
        match addition.waste() {
            Thirds(waste) if waste.is_negative() => {
                format!("{} saves {}: {figures}", written(addition), Thirds(-waste))
            }
            waste => format!("{} wastes {waste}: {figures}; {}", written(addition), fault(addition, &account.debts)),
        }
    };
    account.wasteful().map(sentence).collect()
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
    fn an_addition_that_cheats_is_said_to_save() {
        // Without padding, h = 15 exceeds every item, and takes the place of a 4 in the gadget.
        assert!(explained("4 4 7", "0", &[4, 2, 3, 0, 1]).iter().any(|sentence| sentence.contains(" saves ")));
    }
}
