//! Gives each token of a text its role. Each function is one production, whose grammar stands above it. A token that
//! no rule claims must be a number.

use super::cuts::{check_currencies, is_severed};
use super::outline::{ListName, Numeral, Outline, Piece};
use super::statement::{Follows, is_introduction, name_of_statement, text_statement};
use super::title::is_rule;
use crate::import::words::is_filler;
use crate::import::{Document, Fault, Key, Lexer, Line, MAX_NESTING, Notice, Request, Result, Setting, Token};
use crate::number::spelling::{is_numeric, split_sign};

/// Where the parser stands.
struct Cursor<'a> {
    below: Box<dyn Iterator<Item = Result<Line<'a>>> + 'a>,
    line: Line<'a>,
    /// The position of the next token in the line.
    at: usize,
}

impl<'a> Cursor<'a> {
    /// Moves to the next line, if there is one.
    fn next_line(&mut self) -> Result<bool> {
        let Some(line) = self.below.next().transpose()? else { return Ok(false) };
        (self.line, self.at) = (line, 0);
        Ok(true)
    }

    /// The next token and those after it on its line.
    fn ahead(&self) -> &[Token<'a>] {
        &self.line.tokens[self.at..]
    }

    /// The token that was passed last, if it is on the current line.
    fn behind(&self) -> Option<Token<'a>> {
        self.line.tokens[..self.at].last().copied()
    }

    fn refuse<T>(&self, fault: Fault) -> Result<T> {
        Err(fault.at(self.line.number))
    }
}

/// The innermost bracket that is open.
#[derive(Clone, Copy)]
struct Group<'a> {
    opener: Token<'a>,
    line: usize,
    depth: usize,
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    request: Request<'a>,
    document: Document,
    outline: Outline,
}

pub(super) fn parse<'a>(lexer: &'a Lexer<'a>, request: Request<'a>) -> Result<(Document, Outline)> {
    let cursor = Cursor { below: Box::new(lexer.lines()), line: Line::default(), at: 0 };
    let mut parser =
        Parser { cursor, request, document: Document::new("text", lexer.commas), outline: Outline::default() };
    parser.text()?;
    Ok((parser.document, parser.outline))
}

impl<'a> Parser<'a> {
    fn note(&mut self, piece: Piece) {
        self.outline.pieces.push((self.cursor.line.number as u32, piece));
    }

    /// `text = { text-statement | preamble | [position] data-line }`
    fn text(&mut self) -> Result<()> {
        // Below data that was typed at a prompt stands the interpreter's echo of it, which must not be read as more
        // data.
        let mut was_typed_at_prompt = false;
        while self.cursor.next_line()? {
            if text_statement(&self.cursor.line, &mut self.document, self.request)? {
                continue;
            }
            self.cursor.at = self.outline.positions.take(&self.cursor.line, &mut self.document)?;
            if self.cursor.at == 0 && self.preamble()? {
                continue;
            } else if was_typed_at_prompt && !self.cursor.line.tokens.is_empty() {
                return self.cursor.refuse(Fault::Second(self.cursor.line.text.into(), "list"));
            }
            let (is_prompted, before) = (self.cursor.line.prompted, self.document.column.len());
            self.data_line()?;
            was_typed_at_prompt |= is_prompted && self.document.column.len() > before;
        }
        Ok(())
    }

    /// `preamble = rule | title | items-name (":" | "=")`, above the data. Returns whether the line was one.
    fn preamble(&mut self) -> Result<bool> {
        let (line, titles) = (&self.cursor.line, &mut self.outline.titles);
        match line.tokens[..] {
            [Token::Text(name), Token::Assign(_)] if Key::named(name) == Some(Key::Items) => {
                if self.document.has_data() {
                    return self.cursor.refuse(Fault::Second(name.into(), "list"));
                }
                titles.announce_items();
                Ok(true)
            }
            _ if self.document.has_data() || !self.outline.names.is_empty() => Ok(false),
            _ => Ok(is_rule(line) || titles.take(line)),
        }
    }

