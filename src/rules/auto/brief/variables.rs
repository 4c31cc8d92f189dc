//! Variables whose `auto` stands for another type than it seems to, [dcl.type.auto.deduct].
//!
//! ```cpp
//! auto total = account.balance();  // int: a copy, not a reference
//! ```

use super::super::{LONGEST, initializer, variables};
use super::{is_declared_reference, named, source, usage};
use crate::base::span::Span;
use crate::facts::{Call, Category, Class, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::syntax::DeducedVariable;
use crate::types::Type;

const CLAUSE: &str = "dcl.type.auto.deduct";

struct Variable<'a> {
    cx: &'a Context<'a>,
    node: Node<'a>,
    written: DeducedVariable,
    name: &'a str,
    ty: Type,
    /// What it is initialized from.
    value: Node<'a>,
    subject: Span,
}

pub fn remark(cx: &Context<'_>, node: Node<'_>) -> Option<Remark> {
    let written = variables::declarator(cx, node)?;
    let value = source(node.initializer().filter(|value| !value.is_synthetic())?);
    let subject = Span::new(node.name_offset()?, node.span()?.end);
    let ty = initializer::spellings(cx, node, subject.start).into_iter().find(|ty| ty.to_string().len() <= LONGEST)?;
    let variable = Variable { cx, node, written, name: node.name(), ty, value, subject };
    if written.is_decltype_auto() {
        return variable.exact();
    }
    if variable.ty.is_reference() {
        return variable.forwarding().or_else(|| variable.bound());
    }
    variable
        .list()
        .or_else(|| variable.proxy())
        .or_else(|| variable.own_proxy())
        .or_else(|| variable.decayed())
        .or_else(|| variable.constant_pointer())
        .or_else(|| variable.copy())
        .or_else(|| variable.promoted())
}

