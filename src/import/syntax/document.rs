//! One reading of some text: its numbers, how they lay on lines, and what it stated about them.

use super::keys::{Key, is_total};
use super::spelling::{self, Commas};
use crate::import::InputError;
use crate::input::error::quoted;
use crate::number::{Column, Decimal, Literal, Numbers};

/// Numbers that stood together on one line or in one pair of brackets.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub(crate) line: u32,
    pub(crate) length: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    Number(Decimal),
    Text(String),
}

/// A statement such as `K = 15`.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) name: String,
    pub(crate) key: Option<Key>,
    pub(crate) value: Value,
    pub(crate) line: usize,
    pub(crate) after_data: bool,
}

/// A count that a declaration or a printout gives, as `int a[3]` and `3-element Vector` do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Size {
    Exactly(usize),
    /// One dimension has no number, as in `int a[][3]`.
    MultipleOf(usize),
}

/// Where a number stood, which decides how it may be spelt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    Bare,
    /// In quotes, or in a cell of a table that commas divide.
    Quoted,
    /// In brackets or after a name, where `10L` and `0x1f` are numbers too.
    Code,
}

/// What the text shows about the meaning of its commas.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Clues {
    /// Some number was read with a mark inside.
    pub(crate) joined: bool,
    /// Some such number was [`Setting::Quoted`].
    pub(crate) quoted: bool,
    /// Some number was read with points that group its thousands.
    pub(crate) dotted: bool,
    /// Semicolons or tabs divide the numbers.
    pub(crate) divided: bool,
    /// Every number was inside brackets.
    pub(crate) bracketed: bool,
    /// The list was written in a programming language.
    pub(crate) code: bool,
    /// Semicolons in square brackets divide rows of one length, as in `[1,2; 3,4]`.
    pub(crate) matrix: bool,
    /// A header of one word stands over the numbers.
    pub(crate) one_column: bool,
    /// The first line where a separator cut off what looks like the end of a number, such as `000`.
    pub(crate) severed: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    pub(crate) commas: Commas,
    pub(crate) column: Column,
    pub(crate) rows: Vec<Row>,
    pub(crate) fields: Vec<Field>,
    /// With its line.
    pub(crate) size: Option<(Size, usize)>,
    pub(crate) currency: Option<&'static str>,
    /// The numbers were marked as one list, so none of them is a count or a bound.
    pub(crate) only_items: bool,
    /// The table's column that they came from, as `--column` would name it.
    pub(crate) heading: Option<String>,
    pub(crate) clues: Clues,
    pub(crate) notices: Vec<String>,
}

impl Document {
    pub(crate) fn new(commas: Commas) -> Self {
        Document { commas, ..Default::default() }
    }

    /// For JSON and array files, whose syntax leaves no doubt about what the list is.
    pub(crate) fn of_an_array() -> Self {
        Document { only_items: true, clues: Clues { bracketed: true, ..Default::default() }, ..Default::default() }
    }

    pub(crate) fn has_data(&self) -> bool {
        self.column.len() > 0
    }

    /// Reads one number, and notes what its spelling shows.
    pub(crate) fn literal(&mut self, text: &str, setting: Setting, line: usize) -> Result<Literal, InputError> {
        let literal = match setting {
            Setting::Code => spelling::parse_in_code(text, self.commas),
            _ => spelling::parse(text, self.commas),
        };
        let literal = literal.map_err(|error| InputError::token(line, text, error))?;
        if let Some(currency) = spelling::currency(text) {
            match self.currency.replace(currency) {
                None => self.notices.push(format!("read the amounts without their {currency}")),
                Some(first) if first == currency => {}
                Some(first) => {
                    return Err(InputError::at(
                        line,
                        format!("{} is not in {first}, as those before it are", quoted(text)),
                    ));
                }
            }
        }
        self.clues.dotted |= self.commas == Commas::Decimal && text.contains('.');
        if self.commas != Commas::Separate && spelling::has_inner_mark(text, true) {
            self.clues.joined = true;
            self.clues.quoted |= setting == Setting::Quoted;
        }
        Ok(literal)
    }

