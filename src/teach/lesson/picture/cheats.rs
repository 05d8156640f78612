//! Pictures of the two cheats, which are orders that add a full bin too cheaply unless the constants prevent it. The
//! slack h cures the first, and the padding W the second.

use itertools::Itertools;
use num_bigint::BigInt;

use super::Room;
use super::bins::lifted;
use super::ruler::{Gauge, ruler};
use super::scene::{Scene, Tags, Tone, short};
use super::trees::{Study, headed};
use crate::teach::lesson::subject::Subject;
use crate::teach::lesson::subject::chains::{HONEST, LARGEST_FIRST, Order, SWAPPED};

/// The full bin added in this order, under a heading that ends with its cost. The node `dark` is where it cheats.
fn priced(subject: &Subject<'_>, heading: &str, order: &Order, dark: Option<usize>, room: Room) -> Scene {
    let chain = subject.bin_chain(order);
    let anatomy = &chain.anatomy();
    let sketch = Study::of(anatomy, subject.reduction).whole(&|node, sketch| {
        if Some(node) == dark {
            sketch.tone = Tone::Marked;
        }
    });
    headed(&format!("{heading} {}.", short(chain.cost())), sketch, room)
}

/// The node that a chain's first addition makes. Its five leaves come before it.
const FIRST_SUM: usize = 5;

/// H beside three of the largest item, above the honest order and the first cheat.
pub(super) fn cure(subject: &Subject<'_>, room: Room) -> Scene {
    let (bin, big_h) = (subject.reduction.padded_bound(), subject.reduction.counterweight());
    let largest = subject.instance.largest() + subject.reduction.padding();
    let items = Gauge {
        bars: (0..3).map(|copy| (&largest * copy, &largest * (copy + 1), Tone::Item)).collect(),
        ..Gauge::new(format!("Three of the largest item: {}", short(&largest * 3)), &bin, &bin, Tone::Item)
    };
    let mut weight = Gauge::new(format!("A bin and the slack: {}", short(&big_h)), &BigInt::ZERO, &bin, Tone::Weight);
    weight.bars.push((bin.clone(), big_h.clone(), Tone::Slack));
    let line = ruler(
        &[items, weight],
        &[(BigInt::ZERO, "0".into()), (bin, "$K$".into()), (big_h, "$H$".into())],
        room.width,
        10.0,
    );
    let low = Room { height: 260.0, ..room };
    let trees = vec![
        priced(subject, "As we meant:", HONEST, None, low),
        priced(subject, "The cheat:", LARGEST_FIRST, Some(FIRST_SUM), low),
    ];
    Scene::column([line, Scene::panels(trees, room.width)], 23.0)
}

/// The honest order and, once the reader has stepped on, the second cheat.
pub(super) fn swap(subject: &Subject<'_>, room: Room) -> Scene {
    let honest = priced(subject, "As we meant:", HONEST, None, room);
    let cheat = priced(subject, "With $h$ early:", SWAPPED, Some(FIRST_SUM + 2), room);
    Scene::panels(vec![honest, cheat.after(1)], room.width)
}

/// Some padded items beside h. The page's script changes each bar and its label, which share a group.
pub(super) fn lift(subject: &Subject<'_>, room: Room) -> Scene {
    let (padding, slack) = (subject.reduction.padding(), subject.reduction.slack());
    let row = |(group, item): (usize, &BigInt)| {
        let padded = item + padding;
        let tone = if padded < *slack { Tone::Marked } else { Tone::Item };
        let label = format!("$W + {} = {}$", short(item), short(&padded));
        Gauge { tags: Tags { group: Some(group), stage: 0 }, ..Gauge::new(label, &BigInt::ZERO, &padded, tone) }
    };
    let own = Gauge::new(format!("$h = {}$", short(slack)), &BigInt::ZERO, slack, Tone::Slack);
    let rows = [own].into_iter().chain(lifted(subject).into_iter().enumerate().map(row)).collect_vec();
    // The reader can drag W as far as h, and the longest bar must still fit.
    let reach = padding.max(slack) + subject.instance.largest();
    ruler(&rows, &[(slack.clone(), "$h$".into()), (reach, String::new())], room.width, 12.0)
}
