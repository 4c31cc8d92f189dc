//! What to tell the author about one example, against the lines of their own files.

use crate::base::report::{Diagnostic, Report, Severity, Status};
use crate::base::rule_list;
use crate::base::span::{Lines, Span};
use crate::messages::message::{Level, Message, Place};
use crate::toolchain::example::{Options, Refusal, Shortcoming};
use crate::toolchain::proof::Verdict;

/// `subject` is what was lowered, with its verb; `naming` is how to name a compiler.
pub fn no_clang(subject: &str, naming: &str) -> Message {
    Message::new(Level::Warning, format!("no Clang was found, so {subject} lowered from syntax alone"))
        .help(format!("for exact results, install Clang 14 or newer so that `clang++` is on the PATH, or {naming}"))
}

/// Where an example was written.
#[derive(Clone, Debug)]
pub struct Whereabouts {
    /// The opening fence, or the first line of a file.
    pub start: Place,
    /// A place for each line of the example.
    pub lines: Vec<Place>,
}

impl Whereabouts {
    pub fn refusal(&self, refusal: &Refusal) -> Message {
        let message = Message::new(Level::Fault, format!("this example was not lowered: {}", refusal.reason));
        message.at(self.line(refusal.line))
    }

    pub fn shortcoming(&self, shortcoming: &Shortcoming) -> Message {
        match shortcoming {
            Shortcoming::Lack { line, advice } => {
                Message::new(Level::Warning, "this example is unchecked").at(self.line(*line)).note(advice)
            }
            Shortcoming::Trouble(reason) => {
                Message::new(Level::Fault, format!("this example was not wholly lowered: {reason}")).at(&self.start)
            }
        }
    }

    /// A rejection that the author did not announce, or an announced one that did not come.
    pub fn surprise(&self, report: &Report, options: &Options) -> Option<Message> {
        match (report.status, options.compile_fail) {
            (Status::Rejected, false) => Some(self.rejection(report)),
            (Status::Compiles | Status::SameOutput, true) => {
                let title = format!("this example is marked `compile_fail`, but it compiles as {}", report.standard);
                Some(Message::new(Level::Fault, title).at(&self.start))
            }
            _ => None,
        }
    }

    fn rejection(&self, report: &Report) -> Message {
        let title = format!("the compiler rejects this example as {}", report.standard);
        let message = match first_error(report) {
            Some(error) => {
                let message = Message::new(Level::Fault, format!("{title}: {}", error.text));
                self.point(message, report, &Lines::new(&report.source), error.line, error.source)
            }
            None => Message::new(Level::Fault, title).at(&self.start),
        };
        message.help("if it is wrong on purpose, mark it `compile_fail`")
    }

    /// Says so if the example gave the rules, and the panel, nothing to do.
    pub fn nothing_to_lower(&self, report: &Report, options: &Options) -> Option<Message> {
        let idle = report.is_idle() && report.status != Status::Rejected;
        if !idle || !options.suggest_rules || report.explains {
            return None;
        }
        let help = match rule_list::join(report.would_apply.iter().copied()) {
            rules if rules.is_empty() => "no other rule applies either".to_owned(),
            rules => format!("these rules would apply: `{rules}`"),
        };
        Some(Message::new(Level::Warning, "nothing to lower in this example").at(&self.start).help(help))
    }

    /// Says so if running the example proved nothing, or proved the lowering wrong.
    pub fn verdict(&self, verdict: &Verdict) -> Option<Message> {
        let message = match verdict {
            Verdict::Same(_) | Verdict::OnlyCompiled(_) | Verdict::NotComparable { .. } => return None,
            Verdict::Unfinished(reason) => Message::new(Level::Fault, format!("this example {reason}"))
                .help("mark it `no_run` if it is not meant to be run"),
            Verdict::OriginalRejected(errors) => {
                Message::new(Level::Fault, "this example does not compile on its own").note(errors)
            }
            Verdict::Mismatch(difference) => {
                Message::new(Level::Fault, "the lowering does not behave as the original does")
                    .note(difference)
                    .help("this is a bug in mdbook-desugar, unless the example has undefined behaviour")
            }
            Verdict::Trouble(cause) => Message::new(Level::Fault, format!("this example could not be run: {cause}")),
        };
        Some(message.at(&self.start))
    }

    pub fn not_run(&self, report: &Report) -> Message {
        let title = format!("this example was not run, because its status is `{}`", report.status.name());
        Message::new(Level::Warning, title).at(&self.start)
    }

    /// The compiler's diagnostics that `surprise` does not tell, the notes, and the sugar that was kept.
    pub fn remarks(&self, report: &Report, options: &Options) -> Vec<Message> {
        let lines = Lines::new(&report.source);
        let remark = |level, title, line, span| self.point(Message::new(level, title), report, &lines, line, span);
        let told = first_error(report).filter(|_| report.status == Status::Rejected && !options.compile_fail);
        let diagnostics = report.diagnostics.iter().filter(|&found| Some(found) != told).map(|found| {
            let level = if found.severity == Severity::Note { Level::Note } else { Level::Warning };
            remark(level, format!("compiler: {}", found.text), found.line, found.source)
        });
        let notes = report.notes.iter().map(|note| {
            let title = note.rule.map_or_else(|| note.text.clone(), |rule| format!("{rule}: {}", note.text));
            remark(Level::Note, title, note.line, note.source)
        });
        let kept = report.kept.iter().map(|note| {
            let title = format!("kept {}: {}", note.rule.map_or("as written", |rule| rule.name()), note.text);
            remark(Level::Warning, title, note.line, note.source)
        });
        diagnostics.chain(notes).chain(kept).collect()
    }

    fn line(&self, line: usize) -> &Place {
        line.checked_sub(1).and_then(|index| self.lines.get(index)).unwrap_or(&self.start)
    }

    /// Columns are counted from the line's end, because the file's line may start with a list's or a quote's prefix.
    fn point(&self, message: Message, report: &Report, lines: &Lines, line: usize, span: Span) -> Message {
        let place = self.line(line);
        let on_line = place.is_quotable() && !span.is_empty() && lines.line_of(span.start) == line;
        let Some(rest) = report.source.get(span.start..).filter(|_| on_line).and_then(|rest| rest.lines().next())
        else {
            return message.at(place);
        };
        let offset = |tail: &str| {
            let from_end = place.text.char_indices().rev().take(tail.chars().count());
            from_end.last().map_or(place.text.len(), |(offset, _)| offset)
        };
        message.at_part(place, Span::new(offset(rest), offset(rest.get(span.len()..).unwrap_or(""))))
    }
}

fn first_error(report: &Report) -> Option<&Diagnostic> {
    report.diagnostics.iter().find(|found| found.severity == Severity::Error)
}
