//! Which member of an object holds the items.

use itertools::Itertools;

use super::node::{Kind, Member, Node};
use crate::import::words::is_one_of;
use crate::import::{Key, Request};

/// Lists with these names describe the items or a solution, and are not the items.
#[rustfmt::skip]
const ASIDES: [&str; 16] = [
    "solution", "solutions", "partition", "triples", "groups", "assignment", "witness", "index", "indices", "ids",
    "labels", "columns", "shape", "tags", "seeds", "version",
];

pub(super) fn is_aside(name: &str) -> bool {
    is_one_of(name, &ASIDES)
}

/// Whether the member is named as the items, as `"sizes": [4, 5, 6]` is, or is the column that was asked for.
pub(super) fn names_items((name, value): &Member<'_>, request: Request<'_>) -> bool {
    let is_listed = value.is_array() || value.is_mapping();
    match &request.options.column {
        Some(wanted) => {
            wanted == name && (is_listed || value.is_object()) && !value.holds_member(&|inner| inner.1.is_list())
        }
        None => {
            let is_named = Key::named(name) == Some(Key::Items) || name.eq_ignore_ascii_case("b");
            is_named && is_listed && !value.holds_member(&|inner| inner.1.is_list())
        }
    }
}

/// Whether the member is a list of numbers under any other name.
pub(super) fn may_be_items((name, value): &Member<'_>, request: Request<'_>) -> bool {
    request.options.column.is_none() && !is_aside(name) && value.is_list()
}

/// The lists beside `items` that could just as well be the items. If `items` has a name such as `sizes`, a list with an
/// unknown name is a rival only if its length could be right, which for an instance means a multiple of 3.
pub(super) fn rivals<'m, 'a>(
    members: &'m [Member<'a>],
    items: &Member<'a>,
    request: Request<'_>,
) -> Vec<&'m Member<'a>> {
    let is_plainly_named = items.0.len() > 1 && names_items(items, request);
    let is_rival = |member: &Member<'a>| {
        let could_be = !is_plainly_named || request.admits_count(member.1.len());
        let is_sought = |inner: &Member<'a>| names_items(inner, request) && inner.1.is_list();
        is_sought(member)
            || may_be_items(member, request) && could_be
            || !is_aside(&member.0) && member.1.holds_member(&is_sought)
    };
    members.iter().filter(|&member| !std::ptr::eq(member, items) && is_rival(member)).collect()
}

/// In records such as `[{"id": "a", "size": 4}, …]`, the key of the items: the column that was asked for, or
/// else the only key with a number.
pub(super) fn record_field<'m>(records: &'m [Node<'_>], request: Request<'_>) -> Option<&'m str> {
    let members = || records.iter().flat_map(Node::members);
    if members().any(|(_, value)| !matches!(value.kind, Kind::Scalar) && value.holds_number()) {
        return None;
    }
    let mut names = members().filter(|(_, value)| value.is_number()).map(|(name, _)| name.as_str()).unique();
    match &request.options.column {
        Some(wanted) => names.find(|name| name == wanted),
        None => names.exactly_one().ok().filter(|name| request.part_named(name).is_none_or(|key| key == Key::Items)),
    }
}
