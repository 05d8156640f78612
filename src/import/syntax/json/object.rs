//! The members of a JSON object: its items, what it states about them, and the objects further in.

use itertools::Itertools;

use super::choice::{is_aside, may_be_items, names_items, record_field, rivals};
use super::node::{Kind, Member, Node, unquoted};
use super::{Documents, Reader};
use crate::import::InputError;
use crate::import::syntax::THREE_LISTS;
use crate::import::syntax::document::{Document, Setting, Value};
use crate::import::syntax::keys::{Key, check_spelling, is_one_of};
use crate::input::error::quoted;

/// Whether a `type`, as the `pred` tool of problem-reductions writes it, names our problem.
fn is_three_partition(name: &str) -> bool {
    name.to_lowercase().replace(['-', '_', ' '], "").replace("three", "3").contains("3partition")
}

impl Reader<'_> {
    /// Records a member that is not the items. One that has numbers and no meaning gets a notice.
    fn state(&mut self, (name, value): &Member<'_>, document: &mut Document) -> Result<(), InputError> {
        const MAX_NOTICES: usize = 20;
        let line = self.line(value.text);
        let is_other_list = value.is_array() && (is_aside(name) || self.options.column.is_some());
        match Key::named(name).filter(|&key| key != Key::Items && !is_other_list) {
            _ if value.text == "null" => Ok(()),
            Some(Key::Name) => match serde_json::from_str(value.text) {
                Ok(text) => document.state(name, Value::Text(text), line),
                Err(_) => Err(InputError::at(line, format!("expected a string, not {}", quoted(value.text)))),
            },
            Some(key) if key.takes_text() => document.state(name, Value::Text(unquoted(value.text).into()), line),
            Some(_) => document.state_number(name, unquoted(value.text), Setting::Bare, line),
            None => {
                if self.options.for_instance && matches!(value.kind, Kind::Scalar) && !name.contains('_') {
                    check_spelling(name, unquoted(value.text), line)?;
                }
                let has_key = |(name, _): &Member<'_>| Key::named(name).is_some_and(Key::takes_text);
                let is_chosen_against =
                    self.options.column.is_some() && (value.is_array() || !self.options.for_instance);
                let is_an_answer = self.options.for_instance && is_one_of(value.text, &["\"yes\"", "\"no\""]);
                let may_matter = is_an_answer || value.holds_number() || value.holds_member(&has_key);
                if may_matter && !is_chosen_against && document.notices.len() < MAX_NOTICES {
                    let advice = if is_an_answer { "; an answer is checked under \"expect\"" } else { "" };
                    document.notices.push(format!("the key {} is not used{advice}", quoted(name)));
                }
                Ok(())
            }
        }
    }

    fn check_type(&mut self, members: &[Member<'_>]) -> Result<(), InputError> {
        match members.iter().find(|(name, _)| name == "type" && self.options.for_instance) {
            Some((_, kind)) if !is_three_partition(kind.text) => {
                let cause = format!("this is an instance of {}, not of ThreePartition", quoted(unquoted(kind.text)));
                Err(self.fault(kind, cause))
            }
            _ => Ok(()),
        }
    }

    /// An object with a list of its own.
    fn with_items<'n>(
        &mut self,
        members: &[Member<'n>],
        items: &Member<'n>,
        mut document: Document,
    ) -> Result<Document, InputError> {
        self.check_type(members)?;
        let rivals = rivals(members, items, self.options);
        if let Some((_, first)) = rivals.first() {
            let names = rivals.iter().take(10).map(|(name, _)| quoted(name)).join(" and ");
            let is_matching = self.options.for_instance
                && rivals.len() == 2
                && rivals.iter().all(|(_, list)| list.len() == items.1.len());
            let advice = if is_matching { THREE_LISTS } else { "--column chooses one" };
            return Err(self.fault(
                first,
                format!("{names} would go unread, as a second list beside {}; {advice}", quoted(&items.0)),
            ));
        }
        members
            .iter()
            .filter(|&member| !std::ptr::eq(member, items))
            .try_for_each(|member| self.state(member, &mut document))?;
        self.numbers(&items.1, &mut document).map(|()| document)
    }

    /// An object whose instances lie further in. What it states holds for each of them.
    fn around<'n>(
        &mut self,
        members: &[Member<'n>],
        leads_in: impl Fn(&Member<'n>) -> bool,
        mut outer: Document,
    ) -> Result<Documents, InputError> {
        let (inner, beside): (Vec<_>, Vec<_>) = members.iter().partition(|member| leads_in(member));
        if inner.iter().any(|(name, _)| name == "data") {
            self.check_type(members)?;
        }
        let is_single = matches!(inner[..], [(_, only)] if only.is_object());
        // The name and the count of a collection are not those of its instances.
        for member in beside.into_iter().filter(|(name, _)| is_single || !is_one_of(name, &["name", "count"])) {
            self.state(member, &mut outer)?;
        }
        Ok(inner.into_iter().flat_map(|(_, value)| self.documents(value, &outer)).collect())
    }

    pub(super) fn object(&mut self, node: &Node<'_>, mut outer: Document) -> Result<Documents, InputError> {
        let (members, options) = (node.members(), self.options);
        if members.iter().any(|(name, _)| Key::named(name) == Some(Key::Name)) {
            outer.fields.retain(|field| field.key != Some(Key::Name));
        }
        // A list that is named as the items comes before any other, however deep it lies.
        for rule in [names_items, may_be_items] {
            let is_sought = |member: &Member<'_>| rule(member, options);
            if let Some(items) = members.iter().find(|member| is_sought(member)) {
                return Ok(vec![self.with_items(members, items, outer)]);
            } else if node.holds_member(&is_sought) {
                if let Some((name, list)) = members.iter().find(|member| may_be_items(member, options)) {
                    return Err(self.fault(list, format!("{} is a second list; --column chooses one", quoted(name))));
                }
                return self.around(members, |(_, value)| value.holds_member(&is_sought), outer);
            }
        }
        let is_parameter = |(name, _): &Member<'_>| {
            Key::named(name).is_some() && (name.len() > 1 || is_one_of(name, &["m", "n", "k", "t"]))
        };
        if node.is_mapping() && options.column.is_none() && !(options.for_instance && members.iter().any(is_parameter))
        {
            return self.numbers(node, &mut outer).map(|()| vec![Ok(outer)]);
        }
        // `{"v": {"0": 1.5, "1": 2.5}}`, as pandas writes it, or `{"rows": [{"v": 1.5}, {"v": 2.5}]}`.
        let is_labelled = |(_, value): &&Member<'_>| {
            value.is_mapping() && options.column.is_none() && !value.members().iter().any(is_parameter)
                || value.objects().is_some_and(|records| record_field(records, options).is_some())
        };
        match members.iter().filter(is_labelled).exactly_one() {
            Ok(items) => Ok(vec![self.with_items(members, items, outer)]),
            Err(_) => {
                Err(self
                    .fault(node, "this object has no list of numbers; name it \"sizes\", or choose it with --column"))
            }
        }
    }
}
