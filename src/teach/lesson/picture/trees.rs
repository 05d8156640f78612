//! Trees over the instance's own X.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Room;
use super::bins::bin;
use super::ruler::{Row, ruler};
use super::scene::{Scene, Tone, short};
use super::sketch::Sketch;
use crate::kernel::tree::Tree;
use crate::reduction::Anatomy;
use crate::render::words::counted;
use crate::teach::lesson::subject::rounding::{Condition, class_waste_at};
use crate::teach::lesson::subject::{Group, Subject};
use crate::tree::Builder;

/// Orders in which a chain adds up the leaves of one triple: its items are 0 to 2, −H is 3, and h is 4.
const FIRST_KIND: [u32; 5] = [0, 1, 3, 2, 4];
const SECOND_KIND: [u32; 4] = [0, 3, 1, 2];
const WASTEFUL: [u32; 5] = [0, 1, 2, 3, 4];

/// Of a tree for a larger m, only the top levels are looked at.
const WHOLLY_SKETCHED: usize = 12;

/// A tree over the X of some of the items.
struct Study<'a> {
    subject: &'a Subject<'a>,
    anatomy: &'a Anatomy<'a>,
    /// The position in the instance of each leaf that is an item. Empty for the whole instance.
    positions: &'a [usize],
    /// Ascending.
    marked: &'a [usize],
}

