//! The pictures that hold no tree and no bin.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::Room;
use super::ruler::{Row, ruler};
use super::scene::{Anchor, LINE, Scene, Tone, share, short, width_of};
use crate::teach::lesson::subject::Subject;
use crate::teach::lesson::subject::rounding::{TABLED_CLASSES, class_waste, potential};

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

pub(super) fn plan(subject: &Subject<'_>, room: Room) -> Scene {
    let (width, m) = (room.width.min(620.0), subject.m());
    let items = beginning(subject.instance.items().iter().map(short), width - 40.0);
    let question = format!("Do they split into triples of sum $K = {}$?", short(subject.instance.bound()));
    let source = card(&["3-PARTITION".into(), items, question], width, Tone::Item);
    let numbers = format!("{} integers $X$, of both signs", 5 * m);
    let question = "Does some tree cost at most the threshold?".into();
    let target = card(&["ADDITION TREE".into(), numbers, question], width, Tone::Weight);

    let mut arrows = Scene::new(width, 170.0);
    let debts = [
        ("⇒", "a partition gives a tree", true),
        ("⇐", "a tree gives a partition", false),
        ("build", "in polynomial time", true),
    ];
    for (column, (sign, debt, down)) in debts.into_iter().enumerate() {
        let x = width * (column as f64 + 0.5) / 3.0;
        let (from, to) = if down { (0.0, 170.0) } else { (170.0, 0.0) };
        arrows.arrow((x, from), (x, to), Tone::Plain);
        let words = Scene::column([sign, debt].map(|text| Scene::words(text, (width / 3.0 - 16.0).min(125.0))), 0.0);
        let corner = (x - words.width / 2.0, 85.0 - words.height / 2.0);
        arrows.block((corner.0 - 5.0, corner.1 - 6.0), words.width + 10.0, words.height + 12.0, Tone::Plain);
        arrows.place(Scene { text: String::new(), ..words }, corner);
        arrows.say(&format!("    {} {sign} {debt}", if down { "↓" } else { "↑" }));
    }
    Scene::column([source, arrows, target], 6.0)
}

