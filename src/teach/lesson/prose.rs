//! The templates under `prose/`, filled in with one instance's facts.

use std::path::{Path, PathBuf};
use std::{fs, io};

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
    /// Where a folder's templates would be.
    pub(crate) fn files(folder: &Path) -> [PathBuf; 4] {
        BUILT_IN.map(|(name, _)| folder.join(name))
    }

    /// Each template that the folder has replaces the built-in one of that name.
    pub(crate) fn edited(folder: &Path) -> Result<Self, ProseError> {
        let (mut prose, mut found) = (Prose::default(), false);
        for (name, text) in &mut prose.0 {
            match fs::read_to_string(folder.join(&name)) {
                Ok(edited) => (*text, found) = (edited, true),
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => return Err(ProseError(format!("{name} cannot be read: {error}"))),
            }
        }
        let names = BUILT_IN.map(|(name, _)| name).join(", ");
        found.then_some(prose).ok_or_else(|| ProseError(format!("has none of the templates {names}")))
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
