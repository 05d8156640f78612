//! A tree as a sum in full parentheses, such as `((1+2)+(-3))`.

use std::io::{self, Write};

use crate::kernel::tree::Tree;
use crate::number::Numbers;

pub(crate) fn expression(out: &mut dyn Write, numbers: &Numbers, tree: &Tree) -> io::Result<()> {
    enum Piece {
        Node(usize),
        Mark(&'static str),
    }
    let mut pending = vec![Piece::Mark("\n"), tree.root(numbers).map_or(Piece::Mark("0"), Piece::Node)];
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Mark(mark) => out.write_all(mark.as_bytes())?,
            Piece::Node(node) => match tree.children(node) {
                Some([left, right]) => pending.extend([
                    Piece::Mark(")"),
                    Piece::Node(right),
                    Piece::Mark("+"),
                    Piece::Node(left),
                    Piece::Mark("("),
                ]),
                None if numbers.get(node).is_negative() => write!(out, "({})", numbers.get(node))?,
                None => write!(out, "{}", numbers.get(node))?,
            },
        }
    }
    Ok(())
}
