//! A coroutine, and the calls to its promise and its awaiters that the compiler has worked out, [dcl.fct.def.coroutine].

use super::{Call, Function};
use crate::base::span::Span;
use crate::facts::{Category, Kind, Node};
use crate::types::Type;

#[derive(Clone, Copy, PartialEq)]
pub struct Coroutine<'a> {
    pub node: Node<'a>,
    pub function: Function<'a>,
    /// The author's block, or function try block.
    pub body: Node<'a>,
}

impl<'a> Coroutine<'a> {
    pub fn of(node: Node<'a>) -> Option<Coroutine<'a>> {
        let function = Function::of(node.parent().filter(|_| node.is(Kind::CoroutineBodyStmt))?)?;
        Some(Coroutine { node, function, body: node.child(0)? })
    }

    /// What the compiler adds to the author's body. Versions of Clang differ in its order.
    fn additions(self) -> impl Iterator<Item = Node<'a>> {
        self.node.children().skip(1)
    }

    fn added_call(self, name: &str) -> Option<Call<'a>> {
        self.additions().flat_map(Node::performed).filter_map(Call::of).find(|call| call.name() == name)
    }

    pub fn promise(self) -> Option<Node<'a>> {
        self.additions().next()?.children_of(Kind::VarDecl).next()
    }

    /// How many of the object and the parameters the promise's constructor is given: all, or none.
    pub fn promise_arguments(self) -> usize {
        let made = self.promise().and_then(Node::initializer).map(Node::unwrapped);
        let is_given = |argument: &Node<'_>| {
            argument.performed().any(|part| matches!(part.kind(), Kind::DeclRefExpr | Kind::CXXThisExpr))
        };
        made.into_iter().flat_map(Node::arguments).filter(is_given).count()
    }

    /// Whether the promise has no constructor, and its first members are given the values of the parameters.
    pub fn fills_promise_with_values(self) -> bool {
        let list = self.promise().and_then(Node::initializer).map(Node::unwrapped);
        let list = list.filter(|list| list.is(Kind::CXXParenListInitExpr));
        let is_value = |argument: Node<'_>| {
            argument.category() == Some(Category::Prvalue) && argument.ty().is_some_and(|ty| ty.is_scalar())
        };
        list.is_some_and(|list| list.arguments().take(self.promise_arguments()).all(is_value))
    }

    fn added_awaits(self) -> impl Iterator<Item = Await<'a>> {
        self.additions().map(Node::unwrapped).filter_map(Await::of)
    }

    pub fn initial_await(self) -> Option<Await<'a>> {
        self.added_awaits().next()
    }

    pub fn final_await(self) -> Option<Await<'a>> {
        self.added_awaits().nth(1)
    }

    /// The author's `co_await` and `co_yield` expressions, each before those in its operand.
    pub fn awaits(self) -> impl Iterator<Item = Await<'a>> {
        self.body.performed().filter_map(Await::of)
    }

    pub fn get_return_object(self) -> Option<Call<'a>> {
        self.added_call("get_return_object")
    }

    pub fn unhandled_exception(self) -> Option<Call<'a>> {
        self.added_call("unhandled_exception")
    }

    /// What flowing off the end calls, if the promise allows that.
    pub fn return_void(self) -> Option<Call<'a>> {
        Some(self.additions().find_map(Coreturn::of)?.call)
    }

    pub fn allocation(self) -> Option<Call<'a>> {
        self.added_call("operator new")
    }

    pub fn deallocation(self) -> Option<Call<'a>> {
        self.added_call("operator delete")
    }

    pub fn handles_allocation_failure(self) -> bool {
        self.added_call("get_return_object_on_allocation_failure").is_some()
    }

    /// Whether the result of `get_return_object` has another type than the function's, and is converted on return.
    pub fn converts_result(self) -> bool {
        let returned = self.additions().find(|part| part.is(Kind::ReturnStmt)).and_then(Node::operand);
        let resolved = |node: Node<'_>| node.ty().map(Type::unqualified);
        returned.and_then(resolved) != self.get_return_object().and_then(|call| resolved(call.node))
    }

    pub fn return_type(self) -> Option<Type> {
        match self.function.node.written_type()? {
            Type::Function { returns, .. } => Some(*returns),
            _ => None,
        }
    }
}

/// A `co_await` or `co_yield`, or one of the two awaits that every coroutine has, [expr.await].
#[derive(Clone, Copy, PartialEq)]
pub struct Await<'a> {
    pub node: Node<'a>,
    /// The object that the three calls are made on: a temporary, or a reference.
    pub awaiter: Node<'a>,
    ready: Node<'a>,
    suspend: Node<'a>,
}

/// Who runs after `await_suspend`, by the type of its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handover {
    /// `void`: the caller or resumer.
    Resumer,
    /// `bool`: the resumer, or after `false` this coroutine.
    Chosen,
    /// A handle: its coroutine.
    Transfer,
}

/// One step on the way from the author's operand to the awaiter.
pub enum AwaiterStep<'a> {
    /// The operand, with its conversions.
    Written,
    /// Such as `yield_value` or `await_transform`.
    PromiseCall {
        name: &'a str,
        argument: Option<Node<'a>>,
    },
    Operator {
        is_member: bool,
        operand: Node<'a>,
    },
    /// A conversion, a copy or a temporary.
    Implicit(Node<'a>),
}

