//! Finds a table's header, and with it the delimiter and the layout.

use std::cmp::Reverse;

use itertools::Itertools;

use super::cells::{DELIMITERS, TableRow, rows};
use super::columns::{NamedColumns, SAY_NO_HEADER};
use super::layouts::{Layout, PLAIN, PLATFORMS, QUESTION_AND_ANSWER, hints_at_names, is_among, numbered};
use super::text::{is_comment, key};
use crate::input::{InputError, quoted};

/// A title may take this many rows above the header.
const TITLE_ROWS: usize = 10;

pub(super) struct Table {
    pub(super) layout: &'static Layout,
    /// The character between cells. It is `\n` for a table of one column, whose cells are whole lines.
    pub(super) delimiter: char,
    /// The headings as they are written, without the empty ones at the end.
    pub(super) headings: Vec<String>,
    /// The headings in the form in which they are compared.
    pub(super) keys: Vec<String>,
    /// The rows under the header that hold anything.
    pub(super) rows: Vec<TableRow>,
    /// The numbers of the lines above the header, which are taken as titles.
    pub(super) titles: Vec<usize>,
}

/// Whether some layout has this heading for a student's name or ID.
pub(super) fn heads_students(cell: &str) -> bool {
    let layouts = PLATFORMS.iter().chain([&PLAIN]);
    let mut known = layouts.flat_map(|layout| layout.names.iter().copied().flatten().chain(layout.ids));
    let key = key(cell);
    !cell.contains(DELIMITERS) && known.any(|choices| is_among(&key, choices))
}

/// A row that could be the header: one of the text's first rows, split at one of the delimiters.
struct Candidate {
    delimiter: char,
    row: TableRow,
    /// Whether an earlier row has at least as many cells, and at least two. That row is more likely the header than a
    /// title.
    is_under_its_like: bool,
}

impl Candidate {
    /// How many of its cells are headings that we know. It is 0 unless one of them is for the students.
    fn known_headings(&self) -> usize {
        let cells = &self.row.cells;
        let heads_answers =
            |cell: &str| numbered(cell).is_some() || QUESTION_AND_ANSWER.iter().any(|of| is_among(&key(cell), of));
        let for_students = cells.iter().filter(|cell| heads_students(cell)).count();
        let for_answers = cells.iter().filter(|cell| heads_answers(cell)).count();
        // One known word may be chance, as in the row `Ash,Ann,Student` and the name `Student, Test`.
        let could_be_a_name = matches!(&cells[..], [_, given] if given.starts_with(' ')) && self.delimiter == ',';
        let is_chance = self.is_under_its_like && for_students < 2 || could_be_a_name && for_students + for_answers < 2;
        if for_students == 0 || is_chance { 0 } else { for_students + for_answers }
    }
}

/// The rows that hold anything but the rule under a header, such as `|---|---|`.
fn filled_rows(text: &str, delimiter: char) -> impl Iterator<Item = TableRow> {
    let is_rule = |cell: &String| cell.contains("---") && cell.chars().all(|c| "-: ".contains(c));
    rows(text, delimiter).filter(move |row| !row.filled().all(is_rule))
}

/// The rows that could be the header, by line and then by delimiter.
fn candidates(text: &str) -> Vec<Candidate> {
    let mut candidates: Vec<Candidate> = Vec::new();
    for delimiter in DELIMITERS {
        let mut widest = 0;
        for row in filled_rows(text, delimiter).take(TITLE_ROWS + 1) {
            let width = row.filled().count();
            if row.cells[0].starts_with("sep=") || width == 1 && is_comment(&row.cells[0]) {
                continue;
            }
            candidates.push(Candidate { delimiter, row, is_under_its_like: widest >= width.max(2) });
            widest = widest.max(width);
        }
    }
    candidates.sort_by_key(|candidate| (candidate.row.line, Reverse(candidate.row.filled().count())));
    candidates
}

