//! The templates under `prose/`, filled in with one instance's facts.

use minijinja::syntax::SyntaxConfig;
use minijinja::value::{Serde, Value};
use minijinja::{Environment, UndefinedBehavior};

use super::ProseError;

const BUILT_IN: [(&str, &str); 4] = [
    ("1-problem.md", include_str!("prose/1-problem.md")),
    ("2-reduction.md", include_str!("prose/2-reduction.md")),
    ("3-directions.md", include_str!("prose/3-directions.md")),
    ("4-theorem.md", include_str!("prose/4-theorem.md")),
];

/// The lesson's words: each template's name and text.
pub(crate) struct Prose([(&'static str, String); 4]);

impl Default for Prose {
    fn default() -> Self {
        Prose(BUILT_IN.map(|(name, text)| (name, text.into())))
    }
}

impl Prose {
    /// The names of the templates' files.
    pub(crate) fn names() -> [&'static str; 4] {
        BUILT_IN.map(|(name, _)| name)
    }

    /// Puts `text` in place of the template of this name.
    pub(crate) fn replace(&mut self, name: &str, text: &str) {
        self.0.iter_mut().filter(|template| template.0 == name).for_each(|template| template.1 = text.into());
    }

    /// The whole lesson as Markdown.
    pub(super) fn filled(&self, facts: &serde_json::Value) -> Result<String, ProseError> {
        let fill = || -> Result<String, minijinja::Error> {
            let mut jinja = Environment::new();
            jinja.set_undefined_behavior(UndefinedBehavior::Strict);
            jinja.set_syntax(SyntaxConfig::builder().trim_blocks(true).build()?);
            let facts = Value::from(Serde(facts));
            self.0.iter().map(|(name, text)| Ok(jinja.render_named_str(name, text, facts.clone())? + "\n\n")).collect()
        };
        fill().map_err(|error| ProseError(error.to_string()))
    }
}
