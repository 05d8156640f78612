//! Which of a document's numbers are items, and which are a count or the bound.

use itertools::Itertools;

use super::document::Document;
use super::keys::Key;
use super::{InputError, InputFormat, ReadOptions};
use crate::number::Decimal;
use crate::partition::{Instance, InstanceError};

pub(super) const MAX_ITEMS: usize = 3_000_000;
/// A failed layout with this much support casts doubt on a plain list.
const DOUBT: u8 = 3;
const BIN_PACKING: &str = "this looks like ordinary bin packing, which is not 3-PARTITION";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    N,
    M,
    K,
}
use Slot::{K, M, N};

/// What stands before the items, and whether K stands after them.
struct Layout {
    format: InputFormat,
    head: &'static [Slot],
    bound_last: bool,
}

const fn layout(format: InputFormat, head: &'static [Slot], bound_last: bool) -> Layout {
    Layout { format, head, bound_last }
}

const LAYOUTS: [Layout; 12] = [
    layout(InputFormat::List, &[], false),
    layout(InputFormat::CountFirst, &[N], false),
    layout(InputFormat::CountFirst, &[M], false),
    layout(InputFormat::BoundFirst, &[K], false),
    layout(InputFormat::BoundLast, &[], true),
    layout(InputFormat::Bpplib, &[N, K], false),
    layout(InputFormat::Bpplib, &[M, K], false),
    layout(InputFormat::BoundFirst, &[K, N], false),
    layout(InputFormat::BoundFirst, &[K, M], false),
    layout(InputFormat::OrLibrary, &[K, N, M], false),
    layout(InputFormat::BoundLast, &[N], true),
    layout(InputFormat::BoundLast, &[M], true),
];

/// A valid way to read a document.
pub(super) struct Fit {
    pub(super) instance: Instance,
    pub(super) format: InputFormat,
    pub(super) description: String,
    /// What was inferred.
    pub(super) notice: Option<String>,
}

/// A layout that failed, and how much of the text spoke for it.
struct Misfit {
    support: u8,
    error: InputError,
}

struct Numbered<'a> {
    document: &'a Document,
    values: Vec<Decimal>,
    /// K as a statement or `--bound` gave it.
    bound: Option<&'a Decimal>,
    forced: Option<InputFormat>,
}

pub(super) fn too_many_items() -> InputError {
    InputError::new(format!("the instance is past the limit of {MAX_ITEMS} items"))
}

/// Whether the items lie from K/4 to K/2, which is strong evidence that K is their bound.
fn cluster_under(items: &[Decimal], bound: &Decimal) -> bool {
    let (half, quarter) = (bound.half(), bound.half().half());
    items.len() > 3 && !bound.is_zero() && items.iter().all(|item| (&quarter..=&half).contains(&item))
}

impl Layout {
    fn description(&self) -> String {
        let head = self.head.iter().map(|slot| ["n", "m", "K"][*slot as usize]).join(", ");
        match (self.head, self.bound_last) {
            ([], false) => "every number as an item".into(),
            ([], true) => "the last number as K".into(),
            ([_], false) => format!("the first number as {head}"),
            (_, false) => format!("the first numbers as {head}"),
            (_, true) => format!("the first number as {head} and the last as K"),
        }
    }
}

