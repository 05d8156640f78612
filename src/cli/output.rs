//! Output files: written whole or not at all, and never over an input.

use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::console::Console;
use super::inputs::expand;
use super::status::Failure;

/// A place that may be written, checked before the work that fills it.
pub(super) struct Destination {
    /// With links resolved. None for standard output.
    path: Option<PathBuf>,
}

fn resolved(path: &Path) -> io::Result<PathBuf> {
    // A pipe or a device has no name but the one it was given.
    if path.exists() {
        return if path.is_dir() {
            Err(io::ErrorKind::IsADirectory.into())
        } else {
            path.canonicalize().or_else(|_| Ok(path.into()))
        };
    }
    let path = std::path::absolute(path)?;
    let (folder, name) = path.parent().zip(path.file_name()).ok_or(io::ErrorKind::NotFound)?;
    Ok(folder.canonicalize()?.join(name))
}

fn is_same_file(path: &Path, input: &Path) -> bool {
    let input = if input == Path::new("-") {
        Handle::stdin().ok()
    } else {
        input.is_file().then(|| Handle::from_path(input).ok()).flatten()
    };
    input.is_some_and(|input| Handle::from_path(path).is_ok_and(|output| output == input))
}

/// Writes beside the file and then renames, so that a reader sees the old contents or all of the new.
fn replace(path: &Path, contents: &dyn Display) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        let mut out = BufWriter::new(fs::OpenOptions::new().write(true).open(path)?);
        return write!(out, "{contents}").and_then(|()| out.flush());
    }
    let create = |temporary: &Path| fs::File::create_new(temporary);
    let mut file = tempfile::Builder::new().prefix(".addtree").make_in(path.parent().unwrap_or(path), create)?;
    existing.map_or(Ok(()), |existing| file.as_file().set_permissions(existing.permissions()))?;
    let mut out = BufWriter::new(&mut file);
    write!(out, "{contents}")?;
    out.into_inner()?.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}

impl Destination {
    /// `-` and no path at all mean standard output.
    pub(super) fn new(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let Some(given) = path.filter(|&path| path != Path::new("-")) else { return Ok(Destination { path: None }) };
        let path =
            resolved(given).map_err(|error| Failure::input(given.display(), format!("cannot be written: {error}")))?;
        let mut files = inputs.iter().flat_map(|input| expand(input)).flatten();
        if path.is_file() && files.any(|input| is_same_file(&path, &input)) {
            return Err(Failure::input(given.display(), "is an input, and will not be overwritten"));
        } else if fs::metadata(&path).is_ok_and(|existing| existing.permissions().readonly()) {
            // Renaming over it would succeed.
            return Err(Failure::input(given.display(), "is read-only, and will not be overwritten"));
        }
        Ok(Destination { path: Some(path) })
    }

    /// For a file that is written only where it was asked for.
    pub(super) fn optional(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Option<Self>, Failure> {
        path.map(|path| Destination::new(Some(path), inputs)).transpose()
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.path == other.path
    }

    pub(super) fn is_standard_output(&self) -> bool {
        self.path.is_none()
    }

    pub(super) fn write(&self, console: &Console, contents: &dyn Display) -> Result<(), Failure> {
        match &self.path {
            None => console.stream(|out| write!(out, "{contents}")),
            Some(path) => replace(path, contents)
                .map_err(|error| Failure::input(path.display(), format!("cannot be written: {error}"))),
        }
    }
}
