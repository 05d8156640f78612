//! Coordinates for a figure, shared by SVG and TikZ. The unit is a pixel, and y runs downwards.

use super::{Figure, Spot};

/// The advance of one character of a 13-pixel monospaced font, rounded up.
const CHARACTER: f64 = 7.9;
pub(super) const LINE: f64 = 15.0;
const ROW: f64 = 27.0;
const GUTTER: f64 = 14.0;
pub(super) const MARGIN: f64 = 16.0;
/// The title's baseline, and the middle of the first row.
pub(super) const TITLE_Y: f64 = 22.0;
const TOP: f64 = 56.0;

#[derive(Clone, Copy)]
pub(super) struct Rectangle {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Rectangle {
    pub(super) fn centre(&self) -> (f64, f64) {
        (self.x + self.width / 2.0, self.y + self.height / 2.0)
    }
}

pub(super) struct Geometry {
    /// One for each spot.
    pub(super) boxes: Vec<Rectangle>,
    /// The frame of each gadget, with its number.
    pub(super) frames: Vec<(usize, Rectangle)>,
    /// What the frames and the dark nodes mean.
    pub(super) legend: String,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Geometry {
    pub(super) fn of(figure: &Figure) -> Self {
        let span = |text: &str| text.chars().count() as f64 * CHARACTER;
        let mut widths = vec![0f64; figure.spots.last().map_or(0, |root| root.column + 1)];
        for spot in &figure.spots {
            let longest = spot.label().iter().map(|line| span(line)).fold(0.0, f64::max);
            widths[spot.column] = widths[spot.column].max((longest + 12.0).ceil());
        }
        let lefts: Vec<f64> =
            widths.iter().scan(MARGIN, |left, width| Some(std::mem::replace(left, *left + width + GUTTER))).collect();
        let place = |spot: &Spot| {
            let height = spot.label().len() as f64 * LINE + 6.0;
            Rectangle {
                x: lefts[spot.column],
                y: (TOP + spot.row * ROW - height / 2.0).round(),
                width: widths[spot.column],
                height,
            }
        };
        let boxes: Vec<Rectangle> = figure.spots.iter().map(place).collect();
        let frame = |(spot, root): (&Spot, &Rectangle)| {
            let (x, [first, last]) = (MARGIN - 6.0, spot.rows.map(|row| row as f64));
            Some((
                spot.gadget?,
                Rectangle {
                    x,
                    y: TOP + (first - 0.5) * ROW,
                    width: root.x + root.width + 6.0 - x,
                    height: (last - first + 1.0) * ROW,
                },
            ))
        };
        let frames = figure.spots.iter().zip(&boxes).filter_map(frame).collect();
        let legend = figure.legend().map(|legend| format!("Dark: {legend}")).unwrap_or_default();
        let right = boxes
            .last()
            .map_or(0.0, |root| root.x + root.width)
            .max(MARGIN + span(&legend))
            .max(MARGIN + 1.15 * span(&figure.title));
        let height = TOP + figure.leaves() as f64 * ROW + LINE;
        Geometry { boxes, frames, legend, width: (right + MARGIN).ceil(), height: height.ceil() }
    }

    /// Each edge as three points: out of the child's right side, then up or down into the parent.
    pub(super) fn edges<'a>(&'a self, figure: &'a Figure) -> impl Iterator<Item = [(f64, f64); 3]> + 'a {
        let pairs = figure
            .spots
            .iter()
            .zip(&self.boxes)
            .flat_map(|(spot, parent)| spot.children.into_iter().flatten().map(move |child| (child, parent)));
        pairs.map(|(child, parent)| {
            let (child, (x, y)) = (&self.boxes[child], parent.centre());
            [(child.x + child.width, child.centre().1), (x, child.centre().1), (x, y)]
        })
    }
}
