//! Exact integers and decimals: machine words where they provably fit, big integers elsewhere.

mod decimal;
mod exact;
mod list;
mod literal;
pub(crate) mod spelling;
pub(crate) mod sum;

pub use decimal::Decimal;
pub(crate) use decimal::power_of_ten;
pub(crate) use exact::{Exact, Integers, Total, with_integers};
pub use list::Numbers;
pub(crate) use list::{Column, check_width};
pub(crate) use literal::Literal;
pub use literal::NumberError;
