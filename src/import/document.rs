//! One reading of some text: its numbers, how they lay on lines, and what it stated about them.

use super::words::{counts_up, is_total};
use super::{Fault, Key, LikeBounds, Notice, Result};
use crate::number::spelling::{self, Commas};
use crate::number::{Column, Decimal, Literal, Numbers};

/// A run is a group of numbers that stood together on one line or in one pair of brackets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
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

/// A count that a declaration or a printout gives, as `int a[3]` and `3-element Vector` do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Size {
    Exactly(usize),
    /// One dimension has no number, as in `int a[][3]`.
    MultipleOf(usize),
}

/// Where a number stood, which decides how it may be spelt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    Bare,
    /// In quotes, or in a cell of a table that commas divide.
    Quoted,
    /// In brackets or after a name, where `10L` and `0x1f` are numbers too.
    Code,
}

/// What the text shows about the meaning of its commas.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Clues {
    /// Some number was read with a comma or a space between its digits.
    pub(super) joined: bool,
    /// A number with a comma or a space between its digits stood in quotes, where a comma cannot be a separator.
    pub(super) quoted: bool,
    /// Some number was read with points that group its thousands.
    pub(super) dotted: bool,
    /// Semicolons or tabs divide the numbers.
    pub(super) divided: bool,
    /// Every number was inside brackets.
    pub(super) bracketed: bool,
    /// The list was written in a programming language.
    pub(super) code: bool,
    /// Semicolons in square brackets divide rows of one length, as in `[1,2; 3,4]`.
    pub(super) matrix: bool,
    /// A header of one word stands over the numbers.
    pub(super) one_column: bool,
    /// The first line where a separator cut off what looks like the end of a number, such as `000`.
    pub(super) severed: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Document {
    /// What the text was read as, such as "a table".
    pub(super) syntax: &'static str,
    pub(super) commas: Commas,
    pub(super) column: Column,
    pub(super) runs: Vec<Run>,
    pub(super) fields: Vec<Field>,
    /// How many numbers were stated, and on which line.
    pub(super) size: Option<(Size, usize)>,
    pub(super) currency: Option<&'static str>,
    /// The numbers were marked as one list, so none of them is a count or a bound.
    pub(super) only_items: bool,
    /// The column of a table that the numbers came from, as `--column` would name it.
    pub(super) heading: Option<String>,
    pub(super) clues: Clues,
    pub(super) like_bounds: LikeBounds,
    pub(super) notices: Vec<Notice>,
}

impl Document {
    pub(super) fn new(syntax: &'static str, commas: Commas) -> Self {
        Document { syntax, commas, ..Default::default() }
    }

    /// An empty document for a JSON or `.npy` file, whose syntax leaves no doubt about which numbers form the list.
    pub(super) fn of_an_array(syntax: &'static str) -> Self {
        let clues = Clues { bracketed: true, ..Default::default() };
        Document { syntax, only_items: true, clues, ..Default::default() }
    }

    pub(super) fn has_data(&self) -> bool {
        self.column.len() > 0
    }

    /// Reads one number, and notes what its spelling shows.
    pub(super) fn literal(&mut self, text: &str, setting: Setting, line: usize) -> Result<Literal> {
        let literal = match setting {
            Setting::Code => spelling::parse_in_code(text, self.commas),
            _ => spelling::parse(text, self.commas),
        };
        let literal = literal.map_err(|error| Fault::Number(text.into(), error).at(line))?;
        if let Some(currency) = spelling::currency(text) {
            match self.currency.replace(currency) {
                None => self.notices.push(Notice::Currency(currency)),
                Some(first) if first == currency => {}
                Some(first) => return Err(Fault::OtherCurrency(text.into(), first).at(line)),
            }
        }
        self.clues.dotted |= self.commas == Commas::Decimal && text.contains('.');
        if self.commas != Commas::Separate && spelling::has_inner_mark(text, true) {
            self.clues.joined = true;
            self.clues.quoted |= setting == Setting::Quoted;
        }
        Ok(literal)
    }

    pub(super) fn push_literal(&mut self, literal: Literal, line: usize, starts_run: bool) -> Result<()> {
        self.column.push(literal).map_err(|error| Fault::List(error).at(line))?;
        match self.runs.last_mut() {
            Some(run) if !starts_run => run.length += 1,
            _ => self.runs.push(Run { line: line as u32, length: 1 }),
        }
        Ok(())
    }

