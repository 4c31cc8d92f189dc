//! What a build makes of one example: its panel, and messages for the author.

use super::example::{Example, Running};
use super::explorer;
use super::lowerer::Lowerer;
use crate::base::report::{Report, Status};
use crate::base::rule_name::RuleName;
use crate::messages::message::Message;
use crate::panel::Panel;
use crate::toolchain::example::{Lowered, Refusal, Shortcoming};
use crate::toolchain::proof::Verdict;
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
    let Lowered { mut report, programs, has_borrowed, shortcoming } = lowerer.lower(source, options)?;
    let mut messages = Vec::new();
    let compared = example.compared_options().and_then(|options| {
        lowerer.lower(source, &options).map_err(|refusal| messages.push(whereabouts.refusal(&refusal))).ok()
    });
    let compare = compared.as_ref().map(|lowered| &lowered.report);

    let changes = |report: &Report| {
        !report.rules.is_empty() || report.notes.iter().any(|note| note.rule.is_some() && report.explains)
    };
    let changed = changes(&report) || compare.is_some_and(changes);
    let is_trouble = |shortcoming: &Shortcoming| matches!(shortcoming, Shortcoming::Trouble(_));
    let shortcoming = shortcoming.filter(|shortcoming| changed || example.requested || is_trouble(shortcoming));
    messages.extend(shortcoming.map(|shortcoming| whereabouts.shortcoming(&shortcoming)));
    if !changed && !example.requested {
        return Ok(Outcome { status: Some(report.status), messages, ..Outcome::default() });
    }
    messages.extend(whereabouts.surprise(&report, options));
    messages.extend(whereabouts.nothing_to_lower(&report, options).filter(|_| !changed));
    // A missing compiler has a warning of its own.
    if example.running == Running::Demanded && report.status == Status::Unchecked && report.compiler.is_some() {
        messages.push(whereabouts.not_run(&report));
    }
    let mut is_withdrawn = false;
    if matches!(example.running, Running::InBuildsToo | Running::Demanded)
        && report.status == Status::Compiles
        && let Some(verdict) = programs.as_ref().and_then(|programs| lowerer.run(source, options, programs))
    {
        verdict.record(&mut report);
        is_withdrawn = matches!(verdict, Verdict::Mismatch(_));
        messages.extend(whereabouts.verdict(&verdict));
    }

    if has_borrowed {
        report.notes.splice(0..0, example.loan_notes.iter().cloned());
    }

    let linked = example.explorer.as_ref().zip(programs.as_ref()).filter(|_| !is_withdrawn);
    let link = linked.and_then(|(instance, programs)| explorer::link(instance, programs, options));

    let panel = render(&Panel {
        id: &example.address.id,
        report: &report,
        compare,
        hidden_lines: &example.hidden_lines,
        open: example.open,
        explorer: link.as_deref(),
        meant_to_fail: options.compile_fail,
    });
    Ok(Outcome { status: Some(report.status), rules: report.rules, panel: Some(panel), messages })
}
