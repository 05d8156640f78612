//! The conditions of the theorem, as reports list them.

use super::Check;
use crate::kernel::{Condition, Reduction};

/// One condition, with the numbers that were compared.
pub(crate) fn described(condition: Condition, reduction: &Reduction) -> Check {
    let (left, right) = condition.sides(reduction);
    let (name, claim, witness) = match condition {
        Condition::PositiveSlack => ("h > 0", "each gadget needs an h to cancel it", format!("h = {right}")),
        Condition::SlackFitsItems => {
            ("h ≤ min a", "no h exceeds a padded item", format!("h = {left}, min a = {right}"))
        }
        Condition::ItemsFallShort => {
            ("3·max a < H", "no three items outweigh one −H", format!("3·max a = {left}, H = {right}"))
        }
    };
    Check::new(name, claim, condition.holds(reduction), witness)
}

/// Where all of these hold, C* ≥ m(H+h), with equality exactly on yes instances.
pub(crate) fn conditions(reduction: &Reduction) -> Vec<Check> {
    Condition::ALL.map(|condition| described(condition, reduction)).into()
}
