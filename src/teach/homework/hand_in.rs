//! The hand-in line, which carries all of a sheet's answers through any text box.
//!
//! ```text
//! ADDTREE1-BEGIN-<sheet>-<answers>-<checksum>-ADDTREE1-END
//! ```
//!
//! | field | holds |
//! |---|---|
//! | sheet | The [`SheetId`], in 16 hexadecimal digits |
//! | answers | A JSON array with a string for each question, in base 32 (RFC 4648) without padding |
//! | checksum | The CRC-32 of the two fields before it in capitals, in 8 hexadecimal digits |
//!
//! Only the letters and digits count, and not their case. So it does not matter what an editor or an export does to
//! the hyphens, where it breaks the line, or what markup it puts there. `pages/browser/line.js` writes the line.
//!
//! The checksum shows accidents. It is no signature: students can write any answers that they like on their own line.

use std::fmt;

use itertools::Itertools;

/// The letters and digits of the marks that begin and end a line. Base 32 has no digit 1, so the encoded answers never
/// spell either mark.
const BEGIN: &str = "ADDTREE1BEGIN";
const END: &str = "ADDTREE1END";
const BASE_32: &[u8; 32] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
const SHEET_DIGITS: usize = 16;
const CHECKSUM_DIGITS: usize = 8;
/// The most bytes that a mark may be spread over, with the markup inside it.
const LONGEST_MARK: usize = 500;

/// FNV-1a, which unlike the standard hasher is the same in every release.
pub(crate) fn stable_hash(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

/// Tells one student's sheet from every other sheet, of this homework or another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SheetId(u64);

impl SheetId {
    /// The identity of the sheet with this description. A student can see the identity and test guesses against it, so
    /// `description` must hold nothing that the sheet does not show.
    pub(crate) fn of(description: &str) -> Self {
        SheetId(stable_hash(description))
    }
}

impl fmt::Display for SheetId {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:0SHEET_DIGITS$X}", self.0)
    }
}

/// The contents of an undamaged hand-in line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HandIn {
    pub(crate) sheet: SheetId,
    /// An answer for each question, as it was typed. It is empty if the question was not answered.
    pub(crate) answers: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum Damage {
    #[error("its beginning is missing")]
    NoBeginning,
    #[error("its end is missing")]
    NoEnd,
    #[error("some of its characters were changed or lost")]
    Altered,
}

/// A line whose answers cannot be trusted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{damage}")]
pub(crate) struct Damaged {
    /// The sheet that the line seems to name. No checksum confirms it.
    pub(crate) sheet: Option<SheetId>,
    damage: Damage,
}

/// A hand-in line in a text.
#[derive(Debug)]
pub(crate) struct Found {
    /// The line of the text, from 1.
    pub(crate) line: usize,
    pub(crate) content: Result<HandIn, Damaged>,
}

/// The length of the tag, entity or escape that `text` begins with, if any. Its letters and digits were put there by an
/// editor or an export, and are not part of the hand-in line.
fn markup_length(text: &[u8]) -> Option<usize> {
    let is_hex = |digits: &[u8]| digits.iter().all(u8::is_ascii_hexdigit);
    let closed_by = |closer: u8, may_hold: fn(&u8) -> bool| {
        let inside = text[1..].iter().take_while(|byte| may_hold(byte)).count();
        (text.get(1 + inside) == Some(&closer)).then_some(inside + 2)
    };
    match text {
        // A tag and an entity of HTML.
        [b'<', b'/' | b'a'..=b'z' | b'A'..=b'Z', ..] => closed_by(b'>', |byte| !b"<>".contains(byte)),
        [b'&', ..] => closed_by(b';', |byte| byte.is_ascii_alphanumeric() || *byte == b'#'),
        // The escapes of JSON, of mail, of an address and of Excel.
        [b'\\', b'n' | b'r' | b't', ..] => Some(2),
        [b'\\', b'u', code @ ..] if code.get(..4).is_some_and(is_hex) => Some(6),
        [b'=' | b'%', code @ ..] if code.get(..2).is_some_and(is_hex) => Some(3),
        [b'_', b'x', code @ ..] if code.get(..4).is_some_and(is_hex) => Some(6),
        _ => None,
    }
}

