//! Default arguments that are more than a constant, [dcl.fct.default].
//!
//! ```cpp
//! void log(int id = next());
//! log();  // evaluates next() for id
//! ```

use super::value::declared_text;
use crate::base::span::Span;
use crate::facts::{Call, CastKind, Construction, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::program::library_call;

const CLAUSE: &str = "dcl.fct.default";

/// One default argument at one call.
struct Use<'a> {
    call: Span,
    parameter: Node<'a>,
    value: Node<'a>,
    text: String,
    /// Such as "`id` of `log`".
    described: String,
}

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    let defaults =
        cx.facts.nodes().filter(|node| node.is(Kind::CXXDefaultArgExpr) && !node.is_synthetic() && !node.in_pattern());
    for default in defaults {
        remarks.extend(of_location(cx, default));
        let Some(found) = read(cx, default) else { continue };
        let remark = found.hidden_name(cx).or_else(|| found.redeclared(cx)).or_else(|| found.evaluated());
        remarks.extend(remark.map(|remark| remark.making_point(&found.described)));
    }
}

/// `std::source_location where = std::source_location::current()`
fn of_location(cx: &Context<'_>, default: Node<'_>) -> Option<Remark> {
    default.ty().filter(|ty| ty.name() == "source_location")?;
    let parameter = default.defaulted_parameter().filter(|_| !default.is_unevaluated())?;
    parameter.initializer()?.subtree().find_map(|part| library_call(part, &["current"]))?;
    // Within another default, it is the location of whatever uses that one.
    if default.ancestors().any(|outer| matches!(outer.kind(), Kind::ParmVarDecl | Kind::FieldDecl)) {
        return None;
    }
    let note = format!(
        "A default argument is evaluated at each call, so `current()` gives the line and function of this call, and \
         not those where `{}` is declared.",
        parameter.parent()?.name()
    );
    let remark =
        Remark::new(cx.editable(default.parent()?)?, Rank::Selecting).comment("passes the location of this call");
    Some(remark.note(note, "support.srcloc.cons").making_point("location"))
}

fn read<'a>(cx: &Context<'a>, default: Node<'a>) -> Option<Use<'a>> {
    let is_unevaluated =
        |outer: Node<'_>| matches!(outer.kind(), Kind::UnaryExprOrTypeTraitExpr | Kind::CXXNoexceptExpr);
    if default.ancestors().any(is_unevaluated) {
        return None;
    }
    let call = cx.editable(default.parent()?)?;
    let parameter = default.defaulted_parameter()?;
    let value = default.default_value()?;
    let text = cx.syntax.spelling(declared_text(cx, value)?);
    let function = parameter.parent()?.name();
    let described = match parameter.name() {
        "" => format!("`{function}`"),
        name => format!("`{name}` in `{function}`"),
    };
    Some(Use { call, parameter, value, text, described })
}

impl Use<'_> {
    fn say(&self, comment: String, note: String) -> Remark {
        Remark::new(self.call, Rank::Surprising).comment(comment).note(note, CLAUSE)
    }

    fn variables(&self) -> impl Iterator<Item = Node<'_>> {
        let names = self.value.evaluated().filter(|node| node.is(Kind::DeclRefExpr));
        names.filter_map(Node::target).filter(|named| named.is(Kind::VarDecl))
    }

    /// A name in it that would mean another variable at the call.
    fn hidden_name(&self, cx: &Context<'_>) -> Option<Remark> {
        let Use { text, described, .. } = self;
        self.variables().find_map(|variable| {
            let name = variable.name();
            let other = cx.syntax.lookup_from(name, self.call.start).filter(|found| cx.is_local_declaration(found))?;
            let is_other = cx.facts.declared_at(other.name.start).next().is_some_and(Node::is_automatic);
            let line = cx.line(variable.name_offset()?);
            let note = format!(
                "The default `{text}` for {described} is evaluated at the call, but its names are bound where it is declared: `{name}` is the one on line {line}, not the one on line {}.",
                cx.line(other.name.start)
            );
            (is_other && variable.name_offset() != Some(other.name.start))
                .then(|| self.say(format!("the default uses the {name} of line {line}"), note).about(Decision::Callee))
        })
    }

    /// Declarations in different scopes have defaults of their own.
    fn redeclared(&self, cx: &Context<'_>) -> Option<Remark> {
        let Use { text, described, .. } = self;
        let function = self
            .parameter
            .parent()
            .filter(|function| function.parent().is_some_and(|outer| outer.is(Kind::DeclStmt)))?;
        let line = cx.line(function.name_offset()?);
        let note = format!(
            "The declaration on line {line} is in a block, and has its own default `{text}` for {described}, whatever others say."
        );
        Some(self.say(format!("passes {text}, from line {line}"), note))
    }

    fn evaluated(&self) -> Option<Remark> {
        let Use { text, described, .. } = self;
        let runs_own_code = self.value.evaluated().any(|part| {
            let called = Call::of(part).and_then(Call::function).filter(|function| !function.node.is_constexpr());
            let built = Construction::of(part).and_then(Construction::constructor);
            let does_something = |body: Node<'_>| body.children().next().is_some();
            called.is_some() || built.is_some_and(|constructor| constructor.node.body().is_some_and(does_something))
        });
        let varies =
            self.variables().any(|variable| variable.ty().is_some_and(|ty| !ty.cv().constant && ty.is_scalar()));
        // A reference or pointer to a variable is the same at each call.
        let reads = self.value.evaluated().any(|part| part.casts(CastKind::LValueToRValue));
        let note = format!(
            "The default `{text}` for {described} is evaluated anew at each call that omits it, and not once where it is declared."
        );
        (runs_own_code || varies && reads).then(|| self.say(format!("evaluates the default {text} now"), note))
    }
}
