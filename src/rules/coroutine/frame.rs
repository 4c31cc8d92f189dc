//! The text of the frame: its members, and the functions that start, resume and destroy it.

use super::Outcome;
use super::helpers::Helper;
use super::locals::reaches_end;
use super::lowering::{Lowering, known};
use super::members::Member;
use super::parameters::Parameter;
use crate::facts::{Await, Call, Coroutine, Handover, Kind, Node};
use crate::rulekit::{Code, Piece, code};

/// Paragraphs of code, with an empty line between them.
pub fn paragraphs(parts: impl IntoIterator<Item = Code>) -> Code {
    Code::join(parts, "\n\n")
}

pub fn lines<T: Into<Code>>(parts: impl IntoIterator<Item = T>) -> Code {
    Code::join(parts, "\n")
}

/// Whether an exception could leave a function of the promise's, as far as its own text tells.
pub fn may_throw(call: Call<'_>) -> bool {
    let Some(body) = call.function().and_then(|function| function.node.definition()?.body()) else { return true };
    let throws = |part: Node<'_>| {
        part.is(Kind::CXXThrowExpr) || Call::of(part).is_some_and(|call| call.name() == "rethrow_exception")
    };
    body.evaluated().any(throws)
}

impl<'a> Lowering<'a, '_> {
    /// The new body of the author's function.
    pub fn function_body(&mut self) -> Outcome<Code> {
        let (start, initial) = self.start_function()?;
        self.lower_block(self.coroutine.body)?;
        let run = self.run_function(initial)?;
        let parameters = self.parameters()?;
        let sees_copies = self.coroutine.promise_arguments() > 0 && !self.coroutine.fills_promise_with_values();
        let is_by_hand = sees_copies || parameters.iter().any(|parameter| parameter.is_traceable);
        let has_destructors = self.members.iter().any(|member| member.storage.has_destructor());
        if has_destructors
            && ["uncaught_exception", "uncaught_exceptions"].iter().any(|name| self.cx.syntax.mentions(name))
        {
            return Err("Its variables would be destroyed after an exception is caught, which the example could tell."
                .to_owned());
        }
        let destructions = lines(self.members.iter().rev().filter_map(Member::destruction));
        let frame = paragraphs([
            self.data_members(&parameters, is_by_hand),
            self.constructor_and_destructor(&parameters, is_by_hand, has_destructors),
            start,
            run,
            code![has_destructors.then(|| self.function("void __destroy_locals()", destructions))],
            self.entry_points()?,
        ]);
        let class_gap = if self.cx.style.class_brace_alone { "\n" } else { " " };
        let declarations = lines([self.aliases()?, lines(self.lifted.clone())]);
        let starting = self.starting_statements(&parameters)?;
        Ok(paragraphs([declarations, code!["struct __Frame", class_gap, frame.braced(), ";"], starting]).braced())
    }

    fn function(&self, head: &str, body: Code) -> Code {
        code![head, self.cx.brace_gap(), body.braced()]
    }

    fn aliases(&self) -> Outcome<Code> {
        let result = known(self.written.return_type())?;
        let is_template = self.written != self.coroutine;
        let typename = if is_template
            && (self.cx.syntax.mentions("coroutine_traits") || result != known(self.coroutine.return_type())?)
        {
            "typename "
        } else {
            ""
        };
        let promise = if self.cx.syntax.mentions("coroutine_traits") {
            let function = self.coroutine.function;
            let is_member = function.class().is_some() && !function.first_declaration().node.is_static();
            let object = is_member.then(|| "decltype(*this)".to_owned());
            let written = self.written.function.parameters().map(|parameter| match parameter.name() {
                "" => parameter.type_text().to_owned(),
                name => format!("decltype({name})"),
            });
            let arguments: Vec<_> = [result.to_string()].into_iter().chain(object).chain(written).collect();
            format!("{typename}std::coroutine_traits<{}>::promise_type", arguments.join(", "))
        } else {
            format!("{typename}{}::promise_type", result.unqualified())
        };
        Ok(code![format!("using __Promise = {promise};\n"), "using __Handle = std::coroutine_handle<__Promise>;"])
    }

    fn data_members(&self, parameters: &[Parameter], is_by_hand: bool) -> Code {
        let promise = match is_by_hand {
            true => "union { __Promise __promise; };  // made after the parameters, and destroyed before them",
            false => "__Promise __promise;",
        };
        let state = (!self.suspensions.is_empty()).then_some("int __state = 0;  // the suspension point that it is at");
        let header = ["void (*__resume)(__Frame*);  // null once it is done", "void (*__destroy)(__Frame*);", promise];
        let copies = parameters.iter().map(|parameter| code![parameter.ty.declare(&parameter.name), ";"]);
        lines([lines(header), code![state], lines(copies), lines(self.members.iter().map(Member::declaration))])
    }

    fn constructor_and_destructor(&self, parameters: &[Parameter], is_by_hand: bool, has_destructors: bool) -> Code {
        let listed = |part: fn(&Parameter) -> String| parameters.iter().map(part).collect::<Vec<_>>().join(", ");
        let declarations = listed(|parameter| parameter.passed_as.declare(&parameter.name));
        let initializers = listed(|parameter| format!("{}({})", parameter.name, parameter.initializer));
        if !is_by_hand {
            let values = listed(|parameter| parameter.copy.trim_start_matches("this->").to_owned());
            let promise =
                if self.coroutine.promise_arguments() > 0 { format!("__promise({values}), ") } else { String::new() };
            let constructor =
                (!parameters.is_empty()).then(|| format!("__Frame({declarations}) : {promise}{initializers} {{}}"));
            return lines([code![constructor], code![has_destructors.then_some("~__Frame() { __destroy_locals(); }")]]);
        }
        let head = format!("__Frame({declarations}) : {initializers}");
        let copies = parameters.iter().filter(|_| self.coroutine.promise_arguments() > 0);
        let arguments: String = copies.map(|parameter| format!(", {}", parameter.copy)).collect();
        let ending =
            lines([code![has_destructors.then_some("__destroy_locals();")], code!["std::destroy_at(&__promise);"]]);
        lines([
            self.function(&head, code![format!("std::construct_at(&__promise{arguments});")]),
            self.function("~__Frame()", ending),
        ])
    }

    fn result_type(&self) -> &'static str {
        if self.transfers { "std::coroutine_handle<>" } else { "void" }
    }

    /// The function that runs the initial await, and the statements with which the body then begins.
    fn start_function(&mut self) -> Outcome<(Code, Code)> {
        let found = known(self.coroutine.initial_await())?;
        let awaiter = self.added_awaiter("__initial", found)?;
        let mut starting = std::mem::take(&mut self.steps.lines);
        starting.push(self.suspension(found, &awaiter, None)?);
        starting.push(code![self.transfers.then_some("return "), "__run();"]);
        self.emit(code![awaiter.access(), "await_resume()"]);
        let start = self.function(&format!("{} __start()", self.result_type()), lines(starting));
        Ok((start, lines(self.take_steps())))
    }

    fn run_function(&mut self, initial: Code) -> Outcome<Code> {
        let body = self.coroutine.body;
        let unwinding =
            self.members.iter().any(|member| member.storage.has_destructor()).then_some("__destroy_locals();");
        let flows_off = self.coroutine.return_void().filter(|_| reaches_end(body));
        let authors =
            lines([self.cx.contents(self.body, self.body.run), code![flows_off.map(|_| "__promise.return_void();")]]);
        let attempt = paragraphs([lines([self.dispatch(body), initial]), authors]);
        let may_rethrow = may_throw(known(self.coroutine.unhandled_exception())?);
        let done = may_rethrow.then_some("__resume = nullptr;  // it is done also if this throws");
        let handler = lines([unwinding, done, Some("__promise.unhandled_exception();")]);
        let gap = self.cx.brace_gap();
        let guarded = code!["try", gap, attempt.braced(), gap, "catch (...)", gap, handler.braced()];

        let found = known(self.coroutine.final_await())?;
        let awaiter = self.added_awaiter("__final", found)?;
        let has_coreturn = body.performed().any(|part| part.is(Kind::CoreturnStmt));
        let label = self.jumps_to_finish.then(|| code![Piece::Dedent, "__finish:", Piece::Indent]);
        let ending = lines([
            code![label],
            code![unwinding.filter(|_| has_coreturn)],
            lines(std::mem::take(&mut self.steps).lines),
            self.suspension(found, &awaiter, Some("__resume = nullptr;".to_owned()))?,
            code![awaiter.access(), "await_resume();\n__destroy(this);"],
            code![self.transfers.then(|| self.return_to_resumer())],
        ]);
        Ok(self.function(&format!("{} __run()", self.result_type()), lines([guarded, ending])))
    }

    /// What `resume()` and `destroy()` of a handle call.
    fn entry_points(&mut self) -> Outcome<Code> {
        let resume =
            format!("static void __on_resume(__Frame* frame) {{ {} }}", self.call_and_hand_over("frame", "__run"));
        let deallocation = known(self.coroutine.deallocation())?;
        let is_own = deallocation.callee.target_kind() == Kind::CXXMethodDecl;
        let head = "static void __on_destroy(__Frame* frame)";
        if !is_own && !self.allocates_by_hand() {
            return Ok(lines([resume, format!("{head} {{ delete frame; }}")]));
        }
        let scope = if is_own { "__Promise" } else { "" };
        let size = if is_own && deallocation.arguments().count() > 1 { ", sizeof(__Frame)" } else { "" };
        let body = code![format!("frame->~__Frame();\n{scope}::operator delete(frame{size});")];
        Ok(lines([code![resume], self.function(head, body)]))
    }

    /// The statement that calls `__start` or `__run`, and then resumes the coroutine that it names.
    pub fn call_and_hand_over(&mut self, frame: &str, function: &str) -> String {
        if !self.transfers {
            return format!("{frame}->{function}();");
        }
        // Each transfer of a chain would be one call deeper.
        let is_transfer = |found: &Await<'_>| found.handover() == Some(Handover::Transfer);
        let may_repeat = |coroutine: Coroutine<'_>| {
            let is_itself = |part: Node<'_>| {
                Call::of(part)
                    .and_then(Call::function)
                    .is_some_and(|called| called.first_declaration() == coroutine.function.first_declaration())
            };
            let mut transfers = coroutine.awaits().filter(is_transfer);
            transfers
                .any(|found| found.node.ancestors().any(Node::is_loop) || coroutine.body.performed().any(is_itself))
        };
        if function != "__run"
            || !self.cx.facts.nodes().filter(|node| !node.in_pattern()).filter_map(Coroutine::of).any(may_repeat)
        {
            return format!("{frame}->{function}().resume();");
        }
        self.helpers.insert(Helper::Transfer);
        format!("__transfer({frame}, {frame}->{function}());")
    }
}
