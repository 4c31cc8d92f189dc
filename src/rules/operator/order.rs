//! The order in which an operator evaluates its operands, [over.match.oper], and statements that keep it.

use super::Progress;
use super::call::{Call, Form, Operand};
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::facts::{self, CastKind, Category, Effects, Kind, Node};
use crate::rulekit::{Code, Context, Piece, Rewrite, code};
use crate::syntax::{Container, Declared, Statement};
use crate::types::Type;

/// Past this many links of a chain the order is taken to matter, which keeps the analysis linear.
const MOST_LINKS: usize = 32;

/// How deep the members of a class are searched for one that refers to something else.
const MOST_MEMBER_LEVELS: usize = 3;

fn is_assignment(call: &Call<'_>) -> bool {
    call.symbol().ends_with('=') && !matches!(call.symbol(), "==" | "!=" | "<=" | ">=")
}

/// Whether the plain call could evaluate the operands in another order than the operator, and that could be seen.
pub fn is_lost(call: &Call<'_>, depth: usize) -> bool {
    let Some(second) = call.second.filter(|_| call.form == Form::Binary) else { return false };
    // The object of a member function is evaluated before the arguments, [expr.call].
    let is_left_first = !call.is_member() && matches!(call.symbol(), "<<" | ">>" | "," | "&&" | "||" | "->*");
    if !is_left_first && !is_assignment(call) {
        return false;
    }
    depth > MOST_LINKS || {
        let (left, right) = (Effects::of(call.first.node), Effects::of(second.node));
        // Writing to a string stream changes what its `str()` gives.
        let asks_stream =
            |node: Node<'_>| node.is(Kind::MemberExpr) && node.operand().is_some_and(Node::is_standard_stream);
        left.interfere(&right) || left.changes_something() && second.node.evaluated().any(asks_stream)
    }
}

/// The statement that an operator is all of, or whose returned value it is.
pub struct Place<'a> {
    statement: &'a Statement,
    span: Span,
    pub is_discarded: bool,
}

impl<'a> Place<'a> {
    pub fn of(cx: &Context<'a>, call: &Call<'_>) -> Option<Place<'a>> {
        let (span, is_returned) = cx.syntax.as_whole_statement(call.span)?;
        let statement = cx.syntax.statement_at(call.token).filter(|found| found.container != Container::Header)?;
        let is_alone = cx.is_local(statement) && !call.whole.in_macro();
        is_alone.then_some(Place { statement, span, is_discarded: !is_returned })
    }

    /// Puts statements before the one that now holds `last`, in a block if they declare something.
    pub fn put(&self, cx: &Context<'_>, rewrite: &mut Rewrite, earlier: Vec<Code>, last: Code, declares: bool) {
        let earlier = Code::join(earlier, "\n");
        if declares && self.statement.container != Container::Body {
            let keyword = (!self.is_discarded).then_some("return ");
            let block = code![earlier, "\n", keyword, last, ";"].braced();
            rewrite.replace(cx.syntax.span(self.statement.run), code![Piece::FreshLine, block]);
        } else {
            rewrite.before(self.statement, earlier);
            rewrite.replace(self.span, cx.spaced(self.span, last));
        }
    }
}

pub struct Stored {
    pub declaration: Code,
    /// The variable, as an expression of the operand's value category.
    pub name: Code,
}

pub fn store_right<'a>(progress: &Progress<'a, '_>, call: &Call<'_>) -> Option<(Place<'a>, Stored)> {
    let place = Place::of(progress.cx, call).filter(|_| is_assignment(call))?;
    Some((place, store(progress, call.second?, "__right")?))
}

/// A variable that holds an operand, if it can do so without moving a conversion or the end of a temporary.
pub fn store(progress: &Progress<'_, '_>, operand: Operand<'_>, stem: &str) -> Option<Stored> {
    let (written, name) = (operand.node.as_written(), progress.cx.fresh(stem, |_| false));
    let added: Vec<_> = operand.node.implicit_steps().collect();
    let syntax = progress.cx.syntax;
    let ty = written.ty().filter(|_| syntax.opening_bracket(syntax.span(operand.run)) != Some("{"))?;
    let is_read = added.iter().any(|node| node.casts(CastKind::LValueToRValue));
    let is_prvalue = written.category() == Some(Category::Prvalue);
    // The semicolon ends the temporaries within the operand, so the variable must not refer to one.
    let is_element = facts::Call::of(written).is_some_and(|access| {
        let is_of_library = matches!(access.name(), "operator[]" | "at") && access.function().is_none();
        is_of_library && access.object().is_some_and(|map| !map.evaluated().any(is_temporary))
    });
    // A by-value parameter is built in place, but would be moved from a variable.
    let is_parameter = is_prvalue && operand.node.category() == Some(Category::Prvalue) && !ty.is_scalar();
    let is_independent = is_element || (is_read || is_prvalue) && owns_its_value(progress.cx, &ty, MOST_MEMBER_LEVELS);
    let mut temporaries = result(written).evaluated().filter(|&node| is_temporary(node));
    if is_parameter
        || added.iter().any(|node| node.is_construction() || node.is_call())
        || temporaries.any(|node| !is_independent || has_visible_end(progress.cx, node))
    {
        return None;
    }
    let declarator = match written.category()? {
        _ if (is_read || is_prvalue) && ty.is_built_in() => ty.unqualified().declare(&name),
        _ if is_read => format!("auto {name}"),
        Category::Lvalue => format!("auto& {name}"),
        Category::Xvalue | Category::Prvalue => format!("auto&& {name}"),
    };
    let is_moved = written.category() != Some(Category::Lvalue) && operand.node.category() != Some(Category::Prvalue);
    Some(Stored {
        declaration: code![declarator, " = ", progress.argument(operand), ";"],
        name: code![if is_moved { format!("std::move({name})") } else { name }],
    })
}

