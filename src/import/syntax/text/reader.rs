//! Gives each token of a text its role. A token that no rule claims must be a number.

use itertools::Itertools;

use super::brackets::Brackets;
use super::cuts::{check_currencies, is_severed, is_spaced, spaced_number};
use super::lexer::Token;
use super::lines::Line;
use super::printed::Printout;
use super::statement::{Follows, is_introduction, statement};
use super::sum::Sum;
use super::title::{LabelledValue, Titles, is_rule};
use crate::import::syntax::THREE_LISTS;
use crate::import::syntax::document::{Document, Setting};
use crate::import::syntax::keys::{Key, is_filler};
use crate::import::syntax::spelling::{Commas, is_numeric, split_sign};
use crate::import::{InputError, ReadOptions};
use crate::input::error::quoted;

/// The start of a list that has a name.
struct List {
    name: String,
    line: usize,
    /// How many numbers came before it.
    start: usize,
    /// All that follows its name could be one number.
    may_be_one_number: bool,
}

#[derive(Default)]
pub(super) struct Reader {
    document: Document,
    titles: Titles,
    brackets: Brackets,
    printout: Printout,
    sum: Sum,
    lists: Vec<List>,
    /// The next number goes on the row of the one before it.
    same_row: bool,
    /// The bullet of the first line of data.
    bullet: Option<char>,
    /// The data was typed at a prompt, so what follows it is an echo.
    prompted: bool,
    /// The first line where two numbers could be one with a space in it.
    spaced: Option<usize>,
    /// A semicolon stood between numbers, outside any brackets.
    has_semicolons: bool,
    /// What lines without a number have been taken as. Each role gets one notice.
    noted_roles: Vec<&'static str>,
}

fn second(what: &str, name: &str, line: usize) -> InputError {
    InputError::at(line, format!("{} begins a second {what}; a line of --- separates instances", quoted(name)))
}

/// `sizes:`, with its list on the lines below.
fn announces_list<'a>(line: &Line<'a>) -> Option<&'a str> {
    let [Token::Text(name), Token::Assign(_)] = line.tokens[..] else { return None };
    (Key::named(name) == Some(Key::Items)).then_some(name)
}

impl Reader {
    pub(super) fn new(commas: Commas) -> Self {
        Reader { document: Document::new(commas), ..Default::default() }
    }

    pub(super) fn line(&mut self, line: &Line<'_>, options: &ReadOptions) -> Result<(), InputError> {
        let (count, mut at) = (self.document.column.len(), 0);
        self.note_hidden_value(line);
        if self.brackets.are_closed() {
            if line.state_text(&mut self.document, options)? {
                return Ok(());
            }
            at = self.printout.take(line, &mut self.document)?;
            if at == 0 && self.is_above_data(line)? {
                return Ok(());
            } else if self.prompted && !line.tokens.is_empty() {
                return Err(second("list", line.text, line.number));
            }
            self.same_row = false;
        }
        // After bare numbers, a sign at the start of a line carries on their sum.
        let operator = line.bullet.filter(|bullet| "+-".contains(*bullet) && count > 0 && self.bullet.is_none());
        let operator = operator.filter(|_| line.tokens.first().is_none_or(|first| first.word().is_none()));
        operator.map_or(Ok(()), |sign| self.sum.operator(sign, line.number))?;
        if !options.for_instance {
            self.brackets.watch_for_accounting(line);
        }
        self.document.clues.code |= line.is_code;
        while at < line.tokens.len() {
            at += self.token(line, at)?;
        }
        self.document.currency.map_or(Ok(()), |seen| check_currencies(line, seen))?;
        if operator.is_none() && (self.document.column.len() > count || line.tokens.is_empty() && line.bullet.is_some())
        {
            self.prompted |= line.prompted;
            self.check_bullet(line, count == 0)?;
        }
        options.check_count(self.document.column.len())
    }

    /// The first line that gives no number, though it may have been meant to: `#5`, or an empty cell in quotes.
    fn note_hidden_value(&mut self, line: &Line<'_>) {
        let role = match line.raw.trim().as_bytes() {
            [b'#', b'0'..=b'9', ..] => "a comment",
            b"\"\"" => "an empty cell",
            _ => return,
        };
        if !self.noted_roles.contains(&role) {
            self.noted_roles.push(role);
            self.document.notices.push(format!(
                "line {}, {}, is taken as {role}",
                line.number,
                quoted(line.raw.trim())
            ));
        }
    }

