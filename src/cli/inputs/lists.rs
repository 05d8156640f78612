//! A list of numbers, from a file, standard input or `--numbers`.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use clap::Args;

use super::{FormatArgs, check_not_numbers, label, open, read};
use crate::cli::{Console, Failure};
use crate::import::read_list;
use crate::input::{InputError, List};
use crate::number::Numbers;

impl FormatArgs {
    pub(in crate::cli) fn numbers(&self, path: &Path, console: &Console) -> Result<Numbers, Failure> {
        // A file is read as a stream. A pipe is held whole, since the reader may have to start again.
        let list = match path != Path::new("-") && path.is_file() {
            true => open(path).and_then(|file| read_list(file, &self.options(None))),
            false => read_list(Cursor::new(read(path, console)?), &self.options(None)),
        };
        noted(list, &label(path), console)
    }
}

fn noted(list: Result<List, InputError>, origin: &str, console: &Console) -> Result<Numbers, Failure> {
    let list = list.map_err(|error| Failure::input(origin, error))?;
    list.notices.iter().for_each(|notice| console.notice(origin, notice));
    Ok(list.numbers)
}

/// Where a list of numbers comes from.
#[derive(Args)]
pub(in crate::cli) struct ListArgs {
    /// A file of numbers; - is standard input
    #[arg(allow_negative_numbers = true)]
    file: Option<PathBuf>,
    /// Taken only so that `tree 1 2 3` can be told the right form
    #[arg(hide = true, allow_negative_numbers = true)]
    more: Vec<PathBuf>,
    /// The numbers, in place of a file
    #[arg(long, value_name = "1,2,3", allow_hyphen_values = true, help_heading = "Input")]
    numbers: Option<String>,
    #[command(flatten)]
    format: FormatArgs,
}

impl ListArgs {
    pub(in crate::cli) fn file(&self) -> &Option<PathBuf> {
        &self.file
    }

    pub(in crate::cli) fn numbers(&self, console: &Console) -> Result<Numbers, Failure> {
        let paths = [self.file.as_slice(), &self.more].concat();
        check_not_numbers(&paths, "--numbers", self.numbers.as_deref())?;
        match (&paths[..], &self.numbers) {
            ([path], None) => self.format.numbers(path, console),
            ([], Some(text)) => {
                let list = read_list(Cursor::new(text), &self.format.options(None).for_a_flag());
                noted(list, "--numbers", console)
            }
            ([], None) => Err(Failure::usage("give the numbers: a FILE, - for standard input, or --numbers 1,2,3")),
            (_, Some(_)) => Err(Failure::usage("give a FILE or --numbers, not both")),
            (_, None) => Err(Failure::usage("give one FILE of numbers, not several")),
        }
    }
}
