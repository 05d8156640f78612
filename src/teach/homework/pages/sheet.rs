//! One student's sheet. In HTML it can be answered, and gives a hand-in line.

use serde::Serialize;

use super::{Format, STYLE, page, paragraph, step, wording};
use crate::render::document::{Assets, Block, Step, bundle, styled};
use crate::teach::homework::{Assignment, Form, Question, Set};
use crate::teach::lesson::page::{BUILDER_MODULES, BUILDER_STYLE};

/// The JavaScript modules of a sheet. Each comes after those that it imports, and all come after the tree builder's.
const MODULES: [&str; 4] = [
    include_str!("browser/forms.js"),
    include_str!("browser/line.js"),
    include_str!("browser/storage.js"),
    include_str!("browser/sheet.js"),
];

/// All the data that the sheet's script gets. It is only what the sheet shows, so the page's source gives no answer
/// away.
#[derive(Serialize)]
struct ScriptData {
    id: String,
    questions: Vec<Asked>,
}

/// One question, as `Asked` in `browser/forms.js` describes it.
#[derive(Serialize)]
struct Asked {
    form: &'static str,
    m: usize,
    numbers: Option<Vec<String>>,
}

fn asked(question: &Question, set: Set) -> Asked {
    let items = || Some(question.instance().items().to_vec());
    // The basic set's X would tell the yes from the no, and give away the threshold.
    let x = || question.reduction().filter(|_| set == Set::Proof).map(|reduction| reduction.leaves());
    let (form, numbers) = match question.form() {
        Form::Split => ("split", items()),
        Form::Triples => ("triples", items()),
        Form::Number => ("number", None),
        Form::Tree => ("tree", x()),
        Form::Wastes => ("wastes", None),
    };
    let numbers = numbers.map(|numbers| numbers.iter().map(ToString::to_string).collect());
    Asked { form, m: question.instance().m(), numbers }
}

fn assets(assignment: &Assignment) -> Assets {
    let questions = assignment.questions.iter().map(|question| asked(question, assignment.set)).collect();
    let data = ScriptData { id: assignment.sheet_id().to_string(), questions };
    Assets {
        style: format!("{BUILDER_STYLE}{STYLE}"),
        script: bundle(&[&BUILDER_MODULES[..], &MODULES].concat()),
        data: serde_json::to_string(&data).ok().map(|data| ("sheet", data)),
    }
}

fn answer_box(number: usize, question: &Question) -> Block {
    let label = styled(&format!("Your answer to question {number}. {}", wording::how_to_write(question.form())));
    Block::TextBox { id: format!("answer-{number}"), label }
}

fn handing_in() -> Step {
    let blocks = vec![
        paragraph(
            "This line holds all your answers, and says that they are for your sheet. Paste the whole of it where your \
             lecturer asks for it, or save it as a file and hand that in. The line changes with your answers.",
        ),
        Block::TextBox { id: "hand-in".into(), label: styled("Your hand-in line") },
    ];
    step("Handing in", blocks)
}

pub(in crate::teach::homework) fn write(assignment: &Assignment, format: Format) -> String {
    let mut opening = wording::definitions(assignment.set);
    let mut questions = Vec::new();
    for (question, number) in assignment.questions.iter().zip(1..) {
        let mut step = wording::question(number, question, assignment.set);
        step.blocks.push(answer_box(number, question));
        questions.push(step);
    }
    let closing = if format == Format::Html {
        // The script hides this warning.
        opening.push(Block::Warning(styled(
            "This page's script is not running, so it cannot keep your answers or make your hand-in line. Download the \
             file, and open it in a browser.",
        )));
        handing_in()
    } else {
        step("How to write your answers", vec![wording::forms(assignment)])
    };
    let steps = [step("Definitions", opening)].into_iter().chain(questions).chain([closing]).collect();
    let mut document = page("Homework: from 3-PARTITION to ADDITION TREE", "Student", &assignment.student, steps);
    document.assets = assets(assignment);
    document.write(format)
}
