//! A list of numbers, from a file, standard input or `--numbers`.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use clap::Args;

use super::{FormatArgs, check_not_numbers, flags, label, open};
use crate::cli::{Console, Failure};
use crate::import::{Reading, Refusal};
use crate::number::Numbers;
use crate::read;

impl FormatArgs {
    pub(in crate::cli) fn numbers(&self, path: &Path, console: &Console) -> Result<Numbers, Failure> {
        // A file is read as a stream. A pipe is held whole, since the reader may have to start again.
        let list = match path != Path::new("-") && path.is_file() {
            true => open(path).map_err(Refusal::from).and_then(|file| read::list(file, &self.options(None))),
            false => read::list(Cursor::new(super::read(path, console)?), &self.options(None)),
        };
        noted(list, &label(path), console)
    }
}

/// The numbers, once the user has been told how they were read.
fn noted(list: Result<Reading<Numbers>, Refusal>, origin: &str, console: &Console) -> Result<Numbers, Failure> {
    let list = list.map_err(|refusal| Failure::input(origin, flags::refusal(&refusal)))?;
    console.comment(&format!("{origin}: {}", list.how));
    list.notices.iter().for_each(|notice| console.notice(origin, &flags::notice(notice)));
    Ok(list.value)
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
                let list = read::list(Cursor::new(text), &self.format.options_for_a_flag(None));
                noted(list, "--numbers", console)
            }
            ([], None) => Err(Failure::usage("give the numbers: a FILE, - for standard input, or --numbers 1,2,3")),
            (_, Some(_)) => Err(Failure::usage("give a FILE or --numbers, not both")),
            (_, None) => Err(Failure::usage("give one FILE of numbers, not several")),
        }
    }
}
