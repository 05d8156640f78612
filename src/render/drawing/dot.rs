//! A figure for Graphviz, which makes its own layout.

use itertools::Itertools;

use super::Figure;
use crate::render::escape;

pub(super) fn dot(figure: &Figure) -> String {
    let legend = figure.legend().map(|legend| format!("\\nDark: {legend}")).unwrap_or_default();
    let mut out = format!(
        "digraph addtree {{\n  rankdir=LR; ranksep=0.25; nodesep=0.12; labelloc=t; fontname=\"Helvetica\";\n  \
         label=\"{}{legend}\";\n  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=\"Courier\", \
         height=0.3];\n  edge [arrowsize=0.6];\n",
        escape::dot(&figure.title)
    );
    for (index, spot) in figure.spots.iter().enumerate() {
        let dark = if spot.is_costly() { ", fillcolor=\"#7a1010\", fontcolor=white" } else { "" };
        out += &format!(
            "  n{index} [label=\"{}\"{dark}];\n",
            spot.label().iter().map(|line| escape::dot(line)).join("\\n")
        );
        for child in spot.children.into_iter().flatten() {
            out += &format!("  n{child} -> n{index};\n");
        }
        if let Some(number) = spot.gadget {
            // A subtree's spots come just before its root.
            let members =
                (index - 2 * (spot.rows[1] - spot.rows[0])..=index).map(|member| format!("n{member};")).join(" ");
            out += &format!(
                "  subgraph cluster_{number} {{ label=\"gadget {number}\"; style=\"dashed,filled\"; \
                 fillcolor=\"#edf1f6\"; {members} }}\n"
            );
        }
    }
    out + "}\n"
}
