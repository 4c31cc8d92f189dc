//! Starts processes under limits. No other module does.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Child, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod platform;
#[cfg(all(test, unix))]
mod tests;

use platform::Group;

/// For a program that reserves far more than it uses, as one built with a sanitizer does.
pub const UNLIMITED_MEMORY: u64 = u64::MAX;

pub struct Job<'a> {
    pub program: &'a Path,
    pub arguments: Vec<OsString>,
    /// Added to our own.
    pub environment: &'a [(&'a str, &'a str)],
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

enum Event {
    Stdout(Vec<u8>),
    Stderr(Vec<u8>),
    Ended(io::Result<ExitStatus>),
}

/// Runs the job in a process group of its own, all of which has ended on return.
pub fn run(job: &Job<'_>) -> io::Result<Finished> {
    // Resolved here, so that a relative path does not start from the job's directory.
    let program = which::which(job.program)
        .map_err(|_| io::Error::new(io::ErrorKind::NotFound, "there is no such executable file"))?;
    let mut command = platform::command(&program, job.memory_bytes);
    command.args(&job.arguments).envs(job.environment.iter().copied()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.stdin(if job.input.is_some() { Stdio::piped() } else { Stdio::null() });
    if let Some(directory) = job.directory {
        command.current_dir(directory);
    }
    let (group, child) = Group::start(command)?;
    let events = watch(child, job)?;
    collect(&events, &group, job)
}

/// The threads are never joined: a process that has left the group may hold its pipes open for ever.
fn watch(mut child: Child, job: &Job<'_>) -> io::Result<Receiver<Event>> {
    let (sender, events) = mpsc::channel();
    if let (Some(mut stdin), Some(input)) = (child.stdin.take(), job.input.map(<[u8]>::to_vec)) {
        thread::Builder::new().spawn(move || stdin.write_all(&input))?;
    }
    if let (Some(stdout), Some(stderr)) = (child.stdout.take(), child.stderr.take()) {
        forward(stdout, job.output_bytes, Event::Stdout, sender.clone())?;
        forward(stderr, job.output_bytes, Event::Stderr, sender.clone())?;
    }
    thread::Builder::new().spawn(move || drop(sender.send(Event::Ended(child.wait()))))?;
    Ok(events)
}

fn forward(
    pipe: impl Read + Send + 'static,
    limit: usize,
    event: fn(Vec<u8>) -> Event,
    sender: Sender<Event>,
) -> io::Result<()> {
    let mut pipe = pipe.take((limit as u64).saturating_add(1));
    let reader = move || {
        let mut buffer = vec![0; 64 << 10];
        loop {
            match pipe.read(&mut buffer) {
                Ok(length @ 1..) if sender.send(event(buffer[..length].to_vec())).is_ok() => {}
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                _ => return,
            }
        }
    };
    thread::Builder::new().spawn(reader).map(drop)
}

fn collect(events: &Receiver<Event>, group: &Group, job: &Job<'_>) -> io::Result<Finished> {
    /// How long the pipes of a killed group get to close.
    const GRACE: Duration = Duration::from_secs(2);

    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let mut end = None;
    let mut deadline = Instant::now() + job.time;
    loop {
        let reason = match events.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Ok(Event::Stdout(bytes)) => append(&mut stdout, &bytes, job.output_bytes),
            Ok(Event::Stderr(bytes)) => append(&mut stderr, &bytes, job.output_bytes),
            Ok(Event::Ended(status)) => Some(platform::end(status?)),
            Err(_) => match end {
                Some(end) => return Ok(Finished { end, stdout, stderr }),
                None => Some(End::OutOfTime),
            },
        };
        if reason.is_some() && end.is_none() {
            group.kill();
            deadline = Instant::now() + GRACE;
        }
        // The excess may arrive after the exit that the closed pipe caused.
        end = if reason == Some(End::TooMuchOutput) { reason } else { end.or(reason) };
    }
}

fn append(stream: &mut Vec<u8>, bytes: &[u8], limit: usize) -> Option<End> {
    let room = limit - stream.len();
    stream.extend_from_slice(&bytes[..bytes.len().min(room)]);
    (bytes.len() > room).then_some(End::TooMuchOutput)
}
