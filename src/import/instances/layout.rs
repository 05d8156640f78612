//! Which of a document's numbers are items, and which are a count or the bound.

use itertools::Itertools;

use super::cutting_stock;
use super::draft::{Draft, Fit, cluster_under};
use crate::import::{Fault, InputFormat, Key, Notice, Refusal, Result};
use crate::number::Decimal;
use Slot::{K, M, N};

/// If a layout with at least this much [support](Attempt::support) fails, the file probably has that layout and a
/// mistake. `fits` then refuses to read it as a plain list whose items need a shift.
const DOUBT: u8 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    N,
    M,
    K,
}

const SLOT_NAMES: [&str; 3] = ["n", "m", "K"];

/// What stands before the items, and whether K stands after them.
struct Layout {
    format: InputFormat,
    head: &'static [Slot],
    bound_last: bool,
}

const fn layout(format: InputFormat, head: &'static [Slot], bound_last: bool) -> Layout {
    Layout { format, head, bound_last }
}

/// The layouts that are tried. If all fail, the fault of the layout with the most support is reported, and a tie goes
/// to the layout that stands first here.
const LAYOUTS: [Layout; 12] = [
    layout(InputFormat::List, &[], false),
    layout(InputFormat::BoundFirst, &[K], false),
    layout(InputFormat::BoundLast, &[], true),
    layout(InputFormat::CountFirst, &[N], false),
    layout(InputFormat::CountFirst, &[M], false),
    layout(InputFormat::Bpplib, &[N, K], false),
    layout(InputFormat::Bpplib, &[M, K], false),
    layout(InputFormat::BoundFirst, &[K, N], false),
    layout(InputFormat::BoundFirst, &[K, M], false),
    layout(InputFormat::OrLibrary, &[K, N, M], false),
    layout(InputFormat::BoundLast, &[N], true),
    layout(InputFormat::BoundLast, &[M], true),
];

/// A layout that failed, and how much of the text spoke for it.
struct Misfit {
    support: u8,
    error: Refusal,
}

/// An attempt to read a draft's numbers in one layout.
struct Attempt<'a> {
    layout: &'a Layout,
    draft: &'a Draft<'a>,
    items: &'a [Decimal],
}

impl<'a> Attempt<'a> {
    fn new(layout: &'a Layout, draft: &'a Draft<'a>) -> Option<Self> {
        let end = draft.values.len().checked_sub(usize::from(layout.bound_last))?;
        let items = draft.values.get(layout.head.len()..end).filter(|items| !items.is_empty())?;
        Some(Attempt { layout, draft, items })
    }

    fn is_list(&self) -> bool {
        self.layout.format == InputFormat::List
    }

    fn is_one_row(&self) -> bool {
        self.draft.document.runs.len() == 1
    }

    fn position(&self, slot: Slot) -> Option<usize> {
        let last = (slot == K && self.layout.bound_last).then(|| self.draft.values.len() - 1);
        self.layout.head.iter().position(|&other| other == slot).or(last)
    }

    /// Whether the layout is worth trying when the user has named none. In a text of several lines, the items must
    /// begin and end where lines do.
    fn is_plausible(&self) -> bool {
        let (document, head) = (self.draft.document, self.layout.head);
        let ends = !self.layout.bound_last || self.draft.run_at(self.draft.values.len() - 1).is_some();
        // OR-Library's three numbers share a line.
        let begins = self.draft.run_at(head.len()).is_some() && (head.len() < 3 || self.draft.run_at(0) == Some(3));
        // On a single line, a first number that is m is too often just a small item.
        let by_lines = if self.is_one_row() { head != [M] || self.layout.bound_last } else { begins && ends };
        let bound_twice = self.position(K).is_some() && document.field(Key::Bound).is_some();
        self.is_list() || by_lines && !bound_twice && !document.only_items
    }

    /// If the count in this slot disagrees with the number of items, gives the count's position and the number of items
    /// that it calls for.
    fn miscount(&self, slot: Slot) -> Option<(usize, Decimal)> {
        let at = self.position(slot)?;
        let needed = &self.draft.values[at] * &if slot == M { 3 } else { 1 }.into();
        (needed != self.items.len().into()).then_some((at, needed))
    }

    fn is_counted(&self) -> bool {
        self.position(N).is_some() && self.miscount(N).is_none()
    }

    fn is_clustered(&self) -> bool {
        self.position(K).is_some_and(|at| cluster_under(self.items, &self.draft.values[at]))
    }

    /// Whether the lines set the header or the last number apart from longer rows of items.
    fn is_set_apart(&self) -> bool {
        let (rows, head) = (&self.draft.document.runs, self.layout.head.len());
        let first = rows[0].length;
        let differs = |next: u32| next > first || next < first && head == first as usize;
        let head_apart = head == 0 || self.draft.run_at(head).is_some_and(differs);
        let tail_apart = matches!(rows[..], [.., before, last] if last.length == 1 && before.length > 1);
        !self.is_list() && head_apart && (tail_apart || !self.layout.bound_last)
    }