/// What makes the value of an operand. A temporary that is the value itself lives on in the variable.
fn result(operand: Node<'_>) -> Node<'_> {
    use Kind::*;
    let passes_on =
        matches!(operand.kind(), ParenExpr | CXXFunctionalCastExpr | CXXStaticCastExpr | CXXBindTemporaryExpr)
            || operand.casts(CastKind::ConstructorConversion);
    let is_value = |inner: &Node<'_>| {
        passes_on
            && inner.category() == Some(Category::Prvalue)
            && matches!(operand.cast_kind(), None | Some(CastKind::NoOp | CastKind::ConstructorConversion))
    };
    operand.operand().filter(is_value).map_or(operand, result)
}

pub fn is_temporary(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::MaterializeTemporaryExpr | Kind::CXXBindTemporaryExpr)
}

/// Whether a temporary's destructor may do something that a program can see, or `lifetime` tells where it runs.
pub fn has_visible_end(cx: &Context<'_>, node: Node<'_>) -> bool {
    node.is(Kind::CXXBindTemporaryExpr)
        && (cx.rules.has(RuleName::Lifetime) || node.ty().is_none_or(|ty| !ty.holds_only_data()))
}

/// Whether a temporary is handed, within one link of a chain, to something that may keep a pointer into it.
pub fn may_be_kept(temporary: Node<'_>, link: Node<'_>) -> bool {
    let mut around = temporary.ancestors().take_while(|&outer| link.holds(outer));
    temporary.is(Kind::MaterializeTemporaryExpr)
        && around.any(|outer| match outer.callee().and_then(Node::target).filter(|own| own.is_function()) {
            Some(own) => own.definition().is_none_or(|body| body.evaluated().any(stores_or_delegates)),
            None => stores_a_reference(outer),
        })
}

fn stores_or_delegates(node: Node<'_>) -> bool {
    stores_a_reference(node) || node.callee().is_some_and(|callee| callee.target().is_some())
}

/// Whether it is an assignment to, or a change of, an object that can refer to another.
fn stores_a_reference(node: Node<'_>) -> bool {
    let changed = match facts::Call::of(node) {
        Some(call) => call.object().filter(|object| call.arguments().next().is_some() && !object.is_standard_stream()),
        None => node.operand().filter(|_| node.operator() == "="),
    };
    changed.and_then(Node::ty).is_some_and(|ty| !ty.cv().constant && !ty.holds_only_data())
}

/// Whether an object of a type is known to refer to no other.
fn owns_its_value(cx: &Context<'_>, ty: &Type, levels: usize) -> bool {
    let has_plain_members = |name: &str| {
        let mut types = cx.syntax.declarations_of(name).iter().filter(|found| found.what == Declared::Other);
        let (Some(declared), None) = (types.next(), types.next()) else { return false };
        let has_no_base = |class: &Node<'_>| class.is_defined_class() && class.direct_bases().next().is_none();
        let class = cx.facts.declared_at(declared.name.start).find(has_no_base);
        let is_owned = |field: Node<'_>| field.ty().is_some_and(|ty| owns_its_value(cx, &ty, levels - 1));
        class.is_some_and(|class| class.children_of(Kind::FieldDecl).all(is_owned))
    };
    !ty.any(&mut |part| !(part.is_plain_value() || levels > 0 && has_plain_members(part.name())))
}

fn promise(cx: &Context<'_>, call: &Call<'_>) -> String {
    let quote = |operand: Operand<'_>| cx.quote_original(cx.syntax.span(operand.run));
    let (left, right) = (quote(call.first), call.second.map(quote).unwrap_or_default());
    let (earlier, later) = if is_assignment(call) { (right, left) } else { (left, right) };
    format!("Since C++17 `{}` evaluates {earlier} before {later}, which a call does not promise", call.symbol())
}

pub fn why_stored(cx: &Context<'_>, call: &Call<'_>) -> String {
    format!("{}, so it gets a statement of its own.", promise(cx, call))
}

pub fn why_kept(cx: &Context<'_>, call: &Call<'_>) -> String {
    format!("{}. The function that it calls is `{}`.", promise(cx, call), call.function())
}