/// The letters and digits of `text` outside markup, in capitals, each with the place that follows it.
fn characters(text: &[u8]) -> impl Iterator<Item = (char, usize)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        while !text.get(at)?.is_ascii_alphanumeric() {
            at += markup_length(&text[at..]).unwrap_or(1);
        }
        at += 1;
        Some((char::from(text[at - 1].to_ascii_uppercase()), at))
    })
}

/// The mark that begins or ends a hand-in line, and the bytes of the text that it takes up.
struct Mark {
    begins: bool,
    place: std::ops::Range<usize>,
}

/// The mark that starts at byte `start`, if one does. The caller tries every A, even inside what looks like a tag,
/// since a stray `<` may stand before a hand-in line.
fn mark_at(text: &[u8], start: usize) -> Option<Mark> {
    let near = &text[start..text.len().min(start + LONGEST_MARK)];
    let length_of = |mark: &str| {
        let mut written = characters(near);
        mark.chars().try_fold(0, |_, wanted| written.next().filter(|next| next.0 == wanted).map(|next| next.1))
    };
    let mark = |begins, length| Mark { begins, place: start..start + length };
    length_of(BEGIN).map(|length| mark(true, length)).or_else(|| length_of(END).map(|length| mark(false, length)))
}

fn checksum(fields: &str) -> String {
    let mut crc = flate2::Crc::new();
    crc.update(fields.as_bytes());
    format!("{:0CHECKSUM_DIGITS$X}", crc.sum())
}

fn from_base_32(text: &str) -> Option<Vec<u8>> {
    let digit = |letter: u8| BASE_32.iter().position(|&known| known == letter);
    let digits: Vec<usize> = text.bytes().map(digit).collect::<Option<_>>()?;
    let bits = digits.iter().flat_map(|digit| (0..5).rev().map(move |place| digit >> place & 1 == 1)).collect_vec();
    Some(bits.chunks_exact(8).map(|byte| byte.iter().fold(0, |high, &bit| high << 1 | u8::from(bit))).collect())
}

fn sheet_in(fields: &str) -> Option<SheetId> {
    u64::from_str_radix(fields.get(..SHEET_DIGITS)?, 16).ok().map(SheetId)
}

/// Reads the letters and digits between a line's two marks.
fn hand_in(between: &str) -> Option<HandIn> {
    let (fields, stated) = between.split_at(between.len().checked_sub(CHECKSUM_DIGITS)?);
    let sheet = sheet_in(fields).filter(|_| checksum(fields) == stated)?;
    let answers = serde_json::from_slice(&from_base_32(&fields[SHEET_DIGITS..])?).ok()?;
    Some(HandIn { sheet, answers })
}

/// Every hand-in line in `text`, whole or damaged, in order.
pub(crate) fn find(text: &str) -> Vec<Found> {
    let text = text.as_bytes();
    let starts = text.iter().positions(|byte| byte.eq_ignore_ascii_case(&b'A'));
    // Markup inside a mark may end in an A, from which the same mark is found again.
    let mut marks =
        starts.filter_map(|start| mark_at(text, start)).dedup_by(|a, b| a.place.end == b.place.end).peekable();
    let (mut found, mut line, mut counted) = (Vec::new(), 1, 0);
    while let Some(Mark { begins, place }) = marks.next() {
        line += text[counted..place.start].iter().filter(|&&byte| byte == b'\n').count();
        counted = place.start;
        if !begins {
            found.push(Found { line, content: Err(Damaged { sheet: None, damage: Damage::NoBeginning }) });
            continue;
        }
        let stop = marks.peek().map_or(text.len(), |next| next.place.start.max(place.end));
        let between: String = characters(&text[place.end..stop]).map(|(character, _)| character).collect();
        let content = match marks.next_if(|next| !next.begins) {
            Some(_) => hand_in(&between).ok_or(Damage::Altered),
            None => Err(Damage::NoEnd),
        };
        found.push(Found { line, content: content.map_err(|damage| Damaged { sheet: sheet_in(&between), damage }) });
    }
    found
}

