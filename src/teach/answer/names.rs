//! The names by which a sheet and the drawings call the numbers: a1, a2, ..., H and h.

use crate::number::{Decimal, Numbers};

/// The letter and the index of `a12`, `a_12` or `a₁₂`.
pub(super) fn indexed(word: &str) -> Option<(char, usize)> {
    let mut characters = word.chars();
    let letter = characters.next().filter(char::is_ascii_alphabetic)?;
    let digit = |c: char| c.to_digit(10).or_else(|| ('₀'..='₉').contains(&c).then(|| c as u32 - '₀' as u32));
    let digits: Option<String> =
        characters.skip_while(|&c| c == '_').map(|c| char::from_digit(digit(c)?, 10)).collect();
    Some((letter, digits?.parse().ok()?))
}

/// The names of the numbers in a list that is laid out as X: 3m numbers a, then m times −H, then m times h.
#[derive(Clone, Copy)]
pub(crate) struct Names<'a> {
    numbers: &'a Numbers,
    m: usize,
}

impl<'a> Names<'a> {
    /// The names of `numbers`, or `None` if they are not laid out as X.
    pub(crate) fn of(numbers: &'a Numbers) -> Option<Self> {
        let m = Some(numbers.len() / 5).filter(|&m| m > 0 && 5 * m == numbers.len())?;
        let all_equal = |first: usize| (first + 1..first + m).all(|at| numbers.get(at) == numbers.get(first));
        let signs_fit = || (0..5 * m).all(|at| numbers.get(at).is_negative() == (3 * m..4 * m).contains(&at));
        (all_equal(3 * m) && all_equal(4 * m) && signs_fit()).then_some(Names { numbers, m })
    }

    /// What `word` stands for. The copies of H and h may be numbered too.
    pub(super) fn value(self, word: &str) -> Option<Decimal> {
        let Names { numbers, m } = self;
        match (word, indexed(word)) {
            (_, Some(('a' | 'A', index))) => (1..=3 * m).contains(&index).then(|| numbers.get(index - 1)),
            (_, Some((_, copy))) if !(1..=m).contains(&copy) => None,
            ("H", _) | (_, Some(('H', _))) => Some(numbers.get(3 * m).abs()),
            ("h", _) | (_, Some(('h', _))) => Some(numbers.get(4 * m)),
            _ => None,
        }
    }

    /// The name of the number at this position, from 0.
    pub(crate) fn at(self, position: usize) -> String {
        Names::in_x(position, self.m)
    }

    /// The name at this position of any X with `m` triples.
    pub(crate) fn in_x(position: usize, m: usize) -> String {
        match position / m {
            0..3 => format!("a{}", position + 1),
            3 => "-H".into(),
            _ => "h".into(),
        }
    }

    /// Every name that there is, for a message.
    pub(super) fn listed(self) -> String {
        format!("a1 to a{}, H and h", 3 * self.m)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::numbers;

    #[test]
    fn only_a_list_laid_out_as_x_has_names() {
        for list in ["1 2 3 -9", "1 2 3 9 4", "1 -2 3 -9 4", "1 2 3 4 5 6 -9 -8 4 4", "1 2 3 4 5 6 -9 -9 4 3", ""] {
            assert!(Names::of(&numbers(list)).is_none(), "{list}");
        }
        let list = numbers("11 12 13 14 15 16 -50 -50 7 7");
        let value = |word| Names::of(&list).unwrap().value(word).map_or("?".into(), |value| value.to_string());
        assert_eq!(["a1", "A_6", "a₂", "H", "H2", "h", "h_1"].map(value), ["11", "16", "12", "50", "50", "7", "7"]);
        assert_eq!(["a0", "a7", "a", "h3", "b1", "a1x"].map(value), ["?"; 6]);
    }
}
