//! What a lecturer hands out: the lesson, and homework.

pub(crate) mod homework;
pub(crate) mod lesson;
pub(crate) mod marking;
