//! A scene as TikZ inside the handout, whose preamble has the colours.

use super::latex::line;
use crate::teach::lesson::outline::label;
use crate::teach::lesson::picture::{Anchor, Form, Scene, Shape, Tone};

fn shape(Shape { at: (x, y), form, tone, .. }: &Shape) -> String {
    let at = format!("({x:.1},{y:.1})");
    match form {
        Form::Block { width, height } => {
            // Round corners need room.
            let corners = if width.min(*height) > 10.0 { ", rounded corners=2pt" } else { "" };
            format!("\\draw[{} block{corners}] {at} rectangle +({width:.1},{height:.1});\n", tone.name())
        }
        Form::Stroke { dx, dy, arrow } => {
            let (dashes, head) = (if *tone == Tone::Faint { ", dashed" } else { "" }, if *arrow { ", ->" } else { "" });
            format!("\\draw[black!65{dashes}{head}] {at} -- +({dx:.1},{dy:.1});\n")
        }
        Form::Label { text, anchor } => {
            let anchor = match anchor {
                Anchor::Start => "mid west",
                Anchor::Middle => "mid",
                Anchor::End => "mid east",
            };
            let ink = if *tone == Tone::Marked { ", white" } else { "" };
            format!("\\node[anchor={anchor}{ink}] at {at} {{{}}};\n", line(&label(text)))
        }
    }
}

pub(super) fn tikz(scene: &Scene) -> String {
    format!(
        "\\begin{{tikzpicture}}[scene]\n\\useasboundingbox (0,0) rectangle ({:.1},{:.1});\n{}\\end{{tikzpicture}}",
        scene.width,
        scene.height,
        scene.shapes.iter().map(shape).collect::<String>()
    )
}
