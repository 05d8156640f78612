//! Compares the values that an answer uses with the values that there are.

use std::collections::BTreeMap;
use std::fmt::Display;

use crate::number::Decimal;

fn times(count: usize) -> String {
    match count {
        1 => "once".into(),
        2 => "twice".into(),
        _ => format!("{count} times"),
    }
}

/// A value that is used too often or too seldom.
pub(super) struct Miscount<'a> {
    pub(super) value: &'a Decimal,
    has: usize,
    uses: usize,
}

impl Miscount<'_> {
    /// The fault as a sentence. `value` is how the sentence writes the value, perhaps with its names.
    pub(super) fn described(&self, value: impl Display) -> String {
        match (self.has, self.uses) {
            (0, _) => format!("{value} is not in the input"),
            (has, 0) => format!("{value} is missing: the input has it {}", times(has)),
            (has, uses) if uses < has => {
                format!("a {value} is missing: it is used {}, and the input has it {}", times(uses), times(has))
            }
            (has, uses) => format!("{value} is used {}, but the input has it only {}", times(uses), times(has)),
        }
    }

    pub(super) fn is_shortage(&self) -> bool {
        self.uses < self.has
    }
}

/// The values that are used too often or too seldom, in ascending order. `available` gives each value with the
/// number of its copies.
pub(super) fn miscounts<'a>(
    available: impl Iterator<Item = (&'a Decimal, usize)>,
    used: impl Iterator<Item = &'a Decimal>,
) -> impl Iterator<Item = Miscount<'a>> {
    let mut tally: BTreeMap<&Decimal, (usize, usize)> = BTreeMap::new();
    available.for_each(|(value, count)| tally.entry(value).or_default().0 += count);
    used.for_each(|value| tally.entry(value).or_default().1 += 1);
    tally.into_iter().filter(|(_, (has, uses))| has != uses).map(|(value, (has, uses))| Miscount { value, has, uses })
}
