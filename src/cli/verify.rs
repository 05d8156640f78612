//! `addtree verify`.

use std::path::PathBuf;

use clap::Args;

use super::args::{OutsideArgs, VerdictArgs};
use super::inputs::{InstanceArgs, Named};
use super::output::Destination;
use super::{Console, Failure, Status};
use crate::kernel::Lemma;
use crate::kernel::partition::Answer;
use crate::render::drawing::Figure;
use crate::render::reports::Summary;
use crate::render::{json, reports, words};
use crate::verify::{Verdict, verify_decided};

/// Decide an instance, find C* independently, and check that C* = m(H+h) exactly on a yes
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree verify --sizes 4,5,6,4,6,5
  addtree verify --sizes 4,4,4,6,6,6 --expect no --certificate no.cert
  addtree generate yes -m 50 --bound 1000 --count 3 | addtree verify -")]
pub(super) struct Verify {
    /// Files or folders of instances; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    verdict: VerdictArgs,
    /// Exit with 1 unless this is the answer
    #[arg(long, value_parser = ["yes", "no"])]
    expect: Option<String>,
    /// Write a certificate for `addtree check certificate`
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    outside: OutsideArgs,
    #[command(flatten)]
    input: InstanceArgs,
}

/// The exit status of a verdict. For one that is undecided, the error that says why.
pub(super) fn status_of(name: &str, verdict: &Verdict) -> Result<Status, Failure> {
    if verdict.lemma() != Lemma::Undecided || verdict.contradicts_the_paper() {
        return Ok(Status::of_check(verdict.lemma() == Lemma::Holds && !verdict.contradicts_the_paper()));
    }
    let limit = verdict.decision().limit().or(verdict.search_limit.as_ref());
    Err(Failure::Stop(
        Status::Undecided,
        format!("{name}: undecided: {}", limit.map_or(words::conclusion(verdict).into(), ToString::to_string)),
    ))
}

impl Verify {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        let certificate = Destination::optional(self.certificate.as_deref(), &self.outside.inputs(&self.files))?;
        let options = self.verdict.options(console.limits);
        let mut summary = Summary::default();
        let batch = self.input.for_each(
            &self.files,
            certificate.as_ref().map(|_| "--certificate").or(self.outside.flag()),
            console,
            |named| {
                let verdict = console.working(|budget| {
                    let decision = self.outside.decide(&named.case.instance, options.engine, budget, console)?;
                    Ok::<_, Failure>(verify_decided(&named.case.instance, decision, &options, budget)?)
                })?;
                let mismatches = self.mismatches(named, &verdict, console);
                summary.results.push((verdict.decision().answer(), verdict.lemma()));
                summary.mismatches += usize::from(!mismatches.is_empty());
                if !certificate.as_ref().is_some_and(Destination::is_standard_output) {
                    console.result(
                        || json::verdict(&named.name, &verdict, &mismatches),
                        || report(named, &verdict, &mismatches),
                    )?;
                }
                certificate
                    .as_ref()
                    .map_or(Ok(()), |destination| certify(&named.name, &verdict, destination, console))?;
                if mismatches.is_empty() { status_of(&named.name, &verdict) } else { Ok(Status::CheckFailed) }
            },
        )?;
        if batch.several && !console.json {
            console.report(&reports::summary(&Summary { unreadable: batch.unreadable, ..summary }))?;
        }
        Ok(batch.status)
    }

    /// Where the verdict differs from what the file records or `--expect` says.
    fn mismatches(&self, named: &Named, verdict: &Verdict, console: &Console) -> Vec<String> {
        let (answer, threshold) = (verdict.decision().answer(), verdict.reduction().threshold());
        let recorded = named.case.expected.map(|expected| ("the file expects", expected.to_string()));
        let expectations = recorded.into_iter().chain(self.expect.clone().map(|expected| ("--expect says", expected)));
        let wrong = expectations.filter(|(_, expected)| answer != Answer::Unknown && *expected != answer.to_string());
        let mut mismatches: Vec<String> =
            wrong.map(|(source, expected)| format!("{source} {expected}, but the answer is {answer}")).collect();
        match (named.case.expected_optimum.as_ref().filter(|_| !verdict.reduction().is_altered()), verdict.optimum()) {
            (Some(expected), Some(optimum)) if expected != optimum => {
                mismatches.push(format!("the file expects C* = {expected}, but it is {optimum}"))
            }
            // The lemma has put C* above the threshold, without finding it.
            (Some(expected), None) if verdict.lemma() == Lemma::Holds && *expected <= threshold => {
                mismatches.push(format!("the file expects C* = {expected}, but it exceeds {threshold}"))
            }
            (Some(_), None) => {
                console.notice(&named.name, "the recorded optimum is not checked, since C* was not found")
            }
            _ => {}
        }
        if verdict.contradicts_the_paper() {
            mismatches.push("a step of the paper's proof fails under its own constants".into());
        }
        mismatches
    }
}

fn report(named: &Named, verdict: &Verdict, mismatches: &[String]) -> String {
    if named.in_batch {
        return reports::verdict_line(&named.name, verdict, mismatches);
    }
    let cheaper = verdict.tree().filter(|_| verdict.lemma() == Lemma::Fails);
    let figure = cheaper.map(|tree| Figure::new(String::new(), &verdict.reduction().numbers(), tree));
    reports::verdict(&named.name, verdict, mismatches, figure.as_ref())
}

fn certify(name: &str, verdict: &Verdict, destination: &Destination, console: &Console) -> Result<(), Failure> {
    let Some(certificate) = verdict.certificate(name) else {
        console.notice(name, "the answer is unknown, so no certificate is written");
        return Ok(());
    };
    if verdict.certifiable_lemma() != verdict.lemma() {
        console.notice(
            name,
            "under these constants only a search shows the lemma, so the certificate claims the answer alone",
        );
    }
    destination.write(console, &certificate)
}
