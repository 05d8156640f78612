//! Turns a figure into a scene: a box for each node, a frame round each gadget, a title and a legend.

use super::outline::{Entry, spoken};
use super::scene::{Anchor, Face, Point, Scene, Tone};
use super::{Figure, Spot};

/// The width of a character in the 13-pixel typewriter font, rounded up, and the width of a character in the title.
const CHARACTER: f64 = 7.9;
const TITLE_CHARACTER: f64 = 9.1;
/// The distance between the lines of text in a box.
const LINE: f64 = 15.0;
/// The distance between the middles of two rows, and the space between two columns.
const ROW: f64 = 27.0;
const GUTTER: f64 = 14.0;
/// The space round the picture, and that between an edge and the text or box inside it.
const MARGIN: f64 = 16.0;
const INSET: f64 = 6.0;
/// The y of the middle of the first row.
const TOP: f64 = 56.0;

/// Where a node is drawn.
struct NodeBox {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

impl NodeBox {
    fn centre(&self) -> Point {
        (self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    fn right(&self) -> f64 {
        self.x + self.width
    }
}

fn characters(text: &str) -> f64 {
    text.chars().count() as f64
}

/// A box for each spot. All the boxes of a column are as wide as that column's longest label needs.
fn boxes(spots: &[Spot]) -> Vec<NodeBox> {
    let mut widths = vec![0f64; spots.last().map_or(0, |root| root.column + 1)];
    for spot in spots {
        let longest = spot.label().iter().map(|line| characters(line)).fold(0.0, f64::max);
        widths[spot.column] = widths[spot.column].max((longest * CHARACTER + 2.0 * INSET).ceil());
    }
    let mut lefts = vec![MARGIN];
    for (column, width) in widths.iter().enumerate() {
        lefts.push(lefts[column] + width + GUTTER);
    }
    let place = |spot: &Spot| {
        let height = spot.label().len() as f64 * LINE + INSET;
        let y = (TOP + spot.row * ROW - height / 2.0).round();
        NodeBox { x: lefts[spot.column], y, width: widths[spot.column], height }
    };
    spots.iter().map(place).collect()
}

/// A frame round the subtree of `spot`, if that is a gadget.
fn draw_frame(scene: &mut Scene, spot: &Spot, root: &NodeBox) {
    let Some(number) = spot.gadget else { return };
    let [first, last] = spot.rows.map(|row| row as f64);
    let (left, top) = (MARGIN - INSET, TOP + (first - 0.5) * ROW);
    scene.block((left, top), root.right() + INSET - left, (last - first + 1.0) * ROW, Tone::Gadget);
    scene.label((root.right(), top + 11.0), Anchor::End, &format!("gadget {number}"), Tone::Gadget);
}

/// An edge leaves the child's right side, and turns up or down into the parent.
fn draw_edge(scene: &mut Scene, child: &NodeBox, parent: &NodeBox) {
    let (level, end) = (child.centre().1, parent.centre());
    scene.polyline(&[(child.right(), level), (end.0, level), end], Tone::Plain);
}

fn draw_node(scene: &mut Scene, spot: &Spot, place: &NodeBox) {
    scene.block((place.x, place.y), place.width, place.height, spot.tone);
    for (line, text) in spot.label().iter().enumerate() {
        let middle = (place.centre().0, place.y + INSET / 2.0 + (line as f64 + 0.5) * LINE);
        scene.label_in(Face::Typewriter, middle, Anchor::Middle, text, spot.tone);
    }
}

pub(super) fn scene(figure: &Figure) -> Scene {
    let boxes = boxes(&figure.spots);
    let legend = figure.legend().map(|legend| format!("Dark: {legend}")).unwrap_or_default();
    let words = f64::max(characters(&legend) * CHARACTER, characters(&figure.title) * TITLE_CHARACTER);
    let right = boxes.last().map_or(0.0, NodeBox::right).max(MARGIN + words);
    let mut scene = Scene::new((right + MARGIN).ceil(), TOP + figure.leaves() as f64 * ROW + LINE);

    scene.label_in(Face::Title, (MARGIN, MARGIN + 1.0), Anchor::Start, &figure.title, Tone::Plain);
    // Frames lie under the edges, and edges under the boxes.
    let placed = || figure.spots.iter().zip(&boxes);
    for (spot, place) in placed() {
        draw_frame(&mut scene, spot, place);
    }
    for (spot, place) in placed() {
        for child in spot.children.into_iter().flatten() {
            draw_edge(&mut scene, &boxes[child], place);
        }
    }
    for (spot, place) in placed() {
        draw_node(&mut scene, spot, place);
    }
    scene.label((MARGIN, scene.height - LINE), Anchor::Start, &legend, Tone::Faint);

    // Read aloud, the plus signs inside a symbol could not be told from those of the additions.
    let by_value = |index: usize| Entry { label: figure.spots[index].value.clone(), ..figure.entry(index) };
    scene.describe(&match figure.root() {
        Some(root) => spoken(root, &by_value),
        None => "No tree, since every number is 0".into(),
    });
    scene.describe(&legend);
    scene
}
