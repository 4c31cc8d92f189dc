mod name;
pub use name::{RuleName, RuleSet};
use crate::standard::Standard;

pub struct Rule {
    pub name: &'static str,
    /// One line, with code between backticks.
    pub summary: &'static str,
    /// A paragraph of Markdown.
    pub explanation: &'static str,
    /// What it keeps or leaves out, as Markdown.
    pub limits: &'static str,
    pub since: Standard,
    /// The stable name of the standard's clause, such as `stmt.ranged`.
    pub clause: &'static str,
    /// A C++20 fragment that the rule changes.
    pub example: &'static str,
    /// Whether it is one of the five that `sugar` names.
    pub sugar: bool,
}

static RULES: &[&Rule] = &[
    &Rule { name: "macro", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
    &Rule { name: "range-for", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: true },
    &Rule { name: "init-statement", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: true },
    &Rule { name: "structured-binding", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: true },
    &Rule { name: "subscript", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: true },
    &Rule { name: "lambda", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: true },
    &Rule { name: "template", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
    &Rule { name: "auto", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
    &Rule { name: "precedence", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
    &Rule { name: "arrow", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
    &Rule { name: "this", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
    &Rule { name: "default-argument", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
    &Rule { name: "cast", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
    &Rule { name: "literal", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
    &Rule { name: "conversion", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
    &Rule { name: "operator", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
    &Rule { name: "special-members", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
    &Rule { name: "lifetime", summary: "s", explanation: "e", limits: "l", since: Standard::Cxx11, clause: "stmt.ranged", example: "int a[] = {1};\nfor (int x : a) (void)x;\n", sugar: false },
];
