//! Objects that a conversion makes: `payslip(boss);  // sliced: copies only the Employee part`.

use super::deduced_variable;
use crate::facts::{
    Binary, Call, CastKind, Category, Class, Conditional, Construction, Kind, Node, Slicing, conversion_call,
};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::survey::{quoted, remark_on, text_of, type_name};

fn own_class(node: Node<'_>) -> Option<Class<'_>> {
    Class::of_type(&node.ty()?.unqualified(), node).filter(|class| !class.node.is_closure())
}

pub fn sliced<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let slicing = Slicing::of(node)?;
    let derived = own_class(node.as_written_bare())?;
    // A class that copies its own base goes on to copy the rest.
    let initializes_base = slicing.user.user().is_some_and(|(user, _)| user.is(Kind::CXXCtorInitializer));
    let is_own_member = node.function().and_then(Node::owner) == Some(derived.node);
    slice(cx, slicing, derived).filter(|_| !(is_own_member && (initializes_base || slicing.is_assignment())))
}

/// A copy from a reference to a base, which is known to be bound to a derived object.
pub fn sliced_through_reference<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let name = Some(node.bare()).filter(|name| name.is(Kind::DeclRefExpr) && !node.casts(CastKind::DerivedToBase))?;
    node.parent().filter(|parent| parent.is_construction() || parent.is_call())?;
    let derived = own_class(name.denoted_variable().filter(|&object| Some(object) != name.target())?)?;
    slice(cx, Slicing::taking(node)?, derived).filter(|_| own_class(name) != Some(derived))
}

fn slice<'a>(cx: &Context<'a>, slicing: Slicing<'a>, derived: Class<'a>) -> Option<Remark> {
    let part = Some(slicing.part).filter(|part| !part.is_unevaluated())?;
    let base = type_name(cx, part)?;
    let source = quoted(cx, part)?;
    let participle = slicing.participle();
    let is_overridden = |name: &&str| derived.functions().any(|function| function.name() == *name);
    let virtual_functions =
        own_class(part).into_iter().flat_map(Class::functions).filter(|function| function.node.is_overridable());
    let overridden = virtual_functions.map(|function| function.name()).find(is_overridden);
    let derived = derived.name();
    let consequence = match overridden {
        _ if slicing.is_assignment() => {
            format!("This is the assignment of `{base}`, which changes neither the target's class nor any other member")
        }
        Some(name) => format!(
            "The new object is a plain `{base}`, on which `{name}` runs `{base}::{name}` and not `{derived}::{name}`"
        ),
        None => format!("The new object is a plain `{base}`"),
    };
    let note = format!("{source} is of class `{derived}`, but only its `{base}` part is {participle}. {consequence}.");
    let remark = remark_on(part, Rank::Surprising)?.comment(format!("sliced: only the {base} part is {participle}"));
    Some(
        remark
            .note(note, if slicing.is_assignment() { "class.copy.assign" } else { "class.copy.ctor" })
            .about(Decision::Copy),
    )
}

pub fn copied_by_conditional<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let choice = Conditional::of(node).filter(|_| node.category() == Some(Category::Prvalue))?;
    let is_lvalue = |branch: &Node<'_>| branch.as_written_bare().category() == Some(Category::Lvalue);
    let copied = [choice.if_true, choice.if_false].into_iter().find(is_lvalue)?;
    let class = own_class(node).filter(|&class| own_class(copied.as_written_bare()) == Some(class))?;
    let branch = quoted(cx, copied)?;
    let note = format!(
        "The branches of `?:` are not lvalues of one type, so its result is a new `{}`. If {branch} is chosen, it is copied.",
        class.name()
    );
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("?: copies {}", branch.trim_matches('`')));
    Some(remark.note(note, "expr.cond").about(Decision::Copy))
}

/// A reference variable that seems to refer to another variable, and refers to a copy.
pub fn bound_to_temporary<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let (reference, _) = Some(node).filter(|node| node.is_extended())?.user()?;
    reference.ty().filter(|ty| reference.is(Kind::VarDecl) && ty.is_reference())?;
    let written = node.as_written_bare();
    let names_object = |node: &Node<'_>| node.category() == Some(Category::Lvalue) && !node.is(Kind::StringLiteral);
    let to = type_name(cx, node)?;
    let (source, reason) = match Conditional::of(written) {
        Some(choice) if own_class(written).is_none() => {
            let source = [choice.if_true, choice.if_false].into_iter().map(Node::as_written_bare).find(names_object)?;
            (source, "The branches of `?:` are not lvalues of one type".to_owned())
        }
        _ if !names_object(&written) => return None,
        _ if written.target().is_some_and(Node::is_bit_field) => {
            (written, "No reference can refer to a bit-field".to_owned())
        }
        _ => (written, format!("{} has type `{}`, not `{to}`", quoted(cx, written)?, type_name(cx, written)?)),
    };
    let (name, source) = (reference.name(), quoted(cx, source)?);
    let note =
        format!("{reason}, so `{name}` is bound to a temporary `{to}`. It does not see later changes to {source}.");
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("binds to a temporary {to}"));
    Some(remark.note(note, "dcl.init.ref").about(Decision::Conversion))
}

