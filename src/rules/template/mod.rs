mod arguments;
mod branches;
mod constancy;
mod constant;
mod deduction;
mod instance;
mod meaning;
mod packs;
mod placement;
mod specialization;
mod substitution;

use std::collections::{BTreeMap, HashMap, HashSet};

use instance::Pattern;
use placement::Placement;
use specialization::{Instance, Written};

use crate::base::span::Span;
use crate::base::wording;
use crate::facts::{Complaint, Kind, Node};
use crate::rulekit::{Action, Code, Context, Objection, Piece, Plan, Rewrite, Rule, code};
use crate::syntax::{Container, Declared, Form, Run, Statement};

pub static RULE: Rule = Rule {
    summary: "Each instantiation of the example's templates and generic lambdas",
    explanation: "A template is a pattern. For each list of arguments that the program uses, the compiler makes a \
        separate function, class or variable from it: parameters are replaced, packs and folds are expanded, and the \
        branch of an `if constexpr` that is not taken is discarded. A member function of a class template gets a body \
        only if it is used. Each instantiation is shown as the explicit specialization that means the same.",
    limits: "An instantiation is shown as a comment where an explicit specialization cannot stand for it: when an \
        argument is a closure or a local class, when it is a lambda or a member of another template, or when a name \
        in it would be looked up differently. At most 12 instantiations of one template are shown. The library's \
        templates are left out. It needs Clang.",
    since: None,
    clause: "temp.inst",
    example: "template <class... Numbers>\nauto sum(Numbers... n) { return (... + n); }\n\ndouble total = sum(1, 2.5);\n",
    action: Action { differences: Some(meaning::differences), ..Action::rewrite(plan) },
};

/// How many instantiations of one definition are shown.
const MOST_SHOWN: usize = 12;

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    if cx.facts.is_empty() {
        return keep_all(cx, plan);
    }
    let (instances, counts) = find(cx, plan);
    let placement = Placement::new(cx, &instances);
    let mut members: HashMap<usize, Vec<_>> = HashMap::new();
    for (class, member, pattern) in instance::outside_members(cx) {
        members.entry(class).or_default().push((member, pattern));
    }
    let (mut shown, mut texts) = (BTreeMap::<usize, Vec<Shown>>::new(), HashSet::new());
    for &index in &placement.order {
        let instance = &instances[index];
        let (name, members) =
            (instance.pattern.name, members.get(&instance.pattern.name).map_or(&[][..], Vec::as_slice));
        // Instantiations share their text, so their number tells their rewrites apart.
        let site = Span::new(cx.syntax.offset(name), cx.syntax.offset(name) + 1 + index);
        let showing = Showing { cx, instance, members, placement: &placement, index, site };
        match showing.rewrite(plan.objections(site)) {
            Ok((_, about)) if !texts.insert((name, about.written.text.clone(), about.written.legend.clone())) => {}
            Ok((rewrite, about)) => match plan.refusal(&rewrite) {
                Some(reason) => plan.keep(cx.syntax.token_span(name), reason),
                None => shown.entry(name).or_default().extend(plan.add(rewrite).then_some(about)),
            },
            Err(reason) => plan.keep(cx.syntax.token_span(name), reason),
        }
    }
    for (name, all) in shown {
        plan.note(cx.syntax.token_span(name), note(&all, counts[&name]));
    }
}

fn keep_all(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let syntax = cx.syntax;
    let is_head = |&at: &usize| syntax.word(at + 1) == "<" && syntax.word(at + 2) != ">";
    let generic = syntax
        .lambdas
        .iter()
        .filter(|one| one.template_head.is_some() || one.parameters.is_some_and(|list| syntax.has_word(list, "auto")));
    let starts =
        syntax.occurrences("template", syntax.all()).filter(is_head).chain(generic.map(|one| one.introducer.start));
    if let Some(first) = starts.min() {
        plan.keep(syntax.token_span(first), "Only a compiler can tell which instantiations the example needs.");
    }
}

