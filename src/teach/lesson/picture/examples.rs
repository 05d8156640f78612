//! Small trees over fixed numbers, and over classes, which are values rounded to whole thirds of H.

use std::ops::Add;

use super::Room;
use super::scene::{Scene, Tone, short};
use super::sketch::Sketch;
use super::trees::headed;
use crate::teach::lesson::subject::Subject;
use crate::teach::lesson::subject::rounding::class_waste;

/// The numbers of the first step. In 32-bit floating point, the values next to the large ones are 8 away.
pub(crate) const FOUR_NUMBERS: [i128; 4] = [100_000_000, 3, -100_000_000, 4];

/// A tree that the code can write as a sum, such as `number(4) + number(5)`.
struct Sum {
    sketch: Sketch,
    value: i128,
    cost: i128,
    /// What 32-bit floating point makes of the sum.
    rounded: f32,
    /// Whether the numbers are classes, whose merges can waste.
    of_classes: bool,
}

fn number(value: i128) -> Sum {
    let sketch = Sketch::leaf(short(value), if value < 0 { Tone::Weight } else { Tone::Item });
    Sum { sketch, value, cost: 0, rounded: value as f32, of_classes: false }
}

fn class(value: i128) -> Sum {
    let mut leaf = Sum { of_classes: true, ..number(value) };
    leaf.sketch.tone = if value == 0 { Tone::Slack } else { leaf.sketch.tone };
    leaf
}

impl Add for Sum {
    type Output = Sum;

    fn add(self, other: Sum) -> Sum {
        let value = self.value + other.value;
        let mut sketch = Sketch::sum(short(value), Tone::Plain, [self.sketch, other.sketch]);
        if self.of_classes {
            let wasted = class_waste(self.value as i64, other.value as i64);
            sketch.badge = (wasted > 0).then(|| format!("wastes {wasted}"));
        }
        let (cost, rounded) = (self.cost + other.cost + value.abs(), self.rounded + other.rounded);
        Sum { sketch, value, cost, rounded, of_classes: self.of_classes }
    }
}

impl Sum {
    fn marked(mut self) -> Self {
        self.sketch.tone = Tone::Marked;
        self
    }

    fn under(self, heading: &str, room: Room) -> Scene {
        headed(heading, self.sketch, room)
    }
}

/// Two orders of the four numbers, of which one loses a number.
pub(super) fn order(room: Room) -> Scene {
    let panel = |sum: Sum| {
        let heading = format!("Cost {}, and the computer gets {}", sum.cost, sum.rounded);
        let heading = heading.split_inclusive(',').map(|line| Scene::words(line.trim(), room.width));
        Scene::column([Scene::column(heading, 0.0), sum.sketch.scene(Room { height: 160.0, ..room })], 8.0)
    };
    let [a, b, c, d] = FOUR_NUMBERS.map(number);
    let [e, f, g, h] = FOUR_NUMBERS.map(number);
    Scene::panels(vec![panel((a + b).marked() + c + d), panel((e + g) + (f + h))], room.width)
}

/// A cheapest tree over 4 4 4 4 4 6 −13 −13.
fn cheat() -> Sum {
    let n = number;
    ((n(6) + n(-13)).marked() + n(4) + n(4)) + (n(4) + n(4) + n(-13) + n(4))
}

/// A tree over a full bin and −K, with no padding or slack, and then a tree that shows the first cheat on a no.
pub(super) fn first_try(subject: &Subject<'_>, room: Room) -> Scene {
    let small_item = |position| u32::try_from(subject.item(position)).ok().filter(|&item| item < 100_000);
    let small = subject.full_group().map(|group| group.map(small_item));
    let (which, [a, b, c]) = match small {
        Some([Some(a), Some(b), Some(c)]) => ("A full", [a, b, c].map(i128::from)),
        _ => ("A made-up", [5, 4, 4]),
    };
    let (honest, cheat) = (number(a) + number(b) + number(-a - b - c) + number(c), cheat());
    let headings =
        [format!("{which} bin of {} costs {}.", a + b + c, honest.cost), format!("No: this one costs {}.", cheat.cost)];
    Scene::panels(vec![honest.under(&headings[0], room), cheat.under(&headings[1], room).after(1)], room.width)
}

/// Two trees over the classes of one triple, of which one has class waste.
pub(super) fn game(room: Room) -> Scene {
    let n = class;
    let sums = [n(1) + n(1) + n(-3) + n(1) + n(0), n(1) + n(1) + n(1) + n(0) + n(-3)];
    let panel = |sum: Sum| {
        let heading = format!("Class cost {}", sum.cost);
        sum.under(&heading, Room { height: 260.0, ..room })
    };
    Scene::panels(sums.map(panel).into(), room.width)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::numbers;
    use crate::{Limits, Method, build_tree};

    fn optimum(text: &str) -> String {
        let numbers = numbers(text);
        build_tree(&numbers, Method::Optimal, &Limits::default()).unwrap().tree.cost(&numbers).unwrap().to_string()
    }

    #[test]
    fn the_cheat_is_optimal_and_under_26() {
        assert_eq!((cheat().value, cheat().cost, optimum("4 4 4 4 4 6 -13 -13")), (0, 25, "25".into()));
    }

    #[test]
    fn the_second_cheat_gives_the_same_no_a_tree_of_cost_62() {
        let swapped = |first| number(first) + number(4) + number(-26) + number(13) + number(4);
        let tree = swapped(6) + swapped(4);
        assert_eq!((tree.value, tree.cost), (0, 62));
    }

    #[test]
    fn one_order_loses_a_number_and_the_reader_can_beat_both() {
        let text = order(super::super::WIDE).text;
        assert!(text.contains("Cost 100000013,\nand the computer gets 4\n"), "{text}");
        assert!(text.contains("Cost 14,\nand the computer gets 7\n"), "{text}");
        assert_eq!(optimum(&FOUR_NUMBERS.map(|number| number.to_string()).join(" ")), "10");
    }
}
