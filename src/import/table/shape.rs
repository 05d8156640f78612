//! Judges from the first rows of a text whether it is a table, and which row is its header.

use itertools::Itertools;

use super::Table;
use super::records::{COMMA, Delimiter, Record, records};
use crate::import::lex::comments::without_comment;
use crate::import::words::{counts_up, is_one_of, is_year, whole};
use crate::import::{Key, Source};
use crate::number::spelling::{Commas, is_numeric, parse};

/// The shape of a table is judged from this many records, within this many bytes.
pub(in crate::import) const SAMPLE_RECORDS: usize = 200;
const SAMPLE_BYTES: usize = 1 << 20;

pub(super) fn sample(source: Source<'_>, delimiter: Delimiter) -> Vec<Record> {
    let start = Source { text: &source.text[..source.text.floor_char_boundary(SAMPLE_BYTES)], ..source };
    records(start, delimiter).filter(|record| !record.is_rule()).take(SAMPLE_RECORDS).collect()
}

/// Whether a row of numbers names the columns: by position, as pandas does, or by year.
fn is_header_of_numbers(record: &Record, below: &[&Record]) -> bool {
    let are_positions = |names: &[String]| counts_up(names.iter().map(|name| whole(name)));
    let are_years = |names: &[String]| names.iter().all(|name| is_year(name));
    let mut cells_below = below.iter().flat_map(|row| &row.cells[..row.width()]);
    match &record.cells[..record.width()] {
        [] | [_] => false,
        _ if below.is_empty() || below.iter().any(|row| row.cells[0].is_empty()) => false,
        // Above rows with labels, `,0,1` and `name,2020,2021` are headers.
        [corner, names @ ..] if corner.is_empty() => {
            are_positions(names)
                || are_years(names)
                || below.len() > 1 && counts_up(below.iter().map(|row| whole(&row.cells[0])))
        }
        [corner, names @ ..] if is_one_of(corner, &["name", "label", "item", "id", "category", "country"]) => {
            are_years(names)
        }
        // `0,1` is a header if every cell below has a decimal point.
        names if names[0] == "0" => are_positions(names) && cells_below.all(|cell| cell.contains('.')),
        // `2020,2021` is a header if no cell below is a year.
        names => {
            let are_consecutive =
                names.iter().filter_map(|name| whole(name)).tuple_windows().all(|(a, b)| a.checked_add(1) == Some(b));
            are_years(names) && are_consecutive && !cells_below.any(|cell| is_year(cell))
        }
    }
}

/// Whether the record has the shape of a header over rows of this many cells.
fn could_head(record: &Record, cells: usize, is_wanted: bool) -> bool {
    let has_names = record.filled() > 1 || record.cells[0].is_empty() || is_wanted && cells == 1;
    let is_statement = record.cells.iter().any(|cell| cell.contains('=') || cell.ends_with("}:"))
        || record.cells[0].ends_with(':') && !record.cells.iter().all(|cell| cell.ends_with(':'))
        || record.cells[0].split_once(':').is_some_and(|(name, _)| Key::named(name).is_some_and(Key::takes_text));
    record.cells.len() == cells && has_names && !record.is_comment() && !is_statement
}

/// The header among the records above the data. Where several consecutive records could be the header, the first is
/// taken, so that a first row with a bad value is read, and refused, as a row.
fn header(above: &[Record], cells: usize, is_wanted: bool) -> Option<&Record> {
    let heads = |at: usize| could_head(&above[at], cells, is_wanted);
    let last = (0..above.len()).rfind(|&at| heads(at))?;
    let run = (0..last).rev().take_while(|&at| heads(at) && above[at].line + 1 == above[at + 1].line && cells > 1);
    Some(&above[run.last().unwrap_or(last)])
}

/// The names in `# t v`, which is how NumPy's `savetxt` writes a header.
fn without_comment_mark(mut names: Vec<String>, delimiter: Delimiter) -> Vec<String> {
    match names.first() {
        Some(first) if first == "#" && delimiter == Delimiter::Spaces => _ = names.remove(0),
        Some(first) if first.starts_with("# ") => names[0] = first[1..].trim().into(),
        _ => {}
    }
    names
}

/// Whether a bracket is still open at the end of this line, as it is inside a list literal.
fn is_inside_brackets(source: Source<'_>, line: usize) -> bool {
    let above =
        source.lines().take_while(|&(number, _)| number <= line).flat_map(|(_, text)| without_comment(text).bytes());
    above.map(|byte| i64::from(b"([{".contains(&byte)) - i64::from(b")]}".contains(&byte))).sum::<i64>() > 0
}

/// Whether the comma between two cells may lie inside a number, as in `rent 1,500` or `2,50 kg`. In
/// `item1,500` and `2024-01-05,500` the digits belong to the label.
fn may_be_one_number(left: &str, right: &str) -> bool {
    let in_number = |c: char| c.is_ascii_digit() || c == '.';
    let (before, after) = (left.trim_end_matches(in_number), right.trim_start_matches(in_number));
    let (head, tail) = (&left[before.len()..], &right[..right.len() - after.len()]);
    let is_attached =
        before.trim_end_matches(['-', '/', ':', '_', '#']).ends_with(char::is_alphanumeric) || before.ends_with('#');
    let joins = |commas| !head.is_empty() && !tail.is_empty() && parse(&format!("{head},{tail}"), commas).is_ok();
    let is_decimal = joins(Commas::Decimal) && (tail.len() == 2 || !before.contains(char::is_alphabetic));
    let ends_there = is_numeric(right) || !after.contains(|c: char| c.is_ascii_digit());
    !is_attached && ends_there && (joins(Commas::Group) || is_decimal)
}

