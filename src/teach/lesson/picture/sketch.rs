//! A tree to be drawn, root on top. If it is too large for its room, subtrees are *folded*: each is drawn as one node.
//! Gadgets are folded first, and subtrees with marked nodes last.

use super::Room;
use super::scene::{Anchor, Entry, LINE, Scene, Tags, Tone, width_of};

const HEIGHT: f64 = 28.0;
/// The space between two siblings: first where either is a leaf, and then where both are sums.
const GAPS: [f64; 2] = [10.0, 24.0];
/// The least and the most space between a node and its children.
const LEAST_DROP: f64 = 12.0;
const MOST_DROP: f64 = 36.0;
const INDENT: f64 = 18.0;

pub(super) struct Sketch {
    pub(super) lines: Vec<String>,
    pub(super) tone: Tone,
    /// A dark tag beside the node, such as `wastes 3`.
    pub(super) badge: Option<String>,
    pub(super) tags: Tags,
    pub(super) is_gadget: bool,
    /// What the node says once it is folded.
    pub(super) summary: Vec<String>,
    pub(super) children: Vec<Sketch>,
}

/// For each level of a subtree, how far it reaches to the left and right of its root.
type Contour = Vec<(f64, f64)>;

impl Sketch {
    pub(super) fn leaf(label: String, tone: Tone) -> Self {
        let (lines, summary) = (vec![label], Vec::new());
        Sketch { lines, tone, badge: None, tags: Tags::default(), is_gadget: false, summary, children: Vec::new() }
    }

    /// A node with two children. Along a chain of sums the leaves go left and right by turns, so that the chain runs
    /// straight down.
    pub(super) fn sum(label: String, tone: Tone, mut children: [Sketch; 2]) -> Self {
        if let Some(leaf) = children.iter().position(|child| child.levels() == 1) {
            let levels = children[1 - leaf].levels();
            if levels > 1 && leaf == levels % 2 {
                children.swap(0, 1);
            }
        }
        Sketch { summary: vec![label.clone()], children: children.into(), ..Sketch::leaf(label, tone) }
    }

    fn levels(&self) -> usize {
        1 + self.children.iter().map(Sketch::levels).max().unwrap_or(0)
    }

    fn size(&self) -> (f64, f64) {
        let widest = self.lines.iter().map(|line| width_of(line)).fold(0.0, f64::max);
        ((widest + 14.0).max(36.0).ceil(), HEIGHT + (self.lines.len() - 1) as f64 * (LINE - 2.0))
    }

    /// The space that the badge takes to the right of the node.
    fn badge_width(&self) -> f64 {
        self.badge.as_ref().map_or(0.0, |badge| width_of(badge) + 10.0)
    }

    fn tallest_sum(&self) -> f64 {
        let own = if self.children.is_empty() { HEIGHT } else { self.size().1 };
        self.children.iter().map(Sketch::tallest_sum).fold(own, f64::max)
    }

    fn hides_marks(&self) -> bool {
        self.children.iter().any(|child| child.tone == Tone::Marked || child.badge.is_some() || child.hides_marks())
    }

    /// Hides the subtree. The node turns dark if that hides a dark node or a badge.
    fn fold(&mut self) {
        if self.hides_marks() {
            self.tone = Tone::Marked;
        }
        self.lines = std::mem::take(&mut self.summary);
        self.children.clear();
    }

    /// Folds each gadget that has no marked node in it, and says whether there was one.
    pub(super) fn fold_gadgets(&mut self) -> bool {
        if self.is_gadget && !self.children.is_empty() && !self.hides_marks() {
            self.fold();
            return true;
        }
        self.children.iter_mut().filter_map(|child| child.fold_gadgets().then_some(())).count() > 0
    }

    /// Folds the last sum at this depth whose children are both leaves, and says whether there was one. With
    /// `spare_marks`, a sum is skipped if it is dark, or if a child is dark or has a badge.
    fn fold_at(&mut self, depth: usize, spare_marks: bool) -> bool {
        if depth > 0 {
            return self.children.iter_mut().rev().any(|child| child.fold_at(depth - 1, spare_marks));
        }
        let foldable = self.levels() == 2 && !(spare_marks && (self.tone == Tone::Marked || self.hides_marks()));
        if foldable {
            self.fold();
        }
        foldable
    }

    /// Folds a little more of the tree, and says whether there was anything left to fold.
    fn fold_more(&mut self) -> bool {
        let depths = (1..self.levels()).rev();
        self.fold_gadgets()
            || [true, false].into_iter().any(|spare| depths.clone().any(|depth| self.fold_at(depth, spare)))
    }

    /// Draws the node with its upper left corner here.
    fn draw_node(&self, scene: &mut Scene, (x, y): (f64, f64)) {
        let (width, height) = self.size();
        scene.tags = self.tags;
        scene.block((x, y), width, height, self.tone);
        for (row, line) in self.lines.iter().enumerate() {
            let middle = (x + width / 2.0, y + HEIGHT / 2.0 + row as f64 * (LINE - 2.0));
            scene.label(middle, Anchor::Middle, line, self.tone);
        }
        if let Some(badge) = &self.badge {
            scene.tile((x + width + 2.0, y + 3.0), width_of(badge) + 8.0, LINE, badge, Tone::Marked);
        }
    }

