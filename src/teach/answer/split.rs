//! An answer to an instance of 3-PARTITION: groups of values, or the word `no`.

use itertools::Itertools;

use super::markup::{unquoted, without_latex};
use super::names::indexed;
use super::value::value;
use crate::import::without_comment;
use crate::input::InputError;
use crate::kernel::partition::Instance;
use crate::number::Decimal;
use crate::number::spelling::is_blank;

const APOSTROPHES: [char; 2] = ['\'', '’'];

/// What someone says of an instance.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Split {
    /// The instance has no partition.
    No,
    /// The claim that these groups are a partition. `totals` are the sums written beside them, as in `4+5+6=15`.
    Groups { groups: Vec<Vec<Decimal>>, totals: Vec<Decimal> },
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Word(&'a str),
    Plus,
    Equals,
    Colon,
    Open,
    /// The end of a group: a closing bracket, a semicolon or the like.
    End,
}

/// Whether the text answers no, as `no`, `impossible` and `there is no partition, because ...` do. `no idea` and a
/// form's `No answer` do not.
fn says_no(text: &str) -> bool {
    const LEAD_INS: [&str; 7] = ["there is ", "there are ", "there's ", "it is a ", "this is a ", "it is ", "it's "];
    const ANSWERS: [&str; 3] = ["no", "impossible", "not possible"];
    const SEQUELS: [&str; 10] =
        ["because", "since", "as", "instance", "solution", "partition", "split", "such", "valid", "triples"];
    let text = text.trim_start_matches(|c: char| is_blank(c) || "\"'“‘*`".contains(c)).to_lowercase();
    let text = text.strip_prefix("answer:").unwrap_or(&text).trim_start();
    let text = LEAD_INS.iter().find_map(|lead_in| text.strip_prefix(lead_in)).unwrap_or(text);
    ANSWERS.iter().filter_map(|answer| text.strip_prefix(answer)).any(|rest| {
        // A hyphen before a letter joins two words, as in `no-instance` and `no-one`.
        let hyphenated = rest.strip_prefix('-').filter(|next| next.starts_with(char::is_alphabetic));
        let next = hyphenated.unwrap_or_else(|| rest.trim_start_matches(|c| is_blank(c) && c != '\n'));
        let next_word = next.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        next_word.is_empty() || next != rest && SEQUELS.contains(&next_word)
    })
}

/// Whether a text that says no also takes it back, as `no? or maybe yes` and `No, I don't know` do.
fn hedges(text: &str) -> bool {
    #[rustfmt::skip]
    const DOUBTS: [&str; 20] = [
        "yes", "maybe", "perhaps", "probably", "possibly", "unsure", "not sure", "t know", "dont know", "idk", "idea",
        "clue", "guess", "no or", "no unless", "no but", "no wait", "out of time", "give up", "gave up",
    ];
    let words = format!(
        " {} ",
        text.to_lowercase().split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).join(" ")
    );
    let words = words.replace(" not a yes ", " ").replace(" not know ", " t know ");
    text.contains('?') || DOUBTS.iter().any(|doubt| words.contains(&format!(" {doubt} ")))
}

/// The text with a semicolon for each marker of a numbered list: `1.`, `2.` and so on, or `1)` or `(1)`.
fn without_numbering(text: &str) -> String {
    let first = text.split(is_blank).find(|word| !word.is_empty());
    let Some(style) = first.filter(|first| ["1.", "1)", "(1)"].contains(first)) else { return text.into() };
    let (mut kept, mut next) = (String::new(), 1);
    for word in text.split_inclusive(is_blank) {
        let is_in_brackets = || kept.matches('(').count() > kept.matches(')').count();
        // A marker has its triple after it on the same line.
        if word.strip_suffix([' ', '\t']) == Some(&style.replace('1', &next.to_string())) && !is_in_brackets() {
            kept += "; ";
            next += 1;
        } else {
            kept += word;
        }
    }
    kept
}

fn tokens(line: &str) -> Vec<Token<'_>> {
    let mark = |c: char| match c {
        '+' => Some(Token::Plus),
        '=' => Some(Token::Equals),
        ':' => Some(Token::Colon),
        '(' | '[' | '{' | '⟨' => Some(Token::Open),
        ')' | ']' | '}' | '⟩' | ';' | '|' | '/' | '∪' => Some(Token::End),
        _ => None,
    };
    let separates = |c: char| mark(c).is_some() || is_blank(c) || ",，&\"“”‘`".contains(c);
    let mut tokens = Vec::new();
    for piece in line.split_inclusive(separates) {
        let words = piece.trim_end_matches(separates).split("''").map(|word| word.trim_matches(APOSTROPHES));
        tokens.extend(words.filter(|word| !word.is_empty()).map(Token::Word));
        tokens.extend(piece.chars().next_back().and_then(mark));
    }
    tokens
}

