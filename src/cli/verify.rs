//! `addtree verify`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::args::VerdictArgs;
use super::inputs::{InstanceArgs, Named, Unreadable};
use super::output::Destination;
use super::outside::OutsideArgs;
use super::{Console, Failure, Status};
use crate::input::MAX_BYTES;
use crate::kernel::Lemma;
use crate::kernel::partition::Answer;
use crate::render::suite::{JudgedCase, Suite, UnjudgedCase};
use crate::render::{coq, json, reports, words};
use crate::verify::{Export, Judgement, NoExport, Standing, Verdict, verify_case};

/// Decide an instance, find C* independently, and check that C* = m(H+h) exactly on a yes
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree verify --sizes 4,5,6,4,6,5
  addtree verify --sizes 4,4,4,6,6,6 --expect no --certificate no.cert --coq no.v
  addtree generate yes -m 50 --bound 1000 --count 3 | addtree verify - --junit report.xml")]
pub(super) struct Verify {
    /// Files or folders of instances; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    verdict: VerdictArgs,
    /// Exit with 1 unless this is the answer
    #[arg(long, value_parser = answers())]
    expect: Option<Answer>,
    /// Write a certificate for `addtree check certificate`
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    /// Write the verdict as a theorem that `coqc OUT` checks
    #[arg(long, value_name = "OUT")]
    coq: Option<PathBuf>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "OUT")]
    junit: Option<PathBuf>,
    /// Write the instances as a case file that expects what was found
    #[arg(long, value_name = "OUT")]
    record: Option<PathBuf>,
    #[command(flatten)]
    outside: OutsideArgs,
    #[command(flatten)]
    input: InstanceArgs,
}

fn answers() -> impl TypedValueParser<Value = Answer> {
    PossibleValuesParser::new(["yes", "no"]).map(|name| if name == "yes" { Answer::Yes } else { Answer::No })
}

/// The exit status of a verdict with no expectations. One that is undecided gives the error that says why.
pub(super) fn status_of(name: &str, verdict: &Verdict) -> Result<Status, Failure> {
    match verdict.lemma() {
        _ if verdict.contradicts_the_paper() => Ok(Status::CheckFailed),
        Lemma::Holds => Ok(Status::Done),
        Lemma::Fails => Ok(Status::CheckFailed),
        Lemma::Undecided => Err(Failure::Stop(Status::Undecided, format!("{name}: {}", words::upshot(verdict)))),
    }
}

fn unjudged(Unreadable { origin, file, name, cause }: Unreadable) -> UnjudgedCase {
    UnjudgedCase { name: name.unwrap_or(origin), file, cause, is_open: false }
}

/// One run of the command: where it writes, and what it has found so far.
struct Run<'a> {
    args: &'a Verify,
    console: &'a Console,
    certificate: Option<Destination>,
    coq: Option<Destination>,
    /// Whether to print the report. It gives way to any file that is sent to standard output.
    reports: bool,
    suite: Suite,
    recorded: Vec<String>,
}

impl Verify {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        // Flags that conflict are refused once here, and not again for each case.
        self.verdict.evidence(&console.limits)?;
        let outputs = [
            ("--certificate", &self.certificate),
            ("--coq", &self.coq),
            ("--junit", &self.junit),
            ("--record", &self.record),
        ];
        let destinations = Destination::several(outputs, &self.outside.with_files(&self.files))?;
        let reports = !destinations.iter().flatten().any(Destination::is_standard_output);
        let [certificate, coq, junit, record] = destinations;
        let single = outputs[..2].iter().find_map(|(flag, path)| path.as_ref().map(|_| *flag)).or(self.outside.flag());

        let mut run =
            Run { args: self, console, certificate, coq, reports, suite: Suite::default(), recorded: Vec::new() };
        let batch = self.input.for_each(&self.files, single, console, |named| run.case(named))?;
        run.suite.unjudged.extend(batch.unreadable.into_iter().map(unjudged));
        if batch.several && reports && !console.json {
            console.report(&run.suite.summary())?;
        }
        if let Some(destination) = junit {
            destination.write(console, &run.suite.junit(destination.is_file()))?;
        }
        if let Some((destination, path)) = record.zip(self.record.as_ref()) {
            // An earlier record may hold the only good copy of a case that is now unreadable.
            if !run.suite.unjudged.is_empty() && (path.is_file() || run.recorded.is_empty()) {
                console.error(&format!("{} is left as it was, since a case is unreadable", path.display()));
            } else {
                write_readable(&destination, "--record", &run.recorded.join("---\n"), console)?;
            }
        }
        Ok(batch.status)
    }
}

