//! `homework make` and `homework mark`.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::support::*;

const AWKWARD_NAMES: [&str; 10] = [
    "Student, \"Quoted\"",
    "\"student\" 'x'",
    "../student/1",
    "student-01?",
    "STUDENT-01",
    "=1+student",
    "Élève Łž",
    "key",
    "--- # name: K = 3",
    AWKWARD_NAME,
];

fn class_of(size: usize) -> Vec<String> {
    let plain = (1..).map(|number| format!("student-{number:02}"));
    AWKWARD_NAMES.map(String::from).into_iter().chain(plain).take(size).collect()
}

fn table<const COLUMNS: usize>(rows: impl IntoIterator<Item = [String; COLUMNS]>, header: &str) -> String {
    let row = |cells: [String; COLUMNS]| cells.map(|cell| format!("\"{}\"", cell.replace('"', "\"\""))).join(",");
    [header.to_string()].into_iter().chain(rows.into_iter().map(row)).join("\r\n")
}

fn made(students: &[String], flags: &str) -> Scratch {
    let roster = table(students.iter().map(|student| ["7".into(), student.clone()]), "group,Student");
    let scratch = Scratch::with(&[("roster.csv", &roster)]);
    scratch.run(&format!("homework make roster.csv -o hw {flags}")).exits(0);
    scratch
}

fn files(scratch: &Scratch) -> BTreeMap<String, String> {
    let names = scratch.path().join("hw").read_dir().unwrap().map(|entry| entry.unwrap().file_name());
    names.map(|name| (name.display().to_string(), scratch.read(&format!("hw/{}", name.display())))).collect()
}

/// One student's work, done without addtree's solver or its reduction.
struct Solution {
    /// From 0.
    yes: usize,
    sizes: Vec<u64>,
    bound: u64,
    triples: Vec<[usize; 3]>,
}

fn triples(sizes: &[u64], bound: u64, free: &[usize]) -> Option<Vec<[usize; 3]>> {
    let Some((&first, others)) = free.split_first() else { return Some(Vec::new()) };
    others.iter().copied().combinations(2).find_map(|pair| {
        let triple =
            Some([first, pair[0], pair[1]]).filter(|triple| triple.map(|at| sizes[at]).iter().sum::<u64>() == bound)?;
        let rest = others.iter().copied().filter(|at| !triple.contains(at)).collect_vec();
        Some([vec![triple], triples(sizes, bound, &rest)?].concat())
    })
}

impl Solution {
    /// From the numbers on a Markdown sheet.
    fn of(sheet: &str) -> Self {
        let bound = sheet.split("and K = ").nth(1).unwrap().split('.').next().unwrap().parse().unwrap();
        let sizes = |line: &str| line.split('|').filter_map(|cell| cell.trim().parse().ok()).collect::<Vec<u64>>();
        let instances =
            sheet.lines().filter(|line| line.starts_with("| ")).map(sizes).filter(|sizes| !sizes.is_empty());
        let solved = |(yes, sizes): (usize, Vec<u64>)| {
            let triples = triples(&sizes, bound, &(0..sizes.len()).collect_vec())?;
            Some(Solution { yes, sizes, bound, triples })
        };
        instances.enumerate().filter_map(solved).exactly_one().ok().unwrap()
    }

    fn threshold(&self) -> u64 {
        let m = self.triples.len() as u64;
        m * (7500 * m * m * self.bound + 7 * self.bound)
    }

    fn split(&self, write: impl Fn([u64; 3]) -> String, between: &str) -> String {
        self.triples.iter().map(|triple| write(triple.map(|at| self.sizes[at]))).join(between)
    }

    fn tree(&self, write: impl Fn([usize; 3]) -> String) -> String {
        self.triples.iter().map(|triple| write(triple.map(|at| at + 1))).join("+")
    }

