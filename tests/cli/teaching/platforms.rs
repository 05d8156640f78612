//! Rosters and answers in the layouts of learning platforms, and the marks that go back.

use itertools::Itertools;

use crate::support::*;

/// A scratch folder with a copy of this folder of the project's as `hw`, and with `classes/` as in `tests/`.
fn with_folder(homework: &str) -> Scratch {
    let scratch = Scratch::with(&[]);
    for (from, to) in [(homework, "hw"), ("tests/classes/rosters", "rosters"), ("tests/classes/answers", "answers")] {
        std::fs::create_dir(scratch.path().join(to)).unwrap();
        for entry in project(from).read_dir().unwrap().map(Result::unwrap) {
            std::fs::copy(entry.path(), scratch.path().join(to).join(entry.file_name())).unwrap();
        }
    }
    scratch
}

fn week() -> Scratch {
    with_folder("tests/classes/week")
}

fn students(run: &Run) -> String {
    run.lines().iter().map(|line| line["student"].as_str().unwrap().to_string()).join("|")
}

/// The first letter of each answer's status.
fn statuses(run: &Run) -> String {
    run.lines().iter().map(|line| line["status"].as_str().unwrap()[..1].to_string()).collect()
}

fn rows(table: &str) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(table.as_bytes());
    reader.records().map(|row| row.unwrap().iter().map(String::from).collect()).collect()
}

#[test]
fn a_roster_of_a_known_layout_is_read_and_says_how() {
    for (roster, names, notice) in [
        ("canvas-gradebook.csv", "Ash, Ann|Birch, Bo", "line 5, \"Student, Test\", is not a student"),
        ("classroom-linked.csv", "Ash, Ann|Birch, Bo", "names in 1 \"identifier\""),
        ("gradescope-role.csv", "Ann Ash|Bo Birch", "\"Pat Prof\", is not a student: the role is \"Instructor\""),
        ("gradescope-split-names.csv", "Ann Ash|Bo Birch", "names in 1 \"First Name\", 2 \"Last Name\"; IDs in 3"),
        ("moodle-participants.csv", "Ann Ash|Bo Birch", "is read as a Moodle list"),
        ("camel-headings.csv", "Ann Ash|Bo Birch", "IDs in 3 \"StudentID\""),
    ] {
        let run = week().run(&format!("homework make rosters/{roster} -o new -m 2 --json")).exits(0).says(notice);
        assert_eq!(students(&run), names, "{roster}");
    }
}

#[test]
fn any_other_roster_is_refused_until_its_columns_are_named() {
    for (roster, heading, flags) in [
        ("german-name-is-surname.csv", "2 \"Vorname\"", "--student Vorname,Name --id Matrikelnummer"),
        ("blackboard-no-ids.xls", "6 \"Availability\"", "--student first_name,last_name --id Username"),
    ] {
        let (scratch, make) = (week(), format!("homework make rosters/{roster} -o new -m 2 --json"));
        scratch.run(&make).exits(2).says(heading).says("add --student");
        assert_eq!(students(&scratch.run(&format!("{make} {flags}")).exits(0)), "Ann Ash|Bo Birch");
    }
    week().run("homework make rosters/one-line.txt -o new").exits(2).says("one name a line");
}

#[test]
fn a_first_row_that_may_be_a_students_is_never_taken_for_a_header() {
    let scratch = week();
    scratch.write("roster.csv", "Ann Ash,1001\nBo Birch,1002\n");
    let make = |flags: &str| scratch.run(&format!("homework make roster.csv -m 2 --json {flags}"));
    make("-o a").exits(2).says("--no-header");
    make("-o a --student 1 --id 2").exits(2).says("--no-header");
    assert_eq!(students(&make("-o a --student 1 --id 2 --no-header").exits(0)), "Ann Ash|Bo Birch");
    assert_eq!(students(&make("-o b --no-header").exits(0)), "Ann Ash,1001|Bo Birch,1002");

    scratch.write("bare.csv", "Ann Ash,no,,8642016,\nBo Birch,no,,,\n");
    let mark = "homework mark hw bare.csv --student 1 --answers 2,3,4,5 --json";
    scratch.run(mark).exits(2).says("--no-header");
    assert_eq!(statuses(&scratch.run(&format!("{mark} --no-header")).exits(0)), "rmrmrmmm");
}

