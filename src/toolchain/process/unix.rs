//! Process groups and resource limits on Unix.
//!
//! Both are set up by `/bin/sh`. Doing so between `fork` and `exec` would rule out `posix_spawn`, and
//! copy our page tables for every job.

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};

use super::{End, UNLIMITED_MEMORY};

const SHELL: &str = "/bin/sh";

/// A process group that cannot outlive us.
///
/// Its leader waits for the end of a pipe that only we hold, then kills the group. That covers SIGKILL,
/// which no handler of ours would see. The leader also keeps the group's id from being reused.
pub struct Group {
    leader: Child,
}

impl Group {
    pub fn start(mut command: Command) -> io::Result<(Group, Child)> {
        let leader = Command::new(SHELL)
            .args(["-c", "trap '' HUP INT TERM; read -r line; kill -s KILL 0"])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()?;
        let group = Group { leader };
        let child = command.process_group(group.id()).spawn()?;
        Ok((group, child))
    }

    pub fn kill(&self) {
        // SAFETY: `killpg` takes no pointers, and the id is ours until the leader is reaped in `drop`.
        unsafe { libc::killpg(self.id(), libc::SIGKILL) };
    }

    fn id(&self) -> libc::pid_t {
        self.leader.id() as libc::pid_t
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.kill();
        let _ = self.leader.wait();
    }
}

/// The bound is on writable memory, not on address space, of which every thread reserves a lot unused.
/// `ulimit` fails only where a lower bound is already in force.
pub fn command(program: &Path, memory_bytes: u64) -> Command {
    let memory = match memory_bytes {
        UNLIMITED_MEMORY => String::new(),
        bytes => format!("ulimit -d {};", bytes / 1024),
    };
    let mut command = Command::new(SHELL);
    command.arg("-c").arg(format!(r#"{{ ulimit -c 0; {memory} }} 2>/dev/null; exec "$0" "$@""#)).arg(program);
    command
}

pub fn end(status: ExitStatus) -> End {
    status.code().map_or_else(|| End::Signal(status.signal().unwrap_or_default()), End::Exit)
}
