mod reasons;

use crate::base::wording;
use crate::facts::{Kind, Node, Special};
use crate::rulekit::{Action, Context, Plan, Rewrite, Rule};
use crate::rules::helpers::comments::{self, ask, question};
use crate::scaffold::Insertion;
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
    action: Action { probe: Some(probe), ..Action::rewrite(plan) },
};

struct Class<'a> {
    statement: &'a Statement,
    name: usize,
    body: Run,
    /// Its instantiations, or else the class as written.
    nodes: Vec<Node<'a>>,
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
        let offset = cx.syntax.offset(name);
        let is_closure = cx.is_generated(offset) && cx.syntax.word(name).starts_with("__");
        let defined = cx.facts.declared_at(offset).filter(|node| node.is_defined_class());
        let (patterns, real): (Vec<_>, Vec<_>) = defined.partition(|node| node.in_pattern());
        let nodes = if real.is_empty() { patterns } else { real };
        (!is_closure && cx.syntax.partner(body.start).is_some()).then_some(Class { statement, name, body, nodes })
    })
}

/// Asking about a member makes Clang declare it, and so say whether it is deleted.
fn probe(cx: &Context<'_>) -> Vec<Insertion> {
    let mut insertions = Vec::new();
    for class in classes(cx) {
        let Some(&first) = class.nodes.first() else { continue };
        let (name, offset) = (cx.syntax.word(class.name), cx.syntax.offset(class.name));
        // In a member's body the class is complete, and nothing is private.
        let text = format!(" void __desugar_ask() {{ {} {} }} ", demand(first, name, offset), reasons::probes(first));
        insertions.push(Insertion { at: cx.syntax.offset(class.body.end - 1), text });
        // That body is not instantiated with a template, so each specialization is asked from outside.
        for &node in class.nodes.iter().filter(|node| node.is(Kind::ClassTemplateSpecializationDecl)) {
            let Some(name) = specialization(node).filter(|_| node.in_instance()) else { continue };
            let text = format!("\n; struct __desugar_ask_{} {{ {} }};", insertions.len(), demand(node, &name, offset));
            insertions.push(Insertion { at: cx.syntax.text.len(), text });
        }
    }
    insertions
}

fn demand(class: Node<'_>, name: &str, offset: usize) -> String {
    let traits = format!("__is_constructible({name}) + __is_assignable({name}&, {name})");
    // The trait looks up no constructor of an abstract class.
    let heir = format!("using __base = {name}; struct __heir : __base {{ using __base::__base; }};");
    ask(question(offset, 0), &traits) + if class.is_abstract() { &heir } else { "" }
}

fn specialization(class: Node<'_>) -> Option<String> {
    let arguments: Vec<Type> = class.specialized_for().into_iter().collect::<Option<_>>()?;
    let list: Vec<_> = arguments.iter().map(Type::to_string).collect();
    let name = class.qualified_name().filter(|_| !arguments.iter().any(Type::has_closure))?;
    Some(format!("{name}<{}>", list.join(", ")))
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let (syntax, mut is_explained) = (cx.syntax, false);
    for class in classes(cx) {
        let (site, name) = (syntax.token_span(class.name), syntax.word(class.name));
        if cx.facts.is_empty() {
            plan.keep(site, format!("Only a compiler can tell which special members `{name}` gets."));
            continue;
        }
        if class.nodes.iter().any(|node| node.is_invalid()) || has_lost_a_part(cx, &class) {
            plan.keep(site, format!("A member or base of `{name}` is unknown, so its special members are too."));
            continue;
        }
        let mut groups: Vec<(Vec<String>, Vec<Node<'_>>)> = Vec::new();
        for &node in &class.nodes {
            let lines = describe(cx, node, name);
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
        if lines.is_empty() || cx.is_stringized(site) {
            continue;
        }
        let mut rewrite = Rewrite::at(site);
        comments::put_last(cx, &mut rewrite, class.statement, class.body, &lines, true);
        if !std::mem::replace(&mut is_explained, true) {
            rewrite.note(format!("The implicit members of `{name}` are comments: declaring one can take others away."));
        }
        if class.nodes.iter().all(|&node| copies_rvalues(node)) {
            rewrite.note(format!("`{name}` has no move constructor, so constructing one from `std::move(x)` copies."));
        }
        if syntax.trivia_in(syntax.span(class.body)).iter().any(|token| token.kind == TokenKind::Placeholder) {
            rewrite.assume(format!("What `{name}` leaves out is assumed to hold no data and no special member."));
        }
        plan.add(rewrite);
    }
}

/// Whether an error outside the bodies of its functions may have cost the class a member or a base.
fn has_lost_a_part(cx: &Context<'_>, class: &Class<'_>) -> bool {
    let syntax = cx.syntax;
    let written = syntax.span(Run::new(class.statement.run.start, class.body.end - 1));
    cx.facts.errors().filter(|error| written.has(error.span.start)).any(|error| {
        let at = syntax.token_at(error.span.start);
        // An error at the closing brace of a nested class is in a question that was put there.
        let inner = syntax.around(at);
        syntax.word(at) != "}"
            && !inner.take_while(|outer| outer.id != class.statement.id).any(|outer| outer.form == Form::Block)
    })
}

fn copies_rvalues(class: Node<'_>) -> bool {
    state(class, Special::MoveConstructor) == State::Undeclared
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

fn describe(cx: &Context<'_>, class: Node<'_>, name: &str) -> Vec<String> {
    let states = Special::ALL.map(|special| (special, state(class, special)));
    let is_stateless = class.children_of(Kind::FieldDecl).next().is_none() && class.direct_bases().next().is_none();
    if is_stateless && states.iter().all(|found| found.1 == State::Defaulted) {
        return vec!["The compiler declares and defaults all six special members.".to_owned()];
    }
    let (mut lines, mut remarks) = (Vec::new(), Vec::new());
    for (special, state) in &states {
        let (head, why) = (signature(class, *special, name), || reasons::deleted(cx, class, *special));
        // [class.copy.ctor]: unlike one that is written `= delete`, it lets a copy take its place.
        let is_move = matches!(special, Special::MoveConstructor | Special::MoveAssignment);
        let ignored = if is_move { "; rvalues try the copy" } else { "" };
        match state {
            State::Defaulted => lines.push(format!("  {head} = default;")),
            State::Deleted => lines.push(format!("  {head} = delete;  // {}{ignored}", why())),
            State::Open => lines.push(format!("  {head} = default;  // deleted if {}", reasons::general(*special))),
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
    let moves: Vec<_> = moves.map(reasons::noun).collect();
    if !moves.is_empty() {
        let causes = Special::ALL.into_iter().filter(|&special| reasons::is_written(class, special));
        let causes: Vec<_> = causes.map(|special| format!("a {}", reasons::noun(special))).collect();
        let cause = wording::listed(&causes);
        lines.push(format!("No {}: the class declares {cause}.", moves.join(" or ")));
    }
    lines.extend(remarks);
    lines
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
