//! JSON: arrays of numbers, and objects with the usual names, at any depth.

mod choice;
mod node;
mod object;

use std::cell::Cell;

use itertools::Itertools;
use serde_json::value::RawValue;

use super::lex::comments::content;
use super::words::whole;
use super::{Document, Fault, InputFormat, Notice, Request, Result, Setting, Source, text};
use crate::input::decode::opens_with_object;
use crate::number::spelling::{Commas, has_inner_mark};
use choice::record_field;
use node::{Kind, Node, unquoted};

type Documents = Vec<Result<Document>>;

struct Reader<'a> {
    source: Source<'a>,
    request: Request<'a>,
    /// The last offset whose line was sought, and that line. Counting from there keeps the reading linear.
    counted: Cell<(usize, usize)>,
}

impl Reader<'_> {
    /// The line on which `text`, a slice of the source, begins.
    fn line(&self, text: &str) -> usize {
        let (offset, (from, line)) = (self.source.offset_of(text), self.counted.get());
        let between = &self.source.text.as_bytes()[from.min(offset)..from.max(offset)];
        let breaks = between.iter().filter(|&&byte| byte == b'\n').count();
        let line = if offset < from { line - breaks } else { line + breaks };
        self.counted.set((offset, line));
        line
    }

    fn refuse<T>(&self, node: &Node<'_>, fault: Fault) -> Result<T> {
        Err(fault.at(self.line(node.text)))
    }

    fn node<'v>(&self, value: &'v RawValue) -> Result<Node<'v>> {
        Node::new(value, 0).ok_or_else(|| Fault::TooDeep.at(self.line(value.get())))
    }

    fn number(&self, text: &str, document: &mut Document, starts_run: bool) -> Result<()> {
        document.push(unquoted(text), Setting::Bare, self.line(text), starts_run)
    }

    /// `numbers = number | "[" { numbers } "]" | "{" { label ":" number } "}" | records`. Each inner array is a run.
    fn numbers(&self, node: &Node<'_>, document: &mut Document) -> Result<()> {
        if let Some(records) = node.objects() {
            return self.records(records, document);
        }
        match &node.kind {
            Kind::Scalar => self.number(node.text, document, true),
            Kind::Flat(elements) => {
                elements.iter().enumerate().try_for_each(|(at, element)| self.number(element.get(), document, at == 0))
            }
            Kind::Array(elements) => elements.iter().try_for_each(|element| match element.is_object() {
                true => self.refuse(element, Fault::not_a_number(element.text)),
                false => self.numbers(element, document),
            }),
            Kind::Object(members) => {
                document.notices.push(Notice::KeysAsLabels);
                members.iter().try_for_each(|(label, value)| {
                    document.check_label(label, self.line(value.text))?;
                    self.number(value.text, document, true)
                })
            }
        }
    }

    /// `records = { "{" key ":" number { member } "}" }`, with the same key in each.
    fn records(&self, records: &[Node<'_>], document: &mut Document) -> Result<()> {
        let Some(field) = record_field(records, self.request) else {
            return self.refuse(&records[0], Fault::SeveralKeys);
        };
        for record in records {
            let (chosen, others): (Vec<_>, Vec<_>) = record.members().iter().partition(|(name, _)| name == field);
            let [(_, value)] = chosen[..] else { return self.refuse(record, Fault::NotOneKey(field.into())) };
            self.number(value.text, document, true)?;
            others.into_iter().for_each(|(name, value)| self.pass_over(name, value, document));
        }
        document.notices.extend(self.request.options.column.is_none().then(|| Notice::RecordKey(field.into())));
        Ok(())
    }

    /// `rows = "[" { "[" { number } "]" } "]"`, of which one column is taken.
    fn column(&self, table: &Node<'_>, wanted: &str, document: &mut Document) -> Result<()> {
        let Kind::Array(rows) = &table.kind else { return self.refuse(table, Fault::NoRows) };
        for row in rows {
            let Kind::Flat(cells) = &row.kind else { return self.refuse(row, Fault::NoRows) };
            let Some(cell) = whole(wanted).and_then(|number| cells.get(number.checked_sub(1)?)) else {
                return self.refuse(row, Fault::NoColumn("row", wanted.into()));
            };
            self.number(cell.get(), document, true)?;
        }
        Ok(())
    }

    /// `value = object | "[" { value } "]" | numbers`. `outer` holds what the objects around it have stated.
    fn value(&self, node: &Node<'_>, outer: &Document) -> Documents {
        let mut document = outer.clone();
        let are_separate = |elements: &[Node<'_>]| match elements[0].is_object() {
            true => record_field(elements, self.request).is_none(),
            false => self.request.are_separate(elements.iter().map(Node::len)),
        };
        let read = match (&node.kind, &self.request.options.column) {
            (Kind::Object(_), _) => return self.object(node, document),
            (Kind::Array(elements), _) if are_separate(elements) => {
                return elements.iter().flat_map(|element| self.value(element, outer)).collect();
            }
            (_, Some(wanted)) if node.objects().is_none() => self.column(node, wanted, &mut document),
            _ => self.numbers(node, &mut document),
        };
        vec![read.map(|()| document)]
    }

    /// `file = value { value }`. Where only one result is wanted, several objects are the records of JSON Lines.
    fn file(&self, values: &[&RawValue]) -> Documents {
        let mut document = Document::of_an_array("JSON");
        if !self.request.takes_several() && values.len() > 1 && values.iter().all(|value| value.get().starts_with('{'))
        {
            let records: Result<Vec<Node<'_>>> = values.iter().map(|value| self.node(value)).try_collect();
            return vec![records.and_then(|records| self.records(&records, &mut document)).map(|()| document)];
        }
        let read =
            |value| self.node(value).map_or_else(|refusal| vec![Err(refusal)], |node| self.value(&node, &document));
        values.iter().copied().flat_map(read).collect()
    }
}

