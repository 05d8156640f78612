//! Reads a column of a table whose cells are divided by tabs, semicolons, bars, commas or spaces.

mod frame;
mod records;
mod shape;

use itertools::Itertools;

use super::lex::comments::content;
use super::words::{is_missing_value, is_one_of, is_word, whole};
use super::{
    Document, Fault, InputFormat, Key, LikeBounds, Notice, ReadOptions, Request, Result, Setting, Size, Source, Way,
    text,
};
use crate::input::quoted;
use crate::number::spelling::{Commas, is_blank, is_numeric};
use records::{COMMA, Delimiter, Record, records};
pub(super) use shape::SAMPLE_RECORDS;

pub(super) struct Table<'a> {
    source: Source<'a>,
    delimiter: Delimiter,
    /// The names of the columns, or an empty list where there is no header.
    names: Vec<String>,
    width: usize,
    /// The line of the header or, where there is none, of the first row of data.
    first_line: usize,
    first_data_line: usize,
    /// The columns that hold numbers, other than an index.
    pub(super) numeric: Vec<usize>,
    /// A first column without a name holds numbers, which index the rows.
    is_indexed: bool,
    /// The text was printed by pandas or R, and so is certainly a table.
    pub(super) is_printed: bool,
    /// The commas that were taken to divide the cells may instead lie inside numbers.
    is_cut: bool,
    /// The number of rows that a footer states, and the footer's line.
    size: Option<(Size, usize)>,
}

impl<'a> Table<'a> {
    fn new(
        source: Source<'a>,
        delimiter: Delimiter,
        names: Vec<String>,
        width: usize,
        (first_line, first_data_line): (usize, usize),
        rows: &[&Record],
    ) -> Self {
        let has_number =
            |&column: &usize| rows.iter().any(|row| row.cells.get(column).is_some_and(|cell| is_numeric(cell)));
        let unnamed = names.iter().take_while(|name| name.is_empty() || *name == "Unnamed: 0").count();
        let (index, numeric): (Vec<usize>, _) = (0..width).filter(has_number).partition(|&column| column < unnamed);
        let (is_indexed, is_printed, is_cut, size) = (!index.is_empty(), false, false, None);
        Table {
            source,
            delimiter,
            names,
            width,
            first_line,
            first_data_line,
            numeric,
            is_indexed,
            is_printed,
            is_cut,
            size,
        }
    }

    /// The table in the text. A text that is said to have another layout is a table only if a column is asked for.
    pub(super) fn find(source: Source<'a>, layout: Option<InputFormat>, options: &ReadOptions) -> Result<Option<Self>> {
        match options.column {
            Some(_) => Table::in_text(source, options).map(Some).ok_or(Fault::NoTable.into()),
            None => Ok(layout.is_none().then(|| Table::in_text(source, options)).flatten()),
        }
    }

    /// Finds the table by trying each delimiter. Returns `None` unless a header, a column of labels or the user's
    /// request for a column shows that the text is a table.
    fn in_text(source: Source<'a>, options: &ReadOptions) -> Option<Self> {
        let wanted = options.column.as_deref();
        // One line is no table. Leaving early spares a file of many small instances the setting up of CSV readers.
        if wanted.is_none() && !source.text.trim_end().contains('\n') {
            return None;
        } else if let Some(table) = frame::find(source) {
            return Some(table);
        }
        let bytes = b"\t;|,".iter().filter(|byte| source.text.as_bytes().contains(byte));
        let delimiters = bytes.map(|&byte| Delimiter::Byte(byte)).chain([Delimiter::Spaces]);
        let commas_join = options.commas().is_some_and(|commas| commas != Commas::Separate);
        let mut without_header = None;
        for table in delimiters.filter_map(|delimiter| shape::divided_by(source, delimiter, wanted)) {
            if !table.names.is_empty() {
                // Above rows that semicolons divide, `Sales, monthly` is a title.
                let is_title = || source.lines().any(|(line, text)| line == table.first_line && text.contains(", "));
                return without_header.filter(|_| wanted.is_none() && is_title()).or(Some(table));
            }
            let labelled = table.delimiter != Delimiter::Spaces && table.numeric.len() < table.width;
            if (wanted.is_some() || labelled) && !(table.is_cut && commas_join) {
                without_header.get_or_insert(table);
            }
        }
        without_header
    }

