//! Reads JSON: arrays of numbers, and objects with the usual names, also inside `data` as the `pred` tool
//! of problem-reductions writes them. Numbers are taken from their text, so none passes through a float.

use std::fmt;

use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::document::{Document, Value};
use super::error::quoted;
use super::keys::Key;
use super::lexer::{MAX_NESTING, too_deep, without_comment};
use super::spelling::{Commas, is_blank};
use super::text::Source;
use super::{InputError, InputFormat, ReadOptions, prose, rows};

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

/// Whether the text opens as an object or an array of objects does.
pub(super) fn opens_with_object(text: &str) -> bool {
    let start: String = text.chars().filter(|&c| !is_blank(c)).take(3).collect();
    start.starts_with("{\"") || start == "[{\""
}

fn is_array(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

/// Whether an array holds arrays that are each an instance.
fn holds_instances(array: &RawValue) -> bool {
    let lists = serde_json::from_str::<Vec<Vec<IgnoredAny>>>(array.get());
    lists.is_ok_and(|lists| rows::are_instances(lists.iter().map(Vec::len)))
}

struct Reader<'a> {
    source: Source<'a>,
    /// An offset and its line, from which later lines are counted.
    counted: (usize, usize),
}

impl<'a> Reader<'a> {
    fn line(&mut self, value: &RawValue) -> usize {
        let (offset, (from, line)) = (self.source.offset_of(value.get()), self.counted);
        let breaks = self.source.text.as_bytes()[from.min(offset)..from.max(offset)]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        self.counted = (offset, if offset < from { line - breaks } else { line + breaks });
        self.counted.1
    }

