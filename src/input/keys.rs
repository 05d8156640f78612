//! The names that people give to the parts of an instance, in text, in JSON and in a header.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Items,
    /// Before a list, any of these three names the items instead: B is the items in Kao and Wang, and
    /// the bound in Garey and Johnson.
    Bound,
    /// m.
    Triples,
    /// n.
    Count,
    Name,
    Expect,
    Optimum,
    Padding,
    Slack,
    Lemma,
}

impl Key {
    pub(super) fn named(name: &str) -> Option<Self> {
        if name.len() > 16 {
            return None;
        }
        Some(match name.to_ascii_lowercase().as_str() {
            "a" | "s" | "x" | "items" | "sizes" | "size" | "numbers" | "nums" | "values" | "value" | "weights"
            | "weight" | "elements" | "set" | "multiset" => Key::Items,
            "k" | "t" | "b" | "c" | "bound" | "target" | "target_sum" | "targetsum" | "capacity" => Key::Bound,
            "m" | "triples" => Key::Triples,
            "n" | "count" => Key::Count,
            "name" => Key::Name,
            "expect" | "expected" => Key::Expect,
            "optimum" => Key::Optimum,
            "padding" => Key::Padding,
            "slack" => Key::Slack,
            "lemma" => Key::Lemma,
            _ => return None,
        })
    }

    /// The key and the text of a line such as `name: smallest gap`.
    pub(super) fn text_line(line: &str) -> Option<(Key, &str)> {
        let (name, value) = line.split_once([':', '='])?;
        Key::named(name.trim_matches(super::spelling::is_blank))
            .filter(|key| matches!(key, Key::Name | Key::Expect | Key::Padding | Key::Slack | Key::Lemma))
            .map(|key| (key, value.trim()))
    }
}

/// Words that join the parts of a sentence or wrap a list, and carry nothing.
pub(super) fn is_filler(word: &str) -> bool {
    let fillers = ["let", "and", "with", "where", "given", "the", "array", "np.array", "list", "vec!", "."];
    fillers.iter().any(|filler| word.eq_ignore_ascii_case(filler))
}
