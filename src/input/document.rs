//! One reading of some text: its numbers, how they lay on lines, and what it stated about them.

use super::InputError;
use super::error::quoted;
use super::keys::Key;
use super::spelling::{self, Commas};
use crate::number::{Column, Decimal, Numbers};

/// Numbers that stood together on one line or in one pair of brackets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub(super) line: u32,
    pub(super) length: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Number(Decimal),
    Text(String),
}

/// A statement such as `K = 15`.
#[derive(Clone, Debug)]
pub(super) struct Field {
    pub(super) name: String,
    pub(super) key: Option<Key>,
    pub(super) value: Value,
    pub(super) line: usize,
    pub(super) after_data: bool,
}

/// What the text shows about the meaning of its commas.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Clues {
    /// Some number was read with a mark inside.
    pub(super) joined: bool,
    /// Some such number was in quotes, or in a cell of a table that commas divide.
    pub(super) quoted: bool,
    /// Some number was read with points that group its thousands.
    pub(super) dotted: bool,
    /// Semicolons or tabs divide the numbers.
    pub(super) divided: bool,
    /// Every number was inside brackets.
    pub(super) bracketed: bool,
    /// A header of one word stands over the numbers.
    pub(super) one_column: bool,
    /// The first line where a separator cut off what looks like the end of a number, such as `000`.
    pub(super) severed: Option<usize>,
}

#[derive(Clone, Debug)]
pub(super) struct Document {
    pub(super) commas: Commas,
    pub(super) column: Column,
    pub(super) rows: Vec<Row>,
    pub(super) fields: Vec<Field>,
    /// The numbers were marked as one list, so none of them is a count or a bound.
    pub(super) only_items: bool,
    /// The table's column that they came from, as `--column` would name it.
    pub(super) heading: Option<String>,
    pub(super) clues: Clues,
    pub(super) notices: Vec<String>,
}

impl Document {
    pub(super) fn new(commas: Commas) -> Self {
        let (column, clues) = Default::default();
        Document {
            commas,
            column,
            rows: Vec::new(),
            fields: Vec::new(),
            only_items: false,
            heading: None,
            clues,
            notices: Vec::new(),
        }
    }

    fn note_marks(&mut self, text: &str, in_quotes: bool) {
        self.clues.dotted |= self.commas == Commas::Decimal && text.contains('.');
        if self.commas != Commas::Separate && spelling::has_inner_mark(text, true) {
            self.clues.joined = true;
            self.clues.quoted |= in_quotes;
        }
    }

    pub(super) fn push(&mut self, text: &str, in_quotes: bool, line: usize, new_row: bool) -> Result<(), InputError> {
        spelling::parse(text, self.commas)
            .and_then(|literal| self.column.push(literal))
            .map_err(|error| InputError::token(line, text, error))?;
        self.note_marks(text, in_quotes);
        match self.rows.last_mut() {
            Some(row) if !new_row => row.length += 1,
            _ => self.rows.push(Row { line: line as u32, length: 1 }),
        }
        Ok(())
    }

    pub(super) fn state_number(
        &mut self,
        name: &str,
        text: &str,
        in_quotes: bool,
        line: usize,
    ) -> Result<(), InputError> {
        let literal = spelling::parse(text, self.commas).map_err(|error| InputError::token(line, text, error))?;
        self.note_marks(text, in_quotes);
        self.state(name, Value::Number(literal.into_decimal()), line)
    }

    /// Stating the same thing twice is allowed; stating two different things is not.
    pub(super) fn state(&mut self, name: &str, value: Value, line: usize) -> Result<(), InputError> {
        const MAX_FIELDS: usize = 1000;
        let key = Key::named(name);
        match key.and_then(|key| self.field(key)) {
            Some(earlier) if earlier.value == value => {}
            Some(earlier) => {
                let cause = format!(
                    "{} contradicts {} on line {}; a line of --- separates instances",
                    quoted(name),
                    quoted(&earlier.name),
                    earlier.line
                );
                return Err(InputError::at(line, cause));
            }
            None if self.fields.len() == MAX_FIELDS => {
                return Err(InputError::at(line, format!("past the limit of {MAX_FIELDS} named values")));
            }
            None => self.fields.push(Field { name: name.into(), key, value, line, after_data: self.column.len() > 0 }),
        }
        Ok(())
    }

    pub(super) fn field(&self, key: Key) -> Option<&Field> {
        self.fields.iter().find(|field| field.key == Some(key))
    }

    pub(super) fn number(&self, key: Key) -> Option<(&Decimal, usize)> {
        self.field(key)
            .and_then(|field| if let Value::Number(number) = &field.value { Some((number, field.line)) } else { None })
    }

    pub(super) fn text(&self, key: Key) -> Option<(&str, usize)> {
        self.field(key).and_then(|field| {
            if let Value::Text(text) = &field.value { Some((text.as_str(), field.line)) } else { None }
        })
    }

    /// Takes the numbers out.
    pub(super) fn numbers(&mut self) -> Result<Numbers, InputError> {
        std::mem::take(&mut self.column).finish().map_err(|error| InputError::new(format!("the list {error}")))
    }

    /// This reading by its column or by its commas, with the flag that asks for it.
    pub(super) fn choice(&self, by_column: bool) -> String {
        match &self.heading {
            Some(heading) if by_column => format!("the column {0} (--column {0})", quoted(heading)),
            _ => format!("{} ({})", self.commas.meaning(), self.commas.format().flag()),
        }
    }
}
