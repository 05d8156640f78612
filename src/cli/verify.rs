//! `addtree verify`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::args::VerdictArgs;
use super::inputs::{InstanceArgs, Named};
use super::output::Destination;
use super::outside::OutsideArgs;
use super::{Console, Failure, Status};
use crate::input::MAX_BYTES;
use crate::kernel::Lemma;
use crate::kernel::partition::Answer;
use crate::render::drawing::Figure;
use crate::render::suite::{Row, Suite};
use crate::render::{coq, json, reports, words};
use crate::verify::{Expected, Export, Standing, Verdict, verify_decided};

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

/// The exit status of a verdict. For one that is undecided, the error that says why.
pub(super) fn status_of(name: &str, verdict: &Verdict) -> Result<Status, Failure> {
    match verdict.lemma() {
        _ if verdict.contradicts_the_paper() => Ok(Status::CheckFailed),
        Lemma::Holds => Ok(Status::Done),
        Lemma::Fails => Ok(Status::CheckFailed),
        Lemma::Undecided => Err(Failure::Stop(Status::Undecided, format!("{name}: {}", words::upshot(verdict)))),
    }
}

/// One run of the command: where it writes, and what it has found so far.
struct Run<'a> {
    args: &'a Verify,
    console: &'a Console,
    certificate: Option<Destination>,
    coq: Option<Destination>,
    /// False where a file takes the place of the report.
    reports: bool,
    suite: Suite,
    recorded: Vec<String>,
}

impl Verify {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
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
        run.suite.errors.extend(batch.errors);
        if batch.several && reports && !console.json {
            console.report(&run.suite.summary())?;
        }
        if let Some(destination) = junit {
            destination.write(console, &run.suite.junit().map_err(Failure::usage)?)?;
        }
        if let Some((destination, path)) = record.zip(self.record.as_ref()) {
            // An earlier record may hold the only good copy of a case that is now unreadable.
            if !run.suite.errors.is_empty() && (path.is_file() || run.recorded.is_empty()) {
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
        let start = Instant::now();
        let verdict = self.verdict(named).inspect_err(|failure| {
            if let Failure::Stop(_, cause) = failure {
                self.suite.errors.push((named.name.clone(), cause.clone()));
            }
        })?;
        let (standing, mismatches) = self.expected(named, &verdict).judge(&verdict);
        let (name, file) = (&named.name, named.file.as_deref());
        let row = Row::new(name, file, &verdict, (standing, mismatches.clone()), start.elapsed());
        if self.reports {
            self.console.result(
                || json::with_file(json::verdict(name, &verdict, &mismatches), file),
                || if named.in_batch { row.text() } else { report(name, &verdict, standing, &mismatches) },
            )?;
        }
        self.suite.rows.push(row);
        self.certify(name, &verdict)?;
        match (standing, self.export(name, &verdict)) {
            // A failed check outranks an export that cannot be made.
            (Standing::Failed, Err(Failure::Stop(Status::Undecided, cause))) => {
                Err(Failure::Stop(Status::CheckFailed, cause))
            }
            (_, Err(failure)) => Err(failure),
            (Standing::Failed, Ok(())) => Ok(Status::CheckFailed),
            (Standing::Passed, Ok(())) => Ok(Status::Done),
            (Standing::Undecided, Ok(())) => status_of(name, &verdict),
        }
    }

    fn verdict(&mut self, named: &Named) -> Result<Verdict, Failure> {
        let (args, console, instance) = (self.args, self.console, &named.case.instance);
        let options = args.verdict.for_case(named, console.limits)?;
        let verdict = console.working(|budget| {
            let decision = args.outside.decide(instance, options.engine, budget, console)?;
            verify_decided(instance, decision, &options, budget).map_err(Failure::from)
        })?;
        if args.record.is_some() {
            self.recorded.push(reports::recorded_case(&named.name, &verdict, &options.constants));
        }
        Ok(verdict)
    }

    fn expected(&self, named: &Named, verdict: &Verdict) -> Expected {
        let case = &named.case;
        // The recorded C* belongs to the case's own constants, which a flag may have replaced.
        let used = (verdict.reduction().padding().clone(), verdict.reduction().slack().clone());
        let optimum = case.expected_optimum.clone().filter(|_| case.constants.values_for(&case.instance) == used);
        if optimum.is_some() && verdict.optimum().is_none() {
            self.console.notice(&named.name, "C* was not found, so the recorded optimum is held only to its bounds");
        }
        Expected { answer: case.expected, answer_by_flag: self.args.expect, lemma: case.expected_lemma, optimum }
    }

    fn certify(&self, name: &str, verdict: &Verdict) -> Result<(), Failure> {
        let Some(destination) = &self.certificate else { return Ok(()) };
        let Some(certificate) = verdict.certificate(name) else {
            self.console.notice(name, "the answer is unknown, so no certificate is written");
            return Ok(());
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
        let export = export
            .map_err(|cause| Failure::Stop(Status::Undecided, format!("{name}: --coq writes nothing: {cause}")))?;
        if !destination.is_standard_output() && !coq::is_module(path) {
            self.console.notice("--coq", "coqc wants a file named like verdict_1.v, of letters, digits and _");
        }
        destination.write(self.console, &coq::file(name, &export))
    }
}

/// For a file that this program must be able to read again.
fn write_readable(destination: &Destination, flag: &str, text: &str, console: &Console) -> Result<(), Failure> {
    if text.len() as u64 > MAX_BYTES {
        return Err(Failure::input(
            flag,
            format!("the file would be too large to read back: over {} MiB", MAX_BYTES >> 20),
        ));
    }
    destination.write(console, &text)
}

fn report(name: &str, verdict: &Verdict, standing: Standing, mismatches: &[String]) -> String {
    let cheaper = verdict.tree().filter(|_| verdict.lemma() == Lemma::Fails);
    let figure = cheaper.map(|tree| Figure::new(String::new(), &verdict.reduction().numbers(), tree));
    reports::verdict(name, verdict, standing, mismatches, figure.as_ref())
}
