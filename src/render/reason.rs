//! The evidence for a yes or a no, in one line.

use super::argument::shares;
use super::words::{counted, some, triples, with_flag};
use crate::kernel::partition::{Cases, Instance, Move, Refutation};
use crate::partition::{Decision, Gist};

/// The evidence for the answer, with lists cut to about `room` characters.
pub(crate) fn reason(instance: &Instance, decision: &Decision, room: usize) -> String {
    match decision.refutation() {
        Some(Refutation::Counting(counting)) => count(instance, &Gist::of(instance, counting), room),
        Some(Refutation::Cases(cases)) => summary(cases),
        Some(Refutation::Proof(proof)) => {
            format!("a checked proof of {} refutes the SAT formula", counted(proof.lines().len(), "step"))
        }
        None => {
            let partition = decision.triples().map(|positions| triples(instance, positions, room));
            partition.into_iter().chain(decision.limit().map(with_flag)).collect()
        }
    }
}

fn count(instance: &Instance, gist: &Gist, room: usize) -> String {
    let bound = instance.given_bound();
    match gist {
        Gist::Stranded(values) => {
            format!("no triple that sums to {bound} contains {}", some(values.iter(), " or ", room))
        }
        Gist::Census { family, share, members } => {
            let [each, all] = shares(instance.m(), family, *share, *members, room);
            format!("every triple that sums to {bound} has {each}, so {all}")
        }
        Gist::Weights { weights, total } => format!(
            "give the values these weights, and any other 0: {}. Every triple that sums to {bound} then weighs at \
             most 0, but all the items together weigh {total}",
            some(weights.iter().map(|(value, weight)| format!("{value} → {weight}")), ", ", room),
        ),
    }
}

fn summary(cases: &Cases) -> String {
    let steps = counted(cases.moves().len(), "step");
    let counts = cases.moves().iter().filter(|step| matches!(step, Move::Count(_))).count();
    match cases.moves() {
        [forced @ .., Move::Residues { modulus, .. }] => format!(
            "{}there are checked weights under which every triple weighs a multiple of {modulus}, and all the \
             items together do not",
            if forced.is_empty() {
                String::new()
            } else {
                format!("after {}, ", counted(forced.len(), "forced triple"))
            }
        ),
        _ if counts > 0 => {
            format!("a checked case analysis of {steps}, with {}, leaves no case open", counted(counts, "count"))
        }
        _ => format!("a checked case analysis of {steps} leaves no case open"),
    }
}