    /// Takes a line that only leads up to the data. Returns whether it was one.
    fn is_above_data(&mut self, line: &Line<'_>) -> Result<bool, InputError> {
        let has_begun = self.document.has_data() || !self.lists.is_empty();
        match announces_list(line) {
            Some(name) if self.document.has_data() => Err(second("list", name, line.number)),
            Some(_) => {
                self.titles.announce_items();
                Ok(true)
            }
            None => Ok(!has_begun && (is_rule(line) || self.titles.take(line))),
        }
    }

    /// Every line of data has the same bullet, or none has. Otherwise `- 5` is sooner a negative number.
    fn check_bullet(&mut self, line: &Line<'_>, is_first: bool) -> Result<(), InputError> {
        if is_first {
            self.bullet = line.bullet;
        }
        match line.bullet.or(self.bullet) {
            Some(bullet) if line.bullet != self.bullet || line.tokens.is_empty() => Err(InputError::at(
                line.number,
                format!(
                    "\"{bullet}\" is not a number, and does not stand before every line's number as a bullet would"
                ),
            )),
            _ => Ok(()),
        }
    }

    /// Returns how many tokens it used.
    fn token(&mut self, line: &Line<'_>, at: usize) -> Result<usize, InputError> {
        let (tokens, number) = (&line.tokens, line.number);
        match tokens[at] {
            Token::Divider(divider) => {
                self.document.clues.divided |=
                    at > 0 && tokens[at - 1].is_number() && tokens.get(at + 1).is_some_and(|next| next.is_number());
                if divider == ';' {
                    self.brackets.semicolon();
                    self.has_semicolons |= self.brackets.are_closed() && self.document.clues.divided;
                }
            }
            Token::Assign(sign) => return Err(InputError::at(number, format!("\"{sign}\" follows no name"))),
            Token::Size(size) => self.document.state_size(size, number)?,
            Token::Operator(sign) => self.sum.operator(sign, number)?,
            opener @ (Token::Open(_) | Token::CallOnItems | Token::CallOnList) => {
                self.sum.check_bracket(number)?;
                self.brackets.open(opener, number)?;
                self.same_row = false;
            }
            Token::Close(bracket) => {
                self.brackets.close(bracket, number)?;
                self.same_row = false;
            }
            Token::Text(text) | Token::Quoted(text) => match self.words(line, at, text)? {
                0 => self.number(line, at, text)?,
                used => return Ok(used),
            },
        }
        Ok(1)
    }

