//! What only the compiler knows: which branches it reads, and which names the library defines as macros.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::table::starts_branch;
use crate::facts::Facts;
use crate::scaffold::{Insertion, PROBE};
use crate::syntax::{Directive, Syntax, lexer};

/// The library's macros that are not written in capitals.
const QUIET_MACROS: &str = "assert errno offsetof setjmp stderr stdin stdout va_arg va_copy va_end va_start";

/// Each question is whether some macro is defined at the end of the text. Each branch defines one to mark it.
pub fn ask<'a>(syntax: &Syntax, names: impl Iterator<Item = &'a str>) -> Vec<Insertion> {
    let branches = || syntax.directives().filter(|&line| starts_branch(line));
    let mark = |line: Directive<'_>| Insertion { at: line.span.end, text: format!("\n#define {}", marker(line)) };
    let question = |name: String| {
        let alias = format!("using {PROBE}{}", number(&name));
        let text = format!("\n#ifdef {name}\n;{alias} = char[2];\n#else\n;{alias} = char[1];\n#endif\n");
        Insertion { at: syntax.text.len(), text }
    };
    branches().map(mark).chain(branches().map(marker).chain(names.map(str::to_owned)).map(question)).collect()
}

pub struct Answers<'a>(pub &'a Facts);

impl Answers<'_> {
    pub fn is_read(&self, branch: Directive<'_>) -> Option<bool> {
        self.0.answer(number(&marker(branch)))
    }

    pub fn may_be_macro(&self, name: &str) -> bool {
        self.0.answer(number(name)).unwrap_or_else(|| {
            lexer::is_shouted(name) || name.starts_with("__") || QUIET_MACROS.split(' ').any(|quiet| quiet == name)
        })
    }
}

fn marker(branch: Directive<'_>) -> String {
    format!("__desugar_branch_{}", branch.span.start)
}

fn number(name: &str) -> usize {
    let mut hasher = DefaultHasher::new();
    name.hash(&mut hasher);
    hasher.finish() as usize
}
