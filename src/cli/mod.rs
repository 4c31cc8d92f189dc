//! The command line: a file for each command.

mod build;
mod check;
mod embedded;
mod install;
mod lower;
mod preprocess;
mod rules;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{Parser, Subcommand};

use crate::book;
use crate::messages::message::{self, Level, Message};

/// Shows what the C++ compiler sees behind syntactic sugar.
///
/// Without a command, runs as an mdBook preprocessor: [context, book] on stdin, the book on stdout.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Print the lowering of one file or fragment
    Lower(lower::Arguments),
    /// Build a book, with no need for an mdbook binary
    Build(Book),
    /// Compile, run and compare every example of a book
    Check(Book),
    /// Add the preprocessor to a book's book.toml
    Install(install::Arguments),
    /// List the rules
    Rules,
    /// Tell mdBook whether a renderer is supported: all are
    Supports { renderer: String },
}

#[derive(clap::Args)]
struct Book {
    /// The folder that holds book.toml
    #[arg(value_name = "DIR", default_value = ".")]
    root: PathBuf,
}

/// Runs the command in the process's arguments.
///
/// The exit code is 1 for a fault in a book or an example, and 2 if the command could not be carried out.
pub fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        None => preprocess::run(),
        Some(Command::Lower(arguments)) => lower::run(&arguments),
        Some(Command::Build(book)) => build::run(&book.root),
        Some(Command::Check(book)) => check::run(&book.root),
        Some(Command::Install(arguments)) => install::run(&arguments),
        Some(Command::Rules) => rules::run(),
        Some(Command::Supports { .. }) => Ok(ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|error| {
        print_error(&error);
        if error.is::<book::Faulty>() { ExitCode::FAILURE } else { ExitCode::from(2) }
    })
}

fn print_error(error: &anyhow::Error) {
    let causes = error.chain().map(ToString::to_string).collect::<Vec<_>>().join(": ");
    let (title, detail) = causes.split_once('\n').unwrap_or((&causes, ""));
    let message = Message::new(Level::Fault, title);
    message::print(&[if detail.is_empty() { message } else { message.note(detail) }], true);
}

fn print(text: &str) -> Result<()> {
    print_with(|stdout| stdout.write_all(text.as_bytes()))
}

fn print_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut stdout = io::BufWriter::with_capacity(64 << 10, io::stdout().lock());
    match write(&mut stdout).and_then(|()| stdout.flush()) {
        // The reader has seen enough, as `head` does.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write to stdout"),
    }
}

fn stdout_takes_colour() -> bool {
    anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
}

fn exit_code(failed: bool) -> ExitCode {
    if failed { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
