//! Where instances and numbers come from: files, folders, standard input and `--sizes`.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Cursor, IsTerminal};
use std::path::{Path, PathBuf};

use clap::Args;
use itertools::Itertools;
use walkdir::WalkDir;

use super::console::Console;
use super::status::{Failure, Status};
use crate::input::{Case, InputError, InputFormat, List, ReadOptions, read_all, read_cases, read_list};
use crate::number::{Decimal, Numbers};
use crate::render::words;

/// In a folder, files with these endings are notes, lists of numbers or this program's own output.
const NOT_INSTANCES: [&str; 8] = ["md", "numbers", "cert", "cnf", "lrat", "html", "xml", "v"];

pub(super) fn label(path: &Path) -> String {
    if path == Path::new("-") { "stdin".into() } else { path.display().to_string() }
}

/// Where input came from, and why it could not be read.
type Unreadable = (String, String);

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
    /// Choose the layout, or what commas mean, where a file allows several readings
    #[arg(long, value_name = "FORMAT", value_delimiter = ',', help_heading = "Input")]
    input_format: Vec<InputFormat>,
    /// Read this column of a table: its name, or its number from 1
    #[arg(long, help_heading = "Input")]
    column: Option<String>,
}

impl FormatArgs {
    fn options(&self, bound: Option<Decimal>) -> ReadOptions {
        ReadOptions { formats: self.input_format.clone(), bound, column: self.column.clone(), ..Default::default() }
    }

