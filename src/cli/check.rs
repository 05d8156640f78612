//! `addtree check`: marks someone else's answer.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{Args, Subcommand};
use serde::Serialize;

use super::inputs::{FormatArgs, InstanceArgs, label, read};
use super::{Console, Failure, Status};
use crate::input::{InputError, decode, decode_encoding};
use crate::number::Decimal;
use crate::reduction::{Account, Anatomy};
use crate::render::text::wrapped;
use crate::render::waste::{self, AccountJson};
use crate::render::words::counted;
use crate::render::{json, reports};
use crate::teach::answer::{Names, Split, parse_split, parse_sum};
use crate::teach::marking::{mark_split, mark_sum};
use crate::tree::{BuildError, quick_optimum};
use crate::verify::{CertificateError, check_certificate};

/// Wasteful additions that the text report lists.
const SHOWN_ADDITIONS: usize = 10;

/// Check an answer or a certificate
#[derive(Subcommand)]
#[command(after_help = "\
Examples:
  addtree check triples --sizes 4,5,6,4,6,5 '4 5 6; 4 5 6'")]
pub(super) enum Check {
    Triples(Triples),
    Tree(Tree),
    Certificate(Certificate),
}

/// Mark a partition into triples, or the answer no
#[derive(Args)]
#[command(
    override_usage = "addtree check triples [OPTIONS] [FILE] <ANSWER>",
    after_help = "\
Examples:
  addtree check triples --sizes 4,5,6,4,6,5 '{4,5,6},{4,5,6}'
  addtree check triples --sizes 4,4,4,6,6,6 no --json"
)]
pub(super) struct Triples {
    // With `--sizes` there is no FILE, so the first argument is the answer. `run` sorts that out: clap would take a
    // flag for the answer, since an answer may begin with a hyphen.
    /// A file with one instance, unless --sizes gives it; - is standard input
    #[arg(value_name = "FILE", allow_hyphen_values = true, value_parser = OsStringValueParser::new().try_map(no_flag))]
    first: Option<OsString>,
    /// The triples by their values, such as '4 5 6; 4 5 6' or '4+5+6=15'; no; or @PATH
    #[arg(value_name = "ANSWER", allow_hyphen_values = true, value_parser = OsStringValueParser::new().try_map(no_flag))]
    second: Option<OsString>,
    #[command(flatten)]
    input: InstanceArgs,
}

/// Mark an order of summation
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 1 2 -3 | addtree check tree - '((2+(-3))+1)' --max-cost 1")]
pub(super) struct Tree {
    /// A file of numbers; - is standard input
    file: PathBuf,
    /// A sum in parentheses, such as '((1+2)+(-3))' or, over an X, '((a1+a2)-H)+a3+h'; or @PATH
    #[arg(allow_hyphen_values = true, value_parser = OsStringValueParser::new().try_map(no_flag))]
    answer: OsString,
    /// Fail a tree that costs more than this
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    max_cost: Option<Decimal>,
    #[command(flatten)]
    input: FormatArgs,
}

/// Re-check a certificate, with no solver and no search
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree verify --sizes 4,4,4,6,6,6 --certificate - | addtree check certificate -")]
pub(super) struct Certificate {
    /// A file from `verify --certificate`; - is standard input
    #[arg(value_name = "CERT")]
    file: PathBuf,
}

/// An answer may begin with a minus sign, but a misspelt flag is no answer.
fn no_flag(argument: OsString) -> Result<OsString, &'static str> {
    match argument.as_encoded_bytes() {
        [b'-', b'-', letter, ..] if letter.is_ascii_alphabetic() => Err("there is no such flag"),
        _ => Ok(argument),
    }
}

fn parse_answer<T>(
    answer: &OsStr,
    console: &Console,
    parse: impl Fn(&str) -> Result<T, InputError>,
) -> Result<T, Failure> {
    let answer = &*answer.to_string_lossy();
    match answer.strip_prefix('@') {
        Some(path) => {
            let path = Path::new(path);
            decode(&read(path, console)?)
                .and_then(|text| parse(&text))
                .map_err(|error| Failure::input(label(path), error))
        }
        None => parse(answer).map_err(|error| Failure::input("the answer", error)),
    }
}

impl Check {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        match self {
            Check::Triples(check) => check.run(console),
            Check::Tree(check) => check.run(console),
            Check::Certificate(check) => check.run(console),
        }
    }
}

