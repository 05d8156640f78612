//! Where input comes from, and the flags that say how to read it.

mod flags;
mod instances;
mod lists;

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::Args;
use itertools::Itertools;

use super::{Console, Failure};
use crate::import::{InputFormat, ReadOptions};
use crate::input::{InputError, read_all};
use crate::number::Decimal;
pub(super) use instances::{InstanceArgs, Named, Unreadable, expand};
pub(super) use lists::ListArgs;

pub(super) fn label(path: &Path) -> String {
    if path == Path::new("-") { "stdin".into() } else { path.display().to_string() }
}

fn open(path: &Path) -> Result<File, InputError> {
    File::open(path).map_err(InputError::new)
}

fn contents(path: &Path, console: &Console) -> Result<Vec<u8>, InputError> {
    if path == Path::new("-") {
        if io::stdin().is_terminal() {
            console.notice("stdin", "type the input, and end it with Ctrl-D");
        }
        read_all(io::stdin().lock(), 0)
    } else {
        read_all(open(path)?, path.metadata().map_or(0, |metadata| metadata.len()))
    }
}

pub(super) fn read(path: &Path, console: &Console) -> Result<Vec<u8>, Failure> {
    contents(path, console).map_err(|error| Failure::input(label(path), error))
}

#[derive(Args)]
pub(super) struct FormatArgs {
    /// Choose the layout, or what commas mean, where a file allows several readings. Of the layouts, a list
    /// to be summed has only strict, list, count-first and json
    #[arg(long, value_name = "FORMAT", value_delimiter = ',', help_heading = "Input")]
    input_format: Vec<InputFormat>,
    /// Read this column of a table: its name, or its number from 1
    #[arg(long, help_heading = "Input")]
    column: Option<String>,
}

impl FormatArgs {
    fn options(&self, bound: Option<Decimal>) -> ReadOptions {
        ReadOptions { formats: self.input_format.clone(), bound, column: self.column.clone() }
    }

    /// In the value of a flag, as in `--sizes 4,5,6`, commas separate and every number is an item, unless
    /// `--input-format` says otherwise.
    fn options_for_a_flag(&self, bound: Option<Decimal>) -> ReadOptions {
        let formats = [&[InputFormat::List, InputFormat::Separators], &self.input_format[..]].concat();
        ReadOptions { formats, ..self.options(bound) }
    }
}

/// Refuses numbers that were typed where a file belongs, as in `verify 4 5 6` and `--sizes 4 5 6`, with the
/// form that was meant. `given` is the value of `flag`.
fn check_not_numbers(paths: &[PathBuf], flag: &str, given: Option<&str>) -> Result<(), Failure> {
    let words = given.map(Cow::from).into_iter().chain(paths.iter().map(|path| path.to_string_lossy())).join(" ");
    let numbers = words.split([' ', ',', '[', ']', '{', '}']).filter(|word| !word.is_empty()).collect_vec();
    let are_numbers = !numbers.is_empty() && numbers.iter().all(|word| word.parse::<Decimal>().is_ok());
    if are_numbers && !paths.is_empty() && !paths.iter().any(|path| path.exists()) {
        let meant = numbers.join(",");
        let cause = format!("there is no such file; to give the numbers themselves, write {flag} {meant}");
        return Err(Failure::input(label(&paths[0]), cause));
    }
    Ok(())
}
