//! What `explain` says of a loop's range: that it is evaluated once, and where its ends come from.
//!
//! ```cpp
//! for (int n : queue) queue.push_back(n);  // invalidates the loop's iterators
//! ```

use crate::base::word_list::is_among;
use crate::facts::{Call, CastKind, Category, Class, Function, Kind, Node, RangeFor};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::changes::{call_given, changing_uses, is_changed};
use crate::rules::helpers::copying::traced_class;
use crate::types::Type;

/// The members after which the end of a contiguous container or a deque is another.
const RESIZING: &str = "push_back emplace_back pop_back insert emplace erase clear resize assign append operator+=";
const NODE_BASED: &str =
    "list map set multimap multiset unordered_map unordered_set unordered_multimap unordered_multiset";

pub fn remarks(cx: &Context<'_>, found: RangeFor<'_>) -> Vec<Remark> {
    let changed = changed_range(cx, found).or_else(|| changed_operand(cx, found));
    let ends = if changed.is_none() { own_ends(cx, found) } else { None };
    [changed, ends, own_steps(found), called_range(cx, found), terminator(cx, found), listed_copies(found)]
        .into_iter()
        .flatten()
        .collect()
}

/// The places in the body that name the same variable or member of `*this` as the range does.
fn mentions<'a>(found: RangeFor<'a>) -> Option<impl Iterator<Item = Node<'a>>> {
    let named = |node: Node<'a>| {
        let is_own_member = node.is(Kind::MemberExpr) && node.operand()?.bare().is(Kind::CXXThisExpr);
        node.target().filter(|_| node.is(Kind::DeclRefExpr) || is_own_member)
    };
    let range = named(found.range()?.bare())?;
    Some(found.body()?.evaluated().filter(move |&node| named(node) == Some(range)))
}

/// Whether a block around a node goes on to leave the loop.
fn is_last_pass(found: RangeFor<'_>, node: Node<'_>) -> bool {
    let leaves = |statement: Node<'_>| match statement.unwrapped().kind() {
        Kind::BreakStmt => statement.jump_target() == Some(found.node),
        kind => matches!(kind, Kind::ReturnStmt | Kind::GotoStmt | Kind::CXXThrowExpr),
    };
    let mut around = node.ancestors().take_while(|&outer| outer != found.node);
    around.any(|outer| {
        leaves(outer)
            || outer.is(Kind::CompoundStmt) && outer.children().any(|next| node.precedes(next) && leaves(next))
    })
}

fn changed_range(cx: &Context<'_>, found: RangeFor<'_>) -> Option<Remark> {
    let range = found.range()?.bare();
    let (name, ty) = (range.target_name(), range.ty()?);
    let mut going_on = mentions(found)?.filter(|&mention| !is_last_pass(found, mention));
    let once = format!("The loop took the `begin()` and `end()` of `{name}` once, before its first pass.");
    if Class::of_object(range).is_some() {
        let end = found.end_call()?;
        let may_move_end = |mention| call_given(mention).is_some() || selects_member_read_by(mention, end);
        let change = going_on.find(|&mention| may_move_end(mention) && is_changed(mention))?;
        let note = format!("{once} It does not ask again when line {} changes `{name}`.", cx.line(change.start()?));
        let remark = Remark::new(range.span()?, Rank::Surprising).comment("end() is called once, before the loop");
        return Some(remark.note(note, "stmt.ranged"));
    }
    let mut calls = going_on.filter_map(|mention| call_given(mention).filter(|call| call.object() == Some(mention)));
    let (call, comment, effect) = match ty.name() {
        "vector" | "deque" => {
            let call = calls.find(|call| is_among(RESIZING, call.name()))?;
            let effect = match call.name() {
                "resize" | "insert" | "erase" => {
                    "invalidates that end if it changes the size, and going on is then undefined"
                }
                _ => "invalidates that end, so going on is undefined, and the loop does not follow the new size",
            };
            (call, "invalidates the loop's iterators", effect)
        }
        "basic_string" | "string" => {
            let call = calls.find(|call| is_among(RESIZING, call.name()))?;
            (
                call,
                "may invalidate the loop's iterators",
                "may invalidate both, and the loop does not follow the new size",
            )
        }
        container if is_among(NODE_BASED, container) => {
            let appends = |call: &Call<'_>| container == "list" && is_among("push_back emplace_back", call.name());
            let call = calls.find(|call| appends(call) || is_among("erase clear remove", call.name()))?;
            if appends(&call) {
                let note = format!(
                    "{once} The end of a list stays valid, behind whatever is appended, so the loop goes on to the new element."
                );
                let remark =
                    Remark::new(call.node.span()?, Rank::Surprising).comment("the loop will visit this one too");
                return Some(remark.note(note, "list.modifiers"));
            }
            (
                call,
                "may erase the loop's own position",
                "invalidates its hidden iterator if the current element goes, and the next step is then undefined",
            )
        }
        _ => return None,
    };
    let remark = Remark::new(call.node.span()?, Rank::Hazard).comment(comment);
    Some(remark.note(format!("{once} `{}` {effect}.", call.name()), "stmt.ranged").about(Decision::Lifetime))
}

