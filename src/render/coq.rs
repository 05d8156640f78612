//! A verdict as one file for `coqc`: all of the proofs, and then a theorem about the instance in plain numbers.

use std::fmt::Display;
use std::path::Path;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;

use super::printable;
use crate::kernel::tree::Tree;
use crate::verify::{Export, Witness};

macro_rules! proofs {
    ($($name:literal),*) => {
        [$(include_str!(concat!("../../proofs/", $name, ".v"))),*]
    };
}

/// In the order of `proofs/_CoqProject`.
const PROOFS: &[&str] = &proofs!(
    "Statement",
    "Sums",
    "Padding",
    "Construction",
    "Debts",
    "Gadgets",
    "Gap",
    "Constants",
    "Counting",
    "Theorems",
    "Verdicts"
);

/// Whether `coqc` takes a file of this name.
pub(crate) fn is_module(path: &Path) -> bool {
    let stem = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".v"));
    stem.is_some_and(|stem| {
        stem.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && stem.chars().all(|c| c.is_alphanumeric() || c == '_')
    })
}

pub(crate) fn file(name: &str, export: &Export<'_>) -> String {
    // A star could end the comment, and a quotation mark would open a string inside it.
    let name = printable(name).replace('*', "∗").replace('"', "'");
    let proofs =
        PROOFS.iter().flat_map(|proof| proof.lines().chain([""])).filter(|line| !line.starts_with("From Addtree"));
    let (definitions, tactic) = evidence(export);
    let ending = format!("{definitions}\n{}\nProof. apply ({tactic}). vm_compute. reflexivity. Qed.", theorem(export));
    let options = textwrap::Options::new(120).subsequent_indent("    ").break_words(false);
    let options = options
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .word_separator(textwrap::WordSeparator::AsciiSpace);
    format!(
        "(** The verdict on {name}, written by addtree. Check it with coqc.\n\n    To know what is proved, read the \
         definitions that come first, and the theorem that comes last. *)\n\n{}\n(** * This instance, after any \
         scaling and shifting *)\n\n{}\n\nPrint Assumptions verdict.\n",
        proofs.format("\n"),
        ending.lines().map(|line| textwrap::fill(line, &options)).join("\n"),
    )
}

fn list(entries: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", entries.into_iter().format("; "))
}

/// The definitions that hold the evidence, and the lemma of `Verdicts.v` applied to them.
fn evidence(export: &Export<'_>) -> (String, String) {
    let items = export.reduction.instance().items();
    let (mut definitions, mut arguments) = match &export.witness {
        Witness::Triples(triples) => {
            let triples = list(triples.iter().map(|triple| list(triple.map(|at| &items[at]))));
            (format!("Definition triples : list (list Z) := {triples}.\n"), "yes triples".to_string())
        }
        Witness::Weights(counting) => {
            let weights = counting.weights().iter().filter(|pair| pair.1 != 0);
            let weights = list(weights.map(|(value, weight)| format!("({value}, {weight})")));
            (format!("Definition weights : list (Z * Z) := {weights}.\n"), "no (by_weights weights)".into())
        }
        Witness::Search => (String::new(), "no by_search".into()),
    };
    let kind = match export.counterexample {
        Some((tree, _)) => {
            definitions += &format!("Definition cheap_tree : tree := {}.\n", term(tree, &export.reduction.leaves()));
            arguments += " cheap_tree";
            "fails"
        }
        None if export.reduction.is_altered() => "holds",
        None => "paper",
    };
    (definitions, format!("{kind}_{arguments}"))
}

/// Our trees leave zeros out and Coq's do not. X sums to 0, so they are added last, for nothing.
fn term(tree: &Tree, leaves: &[BigInt]) -> String {
    let leaf = |value: &BigInt| format!("(Leaf ({value}))");
    let node = |left: &String, right: &String| format!("(Node {left} {right})");
    let root = tree.fold(leaves.iter().map(leaf).collect(), node).pop();
    let zeros = leaves.iter().filter(|value| value.is_zero()).map(leaf);
    root.into_iter().chain(zeros).reduce(|sum, zero| node(&sum, &zero)).unwrap_or_default()
}

fn theorem(export: &Export<'_>) -> String {
    let (reduction, instance) = (export.reduction, export.reduction.instance());
    let mut numbers = vec![
        ("m", format!("{}%nat", instance.m())),
        ("K", instance.bound().to_string()),
        ("items", list(instance.items())),
        ("W", reduction.padding().to_string()),
        ("h", reduction.slack().to_string()),
        ("X", list(reduction.leaves())),
        ("T", reduction.threshold().to_string()),
    ];
    numbers.extend(export.counterexample.map(|(_, cost)| ("C", cost.to_string())));
    let mut claims = vec!["instance m K items", "X = numbers m K items W h", "T = threshold m K W h"];
    if !reduction.is_altered() && export.counterexample.is_none() {
        claims.splice(..0, ["W = paper_W m K", "h = paper_h m K"]);
    }
    let is_yes = matches!(export.witness, Witness::Triples(_));
    claims.push(if is_yes { "is_yes K items" } else { "~ is_yes K items" });
    claims.extend(match (export.counterexample, is_yes) {
        (None, true) => &["(forall t, over X t -> T <= cost t)", "(exists t, over X t /\\ cost t = T)"][..],
        (None, false) => &["(forall t, over X t -> T + 2 <= cost t)"],
        (Some(_), true) => &["(exists t, over X t /\\ cost t = C)", "C < T"],
        (Some(_), false) => &["(exists t, over X t /\\ cost t = C)", "C <= T"],
    });
    claims.push(if export.counterexample.is_some() { "~ correct m K items W h" } else { "correct m K items W h" });
    let lets = numbers.iter().map(|(name, value)| format!("  let {name} := {value} in\n")).join("");
    format!("Theorem verdict :\n{lets}  {}.", claims.join(" /\\\n  "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_proofs_are_the_projects() {
        let read = |name| std::fs::read_to_string(format!("{}/proofs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let project = read("_CoqProject");
        assert!(
            project
                .lines()
                .filter(|line| line.ends_with(".v") && !line.starts_with("Summation"))
                .map(read)
                .eq(PROOFS.iter().copied())
        );
    }

    #[test]
    fn a_file_name_must_be_a_module() {
        let names = ["out/v.v", "_m2_no.v", "m2-no.v", "2.v", "v.txt", "a.b.v"];
        assert_eq!(names.map(|name| is_module(Path::new(name))), [true, true, false, false, false, false]);
    }
}
