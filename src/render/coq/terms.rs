//! Lists and trees as Coq terms.
//!
//! `coqc` reads a term by recursion, and overflows its stack on a list of some 20,000 entries. So a large term is
//! written in parts, each with a definition of its own.

use std::fmt::Display;

use itertools::Itertools;

/// The most entries that a list is written with, and about the most nodes of a tree.
const PART: usize = 500;

/// A tree of constructors, and how many of them its text has.
#[derive(Clone)]
pub(super) struct Term {
    pub(super) text: String,
    size: usize,
}

impl Term {
    pub(super) fn leaf(text: impl Display) -> Self {
        Term { text: format!("({text})"), size: 1 }
    }
}

/// A list that is known to be short.
pub(super) fn short_list(entries: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", entries.into_iter().format("; "))
}

/// The lines that define what the theorem and its proof refer to.
#[derive(Default)]
pub(super) struct Definitions(pub(super) Vec<String>);

impl Definitions {
    pub(super) fn define(&mut self, name: &str, text: &str) {
        self.0.push(format!("Definition {name} := {text}."));
    }

    /// Defines a part under a new name that begins with `stem`, and returns the name.
    fn part(&mut self, stem: &str, text: &str) -> String {
        let name = format!("{stem}_{}", self.0.len() + 1);
        self.define(&name, text);
        name
    }

    pub(super) fn list(&mut self, stem: &str, entries: impl IntoIterator<Item = impl Display>) -> String {
        let entries = entries.into_iter().collect_vec();
        if entries.len() <= PART {
            return short_list(entries);
        }
        let parts = entries.chunks(PART).map(|part| self.part(stem, &short_list(part))).collect_vec();
        format!("(concat {})", self.list(stem, parts))
    }

    /// The constructor applied to two smaller terms.
    pub(super) fn node(&mut self, stem: &str, constructor: &str, left: &Term, right: &Term) -> Term {
        let (text, size) = (format!("({constructor} {} {})", left.text, right.text), 1 + left.size + right.size);
        if size <= PART { Term { text, size } } else { Term { text: self.part(stem, &text), size: 1 } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_is_defined_in_parts() {
        let mut definitions = Definitions::default();
        assert_eq!(definitions.list("xs", 1..=3), "[1; 2; 3]");
        assert_eq!(definitions.list("xs", 1..=PART + 2), "(concat [xs_1; xs_2])");
        assert_eq!(definitions.0[1], format!("Definition xs_2 := [{}; {}].", PART + 1, PART + 2));
    }

    #[test]
    fn no_part_of_a_deep_tree_is_deep() {
        let (mut definitions, leaf) = (Definitions::default(), Term::leaf("L"));
        let comb = (0..10 * PART).fold(leaf.clone(), |below, _| definitions.node("t", "N", &below, &leaf));
        let nodes = definitions.0.iter().chain([&comb.text]).map(|text| text.matches('N').count()).collect_vec();
        assert_eq!(nodes.iter().sum::<usize>(), 10 * PART);
        assert!(nodes.iter().all(|&count| count <= PART));
    }
}
