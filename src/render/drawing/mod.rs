//! Pictures. A [`Scene`] holds shapes, and `svg` and `tikz` write any scene; `outline` writes any tree as text.
//!
//! A tree becomes a [`Figure`], which `layout` turns into a scene. Gadgets are framed and costly nodes are dark, so
//! nothing is said by colour alone. The lesson builds its scenes with `compose`.

#[cfg(feature = "cli")]
mod compose;
mod dot;
#[cfg(feature = "cli")]
mod expression;
mod figure;
mod layout;
mod outline;
mod scene;
pub(crate) mod svg;
#[cfg(test)]
mod tests;
pub(crate) mod tikz;

use figure::Spot;
pub(crate) use figure::{Figure, terminal};
#[cfg(all(test, feature = "cli"))]
pub(crate) use scene::Form;
#[cfg(feature = "cli")]
pub(crate) use {
    compose::{LINE, width_of},
    expression::expression,
    outline::Entry,
    scene::{Anchor, Scene, Tags, Tone},
};

use crate::kernel::tree::{Tree, TreeFault};
use crate::number::Numbers;

/// A format for [`draw`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Drawing {
    /// An outline for a terminal, without the title. Its size grows with the square of the depth.
    Text,
    /// An SVG image.
    Svg,
    /// A graph for Graphviz.
    Dot,
    /// A TikZ picture in a document for pdfLaTeX.
    Tikz,
}

/// Draws a tree with its costly nodes marked. Over [`Reduction::numbers`](crate::Reduction::numbers), its
/// nodes also read symbolically and its gadgets are framed.
///
/// ```
/// use addtree::{Drawing, Limits, Method, Numbers, build_tree, draw};
///
/// let numbers = Numbers::new([100, 1, -99])?;
/// let tree = build_tree(&numbers, Method::Optimal, &Limits::default())?.tree;
/// assert!(draw(&numbers, &tree, "a < b", Drawing::Svg)?.contains("<title>a &lt; b</title>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn draw(numbers: &Numbers, tree: &Tree, title: &str, format: Drawing) -> Result<String, TreeFault> {
    tree.cost(numbers)?;
    let figure = Figure::new(title.into(), numbers, tree);
    Ok(match format {
        Drawing::Text => terminal(&figure),
        Drawing::Svg => svg::file(&layout::scene(&figure), title),
        Drawing::Dot => dot::dot(&figure),
        Drawing::Tikz => tikz::file(&layout::scene(&figure)),
    })
}