    /// `data-line = bullet elements`
    fn data_line(&mut self) -> Result<()> {
        self.bullet()?;
        self.elements(None)?;
        self.end_line()
    }

    /// `bullet = ["-" | "+" | "*" | "•"]`, with which any line of data may begin.
    fn bullet(&mut self) -> Result<()> {
        let line = &self.cursor.line;
        self.document.clues.code |= line.is_code;
        match (line.bullet, line.tokens.first()) {
            (Some(mark), Some(first)) if first.word().is_some() => self.note(Piece::BulletBeforeWord(mark)),
            (Some(mark), Some(_)) => self.note(Piece::Bullet(mark)),
            (Some(mark), None) => return self.cursor.refuse(Fault::StrayBullet(mark)),
            (None, _) => {}
        }
        Ok(())
    }

    fn end_line(&self) -> Result<()> {
        self.document.currency.map_or(Ok(()), |seen| check_currencies(&self.cursor.line, seen))?;
        self.request.check_count(self.document.column.len())
    }

    /// The next token. Outside brackets there is none at the end of a line; inside them the next line goes on.
    fn peek(&mut self, within: Option<Group<'a>>) -> Result<Option<Token<'a>>> {
        while let ([], Some(group)) = (self.cursor.ahead(), within) {
            self.end_line()?;
            if !self.cursor.next_line()? {
                return Err(Fault::NeverClosed(group.opener.bracket().into()).at(group.line));
            }
            self.bullet()?;
        }
        Ok(self.cursor.ahead().first().copied())
    }

    /// `elements = { group | statement | filler | number | operator | divider | size }`, up to the end of the line,
    /// or up to and with the bracket that closes `within`.
    fn elements(&mut self, within: Option<Group<'a>>) -> Result<()> {
        // A run of numbers ends at a bracket or a statement.
        let mut starts_run = true;
        while let Some(token) = self.peek(within)? {
            match token {
                Token::Close(bracket) if within.is_some_and(|group| group.opener.bracket() == bracket) => {
                    self.note(Piece::Close(bracket));
                    self.cursor.at += 1;
                    break;
                }
                Token::Open(_) | Token::CallOnItems | Token::CallOnList => {
                    self.group(token, within)?;
                    starts_run = true;
                }
                Token::Text(text) | Token::Quoted(text) => {
                    let may_be_word = !text.starts_with(|c: char| c.is_ascii_digit() || c == '-');
                    if may_be_word && self.statement()? {
                        starts_run = true;
                    } else if !(may_be_word && self.filler(text, within)) {
                        self.number(token, text, within, std::mem::take(&mut starts_run))?;
                    }
                }
                Token::Close(bracket) => return self.cursor.refuse(Fault::NeverOpened(bracket)),
                Token::Assign(sign) => return self.cursor.refuse(Fault::NoName(sign)),
                Token::Operator(_) | Token::Divider(_) | Token::Size(_) => self.mark(token)?,
            }
        }
        Ok(())
    }

    /// `group = opener elements closer`, which may run over several lines.
    fn group(&mut self, opener: Token<'a>, outer: Option<Group<'a>>) -> Result<()> {
        let depth = outer.map_or(1, |outer| outer.depth + 1);
        if depth > MAX_NESTING {
            return self.cursor.refuse(Fault::TooDeep);
        }
        self.note(if let Token::Open(bracket) = opener { Piece::Open(bracket) } else { Piece::Call });
        self.cursor.at += 1;
        self.elements(Some(Group { opener, line: self.cursor.line.number, depth }))
    }

    /// `operator | divider | size`, each of which is one token.
    fn mark(&mut self, token: Token<'a>) -> Result<()> {
        match token {
            Token::Operator(sign) => self.note(Piece::Operator(sign)),
            Token::Size(size) => self.document.state_size(size, self.cursor.line.number)?,
            _ => {
                let neighbours = [self.cursor.behind(), self.cursor.ahead().get(1).copied()];
                self.document.clues.divided |=
                    neighbours.iter().all(|neighbour| neighbour.is_some_and(Token::is_number));
                if token == Token::Divider(';') {
                    self.note(Piece::Semicolon);
                }
            }
        }
        self.cursor.at += 1;
        Ok(())
    }

    /// `statement = name [":" | "="] [number]`. Without a number it names the list. Returns whether one begins here.
    fn statement(&mut self) -> Result<bool> {
        let Some((name, length)) = name_of_statement(self.cursor.ahead(), self.cursor.at == 0) else {
            return Ok(false);
        };
        self.cursor.at += length;
        let (key, rest, line) = (Key::named(name), self.cursor.ahead(), self.cursor.line.number);
        // In `K = 15 4 5 6` the items follow the bound, but in `B = 4 5 6` they are B.
        let may_name_items = key.is_none() || name.eq_ignore_ascii_case("b");
        let names_list = key == Some(Key::Items) || may_name_items && Follows::of(rest) == Follows::List;
        let is_bound_again = key == Some(Key::Bound) && self.document.field(Key::Bound).is_some();
        let dividers = rest.iter().take_while(|token| token.is_divider()).count();
        match rest.get(dividers).and_then(|&token| Some((token, token.text()?))) {
            Some(_) if is_bound_again && self.document.has_data() => {
                return self.cursor.refuse(Fault::Second(name.into(), "instance"));
            }
            Some((token, value)) if !names_list => {
                let setting = if let Token::Quoted(_) = token { Setting::Quoted } else { Setting::Code };
                self.document.state_number(name, value, setting, line)?;
                self.cursor.at += dividers + 1;
            }
            _ => {
                const MOST_PIECES_OF_A_NUMBER: usize = 7;
                let value = self.cursor.line.around(name).1.trim_start_matches([':', ' ']);
                let may_be_one_number = rest.len() <= MOST_PIECES_OF_A_NUMBER && is_numeric(value);
                let start = self.document.column.len();
                self.outline.names.push(ListName { name: name.into(), line, start, may_be_one_number });
            }
        }
        Ok(true)
    }

    /// `filler = introduction ":" | "..." | "let" | "and" | …`. Returns whether the word was one.
    fn filler(&mut self, word: &str, within: Option<Group<'a>>) -> bool {
        let ends_line = self.cursor.at > 0 && self.cursor.ahead().len() == 1;
        let length = if self.cursor.at == 0 && is_introduction(self.cursor.ahead()) {
            2
        } else if word == "..." && ends_line && within.is_some() {
            self.document.notices.push(Notice::Continuation);
            self.document.notices.dedup();
            1
        } else {
            usize::from(is_filler(word) && (word != "." || ends_line))
        };
        self.cursor.at += length;
        length > 0
    }

    /// `number`, in any spelling that its place allows.
    fn number(&mut self, token: Token<'a>, text: &str, within: Option<Group<'a>>, starts_run: bool) -> Result<()> {
        let (line, document) = (&self.cursor.line, &mut self.document);
        let setting = match (token, within) {
            (Token::Quoted(_), _) => Setting::Quoted,
            (_, None) => Setting::Bare,
            (_, Some(_)) => Setting::Code,
        };
        let before = self.cursor.behind().and_then(Token::text).filter(|_| setting != Setting::Quoted);
        if before.is_some_and(|before| is_severed(line, before, text)) {
            document.clues.severed.get_or_insert(line.number);
        }
        document.push(text, setting, line.number, starts_run)?;

        let (sign, digits) = split_sign(text);
        let is_zero_padded =
            digits.len() > 2 && digits.starts_with('0') && digits.bytes().all(|byte| byte.is_ascii_digit());
        if document.clues.code && is_zero_padded {
            return self.cursor.refuse(Fault::Octal(text.into()));
        } else if within.is_some_and(|group| group.opener == Token::CallOnList) {
            return self.cursor.refuse(Fault::BesideTheList);
        }
        let may_count = text.trim_end_matches("usize").bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
        let unsigned = if may_count { Numeral::Count } else { Numeral::Other };
        self.note(Piece::Number(if sign.is_empty() { unsigned } else { Numeral::Signed }));
        self.cursor.at += 1;
        Ok(())
    }
}
