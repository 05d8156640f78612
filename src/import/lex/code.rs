//! Rewrites a list literal or a declaration of any language to the plain form `name = [1, 2]`.
//!
//! Only what is known to leave the numbers alone is taken away. `rep(0.1, 10)` and `np.arange(5)` stay as they
//! are, and the parser refuses their words.

use super::Line;
use super::Token::{self, Assign, CallOnItems, CallOnList, Close, Open, Text};
use crate::import::words::{is_one_of, whole};
use crate::import::{Key, Size};

#[rustfmt::skip]
const NUMBER_TYPES: [&str; 21] = [
    "int", "uint", "long", "short", "float", "double", "single", "half", "bfloat", "real", "integer", "numeric",
    "decimal", "bigdecimal", "bigint", "biginteger", "usize", "isize", "size_t", "unsigned", "longdouble",
];
/// Functions that make a list of their arguments.
const ON_ITEMS: [&str; 9] = ["c", "of", "aslist", "listof", "arrayof", "intarrayof", "doublearrayof", "array", "list"];
/// Functions that take the list as their argument. Given bare numbers, as in `vector(10, 0.1)`, they mean
/// something else.
#[rustfmt::skip]
const ON_LIST: [&str; 17] = [
    "array", "asarray", "tensor", "as_tensor", "floattensor", "doubletensor", "longtensor", "constant", "series",
    "list", "arraylist", "tuple", "vector", "vec", "from", "sum", "fsum",
];
/// Arguments and methods that say how the numbers are stored.
const OPTIONS: [&str; 4] = ["dtype", "device", "requires_grad", "grad_fn"];
const METHODS: [&str; 6] = [".astype", ".to_vec", ".tolist", ".float", ".double", ".sum"];
/// The most tokens before the `=` of a declaration.
const MAX_HEAD: usize = 24;

/// A name without its path or type arguments: `float64` for `np.float64`, and `vector` for `std::vector<int>`.
fn base_name(word: &str) -> &str {
    let path = word.split('<').next().unwrap_or(word);
    path.rsplit(['.', ':']).next().unwrap_or(path)
}

/// Whether the word names a type of number, as `double`, `np.float32`, `int64_t` and `f64` do.
fn is_number_type(word: &str) -> bool {
    let name = base_name(word);
    let stem = name.trim_end_matches("_t").trim_end_matches(|c: char| c.is_ascii_digit());
    let has_bits = ["8", "16", "32", "64", "128"].contains(&&name[stem.len()..]);
    is_one_of(name, &NUMBER_TYPES) || is_one_of(stem, &NUMBER_TYPES) || has_bits && ["f", "i", "u"].contains(&stem)
}

fn is_type(word: &str) -> bool {
    is_number_type(word)
        || word.ends_with('>')
        || word.contains('<')
        || is_one_of(base_name(word), &["ndarray", "array", "list"])
}

/// `size = { length | low ".." high | name | type }`, as in `3`, `2, 3` or MiniZinc's `1..6`.
fn size(tokens: &[Token<'_>]) -> Option<Size> {
    let (mut product, mut known) = (1usize, true);
    for (at, token) in tokens.iter().enumerate() {
        let Some(text) = token.text().map(|text| text.trim_end_matches('>')) else {
            known &= !(*token == Open('[') && tokens.get(at + 1) == Some(&Close('[')));
            continue;
        };
        let length = match text.split_once("..") {
            Some((low, high)) => {
                whole(high).zip(whole(low)).and_then(|(high, low)| high.checked_sub(low)?.checked_add(1))
            }
            None => whole(text),
        };
        match length {
            Some(length) => product = product.saturating_mul(length),
            None if is_type(text) => {}
            // A name, as in `a[N]` or `1..n`, leaves the length unknown.
            None if text.contains(|c: char| c.is_alphabetic() || c == '_') => known = false,
            None => return None,
        }
    }
    let has_length = tokens
        .iter()
        .filter_map(|token| token.text())
        .any(|text| !is_type(text) || text.starts_with(|c: char| c.is_ascii_digit()));
    Some(if known && has_length { Size::Exactly(product) } else { Size::MultipleOf(product) })
}

/// How many tokens a rule of the grammar has matched, and the plain tokens that replace them.
type Rewrite<'a> = (usize, Vec<Token<'a>>);

/// `declaration = { word | type | "[" size "]" | ":" } ("=" | "{")`, with at least one type. Such are `float a[3] =`,
/// `let a: [f64; 3] =`, `array[1..3] of int: a =` and `std::vector<int> a{`.
fn declaration<'a>(tokens: &[Token<'a>]) -> Option<Rewrite<'a>> {
    let end = tokens.iter().take(MAX_HEAD).position(|token| matches!(token, Assign('=') | Open('{')))?;
    let (mut names, mut dimensions, mut depth) = (Vec::new(), Vec::new(), 0);
    for &token in &tokens[..end] {
        let is_length =
            token.text().is_some_and(|text| whole(text.trim_end_matches('>')).is_some() && text.ends_with('>'));
        depth += token.nesting();
        match token {
            Open('[') | Close('[') => dimensions.push(token),
            _ if depth > 0 || is_length => dimensions.push(token),
            Assign(':') => {}
            Text(word) if is_type(word) => {}
            _ => names.push(token.word()?),
        }
    }
    let is_typed = tokens[..end].iter().any(|token| token.text().is_some_and(is_type));
    let name = names.iter().rfind(|name| Key::named(name).is_some()).or(names.last());
    // In `array[3] = …` the type's word is the name.
    let name = name.copied().or_else(|| tokens[..end].iter().filter_map(|token| token.word()).skip(1).last())?;
    let used = end + usize::from(tokens[end] == Assign('='));
    let mut plain = vec![Text(name), Assign('=')];
    if !dimensions.is_empty() {
        // `int a[0] = 4` declares no list.
        if tokens.get(used).is_some_and(|value| value.is_number()) {
            return None;
        }
        plain.insert(0, Token::Size(size(&dimensions)?));
    }
    (is_typed && depth == 0).then_some((used, plain))
}

