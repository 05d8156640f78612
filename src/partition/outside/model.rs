//! Reads a SAT solver's output, and checks the satisfying assignment in it.

use std::collections::HashSet;

use super::{OutsideError, statements};
use crate::kernel::partition::{Candidates, Cnf, Formula, Partition};
use crate::partition::choice::of_model;

#[derive(Clone, Copy)]
enum Status {
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

/// The first words of the lines in which solvers state a result. The first row that fits a line counts.
const STATUS_LINES: [(&[&str], Status); 12] = [
    // The SAT competitions' format, which CaDiCaL, Kissat, CryptoMiniSat and z3 follow
    (&["s", "SATISFIABLE"], Status::Satisfiable),
    (&["s", "UNSATISFIABLE"], Status::Unsatisfiable),
    (&["s"], Status::Unknown),
    // MiniSat's file of results
    (&["SAT"], Status::Satisfiable),
    (&["UNSAT"], Status::Unsatisfiable),
    (&["INDET"], Status::Unknown),
    // MiniSat's standard output
    (&["SATISFIABLE"], Status::Satisfiable),
    (&["UNSATISFIABLE"], Status::Unsatisfiable),
    (&["INDETERMINATE"], Status::Unknown),
    // The words of SMT-LIB, which z3 may use for DIMACS too
    (&["sat"], Status::Satisfiable),
    (&["unsat"], Status::Unsatisfiable),
    (&["unknown"], Status::Unknown),
];

struct Model {
    literals: Vec<i32>,
    /// Whether a 0 ended it. z3 writes none.
    is_closed: bool,
}

/// The models in the output, of which there is at least one. A solver that lists all models ends by saying that it
/// found no more, so a status counts only before the first model.
fn models(text: &str) -> Result<Vec<Model>, OutsideError> {
    let (mut models, mut open) = (Vec::new(), Vec::new());
    let mut end_model =
        |open: &mut Vec<i32>, is_closed| models.push(Model { literals: std::mem::take(open), is_closed });
    let mut has_model = false;
    // Where `v` marks the model, a line that begins with some other word is the solver's banner or statistics.
    let has_v_lines = statements(text).any(|(_, words)| words[0] == "v");
    let is_remark = |first: &str| has_v_lines && first != "v" && first.parse::<i64>().is_err();
    for (line, words) in statements(text) {
        let unreadable = |cause| OutsideError::unreadable(&format!("line {line}"), cause);
        match STATUS_LINES.iter().find(|(start, _)| words.starts_with(start)).map(|(_, status)| status) {
            Some(Status::Unsatisfiable) if !has_model => return Err(OutsideError::Unsatisfiable { line }),
            Some(Status::Unknown) if !has_model => return Err(unreadable("the solver gave no answer")),
            Some(_) if open.is_empty() => {}
            Some(_) => end_model(&mut open, false),
            None if is_remark(words[0]) => {}
            None => {
                for word in words.strip_prefix(&["v"]).unwrap_or(&words) {
                    has_model = true;
                    match word.parse().map_err(|_| unreadable("expected a line such as `v 1 -2 0`"))? {
                        0 => end_model(&mut open, true),
                        literal => open.push(literal),
                    }
                }
            }
        }
    }
    if !open.is_empty() {
        end_model(&mut open, false);
    }
    let no_model = OutsideError::Unreadable("there are no `v` lines, so the solver printed no model".into());
    if has_model { Ok(models) } else { Err(no_model) }
}

fn wrong(cause: String) -> OutsideError {
    OutsideError::Wrong(format!("this is no model of the instance's formula: {cause}"))
}

impl Model {
    /// Checks the model. A variable that it leaves out is false.
    fn check(&self, cnf: &Cnf) -> Result<(), OutsideError> {
        let variables = cnf.variables();
        if let Some(literal) = self.literals.iter().find(|literal| literal.unsigned_abs() as usize > variables) {
            return Err(wrong(format!("it has the literal {literal}, and the formula has {variables} variables")));
        }
        let listed: HashSet<i32> = self.literals.iter().copied().collect();
        if let Some(literal) = self.literals.iter().find(|&literal| listed.contains(&-literal)) {
            return Err(wrong(format!("variable {} is both true and false", literal.abs())));
        }
        let holds = |&literal: &i32| listed.contains(&literal.abs()) == (literal > 0);
        match cnf.clauses().position(|clause| !clause.iter().any(holds)) {
            None => Ok(()),
            Some(_) if !self.is_closed && listed.len() < variables => Err(OutsideError::Unreadable(format!(
                "the model is cut short: it stops after {} of {variables} variables without ending in 0",
                listed.len()
            ))),
            Some(index) => Err(wrong(format!("clause {} is false", index + 1))),
        }
    }
}

/// The partition that the first model stands for. Every model in the output must be right.
pub(super) fn read(text: &str, candidates: &Candidates<'_>, formula: &Formula) -> Result<Partition, OutsideError> {
    let models = models(text)?;
    models.iter().try_for_each(|model| model.check(formula.cnf()))?;
    let true_variables: HashSet<usize> =
        models[0].literals.iter().filter_map(|&literal| literal.try_into().ok()).collect();
    let in_order = (1..=formula.cnf().variables()).filter(|variable| true_variables.contains(variable));
    of_model(candidates, formula, in_order).map_err(|defect| wrong(defect.to_string()))
}
