//! A table about students as forms and spreadsheets export it: its header, and the text in its cells.

use itertools::Itertools;

use super::cells::{DELIMITERS, Row, rows};
use crate::input::is_blank;

/// A title may take this many rows above the header.
const TITLE_ROWS: usize = 10;
/// The headings of the students' column. Of several, the earliest in this list is taken.
const STUDENT: [&str; 7] = ["student", "students", "student name", "full name", "name", "names", "student id"];

/// Whether a spreadsheet would run the text, or would once its leading apostrophes were dropped.
fn looks_like_formula(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@'])
}

/// `text` for a cell of CSV, with the apostrophe that keeps a spreadsheet from running it.
pub(crate) fn as_text_cell(text: &str) -> String {
    if looks_like_formula(text) { format!("'{text}") } else { text.into() }
}

/// Undoes [`as_text_cell`].
pub(super) fn from_text_cell(cell: &str) -> &str {
    let cell = cell.trim_matches(is_blank);
    cell.strip_prefix('\'').filter(|text| looks_like_formula(text)).unwrap_or(cell)
}

/// A name on one line, with single spaces.
pub(super) fn name(cell: &str) -> String {
    from_text_cell(cell).split(|c: char| is_blank(c) || c.is_control()).filter(|word| !word.is_empty()).join(" ")
}

/// A file that is not Unicode is read as Windows-1252, which garbles names in any other code page.
pub(super) fn encoding_notice(bytes: &[u8]) -> Option<String> {
    let is_legacy = str::from_utf8(bytes).is_err() && !bytes.contains(&0);
    is_legacy.then(|| "is read as Windows-1252; if names come out wrong, save it as UTF-8".into())
}

/// `Student_Name:` as `student name`.
pub(super) fn heading(cell: &str) -> String {
    cell.to_lowercase().split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).join(" ")
}

fn is_empty(row: &Row) -> bool {
    row.cells.iter().all(|cell| cell.chars().all(is_blank))
}

pub(super) struct Table {
    delimiter: char,
    /// Without the empty ones at the end.
    pub(super) headings: Vec<String>,
    pub(super) student: usize,
    /// Those under the header that hold anything.
    pub(super) rows: Vec<Row>,
    pub(super) notices: Vec<String>,
}

impl Table {
    /// The table under the first row that has a students' column and passes `is_header` with its headings.
    pub(super) fn find(text: &str, is_header: impl Fn(&Row, &[String]) -> bool) -> Option<Self> {
        let with = |delimiter: char| {
            let mut rows = rows(text, delimiter).filter(|row| !is_empty(row));
            let mut notices = Vec::new();
            for row in rows.by_ref().take(TITLE_ROWS + 1) {
                let mut headings = row.cells.iter().map(|cell| heading(cell)).collect_vec();
                headings.truncate(headings.iter().rposition(|text| !text.is_empty()).map_or(0, |last| last + 1));
                let is_whole = |at: &usize| !row.cells[*at].contains(DELIMITERS);
                let column = |wanted: &&str| headings.iter().position(|text| text == wanted).filter(is_whole);
                if let Some(student) = STUDENT.iter().find_map(column).filter(|_| is_header(&row, &headings)) {
                    // A header with no delimiter at all stands over whole lines, commas and all.
                    let delimiter = if row.cells.len() == 1 { '\n' } else { delimiter };
                    let under = self::rows(text, delimiter).filter(|under| under.line > row.line && !is_empty(under));
                    return Some((row.line, Table { delimiter, headings, student, rows: under.collect(), notices }));
                } else if !row.cells[0].starts_with("sep=") {
                    notices.push(format!("line {} stands above the header, and is taken as a title", row.line));
                }
            }
            None
        };
        DELIMITERS.into_iter().filter_map(with).min_by_key(|(line, _)| *line).map(|(_, table)| table)
    }

    /// The last column takes any cells past the header: they are what its unquoted commas cut off.
    pub(super) fn cell(&self, row: &Row, column: usize) -> String {
        if column + 1 < self.headings.len() {
            return row.cells.get(column).cloned().unwrap_or_default();
        }
        let cells = row.cells.iter().skip(column).join(&self.delimiter.to_string());
        cells.trim_end_matches([self.delimiter, ' ']).into()
    }

    /// Whether the row has more cells than the header, so that those after some column have moved.
    pub(super) fn overflows(&self, row: &Row) -> bool {
        row.cells.iter().skip(self.headings.len()).any(|cell| !cell.chars().all(is_blank))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_guarded_cell_reads_back() {
        for text in ["=1+1", "'=1", "@a", "-H", "'t", "plain"] {
            assert!(!as_text_cell(text).starts_with(['=', '@', '-']));
            assert_eq!(from_text_cell(&as_text_cell(text)), text);
        }
    }
}
