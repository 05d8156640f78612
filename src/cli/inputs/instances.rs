//! Instances, from files, folders, standard input or `--sizes`.

use std::path::{Path, PathBuf};

use clap::Args;
use walkdir::WalkDir;

use super::{FormatArgs, check_not_numbers, contents, flags, label};
use crate::cli::{Console, Failure, Status};
use crate::import::Reading;
use crate::input::Case;
use crate::number::Decimal;
use crate::read;
use crate::render::words;

/// In a folder, files with these endings are notes, lists of numbers or this program's own output.
const NOT_INSTANCES: [&str; 8] = ["md", "numbers", "cert", "cnf", "lrat", "html", "xml", "v"];

/// A file, or one case in it, that could not be read.
#[derive(Clone)]
pub(in crate::cli) struct Unreadable {
    /// Where it came from, as an error message says it.
    pub(in crate::cli) origin: String,
    /// As [`Named::file`].
    pub(in crate::cli) file: Option<String>,
    /// The case's own name, or else `stem#N` in a file of several.
    pub(in crate::cli) name: Option<String>,
    pub(in crate::cli) cause: String,
}

impl Unreadable {
    /// For a whole file or, with no path, for `--sizes`.
    fn of(path: Option<&Path>, cause: impl ToString) -> Self {
        Unreadable { origin: origin(path), file: as_given(path), name: None, cause: cause.to_string() }
    }
}

fn origin(path: Option<&Path>) -> String {
    path.map_or("--sizes".into(), label)
}

fn as_given(path: Option<&Path>) -> Option<String> {
    path.map(|path| path.display().to_string())
}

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
    /// Each file or instance that could not be read, in order.
    pub(in crate::cli) unreadable: Vec<Unreadable>,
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
        Unreadable::of(error.path().or(Some(path)), error.io_error().map_or(error.to_string(), ToString::to_string))
    };
    let files = entries.map(|entry| entry.map(walkdir::DirEntry::into_path).map_err(unreadable));
    let files: Vec<_> = files.filter(|file| file.as_ref().map_or(true, is_instance)).collect();
    if files.is_empty() { vec![Err(Unreadable::of(Some(path), "the folder holds no instance files"))] } else { files }
}

impl InstanceArgs {
    /// The instances of one file or, with no path, of `--sizes`.
    fn cases(&self, path: Option<&Path>, console: &Console) -> Result<Vec<Result<Named, Unreadable>>, Unreadable> {
        let (bytes, options) = match path {
            Some(file) => {
                let bytes = contents(file, console).map_err(|error| Unreadable::of(path, error))?;
                (bytes, self.format.options(self.bound.clone()))
            }
            None => (self.sizes.clone().unwrap_or_default().into(), self.format.options_for_a_flag(self.bound.clone())),
        };
        let cases = read::cases(&bytes, &options);
        let origin = origin(path);
        let stem =
            path.and(Path::new(&origin).file_stem()).map_or("command line".into(), |stem| stem.to_string_lossy());
        let is_one_of_several = cases.len() > 1;
        let mut chosen = Vec::new();
        for (case, number) in cases.into_iter().zip(1usize..) {
            let own_name =
                case.as_ref().map_or_else(|refusal| refusal.case_name.clone(), |case| case.value.name.clone());
            let name = own_name.or_else(|| is_one_of_several.then(|| format!("{stem}#{number}")));
            let shown = name.clone().unwrap_or_else(|| stem.to_string());
            // A file that cannot be read at all may well hold the case that `--only` names.
            let is_lost_file = case.is_err() && !is_one_of_several;
            if self.only.as_ref().is_none_or(|only| *only == number.to_string() || *only == shown || is_lost_file) {
                let case = case.inspect(|case| console.comment(&format!("{shown}: {}", case.how)));
                let case = case.map_err(|refusal| flags::refusal(&refusal).to_string());
                let named = case.and_then(|case| self.named(case, shown, path));
                chosen.push(named.map_err(|cause| Unreadable { name, ..Unreadable::of(path, cause) }));
            }
        }
        match &self.only {
            Some(only) if chosen.is_empty() => Err(Unreadable::of(path, format!("--only {only} matches no instance"))),
            _ => Ok(chosen),
        }
    }

    /// The case under its name, or why `--strict` refuses it.
    fn named(&self, read: Reading<Case>, name: String, path: Option<&Path>) -> Result<Named, String> {
        let mut case = Case { notices: read.notices.iter().map(flags::notice).collect(), ..read.value };
        if self.strict && case.instance.is_shifted() {
            return Err(format!(
                "{name} has an item outside K/4 < b < K/2, and --strict refuses the shift that would mend it"
            ));
        }
        case.notices.extend(words::normalisation(&case.instance));
        Ok(Named { name, case, file: as_given(path), in_batch: false })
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
            unreadable: Vec::new(),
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
                batch.unreadable.extend(named.as_ref().err().cloned());
                let outcome = named.map_err(|bad| Failure::input(bad.origin, bad.cause)).and_then(|named| {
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