impl Numbered<'_> {
    fn line_of(&self, position: usize) -> usize {
        let mut seen = 0;
        let holds = |row: &&super::document::Row| {
            seen += row.length as usize;
            seen > position
        };
        self.document.rows.iter().find(holds).map_or(1, |row| row.line as usize)
    }

    fn breaks_at(&self, position: usize) -> bool {
        position == 0
            || self
                .document
                .rows
                .iter()
                .scan(0, |seen, row| {
                    *seen += row.length as usize;
                    Some(*seen)
                })
                .contains(&position)
    }

    /// Whether the lines set this layout's header or its last number apart from longer rows of items.
    fn sets_apart(&self, layout: &Layout) -> bool {
        let (rows, head) = (&self.document.rows, layout.head.len());
        let after_head = rows
            .iter()
            .scan(0, |seen, row| Some((std::mem::replace(seen, *seen + row.length as usize), row.length)))
            .find(|&(start, _)| start == head);
        let head_apart = head == 0
            || after_head.is_some_and(|(_, length)| {
                length > rows[0].length || length < rows[0].length && head == rows[0].length as usize
            });
        let tail_apart =
            !layout.bound_last || matches!(rows[..], [.., before, last] if last.length == 1 && before.length > 1);
        layout.format != InputFormat::List && head_apart && tail_apart
    }

    /// Checks the items against everything that was stated.
    fn instance(
        &self,
        items: &[Decimal],
        bound: Option<(&Decimal, usize)>,
        packing: bool,
    ) -> Result<Instance, InputError> {
        if let (Some((here, line)), Some(stated)) = (bound, self.bound)
            && here != stated
        {
            return Err(InputError::at(line, format!("this K = {here} contradicts the stated K = {stated}")));
        }
        for (key, name, each) in [(Key::Count, "n", 1), (Key::Triples, "m", 3)] {
            if let Some((stated, line)) = self.document.number(key)
                && stated * &each.into() != items.len().into()
            {
                // Some authors write n for the number of triples.
                if key != Key::Count || stated * &3.into() != items.len().into() {
                    return Err(InputError::at(
                        line,
                        format!(
                            "{name} = {stated} calls for {} items, but there are {}",
                            stated * &each.into(),
                            items.len()
                        ),
                    ));
                }
            }
        }
        let line = bound.or(self.document.number(Key::Bound)).map_or(self.line_of(0), |(_, line)| line);
        let bound = bound.map(|(bound, _)| bound).or(self.bound);
        let built = bound
            .map_or_else(|| Instance::from_items(items.to_vec()), |bound| Instance::new(items.to_vec(), bound.clone()));
        built.map_err(|error| {
            let capacity = self.document.field(Key::Bound).is_some_and(|field| field.name.eq_ignore_ascii_case("capacity"));
            let packing = (packing || capacity) && bound.is_some_and(|bound| items.iter().all(|item| item <= bound) && !cluster_under(items, bound));
            let three_subsets = bound.is_some_and(|bound| bound * &3.into() == items.iter().sum());
            InputError::at(line, match error {
                InstanceError::Count(count) if packing && !three_subsets => format!("{count} items is no multiple of 3; {BIN_PACKING}"),
                InstanceError::Sum { .. } if three_subsets => format!("{error}; they sum to 3K, but 3-PARTITION asks for m triples, and is not the problem of three equal subsets"),
                InstanceError::Sum { .. } if packing => format!("{error}; {BIN_PACKING}"),
                InstanceError::Indivisible { .. } => format!("{error}; 3-PARTITION asks for triples of equal sum, and is not the problem of three equal subsets"),
                _ => error.to_string(),
            })
        })
    }

    /// None where the layout is not worth a thought.
    fn attempt(&self, layout: &Layout) -> Option<Result<Fit, Misfit>> {
        let (start, end) = (layout.head.len(), self.values.len().checked_sub(usize::from(layout.bound_last))?);
        let items = self.values.get(start..end).filter(|items| !items.is_empty())?;
        let (one_row, is_list) = (self.document.rows.len() == 1, layout.format == InputFormat::List);
        let place = |slot| {
            layout.head.iter().position(|&other| other == slot).or((slot == K && layout.bound_last).then_some(end))
        };
        let by_lines = self.breaks_at(start) && self.breaks_at(end) || one_row && layout.head != [M];
        // OR-Library's three numbers share a line.
        let by_lines = by_lines && (start < 3 || self.document.rows[0].length >= 3);
        let bound_twice = place(K).is_some() && self.document.field(Key::Bound).is_some();
        if !self
            .forced
            .map_or(is_list || by_lines && !bound_twice && !self.document.only_items, |format| format == layout.format)
        {
            return None;
        }
        let bound = place(K).map(|at| (&self.values[at], self.line_of(at)));
        let miscount = |slot, each: i32| {
            place(slot)
                .map(|at| (at, &self.values[at] * &each.into()))
                .filter(|(_, stated)| *stated != items.len().into())
        };
        let counted = place(N).is_some() && miscount(N, 1).is_none();
        let clustered = bound.is_some_and(|(bound, _)| cluster_under(items, bound));
        let result = match miscount(N, 1).or(miscount(M, 3)) {
            Some((at, stated)) if counted && !clustered => Err(InputError::at(
                self.line_of(at),
                format!("{} items cannot fill {} triples; {BIN_PACKING}", items.len(), stated.ratio(&3.into(), 3)?),
            )),
            Some((at, stated)) => Err(InputError::at(
                self.line_of(at),
                format!("this calls for {stated} items, but there are {}", items.len()),
            )),
            None => self.instance(items, bound, counted),
        };
        let description = layout.description();
        Some(match result {
            Ok(instance) => {
                let inferred = (bound.is_none() && self.bound.is_none()).then(|| {
                    format!("K = {} is inferred from the sum, with m = {}", instance.given_bound(), instance.m())
                });
                let published =
                    counted && bound.is_some() && matches!(layout.format, InputFormat::Bpplib | InputFormat::OrLibrary);
                let read = (!is_list && !published && self.forced.is_none()).then(|| format!("read {description}"));
                let notice = Some(read.into_iter().chain(inferred).join("; ")).filter(|notice| !notice.is_empty());
                Ok(Fit { instance, format: layout.format, description, notice })
            }
            Err(mut error) => {
                let (apart, whole) = (
                    self.sets_apart(layout),
                    miscount(N, 1).or(miscount(M, 3)).is_none() && items.len().is_multiple_of(3),
                );
                let support = 4 * u8::from(counted && (!one_row || whole))
                    + u8::from(clustered && !one_row) * (3 + u8::from(whole))
                    + u8::from(apart) * (3 + u8::from(whole))
                    + 2 * u8::from(is_list);
                if !is_list {
                    error.cause += &format!(" (reading {description})");
                }
                Err(Misfit { support, error })
            }
        })
    }

    /// BPPLIB's cutting-stock layout: the number of sizes, K, and a line of size and count for each size.
    fn cutting_stock(&self) -> Option<Result<Fit, Misfit>> {
        let rows = &self.document.rows;
        let shaped =
            rows.len() > 2 && rows.iter().enumerate().all(|(at, row)| row.length == if at < 2 { 1 } else { 2 });
        let ([sizes, bound], pairs) = self.values.split_first_chunk()?;
        let (pairs, []) = pairs.as_chunks::<2>() else { return None };
        self.forced.map_or(shaped && !self.document.only_items, |format| format == InputFormat::CuttingStock).then(
            || {
                let expand = || {
                    if *sizes != pairs.len().into() {
                        return Err(InputError::at(
                            self.line_of(0),
                            format!("{sizes} sizes are stated, but there are {}", pairs.len()),
                        ));
                    }
                    let mut counts = Vec::new();
                    for (at, [_, count]) in pairs.iter().enumerate() {
                        let whole = count.to_integer().filter(|_| !count.is_negative());
                        let whole = whole.ok_or_else(|| {
                            InputError::at(
                                self.line_of(2 * at + 3),
                                "a count must be a whole number that is not negative",
                            )
                        })?;
                        counts.push(usize::try_from(whole).unwrap_or(usize::MAX).min(MAX_ITEMS + 1));
                    }
                    let total: usize = counts.iter().sum();
                    if total > MAX_ITEMS {
                        return Err(too_many_items());
                    }
                    crate::number::check_width(total, &self.values)
                        .map_err(|error| InputError::new(format!("the instance {error}")))?;
                    let items: Vec<Decimal> = pairs
                        .iter()
                        .zip(counts)
                        .flat_map(|([size, _], count)| std::iter::repeat_n(size.clone(), count))
                        .collect();
                    self.instance(&items, Some((bound, self.line_of(1))), true)
                };
                let description = "the lines as sizes with their counts".to_string();
                expand()
                    .map(|instance| Fit { instance, format: InputFormat::CuttingStock, description, notice: None })
                    .map_err(|error| Misfit { support: 9, error })
            },
        )
    }
}