struct Reader<'a> {
    instance: &'a Instance,
    groups: Vec<Vec<Decimal>>,
    open_group: Vec<Decimal>,
    totals: Vec<Decimal>,
}

impl Reader<'_> {
    /// A number, `K`, or an item by its place, as in `b3`. A full stop may follow.
    fn value(&self, word: &str, line: usize) -> Result<Decimal, InputError> {
        let (instance, name) = (self.instance, word.trim_end_matches('.'));
        match indexed(name) {
            Some(('a' | 'b', index)) if (1..=instance.items().len()).contains(&index) => {
                Ok(instance.as_given(&instance.items()[index - 1]))
            }
            _ if name.eq_ignore_ascii_case("k") => Ok(instance.given_bound()),
            _ => value(word, line).or_else(|error| value(name, line).map_err(|_| error)),
        }
    }

    fn end_group(&mut self) {
        if !self.open_group.is_empty() {
            self.groups.push(std::mem::take(&mut self.open_group));
        }
    }

    /// Replaces each label, such as `2:`, `Triple 1:` or `T1 =`, and each filler, such as `and`, by the end of a group.
    fn without_labels<'t>(&self, mut rest: &[Token<'t>]) -> Vec<Token<'t>> {
        use Token::*;
        const FILLERS: [&str; 7] = ["yes", "and", "\\cup", "-", "*", "•", ""];
        let is_filler = |word: &str| FILLERS.contains(&word.trim_end_matches(['.', '!']).to_lowercase().as_str());
        let is_label = |word: &str| word.starts_with(char::is_alphabetic) && self.value(word, 0).is_err();
        let is_count = |word: &str| word.parse::<u8>().is_ok();
        let mut kept = Vec::new();
        while let Some(&first) = rest.first() {
            let (token, length) = match *rest {
                [Word(count), Colon, ..] if is_count(count) && kept.last().is_none_or(|&last| last == End) => (End, 2),
                [Word(label), Colon | Equals, ..] if is_label(label) => (End, 2),
                [Word(label), Word(count), Colon, ..] if is_label(label) && is_count(count) => (End, 3),
                [Word(word), ..] if is_filler(word) => (End, 1),
                _ => (first, 1),
            };
            kept.push(token);
            rest = &rest[length..];
        }
        kept
    }

    fn read_line(&mut self, text: &str, line: usize) -> Result<(), InputError> {
        use Token::*;
        let tokens = self.without_labels(&tokens(text));
        let mut rest = &tokens[..];
        let mut after_plus = false;
        while let Some(&first) = rest.first() {
            let mut length = 1;
            match *rest {
                // `15 = 4+5+6` and `15 = {4,5,6}`
                [Word(total), Equals, Word(_), Plus, ..] | [Word(total), Equals, Open, ..] if !after_plus => {
                    self.totals.push(self.value(total, line)?);
                }
                // `K = 15`
                [Word("K" | "k"), Equals, ..] => self.end_group(),
                // `4+5+6 = 4+4+7`
                [Equals, Word(_), Plus, ..] => self.end_group(),
                // `4+5+6 = 15`
                [Equals, Word(total), ..] => {
                    self.end_group();
                    self.totals.push(self.value(total, line)?);
                    length = 2;
                }
                [Word(word), ..] => self.open_group.push(self.value(word, line)?),
                [Plus, ..] => {}
                _ => self.end_group(),
            }
            after_plus = first == Plus;
            rest = &rest[length..];
        }
        self.end_group();
        Ok(())
    }
}

