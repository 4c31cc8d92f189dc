//! Puts every example of a book to the proof. Lowerings may come from the cache, as a build's would;
//! verdicts never do.

use anyhow::{Context as _, Result};
use serde_json::Value;

use super::example::{Example, Running};
use super::lowerer::Lowerer;
use super::protocol::{self, Context};
use super::survey::Survey;
use super::{configure, parallel};
use crate::base::report::Status;
use crate::messages::message::{self, Level, Message};
use crate::toolchain::compiler::Clang;
use crate::toolchain::example::{Lowered, Options, Shortcoming};
use crate::toolchain::proof::{self, Depth, Verdict};

pub struct Suite {
    examples: Vec<Example>,
    lowerer: Lowerer,
    /// What is wrong with book.toml, fences and directives.
    pub messages: Vec<Message>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grade {
    Passed(Status),
    /// Nothing was proved, and nothing is known to be wrong.
    Ignored(Status),
    NotComparable,
    Failed,
}

pub struct Checked {
    pub grade: Grade,
    /// Why no more was proved; it completes a sentence that starts with "it".
    pub reason: Option<String>,
    pub message: Option<Message>,
}

impl Checked {
    fn new(grade: Grade) -> Checked {
        Checked { grade, reason: None, message: None }
    }

    fn because(grade: Grade, reason: impl Into<String>) -> Checked {
        Checked { reason: Some(reason.into()), ..Checked::new(grade) }
    }

    fn failed(message: Option<Message>) -> Checked {
        Checked { message, ..Checked::new(Grade::Failed) }
    }
}

impl Suite {
    pub fn new(context: &Context, book: &mut Value) -> Result<Suite> {
        let (config, mut messages) = configure(context)?;
        let mut survey = Survey::new(context, &config);
        for chapter in protocol::chapters(book) {
            survey.read(&chapter);
        }
        messages.append(&mut survey.messages);
        let suite = Suite { examples: survey.examples, lowerer: Lowerer::new(context, &config), messages };
        suite.clang()?;
        Ok(suite)
    }

    pub fn size(&self) -> usize {
        self.examples.len()
    }

    /// Gives `receive` each example's name and result, in the book's order.
    pub fn run(&self, mut receive: impl FnMut(String, Checked)) -> Result<()> {
        let clang = self.clang()?;
        parallel::in_order(
            &self.examples,
            |example| self.check(example, clang),
            |example, checked| {
                let start = &example.whereabouts.start;
                receive(format!("{}:{}", message::tidy(&start.file).display(), start.line), checked);
            },
        );
        self.lowerer.finish();
        Ok(())
    }

    fn clang(&self) -> Result<&Clang> {
        self.lowerer.clang.as_ref().with_context(|| format!("`check` needs Clang: {}", self.lowerer.why_no_clang()))
    }

    fn check(&self, example: &Example, clang: &Clang) -> Checked {
        let checked = self.check_version(example, &example.options, clang, true);
        let compared = example.compared_options().filter(|_| checked.grade != Grade::Failed);
        let compared = compared.map(|options| self.check_version(example, &options, clang, false));
        compared.filter(|compared| compared.grade == Grade::Failed).unwrap_or(checked)
    }

    /// Only under its `own` standard must an example compile, or fail to. Under the other one, that
    /// difference may be the lesson.
    fn check_version(&self, example: &Example, options: &Options, clang: &Clang, own: bool) -> Checked {
        let whereabouts = &example.whereabouts;
        let Lowered { mut report, programs, shortcoming, .. } = match self.lowerer.lower(&example.source, options) {
            Ok(lowered) => lowered,
            Err(refusal) => return Checked::failed(Some(whereabouts.refusal(&refusal))),
        };
        if let Some(shortcoming) = shortcoming {
            let message = Some(whereabouts.shortcoming(&shortcoming));
            return match shortcoming {
                Shortcoming::Trouble(_) => Checked::failed(message),
                Shortcoming::Lack { .. } => Checked {
                    message,
                    ..Checked::because(Grade::Ignored(Status::Unchecked), "needs a newer toolchain")
                },
            };
        }
        // A compiler that only warns of an extension would build it.
        if report.status == Status::Rejected && options.compile_fail {
            return Checked::new(Grade::Passed(Status::Rejected));
        }
        let Some(programs) = programs.filter(|programs| programs.whole || report.status == Status::Compiles) else {
            return match (report.status, whereabouts.surprise(&report, options).filter(|_| own)) {
                (Status::Rejected, None) => Checked::new(Grade::Passed(Status::Rejected)),
                (Status::Rejected, Some(mut message)) => {
                    message.level = Level::Warning;
                    let checked = Checked::because(Grade::Ignored(Status::Rejected), "is a fragment");
                    Checked { message: Some(message), ..checked }
                }
                (_, Some(message)) => Checked::failed(Some(message)),
                (status, None) => Checked::because(Grade::Ignored(status), "cannot be completed"),
            };
        };

        let runs = example.running != Running::Never && !options.compile_fail;
        let verdict = proof::prove(&programs, options, clang, if runs { Depth::Run } else { Depth::Compile });
        let message = whereabouts.verdict(&verdict);
        match verdict {
            Verdict::Mismatch(_) | Verdict::Trouble(_) => Checked::failed(message),
            Verdict::OriginalRejected(_) if options.compile_fail || !own => {
                Checked::new(Grade::Passed(Status::Rejected))
            }
            Verdict::OriginalRejected(_) if programs.whole => {
                Checked::failed(whereabouts.surprise(&report, options).or(message))
            }
            Verdict::OriginalRejected(_) => Checked::because(Grade::Ignored(Status::Unchecked), "cannot be completed"),
            _ if options.compile_fail && own => {
                report.status = Status::Compiles;
                Checked::failed(whereabouts.surprise(&report, options))
            }
            Verdict::Same(_) => Checked::new(Grade::Passed(Status::SameOutput)),
            Verdict::OnlyCompiled(reason) => Checked::because(Grade::Passed(Status::Compiles), reason),
            Verdict::NotComparable { reason, .. } | Verdict::Unfinished(reason) => {
                Checked::because(Grade::NotComparable, reason)
            }
        }
    }
}