/// `wrapper = type "(" number ")" | constructor | function "("`, which stands before a number or a list.
fn wrapper<'a>(tokens: &[Token<'a>], line: &Line<'a>) -> Option<Rewrite<'a>> {
    let is_called = |word: &str| line.around(word).1.starts_with(['(', '[', '{']);
    let is_in = |word: &str, names: &[&str]| is_one_of(base_name(word), names) && is_called(word);
    Some(match *tokens {
        // `np.float64(1.5)`, `Decimal('1.5')`
        [Text(kind), Open('('), number, Close('('), ..]
            if is_number_type(kind) && is_called(kind) && number.is_number() =>
        {
            (4, vec![number])
        }
        // `new int[]{`, `new double[][]{`
        [Text("new"), Text(_), Open('['), Close('['), Open('['), Close('['), ..] => (6, vec![]),
        [Text("new"), Text(_), Open('['), Close('['), ..] => (4, vec![]),
        [Text("new"), Text(_), Open('('), ..] => (1, vec![]),
        [Text("vec!"), Open(_), ..] => (1, vec![]),
        // Julia's `Float32[1, 2]` and `Vector{Float64}(`. In `int[3]` the number is a length.
        [Text(kind), Open('['), ..]
            if is_number_type(kind) && kind.starts_with(char::is_uppercase) && is_called(kind) =>
        {
            (1, vec![])
        }
        [Text("Vector"), Open('{'), Text(kind), Close('{'), Open('('), ..] if is_number_type(kind) => {
            (5, vec![CallOnList])
        }
        // `std::vector<int>{`
        [Text(kind), Open('{'), ..] if kind.ends_with('>') && is_in(kind, &ON_LIST) => (1, vec![]),
        // MiniZinc's `array1d(1..3,`
        [Text("array1d"), Open('('), range @ Text(_), ..] => (3, vec![Token::Size(size(&[range])?), CallOnList]),
        [Text("array2d"), Open('('), rows @ Text(_), columns @ Text(_), ..] => {
            (4, vec![Token::Size(size(&[rows, columns])?), CallOnList])
        }
        [Text(name), Open('('), first, ..] if is_in(name, &ON_ITEMS) && first.is_number() => (2, vec![CallOnItems]),
        [Text(name), Open('('), ..] if is_in(name, &ON_LIST) || is_number_type(name) && is_called(name) => {
            (2, vec![CallOnList])
        }
        [Text(name), Open('('), ..] if is_in(name, &ON_ITEMS) => (2, vec![CallOnItems]),
        _ => return None,
    })
}

/// `storage = option "=" word | type | "shape" "=" "(" size ")" | method "(" [type] ")"`, which follows a list.
fn storage<'a>(tokens: &[Token<'a>]) -> Option<Rewrite<'a>> {
    Some(match *tokens {
        // `dtype=float32`, and `np.float32` as a second argument
        [Text(option), Assign('='), value, ..] if OPTIONS.contains(&option) && value.word().is_some() => (3, vec![]),
        [Close(inner), Text(kind), Close('('), ..] if is_number_type(kind) => (2, vec![Close(inner)]),
        [Text("shape"), Assign('='), Open('('), ref rest @ ..] => {
            let end = rest.iter().take(MAX_HEAD).position(|&token| token == Close('('))?;
            (end + 4, vec![Token::Size(size(&rest[..end])?)])
        }
        [Text(method), Open('('), Close('('), ..] if METHODS.contains(&method) => (3, vec![]),
        [Text(method), Open('('), kind, Close('('), ..]
            if METHODS.contains(&method) && kind.text().is_some_and(is_number_type) =>
        {
            (4, vec![])
        }
        _ => return None,
    })
}

pub(super) fn simplify(line: &mut Line<'_>) {
    line.is_code = line.text.ends_with("];");
    if !line.text.contains(char::is_alphabetic) {
        return;
    }
    let tokens = std::mem::take(&mut line.tokens);
    let mut at = 0;
    while at < tokens.len() {
        let starts_statement = at == 0 || tokens[at - 1] == Token::Divider(';');
        let ahead = &tokens[at..];
        let may_be_code = ahead[0].text().is_none_or(|text| text.starts_with(|c: char| c.is_alphabetic() || c == '.'));
        let declared = starts_statement.then(|| declaration(ahead)).flatten();
        let rewritten = declared.or_else(|| may_be_code.then(|| wrapper(ahead, line).or_else(|| storage(ahead)))?);
        line.is_code |= rewritten.is_some();
        match rewritten {
            Some((used, plain)) => {
                line.tokens.extend(plain);
                at += used;
            }
            None => {
                line.tokens.push(tokens[at]);
                at += 1;
            }
        }
    }
}
