//! The special members that nobody wrote.
//!
//! ```cpp
//! struct File {
//!     ~File();
//!
//!     // The compiler declares:
//!     //   File() = default;
//!     //   ...
//!     // No move constructor or move assignment: the class declares a destructor.
//! };
//! ```

mod reasons;

use reasons::Abilities;

use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::base::wording;
use crate::facts::{Facts, Kind, Node, Special};
use crate::rulekit::{Action, Context, Rank, Remark, Remarks, Rule, Side, Spot};
use crate::rules::helpers::comments;
use crate::syntax::lexer::TokenKind;
use crate::syntax::{Form, Run, Statement};
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "The constructors, assignments and destructor that the compiler declares, as comments",
    explanation: "A class has up to six special members that nobody wrote. Declaring any constructor takes away the \
        default constructor. Declaring a destructor or a copy operation takes away both moves, so that rvalues are \
        copied. Declaring a move deletes both copies. A member that the compiler does declare is deleted if a data \
        member or base cannot do its part.",
    limits: "They are comments, because declaring a member changes which others a class gets. A template is \
        described for each instantiation in the example. Unnamed classes, closures and classes that a macro writes \
        are left out. It needs a compiler.",
    since: None,
    clause: "special",
    example: "struct Node {\n    const int key;\n    std::unique_ptr<Node> next;\n};\n",
    action: Action::remark(remark),
};

struct Class<'a> {
    statement: &'a Statement,
    name: Span,
    body: Run,
}

#[derive(PartialEq)]
enum State {
    Written,
    Undeclared,
    Defaulted,
    Deleted,
    /// Defaulted or deleted, as the arguments of a template decide.
    Open,
    /// Written as `= default`, in vain.
    DeletedDespiteDefault,
}

fn classes<'a>(cx: &Context<'a>) -> impl Iterator<Item = Class<'a>> {
    cx.syntax.statements.iter().filter_map(|statement| {
        let Form::Class { name: Some(name), body } = statement.form else { return None };
        cx.syntax.partner(body.start).map(|_| Class { statement, name: cx.syntax.token_span(name), body })
    })
}

impl Class<'_> {
    /// Its instantiations, or else the class as written.
    fn nodes<'f>(&self, facts: &'f Facts) -> Vec<Node<'f>> {
        let defined = facts.declared_at(self.name.start).filter(|node| node.is_defined_class());
        let (patterns, real): (Vec<_>, Vec<_>) = defined.partition(|node| node.in_pattern());
        if real.is_empty() { patterns } else { real }
    }
}

/// The class as Clang has it once it is asked about each member, which makes it say whether that is deleted.
fn completed<'a>(cx: &Context<'a>, class: &Class<'_>) -> Option<Vec<Node<'a>>> {
    let nodes = class.nodes(cx.facts);
    // In a member's body the class is complete, and nothing is private.
    let inside = format!("void __desugar_ask() {{ {} }}", demand(*nodes.first()?, class.name.of(&cx.syntax.text)));
    let facts = cx.insert(Spot::LastIn(class.statement.id), &inside);
    // That body is not instantiated with a template, so each specialization is asked from outside.
    for &node in nodes.iter().filter(|node| node.is(Kind::ClassTemplateSpecializationDecl) && node.in_instance()) {
        let Some(name) = specialization(node) else { continue };
        cx.insert(Spot::End, &format!("struct __desugar_ask_{} {{ {} }};", node.key(), demand(node, &name)));
    }
    // Another rule's question may have instantiated it for arguments that the example never uses.
    let is_the_examples = |asked: &Node<'_>| nodes.iter().any(|node| node.instantiation() == asked.instantiation());
    Some(class.nodes(facts?).into_iter().filter(is_the_examples).collect())
}

fn demand(class: Node<'_>, name: &str) -> String {
    let traits = format!("using __traits = char[1 + __is_constructible({name}) + __is_assignable({name}&, {name})];");
    // The trait looks up no constructor of an abstract class.
    let heir = format!("using __base = {name}; struct __heir : __base {{ using __base::__base; }};");
    traits + if class.is_abstract() { &heir } else { "" }
}

fn specialization(class: Node<'_>) -> Option<String> {
    let arguments: Vec<Type> = class.specialized_for().into_iter().collect::<Option<_>>()?;
    let list: Vec<_> = arguments.iter().map(Type::to_string).collect();
    let name = class.qualified_name().filter(|_| !arguments.iter().any(Type::has_closure))?;
    Some(format!("{name}<{}>", list.join(", ")))
}

fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    // A list is never notable. Where a special member decides something, the rule for that decision says so.
    if !cx.rules.has(RuleName::SpecialMembers) {
        return;
    }
    for class in classes(cx) {
        let name = class.name.of(&cx.syntax.text);
        if cx.facts.is_empty() {
            remarks.keep(class.name, format!("Only a compiler can tell which special members `{name}` gets."));
            continue;
        }
        let written = class.nodes(cx.facts);
        if written.iter().any(|node| node.is_invalid()) || has_lost_a_part(cx, &class) {
            remarks
                .keep(class.name, format!("A member or base of `{name}` is unknown, so its special members are too."));
            continue;
        }
        let Some(&first) = written.first() else { continue };
        let abilities = Abilities::ask(cx, Spot::LastIn(class.statement.id), first);
        let nodes = completed(cx, &class).filter(|nodes| !nodes.is_empty()).unwrap_or(written);
        let lines = by_instantiation(cx, &nodes, |node| describe(cx, node, name, &abilities));
        if lines.is_empty() || cx.is_stringized(class.name) {
            continue;
        }
        let whole = class.name.to(cx.syntax.span(class.body));
        remarks.add(Remark::new(whole, Rank::Routine).lines(Side::Last, lines));
        let noted = |text: String| Remark::new(class.name, Rank::Routine).note(text, RULE.clause);
        let why_comments =
            format!("The implicit members of `{name}` are comments: declaring one can take others away.");
        remarks.add(noted(why_comments).making_point("comments"));
        if nodes.iter().all(|&node| copies_rvalues(node)) {
            remarks.add(noted(format!(
                "`{name}` has no move constructor, so constructing one from `std::move(x)` copies."
            )));
        }
        if cx.syntax.trivia_in(whole).iter().any(|token| token.kind == TokenKind::Placeholder) {
            remarks.add(
                noted(format!("What `{name}` leaves out is assumed to hold no data and no special member.")).assumed(),
            );
        }
    }
}

