//! Reads a file of instances or of numbers: by the strict grammar of `input` where it fits, and else by `import`.

#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::io::{Cursor, Read, Seek, SeekFrom};

use crate::import::{self, Fault, InputFormat, Notice, ReadOptions, Reading, Refusal};
use crate::input::grammar::{self, UnfitCase, WrittenCase};
use crate::input::{Case, InputError, List, case, column, decode};
use crate::number::spelling::Commas;
use crate::number::{Column, Decimal, Numbers};

const BYTE_ORDER_MARK: [u8; 3] = *b"\xef\xbb\xbf";

/// Reads the contents of a file of instances, in any layout that leaves one reading.
///
/// ```
/// let cases = addtree::read_instances(b"B = {6, 6, 6, 6, 7, 9}; K = 20")?;
/// assert_eq!(cases[0].instance.m(), 2);
/// # Ok::<(), addtree::InputError>(())
/// ```
pub fn read_instances(bytes: &[u8]) -> Result<Vec<Case>, InputError> {
    let with_notices = |read: Reading<Case>| Case { notices: in_words(&read.notices), ..read.value };
    cases(bytes, &ReadOptions::default()).into_iter().map(|read| Ok(with_notices(read?))).collect()
}

/// Reads the contents of a file of numbers: typed text, a table with one column of numbers, JSON or `.npy`,
/// any of which may be in gzip.
///
/// ```
/// let list = addtree::read_numbers(b"0.1, 0.2, -2.5e-1")?;
/// assert_eq!(list.numbers.sum().to_string(), "0.05");
/// # Ok::<(), addtree::InputError>(())
/// ```
pub fn read_numbers(bytes: &[u8]) -> Result<List, InputError> {
    let read = list(Cursor::new(bytes), &ReadOptions::default())?;
    Ok(List { notices: in_words(&read.notices), numbers: read.value })
}

impl ReadOptions {
    /// Whether nothing but the strict grammar may be read.
    fn is_strict(&self) -> bool {
        self.layout() == Some(InputFormat::Strict)
    }

    /// Whether the strict grammar may be tried, which it may unless another reading is asked for.
    fn allow_grammar(&self) -> bool {
        self.is_strict() || self.layout().is_none() && self.commas().is_none() && self.column.is_none()
    }

    /// Refuses options that contradict each other.
    fn check(&self) -> Result<(), Fault> {
        let needs_import = self.column.is_some() || self.commas().is_some_and(|commas| commas != Commas::Separate);
        if self.is_strict() && needs_import { Err(Fault::NotForStrict) } else { Ok(()) }
    }

    /// Also refuses the layouts that only instances have.
    fn check_for_list(&self) -> Result<(), Fault> {
        use InputFormat::{CountFirst, Json, List, Strict};
        match self.layout() {
            None | Some(Strict | List | Json | CountFirst) => self.check(),
            Some(layout) => Err(Fault::NotForLists(layout)),
        }
    }
}

fn in_words(notices: &[Notice]) -> Vec<String> {
    notices.iter().map(Notice::to_string).collect()
}

fn by_the_grammar<T>(value: T, what: &str, notice: Option<Notice>) -> Reading<T> {
    Reading { value, notices: notice.into_iter().collect(), how: format!("read as {what}: it fits the strict grammar") }
}

/// Adds to an imported reading why the strict grammar did not take the text.
fn after<T>(unfit: Option<&InputError>, read: Reading<T>) -> Reading<T> {
    let why = unfit.map(|error| format!("; it is not in the strict grammar: {error}")).unwrap_or_default();
    Reading { how: read.how + &why, ..read }
}

/// The cases in a file; at least one result. A bad case does not lose the others.
pub(crate) fn cases(bytes: &[u8], options: &ReadOptions) -> Vec<Result<Reading<Case>, Refusal>> {
    let read = || {
        options.check()?;
        let bytes = decode::unpack(bytes)?;
        if import::is_array(&bytes) && !options.is_strict() {
            return Ok(import::cases_of_array(&bytes, options));
        }
        Ok(cases_of_text(decode::text(&bytes)?, options))
    };
    match read() {
        Ok(cases) if cases.is_empty() => vec![Err(Fault::NoItems.into())],
        Ok(cases) => cases,
        Err(refusal) => vec![Err(refusal)],
    }
}

