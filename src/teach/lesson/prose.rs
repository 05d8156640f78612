//! The templates under `prose/`, and a lecturer's own in their place.
//!
//! The lesson proves the hard direction by debts. Released templates prove it by rounding to thirds, with other
//! constants and other conditions, so a lesson made of both would tell no true story. The two roads therefore have
//! different names for their files, and a lecturer's templates are completed by the built-in ones of their own road.

use std::time::Duration;

use itertools::Itertools;
use serde::Serialize;

use super::ProseError;
use super::template::{self, Template};

/// A *road* is one way to prove the theorem. This has the name and the text of its templates, in the lesson's order.
type Road = [(&'static str, &'static str)];

/// The template that begins the lesson on either road.
const OPENING: (&str, &str) = ("1-problem.md", include_str!("prose/1-problem.md"));
const DEBTS: &Road = &[
    ("2-cheats.md", include_str!("prose/2-cheats.md")),
    ("3-debts.md", include_str!("prose/3-debts.md")),
    ("4-hardness.md", include_str!("prose/4-hardness.md")),
    ("5-appendix.md", include_str!("prose/5-appendix.md")),
];
const THIRDS: &Road = &[
    ("2-reduction.md", include_str!("prose/thirds/2-reduction.md")),
    ("3-directions.md", include_str!("prose/thirds/3-directions.md")),
    ("4-theorem.md", include_str!("prose/thirds/4-theorem.md")),
];

fn names_of(road: &'static Road) -> impl Iterator<Item = &'static str> {
    road.iter().map(|(name, _)| *name)
}

/// The lesson's words.
pub(crate) struct Prose {
    templates: Vec<Template>,
    /// The name of the lecturer's template that makes the lesson use the proof by rounding to thirds, if one does.
    thirds_because: Option<&'static str>,
    /// How long it may take to fill the templates in.
    patience: Duration,
}

impl Default for Prose {
    fn default() -> Self {
        Prose { templates: completed(DEBTS, &[]), thirds_because: None, patience: Duration::MAX }
    }
}

/// The templates of a road, with each of `own` in place of the one of its name.
fn completed(road: &'static Road, own: &[(&'static str, String)]) -> Vec<Template> {
    let template = |&(name, built_in): &(&'static str, &str)| {
        let text = own.iter().find(|(own_name, _)| *own_name == name).map_or(built_in, |(_, text)| text);
        Template { name, text: text.into() }
    };
    [OPENING].iter().chain(road).map(template).collect()
}

impl Prose {
    /// Every name that a lecturer's template may have.
    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        [OPENING.0].into_iter().chain(names_of(DEBTS)).chain(names_of(THIRDS))
    }

    /// A lecturer's own templates, and the built-in ones that complete them.
    pub(crate) fn edited(own: Vec<(&'static str, String)>, patience: Duration) -> Result<Prose, ProseError> {
        if own.is_empty() {
            let names = names_of(DEBTS).join(", ");
            return Err(ProseError::Invalid(format!("has none of the templates {}, {names}", OPENING.0)));
        }
        let first_of = |road| names_of(road).find(|name| own.iter().any(|(own_name, _)| own_name == name));
        let thirds_because = first_of(THIRDS);
        if let Some((debts, thirds)) = first_of(DEBTS).zip(thirds_because) {
            return Err(ProseError::Invalid(format!(
                "{debts} teaches the proof by debts and {thirds} by rounding to thirds, so they cannot be one \
                 lesson; keep them in separate folders"
            )));
        }
        let road = if thirds_because.is_some() { THIRDS } else { DEBTS };
        Ok(Prose { templates: completed(road, &own), thirds_because, patience })
    }

    /// A notice for a lecturer whose templates prove the lemma by rounding to thirds, since the built-in lesson does
    /// not.
    pub(super) fn notice(&self) -> Option<String> {
        self.thirds_because.map(|name| {
            format!(
                "{name} teaches the proof by rounding to thirds, so the whole lesson does; the built-in lesson \
                 teaches it by debts, from {}",
                names_of(DEBTS).join(", ")
            )
        })
    }

    /// Each template as Markdown.
    pub(super) fn filled(&self, facts: &impl Serialize) -> Result<Vec<Template>, ProseError> {
        template::filled(&self.templates, facts, self.patience)
    }
}
