//! A tree as text: an outline for a terminal, and sentences for a screen reader.
//!
//! The caller names nodes in its own way, as `N`, and gives the entry of each. Neither writer recurses, so a tree may
//! be of any depth.

/// Of a tree with more additions than this, a screen reader is told only the last ones.
const MOST_SPOKEN: usize = 64;

/// What an outline or a screen reader's sentence needs to know of one node.
pub(crate) struct Entry<N> {
    pub(crate) label: String,
    /// A few words beside the label, such as `gadget 2`.
    pub(crate) remark: Option<String>,
    /// Whether a picture shows the node dark.
    pub(crate) is_marked: bool,
    pub(crate) children: Option<[N; 2]>,
}

/// A line for each node, with the root on top.
pub(super) fn outline<N>(root: N, entry: &impl Fn(N) -> Entry<N>) -> String {
    let mut out = String::new();
    // Each entry has a node, the text before its label, and the text that begins each line of its children.
    let mut pending = vec![(root, String::new(), String::new())];
    while let Some((node, branch, stem)) = pending.pop() {
        let Entry { label, remark, is_marked, children } = entry(node);
        let remark = remark.map(|remark| format!("  [{remark}]")).unwrap_or_default();
        let mark = if is_marked { "  ◀" } else { "" };
        out += &format!("{branch}{label}{remark}{mark}\n");
        if let Some([upper, lower]) = children {
            pending.push((lower, format!("{stem}└─ "), format!("{stem}   ")));
            pending.push((upper, format!("{stem}├─ "), format!("{stem}│  ")));
        }
    }
    out
}

/// A sentence for each addition, in an order in which they can be done.
pub(super) fn spoken<N: Copy>(root: N, entry: &impl Fn(N) -> Entry<N>) -> String {
    let named = |node: N| {
        let Entry { label, remark, is_marked, .. } = entry(node);
        let notes: Vec<String> = remark.into_iter().chain(is_marked.then(|| "dark".into())).collect();
        if notes.is_empty() { label } else { format!("{label} ({})", notes.join(", ")) }
    };
    // An earlier sentence has given the remarks on a sum, but none has given those on a leaf.
    let operand = |node: N| if entry(node).children.is_some() { entry(node).label } else { named(node) };

    let mut additions = Vec::new();
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        if let Some(children) = entry(node).children {
            additions.push((children, node));
            pending.extend(children);
        }
    }
    let opening = match additions.len() {
        0 => return format!("A tree of one node, {}.", named(root)),
        1 => "A tree of one addition.".into(),
        count @ ..=MOST_SPOKEN => format!("A tree of {count} additions, from its leaves to its root."),
        count => format!("A tree of {count} additions. These are the last {MOST_SPOKEN}."),
    };
    let sentence = |&([a, b], sum): &([N; 2], N)| format!(" {} plus {} makes {}.", operand(a), operand(b), named(sum));
    opening + &additions.iter().take(MOST_SPOKEN).rev().map(sentence).collect::<String>()
}
