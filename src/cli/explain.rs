//! `addtree explain`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;

use super::args::VerdictArgs;
use super::inputs::{InstanceArgs, read};
use super::output::{Destination, FOREIGN_ENDINGS, ending};
use super::verify::status_of;
use super::{Console, Failure, Status};
use crate::input::decode_encoding;
use crate::kernel::Lemma;
use crate::render::document::Format;
use crate::teach::lesson::{Lesson, Prose, ProseError, lesson};
use crate::verify::verify_within;

/// How long a lecturer's templates may run where no `--timeout` is given.
const USUAL_PATIENCE: Duration = Duration::from_secs(10);
/// They get this long under any `--timeout`, so that a verdict which ran out of time still has its lesson.
const LEAST_PATIENCE: Duration = Duration::from_secs(1);

/// The format that a file's name asks for.
fn format_of(path: &Path) -> Result<Format, Failure> {
    match ending(path).as_str() {
        "html" | "htm" => Ok(Format::Html),
        "md" | "markdown" => Ok(Format::Markdown),
        "tex" | "latex" => Ok(Format::Latex),
        ending if FOREIGN_ENDINGS.contains(&ending) => {
            let advice = if ending == "pdf" { "; pdflatex makes a PDF of the .tex" } else { "" };
            let cause = format!("explain does not write .{ending} files, but .html, .tex, .md and .txt{advice}");
            Err(Failure::input(path.display(), cause))
        }
        _ => Ok(Format::Text),
    }
}

/// `error` as a failure of the templates in `folder`.
fn prose_failure(folder: &Path, error: &ProseError) -> Failure {
    match error {
        ProseError::Invalid(_) => Failure::input(folder.display(), error),
        ProseError::Slow { .. } => {
            Failure::Stop(Status::Undecided, format!("{}: {error}; --timeout raises the time limit", folder.display()))
        }
    }
}

/// Each template that the folder has replaces the built-in one of that name.
fn edited_prose(folder: &Path, console: &Console) -> Result<Prose, Failure> {
    let mut own = Vec::new();
    for name in Prose::names().filter(|name| folder.join(name).exists()) {
        let path = folder.join(name);
        let bytes = read(&path, console)?;
        let text = decode_encoding(&bytes).map_err(|error| Failure::input(path.display(), error))?;
        own.push((name, text.replace("\r\n", "\n")));
    }
    let patience = console.limits.timeout.map_or(USUAL_PATIENCE, |timeout| timeout.max(LEAST_PATIENCE));
    Prose::edited(own, patience).map_err(|error| prose_failure(folder, &error))
}

/// Walk through the reduction on your own instance
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree explain --sizes 4,5,6,4,6,5
  addtree explain --sizes 4,4,4,6,6,6 --format html -o lesson.html")]
pub(super) struct Explain {
    /// A file with one instance; - is standard input
    file: Option<PathBuf>,
    /// The lesson's format [default: by the ending of OUT, or text]
    #[arg(long)]
    format: Option<Format>,
    /// Write the lesson to this file
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Take the lesson's words from your edited templates in this folder
    #[arg(long, value_name = "DIR")]
    prose: Option<PathBuf>,
    #[command(flatten)]
    verdict: VerdictArgs,
    #[command(flatten)]
    input: InstanceArgs,
}

impl Explain {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        console.refuse_json("explain; verify --json gives its figures")?;
        let templates = self.prose.iter().flat_map(|folder| Prose::names().map(|name| folder.join(name)));
        let inputs: Vec<PathBuf> = templates.chain(self.file.clone()).collect();
        let destination = Destination::new(self.output.as_deref(), &inputs)?;
        let format = self.format.unwrap_or(self.output.as_deref().map_or(Ok(Format::Text), format_of)?);
        let folder = self.prose.clone().unwrap_or_default();
        let prose = self.prose.as_deref().map_or(Ok(Prose::default()), |folder| edited_prose(folder, console))?;
        let batch = self.input.for_each(self.file.as_slice(), Some("explain"), console, |named| {
            let options = self.verdict.for_case(named, console.limits)?;
            let verdict = console.working(|budget| verify_within(&named.case.instance, &options, budget))?;
            let Lesson { document, notices } =
                lesson(&named.name, &verdict, &prose, format).map_err(|error| prose_failure(&folder, &error))?;
            destination.write(console, &document.write(format))?;
            notices.iter().for_each(|notice| console.notice(&folder.display().to_string(), notice));
            if verdict.lemma() == Lemma::Fails {
                console.notice(&named.name, "the lemma fails under these constants, and the lesson shows why");
            }
            status_of(&named.name, &verdict)
        })?;
        Ok(batch.status)
    }
}
