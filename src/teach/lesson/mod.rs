//! The lesson in each of its formats.

mod html;
mod lab;
mod latex;
mod markdown;
mod outline;
mod plain;
mod sections;

pub(crate) use html::html;
use lab::Lab;
pub(crate) use latex::latex;
pub(crate) use markdown::markdown;
use outline::Block;
pub(crate) use outline::Lesson;
pub(crate) use plain::plain;

use crate::reduction::Check;

/// Such as `Lemma 2.5 holds` or `h > 0 FAILS`.
fn outcome(check: &Check) -> String {
    let kind = if check.name.starts_with("2.") {
        "Lemma "
    } else if check.name == "table" {
        "The "
    } else {
        ""
    };
    format!("{kind}{} {}", check.name, if check.held { "holds" } else { "FAILS" })
}
