//! BPPLIB's cutting-stock layout: the number of sizes, K, and a line of size and count for each size.

use super::draft::{Draft, Fit};
use crate::import::{Fault, InputFormat, Result};
use crate::input::case::{CaseFault, MAX_ITEMS};
use crate::number::{Decimal, check_width};

/// Whether the lines have the shape of this layout: two lines of one number, and then lines of two. In a short file,
/// the first number must also be the count of those pairs.
pub(super) fn matches(draft: &Draft<'_>) -> bool {
    let rows = &draft.document.runs;
    let shaped = rows.len() > 2 && rows.iter().enumerate().all(|(at, row)| row.length == if at < 2 { 1 } else { 2 });
    // Above four or more pairs, two lone numbers can hardly be another layout, so a wrong count is then an error.
    shaped && !draft.document.only_items && (rows.len() > 5 || draft.values[0] == (rows.len() - 2).into())
}

/// `cutting-stock = sizes K { size count }`
pub(super) fn read(draft: &Draft<'_>) -> Result<Fit> {
    let ([[sizes, _bound], pairs @ ..], []) = draft.values.as_chunks() else {
        return Err(Fault::NotCuttingStock.into());
    };
    if *sizes != pairs.len().into() {
        return Err(Fault::miscount(sizes, "sizes", pairs.len()).at(draft.line_of(0)));
    }
    let mut counts = Vec::new();
    for (at, [_, count]) in pairs.iter().enumerate() {
        let fault = || Fault::BadCount.at(draft.line_of(2 * at + 3));
        let whole = count.to_integer().filter(|_| !count.is_negative()).ok_or_else(fault)?;
        counts.push(usize::try_from(whole).unwrap_or(usize::MAX).min(MAX_ITEMS + 1));
    }
    let total = counts.iter().fold(0usize, |total, &count| total.saturating_add(count));
    if total > MAX_ITEMS {
        return Err(Fault::Case(CaseFault::TooManyItems).into());
    }
    check_width(total, &draft.values).map_err(Fault::Copies)?;
    let copies = |([size, _], count): (&[Decimal; 2], usize)| std::iter::repeat_n(size.clone(), count);
    let items: Vec<Decimal> = pairs.iter().zip(counts).flat_map(copies).collect();
    Ok(Fit {
        instance: draft.instance(&items, Some(1), true)?,
        format: InputFormat::CuttingStock,
        description: "the lines as sizes with their counts".into(),
        notice: None,
    })
}