impl<'a> Await<'a> {
    pub fn of(node: Node<'a>) -> Option<Await<'a>> {
        if !matches!(node.kind(), Kind::CoawaitExpr | Kind::CoyieldExpr) {
            return None;
        }
        // Clang 14 does not list the operand before these. The last is the call of `await_resume`.
        let mut parts = node.children().rev().skip(1);
        let suspend = parts.next()?;
        let ready = parts.next()?;
        Some(Await { node, awaiter: parts.next()?, ready, suspend })
    }

    fn call(within: Node<'a>, name: &str) -> Option<Call<'a>> {
        within.subtree().filter_map(Call::of).find(|call| call.name() == name)
    }

    pub fn await_ready(self) -> Option<Call<'a>> {
        Await::call(self.ready, "await_ready")
    }

    pub fn await_suspend(self) -> Option<Call<'a>> {
        Await::call(self.suspend, "await_suspend")
    }

    pub fn handover(self) -> Option<Handover> {
        let result = self.await_suspend()?.node.ty()?;
        Some(match result {
            _ if result == Type::named("void") => Handover::Resumer,
            _ if result.is_fundamental() => Handover::Chosen,
            _ => Handover::Transfer,
        })
    }

    /// What `await_ready` returns, where that is always the same.
    pub fn is_ready(self) -> Option<bool> {
        let call = self.await_ready()?;
        match call.function() {
            Some(function) => function.fixed_truth(),
            None => match call.object()?.ty()?.name() {
                "suspend_always" => Some(false),
                "suspend_never" => Some(true),
                _ => None,
            },
        }
    }

    /// What a part of the awaiter's expression is. The compiler places all that it adds at the keyword.
    pub fn step(self, part: Node<'a>) -> Option<AwaiterStep<'a>> {
        if part.start() != self.node.start() {
            return Some(AwaiterStep::Written);
        }
        let is_promise = |object: Node<'_>| object.bare().target().is_some_and(Node::is_implicit);
        Some(match Call::of(part) {
            Some(call) if call.is_operator() => {
                AwaiterStep::Operator { is_member: call.object().is_some(), operand: part.arguments().next()? }
            }
            Some(call) if call.object().is_some_and(is_promise) => {
                let argument = call.arguments().find(|argument| !argument.is(Kind::CXXDefaultArgExpr));
                AwaiterStep::PromiseCall { name: call.name(), argument }
            }
            _ => AwaiterStep::Implicit(part.operand()?),
        })
    }
}

#[derive(Clone, Copy)]
pub struct Coreturn<'a> {
    /// Of `return_value` or `return_void`.
    pub call: Call<'a>,
    /// The argument of `return_value`, or an operand of type `void`.
    pub operand: Option<Node<'a>>,
}

impl<'a> Coreturn<'a> {
    pub fn of(node: Node<'a>) -> Option<Coreturn<'a>> {
        let call = Call::of(node.children().next_back().filter(|_| node.is(Kind::CoreturnStmt))?.unwrapped())?;
        // Clang 14 leaves no place for an operand that is missing.
        let written = node.children().rev().nth(1).filter(|operand| operand.is_expression());
        Some(Coreturn { call, operand: written.map(|written| call.arguments().next().unwrap_or(written)) })
    }
}

impl Function<'_> {
    /// The literal `true` or `false` that its only `return` gives.
    pub fn fixed_truth(self) -> Option<bool> {
        let mut returns = self.node.definition()?.evaluated().filter(|part| part.is(Kind::ReturnStmt));
        let value = returns.next()?.operand()?.bare();
        (value.is(Kind::CXXBoolLiteralExpr) && returns.next().is_none()).then_some(value.value()? == "true")
    }
}

impl<'a> Node<'a> {
    /// The children that run as part of it, each once: Clang repeats an operand under every call that a keyword implies.
    pub fn performed_parts(self) -> Vec<Node<'a>> {
        match self.kind() {
            Kind::CoawaitExpr | Kind::CoyieldExpr => Await::of(self).map(|found| found.awaiter).into_iter().collect(),
            Kind::CoreturnStmt => Coreturn::of(self).and_then(|found| found.operand).into_iter().collect(),
            Kind::CXXRecordDecl | Kind::CXXDefaultArgExpr | Kind::CXXDefaultInitExpr => Vec::new(),
            _ => self.children().collect(),
        }
    }

    /// Itself and those parts, however deep.
    pub fn performed(self) -> impl Iterator<Item = Node<'a>> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.performed_parts().into_iter().rev());
            Some(next)
        })
    }

    pub fn suspends(self) -> bool {
        self.performed().any(|part| Await::of(part).is_some())
    }

    /// Its own text, also where it ends with an await, which Clang 14 ends at the keyword.
    pub fn span_with_operands(self) -> Option<Span> {
        if !self.suspends() {
            return self.span();
        }
        let parts = self.performed().filter_map(Node::cover);
        Some(parts.fold(self.own_span()?, |whole, part| Span::new(whole.start, whole.end.max(part.end))))
    }
}
