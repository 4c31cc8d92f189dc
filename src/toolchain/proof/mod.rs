//! Compiles an example and its lowering for real, runs both and compares what they do.

mod compare;
mod program;

use serde::{Deserialize, Serialize};

use crate::base::report::{Listing, Note, Output, Report, Segment, Status};
use crate::base::span::Span;
use crate::toolchain::compiler::Clang;
use crate::toolchain::example::{Options, Programs};
use program::{Built, Workshop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    Compile,
    Run,
}

/// Each text completes a sentence about the example, or is the compiler's or a diff.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Verdict {
    Same(Output),
    /// Both versions compile. They were not run, for this reason.
    OnlyCompiled(String),
    /// Both ran, but comparing them says nothing.
    NotComparable {
        reason: String,
        output: Option<Output>,
    },
    /// The original was stopped at a limit.
    Unfinished(String),
    OriginalRejected(String),
    /// The lowering does not compile or link, or behaves differently.
    Mismatch(String),
    /// The machine is at fault, not the example.
    Trouble(String),
}

pub fn prove(programs: &Programs, options: &Options, clang: &Clang, depth: Depth) -> Verdict {
    attempt(programs, options, clang, depth).unwrap_or_else(|error| Verdict::Trouble(format!("{error:#}")))
}

fn attempt(programs: &Programs, options: &Options, clang: &Clang, depth: Depth) -> anyhow::Result<Verdict> {
    let workshop = Workshop::new(clang, options)?;
    let original = workshop.build("original", &programs.original, depth)?;
    if let Built::Rejected(errors) = original {
        return Ok(Verdict::OriginalRejected(errors));
    }
    let unchanged = programs.lowered == programs.original;
    let lowered = if unchanged { original.clone() } else { workshop.build("lowered", &programs.lowered, depth)? };
    Ok(match (original, lowered) {
        (_, Built::Rejected(errors)) => Verdict::Mismatch(format!("the lowering does not compile:\n{errors}")),
        (Built::Program(original), Built::Program(lowered)) => {
            compare::compare(|| workshop.run(&original), || workshop.run(&lowered), &programs.original)?
        }
        (Built::Program(_), Built::Unlinked(errors)) => {
            Verdict::Mismatch(format!("the lowering does not link:\n{errors}"))
        }
        (Built::Unlinked(errors), _) if program::lacks_main(&errors) => {
            Verdict::OnlyCompiled("has no `main` and no statements that can stand for one".to_owned())
        }
        (Built::Unlinked(_), _) => Verdict::OnlyCompiled("uses something that it does not define".to_owned()),
        _ => Verdict::OnlyCompiled("is marked `no_run`".to_owned()),
    })
}

impl Verdict {
    /// Whether trying again would give the same, however busy the machine.
    pub fn is_lasting(&self) -> bool {
        !matches!(self, Verdict::Unfinished(_) | Verdict::Trouble(_) | Verdict::Mismatch(_))
    }

    /// Makes the report say what was proved.
    pub fn record(&self, report: &mut Report) {
        let text = match self {
            Verdict::Same(output) => {
                report.status = Status::SameOutput;
                report.output = Some(output.clone());
                return;
            }
            Verdict::Mismatch(_) => return withdraw(report),
            Verdict::NotComparable { reason, output } => {
                report.output.clone_from(output);
                format!("The two versions were run but are not comparable: the example {reason}.")
            }
            Verdict::OnlyCompiled(reason) => format!("The example was not run: it {reason}."),
            Verdict::Unfinished(reason) => format!("The example {reason}."),
            Verdict::OriginalRejected(_) => "The example was not run: it does not compile on its own.".to_owned(),
            Verdict::Trouble(_) => "The example could not be run.".to_owned(),
        };
        report.notes.push(remark(text));
    }
}

/// A lowering that is known to be wrong is not shown.
fn withdraw(report: &mut Report) {
    let all = Span::new(0, report.source.len());
    report.listing =
        Listing { code: report.source.clone(), map: vec![Segment { output: all, source: all, rule: None }] };
    report.kept = vec![remark("The lowering was withdrawn: it does not behave as the original does.".to_owned())];
    report.rules.clear();
    report.notes.clear();
    report.steps.clear();
    report.deduced.clear();
}

fn remark(text: String) -> Note {
    Note { rule: None, line: 1, text, source: Span::empty(0), assumption: false, clause: None }
}
