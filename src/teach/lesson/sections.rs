//! The text of the lesson, filled in with one instance's numbers.

use std::fmt::Display;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::Block::{self, Checks, Formulas, Paragraph, Table};
use super::outline::Section;
use crate::kernel::partition::{Answer, Instance};
use crate::kernel::tree::Tree;
use crate::kernel::{Lemma, Reduction};
use crate::reduction::Anatomy;
use crate::render::drawing::Figure;
use crate::render::words::{self, abridged, counted};
use crate::tree::Builder;
use crate::verify::{Evidence, Verdict};

/// Larger trees are summarised and not drawn.
const DRAWN_M: usize = 6;
/// The most rows of a table, and the most characters of a list.
const ROWS: usize = 8;
const ROOM: usize = 240;

/// A number as the lesson prints it.
fn n(number: impl Display) -> String {
    abridged(number, 41).replace('-', "−")
}

fn row<const CELLS: usize>(cells: [&str; CELLS]) -> Vec<String> {
    cells.map(String::from).to_vec()
}

/// A table of at most [`ROWS`] rows, and a last one that counts the rest.
fn table<const CELLS: usize>(header: [&str; CELLS], rows: impl ExactSizeIterator<Item = [String; CELLS]>) -> Block {
    let more = rows.len().saturating_sub(ROWS);
    let rest = (more > 0)
        .then(|| (0..CELLS).map(|cell| if cell == 0 { format!("and {more} more") } else { String::new() }).collect());
    Table([row(header)].into_iter().chain(rows.take(ROWS).map(Vec::from)).chain(rest).collect())
}

pub(super) struct Author<'a> {
    verdict: &'a Verdict,
    reduction: &'a Reduction,
    instance: &'a Instance,
    m: usize,
    /// The partition or, without one, a fair try at it.
    groups: Vec<[usize; 3]>,
    /// An optimal tree where one is known, and otherwise the paper's tree for `groups`.
    tree: Tree,
}

impl<'a> Author<'a> {
    pub(super) fn new(verdict: &'a Verdict) -> Self {
        let (reduction, instance) = (verdict.reduction(), verdict.reduction().instance());
        let m = instance.m();
        let sorted = (0..3 * m).sorted_by_key(|&position| &instance.items()[position]).collect_vec();
        let attempt = || (0..m).map(|group| [sorted[group], sorted[m + group], sorted[3 * m - 1 - group]]).collect();
        let groups: Vec<[usize; 3]> = verdict.decision().triples().map_or_else(attempt, <[_]>::to_vec);
        let tree = verdict.tree().cloned().unwrap_or_else(|| reduction.tree_of(&groups));
        Author { verdict, reduction, instance, m, groups, tree }
    }

    pub(super) fn sections(&self) -> Vec<Section> {
        let anatomy = Anatomy::new(self.reduction.leaves(), &self.tree);
        let way_back = if self.verdict.decision().answer() == Answer::Yes {
            "Back to the triples"
        } else {
            "Where the excess appears"
        };
        let sections = [
            ("Rounding and the cost of a tree", self.rounding()),
            ("The instance", self.question()),
            ("Padding by W", self.padding()),
            ("The constants H and h", self.counterweights()),
            ("The multiset X", self.multiset()),
            ("One gadget", self.gadget()),
            (
                if self.verdict.tree().is_some() { "An optimal tree" } else { "One tree over X" },
                self.whole_tree(&anatomy),
            ),
            ("Why no tree does better", self.lemmas()),
            (way_back, self.way_back(&anatomy)),
            ("The verdict", self.conclusion()),
        ];
        sections.into_iter().map(|(title, blocks)| Section { title, blocks }).collect()
    }

