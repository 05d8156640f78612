//! An instance with what its file says about it.

use num_bigint::BigInt;

use super::draft::Fit;
use crate::import::syntax::document::Document;
use crate::import::syntax::keys::{Key, check_spelling};
use crate::import::{InputError, ReadOptions};
use crate::input::error::quoted;
use crate::kernel::partition::{Answer, Instance};
use crate::kernel::{Amount, Constants, Lemma};

/// An instance read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// The name that the file gives it.
    pub name: Option<String>,
    /// The instance.
    pub instance: Instance,
    /// The answer that the file records.
    pub expected: Option<Answer>,
    /// The C* that the file records, under [`Case::constants`].
    pub expected_optimum: Option<BigInt>,
    /// What the file records of the lemma, under [`Case::constants`].
    pub expected_lemma: Option<Lemma>,
    /// The constants that the file puts in place of the paper's.
    pub constants: Constants,
    /// What was inferred or passed over, for the user to see.
    pub notices: Vec<String>,
}

/// The value of a key that takes one of a few words.
fn one_of<T: Copy + ToString>(
    document: &Document,
    key: Key,
    what: &str,
    choices: &[T],
) -> Result<Option<T>, InputError> {
    let Some((text, line)) = document.text(key) else { return Ok(None) };
    let names: Vec<String> = choices.iter().map(T::to_string).collect();
    match names.iter().position(|name| name.eq_ignore_ascii_case(text)) {
        Some(at) => Ok(Some(choices[at])),
        None => Err(InputError::at(line, format!("{what} is {}, not {}", quoted(text), names.join(" or ")))),
    }
}

fn amount(document: &Document, key: Key) -> Result<Option<Amount>, InputError> {
    let parse = |(text, line): (&str, usize)| {
        text.parse().map_err(|error| InputError::at(line, format!("{}: {error}", quoted(text))))
    };
    document.text(key).map(parse).transpose()
}

impl Case {
    pub(super) fn new(fit: Fit, document: Document, options: &ReadOptions) -> Result<Self, InputError> {
        if let Some(field) = document.fields.iter().find(|field| field.key.is_none()) {
            check_spelling(&field.name, "0", field.line)?;
            let cause = format!("the name {} is not known; the bound is K, T, B, bound or target", quoted(&field.name));
            return Err(InputError::at(field.line, cause));
        }
        let optimum = document.number(Key::Optimum).map(|(optimum, line)| {
            optimum.to_integer().ok_or_else(|| InputError::at(line, "the optimum is not whole"))
        });
        let heading = document.heading.as_ref().filter(|_| options.column.is_none());
        let column = heading.map(|heading| format!("read the column {}", quoted(heading)));
        Ok(Case {
            name: document.text(Key::Name).map(|(name, _)| name.to_string()).filter(|name| !name.is_empty()),
            instance: fit.instance,
            expected: one_of(&document, Key::Expect, "the expected answer", &[Answer::Yes, Answer::No])?,
            expected_optimum: optimum.transpose()?,
            expected_lemma: one_of(
                &document,
                Key::Lemma,
                "the lemma",
                &[Lemma::Holds, Lemma::Fails, Lemma::Undecided],
            )?,
            constants: Constants { padding: amount(&document, Key::Padding)?, slack: amount(&document, Key::Slack)? },
            notices: document.notices.into_iter().chain(column).chain(fit.notice).collect(),
        })
    }
}
