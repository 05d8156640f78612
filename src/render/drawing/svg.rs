//! A figure as SVG.

use super::Figure;
use super::geometry::{Geometry, LINE, MARGIN, Rectangle, TITLE_Y};
use crate::render::escape::xml;

const STYLE: &str = "\
.addtree text{font:13px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#111}.addtree .title{font:bold 14px 'DejaVu \
     Sans',system-ui,sans-serif}.addtree .note{font:italic 12px 'DejaVu Sans',system-ui,sans-serif;fill:#444}.addtree \
     path{fill:none;stroke:#555;stroke-width:1.3}.addtree .gadget{fill:#edf1f6;stroke:#667;stroke-dasharray:5 \
     3}.addtree g rect{fill:#fff;stroke:#333}.addtree g text{text-anchor:middle}.addtree .leaf \
     rect{stroke:#999}.addtree .costly rect{fill:#7a1010;stroke:#000}.addtree .costly text{fill:#fff;font-weight:bold}";

fn rect(shape: &Rectangle, attributes: &str) -> String {
    format!(
        "<rect{attributes} x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"5\"/>",
        shape.x, shape.y, shape.width, shape.height
    )
}

pub(super) fn svg(figure: &Figure) -> String {
    let geometry = Geometry::of(figure);
    let (width, height, title) = (geometry.width, geometry.height, xml(&figure.title));
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"addtree\" role=\"img\" width=\"{width}\" \
         height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n<title>{title}</title>\n<style>{STYLE}</style>\n<rect \
         width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n<text class=\"title\" x=\"{MARGIN}\" \
         y=\"{TITLE_Y}\">{title}</text>\n"
    );
    for (number, frame) in &geometry.frames {
        let (x, y) = (frame.x + frame.width - 6.0, frame.y + 15.0);
        out += &format!(
            "{}<text class=\"note\" text-anchor=\"end\" x=\"{x}\" y=\"{y}\">gadget {number}</text>\n",
            rect(frame, " class=\"gadget\"")
        );
    }
    for [(x, y), (corner, _), (_, end)] in geometry.edges(figure) {
        out += &format!("<path d=\"M{x} {y}H{corner}V{end}\"/>\n");
    }
    for (spot, shape) in figure.spots.iter().zip(&geometry.boxes) {
        let class = if spot.children.is_none() {
            "leaf"
        } else if spot.costly {
            "sum costly"
        } else {
            "sum"
        };
        out += &format!("<g class=\"{class}\">{}", rect(shape, ""));
        for (line, text) in spot.label().iter().enumerate() {
            out += &format!(
                "<text x=\"{}\" y=\"{}\">{}</text>",
                shape.centre().0,
                shape.y + (line + 1) as f64 * LINE,
                xml(text)
            );
        }
        out += "</g>\n";
    }
    out + &format!(
        "<text class=\"note legend\" x=\"{MARGIN}\" y=\"{}\">{}</text>\n</svg>\n",
        height - 10.0,
        xml(&geometry.legend)
    )
}
