//! A shell command in a process group of its own, which does not outlive addtree.

use std::io;
use std::process::{Child, Command, Stdio};

/// Dropping it ends the command and whatever that started.
pub(super) struct Group {
    /// With all three streams piped.
    pub(super) command: Child,
    /// Leads the group, and kills it when its standard input closes. That covers Ctrl-C and whatever
    /// else ends addtree before a destructor can run.
    #[cfg(unix)]
    guard: Child,
}

fn piped(shell: &mut Command) -> io::Result<Child> {
    shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()
}

#[cfg(unix)]
impl Group {
    pub(super) fn start(command: &str) -> io::Result<Self> {
        use std::os::unix::process::CommandExt;

        let mut guard = Command::new("/bin/sh");
        guard.args(["-c", "trap '' HUP INT TERM; read -r line; kill -s KILL 0"]).process_group(0);
        let guard = guard.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
        let command = piped(Command::new("/bin/sh").args(["-c", command]).process_group(guard.id().cast_signed()))?;
        Ok(Group { command, guard })
    }

    pub(super) fn kill(&mut self) {
        use rustix::process::{Pid, Signal, kill_process_group};

        // The guard is waited for only on drop, so its id cannot have passed to another group.
        let _ = kill_process_group(Pid::from_child(&self.guard), Signal::KILL);
        let _ = self.command.kill();
    }
}

#[cfg(not(unix))]
impl Group {
    pub(super) fn start(command: &str) -> io::Result<Self> {
        Ok(Group { command: piped(Command::new("cmd").args(["/C", command]))? })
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
