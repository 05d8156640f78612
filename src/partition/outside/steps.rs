//! Reads the steps of an LRAT proof, as text or in binary. Nothing is checked here but their form.

use itertools::Itertools;

use super::{OutsideError, statements};

pub(super) enum Statement {
    Deletion(Vec<u64>),
    Addition { id: u64, clause: Vec<i32>, hints: Vec<u64> },
}

/// A statement, and where it stands, such as `line 3`.
pub(super) type Placed = Result<(String, Statement), OutsideError>;

/// In binary, literals and hints are signed, and so are written doubled with the sign in the lowest bit. Solvers differ
/// on the number of the clause that a step adds. These are the factors by which they multiply it.
const NUMBER_FACTORS: [u64; 2] = [
    2, // drat-trim, and CaDiCaL 2.2
    1, // Earlier versions of CaDiCaL
];

/// Whether these bytes are a binary proof: that begins with an addition or a deletion, and ends each list in a 0 byte.
pub(crate) fn is_binary_proof(bytes: &[u8]) -> bool {
    matches!(bytes.first(), Some(b'a' | b'd')) && bytes.contains(&0)
}

fn addition(place: &str, id: i64, literals: &[i64], hints: &[i64]) -> Result<Option<Statement>, OutsideError> {
    if hints.iter().any(|&hint| hint < 0) {
        return Err(OutsideError::unsupported(place, "is a RAT step"));
    }
    let literal = |&literal: &i64| i32::try_from(literal).ok().filter(|&literal| literal != i32::MIN);
    let clause: Option<Vec<i32>> = literals.iter().unique().map(literal).collect();
    let parts = u64::try_from(id).ok().zip(clause).zip(ids(hints));
    Ok(parts.map(|((id, clause), hints)| Statement::Addition { id, clause, hints }))
}

fn ids(list: &[i64]) -> Option<Vec<u64>> {
    list.iter().map(|&id| u64::try_from(id).ok()).collect()
}

pub(super) fn of_text(text: &str) -> impl Iterator<Item = Placed> {
    const FORM: &str = "expected text LRAT: `number literals 0 hints 0`, or `number d clauses 0`. A DRAT proof must be \
                        converted first";
    statements(text).map(|(line, words)| {
        let place = format!("line {line}");
        let statement = line_of_text(&place, &words)?.ok_or_else(|| OutsideError::unreadable(&place, FORM))?;
        Ok((place, statement))
    })
}

/// None where the words are no statement.
fn line_of_text(place: &str, words: &[&str]) -> Result<Option<Statement>, OutsideError> {
    let is_deletion = words.get(1) == Some(&"d");
    let words = words.iter().enumerate().filter(|&(at, _)| !(is_deletion && at == 1));
    let Ok(numbers) = words.map(|(_, word)| word.parse()).collect::<Result<Vec<i64>, _>>() else { return Ok(None) };
    match (is_deletion, &numbers[1..].split(|&number| number == 0).collect_vec()[..]) {
        (true, [deleted, []]) => Ok(ids(deleted).map(Statement::Deletion)),
        (false, [literals, hints, []]) => addition(place, numbers[0], literals, hints),
        _ => Ok(None),
    }
}

/// The statements of a binary proof of a formula with this many clauses. A deletion is `d` and a list of clauses. An
/// addition is `a`, its number, a list of literals and a list of hints.
pub(super) fn of_binary(bytes: &[u8], clauses: usize) -> Result<impl Iterator<Item = Placed>, OutsideError> {
    let is_tagged = |list: &[u8]| matches!(list.first(), Some(b'a' | b'd'));
    if bytes.split_inclusive(|&byte| byte == 0).all(is_tagged) {
        let cause = "this binary proof has no hints, so it is DRAT, which must be converted to LRAT first";
        return Err(OutsideError::Unreadable(cause.into()));
    }
    let mut reader = Binary { rest: bytes, factor: None, clauses: clauses as u64 };
    Ok(std::iter::from_fn(move || {
        let place = format!("the step at byte {}", bytes.len() - reader.rest.len());
        let tag = *reader.rest.split_off_first()?;
        Some(match reader.statement(&place, tag) {
            Ok(Some(statement)) => Ok((place, statement)),
            Ok(None) => Err(OutsideError::unreadable(&place, "this is not binary LRAT, or it is cut short")),
            Err(error) => Err(error),
        })
    }))
}

struct Binary<'a> {
    rest: &'a [u8],
    /// One of [`NUMBER_FACTORS`], once the first addition has shown which.
    factor: Option<u64>,
    clauses: u64,
}

impl Binary<'_> {
    /// None where the bytes are no statement.
    fn statement(&mut self, place: &str, tag: u8) -> Result<Option<Statement>, OutsideError> {
        match tag {
            b'd' => Ok(self.list().and_then(|deleted| ids(&deleted)).map(Statement::Deletion)),
            b'a' => match (self.clause_number(), self.list(), self.list()) {
                (Some(id), Some(literals), Some(hints)) => addition(place, id, &literals, &hints),
                _ => Ok(None),
            },
            _ => Ok(None),
        }
    }

    /// The first added clause comes after the formula's, so its number is doubled only if half of it still does.
    fn clause_number(&mut self) -> Option<i64> {
        let written = self.number()?;
        let fits = |factor: &u64| written % factor == 0 && written / factor > self.clauses;
        let factor = *self.factor.get_or_insert(NUMBER_FACTORS.into_iter().find(fits).unwrap_or(1));
        (written % factor == 0).then_some((written / factor) as i64)
    }

    /// Signed numbers, up to a 0.
    fn list(&mut self) -> Option<Vec<i64>> {
        let mut list = Vec::new();
        loop {
            match self.number()? {
                0 => return Some(list),
                1 => return None,
                written => list.push((written / 2) as i64 * if written % 2 == 1 { -1 } else { 1 }),
            }
        }
    }

    /// Seven bits a byte, the lowest first. The top bit of a byte says that another follows. The number fits 63 bits.
    fn number(&mut self) -> Option<u64> {
        let mut number = 0;
        for shift in (0..63).step_by(7) {
            let byte = *self.rest.split_off_first()?;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }
}
