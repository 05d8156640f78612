//! A sum as someone writes it, such as `((1+2)+(-3))` or `1.5 + 2.5 - 1`.
//!
//! ```text
//! sum     = operand { ("+" | "-") operand }
//! operand = term | "(" sum ")" | "[" sum "]" | "{" sum "}"
//! ```
//!
//! Additions go from left to right, and `a - 3` adds −3. A minus may not stand before a bracket, since that would
//! change the sign of several terms. Imported lists and students' trees are both parsed here; the caller says what
//! a term is.

/// One piece of a written sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol<T> {
    Term(T),
    Plus,
    Minus,
    Open(char),
    /// A closing bracket, given as the bracket that opens it.
    Close(char),
}

/// One step of a sum in postfix order.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Step<T> {
    Push(T),
    /// Push a term that follows a minus.
    PushNegated(T),
    /// Add the top two values.
    Add,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum SumFault {
    #[error("a number is missing")]
    NoTerm,
    #[error("+ or - stands between some of the numbers, but not all")]
    NoOperator,
    #[error("a minus sign may stand only before a number")]
    NegatedBracket,
    #[error("a parenthesis closes that was never opened")]
    NeverOpened,
    #[error("a bracket of another kind closes, while \"{0}\" is still open")]
    Mismatched(char),
    #[error("the expression ends where a number should follow")]
    EndsEarly,
    #[error("the expression ends with {0} of its parentheses still open")]
    NeverClosed(usize),
}

/// The bracket that `closer` closes, if it is a closing bracket.
pub(crate) fn opener_of(closer: char) -> Option<char> {
    [('(', ')'), ('[', ']'), ('{', '}'), ('⟨', '⟩')]
        .into_iter()
        .find_map(|(open, close)| (close == closer).then_some(open))
}

pub(crate) fn is_opener(c: char) -> bool {
    matches!(c, '(' | '[' | '{' | '⟨')
}

/// An open bracket that waits for its closing bracket, or an operator that waits for its right operand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pending {
    Bracket(char),
    Addition,
    Subtraction,
}

/// The steps of a sum, or its first fault. Each symbol comes with its place in the text, and a fault has the place
/// of the symbol to blame, unless the sum only ends too soon. A stack stands in for recursion, so any depth will do.
pub(crate) fn parse<T, Place>(
    symbols: impl IntoIterator<Item = (Place, Symbol<T>)>,
) -> Result<Vec<Step<T>>, (Option<Place>, SumFault)> {
    let (mut steps, mut pending, mut wants_operand) = (Vec::new(), Vec::new(), true);
    for (place, symbol) in symbols {
        let after_minus = pending.last() == Some(&Pending::Subtraction);
        let fault = |fault| Err((Some(place), fault));
        match symbol {
            Symbol::Term(_) | Symbol::Open(_) if !wants_operand => return fault(SumFault::NoOperator),
            Symbol::Plus | Symbol::Minus | Symbol::Close(_) if wants_operand => return fault(SumFault::NoTerm),
            Symbol::Open(_) if after_minus => return fault(SumFault::NegatedBracket),
            Symbol::Open(bracket) => pending.push(Pending::Bracket(bracket)),
            Symbol::Term(term) => {
                steps.push(if after_minus { Step::PushNegated(term) } else { Step::Push(term) });
                wants_operand = false;
            }
            Symbol::Plus | Symbol::Minus => {
                pending.push(if matches!(symbol, Symbol::Plus) { Pending::Addition } else { Pending::Subtraction });
                wants_operand = true;
            }
            Symbol::Close(bracket) => match pending.pop() {
                Some(Pending::Bracket(open)) if open == bracket => {}
                Some(Pending::Bracket(open)) => return fault(SumFault::Mismatched(open)),
                _ => return fault(SumFault::NeverOpened),
            },
        }
        // An operand that has just ended completes the addition that was waiting for it.
        if !wants_operand && pending.pop_if(|top| !matches!(top, Pending::Bracket(_))).is_some() {
            steps.push(Step::Add);
        }
    }
    match pending.iter().filter(|open| matches!(open, Pending::Bracket(_))).count() {
        _ if wants_operand => Err((None, SumFault::EndsEarly)),
        0 => Ok(steps),
        open => Err((None, SumFault::NeverClosed(open))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each letter is a term, and a negated one comes out as a capital.
    fn postfix(text: &str) -> Result<String, (Option<usize>, SumFault)> {
        let symbol = |c| match c {
            '+' => Symbol::Plus,
            '-' => Symbol::Minus,
            _ if is_opener(c) => Symbol::Open(c),
            _ => opener_of(c).map_or(Symbol::Term(c), Symbol::Close),
        };
        let letter = |step: Step<char>| match step {
            Step::Push(term) => term,
            Step::PushNegated(term) => term.to_ascii_uppercase(),
            Step::Add => '+',
        };
        Ok(parse(text.chars().map(symbol).enumerate())?.into_iter().map(letter).collect())
    }

    #[test]
    fn brackets_give_the_order_and_the_rest_goes_from_left_to_right() {
        for (text, steps) in [("a+b-c", "ab+C+"), ("a+[b-c]", "abC++"), ("{(a+b)+(c+d)}", "ab+cd++"), ("((a))", "a")] {
            assert_eq!(postfix(text).unwrap(), steps);
        }
    }

    #[test]
    fn each_fault_is_found_at_its_symbol() {
        for (text, place, fault) in [
            ("[a+b)-c", Some(4), SumFault::Mismatched('[')),
            ("([a+b)]", Some(5), SumFault::Mismatched('[')),
            ("a+b)", Some(3), SumFault::NeverOpened),
            ("a++b", Some(2), SumFault::NoTerm),
            ("()", Some(1), SumFault::NoTerm),
            ("(a)(b)", Some(3), SumFault::NoOperator),
            ("a-(b+c)", Some(2), SumFault::NegatedBracket),
            ("a+", None, SumFault::EndsEarly),
            ("((a+b", None, SumFault::NeverClosed(2)),
        ] {
            assert_eq!(postfix(text), Err((place, fault)), "{text}");
        }
    }
}
