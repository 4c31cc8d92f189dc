//! The value that a number has whenever an expression is reached, where the example leaves no doubt of it.
//!
//! Types and conversions are those of the compiler's tree; only the arithmetic is done here.

mod value;
mod variable;

use std::cell::Cell;

pub use value::Value;
use variable::Source;

use crate::facts::{Binary, Call, CastKind, Conditional, Construction, Function, Kind, Node, Number, Update};
use crate::rulekit::{Context, Remark};
use crate::types::Type;

/// How many nodes are looked at for one finding.
const MOST_STEPS: usize = 300;
/// How many calls of a function are tried for the values of its parameters.
const MOST_CALLS: usize = 6;

pub struct Evaluator<'a, 'b> {
    cx: &'b Context<'a>,
    /// The call that gives the parameters their values.
    call: Cell<Option<Call<'a>>>,
    steps: Cell<usize>,
}

/// The first finding about an expression: one that always holds, or else one for some call of its function.
pub fn for_some_call<'a>(
    cx: &Context<'a>,
    node: Node<'a>,
    find: impl Fn(&Evaluator<'a, '_>) -> Option<Remark>,
) -> Option<Remark> {
    let in_call = |call: Call<'a>| {
        let evaluator = Evaluator::new(cx);
        evaluator.call.set(Some(call));
        let mut remark = find(&evaluator)?;
        let line = cx.line(call.node.start()?);
        remark.note = remark.note.map(|note| format!("For the call on line {line}: {note}"));
        remark.comment.iter_mut().for_each(|words| *words = format!("from line {line}: {words}"));
        Some(remark)
    };
    find(&Evaluator::new(cx)).or_else(|| calls_of(Function::of(node.function()?)?).find_map(in_call))
}

/// The expression whose value a variable still has where it is named.
pub fn last_given<'a>(cx: &Context<'_>, name: Node<'a>) -> Option<Node<'a>> {
    match variable::source(cx, name)? {
        Source::Expression(value) => Some(value),
        Source::Update(_) | Source::Argument => None,
    }
}