    fn rounding(&self) -> Vec<Block> {
        let numbers = self.reduction.numbers();
        let mut builder = Builder::new(numbers.len());
        builder.sequential((0..numbers.len() as u32).filter(|&leaf| !numbers.get(leaf as usize).is_zero()));
        let costs = builder.finish().cost(&numbers).and_then(|in_order| Ok((in_order, self.tree.cost(&numbers)?)));
        let example = costs.map(|(in_order, shown)| {
            format!(
                "The {} numbers built in this lesson cost {} when added from left to right, and {} in the order shown \
                 later. ",
                numbers.len(),
                n(in_order),
                n(shown)
            )
        });
        vec![
            Paragraph(
                "A computer adds two numbers at a time and rounds each result, by at most a tiny fraction α of its \
                 size. An order of summation is a binary tree with the numbers at its leaves. To first order its \
                 error is at most α times its cost:"
                    .into(),
            ),
            Formulas(vec!["C(T) = the sum of |z| over the internal nodes z of T".into()]),
            Paragraph(
                "So a good order keeps the partial sums small, and cancellation is what makes them small.".into(),
            ),
            Table(vec![
                row(["order", "partial sums", "cost"]),
                row(["(100 + 1) − 99", "101, 2", "103"]),
                row(["(100 − 99) + 1", "1, 2", "3"]),
            ]),
            Paragraph(format!(
                "{}Write C* for the least cost of any tree. We show that whoever can compute C* can solve \
                 3-PARTITION, which is NP-complete.",
                example.unwrap_or_default()
            )),
        ]
    }

    fn question(&self) -> Vec<Block> {
        let (decision, bound) = (self.verdict.decision(), n(self.instance.bound()));
        let given = words::normalisation(self.instance)
            .map(|change| Paragraph(format!("The input was first adjusted: {change}.")));
        let reason = words::reason(self.instance, decision, ROOM);
        let units = if self.instance.is_as_given() { "" } else { " In the numbers of the input," };
        let answer = match decision.answer() {
            Answer::Yes => format!(
                "Here the answer is yes.{units} {} triples are {reason}.",
                if units.is_empty() { "The" } else { "the" }
            ),
            answer => format!("Here the answer is {answer}: {reason}."),
        };
        let blocks = [
            Paragraph(format!(
                "Can these {} items be split into m = {} that each sum to K = {bound}?",
                3 * self.m,
                counted(self.m, "triple")
            )),
            Formulas(vec![format!("b = {}", words::some(self.instance.items().iter().map(n), ", ", ROOM))]),
            Paragraph("Every item lies strictly between K/4 and K/2, so any items that sum to K are three.".into()),
        ];
        blocks.into_iter().chain(given).chain([Paragraph(answer)]).collect()
    }

    fn padding(&self) -> Vec<Block> {
        let (w, l) = (n(self.reduction.padding()), n(self.reduction.padded_bound()));
        let (least, most) = self.reduction.padded_items().minmax().into_option().unwrap_or_default();
        let formula = if self.reduction.is_altered() {
            format!("W = {w}   (the paper takes 100·(5m)²·K)")
        } else {
            format!("W = 100·(5m)²·K = {w}")
        };
        vec![
            Paragraph(
                "Add the same large number W to every item. Each triple gains 3W, so the same triples work as before."
                    .into(),
            ),
            Formulas(vec![formula, "a = b + W".into(), format!("L = 3W + K = {l}")]),
            Paragraph(format!(
                "Why: the items now run from {} to {}, and when W is large each is almost exactly L/3. The size of a \
                 partial sum then depends almost only on how many items it holds. That fixes the shape of a cheap \
                 tree, and leaves the last digits to decide which items go together. With too little padding, a tree \
                 of another shape can be cheaper: try --padding 2K.",
                n(least),
                n(most)
            )),
        ]
    }

    fn counterweights(&self) -> Vec<Block> {
        let (h, big_h) = (n(self.reduction.slack()), n(self.reduction.counterweight()));
        let largest: BigInt = self.reduction.padded_items().max().unwrap_or_default() * 3;
        let formula = if self.reduction.is_altered() {
            format!("h = {h}   (the paper takes about 3K)")
        } else {
            format!("h = ⌊L / (100·(5m)²)⌋ = {h}")
        };
        vec![
            Paragraph(
                "Each triple gets a negative number −H to cancel it. H is a little more than L, and a small number h \
                 makes up the difference."
                    .into(),
            ),
            Formulas(vec![formula, format!("H = L + h = {big_h}")]),
            Paragraph(format!(
                "Why not simply −L? Because H should outweigh any three items, right or wrong: here three of the \
                 largest make {}, against H = {big_h}. Then three items and one −H always sum to something negative, \
                 and their cost is linear in the items, with no absolute value to exploit. Yet h must stay tiny \
                 beside H, so that it cannot pay for a change of shape. Try --slack 1.",
                n(largest)
            )),
        ]
    }

