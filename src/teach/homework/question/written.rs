//! A tree over X as a student would type it.

use crate::kernel::Reduction;
use crate::kernel::tree::Tree;
use crate::teach::answer::Names;

/// The sum in full parentheses. A space stands between two sums, so that a line can break there.
fn written(leaves: Vec<String>, tree: &Tree) -> String {
    let join = |left: &String, right: &String| {
        let sign = match right.chars().next() {
            Some('(') => " + ",
            Some('-') => "",
            _ => "+",
        };
        format!("({left}{sign}{right})")
    };
    tree.fold(leaves, join).pop().unwrap_or_default()
}

/// The tree with its leaves by name, such as `((((a1+a2)-H)+a3)+h)`.
pub(crate) fn in_names(reduction: &Reduction, tree: &Tree) -> String {
    let m = reduction.instance().m();
    written((0..5 * m).map(|position| Names::in_x(position, m)).collect(), tree)
}

/// The tree with its leaves by value, such as `((((19+19)-75)+22)+15)`.
pub(crate) fn in_values(reduction: &Reduction, tree: &Tree) -> String {
    written(reduction.leaves().iter().map(ToString::to_string).collect(), tree)
}
