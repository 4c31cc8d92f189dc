//! Takes a full-expression apart at its suspensions.
//!
//! What is evaluated before a suspension is *early*: it becomes a statement, and its result and its temporaries
//! become members. What is left of the expression stays where the author wrote it.

use super::Outcome;
use super::lowering::{Lowering, known};
use super::members::{Member, Source, Spelling, Storage, has_destructor, type_of_object, type_of_value};
use crate::base::span::Span;
use crate::facts::{Await, Binary, Call, Category, Class, Conditional, Effects, Kind, Node};
use crate::rulekit::{Code, code};
use crate::types::Type;

pub fn takes_ampersand(node: Node<'_>) -> bool {
    let written = node.as_written();
    let is_dereference = written.operator() == "*" && written.is(Kind::UnaryOperator)
        || Call::of(written).is_some_and(|call| call.name() == "operator*" && written.arguments().count() == 1);
    node.is_postfix() || is_dereference || Await::of(written).is_some()
}

/// Whether a node makes a temporary that has to outlast a suspension: something could still point to it, or see it end.
pub fn needs_room(node: Node<'_>) -> bool {
    let Some(ty) = node.ty().filter(|_| node.is(Kind::MaterializeTemporaryExpr)) else { return false };
    let has_destructor = has_destructor(node);
    let user = node.ancestors().find(|outer| {
        !outer.is_wrapper() && !matches!(outer.kind(), Kind::MemberExpr | Kind::CXXStdInitializerListExpr)
    });
    let is_used_up = user.is_some_and(|user| {
        let is_self_contained =
            user.ty().is_some_and(|made| made.holds_only_data() || !has_destructor && made.is_from_library());
        is_library_operation(user) && user.category() == Some(Category::Prvalue) && is_self_contained
    });
    let ends_unseen = !has_destructor || ty.holds_only_data();
    !(is_used_up && ends_unseen)
}

/// A construction of one of the library's classes, or a call of one of its functions on no implicit object.
fn is_library_operation(node: Node<'_>) -> bool {
    let Some(call) = Call::of(node) else {
        return node.is_construction() && node.ty().is_some_and(|made| made.is_from_library());
    };
    let named_object = call.object().and_then(|object| object.bare().target());
    call.function().is_none() && !named_object.is_some_and(Node::is_implicit)
}

fn must_split(node: Node<'_>, is_early: bool) -> bool {
    node.performed().any(|part| Await::of(part).is_some() || is_early && needs_room(part))
}