    /// The column's name or, where it has none of its own, its number.
    pub(super) fn heading(&self, column: usize) -> String {
        let unique = |name: &&String| {
            !name.is_empty() && self.names.iter().filter(|other| other.eq_ignore_ascii_case(name)).count() == 1
        };
        self.names.get(column).filter(unique).cloned().unwrap_or_else(|| (column + 1).to_string())
    }

    pub(super) fn headings(&self, columns: &[usize]) -> String {
        columns.iter().take(20).map(|&column| quoted(&self.heading(column))).join(", ")
    }

    fn columns_named(&self, is_sought: impl Fn(&str) -> bool) -> Vec<usize> {
        let has_name = |column: &usize| self.names.get(*column).is_some_and(|name| is_sought(name));
        self.numeric.iter().copied().filter(has_name).collect()
    }

    /// The columns of numbers whose names say that they hold this part of an instance.
    pub(super) fn holding(&self, key: Key) -> Vec<usize> {
        // A single letter other than K says nothing, since any columns may be called a, b, c.
        self.columns_named(|name| Key::named(name) == Some(key) && (name.len() > 1 || name.eq_ignore_ascii_case("k")))
    }

    /// The columns that say how often each row occurs.
    pub(super) fn multiplicities(&self) -> Vec<usize> {
        const NAMES: [&str; 7] = ["count", "quantity", "qty", "copies", "demand", "multiplicity", "frequency"];
        self.columns_named(|name| is_one_of(name, &NAMES))
    }

    pub(super) fn locate(&self, wanted: &str) -> Result<usize> {
        let columns: Vec<usize> = (0..self.width).collect();
        let by_name = self.names.iter().positions(|name| name.eq_ignore_ascii_case(wanted)).exactly_one().ok();
        // A number counts from 1, also where pandas has named the columns from 0.
        let by_number = whole(wanted).and_then(|number| columns.get(number.checked_sub(1)?).copied());
        let unknown = || Fault::NoSuchColumn { wanted: wanted.into(), columns: self.headings(&columns) }.into();
        by_number.or(by_name).ok_or_else(unknown)
    }

    /// Whether a line above the table that holds neither data nor a statement can be its title.
    fn is_title(&self, line: usize, text: &str) -> bool {
        let words =
            || text.split(|c| is_blank(c) || ",;|\"".contains(c)).filter(|word| word.contains(char::is_alphanumeric));
        // `pen,(5,869.72)` directly above rows without a header is a row with a bad value.
        let is_value = |cell: &str| cell.contains(char::is_numeric) && !cell.contains(char::is_alphabetic);
        let is_bad_row = self.names.is_empty()
            && line + 1 == self.first_line
            && matches!(self.delimiter, Delimiter::Byte(byte) if text.split(char::from(byte)).skip(1).any(is_value));
        !is_bad_row && words().any(is_word) && !words().any(is_missing_value)
    }

    /// `preamble = { title | statement }`, the lines above the table.
    fn preamble(&self, document: &mut Document, request: Request<'_>) -> Result<()> {
        let lines = self.source.lines().take_while(|&(line, _)| line < self.first_line);
        for (line, text) in lines.filter(|(_, text)| content(text).contains(char::is_alphanumeric)) {
            let text = text.trim_end_matches([',', ';', '\t', ' ']);
            request.check_line(text, line)?;
            let read = text::read(Source { text, first_line: line }, document.commas, request).unwrap_or_default();
            if !read.has_data() && read.fields.iter().any(|field| field.key.is_some()) {
                read.fields.into_iter().try_for_each(|field| document.state(&field.name, field.value, line))?;
            } else if read.has_data() || !self.is_title(line, text) {
                return Err(Fault::NeitherTitleNorRow(text.into()).at(line));
            } else if text.contains(|c: char| c.is_ascii_digit()) {
                document.like_bounds.in_prose(content(text), line);
                document.notices.push(Notice::TakenAs { line, text: text.into(), role: "a title" });
            }
        }
        Ok(())
    }

