//! The pictures of the proof by rounding to thirds, for the appendix and for the templates that teach that proof.

use itertools::Itertools;
use num_bigint::BigInt;

use super::Room;
use super::bins::spread;
use super::ruler::{Gauge, ruler};
use super::scene::{Anchor, Scene, Tone, share, short};
use super::sketch::Sketch;
use super::trees::{Study, cheapest_or_grouped, headed};
use crate::reduction::Anatomy;
use crate::teach::lesson::subject::Subject;
use crate::teach::lesson::subject::chains::{Chains, HONEST, ITEMS_FIRST, LARGEST_FIRST, Order};
use crate::teach::lesson::subject::rounding::{Condition, TABLED_CLASSES, class_waste, class_waste_at, potential};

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
        let bar = "█".repeat((share(size, bin) * 48.0).round() as usize);
        scene
            .say_apart(&format!("{bar:<25}{name}"), &format!("{name} fills {:.0}% of a bin", share(size, bin) * 100.0));
        scene.height += 36.0;
    }
    scene.tags.group = None;
    let third = HALF_A_BIN * 2.0 / 3.0;
    scene.stroke((third, 26.0), (third, scene.height + 4.0), Tone::Faint);
    scene.label((third, scene.height + 18.0), Anchor::Middle, "a third of a bin", Tone::Plain);
    scene.say_apart(&format!("{:>16} a third of a bin", "↑"), "");
    scene.height += 30.0;
    scene
}

/// The items as shares of their bin, before and after padding.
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

/// Sums of three items beside H, magnified.
pub(super) fn slack(subject: &Subject<'_>, room: Room) -> Scene {
    let (bin, big_h) = (subject.reduction.padded_bound(), subject.reduction.counterweight());
    let thrice = |item: &BigInt| (item + subject.reduction.padding()) * 3u32;
    let least = thrice(subject.instance.smallest());
    let most = thrice(subject.instance.largest());
    let start: BigInt = &least - ((&most).max(&big_h) - &least) / 3 - 1;
    let tone = if most < big_h { Tone::Item } else { Tone::Marked };
    let mut last = Gauge::new(format!("$H = L + h = {}$", short(&big_h)), &start, &bin, Tone::Weight);
    last.bars.push((bin.clone(), big_h.clone(), Tone::Slack));
    let rows = [
        Gauge::new(format!("The lightest: $3·min a = {}$", short(&least)), &start, &least, Tone::Item),
        Gauge::new(format!("A full bin: $L = {}$", short(&bin)), &start, &bin, Tone::Item),
        Gauge::new(format!("The heaviest: $3·max a = {}$", short(&most)), &start, &most, tone),
        last,
    ];
    ruler(&rows, &[(start.clone(), short(&start)), (bin, "$L$".into()), (big_h, "$H$".into())], room.width, 30.0)
}

/// A few nodes on a line that is marked in thirds of H.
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
        Gauge::new(label, &BigInt::ZERO, &(value * 3), tone)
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

/// The values of h that meet the three conditions of rounding to thirds.
pub(super) fn window(subject: &Subject<'_>, room: Room) -> Scene {
    let (m, slack, least) = (subject.m(), subject.reduction.slack(), subject.least_slack());
    // The greatest h that meets condition 3, which is 15m²h < L + h.
    let most: BigInt = (subject.reduction.padded_bound() - 1) / (BigInt::from(m).pow(2) * 15 - 1);
    let end: BigInt = (&least).max(&most).max(slack) * 6 / 5 + 1;
    let rows = [
        Gauge::new(format!("Conditions 1 and 2 hold from {} on.", short(&least)), &least, &end, Tone::Item),
        Gauge::new(format!("Condition 3 holds up to {}.", short(&most)), &BigInt::ZERO, &most, Tone::Weight),
    ];
    ruler(&rows, &[(slack.clone(), format!("here $h = {}$", short(slack)))], room.width, 24.0)
}

