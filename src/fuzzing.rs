//! Entry points for the fuzz targets into readers and checkers that are not public. Only `cargo fuzz` builds this.

use crate::budget::Budget;
use crate::import::{InputFormat, ReadOptions};
use crate::kernel::partition::{Answer, Candidates, Cases, CasesFault, Counting, Instance, Move};
use crate::number::Numbers;
use crate::partition::OutsideAnswer;
use crate::read;
use crate::teach::answer::{parse_groups, parse_reply, parse_sum, parse_wastes, parse_whole_number};
use crate::teach::class::{NamedColumns, read_answers, read_roster};
use crate::teach::marking::mark_sum;

/// Reads as `--column` does, by name and by number.
pub fn read_columns(bytes: &[u8]) {
    for column in ["size", "2"] {
        let options = ReadOptions { column: Some(column.into()), ..Default::default() };
        assert!(read::list(std::io::Cursor::new(bytes), &options).map_or(true, |list| !list.value.is_empty()));
        assert!(!read::cases(bytes, &options).is_empty());
    }
}

/// Reads under each `--input-format` that changes what a list means.
pub fn read_formats(bytes: &[u8]) {
    use InputFormat::{CountFirst, DecimalComma, List, Strict, Thousands};
    for format in [CountFirst, DecimalComma, List, Strict, Thousands] {
        let options = ReadOptions { formats: vec![format], ..Default::default() };
        assert!(read::list(std::io::Cursor::new(bytes), &options).map_or(true, |list| !list.value.is_empty()));
    }
}

/// Whatever the strict grammar reads as an instance is read as the same one when no format is given.
pub fn read_strictly(bytes: &[u8]) {
    let instances = |formats| -> Option<Vec<Instance>> {
        let cases = read::cases(bytes, &ReadOptions { formats, ..Default::default() });
        cases.into_iter().map(|case| Some(case.ok()?.value.instance)).collect()
    };
    if let Some(strict) = instances(vec![InputFormat::Strict]) {
        assert_eq!(instances(Vec::new()), Some(strict));
    }
}

/// Gives the text to every reader of what a class hands in. A sum that parses must be a tree over its own leaves.
pub fn mark_answers(text: &str) {
    let _ = (parse_whole_number(text), parse_reply(text), parse_wastes(text, 9));
    let _ = (read_roster(text.as_bytes(), &NamedColumns::default()), read_answers(text, &NamedColumns::default(), 4));
    assert!(parse_groups(text).iter().flatten().all(|group| !group.is_empty()));
    if let Ok(sum) = parse_sum(text, None) {
        let numbers = Numbers::new(sum.postfix.iter().flatten().cloned()).unwrap();
        assert!(mark_sum(&numbers, &sum).0.is_some());
    }
}

fn splits(items: &[i64], bound: i64) -> bool {
    let Some((first, rest)) = items.split_first() else { return true };
    let mut pairs = (0..rest.len()).flat_map(|k| (0..k).map(move |j| (j, k)));
    pairs.any(|(j, k)| {
        first + rest[j] + rest[k] == bound && splits(&[&rest[..j], &rest[j + 1..k], &rest[k + 1..]].concat(), bound)
    })
}

fn as_move(bytes: &[u8]) -> Move {
    let weights = || bytes[1..].iter().map(|&byte| i64::from(byte as i8)).enumerate().collect();
    match bytes[0] % 16 {
        0..8 => Move::Split(usize::from(bytes[0] / 16)),
        8..12 => Move::Count(weights()),
        _ => Move::Residues { modulus: u32::from(bytes[0] / 16), weights: weights() },
    }
}

/// The first line is an instance with m up to 4, a byte an item. The rest is offered as every kind of evidence,
/// and no checker may give an answer that brute force does not.
pub fn check_refutations(bytes: &[u8]) {
    let mut lines = bytes.split(|&byte| byte == b'\n').filter(|line| !line.is_empty());
    let Some(first) = lines.next().filter(|line| (3..=14).contains(&line.len())) else { return };
    let m = first.len() as i64 / 3;
    let mut items: Vec<i64> = first[..3 * m as usize].iter().map(|&byte| i64::from(byte % 16)).collect();
    items[0] -= items.iter().sum::<i64>() % m;
    let is_yes = splits(&items, items.iter().sum::<i64>() / m);
    let (instance, budget) = (Instance::from_items(items).unwrap(), Budget::default());
    let candidates = Candidates::new(&instance, budget).unwrap();

    let mut moves = Vec::new();
    for line in lines.clone() {
        let weights: Vec<i64> = line.iter().map(|&byte| i64::from(byte as i8)).collect();
        assert!(!is_yes || Counting::check(&candidates, &weights).is_err());
        moves.push(as_move(line));
        match Cases::check(&candidates, moves.clone(), budget) {
            Ok(_) => assert!(!is_yes),
            Err(CasesFault::Unfinished) => {}
            Err(_) => _ = moves.pop(),
        }
    }
    let rest = lines.collect::<Vec<_>>().join(&b'\n');
    let text = String::from_utf8_lossy(&rest);
    for answer in [OutsideAnswer::Model(&text), OutsideAnswer::Lrat(&text), OutsideAnswer::BinaryLrat(&rest)] {
        assert!(
            answer.decide(&instance, budget).ok().is_none_or(|decision| (decision.answer() == Answer::Yes) == is_yes)
        );
    }
}
