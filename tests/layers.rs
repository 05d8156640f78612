//! Imports run one way, and the two sides of the lemma never meet before the comparison.

const LAYERS: [(&str, &[&str]); 8] = [
    ("number", &[]),
    ("partition", &["number"]),
    ("tree", &["number"]),
    ("reduction", &["number", "partition", "tree"]),
    ("verify", &["number", "partition", "tree", "reduction"]),
    ("input", &["number", "partition", "tree"]),
    ("render", &["number", "partition", "tree", "reduction", "verify"]),
    ("teach", &["number", "partition", "tree", "reduction", "verify", "input", "render"]),
];

#[test]
fn each_module_uses_only_those_below_it() {
    for (module, below) in LAYERS {
        let files = walkdir::WalkDir::new(format!("{}/src/{module}", env!("CARGO_MANIFEST_DIR")))
            .into_iter()
            .map(Result::unwrap);
        for file in files.filter(|entry| entry.file_type().is_file()) {
            let source = std::fs::read_to_string(file.path()).unwrap();
            for other in LAYERS
                .map(|layer| layer.0)
                .into_iter()
                .chain(["cli"])
                .filter(|other| *other != module && !below.contains(other))
            {
                assert!(!source.contains(&format!("crate::{other}::")), "{} uses {other}", file.path().display());
            }
        }
    }
}
