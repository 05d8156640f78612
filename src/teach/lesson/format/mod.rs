//! What the HTML format adds to the lesson.

pub(super) mod script;
