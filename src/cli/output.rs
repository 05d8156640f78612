//! Output files: written whole or not at all, and never over an input.

use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::console::Console;
use super::inputs::expand;
use super::status::Failure;

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// Endings that promise some format other than plain text. Text written under such a name would mislead.
pub(super) const FOREIGN_ENDINGS: [&str; 22] = [
    "pdf", "ps", "eps", "dvi", "doc", "docx", "odt", "rtf", "epub", "ppt", "pptx", "odp", "key", "svg", "png", "jpg",
    "jpeg", "gif", "json", "xml", "csv", "ipynb",
];

/// The ending of a file's name, such as `svg`, in small letters. It is empty where the name has none.
pub(super) fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Warns where the name of an output promises another format than the one `written`. `advice` names the others.
pub(super) fn note_foreign_ending(path: Option<&Path>, written: &str, advice: &str, console: &Console) {
    let Some((path, ending)) = path.map(|path| (path, ending(path))) else { return };
    let mut known = FOREIGN_ENDINGS.iter().chain(&["html", "htm", "xlsx", "xls", "ods"]);
    if known.any(|known| *known == ending) && !written.eq_ignore_ascii_case(&ending) {
        console.notice(&path.display().to_string(), &format!("is written as {written}, whatever its ending; {advice}"));
    }
}

/// A place that may be written, checked before the work that fills it.
#[derive(PartialEq, Eq)]
pub(super) struct Destination(Place);

#[derive(PartialEq, Eq)]
enum Place {
    /// `-`, or no path at all.
    StandardOutput,
    /// Something that is open already, such as `/dev/stdout`, or a pipe or a device. It is added to: with
    /// `>> log`, replacing it would lose the log.
    Stream(PathBuf),
    /// A file, which need not exist yet, with its links resolved.
    File(PathBuf),
}

/// Whether the entries of this resolved folder stand for a process's open files.
fn holds_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
}

/// Whether the output is the file behind one of our own streams.
fn is_open_as(path: &Path, stream: io::Result<Handle>) -> bool {
    // Opening a pipe in order to compare it could block.
    path.is_file() && stream.is_ok_and(|stream| Handle::from_path(path).is_ok_and(|output| output == stream))
}

