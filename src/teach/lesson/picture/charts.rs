//! The pictures that hold no tree, bin or graph.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::Room;
use super::ruler::{Gauge, ruler};
use super::scene::{Anchor, LINE, Scene, Tone, share, short, width_of};
use crate::teach::lesson::subject::Subject;

/// The first entries, as far as they fit in one line.
fn beginning(mut entries: impl ExactSizeIterator<Item = String>, width: f64) -> String {
    let mut line = entries.next().unwrap_or_default();
    while let Some(entry) = entries.next() {
        if width_of(&line) + width_of(&entry) + if entries.len() > 0 { 40.0 } else { 12.0 } > width {
            return line + ", …";
        }
        line += &format!(", {entry}");
    }
    line
}

fn card(lines: &[String], width: f64, tone: Tone) -> Scene {
    let words = Scene::column(lines.iter().map(|line| Scene::words(line, width - 20.0)), 6.0);
    let mut scene = Scene::new(width, words.height + 28.0);
    scene.block((0.0, 0.0), width, scene.height, tone);
    let left = (width - words.width) / 2.0;
    scene.place(words, (left, 14.0));
    scene
}

/// The two problems, and the three things to be shown.
pub(super) fn plan(subject: &Subject<'_>, room: Room) -> Scene {
    let (width, m) = (room.width.min(620.0), subject.m());
    let items = beginning(subject.instance.items().iter().map(short), width - 40.0);
    let question = format!("Do they split into triples of sum $K = {}$?", short(subject.instance.bound()));
    let source = card(&["3-PARTITION".into(), items, question], width, Tone::Item);
    let numbers = format!("{} integers $X$, of both signs", 5 * m);
    let question = "Does some tree cost at most the threshold?".into();
    let target = card(&["ADDITION TREE".into(), numbers, question], width, Tone::Weight);

    let mut arrows = Scene::new(width, 170.0);
    let tasks = [
        ("⇒", "a partition gives a tree", true),
        ("⇐", "a tree gives a partition", false),
        ("build", "in polynomial time", true),
    ];
    for (column, (sign, task, down)) in tasks.into_iter().enumerate() {
        let x = width * (column as f64 + 0.5) / 3.0;
        let (from, to) = if down { (0.0, 170.0) } else { (170.0, 0.0) };
        arrows.arrow((x, from), (x, to), Tone::Plain);
        let words = Scene::column([sign, task].map(|text| Scene::words(text, (width / 3.0 - 16.0).min(125.0))), 0.0);
        let corner = (x - words.width / 2.0, 85.0 - words.height / 2.0);
        arrows.block((corner.0 - 5.0, corner.1 - 6.0), words.width + 10.0, words.height + 12.0, Tone::Plain);
        arrows.place(words.silent(), corner);
        arrows.say_apart(&format!("    {} {sign} {task}", if down { "↓" } else { "↑" }), &format!("{sign} {task}"));
    }
    Scene::column([source, arrows, target], 6.0)
}

/// X as columns above and below an axis.
pub(super) fn numbers(subject: &Subject<'_>, room: Room) -> Scene {
    const TALLEST: f64 = 270.0;
    let (m, shown) = (subject.m(), subject.m().min(3));
    let (slack, big_h) = (subject.reduction.slack(), subject.reduction.counterweight());
    let items = (0..3 * shown).map(|position| (subject.padded(position), Tone::Item));
    let copies = |value: BigInt, tone| std::iter::repeat_n((value, tone), shown);
    let columns = items.chain(copies(-&big_h, Tone::Weight)).chain(copies(slack.clone(), Tone::Slack)).collect_vec();
    let highest = columns.iter().map(|(value, _)| share(value, &big_h)).fold(0.0, f64::max);
    let scale = TALLEST / (1.0 + highest).max(4.0 / 3.0) * 4.0 / 3.0;
    let (pitch, axis) = ((room.width - 4.0) / columns.len() as f64, highest * scale + 2.5 * LINE);
    let mut scene = Scene::new(room.width, axis + scale + 4.0);
    for (at, (value, tone)) in columns.iter().enumerate() {
        let height = (share(&value.abs(), &big_h) * scale).max(3.0);
        let top = if value.is_negative() { axis } else { axis - height };
        scene.block(((at as f64 + 0.12) * pitch, top), pitch * 0.76, height, *tone);
    }
    scene.stroke((0.0, axis), (room.width, axis), Tone::Plain);

    let (least, most) = subject.instance.items().iter().minmax().into_option().unwrap_or((slack, slack));
    let [least, most] = [least, most].map(|item| short(item + subject.reduction.padding()));
    let captions = [
        (0.0, 0.0, Anchor::Start, format!("{} items $a$", 3 * m), format!("from {least} to {most}")),
        (0.58, axis + scale / 2.0, Anchor::End, format!("${m} × −H$"), short(-&big_h)),
        (0.9, axis + 8.0, Anchor::Middle, format!("${m} × h$"), short(slack)),
    ];
    for (across, top, anchor, name, value) in captions {
        scene.label((across * room.width, top + 0.5 * LINE), anchor, &name, Tone::Plain);
        scene.label((across * room.width, top + 1.5 * LINE), anchor, &value, Tone::Plain);
        scene.say(&format!("{name}: {value}"));
    }
    scene
}

