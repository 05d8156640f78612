//! Trees over the instance's own X.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Room;
use super::bins::bin;
use super::ruler::{Gauge, ruler};
use super::scene::{Scene, Tags, Tone, short};
use super::sketch::Sketch;
use crate::kernel::Reduction;
use crate::reduction::{Account, Anatomy, Thirds};
use crate::render::words::counted;
use crate::teach::lesson::subject::chains::{Chains, HONEST};
use crate::teach::lesson::subject::{Group, Subject};

/// The greatest m whose tree is sketched whole. For a larger m, only the top levels are.
const WHOLLY_SKETCHED: usize = 12;
/// A number below this is short enough for a reader to add.
const SHORT_NUMBER: u32 = 10_000;

/// A function that is given each node's number and its sketch, and may change the sketch, as by adding a badge.
pub(super) type Dress<'a> = &'a dyn Fn(usize, &mut Sketch);

/// What is needed to sketch a tree over X, or over the part of X that belongs to some of the triples.
pub(super) struct Study<'a> {
    anatomy: &'a Anatomy<'a>,
    reduction: &'a Reduction,
    /// The nodes to draw dark, ascending.
    marked: Vec<usize>,
}

impl<'a> Study<'a> {
    pub(super) fn of(anatomy: &'a Anatomy<'a>, reduction: &'a Reduction) -> Self {
        Study { anatomy, reduction, marked: Vec::new() }
    }

    /// The item b of a leaf that is the padded item a = b + W.
    fn item(&self, leaf: usize) -> BigInt {
        &self.anatomy.nodes[leaf].value - self.reduction.padding()
    }

    /// A leaf shows its value where a reader can add the values, and otherwise its name, such as `W+12`.
    fn leaf(&self, leaf: usize) -> Sketch {
        let counts = &self.anatomy.nodes[leaf];
        let (name, tone) = match self.item(leaf) {
            _ if counts.slacks > 0 => ("$h$".into(), Tone::Slack),
            _ if counts.counterweights > 0 => ("$−H$".into(), Tone::Weight),
            item if item < SHORT_NUMBER.into() => (format!("$W+{item}$"), Tone::Item),
            _ => ("$a$".into(), Tone::Item),
        };
        let shows_value = self.reduction.counterweight() < SHORT_NUMBER.into() || self.reduction.padding().is_zero();
        Sketch::leaf(if shows_value { short(&counts.value) } else { name }, tone)
    }

    /// What a folded node says above its value.
    fn contents(&self, node: usize) -> String {
        let counts = &self.anatomy.nodes[node];
        if !counts.is_gadget() {
            return format!("{} leaves", counts.items + counts.counterweights + counts.slacks);
        }
        let leaves = self.anatomy.leaves_under(node);
        let items = leaves[..3].iter().map(|&leaf| self.item(leaf)).sorted().rev();
        Some(items.map(short).join(" ")).filter(|items| items.len() <= 11).unwrap_or_else(|| "gadget".into())
    }

    fn holds_marks(&self, node: usize) -> bool {
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            if self.marked.binary_search(&node).is_ok() {
                return true;
            }
            pending.extend(self.anatomy.tree.children(node).into_iter().flatten());
        }
        false
    }

    /// Sketches the subtree of `node`, folded below `depth` more levels. `in_gadget` says whether it lies inside a
    /// gadget.
    fn sketch(&self, node: usize, depth: usize, in_gadget: bool, dress: Dress<'_>) -> Sketch {
        let counts = &self.anatomy.nodes[node];
        let in_gadget = in_gadget || counts.is_gadget();
        let tone = if in_gadget { Tone::Gadget } else { Tone::Plain };
        let tone = if self.marked.binary_search(&node).is_ok() { Tone::Marked } else { tone };
        let mut sketch = match self.anatomy.tree.children(node) {
            None => self.leaf(node),
            Some(children) => {
                let summary = vec![self.contents(node), short(&counts.value)];
                let open = |child| self.sketch(child, depth - 1, in_gadget, dress);
                let is_dull = self.anatomy.m() > WHOLLY_SKETCHED && counts.items > 3 && !self.holds_marks(node);
                if depth == 0 || is_dull {
                    let tone = if self.holds_marks(node) { Tone::Marked } else { tone };
                    Sketch { lines: summary, ..Sketch::leaf(String::new(), tone) }
                } else {
                    Sketch { summary, ..Sketch::sum(short(&counts.value), tone, children.map(open)) }
                }
            }
        };
        sketch.is_gadget = counts.is_gadget();
        dress(node, &mut sketch);
        sketch
    }

    pub(super) fn whole(&self, dress: Dress<'_>) -> Sketch {
        let depth = if self.anatomy.m() > WHOLLY_SKETCHED { 5 } else { 5 * WHOLLY_SKETCHED };
        self.sketch(self.anatomy.nodes.len() - 1, depth, false, dress)
    }
}

