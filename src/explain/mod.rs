//! What there is to say and to draw about a result, apart from any format.

mod figure;
mod lab;
mod lesson;
mod sections;
pub(crate) mod words;

pub(crate) use figure::{Figure, Spot};
pub(crate) use lab::Lab;
pub(crate) use lesson::{Block, Lesson};
