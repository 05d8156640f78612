//! A verdict as one file for `coqc`: the proofs, and then a theorem about the instance in plain numbers.

mod terms;

use std::path::Path;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;

use super::printable;
use crate::kernel::tree::Tree;
use crate::verify::export::{Analysis, Export, Outcome, Step, Witness};
use terms::{Definitions, Term, short_list};

macro_rules! proofs {
    ($($name:literal),*) => {
        [$(include_str!(concat!("../../../proofs/", $name, ".v"))),*]
    };
}

/// In the order of `proofs/_CoqProject`, without the files on summation.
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
    "Cases",
    "Verdicts"
);

/// Coq writes a `nat` in unary, and warns of a large literal. A greater m is converted from an integer.
const MOST_UNARY: usize = 1000;

/// The largest exports that `coqc` was tried on, as `docs/proof.md` reports them: m, the bits of H at that m, and the
/// numbers that the checker of a refutation visits.
const TRIED_M: usize = 10_000;
const TRIED_BITS: u128 = 70;
const TRIED_VISITS: u64 = 50_000_000;

/// What the user should know before running `coqc`. `path` is None for standard output.
pub(crate) fn notices(export: &Export<'_>, path: Option<&Path>) -> Vec<String> {
    let mut notices = Vec::new();
    if path.is_some_and(|path| !is_module(path)) {
        notices.push("coqc wants a file named like verdict_1.v, of ASCII letters, digits and _".to_string());
    }
    if is_larger_than_tried(export) {
        notices.push(format!(
            "coqc may take long or fail: it has been tried up to m = {TRIED_M}, and this file has more items, longer \
             numbers or a longer case analysis than any tried"
        ));
    }
    notices
}

/// Whether every `coqc` takes a file of this name. Past ASCII, Coq has its own table of letters, which differs from
/// Rust's and between versions.
fn is_module(path: &Path) -> bool {
    let stem = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".v"));
    stem.is_some_and(|stem| {
        stem.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '\'')
    })
}

fn is_larger_than_tried(export: &Export<'_>) -> bool {
    let instance = export.reduction.instance();
    let visits = if let Witness::No(analysis) = &export.witness { analysis.visits(instance) } else { 0 };
    // Coq reads a number in a time that grows with the square of its length.
    let reading = |m: usize, bits: u128| m as u128 * bits * bits;
    instance.m() > TRIED_M
        || reading(instance.m(), export.reduction.counterweight().bits().into()) > reading(TRIED_M, TRIED_BITS)
        || visits > TRIED_VISITS
}

