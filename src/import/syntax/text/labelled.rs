//! Text in which every number has a label: `a:1 b:2`, `{'x': 1, 'y': 2}`, `apples 3`, or `a_1 = 4, a_2 = 5`.

use itertools::Itertools;

use super::lexer::Token::{self, Assign, Close, Open, Text};
use super::lines::Line;
use super::title::{LabelledValue, Titles, is_heading, is_rule};
use crate::import::syntax::counts_up;
use crate::import::syntax::document::{Document, Setting};
use crate::import::syntax::keys::{Key, is_filler, is_one_of, is_total};
use crate::import::syntax::spelling::{Commas, whole};
use crate::import::{InputError, ReadOptions};
use crate::input::error::quoted;

struct Pair {
    label: String,
    /// `=` or `:`, where one stands after the label.
    sign: Option<char>,
    value: String,
    setting: Setting,
    line: usize,
}

impl Pair {
    /// The letters and the index of a label such as `a1`, `b_12` or `3`.
    fn subscript(&self) -> Option<(&str, usize)> {
        let stem = self.label.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem, whole(&self.label[stem.len()..])?))
    }

    /// `Exercise 4` above `a1 = 4`, or above `pens 3`.
    fn could_head(&self, next: &Pair) -> bool {
        let stands_out = self.label.starts_with(char::is_uppercase) && !next.label.starts_with(char::is_uppercase);
        self.sign != next.sign || is_heading(&self.label) && stands_out
    }

    fn key(&self) -> Option<Key> {
        Key::named(&self.label)
    }
}

