//! Which member of an object holds the items.

use itertools::Itertools;

use super::node::{Kind, Member, Node};
use crate::import::ReadOptions;
use crate::import::syntax::keys::{Key, is_one_of};

/// Lists with these names describe the items or a solution, and are not the items.
#[rustfmt::skip]
const ASIDES: [&str; 16] = [
    "solution", "solutions", "partition", "triples", "groups", "assignment", "witness", "index", "indices", "ids",
    "labels", "columns", "shape", "tags", "seeds", "version",
];

pub(super) fn is_aside(name: &str) -> bool {
    is_one_of(name, &ASIDES)
}

/// `"sizes": [4, 5, 6]`, or the member that `--column` names.
pub(super) fn names_items((name, value): &Member<'_>, options: &ReadOptions) -> bool {
    let is_listed = value.is_array() || value.is_mapping();
    match &options.column {
        Some(wanted) => {
            wanted == name && (is_listed || value.is_object()) && !value.holds_member(&|inner| inner.1.is_list())
        }
        None => {
            let is_named = Key::named(name) == Some(Key::Items) || name.eq_ignore_ascii_case("b");
            is_named && is_listed && !value.holds_member(&|inner| inner.1.is_list())
        }
    }
}

/// A list of numbers under any other name.
pub(super) fn may_be_items((name, value): &Member<'_>, options: &ReadOptions) -> bool {
    options.column.is_none() && !is_aside(name) && value.is_list()
}

/// The lists beside `items` that could as well be the items. An instance has 3m of them, so that beside a
/// list that is plainly named, a list of another length could not.
pub(super) fn rivals<'m, 'a>(
    members: &'m [Member<'a>],
    items: &Member<'a>,
    options: &ReadOptions,
) -> Vec<&'m Member<'a>> {
    let is_plainly_named = items.0.len() > 1 && names_items(items, options);
    let is_rival = |member: &Member<'a>| {
        let could_be = !is_plainly_named || !options.for_instance || member.1.len().is_multiple_of(3);
        let is_sought = |inner: &Member<'a>| names_items(inner, options) && inner.1.is_list();
        is_sought(member)
            || may_be_items(member, options) && could_be
            || !is_aside(&member.0) && member.1.holds_member(&is_sought)
    };
    members.iter().filter(|&member| !std::ptr::eq(member, items) && is_rival(member)).collect()
}

/// In records such as `[{"id": "a", "size": 4}, …]`, the name of the items: that of the only number, or the
/// one that `--column` gives.
pub(super) fn record_field<'m>(records: &'m [Node<'_>], options: &ReadOptions) -> Option<&'m str> {
    let members = || records.iter().flat_map(Node::members);
    if members().any(|(_, value)| !matches!(value.kind, Kind::Scalar) && value.holds_number()) {
        return None;
    }
    let mut names = members().filter(|(_, value)| value.is_number()).map(|(name, _)| name.as_str()).unique();
    match &options.column {
        Some(wanted) => names.find(|name| name == wanted),
        None => names
            .exactly_one()
            .ok()
            .filter(|name| !options.for_instance || Key::named(name).is_none_or(|key| key == Key::Items)),
    }
}
