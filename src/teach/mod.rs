//! What a lecturer hands out, and the marking of what comes back.

#[cfg(feature = "cli")]
pub(crate) mod homework;
#[cfg(feature = "cli")]
pub(crate) mod lesson;
pub(crate) mod marking;
