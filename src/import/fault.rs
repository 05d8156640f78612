//! Why an input is refused. No message here names a flag: the command adds the one that settles the matter.

use itertools::Itertools;

use super::{InputFormat, MAX_NESTING};
use crate::input::case::CaseFault;
use crate::input::{InputError, quoted};
use crate::number::NumberError;
use crate::number::spelling::Commas;
use crate::number::sum::SumFault;

const BIN_PACKING: &str = "this looks like ordinary bin packing, which is not 3-PARTITION";
const THREE_LISTS: &str = "three lists of one length are numerical 3-dimensional matching, and 3-PARTITION has one";
const SEPARATE_THEM: &str = "a line of --- separates instances";

/// The option that asks for one reading.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Choice {
    Format(InputFormat),
    /// A column, given by its number or by its name in quotes. It is `None` where the user may pick any of several.
    Column(Option<String>),
}

/// One of several ways to read an input.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Way {
    pub(crate) description: String,
    pub(crate) choice: Choice,
}

impl Way {
    pub(super) fn by_format(description: impl ToString, format: InputFormat) -> Self {
        Way { description: description.to_string(), choice: Choice::Format(format) }
    }

    pub(super) fn by_column(description: String, column: Option<String>) -> Self {
        Way { description, choice: Choice::Column(column) }
    }

    pub(super) fn by_commas(commas: Commas) -> Self {
        let meaning = match commas {
            Commas::Separate => "commas as separators, and points as decimal points",
            Commas::Decimal => "commas as decimal commas, and points as thousands separators",
            Commas::Group => "commas and spaces within numbers as thousands separators",
        };
        Way::by_format(meaning, commas.into())
    }

    pub(super) fn all_the_numbers() -> Self {
        Way::by_format("all the numbers", InputFormat::List)
    }

    /// The two ways to read rows whose first column counts up.
    pub(super) fn of_numbered_rows() -> Vec<Self> {
        vec![Way::by_column("numbered rows".into(), Some("2".into())), Way::all_the_numbers()]
    }
}