/// The sizes in bits of the instance of 3-PARTITION, and of the instance of ADDITION TREE that is built from it.
pub(super) fn bits(subject: &Subject<'_>, room: Room) -> Scene {
    let (instance, reduction, m) = (subject.instance, subject.reduction, subject.m() as u64);
    let before = instance.items().iter().map(BigInt::bits).sum::<u64>() + instance.bound().bits();
    let copies = m * (reduction.counterweight().bits() + reduction.slack().bits());
    let after = reduction.padded_items().map(|item| item.bits()).sum::<u64>() + copies + reduction.threshold().bits();
    let row =
        |name: &str, bits: u64, tone| Gauge::new(format!("{name}: {bits} bits"), &BigInt::ZERO, &bits.into(), tone);
    let rows = [
        row("The $b$ and $K$", before, Tone::Item),
        row("$X$ and the threshold", after, Tone::Weight),
        row("$K$ alone", instance.bound().bits(), Tone::Item),
        row("$H$ alone, the largest in $X$", reduction.counterweight().bits(), Tone::Weight),
    ];
    ruler(&rows, &[(BigInt::ZERO, "0".into())], room.width, 30.0)
}

/// One chain over the first group, under a heading that ends with its cost.
fn panel(
    subject: &Subject<'_>,
    (heading, order): (&str, &Order),
    room: Room,
    dress: &dyn Fn(&Anatomy<'_>, usize, &mut Sketch),
) -> Scene {
    let chain = Chains::new(subject.reduction, &subject.items_of(&subject.groups[..1]), order);
    let anatomy = &chain.anatomy();
    let sketch = Study::of(anatomy, subject.reduction).whole(&|node, sketch| dress(anatomy, node, sketch));
    headed(&format!("{heading} {}", short(chain.cost())), sketch, room)
}

/// One triple without class waste and with it, above the least that a tree with such waste can cost.
pub(super) fn waste(subject: &Subject<'_>, room: Room) -> Scene {
    let badge = |anatomy: &Anatomy<'_>, node, sketch: &mut Sketch| {
        let waste = class_waste_at(anatomy, node);
        sketch.badge = (waste > 0).then(|| format!("wastes {waste}"));
    };
    let panels =
        [HONEST, ITEMS_FIRST].map(|order| panel(subject, ("Cost", order), Room { height: 225.0, ..room }, &badge));
    let (m, slack, big_h) = (subject.m(), subject.reduction.slack(), subject.reduction.counterweight());
    let threshold = subject.reduction.threshold();
    let least: BigInt = (&big_h * (3 * m + 1) - slack * (5 * m - 2) * (3 * m)) / 3;
    let start: BigInt = (&threshold).min(&least) - &big_h;
    let tone = if least > threshold { Tone::Good } else { Tone::Marked };
    let is_proved = Condition::ItemsFallShort.holds(subject.reduction);
    let claim = if is_proved { "A tree with class waste costs at least" } else { "The unproved lower bound:" };
    let rows = [
        Gauge::new(format!("The threshold: {}", short(&threshold)), &start, &threshold, Tone::Gadget),
        Gauge::new(format!("{claim} {}", short(&least)), &start, &least, tone),
    ];
    let line = ruler(&rows, &[(start.clone(), short(&start)), (threshold, "threshold".into())], room.width, 12.0);
    Scene::column([Scene::panels(panels.into(), room.width), line], 30.0)
}

/// The two subtrees over three items and −H that have no class waste.
pub(super) fn kinds(subject: &Subject<'_>, room: Room) -> Scene {
    let with_class = |anatomy: &Anatomy<'_>, node: usize, sketch: &mut Sketch| {
        sketch.lines.push(format!("class {}", short(anatomy.nodes[node].class())));
    };
    let kinds = [("First kind: cost", &HONEST[..4]), ("Second kind: cost", &LARGEST_FIRST[..4])];
    Scene::panels(kinds.map(|kind| panel(subject, kind, room, &with_class)).into(), room.width)
}

/// The cheapest tree. Its dark nodes are those at which the proof by rounding to thirds fails or, if there are none,
/// the sums above the gadgets that are not 0.
pub(super) fn verdict(subject: &Subject<'_>, room: Room) -> Scene {
    cheapest_or_grouped(subject, subject.marked(), &|_, _| {}).scene(room)
}