#[test]
fn exports_of_answers_get_their_right_marks() {
    let scratch = week();
    for (export, marks, notice) in [
        ("canvas-analysis.csv", "rrrrrrrr", "answers in 9 \"7101: Question 1\", 11"),
        ("google-quiz.csv", "rrrrrrrr", "answers in 6 \"Question 1\", 9 \"Question 2\""),
        ("html-cells.csv", "rrrrrrrr", "names in 1 \"Full Name\""),
        ("last-first.csv", "rrrrrrrr", "is read as a plain table"),
        ("moodle-responses.csv", "rrrrrrrr", "names in 2 \"First name\", 1 \"Last name\""),
        ("moodle-dash.csv", "rrrrrrrm", "line 3 is not marked: the attempt is \"In progress\""),
        ("newest-first.csv", "rrrrmmmm", "the latest, on line 2, counts"),
        ("three-partition-heading.csv --answers 3,4,Threshold,Tree", "rrrrrrrr", "6 \"Tree\""),
    ] {
        let run = scratch.run(&format!("homework mark hw answers/{export} --json")).exits(0).says(notice);
        assert_eq!(statuses(&run), marks, "{export}");
    }
    scratch
        .run("homework mark hw answers/three-partition-heading.csv")
        .exits(2)
        .says("5 \"Threshold\"")
        .says("--answers");
    scratch.run("homework mark hw answers").exits(2).says("holds no hand-in line");
}

#[test]
fn rows_whose_order_is_in_doubt_are_refused_until_it_is_given() {
    let scratch = week();
    scratch.write("late.csv", "Datum,Name,Q1,Q2,Q3,Q4\n2026-10-02,Ann Ash,no,,,\n2026-10-01,Ann Ash,1 2 3,,,\n");
    scratch.run("homework mark hw late.csv --feedback out").exits(2).says("--latest first");
    assert!(!scratch.path().join("out").exists());
    assert_eq!(statuses(&scratch.run("homework mark hw late.csv --latest first --json")), "rmmmmmmm");
    for rows in ["Cy,no,,,\nDi,no,,,", "anonymous,no,,,\nanonymous,no,,,"] {
        scratch.write("other.csv", &format!("Name,Q1,Q2,Q3,Q4\n{rows}"));
        scratch.run("homework mark hw other.csv").exits(2).says("no row belongs to a student");
    }
}

#[test]
fn an_unreadable_answer_is_counted_apart_and_listed() {
    let scratch = week();
    scratch
        .write("form.csv", "Name,Q1,Q2,Q3,Q4\nAnn Ash,none,no,threshold is 8642016,\nBo Birch,no? or maybe yes,,,\n");
    let run =
        scratch.run("homework mark hw form.csv --json").exits(0).says("unreadable: \"Ann Ash\", question 1, \"none\"");
    assert_eq!(statuses(&run), "uwrmummm");
    assert_eq!(run.lines().iter().filter(|line| line["correct"] == true).count(), 1);
    scratch.run("homework mark hw form.csv").exits(0).says("1 answer right, 1 wrong, 4 missing, 2 unreadable");
}

#[test]
fn a_canvas_class_of_thirty_gets_its_marks_back() {
    // Students 1 and 2 are namesakes, and student 3 has a name that is both a formula and a path.
    let name = |at: usize| match at {
        1 | 2 => "Twin, Student".into(),
        3 => "=1+1/../../x".into(),
        _ => format!("Number {at}, Student"),
    };
    let listed = (0..30).map(|at| format!("\"{}\",{},U{at},login{at},CS 301,-1.50\n", name(at), 500 + at)).join("");
    let roster = format!(
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)\n    Points Possible,,,,,10.00\n{listed}\"Student, Test\",9,,,,\n"
    );
    let scratch = Scratch::with(&[("roster.csv", &roster)]);
    let made = scratch.run("homework make roster.csv -o hw --set proof --format html --json").exits(0);
    assert!(students(&made).contains("|Twin, Student (501)|Twin, Student (502)|"));

    // Student number n answers the first n % 6 questions from the key, and says no to the others.
    let key = rows(&scratch.read("hw/key.csv"));
    let row = |at: usize| {
        let answer = |number: usize| if number < at % 6 { key[1 + 5 * at + number][2].as_str() } else { "no" };
        let given_name_first = name(at).rsplit(", ").join(" ");
        format!(
            "{given_name_first},{},1,{},0,5\n",
            500 + at,
            (0..5).map(|at| format!("<p>{}</p>,0.0", answer(at))).join(",")
        )
    };
    let header = format!(
        "name,id,attempt,{},n correct,n incorrect\n",
        (1..=5).map(|at| format!("7{at}: Question {at},1.0")).join(",")
    );
    scratch.write("quiz.csv", &(header + &(0..30).rev().map(row).join("")));
    scratch.run("homework mark hw quiz.csv --gradebook back.csv --feedback out").exits(0).says("75 answers right");

    let mut expected = rows(&roster);
    let totals = ["Homework hw".into(), "5".into()].into_iter().chain((0..30).map(|at| (at % 6).to_string()));
    expected.iter_mut().zip_eq(totals.chain([String::new()])).for_each(|(row, total)| row.push(total));
    expected[5][0].insert(0, '\'');
    assert_eq!(rows(&scratch.read("back.csv")), expected);
    assert_eq!(scratch.path().join("out").read_dir().unwrap().count(), 30);
    assert!(scratch.read("out/feedback-1-1-x.html").contains("=1+1/../../x"));
}

