//! The lesson in each of its formats.

mod html;
mod latex;
mod markdown;
mod plain;

pub(crate) use html::html;
pub(crate) use latex::latex;
pub(crate) use markdown::markdown;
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