    /// The four answers in the order of the sheet, in a style and with each one's fault.
    fn answers(&self, style: usize) -> [(String, &'static str); 4] {
        let (threshold, bound) = (self.threshold(), self.bound);
        let mut answers = match style {
            0 => [
                (self.split(|[a, b, c]| format!("{a} {b} {c}"), "; "), ""),
                ("no".into(), ""),
                (threshold.to_string(), ""),
                (self.tree(|[a, b, c]| format!("((((a{a}+a{b})-H)+a{c})+h)")), ""),
            ],
            1 => [
                (format!("Yes: {}.", self.split(|[a, b, c]| format!("{a}+{b}+{c}={bound}"), ",\n")), ""),
                ("No, because nothing fits".into(), ""),
                (
                    format!(
                        "m(H+h) = {},{:03},{:03}",
                        threshold / 1_000_000,
                        threshold / 1000 % 1000,
                        threshold % 1000
                    ),
                    "",
                ),
                (self.tree(|[a, b, c]| format!("[a_{a} + a_{b} − H + a_{c} + h]")) + " = 0", ""),
            ],
            2 => [
                ("no".into(), "this is a yes instance"),
                (self.split(|[a, b, c]| format!("{a} {b} {c}"), "; "), "the input"),
                ((threshold + 1).to_string(), "m(H+h) is"),
                (self.tree(|[a, b, c]| format!("(a{a}+a{b}+a{c}-H+h)")), "above m(H+h)"),
            ],
            _ => [
                (self.split(|[a, b, c]| format!("{a} {b} {}", c + 1), "; "), "not to K"),
                ("no idea".into(), "cannot be read"),
                (String::new(), "missing"),
                ("((a1+a2".into(), "still open"),
            ],
        };
        answers.swap(0, self.yes);
        answers
    }
}

#[test]
fn thirty_students_answer_rightly_sloppily_and_wrongly() {
    let students = class_of(30);
    let scratch = made(&students, "--seed 5");
    let sheets = scratch.run("homework make roster.csv -o hw --seed 5 --json").exits(0).lines();
    assert_eq!(files(&scratch).keys().map(|name| name.to_lowercase()).unique().count(), 35);
    let (mut rows, mut expected) = (Vec::new(), Vec::new());
    for (place, (student, sheet)) in students.iter().zip(sheets).enumerate() {
        let solution = Solution::of(&scratch.read(sheet["sheet"].as_str().unwrap()));
        for ((answer, fault), question) in solution.answers(place % 4).into_iter().zip(1..) {
            rows.push([student.clone(), question.to_string(), answer]);
            expected.push((student, question, fault));
        }
    }
    rows.reverse();
    scratch.write("filled.csv", &table(rows, "student,question,answer"));
    let marks = scratch.run("homework mark hw filled.csv --json -o marks.csv").exits(0).lines();
    for (mark, (student, question, fault)) in marks.iter().zip_eq(expected) {
        assert_eq!((&mark["student"], &mark["question"]), (&student.as_str().into(), &question.into()));
        assert!(mark["correct"] == fault.is_empty() && mark["faults"].to_string().contains(fault), "{mark}");
    }
    let mut written = csv::Reader::from_path(scratch.path().join("marks.csv")).unwrap();
    for (row, mark) in written.records().map(Result::unwrap).zip_eq(marks) {
        assert!(
            row[2].parse().ok() == mark["correct"].as_bool() && !row.iter().any(|cell| cell.starts_with(['=', '-']))
        );
    }
    scratch
        .run("homework mark hw filled.csv")
        .exits(0)
        .says("30 students: 64 answers right, 35 wrong, 7 missing, 14 unreadable");
    let names = scratch.run("solve hw/instances.txt --json").exits(0).lines();
    let cases = students.iter().flat_map(|student| [1, 2].map(|number| format!("{student}/{number}")));
    assert!(names.iter().map(|line| line["name"].as_str().unwrap()).eq(cases));
}

#[test]
fn the_keys_answers_get_full_marks_in_the_blank_table() {
    let scratch = made(&class_of(10), "-m 3 --bound 61");
    let answer = |line: &str| match line.strip_prefix("**Question 3: ") {
        Some(rest) => rest.split('.').next().map(String::from),
        None if line.contains(": no.**") => Some("no".into()),
        None => line.strip_prefix('`').map(|typed| typed.replace('`', "")),
    };
    let (blank, key) = (scratch.read("hw/answers.csv"), scratch.read("hw/key.md"));
    let answers = [String::new()].into_iter().chain(key.lines().filter_map(answer));
    scratch.write(
        "hw/answers.csv",
        &blank.lines().zip_eq(answers).map(|(row, answer)| row.to_owned() + &answer).join("\n"),
    );
    scratch.run("homework mark hw hw/answers.csv").exits(0).says("40 answers right, 0 wrong, 0 missing");
}

#[test]
fn sheets_differ_only_in_the_name_and_the_numbers() {
    let scratch = made(&class_of(18)[10..], "-m 3");
    let sheets =
        files(&scratch).into_iter().filter(|(name, _)| name.starts_with("sheet")).map(|(_, text)| text).collect_vec();
    assert_eq!(sheets.iter().map(|sheet| Solution::of(sheet).yes).unique().count(), 2);
    assert!(sheets.iter().map(|sheet| sheet.replace(|c: char| c.is_ascii_digit(), "")).all_equal());
}

#[test]
fn missing_repeated_and_unknown_students_are_reported() {
    let scratch = made(&["student-01".into(), "student-02".into()], "-m 2");
    scratch.write(
        "form.tsv",
        "Time\tName\tQ1\tQ3\tQ2\tQ4\n1\tStudent-01\t\"4 5\t1\n2\tstudent-01\t\t2\n3\tstudnet-02\tno\t\n",
    );
    for flags in ["", " --json", " -o -"] {
        scratch
            .run(&format!("homework mark hw form.tsv{flags}"))
            .exits(0)
            .says("missing: \"student-02\" handed in nothing")
            .says("repeated: \"student-01\" answers question 3 on lines 2, 3; the last counts")
            .says("unknown: \"studnet-02\" on line 4 is not in the class, and is not marked; is it \"student-02\"?")
            .says("not 2");
    }
    scratch.run("homework mark hw roster.csv").exits(2).says("expected a header");
    scratch.run("homework mark . form.tsv").exits(2).says("has no instances.txt");
    scratch.write("hw/instances.txt", "name: s/1\nitems: 4 5 6\n---\nname: s/2\nexpect: no\nitems: 4 5 6\n");
    scratch.run("homework mark hw form.tsv").exits(2).says("not one yes and one no");
}

#[test]
fn a_name_matches_however_a_keyboard_spells_it() {
    let scratch = made(&["L'Élève".into(), "Twin".into(), "twin".into()], "-m 2");
    scratch.write("form.csv", "student,Q3,Q1,Q2,Q4\nl’e\u{301}le\u{300}ve,1\ntwin,2\nTWIN,3\n");
    let run = scratch.run("homework mark hw form.csv --json").exits(0).says("unknown: \"TWIN\"");
    let answers = run.lines().into_iter().skip(2).step_by(4).map(|mark| mark["answer"].to_string()).join(" ");
    assert_eq!(answers, "\"1\" null \"2\"");
}

#[test]
fn a_folder_grows_and_loses_nothing() {
    let scratch = made(&["b".into(), "c".into()], "-m 2");
    scratch.write("roster.csv", "a\nb\nc\n");
    scratch.run("homework make roster.csv -o hw -m 2").exits(0);
    assert!(scratch.read("hw/answers.csv").ends_with("a,4,\n"));
    scratch.write("hw/answers.csv", "student,question,answer\nb,1,no\n");
    scratch.write("hw/sheet-b.md", "my working");
    let before = files(&scratch);
    scratch.run("homework make roster.csv -o hw -m 2 --seed 1").exits(2).says("holds other homework");
    for name in ["answers.csv", "instances.txt", "sheet-a.md", "key.md", "key.csv", "class.json"] {
        scratch.run(&format!("homework mark hw hw/answers.csv -o hw/{name}")).exits(2).says("will not be overwritten");
    }
    scratch.run("homework mark hw hw/answers.csv -o marks.xlsx").exits(0).says("is written as CSV");
    assert_eq!(files(&scratch), before);

    scratch.write("roster.csv", "B\nc\nb\n");
    scratch.run("homework make roster.csv -o hw -m 2").exits(0).says("add rows for \"B\"").says("no longer has \"a\"");
    let after = files(&scratch);
    assert!(after.contains_key("sheet-B-2.md") && after["instances.txt"].starts_with(&before["instances.txt"]));
    let grown = ["key.md", "key.csv", "instances.txt", "class.json"];
    assert!(before.iter().all(|(name, text)| after[name] == *text || grown.contains(&&**name)));
}

#[test]
fn a_student_can_be_dropped_by_hand_and_a_stale_key_is_named() {
    let scratch = made(&["a".into(), "b".into()], "-m 2 --format html");
    let cases = scratch.read("hw/instances.txt");
    let (first, second) = (cases.find("name: a/1").unwrap(), cases.find("name: b/1").unwrap());
    scratch.write("hw/instances.txt", &[&cases[..first], &cases[second..]].concat());
    scratch.write("roster.csv", "b\nc\n");
    scratch.run("homework make roster.csv -o hw -m 2").exits(0).says("2 sheets").says("key.html: lacks the new");
    assert!(scratch.read("hw/instances.txt").contains(&cases[second..]));
}

#[test]
fn a_refused_run_writes_nothing() {
    let scratch = Scratch::with(&[("roster", "a\nb"), ("twice", "a\na"), ("hw/answers.csv", "mine")]);
    scratch.run("homework make roster -o hw").exits(2).says("answers.csv: is already there");
    assert_eq!(files(&scratch).into_values().collect_vec(), ["mine"]);
    scratch.run("homework make twice -o new").exits(2).says("line 2");
    scratch.run("homework make roster -o new --bound 12").exits(2).says("K below 13 is a yes");
    scratch.run("homework make roster -o new --max-triples 0").exits(3);
    scratch.run("homework make roster -o roster").exits(2).says("is not a folder");
    assert!(!scratch.path().join("new").exists());
    scratch.run("homework make roster -o new -m 2 --bound 13").exits(0).says("students share");
}

#[test]
fn a_name_stays_text_in_html() {
    let scratch = made(&[AWKWARD_NAME.into()], "-m 2 --format html");
    let pages = files(&scratch).into_iter().filter(|(name, _)| name.ends_with(".html")).collect_vec();
    assert!(pages.len() == 2 && pages.iter().all(|(_, page)| page.contains("&lt;b&gt;") && !page.contains("<b>")));
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn a_sheet_and_the_key_compile() {
    let every_letter = ('À'..='ž').chunks(4).into_iter().map(String::from_iter).join(" ");
    let scratch = made(&[class_of(11), vec![every_letter]].concat(), "-m 5 --format latex");
    for name in ["key", "sheet-key"] {
        let log = succeeds(&scratch, &format!("pdflatex -halt-on-error -interaction=nonstopmode hw/{name}.tex"));
        assert!(!log.contains("Overfull"), "{log}");
    }
    assert!(succeeds(&scratch, "pdftotext key.pdf -").contains("=1+student"));
    assert_eq!(succeeds(&scratch, "pdftotext sheet-key.pdf -").matches('\u{c}').count(), 1, "a sheet is one page");
}
