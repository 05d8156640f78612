//! The templates under `prose/`, and a lecturer's own in their place.

use std::time::Duration;

use serde::Serialize;

use super::ProseError;
use super::template::{self, Template};

const BUILT_IN: [(&str, &str); 4] = [
    ("1-problem.md", include_str!("prose/1-problem.md")),
    ("2-reduction.md", include_str!("prose/2-reduction.md")),
    ("3-directions.md", include_str!("prose/3-directions.md")),
    ("4-theorem.md", include_str!("prose/4-theorem.md")),
];

/// The lesson's words.
pub(crate) struct Prose {
    templates: Vec<Template>,
    /// How long it may take to fill them in.
    patience: Duration,
}

impl Default for Prose {
    fn default() -> Self {
        Prose {
            templates: BUILT_IN.map(|(name, text)| Template { name, text: text.into() }).into(),
            patience: Duration::MAX,
        }
    }
}

impl Prose {
    /// Every name that a lecturer's template may have.
    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.iter().map(|(name, _)| *name)
    }

    /// The built-in templates, with each of `own` in place of the one of its name.
    pub(crate) fn edited(own: Vec<(&'static str, String)>, patience: Duration) -> Result<Prose, ProseError> {
        if own.is_empty() {
            let names = Prose::names().collect::<Vec<_>>().join(", ");
            return Err(ProseError::Invalid(format!("has none of the templates {names}")));
        }
        let mut prose = Prose { patience, ..Prose::default() };
        for (name, text) in own {
            prose
                .templates
                .iter_mut()
                .filter(|built_in| built_in.name == name)
                .for_each(|built_in| built_in.text = text.clone());
        }
        Ok(prose)
    }

    /// Each template as Markdown.
    pub(super) fn filled(&self, facts: &impl Serialize) -> Result<Vec<Template>, ProseError> {
        template::filled(&self.templates, facts, self.patience)
    }
}
