//! `mdbook-desugar lower`

use std::fs::File;
use std::io::{self, Read};
use std::path::{self, Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use crate::base::decode::{Decoded, decode};
use crate::base::focus::Focus;
use crate::base::limits;
use crate::base::report::{Report, Status};
use crate::base::rule_list;
use crate::base::rule_name::RuleSet;
use crate::base::standard::Standard;
use crate::cache::user_folder;
use crate::messages::findings::{self, Whereabouts};
use crate::messages::message::{self, Level, Message, Place};
use crate::panel;
use crate::toolchain::compiler::Clang;
use crate::toolchain::example::{Lowered, Options};
use crate::toolchain::proof::{self, Depth};
use crate::toolchain::shield;

#[derive(clap::Args)]
pub struct Arguments {
    /// The C++ to lower; `-` is stdin
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The standard, c++11 to c++26
    #[arg(long = "std", value_name = "c++NN", default_value = Standard::default().name())]
    standard: Standard,
    /// Rules joined by `+` or `,`; also `sugar`, `explain`, `all` and `none`
    #[arg(long, value_name = "LIST", default_value = "sugar", value_parser = rule_list::parse)]
    rules: RuleSet,
    /// Only lower or remark on these lines, such as `4-6+9`
    #[arg(long, value_name = "LINES")]
    focus: Option<Focus>,
    /// The compiler to ask, in place of the one on the PATH
    #[arg(long, value_name = "PATH")]
    clang: Option<PathBuf>,
    /// Lower from syntax alone
    #[arg(long, conflicts_with_all = ["clang", "run"])]
    no_clang: bool,
    /// Run the original and the lowering, and compare them
    #[arg(long)]
    run: bool,
    /// Expect the compiler to reject the code, as `compile_fail` on a fence does
    #[arg(long)]
    compile_fail: bool,
    /// Show what -Wall -Wextra says
    #[arg(long)]
    warnings: bool,
    /// Exit with 1 where `strict = true` would fail a build
    #[arg(long)]
    strict: bool,
    /// What to print on stdout
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// The lowered code
    Text,
    /// The code with its status, notes and source map
    Json,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let file = Some(arguments.file.as_path()).filter(|&file| file != Path::new("-"));
    let name = file.unwrap_or(Path::new("<stdin>"));
    let source = read(file).with_context(|| format!("cannot read {}", name.display()))?;
    let whereabouts = whereabouts(name, &source.text);
    let options = options(arguments, file)?;
    let clang =
        if arguments.no_clang { None } else { Clang::find(arguments.clang.as_deref(), user_folder::headers())? };

    let Lowered { mut report, programs, shortcoming, .. } = match shield::lower(&source.text, &options, clang.as_ref())
    {
        Ok(lowered) => lowered,
        Err(refusal) => {
            message::print(&[whereabouts.refusal(&refusal)], true);
            return Ok(ExitCode::from(2));
        }
    };

    let mut messages = Vec::new();
    if let Some(code_page) = source.guessed {
        let message = Message::new(Level::Note, format!("{} is not Unicode; read as {code_page}", name.display()));
        messages.push(message.help("if its comments or strings look wrong, save it as UTF-8"));
    }
    if source.has_stray_bytes {
        let title = format!("{} has bytes that are not UTF-8; each is read as `\u{fffd}`", name.display());
        messages.push(Message::new(Level::Note, title));
    }
    if clang.is_none() && !arguments.no_clang {
        messages.push(findings::no_clang("this was", "pass `--clang PATH`"));
    }
    messages.extend(shortcoming.map(|shortcoming| whereabouts.shortcoming(&shortcoming)));
    messages.extend(whereabouts.surprise(&report, &options));
    messages.extend(whereabouts.nothing_to_lower(&report, &options));
    if arguments.run {
        match (&clang, &programs, report.status) {
            (Some(clang), Some(programs), Status::Compiles) => {
                let verdict = proof::prove(programs, &options, clang, Depth::Run);
                verdict.record(&mut report);
                messages.extend(whereabouts.verdict(&verdict));
            }
            _ => messages.push(whereabouts.not_run(&report)),
        }
    }

    match arguments.format {
        Format::Json => super::print(&format!("{}\n", serde_json::to_string_pretty(&report)?))?,
        Format::Text if super::stdout_takes_colour() => super::print(&panel::terminal(&report))?,
        Format::Text => super::print(&report.listing.code)?,
    }
    if arguments.format == Format::Text {
        messages.extend(commentary(&report, &options, &whereabouts));
    }
    message::print(&messages, arguments.strict);
    Ok(super::exit_code(arguments.strict && message::count_faults(&messages) > 0))
}

fn read(file: Option<&Path>) -> Result<Decoded> {
    // UTF-16 with CRLF takes up to four bytes for each one that counts. The engine has the exact bound.
    let most = 4 * limits::SNIPPET_BYTES + 2;
    let input: Box<dyn Read> = match file {
        Some(file) => Box::new(File::open(file)?),
        None => Box::new(io::stdin()),
    };
    let mut bytes = Vec::new();
    input.take(most as u64 + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() <= most, "it is over the limit of {} KiB", limits::SNIPPET_BYTES / 1024);
    decode(&bytes)
}

fn whereabouts(file: &Path, text: &str) -> Whereabouts {
    let place = |line, text: &str| Place { file: file.to_owned(), line, text: text.to_owned() };
    Whereabouts { start: place(1, ""), lines: (1..).zip(text.lines()).map(|(line, text)| place(line, text)).collect() }
}

fn options(arguments: &Arguments, file: Option<&Path>) -> Result<Options> {
    let file = path::absolute(file.unwrap_or(Path::new("-")))?;
    Ok(Options {
        standard: arguments.standard,
        rules: arguments.rules,
        focus: arguments.focus.clone().unwrap_or_default(),
        include_directories: file.parent().map(Path::to_owned).into_iter().collect(),
        warnings: arguments.warnings,
        compile_fail: arguments.compile_fail,
        suggest_rules: arguments.rules != RuleSet::NONE,
        ..Options::default()
    })
}

/// What a panel would show beside the code.
fn commentary(report: &Report, options: &Options, whereabouts: &Whereabouts) -> Vec<Message> {
    let mut messages = whereabouts.remarks(report, options);
    if report.has_nothing_notable() {
        messages.push(Message::new(Level::Note, "nothing notable in this example"));
    }
    for (title, tables) in panel::plain_pictures(report) {
        messages.push(tables.into_iter().fold(Message::new(Level::Note, title), Message::note));
    }
    let compiler = report.compiler.as_deref().unwrap_or("no compiler");
    let status = format!("status: {} ({}, {compiler})", report.status.name(), report.standard);
    let mut status = Message::new(Level::Note, status);
    if let Some(output) = &report.output {
        status = status.note(format!("it exited with code {} and printed:\n{}", output.exit_code, output.stdout));
    }
    messages.push(status);
    messages
}
