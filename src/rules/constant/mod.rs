//! ```cpp
//! std::string method = request.substr(0, sizeof("GET"));
//! ```
//! becomes
//! ```cpp
//! std::string method = request.substr(0, sizeof("GET"));  // sizeof("GET") is 4
//! ```

mod asking;
mod enumerators;
mod evaluation;
mod nothrow;
mod sizes;
mod trait_notes;
mod traits;

use crate::facts::Kind;
use crate::rulekit::{Action, Context, Remarks, Rule};
use crate::rules::helpers::program::Program;

pub static RULE: Rule = Rule {
    summary: "The values of `sizeof`, `noexcept`, traits, concepts, enumerators and `constexpr` calls",
    explanation: "The compiler is asked for the value of each `sizeof`, `alignof`, `noexcept(...)`, type trait and \
        concept, and for the real types behind a trait's arguments. Enumerators without an initializer get their \
        values. A call of a `constexpr` function is marked with its result where it is evaluated at compile time, and \
        as a call at run time where `std::is_constant_evaluated()` or `if consteval` can tell. What depends on the \
        implementation is marked with the target.",
    limits: "They are comments, and need a compiler. Only values of integer, `bool` and enumeration types are shown. An \
        expression in a macro's body, or one that names something which its own statement declares, gets none.",
    since: None,
    clause: "expr.const",
    example: "enum Level { Low = 10, Middle, High };\nconst auto length = sizeof(\"GET\");\n",
    action: Action::remark(remark),
};

fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    let program = &Program::of(cx);
    let evaluation = &evaluation::Evaluation::of(program);
    program.remark_on(remarks, |node| match node.kind() {
        Kind::UnaryExprOrTypeTraitExpr | Kind::SizeOfPackExpr => sizes::remark(program, node),
        Kind::CXXNoexceptExpr => nothrow::remark(program, node),
        Kind::RequiresExpr => traits::of_requirements(node),
        Kind::InitListExpr | Kind::CXXScalarValueInitExpr => enumerators::of_empty_initializer(program, node),
        Kind::VarDecl => evaluation.of_variable(program, node),
        _ if node.is_call() => evaluation.of_call(program, node).or_else(|| sizes::of_limit(program, node)),
        _ => None,
    });
    remarks.extend(traits::remarks(program));
    for enumeration in program.nodes().filter(|node| node.is(Kind::EnumDecl) && !node.in_instance()) {
        remarks.extend(enumerators::remarks(enumeration));
    }
}