    fn multiset(&self) -> Vec<Block> {
        let m = self.m.to_string();
        let items = words::some(self.reduction.padded_items().map(n).collect_vec().iter(), ", ", 60);
        vec![
            Paragraph(format!("The instance of ADDITION TREE has 5m = {} numbers, and they sum to 0.", 5 * self.m)),
            Table(vec![
                row(["numbers", "how many", "about", "values"]),
                row([&format!("a1 to a{}", 3 * self.m), &(3 * self.m).to_string(), "H/3", &items]),
                row(["−H", &m, "−H", &n(-self.reduction.counterweight())]),
                row(["h", &m, "0", &n(self.reduction.slack())]),
            ]),
            Paragraph("The question is whether some tree over X costs no more than this threshold:".into()),
            Formulas(vec![format!("m(H+h) = {}", n(self.reduction.threshold()))]),
        ]
    }

    fn gadget(&self) -> Vec<Block> {
        let group = self.groups[0];
        let [a, b, c] = group.map(|position| format!("a{}", position + 1));
        let [x, y, z] = group.map(|position| &self.instance.items()[position] + self.reduction.padding());
        let pair = x + y;
        let cancelled = &pair - self.reduction.counterweight();
        let root = &cancelled + z;
        let closed = &root + self.reduction.slack();
        let cost = pair.abs() + cancelled.abs() + root.abs();
        let outcome = match closed == BigInt::ZERO {
            true => {
                "These three sum to L, so the gadget is worth exactly −h, and adding an h gives 0 at no cost.".into()
            }
            false => format!(
                "These three miss L, so adding an h leaves {} and not 0. That node is paid for on top.",
                n(&closed)
            ),
        };
        vec![
            Paragraph(format!("A gadget adds two items, then −H, then a third item. Take {a}, {b} and {c}:")),
            Table(vec![
                row(["node", "about", "value"]),
                row([&format!("{a}+{b}"), "2H/3", &n(pair)]),
                row([&format!("{a}+{b}−H"), "−H/3", &n(cancelled)]),
                row([&format!("{a}+{b}−H+{c}"), "−h", &n(root)]),
                row([&format!("{a}+{b}−H+{c}+h"), "0", &n(closed)]),
            ]),
            Paragraph(format!(
                "The first two nodes cost H together, whatever the items. As long as the sum s of the three is below \
                 H, the third costs H − s, and the gadget 2H − s. This one costs {}. Over m gadgets the sums add up \
                 to mL, so however the items are grouped:",
                n(cost)
            )),
            Formulas(vec!["cost of all gadgets = 2mH − mL = m(H+h)".into()]),
            Paragraph(outcome),
        ]
    }

    fn whole_tree(&self, anatomy: &Anatomy<'_>) -> Vec<Block> {
        let cost: BigInt = anatomy.merges().map(|(node, _)| anatomy.nodes[node].value.abs()).sum();
        let origin = match (self.verdict.tree(), self.verdict.evidence()) {
            (Some(_), Some(Evidence::Exhaustive)) => {
                "A search over all trees, which knows nothing of triples or gadgets, found this one"
            }
            (Some(_), _) => {
                "The tree with one gadget and one h for each triple is optimal, by the argument of the next section"
            }
            (None, _) => "No optimal tree was computed. Here is one made of gadgets",
        };
        let mut blocks = vec![Paragraph(format!("{origin}. It costs {}.", n(&cost)))];
        if self.m <= DRAWN_M {
            let title = format!("Cost {}, against the threshold {}", n(cost), n(self.reduction.threshold()));
            blocks.push(Block::Figure(Figure::new(title, &self.reduction.numbers(), &self.tree)));
        } else {
            let sizes = anatomy.merges().map(|(node, _)| anatomy.size(node)).counts();
            blocks.push(Paragraph(format!("With {} leaves it is too large to draw. Its sums, by size:", 5 * self.m)));
            blocks.push(table(
                ["about", "how many"],
                sizes.into_iter().sorted().map(|(size, count)| [size, count.to_string()]),
            ));
        }
        blocks
    }

