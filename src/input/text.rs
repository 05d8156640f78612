//! From bytes to text whose lines end in `\n`.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::InputError;

/// The most bytes of one input, also after unpacking.
pub(crate) const MAX_BYTES: u64 = 1 << 30;

pub(super) fn check_size(bytes: u64) -> Result<(), InputError> {
    if bytes > MAX_BYTES {
        Err(InputError::new(format!("the input is past the limit of {} MiB", MAX_BYTES >> 20)))
    } else {
        Ok(())
    }
}

/// `size` is the source's length, or 0 where that is not known.
pub(crate) fn read_all(source: impl Read, size: u64) -> Result<Vec<u8>, InputError> {
    check_size(size)?;
    let mut bytes = Vec::with_capacity(size as usize);
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(InputError::new)?;
    check_size(bytes.len() as u64).map(|()| bytes)
}

/// A stretch of a file's text, and the number of its first line.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) text: &'a str,
    pub(super) first_line: usize,
}

impl<'a> Source<'a> {
    pub(super) fn whole(text: &'a str) -> Self {
        Source { text, first_line: 1 }
    }

    /// Each line with its number, without its line end.
    pub(super) fn lines(self) -> impl Iterator<Item = (usize, &'a str)> + Clone {
        (self.first_line..).zip(self.text.split('\n'))
    }

    /// Where `part`, a slice of this text, begins.
    pub(super) fn offset_of(self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    /// The text from `line`, one of [`Source::lines`], to the end.
    pub(super) fn from(self, (number, line): (usize, &str)) -> Self {
        Source { text: &self.text[self.offset_of(line)..], first_line: number }
    }

    /// The text before `line`.
    pub(super) fn before(self, line: &str) -> Self {
        Source { text: &self.text[..self.offset_of(line)], ..self }
    }
}

/// UTF-16 without a mark shows itself by the zero half of each ASCII character.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.as_chunks::<2>().0.iter().take(2048);
    let mostly =
        |zero: usize| 2 * pairs().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0).count() > pairs().count();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find_map(|(zero, encoding)| mostly(zero).then_some(encoding))
}

fn characters(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(InputError::new("this is a workbook or an archive, not text; save the sheet as CSV"));
    } else if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(InputError::new("this is UTF-32; save it as UTF-8 or UTF-16"));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_utf16(bytes).unwrap_or(UTF_8), 0));
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        Some(text) => Ok(text),
        // Digits are ASCII in every legacy code page, so only comments and titles can come out wrong.
        None if encoding == UTF_8 => {
            let pieces = bytes[mark..]
                .utf8_chunks()
                .flat_map(|chunk| [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]);
            Ok(pieces.collect::<String>().into())
        }
        None => Err(InputError::new("this is UTF-16 that is damaged or cut short")),
    }
}

/// The text with every character as it was written, as JSON needs it.
pub(crate) fn decode_encoding(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    check_size(bytes.len() as u64)?;
    let text = characters(bytes)?;
    if text.contains('\0') { Err(InputError::new("this is binary data, not text")) } else { Ok(text) }
}

pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    let mut text = decode_encoding(bytes)?;
    for end in ["\r\r\n", "\r\n", "\r", "\u{85}", "\u{2028}", "\u{2029}"] {
        if text.contains(end) {
            text = text.replace(end, "\n").into();
        }
    }
    // What is pasted from a Markdown page comes with its fences.
    if text.contains("```") {
        let is_fence = |line: &str| {
            line.trim().strip_prefix("```").is_some_and(|language| language.chars().all(char::is_alphabetic))
        };
        text =
            text.split('\n').map(|line| if is_fence(line) { "" } else { line }).collect::<Vec<_>>().join("\n").into();
    }
    // DOS ends a file with Ctrl-Z.
    if text.ends_with('\x1a') {
        text.to_mut().pop();
    }
    Ok(text)
}
