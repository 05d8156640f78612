//! The `addtree` command.

fn main() -> std::process::ExitCode {
    addtree::run_command_line()
}