impl Run<'_> {
    fn case(&mut self, named: &Named) -> Result<Status, Failure> {
        let (name, file, start) = (&named.name, named.file.as_deref(), Instant::now());
        let verdict = self.verdict(named).inspect_err(|failure| {
            if let Failure::Stop(status, cause) = failure {
                let is_open = *status == Status::Undecided;
                let (name, file, cause) = (name.clone(), named.file.clone(), cause.clone());
                self.suite.unjudged.push(UnjudgedCase { name, file, cause, is_open });
            }
        })?;
        let judgement = Judgement::of(&named.case, verdict, self.args.expect.map(|answer| ("--expect says", answer)));
        judgement.notices.iter().for_each(|notice| self.console.notice(name, notice));
        let judged = JudgedCase::new(name, file, &judgement, start.elapsed());
        if self.reports {
            self.console.result(
                || json::judgement(name, file, &judgement),
                || if named.in_batch { judged.row() } else { reports::judgement(name, &judgement) },
            )?;
        }
        self.suite.judged.push(judged);

        let written = self.certify(name, &judgement.verdict).and_then(|()| self.export(name, &judgement.verdict));
        match (judgement.standing, written) {
            // A failed check outranks a file that there was no evidence for.
            (Standing::Failed, Err(Failure::Stop(Status::Undecided, cause))) => {
                Err(Failure::Stop(Status::CheckFailed, cause))
            }
            (_, Err(failure)) => Err(failure),
            (Standing::Failed, Ok(())) => Ok(Status::CheckFailed),
            (Standing::Passed, Ok(())) => Ok(Status::Done),
            (Standing::Open, Ok(())) => {
                Err(Failure::Stop(Status::Undecided, format!("{name}: {}", words::grounds(&judgement))))
            }
        }
    }

    fn verdict(&mut self, named: &Named) -> Result<Verdict, Failure> {
        let (args, console, instance) = (self.args, self.console, &named.case.instance);
        let options = args.verdict.for_case(named, console.limits)?;
        let verdict = console.working(|budget| {
            let decision = args.outside.decide(instance, options.engine, budget, console)?;
            verify_case(&named.case, decision, &options, budget).map_err(Failure::from)
        })?;
        if args.record.is_some() {
            if let Some(limit) = verdict.decision().limit().or(verdict.limit_on_optimum()) {
                let why = words::with_flag(limit);
                console.notice(&named.name, &format!("the record leaves out what was not found, since {why}"));
            }
            self.recorded.push(reports::recorded_case(&named.name, &verdict, &options.constants));
        }
        Ok(verdict)
    }

    fn certify(&self, name: &str, verdict: &Verdict) -> Result<(), Failure> {
        let Some(destination) = &self.certificate else { return Ok(()) };
        let Some(certificate) = verdict.certificate(name) else {
            let why =
                verdict.decision().limit().map(|limit| format!(": {}", words::with_flag(limit))).unwrap_or_default();
            let message = format!("{name}: the answer is unknown, so no certificate is written{why}");
            return Err(Failure::Stop(Status::Undecided, message));
        };
        if verdict.certifiable_lemma() != verdict.lemma() {
            let lesser =
                "under these constants only a search shows the lemma, so the certificate claims the answer alone";
            self.console.notice(name, lesser);
        }
        write_readable(destination, "--certificate", &certificate, self.console)
    }

    fn export(&self, name: &str, verdict: &Verdict) -> Result<(), Failure> {
        let Some((destination, path)) = self.coq.as_ref().zip(self.args.coq.as_ref()) else { return Ok(()) };
        let export = self.console.working(|budget| Export::of(verdict, budget));
        let export = export.map_err(|cause| {
            let why = if let NoExport::Limit(limit) = &cause { words::with_flag(limit) } else { cause.to_string() };
            Failure::Stop(Status::Undecided, format!("{name}: --coq writes nothing: {why}"))
        })?;
        for notice in coq::notices(&export, Some(path.as_path()).filter(|_| !destination.is_standard_output())) {
            self.console.notice("--coq", &notice);
        }
        destination.write(self.console, &coq::file(name, &export))
    }
}

/// Writes a file that this program must be able to read again, unless it would be too large for that.
fn write_readable(destination: &Destination, flag: &str, text: &str, console: &Console) -> Result<(), Failure> {
    if text.len() as u64 > MAX_BYTES {
        return Err(Failure::input(
            flag,
            format!("the file would be too large to read back: over {} MiB", MAX_BYTES >> 20),
        ));
    }
    destination.write(console, &text)
}
