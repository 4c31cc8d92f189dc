//! Starts processes under limits. No other module does.

use std::io;
use std::path::Path;
use std::time::Duration;

pub struct Job<'a> {
    pub program: &'a Path,
    pub arguments: Vec<std::ffi::OsString>,
    /// Standard input; none gives an empty one.
    pub input: Option<&'a [u8]>,
    pub directory: Option<&'a Path>,
    pub time: Duration,
    pub memory_bytes: u64,
    /// The most it may print on either stream.
    pub output_bytes: usize,
}

pub struct Finished {
    pub end: End,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Exit(i32),
    Signal(i32),
    OutOfTime,
    TooMuchOutput,
}

/// Runs the job in a process group of its own, all of which has ended on return.
pub fn run(_job: &Job<'_>) -> io::Result<Finished> {
    Err(io::ErrorKind::Unsupported.into())
}
