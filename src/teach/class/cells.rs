//! Splits a table into cells. It follows CSV, but a stray quote stays text: a CSV reader would take the
//! rows after it for one long cell, and one student's slip would cost the others their answers.

use std::ops::RangeInclusive;

use crate::number::spelling::is_blank;

/// What may stand between cells, the likeliest first.
pub(super) const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];

pub(super) struct TableRow {
    /// The line on which it begins, from 1.
    pub(super) line: usize,
    pub(super) cells: Vec<String>,
}

impl TableRow {
    /// The cells that hold anything.
    pub(super) fn filled(&self) -> impl Iterator<Item = &String> {
        self.cells.iter().filter(|cell| !cell.chars().all(is_blank))
    }

    /// The lines of the text that it takes up. A quoted cell may hold several.
    pub(super) fn lines(&self) -> RangeInclusive<usize> {
        self.line..=self.line + self.cells.iter().map(|cell| cell.matches('\n').count()).sum::<usize>()
    }
}

/// If `text` begins with a quoted cell: its contents, and the text after it. A quote that is not followed by a
/// delimiter or a line end closes no cell.
fn quoted_cell(text: &str, delimiter: char) -> Option<(String, &str)> {
    let inside = text.trim_start_matches(' ').strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end..].starts_with("\"\"") {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let rest = inside[end + 1..].trim_start_matches(' ');
    // A quote that follows a delimiter on a later line opens a cell of that line.
    let opens_another = inside[..end].contains('\n') && inside[..end].ends_with(delimiter);
    let ends_cell = rest.is_empty() || rest.starts_with([delimiter, '\n']);
    (ends_cell && !opens_another).then(|| (inside[..end].replace("\"\"", "\""), rest))
}

/// The rows of `text`, whose lines end in `\n`. With `\n` as the delimiter each row has one cell.
pub(super) fn rows(text: &str, delimiter: char) -> impl Iterator<Item = TableRow> {
    let (mut rest, mut line) = (text, 1);
    std::iter::from_fn(move || {
        let mut row = Some(TableRow { line, cells: Vec::new() }).filter(|_| !rest.is_empty())?;
        loop {
            let (cell, after) = quoted_cell(rest, delimiter).unwrap_or_else(|| {
                let (cell, after) = rest.split_at(rest.find([delimiter, '\n']).unwrap_or(rest.len()));
                (cell.into(), after)
            });
            line += cell.matches('\n').count();
            row.cells.push(cell);
            rest = after.get(1..).unwrap_or_default();
            if after.is_empty() || after.starts_with('\n') {
                line += 1;
                return Some(row);
            }
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Vec<String> {
        rows(text, ',').map(|row| format!("{} {}", row.line, row.cells.join("|"))).collect()
    }

    #[test]
    fn quoted_cells_hold_delimiters_quotes_and_line_ends() {
        assert_eq!(read("a, \"b, \"\"c\"\"\" ,\n\"d\ne\",\"\"\nf"), ["1 a|b, \"c\"|", "2 d\ne|", "4 f"]);
    }

    #[test]
    fn a_stray_quote_stays_in_its_own_row() {
        assert_eq!(read("a,\"4 5\nb,\"6,7\"\nc,\"no\nd,8"), ["1 a|\"4 5", "2 b|6,7", "3 c|\"no", "4 d|8"]);
    }
}
