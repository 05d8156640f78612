//! When a row was handed in, as far as that is needed to tell which of two is the later.

use std::cmp::Ordering;

use itertools::Itertools;

use super::cells::TableRow;
use super::layouts::{ORDER, is_score};
use super::table::Table;
use super::text::number_in;

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// Words beside a time of day that do not change which time it is.
const NEUTRAL: [&str; 5] = ["t", "at", "z", "utc", "gmt"];

/// A date and time, or the number of an attempt.
#[derive(Clone, Debug, Default)]
struct Moment {
    /// A count of days, so that two dates can be subtracted. It is 0 without a date.
    day: u64,
    /// The hour, minute and second, or the number of the attempt.
    clock: Vec<u64>,
    /// What else stands beside the time, such as `-5` for its zone, or another language's word for the afternoon.
    qualifier: String,
}

impl Moment {
    /// None where the qualifiers differ and the days are so close that the qualifiers could change the order.
    fn compared_to(&self, other: &Moment) -> Option<Ordering> {
        let is_clear = self.qualifier == other.qualifier || self.day.abs_diff(other.day) > 1;
        is_clear.then(|| (self.day, &self.clock).cmp(&(other.day, &other.clock)))
    }
}

fn numbers(text: &str) -> Vec<u64> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}

/// The year, month and day. `day_first` chooses the reading of a date such as `1/10/2026`.
fn date(text: &str, day_first: bool) -> Option<[u64; 3]> {
    let words = || text.split(|c: char| !c.is_alphabetic());
    let month = (1..).zip(MONTHS).find(|(_, name)| words().any(|word| word.starts_with(name))).map(|(month, _)| month);
    let date = match (month, &numbers(text)[..]) {
        (Some(month), &[day, year]) => [year, month, day],
        (None, &[year, month, day]) if year > 31 => [year, month, day],
        (None, &[day, month, year]) if day_first => [year, month, day],
        (None, &[month, day, year]) => [year, month, day],
        _ => return None,
    };
    (date[1] <= 12 && date[2] <= 31).then_some(date)
}

/// The days from a fixed day to this date. Years are counted from March, which puts a leap day last.
fn day_number([year, month, day]: [u64; 3]) -> u64 {
    let months = 12 * (year % 10_000 + 1) + month - 3;
    let (years, months) = (months / 12, months % 12);
    365 * years + years / 4 + (153 * months + 2) / 5 + day
}