    fn parse<T: Deserialize<'a>>(&mut self, value: &'a RawValue, expected: &str) -> Result<T, InputError> {
        serde_json::from_str(value.get())
            .map_err(|_| InputError::at(self.line(value), format!("expected {expected}, not {}", quoted(value.get()))))
    }

    fn number(&mut self, value: &RawValue, document: &mut Document, new_row: bool) -> Result<(), InputError> {
        document.push(value.get().trim_matches('"'), false, self.line(value), new_row)
    }

    /// Adds a number, or all those in an array. Each inner array is a row.
    fn numbers(&mut self, value: &'a RawValue, document: &mut Document, depth: usize) -> Result<(), InputError> {
        if !is_array(value) {
            return self.number(value, document, true);
        } else if depth == MAX_NESTING {
            return Err(too_deep(self.line(value)));
        }
        let mut new_row = true;
        for element in self.parse::<Vec<&RawValue>>(value, "an array")? {
            match is_array(element) {
                true => self.numbers(element, document, depth + 1)?,
                false => self.number(element, document, new_row)?,
            }
            new_row = is_array(element);
        }
        Ok(())
    }

    /// Adds one number from each array in an array.
    fn column(&mut self, table: &'a RawValue, wanted: &str, document: &mut Document) -> Result<(), InputError> {
        let column = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        for row in self.parse::<Vec<&RawValue>>(table, "an array")? {
            let cells: Vec<&RawValue> = self.parse(row, "a row of a table, since --column was given")?;
            let cell = column
                .and_then(|column| cells.get(column))
                .ok_or_else(|| InputError::at(self.line(row), format!("this row has no column {}", quoted(wanted))))?;
            self.number(cell, document, true)?;
        }
        Ok(())
    }

    fn members(
        &mut self,
        object: &'a RawValue,
        document: &mut Document,
        wanted: Option<&str>,
        nested: bool,
    ) -> Result<(), InputError> {
        let Members(members) = self.parse(object, "an object")?;
        let arrays = members.iter().filter(|(_, value)| is_array(value)).count();
        for (name, value) in members {
            let (line, key) = (self.line(value), Key::named(&name));
            let items = wanted.map_or(
                is_array(value) && (arrays == 1 || key == Some(Key::Items) || name.eq_ignore_ascii_case("b")),
                |wanted| wanted == name,
            );
            match key {
                _ if items && document.column.len() > 0 => {
                    return Err(InputError::at(
                        line,
                        format!("{} is a second list; --column chooses one", quoted(&name)),
                    ));
                }
                _ if items => self.numbers(value, document, 0)?,
                _ if name == "data" && !nested && value.get().starts_with('{') => {
                    self.members(value, document, wanted, true)?
                }
                _ if name == "type"
                    && !nested
                    && !value
                        .get()
                        .to_lowercase()
                        .replace(['-', '_', ' '], "")
                        .replace("three", "3")
                        .contains("3partition") =>
                {
                    return Err(InputError::at(
                        line,
                        format!(
                            "this is an instance of {}, not of ThreePartition",
                            quoted(value.get().trim_matches('"'))
                        ),
                    ));
                }
                _ if value.get() == "null" => {}
                None | Some(Key::Items) if is_array(value) => {}
                Some(_) if is_array(value) && wanted.is_some() => {}
                Some(Key::Padding | Key::Slack) => {
                    document.state(&name, Value::Text(value.get().trim_matches('"').into()), line)?
                }
                Some(Key::Name | Key::Expect | Key::Lemma) => {
                    document.state(&name, Value::Text(self.parse(value, "a string")?), line)?
                }
                Some(Key::Bound | Key::Triples | Key::Count | Key::Optimum) => {
                    document.state_number(&name, value.get().trim_matches('"'), false, line)?
                }
                _ if value.get().starts_with(|c: char| c.is_ascii_digit()) => {
                    document.notices.push(format!("the key {} is not used", quoted(&name)))
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn document(&mut self, value: &'a RawValue, wanted: Option<&str>) -> Result<Document, InputError> {
        let mut document = Document::new(Commas::Separate);
        (document.only_items, document.clues.bracketed) = (true, true);
        if value.get().starts_with('{') {
            self.members(value, &mut document, wanted, false)?;
            if document.column.len() == 0 {
                return Err(InputError::at(
                    self.line(value),
                    "this object has no list of numbers; name it \"sizes\", or choose it with --column",
                ));
            }
        } else if let Some(wanted) = wanted {
            self.column(value, wanted, &mut document)?;
        } else {
            self.numbers(value, &mut document, 0)?;
        }
        document.fields.iter_mut().for_each(|field| field.after_data = false);
        Ok(document)
    }
}

type Documents = Vec<Result<Document, InputError>>;

fn top_level(source: Source<'_>) -> Result<Vec<&RawValue>, InputError> {
    let values: Result<_, _> = serde_json::Deserializer::from_str(source.text).into_iter().collect();
    values.map_err(|error| {
        InputError::at(source.first_line + error.line().max(1) - 1, format!("this is not valid JSON: {error}"))
    })
}

/// A document for each top-level value, or for each element of a lone array of objects or of instances.
fn documents<'a>(
    source: Source<'a>,
    mut values: Vec<&'a RawValue>,
    options: &ReadOptions,
) -> Result<Documents, InputError> {
    let wanted = options.column.as_deref();
    let mut reader = Reader { source, counted: (0, source.first_line) };
    if let [array] = values[..]
        && is_array(array)
        && (opens_with_object(array.get()) || options.for_instance && wanted.is_none() && holds_instances(array))
    {
        values = reader.parse(array, "an array")?;
    }
    Ok(values.into_iter().map(|value| reader.document(value, wanted)).collect())
}

/// The documents, where the text is JSON by its looks or by request. Otherwise None, and text that only
/// looks like JSON, such as a Python dictionary, is left to the other readers.
pub(super) fn read_if_json(source: Source<'_>, options: &ReadOptions) -> Option<Result<Documents, InputError>> {
    let source = source.from(source.lines().find(|(_, line)| !without_comment(line).trim().is_empty())?);
    match options.layout() {
        Some(InputFormat::Json) => {
            return Some(top_level(source).and_then(|values| documents(source, values, options)));
        }
        None if options.commas().is_none() && source.text.trim_start().starts_with(['[', '{']) => {}
        _ => return None,
    }
    match (top_level(source), opens_with_object(source.text)) {
        (Ok(values), objects) if objects || values.len() == 1 => Some(documents(source, values, options)),
        (Err(error), true) if prose::read(source, Commas::Separate, options).is_err() => Some(Err(error)),
        _ => None,
    }
}