impl Study<'_> {
    fn position(&self, leaf: usize) -> usize {
        self.positions.get(leaf).copied().unwrap_or(leaf)
    }

    /// `W+12` where that is short, and otherwise `a₄`.
    fn item(&self, leaf: usize) -> String {
        let position = self.position(leaf);
        let subscript = |digit: char| char::from_u32(u32::from(digit) - u32::from('0') + u32::from('₀'));
        match self.subject.instance.largest() < &10_000.into() {
            true => format!("$W+{}$", self.subject.item(position)),
            false => format!("$a{}$", (position + 1).to_string().chars().filter_map(subscript).collect::<String>()),
        }
    }

    /// What a folded node says above its value.
    fn contents(&self, node: usize) -> String {
        let counts = &self.anatomy.nodes[node];
        if !counts.is_gadget() {
            return format!("{} leaves", counts.items + counts.counterweights + counts.slacks);
        }
        let leaves = self.anatomy.leaves_under(node);
        let items = leaves[..3].iter().map(|&leaf| self.subject.item(self.position(leaf))).sorted().rev();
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

    /// The subtree, with `depth` more levels open. `in_gadget` is whether it is part of one.
    fn sketch(&self, node: usize, depth: usize, in_gadget: bool, dress: &dyn Fn(usize, &mut Sketch)) -> Sketch {
        let counts = &self.anatomy.nodes[node];
        let in_gadget = in_gadget || counts.is_gadget();
        let tone = if in_gadget { Tone::Gadget } else { Tone::Plain };
        let tone = if self.marked.binary_search(&node).is_ok() { Tone::Marked } else { tone };
        let mut sketch = match self.anatomy.tree.children(node) {
            None if counts.items > 0 => Sketch::leaf(self.item(node), Tone::Item),
            None if counts.slacks > 0 => Sketch::leaf("$h$".into(), Tone::Slack),
            None => Sketch::leaf("$−H$".into(), Tone::Weight),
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

    fn whole(&self, dress: &dyn Fn(usize, &mut Sketch)) -> Sketch {
        let depth = if self.anatomy.m() > WHOLLY_SKETCHED { 5 } else { 5 * WHOLLY_SKETCHED };
        self.sketch(self.anatomy.nodes.len() - 1, depth, false, dress)
    }
}

fn leaves(subject: &Subject<'_>, positions: &[usize]) -> Vec<BigInt> {
    subject.reduction.leaves_for(&positions.iter().map(|&position| subject.item(position).clone()).collect_vec())
}

/// For each of m triples a chain in this order, and a chain of those.
fn chains(m: u32, order: &[u32], with_slack: bool) -> Tree {
    let mut builder = Builder::new(5 * m as usize);
    let order = order.iter().filter(|&&leaf| leaf < 4 || with_slack);
    let leaf = |triple: u32, leaf: u32| if leaf < 3 { 3 * triple + leaf } else { leaf * m + triple };
    let roots = (0..m).filter_map(|triple| builder.sequential(order.clone().map(|&at| leaf(triple, at)))).collect_vec();
    builder.sequential(roots);
    builder.finish()
}

/// One chain over the first group: its sketch, and the values of its sums.
fn chain(
    subject: &Subject<'_>,
    order: &[u32],
    dress: &dyn Fn(&Anatomy<'_>, usize, &mut Sketch),
) -> (Sketch, Vec<BigInt>) {
    let (positions, tree) = (&subject.groups[0], chains(1, order, subject.reduction.has_slack()));
    let anatomy = &Anatomy::new(leaves(subject, positions), &tree);
    let sketch = Study { subject, anatomy, positions, marked: &[] }.whole(&|node, sketch| dress(anatomy, node, sketch));
    (sketch, anatomy.merges().map(|(node, _)| anatomy.nodes[node].value.clone()).collect())
}

fn cost(sums: &[BigInt]) -> String {
    short(sums.iter().map(Signed::abs).sum::<BigInt>())
}

/// A gadget and an h for each group, with the sums above the gadgets marked where they are not 0.
fn grouped(subject: &Subject<'_>, groups: &[Group]) -> Sketch {
    let (m, positions) = (groups.len(), groups.as_flattened());
    let tree = chains(m as u32, &FIRST_KIND, subject.reduction.has_slack());
    let anatomy = &Anatomy::new(leaves(subject, positions), &tree);
    let is_excess = |node: &usize| {
        let counts = &anatomy.nodes[*node];
        (counts.slacks > 0 || counts.items > 3) && !counts.value.is_zero()
    };
    let marked = &anatomy.merges().map(|(node, _)| node).filter(is_excess).collect_vec();
    let triple_of = |leaf: usize| if leaf < 3 * m { leaf / 3 } else { leaf % m };
    let dress = |node, sketch: &mut Sketch| {
        sketch.tags.group = anatomy.leaves_under(node).into_iter().map(triple_of).all_equal_value().ok();
    };
    let sketch = Study { subject, anatomy, positions, marked }.whole(&dress);
    if m == subject.m() {
        return sketch;
    }
    let rest = -groups.iter().map(|group| subject.miss(group)).sum::<BigInt>();
    let tone = if rest.is_zero() { Tone::Plain } else { Tone::Marked };
    let others = Sketch::leaf(format!("{}: {}", counted(subject.m() - m, "more bin"), short(rest)), tone);
    Sketch::sum("0".into(), Tone::Plain, [sketch, others])
}

/// The tree of these groups, above their bins.
fn with_bins(subject: &Subject<'_>, groups: &[Group], sketch: Sketch, room: Room) -> Scene {
    let across = if room.width < 400.0 { 1 } else { 3 };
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

pub(super) fn forward(subject: &Subject<'_>, room: Room) -> Scene {
    with_bins(subject, subject.shown(), grouped(subject, subject.shown()), room)
}

pub(super) fn excess(subject: &Subject<'_>, room: Room) -> Scene {
    let groups = subject.spoilt();
    let mut sketch = grouped(subject, &groups);
    sketch.fold_gadgets();
    with_bins(subject, &groups, sketch, room)
}

pub(super) fn gadget(subject: &Subject<'_>, room: Room) -> Scene {
    // Sum k appears at stage k, and a leaf with the sum that it goes into.
    let stage = |node: usize| match FIRST_KIND.iter().position(|&leaf| leaf as usize == node) {
        Some(place) => place.saturating_sub(1),
        None => node - 5,
    };
    let (sketch, sums) = chain(subject, &FIRST_KIND, &|_, node, sketch| sketch.tags.stage = stage(node));
    let names = ["a + a′", "a + a′ − H", "s − H", "s − H + h"];
    let starts = [&BigInt::ZERO].into_iter().chain(&sums);
    let row = |(stage, ((name, sum), start)): (usize, ((&str, &BigInt), &BigInt))| Row {
        arrow: Some((start.clone(), sum.clone())),
        stage,
        ..Row::new(format!("${name} = {}$", short(sum)), &BigInt::ZERO, sum, Tone::Gadget)
    };
    let rows = names.into_iter().zip(&sums).zip(starts).enumerate().map(row).collect_vec();
    let big_h = subject.reduction.counterweight();
    let guides = [(-&big_h / 3, "$−H/3$".into()), (BigInt::ZERO, "0".into()), (big_h * 2 / 3, "$2H/3$".into())];
    Scene::panels(vec![sketch.scene(room), ruler(&rows, &guides, room.width.min(380.0), 22.0)], room.width)
}

pub(super) fn waste(subject: &Subject<'_>, room: Room) -> Scene {
    let badge = |anatomy: &Anatomy<'_>, node, sketch: &mut Sketch| {
        sketch.badge = Some(class_waste_at(anatomy, node)).filter(|&waste| waste > 0).map(|waste| waste.to_string());
    };
    let panel = |order: &[u32]| {
        let (sketch, sums) = chain(subject, order, &badge);
        let heading = Scene::words(&format!("Cost {}", cost(&sums)), room.width);
        Scene::column([heading, sketch.scene(Room { height: 225.0, ..room })], 8.0)
    };
    let (m, slack, big_h) = (subject.m(), subject.reduction.slack(), subject.reduction.counterweight());
    let threshold = subject.reduction.threshold();
    let bound: BigInt = (&big_h * (3 * m + 1) - slack * (5 * m - 2) * (3 * m)) / 3;
    let start: BigInt = (&threshold).min(&bound) - &big_h;
    let tone = if bound > threshold { Tone::Good } else { Tone::Marked };
    let is_proved = Condition::ItemsFallShort.holds(subject.reduction);
    let claim = if is_proved { "A tree with waste costs at least" } else { "The unproved bound:" };
    let rows = [
        Row::new(format!("The threshold: {}", short(&threshold)), &start, &threshold, Tone::Gadget),
        Row::new(format!("{claim} {}", short(&bound)), &start, &bound, tone),
    ];
    let line = ruler(&rows, &[(start.clone(), short(&start)), (threshold, "threshold".into())], room.width, 12.0);
    Scene::column([Scene::panels(vec![panel(&FIRST_KIND), panel(&WASTEFUL)], room.width), line], 30.0)
}

pub(super) fn kinds(subject: &Subject<'_>, room: Room) -> Scene {
    let with_class = |anatomy: &Anatomy<'_>, node: usize, sketch: &mut Sketch| {
        sketch.lines.push(format!("class {}", short(anatomy.nodes[node].class())));
    };
    let panel = |kind: &str, order: &[u32]| {
        let (sketch, sums) = chain(subject, order, &with_class);
        let heading = Scene::words(&format!("{kind} kind: cost {}", cost(&sums)), room.width);
        Scene::column([heading, sketch.scene(room)], 14.0)
    };
    Scene::panels(vec![panel("First", &FIRST_KIND[..4]), panel("Second", &SECOND_KIND)], room.width)
}

pub(super) fn verdict(subject: &Subject<'_>, room: Room) -> Scene {
    // A large yes instance's tree is all gadgets and zeros, and a sample of it says more than its top levels do.
    let is_plain = subject.is_sample() && subject.fits() && subject.breach().is_none();
    let sketch = match subject.cheapest.as_ref().filter(|_| !is_plain) {
        Some(anatomy) => {
            Study { subject, anatomy, positions: &[], marked: &subject.marked().into_iter().sorted().collect_vec() }
                .whole(&|_, _| {})
        }
        None => grouped(subject, subject.shown()),
    };
    sketch.scene(room)
}
