//! The choices that settle an ambiguous file.

use super::{Fault, Result};
use crate::number::Decimal;
use crate::number::spelling::Commas;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum InputFormat {
    /// Work it out
    Auto,
    /// Only addtree's own case files and plain lists
    Strict,
    /// Every number is an item
    List,
    /// n or m, then the items
    CountFirst,
    /// K, then the items
    BoundFirst,
    /// The items, then K
    BoundLast,
    /// n, K, then the items
    Bpplib,
    /// The number of sizes, K, then lines of size and count
    CuttingStock,
    /// A count, then for each instance a name, `K n m` and the items
    OrLibrary,
    /// One instance on each line
    Rows,
    /// JSON
    Json,
    /// 1,234 is two numbers
    Separators,
    /// 1,234 is 1.234
    DecimalComma,
    /// 1,234 is 1234
    Thousands,
}

impl From<Commas> for InputFormat {
    fn from(commas: Commas) -> Self {
        match commas {
            Commas::Separate => InputFormat::Separators,
            Commas::Decimal => InputFormat::DecimalComma,
            Commas::Group => InputFormat::Thousands,
        }
    }
}

impl InputFormat {
    fn commas(self) -> Option<Commas> {
        Commas::ALL.into_iter().find(|&commas| self == commas.into())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ReadOptions {
    /// The formats that the user named. Only the last layout and the last meaning of commas among them take effect.
    pub(crate) formats: Vec<InputFormat>,
    pub(crate) bound: Option<Decimal>,
    /// The column to read: a name from the header, or a number counted from 1.
    pub(crate) column: Option<String>,
}

impl ReadOptions {
    pub(crate) fn layout(&self) -> Option<InputFormat> {
        self.formats.iter().copied().rfind(|&format| format != InputFormat::Auto && format.commas().is_none())
    }

    pub(crate) fn commas(&self) -> Option<Commas> {
        self.formats.iter().rev().find_map(|format| format.commas())
    }

    /// K as the caller gives it or as a file states it on some line. The two must agree.
    pub(crate) fn bound_with<'a>(&'a self, stated: Option<(&'a Decimal, usize)>) -> Result<Option<&'a Decimal>> {
        match (&self.bound, stated) {
            (Some(given), Some((stated, line))) if given != stated => {
                Err(Fault::ContradictsGivenBound { stated: stated.to_string(), given: given.to_string() }.at(line))
            }
            (given, stated) => Ok(given.as_ref().or(stated.map(|(bound, _)| bound))),
        }
    }
}
