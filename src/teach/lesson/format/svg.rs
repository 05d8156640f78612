//! A scene as SVG inside the page, whose style sheet has the colours.

use super::math;
use crate::render::escape::xml;
use crate::teach::lesson::outline::{Span, Style, label};
use crate::teach::lesson::picture::{Anchor, Form, Scene, Shape};

/// Room for strokes and tags that stick out.
const BLEED: f64 = 4.0;
/// The page's unit of length, in pixels on a slide of 1280 by 720.
const REM: f64 = 20.0;

/// A small picture grows to fill this much of a slide.
const SLIDE: (f64, f64) = (690.0, 480.0);
const MOST_ZOOM: f64 = 1.35;

fn round(length: f64) -> f64 {
    (length * 10.0).round() / 10.0
}

fn span(span: &Span) -> String {
    if span.style == Style::Math { math::xml(&span.text, ["<tspan>", "</tspan>"]) } else { xml(&span.text) }
}

fn shape(Shape { at, form, tone, tags }: &Shape) -> String {
    let (x, y) = (round(at.0), round(at.1));
    let mut marks = format!("class=\"{}\"", tone.name());
    marks.extend(tags.group.map(|group| format!(" data-group=\"{group}\"")));
    marks.extend((tags.stage > 0).then(|| format!(" data-stage=\"{}\"", tags.stage)));
    match *form {
        Form::Block { width, height } => {
            format!("<rect {marks} x=\"{x}\" y=\"{y}\" width=\"{}\" height=\"{}\"/>", round(width), round(height))
        }
        Form::Stroke { dx, dy, arrow } => {
            let (along, across) = (dx / dx.hypot(dy), dy / dx.hypot(dy));
            let barb = |side: f64| (round(-9.0 * along + side * across), round(-9.0 * across - side * along));
            let [(x1, y1), (x2, y2)] = [barb(5.0), barb(-5.0)];
            let head = if arrow { format!("m{x1} {y1}l{} {}l{x2} {y2}", -x1, -y1) } else { String::new() };
            format!("<path {marks} d=\"M{x} {y}l{} {}{head}\"/>", round(dx), round(dy))
        }
        Form::Label { ref text, anchor } => {
            let anchor = match anchor {
                Anchor::Start => " text-anchor=\"start\"",
                Anchor::Middle => "",
                Anchor::End => " text-anchor=\"end\"",
            };
            format!(
                "<text {marks} x=\"{x}\" y=\"{y}\"{anchor}>{}</text>",
                label(text).iter().map(span).collect::<String>()
            )
        }
    }
}

pub(super) fn svg(scene: &Scene, class: &str) -> String {
    let (width, height) = ((scene.width + 2.0 * BLEED).ceil(), (scene.height + 2.0 * BLEED).ceil());
    format!(
        "<svg class=\"{class}\" style=\"--width:{}rem;--zoom:{:.2}\" viewBox=\"-{BLEED} -{BLEED} {width} {height}\" \
         text-anchor=\"middle\">{}</svg>",
        width / REM,
        (SLIDE.0 / width).min(SLIDE.1 / height).clamp(1.0, MOST_ZOOM),
        scene.shapes.iter().map(shape).collect::<String>()
    )
}
