//! The choices that settle an ambiguous file.

use super::InputError;
use super::syntax::spelling::Commas;
use crate::number::Decimal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum InputFormat {
    /// Work it out
    Auto,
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

impl InputFormat {
    /// The flag as it would be typed.
    pub(super) fn flag(self) -> String {
        let name = match self {
            InputFormat::Auto => "auto",
            InputFormat::List => "list",
            InputFormat::CountFirst => "count-first",
            InputFormat::BoundFirst => "bound-first",
            InputFormat::BoundLast => "bound-last",
            InputFormat::Bpplib => "bpplib",
            InputFormat::CuttingStock => "cutting-stock",
            InputFormat::OrLibrary => "or-library",
            InputFormat::Rows => "rows",
            InputFormat::Json => "json",
            InputFormat::Separators => "separators",
            InputFormat::DecimalComma => "decimal-comma",
            InputFormat::Thousands => "thousands",
        };
        format!("--input-format {name}")
    }

    fn commas(self) -> Option<Commas> {
        Commas::ALL.into_iter().find(|commas| commas.format() == self)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ReadOptions {
    /// At most one layout and one meaning of commas count; the last given wins.
    pub(crate) formats: Vec<InputFormat>,
    pub(crate) bound: Option<Decimal>,
    /// A name from the header, or a number from 1.
    pub(crate) column: Option<String>,
    /// Set by the reader of instances, whose limit on the count is lower than that of lists.
    pub(crate) for_instance: bool,
}

pub(super) const MAX_ITEMS: usize = 3_000_000;

pub(super) fn too_many_items() -> InputError {
    InputError::new(format!("the instance is past the limit of {MAX_ITEMS} items"))
}

impl ReadOptions {
    /// In the value of a flag, as in `--sizes 4,5,6`, commas separate and every number is an item, unless
    /// `--input-format` says otherwise.
    pub(crate) fn for_a_flag(mut self) -> Self {
        self.formats.splice(..0, [InputFormat::List, InputFormat::Separators]);
        self
    }

    /// Ends the reading of an instance once it has more numbers than its items and a header make.
    pub(super) fn check_count(&self, numbers: usize) -> Result<(), InputError> {
        if self.for_instance && numbers > MAX_ITEMS + 3 { Err(too_many_items()) } else { Ok(()) }
    }

    pub(super) fn layout(&self) -> Option<InputFormat> {
        self.formats.iter().copied().rfind(|&format| format != InputFormat::Auto && format.commas().is_none())
    }

    pub(super) fn commas(&self) -> Option<Commas> {
        self.formats.iter().rev().find_map(|format| format.commas())
    }
}
