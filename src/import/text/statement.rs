//! Where a statement such as `K = 15`, `items: 4 5 6` or `expect: no` begins.

use crate::import::lex::comments::content;
use crate::import::{Document, Key, Line, Request, Result, Token, Value};

/// The most words in the name of a statement, as in `let the target sum = 15`.
const MAX_NAME_WORDS: usize = 6;

/// What follows a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Follows {
    Nothing,
    /// A bracket, several numbers or a sum.
    List,
    /// One number, and perhaps another statement.
    Number,
    /// One token that is no number, and nothing else.
    Word,
    Prose,
}

impl Follows {
    pub(super) fn of(tokens: &[Token<'_>]) -> Self {
        let mut values = tokens.iter().filter(|token| !token.is_divider() && !matches!(token, Token::Size(_)));
        match (values.next(), values.next()) {
            (None, _) => Follows::Nothing,
            (Some(first), _) if first.opens() => Follows::List,
            (Some(first), Some(second))
                if first.is_number() && (second.is_number() || matches!(second, Token::Operator(_))) =>
            {
                Follows::List
            }
            (Some(first), _) if first.is_number() => Follows::Number,
            (_, None) => Follows::Word,
            _ => Follows::Prose,
        }
    }
}

/// `name = word { word }`. If a statement begins at the first token, returns its name and how many tokens come before
/// its value. The name is the last of the words that is a known key, or else the last word.
pub(super) fn name_of_statement<'a>(tokens: &[Token<'a>], starts_line: bool) -> Option<(&'a str, usize)> {
    let words: Vec<&str> = tokens.iter().map_while(|token| token.word()).take(MAX_NAME_WORDS).collect();
    let name = *words.iter().rfind(|word| Key::named(word).is_some()).or(words.last())?;
    let signs = tokens[words.len()..].iter().take_while(|token| matches!(token, Token::Assign(_))).count();
    let rest = &tokens[words.len() + signs..];
    let is_alone = words.len() == 1;
    let sign = if let Some(&Token::Assign(sign)) = tokens.get(words.len()) { Some(sign) } else { None };
    let stated = match (Key::named(name), sign, Follows::of(rest)) {
        // Any name may stand before a list, as in `anything: [4, 5, 6]`.
        (_, Some(_), Follows::List) => true,
        // An unknown name needs `=`: `seed = 7` is a statement, while `Year: 2020` is a title.
        (None, Some(sign), follows) => sign == '=' && follows == Follows::Number,
        // `K: 15` is a statement. So is the mistyped `K: l5`, whose value is then refused.
        (Some(_), Some(_), Follows::Number) => true,
        (Some(_), Some(_), follows) if is_alone && name.len() == 1 => follows != Follows::Nothing,
        // `Sizes: in grams` is a title, while `bound = about 15` is a statement with a bad value.
        (Some(key), Some(sign), follows) => key != Key::Items && (sign == '=' || follows == Follows::Word),
        // A spreadsheet's row has no sign between its label and its values: `sizes 4 5 6`, `K 15`.
        (Some(Key::Items), None, follows) => starts_line && is_alone && name.len() > 2 && follows == Follows::List,
        (Some(_), None, follows) => {
            starts_line
                && is_alone
                && follows == Follows::Number
                && rest.iter().filter(|token| !token.is_divider()).count() == 1
        }
        (None, None, _) => false,
    };
    stated.then_some((name, words.len() + signs))
}

/// Whether the line begins with a word that only introduces a statement, as in `Input: S = {4, 5, 6}`.
pub(super) fn is_introduction(tokens: &[Token<'_>]) -> bool {
    let [first, Token::Assign(':'), rest @ ..] = tokens else { return false };
    first.word().is_some() && name_of_statement(rest, false).is_some()
}

/// `text-statement = key (":" | "=") rest-of-line`, such as `expect: no`. Records it, and returns whether the line
/// was one.
pub(super) fn text_statement(line: &Line<'_>, document: &mut Document, request: Request<'_>) -> Result<bool> {
    // The value comes from the raw line, since the lexer drops the text of a name. The lexed line is checked first, so
    // that a statement inside a comment is not read.
    let Some((key, name, value)) = Key::text_line(line.text).and_then(|_| Key::text_line(line.raw)) else {
        return request.check_line(line.text, line.number).map(|()| false);
    };
    let value = if key == Key::Name { value } else { content(value).trim_matches(['"', '\'']) };
    document.state(name, Value::Text(value.into()), line.number).map(|()| true)
}