/// Whether an object is named for one of its data members, whose value the called function reads.
fn selects_member_read_by<'a>(object: Node<'a>, call: Call<'a>) -> bool {
    let access = object.user().map(|(user, _)| user).filter(|user| user.is(Kind::MemberExpr));
    let definition = call.function().and_then(|function| function.node.definition());
    let reads = definition.into_iter().flat_map(Node::evaluated).filter(|part| part.casts(CastKind::LValueToRValue));
    let mut read = reads.filter_map(|read| read.operand()?.bare().target());
    access.and_then(Node::target).is_some_and(|member| read.any(|other| other == member))
}

/// A variable whose value went into the range, and which the body changes.
fn changed_operand(cx: &Context<'_>, found: RangeFor<'_>) -> Option<Remark> {
    let (range, body) = (found.range()?, found.body()?);
    let read = range.evaluated().filter(|node| node.casts(CastKind::LValueToRValue));
    let variables = read.filter_map(Node::operand).filter(|name| name.is(Kind::DeclRefExpr)).filter_map(Node::target);
    let change = variables.flat_map(changing_uses).find(|&change| body.holds(change))?;
    let note = format!(
        "The range is evaluated once, before the first pass, with the value that `{}` has then. Line {} changes the variable too late.",
        change.target_name(),
        cx.line(change.start()?)
    );
    Some(
        Remark::new(range.span()?, Rank::Surprising)
            .comment("the range is evaluated only once")
            .note(note, "stmt.ranged"),
    )
}

/// The example's own `begin`, if it has a rival or shows that it runs.
fn own_ends(cx: &Context<'_>, found: RangeFor<'_>) -> Option<Remark> {
    let (begin, end) = (found.begin_call()?.function()?, found.end_call()?.function()?);
    let range = found.range()?;
    let declared = cx.syntax.declarations_of("begin").iter().flat_map(|found| cx.facts.declared_at(found.name.start));
    let others: Vec<_> = declared
        .filter_map(Function::of)
        .filter(|other| other.node.name_offset() != begin.first_declaration().node.name_offset())
        .collect();
    let has_free_rival = others.iter().any(|other| other.class().is_none());
    let has_overload = others.iter().any(|other| {
        other.class().is_some() && other.class() == begin.class() && other.node.previous_declaration().is_none()
    });
    let shows_itself = prints(begin) || prints(end);
    let is_const = range.ty()?.cv().constant;
    let reason = match begin.class() {
        None if Class::of_object(range)
            .is_some_and(|class| class.functions().any(|member| is_among("begin end", member.name()))) =>
        {
            "Members are used only if the class has both a `begin` and an `end`, so the free functions are found, by argument-dependent lookup."
        }
        None if shows_itself => {
            "The class has no members `begin` and `end`, so the free functions are found, by argument-dependent lookup."
        }
        Some(_) if has_free_rival && shows_itself => {
            "The class has both members, so no free `begin` or `end` is considered."
        }
        Some(_) if has_overload && shows_itself && is_const => "The range is `const`, which selects these overloads.",
        Some(_) if has_overload && shows_itself => {
            "The range is not `const`, which selects these overloads however the loop variable is declared."
        }
        Some(_) if shows_itself => "The loop keeps what they return, and only compares and advances that.",
        _ => return None,
    };
    let (first, last) = (cx.name_function(begin), cx.name_function(end));
    let note = format!("`{first}` and then `{last}` are called once each, before the first pass. {reason}");
    Some(
        Remark::new(range.span()?, Rank::Selecting)
            .comment(format!("calls {first} and end, once each"))
            .note(note, "stmt.ranged"),
    )
}

