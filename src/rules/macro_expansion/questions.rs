//! What only the compiler knows: which branches it reads, and which names the library defines as macros.

use crate::rulekit::{Context, Spot};
use crate::syntax::{Directive, lexer};

/// The library's macros that are not written in capitals.
const QUIET_MACROS: &str = "assert errno offsetof setjmp stderr stdin stdout va_arg va_copy va_end va_start";

#[derive(Clone, Copy)]
pub struct Answers<'a>(pub &'a Context<'a>);

impl Answers<'_> {
    /// The branch defines a macro to mark it.
    pub fn is_read(self, branch: Directive<'_>) -> Option<bool> {
        let marker = format!("__desugar_branch_{}", branch.span.start);
        self.0.insert_at(branch.span.end, format!("\n#define {marker}"));
        self.is_defined_at_the_end(&marker)
    }

    pub fn may_be_macro(self, name: &str) -> bool {
        self.is_defined_at_the_end(name).unwrap_or_else(|| {
            lexer::is_shouted(name) || name.starts_with("__") || QUIET_MACROS.split(' ').any(|quiet| quiet == name)
        })
    }

    fn is_defined_at_the_end(self, name: &str) -> Option<bool> {
        let condition = format!("\n#ifdef {name}\n1\n#else\n0\n#endif\n");
        self.0.ask_whether(Spot::End, &condition, self.0.facts.nodes().next()?)
    }
}