/// The label at the start of the tokens, and how many they are.
fn label(tokens: &[Token<'_>], line: &Line<'_>) -> Option<(String, usize)> {
    match *tokens {
        [Text(name), Open('['), Text(index), Close('['), ..] if whole(index).is_some() => {
            Some((format!("{name}{index}"), 4))
        }
        [Token::Quoted(name), Assign(_), ..] => Some((name.into(), 1)),
        // `0: 4` has an index, and `1:30` is a time.
        [Text(index), Assign(':'), ..] if whole(index).is_some() && line.around(index).1.starts_with(": ") => {
            Some((index.into(), 1))
        }
        _ => {
            let words: Vec<&str> = tokens.iter().map_while(|token| token.word()).take(6).collect();
            // In `let the target = 15` only the key counts.
            let key = words.iter().find(|word| Key::named(word).is_some_and(|key| key != Key::Items)).filter(|_| {
                matches!(tokens.get(words.len()), Some(Assign(_)))
                    && words.iter().all(|word| is_filler(word) || is_total(word) || Key::named(word).is_some())
            });
            (!words.is_empty()).then(|| (key.map_or_else(|| words.join(" "), |key| key.to_string()), words.len()))
        }
    }
}

/// How many tokens open a mapping, as `weights = {` and `Counter({` do.
fn opening(tokens: &[Token<'_>]) -> usize {
    let named = matches!(tokens, [name, Assign(_), next, ..] if name.word().is_some() && !next.is_number());
    let at = if named { 2 } else { 0 };
    match tokens[at..] {
        [Text(name), Open('('), ..] if is_one_of(name, &["dict", "counter"]) => at + 1,
        [first, ..] if first.opens() => at,
        _ => 0,
    }
}

/// The pairs on a line that holds nothing else but brackets.
fn pairs(line: &Line<'_>, is_first: bool) -> Option<Vec<Pair>> {
    let tokens: Vec<Token<'_>> = line.tokens.iter().copied().filter(|token| !token.is_divider()).collect();
    let (mut pairs, mut rest) = (Vec::new(), &tokens[if is_first { opening(&tokens) } else { 0 }..]);
    while let [first, after @ ..] = rest {
        if first.nesting() != 0
            || first.text().is_some_and(is_filler) && after.first().is_none_or(|next| next.word().is_some())
        {
            rest = after;
            continue;
        }
        let (label, used) = label(rest, line)?;
        let (sign, value, after) = match rest[used..] {
            [Assign(sign), value, ref after @ ..] => (Some(sign), value, after),
            // Without a sign, the pair is a line of its own or has its label in quotes.
            [value, ref after @ ..] if used + 1 == tokens.len() || matches!(first, Token::Quoted(_)) => {
                (None, value, after)
            }
            _ => return None,
        };
        let setting = if let Token::Quoted(_) = value { Setting::Quoted } else { Setting::Bare };
        pairs.push(Pair {
            label,
            sign,
            value: value.text().filter(|_| value.is_number())?.into(),
            setting,
            line: line.number,
        });
        rest = after;
    }
    Some(pairs)
}

/// Which pairs are data, the others being statements. None where these are sooner all statements.
fn choose_data(pairs: &[Pair], for_instance: bool) -> Result<Option<Vec<bool>>, InputError> {
    let family: Vec<&Pair> = pairs.iter().filter(|pair| pair.subscript().is_some()).collect();
    let is_family =
        !family.is_empty() && family.iter().filter_map(|pair| pair.subscript()).map(|(stem, _)| stem).all_equal();
    let are_statements =
        pairs.iter().all(|pair| pair.subscript().is_some() || pair.key().is_some() || pair.sign == Some('='));
    // `K = 15, a1 = 4, a2 = 5, a3 = 6`
    if is_family && are_statements && (family.len() > 1 || pairs.len() == 1 && pairs[0].sign == Some('=')) {
        let index = |pair: &Pair| pair.subscript().map_or(0, |(_, index)| index);
        if let Some((_, pair)) =
            (index(family[0]).min(1)..).zip(&family).find(|&(expected, pair)| index(pair) != expected)
        {
            let cause = format!("{} is out of order: the indices must count up from 0 or 1", quoted(&pair.label));
            return Err(InputError::at(pair.line, cause));
        }
        return Ok(Some(pairs.iter().map(|pair| pair.subscript().is_some()).collect()));
    }
    // A single letter is a label, as in `a:1 b:2 c:3`, except for an instance's K.
    let is_statement = |(at, pair): (usize, &Pair)| match pair.key() {
        Some(Key::Count) if at == 0 && whole(&pair.value) == Some(pairs.len() - 1) && !for_instance => true,
        Some(_) => for_instance && (pair.label.len() > 1 || pair.label == "K"),
        None => false,
    };
    let is_data: Vec<bool> = pairs.iter().enumerate().map(|pair| !is_statement(pair)).collect();
    let data = || pairs.iter().zip(&is_data).filter(|&(_, &is_data)| is_data).map(|(pair, _)| pair);
    let names_items = pairs.iter().any(|pair| pair.label.len() > 1 && pair.key() == Some(Key::Items));
    let is_parameters = for_instance && data().any(|pair| is_one_of(&pair.label, &["m", "n", "k", "t"]));
    let has_numbers_as_labels =
        data().any(|pair| whole(&pair.label).is_some()) && !counts_up(data().map(|pair| whole(&pair.label)));
    let is_labelled = data().count() > 1 && data().map(|pair| pair.sign).all_equal();
    Ok((is_labelled && !names_items && !is_parameters && !has_numbers_as_labels).then_some(is_data))
}

#[derive(Default)]
pub(super) struct Labelled {
    document: Document,
    titles: Titles,
    pairs: Vec<Pair>,
    depth: i64,
    /// The first line has a pair, but would also pass for a title.
    doubtful_title: Option<Titles>,
}

impl Labelled {
    pub(super) fn new(commas: Commas) -> Self {
        Labelled { document: Document::new(commas), ..Default::default() }
    }

    /// Returns whether the text may still be of this kind.
    pub(super) fn line(&mut self, line: &Line<'_>, options: &ReadOptions) -> Result<bool, InputError> {
        let found = pairs(line, self.pairs.is_empty());
        if (options.for_instance || found.is_none()) && line.state_text(&mut self.document, options)? {
            return Ok(true);
        }
        let Some(found) = found else { return Ok(self.pairs.is_empty() && (is_rule(line) || self.titles.take(line))) };
        if let ([above], [first, ..]) = (&self.pairs[..], &found[..])
            && above.could_head(first)
            && let Some(titles) = self.doubtful_title.take()
        {
            (self.titles, self.pairs) = (titles, Vec::new());
        }
        if self.pairs.is_empty() {
            let mut titles = self.titles.clone();
            self.doubtful_title = titles.take(line).then_some(titles);
        }
        self.depth += line.tokens.iter().map(|token| token.nesting()).sum::<i64>();
        self.pairs.extend(found);
        options.check_count(self.pairs.len()).map(|()| true)
    }

    /// None where the text is not of this kind.
    pub(super) fn finish(self, options: &ReadOptions) -> Option<Result<Document, InputError>> {
        // For an instance, `Box 2,29` is a row of a table, and must not also be a box of size 2.29.
        let commas_join = options.commas().is_none() && self.document.commas != Commas::Separate;
        if self.depth != 0 || options.for_instance && commas_join && self.pairs.iter().all(|pair| pair.sign.is_none()) {
            return None;
        }
        Some(
            choose_data(&self.pairs, options.for_instance)
                .transpose()?
                .and_then(|is_data| self.into_document(&is_data)),
        )
    }

    fn into_document(self, is_data: &[bool]) -> Result<Document, InputError> {
        let Labelled { mut document, titles, pairs, .. } = self;
        let (data, statements): (Vec<_>, Vec<_>) = pairs.iter().zip(is_data).partition(|&(_, &is_data)| is_data);
        for (pair, _) in statements {
            document.state_number(&pair.label, &pair.value, pair.setting, pair.line)?;
        }
        for (pair, _) in &data {
            document.check_label(&pair.label, pair.line)?;
            document.push(&pair.value, pair.setting, pair.line, true)?;
        }
        match pairs[0].sign {
            Some(':') => titles.check_above(&document, LabelledValue::AfterColon)?,
            Some(_) => {}
            None => titles.check_above(&document, LabelledValue::Plain)?,
        }
        titles.finish(&mut document);
        if let [(first, _), .., (last, _)] = data[..]
            && first.subscript().and(last.subscript()).is_none()
        {
            document.notices.push(format!("read {} to {} as labels", quoted(&first.label), quoted(&last.label)));
        }
        document.only_items = true;
        Ok(document)
    }
}