/// Some of the calls of a free or static function.
pub fn calls_of(function: Function<'_>) -> impl Iterator<Item = Call<'_>> {
    let declarations = std::iter::successors(Some(function.node), |later| later.previous_declaration());
    let names = declarations.flat_map(Node::uses).take(MOST_CALLS);
    names.filter_map(|name| Call::of(name.user()?.0).filter(|call| call.callee == name && !call.node.in_pattern()))
}

impl<'a, 'b> Evaluator<'a, 'b> {
    pub fn new(cx: &'b Context<'a>) -> Evaluator<'a, 'b> {
        Evaluator { cx, call: Cell::new(None), steps: Cell::new(0) }
    }

    pub fn value(&self, node: Node<'a>) -> Option<Value> {
        self.steps.set(self.steps.get() + 1);
        if self.steps.get() > MOST_STEPS {
            return None;
        }
        let spelled = || node.value()?.parse().ok().map(Value::Integer);
        match node.kind() {
            Kind::IntegerLiteral => spelled(),
            Kind::CharacterLiteral => spelled()?.converted(node.number()?),
            Kind::CXXBoolLiteralExpr => Some(Value::from(node.value()? == "true")),
            Kind::FloatingLiteral => Value::Real(node.value()?.parse().ok()?).converted(node.number()?),
            Kind::ConstantExpr => spelled().or_else(|| self.value(node.operand()?)),
            Kind::ParenExpr | Kind::ExprWithCleanups | Kind::MaterializeTemporaryExpr => self.value(node.operand()?),
            Kind::SubstNonTypeTemplateParmExpr => self.value(node.initializer()?),
            Kind::InitListExpr if node.number().is_some() => match node.operand() {
                Some(only) => self.value(only),
                None => Value::Integer(0).converted(node.number()?),
            },
            Kind::DeclRefExpr => self.named(node),
            Kind::UnaryOperator | Kind::BinaryOperator => self.exact(node)?.as_result(node.number()?),
            Kind::ConditionalOperator => {
                let choice = Conditional::of(node)?;
                self.value(if self.value(choice.condition)?.is_zero() { choice.if_false } else { choice.if_true })
            }
            Kind::CallExpr | Kind::CXXMemberCallExpr => self.library_result(Call::of(node)?),
            _ => self.cast(node),
        }
    }

    /// The mathematical result of an operator, which its type may not hold.
    pub fn exact(&self, node: Node<'a>) -> Option<Value> {
        if let Some(binary) = Binary::of(node).filter(|_| node.is(Kind::BinaryOperator) && node.operator() != "=") {
            return self.value(binary.left)?.combined(node.operator(), self.value(binary.right)?, node.number()?);
        }
        let operand = || self.value(node.operand()?);
        match node.operator() {
            "+" => operand(),
            "-" => Some(operand()?.negated()),
            "!" => Some(Value::from(operand()?.is_zero())),
            "~" => Value::Integer(!operand()?.integer()?).converted(node.number()?),
            _ => None,
        }
    }

    /// The mathematical result of `+=`, `++` or the like, before it is stored.
    pub fn exact_update(&self, update: Update<'a>) -> Option<Value> {
        let computation = Number::of(&update.computation_type()?)?;
        let amount = match update.amount {
            Some(amount) => self.value(amount)?,
            None => Value::Integer(1).converted(computation)?,
        };
        self.value(update.place)?.converted(computation)?.combined(update.operation, amount, computation)
    }

    pub fn stored(&self, update: Update<'a>) -> Option<Value> {
        let computation = Number::of(&update.computation_type()?)?;
        self.exact_update(update)?.as_result(computation)?.converted(update.place.number()?)
    }

    fn cast(&self, node: Node<'a>) -> Option<Value> {
        use CastKind::*;
        match node.cast_kind()? {
            LValueToRValue | NoOp => self.value(node.operand()?),
            IntegralCast | IntegralToBoolean | IntegralToFloating | FloatingCast | FloatingToBoolean
            | FloatingToIntegral => self.value(node.operand()?)?.converted(node.number()?),
            _ => None,
        }
    }

    fn named(&self, name: Node<'a>) -> Option<Value> {
        let Some(declared) = name.target() else {
            return Value::Integer(-1).converted(name.number().filter(|_| name.target_name() == "npos")?);
        };
        if declared.is(Kind::EnumConstantDecl) {
            return self.enumerator(declared);
        }
        match variable::source(self.cx, name)? {
            Source::Expression(value) => self.value(value),
            Source::Update(update) => self.stored(update),
            Source::Argument => self.of_argument(declared, |argument| self.value(argument)),
        }
    }

    fn of_argument(&self, parameter: Node<'a>, evaluate: impl Fn(Node<'a>) -> Option<Value>) -> Option<Value> {
        let call = self.call.get()?;
        let function = Function::of(parameter.function()?)?;
        let is_called = call.function()?.first_declaration() == function.first_declaration();
        if !is_called || function.parameters().count() != call.arguments().count() {
            return None;
        }
        let (_, argument) = function.parameters().zip(call.arguments()).find(|(own, _)| *own == parameter)?;
        // The arguments belong to the caller, whose own parameters are not known.
        self.call.set(None);
        let value = evaluate(argument);
        self.call.set(Some(call));
        value
    }

    /// One without an initializer follows the one before it, [dcl.enum].
    fn enumerator(&self, declared: Node<'a>) -> Option<Value> {
        let all = declared.parent()?.children().rev().filter(|sibling| sibling.is(Kind::EnumConstantDecl));
        let mut distance = 0;
        for earlier in all.skip_while(|&sibling| sibling != declared) {
            if let Some(initializer) = earlier.initializer() {
                return Some(Value::Integer(self.value(initializer)?.integer()? + distance));
            }
            distance += 1;
        }
        Some(Value::Integer(distance - 1))
    }

    /// The limits of an integer type, and the size of a container that is still as it was made.
    fn library_result(&self, call: Call<'a>) -> Option<Value> {
        let number = call.node.number().filter(|number| !number.is_real() && call.function().is_none())?;
        let is_limit = || {
            call.callee.span().is_some_and(|name| self.cx.syntax.has_word(self.cx.syntax.run(name), "numeric_limits"))
        };
        match call.name() {
            "max" if is_limit() => Some(Value::Integer(*number.range().end())),
            "min" | "lowest" if is_limit() => Some(Value::Integer(*number.range().start())),
            "size" | "length" => self.size(call.object()?),
            _ => None,
        }
    }

    fn size(&self, container: Node<'a>) -> Option<Value> {
        let ty = container.ty().filter(Type::is_from_library)?;
        let is_string = matches!(ty.name(), "basic_string" | "string");
        let mut made =
            Some(container.bare()).filter(|_| is_string || matches!(ty.name(), "vector" | "deque" | "list"))?;
        if made.is(Kind::DeclRefExpr) {
            made = match variable::source(self.cx, made)? {
                Source::Expression(initializer) => initializer.bare(),
                Source::Argument => return self.of_argument(made.target()?, |argument| self.size(argument)),
                Source::Update(_) => return None,
            };
        }
        let arguments: Vec<_> = Construction::of(made)?.given_arguments().map(Node::unwrapped).collect();
        let length = |array: Node<'_>| Some(*array.ty()?.elements()?.1.first()? as i128);
        let size = match arguments[..] {
            [] => 0,
            [list] if list.is(Kind::CXXStdInitializerListExpr) => length(list.operand()?)?,
            // An escape may be a zero, at which the string would end.
            [text] if is_string && text.is(Kind::StringLiteral) && !text.value()?.contains('\\') => length(text)? - 1,
            _ => return None,
        };
        Some(Value::Integer(size))
    }
}
