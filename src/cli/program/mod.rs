//! Someone else's program, which answers each line that it reads with a line.
//!
//! A thread serves each of its streams. All requests are written without waiting for replies, and then
//! its input is closed, so it may hold its output back as long as it likes. What is kept of its output
//! is bounded, and so is every wait.

mod group;

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::process::ExitStatus;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use group::Group;

const MAX_LINE_BYTES: u64 = 1 << 20;
/// Lines that are read ahead. A program that writes faster is made to wait.
const LINES_AHEAD: usize = 64;
/// How much of the end of its standard error is kept.
const ERROR_BYTES: usize = 2000;
/// How often a silent program is looked at, to see whether it has ended.
const GLANCE: Duration = Duration::from_millis(10);

/// What a program did wrong. Each message follows the program's name.
#[derive(Debug, thiserror::Error)]
pub(super) enum Misconduct {
    #[error("gave no answer within {} s (--timeout changes that)", .0.as_secs_f64())]
    Silent(Duration),
    #[error("ended ({0}) without an answer")]
    Ended(ExitStatus),
    #[error("wrote a line of more than {} MiB", MAX_LINE_BYTES >> 20)]
    LongLine,
    #[error("wrote more lines than there are instances")]
    Surplus,
    #[error("answered every instance, but then failed ({0})")]
    Failed(ExitStatus),
    #[error("answered every instance, but did not end within {} s of that", .0.as_secs_f64())]
    Lingers(Duration),
    #[error("could not be run: {0}")]
    Io(#[from] io::Error),
}

enum Event {
    Line(String),
    Ended(ExitStatus),
    TimedOut,
}

pub(super) struct Program {
    group: Group,
    lines: Receiver<Result<String, Misconduct>>,
    errors: Receiver<String>,
    /// How long to wait for each line, and then for the program to end.
    patience: Duration,
}

/// The next line that is not blank.
fn read_line(output: &mut impl BufRead) -> Option<Result<String, Misconduct>> {
    loop {
        let mut line = Vec::new();
        match output.take(MAX_LINE_BYTES + 1).read_until(b'\n', &mut line) {
            Err(error) => return Some(Err(error.into())),
            Ok(0) => return None,
            Ok(length) if length as u64 > MAX_LINE_BYTES => return Some(Err(Misconduct::LongLine)),
            Ok(_) if line.trim_ascii().is_empty() => {}
            Ok(_) => return Some(Ok(String::from_utf8_lossy(&line).into())),
        }
    }
}

/// Reads a stream to its end, and keeps its last lines.
fn tail(mut stream: impl Read) -> String {
    let (mut kept, mut chunk, mut is_cut) = (VecDeque::new(), [0; 1 << 13], false);
    while let Ok(length @ 1..) = stream.read(&mut chunk) {
        kept.extend(&chunk[..length]);
        is_cut |= kept.drain(..kept.len().saturating_sub(ERROR_BYTES)).len() > 0;
    }
    format!("{}{}", if is_cut { "…" } else { "" }, String::from_utf8_lossy(kept.make_contiguous()))
}

impl Program {
    pub(super) fn start(
        command: &str,
        mut requests: impl Iterator<Item = String> + Send + 'static,
        patience: Duration,
    ) -> Result<Self, Misconduct> {
        let mut group = Group::start(command)?;
        let child = &mut group.command;
        let (Some(input), Some(output), Some(error)) = (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(io::Error::from(io::ErrorKind::BrokenPipe).into());
        };
        // A program that stops reading shows itself by the replies that it does not give.
        let mut input = BufWriter::new(input);
        thread::spawn(move || requests.try_for_each(|request| writeln!(input, "{request}")));
        let (send_line, lines) = mpsc::sync_channel(LINES_AHEAD);
        let mut output = BufReader::new(output);
        thread::spawn(move || std::iter::from_fn(|| read_line(&mut output)).all(|line| send_line.send(line).is_ok()));
        let (send_errors, errors) = mpsc::channel();
        thread::spawn(move || send_errors.send(tail(error)));
        Ok(Program { group, lines, errors, patience })
    }

    fn next_event(&mut self) -> Result<Event, Misconduct> {
        let start = Instant::now();
        loop {
            let output_is_closed = match self.lines.recv_timeout(GLANCE) {
                Ok(line) => return line.map(Event::Line),
                Err(error) => error == RecvTimeoutError::Disconnected,
            };
            match self.group.command.try_wait()? {
                Some(status) if output_is_closed => return Ok(Event::Ended(status)),
                // The program has ended, but something that it started keeps its output open.
                Some(_) => self.group.kill(),
                None if output_is_closed => thread::sleep(GLANCE),
                None => {}
            }
            if start.elapsed() >= self.patience {
                return Ok(Event::TimedOut);
            }
        }
    }

    /// The reply to the next request.
    pub(super) fn reply(&mut self) -> Result<String, Misconduct> {
        match self.next_event()? {
            Event::Line(line) => Ok(line),
            Event::Ended(status) => Err(Misconduct::Ended(status)),
            Event::TimedOut => Err(Misconduct::Silent(self.patience)),
        }
    }

    /// Checks that after its last reply the program ends, with exit code 0.
    pub(super) fn finish(&mut self) -> Result<(), Misconduct> {
        match self.next_event()? {
            Event::Line(_) => Err(Misconduct::Surplus),
            Event::Ended(status) if status.success() => Ok(()),
            Event::Ended(status) => Err(Misconduct::Failed(status)),
            Event::TimedOut => Err(Misconduct::Lingers(self.patience)),
        }
    }

    /// Ends the program, and gives the last of what it wrote to standard error.
    pub(super) fn stop(self) -> String {
        drop(self.group);
        self.errors.recv_timeout(Duration::from_secs(1)).unwrap_or_default()
    }
}
