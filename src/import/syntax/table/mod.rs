//! Reads a column of a table whose cells are divided by tabs, semicolons, bars, commas or spaces.

mod frame;
mod records;
mod shape;

use itertools::Itertools;

use super::comments::content;
use super::document::{Document, Setting, Size};
use super::keys::{Key, check_line, is_one_of};
use super::spelling::{Commas, is_blank, is_missing_value, is_numeric, is_word, whole};
use super::text;
use crate::import::source::Source;
use crate::import::{InputError, ReadOptions};
use crate::input::error::{ambiguous, quoted};
use records::{COMMA, Delimiter, Record, records};
pub(crate) use shape::SAMPLE_RECORDS;

pub(crate) struct Table<'a> {
    source: Source<'a>,
    delimiter: Delimiter,
    /// Empty where there is no header.
    names: Vec<String>,
    width: usize,
    /// Where the header is, or else the data.
    first_line: usize,
    first_data_line: usize,
    /// The columns that hold numbers, other than an index.
    numeric: Vec<usize>,
    /// A first column without a name holds numbers, which index the rows.
    is_indexed: bool,
    /// It was printed by pandas or R, and so is certainly a table.
    pub(crate) is_printed: bool,
    /// Its commas may lie inside numbers.
    is_cut: bool,
    /// The rows that a footer states, and its line.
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
        let is_indexed = !index.is_empty();
        Table {
            source,
            delimiter,
            names,
            width,
            first_line,
            first_data_line,
            numeric,
            is_indexed,
            is_printed: false,
            is_cut: false,
            size: None,
        }
    }

    /// The table in the text, if a header, a column of labels or a wanted column shows that it is one.
    pub(crate) fn find(source: Source<'a>, options: &ReadOptions) -> Option<Self> {
        let wanted = options.column.as_deref();
        // A CSV reader is slow to set up, which tells in a file of many small instances.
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

    fn heading(&self, column: usize) -> String {
        let unique = |name: &&String| {
            !name.is_empty() && self.names.iter().filter(|other| other.eq_ignore_ascii_case(name)).count() == 1
        };
        self.names.get(column).filter(unique).cloned().unwrap_or_else(|| (column + 1).to_string())
    }

    pub(crate) fn headings(&self, columns: &[usize]) -> String {
        columns.iter().take(20).map(|&column| quoted(&self.heading(column))).join(", ")
    }

    pub(crate) fn numeric(&self) -> &[usize] {
        &self.numeric
    }

    fn columns_named(&self, is_sought: impl Fn(&str) -> bool) -> Vec<usize> {
        self.numeric
            .iter()
            .copied()
            .filter(|&column| self.names.get(column).is_some_and(|name| is_sought(name)))
            .collect()
    }

    /// The columns of numbers whose names say that they hold this part of an instance.
    pub(crate) fn holding(&self, key: Key) -> Vec<usize> {
        // Single letters, as in a, b, c, name any columns at all.
        self.columns_named(|name| Key::named(name) == Some(key) && (name.len() > 1 || name.eq_ignore_ascii_case("k")))
    }

    /// The columns that say how often each row occurs.
    pub(crate) fn multiplicities(&self) -> Vec<usize> {
        self.columns_named(|name| {
            is_one_of(name, &["count", "quantity", "qty", "copies", "demand", "multiplicity", "frequency"])
        })
    }

    pub(crate) fn locate(&self, wanted: &str) -> Result<usize, InputError> {
        let columns: Vec<usize> = (0..self.width).collect();
        let by_name = self.names.iter().positions(|name| name.eq_ignore_ascii_case(wanted)).exactly_one().ok();
        let by_number = whole(wanted).and_then(|number| columns.get(number.checked_sub(1)?).copied());
        // A number counts from 1, also where pandas has named the columns from 0.
        by_number.or(by_name).ok_or_else(|| {
            let columns = self.headings(&columns);
            InputError::new(format!("--column {} names no single column; the columns are {columns}", quoted(wanted)))
        })
    }

    /// Takes the statements among the lines above the table. Any other must be a title.
    fn read_preamble(&self, document: &mut Document, options: &ReadOptions) -> Result<(), InputError> {
        let lines = self.source.lines().take_while(|&(line, _)| line < self.first_line);
        for (line, text) in lines.filter(|(_, text)| content(text).contains(char::is_alphanumeric)) {
            let text = text.trim_end_matches([',', ';', '\t', ' ']);
            let words = || {
                text.split(|c| is_blank(c) || ",;|\"".contains(c)).filter(|word| word.contains(char::is_alphanumeric))
            };
            // `pen,(5,869.72)`, where no header stands between it and the rows.
            let is_value = |cell: &str| cell.contains(char::is_numeric) && !cell.contains(char::is_alphabetic);
            let is_bad_row = self.names.is_empty()
                && line + 1 == self.first_line
                && matches!(self.delimiter, Delimiter::Byte(byte) if text.split(char::from(byte)).skip(1).any(is_value));
            if options.for_instance {
                check_line(text, line)?;
            }
            match text::read(Source { text, first_line: line }, document.commas, options) {
                Ok(stated) if !stated.has_data() && stated.fields.iter().any(|field| field.key.is_some()) => {
                    stated.fields.into_iter().try_for_each(|field| document.state(&field.name, field.value, line))?
                }
                read if read.as_ref().is_ok_and(Document::has_data)
                    || is_bad_row
                    || !words().any(is_word)
                    || words().any(is_missing_value) =>
                {
                    return Err(InputError::at(
                        line,
                        format!("{} is neither a title nor a row of the table below", quoted(text)),
                    ));
                }
                _ if text.contains(|c: char| c.is_ascii_digit()) => {
                    document.notices.push(format!("line {line}, {}, is taken as a title", quoted(text)));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Refuses a header that is sooner a first row with a bad value, as `a,N/A`, `a,(5)` and `a,about 1.5` are.
    fn check_name(&self, column: usize) -> Result<(), InputError> {
        let is_bad = |name: &&String| {
            let is_mistyped = name.contains(char::is_numeric) && !is_word(name) && whole(name).is_none();
            let is_hedged = name.starts_with(char::is_lowercase)
                && name.split(' ').any(|word| word.contains('.') && is_numeric(word));
            is_missing_value(name) || is_mistyped || is_hedged
        };
        match self.names.get(column).filter(is_bad) {
            Some(name) => Err(InputError::at(
                self.first_line,
                format!("{} is not a number, nor the name of a column", quoted(name)),
            )),
            None => Ok(()),
        }
    }

    fn check_row(&self, record: &Record, column: usize) -> Result<(), InputError> {
        let (cells, columns) = (record.width(), self.width);
        // A row may leave off its empty cells, but a number alone is sooner a value that has lost its label.
        let may_be_short = matches!(self.delimiter, Delimiter::Byte(_))
            && (column == 0 || record.cells.len() > 1 || !record.has_number());
        if record.runaway {
            Err(InputError::at(record.line, "a quote is never closed"))
        } else if cells > columns || cells < columns && !may_be_short {
            Err(InputError::at(record.line, format!("this row has {cells} cells, and the table has {columns} columns")))
        } else {
            Ok(())
        }
    }

    /// A document with all that is known before the rows are read.
    fn begin(&self, column: usize, commas: Commas, options: &ReadOptions) -> Result<Document, InputError> {
        if self.is_cut && options.commas().is_none() {
            let meanings = Commas::ALL.map(|commas| Document::new(commas).choice(false));
            return Err(ambiguous(meanings));
        } else if options.column.as_ref() != self.names.get(column) {
            self.check_name(column)?;
        }
        let mut document = Document::new(commas);
        (document.only_items, document.heading, document.size) = (true, Some(self.heading(column)), self.size);
        document.clues.divided = self.delimiter == Delimiter::Byte(b';');
        self.read_preamble(&mut document, options)?;
        if self.is_indexed && options.column.is_none() {
            document.notices.push("the first column has no name, and is taken as an index".into());
        }
        Ok(document)
    }

    /// The numbers in one column, and as statements the values in the columns `stated`.
    pub(crate) fn read(
        &self,
        column: usize,
        stated: &[usize],
        commas: Commas,
        options: &ReadOptions,
    ) -> Result<Document, InputError> {
        let mut document = self.begin(column, commas, options)?;
        let setting = if self.delimiter == COMMA { Setting::Quoted } else { Setting::Bare };
        let (mut empty, mut commented) = (Vec::new(), Vec::new());
        for record in records(self.source, self.delimiter).filter(|record| !record.is_rule()) {
            let (line, cell) = (record.line, |column: usize| record.cells.get(column).filter(|cell| !cell.is_empty()));
            if record.is_comment() && !record.runaway {
                let is_like_a_row =
                    record.cells.len() == self.width && cell(column).is_some_and(|cell| is_numeric(cell));
                commented.extend(is_like_a_row.then_some(line));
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
            options.check_count(document.column.len())?;
            for (other, text) in stated.iter().filter_map(|&other| Some((other, cell(other)?))) {
                document.state_number(&self.names[other], text, setting, line)?;
            }
        }
        for (lines, what) in [(empty, "the column is empty in"), (commented, "a comment mark hides")] {
            let notice = lines.first().map(|line| format!("{what} {} of the rows, first on line {line}", lines.len()));
            document.notices.extend(notice);
        }
        Ok(document)
    }
}
