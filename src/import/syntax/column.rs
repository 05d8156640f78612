//! The fast path for lists: one ASCII number a line, and comments that begin with `# `.
//!
//! It gives up on anything else, errors included, and leaves that to the general reader.

use std::io::Read;

use rayon::prelude::*;

use crate::number::{Column, Literal};

/// Threads share a window of the text in pieces of about this size.
const PIECE_BYTES: usize = 1 << 16;
const WINDOW_BYTES: u64 = 1 << 22;
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
/// Any 18 digits fit an `i64`.
const WORD_DIGITS: usize = 18;

/// Cuts after the first line end at or past `at`.
fn cut(bytes: &[u8], at: usize) -> (&[u8], &[u8]) {
    let end = bytes.iter().skip(at).position(|&byte| byte == b'\n');
    bytes.split_at(end.map_or(bytes.len(), |end| at + end + 1))
}

/// A line that is a short integer and nothing else, and what follows it.
#[inline]
fn integer_line(bytes: &[u8]) -> Option<(i64, &[u8])> {
    let sign = usize::from(bytes.first() == Some(&b'-'));
    let (mut value, mut digits) = (0, 0);
    while let Some(digit @ b'0'..=b'9') = bytes.get(sign + digits).filter(|_| digits < WORD_DIGITS) {
        value = value * 10 + i64::from(digit - b'0');
        digits += 1;
    }
    match &bytes[sign + digits..] {
        [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] if digits > 0 => Some((value * (1 - 2 * sign as i64), rest)),
        _ => None,
    }
}

pub(crate) fn piece(mut bytes: &[u8]) -> Option<Column> {
    let mut column = Column::default();
    while !bytes.is_empty() {
        if let Some((value, rest)) = integer_line(bytes) {
            column.push(Literal::Small(value, 0)).ok()?;
            bytes = rest;
            continue;
        }
        let (line, rest) = cut(bytes, 0);
        bytes = rest;
        match line.trim_ascii() {
            [] => {}
            [b'#', b' ', comment @ ..] if comment.iter().all(|byte| (b' '..=b'~').contains(byte)) => {}
            number => column.push(Literal::parse(number).ok()?).ok()?,
        }
    }
    Some(column)
}

/// Cuts the start of a text into its header and more than `count` lines of numbers, if it has that many.
pub(crate) fn split_header(start: &[u8], count: usize) -> Option<(&[u8], &[u8])> {
    let lines = start
        .strip_prefix(BYTE_ORDER_MARK)
        .unwrap_or(start)
        .split_inclusive(|&byte| byte == b'\n')
        .filter(|line| line.ends_with(b"\n"));
    let mut numbers = lines.filter(|line| Literal::parse(line.trim_ascii()).is_ok());
    let offset = |line: &[u8]| line.as_ptr().addr() - start.as_ptr().addr();
    let (first, last) = (offset(numbers.next()?), offset(numbers.nth(count)?));
    Some((&start[..first], &start[first..last]))
}

/// Appends the next window of the source to `window`. Returns how much of it is whole lines.
fn refill(source: &mut impl Read, window: &mut Vec<u8>) -> Option<usize> {
    let at_end = (source.take(WINDOW_BYTES).read_to_end(window).ok()? as u64) < WINDOW_BYTES;
    if at_end { Some(window.len()) } else { Some(window.iter().rposition(|&byte| byte == b'\n')? + 1) }
}

fn in_pieces(mut text: &[u8]) -> Option<Vec<Column>> {
    let mut pieces = Vec::new();
    while !text.is_empty() {
        let (first, rest) = cut(text, PIECE_BYTES);
        pieces.push(first);
        text = rest;
    }
    pieces.into_par_iter().map(piece).collect()
}

/// Reads a window at a time, so the text is never in memory whole.
pub(crate) fn read(mut source: impl Read + Send) -> Option<Column> {
    let (mut window, mut next) = (Vec::new(), Vec::new());
    let mut whole_lines = refill(&mut source, &mut window)?;
    if whole_lines == window.len() && whole_lines <= PIECE_BYTES {
        return piece(&window);
    }
    let (mut column, mut parsed) = (Column::default(), Vec::new());
    // While one window is parsed, the one before it is stored and the one after it is read.
    while !window.is_empty() || !parsed.is_empty() {
        let (text, unfinished) = window.split_at(whole_lines);
        unfinished.clone_into(&mut next);
        let advance = || {
            parsed.into_iter().try_for_each(|parsed| column.append(parsed)).ok()?;
            refill(&mut source, &mut next)
        };
        let (lines, pieces) = rayon::join(advance, || in_pieces(text));
        (whole_lines, parsed) = (lines?, pieces?);
        std::mem::swap(&mut window, &mut next);
    }
    Some(column)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Numbers;

    #[test]
    fn pieces_join_in_order() {
        let text = |line: i64| {
            if line % 1000 == 7 { format!("{line}123456789012345678.5") } else { (line * 7919 - 99).to_string() }
        };
        let texts: Vec<String> = (0..600_000).map(text).collect();
        let plain = Numbers::parse(texts.iter().map(String::as_str));
        assert!(read(texts.join("\n").as_bytes()).unwrap().finish() == plain);
        assert!(read((texts.join("\n") + "\n-\n").as_bytes()).is_none());
    }

    #[test]
    fn no_number_is_lost_or_cut_where_a_window_ends() {
        let window = WINDOW_BYTES as usize;
        for length in (window - 5..=window + 5).chain([2 * window]) {
            let lines = (length - 1) / 8;
            let last = "7".repeat(length - 8 * lines);
            let column = read(format!("{}{last}", "1000000\n".repeat(lines)).as_bytes()).unwrap();
            let numbers = column.finish().unwrap();
            assert_eq!(
                (numbers.len(), numbers.sum()),
                (lines + 1, (lines * 1_000_000 + last.parse::<usize>().unwrap()).into())
            );
        }
    }
}
