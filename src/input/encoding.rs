//! From bytes to characters.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::InputError;

const WORKBOOK: &str = "this is a workbook or an archive, not text; save the sheet as CSV, or the array as .npy";
const PACKED: &str = "this is compressed, and only gzip is read; unpack it first";
const UTF_32: &str = "this is UTF-32; save it as UTF-8 or UTF-16";

/// The first bytes of each kind of file that cannot be read, and the advice to give.
const REFUSED: [(&[u8], &str); 7] = [
    (b"PK\x03\x04", WORKBOOK),
    (b"\xd0\xcf\x11\xe0", WORKBOOK),
    (b"\xfd7zXZ\0", PACKED),
    (b"\x28\xb5\x2f\xfd", PACKED),
    (b"BZh91AY&SY", PACKED),
    (b"\xff\xfe\0\0", UTF_32),
    (b"\0\0\xfe\xff", UTF_32),
];

/// UTF-16 without a byte-order mark is known by its ASCII characters, in each of which one byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.as_chunks::<2>().0.iter().take(2048);
    let mostly =
        |zero: usize| 2 * pairs().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0).count() > pairs().count();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find_map(|(zero, encoding)| mostly(zero).then_some(encoding))
}

pub(super) fn characters(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    if let Some((_, advice)) = REFUSED.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(InputError::new(advice));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_utf16(bytes).unwrap_or(UTF_8), 0));
    let text = match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        Some(text) => text,
        // Digits are ASCII in every legacy code page, so only comments and titles can come out wrong.
        None if encoding == UTF_8 => {
            let pieces = bytes[mark..]
                .utf8_chunks()
                .flat_map(|chunk| [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]);
            pieces.collect::<String>().into()
        }
        None => return Err(InputError::new("this is UTF-16 that is damaged or cut short")),
    };
    if text.contains('\0') { Err(InputError::new("this is binary data, not text")) } else { Ok(text) }
}
