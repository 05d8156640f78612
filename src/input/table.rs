//! Reads a column of a table whose cells are divided by tabs, semicolons, bars, commas or spaces.

use itertools::{Either, Itertools};

use super::document::Document;
use super::error::quoted;
use super::keys::Key;
use super::lexer::without_comment;
use super::spelling::{Commas, is_blank, is_numeric};
use super::text::Source;
use super::{InputError, ReadOptions};

/// The shape of a table is judged from this many records, within this many bytes.
const SAMPLE_RECORDS: usize = 200;
const SAMPLE_BYTES: usize = 1 << 20;

struct Record {
    line: usize,
    cells: Vec<String>,
    /// An opening quote was never closed, and has swallowed the lines below.
    runaway: bool,
}

impl Record {
    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// Up to the last cell that is filled.
    fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// A row whose first cell is a label such as `#7` is data.
    fn is_comment(&self) -> bool {
        let first = self.cells.first().map_or("", String::as_str);
        let marked = !first.is_empty() && without_comment(first).is_empty();
        marked && (first.len() == 1 || first.contains(' ') || self.filled() == 1)
    }

    fn is_rule(&self) -> bool {
        self.cells.iter().all(|cell| cell.is_empty() || cell.len() > 2 && cell.chars().all(|c| "-:=".contains(c)))
    }
}

fn records(source: Source<'_>, delimiter: u8) -> impl Iterator<Item = Record> + '_ {
    if delimiter == b' ' {
        let cells = |text: &str| {
            text.split_ascii_whitespace().map(|cell| cell.trim_matches(|c| c == '"' || is_blank(c)).into()).collect()
        };
        return Either::Left(source.lines().map(move |(line, text)| Record {
            line,
            cells: cells(text),
            runaway: false,
        }));
    }
    let bytes = source.text.as_bytes();
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(bytes);
    let mut record = csv::StringRecord::new();
    Either::Right(std::iter::from_fn(move || {
        let start = reader.position().clone();
        // Reading valid text from memory, with rows of any width, has no errors.
        reader.read_record(&mut record).unwrap_or(false).then(|| {
            let raw = &bytes[start.byte() as usize..reader.position().byte() as usize];
            Record {
                line: source.first_line + start.line() as usize - 1
                    + raw.iter().take_while(|&&byte| byte == b'\n').count(),
                cells: record.iter().map(|cell| cell.trim_matches(is_blank).into()).collect(),
                runaway: record.as_slice().contains('\n') && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1,
            }
        })
    }))
}

pub(super) struct Table<'a> {
    source: Source<'a>,
    delimiter: u8,
    /// Empty where there is no header.
    names: Vec<String>,
    width: usize,
    first_data_line: usize,
    /// The columns that hold numbers.
    numeric: Vec<usize>,
}

impl<'a> Table<'a> {
    /// The table in the text, if a header, a column of labels or a wanted column shows that it is one.
    pub(super) fn find(source: Source<'a>, wanted: Option<&str>) -> Option<Self> {
        // A CSV reader is slow to set up, which tells in a file of many small instances.
        if wanted.is_none() && !source.text.trim_end().contains('\n') {
            return None;
        }
        let may_divide = |&delimiter: &u8| delimiter == b' ' || source.text.as_bytes().contains(&delimiter);
        let delimiters = b"\t;|, ".iter().copied().filter(may_divide);
        let mut without_header = None;
        for table in delimiters.filter_map(|delimiter| Table::divided_by(source, delimiter, wanted)) {
            if !table.names.is_empty() {
                return Some(table);
            }
            let labelled = table.delimiter != b' ' && table.numeric.len() < table.width;
            if wanted.is_some() || labelled {
                without_header.get_or_insert(table);
            }
        }
        without_header
    }