pub(super) fn slack(subject: &Subject<'_>, room: Room) -> Scene {
    let (bin, big_h) = (subject.reduction.padded_bound(), subject.reduction.counterweight());
    let thrice = |item: &BigInt| (item + subject.reduction.padding()) * 3u32;
    let least = thrice(subject.instance.items().iter().min().unwrap_or(subject.instance.largest()));
    let most = thrice(subject.instance.largest());
    let start: BigInt = &least - ((&most).max(&big_h) - &least) / 3 - 1;
    let tone = if most < big_h { Tone::Item } else { Tone::Marked };
    let mut last = Row::new(format!("$H = L + h = {}$", short(&big_h)), &start, &bin, Tone::Weight);
    last.bars.push((bin.clone(), big_h.clone(), Tone::Slack));
    let rows = [
        Row::new(format!("The lightest: $3·min a = {}$", short(&least)), &start, &least, Tone::Item),
        Row::new(format!("A full bin: $L = {}$", short(&bin)), &start, &bin, Tone::Item),
        Row::new(format!("The heaviest: $3·max a = {}$", short(&most)), &start, &most, tone),
        last,
    ];
    ruler(&rows, &[(start.clone(), short(&start)), (bin, "$L$".into()), (big_h, "$H$".into())], room.width, 30.0)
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

pub(super) fn classes(subject: &Subject<'_>, room: Room) -> Scene {
    let (slack, big_h) = (subject.reduction.slack(), subject.reduction.counterweight());
    let [first, second, _] = subject.groups[0].map(|position| subject.padded(position));
    let nodes = [
        ("a", first.clone(), 1, Tone::Item),
        ("−H", -&big_h, -3, Tone::Weight),
        ("h", slack.clone(), 0, Tone::Slack),
        ("a + a′", &first + &second, 2, Tone::Gadget),
        ("a + a′ − H", first + second - &big_h, -1, Tone::Gadget),
    ];
    // The line is drawn at three times the values, so that thirds are whole.
    let row = |(name, value, class, tone): (&str, BigInt, i32, Tone)| {
        let drift = short(&value * 3 - &big_h * class);
        let label = format!("${name} = {}$ has class {}, drift {drift}", short(&value), short(class));
        Row::new(label, &BigInt::ZERO, &(value * 3), tone)
    };
    let guides = TABLED_CLASSES.map(|class| (&big_h * class, short(class))).collect_vec();
    ruler(&nodes.map(row), &guides, room.width, 26.0)
}

/// The potential of each class, and the waste of each merge.
pub(super) fn table(room: Room) -> Scene {
    let (cell, row) = ((room.width / 8.0).min(72.0), 38.0);
    let strip = |scene: &mut Scene, cells: Vec<(String, Tone)>| {
        for (column, (text, tone)) in cells.iter().enumerate() {
            scene.tile((column as f64 * cell, scene.height), cell - 4.0, row - 4.0, text, *tone);
        }
        scene.say(&cells.iter().map(|(text, _)| format!("{:>6}", text.replace('$', ""))).join(""));
        scene.height += row;
    };
    let head = |text: &str| (text.to_string(), Tone::Gadget);
    let classes = || TABLED_CLASSES.map(|class| head(&short(class)));

    let mut potentials = Scene::new(8.0 * cell, 0.0);
    strip(&mut potentials, [head("$N$")].into_iter().chain(classes()).chain([head("rest")]).collect());
    let values = TABLED_CLASSES.chain([3]).map(|class| (short(potential(class)), Tone::Plain));
    strip(&mut potentials, [head("$D$")].into_iter().chain(values).collect());

    let mut wastes = Scene::new(8.0 * cell, 0.0);
    strip(&mut wastes, [head("$+$")].into_iter().chain(classes()).collect());
    for x in TABLED_CLASSES {
        let entry = |y| (class_waste(x, y).to_string(), if class_waste(x, y) == 0 { Tone::Good } else { Tone::Plain });
        strip(&mut wastes, [head(&short(x))].into_iter().chain((*TABLED_CLASSES.start()..=x).map(entry)).collect());
    }
    let titled = |title, table| Scene::column([Scene::words(title, room.width), table], 8.0);
    Scene::column([titled("The potential of each class", potentials), titled("The waste of each merge", wastes)], 24.0)
}

/// Where conditions 2 and 3 leave room for h.
pub(super) fn window(subject: &Subject<'_>, room: Room) -> Scene {
    let (m, slack, least) = (subject.m(), subject.reduction.slack(), subject.least_slack());
    // 15m²h < L + h.
    let most: BigInt = (subject.reduction.padded_bound() - 1) / (BigInt::from(m).pow(2) * 15 - 1);
    let end: BigInt = (&least).max(&most).max(slack) * 6 / 5 + 1;
    let rows = [
        Row::new(format!("Conditions 1 and 2 hold from {} on.", short(&least)), &least, &end, Tone::Item),
        Row::new(format!("Condition 3 holds up to {}.", short(&most)), &BigInt::ZERO, &most, Tone::Weight),
    ];
    ruler(&rows, &[(slack.clone(), format!("here $h = {}$", short(slack)))], room.width, 24.0)
}

pub(super) fn bits(subject: &Subject<'_>, room: Room) -> Scene {
    let (instance, reduction, m) = (subject.instance, subject.reduction, subject.m() as u64);
    let before = instance.items().iter().map(BigInt::bits).sum::<u64>() + instance.bound().bits();
    let copies = m * (reduction.counterweight().bits() + reduction.slack().bits());
    let after = reduction.padded_items().map(|item| item.bits()).sum::<u64>() + copies + reduction.threshold().bits();
    let row = |name: &str, bits: u64, tone| Row::new(format!("{name}: {bits} bits"), &BigInt::ZERO, &bits.into(), tone);
    let rows = [
        row("The $b$ and $K$", before, Tone::Item),
        row("$X$ and the threshold", after, Tone::Weight),
        row("$K$ alone", instance.bound().bits(), Tone::Item),
        row("$H$ alone, the largest in $X$", reduction.counterweight().bits(), Tone::Weight),
    ];
    ruler(&rows, &[(BigInt::ZERO, "0".into())], room.width, 30.0)
}
