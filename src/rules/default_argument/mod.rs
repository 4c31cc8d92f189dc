//! The arguments that a call really passes.
//!
//! ```cpp
//! scale(21);     // before
//! scale(21, 2);  // after
//! ```

mod brief;
mod value;

use std::collections::HashSet;

use value::Value;

use crate::base::span::Span;
use crate::facts::{Kind, Node};
use crate::rulekit::{Action, Code, Context, Plan, Rewrite, Rule, code};
use crate::syntax::{ArgumentList, TokenId};

pub static RULE: Rule = Rule {
    summary: "The arguments a call really passes",
    explanation: "A default argument is filled in by the caller, and evaluated anew at each call. Its names mean \
        what they meant where the function was declared. For a virtual function the default comes from the static \
        type of the object, although the function that runs comes from the dynamic type. `explain` remarks on a default \
        that runs code or reads a variable, and on one that is not what the names at the call suggest.",
    limits: "The library's allocators and comparators are left out, and its other defaults are shown only with a \
        Clang that reports them, which Clang 14 does not. A default that cannot be written at the call, such as a \
        private member or a template parameter, is shown in a comment.",
    since: None,
    clause: "dcl.fct.default",
    example: "int scale(int n, int factor = 2) { return n * factor; }\nint doubled = scale(21);\n",
    action: Action { in_brief: Some(brief::remark), keeps_calls: true, ..Action::rewrite(plan) },
};

