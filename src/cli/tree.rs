//! `addtree tree`.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};

use super::args::GroupArgs;
use super::inputs::FormatArgs;
use super::{Console, Failure, Status};
use crate::budget::Defect;
use crate::render::drawing::{Drawing, Figure, draw, expression};
use crate::render::words::abridged;
use crate::render::{tree_json, tree_reports};
use crate::tree::{Method, build_within};

/// The most leaves drawn in a terminal, by TeX, whose memory is small, and as SVG or DOT.
const TERMINAL_LEAVES: usize = 64;
const TIKZ_LEAVES: usize = 500;
const PICTURE_LEAVES: usize = 100_000;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Dot,
    Svg,
    Tikz,
    Expression,
}

/// Build one order of summation
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 45 13 12 16 9 5 | addtree tree -
  echo 0.1 -2.5e-1 3 -2.9 | addtree tree - --method matching --format expression")]
pub(super) struct Tree {
    /// A file of numbers; - is standard input
    file: PathBuf,
    /// How to order the sum; huffman and the grouped methods need numbers of one sign
    #[arg(long, default_value = "auto", value_parser = PossibleValuesParser::new(Method::all(None).map(Method::name)))]
    method: String,
    #[command(flatten)]
    groups: GroupArgs,
    /// How to print the tree
    #[arg(long, default_value = "text")]
    format: Format,
    /// List the merges as SciPy's linkage does; implies --json
    #[arg(long)]
    merges: bool,
    #[command(flatten)]
    input: FormatArgs,
}

impl Tree {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        let method =
            Method::all(self.groups.t).into_iter().find(|method| method.name() == self.method).unwrap_or_default();
        if self.groups.t != method.t() {
            return Err(Failure::usage("-t goes with --method grouped or grouped-max"));
        } else if self.format != Format::Text && (console.json || self.merges) {
            return Err(Failure::usage("--json and --merges do not go with a --format other than text"));
        }
        let numbers = self.input.numbers(&self.file, console)?;
        let built = console.working(|budget| build_within(&numbers, method, budget))?;
        let leaves = built.tree.merges().len() + 1;
        let (format, most) = match self.format {
            Format::Svg => (Drawing::Svg, PICTURE_LEAVES),
            Format::Dot => (Drawing::Dot, PICTURE_LEAVES),
            Format::Tikz => (Drawing::Tikz, TIKZ_LEAVES),
            Format::Expression => {
                return console.stream(|out| expression(out, &numbers, &built.tree)).map(|()| Status::Done);
            }
            Format::Text if self.merges => {
                return console.json_line(&tree_json::summation(&numbers, method, &built, true)).map(|()| Status::Done);
            }
            Format::Text => {
                let figure = || (leaves <= TERMINAL_LEAVES).then(|| Figure::new(String::new(), &numbers, &built.tree));
                let text = || tree_reports::summation(&numbers, method, &built, figure().as_ref());
                return console
                    .result(|| tree_json::summation(&numbers, method, &built, false), text)
                    .map(|()| Status::Done);
            }
        };
        if leaves > most {
            return Err(Failure::usage(format!(
                "this format draws at most {most} numbers; --format expression writes any tree"
            )));
        }
        let source = self
            .file
            .file_name()
            .filter(|&name| name != "-")
            .map(|name| format!("{}: ", name.display()))
            .unwrap_or_default();
        let title = format!("{source}{} tree, cost {}", built.method, abridged(&built.cost, 41));
        let picture = draw(&numbers, &built.tree, &title, format).map_err(Defect::new)?;
        console.stream(|out| out.write_all(picture.as_bytes())).map(|()| Status::Done)
    }
}