/// Whether some commas between numbers have a space after them and some have none. `[1,500, 2,300]` is valid JSON, but
/// no program writes it so, and a person may have meant 1500 and 2300.
fn has_uneven_commas(text: &str) -> bool {
    let is_spaced = |(at, _): (usize, &str)| text[..at].ends_with(|c: char| c.is_ascii_digit());
    !text.contains('"') && text.match_indices(", ").any(is_spaced) && has_inner_mark(text, false)
}

/// Reads the text as JSON, if it looks like JSON or the user asked for JSON. Otherwise returns `None`. Text that only
/// resembles JSON, such as a Python dictionary, also gives `None`, and is left to the other readers.
pub(super) fn read(source: Source<'_>, request: Request<'_>) -> Option<Documents> {
    let source = source.from(source.lines().find(|(_, line)| !content(line).is_empty())?);
    let options = request.options;
    let is_asked_for = options.layout() == Some(InputFormat::Json);
    let may_be_json =
        options.layout().is_none() && options.commas().is_none() && source.text.trim_start().starts_with(['[', '{']);
    if !is_asked_for && !may_be_json {
        return None;
    }
    let has_keys = opens_with_object(source.text);
    let is_typed = || !request.checks_itself() && options.column.is_none() && has_uneven_commas(source.text);
    let is_no_text = || options.column.is_some() || text::read(source, Commas::Separate, request).is_err();
    match serde_json::Deserializer::from_str(source.text).into_iter().collect::<Result<Vec<&RawValue>, _>>() {
        Ok(values) if is_asked_for || has_keys || values.len() == 1 && !is_typed() => {
            Some(Reader { source, request, counted: Cell::new((0, source.first_line)) }.file(&values))
        }
        Err(error) if is_asked_for || has_keys && is_no_text() => {
            Some(vec![Err(Fault::Json(error.to_string()).at(source.first_line + error.line().max(1) - 1))])
        }
        _ => None,
    }
}
