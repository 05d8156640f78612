//! From what a class hands in to its marks.

use itertools::Itertools;

use super::hand_in::{HandIn, SheetId};
use super::{Assignment, Class, Latest, Pile, Set, Settings, deal, mark_class};
use crate::budget::Budget;
use crate::teach::class::{NamedColumns, Student};

/// Ann and Bo, with the proof set.
fn class() -> Class {
    let labels = ["Ann", "Bo"].map(String::from);
    let mut class = Class {
        set: Set::Proof,
        students: labels.iter().map(|of| Student::labelled(of)).collect(),
        ..Class::default()
    };
    deal(&mut class.assignments, &labels, &Settings { set: Set::Proof, m: 2, bound: None, seed: 0 }, Budget::default())
        .unwrap();
    class
}

/// A student's hand-in line, with right answers to all but the first question.
fn line(class: &Class, student: usize, first_is_right: bool) -> String {
    let assignment = &class.assignments[student];
    let mut answers =
        assignment.questions.iter().map(|of| of.solution(Budget::default()).unwrap().answer).collect_vec();
    if !first_is_right {
        answers[0] = "a1+a2".into();
    }
    HandIn { sheet: assignment.sheet_id(), answers }.line()
}

/// The first letter of each status, and the remarks.
fn marked(class: &Class, files: &[&str], latest: Option<Latest>) -> (String, String) {
    let mut pile = Pile::new(class, files.len() > 1);
    for (text, number) in files.iter().zip(1..) {
        pile.add(format!("file{number}"), text, &NamedColumns::default()).unwrap();
    }
    let marks = mark_class(&pile, latest, Budget::default()).unwrap();
    let statuses = marks.students.iter().map(|(_, marks)| marks.iter().map(|mark| &mark.status.name()[..1]).join(""));
    (
        statuses.format(" ").to_string(),
        marks.remarks.iter().map(|(label, remark)| format!("{label}: {remark}\n")).join(""),
    )
}

#[test]
fn a_line_is_marked_wherever_it_stands() {
    let class = class();
    let (ann, bo) = (line(&class, 0, true), line(&class, 1, false));
    for files in [
        vec![format!("Dear all,\n{bo}\n\n{ann} (sorry)")],
        vec![format!("Wer;Text\nx;<p>{ann}</p>"), bo.clone()],
        vec![format!("Name,Q1,Q2,Q3,Q4,Q5\nAnn,{ann},,,,\nBobby,,,,,{bo}")],
    ] {
        let files = files.iter().map(String::as_str).collect_vec();
        assert_eq!(marked(&class, &files, None), ("rrrrr wrrrr".into(), String::new()));
    }
    let mixed = format!("Name,Q1,Q2,Q3,Q4,Q5\nAnn,{ann},,,,\nBo,a1,no,none,,");
    assert_eq!(marked(&class, &[&mixed], None).0, "rrrrr wwumm");
}

#[test]
fn typed_answers_that_are_passed_over_are_reported() {
    let class = class();
    let table = format!("Name,Q1,Q2,Q3,Q4,Q5\nAnn,{},see 1,,,\nBo,a1,,,,", line(&class, 0, true));
    let (statuses, remarks) = marked(&class, &[&table], None);
    assert!(statuses == "rrrrr wmmmm" && remarks.contains("line 2 has a hand-in line, so its typed"), "{remarks}");

    let mut from_a_folder = Pile::new(&class, false);
    assert!(from_a_folder.add_only_lines("export.csv".into(), &table, &Default::default()));
    assert!(from_a_folder.remarks.iter().any(|(_, remark)| remark.starts_with("export.csv has typed answers")));
}

#[test]
fn a_damaged_or_foreign_line_is_reported_and_not_marked() {
    let class = class();
    let ann = line(&class, 0, true);
    let foreign = HandIn { sheet: SheetId::of("another"), answers: vec![String::new(); 5] }.line();
    let short = HandIn { sheet: class.assignments[1].sheet_id(), answers: vec!["no".into()] }.line();
    let (statuses, remarks) = marked(&class, &[&format!("{}\n{foreign}\n{short}", &ann[..60])], None);
    assert_eq!(statuses, "uuuuu uuuuu");
    for remark in [
        "damaged: the hand-in line on line 1 is not marked, since its end is missing; it seems to be that of \"Ann\"",
        "unknown: the hand-in line on line 2 is from no sheet of this homework",
        "damaged: the hand-in line on line 3, that of \"Bo\", has 1 answer",
    ] {
        assert!(remarks.contains(remark), "{remarks}");
    }
}

#[test]
fn of_two_lines_for_one_sheet_only_the_one_known_to_be_later_counts() {
    let class = class();
    let (right, wrong) = (line(&class, 0, true), line(&class, 0, false));
    let newest_first = format!("Timestamp,Name,Line\n10:00,Ann,{right}\n9:00,Ann,{wrong}");
    let borrowed = format!("Name,Line\nAnn,{right}\nBo,{wrong}");
    for (files, latest, statuses, remark) in [
        (
            vec![&*right, &right],
            None,
            "rrrrr",
            "twice, on line 1 of file1 and line 1 of file2; its answers are the same",
        ),
        (vec![&right, &wrong], None, "urrrr", "none counts until you add --latest"),
        (vec![&right, &wrong], Some(Latest::Last), "wrrrr", "its latest answers count"),
        (vec![&right, &wrong], Some(Latest::First), "rrrrr", "its latest answers count"),
        (vec![&newest_first], None, "rrrrr", "twice, on lines 2, 3; its latest answers count"),
        (vec![&borrowed], None, "urrrr", "is in the row of \"Bo\", but is that of \"Ann\""),
    ] {
        let marks = marked(&class, &files, latest);
        assert!(marks.0 == format!("{statuses} mmmmm") && marks.1.contains(remark), "{remark}: {marks:?}");
    }
}

#[test]
fn a_sheets_identity_never_changes() {
    let instances = ["4 5 6 4 4 7", "4 4 4 6 6 6"].map(crate::testing::instance);
    let assignment = Assignment { student: "Ann".into(), set: Set::Basic, questions: deal::questions_on(instances, 0) };
    assert_eq!(assignment.sheet_id(), SheetId::of("Ann\n4 5 6 4 4 7\n4 4 4 6 6 6"));
}