/// The descriptions of a template's instantiations, with those that agree under one heading.
fn by_instantiation<'a>(
    cx: &Context<'_>,
    nodes: &[Node<'a>],
    describe: impl Fn(Node<'a>) -> Vec<String>,
) -> Vec<String> {
    let mut groups: Vec<(Vec<String>, Vec<Node<'_>>)> = Vec::new();
    for &node in nodes {
        let lines = describe(node);
        match groups.iter_mut().find(|group| group.0 == lines) {
            Some(group) => group.1.push(node),
            None => groups.push((lines, vec![node])),
        }
    }
    let mut lines = Vec::new();
    for (text, nodes) in groups.into_iter().filter(|group| !group.0.is_empty()) {
        lines.extend(nodes[0].in_instance().then(|| format!("In {}:", comments::instantiations(cx, &nodes))));
        lines.extend(text);
    }
    lines
}

/// Whether an error outside the bodies of its functions may have cost the class a member or a base.
fn has_lost_a_part(cx: &Context<'_>, class: &Class<'_>) -> bool {
    let syntax = cx.syntax;
    let written = syntax.span(class.statement.run);
    let in_class = Span::new(written.start, syntax.span(class.body).end);
    cx.facts.errors().filter(|error| in_class.has(error.span.start)).any(|error| {
        let inner = syntax.around(syntax.token_at(error.span.start));
        !inner.take_while(|outer| outer.id != class.statement.id).any(|outer| outer.form == Form::Block)
    })
}

fn copies_rvalues(class: Node<'_>) -> bool {
    !class.is_abstract()
        && state(class, Special::MoveConstructor) == State::Undeclared
        && state(class, Special::CopyConstructor) == State::Defaulted
        && class.summary(Special::CopyConstructor).is_some_and(|copy| copy.non_trivial && copy.implicit_has_const_param)
        && !class.children_of(Kind::FunctionTemplateDecl).any(|member| member.name() == class.name())
}

fn state(class: Node<'_>, special: Special) -> State {
    let Some(summary) = class.summary(special) else { return State::Written };
    match class.defaulted(special).map(|member| (member.is_implicit(), member.is_defined_as_deleted())) {
        Some((false, true)) => return State::DeletedDespiteDefault,
        Some((false, false)) => return State::Written,
        Some((true, true)) => return State::Deleted,
        Some((true, false)) if !class.in_pattern() => return State::Defaulted,
        _ => {}
    }
    let (is_written, is_undeclared) = match special {
        Special::DefaultConstructor => {
            (class.declares_a_constructor() && !summary.needs_implicit && summary.exists, !summary.exists)
        }
        Special::MoveConstructor | Special::MoveAssignment => (summary.user_declared, !summary.exists),
        _ => (summary.user_declared, false),
    };
    match () {
        () if is_written => State::Written,
        () if is_undeclared => State::Undeclared,
        () if reasons::evident(class, special).is_some() => State::Deleted,
        () if summary.simple && !class.in_pattern() || reasons::has_only_scalars(class) => State::Defaulted,
        () => State::Open,
    }
}

fn describe(cx: &Context<'_>, class: Node<'_>, name: &str, abilities: &Abilities) -> Vec<String> {
    let states = Special::ALL.map(|special| (special, state(class, special)));
    let is_stateless = class.children_of(Kind::FieldDecl).next().is_none() && class.direct_bases().next().is_none();
    if is_stateless && states.iter().all(|found| found.1 == State::Defaulted) {
        return vec!["The compiler declares and defaults all six special members.".to_owned()];
    }
    let (mut lines, mut remarks) = (Vec::new(), Vec::new());
    for (special, state) in &states {
        let head = signature(class, *special, name);
        let why = || reasons::deleted(cx, class, *special, abilities);
        // [class.copy.ctor]: unlike one that is written `= delete`, it lets a copy take its place.
        let is_move = matches!(special, Special::MoveConstructor | Special::MoveAssignment);
        let ignored = if is_move { "; rvalues try the copy" } else { "" };
        match state {
            State::Defaulted => lines.push(format!("  {head} = default;")),
            State::Deleted => lines.extend(with_reason(format!("  {head} = delete;"), why() + ignored)),
            State::Open => {
                let reason = format!("deleted if {}", reasons::general(*special));
                lines.extend(with_reason(format!("  {head} = default;"), reason));
            }
            State::DeletedDespiteDefault => remarks.push(format!("`{head} = default` is deleted: {}.", why())),
            State::Written | State::Undeclared => {}
        }
    }
    if !lines.is_empty() {
        lines.insert(0, "The compiler declares:".to_owned());
    }
    let undeclared = |special: Special| states.contains(&(special, State::Undeclared));
    if undeclared(Special::DefaultConstructor) {
        lines.push("No default constructor: the class declares another constructor.".to_owned());
    }
    let moves = [Special::MoveConstructor, Special::MoveAssignment].into_iter().filter(|&special| undeclared(special));
    let moves: Vec<_> = moves.map(Special::noun).collect();
    if !moves.is_empty() {
        let causes = Special::ALL.into_iter().filter(|&special| reasons::is_written(class, special));
        let causes: Vec<_> = causes.map(|special| format!("a {}", special.noun())).collect();
        let cause = wording::listed(&causes);
        lines.push(format!("No {}: the class declares {cause}.", moves.join(" or ")));
    }
    lines.extend(remarks);
    lines
}

/// On one line, or on two where a panel would have to scroll.
fn with_reason(declaration: String, reason: String) -> Vec<String> {
    const ROOM_IN_A_CLASS: usize = 75;
    let joined = format!("{declaration}  // {reason}");
    if joined.chars().count() <= ROOM_IN_A_CLASS {
        vec![joined]
    } else {
        vec![declaration, format!("      // {reason}")]
    }
}

fn signature(class: Node<'_>, special: Special, name: &str) -> String {
    let is_const = class.in_pattern() || class.summary(special).is_some_and(|copy| copy.implicit_has_const_param);
    let source = format!("{}{name}&", if is_const { "const " } else { "" });
    match special {
        Special::DefaultConstructor => format!("{name}()"),
        Special::CopyConstructor => format!("{name}({source})"),
        Special::MoveConstructor => format!("{name}({name}&&)"),
        Special::CopyAssignment => format!("{name}& operator=({source})"),
        Special::MoveAssignment => format!("{name}& operator=({name}&&)"),
        Special::Destructor => format!("~{name}()"),
    }
}
