//! What was inferred or passed over in an input that is accepted. No message here names a flag.

use super::Way;
use crate::input::quoted;
use crate::kernel::partition::Instance;
use crate::number::spelling::Commas;

/// A notice is no error; `thiserror` only gives it its words.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Notice {
    // What was passed over.
    #[error("line {line}, {}, is taken as {role}", quoted(.text))]
    TakenAs { line: usize, text: String, role: &'static str },
    #[error(
        "lines {} to {}, {} to {}, are taken as a title or header",
        .first.0, .last.0, quoted(&.first.1), quoted(&.last.1)
    )]
    Titles { first: (usize, String), last: (usize, String) },
    #[error("lines {0} to {1} are taken as the header of a NIST data set")]
    NistHeader(usize, usize),
    #[error("the key {} is not used", quoted(.0))]
    UnusedKey(String),
    #[error("the key {} is not used; an answer is checked under \"expect\"", quoted(.0))]
    UnusedAnswer(String),
    #[error("named values, such as {} on line {}, are not among the numbers", quoted(.0), .1)]
    NamedValues(String, usize),
    #[error("the first column has no name, and is taken as an index")]
    IndexColumn,
    #[error("the column is empty in {rows} of the rows, first on line {first}")]
    EmptyCells { rows: usize, first: usize },
    #[error("a comment mark hides {rows} of the rows, first on line {first}")]
    HiddenRows { rows: usize, first: usize },

    // How a mark was read.
    #[error("read {}", Way::by_commas(*.0).description)]
    Commas(Commas),
    /// Commas were read as separators, though the text is a single number under the meaning of commas held here.
    #[error("read {}", Way::by_commas(Commas::Separate).description)]
    NotOneNumber(Commas),
    #[error("read the amounts without their {0}")]
    Currency(&'static str),
    #[error("read the - that begins each line as a bullet, not as a minus sign")]
    Bullets,
    #[error("read - between numbers as a subtraction, not as a range")]
    Subtraction,
    #[error("read ... at the end of a line as MATLAB does, not as numbers left out")]
    Continuation,
    #[error("read [1] and the like as positions, not as data")]
    Positions,
    #[error("read {} to {} as labels", quoted(.0), quoted(.1))]
    Labels(String, String),
    #[error("read the keys as labels")]
    KeysAsLabels,

    // Which numbers were taken.
    #[error("read the key {} of each object", quoted(.0))]
    RecordKey(String),
    #[error("read the column {}", quoted(.0))]
    Column(String),
    #[error("read the column {}, the only one with numbers", quoted(.0))]
    OnlyColumn(String),
    #[error("read all {0} columns, row by row")]
    AllColumns(usize),
    #[error("read the lines as one list, and not each line as an instance")]
    LinesJoined,
    #[error("read {0}")]
    Layout(String),
    #[error("{bound} is inferred from the sum, with m = {m}")]
    InferredBound { bound: String, m: usize },
    /// Two notices that are joined into one sentence.
    #[error("{}; {}", .0[0], .0[1])]
    Both(Box<[Notice; 2]>),

    // Data that may be something else.
    #[error("the first number is read as data, but is also the count of the rest")]
    FirstMayCount,
    #[error("the first number is read as data, but is also the count of the rows below it")]
    FirstMayCountRows,
    #[error("the first line is read as data, but is also the size of the rest")]
    FirstMayBeShape,
    #[error("the first number is read as an item, but is also the count of the rest")]
    ItemMayCount,
    #[error("the first line is read as an item; if it counts the items, one of them is missing")]
    ItemMayBeMissing,
    #[error("the last row is read as data, but is also the sum of the rows above it")]
    LastMayBeTotal,
}

impl Notice {
    /// The notice that K was inferred from the sum. It gives the value of K, unless that is too long for a sentence.
    pub(crate) fn inferred_bound(instance: &Instance) -> Self {
        const LONGEST: usize = 40;
        let value = instance.given_bound().to_string();
        let bound = if value.len() <= LONGEST { format!("K = {value}") } else { "K".into() };
        Notice::InferredBound { bound, m: instance.m() }
    }
}
