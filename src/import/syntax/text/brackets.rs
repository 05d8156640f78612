//! Matches brackets, and refuses those that would change the numbers inside them.

use super::lexer::Token;
use super::lines::Line;
use crate::import::InputError;
use crate::import::syntax::spelling::{Commas, currency, is_blank, is_numeric, parse, split_sign};
use crate::import::syntax::{MAX_NESTING, too_deep};

struct Bracket {
    opener: Token<'static>,
    line: usize,
    /// How many numbers and inner lists stand directly inside it, in each stretch between semicolons.
    stretches: Vec<usize>,
}

impl Bracket {
    fn character(&self) -> char {
        if let Token::Open(bracket) = self.opener { bracket } else { '(' }
    }
}

#[derive(Default)]
pub(super) struct Brackets {
    open: Vec<Bracket>,
    /// The last thing read was a number, with no sign; and it was whole.
    after_unsigned: bool,
    after_whole: bool,
    /// Some numbers were inside brackets, and some outside.
    pub(super) inside: bool,
    pub(super) outside: bool,
    /// Square brackets were nested, as only programs write them.
    pub(super) nested: bool,
    /// See [`Clues::matrix`](crate::import::syntax::document::Clues::matrix).
    pub(super) matrix: bool,
    /// The line of a number alone in parentheses, which in accounts is a negative one.
    accounting: Option<usize>,
    /// The line of what may be one, as `(1,234)` may, and whether its spelling alone says so.
    cut_accounting: Option<(usize, bool)>,
    /// The line of Rust's `[0.1; 10]`, which in MATLAB is two numbers.
    repeat: Option<usize>,
}

impl Brackets {
    pub(super) fn are_closed(&self) -> bool {
        self.open.is_empty()
    }

    fn count_entry(&mut self) {
        self.open.last_mut().and_then(|bracket| bracket.stretches.last_mut()).into_iter().for_each(|count| *count += 1);
    }

    pub(super) fn open(&mut self, token: Token<'_>, line: usize) -> Result<(), InputError> {
        if self.open.len() == MAX_NESTING {
            return Err(too_deep(line));
        }
        let opener = match token {
            Token::Open(bracket) => Token::Open(bracket),
            Token::CallOnList => Token::CallOnList,
            _ => Token::CallOnItems,
        };
        self.nested |= opener == Token::Open('[') && self.open.last().is_some_and(|outer| outer.opener == opener);
        self.count_entry();
        self.open.push(Bracket { opener, line, stretches: vec![0] });
        Ok(())
    }

    pub(super) fn semicolon(&mut self) {
        self.open.last_mut().into_iter().for_each(|bracket| bracket.stretches.push(0));
    }

    pub(super) fn number(&mut self, text: &str, line: usize) -> Result<(), InputError> {
        if self.open.last().is_some_and(|bracket| bracket.opener == Token::CallOnList) {
            return Err(InputError::at(
                line,
                "a number stands beside the list, or in its place; write the list out in brackets",
            ));
        }
        *(if self.open.is_empty() { &mut self.outside } else { &mut self.inside }) = true;
        self.after_unsigned = split_sign(text).0.is_empty();
        self.after_whole = text.trim_end_matches("usize").bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
        self.count_entry();
        Ok(())
    }

    pub(super) fn close(&mut self, character: char, line: usize) -> Result<(), InputError> {
        let bracket = self.open.pop().filter(|bracket| bracket.character() == character);
        let bracket =
            bracket.ok_or_else(|| InputError::at(line, format!("a bracket closes, but no \"{character}\" is open")))?;
        let (after_unsigned, after_whole) =
            (std::mem::take(&mut self.after_unsigned), std::mem::take(&mut self.after_whole));
        match (bracket.opener, &bracket.stretches[..]) {
            (Token::Open('('), [1]) if after_unsigned => self.accounting = self.accounting.or(Some(line)),
            (Token::Open('['), [1, 1]) if after_whole => self.repeat = self.repeat.or(Some(line)),
            (Token::Open('['), [first, others @ ..]) => {
                self.matrix |= !others.is_empty() && others.iter().all(|length| length == first || *length == 0);
            }
            _ => {}
        }
        Ok(())
    }

    /// Notes parentheses around what would be one number if its commas or spaces did not separate.
    pub(super) fn watch_for_accounting(&mut self, line: &Line<'_>) {
        if line.is_code || !line.text.contains('(') || line.text.contains('=') {
            return;
        }
        let enclosed =
            line.text.split('(').skip(1).filter_map(|rest| Some(rest.split_once(')')?.0.trim_matches(is_blank)));
        for amount in enclosed.filter(|amount| is_numeric(amount) && split_sign(amount).0.is_empty()) {
            // `(1,2)` and `(100,200,300)` are tuples, unless bare numbers stand beside them.
            let is_grouped = parse(amount, Commas::Group).is_ok() && amount.matches([',', ' ']).count() == 1;
            let has_both_marks = [amount.contains(','), amount.contains('.'), amount.contains(is_blank)]
                .iter()
                .filter(|&&has| has)
                .count()
                > 1;
            let has_cents = amount.rsplit_once(',').is_some_and(|(_, cents)| cents.len() == 2);
            let is_plain =
                currency(amount).is_some() || has_both_marks || (is_grouped || has_cents) && !line.text.contains("),");
            if self.cut_accounting.is_none_or(|(_, earlier)| is_plain && !earlier) {
                self.cut_accounting = Some((line.number, is_plain));
            }
        }
    }

    /// With `is_alone` there is one row, and it has no name. With `separated`, a flag has said that commas separate.
    pub(super) fn check(&self, is_alone: bool, separated: bool) -> Result<(), InputError> {
        let cut = self.cut_accounting.filter(|&(_, is_plain)| (is_plain || self.outside) && !separated);
        let accounting = self.accounting.or(cut.map(|(line, _)| line)).filter(|_| !is_alone);
        let (line, cause) = match (self.open.last(), accounting, self.repeat) {
            (Some(bracket), ..) => (bracket.line, format!("this \"{}\" is never closed", bracket.character())),
            (_, Some(line), _) => (
                line,
                "a number alone in parentheses may mean a negative one; write it with a minus sign or without them"
                    .into(),
            ),
            (.., Some(line)) => {
                (line, "[x; n] may mean n copies of x; write the copies out, or divide by commas".into())
            }
            _ => return Ok(()),
        };
        Err(InputError::at(line, cause))
    }
}
