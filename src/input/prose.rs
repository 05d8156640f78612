//! Reads typed text: titles, statements such as `K = 15`, and numbers in or out of brackets.

use super::document::{Document, Value};
use super::error::quoted;
use super::keys::{Key, is_filler};
use super::lexer::{MAX_NESTING, Token, tokenise, too_deep, without_comment, without_latex};
use super::spelling::{Commas, is_missing_value, is_numeric, parse};
use super::text::Source;
use super::{InputError, ReadOptions, indices};

/// The most words in the name of a statement, as in `let the target sum = 15`.
const MAX_NAME_WORDS: usize = 6;

/// A word that is no mistyped number.
fn is_word(text: &str) -> bool {
    let letters = || text.chars().filter(|c| c.is_alphabetic());
    let like_digits = text.contains(|c: char| c.is_ascii_digit()) && letters().all(|c| "lIoO".contains(c));
    (letters().count() >= 3 || text.starts_with(char::is_alphabetic))
        && !like_digits
        && !is_numeric(text)
        && !is_missing_value(text)
}

fn is_number(token: &Token<'_>) -> bool {
    token.text().is_some_and(is_numeric)
}

/// The statement that begins at the first token: its name, and how many tokens come before its value.
fn statement<'a>(tokens: &[Token<'a>], starts_line: bool) -> Option<(&'a str, usize)> {
    let words: Vec<&str> =
        tokens.iter().map_while(|token| token.text().filter(|text| is_word(text))).take(MAX_NAME_WORDS).collect();
    let known = words.iter().rev().copied().find(|word| Key::named(word).is_some());
    let assigns = tokens[words.len()..].iter().take_while(|token| matches!(token, Token::Assign(_))).count();
    let values = || tokens[words.len() + assigns..].iter().filter(|&&token| token != Token::Divider);
    let lone = values().next().is_some_and(is_number) && !values().nth(1).is_some_and(is_number);
    let listed = matches!(values().next(), Some(Token::Open(_)))
        || values().take(2).filter(|token| is_number(token)).count() == 2;
    let single = values().next().is_some() && values().nth(1).is_none();
    let name = known.or(words.last().copied())?;
    let stated = match (known.and_then(Key::named), tokens.get(words.len())) {
        (Some(_), Some(Token::Assign(_))) if words.len() == 1 && name.len() == 1 => values().next().is_some(),
        (Some(key), Some(Token::Assign(sign))) => listed || lone || key != Key::Items && (*sign == '=' || single),
        (None, Some(Token::Assign(sign))) => listed || lone && *sign == '=',
        // A spreadsheet's row has no sign between its label and its values.
        (Some(Key::Items), _) => starts_line && words.len() == 1 && name.len() > 2 && listed,
        (Some(_), _) => starts_line && words.len() == 1 && lone && single,
        (None, _) => false,
    };
    stated.then_some((name, words.len() + assigns))
}

