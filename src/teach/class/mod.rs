//! A class's tables, as spreadsheets and learning platforms export them: rosters, answers, and the gradebook.
//!
//! No column is guessed. A table is read by one of the [`layouts`], or by the columns that the user names, and
//! is otherwise refused.

mod cells;
mod columns;
mod enrol;
mod gradebook;
mod handed_in;
mod identify;
mod layouts;
mod roster;
mod standing;
mod student;
mod table;
mod text;
mod when;

pub(crate) use columns::NamedColumns;
pub(crate) use enrol::enrol;
pub(crate) use gradebook::Gradebook;
pub(crate) use handed_in::{AnswerRow, Answers, read_answers};
pub(crate) use identify::{Identifier, Stranger};
pub(crate) use roster::read_roster;
pub(crate) use student::Student;
pub(crate) use text::{as_csv, encoding_notice, narrow};
pub(crate) use when::When;
