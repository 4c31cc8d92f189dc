//! Shows one instantiation: as code where an explicit specialization can stand for it, and else as a comment.

use super::instance::Pattern;
use super::placement::Placement;
use super::specialization::{Instance, Written};
use super::{constancy, meaning};
use crate::base::span::Span;
use crate::base::wording;
use crate::facts::{Complaint, Kind, Node};
use crate::rulekit::{Code, Context, Objection, Piece, Rewrite, code};
use crate::syntax::{Container, Declared, Form, Run, Statement, TokenId};

pub struct Shown {
    pub title: String,
    pub written: Written,
    /// Whether its title lacks a value, and so may be that of other instantiations too.
    pub has_unknown_constant: bool,
    /// Why it is only a comment.
    pub obstacle: Option<String>,
}

pub struct Showing<'a> {
    pub cx: &'a Context<'a>,
    pub instance: &'a Instance<'a>,
    /// The members of a class that are defined outside it.
    pub members: &'a [(Node<'a>, Pattern<'a>)],
    pub placement: &'a Placement<'a>,
    pub index: usize,
    pub site: Span,
}

impl<'a> Showing<'a> {
    pub fn rewrite(&self, objections: &[Objection]) -> Result<(Rewrite, Shown), &'static str> {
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
        let is_unknown = |argument: Node<'_>| argument.type_text().is_empty() && !argument.is_pack();
        let has_unknown_constant =
            !written.legend.is_empty() && instance.node.children_of(Kind::TemplateArgument).any(is_unknown);
        Ok((rewrite, Shown { title: instance.title(), written, has_unknown_constant, obstacle }))
    }

    /// For each form to offer, the `constexpr` tokens that it leaves out.
    fn attempts(&self) -> Vec<Vec<TokenId>> {
        let (node, pattern) = (self.instance.node, &self.instance.pattern);
        let own = self.cx.syntax.find(pattern.lead(), "constexpr");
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
        let is_constrained = pattern.function.is_some_and(|function| function.constraint.is_some());
        let signature = pattern.function.and_then(|function| Some(Run::new(pattern.run.start, function.body?.start)));
        let indexes_a_pack = signature.is_some_and(|signature| syntax.pack_indices(signature).next().is_some());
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
        let is_omitted = |node: &Node<'_>| parts[0].1.omissions.variables.iter().any(|name| name == node.name());
        let defined = declared.filter(|node| (node.in_pattern() || instance.node.holds(*node)) && !is_omitted(node));
        let is_initialized_at_start = || defined.filter(is_static).any(runs_code);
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
            // Clang 22 crashes on this one.
            _ if indexes_a_pack => "not every compiler can specialize a function whose type indexes a pack".into(),
            _ if names_itself => "it asks for its own name or place".into(),
            _ if is_initialized_at_start() => "an explicit specialization could be initialized at another time".into(),
            _ => return None,
        })
    }

    /// A template does not look into a base that depends on its parameters, [temp.dep], but a specialization does.
    fn may_inherit_a_type(&self) -> bool {
        let (syntax, pattern) = (self.cx.syntax, &self.instance.pattern);
        let Some(class) = syntax.class_defined_by(pattern.statement) else { return false };
        let whole = syntax.span(pattern.statement.run);
        let is_contested = |at: TokenId| {
            let all = syntax.declarations_of(syntax.identifier(at));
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
        class.bases.is_some() && class.body.iter().any(is_contested)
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
    } else if objections.contains(&Objection::Change(meaning::OTHER_ELISION.to_owned())) {
        meaning::OTHER_ELISION
    } else if objections.contains(&Objection::Error(Complaint::SpecializedTooLate)) {
        "it is used before an explicit specialization could be written"
    } else {
        "it would not compile as an explicit specialization"
    }
}