/// A tree under a heading.
pub(super) fn headed(heading: &str, sketch: Sketch, room: Room) -> Scene {
    Scene::column([Scene::words(heading, room.width.min(330.0)), sketch.scene(room)], 10.0)
}

/// A debt or a waste as pictures show it, such as `−8` or `25/3`.
pub(super) fn short_thirds(amount: &Thirds) -> String {
    amount.to_string().split('/').map(short).join("/")
}

/// The tag of each addition that wastes or saves, by its node.
pub(super) fn waste_badges(anatomy: &Anatomy<'_>) -> BTreeMap<usize, String> {
    let badge = |Thirds(waste): Thirds| {
        format!("{} {}", if waste.is_negative() { "saves" } else { "wastes" }, short_thirds(&Thirds(waste.abs())))
    };
    Account::of(anatomy).wasteful().map(|addition| (addition.node, badge(addition.waste()))).collect()
}

/// What a tree of gadgets points out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Emphasis {
    /// The sums above the gadgets that are not 0.
    Excess,
    /// The additions that waste.
    Waste,
}

/// Sketches the tree that has a gadget and an h for each of `groups`. One leaf stands for any other groups.
fn grouped(subject: &Subject<'_>, groups: &[Group], emphasis: Emphasis) -> Sketch {
    let (m, chains) = (groups.len(), Chains::new(subject.reduction, &subject.items_of(groups), HONEST));
    let anatomy = &chains.anatomy();
    let is_excess = |node: &usize| {
        let counts = &anatomy.nodes[*node];
        (counts.slacks > 0 || counts.items > 3) && !counts.value.is_zero()
    };
    let (marked, badges) = match emphasis {
        Emphasis::Excess => (anatomy.merges().map(|(node, _)| node).filter(is_excess).collect(), BTreeMap::new()),
        Emphasis::Waste => (Vec::new(), waste_badges(anatomy)),
    };
    let triple_of = |leaf: usize| if leaf < 3 * m { leaf / 3 } else { leaf % m };
    let dress = |node, sketch: &mut Sketch| {
        sketch.tags.group = anatomy.leaves_under(node).into_iter().map(triple_of).all_equal_value().ok();
        sketch.badge = badges.get(&node).cloned();
    };
    let sketch = Study { anatomy, reduction: subject.reduction, marked }.whole(&dress);
    if m == subject.m() {
        return sketch;
    }
    let remainder = -groups.iter().map(|group| subject.miss(group)).sum::<BigInt>();
    let tone = if remainder.is_zero() { Tone::Plain } else { Tone::Marked };
    let others = Sketch::leaf(format!("{}: {}", counted(subject.m() - m, "more bin"), short(remainder)), tone);
    Sketch::sum("0".into(), Tone::Plain, [sketch, others])
}

/// The tree of these groups, above their bins.
fn with_bins(subject: &Subject<'_>, groups: &[Group], sketch: Sketch, room: Room) -> Scene {
    let across = if room.is_phone() { 1 } else { 3 };
    // A bin that misses needs room for its tag.
    let length = if across > 1 && !subject.miss(&groups[0]).is_zero() { 160.0 } else { 200.0 };
    let tagged = groups.iter().enumerate().map(|(at, group)| {
        let mut bin = bin(subject, group, length);
        // One below another, the bins line up whether or not they have tags.
        bin.width = bin.width.max(if across == 1 { length + 60.0 } else { 0.0 });
        bin.shapes.iter_mut().for_each(|shape| shape.tags.group = Some(at));
        bin
    });
    let rows = tagged.chunks(across);
    let mut bins = Scene::column(rows.into_iter().map(|row| Scene::panels(row.collect(), room.width)), 8.0);
    bins.text = bins.text.replace("\n\n", "\n");
    let tree = sketch.scene(Room { height: room.height - bins.height - 24.0, ..room });
    Scene::column([tree, bins], 24.0)
}

/// The tree that the partition, or the try at one, gives.
pub(super) fn forward(subject: &Subject<'_>, room: Room) -> Scene {
    with_bins(subject, subject.shown(), grouped(subject, subject.shown(), Emphasis::Excess), room)
}

