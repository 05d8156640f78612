//! JSON: arrays of numbers, and objects with the usual names, at any depth.

mod choice;
mod node;
mod object;

use itertools::Itertools;
use serde_json::value::RawValue;

use super::comments::content;
use super::document::{Document, Setting};
use super::spelling::{Commas, has_inner_mark, whole};
use super::{are_instances, text, too_deep};
use crate::import::source::Source;
use crate::import::{InputError, InputFormat, ReadOptions};
use crate::input::decode::opens_with_object;
use crate::input::error::quoted;
use choice::record_field;
use node::{Kind, Node, unquoted};

type Documents = Vec<Result<Document, InputError>>;

struct Reader<'a> {
    source: Source<'a>,
    options: &'a ReadOptions,
    /// An offset and its line, from which other lines are counted.
    counted: (usize, usize),
}

impl Reader<'_> {
    fn line(&mut self, text: &str) -> usize {
        let (offset, (from, line)) = (self.source.offset_of(text), self.counted);
        let between = &self.source.text.as_bytes()[from.min(offset)..from.max(offset)];
        let breaks = between.iter().filter(|&&byte| byte == b'\n').count();
        self.counted = (offset, if offset < from { line - breaks } else { line + breaks });
        self.counted.1
    }

    fn fault(&mut self, node: &Node<'_>, cause: impl ToString) -> InputError {
        InputError::at(self.line(node.text), cause)
    }

    fn number(&mut self, text: &str, document: &mut Document, new_row: bool) -> Result<(), InputError> {
        document.push(unquoted(text), Setting::Bare, self.line(text), new_row)
    }

    /// Adds every number of an array, a mapping or some records. Each inner array is a row.
    fn numbers(&mut self, node: &Node<'_>, document: &mut Document) -> Result<(), InputError> {
        if let Some(records) = node.objects() {
            return self.records(records, document);
        }
        match &node.kind {
            Kind::Scalar => self.number(node.text, document, true),
            Kind::Flat(elements) => {
                elements.iter().enumerate().try_for_each(|(at, element)| self.number(element.get(), document, at == 0))
            }
            Kind::Array(elements) => elements.iter().try_for_each(|element| match element.is_object() {
                true => self.number(element.text, document, true),
                false => self.numbers(element, document),
            }),
            Kind::Object(members) => {
                document.notices.push("read the keys as labels".into());
                members.iter().try_for_each(|(label, value)| {
                    document.check_label(label, self.line(value.text))?;
                    self.number(value.text, document, true)
                })
            }
        }
    }

    fn records(&mut self, records: &[Node<'_>], document: &mut Document) -> Result<(), InputError> {
        let Some(field) = record_field(records, self.options) else {
            return Err(
                self.fault(&records[0], "expected one number in each of these objects; --column chooses its key")
            );
        };
        for record in records {
            let Ok((_, value)) = record.members().iter().filter(|(name, _)| name == field).exactly_one() else {
                return Err(self.fault(record, format!("expected an object with one {}", quoted(field))));
            };
            self.number(value.text, document, true)?;
        }
        document
            .notices
            .extend(self.options.column.is_none().then(|| format!("read the key {} of each object", quoted(field))));
        Ok(())
    }

    /// JSON Lines, with one number in each object.
    fn lines_of_records(&mut self, values: &[&RawValue]) -> Result<Document, InputError> {
        let nodes = values.iter().map(|value| Node::new(value, 0).ok_or_else(|| too_deep(self.line(value.get()))));
        let records: Vec<Node<'_>> = nodes.try_collect()?;
        let mut document = Document::of_an_array();
        self.records(&records, &mut document).map(|()| document)
    }

    /// Adds one number from each array in an array.
    fn column(&mut self, table: &Node<'_>, wanted: &str, document: &mut Document) -> Result<(), InputError> {
        const NO_ROW: &str = "expected the rows of a table, since --column was given";
        let Kind::Array(rows) = &table.kind else { return Err(self.fault(table, NO_ROW)) };
        for row in rows {
            let Kind::Flat(cells) = &row.kind else { return Err(self.fault(row, NO_ROW)) };
            let Some(cell) = whole(wanted).and_then(|number| cells.get(number.checked_sub(1)?)) else {
                return Err(self.fault(row, format!("this row has no column {}", quoted(wanted))));
            };
            self.number(cell.get(), document, true)?;
        }
        Ok(())
    }

    /// The documents in any value. `outer` holds what the objects around it have stated.
    fn documents(&mut self, node: &Node<'_>, outer: &Document) -> Documents {
        let (mut document, wanted) = (outer.clone(), self.options.column.as_deref());
        let are_separate = |elements: &[Node<'_>]| match elements[0].is_object() {
            true => record_field(elements, self.options).is_none(),
            false => self.options.for_instance && wanted.is_none() && are_instances(elements.iter().map(Node::len)),
        };
        let read = match (&node.kind, wanted) {
            (Kind::Object(_), _) => return self.object(node, document).unwrap_or_else(|error| vec![Err(error)]),
            (Kind::Array(elements), _) if are_separate(elements) => {
                return elements.iter().flat_map(|element| self.documents(element, outer)).collect();
            }
            (_, Some(wanted)) if node.objects().is_none() => self.column(node, wanted, &mut document),
            _ => self.numbers(node, &mut document),
        };
        vec![read.map(|()| document)]
    }
}

