//! ```cpp
//! void upload(int attempt) {
//!     static Connection link(attempt);
//! }
//! ```
//! becomes
//! ```cpp
//! void upload(int attempt) {
//!     static Connection link(attempt);  // initialized once, on the first pass
//! }
//! ```

mod globals;
mod locals;
mod phase;
mod sharing;

use crate::facts::{Kind, Node};
use crate::rulekit::{Action, Context, Remarks, Rule};
use crate::rules::helpers::program::{Program, has_static_storage, is_main};
use crate::rules::helpers::unset::MemberUses;

pub static RULE: Rule = Rule {
    summary: "When a global, `static` or `thread_local` variable is initialized, and how many of it there are",
    explanation: "A variable with static storage is first zeroed, or set to a constant, before any code runs. Other \
        initializers run later: those of globals before `main` in the order of their definitions, and that of a local \
        static when control first passes it, behind a guard that lets it try again after an exception. One such \
        variable is shared by all calls, objects and copies of a closure, but each instantiation of a template has \
        its own, and each thread its own `thread_local`.",
    limits: "They are comments, and need a compiler. The example is taken to be the only translation unit. An \
        initializer is called constant or dynamic only where that is evident from what it calls and reads.",
    since: None,
    clause: "basic.start.static",
    example: "int next(int start) {\n    static int last = start;\n    return ++last;\n}\n",
    action: Action::remark(remark),
};

fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    let program = &Program::of(cx);
    let throwing = &program.calls.reaching(|node| node.is(Kind::CXXThrowExpr));
    let members = &MemberUses::of(program);
    let globals = &globals::Globals::of(program);
    let is_whole_program = cx.facts.written().any(is_main);
    // A bare declaration in a fragment may be meant to stand in a function.
    let is_surely_static = |variable: Node<'_>| {
        let is_used_in_function =
            || phase::uses(variable).any(|name| name.function().is_some_and(|user| user.name_offset().is_some()));
        is_whole_program || variable.is_static() || variable.owner().is_some() || is_used_in_function()
    };
    let defined = |node| Some(node).filter(|&node| is_static_definition(node) && is_surely_static(node));
    program.remark_on(remarks, |node| locals::remark(program, throwing, defined(node)?));
    program.remark_on(remarks, |node| globals.remark(program, defined(node)?));
    program.remark_on(remarks, |node| phase::zeroed(program, members, defined(node)?));
    program.remark_on(remarks, |node| sharing::per_thread(defined(node)?));
    remarks.extend(sharing::per_instantiation(program));
    program.remark_on(remarks, |node| sharing::through_another_name(program, node));
    program.remark_on(remarks, |node| sharing::never_instantiated(program, node));
}

/// Whether a declaration is the one that gives a static variable its storage.
fn is_static_definition(node: Node<'_>) -> bool {
    let is_only_declared = (node.is_extern()
        || node.parent().is_some_and(|parent| parent.is_class() || parent.is(Kind::LinkageSpecDecl)))
        && !node.is_declared_inline()
        && node.initializer().is_none();
    has_static_storage(node) && !is_only_declared && !node.name().is_empty()
}

fn is_local(variable: Node<'_>) -> bool {
    variable.parent().is_some_and(|parent| parent.is(Kind::DeclStmt))
}
