//! Instances, from files, folders, standard input or `--sizes`.

use std::path::{Path, PathBuf};

use clap::Args;
use walkdir::WalkDir;

use super::{FormatArgs, check_not_numbers, contents, label};
use crate::cli::{Console, Failure, Status};
use crate::import::read_cases;
use crate::input::{Case, InputError};
use crate::number::Decimal;
use crate::render::words;

/// In a folder, files with these endings are notes, lists of numbers or this program's own output.
const NOT_INSTANCES: [&str; 8] = ["md", "numbers", "cert", "cnf", "lrat", "html", "xml", "v"];

/// Where input came from, and why it could not be read.
type Unreadable = (String, String);

#[derive(Args)]
pub(in crate::cli) struct InstanceArgs {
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
pub(in crate::cli) struct Named {
    pub(in crate::cli) name: String,
    pub(in crate::cli) case: Case,
    /// The path that it came from, as given: `-` for standard input, and None for `--sizes`.
    pub(in crate::cli) file: Option<String>,
    /// Whether it is one of several.
    pub(in crate::cli) in_batch: bool,
}

impl Named {
    /// What follows its report, to set it off from the next.
    pub(in crate::cli) fn spacing(&self) -> &'static str {
        if self.in_batch { "\n" } else { "" }
    }
}

/// How a run over instances ended.
pub(in crate::cli) struct Batch {
    pub(in crate::cli) status: Status,
    /// The origin and the message of each file or instance that could not be read, in order.
    pub(in crate::cli) errors: Vec<Unreadable>,
    pub(in crate::cli) several: bool,
}

/// The instance files under a folder, in order of name, or else the path itself.
pub(in crate::cli) fn expand(path: &Path) -> Vec<Result<PathBuf, Unreadable>> {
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
        let name_of = |case: &Case, number: usize| {
            case.name.clone().unwrap_or_else(|| if numbered { format!("{stem}#{number}") } else { stem.clone() })
        };
        let wanted = |&(ref case, number): &(Result<Case, _>, usize)| {
            self.only.as_ref().is_none_or(|only| {
                *only == number.to_string() || case.as_ref().map_or(!numbered, |case| name_of(case, number) == *only)
            })
        };
        let named = |(case, number): (Result<Case, InputError>, usize)| {
            let mut case = case.map_err(|error| (origin.clone(), error.to_string()))?;
            let name = name_of(&case, number);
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
    pub(in crate::cli) fn for_each(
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
