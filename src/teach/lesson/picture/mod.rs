//! The lesson's pictures. Each is laid out once for a slide or a page, and once for a phone.

mod bins;
mod charts;
mod examples;
mod ruler;
mod scene;
mod sketch;
mod trees;

pub(super) use bins::spread;
pub(super) use examples::FOUR_NUMBERS;
pub(super) use scene::{Anchor, Form, Scene, Shape, Tone};

use super::subject::Subject;

/// The space for a picture, in pixels.
#[derive(Clone, Copy)]
struct Room {
    width: f64,
    height: f64,
}

/// Beside the words on a slide of 1280 by 720.
const WIDE: Room = Room { width: 690.0, height: 470.0 };
const NARROW: Room = Room { width: 336.0, height: 470.0 };

pub(super) struct Picture {
    pub(super) wide: Scene,
    pub(super) narrow: Scene,
}

/// The picture that the templates call by this name.
pub(super) fn draw(name: &str, subject: &Subject<'_>) -> Option<Picture> {
    let scene: fn(&Subject<'_>, Room) -> Scene = match name {
        "order" => |_, room| examples::order(room),
        "plan" => charts::plan,
        "items" => bins::items,
        "packing" => bins::packing,
        "first-try" => examples::first_try,
        "padding" => bins::padding,
        "slack" => charts::slack,
        "numbers" => charts::numbers,
        "gadget" => trees::gadget,
        "forward" => trees::forward,
        "classes" => charts::classes,
        "game" => |_, room| examples::game(room),
        "potential" => |_, room| charts::table(room),
        "waste" => trees::waste,
        "kinds" => trees::kinds,
        "excess" => trees::excess,
        "verdict" => trees::verdict,
        "lab" => charts::window,
        "bits" => charts::bits,
        _ => return None,
    };
    Some(Picture { wide: scene(subject, WIDE), narrow: scene(subject, NARROW) })
}
