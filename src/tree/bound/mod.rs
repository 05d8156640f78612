//! Lower bounds on C*, and the greatest of them.

mod fit;
mod lp;

pub(super) use fit::{CELLS, fit};
