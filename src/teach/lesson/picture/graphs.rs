//! The debt and the worth of every value, as graphs.

use itertools::Itertools;
use num_bigint::BigInt;

use super::Room;
use super::accounts::{NamedNode, honest_nodes, worth};
use super::scene::{Anchor, LINE, Scene, Tone, flow, share, short, width_of};
use super::trees::short_thirds;
use crate::reduction::{Debts, Thirds, Zone};
use crate::teach::lesson::subject::Subject;

/// A value and its debt or worth, both as multiples of H.
type Point = (f64, f64);

/// The curves are computed as if H had this value. The ends of the zones are then whole numbers, and a step of 1 is too
/// small to see.
const FINE_H: i64 = 300_000;
/// Each zone but the single point −H, with its name and the least and greatest value that is drawn when H is `FINE_H`.
const ZONES: [(Zone, &str, i64, i64); 3] = [
    (Zone::Deep, "deep", -FINE_H * 23 / 20, -FINE_H * 2 / 3),
    (Zone::Middle, "middle", -FINE_H * 2 / 3 + 1, FINE_H / 3),
    (Zone::High, "high", FINE_H / 3 + 1, FINE_H * 3 / 4),
];

fn debts_of(subject: &Subject<'_>) -> Debts {
    Debts { counterweight: subject.reduction.counterweight(), slack: subject.reduction.slack().clone() }
}

fn point(debts: &Debts, value: &BigInt, height: &Thirds) -> Point {
    (share(value, &debts.counterweight), share(&height.0, &debts.counterweight) / 3.0)
}

/// One function of the value, drawn in a box with the zones behind it.
struct Graph {
    scene: Scene,
    /// The least and the greatest height that the box holds, as multiples of H.
    span: (f64, f64),
}

impl Graph {
    /// Draws the graph of `function` in a box of this size. The zones in `lit` are highlighted.
    fn new(debts: &Debts, function: fn(&Debts, &BigInt) -> Thirds, (width, height): (f64, f64), lit: &[Zone]) -> Self {
        let slack = i64::try_from(&debts.slack * FINE_H / &debts.counterweight).unwrap_or(FINE_H);
        let fine = Debts { counterweight: FINE_H.into(), slack: slack.into() };
        let at = |value: i64| point(&fine, &value.into(), &function(&fine, &value.into()));
        let curves = ZONES.map(|(_, _, from, to)| {
            [from, -slack, 0, slack, to]
                .into_iter()
                .filter(|&x| from <= x && x <= to && x != -FINE_H)
                .sorted()
                .map(at)
                .collect_vec()
        });
        let heights = curves.iter().flatten().map(|&(_, y)| y).chain([at(-FINE_H).1, 0.0]);
        let span = heights.fold((0.0, 0.0), |(least, most): (f64, f64), y| (least.min(y), most.max(y)));
        let mut graph = Graph { scene: Scene::new(width, height), span };

        for (zone, _, from, to) in ZONES {
            let (left, right) = (graph.x(at(from).0), graph.x(at(to).0));
            graph.scene.block(
                (left, 0.0),
                right - left,
                height,
                if lit.contains(&zone) { Tone::Good } else { Tone::Faint },
            );
        }
        if lit.contains(&Zone::Counterweight) {
            graph.scene.block((graph.x(-1.0) - 7.0, 0.0), 14.0, height, Tone::Good);
        }
        let axis = graph.place((0.0, 0.0)).1;
        graph.scene.stroke((0.0, axis), (width, axis), Tone::Plain);
        curves.iter().for_each(|curve| graph.line(curve, Tone::Gadget));
        graph.dot(at(-FINE_H), 7.0, Tone::Gadget);
        graph
    }

    fn x(&self, value: f64) -> f64 {
        let [least, most] = [ZONES[0].2, ZONES[2].3].map(|end| end as f64 / FINE_H as f64);
        (value - least) / (most - least) * self.scene.width
    }

    /// Where a point lies in the box. A point beyond the box lies at its edge.
    fn place(&self, (value, height): Point) -> (f64, f64) {
        let ((least, most), margin) = (self.span, self.scene.height / 9.0);
        let depth = ((most - height) / (most - least)).clamp(0.0, 1.0);
        (self.x(value).clamp(0.0, self.scene.width), margin + depth * (self.scene.height - 2.0 * margin))
    }