/// The same tree, with the waste of its additions.
pub(super) fn read_back(subject: &Subject<'_>, room: Room) -> Scene {
    with_bins(subject, subject.shown(), grouped(subject, subject.shown(), Emphasis::Waste), room)
}

/// The tree of a grouping whose bins miss, if the items have one.
pub(super) fn excess(subject: &Subject<'_>, room: Room) -> Scene {
    let groups = subject.spoilt();
    let mut sketch = grouped(subject, &groups, Emphasis::Excess);
    sketch.fold_gadgets();
    with_bins(subject, &groups, sketch, room)
}

/// The first group's gadget, an addition at a time, beside its sums on a line.
pub(super) fn gadget(subject: &Subject<'_>, room: Room) -> Scene {
    // Sum k appears at stage k, and a leaf with the sum that it goes into.
    let stage = |node: usize| match HONEST.iter().position(|&leaf| leaf as usize == node) {
        Some(place) => place.saturating_sub(1),
        None => node - 5,
    };
    let chain = Chains::new(subject.reduction, &subject.items_of(&subject.groups[..1]), HONEST);
    let anatomy = &chain.anatomy();
    let sketch = Study::of(anatomy, subject.reduction).whole(&|node, sketch| sketch.tags.stage = stage(node));
    let sums = anatomy.merges().map(|(node, _)| &anatomy.nodes[node].value).collect_vec();
    let names = ["pair: $a + a′", "rest: $a + a′ − H", "gadget: $s − H", "$s − H + h"];
    let row = |(stage, sum): (usize, &&BigInt)| Gauge {
        arrow: Some((stage.checked_sub(1).map_or(BigInt::ZERO, |before| sums[before].clone()), (*sum).clone())),
        tags: Tags { stage, group: None },
        ..Gauge::new(format!("{} = {}$", names[stage], short(sum)), &BigInt::ZERO, sum, Tone::Gadget)
    };
    let rows = sums.iter().enumerate().map(row).collect_vec();
    let big_h = subject.reduction.counterweight();
    let guides = [(-&big_h / 3, "$−H/3$".into()), (BigInt::ZERO, "0".into()), (big_h * 2 / 3, "$2H/3$".into())];
    Scene::panels(vec![sketch.scene(room), ruler(&rows, &guides, room.width.min(380.0), 22.0)], room.width)
}

/// The verdict's cheapest tree with the `marked` nodes dark. The tree of the groups shown takes its place if the
/// verdict has no tree, or if the instance is a large yes and nothing is marked.
pub(super) fn cheapest_or_grouped(subject: &Subject<'_>, mut marked: Vec<usize>, dress: Dress<'_>) -> Sketch {
    // A large yes instance's tree is all gadgets and zeros, and a sample of it says more than its top levels do.
    let is_plain = subject.is_sample() && subject.fits() && marked.is_empty();
    marked.sort_unstable();
    match subject.cheapest.as_ref().filter(|_| !is_plain) {
        Some(anatomy) => Study { anatomy, reduction: subject.reduction, marked }.whole(dress),
        None => grouped(subject, subject.shown(), Emphasis::Excess),
    }
}

/// The verdict's cheapest tree, with the waste of its additions.
pub(super) fn cheapest(subject: &Subject<'_>, room: Room) -> Scene {
    let badges = subject.cheapest.as_ref().map(waste_badges).unwrap_or_default();
    let dress = |node, sketch: &mut Sketch| sketch.badge = badges.get(&node).cloned();
    cheapest_or_grouped(subject, badges.keys().copied().collect(), &dress).scene(room)
}

/// Any tree over X by its values, with nothing folded. `badge` gives the tag beside a node.
pub(super) fn by_values(anatomy: &Anatomy<'_>, node: usize, badge: &dyn Fn(usize) -> Option<String>) -> Sketch {
    let counts = &anatomy.nodes[node];
    let label = short(&counts.value);
    let sketch = match anatomy.tree.children(node) {
        Some(children) => Sketch::sum(label, Tone::Plain, children.map(|child| by_values(anatomy, child, badge))),
        None if counts.items > 0 => Sketch::leaf(label, Tone::Item),
        None if counts.slacks > 0 => Sketch::leaf(label, Tone::Slack),
        None => Sketch::leaf(label, Tone::Weight),
    };
    Sketch { badge: badge(node), ..sketch }
}
