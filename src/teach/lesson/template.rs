//! Fills in templates with Jinja. A lecturer's template is a program, so its time and its output are limited.

use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use minijinja::syntax::SyntaxConfig;
use minijinja::value::{Serde, Value};
use minijinja::{Environment, UndefinedBehavior};
use serde::Serialize;

use super::ProseError;

/// The most that one template may write, in mebibytes. A whole lesson has about a hundredth of that.
const MOST_MIB: usize = 2;
/// Bytes of stack for Jinja, whose own limit on recursion assumes as much as a main thread has.
const STACK: usize = 16 << 20;

/// A file of the lesson's words, before or after it is filled in.
#[derive(Clone)]
pub(super) struct Template {
    pub(super) name: &'static str,
    pub(super) text: String,
}

/// A buffer that refuses to grow past [`MOST_MIB`].
#[derive(Default)]
struct Output(Vec<u8>);

impl Output {
    fn is_full(&self) -> bool {
        self.0.len() > MOST_MIB << 20
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.extend(bytes);
        if self.is_full() { Err(io::ErrorKind::StorageFull.into()) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn fill(Template { name, text }: &Template, facts: &Value) -> Result<Template, ProseError> {
    let mut output = Output::default();
    let mut render = || -> Result<(), minijinja::Error> {
        let mut jinja = Environment::new();
        jinja.set_undefined_behavior(UndefinedBehavior::Strict);
        jinja.set_syntax(SyntaxConfig::builder().trim_blocks(true).build()?);
        jinja.template_from_named_str(name, text)?.render_captured_to(facts.clone(), &mut output).map(drop)
    };
    match render() {
        Ok(()) => Ok(Template { name, text: String::from_utf8_lossy(&output.0).into() }),
        Err(_) if output.is_full() => Err(ProseError::Invalid(format!("{name} writes more than {MOST_MIB} MiB"))),
        Err(error) => Err(ProseError::Invalid(error.to_string())),
    }
}

/// The templates as Markdown, unless filling them in takes longer than `patience`.
///
/// Jinja cannot be interrupted, so it runs on a thread of its own. If it is too slow, it is left to end with
/// the program.
pub(super) fn filled(
    templates: &[Template],
    facts: &impl Serialize,
    patience: Duration,
) -> Result<Vec<Template>, ProseError> {
    let (work, facts) = (templates.to_vec(), Value::from(Serde(facts)));
    let (sender, results) = mpsc::channel();
    let worker = move || work.iter().all(|template| sender.send(fill(template, &facts)).is_ok());
    let started = std::thread::Builder::new().stack_size(STACK).spawn(worker);
    started.map_err(|error| ProseError::Invalid(format!("the templates cannot be filled in: {error}")))?;

    let start = Instant::now();
    let result =
        |&Template { name, .. }: &Template| match results.recv_timeout(patience.saturating_sub(start.elapsed())) {
            Ok(result) => result,
            Err(RecvTimeoutError::Timeout) => Err(ProseError::Slow { name, patience }),
            Err(RecvTimeoutError::Disconnected) => Err(ProseError::Invalid(format!("Jinja gave up on {name}"))),
        };
    templates.iter().map(result).collect()
}