    fn line(&mut self, points: &[Point], tone: Tone) {
        let points = points.iter().map(|&point| self.place(point)).collect_vec();
        self.scene.polyline(&points, tone);
    }

    fn dot(&mut self, point: Point, size: f64, tone: Tone) {
        let (x, y) = self.place(point);
        self.scene.block((x - size / 2.0, y - size / 2.0), size, size, tone);
    }

    /// The box, with the zones' names above it and their ends below it.
    fn labelled(self) -> Scene {
        let mut scene = Scene::new(self.scene.width, self.scene.height + 2.0 * LINE + 6.0);
        for (_, name, from, to) in ZONES {
            scene.label(
                (self.x((from + to) as f64 / 2.0 / FINE_H as f64), LINE / 2.0),
                Anchor::Middle,
                name,
                Tone::Plain,
            );
        }
        for (value, name) in [(-1.0, "$−H$"), (-2.0 / 3.0, "$−2H/3$"), (0.0, "0"), (1.0 / 3.0, "$H/3$")] {
            let foot = (self.x(value), LINE + self.scene.height);
            scene.stroke(foot, (foot.0, foot.1 + 5.0), Tone::Plain);
            scene.label((foot.0, foot.1 + 6.0 + LINE / 2.0), Anchor::Middle, name, Tone::Plain);
        }
        scene.place(self.scene, (0.0, LINE));
        scene
    }
}

/// For the formats that cannot draw a graph: the function at each bend, and on each side of each jump.
fn say_values(scene: &mut Scene, debts: &Debts, verb: &str, function: fn(&Debts, &BigInt) -> Thirds) {
    let (big_h, slack) = (&debts.counterweight, &debts.slack);
    let (deep, middle): (BigInt, BigInt) = (-((big_h * 2u32 + 2u32) / 3u32), big_h / 3);
    let values =
        [-big_h, 1 - big_h, deep.clone(), deep + 1, -slack, BigInt::ZERO, slack.clone(), middle.clone(), middle + 1];
    for value in values.into_iter().chain([big_h * 2 / 3]).sorted().dedup() {
        let zone = ZONES.iter().find(|(zone, ..)| *zone == debts.zone(&value)).map_or("−H", |(_, name, ..)| name);
        scene.say(&format!("{zone:<7}{:>9} {verb} {}", short(&value), short_thirds(&function(debts, &value))));
    }
}

/// A node's name, value and debt, in a faint block that the reader can point at.
fn card(group: usize, node: &NamedNode) -> Scene {
    let [value, debt] = [short(&node.entry.value), format!("owes {}", short_thirds(&node.entry.debt))];
    let width = [node.name, &value, &debt].map(width_of).into_iter().fold(0.0, f64::max) + 8.0;
    let mut card = Scene::new(width, 3.0 * LINE + 12.0);
    card.tags.group = Some(group);
    card.block((0.0, 0.0), width, card.height, Tone::Faint);
    card.label((width / 2.0, LINE / 2.0 + 3.0), Anchor::Middle, node.name, Tone::Plain);
    card.tile((3.0, LINE + 4.0), width - 6.0, LINE + 2.0, &value, node.tone);
    card.label((width / 2.0, 2.5 * LINE + 8.0), Anchor::Middle, &debt, Tone::Plain);
    card.say(&format!("{}: {value} {debt}", node.name));
    card
}