/// Every valid layout, or the fault of the likeliest one. The document's numbers are used up.
pub(super) fn fits(
    document: &mut Document,
    options: &ReadOptions,
    forced: Option<InputFormat>,
) -> Result<Vec<Fit>, InputError> {
    if document.column.len() > MAX_ITEMS + 3 {
        return Err(too_many_items());
    }
    let values = document.numbers()?.iter().collect();
    if let (Some(given), Some((stated, line))) = (&options.bound, document.number(Key::Bound))
        && given != stated
    {
        return Err(InputError::at(line, format!("this K = {stated} contradicts --bound {given}")));
    }
    let bound = options.bound.as_ref().or(document.number(Key::Bound).map(|(bound, _)| bound));
    let numbered = Numbered { document, values, bound, forced };
    let stock = numbered.cutting_stock();
    // Lines of that shape, as many as the first one says, are nothing else.
    let settled = stock.is_some() && numbered.values[0] == (numbered.values.len() / 2 - 1).into();
    let (mut fits, misfits): (Vec<Fit>, Vec<Misfit>) = LAYOUTS
        .iter()
        .filter(|_| !settled)
        .filter_map(|layout| numbered.attempt(layout))
        .chain(stock)
        .partition_result();
    let Some(likeliest) = misfits.into_iter().rev().max_by_key(|misfit| misfit.support) else {
        return if fits.is_empty() { Err(InputError::new("there are no items")) } else { Ok(fits) };
    };
    // Any 3m numbers are a list one time in m. That is weak evidence against a header or a bound that
    // the lines set apart, whose file has more likely lost an item.
    let doubted = likeliest.support >= DOUBT
        && bound.is_none()
        && document.field(Key::Triples).or(document.field(Key::Count)).is_none();
    if doubted
        && let [fit] = &fits[..]
        && fit.format == InputFormat::List
        && !fit.instance.shift().eq(&0.into())
    {
        let cause = format!("{}; {} reads {}", likeliest.error.cause, InputFormat::List.flag(), fit.description);
        return Err(InputError { cause, ..likeliest.error });
    }
    fits.dedup_by(|a, b| a.instance == b.instance);
    if fits.is_empty() { Err(likeliest.error) } else { Ok(fits) }
}