/// What is wrong with an input. A `String` that a message puts in quotes is the user's own text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Fault {
    /// The message of a fault that the module `input` found, in decoding or by its grammar.
    #[error("{0}")]
    Input(String),
    #[error(transparent)]
    Case(#[from] CaseFault),

    // The options.
    #[error("the strict grammar has no columns, and no commas within numbers")]
    NotForStrict,
    #[error("this is a layout of instances, not of numbers")]
    NotForLists(InputFormat),
    #[error("this K = {stated} contradicts the given bound, {given}")]
    ContradictsGivenBound { stated: String, given: String },
    #[error("this can be read in more than one way: {}", .0.iter().map(|way| &way.description).join("; or "))]
    Ambiguous(Vec<Way>),

    // Single numbers.
    #[error("{} {}", quoted(.0), .1)]
    Number(String, NumberError),
    #[error("{} may be octal; write it without a leading zero", quoted(.0))]
    Octal(String),
    #[error("{} is not in {}, as those before it are", quoted(.0), .1)]
    OtherCurrency(String, &'static str),
    #[error("{} has no currency, unlike the number beside it", quoted(.0))]
    NoCurrency(String),
    #[error("digits with a leading zero look like the end of the number before them")]
    Severed,
    #[error("a space seems to lie inside a number")]
    SpaceInNumber,
    #[error("commas stand between digits beside other separators, yet are not all decimal commas")]
    CommasBesideSeparators,
    #[error("commas seem to lie inside the numbers of a column, yet do not all mean the same")]
    CommasInColumn,
    #[error("a number alone in parentheses may mean a negative one; write it with a minus sign or without them")]
    Accounting,

    // Typed text.
    #[error("brackets nest past the limit of {MAX_NESTING}")]
    TooDeep,
    #[error("this \"{0}\" is never closed")]
    NeverClosed(String),
    #[error("a bracket closes, but no \"{0}\" is open")]
    NeverOpened(char),
    #[error("a number stands beside the list, or in its place; write the list out in brackets")]
    BesideTheList,
    #[error("[x; n] may mean n copies of x; write the copies out, or divide by commas")]
    Repeat,
    #[error(transparent)]
    Sum(SumFault),
    #[error("\"{0}\" is not a number, and does not stand before every line's number as a bullet would")]
    StrayBullet(char),
    #[error("\"{0}\" follows no name")]
    NoName(char),
    #[error("{} begins a second {}; {SEPARATE_THEM}", quoted(.0), .1)]
    Second(String, &'static str),
    #[error("{} begins a second list; {THREE_LISTS}", quoted(.0))]
    ThreeLists(String),
    #[error("{} may be a title or a value; put # before a title, or write it as the values below are", quoted(.0))]
    TitleOrValue(String),
    #[error("{} is out of order: the indices must count up from 0 or 1", quoted(.0))]
    IndexOutOfOrder(String),
    #[error("this line begins with number {}, not {}", .0, quoted(.1))]
    WrongPosition(usize, String),

    // What a file states.
    #[error("the name {} is not known; the bound is K, T, B, bound or target", quoted(.0))]
    UnknownName(String),
    #[error("the name {} is not known; did you mean {}?", quoted(.0), .1)]
    Misspelt(String, &'static str),
    #[error("a colon is missing; did you mean {}?", quoted(.0))]
    NoColon(String),
    #[error("{} contradicts {} on line {line}; {SEPARATE_THEM}", quoted(.name), quoted(.earlier))]
    Contradicts { name: String, earlier: String, line: usize },
    #[error("this size contradicts the {size} on line {line}")]
    ContradictsSize { size: usize, line: usize },
    #[error("past the limit of {0} named values")]
    TooManyNames(usize),
    #[error("{stated} {things} are stated, but there are {found}")]
    Miscount { stated: String, things: &'static str, found: usize },
    #[error("rows of {width} are stated, but there are {found} numbers")]
    NotInRows { width: usize, found: usize },
    #[error("the row {} looks like a total and not like data; remove or rename it", quoted(.0))]
    Total(String),
    #[error("{value}, labelled {}, may be the bound, but the numbers give K = {inferred}", quoted(.label))]
    LikeBound { label: String, value: String, inferred: String },

    // Tables.
    #[error("a column was asked for, but there is no table of numbers")]
    NoTable,
    #[error("{} names no single column; the columns are {columns}", quoted(.wanted))]
    NoSuchColumn { wanted: String, columns: String },
    #[error("only a column without a name has numbers")]
    OnlyAnIndex,
    #[error("the column {0} may say how often each item occurs; write the copies out")]
    Multiplicities(String),
    #[error("{} is neither a title nor a row of the table below", quoted(.0))]
    NeitherTitleNorRow(String),
    #[error("{} is not a number, nor the name of a column", quoted(.0))]
    BadHeading(String),
    #[error("a quote is never closed")]
    OpenQuote,
    #[error("this row has {cells} cells, and the table has {columns} columns")]
    RowWidth { cells: usize, columns: usize },

    // JSON and `.npy`.
    #[error("this is not valid JSON: {0}")]
    Json(String),
    #[error("expected a string, not {}", quoted(.0))]
    NoString(String),
    #[error("expected one JSON array of numbers, or one object that holds it")]
    SeveralValues,
    #[error("expected one number in each of these objects")]
    SeveralKeys,
    #[error("expected an object with one {}", quoted(.0))]
    NotOneKey(String),
    #[error("expected the rows of a table")]
    NoRows,
    #[error("this {} has no column {}", .0, quoted(.1))]
    NoColumn(&'static str, String),
    #[error("this object has no list of numbers; name it \"sizes\"")]
    NoList,
    #[error("{} is a second list", quoted(.0))]
    OuterList(String),
    #[error("{others} would go unread, as a second list beside {}", quoted(.items))]
    UnreadLists { others: String, items: String },
    #[error("{0}; {THREE_LISTS}")]
    Matching(Box<Fault>),
    #[error("this is an instance of {}, not of ThreePartition", quoted(.0))]
    OtherProblem(String),
    #[error("this .npy file is damaged or cut short")]
    DamagedArray,
    #[error("this array holds {}; only integers and floats of up to 64 bits are read", quoted(.0))]
    ElementType(String),
    #[error("the element at index {0} {1}")]
    Element(usize, NumberError),

    // The numbers as a whole.
    #[error("there are no items")]
    NoItems,
    /// Holds the notices of the reading, which may say what the numbers were taken for instead.
    #[error("there are no numbers{}", .0.iter().map(|notice| format!("; {notice}")).join(""))]
    NoNumbers(Vec<super::Notice>),
    #[error("the list {0}")]
    List(NumberError),
    #[error("the instance {0}")]
    Copies(NumberError),
    #[error("a second list begins here")]
    SecondBracketedList,
    #[error("{statement} calls for {needed} items, but there are {found}")]
    CallsFor { statement: String, needed: String, found: usize },
    #[error("this K = {here} contradicts the stated K = {stated}")]
    ContradictsBound { here: String, stated: String },
    #[error("expected the number of sizes, K, and pairs of size and count")]
    NotCuttingStock,
    #[error("a count must be a whole number that is not negative")]
    BadCount,
    /// Holds the reason why the items cannot form triples.
    #[error("{0}; {BIN_PACKING}")]
    BinPacking(String),
    #[error("{0} (reading {1})")]
    InLayout(Box<Fault>, String),
    #[error("{0}; it can also be read with every number as an item")]
    OrAllItems(Box<Fault>),
    #[error("{0}; it can also be read with each line as an instance")]
    OrEachLine(Box<Fault>),
}

impl Fault {
    pub(super) fn at(self, line: usize) -> Refusal {
        Refusal::new(Some(line), self)
    }

    pub(super) fn miscount(stated: impl ToString, things: &'static str, found: usize) -> Self {
        Fault::Miscount { stated: stated.to_string(), things, found }
    }

    pub(super) fn not_a_number(text: impl ToString) -> Self {
        Fault::Number(text.to_string(), NumberError::Syntax)
    }
}

/// A fault, with the line and the case that are to blame where those are known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refusal {
    pub(crate) line: Option<usize>,
    pub(crate) fault: Box<Fault>,
    pub(crate) case_name: Option<String>,
}

impl Refusal {
    pub(crate) fn new(line: Option<usize>, fault: Fault) -> Self {
        Refusal { line, fault: fault.into(), case_name: None }
    }

    /// Records the name of the case that is to blame, unless the refusal already names a case.
    pub(crate) fn of_case(self, name: Option<&str>) -> Self {
        Refusal { case_name: self.case_name.or(name.filter(|name| !name.is_empty()).map(String::from)), ..self }
    }

    /// The same refusal, with its fault wrapped in an outer fault that adds to the message.
    pub(super) fn within(self, outer: impl FnOnce(Box<Fault>) -> Fault) -> Self {
        Refusal { fault: outer(self.fault).into(), ..self }
    }
}

impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        Refusal::new(None, fault)
    }
}

impl From<InputError> for Refusal {
    fn from(error: InputError) -> Self {
        Refusal::new(error.line, Fault::Input(error.cause))
    }
}

impl From<Refusal> for InputError {
    fn from(refusal: Refusal) -> Self {
        InputError { line: refusal.line, cause: refusal.fault.to_string() }
    }
}
