//! What a sheet says: the definitions of each set, and each question with its numbers.
//!
//! The last two questions of the basic set are about the yes instance, and must not show which that is.

use itertools::Itertools;
use num_bigint::BigInt;

use super::{paragraph, step, typed};
use crate::kernel::Reduction;
use crate::kernel::partition::Instance;
use crate::kernel::tree::Tree;
use crate::render::document::{Block, Figure, Line, Step, styled};
use crate::render::waste;
use crate::teach::homework::written::in_values;
use crate::teach::homework::{Assignment, Form, Question, Set};
use crate::teach::lesson::tree_picture;

const THREE_PARTITION: &str = "An instance of 3-PARTITION has $3m$ items and a bound $K$. It is a yes if the items \
                               split into $m$ triples that each sum to $K$.";
const COST: &str = "An addition tree adds them all, two numbers at a time. Its cost is the sum of the magnitudes of \
                    the results: $(1+2)+(−7)$ costs $3 + 4 = 7$.";

/// What a student must know before the first question.
pub(super) fn definitions(set: Set) -> Vec<Block> {
    match set {
        Set::Basic => {
            vec![paragraph(&format!("{THREE_PARTITION} One of your two instances is a yes, and the other is a no."))]
        }
        Set::Proof => vec![
            paragraph(THREE_PARTITION),
            paragraph(&format!(
                "The reduction adds the padding $W$ to each item $b$, which gives the padded item $a = b + W$. It also \
                 takes a slack $h$, and the counterweight $H = 3W + K + h$. The numbers $X$ are the padded items, $m$ \
                 copies of $−H$ and $m$ copies of $h$. {COST}"
            )),
            paragraph(
                "If $0 < h ≤ a < H/3$ for every padded item, no tree costs less than the threshold $m(H+h)$, and some \
                 tree costs just that exactly if the instance is a yes. Each question has an instance of its own, and \
                 all but the last take $W = h = K$.",
            ),
        ],
    }
}

/// Numbers under the names `letter`1, `letter`2 and so on.
fn named(letter: char, numbers: impl Iterator<Item = BigInt>) -> Block {
    Block::Named(numbers.zip(1..).map(|(number, place)| (format!("{letter}{place}"), number.to_string())).collect())
}

pub(super) fn sizes(instance: &Instance) -> String {
    format!("Here $m = {}$ and $K = {}$.", instance.m(), instance.bound())
}

pub(super) fn items(instance: &Instance) -> Block {
    named('b', instance.items().iter().cloned())
}

pub(super) fn constants(reduction: &Reduction) -> String {
    format!(
        "{} With $W = {}$ and $h = {}$ we have $H = {}$, and the threshold is {}.",
        sizes(reduction.instance()),
        reduction.padding(),
        reduction.slack(),
        reduction.counterweight(),
        reduction.threshold()
    )
}

/// All the numbers of a question of the proof set, after `opening`.
fn numbers(opening: &str, reduction: &Reduction) -> Vec<Block> {
    let constants = paragraph(&format!("{opening} {}", constants(reduction)));
    vec![constants, items(reduction.instance()), named('a', reduction.padded_items())]
}

fn papers_constants() -> Vec<Block> {
    let formulas = [
        "$W = 100(5m)²K$ and $L = 3W + K$;",
        "$ε = 1/(400(5m)²)$, $h = ⌊4εL⌋$ and $H = L + h$;",
        "$a1 = b1 + W$, $a2 = b2 + W$, and so on.",
    ];
    vec![
        paragraph("Take whichever of the two is the yes. Kao and Wang's reduction sets"),
        Block::bullets(formulas.map(styled)),
    ]
}

fn debts() -> [Block; 3] {
    let rows = [
        ["the value $x$", "its debt"],
        ["above $H/3$", "$2h − x$"],
        ["above $−2H/3$, up to $H/3$", "$x$, but at least $−h$ and at most $h$"],
        ["up to $−2H/3$, but not $−H$", "$H/3 − 2h$"],
        ["$−H$", "$H − 3h$"],
    ];
    [
        paragraph("Every value has a debt, which its later additions must still pay:"),
        Block::Table(rows.map(|row| row.map(styled).into()).into()),
        paragraph(
            "Adding $u$ and $v$ wastes $|u + v| + debt(u + v) − debt(u) − debt(v)$. A tree makes these additions:",
        ),
    ]
}