/// The instantiations to show, and how many there are in all, by the name token of their definition.
fn find<'a>(cx: &Context<'a>, plan: &mut Plan<'_>) -> (Vec<Instance<'a>>, HashMap<usize, usize>) {
    let (mut instances, mut counts) = (Vec::new(), HashMap::new());
    for node in cx.facts.nodes().filter(|&node| instance::is_instantiation(node)) {
        let Some(cover) = node.cover() else { continue };
        match Pattern::of(cx, node) {
            None => plan.keep(
                cover,
                "This template's text cannot be filled in, because a macro or an unusual declarator hides its shape.",
            ),
            Some(pattern) if node.is_invalid() || cx.facts.error_in(cx.syntax.span(pattern.run)).is_some() => {
                plan.keep(cx.syntax.token_span(pattern.name), "An error in it leaves its instantiations incomplete.");
            }
            Some(pattern) => {
                let count = counts.entry(pattern.name).or_insert(0);
                *count += 1;
                instances.extend((*count <= MOST_SHOWN).then(|| Instance::new(cx, node, pattern)));
            }
        }
    }
    (instances, counts)
}

struct Shown {
    title: String,
    written: Written,
    /// Why it is only a comment.
    obstacle: Option<String>,
}

struct Showing<'a> {
    cx: &'a Context<'a>,
    instance: &'a Instance<'a>,
    /// The members of a class that are defined outside it.
    members: &'a [(Node<'a>, Pattern<'a>)],
    placement: &'a Placement<'a>,
    index: usize,
    site: Span,
}

