//! The fast path for a plain list with one number a line. It reads the file a window at a time, on all threads.
//!
//! It gives up on anything else, errors included, and leaves that to [`grammar::list`].

use std::io::Read;

use rayon::prelude::*;

use super::grammar;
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

/// What a line with a comment says. None where the line needs decoding first, or holds a rarer kind of line end.
fn before_comment(line: &[u8]) -> Option<&[u8]> {
    let line = str::from_utf8(line.trim_ascii()).ok()?;
    let may_end_line = |c: char| c.is_control() && c != '\t' || matches!(c, '\u{2028}' | '\u{2029}');
    (!line.contains(may_end_line)).then(|| grammar::content(line).as_bytes())
}

/// The numbers on some whole lines.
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
        match Literal::parse(line.trim_ascii()) {
            Ok(number) => column.push(number).ok()?,
            Err(_) => match before_comment(line)? {
                [] => {}
                number => column.push(Literal::parse(number).ok()?).ok()?,
            },
        }
    }
    Some(column)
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

/// The numbers from here to the end of `source`, whose text is never in memory whole.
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
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn the_fast_path_agrees_with_the_grammar(
            lines in prop::collection::vec(" ?[-+]?[0-9]{1,21}(\\.[0-9]{0,3})?(e-?[0-9])?( # é| ?#|,5| 7)?\r?|# 1|", 0..4),
        ) {
            let text = format!("1\n{}", lines.join("\n"));
            prop_assert_eq!(read(text.as_bytes()), grammar::list(&text).ok());
        }
    }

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