impl Variable<'_> {
    fn say(&self, rank: Rank, comment: String, note: String) -> Remark {
        Remark::new(self.subject, rank).comment(comment).note(note, CLAUSE)
    }

    fn says(&self, word: &str) -> bool {
        self.cx.syntax.has_word(self.written.written_type(), word)
    }

    fn is_inspected(&self) -> bool {
        usage::is_inspected(self.cx, self.node)
    }

    fn exact(&self) -> Option<Remark> {
        let Variable { name, ty, .. } = self;
        let value = self.node.initializer()?.as_written();
        let is_parenthesized = value.is(Kind::ParenExpr) && value.bare().target().is_some();
        let reason = match ty {
            Type::Reference { .. } if is_parenthesized => {
                "a name in parentheses is an lvalue expression, which gives a reference"
            }
            Type::Reference { .. } => "unlike `auto` it keeps a reference",
            _ if value.target().is_some() => "for a bare name that is the declared type, so no reference is added",
            _ => return None,
        };
        let note = format!(
            "`decltype(auto)` gives `{name}` the `decltype` of {}, which is `{ty}`: {reason}.",
            named(self.cx, value)
        );
        Some(self.say(Rank::Surprising, format!("{name} is {ty}"), note))
    }

    fn forwarding(&self) -> Option<Remark> {
        let Variable { name, ty, .. } = self;
        let Type::Reference { rvalue, .. } = ty else { return None };
        let value = named(self.cx, self.value);
        let (rank, note) = match rvalue {
            _ if !self.says("&&") || self.says("const") => return None,
            false => (
                Rank::Surprising,
                format!(
                    "`auto&&` is a forwarding reference. {value} is an lvalue, so the references collapse to `{ty}`."
                ),
            ),
            true if self.is_inspected() => (
                Rank::Selecting,
                format!("`auto&&` is a forwarding reference. {value} is an rvalue, so `{name}` is `{ty}`."),
            ),
            true => return None,
        };
        Some(self.say(rank, format!("{name} is {ty}"), note))
    }

    fn bound(&self) -> Option<Remark> {
        let Variable { name, ty, .. } = self;
        let referred = ty.clone().without_reference();
        let reason = match referred {
            Type::Array { .. } => "A reference binds to the array itself, which does not decay",
            _ if referred.cv().constant && !self.says("const") => "`auto&` keeps the `const` of what it binds to",
            _ => return None,
        };
        let note = format!("{reason}, so `{name}` is `{ty}`.");
        self.is_inspected().then(|| self.say(Rank::Surprising, format!("{name} is {ty}"), note))
    }

    fn list(&self) -> Option<Remark> {
        let Variable { name, ty, .. } = self;
        if self.value.is(Kind::CXXStdInitializerListExpr) {
            let even = if self.has_one_element() { " even from one element" } else { "" };
            let note = format!("With `=` and braces, `auto` deduces a list{even}, so `{name}` is a `{ty}`.");
            return Some(self.say(Rank::Surprising, format!("{name} is a {ty}"), note));
        }
        let note = format!(
            "Without `=`, braces around one value deduce that value's type, so `{name}` is `{ty}` and no `std::initializer_list`."
        );
        (self.written.has_direct_braces && self.is_inspected())
            .then(|| self.say(Rank::Selecting, format!("{name} is {ty}"), note))
    }

    fn has_one_element(&self) -> bool {
        self.value.subtree().find(|part| part.is(Kind::InitListExpr)).is_some_and(|list| list.children().count() == 1)
    }

    fn proxy(&self) -> Option<Remark> {
        let Variable { name, ty, .. } = self;
        let note = format!(
            "`{name}` is a `{ty}`, a proxy that stands for the bit and is no copy of it. Reading or assigning `{name}` reads or changes the container."
        );
        let is_proxy =
            ty.is_from_library() && ty.name() == "reference" && self.node.ty().is_some_and(|real| !real.is_scalar());
        let is_of_bits = ty
            .path()
            .iter()
            .any(|part| part.name == "bitset" || part.arguments.as_deref() == Some(&[Type::named("bool")]));
        (is_proxy && is_of_bits)
            .then(|| self.say(Rank::Surprising, "a proxy for the element, not a bool".to_owned(), note))
    }

    /// An operator that returns an object of another class, which converts to what the reader expects.
    fn own_proxy(&self) -> Option<Remark> {
        let Variable { name, ty, value, .. } = self;
        let call = Call::of(*value).filter(|call| call.is_operator() && value.category() == Some(Category::Prvalue))?;
        let class = Class::of_type(ty, self.node)?;
        let conversion = class
            .functions()
            .find(|function| function.node.is(Kind::CXXConversionDecl) && function.name() != "operator bool")?;
        let is_operand = value.arguments().any(|operand| operand.ty().is_some_and(|other| other.name() == ty.name()));
        let note = format!(
            "`{}` returns a `{ty}`, and `auto` takes that very type: its `{}` does not run here.",
            call.name(),
            conversion.name()
        );
        (!is_operand).then(|| self.say(Rank::Surprising, format!("{name} is {ty}: not converted"), note))
    }

    fn decayed(&self) -> Option<Remark> {
        let Variable { name, ty, .. } = self;
        let array = self.value.ty().filter(|array| matches!(array, Type::Array { .. }) && ty.pointee().is_some())?;
        let is_operand =
            |used: Node<'_>| used.user().is_some_and(|(user, _)| matches!(user.operator(), "+" | "==" | "!="));
        let is_literal = self.value.is(Kind::StringLiteral);
        if self.says("*") || is_literal && !self.is_inspected() && !self.node.uses().any(is_operand) {
            return None;
        }
        let what = if is_literal { "no `std::string`" } else { "no copy of the array" };
        let note = format!(
            "{} has the type `{}`, which decays for a plain `auto`: `{name}` has the type `{ty}`, and is {what}.",
            named(self.cx, self.value),
            self.cx.name_type(&array, self.node)
        );
        Some(self.say(Rank::Surprising, format!("{name} is {ty}: the array decays"), note).about(Decision::Conversion))
    }

    fn constant_pointer(&self) -> Option<Remark> {
        let Variable { name, ty, .. } = self;
        let is_shallow = ty.pointee().is_some_and(|to| !to.cv().constant && !matches!(to, Type::Function { .. }));
        let writes_through = |used: Node<'_>| {
            used.user().is_some_and(|(user, _)| user.category() == Some(Category::Lvalue) && usage::changes(user))
        };
        let is_hidden = is_shallow && self.says("const") && !self.says("*");
        let note = format!(
            "The `const` applies to all that `auto` stands for, so the pointer `{name}` is constant and what it points to is not."
        );
        (is_hidden && (self.is_inspected() || self.node.uses().any(writes_through)))
            .then(|| self.say(Rank::Surprising, format!("{name} is {ty}"), note))
    }

    fn copy(&self) -> Option<Remark> {
        let Variable { name, ty, value, .. } = self;
        let from = value.ty().filter(|from| {
            value.category() == Some(Category::Lvalue) && !matches!(from, Type::Array { .. } | Type::Function { .. })
        })?;
        let is_changed = usage::is_changed(self.node);
        let text = named(self.cx, *value);
        if !is_declared_reference(*value) {
            let drops_const = from.cv().constant && !ty.cv().constant && value.is(Kind::DeclRefExpr);
            let note =
                format!("A plain `auto` drops the top-level `const` of {text}, so `{name}` is a modifiable copy.");
            return (drops_const && self.is_inspected())
                .then(|| self.say(Rank::Surprising, format!("{name} is {ty}: const is dropped"), note));
        }
        let is_own_class = Class::of_type(ty, self.node).is_some_and(|class| class.node.declares_a_constructor());
        let matters = match Call::of(*value) {
            Some(call) if call.function().is_some() => is_own_class || is_changed || !from.cv().constant,
            Some(_) => is_changed && !from.cv().constant && !self.is_deliberate(),
            None => {
                is_own_class
                    || is_changed && !from.cv().constant && !self.is_deliberate()
                    || value.target().is_some_and(|alias| alias.is(Kind::VarDecl))
            }
        };
        let verb = if value.is_call() { "returns" } else { "is" };
        let effect = if is_changed { " Changing it leaves the original as it is." } else { "" };
        let note = format!(
            "{text} {verb} a reference, but a plain `auto` drops references and `const`, so `{name}` is a new `{ty}`.{effect}"
        );
        let remark = self.say(Rank::Surprising, "a copy, not a reference".to_owned(), note);
        (matters || self.is_inspected()).then(|| remark.about(Decision::Copy).making_point("copy"))
    }

    /// A copy that is returned, or that a loop works on, was meant to be one.
    fn is_deliberate(&self) -> bool {
        let is_returned = |used: Node<'_>| used.ancestors().take(4).any(|outer| outer.is(Kind::ReturnStmt));
        let is_result = self.node.function().is_some_and(|function| function.name() != "main");
        is_result && self.node.uses().any(is_returned) || usage::accumulates(self.node)
    }

    fn promoted(&self) -> Option<Remark> {
        let Variable { name, ty, value, .. } = self;
        let is_narrow = |operand: Node<'_>| {
            let narrow = ["bool", "char", "signed char", "unsigned char", "short", "unsigned short"];
            operand.bare().ty().is_some_and(|ty| narrow.contains(&ty.name()))
        };
        let is_arithmetic = matches!(value.kind(), Kind::BinaryOperator | Kind::UnaryOperator);
        let note = format!(
            "Operands narrower than `int` are promoted first, so {} is an `int`, and so is `{name}`.",
            named(self.cx, *value)
        );
        let remark = self.say(Rank::Surprising, format!("{name} is {ty}"), note).about(Decision::Conversion);
        (is_arithmetic && ty.name() == "int" && value.children().all(is_narrow))
            .then_some(Remark { clause: Some("conv.prom"), ..remark })
    }
}
