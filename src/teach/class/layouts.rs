//! The layouts of table that addtree knows: a plain one, and one for each export of a learning platform.
//!
//! A heading is written here as [`key`] gives it, and `a|b` stands for either heading.

use super::text::{key, narrow, without_html, words};

pub(super) struct Layout {
    /// What a notice calls a table of this layout.
    pub(super) name: &'static str,
    /// A table has the layout if it has all of these headings.
    pub(super) signature: &'static [&'static str],
    /// The columns that together name a student. The first choice that the table has is taken.
    pub(super) names: &'static [&'static [&'static str]],
    /// The columns that hold a student's number, address or login.
    pub(super) ids: &'static [&'static str],
    /// The number of the question whose answers stand under a heading.
    pub(super) question: fn(&str) -> Option<usize>,
    /// Names of rows that are not students, besides totals and averages.
    pub(super) not_students: &'static [&'static str],
    /// A column, and its values for an attempt that was not handed in.
    pub(super) unfinished: (&'static str, &'static [&'static str]),
}

const GIVEN_NAME: &str = "firstname|givenname|forename";
const FAMILY_NAME: &str = "lastname|surname|familyname";

/// A table of the user's own, or our `answers.csv`. The other layouts differ from it only where they say so.
pub(super) const PLAIN: Layout = Layout {
    name: "a plain table",
    signature: &[],
    names: &[
        &["student|students"],
        &["studentname"],
        &["fullname"],
        &[GIVEN_NAME, FAMILY_NAME],
        &["name|names"],
        &["yourname|yourfullname"],
        &["studentid"],
    ],
    ids: &["studentid", "sid", "idnumber", "studentnumber", "id", "emailaddress", "email", "username", "login"],
    question: numbered,
    not_students: &[],
    unfinished: ("", &[]),
};

/// The layouts of the platforms' exports. A table has the first layout whose signature it fits.
pub(super) const PLATFORMS: [Layout; 8] = [
    Layout {
        name: "a Canvas quiz's student analysis",
        signature: &["name", "id", "ncorrect", "nincorrect"],
        ids: &["id", "sisid"],
        question: numbered_after_id,
        not_students: &["teststudent", "studenttest"],
        ..PLAIN
    },
    Layout {
        name: "a Canvas gradebook",
        signature: &["student|lastname", "id", "sisuserid|sisloginid|section"],
        ids: &["id", "sisuserid", "sisloginid"],
        not_students: &["teststudent", "studenttest", ""],
        ..PLAIN
    },
    Layout { name: "a Google Forms export", signature: &["timestamp"], ..PLAIN },
    Layout {
        name: "a Microsoft Forms export",
        signature: &["id", "starttime", "completiontime"],
        // Microsoft Forms numbers the responses in its column `ID`, so that column identifies no student.
        ids: &["studentid", "studentnumber", "email"],
        ..PLAIN
    },
    Layout {
        name: "a Moodle quiz's responses",
        signature: &["state|status", "response1|startedon"],
        question: response,
        unfinished: ("state|status", &["inprogress", "overdue", "neversubmitted"]),
        ..PLAIN
    },
    Layout { name: "a Moodle list of participants", signature: &[GIVEN_NAME, FAMILY_NAME, "emailaddress"], ..PLAIN },
    Layout { name: "a Gradescope export", signature: &["sid", "email", "role|status|section|sections"], ..PLAIN },
    Layout {
        name: "a GitHub Classroom roster",
        signature: &["identifier|rosteridentifier", "githubusername"],
        // The roster's column `name` is not used, since it holds whatever the student calls themselves on GitHub.
        names: &[&["identifier|rosteridentifier"]],
        ids: &["githubusername", "githubid"],
        not_students: &[""],
        ..PLAIN
    },
];

// What follows holds in every layout.

/// Headings for a part of a name. In a table that has one of them, a column `Name` may hold only the other part.
pub(super) const NAME_PARTS: [&str; 3] = [GIVEN_NAME, FAMILY_NAME, "first|last|vorname|nachname|prénom|prenom|cognome"];
/// Headings for names in layouts and languages that are not read. A line with such a cell is a header, not a student.
const OTHER_NAME_HEADINGS: &str = "nom|nome|nombre|naam|namn|navn|teilnehmer|studierende|étudiant|étudiants|estudiante|\
    alumno|alumnos|participant|participants|learner|learners|family|given|lname|fname|apellido|apellidos|sobrenome|\
    apelido|achternaam|voornaam|efternamn|etternavn|efternavn|sukunimi|nazwisko|příjmení|soyad|soyadı|фамилия|姓|氏名|姓名";
/// Headings of columns that hold neither a part of a name nor anything that marks a row as not a student's.
pub(super) const HARMLESS: &str = "|no|nr|number|section|sections|group|groups|team|lab|class|course|year|notes";
/// Headings of columns that put a student's attempts in order. The first of them that a table has is used.
pub(super) const ORDER: [&str; 4] =
    ["attempt|attemptnumber|attemptno", "submitted|submissiontime", "timestamp", "completed|completiontime"];
/// The columns of a table that has a row for each answer.
pub(super) const QUESTION_AND_ANSWER: [&str; 2] = ["question|questionnumber|q", "answer|answers|response"];

/// Words that head a column of scores.
const SCORES: &str = "score|point|points|pt|pts|mark|marks|grade|graded|weight|correct";
/// Other words that head a column about a question, where the column does not hold its answers.
const REMARKS: &str = "feedback|comment|comments|submitted|status|time|id";

/// Whether `key` is one of the `choices`, which `|` separates.
pub(super) fn is_among(key: &str, choices: &str) -> bool {
    choices.split('|').any(|choice| choice == key)
}

/// Whether a cell is a heading for names, or for a part of them, that is not enough to read a table by.
pub(super) fn hints_at_names(cell: &str) -> bool {
    NAME_PARTS.iter().chain([&OTHER_NAME_HEADINGS]).any(|headings| is_among(&key(cell), headings))
}

pub(super) fn is_score(heading: &str) -> bool {
    words(heading).split(' ').any(|word| is_among(word, SCORES))
}

/// Whether a heading is that of scores, feedback or the like, and so not that of answers.
pub(super) fn is_about_answers(heading: &str) -> bool {
    is_score(heading) || words(heading).split(' ').any(|word| is_among(word, REMARKS))
}

/// `Question 2: Mark the triples [Score]` without the question's own sentence, in which any word may stand.
fn without_wording(heading: &str) -> String {
    match heading.split_once(':') {
        Some((label, text)) if words(text).contains(' ') => {
            format!("{label} {}", text.rsplit_once('[').map_or("", |(_, tag)| tag))
        }
        _ => heading.into(),
    }
}

/// The number in `2`, `2. Triples`, `Q2` or `Question 2: the triples`. `Question 2 [Score]` has none, and nor has
/// `Q1.2`, which is a part of a question, or `3-PARTITION`.
pub(super) fn numbered(heading: &str) -> Option<usize> {
    let heading = narrow(heading);
    let text = words(&heading);
    let labelled = ["question", "answer", "response", "q"].iter().find_map(|label| text.strip_prefix(label));
    let mut rest = labelled.unwrap_or(&text).split_whitespace().peekable();
    let number = rest.next()?.parse().ok()?;
    let (first_word, _) = heading.trim().split_once(' ').unwrap_or((heading.trim(), ""));
    let is_alone = labelled.is_some() || first_word.trim_end_matches(['.', ':', ')']).parse::<usize>() == Ok(number);
    let is_part = rest.peek().is_some_and(|word| word.parse::<u64>().is_ok()) && !heading.contains(": ");
    (is_alone && !is_part && !is_about_answers(&without_wording(&heading))).then_some(number)
}

/// The question's number in a Canvas heading, which has Canvas's own number first, as in `7101: Question 1`.
fn numbered_after_id(heading: &str) -> Option<usize> {
    let (id, text) = heading.split_once(':')?;
    id.trim().parse::<u64>().ok().and_then(|_| numbered(&without_html(text)))
}

/// The question's number in a Moodle heading such as `Response 1`. Moodle's `Question 1` holds the question's text.
fn response(heading: &str) -> Option<usize> {
    words(heading).strip_prefix("response ")?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_heading_of_answers_has_a_questions_number() {
        for heading in [
            "2",
            "Q2",
            "q_2",
            "Ｑ２",
            "2. Triples",
            "Question 2: 3-PARTITION",
            "Question 2 Response",
            "Answer 2",
            "Question 2: Mark the triples (1 point)",
        ] {
            assert_eq!(numbered(heading), Some(2), "{heading}");
        }
        for heading in [
            "Question 2 [Score]",
            "Question 2 [Feedback]",
            "Question 2 Submitted At",
            "Question 2: Mark the triples [Score]",
            "Q2: Feedback",
            "Q. 2 /1.00",
            "Q2.1",
            "2.0",
            "3-PARTITION instance 2",
            "Quiz 2",
            "Right answer 2",
        ] {
            assert_eq!(numbered(heading), None, "{heading}");
        }
    }
}
