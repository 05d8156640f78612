//! Text in which every number has a label: `a:1 b:2`, `{'x': 1, 'y': 2}`, `apples 3`, or `a_1 = 4, a_2 = 5`.

use itertools::Itertools;

use super::statement::text_statement;
use super::title::{LabelledValue, Titles, is_rule};
use crate::import::lex::Token::{self, Assign, Close, Open, Text};
use crate::import::words::{counts_up, is_filler, is_heading, is_one_of, is_parameter_letter, is_total, whole};
use crate::import::{Document, Fault, Key, Lexer, Line, Notice, Request, Result, Setting};
use crate::number::spelling::Commas;

struct Pair<'a> {
    label: String,
    /// `=` or `:`, where one stands after the label.
    sign: Option<char>,
    value: &'a str,
    setting: Setting,
    line: usize,
}

impl Pair<'_> {
    /// The letters and the index of a label such as `a1`, `b_12` or `3`.
    fn subscript(&self) -> Option<(&str, usize)> {
        let stem = self.label.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem, whole(&self.label[stem.len()..])?))
    }

    /// Whether this may be a title over `next`, as `Exercise 4` is above `a1 = 4` or `pens 3`.
    fn could_head(&self, next: &Pair<'_>) -> bool {
        let stands_out = self.label.starts_with(char::is_uppercase) && !next.label.starts_with(char::is_uppercase);
        self.sign != next.sign || is_heading(&self.label) && stands_out
    }

    fn key(&self) -> Option<Key> {
        Key::named(&self.label)
    }
}

/// `label = name "[" index "]" | quoted | index | word { word }`. Gives the label, and how many tokens it has.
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

/// `opening = [name "="] ["dict" | "Counter"]`, before the bracket of a mapping. Gives how many tokens it has.
fn opening(tokens: &[Token<'_>]) -> usize {
    let named = matches!(tokens, [name, Assign(_), next, ..] if name.word().is_some() && !next.is_number());
    let at = if named { 2 } else { 0 };
    match tokens[at..] {
        [Text(name), Open('('), ..] if is_one_of(name, &["dict", "counter"]) => at + 1,
        [first, ..] if first.opens() => at,
        _ => 0,
    }
}

/// `pair = label [":" | "="] number`. Returns the pair and the tokens after it. `is_whole_line` says that `tokens`
/// begins at the start of the line.
fn pair<'a, 't>(tokens: &'t [Token<'a>], line: &Line<'a>, is_whole_line: bool) -> Option<(Pair<'a>, &'t [Token<'a>])> {
    let (label, length) = label(tokens, line)?;
    let (sign, value, after) = match tokens[length..] {
        [Assign(sign), value, ref after @ ..] => (Some(sign), value, after),
        // Without `:` or `=`, the pair must be a line of its own or have its label in quotes.
        [value, ref after @ ..] if is_whole_line && after.is_empty() || matches!(tokens[0], Token::Quoted(_)) => {
            (None, value, after)
        }
        _ => return None,
    };
    let setting = if let Token::Quoted(_) = value { Setting::Quoted } else { Setting::Bare };
    let value = value.text().filter(|_| value.is_number())?;
    Some((Pair { label, sign, value, setting, line: line.number }, after))
}

/// The pairs on a line, if it holds nothing else but brackets and fillers.
fn pairs<'a>(line: &Line<'a>, is_first: bool) -> Option<Vec<Pair<'a>>> {
    let tokens: Vec<Token<'a>> = line.tokens.iter().copied().filter(|token| !token.is_divider()).collect();
    let (mut pairs, mut rest) = (Vec::new(), &tokens[if is_first { opening(&tokens) } else { 0 }..]);
    while let [first, after @ ..] = rest {
        let is_filler = first.text().is_some_and(is_filler) && after.first().is_none_or(|next| next.word().is_some());
        if first.nesting() != 0 || is_filler {
            rest = after;
        } else {
            let (pair, after) = pair(rest, line, rest.len() == tokens.len())?;
            pairs.push(pair);
            rest = after;
        }
    }
    Some(pairs)
}

