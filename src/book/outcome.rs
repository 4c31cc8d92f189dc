//! What a build makes of one example: its panel, and messages for the author.

use super::example::{Example, Running};
use super::lowerer::Lowerer;
use crate::base::report::{Report, Status};
use crate::base::rule_name::RuleName;
use crate::messages::message::Message;
use crate::panel::Panel;
use crate::toolchain::example::{Lowered, Refusal};
use crate::toolchain::shield::shielded;

/// It holds no report, so that a large book's reports are never all in memory.
#[derive(Default)]
pub struct Outcome {
    /// None if it was refused.
    pub status: Option<Status>,
    pub rules: Vec<RuleName>,
    pub panel: Option<String>,
    pub messages: Vec<Message>,
}

pub fn work_out(example: &Example, lowerer: &Lowerer, render: impl Fn(&Panel<'_>) -> String) -> Outcome {
    let outcome = shielded(|| attempt(example, lowerer, render));
    outcome.unwrap_or_else(|refusal| Outcome {
        messages: vec![example.whereabouts.refusal(&refusal)],
        ..Outcome::default()
    })
}

fn attempt(example: &Example, lowerer: &Lowerer, render: impl Fn(&Panel<'_>) -> String) -> Result<Outcome, Refusal> {
    let Example { source, options, whereabouts, .. } = example;
    let Lowered { mut report, programs } = lowerer.lower(source, options)?;
    let mut messages = Vec::new();
    let compared = example.compared_options().and_then(|options| {
        lowerer.lower(source, &options).map_err(|refusal| messages.push(whereabouts.refusal(&refusal))).ok()
    });
    let compare = compared.as_ref().map(|lowered| &lowered.report);

    let changes = |report: &Report| !report.rules.is_empty();
    let changed = changes(&report) || compare.is_some_and(changes);
    if !changed && !example.requested {
        return Ok(Outcome { status: Some(report.status), messages, ..Outcome::default() });
    }
    messages.extend(whereabouts.surprise(&report, options));
    messages.extend(whereabouts.nothing_to_lower(&report, options).filter(|_| !changed));
    // A missing compiler has a warning of its own.
    if example.running == Running::Demanded && report.status == Status::Unchecked && report.compiler.is_some() {
        messages.push(whereabouts.not_run(&report));
    }
    if matches!(example.running, Running::InBuildsToo | Running::Demanded)
        && report.status == Status::Compiles
        && let Some(verdict) = programs.and_then(|programs| lowerer.run(source, options, &programs))
    {
        verdict.record(&mut report);
        messages.extend(whereabouts.verdict(&verdict));
    }

    let panel = render(&Panel {
        id: &example.address.id,
        report: &report,
        compare,
        hidden_lines: &example.hidden_lines,
        open: example.open,
        meant_to_fail: options.compile_fail,
    });
    Ok(Outcome { status: Some(report.status), rules: report.rules, panel: Some(panel), messages })
}
