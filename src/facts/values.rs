//! The values that a reader can see at a glance: of literals, and of variables that nothing has changed yet.

use super::{Binary, Call, CastKind, Kind, Loop, Node, RangeFor, Selection};

/// How many expressions are looked at for one value.
const MOST_STEPS: usize = 64;
/// A variable with more uses, or a function with more nodes, is not followed.
const MOST_SEARCHED: usize = 2000;

impl<'a> Node<'a> {
    /// The small integer that an expression gives whenever it is evaluated. `true` is 1.
    pub fn known_value(self) -> Option<i128> {
        self.value_within(&mut { MOST_STEPS })
    }

    fn value_within(self, steps: &mut usize) -> Option<i128> {
        use Kind::*;
        *steps = steps.checked_sub(1)?;
        let value = match self.kind() {
            IntegerLiteral | CharacterLiteral | CXXBoolLiteralExpr | ConstantExpr => match self.value()?.as_str() {
                "true" => 1,
                "false" => 0,
                digits => digits.parse().ok()?,
            },
            DeclRefExpr => self.untouched_initializer()?.value_within(steps)?,
            ParenExpr | ExprWithCleanups => self.operand()?.value_within(steps)?,
            UnaryOperator => self.unary_value(self.operand()?.value_within(steps)?)?,
            BinaryOperator => binary_value(Binary::of(self)?, steps)?,
            CallExpr | CXXMemberCallExpr | CXXOperatorCallExpr => returned_value(Call::of(self)?, steps)?,
            _ => match self.cast_kind()? {
                CastKind::IntegralToBoolean => i128::from(self.operand()?.value_within(steps)? != 0),
                CastKind::LValueToRValue | CastKind::NoOp | CastKind::IntegralCast => {
                    self.operand()?.value_within(steps)?
                }
                _ => return None,
            },
        };
        self.can_hold(value).then_some(value)
    }

    fn unary_value(self, operand: i128) -> Option<i128> {
        match self.operator() {
            _ if self.is_postfix_operator() => Some(operand),
            "++" => Some(operand + 1),
            "--" => Some(operand - 1),
            "-" => Some(-operand),
            "!" => Some(i128::from(operand == 0)),
            _ => None,
        }
    }

    /// Whether its type has a value on every platform, so that nothing wraps around.
    fn can_hold(self, value: i128) -> bool {
        let Some(ty) = self.ty().filter(|ty| ty.is_fundamental() && !ty.cv().volatile) else { return false };
        let range = match ty.name() {
            "bool" => 0..=1,
            "int" | "short" | "long" | "long long" => -32767..=32767,
            name if name.contains("char") => 0..=127,
            name if name.starts_with("unsigned") => 0..=32767,
            _ => return false,
        };
        range.contains(&value)
    }