/// Reads an answer as `no` or as groups of values. Semicolons, bars, brackets, line ends and totals each end a group.
/// Values that nothing groups, all in one row or in one column, are taken in threes.
pub(crate) fn parse_split(text: &str, instance: &Instance) -> Result<Split, InputError> {
    let plain = |line| without_latex(without_comment(line)).replace("e+", "e").replace("E+", "E");
    let whole = text.split('\n').map(plain).join("\n");
    if says_no(&whole) {
        return if hedges(&whole) { Err(InputError::new("it says no, but also doubts it")) } else { Ok(Split::No) };
    }
    let says_yes = || unquoted(text).to_lowercase().starts_with("yes");
    if !text.contains(char::is_numeric) && !says_yes() {
        return Err(InputError::new("expected triples, such as 4 5 6; 4 4 7, or the word no"));
    }
    let mut reader = Reader { instance, groups: Vec::new(), open_group: Vec::new(), totals: Vec::new() };
    without_numbering(&whole).split('\n').zip(1..).try_for_each(|(line, number)| reader.read_line(line, number))?;
    let Reader { mut groups, totals, .. } = reader;
    if groups.is_empty() {
        return Err(InputError::new(if says_yes() { "a yes needs its triples" } else { "there are no values" }));
    }
    if groups.len() == 1 || groups.iter().all(|group| group.len() == 1) {
        groups = groups.concat().chunks(3).map(<[_]>::to_vec).collect();
    }
    Ok(Split::Groups { groups, totals })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::instance;

    /// The groups, and after `=` the distinct totals.
    fn read(text: &str) -> Result<String, String> {
        Ok(match parse_split(text, &instance("4 5 6 4 4 7")).map_err(|error| error.to_string())? {
            Split::No => "no".into(),
            Split::Groups { groups, totals } => {
                let groups = groups.iter().map(|group| group.iter().join(" ")).join("; ");
                [groups].into_iter().chain(totals.iter().unique().map(ToString::to_string)).join(" = ")
            }
        })
    }

    #[test]
    fn groups_are_read_however_they_are_marked() {
        for text in [
            "4 5 6; 4 4 7",
            "{4,5,6},{4,4,7}.",
            "[[4, 5, 6], ['4', \"4\", 7]]",
            "4+5+6 | 4+4+7",
            "4\t5\t6 # first\n4 4 0.7e+1\n",
            "4 5 6 4 4 7",
            "4\n5\n6\n4\n4\n7",
            r"$\{4, 5, 6\} \cup \{4,\,4, 7\}$",
            "Yes: (4,5,6) and (4,4,7)",
            "Triple 1: 4, 5, 6\nTriple 2: 4, 4, 7",
            "T1 = {4,5,6}, T_{2} = {4,4,7}",
            "1: 4 5 6; 2: 4 4 7",
            "- 4 5 6\n- 4 4 7",
            "1. 4 5 6\n2. 4 4 7",
            "1) 4, 5, 6 2) 4, 4, 7",
            "(1) (4 5 6)\n(2) (4 4 7)",
            "b1+b2+b3, b_4+b_{5}+b6.",
            "=4+5+6 = 4+4+7",
        ] {
            assert_eq!(read(text).unwrap(), "4 5 6; 4 4 7", "{text}");
        }
        assert_eq!(read("4 5; 6 4 −5 1'000").unwrap(), "4 5; 6 4 -5 1000");
    }

    #[test]
    fn a_value_is_spelt_as_an_item_is() {
        assert_eq!(read("1_004 5.0 6.0f").unwrap(), "1004 5 6");
    }

    #[test]
    fn a_written_total_is_kept_apart_from_the_values() {
        for text in [
            "4+5+6=15, 4+4+7=15",
            "4 + 5 + 6 = 15 4 + 4 + 7 = 15",
            "4+5+6=K; 4+4+7=15=K.",
            "15=4+5+6, 15=4+4+7",
            "4+5+6 = 4+4+7 = 15",
            "{4,5,6}=15 {4,4,7}=15",
            "K = 15: 4 5 6; 4 4 7",
            "4,5,6=15,4,4,7=15",
        ] {
            assert_eq!(read(text).unwrap(), "4 5 6; 4 4 7 = 15", "{text}");
        }
        assert_eq!(read("4+5+6=16; 4+4+7=15").unwrap(), "4 5 6; 4 4 7 = 16 = 15");
    }

    #[test]
    fn no_may_come_with_a_reason() {
        for text in [
            "no",
            " NO.",
            "\"No\"",
            "no, 7 fits nowhere",
            "No because 7 is odd",
            "No: 7 needs 4+4 or 3+5, so it is not a yes instance",
            "no-instance",
            "Impossible",
            "There is no partition.",
            "It is impossible",
        ] {
            assert_eq!(read(text).unwrap(), "no", "{text}");
        }
    }

    #[test]
    fn what_is_neither_is_refused() {
        for text in [
            "no idea",
            "No answer",
            "there is no time",
            "none",
            "no? or maybe yes",
            "no?",
            "no/yes",
            "No, I don't know",
            "no, I do not know",
            "no, or 4 5 6; 4 4 7",
            "No (probably)",
            "no-one knows",
            "No, I ran out of time",
            "not sure",
            "now",
            "4 x 6",
            "{}",
            "b7 5 6",
            "4 5 6 #REF!",
            "4-5-6",
        ] {
            assert!(read(text).is_err(), "{text}");
        }
        assert!(read("no idea").unwrap_err().ends_with("or the word no"));
        assert_eq!(read("Yes!").unwrap_err(), "a yes needs its triples");
    }
}