    /// How many tokens from this one on are a statement, or words that carry nothing.
    fn words(&mut self, line: &Line<'_>, at: usize, word: &str) -> Result<usize, InputError> {
        let (tokens, ends_line) = (&line.tokens, at > 0 && at + 1 == line.tokens.len());
        if word.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
            Ok(0)
        } else if let Some((name, used)) = statement(&tokens[at..], at == 0) {
            Ok(used + self.state(name, &tokens[at + used..], line)?)
        } else if at == 0 && is_introduction(tokens) {
            Ok(2)
        } else if word == "..." && ends_line && !self.brackets.are_closed() {
            self.document.notices.push("read ... at the end of a line as MATLAB does, not as numbers left out".into());
            self.document.notices.dedup();
            Ok(1)
        } else {
            Ok(usize::from(is_filler(word) && (word != "." || ends_line)))
        }
    }

    fn number(&mut self, line: &Line<'_>, at: usize, text: &str) -> Result<(), InputError> {
        let setting = match line.tokens[at] {
            Token::Quoted(_) => Setting::Quoted,
            _ if self.brackets.are_closed() => Setting::Bare,
            _ => Setting::Code,
        };
        let before = line.tokens[..at].last().and_then(|token| token.text());
        if setting != Setting::Quoted && before.is_some_and(|before| is_severed(line, before, text)) {
            self.document.clues.severed.get_or_insert(line.number);
        }
        if self.spaced.is_none() && before.is_some_and(|before| is_spaced(line, before, text, self.document.commas)) {
            self.spaced = Some(line.number);
        }
        let literal = self.document.literal(text, setting, line.number)?;
        let digits = split_sign(text).1;
        if self.document.clues.code
            && digits.len() > 2
            && digits.starts_with('0')
            && digits.bytes().all(|byte| byte.is_ascii_digit())
        {
            return Err(InputError::at(
                line.number,
                format!("{} may be octal; write it without a leading zero", quoted(text)),
            ));
        }
        self.brackets.number(text, line.number)?;
        let literal = if self.sum.term(text, line.number) { literal.negated() } else { literal };
        self.document.push_literal(literal, line.number, !std::mem::replace(&mut self.same_row, true))
    }

    /// Takes the value of a statement if it is one number. Returns how many tokens it used.
    fn state(&mut self, name: &str, rest: &[Token<'_>], whole: &Line<'_>) -> Result<usize, InputError> {
        let line = whole.number;
        self.same_row = false;
        let (key, skipped) = (Key::named(name), rest.iter().take_while(|token| token.is_divider()).count());
        // In `K = 15 4 5 6` the items follow the bound, but in `B = 4 5 6` they are B.
        let may_name_items = key.is_none() || name.eq_ignore_ascii_case("b");
        let is_list = key == Some(Key::Items) || may_name_items && Follows::of(rest) == Follows::List;
        let is_bound_again = key == Some(Key::Bound) && self.document.field(Key::Bound).is_some();
        match rest.get(skipped) {
            Some(Token::Text(_) | Token::Quoted(_)) if is_bound_again && self.document.has_data() => {
                Err(second("instance", name, line))
            }
            Some(Token::Text(value)) if !is_list => {
                self.document.state_number(name, value, Setting::Code, line).map(|()| skipped + 1)
            }
            Some(Token::Quoted(value)) if !is_list => {
                self.document.state_number(name, value, Setting::Quoted, line).map(|()| skipped + 1)
            }
            _ => {
                let may_be_one_number =
                    rest.len() < 8 && is_numeric(whole.around(name).1.trim_start_matches([':', ' ']));
                self.lists.push(List { name: name.into(), line, start: self.document.column.len(), may_be_one_number });
                Ok(0)
            }
        }
    }

    fn check_one_list(&self) -> Result<(), InputError> {
        let Some(extra) = self.lists.iter().find(|list| list.start > 0) else { return Ok(()) };
        let starts = self.lists.iter().map(|list| list.start).chain([self.document.column.len()]);
        let lengths: Vec<usize> = starts.tuple_windows().map(|(start, end)| end - start).collect();
        if lengths.len() == 3 && lengths.iter().all_equal() && self.lists.iter().map(|list| &list.name).all_unique() {
            return Err(InputError::at(
                extra.line,
                format!("{} begins a second list; {THREE_LISTS}", quoted(&extra.name)),
            ));
        }
        Err(second("list", &extra.name, extra.line))
    }

    /// Where a list has one number to an entry, none of them may have been cut or passed over.
    fn check_entries(&self, options: &ReadOptions) -> Result<(), InputError> {
        let (Some(first), Some(last)) = (self.document.rows.first(), self.document.rows.last()) else { return Ok(()) };
        if first.length == 1 {
            self.titles.check_above(&self.document, LabelledValue::Plain)?;
        }
        if options.commas() == Some(Commas::Separate) {
            return Ok(());
        }
        // Below `pen: 3.50`, `ink: 6,492.64` is no list of two.
        let is_one_more = self.titles.ends_in_named_value() && !self.lists.is_empty() && !self.brackets.inside;
        if is_one_more && self.lists[0].may_be_one_number {
            self.titles.check_above(&self.document, LabelledValue::AfterColon)?;
        }
        let Some(line) = self.spaced else { return Ok(()) };
        // No line that R prints is longer than its first.
        let is_overlong = self.printout.has_positions() && last.length > first.length;
        if self.bullet.is_some() || self.has_semicolons || is_overlong || is_one_more {
            Err(spaced_number(line))
        } else {
            Ok(())
        }
    }

    pub(super) fn finish(mut self, options: &ReadOptions) -> Result<Document, InputError> {
        self.check_one_list()?;
        let is_alone = self.document.rows.len() <= 1 && (self.lists.is_empty() || options.for_instance);
        self.brackets.check(is_alone, options.commas() == Some(Commas::Separate))?;
        if !options.for_instance {
            self.check_entries(options)?;
        }
        let (document, Brackets { inside, outside, .. }) = (&mut self.document, &self.brackets);
        let (is_sum, is_named) = (self.sum.finish(document)?, !self.lists.is_empty());
        match self.bullet {
            Some(bullet) if is_sum || document.column.len() == 1 && !self.titles.announces_items => {
                return Err(InputError::at(document.rows[0].line as usize, format!("\"{bullet}\" is not a number")));
            }
            Some('-') if !self.titles.announces_items => {
                document.notices.push("read the - that begins each line as a bullet, not as a minus sign".into());
            }
            _ => {}
        }
        document.only_items |= is_named && !(*inside && *outside) || *inside && document.rows.len() == 1;
        document.only_items |= is_sum || self.bullet.is_some();
        document.clues.bracketed = *inside && !*outside && !is_sum;
        document.clues.code |= self.brackets.nested;
        document.clues.matrix = self.brackets.matrix;
        self.printout.finish(document);
        self.titles.finish(document);
        Ok(self.document)
    }
}
