//! Compares the values that an answer uses with the values that there are.

use std::collections::BTreeMap;

use super::Decimal;

fn times(count: usize) -> String {
    match count {
        1 => "once".into(),
        2 => "twice".into(),
        _ => format!("{count} times"),
    }
}

/// One sentence for each value that is used too often or, unless it is `optional`, too seldom.
pub(crate) fn miscounts<'a>(
    available: impl Iterator<Item = (&'a Decimal, usize)>,
    used: impl Iterator<Item = &'a Decimal>,
    optional: impl Fn(&Decimal) -> bool,
) -> Vec<String> {
    let mut tally: BTreeMap<&Decimal, (usize, usize)> = BTreeMap::new();
    available.for_each(|(value, count)| tally.entry(value).or_default().0 += count);
    used.for_each(|value| tally.entry(value).or_default().1 += 1);
    let wrong = tally.into_iter().filter(|&(value, (has, uses))| uses > has || uses < has && !optional(value));
    wrong
        .map(|(value, counts)| match counts {
            (0, _) => format!("{value} is not in the input"),
            (has, 0) => format!("{value} is missing: the input has it {}", times(has)),
            (has, uses) if uses < has => {
                format!("a {value} is missing: it is used {}, and the input has it {}", times(uses), times(has))
            }
            (has, uses) => format!("{value} is used {}, but the input has it only {}", times(uses), times(has)),
        })
        .collect()
}