#[cfg(test)]
impl HandIn {
    /// The line, as a sheet's script writes it.
    pub(crate) fn line(&self) -> String {
        let json = serde_json::to_string(&self.answers).unwrap();
        let bits: String = json.bytes().map(|byte| format!("{byte:08b}")).collect();
        let digit = |bits: &[u8]| usize::from_str_radix(&format!("{:0<5}", str::from_utf8(bits).unwrap()), 2).unwrap();
        let answers: String = bits.as_bytes().chunks(5).map(|bits| char::from(BASE_32[digit(bits)])).collect();
        let checksum = checksum(&format!("{}{answers}", self.sheet));
        format!("ADDTREE1-BEGIN-{}-{answers}-{checksum}-ADDTREE1-END", self.sheet)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn example() -> HandIn {
        HandIn {
            sheet: SheetId::of("a"), answers: ["no", "", "4 5 6;\n\"4\" 4 7", "(a₁−H)"].map(String::from).into()
        }
    }

    fn contents(text: &str) -> Vec<Result<HandIn, Damage>> {
        find(text).into_iter().map(|found| found.content.map_err(|damaged| damaged.damage)).collect()
    }

    /// The example's line, with `between` after every `width` characters.
    fn wrapped(width: usize, between: &str) -> String {
        example().line().as_bytes().chunks(width).map(|piece| str::from_utf8(piece).unwrap()).join(between)
    }

    #[test]
    fn a_line_that_python_encoded_is_read() {
        let sheet = SheetId(0xaf63_dc4c_8601_ec8c);
        assert_eq!(SheetId::of("a"), sheet);
        let answers = vec!["no".into(), String::new(), "−1".into()];
        assert_eq!(
            contents("ADDTREE1-BEGIN-AF63DC4C8601EC8C-LMRG43ZCFQRCELBC4KEJEMJCLU-BECF1EFA-ADDTREE1-END"),
            [Ok(HandIn { sheet, answers })]
        );
    }

    #[test]
    fn a_line_survives_what_editors_and_exports_do_to_it() {
        let line = example().line();
        let breaks = ["\n", "\r\n> ", " ", "-\n", "\u{ad}", "\u{200b}", "=\r\n", "=20\n", "%0A", "\\r\\n", "_x000D_\n"];
        let markup = ["<br />", "</p>\n<p class=\"a\">", "<wbr>", "&nbsp;", "&#8203;", "\\u00a0"];
        let broken = breaks.iter().chain(&markup).cartesian_product([3, 20, 76]);
        for text in broken.map(|(between, width)| wrapped(width, between)).chain([
            format!("Ann,\"Here it is: \"\"{line}\"\", thanks\",1.0"),
            format!("<p><span style=\"color:#000\">{line}</span></p>"),
            format!("<input value=\"{line}\">"),
            format!("a <b, so <{line}> & so on;"),
            format!("'{line}\t“{}”", "2026"),
            line.to_lowercase(),
            line.replace('-', " – "),
            line.replace('-', "&#x2011;"),
            line.replace('-', "\\-"),
        ]) {
            assert_eq!(contents(&text), [Ok(example())], "{text}");
        }
    }

    #[test]
    fn a_changed_lost_or_doubled_character_is_reported() {
        let line = example().line();
        for at in line.bytes().positions(|byte| byte != b'-') {
            let (before, here, after) = (&line[..at], &line[at..=at], &line[at + 1..]);
            for instead in ["", if here == "B" { "C" } else { "B" }, &here.repeat(2)] {
                let is_outside = (at == 0 || after.is_empty()) && instead.len() == 2;
                let found = contents(&format!("{before}{instead}{after}"));
                assert!(found.len() == 1 && found[0].is_ok() == is_outside, "{before} {instead} {after}");
            }
        }
    }

    #[test]
    fn a_line_that_was_cut_is_reported_and_spoils_no_other() {
        let line = example().line();
        let text = format!("student,answer\na,{}\nb,{line}\n\nc,{}\nd,{line}{}", &line[..50], &line[50..], &line[..20]);
        let (cut, whole) = (Err(Damage::NoEnd), Ok(example()));
        assert_eq!(contents(&text), [cut.clone(), whole.clone(), Err(Damage::NoBeginning), whole, cut]);
        let found = find(&text);
        assert_eq!(found.iter().map(|found| found.line).collect_vec(), [2, 3, 5, 6, 6]);
        assert_eq!(found[0].content.as_ref().unwrap_err().sheet, Some(example().sheet));
    }

    #[test]
    fn other_text_holds_no_line() {
        assert!(find("I recommend addtree. In the end, addtree 1.0 began <a <a <a &a &a \\u é =").is_empty());
        assert_eq!(contents("ADDTREE1-BEGIN-ADDTREE1-END"), [Err(Damage::Altered)]);
    }
}
