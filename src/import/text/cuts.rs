//! Signs that a separator has cut one number in two, or that a number has lost its sign or been taken for a title.

use super::outline::{Outline, Shape};
use super::title::LabelledValue;
use crate::import::{Document, Fault, Lexer, Line, Result};
use crate::number::spelling::{Commas, currency, is_blank, is_numeric, parse, split_sign};

/// Whether `after` looks like the end of one number with `before`, as in `3,05` and `12 000`.
pub(super) fn is_severed(line: &Line<'_>, before: &str, after: &str) -> bool {
    let digits = after.bytes().take_while(u8::is_ascii_digit).count();
    if !after.starts_with('0') || digits < 2 || !before.ends_with(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let both = line.span(before, after);
    let (between, head) = (&both[before.len()..both.len() - after.len()], split_sign(before).1);
    let is_one_space = between.chars().count() == 1 && between != "\t";
    between == "," || is_one_space && digits == 3 && head.len() <= 3 && !head.starts_with('0')
}

/// Refuses to read `$1,500.25` as `$1` and `500.25`: on one line, every number has a currency or none has. `seen` is
/// the currency met so far. After a symbol such as `$`, lines of bare numbers may follow, as they do in accounts. After
/// a code such as `EUR` they may not, since `EUR 2024` may be a title.
pub(super) fn check_currencies(line: &Line<'_>, seen: &str) -> Result<()> {
    let numbers = || line.tokens.iter().filter(|token| token.is_number()).filter_map(|token| token.text());
    let is_needed = seen.chars().all(|c| c.is_ascii_alphabetic()) || numbers().any(|text| currency(text).is_some());
    match numbers().find(|text| is_needed && currency(text).is_none()) {
        Some(bare) => Err(Fault::NoCurrency(bare.into()).at(line.number)),
        None => Ok(()),
    }
}

/// Whether one space divides what is also a single number, as in `1 234.5` or, with decimal commas, `1 234,5`.
fn has_spaced_number(line: &Line<'_>, commas: Commas) -> bool {
    let joining = if commas == Commas::Decimal { commas } else { Commas::Group };
    let mut neighbours = line.tokens.windows(2).filter_map(|pair| pair[0].text().zip(pair[1].text()));
    neighbours.any(|(before, after)| {
        split_sign(before).1.len() <= 3
            && line.around(before).1.starts_with(' ')
            && parse(line.span(before, after), joining).is_ok()
    })
}

/// Whether the line has parentheses around what would be one negative amount if its commas or spaces did not
/// separate, as in `(1,234.50)`. `(1,2)` and `(100,200,300)` are tuples, unless there are bare numbers as well.
fn has_cut_amount(line: &Line<'_>, has_bare_numbers: bool) -> bool {
    let looks_like_money = |amount: &str| {
        let marks = [amount.contains(','), amount.contains('.'), amount.contains(is_blank)];
        let has_two_kinds_of_mark = marks.iter().filter(|&&has| has).count() > 1;
        let has_one_group = parse(amount, Commas::Group).is_ok() && amount.matches([',', ' ']).count() == 1;
        let has_cents = amount.rsplit_once(',').is_some_and(|(_, cents)| cents.len() == 2);
        let is_among_tuples = line.text.contains("),");
        currency(amount).is_some() || has_two_kinds_of_mark || (has_one_group || has_cents) && !is_among_tuples
    };
    let enclosed = line.text.split('(').skip(1).filter_map(|rest| Some(rest.split_once(')')?.0.trim_matches(is_blank)));
    let mut amounts = enclosed.filter(|amount| is_numeric(amount) && split_sign(amount).0.is_empty());
    !line.is_code && !line.text.contains('=') && amounts.any(|amount| has_bare_numbers || looks_like_money(amount))
}

/// Refuses a list in which a number may have been cut in two, lost its sign or been taken for a title. An instance
/// needs no such checks, since its count and sum would show the loss.
pub(super) fn check(lexer: &Lexer<'_>, document: &Document, outline: &Outline, shape: &Shape) -> Result<()> {
    let (Some(first), Some(last)) = (document.runs.first(), document.runs.last()) else { return Ok(()) };
    let refuse_first = |is_faulty: &dyn Fn(&Line<'_>) -> bool, fault: Fault| {
        let mut lines = lexer.lines_from(first.line as usize).flatten();
        lines.find(is_faulty).map_or(Ok(()), |line| Err(fault.at(line.number)))
    };
    let (is_named, commas_separate) = (!outline.names.is_empty(), lexer.is_given && lexer.commas == Commas::Separate);

    // Parentheses around the only list, when it has no name, are just its brackets.
    if is_named || document.runs.len() > 1 {
        shape.accounting.map_or(Ok(()), |line| Err(Fault::Accounting.at(line)))?;
        if lexer.has('(') && !commas_separate {
            refuse_first(&|line| has_cut_amount(line, shape.outside), Fault::Accounting)?;
        }
    }
    if first.length == 1 {
        outline.titles.check_above(document, LabelledValue::Plain)?;
    }
    if commas_separate {
        return Ok(());
    }
    // Below `pen: 3.50`, `ink: 6,492.64` is one more labelled value, and no list of two.
    let is_one_more = outline.titles.end_in(LabelledValue::AfterColon) && is_named && !shape.inside;
    if is_one_more && outline.names[0].may_be_one_number {
        outline.titles.check_above(document, LabelledValue::AfterColon)?;
    }
    // R prints no line with more numbers than its first line, so a longer last line suggests a number that was cut.
    let is_overlong = outline.positions.are_given() && last.length > first.length;
    let has_other_separator = shape.bullet.is_some() || shape.has_semicolons && document.clues.divided;
    if has_other_separator || is_overlong || is_one_more {
        refuse_first(&|line| has_spaced_number(line, lexer.commas), Fault::SpaceInNumber)?;
    }
    Ok(())
}