    pub(crate) fn push_literal(&mut self, literal: Literal, line: usize, new_row: bool) -> Result<(), InputError> {
        self.column.push(literal).map_err(|error| InputError::at(line, format!("the list {error}")))?;
        match self.rows.last_mut() {
            Some(row) if !new_row => row.length += 1,
            _ => self.rows.push(Row { line: line as u32, length: 1 }),
        }
        Ok(())
    }

    pub(crate) fn push(&mut self, text: &str, setting: Setting, line: usize, new_row: bool) -> Result<(), InputError> {
        let literal = self.literal(text, setting, line)?;
        self.push_literal(literal, line, new_row)
    }

    /// Refuses a number whose label says that it was computed from the others.
    pub(crate) fn check_label(&self, label: &str, line: usize) -> Result<(), InputError> {
        if self.column.len() > 1 && is_total(label) {
            let cause = format!("the row {} looks like a total and not like data; remove or rename it", quoted(label));
            return Err(InputError::at(line, cause));
        }
        Ok(())
    }

    pub(crate) fn state_size(&mut self, size: Size, line: usize) -> Result<(), InputError> {
        match self.size.replace((size, line)) {
            Some((Size::Exactly(earlier), first)) if size != Size::Exactly(earlier) => {
                Err(InputError::at(line, format!("this size contradicts the {earlier} on line {first}")))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn state_number(
        &mut self,
        name: &str,
        text: &str,
        setting: Setting,
        line: usize,
    ) -> Result<(), InputError> {
        let number = self.literal(text, setting, line)?.into_decimal();
        self.state(name, Value::Number(number), line)
    }

    /// Stating the same thing twice is allowed; stating two different things is not.
    pub(crate) fn state(&mut self, name: &str, value: Value, line: usize) -> Result<(), InputError> {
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
            None => self.fields.push(Field { name: name.into(), key, value, line, after_data: self.has_data() }),
        }
        Ok(())
    }

    pub(crate) fn field(&self, key: Key) -> Option<&Field> {
        self.fields.iter().find(|field| field.key == Some(key))
    }

    pub(crate) fn number(&self, key: Key) -> Option<(&Decimal, usize)> {
        self.field(key)
            .and_then(|field| if let Value::Number(number) = &field.value { Some((number, field.line)) } else { None })
    }

    pub(crate) fn text(&self, key: Key) -> Option<(&str, usize)> {
        self.field(key).and_then(|field| {
            if let Value::Text(text) = &field.value { Some((text.as_str(), field.line)) } else { None }
        })
    }

    /// Takes the numbers out, if they are as many as was stated.
    pub(crate) fn numbers(&mut self) -> Result<Numbers, InputError> {
        let count = self.column.len();
        match self.size {
            Some((Size::Exactly(size), line)) if size != count => return Err(miscount(line, size, count)),
            Some((Size::MultipleOf(width), line)) if !count.is_multiple_of(width) => {
                return Err(InputError::at(line, format!("rows of {width} are stated, but there are {count} numbers")));
            }
            _ => {}
        }
        std::mem::take(&mut self.column).finish().map_err(|error| InputError::new(format!("the list {error}")))
    }

    /// This reading by its column or by its commas, with the flag that asks for it.
    pub(crate) fn choice(&self, by_column: bool) -> String {
        match &self.heading {
            Some(heading) if by_column => format!("the column {0} (--column {0})", quoted(heading)),
            _ => format!("{} ({})", self.commas.meaning(), self.commas.format().flag()),
        }
    }
}

pub(crate) fn miscount(line: usize, stated: impl std::fmt::Display, count: usize) -> InputError {
    InputError::at(line, format!("{stated} numbers are stated, but there are {count}"))
}
