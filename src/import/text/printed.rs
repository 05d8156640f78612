//! The positions and sizes that R, Julia and MATLAB print around an array. Each is checked against the data.

use crate::import::lex::Token::{Close, Open, Text};
use crate::import::words::{counts_up, whole};
use crate::import::{Document, Fault, Line, Result, Size};

/// Julia's `3-element Vector{Float64}:` and `2×3 Matrix{Int64}:`, or MATLAB's `1×3 single row vector`.
fn stated_size(text: &str) -> Option<usize> {
    let (shape, kind) = text.split_once(' ')?;
    let is_array = ["vector", "matrix", "array"].iter().any(|name| kind.to_lowercase().contains(name));
    let shape = shape.strip_suffix("-element").or(Some(shape).filter(|shape| shape.contains('×')))?;
    shape.split('×').try_fold(1usize, |size, length| size.checked_mul(whole(length)?)).filter(|_| is_array)
}

/// R's `[,1] [,2]` above a matrix.
fn is_column_header(line: &Line<'_>) -> bool {
    let index = |word: &str| whole(word.strip_prefix("[,")?.strip_suffix(']')?);
    counts_up(line.text.split_whitespace().map(index))
}

#[derive(Default)]
pub(super) struct Positions {
    /// The position of the first number, once a line has given one.
    origin: Option<usize>,
    /// How many rows of a matrix have been printed.
    rows: usize,
}

impl Positions {
    /// `position = "[" index [","] "]" | "Column" index | "Columns" index "through" index`. Above the data, this also
    /// takes R's header of columns, or a line that states the array's size. Returns how many tokens it took from the
    /// start of the line.
    pub(super) fn take(&mut self, line: &Line<'_>, document: &mut Document) -> Result<usize> {
        let count = document.column.len();
        if count == 0 && is_column_header(line) {
            return Ok(line.tokens.len());
        } else if let Some(size) = (count == 0).then(|| stated_size(line.text)).flatten() {
            document.state_size(Size::Exactly(size), line.number)?;
            document.only_items = true;
            return Ok(line.tokens.len());
        }
        let (position, used) = match line.tokens[..] {
            // R begins each line of a vector with the position of its first number.
            [Open('['), Text(position), Close('['), next, ..] if next.is_number() || next == Open('(') => (position, 3),
            [Text("Column"), Text(position)] if self.origin.is_some() => (position, 2),
            [Text("Columns"), Text(position), Text("through" | "and"), Text(_)] => (position, 4),
            _ => return Ok(0),
        };
        // `[2,]` begins the second row of a matrix.
        let is_row = line.around(position).1.starts_with(",]");
        let before = if is_row { self.rows } else { count };
        self.rows += usize::from(is_row);
        if count == 0 {
            self.origin = whole(position).filter(|&origin| origin <= 1);
        }
        match self.origin.map(|origin| origin + before) {
            Some(next) if whole(position) == Some(next) => Ok(used),
            Some(next) => Err(Fault::WrongPosition(next, position.into()).at(line.number)),
            None => Ok(0),
        }
    }

    pub(super) fn are_given(&self) -> bool {
        self.origin.is_some()
    }
}
