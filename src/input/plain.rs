//! The fast path for lists: one ASCII number a line, and comments that begin with `# `.
//!
//! It gives up on anything else, errors included, and leaves that to the general reader.

use std::io::Read;

use rayon::prelude::*;

use crate::number::{Column, Literal};

/// Threads share a window of the text in pieces of about this size.
const PIECE_BYTES: usize = 1 << 16;
const WINDOW_BYTES: u64 = 1 << 22;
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

fn piece(mut bytes: &[u8]) -> Option<Column> {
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

/// Reads a window at a time, so the text is never in memory whole.
pub(super) fn column(mut source: impl Read) -> Option<Column> {
    let (mut column, mut window) = (Column::default(), Vec::new());
    loop {
        let at_end = source.by_ref().take(WINDOW_BYTES).read_to_end(&mut window).ok()? == 0;
        let whole_lines = match window.iter().rposition(|&byte| byte == b'\n') {
            Some(last) if !at_end => last + 1,
            None if window.len() as u64 >= WINDOW_BYTES => return None,
            None if !at_end => continue,
            _ => window.len(),
        };
        let text = &window[..whole_lines];
        let mut rest = text.strip_prefix(b"\xef\xbb\xbf").filter(|_| column.len() == 0).unwrap_or(text);
        let mut pieces = Vec::new();
        while !rest.is_empty() {
            let (first, others) = cut(rest, PIECE_BYTES);
            pieces.push(first);
            rest = others;
        }
        let parsed: Option<Vec<Column>> = match pieces[..] {
            [] | [_] => pieces.into_iter().map(piece).collect(),
            _ => pieces.into_par_iter().map(piece).collect(),
        };
        parsed?.into_iter().try_for_each(|parsed| column.append(parsed)).ok()?;
        if at_end {
            return Some(column);
        }
        window.drain(..whole_lines);
    }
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
        assert!(column(texts.join("\n").as_bytes()).unwrap().finish() == plain);
        assert!(column((texts.join("\n") + "\n-\n").as_bytes()).is_none());
    }
}
