//! A tree as an outline, a node a line, with the root on top.

use super::Figure;

pub(crate) fn terminal(figure: &Figure) -> String {
    let mut out = String::new();
    // A spot, the branch that leads to it, and what stands before its children.
    let mut pending: Vec<(usize, String, String)> =
        figure.spots.len().checked_sub(1).map(|root| (root, String::new(), String::new())).into_iter().collect();
    while let Some((index, branch, stem)) = pending.pop() {
        let spot = &figure.spots[index];
        let gadget = spot.gadget.map(|number| format!("  [gadget {number}]")).unwrap_or_default();
        out += &format!("{branch}{}{gadget}{}\n", spot.label().join(" = "), if spot.costly { "  ◀" } else { "" });
        if let Some([upper, lower]) = spot.children {
            pending.push((lower, format!("{stem}└─ "), format!("{stem}   ")));
            pending.push((upper, format!("{stem}├─ "), format!("{stem}│  ")));
        }
    }
    out + &figure.legend().map(|legend| format!("◀ marks {legend}\n")).unwrap_or_default()
}
