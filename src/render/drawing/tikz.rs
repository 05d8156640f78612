//! A figure as TikZ.

use super::Figure;
use super::geometry::{Geometry, MARGIN, Rectangle, TITLE_Y};
use crate::render::escape::latex;

/// Points for each pixel of the layout, at which 10-point typewriter text fills the boxes.
const POINTS: f64 = 0.7;
/// TeX's dimensions end at 16383 points, so a larger picture is scaled down to this.
const LARGEST: f64 = 14_000.0;

fn tikz_picture(figure: &Figure) -> String {
    let geometry = Geometry::of(figure);
    let unit = POINTS.min(LARGEST / geometry.width.max(geometry.height));
    let at = |(x, y): (f64, f64)| format!("({:.1}pt,{:.1}pt)", x * unit, -y * unit);
    let outline = |shape: &Rectangle| {
        format!("{} rectangle {}", at((shape.x, shape.y)), at((shape.x + shape.width, shape.y + shape.height)))
    };
    let mut out = format!(
        "\\begin{{tikzpicture}}[every node/.style={{inner sep=0pt, scale={:.3}}}]\n\\useasboundingbox (0,0) rectangle \
         {};\n\\node[anchor=base west, font=\\bfseries] at {} {{{}}};\n",
        unit / POINTS,
        at((geometry.width, geometry.height)),
        at((MARGIN, TITLE_Y)),
        latex(&figure.title),
    );
    for (number, frame) in &geometry.frames {
        let corner = at((frame.x + frame.width - 6.0, frame.y + 15.0));
        out += &format!(
            "\\draw[dashed, fill=black!6, rounded corners=2pt] {};\n\\node[anchor=base east, font=\\itshape\\small] \
             at {corner} {{gadget {number}}};\n",
            outline(frame)
        );
    }
    for points in geometry.edges(figure) {
        out += &format!("\\draw {};\n", points.map(at).join(" -- "));
    }
    for (spot, shape) in figure.spots.iter().zip(&geometry.boxes) {
        let (fill, ink) = if spot.costly { ("black!80", "white") } else { ("white", "black") };
        let label = spot.label().iter().map(|line| latex(line)).collect::<Vec<_>>().join("\\\\[-2pt]");
        out += &format!("\\draw[fill={fill}, rounded corners=2pt] {};\n", outline(shape));
        out += &format!(
            "\\node[align=center, text={ink}, font=\\ttfamily\\small] at {} {{{label}}};\n",
            at(shape.centre())
        );
    }
    out + &format!(
        "\\node[anchor=base west, font=\\itshape] at {} {{{}}};\n\\end{{tikzpicture}}",
        at((MARGIN, geometry.height - 10.0)),
        latex(&geometry.legend)
    )
}

/// A document for pdfLaTeX whose one page is the size of the picture.
pub(super) fn tikz_document(figure: &Figure) -> String {
    format!(
        "\\documentclass{{article}}\n\\usepackage{{tikz}}\n\\newsavebox\\drawing\n\\begin{{document}}\n\\\
         begin{{lrbox}}{{\\drawing}}\n{}\n\\end{{lrbox}}\n\\pdfpagewidth=\\wd\\drawing \\pdfpageheight=\\ht\\drawing \
         \\hoffset=-1in \\voffset=-1in\n\\shipout\\box\\drawing\n\\end{{document}}\n",
        tikz_picture(figure)
    )
}
