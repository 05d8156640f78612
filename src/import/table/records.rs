//! The rows of a table, as cells of text.

use itertools::Either;

use crate::import::Source;
use crate::import::lex::comments::without_comment;
use crate::number::spelling::{is_blank, is_numeric};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Delimiter {
    Byte(u8),
    Spaces,
    /// A row is split once, at its last gap of two or more spaces, since a label may hold single spaces. A row without
    /// such a gap is split at its first space.
    LastSpace,
}

pub(super) const COMMA: Delimiter = Delimiter::Byte(b',');

pub(super) struct Record {
    pub(super) line: usize,
    pub(super) cells: Vec<String>,
    pub(super) starts_with_quote: bool,
    /// An opening quote was never closed, and has swallowed the lines below.
    pub(super) runaway: bool,
}

impl Record {
    pub(super) fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// How many cells the row has, up to the last that is filled.
    pub(super) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn has_number(&self) -> bool {
        !self.is_comment() && self.cells.iter().any(|cell| is_numeric(cell))
    }

    /// `# a note` is a comment. `"# a",5`, `#2 pencil,5` and `# of pens,5` are rows with labels.
    pub(super) fn is_comment(&self) -> bool {
        let first = self.cells.first().map_or("", String::as_str);
        if first.is_empty() || !without_comment(first).is_empty() {
            return false;
        }
        let text = first.trim_start_matches(['#', '/', '%']);
        let is_label = self.starts_with_quote
            || text.starts_with(" of ")
            || first.starts_with("% ")
            || text.starts_with(|c| !is_blank(c));
        let has_value = self.cells[1..].iter().any(|cell| cell.contains(|c: char| c.is_ascii_digit()));
        let is_short = !text.contains(' ') || text.starts_with(|c: char| c.is_ascii_digit());
        !(is_label && (has_value || self.filled() > 1 && is_short))
    }

    /// Whether the row is empty, or only a line of dashes.
    pub(super) fn is_rule(&self) -> bool {
        self.cells.iter().all(|cell| cell.is_empty() || cell.len() > 2 && cell.chars().all(|c| "-:=".contains(c)))
    }
}

fn cell(text: &str) -> String {
    text.trim_matches(|c| c == '"' || c == '`' || is_blank(c)).into()
}

pub(super) fn records(source: Source<'_>, delimiter: Delimiter) -> impl Iterator<Item = Record> + '_ {
    let Delimiter::Byte(byte) = delimiter else {
        return Either::Left(source.lines().map(move |(line, text)| {
            let cells = match text.trim().rsplit_once("  ").or_else(|| text.trim().split_once(' ')) {
                Some((label, value)) if delimiter == Delimiter::LastSpace => vec![cell(label), cell(value)],
                _ => text.split_ascii_whitespace().map(cell).collect(),
            };
            Record { line, cells, starts_with_quote: text.starts_with('"'), runaway: false }
        }));
    };
    let bytes = source.text.as_bytes();
    let mut reader = csv::ReaderBuilder::new().delimiter(byte).has_headers(false).flexible(true).from_reader(bytes);
    let mut record = csv::StringRecord::new();
    Either::Right(std::iter::from_fn(move || {
        let start = reader.position().clone();
        // Reading valid text from memory, with rows of any width, has no errors.
        reader.read_record(&mut record).unwrap_or(false).then(|| {
            let raw = &bytes[start.byte() as usize..reader.position().byte() as usize];
            let empty_lines = raw.iter().take_while(|&&byte| byte == b'\n').count();
            Record {
                line: source.first_line + start.line() as usize - 1 + empty_lines,
                cells: record.iter().map(cell).collect(),
                starts_with_quote: raw.get(empty_lines) == Some(&b'"'),
                runaway: record.as_slice().contains('\n') && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1,
            }
        })
    }))
}