    /// Refuses a header that is more likely a first row with a bad value, as `a,N/A`, `a,(5)` and `a,about 1.5` are.
    fn check_name(&self, column: usize) -> Result<()> {
        let Some(name) = self.names.get(column) else { return Ok(()) };
        let is_mistyped = name.contains(char::is_numeric) && !is_word(name) && whole(name).is_none();
        let is_hedged =
            name.starts_with(char::is_lowercase) && name.split(' ').any(|word| word.contains('.') && is_numeric(word));
        if is_missing_value(name) || is_mistyped || is_hedged {
            Err(Fault::BadHeading(name.clone()).at(self.first_line))
        } else {
            Ok(())
        }
    }

    fn check_row(&self, record: &Record, column: usize) -> Result<()> {
        let (cells, columns) = (record.width(), self.width);
        // A row may leave off its empty cells, but a number alone is more likely a value that has lost its label.
        let may_be_short = matches!(self.delimiter, Delimiter::Byte(_))
            && (column == 0 || record.cells.len() > 1 || !record.has_number());
        if record.runaway {
            Err(Fault::OpenQuote.at(record.line))
        } else if cells > columns || cells < columns && !may_be_short {
            Err(Fault::RowWidth { cells, columns }.at(record.line))
        } else {
            Ok(())
        }
    }

    /// Notes what may be the bound in the cells of a row other than `column`. Spreadsheets often keep the bound beside
    /// the data, under a heading or after a label that suggests it.
    fn note_like_bounds(&self, record: &Record, column: usize, found: &mut LikeBounds) {
        for (other, cell) in record.cells.iter().enumerate().filter(|&(other, _)| other != column) {
            let label = other.checked_sub(1).map(|before| &record.cells[before]).filter(|before| is_word(before));
            self.names.get(other).into_iter().chain(label).for_each(|label| found.labelled(label, cell, record.line));
            found.in_prose(cell, record.line);
        }
    }

    /// A document with all that is known before the rows are read.
    fn begin(&self, column: usize, commas: Commas, request: Request<'_>) -> Result<Document> {
        let options = request.options;
        if self.is_cut && options.commas().is_none() {
            return Err(Fault::Ambiguous(Commas::ALL.map(Way::by_commas).into()).into());
        } else if options.column.as_ref() != self.names.get(column) {
            self.check_name(column)?;
        }
        let mut document = Document::new("a table", commas);
        (document.only_items, document.heading, document.size) = (true, Some(self.heading(column)), self.size);
        document.clues.divided = self.delimiter == Delimiter::Byte(b';');
        self.preamble(&mut document, request)?;
        document.like_bounds.in_prose(&self.names.join(" "), self.first_line);
        if self.is_indexed && options.column.is_none() {
            document.notices.push(Notice::IndexColumn);
        }
        Ok(document)
    }

    /// The numbers in one column. The values in a column that names the bound are taken as statements of it.
    pub(super) fn read(&self, column: usize, commas: Commas, request: Request<'_>) -> Result<Document> {
        let mut document = self.begin(column, commas, request)?;
        let setting = if self.delimiter == COMMA { Setting::Quoted } else { Setting::Bare };
        let bounds = self.holding(Key::Bound).into_iter().filter(|&other| other != column).collect_vec();
        let (mut empty, mut hidden) = (Vec::new(), Vec::new());
        for record in records(self.source, self.delimiter).filter(|record| !record.is_rule()) {
            let (line, cell) = (record.line, |column: usize| record.cells.get(column).filter(|cell| !cell.is_empty()));
            if record.is_comment() && !record.runaway {
                let is_like_a_row =
                    record.cells.len() == self.width && cell(column).is_some_and(|cell| is_numeric(cell));
                hidden.extend(is_like_a_row.then_some(line));
                continue;
            } else if line < self.first_data_line {
                continue;
            }
            self.check_row(&record, column)?;
            match cell(column) {
                Some(text) => {
                    record.cells.iter().try_for_each(|label| document.check_label(label, line))?;
                    document.push(text, setting, line, true)?
                }
                None => empty.push(line),
            }
            request.check_count(document.column.len())?;
            if request.has_parts() {
                for (other, text) in bounds.iter().filter_map(|&other| Some((other, cell(other)?))) {
                    document.state_number(&self.names[other], text, setting, line)?;
                }
                self.note_like_bounds(&record, column, &mut document.like_bounds);
            }
        }
        document.notices.extend(empty.first().map(|&first| Notice::EmptyCells { rows: empty.len(), first }));
        document.notices.extend(hidden.first().map(|&first| Notice::HiddenRows { rows: hidden.len(), first }));
        Ok(document)
    }
}
