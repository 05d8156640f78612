//! From the bytes of a file to text whose lines end in `\n`.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::GzDecoder;

use super::{InputError, encoding};

/// The most bytes of one input, also after unpacking.
pub(crate) const MAX_BYTES: u64 = 1 << 30;
const GZIP: &[u8] = b"\x1f\x8b";

pub(crate) fn check_size(bytes: u64) -> Result<(), InputError> {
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

/// The contents of a gzip file, or else the bytes themselves.
pub(crate) fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>, InputError> {
    check_size(bytes.len() as u64)?;
    if !bytes.starts_with(GZIP) {
        return Ok(bytes.into());
    }
    let (mut unpacked, mut rest) = (Vec::new(), bytes);
    // A file may hold several gzip streams. Tools that write whole blocks pad it with zeros.
    while let Some(start) = rest.iter().position(|&byte| byte != 0) {
        rest = &rest[start..];
        let room = MAX_BYTES + 1 - unpacked.len() as u64;
        let stream = GzDecoder::new(&mut rest).take(room).read_to_end(&mut unpacked);
        stream.map_err(|error| InputError::new(format!("this gzip file cannot be unpacked: {error}")))?;
        check_size(unpacked.len() as u64)?;
    }
    Ok(unpacked.into())
}

/// The text with every character as it was written, as JSON needs it.
#[cfg(feature = "cli")]
pub(crate) fn decode_encoding(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    match unpack(bytes)? {
        Cow::Borrowed(bytes) => encoding::characters(bytes),
        Cow::Owned(bytes) => Ok(encoding::characters(&bytes)?.into_owned().into()),
    }
}

/// The text with one kind of line end, and without the fences of a Markdown code block.
#[cfg(feature = "cli")]
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    decode_encoding(bytes).map(with_one_line_end).map(without_fences)
}

/// The text of bytes that have been unpacked, with one kind of line end.
pub(crate) fn text(unpacked: &[u8]) -> Result<Cow<'_, str>, InputError> {
    encoding::characters(unpacked).map(with_one_line_end)
}

/// Whether the text opens as a JSON object or an array of them does.
pub(crate) fn opens_with_object(text: &str) -> bool {
    let start: String = text.chars().filter(|c| !c.is_whitespace()).take(3).collect();
    start.starts_with("{\"") || start == "[{\""
}

fn with_one_line_end(mut text: Cow<'_, str>) -> Cow<'_, str> {
    // In JSON, Unicode's line ends can only be part of a string.
    let unicode: &[&str] = if opens_with_object(&text) { &[] } else { &["\u{85}", "\u{2028}", "\u{2029}"] };
    for end in ["\r\r\n", "\r\n", "\r"].iter().chain(unicode) {
        if text.contains(end) {
            text = text.replace(end, "\n").into();
        }
    }
    // DOS ends a file with Ctrl-Z.
    if text.ends_with('\x1a') {
        text.to_mut().pop();
    }
    text
}

/// Blanks the lines of backticks that come along when a code block is pasted from Markdown.
pub(crate) fn without_fences(text: Cow<'_, str>) -> Cow<'_, str> {
    let is_fence = |line: &str| {
        let language = line.trim().strip_prefix("```");
        language.is_some_and(|language| language.chars().all(|c| c.is_alphabetic() || "+#".contains(c)))
    };
    if !text.contains("```") {
        return text;
    }
    text.split('\n').map(|line| if is_fence(line) { "" } else { line }).collect::<Vec<_>>().join("\n").into()
}