    pub(super) fn push(&mut self, text: &str, setting: Setting, line: usize, starts_run: bool) -> Result<()> {
        let literal = self.literal(text, setting, line)?;
        self.push_literal(literal, line, starts_run)
    }

    /// Refuses a number whose label says that it was computed from the others.
    pub(super) fn check_label(&self, label: &str, line: usize) -> Result<()> {
        if self.column.len() > 1 && is_total(label) { Err(Fault::Total(label.into()).at(line)) } else { Ok(()) }
    }

    pub(super) fn state_size(&mut self, size: Size, line: usize) -> Result<()> {
        match self.size.replace((size, line)) {
            Some((Size::Exactly(earlier), first)) if size != Size::Exactly(earlier) => {
                Err(Fault::ContradictsSize { size: earlier, line: first }.at(line))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn state_number(&mut self, name: &str, text: &str, setting: Setting, line: usize) -> Result<()> {
        let number = self.literal(text, setting, line)?.into_decimal();
        self.state(name, Value::Number(number), line)
    }

    /// Records a statement such as `K = 15`. A key may be stated twice with the same value, but not with two different
    /// values.
    pub(super) fn state(&mut self, name: &str, value: Value, line: usize) -> Result<()> {
        const MAX_FIELDS: usize = 1000;
        let key = Key::named(name);
        match key.and_then(|key| self.field(key)) {
            Some(earlier) if earlier.value == value => {}
            Some(earlier) => {
                let (name, earlier, earlier_line) = (name.into(), earlier.name.clone(), earlier.line);
                return Err(Fault::Contradicts { name, earlier, line: earlier_line }.at(line));
            }
            None if self.fields.len() == MAX_FIELDS => return Err(Fault::TooManyNames(MAX_FIELDS).at(line)),
            None => self.fields.push(Field { name: name.into(), key, value, line, after_data: self.has_data() }),
        }
        Ok(())
    }

    pub(super) fn field(&self, key: Key) -> Option<&Field> {
        self.fields.iter().find(|field| field.key == Some(key))
    }

    /// The number stated under this key, and its line.
    pub(super) fn number(&self, key: Key) -> Option<(&Decimal, usize)> {
        let Field { value: Value::Number(number), line, .. } = self.field(key)? else { return None };
        Some((number, *line))
    }

    /// The text stated under this key, and its line.
    pub(super) fn text(&self, key: Key) -> Option<(&str, usize)> {
        let Field { value: Value::Text(text), line, .. } = self.field(key)? else { return None };
        Some((text, *line))
    }

    /// The length that all the runs share, where there are several and each has several numbers.
    pub(super) fn width(&self) -> Option<usize> {
        common_width(&self.runs)
    }

    /// Whether the runs are the rows of a matrix whose first column counts up from 0 or 1. In only two rows that
    /// may be chance, unless fractions stand beside the count. `number` gives the number at a position.
    pub(super) fn has_index_column(&self, number: impl Fn(usize) -> Decimal) -> bool {
        let Some(width) = self.width() else { return false };
        let has_fraction = || (0..2 * width).any(|at| number(at).to_integer().is_none());
        let indices = (0..self.runs.len()).map(|row| as_count(&number(row * width)));
        (self.runs.len() > 2 || has_fraction()) && counts_up(indices)
    }

    /// Takes the numbers out, if they are as many as was stated.
    pub(super) fn numbers(&mut self) -> Result<Numbers> {
        let found = self.column.len();
        match self.size {
            Some((Size::Exactly(size), line)) if size != found => Err(Fault::miscount(size, "numbers", found).at(line)),
            Some((Size::MultipleOf(width), line)) if !found.is_multiple_of(width) => {
                Err(Fault::NotInRows { width, found }.at(line))
            }
            _ => Ok(std::mem::take(&mut self.column).finish().map_err(Fault::List)?),
        }
    }
}

pub(super) fn common_width(runs: &[Run]) -> Option<usize> {
    let [first, _, ..] = runs else { return None };
    (first.length > 1 && runs.iter().all(|run| run.length == first.length)).then_some(first.length as usize)
}

pub(super) fn as_count(number: &Decimal) -> Option<usize> {
    number.to_integer()?.try_into().ok()
}
