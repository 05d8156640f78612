//! The account of one full bin: what each addition pays, owes and wastes.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::Room;
use super::scene::{Anchor, LINE, Scene, Tone, flow, short, width_of};
use super::trees::{Study, short_thirds, waste_badges};
use crate::reduction::{Addition, Debts, Entry, Thirds};
use crate::render::text::aligned;
use crate::teach::lesson::subject::Subject;
use crate::teach::lesson::subject::chains::{HONEST, Order};

/// A node of the full bin's tree, with its colour and its name in the proof.
pub(super) struct NamedNode {
    pub(super) entry: Entry,
    pub(super) tone: Tone,
    pub(super) name: &'static str,
}

/// The leaves of the full bin in the honest order, and the sums that this order makes.
pub(super) fn honest_nodes(subject: &Subject<'_>) -> (Vec<NamedNode>, Vec<NamedNode>) {
    let additions = subject.bin_chain(HONEST).account().additions;
    let named = |(entry, (tone, name)): (&Entry, (Tone, &'static str))| NamedNode { entry: entry.clone(), tone, name };
    let leaves = [&additions[0].terms[0]].into_iter().chain(additions.iter().map(|addition| &addition.terms[1]));
    let roles = HONEST.iter().map(|leaf| match leaf {
        0..3 => (Tone::Item, "$a$"),
        3 => (Tone::Weight, "$−H$"),
        _ => (Tone::Slack, "$h$"),
    });
    let sums = additions.iter().map(|addition| &addition.sum);
    let kinds = ["pair", "rest", "gadget", "zero"].map(|name| (Tone::Gadget, name));
    (leaves.zip(roles).map(named).collect(), sums.zip(kinds).map(named).collect())
}

/// The worth of a value: its magnitude, which the addition that makes it pays, plus its debt.
pub(super) fn worth(debts: &Debts, value: &BigInt) -> Thirds {
    Thirds(value.abs() * 3 + debts.of(value).0)
}

/// A card that shows a node's value, with its debt underneath.
fn card(&NamedNode { ref entry, tone, .. }: &NamedNode) -> Scene {
    let lines = [short(&entry.value), short_thirds(&entry.debt)];
    let mut card = Scene::new(lines.iter().map(|line| width_of(line) + 8.0).fold(50.0, f64::max), 2.0 * LINE + 6.0);
    card.block((0.0, 0.0), card.width, LINE + 4.0, tone);
    card.label((card.width / 2.0, LINE / 2.0 + 2.0), Anchor::Middle, &lines[0], tone);
    card.label((card.width / 2.0, 1.5 * LINE + 6.0), Anchor::Middle, &lines[1], Tone::Plain);
    card
}

/// One row of the running account: a heading with what has been paid and is still owed, above a card for each number
/// that is still to be added.
fn hand(heading: &str, paid: &BigInt, numbers: &[NamedNode], room: Room) -> Scene {
    let owed: Thirds = numbers.iter().map(|node| &node.entry.debt).sum();
    let total = Thirds(paid * 3 + &owed.0);
    let heading =
        format!("{heading}: paid {}, owed {}, in all {}", short(paid), short_thirds(&owed), short_thirds(&total));
    let mut key = Scene::new(52.0, 2.0 * LINE + 6.0);
    key.label((0.0, 1.5 * LINE + 6.0), Anchor::Start, "owes", Tone::Plain);
    let cards = flow([key].into_iter().chain(numbers.iter().map(card)), room.width);

    let mut scene = Scene::new(cards.width.max(width_of(&heading)).min(room.width), 0.0);
    let top = scene.paragraph((0.0, 0.0), Anchor::Start, &heading, room.width) + 2.0;
    scene.height = top + cards.height;
    scene.place(cards, (0.0, top));
    scene.say(&heading);
    let mut debts = numbers
        .iter()
        .map(|NamedNode { entry, .. }| format!("{} owes {}", short(&entry.value), short_thirds(&entry.debt)));
    scene.say(&format!("    {}", debts.join(", ")));
    scene
}

/// The honest order as a running account, an addition at a time.
pub(super) fn running(subject: &Subject<'_>, room: Room) -> Scene {
    let (mut numbers, sums) = honest_nodes(subject);
    let mut paid = BigInt::ZERO;
    let mut rows = vec![hand("Leaves", &paid, &numbers, room)];
    for (stage, sum) in (1..).zip(sums) {
        let heading = sum.name[..1].to_uppercase() + &sum.name[1..];
        paid += sum.entry.value.abs();
        numbers.splice(..2, [sum]);
        rows.push(hand(&heading, &paid, &numbers, room).after(stage));
    }
    // The rows are flush left.
    let width = rows.iter().map(|row| row.width).fold(0.0, f64::max);
    Scene::column(rows.into_iter().map(|row| Scene { width, ..row }), 12.0)
}

/// A table whose first row is its headings. Where that is too wide, each other row is a sentence instead.
fn table(rows: &[Vec<String>], room: Room) -> Scene {
    const PITCH: f64 = LINE + 4.0;
    let sentence = |row: &Vec<String>| rows[0].iter().zip(row).map(|(name, cell)| format!("{name} {cell}")).join(", ");
    let mut table = Scene::new(0.0, rows.len() as f64 * PITCH);
    for column in 0..rows[0].len() {
        table.width += rows.iter().map(|row| width_of(&row[column])).fold(0.0, f64::max) + 18.0;
        for (line, row) in rows.iter().enumerate() {
            table.label((table.width, (line as f64 + 0.5) * PITCH), Anchor::End, &row[column], Tone::Plain);
        }
    }
    if table.width > room.width {
        return Scene::column(rows[1..].iter().map(|row| Scene::words(&sentence(row), room.width)), 8.0);
    }
    table.stroke((0.0, PITCH), (table.width, PITCH), Tone::Plain);
    table.say_apart(&aligned(rows, "", &[]), &rows[1..].iter().map(sentence).join(". "));
    table
}

/// Two terms, such as `38 − 75`, or only their sum if they are long.
fn terms_or_sum([left, right]: [&BigInt; 2]) -> String {
    let terms = format!("{} {} {}", short(left), if right.is_negative() { "−" } else { "+" }, short(right.abs()));
    if terms.chars().count() <= 13 { terms } else { short(left + right) }
}

/// What each addition pays, owes and wastes.
fn ledger(additions: &[Addition], room: Room) -> Scene {
    let row = |addition: &Addition| {
        let sum = terms_or_sum(addition.terms.each_ref().map(|term| &term.value));
        let figures = [&addition.sum.debt, &addition.owed(), &addition.waste()].map(short_thirds);
        [sum, short(addition.paid())].into_iter().chain(figures).collect_vec()
    };
    let headings = ["sum", "pays", "owes", "terms owed", "waste"].map(String::from).to_vec();
    table(&[headings].into_iter().chain(additions.iter().map(row)).collect_vec(), room)
}

/// A table of the waste of some additions of the full bin's nodes: first the five kinds that a tree without waste is
/// made of, and then some others.
pub(super) fn moves(subject: &Subject<'_>, room: Room) -> Scene {
    let debts = subject.bin_chain(HONEST).account().debts;
    let [first, second, third] = [0, 1, 2].map(|place| &subject.full_bin()[place] + subject.reduction.padding());
    let (weight, pair, zero) = (-&debts.counterweight, &first + &second, BigInt::ZERO);
    let (rest, gadget) = (&pair + &weight, -&debts.slack);
    let additions = [
        ("leaf + leaf", [&first, &second]),
        ("pair − H", [&pair, &weight]),
        ("rest + leaf", [&rest, &third]),
        ("gadget + h", [&gadget, &debts.slack]),
        ("zero + zero", [&zero, &zero]),
        ("leaf − H", [&first, &weight]),
        ("pair + leaf", [&pair, &third]),
        ("pair + rest", [&pair, &rest]),
        ("rest + rest", [&rest, &rest]),
        ("gadget + item", [&gadget, &third]),
        ("gadget + zero", [&gadget, &zero]),
        ("zero + leaf", [&zero, &third]),
    ];
    let row = |(name, [left, right]): (&str, [&BigInt; 2])| {
        let waste = Thirds(worth(&debts, &(left + right)).0 - debts.of(left).0 - debts.of(right).0);
        vec![name.into(), terms_or_sum([left, right]), short_thirds(&waste)]
    };
    let headings = ["move", "sum", "waste"].map(String::from).to_vec();
    table(&[headings].into_iter().chain(additions.map(row)).collect_vec(), room)
}

/// The full bin added in this order, above its ledger.
pub(super) fn worked(subject: &Subject<'_>, order: &Order, room: Room) -> Scene {
    let chain = subject.bin_chain(order);
    let anatomy = &chain.anatomy();
    let badges = waste_badges(anatomy);
    let sketch = Study::of(anatomy, subject.reduction).whole(&|node, sketch| sketch.badge = badges.get(&node).cloned());
    let ledger = ledger(&chain.account().additions, room);
    Scene::column([sketch.scene(Room { height: room.height - ledger.height - 26.0, ..room }), ledger], 26.0)
}
