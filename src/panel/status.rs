//! What was checked, and by which compiler, in words.

use crate::base::report::{Report, Status};

pub struct Verdict {
    /// The status, or `intended` or `unintended` where `compile_fail` changes what it means.
    pub look: &'static str,
    /// For the closed panel.
    pub phrase: String,
    pub sentence: String,
}

impl Verdict {
    pub fn of(report: &Report, meant_to_fail: bool) -> Verdict {
        let (compiler, standard) = (report.compiler.as_deref().unwrap_or("the compiler"), report.standard);
        let code = if report.rules.is_empty() { "the example" } else { "both the example and this code" };
        let name = report.status.name();
        let (look, phrase, sentence) = match report.status {
            Status::SameOutput | Status::Compiles if meant_to_fail => (
                "unintended",
                format!("meant to fail, but compiles with {compiler}"),
                format!("The example is meant to be rejected, but {compiler} accepts it as {standard}."),
            ),
            Status::SameOutput => (
                name,
                format!("same output with {compiler}"),
                format!(
                    "Built with {compiler} as {standard} and run: both versions give the same output and exit code."
                ),
            ),
            Status::Compiles => {
                (name, format!("compiles with {compiler}"), format!("{compiler} accepts {code} as {standard}."))
            }
            Status::Unchecked if report.compiler.is_none() => (
                name,
                "unchecked: no compiler".to_owned(),
                "No compiler has checked this code. It is lowered from the syntax alone.".to_owned(),
            ),
            Status::Unchecked => (
                name,
                "unchecked".to_owned(),
                format!("{compiler} could not check the example as it stands, so this code is unchecked too."),
            ),
            Status::Rejected if meant_to_fail => (
                "intended",
                format!("rejected by {compiler}, as intended"),
                format!("The example is wrong on purpose: {compiler} rejects it as {standard}."),
            ),
            Status::Rejected => {
                (name, format!("rejected by {compiler}"), format!("{compiler} rejects the example as {standard}."))
            }
        };
        Verdict { look, phrase, sentence }
    }
}
