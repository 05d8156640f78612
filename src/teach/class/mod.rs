//! Reads a class's tables, as spreadsheets and learning platforms export them: rosters, and answers handed in.

mod cells;
mod handed_in;
mod roster;
mod table;

pub(crate) use handed_in::{AnswerRow, QUESTIONS, read_answers};
pub(crate) use roster::read_roster;
pub(crate) use table::as_text_cell;