pub(crate) fn file(name: &str, export: &Export<'_>) -> String {
    // A star could end the comment, and a quotation mark would open a string inside it.
    let name = printable(name).replace('*', "∗").replace('"', "'");
    let proofs =
        PROOFS.iter().flat_map(|proof| proof.lines().chain([""])).filter(|line| !line.starts_with("From Addtree"));
    let mut definitions = Definitions::default();
    let theorem = theorem(export, &mut definitions);
    let lemma = applied_lemma(export, &mut definitions);
    let ending = format!(
        "{}\n\n{theorem}\n(* The test is left to [Qed], so that Coq's kernel runs it just once. *)\n\
         Proof. apply ({lemma}). vm_cast_no_check (eq_refl true). Qed.",
        definitions.0.join("\n"),
    );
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

fn theorem(export: &Export<'_>, definitions: &mut Definitions) -> String {
    let (reduction, instance) = (export.reduction, export.reduction.instance());
    let m = instance.m();
    let mut numbers = vec![
        ("m", if m <= MOST_UNARY { format!("{m}%nat") } else { format!("Z.to_nat {m}") }),
        ("K", instance.bound().to_string()),
        ("items", definitions.list("items", instance.items())),
        ("W", reduction.padding().to_string()),
        ("h", reduction.slack().to_string()),
        ("X", definitions.list("X", reduction.leaves())),
        ("T", reduction.threshold().to_string()),
    ];
    if let Outcome::Fails { cost, .. } = export.outcome {
        numbers.push(("C", cost.to_string()));
    }
    let lets = numbers.iter().map(|(name, value)| format!("  let {name} := {value} in\n")).join("");
    format!("Theorem verdict :\n{lets}  {}.", claims(export).join(" /\\\n  "))
}

/// The conclusion of the lemma of `Verdicts.v` that proves the verdict.
fn claims(export: &Export<'_>) -> Vec<String> {
    let is_yes = matches!(export.witness, Witness::Yes(_));
    let lower_bound;
    let mut claims = Vec::new();
    if holds_for_the_paper(export) {
        claims.extend(["W = paper_W m K", "h = paper_h m K"]);
    }
    claims.extend(["instance m K items", "X = numbers m K items W h", "T = threshold m K W h"]);
    claims.push(if is_yes { "is_yes K items" } else { "~ is_yes K items" });
    match export.outcome {
        Outcome::Holds { .. } if is_yes => claims.extend([
            "(forall t, over X t -> T <= cost t)",
            "(exists t, over X t /\\ cost t = T)",
            "correct m K items W h",
        ]),
        Outcome::Holds { gap } => {
            lower_bound = format!("(forall t, over X t -> T + {gap} <= cost t)");
            claims.extend([&lower_bound, "correct m K items W h"]);
        }
        Outcome::Fails { .. } => claims.extend([
            "(exists t, over X t /\\ cost t = C)",
            if is_yes { "C < T" } else { "C <= T" },
            "~ correct m K items W h",
        ]),
    }
    claims.into_iter().map(String::from).collect()
}

fn holds_for_the_paper(export: &Export<'_>) -> bool {
    matches!(export.outcome, Outcome::Holds { .. }) && !export.reduction.is_altered()
}

/// Defines the evidence, and applies a lemma of `Verdicts.v` to it.
fn applied_lemma(export: &Export<'_>, definitions: &mut Definitions) -> String {
    let (answer, name, evidence) = match &export.witness {
        Witness::Yes(triples) => {
            let items = export.reduction.instance().items();
            let triples = triples.iter().map(|triple| short_list(triple.map(|at| &items[at])));
            ("yes", "triples", definitions.list("triples", triples))
        }
        Witness::No(analysis) => ("no", "analysis", refutation(analysis, definitions)),
    };
    definitions.define(name, &evidence);
    match export.outcome {
        Outcome::Holds { .. } if holds_for_the_paper(export) => format!("paper_{answer} {name}"),
        Outcome::Holds { .. } => format!("holds_{answer} {name}"),
        Outcome::Fails { tree, .. } => {
            let tree = addition_tree(tree, &export.reduction.leaves(), definitions);
            definitions.define("cheap_tree", &tree);
            format!("fails_{answer} {name} cheap_tree")
        }
    }
}

/// The steps are in prefix order, so read backwards each choice finds its two cases on the stack.
fn refutation(analysis: &Analysis, definitions: &mut Definitions) -> String {
    let mut stack: Vec<Term> = Vec::new();
    for step in analysis.0.iter().rev() {
        let mut listed = |weights: &[(BigInt, i64)]| {
            definitions.list("weights", weights.iter().map(|(value, weight)| format!("({value}, {weight})")))
        };
        let term = match step {
            Step::Count(weights) => Term::leaf(format!("by_count {}", listed(weights))),
            Step::Residues { modulus, weights } => Term::leaf(format!("by_residues {modulus} {}", listed(weights))),
            Step::Class { modulus, remainder } => Term::leaf(format!("by_class {modulus} {remainder}")),
            Step::Choice(triple) => {
                let (if_used, if_not) = stack.pop().zip(stack.pop()).expect("a choice has two cases");
                definitions.node("cases", &format!("by_choice {}", short_list(triple)), &if_used, &if_not)
            }
        };
        stack.push(term);
    }
    stack.pop().expect("an analysis has a step").text
}

/// Our trees leave zeros out and Coq's do not. X sums to 0, so they are added last, for nothing.
fn addition_tree(tree: &Tree, leaves: &[BigInt], definitions: &mut Definitions) -> String {
    let leaf = |value: &BigInt| Term::leaf(format!("Leaf ({value})"));
    let mut nodes = leaves.iter().map(leaf).collect_vec();
    for [left, right] in tree.merges() {
        nodes.push(definitions.node("subtree", "Node", &nodes[left], &nodes[right]));
    }
    let zeros = leaves.iter().filter(|value| value.is_zero()).map(leaf);
    let root = nodes.pop().expect("X is not empty");
    zeros.fold(root, |sum, zero| definitions.node("subtree", "Node", &sum, &zero)).text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_proofs_are_the_projects_but_for_those_on_summation() {
        let read = |name| std::fs::read_to_string(format!("{}/proofs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let project = read("_CoqProject");
        let files = project.lines().filter(|line| line.ends_with(".v") && !line.starts_with("Summation"));
        assert!(files.map(read).eq(PROOFS.iter().copied()));
    }

    #[test]
    fn a_file_name_must_be_a_module() {
        for name in ["out-1/v.v", "_m2_no.v", "v'.v"] {
            assert!(is_module(Path::new(name)), "{name}");
        }
        for name in ["m2-no.v", "2.v", "'v.v", ".v", "v.txt", "v.V", "a.b.v", "a b.v", "x²½.v", "x٣.v", "Ⅷ.v", "ⓐ.v"]
        {
            assert!(!is_module(Path::new(name)), "{name}");
        }
    }
}
