//! Sets mathematics for HTML, SVG and LaTeX.
//!
//! Documents and pictures write their formulas in plain Unicode. A run of three or more small letters is a word, and is
//! set upright. Any other letter is a variable, and is slanted.

use itertools::Itertools;

use super::escape;

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// A stretch of a formula that is set in one way.
enum Piece {
    Words(String),
    Variables(String),
    Signs(String),
}

/// Cuts a formula into pieces. A phrase stays one piece, since LaTeX drops the spaces between pieces.
fn pieces(math: &str) -> Vec<Piece> {
    let is_letter = |c: &char| c.is_ascii_alphabetic() || ('α'..='ω').contains(c);
    let mut pieces = Vec::new();
    for (letters, run) in &math.chars().chunk_by(is_letter) {
        let run: String = run.collect();
        let is_word = run.len() >= 3 && run.chars().all(|c| c.is_ascii_lowercase());
        match (&mut pieces[..], letters) {
            ([.., Piece::Words(words), Piece::Signs(space)], true) if is_word && space == " " => {
                *words += &format!(" {run}");
                pieces.pop();
            }
            (_, true) if is_word => pieces.push(Piece::Words(run)),
            (_, true) => pieces.push(Piece::Variables(run)),
            (_, false) => pieces.push(Piece::Signs(run)),
        }
    }
    pieces
}

/// A formula for HTML or SVG, with each variable between these two tags.
pub(crate) fn xml(math: &str, [open, close]: [&str; 2]) -> String {
    let piece = |piece| match piece {
        Piece::Variables(letters) => format!("{open}{letters}{close}"),
        Piece::Words(text) | Piece::Signs(text) => escape::xml(&text),
    };
    pieces(math).into_iter().map(piece).collect()
}

/// One character in LaTeX's math mode.
fn symbol(c: char) -> String {
    match c {
        '*' => "^{*}".into(),
        '′' => "'".into(),
        '″' => "''".into(),
        'ᵢ' => "_i".into(),
        '…' => "{\\ldots}".into(),
        _ if c.is_ascii_alphanumeric() || " +-=<>()[]|/,.:;!".contains(c) => c.into(),
        _ => match escape::latex(&c.to_string()) {
            math if math.starts_with('$') => format!("{} ", math.trim_matches('$')),
            text => format!("\\text{{{text}}}"),
        },
    }
}

/// Characters in LaTeX's math mode, where each run of lowered digits is one subscript.
fn symbols(text: &str) -> String {
    let digit = |c: char| SUBSCRIPTS.chars().position(|subscript| subscript == c);
    let runs = text.chars().chunk_by(|&c| digit(c).is_some());
    let run = |(lowered, run): (bool, itertools::Group<'_, _, _, _>)| match lowered {
        true => format!("_{{{}}}", run.filter_map(digit).join("")),
        false => run.map(symbol).collect(),
    };
    runs.into_iter().map(run).collect()
}

/// A formula for LaTeX's math mode. Two spaces in a row become a wide space.
pub(crate) fn tex(math: &str) -> String {
    let piece = |piece| match piece {
        Piece::Words(words) if ["min", "max", "log"].contains(&words.as_str()) => format!("\\{words} "),
        Piece::Words(words) => format!("\\text{{{words}}}"),
        Piece::Variables(text) | Piece::Signs(text) => symbols(&text),
    };
    let phrase = |phrase| pieces(phrase).into_iter().map(piece).collect::<String>();
    math.split("  ").map(phrase).join("\\quad ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_upright_and_variables_slanted() {
        assert_eq!(xml("class cost < 3mh", ["[", "]"]), "class cost &lt; 3[mh]");
        assert_eq!(tex("3·max a₁₂ ≥ C*  for all m²"), r"3\cdot \max  a_{12} \ge  C^{*}\quad \text{for all} m^2 ");
        assert_eq!(tex(r"\input{x}%"), r"\backslash \text{input}\{ x\} \text{\%}");
    }
}
