//! Joins a roster to the students who already have homework.

use itertools::Itertools;

use super::gradebook::Gradebook;
use super::roster::{Listed, Roster};
use super::student::{Student, Who, given_name_first};
use crate::input::{InputError, quoted};

fn shares_an_id(who: &Who, student: &Student) -> bool {
    who.ids.iter().any(|id| student.has(id))
}

/// Whether the roster's row is someone other than `student`: both have an ID under one heading, but they share no ID.
fn is_another(who: &Who, student: &Student) -> bool {
    let has_column = |column: &str| student.who.ids.iter().any(|id| id.column == column);
    who.ids.iter().any(|id| has_column(&id.column)) && !shares_an_id(who, student)
}

/// The tests by which a row of the roster is matched to a student who already has homework, the surest first.
const LIKENESSES: [fn(&Who, &Student) -> bool; 4] = [
    |who, student| student.is_called(&who.name, given_name_first) && shares_an_id(who, student),
    |who, student| student.is_called(&who.name, str::to_string) && !is_another(who, student),
    |who, student| student.is_called(&who.name, given_name_first) && !is_another(who, student),
    shares_an_id,
];

/// For each student of the roster, their place among the `earlier` ones if they have one.
fn places(earlier: &[Student], roster: &[Listed]) -> Result<Vec<Option<usize>>, InputError> {
    let mut places = vec![None; roster.len()];
    for is_like in LIKENESSES {
        let new = places.iter().positions(Option::is_none);
        let free = (0..earlier.len()).filter(|place| !places.contains(&Some(*place))).collect_vec();
        let pairs =
            new.cartesian_product(free).filter(|&(at, place)| is_like(&roster[at].who, &earlier[place])).collect_vec();
        for &(at, place) in &pairs {
            let (Listed { line, who }, student) = (&roster[at], &earlier[place]);
            let has_rival = pairs.iter().any(|other| (other.0 == at) != (other.1 == place));
            // An "ID" that is really a row number moves to another student when a row is added. The sign of that is a
            // match with another name, while the earlier student's name is still in the roster.
            let was_passed_on = !student.is_called(&who.name, given_name_first)
                && roster.iter().any(|other| other.who.name == student.who.name);
            if has_rival || was_passed_on {
                let (name, label) = (quoted(&who.name), quoted(&student.label));
                let advice =
                    "give a roster that has each student once, with --id for a column of IDs that do not change";
                return Err(InputError::at(
                    *line,
                    format!("{name} may or may not be {label}, who has a sheet; {advice}"),
                ));
            }
            places[at] = Some(place);
        }
    }
    Ok(places)
}

/// What the sheet and the marks will call a new student: their name, with an ID after it if they have a namesake.
fn label(listed: &Listed, roster: &[Listed], students: &[Student]) -> Result<String, InputError> {
    let Listed { line, who } = listed;
    let has_namesake = roster.iter().any(|other| other.line != *line && other.who.name == who.name)
        || students.iter().any(|student| student.is_called(&who.name, str::to_string));
    let label = match who.ids.first() {
        Some(id) if has_namesake => format!("{} ({})", who.name, id.value),
        _ => who.name.clone(),
    };
    match students.iter().any(|student| student.label == label) {
        true => Err(InputError::at(*line, format!("another student is also called {}", quoted(&label)))),
        false => Ok(label),
    }
}

/// The `earlier` students and then the roster's new ones, and the roster's rows for the gradebook.
pub(crate) fn enrol(earlier: &[Student], roster: Roster) -> Result<(Vec<Student>, Gradebook), InputError> {
    let (mut students, mut labels) = (earlier.to_vec(), Vec::new());
    for (listed, place) in roster.students.iter().zip(places(earlier, &roster.students)?) {
        let mut who = listed.who.clone();
        match place {
            Some(place) => {
                // IDs under headings that this roster lacks are kept, so that an earlier platform's exports still find
                // the student.
                let kept =
                    earlier[place].who.ids.iter().filter(|id| listed.who.ids.iter().all(|new| new.column != id.column));
                who.ids.extend(kept.cloned());
                students[place].who = who;
            }
            None => students.push(Student { label: label(listed, &roster.students, &students)?, who }),
        }
        labels.push(students[place.unwrap_or(students.len() - 1)].label.clone());
    }
    Ok((students, roster.rows.of_students(labels)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::class::{NamedColumns, read_roster};

    /// The labels of a class that is made from the first roster and grown by the others.
    fn labels(rosters: &[&str]) -> Result<String, String> {
        let mut students = Vec::new();
        for roster in rosters {
            let roster = read_roster(roster.as_bytes(), &NamedColumns::default()).unwrap();
            students = enrol(&students, roster).map_err(|error| error.to_string())?.0;
        }
        Ok(students.iter().map(|student| &student.label).join("|"))
    }

    #[test]
    fn namesakes_are_told_apart_by_their_ids() {
        assert_eq!(labels(&["student,id\nAnn,1\nBo,2\nAnn,3"]).unwrap(), "Ann (1)|Bo|Ann (3)");
        assert_eq!(labels(&["student,id\nAnn,1", "student,id\nAnn,3\nAnn,1"]).unwrap(), "Ann|Ann (3)");
        assert_eq!(labels(&["student,id\nAnn,1", "student,id\nAnn,3"]).unwrap(), "Ann|Ann (3)");
    }

    #[test]
    fn a_student_keeps_their_sheet_under_another_spelling_or_platform() {
        for later in
            ["student,id\n\"Ash, Ann\",07", "student,id\nAnn Birch,7", "Name,Email\nAnn Ash,a@example.org", "Ash, Ann"]
        {
            assert_eq!(labels(&["student,id\nAnn Ash,7", later]).unwrap(), "Ann Ash", "{later}");
        }
        assert_eq!(labels(&["1001", "First name,Last name,Student ID\nAnn,Ash,1001"]).unwrap(), "1001");
    }

    #[test]
    fn a_roster_that_could_give_a_sheet_to_the_wrong_student_is_refused() {
        for rosters in [
            ["Ann", "student,id\nAnn,1\nAnn,2"],
            ["student,id\nAnn,1\nAnn,2", "Ann"],
            ["id,student\n1,Ann\n2,Cy", "id,student\n1,Ann\n2,Bo\n3,Cy"],
        ] {
            assert!(labels(&rosters).unwrap_err().contains("may or may not be"), "{rosters:?}");
        }
    }
}
