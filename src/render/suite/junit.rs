//! A suite as JUnit XML, in the form that both Jenkins's xUnit schema and GitLab accept.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use itertools::Itertools;

use super::{JudgedCase, Suite, UnjudgedCase};
use crate::render::escape::xml;
use crate::verify::Standing;

/// One `testcase` element. Its texts are escaped.
struct TestCase {
    name: String,
    classname: String,
    time: Duration,
    /// For a case that did not pass, the element that says so, and its message.
    problem: Option<(&'static str, String)>,
    output: Option<String>,
}

/// A case's `classname` is its file.
fn classname(file: Option<&str>) -> String {
    xml(file.unwrap_or("--sizes"))
}

fn seconds(time: Duration) -> String {
    format!("{}.{:03}", time.as_secs(), time.subsec_millis())
}

impl TestCase {
    fn judged(case: &JudgedCase, is_timed: bool) -> Self {
        let element = match case.standing {
            Standing::Passed => None,
            Standing::Open => Some("skipped"),
            Standing::Failed => Some("failure"),
        };
        TestCase {
            name: xml(&case.name),
            classname: classname(case.file.as_deref()),
            time: if is_timed { case.time } else { Duration::ZERO },
            problem: element.map(|element| (element, xml(&case.grounds))),
            output: Some(xml(&case.upshot)),
        }
    }

    fn unjudged(case: &UnjudgedCase) -> Self {
        TestCase {
            name: xml(&case.name),
            classname: classname(case.file.as_deref()),
            time: Duration::ZERO,
            problem: Some((if case.is_open { "skipped" } else { "error" }, xml(&case.cause))),
            output: None,
        }
    }

    fn element(&self) -> String {
        let TestCase { name, classname, time, .. } = self;
        let mut lines =
            format!("    <testcase name=\"{name}\" classname=\"{classname}\" time=\"{}\">\n", seconds(*time));
        // Some readers show the attribute, and others the content.
        if let Some((element, message)) = &self.problem {
            lines += &format!("      <{element} message=\"{message}\">{message}</{element}>\n");
        }
        if let Some(output) = &self.output {
            lines += &format!("      <system-out>{output}</system-out>\n");
        }
        lines + "    </testcase>\n"
    }
}

/// Renames the second `small` of a file to `small (2)`, and so on. GitLab keeps only one of the cases that share a
/// key, which it makes by joining the classname and the name with an underscore.
fn tell_namesakes_apart(cases: &mut [TestCase]) {
    let key = |case: &TestCase| format!("{}_{}", case.classname, case.name);
    let mut taken: HashSet<String> = cases.iter().map(key).collect();
    let mut copies: HashMap<String, usize> = HashMap::new();
    for case in cases {
        let shared = key(case);
        let copy = copies.entry(shared.clone()).or_default();
        *copy += 1;
        if *copy > 1 {
            while !taken.insert(format!("{shared} ({copy})")) {
                *copy += 1;
            }
            case.name += &format!(" ({copy})");
        }
    }
}

impl Suite {
    /// Unless `is_timed`, every time is 0, so that the report is the same on every run.
    pub(crate) fn junit(&self, is_timed: bool) -> String {
        let judged = self.judged.iter().map(|case| TestCase::judged(case, is_timed));
        let mut cases = judged.chain(self.unjudged.iter().map(TestCase::unjudged)).collect_vec();
        tell_namesakes_apart(&mut cases);

        let problems = cases.iter().filter_map(|case| case.problem.as_ref()).map(|(element, _)| *element).collect_vec();
        let [failures, errors, skipped] =
            ["failure", "error", "skipped"].map(|wanted| problems.iter().filter(|&&element| element == wanted).count());
        let (tests, time) = (cases.len(), seconds(cases.iter().map(|case| case.time).sum()));
        // The schema allows `testsuites` these attributes and a name, but not `skipped`.
        let totals = format!("tests=\"{tests}\" failures=\"{failures}\" errors=\"{errors}\" time=\"{time}\"");
        [
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".into(),
            format!("<testsuites name=\"addtree\" {totals}>\n"),
            format!("  <testsuite name=\"addtree verify\" {totals} skipped=\"{skipped}\">\n"),
            cases.iter().map(TestCase::element).join(""),
            "  </testsuite>\n</testsuites>\n".into(),
        ]
        .concat()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_cases_share_a_key_even_after_renaming() {
        let names = [("f", "a"), ("f", "a"), ("f", "a (2)"), ("f", "a"), ("g", "a"), ("f", "b_c"), ("f_b", "c")];
        let mut cases = names.map(|(file, name)| {
            let (name, file) = (name.into(), Some(file.into()));
            TestCase::unjudged(&UnjudgedCase { name, file, cause: String::new(), is_open: false })
        });
        tell_namesakes_apart(&mut cases);
        assert_eq!(cases.map(|case| case.name), ["a", "a (3)", "a (2)", "a (4)", "a", "b_c", "c (2)"]);
    }
}