/// Where more arguments go.
#[derive(Clone, Copy)]
enum Room {
    /// Within the brackets of the call, with what must separate them from what is there.
    After(ArgumentList, &'static str),
    /// In new parentheses after a variable's name, or the type of a `new`.
    Declarator(TokenId),
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    plan.needs_compiler(cx, "which calls use default arguments");
    let (mut seen, mut explained) = (HashSet::new(), HashSet::new());
    for call in cx.facts.written().filter(|node| node.is_call() || node.is_construction()) {
        let defaults: Vec<_> = call.children_of(Kind::CXXDefaultArgExpr).collect();
        let span = defaults.first().filter(|_| !call.is_elidable()).and_then(|_| cx.editable(call));
        let Some(span) = span else { continue };
        let values: Vec<Value> = defaults.iter().map_while(|&default| value::read(cx, default, span.start)).collect();
        let room = room(cx, call, span);
        if values.is_empty() || !seen.insert((span, room.is_some())) {
            continue;
        }
        let is_bare = span.of(&cx.syntax.text).starts_with(['=', '{']);
        let quoted = if is_bare { "The constructor call".to_owned() } else { cx.syntax.quote(span) };
        let passed = passed(&values);
        let Some(room) = room else {
            if let Some(rewrite) = conversion(cx, call, span, &values).filter(|_| plan.objections(span).is_empty()) {
                plan.add(rewrite);
                continue;
            }
            let class = call.ty().map(|ty| ty.elements().map_or(&ty, |array| array.0).name().to_owned());
            if defaults[0].defaulted_parameter().is_some() {
                let class = class.unwrap_or_default();
                plan.keep(span, format!("The constructor of `{class}` gets {passed}, but no call is written here."));
            }
            continue;
        };
        let is_refused = !plan.objections(span).is_empty();
        let written = values.iter().take_while(|value| value.code.is_some() && !is_refused).count();
        let mut rewrite = fill(cx, span, room, &values, written);
        if explained.insert((passed.clone(), written)) {
            let is_virtual = call.callee().and_then(Node::target).is_some_and(Node::is_overridable);
            let source =
                if is_virtual { " The default comes from the static type, whichever override runs." } else { "" };
            let comment = if written < values.len() {
                " Written here it would not mean the same, hence the comment."
            } else {
                ""
            };
            rewrite.note(format!("{quoted} also passes {passed}.{source}{comment}"));
        }
        plan.add(rewrite);
    }
}

/// An implicit conversion by a constructor with further parameters, as the call that it is.
fn conversion(cx: &Context<'_>, call: Node<'_>, span: Span, values: &[Value]) -> Option<Rewrite> {
    let is_implicit = call.is(Kind::CXXConstructExpr)
        && call.arguments().next()?.spelled_span() == Some(span)
        && call.user()?.0.cast_kind().is_none()
        && !span.of(&cx.syntax.text).starts_with('{');
    let class = cx.spell(call, span.start).filter(|class| is_implicit && !class.is_from_library())?.unqualified();
    let defaults: Vec<String> = values.iter().map(|value| value.code.clone()).collect::<Option<_>>()?;
    let (quoted, passed) = (cx.syntax.quote(span), passed(values));
    let note = format!("{quoted} is converted by a constructor of `{class}`, which also gets {passed}.");
    Some(Rewrite::of(span, code![format!("{class}("), span, ", ", Code::join(defaults, ", "), ")"], note))
}

fn passed(values: &[Value]) -> String {
    let described = |value: &Value| match value.parameter.as_str() {
        "" => format!("`{}`", value.text),
        parameter => format!("`{}` for `{parameter}`", value.text),
    };
    values.iter().map(described).collect::<Vec<_>>().join(", ")
}

/// None for a call that has no brackets of its own, such as an implicit conversion.
fn room(cx: &Context<'_>, call: Node<'_>, span: Span) -> Option<Room> {
    let (syntax, run) = (cx.syntax, cx.syntax.run(span));
    let last = run.iter().next_back()?;
    let list = syntax.argument_list_ending(run);
    let variable = call.user().map(|(user, _)| user).filter(|user| user.is(Kind::VarDecl));
    if variable.is_some_and(|variable| variable.name_offset() == Some(span.start)) && run.len() == 1 {
        return syntax.ends_declarator(run).then_some(Room::Declarator(last));
    }
    let is_allocated = call
        .parent()
        .is_some_and(|new| new.is(Kind::CXXNewExpr) && new.own_span().is_some_and(|whole| whole.end == span.end));
    if is_allocated && list.is_none() {
        return Some(Room::Declarator(last));
    }
    let list = list?;
    let is_outside = |argument: &Node<'_>| argument.as_written().start() <= Some(syntax.offset(list.open));
    // The object of an operator, or of a function with an explicit object parameter, is among the arguments.
    let is_member = call.callee().is_some_and(|callee| callee.target_kind() == Kind::CXXMethodDecl);
    let has_object = call.is(Kind::CXXOperatorCallExpr)
        || is_member
            && call.arguments().next().is_some_and(|first| !first.is(Kind::CXXDefaultArgExpr) && is_outside(&first));
    let mut written =
        call.arguments().skip(usize::from(has_object)).filter(|argument| !argument.is(Kind::CXXDefaultArgExpr));
    match written.next() {
        None => (list.last == list.open).then_some(Room::After(list, "")),
        Some(first) if is_outside(&first) => None,
        Some(_) => Some(Room::After(list, if list.ends_with_comma { " " } else { ", " })),
    }
}

/// The first `written` values as code, and the others in a comment.
fn fill(cx: &Context<'_>, span: Span, room: Room, values: &[Value], written: usize) -> Rewrite {
    let arguments = Code::join(values[..written].iter().map(|value| value.code.clone()), ", ");
    let others: Vec<_> = values[written..].iter().map(|value| value.text.replace("*/", "* /")).collect();
    let comment = |lead: &str| (!others.is_empty()).then(|| format!("/*{lead} {} */", others.join(", ")));
    let added = match room {
        Room::After(_, "") if written == 0 => code![comment("")],
        Room::After(..) if written == 0 => code![" ", comment(",")],
        Room::Declarator(_) if written == 0 => code![format!(" /* ({}) */", others.join(", "))],
        Room::After(_, gap) => code![gap, arguments, comment(",").map(|text| format!(" {text}"))],
        Room::Declarator(_) => code!["(", arguments, comment(",").map(|text| format!(" {text}")), ")"],
    };
    let mut rewrite = Rewrite::at(span);
    match room {
        // The closing bracket belongs to this call alone, whereas the token before it may end another.
        Room::After(list, _) if cx.syntax.gap_before(list.close).is_empty() => {
            let close = cx.syntax.token_span(list.close);
            rewrite.replace(close, code![added, close]);
        }
        Room::After(ArgumentList { last, .. }, _) | Room::Declarator(last) => {
            let last = cx.syntax.token_span(last);
            rewrite.replace(last, code![last, added]);
        }
    }
    rewrite
}
