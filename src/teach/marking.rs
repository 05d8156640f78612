//! Marks one answer as a person wrote it. `check` and `homework mark` share this.

use itertools::Itertools;

use crate::budget::{Budget, Halt};
use crate::input::{Names, Split, WrittenSum};
use crate::kernel::partition::{Answer, Instance};
use crate::number::{Decimal, Numbers};
use crate::partition::{Engine, decide, mark_triples};
use crate::tree::mark_expression;

/// One sentence for each thing that is wrong. Only a `no` makes it decide the instance.
pub(crate) fn mark_split(instance: &Instance, split: &Split, budget: Budget<'_>) -> Result<Vec<String>, Halt> {
    let bound = instance.given_bound();
    let Split::Groups { groups, totals } = split else {
        let decision = decide(instance, Engine::Auto, budget)?;
        return match (decision.answer(), decision.limit()) {
            (Answer::No, _) => Ok(Vec::new()),
            (_, Some(limit)) => Err(limit.clone().into()),
            _ => Ok(vec![format!("this is a yes instance: its items do split into triples of sum {bound}")]),
        };
    };
    let faults = mark_triples(instance, groups);
    if !faults.is_empty() {
        return Ok(faults);
    }
    let wrong_totals = totals.iter().filter(|&total| *total != bound).unique();
    Ok(wrong_totals.map(|total| format!("the triples sum to {bound}, not to {total} as written")).collect())
}

/// `fault` with the names of the number that it is about, which is the first that it mentions.
fn with_names(fault: &str, numbers: &Numbers, names: Names<'_>) -> String {
    let Some((word, value)) = fault.split(' ').find_map(|word| Some((word, word.parse::<Decimal>().ok()?))) else {
        return fault.into();
    };
    let called =
        numbers.iter().positions(|number| number == value).map(|position| names.at(position)).dedup().join(", ");
    let is_counterweight = || numbers.iter().any(|number| number.is_negative() && number.abs() == value);
    match called.as_str() {
        "" if is_counterweight() => format!("H = {value} is added, but X has only -H"),
        "" => fault.into(),
        _ => fault.replacen(word, &format!("{word} ({called})"), 1),
    }
}

/// The cost of the sum where it is a tree over `numbers`, and what is wrong with it. A result after it
/// may be its total or its cost.
pub(crate) fn mark_sum(numbers: &Numbers, sum: &WrittenSum) -> (Option<Decimal>, Vec<String>) {
    match (mark_expression(numbers, &sum.expression), Names::of(numbers).filter(|_| sum.uses_names)) {
        (Err(faults), None) => (None, faults),
        (Err(faults), Some(names)) => (None, faults.iter().map(|fault| with_names(fault, numbers, names)).collect()),
        (Ok(cost), _) => {
            let wrong_result = sum.result.iter().filter(|&result| *result != cost && *result != numbers.sum());
            let fault = |result| format!("{result} is neither the total, {}, nor the cost, {cost}", numbers.sum());
            let faults = wrong_result.map(fault).collect();
            (Some(cost), faults)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{parse_split, parse_sum};
    use crate::testing::{instance, numbers};

    fn split_faults(items: &str, answer: &str) -> Vec<String> {
        let instance = instance(items);
        mark_split(&instance, &parse_split(answer, &instance).unwrap(), Budget::default()).unwrap()
    }

    #[test]
    fn no_and_written_totals_are_checked() {
        assert!(split_faults("4 4 4 6 6 6", "no").is_empty() && split_faults("4 5 6", "4+5+6=15").is_empty());
        assert!(split_faults("4 5 6", "no")[0].starts_with("this is a yes instance"));
        assert_eq!(split_faults("4 5 6", "4+5+6=16"), ["the triples sum to 15, not to 16 as written"]);
    }

    #[test]
    fn faults_use_the_names_that_the_answer_used() {
        let list = numbers("11 12 12 -40 5");
        let mark = |answer| mark_sum(&list, &parse_sum(answer, Names::of(&list)).unwrap());
        assert_eq!(mark("a1+a2-H+a3+h = 0"), (Some(45.into()), Vec::new()));
        assert_eq!(mark("a1+a2-H+a3+h = 45").1, [""; 0]);
        assert_eq!(mark("a1+a2-H+a3+h = 7").1, ["7 is neither the total, 0, nor the cost, 45"]);
        assert_eq!(
            mark("a1+a2+H+h").1,
            [
                "-40 (-H) is missing: the input has it once",
                "a 12 (a2, a3) is missing: it is used once, and the input has it twice",
                "H = 40 is added, but X has only -H"
            ]
        );
    }
}