impl<'a> Showing<'a> {
    fn rewrite(&self, objections: &[Objection]) -> Result<(Rewrite, Shown), &'static str> {
        let (cx, instance) = (self.cx, self.instance);
        let mut parts = vec![(&instance.pattern, instance.write(cx, &[])?)];
        for (member, pattern) in self.members.iter().filter(|_| instance.outer.is_empty()) {
            parts.extend(instance.write_member(cx, *member, pattern).transpose()?.map(|written| (pattern, written)));
        }
        let places: Option<Vec<_>> =
            parts.iter().map(|(pattern, _)| self.placement.after(self.index, pattern)).collect();
        let attempts = self.attempts();
        let attempt = attempts.get(objections.len()).filter(|_| places.is_some());
        let obstacle = self.obstacle(&parts).or_else(|| attempt.is_none().then(|| why_refused(objections).to_owned()));
        if let Some(dropped) = attempt.filter(|dropped| obstacle.is_none() && !dropped.is_empty()) {
            parts[0].1 = Written { drops_constexpr: true, ..instance.write(cx, dropped)? };
        }
        let mut rewrite = Rewrite::at(self.site);
        match places.filter(|_| obstacle.is_none()) {
            Some(places) => {
                for ((pattern, written), (statement, namespaces)) in parts.iter().zip(places) {
                    let reopened = |inner: Code, opening: &String| code![opening, " {\n", inner, "\n}"];
                    let definition = namespaces.iter().fold(code![&written.text], reopened);
                    rewrite.after(statement, code![self.origin(pattern), "\n", definition, self.line_end(statement)]);
                }
            }
            None => parts.iter().for_each(|(pattern, written)| self.comment(pattern, written, &mut rewrite)),
        }
        let written = parts.into_iter().next().map(|(_, written)| written).unwrap_or_default();
        Ok((rewrite, Shown { title: instance.title(), written, obstacle }))
    }

    /// For each form to offer, the `constexpr` tokens that it leaves out.
    fn attempts(&self) -> Vec<Vec<usize>> {
        let (node, pattern) = (self.instance.node, &self.instance.pattern);
        let own = self.cx.syntax.find(Run::new(pattern.run.start, pattern.name), "constexpr");
        match (constancy::doubtful(self.cx, node, pattern), own.filter(|_| node.is_function())) {
            (doubtful, _) if !doubtful.is_empty() => vec![doubtful, Vec::new()],
            (_, Some(own)) => vec![Vec::new(), vec![own]],
            (_, None) => vec![Vec::new()],
        }
    }

    fn origin(&self, pattern: &Pattern<'_>) -> Piece {
        Piece::StandsFor(self.cx.syntax.span(pattern.lambda.map_or(pattern.statement.run, |lambda| lambda.run())))
    }

    /// A line break, if the author's text goes on after a statement.
    fn line_end(&self, statement: &Statement) -> Option<&'static str> {
        let syntax = self.cx.syntax;
        let gap = Span::new(self.cx.extent(statement).end, syntax.offset(statement.run.end));
        (!gap.of(&syntax.text).trim_start_matches([' ', '\t']).starts_with('\n') && gap.end < syntax.text.len())
            .then_some("\n")
    }

    /// Why no explicit specialization can stand for it, if that is known without compiling one.
    fn obstacle(&self, parts: &[(&Pattern<'_>, Written)]) -> Option<String> {
        let (cx, instance, syntax) = (self.cx, self.instance, self.cx.syntax);
        let pattern = &instance.pattern;
        let names_itself = ["__func__", "__FUNCTION__", "__PRETTY_FUNCTION__", "source_location", "__COUNTER__"]
            .iter()
            .any(|word| parts.iter().any(|(pattern, _)| syntax.occurrences(word, pattern.run).next().is_some()));
        let is_constrained = pattern
            .parameters
            .is_some_and(|list| syntax.find(Run::new(list.end, pattern.run.end), "requires").is_some());
        let is_static = |node: &Node<'_>| {
            matches!(node.kind(), Kind::VarDecl | Kind::VarTemplateSpecializationDecl) && node.function().is_none()
        };
        let runs_code = |node: Node<'_>| {
            !node.is_constexpr()
                && node
                    .subtree()
                    .any(|part| part.is_call() || part.is_construction() || part.is(Kind::CXXUnresolvedConstructExpr))
        };
        let declared = parts
            .iter()
            .flat_map(|(pattern, _)| pattern.run.iter())
            .flat_map(|at| cx.facts.declared_at(syntax.offset(at)));
        let is_initialized_at_start =
            || declared.filter(|node| node.in_pattern() || instance.node.holds(*node)).filter(is_static).any(runs_code);
        Some(match self.placement.local_type(instance) {
            _ if pattern.lambda.is_some() => "a closure's call operator cannot be specialized".into(),
            _ if !instance.outer.is_empty() => "it is a member of another template".into(),
            _ if instance.node.ancestors().any(|outer| outer.is(Kind::FriendDecl)) => {
                "it is a friend defined in its class".into()
            }
            Some(local) => format!("`{local}` can be named only inside its function"),
            _ if parts.iter().any(|(_, written)| !written.legend.is_empty()) => {
                "an argument cannot be written out".into()
            }
            _ if !cx.facts.is_clean() => "the example cannot be compiled as it is".into(),
            _ if self.may_inherit_a_type() => meaning::OTHER_LOOKUP.into(),
            // g++ 12 crashes on a specialization of such a function.
            _ if is_constrained => "not every compiler can specialize a function with a trailing `requires`".into(),
            _ if names_itself => "it asks for its own name or place".into(),
            _ if is_initialized_at_start() => "an explicit specialization could be initialized at another time".into(),
            _ => return None,
        })
    }

    /// A template does not look into a base that depends on its parameters, [temp.dep], but a specialization does.
    fn may_inherit_a_type(&self) -> bool {
        let (syntax, pattern) = (self.cx.syntax, &self.instance.pattern);
        let Form::Class { body, .. } = pattern.statement.form else { return false };
        let whole = syntax.span(pattern.statement.run);
        let is_contested = |at: usize| {
            let all = syntax.declarations_of(syntax.word(at));
            let is_member = |name: Span| {
                self.cx.facts.declared_at(name.start).any(|node| {
                    node.owner().is_some_and(Node::is_class)
                        && !node.is_function()
                        && !node.is(Kind::TemplateTypeParmDecl)
                })
            };
            syntax.is_free_name(at)
                && syntax.lookup(at).is_some_and(|found| found.what == Declared::Other && !whole.contains(found.name))
                && all.len() > 1
                && all.iter().take(50).any(|other| is_member(other.name))
        };
        syntax.find(Run::new(pattern.name, body.start), ":").is_some() && body.iter().any(is_contested)
    }

    fn comment(&self, pattern: &Pattern<'a>, written: &Written, rewrite: &mut Rewrite) {
        let legend = (!written.legend.is_empty()).then(|| format!("Where {}:", wording::listed(&written.legend)));
        let outer = self.instance.outer.last().filter(|_| pattern.lambda.is_some());
        let outer = outer.and_then(|&outer| Some(Instance::new(self.cx, outer, Pattern::of(self.cx, outer)?)));
        let place = outer.map(|outer| format!("In {}:", outer.title()));
        let lines = place.iter().chain(&legend).map(String::as_str).chain(written.text.lines());
        let lines = lines.map(|line| format!("// {line}").trim_end_matches([' ', '\\']).to_owned());
        let text = code![self.origin(pattern), Code::join(lines, "\n")];
        let mut around = self.cx.syntax.enclosing(pattern.statement.id);
        let statement = around.find(|outer| outer.container != Container::Header).unwrap_or(pattern.statement);
        match pattern.lambda {
            Some(_) if statement.form != Form::Simple => rewrite.before(statement, text),
            Some(_) => rewrite.after(statement, code![text, self.line_end(statement)]),
            None => rewrite.after(statement, code!["\n", text, self.line_end(statement)]),
        }
    }
}