    /// For the name of a variable: its initializer, if nothing can have changed the variable by the time of this use.
    pub fn untouched_initializer(self) -> Option<Node<'a>> {
        let variable = self.target().filter(|variable| variable.is(Kind::VarDecl))?;
        let ty = variable.ty().filter(|ty| !ty.is_reference())?;
        let initializer = variable.initializer().filter(|value| !value.holds(self))?;
        let listed = initializer.operand().filter(|_| initializer.is(Kind::InitListExpr) && ty.is_scalar());
        (ty.cv().constant || self.is_first_to_change(variable)).then_some(listed.unwrap_or(initializer))
    }

    fn is_first_to_change(self, variable: Node<'a>) -> bool {
        let Some(function) = self.function().filter(|&own| variable.is_automatic() && variable.function() == Some(own))
        else {
            return false;
        };
        let is_read = |name: &Node<'_>| name.parent().is_some_and(|user| user.casts(CastKind::LValueToRValue));
        let uses: Vec<_> = variable.uses().take(MOST_SEARCHED).collect();
        let mut changes = uses.iter().copied().filter(|name| !is_read(name) && !name.is_non_odr_use()).peekable();
        let may_come_back = || {
            let mut nodes = function.subtree().enumerate();
            self.ancestors().any(Node::is_loop)
                || nodes.any(|(seen, node)| seen > MOST_SEARCHED || node.is(Kind::GotoStmt))
        };
        uses.len() < MOST_SEARCHED
            && (changes.peek().is_none()
                || changes.all(|change| change == self || self.is_sequenced_before(change)) && !may_come_back())
    }

    /// Loops aside.
    fn is_sequenced_before(self, later: Node<'_>) -> bool {
        let orders = |common: Node<'_>| {
            !common.is_expression()
                || common.is(Kind::ConditionalOperator)
                || matches!(common.operator(), "&&" | "||" | ",")
        };
        self.precedes(later) && self.ancestors().find(|outer| outer.holds(later)).is_some_and(orders)
    }

    /// Whether nothing uses the value of an expression.
    pub fn is_discarded(self) -> bool {
        let Some(parent) = self.parent() else { return true };
        if let Some(comma) = Binary::of(parent).filter(|_| parent.operator() == ",") {
            return comma.left == self || parent.is_discarded();
        }
        match parent.kind() {
            Kind::ParenExpr | Kind::ExprWithCleanups | Kind::CXXBindTemporaryExpr => parent.is_discarded(),
            Kind::ConditionalOperator => self.position() > 0 && parent.is_discarded(),
            Kind::CompoundStmt => true,
            Kind::CaseStmt | Kind::DefaultStmt | Kind::LabelStmt | Kind::AttributedStmt => parent.unlabeled() == self,
            _ => {
                parent.casts(CastKind::ToVoid)
                    || Selection::of(parent).is_some_and(|selection| selection.condition != Some(self))
                    || Loop::of(parent).is_some_and(|repeated| repeated.condition != Some(self))
                    || RangeFor::of(parent).is_some_and(|repeated| repeated.body() == Some(self))
            }
        }
    }
}

fn binary_value(binary: Binary<'_>, steps: &mut usize) -> Option<i128> {
    let operator = binary.node.operator();
    if matches!(operator, "=" | ",") {
        return binary.right.value_within(steps);
    }
    let left = binary.left.value_within(steps)?;
    if matches!((operator, left), ("&&", 0) | ("||", 1)) {
        return Some(left);
    }
    let right = binary.right.value_within(steps)?;
    Some(match operator {
        "&&" | "||" => right,
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left.checked_div(right)?,
        "%" => left.checked_rem(right)?,
        "==" => i128::from(left == right),
        "!=" => i128::from(left != right),
        "<" => i128::from(left < right),
        ">" => i128::from(left > right),
        "<=" => i128::from(left <= right),
        ">=" => i128::from(left >= right),
        _ => return None,
    })
}

/// The value of a function that has one `return`, which gives a known value or one of its arguments.
fn returned_value(call: Call<'_>, steps: &mut usize) -> Option<i128> {
    let definition = call.function().filter(|function| !function.node.is_overridable())?.node.definition()?;
    let body = definition.body().filter(|body| body.subtree().nth(MOST_SEARCHED).is_none())?;
    let mut returns = body.evaluated().filter(|node| node.is(Kind::ReturnStmt));
    let result = returns.next().filter(|_| returns.next().is_none())?.operand()?;
    // A reference may be written to before it is read.
    if result.category() != Some(super::Category::Prvalue) {
        return None;
    }
    let is_only_read = |parameter: Node<'_>| {
        let is_read = |name: Node<'_>| name.parent().is_some_and(|user| user.casts(CastKind::LValueToRValue));
        parameter.ty().is_some_and(|ty| !ty.is_reference()) && parameter.uses().all(is_read)
    };
    let returned = result.operand().filter(|_| result.casts(CastKind::LValueToRValue)).and_then(Node::target);
    let mut passed = definition.children_of(Kind::ParmVarDecl).zip(call.arguments());
    match passed.find(|&(parameter, _)| Some(parameter) == returned && is_only_read(parameter)) {
        Some((_, argument)) => argument.value_within(steps),
        None => result.value_within(steps),
    }
}