    /// Draws the subtree with the middle of its root at 0, and its two children as near as their contours allow.
    /// `pitch` is the distance between levels.
    fn tidy(&self, pitch: f64) -> (Scene, Contour) {
        let (width, height) = self.size();
        let own = (-width / 2.0, width / 2.0 + self.badge_width());
        let (mut scene, mut contour) = (Scene::new(0.0, height), vec![own]);
        if let [left, right] = &self.children[..] {
            let mut sides = [left.tidy(pitch), right.tidy(pitch)];
            // A leaf with several lines of text also claims the next level, to keep clear of the edges below its
            // sibling.
            for ((_, reach), child) in sides.iter_mut().zip([left, right]) {
                if reach.len() == 1 && child.lines.len() > 1 && self.levels() > 2 && self.tallest_sum() == HEIGHT {
                    reach.push(reach[0]);
                }
            }
            let gap = GAPS[usize::from(left.levels().min(right.levels()) > 1)];
            let apart = sides[0].1.iter().zip(&sides[1].1).map(|(a, b)| a.1 - b.0 + gap).fold(0.0, f64::max);
            for ((child, reach), x) in sides.into_iter().zip([-apart / 2.0, apart / 2.0]) {
                scene.tags = self.tags;
                scene.stroke((x.clamp(-width / 4.0, width / 4.0), height), (x, pitch), Tone::Plain);
                scene.tags = Tags::default();
                scene.height = scene.height.max(pitch + child.height);
                scene.place(child, (x, pitch));
                contour.resize(contour.len().max(reach.len() + 1), (f64::MAX, f64::MIN));
                for (known, (from, to)) in contour[1..].iter_mut().zip(reach) {
                    *known = (known.0.min(from + x), known.1.max(to + x));
                }
            }
        } else if height + 4.0 > pitch {
            contour.push(own);
        }
        self.draw_node(&mut scene, (-width / 2.0, 0.0));
        (scene, contour)
    }

    /// Draws the tree with its levels as far apart as the room allows.
    fn spread(&self, room: Room) -> Scene {
        let (sum, drops) = (self.tallest_sum(), (self.levels() - 1).max(1) as f64);
        let last_level = self.tidy(room.height).0.height - drops * room.height;
        let pitch = ((room.height - last_level) / drops).floor().clamp(sum + LEAST_DROP, sum + MOST_DROP);
        let (tree, contour) = self.tidy(pitch);
        let (left, right) =
            contour.iter().fold((0.0, 0.0), |(l, r): (f64, f64), reach| (l.min(reach.0), r.max(reach.1)));
        let mut scene = Scene::new(right - left, tree.height);
        scene.place(tree, (-left, 0.0));
        scene
    }

    /// Draws the tree as an indented list with one node in each row, which is narrow enough for a phone.
    fn listed(&self, scene: &mut Scene, x: f64) {
        let ((width, height), top) = (self.size(), scene.height);
        scene.width = scene.width.max(x + width + self.badge_width());
        scene.height += height + 6.0;
        for child in &self.children {
            let (stem, middle) = (x + INDENT / 2.0, scene.height + HEIGHT / 2.0);
            scene.tags = self.tags;
            scene.stroke((stem, top + height), (stem, middle), Tone::Plain);
            scene.stroke((stem, middle), (x + INDENT, middle), Tone::Plain);
            child.listed(scene, x + INDENT);
        }
        self.draw_node(scene, (x, top));
    }

    /// Adds the tree's outline and description to its drawing.
    fn told(&self, mut scene: Scene) -> Scene {
        scene.tags = Tags::default();
        scene.say_tree(self, |node| Entry {
            label: node.lines.join(": "),
            remark: node.badge.clone(),
            is_marked: node.tone == Tone::Marked,
            children: node.children.first_chunk().map(|[left, right]| [left, right]),
        });
        scene
    }

    /// Draws the tree without folding any more of it. On a phone, a tree that is too wide becomes an indented list.
    pub(super) fn unfolded(&self, room: Room) -> Scene {
        let mut scene = self.spread(room);
        if room.is_phone() && room.is_too_narrow_for(&scene) {
            scene = Scene::default();
            self.listed(&mut scene, 0.0);
        }
        self.told(scene)
    }

    /// The tree, folded as far as it must be to fit.
    pub(super) fn scene(mut self, room: Room) -> Scene {
        if room.is_phone() {
            // A phone scrolls downwards, so only the width and a great depth matter.
            if room.is_too_narrow_for(&self.spread(room)) {
                self.fold_gadgets();
            }
            while room.is_too_narrow_for(&self.spread(room)) && self.levels() > 10 && self.fold_more() {}
        } else {
            let is_too_large = |scene: Scene| scene.width > room.width || scene.height > room.height;
            while is_too_large(self.spread(room)) && self.fold_more() {}
        }
        self.unfolded(room)
    }
}