/// A date, a time of day, or both.
fn moment(cell: &str, day_first: bool) -> Option<Moment> {
    let text = cell.trim().to_lowercase();
    let Some(colon) = text.find(':') else {
        return Some(Moment { day: day_number(date(&text, day_first)?), ..Moment::default() });
    };
    let (day, time) = text.split_at(text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (clock, after) = time.split_at(time.find(|c: char| !c.is_ascii_digit() && c != ':').unwrap_or(time.len()));
    let mut clock = Some(numbers(clock)).filter(|clock| clock.len() > 1)?;
    // Fractions of a second are dropped, and `p. m.` becomes `pm`.
    let after = after.trim_start_matches(|c: char| c == '.' || c.is_ascii_digit());
    let mut after = after.replace(|c: char| c == '.' || c.is_whitespace(), "");
    for (half, first_hour) in [("am", 0), ("pm", 12)] {
        if let Some(rest) = after.strip_prefix(half) {
            (clock[0], after) = (clock[0] % 12 + first_hour, rest.into());
        }
    }
    let before = day.rsplit(|c: char| c.is_ascii_digit()).next().unwrap_or_default();
    let words = before.split(|c: char| !c.is_alphabetic()).chain([after.as_str()]);
    let qualifier: String = words.filter(|word| !NEUTRAL.contains(word)).collect();
    // Beside an unknown word for the morning or the afternoon, 12 may be the first hour or the last.
    if clock[0] == 12 && !qualifier.is_ascii() {
        return None;
    }
    let day = if day.is_empty() { 0 } else { day_number(date(day, day_first)?) };
    Some(Moment { day, clock, qualifier })
}

/// What a cell says of a row's time: the number of an attempt, or a [`moment`].
fn reading(cell: &str, day_first: bool) -> Option<Moment> {
    let attempt = number_in(cell).and_then(|number| number.to_integer()?.try_into().ok());
    attempt.map(|attempt| Moment { clock: vec![attempt], ..Moment::default() }).or_else(|| moment(cell, day_first))
}

/// Whether a cell has a year and a time of day, even if its month is in a language that we cannot read.
fn is_dated(cell: &str) -> bool {
    cell.contains(':') && numbers(cell).iter().any(|year| (2000..2100).contains(year))
}

/// When a row was handed in. A table's times may have several readings, as `1/10/2026` has, so this holds the row's
/// time under each. A row is later than another only if it is later under every reading.
#[derive(Clone, Debug)]
pub(crate) struct When {
    line: usize,
    /// The row's time under each reading, or `None` where its cell cannot be read in that way.
    readings: Vec<Option<Moment>>,
}

impl When {
    /// Whether this row is later than `other` under every reading. Of two rows with the same time, the lower is later.
    pub(crate) fn is_after(&self, other: &When) -> bool {
        let agrees = |(own, others): (&Option<Moment>, &Option<Moment>)| {
            let order = own.as_ref().zip(others.as_ref()).and_then(|(own, others)| own.compared_to(others));
            order.is_some_and(|order| order.then(self.line.cmp(&other.line)).is_gt())
        };
        self.readings.iter().zip(&other.readings).all(agrees)
    }
}

/// Puts a table's rows in order of time.
pub(super) struct Clock {
    /// The column that the order is taken from. Without one, it is the order of the rows.
    pub(super) column: Option<usize>,
    /// The ways to read a row's time: a column, and whether its dates have the day first. A column is listed with both
    /// orders of day and month if they fit equally many of its cells.
    readings: Vec<(usize, bool)>,
}

impl Clock {
    /// Finds the column that orders the table's rows. If no heading is a known one, the rows' own order is used, and
    /// any column of times or whole numbers can only contradict that order. Columns of scores and of `answers` are left
    /// out.
    pub(super) fn of(table: &Table, answers: &[usize]) -> Self {
        let column = ORDER.iter().find_map(|heading| table.headed(heading).first().copied());
        let read = |&(column, day_first): &(usize, bool)| {
            table.rows.iter().filter(|row| reading(&table.cell(row, column), day_first).is_some()).count()
        };
        let best_readings = |column| [(column, false), (column, true)].into_iter().max_set_by_key(read);
        let readings = match column {
            Some(column) => best_readings(column),
            None => {
                let others = table.headings.iter().positions(|heading| !is_score(heading));
                let others = others.filter(|column| !answers.contains(column));
                let holds_times = |reading: &(usize, bool)| {
                    let dated = table.filled(reading.0).filter(|cell| is_dated(cell)).count();
                    2 * read(reading).max(dated) > table.rows.len()
                };
                others.flat_map(best_readings).filter(holds_times).collect()
            }
        };
        Clock { column, readings }
    }

    pub(super) fn when(&self, table: &Table, row: &TableRow) -> When {
        let read = |&(column, day_first): &(usize, bool)| reading(&table.cell(row, column), day_first);
        let by_line = self.column.is_none().then(|| Some(Moment::default()));
        When { line: row.line, readings: self.readings.iter().map(read).chain(by_line).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::class::NamedColumns;

    /// Whether the first of a table's rows is after the second, and whether the second is after the first.
    fn order(heading: &str, cells: &[&str]) -> [bool; 2] {
        let text = format!("student;{heading}\n{}", cells.iter().map(|cell| format!("s;{cell}\n")).join(""));
        let table = Table::find(&text, &NamedColumns::default()).unwrap();
        let [first, second] = [0, 1].map(|at| Clock::of(&table, &[]).when(&table, &table.rows[at]));
        [first.is_after(&second), second.is_after(&first)]
    }

    #[test]
    fn a_known_column_puts_the_rows_in_order() {
        for [later, earlier] in [
            ["10", "9.0"],
            ["2026-10-02 09:00:00 UTC", "2026-10-01T19:00:00Z"],
            ["2026/10/01 1:00:00 PM GMT+1", "2026/10/01 12:30:00 PM GMT+1"],
            ["1 October 2026 9:00 AM", "30 September 2026 9:10 PM"],
            ["Oct 1, 2026 1:00 a.m.", "Oct 1, 2026 12:10 a.m."],
            ["1/10/2026 9:00", "30/9/2026 9:00"],
            ["10/1/2026 9:00", "9/30/2026 9:00"],
            ["10/2/2026", "10/1/2026"],
            ["2026/10/01 3:00:00 p. m. GMT+2", "2026/10/01 11:00:00 a. m. GMT+2"],
            ["2026/11/02 1:00:00 AM GMT-5", "2026/10/31 9:00:00 AM GMT-4"],
            ["2027-01-01T09:00:00.5Z", "2026-12-31T09:00:00.75Z"],
        ] {
            assert_eq!(order("Timestamp", &[later, earlier]), [true, false], "{later}");
            assert_eq!(order("Timestamp", &[earlier, later]), [false, true], "{later}");
        }
        assert_eq!(order("Timestamp", &["9:00", "9:00"]), [false, true]);
    }

    #[test]
    fn an_order_that_is_in_doubt_is_not_chosen() {
        assert_eq!(order("Timestamp", &["1/2/2026", "2/1/2026"]), [false, false]);
        assert_eq!(order("Timestamp", &["1/2/2026", "2/1/2026", "13/1/2026"]), [true, false]);
        assert_eq!(order("Timestamp", &["1. Oktober 2026", "2. Oktober 2026"]), [false, false]);
        assert_eq!(order("Datum", &["2026-10-02", "2026-10-01"]), [false, false]);
        assert_eq!(order("Datum", &["2026-10-01", "2026-10-02"]), [false, true]);
        assert_eq!(order("Beendet", &["2. Oktober 2026 09:10", "1. Oktober 2026 09:10"]), [false, false]);
        for close in [
            ["2026/11/01 1:10:00 AM GMT-5", "2026/11/01 1:50:00 AM GMT-4"],
            ["2026-03-01 00:30 +01:00", "2026-02-28 23:45 +00:00"],
            ["2026/10/01 下午3:00:00", "2026/10/01 上午11:00:00"],
            ["2026/10/01 下午1:00:00", "2026/10/01 下午12:00:00"],
        ] {
            assert_eq!(order("Timestamp", &close), [false, false], "{close:?}");
        }
        assert_eq!(order("Versuch", &["2", "1"]), [false, false]);
        assert_eq!(order("Total score", &["2", "1"]), [false, true]);
    }
}
