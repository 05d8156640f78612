//! JSON as a tree whose numbers are still text, so that none passes through a float.

use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::import::MAX_NESTING;
use crate::number::spelling::is_numeric;

/// An object's members in order, with repeated names kept so that they can be refused.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

pub(super) type Member<'a> = (String, Node<'a>);

pub(super) struct Node<'a> {
    pub(super) text: &'a str,
    pub(super) kind: Kind<'a>,
}

pub(super) enum Kind<'a> {
    Scalar,
    /// An array of scalars. There may be millions, so they are not each made a `Node`.
    Flat(Vec<&'a RawValue>),
    Array(Vec<Node<'a>>),
    Object(Vec<Member<'a>>),
}

/// The text of a number, which may have been written as a string.
pub(super) fn unquoted(text: &str) -> &str {
    text.trim_matches('"')
}

impl<'a> Node<'a> {
    /// Parses a value that lies `depth` levels deep. Returns `None` if it nests too deeply.
    pub(super) fn new(value: &'a RawValue, depth: usize) -> Option<Self> {
        let text = value.get();
        let kind = match text.as_bytes()[0] {
            b'[' | b'{' if depth == MAX_NESTING => return None,
            b'[' => {
                let elements: Vec<&RawValue> = serde_json::from_str(text).ok()?;
                match elements.iter().any(|element| element.get().starts_with(['[', '{'])) {
                    true => Kind::Array(
                        elements.into_iter().map(|element| Node::new(element, depth + 1)).collect::<Option<_>>()?,
                    ),
                    false => Kind::Flat(elements),
                }
            }
            b'{' => {
                let Members(members) = serde_json::from_str(text).ok()?;
                let member = |(name, value)| Some((name, Node::new(value, depth + 1)?));
                Kind::Object(members.into_iter().map(member).collect::<Option<_>>()?)
            }
            _ => Kind::Scalar,
        };
        Some(Node { text, kind })
    }

    pub(super) fn members(&self) -> &[Member<'a>] {
        if let Kind::Object(members) = &self.kind { members } else { &[] }
    }

    pub(super) fn is_object(&self) -> bool {
        matches!(self.kind, Kind::Object(_))
    }

    pub(super) fn is_array(&self) -> bool {
        matches!(self.kind, Kind::Flat(_) | Kind::Array(_))
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Scalar) && is_numeric(unquoted(self.text))
    }

    /// The elements of an array that begins with an object.
    pub(super) fn objects(&self) -> Option<&[Node<'a>]> {
        match &self.kind {
            Kind::Array(elements) if elements[0].is_object() => Some(elements),
            _ => None,
        }
    }

    /// Whether this is an array with numbers, or with arrays of them.
    pub(super) fn is_list(&self) -> bool {
        self.is_array() && self.objects().is_none() && self.holds_number()
    }

    /// Whether this is an object of nothing but numbers, such as `{"x": 1, "y": 2}`.
    pub(super) fn is_mapping(&self) -> bool {
        self.members().len() > 1 && self.members().iter().all(|(_, value)| value.is_number())
    }

    pub(super) fn holds_number(&self) -> bool {
        match &self.kind {
            Kind::Scalar => self.is_number(),
            Kind::Flat(elements) => elements.iter().any(|element| is_numeric(unquoted(element.get()))),
            Kind::Array(elements) => elements.iter().any(Node::holds_number),
            Kind::Object(members) => members.iter().any(|(_, value)| value.holds_number()),
        }
    }

    /// Whether this node, or any object nested in it, has a member for which `is_sought` holds.
    pub(super) fn holds_member(&self, is_sought: &impl Fn(&Member<'a>) -> bool) -> bool {
        match &self.kind {
            Kind::Array(elements) => elements.iter().any(|element| element.holds_member(is_sought)),
            _ => self.members().iter().any(|member| is_sought(member) || member.1.holds_member(is_sought)),
        }
    }

    /// How many elements or members the node has. A scalar counts as one.
    pub(super) fn len(&self) -> usize {
        match &self.kind {
            Kind::Scalar => 1,
            Kind::Flat(elements) => elements.len(),
            Kind::Array(elements) => elements.len(),
            Kind::Object(members) => members.len(),
        }
    }
}