/// Whether the items are one name with indices, among nothing but statements: `K = 15, a1 = 4, a2 = 5, a3 = 6`.
fn are_indexed(pairs: &[Pair<'_>]) -> Result<bool> {
    let family: Vec<_> = pairs.iter().filter_map(|pair| Some((pair, pair.subscript()?))).collect();
    let has_one_stem = family.iter().map(|(_, (stem, _))| stem).all_equal();
    let may_stand = |pair: &Pair<'_>| pair.subscript().is_some() || pair.key().is_some() || pair.sign == Some('=');
    let is_enough = family.len() > 1 || family.len() == 1 && pairs.len() == 1 && pairs[0].sign == Some('=');
    if !(has_one_stem && is_enough && pairs.iter().all(may_stand)) {
        return Ok(false);
    }
    let (_, (_, first_index)) = family[0];
    match (first_index.min(1)..).zip(family).find(|&(expected, (_, (_, index)))| index != expected) {
        Some((_, (pair, _))) => Err(Fault::IndexOutOfOrder(pair.label.clone()).at(pair.line)),
        None => Ok(true),
    }
}

/// Whether a pair states something about the data, in a text whose labels are not one name with indices. A single
/// letter is a label, as in `a:1 b:2 c:3`, unless it is an instance's K, or a first `n` that counts the rest of a list.
fn is_statement(pair: &Pair<'_>, position: usize, count: usize, request: Request<'_>) -> bool {
    match request.part_named(&pair.label) {
        Some(_) => pair.label.len() > 1 || pair.label == "K",
        None => position == 0 && pair.key() == Some(Key::Count) && whole(pair.value) == Some(count - 1),
    }
}

/// Whether these pairs are data with labels of the user's own choosing. They are not if they are more likely
/// parameters, or rows of two numbers.
fn are_labelled(data: &[&Pair<'_>], request: Request<'_>) -> bool {
    let is_parameter = |label: &str| request.part_named(label).is_some() && is_parameter_letter(label);
    let indices = || data.iter().map(|pair| whole(&pair.label));
    let has_numbers_as_labels = indices().any(|index| index.is_some()) && !counts_up(indices());
    let are_alike = data.len() > 1 && data.iter().map(|pair| pair.sign).all_equal();
    are_alike && !has_numbers_as_labels && !data.iter().any(|pair| is_parameter(&pair.label))
}

/// The data and the statements among the pairs. None where the pairs are no labelled list after all.
fn sort<'p, 'a>(pairs: &'p [Pair<'a>], request: Request<'_>) -> Result<Option<[Vec<&'p Pair<'a>>; 2]>> {
    let are_indexed = are_indexed(pairs)?;
    let (mut data, mut statements) = (Vec::new(), Vec::new());
    for (position, pair) in pairs.iter().enumerate() {
        let is_data =
            if are_indexed { pair.subscript().is_some() } else { !is_statement(pair, position, pairs.len(), request) };
        if is_data { &mut data } else { &mut statements }.push(pair);
    }
    let names_items = pairs.iter().any(|pair| pair.label.len() > 1 && pair.key() == Some(Key::Items));
    Ok((are_indexed || !names_items && are_labelled(&data, request)).then_some([data, statements]))
}

/// `labelled = { title | rule } [opening] { pair | text-statement | bracket | filler }`. Gives the titles and the
/// pairs, while text statements go into the document. None where some line is of another kind.
fn labelled<'a>(
    lexer: &'a Lexer<'a>,
    document: &mut Document,
    request: Request<'_>,
) -> Result<Option<(Titles, Vec<Pair<'a>>)>> {
    let (mut titles, mut all, mut depth) = (Titles::default(), Vec::<Pair<'a>>::new(), 0);
    // The first line with a pair, which the line below may yet show to be a title.
    let mut first_line = None;
    for line in lexer.lines() {
        let line = line?;
        let found = pairs(&line, all.is_empty());
        // In a list, `padding: 3` is a value like any other.
        if (request.has_parts() || found.is_none()) && text_statement(&line, document, request)? {
            continue;
        }
        let Some(found) = found else {
            if all.is_empty() && (is_rule(&line) || titles.take(&line)) {
                continue;
            }
            return Ok(None);
        };
        if let ([above], [next, ..]) = (&all[..], &found[..])
            && above.could_head(next)
            && first_line.take().is_some_and(|first| titles.take(&first))
        {
            all.clear();
        }
        depth += line.tokens.iter().map(|token| token.nesting()).sum::<i64>();
        if all.is_empty() {
            first_line = Some(line);
        }
        all.extend(found);
        request.check_count(all.len())?;
    }
    Ok((depth == 0).then_some((titles, all)))
}

/// Reads a text in which every number has a label. Returns `None` for any other text.
pub(super) fn read(lexer: &Lexer<'_>, request: Request<'_>) -> Result<Option<Document>> {
    let mut document = Document { only_items: true, ..Document::new("labelled values", lexer.commas) };
    let Some((titles, pairs)) = labelled(lexer, &mut document, request)? else { return Ok(None) };
    // For an instance, every meaning of commas is tried. `Box 2,29` is then read as a row of a table, and must not also
    // be read as a box of size 2.29.
    let is_only_tried = request.checks_itself() && !lexer.is_given && lexer.commas != Commas::Separate;
    if is_only_tried && pairs.iter().all(|pair| pair.sign.is_none()) {
        return Ok(None);
    }
    let Some([data, statements]) = sort(&pairs, request)? else { return Ok(None) };
    for pair in statements {
        document.state_number(&pair.label, pair.value, pair.setting, pair.line)?;
    }
    for pair in &data {
        document.check_label(&pair.label, pair.line)?;
        document.push(pair.value, pair.setting, pair.line, true)?;
    }
    match pairs[0].sign {
        Some(':') => titles.check_above(&document, LabelledValue::AfterColon)?,
        Some(_) => {}
        None => titles.check_above(&document, LabelledValue::Plain)?,
    }
    titles.finish(&mut document);
    if let [first, .., last] = data[..]
        && first.subscript().and(last.subscript()).is_none()
    {
        document.notices.push(Notice::Labels(first.label.clone(), last.label.clone()));
    }
    Ok(Some(document))
}