/// The range of each kind of node that a tree without waste has.
pub(super) fn kinds_of_node(subject: &Subject<'_>, room: Room) -> Scene {
    // The line is drawn at three times the values, so that thirds of H are whole.
    let (slack, third) = (subject.reduction.slack() * 3, subject.reduction.counterweight());
    let row = |label: &str, from: &BigInt, to: &BigInt, tone| Gauge::new(label.into(), from, to, tone);
    let rows = [
        row("A positive leaf has $h ≤ x < H/3$, and owes $h$.", &slack, &third, Tone::Item),
        row("A pair has $H/3 < x < 2H/3$, and owes less than $h$.", &third, &(&third * 2), Tone::Gadget),
        row("A rest has $−2H/3 < x < −H/3$, and owes $−h$.", &(&third * -2), &-&third, Tone::Gadget),
        row("A gadget has $−h ≤ x < 0$, and owes $x$.", &-&slack, &BigInt::ZERO, Tone::Gadget),
        row("A zero is 0, and owes nothing.", &BigInt::ZERO, &BigInt::ZERO, Tone::Gadget),
    ];
    let guides = (-2..=2).zip(["$−2H/3$", "$−H/3$", "0", "$H/3$", "$2H/3$"]);
    ruler(&rows, &guides.map(|(thirds, name)| (&third * thirds, name.into())).collect_vec(), room.width, 30.0)
}

/// A grid of the pairs of W and h that meet both conditions of the proof. It stands in for the lab's interactive map.
pub(super) fn map(subject: &Subject<'_>, room: Room) -> Scene {
    /// The values on each axis are 0, K/8, 2K/8 and so on, rounded down.
    const SIDE: u32 = 11;
    const ROW: f64 = 32.0;
    let (bound, cell) = (subject.instance.bound(), (room.width / f64::from(SIDE + 2)).min(44.0));
    let value = |eighths: u32| bound * eighths / 8;
    let (least_slack, smallest) = (subject.least_slack(), subject.instance.smallest());
    let is_proved = |padding, slack| least_slack <= value(slack) && value(slack) <= value(padding) + smallest;
    let tick = |eighths: u32| match eighths {
        0 => "0",
        4 => "$K/2$",
        8 => "$K$",
        _ => "",
    };
    let mut grid = Scene::new(cell * f64::from(SIDE + 2), ROW * f64::from(SIDE + 1));
    for (row, slack) in (0..SIDE).rev().enumerate() {
        let (top, mut signs) = (row as f64 * ROW, String::new());
        let name = if row == 0 { "$h$" } else { tick(slack) };
        grid.label((cell - 4.0, top + ROW / 2.0), Anchor::End, name, Tone::Plain);
        for padding in 0..SIDE {
            let (sign, tone) = if is_proved(padding, slack) { ("P", Tone::Good) } else { ("·", Tone::Faint) };
            grid.tile((cell * f64::from(padding + 1), top), cell - 3.0, ROW - 3.0, sign, tone);
            signs += &format!("  {sign}");
        }
        grid.say_apart(&format!("{:>4}{signs}", name.replace('$', "")), "");
    }
    let names = (0..SIDE).map(tick).chain(["$W$"]).collect_vec();
    for (column, name) in (1..).zip(&names) {
        grid.label((cell * (f64::from(column) + 0.5), grid.height - ROW / 2.0), Anchor::Middle, name, Tone::Plain);
    }
    grid.say_apart(&format!("     {}", names.iter().map(|name| format!("{:^3}", name.replace('$', ""))).join("")), "");
    let (least, most) = (short(&least_slack), short(smallest));
    Scene::column([Scene::words(&format!("P is proved: $h$ is from {least} to $W + {most}$."), room.width), grid], 14.0)
}

/// K beside the numbers of X.
pub(super) fn sizes(subject: &Subject<'_>, room: Room) -> Scene {
    let (bound, reduction) = (subject.instance.bound(), subject.reduction);
    let row =
        |name: &str, size: &BigInt, tone| Gauge::new(format!("${name} = {}$", short(size)), &BigInt::ZERO, size, tone);
    let rows = [
        row("K", bound, Tone::Faint),
        row("h", reduction.slack(), Tone::Slack),
        row("max a", &(subject.instance.largest() + reduction.padding()), Tone::Item),
        row("H", &reduction.counterweight(), Tone::Weight),
    ];
    let guides = [(BigInt::ZERO, "0".into()), (bound.clone(), "$K$".into()), (bound * 5, "$5K$".into())];
    ruler(&rows, &guides, room.width, 30.0)
}
