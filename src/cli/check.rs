//! `mdbook-desugar check`, which reports in the manner of `cargo test`.

use std::cell::Cell;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;
use std::rc::Rc;

use anstyle::AnsiColor;
use anyhow::{Context as _, Result};
use mdbook_driver::builtin_renderers::CmdRenderer;

use super::embedded::{self, Embedded};
use crate::base::report::Status;
use crate::book::{Checked, Grade, Suite};
use crate::messages::message::{self, Message};

pub fn run(root: &Path) -> Result<ExitCode> {
    let suite = gather(root)?;
    message::print(&suite.messages, true);

    say(&format!("running {}", message::counted(suite.size(), "example")));
    let (mut grades, mut details) = (Vec::new(), Vec::<Message>::new());
    suite.run(|name, checked| {
        say(&format!("test {name} ... {}", result(&checked)));
        grades.push(checked.grade);
        details.extend(checked.message);
    })?;
    for message in details {
        say(&format!("\n{}", message.render(true)));
    }

    let count = |wanted: &[Grade]| grades.iter().filter(|grade| wanted.contains(grade)).count();
    let totals = [Status::SameOutput, Status::Compiles, Status::Unchecked, Status::Rejected]
        .map(|status| format!("{} {}", count(&[Grade::Passed(status), Grade::Ignored(status)]), status.name()));
    let failed = count(&[Grade::Failed]) + message::count_faults(&suite.messages);
    let verdict = if failed == 0 { paint("ok", AnsiColor::Green) } else { paint("FAILED", AnsiColor::Red) };
    let not_comparable = count(&[Grade::NotComparable]);
    say(&format!("\ntest result: {verdict}. {}; {not_comparable} not comparable; {failed} failed", totals.join("; ")));
    Ok(super::exit_code(failed > 0))
}

/// Runs the book's preprocessors as a build would, so that the examples are the ones that get panels.
fn gather(root: &Path) -> Result<Suite> {
    let suite = Rc::new(Cell::new(None));
    let gathered = Rc::clone(&suite);
    let Embedded { mdbook, table, .. } = embedded::load(root, move |context, chapters| {
        gathered.set(Some(Suite::new(&context, chapters)?));
        Ok(())
    })?;
    let listed: Option<Vec<String>> = mdbook.config.get(&format!("preprocessor.{table}.renderers"))?;
    let renderer = listed.and_then(|names| names.into_iter().next()).unwrap_or_else(|| "html".to_owned());
    // Only the renderer's name is used.
    mdbook.preprocess_book(&CmdRenderer::new(renderer, String::new()))?;
    suite.take().context("book.toml enables the preprocessor for no renderer")
}

fn result(checked: &Checked) -> String {
    let result = match checked.grade {
        Grade::Passed(status) => format!("{}, {}", paint("ok", AnsiColor::Green), status.name()),
        Grade::Ignored(status) => format!("{}, {}", paint("ignored", AnsiColor::Yellow), status.name()),
        Grade::NotComparable => paint("not comparable", AnsiColor::Yellow),
        Grade::Failed => paint("FAILED", AnsiColor::Red),
    };
    checked.reason.as_ref().map_or_else(|| result.clone(), |reason| format!("{result}: it {reason}"))
}

fn paint(text: &str, colour: AnsiColor) -> String {
    let style = colour.on_default();
    format!("{style}{text}{style:#}")
}

/// The exit code carries the result even if nobody reads the lines.
fn say(line: &str) {
    let _ = writeln!(anstream::stdout(), "{line}");
}