fn top_level(source: Source<'_>) -> Result<Vec<&RawValue>, InputError> {
    let values: Result<_, _> = serde_json::Deserializer::from_str(source.text).into_iter().collect();
    values.map_err(|error| {
        InputError::at(source.first_line + error.line().max(1) - 1, format!("this is not valid JSON: {error}"))
    })
}

fn documents(source: Source<'_>, values: Vec<&RawValue>, options: &ReadOptions) -> Documents {
    let mut reader = Reader { source, options, counted: (0, source.first_line) };
    if !options.for_instance && values.len() > 1 && values.iter().all(|value| value.get().starts_with('{')) {
        return vec![reader.lines_of_records(&values)];
    }
    let read = |value: &RawValue| match Node::new(value, 0) {
        Some(node) => reader.documents(&node, &Document::of_an_array()),
        None => vec![Err(too_deep(reader.line(value.get())))],
    };
    values.into_iter().flat_map(read).collect()
}

/// `[1,500, 2,300]` is valid JSON, but no program writes some commas with a space and some without.
fn has_uneven_commas(text: &str) -> bool {
    let is_spaced = |(at, _): (usize, &str)| text[..at].ends_with(|c: char| c.is_ascii_digit());
    !text.contains('"') && text.match_indices(", ").any(is_spaced) && has_inner_mark(text, false)
}

/// The documents, where the text is JSON by its looks or by request. Otherwise None, and text that only
/// looks like JSON, such as a Python dictionary, is left to the other readers.
pub(crate) fn read_if_json(source: Source<'_>, options: &ReadOptions) -> Option<Result<Documents, InputError>> {
    let source = source.from(source.lines().find(|(_, line)| !content(line).is_empty())?);
    match options.layout() {
        Some(InputFormat::Json) => return Some(top_level(source).map(|values| documents(source, values, options))),
        None if options.commas().is_none() && source.text.trim_start().starts_with(['[', '{']) => {}
        _ => return None,
    }
    let is_typed = || !options.for_instance && options.column.is_none() && has_uneven_commas(source.text);
    match (top_level(source), opens_with_object(source.text)) {
        (Ok(values), objects) if objects || values.len() == 1 && !is_typed() => {
            Some(Ok(documents(source, values, options)))
        }
        (Err(error), true) if options.column.is_some() || text::read(source, Commas::Separate, options).is_err() => {
            Some(Err(error))
        }
        _ => None,
    }
}