/// The operators of the example's own iterator, if they show that they run.
fn own_steps(found: RangeFor<'_>) -> Option<Remark> {
    let iterator = Class::of_object(found.begin_variable()?)?;
    let is_step = |member: &Function<'_>| is_among("operator++ operator* operator!= operator==", member.name());
    iterator.functions().filter(is_step).find(|&step| step.node.is_used() && prints(step))?;
    let note = format!(
        "Each pass compares the `{}` with the end, calls `operator*`, runs the body and calls the prefix `operator++`. One more comparison ends the loop.",
        iterator.name()
    );
    let remark = Remark::new(found.range()?.span()?, Rank::Selecting).comment("each pass: !=, *, body, prefix ++");
    Some(remark.note(note, "stmt.ranged"))
}

fn called_range(cx: &Context<'_>, found: RangeFor<'_>) -> Option<Remark> {
    let call = Call::of(found.range()?.bare()).filter(|call| call.function().is_some_and(prints))?;
    let span = call.node.span()?;
    let note = format!(
        "{} is evaluated once, before the first pass, and a hidden reference keeps its result for the whole loop.",
        cx.syntax.quote(span)
    );
    Some(
        Remark::new(span, Rank::Selecting)
            .comment(format!("calls {} only once", call.name()))
            .note(note, "stmt.ranged"),
    )
}

fn prints(function: Function<'_>) -> bool {
    let mut calls = function.node.definition().into_iter().flat_map(Node::evaluated).filter_map(Call::of);
    calls.any(|call| is_among("operator<< printf puts putchar print println", call.name()))
}

/// A string literal is an array that ends with a null character, [lex.string].
fn terminator(cx: &Context<'_>, found: RangeFor<'_>) -> Option<Remark> {
    let range = found.range()?.bare();
    let array =
        range.target().and_then(Node::initializer).filter(|_| range.is(Kind::DeclRefExpr)).map_or(range, Node::bare);
    let Type::Array { bound, .. } = range.ty().filter(|_| array.is(Kind::StringLiteral))? else { return None };
    let note = format!(
        "{} is an array of {bound} characters, and the loop visits all of them: it does not stop at the `'\\0'` that ends the string.",
        cx.syntax.quote(range.span()?)
    );
    Some(
        Remark::new(range.span()?, Rank::Surprising)
            .comment(format!("{bound} elements, the '\\0' among them"))
            .note(note, "stmt.ranged"),
    )
}

fn listed_copies(found: RangeFor<'_>) -> Option<Remark> {
    let is_copied = |element: &Node<'_>| {
        element.unwrapped().is_construction() && element.as_written_bare().category() == Some(Category::Lvalue)
    };
    let element = found.listed_elements().find(is_copied)?;
    let named = element.as_written_bare();
    let class = traced_class(element.ty()?, element)
        .filter(|_| named.ty().map(|ty| ty.name().to_owned()) == element.ty().map(|ty| ty.name().to_owned()))?;
    let note = format!(
        "The braces make a `std::initializer_list` over a hidden array. Each object that they name is copied into it by `{}`'s copy constructor, before the first pass, and the loop sees only the copies.",
        class.name()
    );
    let remark = Remark::new(found.range()?.span()?, Rank::Surprising).comment("the list holds copies");
    Some(remark.note(note, "dcl.init.list").about(Decision::Copy))
}
