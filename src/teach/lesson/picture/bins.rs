//! Items as bars, loose and in bins.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Room;
use super::scene::{Anchor, Scene, Tone, share, short, width_of};
use crate::teach::lesson::subject::{Group, Subject};

const BAR: f64 = 36.0;

/// The length of K, with room beside it for the fullest bin.
fn capacity(room: Room) -> f64 {
    room.width * 0.64
}

/// A bin of this length with its items, and a tag if they miss it.
pub(super) fn bin(subject: &Subject<'_>, group: &Group, length: f64) -> Scene {
    let mut scene = Scene::new(length, BAR + 8.0);
    scene.block((0.0, 0.0), length + 8.0, BAR + 8.0, Tone::Faint);
    let mut x = 4.0;
    for item in group.map(|position| subject.item(position)) {
        let width = share(item, subject.instance.bound()) * length;
        scene.tile((x, 4.0), width, BAR, &short(item), Tone::Item);
        x += width;
    }
    scene.width = x.max(length + 8.0);
    let miss = subject.miss(group);
    let tag = format!("{}{}", if miss.is_positive() { "+" } else { "" }, short(&miss));
    if !miss.is_zero() {
        scene.tile((scene.width + 4.0, 8.0), width_of(&tag) + 10.0, BAR - 8.0, &tag, Tone::Marked);
        scene.width += width_of(&tag) + 14.0;
    }
    let items = group.iter().map(|&position| short(subject.item(position))).join(" + ");
    let mark = if miss.is_zero() { String::new() } else { format!("  ◀ {tag}") };
    scene.say(&format!("[ {items} = {} ]{mark}", short(miss + subject.instance.bound())));
    scene
}

/// The scenes flush left, under a measure of K.
fn shelf(subject: &Subject<'_>, bins: impl Iterator<Item = Scene>, length: f64) -> Scene {
    let mut scene = Scene::new(length + 8.0, 40.0);
    let measure = format!("$K = {}$", short(subject.instance.bound()));
    scene.label((length / 2.0 + 4.0, 11.0), Anchor::Middle, &measure, Tone::Plain);
    [4.0, length + 4.0].into_iter().for_each(|end| scene.arrow((length / 2.0, 28.0), (end, 28.0), Tone::Plain));
    for bin in bins {
        let top = scene.height;
        (scene.width, scene.height) = (scene.width.max(bin.width), top + bin.height + 6.0);
        scene.place(bin, (0.0, top));
    }
    scene
}

pub(super) fn items(subject: &Subject<'_>, room: Room) -> Scene {
    let length = capacity(room).min(if subject.shown().len() > 4 { 300.0 } else { f64::MAX });
    let (mut loose, mut x) = (Scene::new(room.width, BAR), 0.0);
    let items = subject.shown_positions().into_iter().map(|position| subject.item(position)).collect_vec();
    for item in &items {
        let width = share(item, subject.instance.bound()) * length;
        if x + width > room.width {
            (x, loose.height) = (0.0, loose.height + BAR + 6.0);
        }
        loose.tile((x, loose.height - BAR), width, BAR, &short(item), Tone::Item);
        x += width + 8.0;
    }
    loose.say(
        &items
            .iter()
            .map(|item| format!("[{}]", short(item)))
            .chunks(9)
            .into_iter()
            .map(|mut row| row.join(" "))
            .join("\n"),
    );
    let empty = |_| {
        let mut bin = Scene::new(length + 8.0, BAR + 8.0);
        bin.block((0.0, 0.0), bin.width, bin.height, Tone::Faint);
        bin.say(&format!("[ _ + _ + _ = {} ]", short(subject.instance.bound())));
        bin
    };
    Scene::column([loose, shelf(subject, subject.shown().iter().map(empty), length)], 24.0)
}

pub(super) fn packing(subject: &Subject<'_>, room: Room) -> Scene {
    let length = capacity(room);
    shelf(subject, subject.shown().iter().map(|group| bin(subject, group, length)), length)
}

/// Some items against a third of their bin. The page's script changes the bars that have a group.
fn shares(heading: &str, bars: &[(String, BigInt)], bin: &BigInt, live: bool) -> Scene {
    const HALF_A_BIN: f64 = 330.0;
    let mut scene = Scene::new(HALF_A_BIN, 32.0);
    scene.tags.group = live.then_some(bars.len());
    scene.label((0.0, 11.0), Anchor::Start, heading, Tone::Plain);
    scene.say(heading);
    for (at, (name, size)) in bars.iter().enumerate() {
        scene.tags.group = live.then_some(at);
        scene.block((0.0, scene.height), share(size, bin) * 2.0 * HALF_A_BIN, 30.0, Tone::Item);
        scene.label((8.0, scene.height + 15.0), Anchor::Start, name, Tone::Item);
        scene.say(&format!("{:<25}{name}", "█".repeat((share(size, bin) * 48.0).round() as usize)));
        scene.height += 36.0;
    }
    scene.tags.group = None;
    let third = HALF_A_BIN * 2.0 / 3.0;
    scene.stroke((third, 26.0), (third, scene.height + 4.0), Tone::Faint);
    scene.label((third, scene.height + 18.0), Anchor::Middle, "a third of a bin", Tone::Plain);
    scene.say(&format!("{:>16} a third of a bin", "↑"));
    scene.height += 30.0;
    scene
}

/// The items whose bars the padding picture shows: at most nine, from the smallest to the largest.
pub(crate) fn spread<'a>(subject: &Subject<'a>) -> Vec<&'a BigInt> {
    let sorted = subject.instance.items().iter().sorted().collect_vec();
    let count = sorted.len().min(9);
    (0..count).map(|at| sorted[at * (sorted.len() - 1) / (count - 1)]).collect()
}

pub(super) fn padding(subject: &Subject<'_>, room: Room) -> Scene {
    let (items, padding) = (spread(subject), subject.reduction.padding());
    let before = items.iter().map(|&item| (short(item), item.clone())).collect_vec();
    let after = items.iter().map(|&item| (format!("$W+{}$", short(item)), item + padding)).collect_vec();
    let panels = vec![
        shares("Before: the items $b$", &before, subject.instance.bound(), false),
        shares(&format!("After, with $W = {}$", short(padding)), &after, &subject.reduction.padded_bound(), true),
    ];
    Scene::panels(panels, room.width)
}
