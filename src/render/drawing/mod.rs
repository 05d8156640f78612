//! Trees as pictures and as expressions. Gadgets are framed and costly nodes are dark, so colour carries nothing.

mod dot;
mod expression;
mod figure;
mod geometry;
mod svg;
mod terminal;
mod tikz;

pub(crate) use expression::expression;
pub(crate) use figure::Figure;
use figure::Spot;
pub(crate) use terminal::terminal;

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
        Drawing::Svg => svg::svg(&figure),
        Drawing::Dot => dot::dot(&figure),
        Drawing::Tikz => tikz::tikz_document(&figure),
    })
}
