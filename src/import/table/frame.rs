//! Series and data frames as pandas and R print them, with an index in front of each row.

use itertools::Itertools;

use super::Table;
use super::records::{Delimiter, Record};
use super::shape::sample;
use crate::import::words::{counts_up, is_word, whole};
use crate::import::{Size, Source};

/// The header of a frame is sought in this many lines at the start of the text.
const LINES_SEARCHED: usize = 20;

/// The text above its last line that is not blank, and that line.
fn split_footer(source: Source<'_>) -> (Source<'_>, &str) {
    let footer = source.text.trim_end().rsplit('\n').next().unwrap_or_default();
    (source.before(footer), footer.trim())
}

fn with_size<'a>(table: Table<'a>, rows: Option<usize>) -> Table<'a> {
    let footer_line = table.source.first_line + table.source.text.matches('\n').count();
    Table { size: rows.map(|rows| (Size::Exactly(rows), footer_line)), is_printed: true, ..table }
}

/// `series = { label value } footer`, where the footer is `dtype: float64` or `Name: v, Length: 100, dtype: float64`.
fn series(source: Source<'_>) -> Option<Table<'_>> {
    let (source, footer) = split_footer(source);
    let entries: Vec<(&str, &str)> = footer.split(", ").filter_map(|entry| entry.split_once(": ")).collect();
    let entry = |name: &str| entries.iter().find(|entry| entry.0 == name).map(|entry| entry.1);
    entry("dtype")?;
    let sample = sample(source, Delimiter::LastSpace);
    let rows = sample.iter().skip_while(|row| row.cells.len() < 2 || !row.has_number()).collect_vec();
    let (first, names) = (rows.first()?.line, vec![String::new(), entry("Name").unwrap_or("values").into()]);
    let table = Table::new(source, Delimiter::LastSpace, names, 2, (first, first), &rows);
    Some(with_size(table, entry("Length").and_then(whole)))
}

/// The columns at which the words of a line end.
fn word_ends(line: &str) -> Vec<usize> {
    let characters = line.chars().chain([' ']).tuple_windows();
    characters.positions(|(this, next)| this != ' ' && next == ' ').collect()
}

/// Whether each name in the header ends where a word of the row does, and no name stands over the row's first word,
/// which is its index.
fn is_aligned(header: &str, row: &str) -> bool {
    let indent = header.len() - header.trim_start().len();
    word_ends(row)
        .split_first()
        .is_some_and(|(&index, ends)| index < indent && !ends.is_empty() && word_ends(header) == ends)
}

/// `frame = header { index value { value } } [footer]`, in aligned columns. The footer is `[100 rows x 2 columns]`.
fn frame(source: Source<'_>) -> Option<Table<'_>> {
    let is_header = |&((_, header), (_, row)): &((usize, &str), (usize, &str))| {
        let names = || header.split_whitespace();
        let are_names =
            || names().all(is_word) || header.trim_start().starts_with('0') && counts_up(names().map(whole));
        header.starts_with(' ') && header.len() == row.len() && is_aligned(header, row) && are_names()
    };
    let ((line, header), first_row) = source.lines().take(LINES_SEARCHED).tuple_windows().find(is_header)?;
    let (above, footer) = split_footer(source);
    let stated = footer.strip_prefix('[').and_then(|footer| whole(footer.split_once(" rows x ")?.0));
    let source = if stated.is_some() && above.text.len() > source.offset_of(first_row.1) { above } else { source };
    let rows = sample(source.from(first_row), Delimiter::Spaces);
    let names = [""].into_iter().chain(header.split_whitespace()).map(String::from).collect_vec();
    let (width, rows) = (names.len(), rows.iter().collect::<Vec<&Record>>());
    let table = Table::new(source, Delimiter::Spaces, names, width, (line, line + 1), &rows);
    (!table.numeric.is_empty()).then(|| with_size(table, stated))
}

pub(super) fn find(source: Source<'_>) -> Option<Table<'_>> {
    series(source).or_else(|| frame(source))
}