fn figure(reduction: &Reduction, tree: &Tree, caption: &str, badge: impl Fn(usize) -> Option<String>) -> Figure {
    let picture = tree_picture(&reduction.leaves(), tree, badge);
    Figure { name: "given".into(), picture, caption: styled(caption), prompt: Line::new() }
}

/// The tree of a question on waste, as a numbered list of additions and as a picture with the same numbers.
fn numbered_additions(reduction: &Reduction, tree: &Tree) -> (Block, Figure) {
    let additions = reduction.account_of(tree).additions;
    let item = |addition| vec![paragraph(&format!("${}$", waste::written(addition).replace('-', "−")))];
    let number = |node| additions.iter().position(|addition| addition.node == node).map(|at| format!("#{}", at + 1));
    let figure = figure(reduction, tree, "The tree, with the number of each addition.", number);
    (Block::List { start: Some(1), items: additions.iter().map(item).collect() }, figure)
}

/// What the question asks for, in a sentence or two.
pub(super) fn task(question: &Question) -> String {
    match question {
        Question::Split(instance) => {
            format!("Give the {} triples, or answer `no` if there is no such split.", instance.m())
        }
        Question::Threshold(_) => "What is the threshold $m(H+h)$?".into(),
        Question::TreeOfYes(_) => "Give an addition tree over $X$ that costs $m(H+h)$.".into(),
        Question::PartitionInTree(..) => {
            "Read the partition off the tree: for each $−H$, give the three items $b$ whose padded values meet it."
                .into()
        }
        Question::Wastes(..) => "Which of the additions waste, and how much does each of them waste?".into(),
        Question::CheapestTree(..) => {
            let least = question.target().unwrap_or_default();
            format!("Give a cheapest tree over $X$. It costs {least}.")
        }
        Question::CheatingTree(..) => {
            "Make the no look like a yes: give a tree over $X$ that costs at most the threshold.".into()
        }
    }
}

/// The question of this number, with all that it gives the student.
pub(super) fn question(number: usize, question: &Question, set: Set) -> Step {
    let mut given = None;
    let mut blocks = match question {
        Question::Split(instance) => vec![paragraph(&sizes(instance)), items(instance)],
        Question::Threshold(_) => papers_constants(),
        Question::TreeOfYes(reduction) if set == Set::Basic => {
            let m = reduction.instance().m();
            let x = format!("$X$ holds $a1$ to $a{}$, {m} copies of $−H$ and {m} copies of $h$", 3 * m);
            vec![paragraph(&format!("For the same instance, {x}. {COST}"))]
        }
        Question::TreeOfYes(reduction) => numbers("This instance is a yes.", reduction),
        Question::PartitionInTree(reduction, tree) => {
            given = Some(figure(reduction, tree, "The tree, with the result of each addition.", |_| None));
            let opening = paragraph(&format!("This instance is a yes. {}", constants(reduction)));
            let shown = [paragraph("This tree over its $X$ costs the threshold:"), typed(&in_values(reduction, tree))];
            [opening, items(reduction.instance())].into_iter().chain(shown).collect()
        }
        Question::Wastes(reduction, tree) => {
            let (additions, figure) = numbered_additions(reduction, tree);
            given = Some(figure);
            [paragraph(&constants(reduction))].into_iter().chain(debts()).chain([additions]).collect()
        }
        Question::CheapestTree(reduction, _) => {
            numbers("This instance is a no, so every tree costs more than the threshold.", reduction)
        }
        Question::CheatingTree(reduction, _) => {
            numbers("This instance is a no too, but its padding is too small: $h$ exceeds a padded item.", reduction)
        }
    };
    blocks.push(paragraph(&task(question)));
    Step { figure: given, ..step(format!("Question {number}"), blocks) }
}

/// How an answer of this form is written.
pub(super) fn how_to_write(form: Form) -> &'static str {
    match form {
        Form::Split | Form::Triples => "Triples by their values, with a semicolon between them: `4 5 6; 4 4 7`.",
        Form::Number => "The threshold as one whole number.",
        Form::Tree => {
            "A tree as a sum in parentheses, by names or by values: `((a1+h)+(a2-H))` shows the form. Terms without \
             parentheses are added from left to right."
        }
        Form::Wastes => "The number of each addition that wastes, a colon and its waste: `1: 500; 2: 700`.",
    }
}

/// The ways to write all of an assignment's answers.
pub(super) fn forms(assignment: &Assignment) -> Block {
    Block::bullets(assignment.questions.iter().map(|question| how_to_write(question.form())).unique().map(styled))
}
