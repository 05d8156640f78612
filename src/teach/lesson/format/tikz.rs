pub(super) use crate::render::drawing::tikz::in_handout as tikz;
