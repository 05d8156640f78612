//! Brings another tool's LRAT proof into the strict form that the kernel checks and certificates hold.
//!
//! Its deletions go, its clauses are numbered without gaps, and hints that do nothing are left out.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::{OutsideError, statements, unreadable};
use crate::budget::Budget;
use crate::kernel::partition::{Cnf, Proof, ProofFault, Step};

enum Line {
    Deletion(Vec<u64>),
    Addition { id: u64, clause: Vec<i32>, hints: Vec<u64> },
}

fn parse(line: usize, words: &[&str]) -> Result<Line, OutsideError> {
    const FORM: &str = "expected text LRAT: `number literals 0 hints 0`, or `number d clauses 0`. A DRAT or binary \
                        proof must be converted first";
    let is_deletion = words.get(1) == Some(&"d");
    let words = words.iter().enumerate().filter(|&(at, _)| !(is_deletion && at == 1));
    let numbers: Vec<i64> = words.map(|(_, word)| word.parse()).try_collect().map_err(|_| unreadable(line, FORM))?;
    let ids = |list: &[i64]| list.iter().map(|&id| u64::try_from(id).ok()).collect::<Option<Vec<_>>>();
    let literal = |&literal: &i64| i32::try_from(literal).ok().filter(|&literal| literal != i32::MIN);
    let parsed = match (is_deletion, &numbers[1..].split(|&number| number == 0).collect_vec()[..]) {
        (true, [deleted, []]) => ids(deleted).map(Line::Deletion),
        (false, [_, hints, []]) if hints.iter().any(|&hint| hint < 0) => {
            return Err(unreadable(line, "this is a RAT step, and only steps of unit propagation are supported"));
        }
        (false, [clause, hints, []]) => {
            let clause: Option<Vec<i32>> = clause.iter().unique().map(literal).collect();
            let id = u64::try_from(numbers[0]).ok();
            id.zip(clause).zip(ids(hints)).map(|((id, clause), hints)| Line::Addition { id, clause, hints })
        }
        _ => None,
    };
    parsed.ok_or_else(|| unreadable(line, FORM))
}

struct Rewriter<'a> {
    cnf: &'a Cnf,
    steps: Vec<Step>,
    /// For each clause that is not deleted, from its id in the text to its number here.
    numbers: HashMap<u64, usize>,
}

impl Rewriter<'_> {
    fn clause(&self, number: usize) -> &[i32] {
        match (number - 1).checked_sub(self.cnf.len()) {
            None => self.cnf.clause(number - 1),
            Some(step) => &self.steps[step].clause,
        }
    }

    /// The hints that propagate, up to the one that conflicts.
    fn needed(&self, clause: &[i32], hints: &[u64]) -> Result<Vec<usize>, String> {
        let mut false_literals: HashSet<i32> = clause.iter().copied().collect();
        let mut needed = Vec::new();
        for id in hints {
            let &number = self.numbers.get(id).ok_or_else(|| format!("clause {id} does not exist, or was deleted"))?;
            match self.clause(number).iter().filter(|literal| !false_literals.contains(literal)).at_most_one() {
                Ok(None) => return Ok([needed, vec![number]].concat()),
                Ok(Some(unit)) => needed.extend(false_literals.insert(-unit).then_some(number)),
                Err(_) => return Err(format!("clause {id} does not propagate there")),
            }
        }
        Err("its hints end in no conflict, so it is wrong or a RAT step, which is not supported".into())
    }
}

pub(super) fn read(text: &str, cnf: &Cnf, budget: Budget<'_>) -> Result<Proof, OutsideError> {
    let wrong = |cause: String| OutsideError::Wrong(format!("this is no proof of the instance's formula: {cause}"));
    let mut rewriter = Rewriter { cnf, steps: Vec::new(), numbers: (1..).zip(1..=cnf.len()).collect() };
    let mut bytes = 0;
    for (line, words) in statements(text) {
        budget.check()?;
        match parse(line, &words)? {
            Line::Deletion(ids) => ids.iter().for_each(|id| _ = rewriter.numbers.remove(id)),
            Line::Addition { id, clause, hints } => {
                let needed = rewriter.needed(&clause, &hints);
                let hints = needed.map_err(|cause| wrong(format!("line {line} does not follow: {cause}")))?;
                let number = cnf.len() + rewriter.steps.len() + 1;
                if rewriter.numbers.insert(id, number).is_some() {
                    return Err(wrong(format!("line {line} adds clause {id}, which exists")));
                }
                bytes += size_of::<Step>() + size_of_val(&clause[..]) + size_of_val(&hints[..]);
                budget.check_memory("SAT proof", bytes)?;
                let is_last = clause.is_empty();
                rewriter.steps.push(Step { number, clause, hints });
                if is_last {
                    break;
                }
            }
        }
    }
    Proof::check(cnf, rewriter.steps, budget).map_err(|fault| match fault {
        ProofFault::Limit(limit) => limit.into(),
        fault => wrong(fault.to_string()),
    })
}
