//! What a call of the coroutine does: it makes the frame, gets the result, and runs up to the first suspension.

use super::Outcome;
use super::frame::{lines, may_throw};
use super::lowering::{Lowering, known};
use super::parameters::Parameter;
use crate::facts::Kind;
use crate::rulekit::{Code, code};
use crate::types::Type;

impl Lowering<'_, '_> {
    pub fn allocates_by_hand(&self) -> bool {
        let has_own_delete =
            self.coroutine.deallocation().is_some_and(|call| call.callee.target_kind() == Kind::CXXMethodDecl);
        self.has_own_allocation() || has_own_delete || self.coroutine.handles_allocation_failure()
    }

    pub fn starting_statements(&mut self, parameters: &[Parameter]) -> Outcome<Code> {
        // Clang calls what it takes for a real coroutine's functions by a convention of its own.
        let entries = [
            "// `volatile` keeps an optimizer from seeing that these are hand-made.",
            "void (*volatile __entries[])(__Frame*) = {",
            "    __Frame::__on_resume, __Frame::__on_destroy};",
            "__frame->__resume = __entries[0];",
            "__frame->__destroy = __entries[1];",
        ];
        Ok(lines([self.allocation(parameters)?, lines(entries), self.first_run()?]))
    }

    fn allocation(&self, parameters: &[Parameter]) -> Outcome<Code> {
        let arguments: Vec<_> = parameters.iter().map(|parameter| parameter.argument.as_str()).collect();
        if !self.allocates_by_hand() {
            let list = (!arguments.is_empty()).then(|| format!("({})", arguments.join(", ")));
            return Ok(code!["__Frame* __frame = new __Frame", list, ";"]);
        }
        let may_fail = self.coroutine.handles_allocation_failure();
        let call = if self.has_own_allocation() {
            let takes_parameters = known(self.coroutine.allocation())?.arguments().count() > 1;
            let passed = parameters.iter().filter(|_| takes_parameters);
            let originals: String = passed.map(|parameter| format!(", {}", parameter.original)).collect();
            format!("__Promise::operator new(sizeof(__Frame){originals})")
        } else {
            format!("::operator new(sizeof(__Frame){})", if may_fail { ", std::nothrow" } else { "" })
        };
        let failure = may_fail.then_some("if (!__frame) return __Promise::get_return_object_on_allocation_failure();");
        let construction = format!("std::construct_at({});", [&["__frame"], &arguments[..]].concat().join(", "));
        Ok(lines([
            code![format!("__Frame* __frame = static_cast<__Frame*>({call});")],
            code![failure],
            code![construction],
        ]))
    }

    fn first_run(&mut self) -> Outcome<Code> {
        let call = known(self.coroutine.get_return_object())?;
        let result = "__frame->__promise.get_return_object()";
        let start = self.call_and_hand_over("__frame", "__start");
        if call.node.ty() == Some(Type::named("void")) {
            return Ok(lines([format!("{result};"), start]));
        }
        let is_movable = self.ask_about(call.node, "__is_constructible(@, @&&)") == Some(1);
        let converts_later = self.coroutine.converts_result();
        // With a second `return`, not every compiler builds a variable in the place of the result.
        if converts_later || is_movable && !self.coroutine.handles_allocation_failure() {
            return Ok(lines([format!("auto __result = {result};"), start, "return __result;".to_owned()]));
        }
        if call.function().is_some() && may_throw(call) {
            return Err("Its result cannot be moved, and `get_return_object` may throw.".to_owned());
        }
        let starter = lines(["__Frame* __frame;".to_owned(), format!("~__Starter() noexcept(false) {{ {start} }}")]);
        Ok(lines([
            code!["// The result is built in the caller's place, and then this destructor starts the coroutine."],
            code!["struct __Starter ", starter.braced(), " __starter{__frame};"],
            code![format!("return {result};")],
        ]))
    }
}
