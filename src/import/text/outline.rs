//! What the parser met in a text, and the rules about brackets, bullets, sums and names that can be checked only once
//! the whole text is parsed.

use itertools::Itertools;

use super::printed::Positions;
use super::title::Titles;
use crate::import::{Document, Fault, Notice, Refusal, Result};
use crate::number::sum::{self, Step, Symbol};

/// A part of the data, without its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    Number(Numeral),
    Operator(char),
    /// The mark that begins a line of numbers. Below bare numbers, `+` and `-` there turn out to be operators.
    Bullet(char),
    /// A mark before a word, as in `- K = 15`, which is never an operator.
    BulletBeforeWord(char),
    Open(char),
    /// The parenthesis of a function, as in `c(`.
    Call,
    Close(char),
    Semicolon,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Numeral {
    Signed,
    /// Nothing but digits, as the n of Rust's `[x; n]` is.
    Count,
    Other,
}

impl Piece {
    fn is_number(self) -> bool {
        matches!(self, Piece::Number(_))
    }

    fn is_operator(self) -> bool {
        matches!(self, Piece::Operator(_))
    }
}

/// A name such as `A =` that stands before a list.
pub(super) struct ListName {
    pub(super) name: String,
    pub(super) line: usize,
    /// How many numbers came before it.
    pub(super) start: usize,
    /// All that follows the name on its line could be one number, as in `ink: 6,492.64`.
    pub(super) may_be_one_number: bool,
}

#[derive(Default)]
pub(super) struct Outline {
    pub(super) titles: Titles,
    pub(super) positions: Positions,
    pub(super) names: Vec<ListName>,
    /// The pieces in the order of the text, each with its line.
    pub(super) pieces: Vec<(u32, Piece)>,
}

/// What the pieces of a text show of its shape.
#[derive(Default)]
pub(super) struct Shape {
    /// Some number is inside brackets.
    pub(super) inside: bool,
    /// Some number is outside all brackets.
    pub(super) outside: bool,
    /// Some semicolon is outside all brackets.
    pub(super) has_semicolons: bool,
    /// The line of the first number that is alone in parentheses, which is how accounts write a negative one.
    pub(super) accounting: Option<usize>,
    /// The bullet before every line of data.
    pub(super) bullet: Option<char>,
}

impl Outline {
    /// Refuses a name that stands after some of the numbers, and so begins a second list.
    fn check_one_list(&self, count: usize) -> Result<()> {
        let Some(ListName { name, line, .. }) = self.names.iter().find(|list| list.start > 0) else { return Ok(()) };
        let starts = self.names.iter().map(|list| list.start).chain([count]);
        let lengths: Vec<usize> = starts.tuple_windows().map(|(start, end)| end - start).collect();
        let are_three_alike = lengths.len() == 3 && lengths.iter().all_equal();
        match are_three_alike && self.names.iter().map(|list| &list.name).all_unique() {
            true => Err(Fault::ThreeLists(name.clone()).at(*line)),
            false => Err(Fault::Second(name.clone(), "list").at(*line)),
        }
    }

