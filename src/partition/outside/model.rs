//! Reads a solver's satisfying assignment, as the SAT competitions or MiniSat write it.

use std::collections::HashSet;

use super::{OutsideError, statements, unreadable};
use crate::kernel::partition::{Candidates, Formula, Partition};
use crate::partition::choice::of_model;

fn true_literals(text: &str) -> Result<Vec<i32>, OutsideError> {
    let mut literals = Vec::new();
    for (line, words) in statements(text) {
        match &words[..] {
            ["s", "SATISFIABLE"] | ["SAT"] => {}
            ["s", "UNSATISFIABLE"] | ["UNSAT"] => {
                return Err(unreadable(line, "the solver found no model; --lrat takes its proof of that"));
            }
            ["s", ..] | ["INDET"] => return Err(unreadable(line, "the solver gave no answer")),
            ["v", numbers @ ..] | numbers => {
                for word in numbers {
                    literals.push(word.parse().map_err(|_| unreadable(line, "expected a line such as `v 1 -2 0`"))?);
                }
            }
        }
    }
    match literals.pop() {
        Some(0) if !literals.contains(&0) => Ok(literals),
        Some(_) => Err(OutsideError::Unreadable("the `v` lines must be one model, ending in 0".into())),
        None => Err(OutsideError::Unreadable("there are no `v` lines, so the solver printed no model".into())),
    }
}

pub(super) fn read(text: &str, candidates: &Candidates<'_>, formula: &Formula) -> Result<Partition, OutsideError> {
    let wrong =
        |cause: String| Err(OutsideError::Wrong(format!("this is no model of the instance's formula: {cause}")));
    let (listed, cnf) = (true_literals(text)?, formula.cnf());
    if let Some(literal) = listed.iter().find(|literal| literal.unsigned_abs() as usize > cnf.variables()) {
        return wrong(format!("it has the literal {literal}, and the formula has {} variables", cnf.variables()));
    }
    let true_ones: HashSet<i32> = listed.iter().copied().collect();
    if let Some(literal) = listed.iter().find(|&literal| true_ones.contains(&-literal)) {
        return wrong(format!("variable {} is both true and false", literal.abs()));
    }
    // A variable that is left out is false.
    let holds = |&literal: &i32| true_ones.contains(&literal.abs()) == (literal > 0);
    if let Some(index) = cnf.clauses().position(|clause| !clause.iter().any(holds)) {
        return wrong(format!("clause {} is false", index + 1));
    }
    let true_variables = (1..=cnf.variables()).filter(|&variable| holds(&(variable as i32)));
    of_model(candidates, formula, true_variables).or_else(|defect| wrong(defect.to_string()))
}
