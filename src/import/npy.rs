//! NumPy's `.npy` files. A float is read as exactly the number that its bits stand for.

use super::words::whole;
use super::{Document, Fault, Request, Result};
use crate::number::{Literal, NumberError};

const MAGIC: &[u8] = b"\x93NUMPY";

#[derive(Clone, Copy)]
enum Element {
    Signed,
    Unsigned,
    /// A floating-point number with this many bits of fraction.
    Float(u32),
}

struct Array<'a> {
    element: Element,
    /// Bytes in an element.
    width: usize,
    big_endian: bool,
    /// The first index varies fastest in `data`.
    fortran_order: bool,
    shape: Vec<usize>,
    data: &'a [u8],
}

pub(crate) fn is_array(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

/// `file = magic version length header data`, where the header is a Python dictionary. Returns the header and the data.
fn split(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = match *bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, ref rest @ ..] => (u32::from_le_bytes([a, b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(length as usize)?;
    Some((str::from_utf8(header).ok()?, data))
}

/// The header's text from the value of this key on.
fn entry<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    Some(header.split_once(key)?.1.split_once(':')?.1.trim_start())
}

fn shape(header: &str) -> Option<Vec<usize>> {
    let (lengths, _) = entry(header, "shape")?.strip_prefix('(')?.split_once(')')?;
    // Python 2 wrote `3L`.
    lengths.split([',', ' ', 'L']).filter(|length| !length.is_empty()).map(whole).collect()
}

/// An IEEE 754 number of `bits` bits.
fn float(word: u64, bits: u32, fraction_bits: u32) -> Result<Literal, NumberError> {
    let highest = (1i64 << (bits - 1 - fraction_bits)) - 1;
    let (fraction, exponent) = ((word & ((1 << fraction_bits) - 1)) as i64, (word >> fraction_bits) as i64 & highest);
    if exponent == highest {
        return Err(NumberError::NotFinite);
    }
    let magnitude = if exponent == 0 { fraction } else { fraction | 1 << fraction_bits };
    let mantissa = if word >> (bits - 1) == 1 { -magnitude } else { magnitude };
    Literal::binary(mantissa.into(), exponent.max(1) - highest / 2 - i64::from(fraction_bits))
}

impl<'a> Array<'a> {
    fn parse(bytes: &'a [u8]) -> Result<Self, Fault> {
        let (header, data) = split(bytes).ok_or(Fault::DamagedArray)?;
        let description = entry(header, "descr").ok_or(Fault::DamagedArray)?;
        let kind = description.split(',').next().unwrap_or_default().trim_matches(['\'', '"', ' ', '}']);
        let (element, width) = match *kind.as_bytes() {
            [b'<' | b'>' | b'|', b'i', width @ (b'1' | b'2' | b'4' | b'8')] => (Element::Signed, width - b'0'),
            [b'<' | b'>' | b'|', b'u', width @ (b'1' | b'2' | b'4' | b'8')] => (Element::Unsigned, width - b'0'),
            [b'<' | b'>', b'f', b'2'] => (Element::Float(10), 2),
            [b'<' | b'>', b'f', b'4'] => (Element::Float(23), 4),
            [b'<' | b'>', b'f', b'8'] => (Element::Float(52), 8),
            _ => return Err(Fault::ElementType(kind.into())),
        };
        let (shape, width) = (shape(header).ok_or(Fault::DamagedArray)?, usize::from(width));
        if shape.len() > super::MAX_NESTING
            || shape.iter().try_fold(width, |size, &length| size.checked_mul(length)) != Some(data.len())
        {
            return Err(Fault::DamagedArray);
        }
        let fortran_order = entry(header, "fortran_order").ok_or(Fault::DamagedArray)?.starts_with("True");
        Ok(Array { element, width, big_endian: kind.starts_with('>'), fortran_order, shape, data })
    }

    /// The element at this position, where positions count row by row, as NumPy prints an array.
    fn get(&self, position: usize) -> Result<Literal, NumberError> {
        let reverse = |(stored, rest): (usize, usize), length: &usize| (stored * length + rest % length, rest / length);
        let stored = if self.fortran_order { self.shape.iter().rev().fold((0, position), reverse).0 } else { position };
        let bytes = self.data[stored * self.width..][..self.width].iter();
        let append = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
        let word = if self.big_endian { bytes.fold(0, append) } else { bytes.rfold(0, append) };
        let bits = 8 * self.width as u32;
        match self.element {
            Element::Unsigned => Ok(Literal::integer(word.into())),
            Element::Signed => Ok(Literal::integer((((word << (64 - bits)) as i64) >> (64 - bits)).into())),
            Element::Float(fraction_bits) => float(word, bits, fraction_bits),
        }
    }

    /// The elements at these positions, in rows of `width`.
    fn document(&self, positions: impl Iterator<Item = usize>, width: usize, request: Request<'_>) -> Result<Document> {
        let mut document = Document::of_an_array("a NumPy array");
        for (count, position) in positions.enumerate() {
            let literal = self.get(position).map_err(|error| Fault::Element(position, error))?;
            document.push_literal(literal, 1, count % width == 0)?;
            request.check_count(count)?;
        }
        Ok(document)
    }
}

/// One document or, where the rows of a matrix are instances, one for each.
pub(super) fn read(bytes: &[u8], request: Request<'_>) -> Vec<Result<Document>> {
    let array = match Array::parse(bytes) {
        Ok(array) => array,
        Err(fault) => return vec![Err(fault.into())],
    };
    let (count, options) = (array.data.len() / array.width, request.options);
    let columns = array.shape.iter().copied().rfind(|&length| length > 1).unwrap_or(1);
    let are_separate = |rows: usize| {
        count > 0 && options.layout().is_none() && request.are_separate(std::iter::repeat_n(count / rows, rows))
    };
    match (options.column.as_deref(), &array.shape[..]) {
        (Some(wanted), &[_, columns])
            if let Some(column) = whole(wanted).filter(|column| (1..=columns).contains(column)) =>
        {
            vec![array.document((column - 1..count).step_by(columns), 1, request)]
        }
        (Some(wanted), _) => vec![Err(Fault::NoColumn("array", wanted.into()).into())],
        (None, &[rows, _]) if are_separate(rows) => {
            (0..rows).map(|row| array.document(row * columns..(row + 1) * columns, columns, request)).collect()
        }
        (None, _) => vec![array.document(0..count, columns, request)],
    }
}