    fn divided_by(source: Source<'a>, delimiter: u8, wanted: Option<&str>) -> Option<Self> {
        let start = Source { text: &source.text[..source.text.floor_char_boundary(SAMPLE_BYTES)], ..source };
        let sample: Vec<Record> =
            records(start, delimiter).filter(|record| !record.is_rule()).take(SAMPLE_RECORDS).collect();
        let is_named = |record: &Record| {
            wanted.is_some_and(|name| {
                !is_numeric(name) && record.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name))
            })
        };
        let has_number = |record: &Record| !record.is_comment() && record.cells.iter().any(|cell| is_numeric(cell));
        // Between spaces a title such as "Exercise 4" is no row of data.
        let is_data = |record: &Record| {
            has_number(record) && (delimiter != b' ' || is_numeric(&record.cells[0]) || wanted.is_some())
        };
        let first = match sample.iter().position(is_named) {
            Some(header) => header + 1 + sample[header + 1..].iter().position(has_number)?,
            None => sample.iter().position(is_data)?,
        };
        let data: Vec<&Record> = sample[first..].iter().filter(|record| !record.is_comment()).collect();
        let cells = data[0].cells.len();
        let heads = |record: &Record| {
            let labels = record.filled() > 1 || record.cells[0].is_empty() || wanted.is_some() && cells == 1;
            record.cells.len() == cells
                && labels
                && !record.is_comment()
                && !record.cells.iter().any(|cell| cell.contains('='))
        };
        // Of a run of such lines the first is the header, so that a bad first row is an error.
        let last = sample[..first].iter().rposition(heads);
        let top = |last: usize| {
            (0..last)
                .rev()
                .take_while(|&at| heads(&sample[at]) && sample[at].line + 1 == sample[at + 1].line && cells > 1)
                .last()
                .unwrap_or(last)
        };
        let header = sample.iter().position(is_named).or(last.map(top)).map(|at| &sample[at]);
        let mut names = header.map_or(Vec::new(), |header| header.cells.clone());
        if header.is_none()
            && let Some(comment) = sample[..first].last().filter(|record| wanted.is_some() && record.is_comment())
        {
            names.clone_from(&comment.cells);
        }
        if names.first().is_some_and(|name| name.starts_with("# ") || name == "#" && delimiter == b' ') {
            names[0] = names[0][1..].trim().into();
            names.retain(|name| delimiter != b' ' || !name.is_empty());
        }
        if header.is_none() && names.len() != cells {
            names.clear();
        }
        let width = if names.is_empty() { data[0].width() } else { names.len() };
        // A first column without a name numbers the rows.
        let unnamed = |column: usize| column == 0 && names.first().is_some_and(String::is_empty);
        let numeric = (0..width)
            .filter(|&column| {
                !unnamed(column)
                    && data.iter().any(|record| record.cells.get(column).is_some_and(|cell| is_numeric(cell)))
            })
            .collect();
        let regular = data.len() > 1
            && data.iter().all(|record| record.width() == width)
            && !data[0].cells.iter().any(|cell| cell.contains(['[', '{', '(', '=']));
        let plausible = match (delimiter, names.is_empty()) {
            (b' ', _) => wanted.is_some() || regular,
            (_, true) => cells > 1 && (wanted.is_some() || regular),
            (_, false) => names.len() > 1,
        };
        let first_data_line = header.map_or(data[0].line, |header| header.line + 1);
        plausible.then_some(Table { source, delimiter, names, width, first_data_line, numeric })
    }

    fn heading(&self, column: usize) -> String {
        let unique = |name: &&String| {
            !name.is_empty() && self.names.iter().filter(|other| other.eq_ignore_ascii_case(name)).count() == 1
        };
        self.names.get(column).filter(unique).cloned().unwrap_or_else(|| (column + 1).to_string())
    }

    pub(super) fn headings(&self, columns: &[usize]) -> String {
        columns.iter().take(20).map(|&column| quoted(&self.heading(column))).join(", ")
    }

    pub(super) fn numeric(&self) -> &[usize] {
        &self.numeric
    }

    /// The columns of numbers whose names say that they hold this part of an instance.
    pub(super) fn holding(&self, key: Key) -> Vec<usize> {
        // Single letters, as in a, b, c, name any columns at all.
        let named = |name: &String| Key::named(name) == Some(key) && (name.len() > 1 || name.eq_ignore_ascii_case("k"));
        self.numeric.iter().copied().filter(|&column| self.names.get(column).is_some_and(named)).collect()
    }

    pub(super) fn locate(&self, wanted: &str) -> Result<usize, InputError> {
        let columns: Vec<usize> = (0..self.width).collect();
        let by_name = self.names.iter().positions(|name| name.eq_ignore_ascii_case(wanted)).exactly_one().ok();
        let by_number = wanted.parse::<usize>().ok().and_then(|number| columns.get(number.checked_sub(1)?).copied());
        by_name.or(by_number).ok_or_else(|| {
            InputError::new(format!(
                "--column {} names no single column; the columns are {}",
                quoted(wanted),
                self.headings(&columns)
            ))
        })
    }

    /// The numbers in one column, and as statements the values in the columns `stated`.
    pub(super) fn read(
        &self,
        column: usize,
        stated: &[usize],
        commas: Commas,
        options: &ReadOptions,
    ) -> Result<Document, InputError> {
        let mut document = Document::new(commas);
        (document.only_items, document.heading) = (true, Some(self.heading(column)));
        document.clues.divided = self.delimiter == b';';
        let mut empty = Vec::new();
        for record in records(self.source, self.delimiter)
            .filter(|record| record.line >= self.first_data_line && !record.is_rule())
        {
            let (line, cell) = (record.line, |column: usize| record.cells.get(column).filter(|cell| !cell.is_empty()));
            let is_total = |cell: &&String| {
                ["total", "sum", "grand total"]
                    .iter()
                    .any(|label| cell.trim_end_matches(':').eq_ignore_ascii_case(label))
            };
            let ragged = record.width() > self.width || self.delimiter == b' ' && record.width() < self.width;
            if record.runaway {
                return Err(InputError::at(line, "a quote is never closed"));
            } else if record.is_comment() {
                continue;
            } else if ragged {
                return Err(InputError::at(
                    line,
                    format!("this row has {} cells, and the table has {} columns", record.width(), self.width),
                ));
            } else if let Some(label) =
                record.cells.iter().find(is_total).filter(|_| document.column.len() > 1 && cell(column).is_some())
            {
                return Err(InputError::at(
                    line,
                    format!("the row {} looks like a total and not like data; remove or rename it", quoted(label)),
                ));
            }
            match cell(column) {
                Some(text) => document.push(text, self.delimiter == b',', line, true)?,
                None => empty.push(line),
            }
            options.check_count(document.column.len())?;
            for (other, text) in stated.iter().filter_map(|&other| Some((other, cell(other)?))) {
                document.state_number(&self.names[other], text, self.delimiter == b',', line)?;
            }
        }
        if let Some(line) = empty.first() {
            document.notices.push(format!("the column is empty in {} of the rows, first on line {line}", empty.len()));
        }
        Ok(document)
    }
}