/// Follows the links one at a time, since the last may point to a file that is yet to be made.
fn locate(given: &Path) -> io::Result<Place> {
    if given.is_dir() || given.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let is_ours = is_open_as(given, Handle::stdout()) || is_open_as(given, Handle::stderr());
    if is_ours || given.exists() && !given.is_file() {
        return Ok(Place::Stream(given.into()));
    }
    let mut path = std::path::absolute(given)?;
    for _ in 0..MAX_LINKS {
        let (folder, name) = path.parent().zip(path.file_name()).ok_or(io::ErrorKind::NotFound)?;
        let folder = folder.canonicalize()?;
        if holds_descriptors(&folder) {
            return Ok(Place::Stream(given.into()));
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Place::File(folder.join(name))),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// Whether the output is one of the inputs, or an instance file in one of their folders.
fn is_input(path: &Path, inputs: &[PathBuf]) -> bool {
    let is_same = |input: PathBuf| match input == Path::new("-") {
        true => is_open_as(path, Handle::stdin()),
        false => input.is_file() && is_open_as(path, Handle::from_path(input)),
    };
    path.is_file() && inputs.iter().flat_map(|input| expand(input)).flatten().any(is_same)
}

fn buffered(out: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    write(&mut out).and_then(|()| out.flush())
}

/// Our own streams are written through their descriptors, so that what follows comes after this and not over it.
fn append(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    if is_open_as(path, Handle::stdout()) {
        buffered(io::stdout().lock(), write)
    } else if is_open_as(path, Handle::stderr()) {
        buffered(io::stderr().lock(), write)
    } else {
        buffered(fs::OpenOptions::new().append(true).open(path)?, write)
    }
}

/// Gives a new file the group and the owner of the file that it replaces, as far as the system allows.
#[cfg(unix)]
fn keep_owners(new: &fs::File, replaced: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    let _ = fchown(new, None, Some(replaced.gid()));
    let _ = fchown(new, Some(replaced.uid()), None);
}

/// Writes beside the file and then renames, so that a reader sees the old contents or all of the new.
fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let create = |temporary: &Path| fs::File::create_new(temporary);
    let mut file = tempfile::Builder::new().prefix(".addtree").make_in(path.parent().unwrap_or(path), create)?;
    if let Ok(existing) = fs::metadata(path) {
        #[cfg(unix)]
        keep_owners(file.as_file(), &existing);
        file.as_file().set_permissions(existing.permissions())?;
    }
    buffered(&mut file, write)?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}

fn unwritable(path: &Path, error: io::Error) -> Failure {
    Failure::input(path.display(), format!("cannot be written: {error}"))
}

/// Refuses an existing file that the user may not write. Renaming a new file over it would succeed all the same,
/// since that needs only the right to write its folder.
pub(super) fn check_replaceable(path: &Path) -> Result<(), Failure> {
    let Ok(existing) = fs::metadata(path) else { return Ok(()) };
    if existing.permissions().readonly() {
        return Err(Failure::input(path.display(), "is read-only, and will not be overwritten"));
    }
    if existing.is_file() {
        // Opening the file changes nothing in it, and lets the system apply its owners and access lists.
        fs::OpenOptions::new().write(true).open(path).map_err(|error| unwritable(path, error))?;
    }
    Ok(())
}

impl Destination {
    /// `-` and no path at all mean standard output.
    pub(super) fn new(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let Some(given) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(Destination(Place::StandardOutput));
        };
        let place = locate(given).map_err(|error| unwritable(given, error))?;
        if is_input(given, inputs) {
            return Err(Failure::input(given.display(), "is an input, and will not be overwritten"));
        }
        check_replaceable(given)?;
        Ok(Destination(place))
    }

    /// The place for an optional output, such as a certificate. No path means no output.
    pub(super) fn optional(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Option<Self>, Failure> {
        path.map(|path| Destination::new(Some(path), inputs)).transpose()
    }

    /// A place for each of these output flags that was given. Two flags may not name the same file.
    pub(super) fn several<const N: usize>(
        outputs: [(&str, &Option<PathBuf>); N],
        inputs: &[PathBuf],
    ) -> Result<[Option<Self>; N], Failure> {
        let mut places = [const { None }; N];
        for (at, (flag, path)) in outputs.into_iter().enumerate() {
            let place = Destination::optional(path.as_deref(), inputs)?;
            if let Some(earlier) = places.iter().position(|other| other.is_some() && *other == place) {
                return Err(Failure::usage(format!("{} and {flag} name the same file", outputs[earlier].0)));
            }
            places[at] = place;
        }
        Ok(places)
    }

    pub(super) fn is_standard_output(&self) -> bool {
        self.0 == Place::StandardOutput
    }

    /// Whether it is a regular file, and so neither standard output nor a pipe or a device.
    pub(super) fn is_file(&self) -> bool {
        matches!(self.0, Place::File(_))
    }

    pub(super) fn write(&self, console: &Console, contents: &dyn Display) -> Result<(), Failure> {
        self.stream(console, |out| write!(out, "{contents}"))
    }

    /// Writes a report, with colours only on a terminal that wants them.
    pub(super) fn report(&self, console: &Console, text: &str) -> Result<(), Failure> {
        match self.0 {
            Place::StandardOutput => console.report(text),
            _ => self.write(console, &anstream::adapter::strip_str(text)),
        }
    }

    pub(super) fn stream(
        &self,
        console: &Console,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        match &self.0 {
            Place::StandardOutput => console.stream(write),
            Place::Stream(path) => append(path, write).map_err(|error| unwritable(path, error)),
            Place::File(path) => replace(path, write).map_err(|error| unwritable(path, error)),
        }
    }
}
