//! LRAT proofs of unsatisfiability (Cruz-Filipe and others, 2017), and their checker.
//!
//! Only steps of unit propagation occur. The formula's clauses are numbered from 1, and each step adds the next clause.
//! A step's *hints* are the numbers of earlier clauses. With the new clause assumed false, each hinted clause in turn
//! must have just one literal that is not false, and that literal becomes true. The last hinted clause must be wholly
//! false, which is the contradiction.

use std::collections::HashSet;
use std::fmt;

use super::Cnf;
use super::cnf::write_list;
use crate::budget::{Budget, Limit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) number: usize,
    pub(crate) clause: Vec<i32>,
    pub(crate) hints: Vec<usize>,
}

/// Steps that have passed the checker. They end in the empty clause.
#[derive(Clone, Debug)]
pub(crate) struct Proof(Vec<Step>);

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ProofFault {
    #[error("line {0} of the proof is not of the form `number literals 0 hints 0`")]
    Syntax(usize),
    #[error("the proof's step {0} should have the number {1}")]
    Number(usize, usize),
    #[error("the proof's step {0} cites clause {1}, which does not come before it")]
    Unknown(usize, usize),
    #[error("the proof's step {0} does not follow: clause {1} does not propagate there")]
    Idle(usize, usize),
    #[error("the proof's step {0} does not follow: its hints end in no conflict")]
    NoConflict(usize),
    #[error("the proof does not end in the empty clause")]
    Unfinished,
    #[error(transparent)]
    Limit(#[from] Limit),
}

impl Step {
    fn parse(line: &str) -> Option<Self> {
        let numbers: Vec<i32> = line
            .split_ascii_whitespace()
            .map(|word| word.parse().ok().filter(|&n| n != i32::MIN))
            .collect::<Option<_>>()?;
        let (&number, lists) = numbers.split_first()?;
        let [clause, hints, []] = lists.split(|&entry| entry == 0).collect::<Vec<_>>()[..] else { return None };
        let hints = hints.iter().map(|&hint| hint.try_into().ok()).collect::<Option<_>>()?;
        Some(Step { number: number.try_into().ok()?, clause: clause.to_vec(), hints })
    }

    fn check<'a>(&self, earlier: impl Fn(usize) -> Option<&'a [i32]>) -> Result<(), ProofFault> {
        let mut false_literals: HashSet<i32> = self.clause.iter().copied().collect();
        for (at, &hint) in self.hints.iter().enumerate() {
            let clause = earlier(hint).ok_or(ProofFault::Unknown(self.number, hint))?;
            let mut open = clause.iter().filter(|literal| !false_literals.contains(literal));
            match (open.next(), open.next()) {
                (None, _) if at + 1 == self.hints.len() => return Ok(()),
                (Some(unit), None) if false_literals.insert(-unit) => {}
                _ => return Err(ProofFault::Idle(self.number, hint)),
            }
        }
        Err(ProofFault::NoConflict(self.number))
    }
}

impl Proof {
    pub(crate) fn check(cnf: &Cnf, steps: Vec<Step>, budget: Budget<'_>) -> Result<Self, ProofFault> {
        for (done, step) in steps.iter().enumerate() {
            budget.check()?;
            if step.number != cnf.len() + done + 1 {
                return Err(ProofFault::Number(step.number, cnf.len() + done + 1));
            }
            step.check(|number| match number.checked_sub(1)? {
                index if index < cnf.len() => Some(cnf.clause(index)),
                index => Some(&steps[..done].get(index - cnf.len())?.clause),
            })?;
        }
        match steps.last() {
            Some(last) if last.clause.is_empty() => Ok(Proof(steps)),
            _ => Err(ProofFault::Unfinished),
        }
    }

    /// Reads and checks the lines that [`Proof::lines`] writes.
    pub(crate) fn check_lines(cnf: &Cnf, lines: &[String], budget: Budget<'_>) -> Result<Self, ProofFault> {
        let steps = lines.iter().zip(1..).map(|(line, number)| Step::parse(line).ok_or(ProofFault::Syntax(number)));
        Proof::check(cnf, steps.collect::<Result<_, _>>()?, budget)
    }

    /// The text of LRAT, a step a line.
    pub(crate) fn lines(&self) -> impl ExactSizeIterator<Item = String> + '_ {
        self.0.iter().map(Step::to_string)
    }
}

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} ", self.number)?;
        write_list(out, &self.clause)?;
        out.write_str(" ")?;
        write_list(out, &self.hints)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(lines: &[&str]) -> Result<Vec<String>, ProofFault> {
        check_within(lines, Budget::default())
    }

    fn check_within(lines: &[&str], budget: Budget<'_>) -> Result<Vec<String>, ProofFault> {
        let mut cnf = Cnf::default();
        [[1, 2], [1, -2], [-1, 2], [-1, -2]].into_iter().for_each(|clause| cnf.add(clause));
        Proof::check_lines(&cnf, &lines.iter().map(|line| line.to_string()).collect::<Vec<_>>(), budget)
            .map(|proof| proof.lines().collect())
    }

    #[test]
    fn a_proof_reads_back_as_written() {
        let lines = ["5 1 0 1 2 0", "6 0 5 3 4 0"];
        assert_eq!(check(&lines).unwrap(), lines);
        assert_eq!(check_within(&lines, crate::testing::expired()), Err(Limit::Time.into()));
    }

    #[test]
    fn the_checker_rejects_each_kind_of_wrong_step() {
        use ProofFault::*;
        assert_eq!(check(&[]), Err(Unfinished));
        assert_eq!(check(&["5 1 0 1 2 0"]), Err(Unfinished));
        assert_eq!(check(&["6 1 0 1 2 0"]), Err(Number(6, 5)));
        assert_eq!(check(&["5 1 0 1 2 0", "7 0 5 3 4 0"]), Err(Number(7, 6)));
        assert_eq!(check(&["5 0 5 0"]), Err(Unknown(5, 5)));
        assert_eq!(check(&["5 0 1 2 0"]), Err(Idle(5, 1)));
        assert_eq!(check(&["5 1 0 1 1 2 0"]), Err(Idle(5, 1)));
        assert_eq!(check(&["5 1 0 1 2 3 0"]), Err(Idle(5, 2)));
        assert_eq!(check(&["5 1 0 1 0"]), Err(NoConflict(5)));
        assert_eq!(check(&["5 0 0"]), Err(NoConflict(5)));
        for line in ["", "5 1 0 1 2", "5 d 1 0", "5 1 0 -1 0", "5 -2147483648 0 1 0", "5 1 0 1 2 0 7"] {
            assert_eq!(check(&[line]), Err(Syntax(1)), "{line}");
        }
    }
}
