//! Items as bars, loose and in bins.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Room;
use super::scene::{Anchor, Scene, Tone, flow, share, short, width_of};
use crate::teach::lesson::subject::{Group, Subject};

const BAR: f64 = 36.0;

/// The length at which a bin is drawn. It leaves room for the items of an overfull bin to stick out.
fn capacity(room: Room) -> f64 {
    room.width * 0.64
}

/// A bin of this length with its items. If they do not sum to K, a tag beside it says by how much they miss.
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

/// The bins one below another, under an arrow that measures K.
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

/// The loose items, above the empty bins.
pub(super) fn items(subject: &Subject<'_>, room: Room) -> Scene {
    let length = capacity(room).min(if subject.shown().len() > 4 { 300.0 } else { f64::MAX });
    let items = subject.shown_positions().into_iter().map(|position| subject.item(position)).collect_vec();
    let bar = |item: &&BigInt| {
        let mut bar = Scene::new(share(item, subject.instance.bound()) * length, BAR);
        bar.tile((0.0, 0.0), bar.width, BAR, &short(item), Tone::Item);
        bar
    };
    let mut loose = flow(items.iter().map(bar), room.width);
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
        bin.say_apart(&format!("[ _ + _ + _ = {} ]", short(subject.instance.bound())), "An empty bin");
        bin
    };
    Scene::column([loose, shelf(subject, subject.shown().iter().map(empty), length)], 24.0)
}

/// The groups in their bins.
pub(super) fn packing(subject: &Subject<'_>, room: Room) -> Scene {
    let length = capacity(room);
    shelf(subject, subject.shown().iter().map(|group| bin(subject, group, length)), length)
}

/// At most `most` of these items, at even steps from the first to the last.
fn sample(items: Vec<&BigInt>, most: usize) -> Vec<&BigInt> {
    let count = items.len().min(most);
    (0..count).map(|at| items[at * (items.len() - 1) / (count - 1).max(1)]).collect()
}

/// The items whose bars the picture `padding` shows, ascending.
pub(crate) fn spread<'a>(subject: &Subject<'a>) -> Vec<&'a BigInt> {
    sample(subject.instance.items().iter().sorted().collect(), 9)
}

/// The distinct items whose bars the picture `lift` shows, ascending.
pub(crate) fn lifted<'a>(subject: &Subject<'a>) -> Vec<&'a BigInt> {
    sample(subject.instance.items().iter().sorted().dedup().collect(), 6)
}
