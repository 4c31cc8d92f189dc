//! What a rule is: its documentation, and the functions that the engine calls.

use super::{Context, Objection, Plan, Remarks};
use crate::base::standard::Standard;
use crate::facts::Facts;

pub struct Rule {
    /// One line, with code between backticks.
    pub summary: &'static str,
    /// A paragraph of Markdown.
    pub explanation: &'static str,
    /// What it keeps or leaves out, as Markdown.
    pub limits: &'static str,
    /// None for what C++ has always had.
    pub since: Option<Standard>,
    /// The stable name of the standard's clause, such as `stmt.ranged`.
    pub clause: &'static str,
    /// A C++20 fragment that the rule changes.
    pub example: &'static str,
    pub action: Action,
}

/// Reads the facts of the example as its author wrote it, and says something about them.
pub type Remarker = fn(&Context<'_>, &mut Remarks);

/// How the engine runs a rule.
pub struct Action {
    /// Changes the text that earlier rules left. The result is compiled and compared.
    pub rewrites: Option<fn(&Context<'_>, &mut Plan<'_>)>,
    /// All of these show when the rule is named, and the notable ones under `explain`.
    pub remarks: Option<Remarker>,
    /// What `explain` says in place of the rewrites. It is not run when the rule is named.
    pub in_brief: Option<Remarker>,
    /// Whether a rewrite is refused if it changes which constructors and free functions are called.
    pub keeps_calls: bool,
    /// Compares the facts before and after. A rewrite is refused if it changes what compiling does not check.
    pub differences: Option<fn(&Facts, &Facts) -> Vec<Difference>>,
    /// Whether it also runs unasked before the sugars, to uncover them.
    pub serves_sugar: bool,
}

/// Where in the lowered text the meaning changes, if that is known, and how.
pub type Difference = (Option<usize>, Objection);

impl Action {
    const NOTHING: Action = Action {
        rewrites: None,
        remarks: None,
        in_brief: None,
        keeps_calls: false,
        differences: None,
        serves_sugar: false,
    };

    pub const fn rewrite(plan: fn(&Context<'_>, &mut Plan<'_>)) -> Action {
        Action { rewrites: Some(plan), ..Action::NOTHING }
    }

    pub const fn remark(remark: Remarker) -> Action {
        Action { remarks: Some(remark), ..Action::NOTHING }
    }
}
