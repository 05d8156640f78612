//! The key: each student's answers, with the working that leads to them.

use itertools::{Itertools, izip};

use super::{Format, led_by, page, paragraph, sentences, step, typed, wording};
use crate::reduction::{Account, Addition};
use crate::render::document::{Block, Step, styled};
use crate::render::waste;
use crate::teach::homework::{Assignment, Question, Set, Solution};

const GADGETS: &str = "A tree at the threshold has a gadget $((x+y)−H)+z$ for each triple $x$, $y$, $z$ of padded \
                       items, and adds an $h$ to it. The sums are $x+y$, $x+y−H$, $−h$ and 0. As $x+y$ is below $H$, \
                       their magnitudes add up to $H+h$. Adding the zeros costs nothing, so the tree costs $m(H+h)$.";
const OTHER_ANSWERS: &str = "Where a question asks for a split or a tree, any other that does as well is right too.";

/// Every addition of a tree, with the figures that give its waste.
fn account_table(account: &Account) -> Block {
    let header = ["", "addition", "pays", "sum owes", "terms owed", "wastes"].map(styled).into();
    let row = |(addition, number): (&Addition, usize)| {
        let figures = [addition.sum.debt.clone(), addition.owed(), addition.waste()].map(|figure| figure.to_string());
        let cells =
            [number.to_string(), waste::written(addition), addition.paid().to_string()].into_iter().chain(figures);
        cells.map(|cell| styled(&format!("${}$", cell.replace('-', "−")))).collect()
    };
    Block::Table([header].into_iter().chain(account.additions.iter().zip(1..).map(row)).collect())
}

fn solved(number: usize, question: &Question, solution: &Solution, assignment: &Assignment) -> Vec<Block> {
    let Solution { answer, working, account } = solution;
    let (instance, lead) = (question.instance(), format!("Question {number}"));
    let mut blocks = match question {
        Question::Split(_) if answer == "no" => {
            vec![led_by(&format!("{lead}: no."), &wording::sizes(instance)), wording::items(instance)]
        }
        Question::Split(_) => {
            vec![led_by(&format!("{lead}: yes."), &wording::sizes(instance)), wording::items(instance), typed(answer)]
        }
        Question::Threshold(_) => vec![led_by(&format!("{lead}: {answer}."), "")],
        _ if assignment.set == Set::Basic => {
            let yes = assignment.questions.iter().take_while(|earlier| earlier.instance() != instance).count() + 1;
            vec![led_by(&format!("{lead}."), &format!("With the items of question {yes}:")), typed(answer)]
        }
        _ => {
            let given = question.reduction().map(wording::constants).unwrap_or_default();
            let opening = led_by(&format!("{lead}."), &format!("{given} {}", wording::task(question)));
            vec![opening, wording::items(instance), typed(answer)]
        }
    };
    blocks.extend(sentences(working));
    if let (Question::Wastes(..), Some(account)) = (question, account) {
        blocks.push(account_table(account));
    }
    blocks
}

fn student((assignment, sheet, solutions): (&Assignment, &String, &Vec<Solution>)) -> Step {
    let questions = izip!(1.., &assignment.questions, solutions);
    let blocks = questions.flat_map(|(number, question, solution)| solved(number, question, solution, assignment));
    step(format!("{} ({sheet})", assignment.student), blocks.collect())
}

/// The text of the key. For each student, `sheets` has the name of their sheet's file, and `solutions` has a solution
/// to each of their questions.
pub(in crate::teach::homework) fn write(
    class: &[Assignment],
    sheets: &[String],
    solutions: &[Vec<Solution>],
    format: Format,
) -> String {
    let method = step("For every sheet", vec![paragraph(GADGETS), paragraph(OTHER_ANSWERS)]);
    let steps = [method].into_iter().chain(izip!(class, sheets, solutions).map(student)).collect_vec();
    page("Key to the homework", "For", "the lecturer, not the students", steps).write(format)
}