pub fn converting_constructor<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let construction =
        Construction::of(node).filter(|_| node.is(Kind::CXXConstructExpr) && !node.is_list_initialization())?;
    let argument = construction.arguments().next()?;
    let is_unwritten = text_of(argument) == text_of(node) && !node.is_elidable();
    let (user, _) = node.user_past_parentheses().filter(|(user, _)| is_unwritten && user.cast_kind().is_none())?;
    let class = construction.class().filter(|class| !class.node.is_closure() && !node.is_unevaluated())?;
    let constructor = construction.constructor().filter(|_| own_class(argument) != Some(class))?;
    let (source, function) = (quoted(cx, argument)?, cx.name_function(constructor));
    let name = class.name();
    let purpose = match Call::of(user) {
        Some(call) if call.name() == "operator=" => format!("a temporary `{name}`, which is then assigned"),
        Some(call) => format!("the `{name}` that `{}` takes", call.name()),
        None if user.is(Kind::ReturnStmt) => format!("the `{name}` that is returned"),
        None if user.is_construction() => {
            format!("the `{name}` that the constructor of `{}` takes", type_name(cx, user)?)
        }
        None if user.is(Kind::ConditionalOperator) => format!("a `{name}`, the type of the other branch"),
        // Which constructor initializes a variable or an element is no hidden conversion.
        None => return None,
    };
    let note = format!("`{function}` is not `explicit`, so it is called unasked to turn {source} into {purpose}.");
    let rank = if user.calls_operator("=") { Rank::Surprising } else { Rank::Selecting };
    let remark = remark_on(node, rank)?.comment(format!("converts with {function}"));
    Some(remark.note(note, "class.conv.ctor").about(Decision::Callee).making_point(function))
}

pub fn conversion_function<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let call = conversion_call(node)?;
    let function = call.function().filter(|function| !function.node.is_implicit() && !node.is_unevaluated())?;
    let (user, converted) = node.user_past_parentheses()?;
    let (object, result) = (quoted(cx, call.object()?)?, type_name(cx, call.node)?);
    let further =
        type_name(cx, converted).filter(|_| converted.number().is_some() && converted.number() != call.node.number());
    let is_built_in = Binary::of(user).is_some_and(|binary| binary.is_arithmetic() || binary.is_comparison());
    let is_condition = matches!(user.kind(), Kind::IfStmt | Kind::WhileStmt | Kind::DoStmt | Kind::ForStmt)
        || matches!(user.operator(), "!" | "&&" | "||");
    let reason = match () {
        () if !node.is_implicit_conversion() => "The cast converts".to_owned(),
        () if is_built_in => format!("This is the built-in `{}`, which converts", user.operator()),
        () if is_condition => "A condition converts".to_owned(),
        () if node.as_printed().is_some() => "This is one of the library's `<<`, so the compiler converts".to_owned(),
        () => "Unasked, the compiler converts".to_owned(),
    };
    let name = cx.name_function(function);
    let then = further.as_ref().map_or(String::new(), |further| format!(" The `{result}` then becomes `{further}`."));
    let rank = if is_built_in || further.is_some() { Rank::Surprising } else { Rank::Selecting };
    let remark = remark_on(node, rank)?.comment(format!("calls {name}"));
    let note = format!("{reason} {object} by calling `{name}`.{then}");
    Some(remark.note(note, "class.conv.fct").about(Decision::Callee).making_point(name))
}

/// `auto` keeps the stand-in that a subscript returns, where a named type would convert it at once.
pub fn own_proxy<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let is_stand_in = node.calls_operator("[]") && node.category() == Some(Category::Prvalue);
    let variable = deduced_variable(cx, Some(node).filter(|_| is_stand_in)?)?;
    let class = own_class(node)?;
    let conversion = class.functions().find(|function| function.node.is(Kind::CXXConversionDecl))?;
    let note = format!(
        "`auto` converts nothing: `{}` is the `{}` that {} returns, and `{}` runs only where it is used.",
        variable.name(),
        class.name(),
        quoted(cx, node)?,
        conversion.name()
    );
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("a {}, not yet converted", class.name()));
    Some(remark.note(note, "dcl.type.auto.deduct").about(Decision::Conversion))
}

/// The copy into a handler's parameter has no text that a rewrite could mark.
pub fn caught_by_value(cx: &Context<'_>, remarks: &mut Remarks) {
    let handlers = cx.facts.written().filter(|node| node.is(Kind::CXXCatchStmt) && !node.in_pattern());
    let copied = |parameter: Node<'_>| {
        parameter.initializer().filter(|value| value.unwrapped().is_construction())?;
        let note =
            format!("The handler takes `{}` by value, so the exception object is copied.", type_name(cx, parameter)?);
        let remark = remark_on(parameter, Rank::Routine)?.comment("the exception is copied");
        Some(remark.note(note, "except.handle").about(Decision::Copy))
    };
    remarks.extend(handlers.flat_map(|handler| handler.children_of(Kind::VarDecl)).filter_map(copied));
}
