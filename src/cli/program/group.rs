//! A shell command that does not outlive addtree, and neither does anything that it starts.
//!
//! On Unix the command runs in a process group of its own, which is killed as a whole. Some programs, such as
//! `timeout` and `setsid`, leave that group. They still inherit the environment, so the command is also given a
//! variable with a value of its own, and on Linux every process that has that value is killed too.

use std::io;
use std::process::{Child, Command, Stdio};

/// Dropping it ends the command and whatever that started.
pub(super) struct Group {
    /// The shell that runs the command, with all three streams piped.
    pub(super) command: Child,
    /// A second shell, which leads the process group and kills everything once its standard input closes. That
    /// covers Ctrl-C, and whatever else ends addtree before a destructor can run.
    #[cfg(unix)]
    guard: Child,
    /// The value of `ADDTREE_RUN` in the command's environment.
    #[cfg(unix)]
    mark: String,
}

fn piped(shell: &mut Command) -> io::Result<Child> {
    shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()
}

/// Kills the processes whose `ADDTREE_RUN` is the script's argument. It makes three rounds, since one of them may
/// start another meanwhile. Without Linux's `/proc` it finds none.
#[cfg(unix)]
const KILL_MARKED: &str = r#"
    for round in 1 2 3; do
        marked=$(grep -lsxzF "ADDTREE_RUN=$1" /proc/[0-9]*/environ | cut -d / -f 3)
        [ -n "$marked" ] || break
        kill -s KILL $marked
    done"#;

/// A shell that runs one of our own scripts in silence, with the mark as its argument.
#[cfg(unix)]
fn script(text: &str, mark: &str) -> Command {
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", text, "sh", mark]).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    shell
}

#[cfg(unix)]
impl Group {
    pub(super) fn start(command: &str) -> io::Result<Self> {
        use std::hash::{BuildHasher, RandomState};
        use std::os::unix::process::CommandExt;

        let mark = format!("{}-{:x}", std::process::id(), RandomState::new().hash_one(command));
        let wait_then_kill = format!("trap '' HUP INT TERM; read -r line; {KILL_MARKED}; kill -s KILL 0");
        let guard = script(&wait_then_kill, &mark).stdin(Stdio::piped()).process_group(0).spawn()?;
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", command]).env("ADDTREE_RUN", &mark).process_group(guard.id().cast_signed());
        Ok(Group { command: piped(&mut shell)?, guard, mark })
    }

    pub(super) fn kill(&mut self) {
        use rustix::process::{Pid, Signal, kill_process_group};

        // The guard is waited for only on drop, so its id cannot have passed to another group.
        let _ = kill_process_group(Pid::from_child(&self.guard), Signal::KILL);
        let _ = self.command.kill();
        let _ = script(KILL_MARKED, &self.mark).status();
    }
}

#[cfg(windows)]
impl Group {
    pub(super) fn start(command: &str) -> io::Result<Self> {
        use std::os::windows::process::CommandExt;

        // cmd does not follow the usual rules for quoting. With /S it strips the outer quotes, and runs the rest.
        Ok(Group { command: piped(Command::new("cmd").args(["/S", "/C"]).raw_arg(format!("\"{command}\"")))? })
    }

    pub(super) fn kill(&mut self) {
        let _ = self.command.kill();
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.kill();
        let _ = self.command.wait();
        #[cfg(unix)]
        let _ = self.guard.wait();
    }
}
