//! Names of rules, and sets of them.

use std::fmt;

use serde::{Deserialize, Serialize};

macro_rules! rule_names {
    ($($variant:ident = $name:literal,)*) => {
        /// One of the rules. They order as they are applied.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub enum RuleName {
            $(#[serde(rename = $name)] $variant,)*
        }

        impl RuleName {
            pub fn all() -> impl Iterator<Item = RuleName> {
                [$(RuleName::$variant,)*].into_iter()
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(RuleName::$variant => $name,)*
                }
            }
        }
    };
}

rule_names! {
    Macro = "macro",
    RangeFor = "range-for",
    InitStatement = "init-statement",
    StructuredBinding = "structured-binding",
    Subscript = "subscript",
    Lambda = "lambda",
    Coroutine = "coroutine",
    For = "for",
    Template = "template",
    Auto = "auto",
    Precedence = "precedence",
    Arrow = "arrow",
    This = "this",
    DefaultArgument = "default-argument",
    Cast = "cast",
    Literal = "literal",
    Conversion = "conversion",
    Operator = "operator",
    Declaration = "declaration",
    Lookup = "lookup",
    Overload = "overload",
    Construction = "construction",
    Constant = "constant",
    Order = "order",
    Exception = "exception",
    Static = "static",
    Virtual = "virtual",
    Layout = "layout",
    SpecialMembers = "special-members",
    Lifetime = "lifetime",
}

impl RuleName {
    pub fn find(name: &str) -> Option<RuleName> {
        RuleName::all().find(|rule| rule.name() == name)
    }

    /// Whether it is one of the five that `sugar` names.
    pub fn is_sugar(self) -> bool {
        use RuleName::*;
        matches!(self, RangeFor | InitStatement | StructuredBinding | Subscript | Lambda)
    }

    /// Whether it is a sugar that hides variables or their types, which a coroutine's frame has to hold.
    pub fn declares_variables(self) -> bool {
        self.is_sugar() && self != RuleName::Subscript
    }

    /// Whether what it writes is the author's code over again, which later rules treat as such.
    pub fn restates(self) -> bool {
        matches!(self, RuleName::Macro | RuleName::Template)
    }
}

impl fmt::Display for RuleName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The rules that are shown in full, and whether the others add their notable findings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleSet {
    named: u64,
    explains: bool,
}

impl RuleSet {
    pub const NONE: RuleSet = RuleSet { named: 0, explains: false };

    pub fn all() -> RuleSet {
        RuleName::all().collect()
    }

    pub fn sugar() -> RuleSet {
        RuleName::all().filter(|name| name.is_sugar()).collect()
    }

    pub fn with_explain(self, explains: bool) -> RuleSet {
        RuleSet { explains, ..self }
    }

    pub fn explains(self) -> bool {
        self.explains
    }

    pub fn has(self, rule: RuleName) -> bool {
        self.named & (1 << rule as u8) != 0
    }

    pub fn iter(self) -> impl Iterator<Item = RuleName> {
        RuleName::all().filter(move |&rule| self.has(rule))
    }
}

/// As an author would write it.
impl fmt::Display for RuleSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words: Vec<_> = self.iter().map(RuleName::name).chain(self.explains.then_some("explain")).collect();
        f.write_str(&words.join("+"))
    }
}

impl Default for RuleSet {
    fn default() -> RuleSet {
        RuleSet::sugar()
    }
}

impl FromIterator<RuleName> for RuleSet {
    fn from_iter<I: IntoIterator<Item = RuleName>>(rules: I) -> RuleSet {
        RuleSet { named: rules.into_iter().fold(0, |bits, rule| bits | (1 << rule as u8)), explains: false }
    }
}
