//! The rules. The rule list, the help text and the reference pages all come from their `RULE`s.

mod arrow;
mod auto;
mod cast;
mod classic_for;
mod constant;
mod construction;
mod conversion;
mod coroutine;
mod declaration;
mod default_argument;
mod exception;
mod helpers;
mod init_statement;
mod lambda;
mod layout;
mod lifetime;
mod literal;
mod lookup;
mod macro_expansion;
mod operator;
mod order;
mod overload;
mod precedence;
mod range_for;
mod special_members;
mod static_storage;
mod structured_binding;
mod subscript;
mod template;
mod this;
mod topic;
mod virtual_call;

pub use topic::TOPICS;

use crate::base::rule_name::RuleName;
use crate::rulekit::Rule;

/// Leads from a name, which every layer knows, to the rule itself.
pub trait Catalogue {
    fn rule(self) -> &'static Rule;
}

impl Catalogue for RuleName {
    fn rule(self) -> &'static Rule {
        match self {
            RuleName::Macro => &macro_expansion::RULE,
            RuleName::RangeFor => &range_for::RULE,
            RuleName::InitStatement => &init_statement::RULE,
            RuleName::StructuredBinding => &structured_binding::RULE,
            RuleName::Subscript => &subscript::RULE,
            RuleName::Lambda => &lambda::RULE,
            RuleName::Coroutine => &coroutine::RULE,
            RuleName::For => &classic_for::RULE,
            RuleName::Template => &template::RULE,
            RuleName::Auto => &auto::RULE,
            RuleName::Precedence => &precedence::RULE,
            RuleName::Arrow => &arrow::RULE,
            RuleName::This => &this::RULE,
            RuleName::DefaultArgument => &default_argument::RULE,
            RuleName::Cast => &cast::RULE,
            RuleName::Literal => &literal::RULE,
            RuleName::Conversion => &conversion::RULE,
            RuleName::Operator => &operator::RULE,
            RuleName::Declaration => &declaration::RULE,
            RuleName::Lookup => &lookup::RULE,
            RuleName::Overload => &overload::RULE,
            RuleName::Construction => &construction::RULE,
            RuleName::Constant => &constant::RULE,
            RuleName::Order => &order::RULE,
            RuleName::Exception => &exception::RULE,
            RuleName::Static => &static_storage::RULE,
            RuleName::Virtual => &virtual_call::RULE,
            RuleName::Layout => &layout::RULE,
            RuleName::SpecialMembers => &special_members::RULE,
            RuleName::Lifetime => &lifetime::RULE,
        }
    }
}