fn cases_of_text(text: Cow<'_, str>, options: &ReadOptions) -> Vec<Result<Reading<Case>, Refusal>> {
    let mut unfit = None;
    if options.allow_grammar() {
        if let Some(read) = grammar::list(&text).ok().and_then(|items| list_as_case(items, options)) {
            return vec![Ok(read)];
        } else if options.is_strict() {
            let refused = |unfit: UnfitCase<'_>| Err(Refusal::from(unfit.error).of_case(unfit.name));
            return grammar::cases(&text)
                .map(|case| case.map_or_else(refused, |case| checked(case, options)))
                .collect();
        }
        match grammar::cases(&text).map(|case| case.map(|case| checked(case, options))).collect() {
            Ok(cases) => return cases,
            Err(UnfitCase { error, .. }) => unfit = Some(error),
        }
    }
    let imported = import::cases(&decode::without_fences(text), options);
    imported.into_iter().map(|read| Ok(after(unfit.as_ref(), read?))).collect()
}

/// Checks that the numbers of a case in the grammar are an instance.
fn checked(written: WrittenCase<'_>, options: &ReadOptions) -> Result<Reading<Case>, Refusal> {
    let WrittenCase { name, expectations, bound, items, items_line } = written;
    let read = || {
        let line = bound.as_ref().map(|&(_, line)| line).or(items_line);
        let bound = options.bound_with(bound.as_ref().map(|(bound, line)| (bound, *line)))?;
        let items: Vec<Decimal> = items.finish().map_err(Fault::List)?.iter().collect();
        let instance = case::instance(&items, bound).map_err(|fault| Refusal::new(line, fault.into()))?;
        let notice = bound.is_none().then(|| Notice::inferred_bound(&instance));
        Ok(by_the_grammar(Case::stated(name, instance, expectations), "a case file", notice))
    };
    read().map_err(|refusal: Refusal| refusal.of_case(name))
}

/// A plain list is a case only if no count or bound can be hiding in it: its numbers are an instance that needs
/// no shift, and the first is not how many there are, with or without itself.
fn list_as_case(items: Column, options: &ReadOptions) -> Option<Reading<Case>> {
    let count = items.len();
    if count > case::MAX_ITEMS || count > 3 && [count.into(), (count - 1).into()].contains(&items.get(0)) {
        return None;
    }
    let read = checked(WrittenCase { items, ..Default::default() }, options).ok()?;
    (!read.value.instance.is_shifted())
        .then(|| by_the_grammar(read.value, "a plain list", read.notices.into_iter().next()))
}

/// The list of numbers in a file.
pub(crate) fn list(mut file: impl Read + Seek + Send, options: &ReadOptions) -> Result<Reading<Numbers>, Refusal> {
    options.check_for_list()?;
    let size = file.seek(SeekFrom::End(0)).map_err(InputError::new)?;
    decode::check_size(size)?;
    if let Some(read) = streamed(&mut file, options) {
        return read;
    }
    file.rewind().map_err(InputError::new)?;
    let packed = decode::read_all(file, size)?;
    let bytes = decode::unpack(&packed)?;
    if import::is_array(&bytes) && !options.is_strict() {
        return import::list_of_array(&bytes, options);
    } else if let Cow::Owned(unpacked) = &bytes
        && let Some(read) = streamed(&mut Cursor::new(unpacked), options)
    {
        return read;
    }
    let text = decode::text(&bytes)?;
    let unfit = match options.allow_grammar().then(|| grammar::list(&text)) {
        Some(Ok(column)) => return plain_list(column, options),
        Some(Err(error)) if options.is_strict() => return Err(error.into()),
        unfit => unfit.and_then(Result::err),
    };
    Ok(after(unfit.as_ref(), import::list(&decode::without_fences(text), options)?))
}

/// The fast paths, for one number a line. None where the file is anything else.
fn streamed(file: &mut (impl Read + Seek + Send), options: &ReadOptions) -> Option<Result<Reading<Numbers>, Refusal>> {
    let mut first = [0; 3];
    file.rewind().and_then(|()| file.read_exact(&mut first)).ok()?;
    let start = if first == BYTE_ORDER_MARK { first.len() as u64 } else { 0 };
    file.seek(SeekFrom::Start(start)).ok()?;
    match options.allow_grammar().then(|| column::read(&mut *file)).flatten() {
        Some(column) if column.len() > 0 => Some(plain_list(column, options)),
        _ if options.is_strict() => None,
        _ => import::long_column(file, start, options),
    }
}

/// Every number of a plain list is data. Where the first could be a count, the user is told so.
fn plain_list(column: Column, options: &ReadOptions) -> Result<Reading<Numbers>, Refusal> {
    let may_count = column.len() > 1 && column.get(0) == (column.len() - 1).into() && !options.is_strict();
    Ok(by_the_grammar(
        column.finish().map_err(Fault::List)?,
        "a plain list",
        may_count.then_some(Notice::FirstMayCount),
    ))
}
