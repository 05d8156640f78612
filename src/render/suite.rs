//! A run over many cases: a row for each, a summary, and JUnit XML.

use std::time::Duration;

use itertools::Itertools;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::text::{BAD, GOOD, OPEN, paint, wrapped};
use super::words::{self, counted};
use super::{printable, reports};
use crate::kernel::Lemma;
use crate::kernel::partition::Answer;
use crate::verify::{Standing, Verdict};

/// What is kept of a case once its verdict has been reported.
pub(crate) struct Row {
    name: String,
    file: Option<String>,
    answer: Answer,
    lemma: Lemma,
    standing: Standing,
    mismatches: Vec<String>,
    /// The evidence and m, aligned.
    basis: String,
    conclusion: String,
    time: Duration,
}

impl Row {
    pub(crate) fn new(
        name: &str,
        file: Option<&str>,
        verdict: &Verdict,
        (standing, mismatches): (Standing, Vec<String>),
        time: Duration,
    ) -> Self {
        let evidence = verdict.evidence().map_or("none".into(), |evidence| evidence.to_string());
        Row {
            name: printable(name),
            file: file.map(printable),
            answer: verdict.decision().answer(),
            lemma: verdict.lemma(),
            standing,
            mismatches,
            basis: format!("{evidence:10}  m = {:<3}", verdict.reduction().instance().m()),
            conclusion: words::upshot(verdict),
            time,
        }
    }

    pub(crate) fn text(&self) -> String {
        let standing = match self.standing {
            Standing::Passed => paint(GOOD, "ok    "),
            Standing::Undecided => paint(OPEN, "open  "),
            Standing::Failed => paint(BAD, "FAILED"),
        };
        let Row { lemma, answer, basis, name, .. } = self;
        format!("{standing}  {lemma:9}  {answer:7}  {basis}  {name}\n{}", reports::mismatches(&self.mismatches))
    }

    fn test_case(&self) -> TestCase {
        let mut status = match (self.standing, self.lemma) {
            (Standing::Failed, _) => TestCaseStatus::non_success(NonSuccessKind::Failure),
            (_, Lemma::Undecided) => TestCaseStatus::skipped(),
            _ => TestCaseStatus::success(),
        };
        status.set_message(if self.mismatches.is_empty() {
            self.conclusion.clone()
        } else {
            self.mismatches.join("; ")
        });
        let mut case = TestCase::new(&self.name, status);
        case.set_classname(self.file.as_deref().unwrap_or("--sizes"))
            .set_time(self.time)
            .set_system_out(&self.conclusion);
        case
    }
}

#[derive(Default)]
pub(crate) struct Suite {
    pub(crate) rows: Vec<Row>,
    /// Each file or case that got no verdict, and why.
    pub(crate) errors: Vec<(String, String)>,
}

impl Suite {
    pub(crate) fn summary(&self) -> String {
        let answers = |wanted| self.rows.iter().filter(|row| row.answer == wanted).count();
        let lemmas = |wanted| self.rows.iter().filter(|row| row.lemma == wanted).count();
        let unknown = match answers(Answer::Unknown) {
            0 => String::new(),
            count => format!(", {count} unknown"),
        };
        let expected = match self
            .rows
            .iter()
            .filter(|row| (row.lemma, row.standing) == (Lemma::Fails, Standing::Passed))
            .count()
        {
            0 => String::new(),
            count => format!(" ({count} as expected)"),
        };
        let counts = format!(
            "\n{} ({} yes, {} no{unknown}): the lemma holds on {}, fails on {}{expected}, is undecided on {}\n{} \
             mismatched, {} unreadable\n",
            counted(self.rows.len(), "instance"),
            answers(Answer::Yes),
            answers(Answer::No),
            lemmas(Lemma::Holds),
            lemmas(Lemma::Fails),
            lemmas(Lemma::Undecided),
            self.rows.iter().filter(|row| !row.mismatches.is_empty()).count(),
            self.errors.len(),
        );
        let names = |wanted| self.rows.iter().filter(|row| row.standing == wanted).map(|row| &row.name).join(", ");
        let lists = [
            (paint(BAD, "FAILED"), names(Standing::Failed)),
            (paint(OPEN, "open"), names(Standing::Undecided)),
            (paint(BAD, "unreadable"), self.errors.iter().map(|(origin, _)| printable(origin)).dedup().join(", ")),
        ];
        let lines = lists.iter().filter(|(_, names)| !names.is_empty());
        counts + &lines.map(|(label, names)| wrapped(names, &format!("{label}: "), "  ")).join("")
    }

    pub(crate) fn junit(&self) -> Result<String, quick_junit::SerializeError> {
        let error = |(origin, cause): &(String, String)| {
            let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
            status.set_message(printable(cause));
            let mut case = TestCase::new(printable(origin), status);
            case.set_classname(printable(origin));
            case
        };
        let mut suite = TestSuite::new("addtree verify");
        suite.set_time(self.rows.iter().map(|row| row.time).sum());
        suite.add_test_cases(self.rows.iter().map(Row::test_case).chain(self.errors.iter().map(error)));
        Report::new("addtree").add_test_suite(suite).to_string()
    }
}