/// In the order in which they are evaluated, which where it is unspecified is Clang's.
fn operands(node: Node<'_>) -> Vec<Node<'_>> {
    let call = Call::of(node);
    let mut parts = match call {
        Some(call) if call.is_operator() => node.arguments().collect(),
        Some(call) if call.callee.is(Kind::MemberExpr) => call.object().into_iter().chain(call.arguments()).collect(),
        _ => node.performed_parts(),
    };
    let operator = call
        .filter(|call| call.is_operator())
        .map_or(node.operator(), |call| call.name().trim_start_matches("operator"));
    if operator.ends_with('=') && !matches!(operator, "==" | "!=" | "<=" | ">=") {
        parts.reverse();
    }
    parts.retain(|part| !part.is(Kind::CXXDefaultArgExpr));
    parts
}

/// The example's own class of a node, if every one of its objects does something when it is destroyed.
fn class_with_visible_end(node: Node<'_>) -> Option<Class<'_>> {
    let class = Class::of_type(&node.ty()?.unqualified(), node)?;
    let destructor = class.functions().find(|function| function.node.is(Kind::CXXDestructorDecl))?;
    destructor.node.definition()?.body()?.children().any(|statement| !statement.is(Kind::IfStmt)).then_some(class)
}

impl<'a> Lowering<'a, '_> {
    /// The author's text, with what is left of the parts that have been evaluated.
    pub fn text(&self, span: Span) -> Code {
        let mut text = Code::default();
        let mut at = span.start;
        let inside = self.remainders.range(Span::empty(span.start)..Span::empty(span.end));
        for (part, remainder) in inside.filter(|(part, _)| span.contains(**part)) {
            text.push(code![Span::new(at, part.start), remainder.clone()]);
            at = part.end;
        }
        code![text, Span::new(at, span.end)]
    }

    pub fn text_of(&self, node: Node<'a>) -> Outcome<Code> {
        Ok(self.text(self.span(node)?))
    }

    fn leave(&mut self, node: Node<'a>, remainder: impl Into<Code>) -> Outcome<()> {
        let span = self.span(node)?;
        self.remainders.retain(|part, _| !span.contains(*part));
        self.remainders.insert(span, remainder.into());
        Ok(())
    }

    pub fn emit(&mut self, expression: impl Into<Option<Code>>) {
        self.steps.lines.extend(expression.into().map(|expression| code![expression, ";"]));
    }

    /// Writes the statements that have to run before the rest of an expression can.
    pub fn prepare(&mut self, node: Node<'a>, is_early: bool) -> Outcome<()> {
        if is_early {
            self.check_parameters(node)?;
        }
        if !must_split(node, is_early) {
            return Ok(());
        }
        if let Some(found) = Await::of(node) {
            let result = self.suspend(found)?;
            return self.leave(node, result);
        }
        if is_early && needs_room(node) {
            self.prepare(known(node.operand())?, true)?;
            return self.keep_value(node);
        }
        let choice = Conditional::of(node)
            .filter(|found| must_split(found.if_true, is_early) || must_split(found.if_false, is_early));
        if let Some(choice) = choice {
            return self.split_conditional(node, choice);
        }
        match Binary::of(node).filter(|binary| must_split(binary.right, is_early)) {
            Some(binary) if matches!(node.operator(), "&&" | "||") => return self.split_logical(binary),
            Some(binary) if node.operator() == "," => {
                self.discard(binary.left)?;
                self.prepare(binary.right, is_early)?;
                return self.leave(node, self.text_of(binary.right)?);
            }
            _ => {}
        }
        let operands = operands(node);
        let last = known(operands.iter().rposition(|&operand| must_split(operand, is_early)))?;
        for index in 0..last {
            self.settle(operands[index], &operands[index + 1..=last])?;
        }
        self.prepare(operands[last], is_early)
    }

    /// Clang and GCC destroy a parameter object at the end of the full-expression, and no statement can hold one that long.
    pub fn check_parameters(&self, node: Node<'a>) -> Outcome<()> {
        let is_parameter = |part: &Node<'a>| {
            part.is(Kind::CXXBindTemporaryExpr)
                && part.parent().is_some_and(|user| user.is_call() || user.is_construction())
        };
        let binds_temporary = |argument: Node<'a>| {
            let value = argument.default_value().filter(|_| argument.defaulted_parameter().is_some());
            value.is_some_and(|value| {
                argument.category() != Some(Category::Prvalue)
                    && value.performed().any(|part| part.is(Kind::MaterializeTemporaryExpr))
            })
        };
        if node.performed().filter(|part| part.is(Kind::CXXDefaultArgExpr)).any(binds_temporary) {
            return Err("The temporary of a default argument would have to outlast a suspension.".to_owned());
        }
        match node.performed().filter(is_parameter).find_map(class_with_visible_end) {
            Some(class) => Err(format!(
                "A `{}` that is passed by value is destroyed only after the suspension, which no plain call can do.",
                class.name()
            )),
            None => Ok(()),
        }
    }

    fn discard(&mut self, node: Node<'a>) -> Outcome<()> {
        self.prepare(node, true)?;
        self.emit(self.text_of(node)?);
        Ok(())
    }

    /// Evaluates an operand now, unless it cannot matter that `later` ones go first.
    fn settle(&mut self, operand: Node<'a>, later: &[Node<'a>]) -> Outcome<()> {
        // The text of `pointer->member` has no part that is the call of `operator->`.
        if let Some(arrow) =
            Call::of(operand.unwrapped()).filter(|call| call.name() == "operator->" && call.is_operator())
        {
            return self.settle(known(arrow.object())?, later);
        }
        self.prepare(operand, true)?;
        let effects = Effects::of(operand);
        let temporary = operand.unwrappings().find(|part| part.is(Kind::MaterializeTemporaryExpr));
        if temporary.is_some_and(needs_room) || !later.iter().any(|&other| effects.interfere(&Effects::of(other))) {
            return Ok(());
        }
        if temporary.is_some() || operand.category() == Some(Category::Prvalue) {
            self.check_move(operand)?;
            return self.keep_value(operand);
        }
        let text = self.text_of(operand)?;
        let member = self.point_to("__operand", operand, text, takes_ampersand(operand))?;
        self.leave(operand, same_category(&member, operand))
    }

    fn check_move(&self, value: Node<'a>) -> Outcome<()> {
        let class = class_with_visible_end(value).filter(|_| value.category() == Some(Category::Prvalue));
        class.map_or(Ok(()), |class| {
            Err(format!("A `{}` that is built in place would have to be moved there from the frame.", class.name()))
        })
    }

    /// Makes a member of the value of the author's expression.
    fn keep_value(&mut self, node: Node<'a>) -> Outcome<()> {
        let text = self.text_of(node)?;
        let source = self.source_of(node, text)?;
        let member = self.store("__temporary", node, source)?;
        self.leave(node, same_category(&member, node))
    }

    pub fn source_of(&self, node: Node<'a>, text: Code) -> Outcome<Source> {
        let own_type = |node: Node<'_>| node.ty().map(Type::unqualified);
        Ok(match self.span(node)?.of(&self.cx.syntax.text).starts_with('{') {
            true => Source::List(text),
            false if own_type(node.as_written()) == own_type(node) => Source::value(node, text),
            false => Source::Arguments(text),
        })
    }

    /// Constructs a new member that has the type of a node, and lives to the end of the full-expression.
    pub fn store(&mut self, stem: &str, node: Node<'a>, source: Source) -> Outcome<Member> {
        let computed = source.expression().map(type_of_value);
        let member = self.add_temporary(stem, node, computed)?;
        self.emit(self.construction(&member, source, node.ty().is_some_and(|ty| ty.is_scalar())));
        Ok(member)
    }

    fn add_temporary(&mut self, stem: &str, node: Node<'a>, computed: Option<Code>) -> Outcome<Member> {
        if matches!(node.ty(), Some(Type::Array { .. })) {
            return Err("The elements of a braced list would have to outlast a suspension.".to_owned());
        }
        let ty = match self.spell(node, computed)? {
            Spelling::Named(ty) => Spelling::Named(ty.unqualified()),
            computed => computed,
        };
        let name = self.fresh(stem);
        let member = self.add_member(name, self.storage_for(node), ty);
        self.steps.cleanups.extend(member.destruction());
        Ok(member)
    }

    pub fn point_to(&mut self, stem: &str, object: Node<'a>, text: Code, is_operand: bool) -> Outcome<Member> {
        let ty = self.spell(object, Some(type_of_object(&text)))?;
        let name = self.fresh(stem);
        let member = self.add_member(name, Storage::Pointer, ty);
        let binding = self.binding(&member, object, text, is_operand);
        self.emit(binding);
        Ok(member)
    }

    /// A condition as a value that can be assigned to a `bool`.
    pub fn truth(&self, condition: Node<'a>) -> Outcome<Code> {
        let text = self.text_of(condition)?;
        let is_scalar = condition.as_written().ty().is_some_and(|ty| ty.is_scalar());
        Ok(if is_scalar { text } else { code!["static_cast<bool>(", text, ")"] })
    }

    pub fn add_flag(&mut self) -> String {
        let name = self.fresh("__condition");
        self.add_member(name, Storage::Plain, Spelling::Named(Type::named("bool"))).name
    }

    /// The lines that `write` adds, apart from those before them.
    fn apart(&mut self, write: impl FnOnce(&mut Self) -> Outcome<()>) -> Outcome<Vec<Code>> {
        let earlier = std::mem::take(&mut self.steps.lines);
        write(self)?;
        Ok(std::mem::replace(&mut self.steps.lines, earlier))
    }

    fn split_logical(&mut self, binary: Binary<'a>) -> Outcome<()> {
        let flag = self.add_flag();
        let assign = |this: &mut Self, side: Node<'a>| {
            this.prepare(side, true)?;
            this.emit(code![format!("{flag} = "), this.truth(side)?]);
            Ok(())
        };
        assign(self, binary.left)?;
        let right = self.apart(|this| assign(this, binary.right))?;
        let negation = if binary.node.operator() == "||" { "!" } else { "" };
        self.steps.lines.push(code![format!("if ({negation}{flag}) "), Code::join(right, "\n").braced()]);
        self.leave(binary.node, flag)
    }

    fn split_conditional(&mut self, node: Node<'a>, choice: Conditional<'a>) -> Outcome<()> {
        self.check_move(node)?;
        self.prepare(choice.condition, true)?;
        let mut branches = Vec::new();
        for branch in [choice.if_true, choice.if_false] {
            branches.push((branch, self.apart(|this| this.prepare(branch, true))?));
        }
        let is_void = |node: Node<'_>| node.ty() == Some(Type::named("void"));
        let result = match node.category() {
            _ if is_void(node) => None,
            Some(Category::Prvalue) => Some(self.add_temporary("__chosen", node, None)?),
            _ => {
                let name = self.fresh("__chosen");
                Some(self.add_member(name, Storage::Pointer, self.spell(node, None)?))
            }
        };
        let mut blocks = Vec::new();
        for (branch, mut lines) in branches {
            let text = self.text_of(branch)?;
            let last = match result.as_ref().filter(|_| !is_void(branch.bare())) {
                None => Some(text),
                Some(member) if member.storage == Storage::Pointer => {
                    Some(self.binding(member, branch, text, takes_ampersand(branch)))
                }
                Some(member) => self.construction(member, Source::Value(text), false),
            };
            lines.push(code![last, ";"]);
            blocks.push(Code::join(lines, "\n").braced());
        }
        self.steps.lines.push(code!["if (", self.text_of(choice.condition)?, ") ", Code::join(blocks, " else ")]);
        self.leave(node, result.map_or(code!["void()"], |member| same_category(&member, node)))
    }
}

/// A member's object as an expression that binds as the node that it stands for does.
pub fn same_category(member: &Member, node: Node<'_>) -> Code {
    let is_value = node.category() == Some(Category::Prvalue) && node.ty().is_some_and(|ty| ty.is_scalar());
    match member.storage {
        Storage::Plain if is_value => code![member.object()],
        Storage::Pointer if node.category() == Some(Category::Lvalue) => code!["(", member.object(), ")"],
        _ => code!["std::move(", member.object(), ")"],
    }
}