impl Triples {
    fn run(&self, console: &Console) -> Result<Status, Failure> {
        let (file, answer) = match (&self.first, &self.second) {
            (Some(file), Some(answer)) => (Some(PathBuf::from(file)), answer),
            (Some(answer), None) if answer == "no" || !Path::new(answer).exists() => (None, answer),
            _ => return Err(Failure::usage("give a FILE or --sizes, and then the ANSWER, such as '4 5 6; 4 5 6'")),
        };
        let batch = self.input.for_each(file.as_slice(), Some("check triples"), console, |named| {
            let instance = &named.case.instance;
            let split = parse_answer(answer, console, |text| parse_split(text, instance))?;
            let faults = console.working(|budget| mark_split(instance, &split, budget))?;
            let triples = format!("{} of sum {}", counted(instance.m(), "triple"), instance.given_bound());
            let praise = match split {
                Split::No => format!("the items do not split into {triples}"),
                Split::Groups { .. } => format!("{triples}, with every item used once"),
            };
            console.result(|| json::marks(&faults), || reports::marks(&faults, &praise))?;
            Ok(Status::of_check(faults.is_empty()))
        })?;
        Ok(batch.status)
    }
}

/// What `check tree --json` prints.
#[derive(Serialize)]
struct MarkedTree<'a> {
    valid: bool,
    faults: &'a [String],
    cost: Option<String>,
    optimum: Option<String>,
    /// Only a tree over a list that is laid out as X has one.
    account: Option<AccountJson>,
}

/// The additions that keep a tree over X from costing the threshold. Empty where there are none.
fn waste_report(account: &Account) -> String {
    let sentences = waste::explain(account);
    if sentences.is_empty() {
        return String::new();
    }
    let more = sentences.len().checked_sub(SHOWN_ADDITIONS).filter(|&more| more > 0);
    let more = more.map(|more| format!("and {more} more; --json lists them all"));
    let lines: String =
        sentences.iter().take(SHOWN_ADDITIONS).chain(&more).map(|line| wrapped(line, "  ", "    ")).collect();
    format!("the cost is m(H+h) = {} and a waste of {}:\n{lines}", account.threshold, account.waste())
}

impl Tree {
    fn run(&self, console: &Console) -> Result<Status, Failure> {
        let numbers = self.input.numbers(&self.file, console)?;
        let sum = parse_answer(&self.answer, console, |text| parse_sum(text, Names::of(&numbers)))?;
        let (priced, mut faults) = mark_sum(&numbers, &sum);
        let account =
            priced.as_ref().and_then(|priced| Anatomy::recognise(&numbers, &priced.tree)).map(|x| Account::of(&x));
        let cost = priced.map(|priced| priced.cost);
        if let Some((cost, most)) = cost.as_ref().zip(self.max_cost.as_ref()).filter(|(cost, most)| cost > most) {
            faults.push(format!("the cost {cost} is above the limit {most}"));
        }
        // The mark does not depend on C*, so running out of time for it is no failure.
        let optimum = match cost.as_ref().map(|_| console.working(|budget| quick_optimum(&numbers, budget))) {
            None | Some(Err(BuildError::Limit(_))) => None,
            Some(optimum) => optimum?,
        };
        let text = || {
            reports::marks(&faults, "every number is added exactly once")
                + &reports::price(cost.as_ref(), optimum.as_ref())
                + &account.as_ref().map(waste_report).unwrap_or_default()
        };
        let json = || MarkedTree {
            valid: faults.is_empty(),
            faults: &faults,
            cost: cost.as_ref().map(Decimal::to_string),
            optimum: optimum.as_ref().map(Decimal::to_string),
            account: account.as_ref().map(AccountJson::of),
        };
        console.result(json, text)?;
        Ok(Status::of_check(faults.is_empty()))
    }
}

impl Certificate {
    fn run(&self, console: &Console) -> Result<Status, Failure> {
        let bytes = read(&self.file, console)?;
        let text = decode_encoding(&bytes).map_err(|error| Failure::input(label(&self.file), error))?;
        match check_certificate(&text, &console.limits) {
            Ok(certified) => {
                console.result(|| json::certified(&certified), || reports::certified(&certified)).map(|()| Status::Done)
            }
            Err(CertificateError::Rejected(fault)) => {
                let faults = [fault];
                console.result(|| json::marks(&faults), || reports::marks(&faults, "")).map(|()| Status::CheckFailed)
            }
            Err(CertificateError::Limit(limit)) => Err(limit.into()),
            Err(malformed) => Err(Failure::input(label(&self.file), malformed)),
        }
    }
}