/// Whether the line begins with a word that only introduces a statement, as in `Input: S = {4, 5, 6}`.
fn is_label(tokens: &[Token<'_>]) -> bool {
    matches!(tokens, [Token::Text(word), Token::Assign(':'), rest @ ..] if is_word(word) && statement(rest, false).is_some())
}

/// Whether a line above the data is a title or a header: mostly words, and no list.
fn is_title(tokens: &[Token<'_>]) -> bool {
    let texts: Vec<&str> =
        tokens.iter().filter_map(|token| token.text()).filter(|text| !is_filler(text)).take(200).collect();
    let words = texts.iter().filter(|text| is_word(text)).count();
    let others = texts.iter().filter(|text| !is_word(text) && text.contains(char::is_alphanumeric)).count();
    let depth: i64 = tokens
        .iter()
        .map(|token| i64::from(matches!(token, Token::Open(_))) - i64::from(matches!(token, Token::Close(_))))
        .sum();
    let rule = texts.iter().all(|text| text.len() > 1 && text.chars().all(|c| "-_*+".contains(c)))
        && tokens.iter().all(|token| !matches!(token, Token::Open(_) | Token::Close(_)));
    let wordy = match others {
        0 => words > 0,
        _ => {
            others <= words + 1
                && texts.iter().any(|text| is_word(text) && text.chars().count() > 2)
                && (is_word(texts[0]) || words > 1)
        }
    };
    let lists = texts.windows(2).any(|pair| is_numeric(pair[0]) && is_numeric(pair[1]));
    let missing = texts
        .iter()
        .any(|text| is_missing_value(text) || is_numeric(text) && !text.contains(|c: char| c.is_ascii_digit()));
    let states = (0..tokens.len().min(200)).any(|at| statement(&tokens[at..], at == 0).is_some());
    rule || wordy && depth == 0 && !lists && !(missing && words < 2) && !states
}

struct Reader {
    document: Document,
    /// A line such as `12 000` is one number. Only a flag says so, since it is just as well two.
    spaced: bool,
    /// The brackets that are open, each with its line and the count of numbers before it.
    open: Vec<(char, usize, usize)>,
    new_row: bool,
    named: bool,
    /// A header such as `size` has announced the data.
    headed: bool,
    /// Some numbers were inside brackets, and some outside.
    inside: bool,
    outside: bool,
    /// The line of a number alone in parentheses, which in accounts is a negative one.
    accounting: Option<usize>,
    /// The lines begin with R's `[1]`.
    positioned: bool,
    titles: Vec<(usize, String)>,
}

impl Reader {
    fn line(&mut self, line: usize, raw: &str) -> Result<(), InputError> {
        if let Some((key, value)) = Key::text_line(raw).filter(|_| self.open.is_empty()) {
            let value = if key == Key::Name { value } else { without_comment(value).trim() };
            return self.document.state(&format!("{key:?}").to_lowercase(), Value::Text(value.into()), line);
        }
        let text = without_latex(without_comment(raw));
        let tokens = match self.spaced && parse(text.trim(), self.document.commas).is_ok() {
            true => vec![Token::Text(text.trim())],
            false => tokenise(&text, line, self.document.commas)?,
        };
        if self.document.column.len() == 0
            && !self.named
            && self.open.is_empty()
            && is_title(&tokens)
            && !self.is_first_cell(line, &tokens)
        {
            let words = tokens.iter().filter(|token| token.text().is_some()).count();
            if words > 0 {
                self.document.clues.one_column = words == 1;
                self.headed =
                    words == 1 && tokens.iter().any(|token| token.text().and_then(Key::named) == Some(Key::Items));
                self.titles.truncate(1);
                self.titles.push((line, quoted(raw.trim())));
            }
            return Ok(());
        }
        self.new_row |= self.open.is_empty();
        let mut at = self.position(line, &tokens)?;
        while at < tokens.len() {
            at += self.token(&tokens, at, line, &text)?;
        }
        Ok(())
    }

    /// How many tokens at the start of a line only give the position of its first number.
    fn position(&mut self, line: usize, tokens: &[Token<'_>]) -> Result<usize, InputError> {
        let next = self.document.column.len() + 1;
        match indices::printed_position(tokens).filter(|_| self.open.is_empty()) {
            Some(position) if position.parse() == Ok(next) && (self.positioned || next == 1) => {
                self.positioned = true;
                Ok(3)
            }
            Some(position) if self.positioned => {
                Err(InputError::at(line, format!("this line begins with number {next}, not {}", quoted(position))))
            }
            _ => Ok(0),
        }
    }

    /// Whether a line that would pass for a title stands where a header has announced a number.
    fn is_first_cell(&self, line: usize, tokens: &[Token<'_>]) -> bool {
        let Some(first) =
            tokens.iter().find_map(|token| token.text()).filter(|text| text.contains(char::is_alphanumeric))
        else {
            return false;
        };
        let under_header =
            self.document.clues.one_column && self.titles.last().is_some_and(|(above, _)| above + 1 == line);
        under_header
            && Key::named(first).is_none()
            && (self.headed || first.starts_with(char::is_lowercase) && tokens.iter().any(is_number))
    }

    /// Returns how many tokens it used.
    fn token(&mut self, tokens: &[Token<'_>], at: usize, line: usize, text: &str) -> Result<usize, InputError> {
        let count = self.document.column.len();
        match tokens[at] {
            Token::Divider => {
                self.document.clues.divided |=
                    at > 0 && is_number(&tokens[at - 1]) && tokens.get(at + 1).is_some_and(is_number)
            }
            Token::Assign(sign) => return Err(InputError::at(line, format!("\"{sign}\" follows no name"))),
            Token::Open(_) if self.open.len() == MAX_NESTING => {
                return Err(too_deep(line));
            }
            Token::Open(bracket) => {
                self.open.push((bracket, line, count));
                self.new_row = true;
            }
            Token::Close(bracket) => {
                let opened = self.open.pop().filter(|opened| opened.0 == bracket);
                let (.., before) = opened
                    .ok_or_else(|| InputError::at(line, format!("a bracket closes, but no \"{bracket}\" is open")))?;
                self.accounting = self.accounting.or((bracket == '(' && count == before + 1).then_some(line));
                self.new_row = true;
            }
            Token::Text(word) | Token::Quoted(word) => {
                let in_quotes = matches!(tokens[at], Token::Quoted(_));
                if !word.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
                    if let Some((name, used)) = statement(&tokens[at..], at == 0) {
                        return Ok(used + self.state(name, &tokens[at + used..], line)?);
                    } else if at == 0 && is_label(tokens) {
                        return Ok(2);
                    } else if is_filler(word) && (word != "." || at + 1 == tokens.len() && at > 0) {
                        return Ok(1);
                    }
                }
                if !in_quotes && at > 0 && tokens[at - 1].text().is_some_and(|before| is_severed(text, before, word)) {
                    self.document.clues.severed.get_or_insert(line);
                }
                self.document.push(word, in_quotes, line, std::mem::take(&mut self.new_row))?;
                *(if self.open.is_empty() { &mut self.outside } else { &mut self.inside }) = true;
            }
        }
        Ok(1)
    }

    /// Takes the value of a statement if it is one number. Returns how many tokens it used.
    fn state(&mut self, name: &str, rest: &[Token<'_>], line: usize) -> Result<usize, InputError> {
        self.new_row = true;
        let skipped = rest.iter().take_while(|&&token| token == Token::Divider).count();
        let key = Key::named(name);
        let several = (key.is_none() || name.eq_ignore_ascii_case("b")) && rest.get(skipped + 1).is_some_and(is_number);
        let second = |what: &str| {
            InputError::at(line, format!("{} begins a second {what}; a line of --- separates instances", quoted(name)))
        };
        let has_data = self.document.column.len() > 0;
        match rest.get(skipped).and_then(|token| token.text()) {
            Some(_) if key == Some(Key::Bound) && has_data && self.document.field(Key::Bound).is_some() => {
                Err(second("instance"))
            }
            Some(value) if key != Some(Key::Items) && !several => {
                self.document.state_number(name, value, matches!(rest[skipped], Token::Quoted(_)), line)?;
                Ok(skipped + 1)
            }
            _ if has_data => Err(second("list")),
            _ => {
                self.named = true;
                Ok(0)
            }
        }
    }

    fn finish(mut self) -> Result<Document, InputError> {
        if let Some((bracket, line, _)) = self.open.pop() {
            return Err(InputError::at(line, format!("this \"{bracket}\" is never closed")));
        } else if let Some(line) = self.accounting.filter(|_| self.document.column.len() > 1) {
            return Err(InputError::at(
                line,
                "a number alone in parentheses may mean a negative one; write it with a minus sign or without them",
            ));
        }
        let document = &mut self.document;
        document.only_items = self.named && !(self.inside && self.outside) || self.inside && document.rows.len() == 1;
        document.only_items |= self.positioned;
        document.clues.bracketed = self.inside && !self.outside;
        indices::gather_subscripted(document)?;
        document.notices.extend(self.positioned.then(|| "read [1] and the like as R's positions, not as data".into()));
        document.notices.extend(match &self.titles[..] {
            [(line, title)] => Some(format!("line {line}, {title}, is taken as a title or header")),
            [(first, title), (last, header)] => {
                Some(format!("lines {first} to {last}, {title} to {header}, are taken as a title or header"))
            }
            _ => None,
        });
        Ok(self.document)
    }
}

/// Whether `after` looks like the end of one number with `before`, as in `3,05` and `12 000`.
fn is_severed(line: &str, before: &str, after: &str) -> bool {
    let digits = after.bytes().take_while(u8::is_ascii_digit).count();
    if !after.starts_with('0') || digits < 2 || !before.ends_with(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let source = Source::whole(line);
    let between = &line[source.offset_of(before) + before.len()..source.offset_of(after)];
    let head = before.trim_start_matches(['-', '+']);
    between == ","
        || between.chars().count() == 1 && between != "\t" && digits == 3 && head.len() <= 3 && !head.starts_with('0')
}

pub(super) fn read(source: Source<'_>, commas: Commas, options: &ReadOptions) -> Result<Document, InputError> {
    let document = Document::new(commas);
    let mut reader = Reader {
        document,
        spaced: options.commas().is_some(),
        open: Vec::new(),
        new_row: true,
        named: false,
        headed: false,
        inside: false,
        outside: false,
        accounting: None,
        positioned: false,
        titles: Vec::new(),
    };
    for (number, line) in source.lines() {
        reader.line(number, line)?;
        options.check_count(reader.document.column.len())?;
    }
    reader.finish()
}
