//! A scene as TikZ: a document of its own, or a picture in a handout. A picture needs the `tikz` package and no
//! styles, so it can be copied into any document.

use super::scene::{Anchor, Face, Form, Point, Scene, Shape, Tone, lettering};
use crate::render::escape::latex;
use crate::render::math;

/// The size of a pixel in points: in a tree's own file, and in a handout, where a picture stands beside its words.
const FILE_PIXEL: f64 = 0.7;
#[cfg(feature = "cli")]
const HANDOUT_PIXEL: f64 = 0.42;
/// The longest side of a picture, in points. TeX's dimensions end at 16383 points, so a larger picture is scaled down.
const LARGEST: f64 = 14_000.0;

/// The options that draw a block's edge or a line, and the colour inside a block.
fn colours(tone: Tone) -> (&'static str, &'static str) {
    match tone {
        Tone::Plain => ("draw=black!65", "white"),
        Tone::Faint => ("draw=black!45", "black!4"),
        Tone::Item => ("draw=blue!55!black", "blue!13"),
        Tone::Weight => ("draw=orange!70!black", "orange!22"),
        Tone::Slack => ("draw=green!40!black", "green!18"),
        Tone::Gadget => ("draw=violet!70", "violet!9"),
        Tone::Marked => ("draw=red!30!black", "red!45!black"),
        #[cfg(feature = "cli")]
        Tone::Good => ("draw=green!40!black, thick", "green!25"),
    }
}

/// The command that draws a shape, with `pixel` points to a pixel.
fn command(Shape { at, form, tone, .. }: &Shape, pixel: f64) -> String {
    let (start, (pen, fill)) = (coordinate(*at, pixel), colours(*tone));
    match form {
        &Form::Block { width, height } => {
            let has_room_for_corners = width.min(height) * pixel > 4.0;
            let corners = if has_room_for_corners { ", rounded corners=2pt" } else { "" };
            format!("\\path[{pen}, fill={fill}{corners}] {start} rectangle +{};\n", coordinate((width, height), pixel))
        }
        Form::Line { strokes, is_arrow } => {
            let dashes = if *tone == Tone::Faint { ", dashed" } else { "" };
            let head = if *is_arrow { ", ->" } else { "" };
            let path: String = strokes.iter().map(|&stroke| format!(" -- ++{}", coordinate(stroke, pixel))).collect();
            format!("\\path[{pen}{dashes}{head}] {start}{path};\n")
        }
        Form::Label { text, anchor, face } => {
            let anchor = match anchor {
                Anchor::Start => "mid west",
                Anchor::Middle => "mid",
                Anchor::End => "mid east",
            };
            let font = match face {
                Face::Prose => "",
                Face::Title => ", font=\\bfseries",
                Face::Typewriter => ", font=\\ttfamily\\small",
            };
            let ink = if *tone == Tone::Marked { ", white" } else { "" };
            let text = lettering(text, *face, latex, |formula| format!("${}$", math::tex(formula)));
            format!("\\node[anchor={anchor}{font}{ink}] at {start} {{{text}}};\n")
        }
    }
}

/// A scene's point as a TikZ coordinate. The sign of y changes, since in TikZ y runs upwards.
fn coordinate((x, y): Point, pixel: f64) -> String {
    format!("({:.2}pt,{:.2}pt)", x * pixel, 0.0 - y * pixel)
}

fn picture(scene: &Scene, full_pixel: f64) -> String {
    let pixel = full_pixel.min(LARGEST / scene.width.max(scene.height));
    format!(
        "\\begin{{tikzpicture}}[>=stealth, line width=0.5pt, font=\\footnotesize, \
         every node/.style={{inner sep=0pt, scale={:.3}}}]\n\
         \\useasboundingbox (0,0) rectangle {};\n\
         {}\\end{{tikzpicture}}",
        pixel / full_pixel,
        coordinate((scene.width, scene.height), pixel),
        scene.shapes.iter().map(|shape| command(shape, pixel)).collect::<String>()
    )
}

/// A document for pdfLaTeX whose one page is the size of the picture.
pub(super) fn file(scene: &Scene) -> String {
    format!(
        r"\documentclass{{article}}
\usepackage{{tikz}}
\newsavebox\drawing
\begin{{document}}
\begin{{lrbox}}{{\drawing}}
{}
\end{{lrbox}}
\pdfpagewidth=\wd\drawing \pdfpageheight=\ht\drawing \hoffset=-1in \voffset=-1in
\shipout\box\drawing
\end{{document}}
",
        picture(scene, FILE_PIXEL)
    )
}

/// A `tikzpicture` at the size for a handout.
#[cfg(feature = "cli")]
pub(crate) fn in_handout(scene: &Scene) -> String {
    picture(scene, HANDOUT_PIXEL)
}
