//! A run over many cases: a row for each, a summary, and JUnit XML.

mod junit;

use std::time::Duration;

use itertools::Itertools;

use super::text::{BAD, GOOD, OPEN, paint, wrapped};
use super::words::{self, counted};
use super::{printable, reports};
use crate::kernel::Lemma;
use crate::kernel::partition::Answer;
use crate::verify::{Judgement, Standing};

/// What is kept of a case once it has been judged. The verdict itself may be large.
pub(crate) struct JudgedCase {
    name: String,
    file: Option<String>,
    m: usize,
    answer: Answer,
    evidence: String,
    lemma: Lemma,
    standing: Standing,
    is_mismatched: bool,
    is_unchecked: bool,
    /// The lines that follow its row.
    unmet: String,
    /// Why it stands as it does.
    grounds: String,
    /// The verdict in a line.
    upshot: String,
    time: Duration,
}

impl JudgedCase {
    pub(crate) fn new(name: &str, file: Option<&str>, judgement: &Judgement, time: Duration) -> Self {
        let verdict = &judgement.verdict;
        JudgedCase {
            name: printable(name),
            file: file.map(String::from),
            m: verdict.reduction().instance().m(),
            answer: verdict.decision().answer(),
            evidence: words::evidence(verdict),
            lemma: verdict.lemma(),
            standing: judgement.standing,
            is_mismatched: !judgement.mismatches.is_empty(),
            is_unchecked: !judgement.unchecked.is_empty(),
            unmet: reports::unmet(judgement),
            grounds: words::grounds(judgement),
            upshot: words::upshot(verdict),
            time,
        }
    }

    pub(crate) fn row(&self) -> String {
        let standing = match self.standing {
            Standing::Passed => paint(GOOD, "ok    "),
            Standing::Open => paint(OPEN, "open  "),
            Standing::Failed => paint(BAD, "FAILED"),
        };
        let JudgedCase { lemma, answer, evidence, m, name, unmet, .. } = self;
        format!("{standing}  {lemma:9}  {answer:7}  {evidence:10}  m = {m:<3}  {name}\n{unmet}")
    }
}

/// A case, or a whole file, that got no verdict.
pub(crate) struct UnjudgedCase {
    pub(crate) name: String,
    pub(crate) file: Option<String>,
    pub(crate) cause: String,
    /// Whether the cause is a limit. Otherwise it is the input.
    pub(crate) is_open: bool,
}

#[derive(Default)]
pub(crate) struct Suite {
    pub(crate) judged: Vec<JudgedCase>,
    pub(crate) unjudged: Vec<UnjudgedCase>,
}

impl Suite {
    pub(crate) fn summary(&self) -> String {
        let names =
            |wanted| self.judged.iter().filter(|case| case.standing == wanted).map(|case| &case.name).join(", ");
        let lists = [
            (paint(BAD, "FAILED"), names(Standing::Failed)),
            (paint(OPEN, "open"), names(Standing::Open)),
            (paint(BAD, "unreadable"), self.unjudged.iter().map(|case| printable(&case.name)).join(", ")),
        ];
        let lines = lists.iter().filter(|(_, names)| !names.is_empty());
        self.counts() + &lines.map(|(label, names)| wrapped(names, &format!("{label}: "), "  ")).join("")
    }

    fn counts(&self) -> String {
        let count = |is_wanted: &dyn Fn(&JudgedCase) -> bool| self.judged.iter().filter(|case| is_wanted(case)).count();
        let [yes, no, unknown] =
            [Answer::Yes, Answer::No, Answer::Unknown].map(|answer| count(&|case| case.answer == answer));
        let [holds, fails, undecided] =
            [Lemma::Holds, Lemma::Fails, Lemma::Undecided].map(|lemma| count(&|case| case.lemma == lemma));
        let expected = count(&|case| case.lemma == Lemma::Fails && case.standing == Standing::Passed);
        let [mismatched, unchecked] = [count(&|case| case.is_mismatched), count(&|case| case.is_unchecked)];

        let if_any = |count: usize, words: String| if count > 0 { words } else { String::new() };
        let unknown = if_any(unknown, format!(", {unknown} unknown"));
        let expected = if_any(expected, format!(" ({expected} as expected)"));
        let unchecked = if_any(unchecked, format!(", {unchecked} unchecked"));
        let (instances, unreadable) = (counted(self.judged.len(), "instance"), self.unjudged.len());
        format!(
            "\n{instances} ({yes} yes, {no} no{unknown}): the lemma holds on {holds}, fails on {fails}{expected}, is \
             undecided on {undecided}\n{mismatched} mismatched, {unreadable} unreadable{unchecked}\n"
        )
    }
}