    fn lemmas(&self) -> Vec<Block> {
        let lead = match self.verdict.evidence() {
            Some(Evidence::Exhaustive) => {
                "Every node is near a multiple of H/3. The paper rules out one shape after another, until only gadgets \
                 remain. Here is each of its lemmas, checked on these numbers and on the optimal tree."
            }
            Some(Evidence::Structural) => {
                "Count each item as +1, each −H as −3 and each h as 0, so that a node with count N is near N·H/3. A \
                 finite table shows that the counts of any tree's sums add up, in magnitude, to at least 3m, and to \
                 exactly 3m only for a tree of gadgets. Any other tree pays about H/3 more, and under these conditions \
                 cannot win it back."
            }
            None => "The search reached a limit, so there is no optimal tree to check the paper's lemmas on.",
        };
        vec![Paragraph(lead.into()), Checks(self.verdict.checks.clone())]
    }

    fn way_back(&self, anatomy: &Anatomy<'_>) -> Vec<Block> {
        let Some(excess) = anatomy.excess() else {
            return vec![Paragraph(
                "This tree is not m gadgets that cost m(H+h) together, so the argument that reads triples from it \
                 does not apply. The constants were chosen to prevent exactly that."
                    .into(),
            )];
        };
        let gadget = |root: usize| {
            let leaves = anatomy.leaves_under(root);
            let items = leaves.iter().take(3).map(|&position| &self.instance.items()[position]);
            let sum: BigInt = items.clone().sum();
            [
                anatomy.symbol(root),
                format!("{} = {}", items.map(n).join(" + "), n(&sum)),
                n(sum - self.instance.bound()),
            ]
        };
        let gadgets =
            table(["gadget", "its items, less W", "beyond K"], anatomy.gadgets().collect_vec().into_iter().map(gadget));
        if excess.is_empty() {
            let lead = "The gadgets use up the whole threshold, so in a tree that meets it every node above them is \
                        0. Each gadget must then be worth −h, which means that its items sum to L. Take W off again, \
                        and the gadgets are the triples:";
            return vec![Paragraph(lead.into()), gadgets];
        }
        let total: BigInt = excess.iter().map(|&node| anatomy.nodes[node].value.abs()).sum();
        vec![
            Paragraph(
                "The gadgets use up the whole threshold. A gadget whose items miss K is not cancelled by an h:".into(),
            ),
            gadgets,
            Paragraph(format!(
                "So some nodes above the gadgets are not 0. Together they cost {}, which is all that this tree pays \
                 beyond m(H+h):",
                n(total)
            )),
            table(["node", "value"], excess.iter().map(|&node| [anatomy.symbol(node), n(&anatomy.nodes[node].value)])),
        ]
    }

    fn conclusion(&self) -> Vec<Block> {
        let evidence = self.verdict.evidence().map_or("none".into(), |evidence| evidence.to_string());
        let state = if self.verdict.lemma() == Lemma::Undecided {
            "is undecided".into()
        } else {
            self.verdict.lemma().to_string()
        };
        let constants = if self.reduction.is_altered() { "With these altered constants" } else { "On this instance" };
        vec![
            Paragraph("Lemma 2.10 says that C* ≥ m(H+h), with equality exactly when the answer is yes.".into()),
            Formulas(vec![format!("3-PARTITION: {}", self.verdict.decision().answer()), words::optimum(self.verdict)]),
            Paragraph(format!(
                "{constants} it {state}: {}. The evidence is {evidence}.",
                words::conclusion(self.verdict)
            )),
            Paragraph(
                "The paper proves the lemma, with its own constants, for every instance. Since X is built in \
                 polynomial time, finding the order of summation with the least worst-case error is NP-hard."
                    .into(),
            ),
        ]
    }
}
