//! The rules. The rule list, the help text and the reference pages all come from [`RULES`].

mod array_copy;
mod arrow;
mod auto;
mod cast;
mod comments;
mod conversion;
mod default_argument;
mod init_statement;
mod lambda;
mod lifetime;
mod literal;
mod macro_expansion;
mod name;
mod operator;
mod precedence;
mod range_for;
mod special_members;
mod structured_binding;
mod subscript;
mod template;
mod this;

pub use name::{RuleName, RuleSet};

use crate::engine::{Context, Plan};
use crate::facts::Facts;
use crate::scaffold::Insertion;
use crate::standard::Standard;

/// In the order in which they are applied.
static RULES: &[&Rule] = &[
    &macro_expansion::RULE,
    &range_for::RULE,
    &init_statement::RULE,
    &structured_binding::RULE,
    &subscript::RULE,
    &lambda::RULE,
    &template::RULE,
    &auto::RULE,
    &precedence::RULE,
    &arrow::RULE,
    &this::RULE,
    &default_argument::RULE,
    &cast::RULE,
    &literal::RULE,
    &conversion::RULE,
    &operator::RULE,
    &special_members::RULE,
    &lifetime::RULE,
];

pub struct Rule {
    pub name: &'static str,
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
    /// Whether it is one of the five that `sugar` names.
    pub sugar: bool,
    pub lowering: Lowering,
}

/// How the engine runs a rule.
pub struct Lowering {
    pub plan: fn(&Context<'_>, &mut Plan<'_>),
    /// Questions to put in the text first. The rule then plans with the facts of that text.
    pub probe: Option<fn(&Context<'_>) -> Vec<Insertion>>,
    /// Whether a rewrite is refused if it changes which constructors and free functions are called.
    pub keeps_calls: bool,
    /// Compares the facts before and after. A rewrite is refused if it changes what compiling does not check.
    pub differences: Option<fn(&Facts, &Facts) -> Vec<Difference>>,
    /// Whether it also runs unasked before the sugars, to uncover them.
    pub serves_sugar: bool,
    /// Whether what it writes is the author's code over again, which later rules treat as such.
    pub restates: bool,
}

/// Where in the lowered text the meaning changes, if that is known, and how.
pub type Difference = (Option<usize>, String);

impl Lowering {
    const fn by(plan: fn(&Context<'_>, &mut Plan<'_>)) -> Lowering {
        Lowering { plan, probe: None, keeps_calls: false, differences: None, serves_sugar: false, restates: false }
    }
}
