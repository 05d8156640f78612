//! The text in a table's cells: headings, names, comments, HTML, and the guard against formulas.

use itertools::Itertools;

use super::layouts::is_among;
use crate::import::is_spreadsheet_error;
use crate::number::Decimal;
use crate::number::spelling::is_blank;

/// Tags of a rich text box that end a line.
const BLOCK_TAGS: &str = "p|div|br|li|ul|ol|pre|blockquote|table|tbody|tr";
/// Tags that change only how text looks. Any other, such as a picture or a strike-through, stays in the answer
/// and so makes it unreadable.
const INLINE_TAGS: &str = "span|b|strong|i|em|u|code|font|sub";
#[rustfmt::skip]
const ENTITIES: [(&str, char); 8] = [
    ("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\''), ("nbsp", ' '), ("minus", '−'), ("ndash", '–'),
];

/// Whether a spreadsheet would run the text as a formula.
pub(super) fn is_formula(text: &str) -> bool {
    text.trim_start_matches(is_blank).starts_with(['=', '+', '-', '@'])
}

/// `text` for a cell of CSV, with the apostrophe that keeps a spreadsheet from running it. Text that already has
/// such an apostrophe gets another, so that [`from_text_cell`] gives it back.
pub(super) fn as_text_cell(text: &str) -> String {
    if is_formula(text.trim_start_matches('\'')) { format!("'{text}") } else { text.into() }
}

/// Undoes [`as_text_cell`].
pub(super) fn from_text_cell(cell: &str) -> &str {
    let cell = cell.trim_matches(is_blank);
    cell.strip_prefix('\'').filter(|text| is_formula(text.trim_start_matches('\''))).unwrap_or(cell)
}

/// Rows of one length as CSV.
pub(super) fn delimited(rows: impl Iterator<Item = Vec<String>>, delimiter: char) -> String {
    let mut table = csv::WriterBuilder::new().delimiter(delimiter as u8).from_writer(Vec::new());
    // Rows of one length cannot fail to be written to memory.
    rows.for_each(|row| _ = table.write_record(row));
    String::from_utf8_lossy(&table.into_inner().unwrap_or_default()).into()
}

/// A table of our own as CSV in which no cell is a formula.
pub(crate) fn as_csv<const COLUMNS: usize>(
    header: [&str; COLUMNS],
    rows: impl Iterator<Item = [String; COLUMNS]>,
) -> String {
    let rows = [header.map(String::from)].into_iter().chain(rows);
    delimited(rows.map(|row| row.iter().map(|cell| as_text_cell(cell)).collect()), ',')
}

/// A name on one line, with single spaces.
pub(super) fn name(cell: &str) -> String {
    from_text_cell(cell).split(|c: char| is_blank(c) || c.is_control()).filter(|word| !word.is_empty()).join(" ")
}

/// The words of a heading in small letters, with a space between them: `Student_Name:` gives `student name`.
pub(super) fn words(cell: &str) -> String {
    narrow(cell).to_lowercase().split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).join(" ")
}

/// The form in which headings are compared: `First name` and `FirstName` both give `firstname`.
pub(super) fn key(cell: &str) -> String {
    words(cell).replace(' ', "")
}

/// The number in a cell, however a spreadsheet saved it: `2`, `2.0`, `2,0` or `２`.
pub(super) fn number_in(cell: &str) -> Option<Decimal> {
    narrow(cell).trim().replace(',', ".").parse().ok()
}

/// Whether a line of a roster is a comment, as `# left the course` and `#Ann` are. `#1234` is none, since a number
/// may be all that names a student.
pub(super) fn is_comment(line: &str) -> bool {
    let is_marked = line.trim_start().strip_prefix('#').is_some_and(|rest| !rest.starts_with(char::is_numeric));
    is_marked && !is_spreadsheet_error(line.trim())
}

/// A warning for a file that is not Unicode. It is read as Windows-1252, which garbles names in any other code page.
pub(crate) fn encoding_notice(bytes: &[u8]) -> Option<String> {
    let is_legacy = str::from_utf8(bytes).is_err() && !bytes.contains(&0);
    is_legacy.then(|| "is read as Windows-1252; if names come out wrong, save it as UTF-8".into())
}

/// `text` with the full-width forms that East Asian keyboards type, such as `４＋５`, as ASCII.
pub(crate) fn narrow(text: &str) -> String {
    let ascii = |c: char| ('！'..='～').contains(&c).then(|| char::from((c as u32 - '！' as u32) as u8 + b'!'));
    text.chars().map(|c| ascii(c).unwrap_or(c)).collect()
}

/// If `text` begins with a known tag or an entity: what that stands for, and the text after it.
fn markup(text: &str) -> Option<(Option<char>, &str)> {
    if let Some(tag) = text.strip_prefix('<') {
        let (inside, rest) = tag.split_at(tag.find(['<', '>'])?);
        let name = inside.trim_start_matches('/').split([' ', '\n', '/']).next()?.to_lowercase();
        let character = match name.as_str() {
            "td" => Some(' '),
            name if is_among(name, BLOCK_TAGS) => Some('\n'),
            name if is_among(name, INLINE_TAGS) => None,
            _ => return None,
        };
        return Some((character, rest.strip_prefix('>')?));
    }
    let entity = text.strip_prefix('&')?;
    let (name, rest) = entity.split_at(entity.find(|c: char| !c.is_ascii_alphanumeric() && c != '#')?);
    let character = match (name.strip_prefix("#x"), name.strip_prefix('#')) {
        (Some(code), _) => char::from_u32(u32::from_str_radix(code, 16).ok()?),
        (_, Some(code)) => char::from_u32(code.parse().ok()?),
        _ => ENTITIES.iter().find(|(known, _)| *known == name).map(|&(_, character)| character),
    };
    Some((Some(character?), rest.strip_prefix(';')?))
}

/// What a student typed into a rich text box, which the platform exports as HTML.
pub(super) fn without_html(cell: &str) -> String {
    let (mut plain, mut rest) = (String::new(), cell);
    while let Some(first) = rest.chars().next() {
        let (character, after) = markup(rest).unwrap_or((Some(first), &rest[first.len_utf8()..]));
        plain.extend(character);
        rest = after;
    }
    plain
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

    #[test]
    fn html_that_only_lays_out_an_answer_is_dropped() {
        let html = "<p dir=\"ltr\">a<sub>1</sub>&nbsp;&minus;&#72;<BR/><b>4</b> &amp;&#x35;</p>";
        assert_eq!(without_html(html), "\na1 −H\n4 &5\n");
        assert_eq!(without_html("<tr><td>4</td><td>5</td></tr>"), "\n 4  5 \n");
        for text in ["<4,5,6> & <4,4,7>", "<s>no</s>", "<img alt=\"x\">", "a < b &c;", "<p"] {
            assert_eq!(without_html(text), text);
        }
    }
}