    pub(super) fn numbers(&self, path: &Path, console: &Console) -> Result<Numbers, Failure> {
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

/// Where a list of numbers comes from.
#[derive(Args)]
pub(super) struct ListArgs {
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
    pub(super) fn file(&self) -> &Option<PathBuf> {
        &self.file
    }

    pub(super) fn numbers(&self, console: &Console) -> Result<Numbers, Failure> {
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

#[derive(Args)]
pub(super) struct InstanceArgs {
    /// The items, in place of a file
    #[arg(long, value_name = "4,5,6", allow_hyphen_values = true, help_heading = "Input")]
    sizes: Option<String>,
    /// The sum K of each triple [default: as the file states, or the sum over m]
    #[arg(long, value_name = "K", allow_hyphen_values = true, help_heading = "Input")]
    bound: Option<Decimal>,
    /// Refuse an instance outside K/4 < b < K/2, and do not shift it
    #[arg(long, help_heading = "Input")]
    strict: bool,
    /// Take only this instance of a file: its name, or its number from 1
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    only: Option<String>,
    #[command(flatten)]
    format: FormatArgs,
}

/// An instance with the name under which it is reported.
pub(super) struct Named {
    pub(super) name: String,
    pub(super) case: Case,
    /// The path that it came from, as given: `-` for standard input, and None for `--sizes`.
    pub(super) file: Option<String>,
    /// Whether it is one of several.
    pub(super) in_batch: bool,
}

impl Named {
    /// What follows its report, to set it off from the next.
    pub(super) fn spacing(&self) -> &'static str {
        if self.in_batch { "\n" } else { "" }
    }
}

/// How a run over instances ended.
pub(super) struct Batch {
    pub(super) status: Status,
    /// The origin and the message of each file or instance that could not be read, in order.
    pub(super) errors: Vec<Unreadable>,
    pub(super) several: bool,
}

/// The instance files under a folder, in order of name, or else the path itself.
pub(super) fn expand(path: &Path) -> Vec<Result<PathBuf, Unreadable>> {
    if !path.is_dir() {
        return vec![Ok(path.into())];
    }
    let visible =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let is_instance = |file: &PathBuf| {
        !file.is_dir() && !file.extension().is_some_and(|ending| NOT_INSTANCES.iter().any(|other| ending == *other))
    };
    let entries = WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter().filter_entry(visible);
    let unreadable = |error: walkdir::Error| {
        (label(error.path().unwrap_or(path)), error.io_error().map_or(error.to_string(), ToString::to_string))
    };
    let files = entries.map(|entry| entry.map(walkdir::DirEntry::into_path).map_err(unreadable));
    let files: Vec<_> = files.filter(|file| file.as_ref().map_or(true, is_instance)).collect();
    if files.is_empty() { vec![Err((label(path), "the folder holds no instance files".into()))] } else { files }
}

impl InstanceArgs {
    /// The instances of one file or, with no path, of `--sizes`.
    fn cases(&self, path: Option<&Path>, console: &Console) -> Result<Vec<Result<Named, Unreadable>>, Unreadable> {
        let mut options = self.format.options(self.bound.clone());
        let (origin, bytes) = match path {
            Some(path) => (label(path), contents(path, console).map_err(|error| (label(path), error.to_string()))?),
            None => {
                options = options.for_a_flag();
                ("--sizes".into(), self.sizes.clone().unwrap_or_default().into_bytes())
            }
        };
        let stem = path
            .and(Path::new(&origin).file_stem())
            .map_or("command line".into(), |stem| stem.to_string_lossy().into_owned());
        let cases = read_cases(&bytes, &options);
        let numbered = cases.len() > 1;
        let wanted = |(case, number): &(Result<Case, _>, usize)| {
            self.only.as_ref().is_none_or(|only| {
                *only == number.to_string() || case.as_ref().map_or(!numbered, |case| case.name.as_ref() == Some(only))
            })
        };
        let named = |(case, number): (Result<Case, InputError>, usize)| {
            let mut case = case.map_err(|error| (origin.clone(), error.to_string()))?;
            let name =
                case.name.clone().unwrap_or_else(|| if numbered { format!("{stem}#{number}") } else { stem.clone() });
            if self.strict && case.instance.is_shifted() {
                return Err((
                    origin.clone(),
                    format!(
                        "{name} has an item outside K/4 < b < K/2, and --strict refuses the shift that would mend it"
                    ),
                ));
            }
            case.notices.extend(words::normalisation(&case.instance));
            Ok(Named { name, case, file: path.map(|path| path.display().to_string()), in_batch: false })
        };
        match (cases.into_iter().zip(1..).filter(wanted).map(named).collect::<Vec<_>>(), &self.only) {
            (chosen, Some(only)) if chosen.is_empty() => Err((origin, format!("--only {only} matches no instance"))),
            (chosen, _) => Ok(chosen),
        }
    }

    /// Calls `each` on every instance in input order. A bad file or instance is reported, and the rest go
    /// on. Where `single` names something that takes one instance, several are refused.
    pub(super) fn for_each(
        &self,
        paths: &[PathBuf],
        single: Option<&str>,
        console: &Console,
        mut each: impl FnMut(&Named) -> Result<Status, Failure>,
    ) -> Result<Batch, Failure> {
        check_not_numbers(paths, "--sizes", self.sizes.as_deref())?;
        let files: Vec<Result<Option<PathBuf>, Unreadable>> = match (paths, &self.sizes) {
            ([], None) => {
                return Err(Failure::usage("give an instance: a FILE, - for standard input, or --sizes 4,5,6,4,6,5"));
            }
            ([], Some(_)) => vec![Ok(None)],
            (_, Some(_)) => return Err(Failure::usage("give a FILE or --sizes, not both")),
            (_, None) => paths.iter().flat_map(|path| expand(path)).map(|file| file.map(Some)).collect(),
        };
        let mut batch = Batch {
            status: Status::Done,
            errors: Vec::new(),
            several: paths.len() > 1 || paths.iter().any(|path| path.is_dir()),
        };
        for file in files {
            let cases =
                file.and_then(|file| self.cases(file.as_deref(), console)).unwrap_or_else(|failure| vec![Err(failure)]);
            batch.several |= cases.len() > 1;
            if let Some(what) = single.filter(|_| batch.several) {
                return Err(Failure::usage(format!(
                    "{what} takes one instance; give one file, and choose within it by --only"
                )));
            }
            for named in cases {
                batch.errors.extend(named.as_ref().err().cloned());
                let outcome = named.map_err(|(origin, cause)| Failure::input(origin, cause)).and_then(|named| {
                    named.case.notices.iter().for_each(|notice| console.notice(&named.name, notice));
                    each(&Named { in_batch: batch.several, ..named })
                });
                batch.status = batch.status.max(match outcome {
                    Err(Failure::Stop(status, message)) => {
                        console.error(&message);
                        status
                    }
                    outcome => outcome?,
                });
            }
        }
        Ok(batch)
    }
}