    /// A score that ranks failed layouts, so that the fault of the likeliest is the one reported.
    fn support(&self) -> u8 {
        let in_triples = self.miscount(N).or(self.miscount(M)).is_none() && self.items.len().is_multiple_of(3);
        // A single line has no structure, so a number there may look like a count or a bound by chance. Such a number
        // adds to the score only if the remaining items can form triples, and agree with any count.
        let credible = in_triples || !self.is_one_row();
        let signs = [self.is_clustered() && credible, self.is_set_apart()].into_iter().map(u8::from).sum::<u8>();
        4 * u8::from(self.is_counted() && credible)
            + signs * (DOUBT + u8::from(in_triples))
            + 2 * u8::from(self.is_list())
    }

    fn description(&self) -> String {
        let head = self.layout.head.iter().map(|&slot| SLOT_NAMES[slot as usize]).join(", ");
        match (self.layout.head, self.layout.bound_last) {
            ([], false) => "every number as an item".into(),
            ([], true) => "the last number as K".into(),
            ([_], false) => format!("the first number as {head}"),
            (_, false) => format!("the first numbers as {head}"),
            (_, true) => format!("the first number as {head} and the last as K"),
        }
    }

    /// A notice for a plain list whose first number was read as an item, but may be the count of the items.
    fn count_notice(&self) -> Option<Notice> {
        let (values, draft) = (&self.draft.values, self.draft);
        if draft.document.only_items || draft.bound.is_some() || values.len() <= 3 {
            None
        } else if values[0] == (values.len() - 1).into() {
            Some(Notice::ItemMayCount)
        } else if values[0] == values.len().into() && draft.run_at(0) == Some(1) {
            Some(Notice::ItemMayBeMissing)
        } else {
            None
        }
    }

    /// The notice that tells the user how the numbers were read, when the user named no layout.
    fn notice(&self) -> Option<Notice> {
        let (values, head) = (&self.draft.values, self.layout.head);
        let is_published = matches!(self.layout.format, InputFormat::Bpplib | InputFormat::OrLibrary)
            && self.is_counted()
            && !self.is_one_row();
        if self.is_list() {
            self.count_notice()
        } else if is_published && self.is_clustered() {
            None
        } else if head.len() > 1 {
            let slots = head.iter().map(|&slot| SLOT_NAMES[slot as usize]).join(" and ");
            Some(Notice::Layout(format!(
                "the first numbers, {}, as {slots}",
                values[..head.len()].iter().join(" and ")
            )))
        } else {
            Some(Notice::Layout(self.description()))
        }
    }

    fn fit(&self, forced: bool) -> Result<Fit> {
        let (count, format) = (self.items.len(), self.layout.format);
        if let Some((at, needed)) = self.miscount(N).or(self.miscount(M)) {
            let fault = match self.is_counted() && !self.is_clustered() {
                true => Fault::BinPacking(format!("{count} items are not {} triples", self.draft.values[at])),
                false => Fault::CallsFor { statement: "this".into(), needed: needed.to_string(), found: count },
            };
            return Err(fault.at(self.draft.line_of(at)));
        }
        let instance = self.draft.instance(self.items, self.position(K), self.is_counted())?;
        let read = self.notice().filter(|_| !forced);
        let inferred =
            (self.position(K).is_none() && self.draft.bound.is_none()).then(|| Notice::inferred_bound(&instance));
        let notice = read.into_iter().chain(inferred).reduce(|read, inferred| Notice::Both([read, inferred].into()));
        Ok(Fit { instance, format, description: self.description(), notice })
    }

    fn misfit(&self, error: Refusal) -> Misfit {
        let error =
            if self.is_list() { error } else { error.within(|fault| Fault::InLayout(fault, self.description())) };
        Misfit { support: self.support(), error }
    }
}

/// Every valid layout, or the fault of the likeliest one.
pub(super) fn fits(draft: &Draft<'_>, forced: Option<InputFormat>) -> Result<Vec<Fit>> {
    if forced.map_or_else(|| cutting_stock::matches(draft), |format| format == InputFormat::CuttingStock) {
        return Ok(vec![cutting_stock::read(draft)?]);
    }
    let (fits, misfits): (Vec<Fit>, Vec<Misfit>) = LAYOUTS
        .iter()
        .filter_map(|layout| Attempt::new(layout, draft))
        .filter(|attempt| forced.map_or_else(|| attempt.is_plausible(), |format| format == attempt.layout.format))
        .map(|attempt| attempt.fit(forced.is_some()).map_err(|error| attempt.misfit(error)))
        .partition_result();
    let stated =
        draft.bound.is_some() || draft.document.field(Key::Triples).or(draft.document.field(Key::Count)).is_some();
    // The sum of 3m random numbers is a multiple of m with probability 1/m, so a plain list may be valid by chance.
    // Suppose that its items also need a shift to lie between K/4 and K/2, and that a layout with a header has good
    // support. Then the file more likely has that header, and has lost an item.
    let is_weak = |fit: &Fit| fit.format == InputFormat::List && !stated && fit.instance.is_shifted();
    match (&fits[..], misfits.into_iter().rev().max_by_key(|misfit| misfit.support)) {
        ([], None) => Err(Fault::NoItems.into()),
        ([], Some(likeliest)) => Err(likeliest.error),
        ([fit], Some(Misfit { support: DOUBT.., error })) if is_weak(fit) => Err(error.within(Fault::OrAllItems)),
        _ => Ok(fits),
    }
}