/// Whether every row has a comma that may lie inside a number. A comma between two cells that are both numbers is
/// suspected only under a header with too few names.
fn is_cut(rows: &[&Record], under_short_header: bool) -> bool {
    let is_suspect = |(left, right): (&String, &String)| {
        (under_short_header || !is_numeric(left) || !is_numeric(right)) && may_be_one_number(left, right)
    };
    // In `part 1,500` above `part 2,300`, the first digits only number the parts.
    let labels = || rows.iter().map(|row| row.cells[0].rsplit_once(' ').unwrap_or_default());
    let has_one_stem =
        labels().map(|(stem, _)| stem).all_equal_value().is_ok_and(|stem| stem.contains(char::is_alphabetic));
    let are_numbered = has_one_stem && counts_up(labels().map(|(_, index)| whole(index)));
    !are_numbered && rows.iter().all(|row| row.cells.iter().tuple_windows().any(is_suspect))
}

/// Whether the header has no name for a first column that counts the rows. R's `write.table` writes that, with
/// quotes; so does pandas, with spaces. Under `size`, `1,5` and `2 345` are more likely one number each.
fn leaves_out_index(header: &Record, rows: &[&Record], delimiter: Delimiter) -> bool {
    let is_spaced = delimiter == Delimiter::Spaces && !rows.iter().all(|row| is_numeric(&row.cells.join(" ")));
    header.cells.len() + 1 == rows[0].cells.len()
        && (is_spaced || header.starts_with_quote && rows[0].starts_with_quote)
        && counts_up(rows.iter().map(|row| whole(&row.cells[0])))
}

/// Whether rows that have no header are alike, and show no sign of being typed text.
fn are_regular(rows: &[&Record], width: usize) -> bool {
    // `pen (red)` is a label.
    let is_typed = |cell: &String| {
        cell.contains(['[', '{', '=']) || cell.contains(" \"") || cell.contains('(') && !cell.contains(" (")
    };
    rows.len() > 1 && rows.iter().all(|row| row.width() == width) && !rows[0].cells.iter().any(is_typed)
}

/// Where the data begins in the sample, and the record above it that has the wanted name.
fn first_row<'r>(
    sample: &'r [Record],
    delimiter: Delimiter,
    wanted: Option<&str>,
) -> Option<(usize, Option<&'r Record>)> {
    let is_named = |record: &Record| {
        wanted.is_some_and(|name| !is_numeric(name) && record.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name)))
    };
    // Where spaces divide the cells, a title such as "Exercise 4" must not pass for a row of data.
    let is_data = |record: &Record| {
        record.has_number() && (delimiter != Delimiter::Spaces || is_numeric(&record.cells[0]) || wanted.is_some())
    };
    Some(match sample.iter().position(is_named) {
        Some(at) => (at + 1 + sample[at + 1..].iter().position(Record::has_number)?, Some(&sample[at])),
        None => (sample.iter().position(is_data)?, None),
    })
}

/// `table = { title | statement } [header] row { row }`, with cells that this delimiter divides. `wanted` is the
/// column that was asked for. None where the text is no such table.
pub(super) fn divided_by<'a>(source: Source<'a>, delimiter: Delimiter, wanted: Option<&str>) -> Option<Table<'a>> {
    let sample = sample(source, delimiter);
    let (first, named) = first_row(&sample, delimiter, wanted)?;
    let (above, mut rows) = (&sample[..first], sample[first..].iter().filter(|row| !row.is_comment()).collect_vec());
    let (cells, is_wanted) = (rows[0].cells.len(), wanted.is_some());

    let header = named
        .or_else(|| header(above, cells, is_wanted))
        .or_else(|| {
            above.last().filter(|record| record.starts_with_quote && leaves_out_index(record, &rows, delimiter))
        })
        .or_else(|| is_header_of_numbers(rows[0], &rows[1..]).then(|| rows.remove(0)));
    let names_of = |record: &Record| without_comment_mark(record.cells.clone(), delimiter);
    let names = match (header, above.last()) {
        (Some(header), _) if leaves_out_index(header, &rows, delimiter) => {
            [vec![String::new()], names_of(header)].concat()
        }
        (Some(header), _) => names_of(header),
        (None, Some(last)) if is_wanted && last.is_comment() && names_of(last).len() == cells => names_of(last),
        (None, _) => Vec::new(),
    };

    let width = if names.is_empty() { rows[0].width() } else { names.len() };
    let is_plausible = match (delimiter, names.is_empty()) {
        (Delimiter::Spaces, _) => is_wanted || are_regular(&rows, width),
        (_, true) => cells > 1 && (is_wanted || are_regular(&rows, width)),
        (_, false) => names.len() > 1,
    };
    if !is_plausible || !is_wanted && is_inside_brackets(source, rows[0].line) {
        return None;
    }
    let under_short_header = above.last().is_some_and(|last| (2..cells).contains(&last.width()) && !last.is_comment());
    let may_be_cut = delimiter == COMMA && names.is_empty() && (!is_wanted || under_short_header);
    let lines = header.map_or((rows[0].line, rows[0].line), |header| (header.line, header.line + 1));
    let table = Table::new(source, delimiter, names, width, lines, &rows);
    Some(Table { is_cut: may_be_cut && is_cut(&rows, under_short_header), ..table })
}