/// The graph of debts, with the full bin's leaves, pair, rest and gadget on it.
/// A node's card and its dot share a group.
pub(super) fn debts(subject: &Subject<'_>, room: Room) -> Scene {
    let (debts, (leaves, sums)) = (debts_of(subject), honest_nodes(subject));
    let nodes = leaves.into_iter().unique_by(|leaf| leaf.name).chain(sums.into_iter().take(3)).collect_vec();
    let cards = flow(nodes.iter().enumerate().map(|(group, node)| card(group, node)), room.width);

    let height = if room.is_phone() { 220.0 } else { room.height - cards.height - 2.0 * LINE - 30.0 };
    let mut graph = Graph::new(&debts, Debts::of, (room.width, height), &[]);
    let mut names_at: Vec<(f64, f64)> = Vec::new();
    for (group, NamedNode { entry, tone, name }) in nodes.iter().enumerate() {
        let spot = point(&debts, &entry.value, &entry.debt);
        graph.scene.tags.group = Some(group);
        graph.dot(spot, 14.0, *tone);
        // A name stands above its dot and clear of the curve, unless another name is there already.
        let (x, y) = graph.place(spot);
        if names_at.iter().all(|other| (other.0 - x).abs() > width_of(name) + 6.0 || (other.1 - y).abs() > LINE) {
            names_at.push((x, y));
            let side = if debts.zone(&entry.value) == Zone::High { 1.0 } else { -1.0 };
            graph.scene.label((x + side * (width_of(name) / 2.0 - 6.0), y - 18.0), Anchor::Middle, name, Tone::Plain);
        }
    }
    let mut graph = graph.labelled();
    say_values(&mut graph, &debts, "owes", Debts::of);
    Scene::column([graph, cards], 23.0)
}

/// The graph of worth, above the two lower bounds on it that the lesson calls floor A and floor B.
pub(super) fn worths(subject: &Subject<'_>, room: Room) -> Scene {
    let debts = debts_of(subject);
    let mut graph = Graph::new(&debts, worth, (room.width, if room.is_phone() { 260.0 } else { 400.0 }), &[]);
    let slack = share(&debts.slack, &debts.counterweight);
    graph.line(
        &[(-1.15, 1.15 - slack), (-slack, 0.0), (0.0, 0.0), (slack, 2.0 * slack), (0.75, 2.0 * slack)],
        Tone::Faint,
    );
    for (spot, name) in [((-0.92, 0.52), "floor B"), ((0.54, 1.5 * slack), "floor A")] {
        let at = graph.place(spot);
        graph.scene.label(at, Anchor::Middle, name, Tone::Plain);
    }
    let mut scene = graph.labelled();
    say_values(&mut scene, &debts, "is worth", worth);
    scene
}

/// The six cases of the proof that no waste is negative, one at a time. Each has the zones of its two terms highlighted
/// on a small graph of debts, and an example.
pub(super) fn cases(subject: &Subject<'_>, room: Room) -> Scene {
    use Zone::*;
    let debts = debts_of(subject);
    let items = subject.full_bin().into_iter().map(|item| item + subject.reduction.padding()).collect_vec();
    let (leaf, pair, weight) = (&items[2], &items[0] + &items[1], -&debts.counterweight);
    let deep = &items[0] + &weight;
    let cases: [(&[Zone], [&BigInt; 2]); 6] = [
        (&[Middle, High], [&pair, leaf]),
        (&[Counterweight, Middle], [&weight, leaf]),
        (&[Counterweight, High], [&weight, &pair]),
        (&[Deep, Middle], [&deep, leaf]),
        (&[Deep, High], [&deep, &pair]),
        (&[Deep, Counterweight], [&deep, &weight]),
    ];
    let panel = |(stage, (zones, terms)): (usize, (&[Zone], [&BigInt; 2]))| {
        const WIDTH: f64 = 330.0;
        let mut graph = Graph::new(&debts, Debts::of, (WIDTH, 84.0), zones);
        terms.iter().for_each(|term| graph.dot(point(&debts, term, &debts.of(term)), 12.0, Tone::Marked));
        let owed: Thirds = terms.map(|term| debts.of(term)).iter().sum();
        let lines = [
            format!("Case {}: {} and {}", stage + 1, short(terms[0]), short(terms[1])),
            format!("owed {}, worth {}", short_thirds(&owed), short_thirds(&worth(&debts, &(terms[0] + terms[1])))),
        ];
        let [above, below] = lines.map(|line| Scene::words(&line, WIDTH));
        Scene::column([above, graph.scene, below], 3.0).after(stage)
    };
    let panels = cases.into_iter().enumerate().map(panel).chunks(2);
    Scene::column(panels.into_iter().map(|row| Scene::panels(row.collect(), room.width)), 23.0)
}
