//! The members of a JSON object: its items, what it states about them, and the objects further in.

use itertools::Itertools;

use super::choice::{is_aside, may_be_items, names_items, record_field, rivals};
use super::node::{Kind, Member, Node, unquoted};
use super::{Documents, Reader};
use crate::import::words::{is_one_of, is_parameter_letter};
use crate::import::{Document, Fault, Key, Notice, Result, Setting, Value};
use crate::input::quoted;

/// The most notices of unused keys in one document.
const MAX_NOTICES: usize = 20;

/// Whether a key states a parameter, and is no label. Of the single letters only some do, since `a`, `b` and `c`
/// are common labels.
fn is_parameter(name: &str) -> bool {
    Key::named(name).is_some() && (name.len() > 1 || is_parameter_letter(name))
}

impl Reader<'_> {
    /// Notes what may be the bound in a value that is not used. The label of an inner value is its path of keys.
    pub(super) fn pass_over(&self, label: &str, value: &Node<'_>, document: &mut Document) {
        let (found, line) = (&mut document.like_bounds, self.line(value.text));
        match &value.kind {
            _ if !self.request.has_parts() => {}
            Kind::Scalar if value.is_number() => found.labelled(label, unquoted(value.text), line),
            Kind::Scalar => found.in_prose(&format!("{label} {}", value.text), line),
            Kind::Flat(elements) => elements.iter().for_each(|raw| found.labelled(label, unquoted(raw.get()), line)),
            Kind::Array(elements) => elements.iter().for_each(|element| self.pass_over(label, element, document)),
            Kind::Object(members) => {
                members.iter().for_each(|(name, inner)| self.pass_over(&format!("{label}.{name}"), inner, document));
            }
        }
    }

    /// Passes over a member whose key is not known. The member gets a notice if it holds numbers or expectations,
    /// unless the user has already chosen between it and the items by naming a column.
    fn unused(&self, (name, value): &Member<'_>, document: &mut Document) -> Result<()> {
        self.pass_over(name, value, document);
        let special = match value.kind {
            Kind::Scalar => self.request.check_unused_key(name, unquoted(value.text), self.line(value.text))?,
            _ => None,
        };
        let has_text_key = |(name, _): &Member<'_>| Key::named(name).is_some_and(Key::takes_text);
        let may_matter = value.holds_number() || value.holds_member(&has_text_key);
        let is_chosen_against =
            self.request.options.column.is_some() && (value.is_array() || !self.request.has_parts());
        if !is_chosen_against && document.notices.len() < MAX_NOTICES {
            document.notices.extend(special.or_else(|| may_matter.then(|| Notice::UnusedKey(name.clone()))));
        }
        Ok(())
    }

    /// `member = key ":" value`, for any member but the items.
    fn member(&self, member @ (name, value): &Member<'_>, document: &mut Document) -> Result<()> {
        let line = self.line(value.text);
        let is_other_list = value.is_array() && (is_aside(name) || self.request.options.column.is_some());
        match Key::named(name).filter(|&key| key != Key::Items && !is_other_list) {
            _ if value.text == "null" => Ok(()),
            Some(Key::Name) => match serde_json::from_str(value.text) {
                Ok(text) => document.state(name, Value::Text(text), line),
                Err(_) => self.refuse(value, Fault::NoString(value.text.into())),
            },
            Some(key) if key.takes_text() => document.state(name, Value::Text(unquoted(value.text).into()), line),
            Some(_) => document.state_number(name, unquoted(value.text), Setting::Bare, line),
            None => self.unused(member, document),
        }
    }

    fn check_type(&self, members: &[Member<'_>]) -> Result<()> {
        let kind = members.iter().find(|(name, _)| name == "type");
        kind.map_or(Ok(()), |(_, kind)| self.request.check_problem(unquoted(kind.text), self.line(kind.text)))
    }

    /// Refuses a second list that could just as well be the items.
    fn check_no_rival<'n>(&self, members: &[Member<'n>], items: &Member<'n>) -> Result<()> {
        let rivals = rivals(members, items, self.request);
        let Some((_, first)) = rivals.first() else { return Ok(()) };
        let others = rivals.iter().take(10).map(|(name, _)| quoted(name)).join(" and ");
        let fault = Fault::UnreadLists { others, items: items.0.clone() };
        let are_three_alike = rivals.len() == 2 && rivals.iter().all(|(_, list)| list.len() == items.1.len());
        let is_matching = are_three_alike && self.request.has_parts();
        self.refuse(first, if is_matching { Fault::Matching(fault.into()) } else { fault })
    }

    /// Reads an object whose member `items` holds the items.
    fn with_items<'n>(&self, members: &[Member<'n>], items: &Member<'n>, mut document: Document) -> Result<Documents> {
        self.check_type(members)?;
        self.check_no_rival(members, items)?;
        for member in members.iter().filter(|&member| !std::ptr::eq(member, items)) {
            self.member(member, &mut document)?;
        }
        self.numbers(&items.1, &mut document).map(|()| vec![Ok(document)])
    }

    /// Reads an object whose instances are nested in the members that `leads_in` picks. What the object itself states
    /// holds for each of those instances.
    fn around<'n>(
        &self,
        members: &[Member<'n>],
        leads_in: impl Fn(&Member<'n>) -> bool,
        mut outer: Document,
    ) -> Result<Documents> {
        if let Some((name, list)) = members.iter().find(|member| may_be_items(member, self.request)) {
            return self.refuse(list, Fault::OuterList(name.clone()));
        }
        let (inner, beside): (Vec<_>, Vec<_>) = members.iter().partition(|member| leads_in(member));
        if inner.iter().any(|(name, _)| name == "data") {
            self.check_type(members)?;
        }
        let is_single = matches!(inner[..], [(_, only)] if only.is_object());
        // The name and the count of a collection are not those of its instances.
        for member in beside.into_iter().filter(|(name, _)| is_single || !is_one_of(name, &["name", "count"])) {
            self.member(member, &mut outer)?;
        }
        Ok(inner.into_iter().flat_map(|(_, value)| self.value(value, &outer)).collect())
    }

    /// Finds the items of an object: a list with one of their names, however deep it lies; or else any list; or else
    /// numbers with labels.
    fn find_items(&self, node: &Node<'_>, mut outer: Document) -> Result<Documents> {
        let (members, request) = (node.members(), self.request);
        for rule in [names_items, may_be_items] {
            let is_sought = |member: &Member<'_>| rule(member, request);
            if let Some(items) = members.iter().find(|member| is_sought(member)) {
                return self.with_items(members, items, outer);
            } else if node.holds_member(&is_sought) {
                return self.around(members, |(_, value)| value.holds_member(&is_sought), outer);
            }
        }
        let has_labels = |node: &Node<'_>| node.is_mapping() && request.options.column.is_none();
        let states_part = |(name, _): &Member<'_>| request.part_named(name).is_some() && is_parameter(name);
        if has_labels(node) && !members.iter().any(states_part) {
            return self.numbers(node, &mut outer).map(|()| vec![Ok(outer)]);
        }
        // The numbers may be labelled one level down: `{"v": {"0": 1.5, "1": 2.5}}`, as pandas writes it, or
        // `{"rows": [{"v": 1.5}, {"v": 2.5}]}`.
        let is_labelled = |(_, value): &&Member<'_>| {
            has_labels(value) && !value.members().iter().any(|(name, _)| is_parameter(name))
                || value.objects().is_some_and(|records| record_field(records, request).is_some())
        };
        match members.iter().filter(is_labelled).exactly_one() {
            Ok(items) => self.with_items(members, items, outer),
            Err(_) => self.refuse(node, Fault::NoList),
        }
    }

    /// `object = "{" { member } "}"`. If the object states a name, that replaces any name stated by an object around
    /// it.
    pub(super) fn object(&self, node: &Node<'_>, mut outer: Document) -> Documents {
        let name = node.members().iter().find(|(name, _)| Key::named(name) == Some(Key::Name));
        if name.is_some() {
            outer.fields.retain(|field| field.key != Some(Key::Name));
        }
        self.find_items(node, outer).unwrap_or_else(|refusal| {
            let name: Option<String> = name.and_then(|(_, name)| serde_json::from_str(name.text).ok());
            vec![Err(refusal.of_case(name.as_deref()))]
        })
    }
}