#[test]
fn marks_are_never_written_over_an_input() {
    let scratch = week();
    let export = scratch.read("answers/last-first.csv");
    scratch.write("feedback-Bo-Birch.md", &export);
    let mark = |flags: &str| scratch.run(&format!("homework mark hw feedback-Bo-Birch.md {flags}"));
    for flags in ["--gradebook feedback-Bo-Birch.md", "--gradebook hw/instances.txt", "--feedback . -o marks.csv"] {
        mark(flags).exits(2).says("will not be overwritten");
    }
    mark("--gradebook marks.csv -o marks.csv").exits(2).says("name the same file");
    mark("--feedback hw/instances.txt").exits(2).says("is not a folder");
    assert_eq!(scratch.read("feedback-Bo-Birch.md"), export);
    assert!(["marks.csv", "feedback-Ann-Ash.md"].iter().all(|name| !scratch.path().join(name).exists()));
    assert_eq!(mark("--gradebook -").exits(0).out, "student,Homework hw\nAnn Ash,4\nBo Birch,4\n");
}

#[test]
fn a_folder_of_the_proof_set_grows_and_is_checked_against_its_record() {
    let scratch = Scratch::with(&[("one", "a"), ("two", "b\na")]);
    scratch.run("homework make one -o hw --set proof -m 2").exits(0);
    let key = scratch.read("hw/key.csv");
    scratch.run("homework make two -o hw -m 2").exits(2).says("--set proof -m 2 --seed 0");
    scratch.run("homework make two -o hw --set proof -m 2").exits(0);
    assert!(scratch.read("hw/key.csv").starts_with(&key));
    scratch.run("homework mark hw hw/key.csv").exits(0).says("10 answers right, 0 wrong");
    scratch.run("homework make one -o small --set proof --bound 15").exits(2).says("try one of 60 or more");

    let record = scratch.read("hw/class.json");
    for (changed, cause) in [
        (record.replace("\"slack\":\"", "\"slack\":\"1"), "do not fit the trees"),
        (record.replace("\"format\":1", "\"format\":2"), "needs a later addtree"),
        (record[..50].into(), "is not as homework make wrote it"),
    ] {
        scratch.write("hw/class.json", &changed);
        scratch.run("homework mark hw hw/key.csv").exits(2).says(cause);
    }
}

#[test]
fn a_lecturers_own_key_in_a_released_folder_is_not_replaced() {
    let scratch = week();
    scratch.write("hw/key.csv", "mine");
    scratch
        .run("homework make rosters/gradescope-role.csv -o hw -m 2 --seed 1")
        .exits(2)
        .says("key.csv: is already there");
    assert_eq!(scratch.read("hw/key.csv"), "mine");
}

#[test]
fn folders_that_a_release_made_are_marked_and_grown() {
    for (format, ending, flags) in
        [("markdown", "md", "--seed 1"), ("html", "html", "-m 2 --seed 2"), ("latex", "tex", "-m 3 --bound 61")]
    {
        let scratch = with_folder(&format!("tests/released/homework/{format}"));
        let released = |name: &str| std::fs::read_to_string(project("tests/released/homework").join(name)).unwrap();
        scratch.write("handed-in.csv", &released(&format!("{format}-handed-in.csv")));
        scratch
            .run("homework mark hw handed-in.csv --feedback out")
            .exits(0)
            .says("12 answers right, 0 wrong, 0 missing");
        assert!(scratch.read(&format!("out/feedback-student-01.{ending}")).contains("student"));

        scratch.write("roster.txt", &format!("late\n{}", released("roster.txt")));
        scratch.run(&format!("homework make roster.txt -o hw {flags} --format {format}")).exits(0).says("4 sheets");
        assert!(scratch.read("hw/instances.txt").starts_with(&released(&format!("{format}/instances.txt"))));
        let sheet = format!("sheet-Two-Student.{ending}");
        assert_eq!(scratch.read(&format!("hw/{sheet}")), released(&format!("{format}/{sheet}")));
        scratch.run("homework mark hw handed-in.csv").exits(0).says("12 answers right, 0 wrong, 4 missing");
        scratch.run("homework mark hw hw/key.csv").exits(0).says("16 answers right");
    }
}
