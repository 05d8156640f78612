//! Reads one answer as a student writes it, and the replies of a student's own reduction.

mod markup;
mod names;
mod reply;
mod split;
mod sum;
mod value;
mod wastes;

pub(crate) use names::Names;
pub(crate) use reply::parse_reply;
pub(crate) use split::{Split, parse_split};
pub(crate) use sum::{WrittenSum, parse_sum};
pub(crate) use value::parse_whole_number;
pub(crate) use wastes::parse_wastes;

/// The groups that [`parse_split`] finds, for a test that has a text and no instance.
#[cfg(any(test, fuzzing))]
pub(crate) fn parse_groups(text: &str) -> Result<Vec<Vec<crate::number::Decimal>>, crate::input::InputError> {
    let instance = crate::kernel::partition::Instance::new([4, 5, 6], 15).map_err(crate::input::InputError::new)?;
    Ok(if let Split::Groups { groups, .. } = parse_split(text, &instance)? { groups } else { Vec::new() })
}