fn why_refused(objections: &[Objection]) -> &'static str {
    if objections.contains(&Objection::OtherLookup) {
        meaning::OTHER_LOOKUP
    } else if objections.contains(&Objection::Error(Complaint::SpecializedTooLate)) {
        "it is used before an explicit specialization could be written"
    } else {
        "it would not compile as an explicit specialization"
    }
}

fn note(shown: &[Shown], count: usize) -> String {
    let mut titles: Vec<&str> = shown.iter().map(|one| one.title.as_str()).collect();
    titles.dedup();
    let mut text = match &titles[..] {
        _ if count > MOST_SHOWN => {
            format!("The compiler makes {count} instantiations, of which {} are shown.", titles.len())
        }
        [only] => format!("The compiler makes `{only}` from this template."),
        [_, _] | [_, _, _] => format!("The compiler makes {} from this template.", wording::quoted(&titles)),
        _ => format!("The compiler makes {} separate instantiations of this template.", titles.len()),
    };
    if shown.iter().any(|one| one.written.resolved_branches) {
        text += " Of an `if constexpr`, only the branch taken is instantiated.";
    }
    if shown.iter().any(|one| one.written.omits_members) {
        text += " A member function that is never used gets no body.";
    }
    if shown.iter().any(|one| one.written.drops_constexpr) {
        text += " `constexpr` is left out where nothing needs it and the code may not qualify.";
    }
    let mut comments = shown.iter().filter_map(|one| Some((&one.title, one.obstacle.as_ref()?)));
    if let Some((title, obstacle)) = comments.next() {
        text += &match shown.len() {
            1 => format!(" It is shown as a comment, because {obstacle}."),
            _ if comments.filter(|other| other.1 == obstacle).count() + 1 == shown.len() => {
                format!(" They are shown as comments, because {obstacle}.")
            }
            _ => format!(" `{title}` is shown as a comment, because {obstacle}."),
        };
    }
    text
}
