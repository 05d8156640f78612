//! The lesson's pictures. Each is laid out once for a slide or a page, and once for a phone.

mod accounts;
mod bins;
mod charts;
mod cheats;
mod examples;
mod graphs;
mod ruler;
mod scene;
mod sketch;
mod thirds;
mod trees;

pub(super) use bins::{lifted, spread};
pub(super) use examples::FOUR_NUMBERS;

use num_bigint::BigInt;

use super::subject::chains::{ITEMS_FIRST, SLACK_FIRST};
use super::subject::{Subject, View};
use crate::kernel::tree::Tree;
use crate::reduction::Anatomy;
use crate::render::document::Picture;
use scene::Scene;

/// The space for a picture, in pixels.
#[derive(Clone, Copy)]
struct Room {
    width: f64,
    height: f64,
}

/// The room that a picture has beside the words on a slide of 1280 by 720.
const WIDE: Room = Room { width: 690.0, height: 470.0 };
const NARROW: Room = Room { width: 336.0, height: 470.0 };

impl Room {
    fn is_phone(self) -> bool {
        self.width <= NARROW.width
    }

    /// Whether the scene is too wide for this room, even though a phone may shrink a picture a little.
    fn is_too_narrow_for(self, scene: &Scene) -> bool {
        scene.width > 1.15 * self.width
    }
}

fn painter(name: &str) -> Option<fn(&Subject<'_>, Room) -> Scene> {
    Some(match name {
        "order" => |_, room| examples::order(room),
        "plan" => charts::plan,
        "items" => bins::items,
        "packing" => bins::packing,
        "first-try" => examples::first_try,
        "cure" => cheats::cure,
        "swap" => cheats::swap,
        "lift" => cheats::lift,
        "numbers" => charts::numbers,
        "gadget" => trees::gadget,
        "forward" => trees::forward,
        "excess" => trees::excess,
        "running" => accounts::running,
        "debts" => graphs::debts,
        "account" => |subject, room| accounts::worked(subject, ITEMS_FIRST, room),
        "worth" => graphs::worths,
        "cases" => graphs::cases,
        "kinds-of-node" => charts::kinds_of_node,
        "moves" => accounts::moves,
        "read-back" => trees::read_back,
        "attempt" => |subject, room| accounts::worked(subject, SLACK_FIRST, room),
        "cheapest" => trees::cheapest,
        "map" => charts::map,
        "sizes" => charts::sizes,
        // The pictures of the proof by rounding to thirds. Released templates call them by name, so each must stay even
        // if no built-in template uses it.
        "padding" => thirds::padding,
        "slack" => thirds::slack,
        "classes" => thirds::classes,
        "game" => |_, room| examples::game(room),
        "potential" => |_, room| thirds::table(room),
        "waste" => thirds::waste,
        "kinds" => thirds::kinds,
        "verdict" => thirds::verdict,
        "lab" => thirds::window,
        "bits" => thirds::bits,
        _ => return None,
    })
}

/// The picture that the templates call by this name, which may begin with the prefix of a [`View`].
pub(super) fn draw(name: &str, subject: &Subject<'_>) -> Option<Picture> {
    let (view, paint) =
        View::ALL.into_iter().find_map(|view| Some((view, painter(name.strip_prefix(view.prefix())?)?)))?;
    let picture = |subject: &Subject<'_>| Picture { wide: paint(subject, WIDE), narrow: paint(subject, NARROW) };
    Some(if view == View::Checked { picture(subject) } else { picture(&subject.under(&view.of(subject.reduction))) })
}

/// A tree over the numbers of an X, with every value in sight. `badge` gives the tag beside a node.
pub(crate) fn tree_picture(leaves: &[BigInt], tree: &Tree, badge: impl Fn(usize) -> Option<String>) -> Picture {
    let anatomy = Anatomy::new(leaves.to_vec(), tree);
    let sketch = trees::by_values(&anatomy, anatomy.nodes.len() - 1, &badge);
    Picture { wide: sketch.unfolded(WIDE), narrow: sketch.unfolded(NARROW) }
}
