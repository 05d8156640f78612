//! What must hold of a whole class's questions.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;

use super::basic::multiplicities;
use super::{Settings, deal, sorted_items};
use crate::budget::Budget;
use crate::kernel::partition::Instance;
use crate::kernel::proved_gap;
use crate::teach::answer::{Names, Split, parse_split, parse_sum};
use crate::teach::homework::written::{in_names, in_values};
use crate::teach::homework::{Assignment, Form, Question, Set, Status};
use crate::teach::marking::mark_sum;
use crate::testing::brute_force;
use crate::tree::search;

fn class(set: Set, students: impl Iterator<Item = usize>, m: usize, bound: Option<u64>, seed: u64) -> Vec<Assignment> {
    let (mut class, students) = (Vec::new(), students.map(|number| format!("student-{number:02}")).collect_vec());
    deal(&mut class, &students, &Settings { set, m, bound, seed }, Budget::default()).unwrap();
    class
}

fn is_right(question: &Question, answer: &str) -> bool {
    question.mark(Some(answer), Budget::default()).unwrap().status == Status::Right
}

/// The yes and the no of a basic sheet.
fn yes_and_no(assignment: &Assignment) -> [&Instance; 2] {
    let yes = assignment.questions[2].instance();
    [yes, assignment.instances().find(|&instance| instance != yes).unwrap()]
}

#[test]
fn each_student_has_a_yes_and_a_no_of_one_size() {
    for (m, bound) in [(2, Some(13)), (2, None), (3, Some(60)), (4, None), (4, Some(1_000_000_000_000))] {
        for assignment in class(Set::Basic, 0..3, m, bound, 0) {
            let instances = yes_and_no(&assignment);
            assert_eq!(instances.map(brute_force), [true, false]);
            assert!(instances.iter().all(|instance| instance.m() == m && instance.is_as_given()));
            assert_eq!(instances[0].bound(), instances[1].bound());
            assert!(bound.is_none_or(|bound| *instances[0].bound() == bound.into()));
        }
    }
}

#[test]
fn an_assignment_depends_on_the_name_and_the_seed_and_not_on_the_roster() {
    for set in [Set::Basic, Set::Proof] {
        let sheets =
            |students, seed| class(set, students, 4, None, seed).iter().map(Assignment::sheet_id).collect_vec();
        assert_eq!(sheets(2..4, 1), sheets(0..5, 1)[2..4]);
        assert_ne!(sheets(2..4, 1), sheets(2..4, 2));
    }
}

#[test]
fn no_glance_tells_the_yes_from_the_no() {
    let class = class(Set::Basic, 0..60, 4, None, 0);
    type Glance = fn(&[BigInt]) -> BigInt;
    let glances: [Glance; 4] = [
        |items| items.iter().max().unwrap() - items.iter().min().unwrap(),
        |items| items.iter().map(|item| item * item).sum(),
        |items| items.iter().filter(|item| item.is_odd()).count().into(),
        |items| items.chunks(3).map(|three| three.iter().sum::<BigInt>().pow(2)).sum(),
    ];
    for (number, glance) in glances.iter().enumerate() {
        let lead = |[yes, no]: [&Instance; 2]| glance(yes.items()).cmp(&glance(no.items())) as i32;
        let lead: i32 = class.iter().map(yes_and_no).map(lead).sum();
        assert!(lead.abs() <= 20, "glance {number} is ahead by {lead} of 60");
    }
    assert!(class.iter().filter(|of| of.instances().map(multiplicities).all_equal()).count() >= 57);
    let yes_first = class.iter().filter(|of| of.questions[0].instance() == of.questions[2].instance());
    assert!((20..=40).contains(&yes_first.count()));
    assert!(class.iter().flat_map(Assignment::instances).map(sorted_items).all_unique());
}