    /// Finds what the brackets show, and refuses `[0.1; 10]`, which is ten numbers in Rust and two in MATLAB.
    fn brackets(&self, document: &mut Document) -> Result<Shape> {
        // `last` is the last number, unless a bracket has closed since.
        let (mut shape, mut last) = (Shape::default(), None);
        // Each open bracket, with how many numbers and inner lists stand in each stretch between its semicolons.
        let mut open: Vec<(Piece, Vec<usize>)> = Vec::new();
        for &(line, piece) in &self.pieces {
            let is_entry = matches!(piece, Piece::Number(_) | Piece::Open(_) | Piece::Call);
            if let Some((outer, stretches)) = open.last_mut() {
                stretches.extend((piece == Piece::Semicolon).then_some(0));
                stretches.last_mut().into_iter().for_each(|entries| *entries += usize::from(is_entry));
                // Only programs nest square brackets.
                document.clues.code |= piece == Piece::Open('[') && *outer == piece;
            }
            match piece {
                Piece::Number(numeral) => {
                    *(if open.is_empty() { &mut shape.outside } else { &mut shape.inside }) = true;
                    last = Some(numeral);
                }
                Piece::Semicolon => shape.has_semicolons |= open.is_empty(),
                Piece::Open(_) | Piece::Call => open.push((piece, vec![0])),
                Piece::Close(_) if let Some((opener, stretches)) = open.pop() => {
                    match (opener, &stretches[..], last.take()) {
                        (Piece::Open('('), [1], Some(Numeral::Count | Numeral::Other)) => {
                            shape.accounting.get_or_insert(line as usize);
                        }
                        (Piece::Open('['), [1, 1], Some(Numeral::Count)) => return Err(Fault::Repeat.at(line as usize)),
                        (Piece::Open('['), [first, others @ ..], _) if !others.is_empty() => {
                            document.clues.matrix |= others.iter().all(|length| length == first || *length == 0);
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        Ok(shape)
    }

    /// The bullet of the first line of data. Every other line of data must have the same bullet, since `- 5` among bare
    /// numbers may mean −5. Where the first line has no bullet, a `+` or `-` that begins a later line carries on a sum,
    /// and is made an operator.
    fn bullet(&mut self) -> Result<Option<char>> {
        // The bullet of the first line of data, once there has been one.
        let mut first: Option<Option<char>> = None;
        for line in self.pieces.chunk_by_mut(|(one, _), (other, _)| one == other) {
            let has_data = line.iter().any(|(_, piece)| piece.is_number());
            let bullet = match line[0].1 {
                Piece::Bullet(sign @ ('+' | '-')) if first == Some(None) => {
                    line[0].1 = Piece::Operator(sign);
                    None
                }
                Piece::Bullet(mark) | Piece::BulletBeforeWord(mark) => Some(mark),
                _ => None,
            };
            if has_data && *first.get_or_insert(bullet) != bullet {
                return Err(Fault::StrayBullet(bullet.or(first.flatten()).unwrap_or('-')).at(line[0].0 as usize));
            }
        }
        Ok(first.flatten())
    }

    /// Turns the pieces into the symbols of a written sum. A signed number needs no operator before it, as in
    /// `1 + 2 -3`.
    fn symbols(&self) -> Vec<(u32, Symbol<()>)> {
        let mut symbols = Vec::new();
        for &(line, piece) in &self.pieces {
            let follows_operand = matches!(symbols.last(), Some((_, Symbol::Term(()) | Symbol::Close(_))));
            if follows_operand && piece == Piece::Number(Numeral::Signed) {
                symbols.push((line, Symbol::Plus));
            }
            let symbol = match piece {
                Piece::Number(_) => Symbol::Term(()),
                Piece::Operator('+') => Symbol::Plus,
                Piece::Operator(_) => Symbol::Minus,
                Piece::Open(bracket) => Symbol::Open(bracket),
                Piece::Call => Symbol::Open('('),
                Piece::Close(bracket) => Symbol::Close(bracket),
                Piece::Bullet(_) | Piece::BulletBeforeWord(_) | Piece::Semicolon => continue,
            };
            symbols.push((line, symbol));
        }
        symbols
    }

    /// Where there is an operator, all the numbers must form one sum, as `10 - 20` above `30 - 40` does not. Negates
    /// the numbers that are subtracted, and returns whether it was a sum.
    fn sum(&self, document: &mut Document) -> Result<bool> {
        let mut terms_and_operators = self.pieces.iter().filter(|(_, piece)| piece.is_number() || piece.is_operator());
        if !terms_and_operators.clone().any(|(_, piece)| piece.is_operator()) {
            return Ok(false);
        }
        // A sign at either end is more likely a value that is missing than part of a sum.
        for end in [terms_and_operators.next(), terms_and_operators.next_back()] {
            if let Some(&(line, Piece::Operator(sign))) = end {
                return Err(Fault::not_a_number(sign).at(line as usize));
            }
        }
        let refusal = |(line, fault): (Option<u32>, _)| Refusal::new(line.map(|line| line as usize), Fault::Sum(fault));
        let steps = sum::parse(self.symbols()).map_err(refusal)?;
        let terms = steps.into_iter().filter(|step| *step != Step::Add);
        terms.positions(|term| term == Step::PushNegated(())).for_each(|position| document.column.negate(position));
        if self.pieces.iter().all(|&(_, piece)| piece != Piece::Operator('+')) {
            document.notices.push(Notice::Subtraction);
        }
        Ok(true)
    }

    /// Checks the rules, and records in the document what the outline shows.
    pub(super) fn check(&mut self, document: &mut Document) -> Result<Shape> {
        self.check_one_list(document.column.len())?;
        let bullet = self.bullet()?;
        let is_sum = self.sum(document)?;
        let shape = Shape { bullet, ..self.brackets(document)? };
        if let Some(line) = shape.accounting.filter(|_| document.runs.len() > 1) {
            return Err(Fault::Accounting.at(line));
        }
        // Only under a name such as `sizes:` is a bullet beyond doubt.
        let is_announced = self.titles.announce_the_items();
        match bullet {
            Some(mark) if is_sum || document.column.len() == 1 && !is_announced => {
                return Err(Fault::not_a_number(mark).at(document.runs[0].line as usize));
            }
            Some('-') if !is_announced => document.notices.push(Notice::Bullets),
            _ => {}
        }
        if self.positions.are_given() {
            document.notices.push(Notice::Positions);
        }
        // In `A = {4, 5, 6}, 15` a number outside the brackets may be the bound.
        let is_mixed = shape.inside && shape.outside;
        let is_named_list = !self.names.is_empty() && !is_mixed;
        let is_one_literal = shape.inside && document.runs.len() == 1;
        document.only_items |=
            is_named_list || is_one_literal || is_sum || bullet.is_some() || self.positions.are_given();
        document.clues.bracketed = shape.inside && !shape.outside && !is_sum;
        Ok(shape)
    }
}
