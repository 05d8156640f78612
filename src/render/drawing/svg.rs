//! A scene as SVG: a file of its own, or an element of a page. A shape's class names its tone, and a style sheet gives
//! the colours.

use super::scene::{Anchor, Face, Form, Point, Scene, Shape, lettering};
use crate::render::escape::xml;
use crate::render::math;

/// The style sheet of a file. Its rules apply within the picture alone, so that it can be pasted into a page.
const FILE_STYLE: &str = "
.addtree text{font:12px 'DejaVu Sans',system-ui,sans-serif;fill:#444}
.addtree text.title{font-size:14px;font-weight:bold;fill:#111}
.addtree text.typewriter{font:13px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#111}
.addtree text.marked{font-weight:bold;fill:#fff}
.addtree path{fill:none;stroke:#555;stroke-width:1.3}
.addtree rect.plain{fill:#fff;stroke:#333}
.addtree rect.item{fill:#dbe9fc;stroke:#2f63b0}
.addtree rect.weight{fill:#fde5cb;stroke:#b8620d}
.addtree rect.slack{fill:#d9f2dc;stroke:#2c7d3a}
.addtree rect.gadget{fill:#f5f2fc;stroke:#7455b3;stroke-dasharray:5 3}
.addtree rect.marked{fill:#8c1622;stroke:#4d0a11}
";

/// How far a label's baseline lies below its middle in an SVG file. A web page centres labels by a CSS rule instead,
/// but some viewers of SVG files ignore that rule.
const FILE_BASELINE: f64 = 4.5;

fn round(length: f64) -> f64 {
    (length * 10.0).round() / 10.0
}

/// The path of an arrow's head, at the end of a stroke in the direction `(dx, dy)`.
fn arrow_head((dx, dy): Point) -> String {
    let (along, across) = (dx / dx.hypot(dy), dy / dx.hypot(dy));
    let barb = |side: f64| (round(-9.0 * along + side * across), round(-9.0 * across - side * along));
    let [(x1, y1), (x2, y2)] = [barb(5.0), barb(-5.0)];
    format!("m{x1} {y1}l{} {}l{x2} {y2}", -x1, -y1)
}

/// The attributes by which a style sheet and a script find the shape.
fn handles(Shape { form, tone, tags, .. }: &Shape) -> String {
    let face = match form {
        Form::Label { face: Face::Title, .. } => " title",
        Form::Label { face: Face::Typewriter, .. } => " typewriter",
        _ => "",
    };
    let mut handles = format!("class=\"{}{face}\"", format!("{tone:?}").to_lowercase());
    handles.extend(tags.group.map(|group| format!(" data-group=\"{group}\"")));
    handles.extend((tags.stage > 0).then(|| format!(" data-stage=\"{}\"", tags.stage)));
    handles
}

/// The SVG element of a shape. A label's baseline is put `baseline` pixels below the label's point.
fn element(shape: &Shape, baseline: f64) -> String {
    let (handles, x, y) = (handles(shape), round(shape.at.0), round(shape.at.1));
    match &shape.form {
        Form::Block { width, height } => {
            let (width, height) = (round(*width), round(*height));
            format!("<rect {handles} x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"5\"/>")
        }
        Form::Line { strokes, is_arrow } => {
            let mut path: String = strokes.iter().map(|&(dx, dy)| format!("l{} {}", round(dx), round(dy))).collect();
            let last = strokes.last().filter(|&&stroke| *is_arrow && stroke != (0.0, 0.0));
            path.extend(last.copied().map(arrow_head));
            format!("<path {handles} d=\"M{x} {y}{path}\"/>")
        }
        Form::Label { text, anchor, face } => {
            let anchor = match anchor {
                Anchor::Start => " text-anchor=\"start\"",
                Anchor::Middle => "",
                Anchor::End => " text-anchor=\"end\"",
            };
            let text = lettering(text, *face, xml, |formula| math::xml(formula, ["<tspan>", "</tspan>"]));
            format!("<text {handles} x=\"{x}\" y=\"{}\"{anchor}>{text}</text>", round(y + baseline))
        }
    }
}

/// An image with its own colours, on white. A screen reader gets the title and the scene's description.
pub(super) fn file(scene: &Scene, title: &str) -> String {
    let (width, height) = (scene.width, scene.height);
    let (title, description) = (xml(title), xml(&scene.description));
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"addtree\" role=\"img\" width=\"{width}\" \
         height=\"{height}\" viewBox=\"0 0 {width} {height}\" text-anchor=\"middle\">\n\
         <title>{title}</title>\n\
         <desc>{description}</desc>\n\
         <style>{FILE_STYLE}</style>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n"
    );
    out.extend(scene.shapes.iter().map(|shape| element(shape, FILE_BASELINE) + "\n"));
    out + "</svg>\n"
}

/// The scene as an `<svg>` element with this CSS class, for a web page. The page's style sheet gives the colours, and
/// sizes it by `--width` and `--zoom`. A screen reader gets the scene's description in place of its labels.
#[cfg(feature = "cli")]
pub(crate) fn in_page(scene: &Scene, class: &str) -> String {
    /// Room for the strokes and tags that stick out of a scene.
    const BLEED: f64 = 4.0;
    /// The page's unit of length, in pixels on a slide of 1280 by 720.
    const REM: f64 = 20.0;
    /// A small picture may grow by up to `MOST_ZOOM`, to fill this much of a slide.
    const SLIDE: Point = (690.0, 480.0);
    const MOST_ZOOM: f64 = 1.35;

    let (width, height) = ((scene.width + 2.0 * BLEED).ceil(), (scene.height + 2.0 * BLEED).ceil());
    format!(
        "<svg class=\"{class}\" role=\"img\" aria-label=\"{}\" style=\"--width:{}rem;--zoom:{:.2}\" \
         viewBox=\"-{BLEED} -{BLEED} {width} {height}\" text-anchor=\"middle\">{}</svg>",
        xml(&scene.description),
        width / REM,
        (SLIDE.0 / width).min(SLIDE.1 / height).clamp(1.0, MOST_ZOOM),
        scene.shapes.iter().map(|shape| element(shape, 0.0)).collect::<String>()
    )
}
