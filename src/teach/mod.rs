//! What a lecturer hands out, and the marking of what comes back.

pub(crate) mod answer;
pub(crate) mod class;
pub(crate) mod homework;
pub(crate) mod lesson;
pub(crate) mod marking;
