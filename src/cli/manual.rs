//! `addtree completions` and `addtree man`, both made from the definitions of the commands.

use std::io::{self, Write};

use clap::{Args, Command};
use clap_complete::Shell;

use super::{Console, Failure, Status};

/// Print a shell's completion script
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree completions bash > addtree.bash")]
pub(super) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(super) fn run(&self, console: &Console, mut program: Command) -> Result<Status, Failure> {
        // The generator panics where writing fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "addtree", &mut script);
        console.stream(|out| out.write_all(&script)).map(|()| Status::Done)
    }
}

/// Print the manual page, in roff
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree man > addtree.1")]
pub(super) struct Man {}

/// A section for each command under `parent`, with its own options.
fn describe(parent: &Command, path: &str, out: &mut dyn Write) -> io::Result<()> {
    for command in parent.get_subcommands() {
        let path = format!("{path} {}", command.get_name());
        if command.has_subcommands() {
            describe(command, &path, out)?;
            continue;
        }
        let page = clap_mangen::Man::new(command.clone().bin_name(&path).disable_help_flag(true));
        let mut text = Vec::new();
        page.render_synopsis_section(&mut text)?;
        page.render_description_section(&mut text)?;
        page.render_options_section(&mut text)?;
        page.render_extra_section(&mut text)?;
        write!(
            out,
            ".SH \"{}\"\n{}",
            path.to_uppercase(),
            String::from_utf8_lossy(&text).replace(".SH EXTRA", ".PP").replace(".SH ", ".SS ")
        )?;
    }
    Ok(())
}

impl Man {
    pub(super) fn run(&self, console: &Console, program: Command) -> Result<Status, Failure> {
        let page = clap_mangen::Man::new(program.clone());
        console.stream(|out| {
            page.render_title(out)?;
            page.render_name_section(out)?;
            page.render_synopsis_section(out)?;
            page.render_options_section(out)?;
            describe(&program, "addtree", out)?;
            page.render_extra_section(out)
        })?;
        Ok(Status::Done)
    }
}