impl Table {
    fn under(text: &str, header: &Candidate) -> Self {
        let Candidate { row: header, delimiter, .. } = header;
        let width = header.cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1);
        let headings = header.cells[..width].to_vec();
        let keys = headings.iter().map(|heading| key(heading)).collect_vec();
        let fits = |layout: &&Layout| layout.signature.iter().all(|of| keys.iter().any(|key| is_among(key, of)));
        let layout = PLATFORMS.iter().find(fits).unwrap_or(&PLAIN);
        let delimiter = if header.cells.len() == 1 { '\n' } else { *delimiter };
        let (above, rows): (Vec<_>, Vec<_>) =
            filled_rows(text, delimiter).filter(|row| row.line != header.line).partition(|row| row.line < header.line);
        let titles = above.iter().filter(|row| !row.cells[0].starts_with("sep=")).map(|row| row.line).collect();
        Table { layout, delimiter, headings, keys, rows, titles }
    }

    /// Finds the header, and returns the table under it. The header is the row with the headings that the user named
    /// or, failing that, the row with the most known headings.
    pub(super) fn find(text: &str, named: &NamedColumns) -> Option<Self> {
        let candidates = candidates(text);
        let wanted = named.headings().map(key).collect_vec();
        let has_wanted =
            |of: &&Candidate| wanted.iter().all(|wanted| of.row.cells.iter().any(|cell| key(cell) == *wanted));
        let by_flags = candidates.iter().find(has_wanted).filter(|_| !wanted.is_empty());
        let known =
            || candidates.iter().filter(|of| of.known_headings() > 0).min_by_key(|of| Reverse(of.known_headings()));
        by_flags.or_else(known).map(|header| Table::under(text, header))
    }

    /// The table under the first row with several cells, for a text in which [`Table::find`] finds none. Only the
    /// numbers of its columns can be used.
    pub(super) fn presumed(text: &str) -> Option<Self> {
        let candidates = candidates(text);
        let header = candidates.iter().find(|of| of.row.filled().count() > 1).or(candidates.first());
        header.map(|header| Table::under(text, header))
    }

    /// The table of a text that has no header. Its columns are headed `Column 1`, `Column 2` and so on.
    fn without_header(text: &str) -> Option<Self> {
        let delimiter = Table::presumed(text)?.delimiter;
        let rows = filled_rows(text, delimiter).collect_vec();
        let width = rows.iter().map(|row| row.cells.len()).max()?;
        let headings = (1..=width).map(|number| format!("Column {number}")).collect_vec();
        let keys = headings.iter().map(|heading| key(heading)).collect();
        Some(Table { layout: &PLAIN, delimiter, headings, keys, rows, titles: Vec::new() })
    }

    /// The table in any text that is not blank. Where the students' columns are named only by number, and no heading
    /// is known, it is refused: to take the first row for a header could lose a student.
    pub(super) fn read(text: &str, named: &NamedColumns) -> Result<Option<Self>, InputError> {
        if named.no_header {
            return Ok(Table::without_header(text));
        } else if let Some(table) = Table::find(text, named) {
            return Ok(Some(table));
        }
        let is_by_number = (!named.student.is_empty() || named.id.is_some()) && named.headings().next().is_none();
        match Table::presumed(text) {
            Some(table) if is_by_number && !table.headings.iter().any(|heading| hints_at_names(heading)) => {
                let advice = format!("if those are headings, name one column by its heading. {SAY_NO_HEADER}");
                Err(table.refusal("may or may not have a header", &advice))
            }
            table => Ok(table),
        }
    }

    /// The columns that have one of these headings.
    pub(super) fn headed(&self, choices: &str) -> Vec<usize> {
        self.keys.iter().positions(|key| !key.is_empty() && is_among(key, choices)).collect()
    }

    /// Some columns for a message, such as `1 "Name", 3 "Q1"`.
    pub(super) fn described(&self, columns: impl IntoIterator<Item = usize>) -> String {
        columns.into_iter().map(|column| format!("{} {}", column + 1, quoted(self.headings[column].trim()))).join(", ")
    }

    /// A cell of the row. The last column also takes any cells beyond the header's width, since they are most likely
    /// pieces of it that unquoted commas cut off.
    pub(super) fn cell(&self, row: &TableRow, column: usize) -> String {
        if column + 1 < self.headings.len() {
            return row.cells.get(column).cloned().unwrap_or_default();
        }
        let cells = row.cells.iter().skip(column).join(&self.delimiter.to_string());
        cells.trim_end_matches([self.delimiter, ' ']).into()
    }

    /// The cells of a column that hold anything.
    pub(super) fn filled(&self, column: usize) -> impl Iterator<Item = String> {
        self.rows.iter().map(move |row| self.cell(row, column)).filter(|cell| !cell.trim().is_empty())
    }

    /// Whether the row has more cells than the header, as when an unquoted comma has split a cell and shifted the rest.
    pub(super) fn overflows(&self, row: &TableRow) -> bool {
        row.cells.iter().skip(self.headings.len()).any(|cell| !cell.trim().is_empty())
    }
}
