//! One line from a program that `sweep --reduction` tests: `{"X": [...], "threshold": ...}`.

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::input::{InputError, quoted};
use crate::number::{Decimal, Numbers};

/// The JSON of a reply. Its numbers are kept as text, so that none is rounded to floating point.
#[derive(Deserialize)]
struct Reply<'a> {
    #[serde(rename = "X", borrow)]
    numbers: Vec<&'a RawValue>,
    #[serde(borrow)]
    threshold: &'a RawValue,
}

fn number(raw: &RawValue, place: &str) -> Result<Decimal, InputError> {
    let text = serde_json::from_str::<String>(raw.get()).unwrap_or_else(|_| raw.get().into());
    text.trim().parse().map_err(|error| InputError::new(format!("{} in {place} {error}", quoted(&text))))
}

/// The list X and the threshold that a line gives.
pub(crate) fn parse_reply(line: &str) -> Result<(Numbers, Decimal), InputError> {
    let line = line.trim_start_matches('\u{feff}').trim();
    let malformed = |cause: &str| {
        InputError::new(format!(r#"expected {{"X":[...],"threshold":...}}, not {}: {cause}"#, quoted(line)))
    };
    if !line.starts_with('{') {
        return Err(malformed("print anything else to standard error"));
    }
    let reply: Reply<'_> =
        serde_json::from_str(line).map_err(|error| malformed(&error.to_string().replace(" line 1 ", " ")))?;
    if reply.numbers.is_empty() {
        return Err(InputError::new("X is empty, so there is no tree over it"));
    }
    let values: Vec<Decimal> = reply.numbers.iter().map(|raw| number(raw, "X")).collect::<Result<_, _>>()?;
    let numbers = Numbers::new(values).map_err(|error| InputError::new(format!("X {error}")))?;
    Ok((numbers, number(reply.threshold, "the threshold")?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    fn read(line: &str) -> Result<String, String> {
        let (numbers, threshold) = parse_reply(line).map_err(|error| error.to_string())?;
        Ok(format!("{} / {threshold}", numbers.iter().join(" ")))
    }

    #[test]
    fn numbers_and_strings_are_read_exactly() {
        assert_eq!(
            read(r#"{"threshold": 0.1, "W": 3, "X": [18446744073709551617, "-2.50", 1e-3, 0]}"#).unwrap(),
            "18446744073709551617 -2.5 0.001 0 / 0.1"
        );
    }

    #[test]
    fn a_bad_reply_is_refused_with_its_cause() {
        for (line, cause) in [
            ("debug: m = 2", "standard error"),
            ("[[1, 2], 3]", "expected {"),
            (r#"{"X": [1]}"#, "missing field `threshold`"),
            (r#"{"X": [1], "X": [2], "threshold": 1}"#, "duplicate field"),
            (r#"{"X": [], "threshold": 1}"#, "X is empty"),
            (r#"{"X": [null], "threshold": 1}"#, "\"null\" in X is not a number"),
            (r#"{"X": [1], "threshold": "1/3"}"#, "\"1/3\" in the threshold"),
            (r#"{"X": [1e99999], "threshold": 1}"#, "\"1e99999\" in X"),
        ] {
            assert!(read(line).unwrap_err().contains(cause), "{line}: {:?}", read(line));
        }
    }
}
