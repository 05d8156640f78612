//! Puts a reader's refusals and notices in words, with the flag that settles each.

use clap::ValueEnum;
use itertools::Itertools;

use crate::import::InputFormat::{self, CountFirst, List, Rows, Separators, Strict, Thousands};
use crate::import::{Choice, Fault, Notice, Refusal, Way};
use crate::input::{InputError, quoted};

fn flag(format: InputFormat) -> String {
    format!("--input-format {}", format.to_possible_value().unwrap_or_default().get_name())
}

fn way(Way { description, choice }: &Way) -> String {
    match choice {
        Choice::Format(format) => format!("{description} ({})", flag(*format)),
        Choice::Column(Some(column)) => format!("{description} (--column {column})"),
        Choice::Column(None) => format!("{description} (--column)"),
    }
}

fn cause(fault: &Fault) -> String {
    match fault {
        Fault::Ambiguous(ways) => {
            format!("this can be read in more than one way: {}", ways.iter().map(way).join("; or "))
        }
        Fault::NotForStrict => format!("{fault}; {} goes with neither --column nor those formats", flag(Strict)),
        Fault::NotForLists(layout) => format!("{} is a layout of instances, not of numbers", flag(*layout)),
        Fault::ContradictsGivenBound { stated, given } => format!("this K = {stated} contradicts --bound {given}"),
        Fault::LikeBound { .. } => format!("{fault}; --bound says which is meant"),
        Fault::Severed => format!("{fault}; {} joins them, and {} does not", flag(Thousands), flag(Separators)),
        Fault::SpaceInNumber => format!("{fault}; take it out, or keep the numbers apart with {}", flag(Separators)),
        Fault::CommasBesideSeparators | Fault::CommasInColumn => {
            format!("{fault}; {} takes them as separators", flag(Separators))
        }
        Fault::SecondBracketedList => {
            format!(
                "{fault}; give each instance a line of its own ({}), or join the lists ({})",
                flag(Rows),
                flag(List)
            )
        }
        Fault::NoTable => "--column was given, but there is no table of numbers".into(),
        Fault::NoSuchColumn { wanted, columns } => {
            format!("--column {} names no single column; the columns are {columns}", quoted(wanted))
        }
        Fault::NoRows => format!("{fault}, since --column was given"),
        Fault::OnlyAnIndex => format!("{fault}; --column chooses it"),
        Fault::Multiplicities(_) => format!("{fault}, or choose the items with --column"),
        Fault::SeveralValues => format!("{fault}; --column chooses a key"),
        Fault::SeveralKeys => format!("{fault}; --column chooses its key"),
        Fault::NoList => format!("{fault}, or choose it with --column"),
        Fault::OuterList(_) | Fault::UnreadLists { .. } => format!("{fault}; --column chooses one"),
        Fault::OrAllItems(inner) => format!("{}; {} reads every number as an item", cause(inner), flag(List)),
        Fault::OrEachLine(inner) => {
            format!("{}; it can also be read with each line as an instance ({})", cause(inner), flag(Rows))
        }
        _ => fault.to_string(),
    }
}

pub(super) fn refusal(refusal: &Refusal) -> InputError {
    InputError { line: refusal.line, cause: cause(&refusal.fault) }
}

pub(super) fn notice(notice: &Notice) -> String {
    match notice {
        Notice::NotOneNumber(commas) => format!("{notice}; {} reads one number", flag((*commas).into())),
        Notice::AllColumns(_) => format!("{notice}; --column chooses one"),
        Notice::LinesJoined => format!("{notice} ({})", flag(Rows)),
        Notice::FirstMayCount | Notice::FirstMayBeShape => format!("{notice}; {} leaves it out", flag(CountFirst)),
        _ => notice.to_string(),
    }
}
