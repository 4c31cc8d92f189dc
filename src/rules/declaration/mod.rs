//! What a declaration really declares.
//!
//! ```cpp
//! Timer kitchen();
//! ```
//! becomes
//! ```cpp
//! Timer kitchen();  // declares a function, not an object
//! ```

mod aliases;
mod ambiguity;
mod declarators;
mod linkage;
mod parameters;

use super::helpers::sites::remark_on_sites;
use crate::base::span::Span;
use crate::facts::{Kind, Node};
use crate::rulekit::{Action, Context, Decision, Rank, Remark, Remarks, Rule};
use crate::syntax::SpelledName;
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "What a declaration really declares",
    explanation: "Whatever can be read as a declaration is one: `Timer t();` declares a function, and `Lock(m);` a \
        variable. A parameter that is written as an array or a function is a pointer, and its own `const` is no part \
        of the function's type. A `*` or `&` belongs to one name only, and `const` on an alias applies to the whole \
        aliased type. The rule shows these, reads hard declarators out in words, and says where a declaration is no \
        definition or has C language linkage.",
    limits: "A declaration in a template is explained only if it is instantiated, and one that a macro puts together \
        not at all.",
    since: None,
    clause: "dcl.meaning",
    example: "struct Timer {};\n\nvoid bake() {\n    Timer kitchen();\n    int* front, back;\n}\n",
    action: Action::remark(remark),
};

/// A declaration that the author wrote.
#[derive(Clone, Copy)]
struct Written<'a> {
    cx: &'a Context<'a>,
    node: Node<'a>,
    span: Span,
    /// Its name, or what stands where the name would.
    spelled: SpelledName<'a>,
}

fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    let checks = [
        ambiguity::function,
        ambiguity::parenthesized_name,
        parameters::adjusted,
        parameters::redeclared_without_const,
        aliases::qualified_or_collapsed,
        aliases::constexpr_pointer,
        declarators::unlike_the_first,
        declarators::in_words,
        declarators::implied_int,
        linkage::language,
        linkage::external,
        linkage::static_member,
        linkage::local_class,
    ];
    remark_on_sites(cx, remarks, |node, span| {
        if node.is_expression() {
            return ambiguity::temporary(cx, node, span);
        }
        let name = node.name_offset().filter(|_| !node.in_macro() && !node.is_implicit())?;
        let written = Written { cx, node, span, spelled: cx.syntax.name_at(name) };
        checks.iter().filter_map(|check| check(written)).min_by_key(|remark| std::cmp::Reverse(remark.rank))
    });
}

impl Written<'_> {
    fn remark(self, rank: Rank, comment: impl Into<String>, note: impl Into<String>, clause: &'static str) -> Remark {
        let subject =
            if self.node.is_function() && self.node.body().is_none() { self.span } else { self.spelled.span() };
        Remark::new(subject, rank).comment(comment).note(note, clause).about(Decision::Meaning)
    }

    fn spell(self, ty: &Type) -> String {
        self.cx.name_type(ty, self.node)
    }

    /// Whether a specifier stands before its name.
    fn says(self, specifier: &str) -> bool {
        self.spelled.follows(specifier, self.span.start)
    }

    /// Whether it declares a variable, a parameter, a data member or an alias in the manner of a variable.
    fn has_declarator(self) -> bool {
        let is_named = !self.node.name().is_empty();
        is_named && matches!(self.node.kind(), Kind::VarDecl | Kind::ParmVarDecl | Kind::FieldDecl | Kind::TypedefDecl)
    }
}
