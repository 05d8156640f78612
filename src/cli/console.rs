//! Standard output for results; standard error for notices, errors and progress.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use serde::Serialize;

use super::args::Global;
use super::status::Failure;
use crate::budget::{Budget, Limits};
use crate::render::printable;
use crate::render::text::wrapped;

/// Work that ends sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

pub(super) struct Console {
    pub(super) json: bool,
    pub(super) limits: Limits,
    quiet: bool,
    verbose: bool,
}

fn written(result: io::Result<()>) -> Result<(), Failure> {
    result.map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::input("standard output", error),
    })
}

/// A terminal would break a long message inside a word, so there it is wrapped. Elsewhere it stays on one line.
fn tell(label: &str, message: &str) {
    let message = printable(message);
    let text = match io::stderr().is_terminal() {
        true => wrapped(&message, label, &" ".repeat(label.len())),
        false => format!("{label}{message}\n"),
    };
    // With standard error closed there is nobody to tell.
    let _ = io::stderr().write_all(text.as_bytes());
}

impl Console {
    pub(super) fn new(global: &Global) -> Self {
        Console { json: global.json, limits: global.limits(), quiet: global.quiet, verbose: global.verbose }
    }

    /// Writes data as it is.
    pub(super) fn stream(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        written(write(&mut out).and_then(|()| out.flush()))
    }

    /// Writes a report, with its colours only where they are wanted.
    pub(super) fn report(&self, text: &str) -> Result<(), Failure> {
        written(anstream::stdout().lock().write_all(text.as_bytes()))
    }

    pub(super) fn json_line(&self, line: &impl Serialize) -> Result<(), Failure> {
        self.stream(|out| {
            serde_json::to_writer(&mut *out, line)?;
            writeln!(out)
        })
    }

    /// Writes whichever form of a result was asked for.
    pub(super) fn result<J: Serialize>(
        &self,
        json: impl FnOnce() -> J,
        text: impl FnOnce() -> String,
    ) -> Result<(), Failure> {
        if self.json { self.json_line(&json()) } else { self.report(&text()) }
    }

    /// For output that has no JSON form.
    pub(super) fn refuse_json(&self, what: &str) -> Result<(), Failure> {
        if self.json { Err(Failure::usage(format!("--json does not go with {what}"))) } else { Ok(()) }
    }

    pub(super) fn notice(&self, subject: &str, message: &str) {
        if !self.quiet {
            tell("note: ", &format!("{subject}: {message}"));
        }
    }

    /// Under `--verbose`, explains a choice that was made.
    pub(super) fn comment(&self, sentence: &str) {
        if self.verbose {
            tell("verbose: ", sentence);
        }
    }

    pub(super) fn error(&self, message: &str) {
        tell("error: ", message);
    }

    /// Runs `work` on a fresh budget, showing its progress on a terminal if it takes long.
    pub(super) fn working<T>(&self, work: impl FnOnce(Budget<'_>) -> T) -> T {
        let budget = Budget::start(&self.limits);
        if self.verbose {
            return work(budget.commenting_to(&|sentence| self.comment(sentence)));
        }
        if self.quiet || !io::stderr().is_terminal() {
            return work(budget);
        }
        let style =
            |template| ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner());
        let (spinner, meter) = (style("{spinner} {msg} ({elapsed})"), style("{msg} {wide_bar} {percent}% ({elapsed})"));
        let bar = &ProgressBar::with_draw_target(Some(1000), ProgressDrawTarget::hidden()).with_style(spinner.clone());
        let report = |stage: &str, fraction: Option<f64>| {
            bar.set_style(if fraction.is_some() { meter.clone() } else { spinner.clone() });
            bar.set_message(stage.to_string());
            bar.set_position((fraction.unwrap_or(0.0) * 1000.0) as u64);
        };
        let (running, ended) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                if ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                        bar.tick();
                    }
                }
                bar.finish_and_clear();
            });
            let _running = running;
            work(budget.reporting_to(&report))
        })
    }
}
