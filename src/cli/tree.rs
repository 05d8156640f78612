//! `addtree tree`.

use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};

use super::args::GroupArgs;
use super::inputs::ListArgs;
use super::output::{Destination, ending, note_foreign_ending};
use super::{Console, Failure, Status};
use crate::budget::Defect;
use crate::number::Numbers;
use crate::render::drawing::{Drawing, Figure, draw, expression};
use crate::render::words::abridged;
use crate::render::{tree_json, tree_reports};
use crate::tree::{Method, Summation, build_within};

/// The most leaves of a tree that is drawn in a terminal.
const TERMINAL_LEAVES: usize = 64;
/// The most that are drawn in TikZ, since TeX has little memory.
const TIKZ_LEAVES: usize = 500;
/// The most that are drawn in SVG or DOT.
const PICTURE_LEAVES: usize = 100_000;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Dot,
    Svg,
    Tikz,
    Expression,
    /// Asked for by --json
    #[value(skip)]
    Json,
}

/// Build one order of summation
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree tree --numbers 45,13,12,16,9,5
  addtree tree --numbers 45,13,12,16,9,5 -o tree.svg
  echo 0.1 -2.5e-1 3 -2.9 | addtree tree - --method matching --format expression")]
pub(super) struct Tree {
    /// How to order the sum; huffman and the grouped methods need numbers of one sign
    #[arg(long, default_value = "auto", value_parser = PossibleValuesParser::new(Method::all(None).map(Method::name)))]
    method: String,
    #[command(flatten)]
    groups: GroupArgs,
    /// How to print the tree [default: by the ending of OUT, or text]
    #[arg(long)]
    format: Option<Format>,
    /// Write the tree to this file
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
    /// List the merges as SciPy's linkage does; implies --json
    #[arg(long)]
    merges: bool,
    #[command(flatten)]
    input: ListArgs,
}

impl Tree {
    /// The format that was asked for or, failing that, the one that the output's ending names.
    fn format(&self, json: bool) -> Result<Format, Failure> {
        let ending = self.output.as_deref().map(ending).unwrap_or_default();
        Ok(match (self.format, ending.as_str()) {
            (None | Some(Format::Text), _) if json => Format::Json,
            (Some(_), _) if json => {
                return Err(Failure::usage("--json and --merges do not go with a --format other than text"));
            }
            (Some(format), _) => format,
            (None, "svg") => Format::Svg,
            (None, "dot" | "gv") => Format::Dot,
            (None, "tex" | "tikz") => Format::Tikz,
            (None, "json") => Format::Json,
            (None, _) => Format::Text,
        })
    }

    fn picture(&self, numbers: &Numbers, built: &Summation, drawing: Drawing) -> Result<String, Failure> {
        let most = if drawing == Drawing::Tikz { TIKZ_LEAVES } else { PICTURE_LEAVES };
        if leaves(built) > most {
            return Err(Failure::usage(format!(
                "this format draws at most {most} numbers; --format expression writes any tree"
            )));
        }
        let name = self.input.file().as_deref().and_then(Path::file_name).filter(|&name| name != "-");
        let source = name.map(|name| format!("{}: ", name.display())).unwrap_or_default();
        let title = format!("{source}{} tree, cost {}", built.method, abridged(&built.cost, 41));
        Ok(draw(numbers, &built.tree, &title, drawing).map_err(Defect::new)?)
    }

    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        let method =
            Method::all(self.groups.t).into_iter().find(|method| method.name() == self.method).unwrap_or_default();
        if self.groups.t != method.t() {
            return Err(Failure::usage("-t goes with --method grouped or grouped-max"));
        }
        if console.limits.search.is_some() && !matches!(method, Method::Auto | Method::Optimal) {
            return Err(Failure::usage("--search goes with --method auto or optimal"));
        }
        let format = self.format(console.json || self.merges)?;
        let destination = Destination::new(self.output.as_deref(), self.input.file().as_slice())?;
        let numbers = self.input.numbers(console)?;
        let built = console.working(|budget| build_within(&numbers, method, budget))?;
        match format {
            Format::Svg => destination.write(console, &self.picture(&numbers, &built, Drawing::Svg)?),
            Format::Dot => destination.write(console, &self.picture(&numbers, &built, Drawing::Dot)?),
            Format::Tikz => destination.write(console, &self.picture(&numbers, &built, Drawing::Tikz)?),
            Format::Expression => destination.stream(console, |out| expression(out, &numbers, &built.tree)),
            Format::Json => destination.stream(console, |out| {
                serde_json::to_writer(&mut *out, &tree_json::summation(&numbers, method, &built, self.merges))?;
                writeln!(out)
            }),
            Format::Text => {
                let advice = ".svg, .dot, .tex and .json choose the other formats";
                note_foreign_ending(self.output.as_deref(), "text", advice, console);
                let is_small = leaves(&built) <= TERMINAL_LEAVES;
                let figure = is_small.then(|| Figure::new(String::new(), &numbers, &built.tree));
                destination.report(console, &tree_reports::summation(&numbers, method, &built, figure.as_ref()))
            }
        }?;
        Ok(Status::Done)
    }
}

fn leaves(built: &Summation) -> usize {
    built.tree.merges().len() + 1
}
