//! Known numbers, written in a random style, wrapper and layout, read back exactly or not at all.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::select;

use crate::number::Decimal;
use crate::read::read_numbers;
use crate::testing::seeded;

/// How one number is spelt. In the patterns, `#` stands for its digits.
#[derive(Clone, Copy, Debug)]
struct Style {
    thousands: &'static str,
    point: &'static str,
    positive: &'static str,
    negative: &'static str,
}

impl Style {
    /// `hundredths / 100`, with both of its places.
    fn spell(self, hundredths: i64) -> String {
        let digits = (hundredths.abs() / 100).to_string();
        let groups = digits.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap());
        let digits = format!("{}{}{:02}", groups.format(self.thousands), self.point, hundredths.abs() % 100);
        if hundredths < 0 { self.negative } else { self.positive }.replace('#', &digits)
    }
}

const MARKS: [(&str, &str); 9] =
    [("", "."), (",", "."), (".", ","), ("", ","), ("\u{202f}", ","), (" ", "."), (" ", ","), ("'", "."), ("_", ".")];
const PATTERNS: [(&str, &str); 12] = [
    ("#", "-#"),
    ("+#", "−#"),
    ("#", "(#)"),
    ("#", "#-"),
    ("$#", "-$#"),
    ("$#", "($#)"),
    ("# €", "-# €"),
    ("CHF #", "CHF -#"),
    ("# kg", "-# kg"),
    ("#f", "-#f"),
    ("#D+00", "-#D+00"),
    ("\"#\"", "\"-#\""),
];

/// What stands before the numbers, around each, between them and after them. `@` is a number, `^` its index, `&` a
/// label, and `N` their count.
type Layout = [&'static str; 4];

/// In these, no separator could be part of a number.
const CLEAR: [Layout; 15] = [
    ["", "@", "\n", "\n"],
    ["Measurements 2024\n\nmass\n", "@", "\r\n", ""],
    ["", "@", "; ", ""],
    ["item;price\n", "#^ &;@", "\n", ""],
    ["item\tprice\n", "&\t@", "\n", ""],
    ["| item | price |\n|---|---|\n", "| & | @ |", "\n", ""],
    ["values:\n", "  - @", "\n", ""],
    ["", "&: @", "\n", ""],
    ["", "^    @", "\n", "\nName: v, dtype: float64"],
    ["N-element Vector{Float64}:\n", " @", "\n", ""],
    ["", "[^] @", "\n", ""],
    ["", "@", " + ", ""],
    ["item,price\n", "&,@", "\n", ""],
    ["", "&,@", "\n", ""],
    [",0\n", "^,@", "\n", ""],
];
/// A program's commas always separate, so these go only with spellings that have none.
const CODE: [Layout; 10] = [
    ["[", "@", ", ", "]"],
    ["[", "np.float64(@)", ", ", "]"],
    ["array([", "@", ",\n       ", "], dtype=float32)"],
    ["static const double a[N] = {\n", "@", ", /* 7 */ ", "\n};"],
    ["let a: [f64; N] = [", "@", ",", "];"],
    ["x <- c(", "@", ", ", ")"],
    ["double[] xs = new double[] {", "@", ",\n", "};"],
    ["array[1..N] of float: w = [", "@", ", ", "];"],
    ["{", "'&': @", ", ", "}"],
    ["{\"run\": {\"values\": [", "@", ", ", "]}}"],
];

fn write(values: &[i64], style: Style, [before, each, between, after]: Layout) -> String {
    let entry = |(at, &value): (usize, &i64)| {
        let label = ["pen", "ink", "red pencil", "b", "glue", "tape"][at];
        each.replace('^', &at.to_string()).replace('&', label).replace('@', &style.spell(value))
    };
    let entries = values.iter().enumerate().map(entry).join(between);
    format!("{}{entries}{after}", before.replace('N', &values.len().to_string()))
}

fn values() -> impl Strategy<Value = Vec<i64>> {
    let magnitude = prop_oneof![1..1000i64, 1..100_000i64, 100_000..1_000_000i64, 1..1_000_000_000i64];
    prop::collection::vec((magnitude, select(vec![1, 1, -1])).prop_map(|(size, sign)| size * sign), 2..6)
}

fn read(text: &str) -> Option<Vec<Decimal>> {
    read_numbers(text.as_bytes()).ok().map(|list| list.numbers.iter().collect())
}

fn exactly(values: &[i64]) -> Vec<Decimal> {
    values.iter().map(|&hundredths| Decimal::new(hundredths.into(), 2)).collect()
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn any_style_reads_back_exactly_or_is_refused(
        values in values(),
        (thousands, point) in select(&MARKS[..]),
        (positive, negative) in select(&PATTERNS[..]),
        layout in select([&CLEAR[..], &CODE].concat()),
    ) {
        let style = Style { thousands, point, positive, negative };
        let (thousands, point) = if CODE.contains(&layout) { ("_", ".") } else { (thousands, point) };
        let text = write(&values, Style { thousands, point, ..style }, layout);
        prop_assert!(read(&text).is_none_or(|read| read == exactly(&values)), "{}", text);
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn plain_numbers_are_read_in_every_layout(values in values(), layout in select([&CLEAR[..], &CODE].concat())) {
        let text = write(&values, Style { thousands: "", point: ".", positive: "#", negative: "-#" }, layout);
        prop_assert_eq!(read(&text), Some(exactly(&values)), "{}", text);
    }
}
