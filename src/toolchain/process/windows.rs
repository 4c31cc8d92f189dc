//! Process trees on Windows, where time and output are bounded but memory is not.

use std::io;
use std::path::Path;
use std::process::{Child, Command, ExitStatus};

use super::End;

pub struct Group {
    root: u32,
    /// While a handle to the process is open, its id is not reused.
    _handle: std::os::windows::io::OwnedHandle,
}

impl Group {
    pub fn start(mut command: Command) -> io::Result<(Group, Child)> {
        let child = command.spawn()?;
        let handle = std::os::windows::io::AsHandle::as_handle(&child).try_clone_to_owned()?;
        Ok((Group { root: child.id(), _handle: handle }, child))
    }

    pub fn kill(&self) {
        let _ = Command::new("taskkill").args(["/T", "/F", "/PID", &self.root.to_string()]).output();
    }
}

pub fn command(program: &Path, _memory_bytes: u64) -> Command {
    Command::new(program)
}

pub fn end(status: ExitStatus) -> End {
    End::Exit(status.code().unwrap_or(-1))
}