#[test]
fn the_proof_set_says_only_what_is_true_and_its_key_is_right() {
    for (m, bound) in [(2, Some(60)), (3, None), (8, None), (4, Some(u64::MAX))] {
        for assignment in class(Set::Proof, 0..2, m, bound, 0) {
            let [of_yes, read, _, cheapest, cheating] = &assignment.questions[..] else { panic!("not five questions") };
            assert_eq!(
                [of_yes, read, cheapest, cheating].map(|of| brute_force(of.instance())),
                [true, true, false, false]
            );
            assert!(assignment.instances().all(Instance::is_as_given));
            for reduction in assignment.questions[..4].iter().filter_map(Question::reduction) {
                assert!([reduction.padding(), reduction.slack()] == [reduction.instance().bound(); 2]);
            }
            let (_, optimum) = search(&cheapest.reduction().unwrap().numbers(), Budget::default()).unwrap();
            assert_eq!((cheapest.target(), proved_gap(cheapest.reduction().unwrap())), (Some(optimum), Some(2)));
            for question in &assignment.questions {
                assert!(is_right(question, &question.solution(Budget::default()).unwrap().answer), "{question:?}");
            }
        }
    }
}

/// The key's answer in numbers, and in the names that every sheet has.
fn spellings(question: &Question) -> [String; 2] {
    let answer = question.solution(Budget::default()).unwrap().answer;
    let (reduction, instance) = (question.reduction().unwrap(), question.instance());
    match question.form() {
        Form::Tree => {
            let numbers = reduction.numbers();
            let tree = mark_sum(&numbers, &parse_sum(&answer, Names::of(&numbers)).unwrap()).0.unwrap().tree;
            [in_values(reduction, &tree), in_names(reduction, &tree)]
        }
        Form::Triples => {
            let Ok(Split::Groups { groups, .. }) = parse_split(&answer, instance) else { panic!("{answer}") };
            let place = |value| instance.given_items().position(|item| item == value).unwrap() + 1;
            let named = |group: Vec<_>| group.into_iter().map(place).sorted().map(|at| format!("b{at}")).join(" ");
            [answer, groups.into_iter().map(named).sorted().join("; ")]
        }
        _ => [answer.clone(), answer],
    }
}

#[test]
fn saying_no_or_copying_earns_at_most_a_tenth() {
    /// Of the answers that are handed in most often, this many are tried on the whole class.
    const COMMONEST: usize = 4;
    for (size, m, bound) in [(30, 2, None), (30, 3, Some(60)), (30, 4, None), (300, 2, None)] {
        let class = class(Set::Proof, 0..size, m, bound, 1);
        // The marks of the whole class for: no, then a neighbour's and the commonest answers in each spelling.
        let mut earned = [0; 5];
        for number in 0..5 {
            let questions = class.iter().map(|assignment| &assignment.questions[number]).collect_vec();
            let credit = |answer: &str| questions.iter().filter(|question| is_right(question, answer)).count();
            let answers = questions.iter().map(|question| spellings(question)).collect_vec();
            earned[0] += credit("no");
            for spelling in 0..2 {
                let answers = answers.iter().map(|answer| &answer[spelling]).collect_vec();
                assert!(is_right(questions[0], answers[0]));
                earned[1 + spelling] +=
                    (0..size).filter(|at| is_right(questions[*at], answers[(at + 1) % size])).count();
                let by_frequency =
                    answers.into_iter().counts().into_iter().map(|(answer, count)| (count, answer)).sorted();
                earned[3 + spelling] += by_frequency.tail(COMMONEST).map(|(_, answer)| credit(answer)).max().unwrap();
            }
        }
        assert!(earned[0] == 0 && earned.iter().all(|marks| 10 * marks <= 5 * size), "{earned:?} of {}", 5 * size);
    }
}

#[test]
fn no_question_of_the_proof_set_shares_its_instance_with_another() {
    for assignment in class(Set::Proof, 0..20, 3, Some(60), 0) {
        assert!(assignment.instances().map(sorted_items).all_unique());
        let [of_yes, Question::PartitionInTree(reduction, tree), ..] = &assignment.questions[..] else { panic!() };
        assert!(!is_right(of_yes, &in_values(reduction, tree)));
    }
}
