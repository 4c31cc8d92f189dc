//! What a class that leaves its function must be given of it.

use super::call::Operator;
use super::captures::Capture;
use super::members::{Member, Passing};
use super::placement::Placement;
use super::{Closure, traits};
use crate::base::standard::Standard;
use crate::facts::Kind;
use crate::rulekit::{Rewrite, code};
use crate::syntax::{Container, Declaration, Declared, Run, TokenId};
use crate::types::Type;

impl<'a> Placement<'a> {
    /// Passes in the template parameters, local types, constants and statics that a moved class would no longer see.
    pub fn import(
        &mut self,
        closure: &Closure<'a>,
        captures: &[Capture<'_>],
        call: &Operator,
        members: &mut Vec<Member>,
        rewrite: &mut Rewrite,
    ) -> Result<(), String> {
        if !self.is_moved {
            return Ok(());
        }
        let (cx, syntax) = (closure.cx, closure.syntax);
        let (heads, class_heads) = (self.template_heads(closure), self.class_heads(closure));
        let mut needs_heads = traits::shows_identity(closure);
        for found in outside_names(closure, captures, call, members) {
            let name = found.name.of(&syntax.text);
            let is_in = |heads: &[Run]| heads.iter().any(|head| syntax.span(*head).has(found.name.start));
            let statement = syntax.statement_at(syntax.token_at(found.name.start));
            let is_in_class = self.before.container == Container::Class;
            if is_in(&heads) || is_in(&class_heads) || self.imported.contains(&name) {
                needs_heads |= is_in(&heads);
            } else if found.what == Declared::Function
                && !is_in_class
                && statement.is_some_and(|own| own.id == self.before.id)
            {
                self.declare_function(closure);
            } else if cx.is_local_declaration(found)
                && (!is_in_class || syntax.span(self.before.run).has(found.name.start))
            {
                self.pass_in(closure, found, members, rewrite)?;
                self.imported.push(name);
            }
        }
        self.repeat_parameters(closure, if needs_heads { &heads } else { &[] })
    }

    fn repeat_parameters(&mut self, closure: &Closure<'_>, heads: &[Run]) -> Result<(), String> {
        let (syntax, is_repeated) = (closure.syntax, closure.is_in_expansion());
        let repeated = heads.iter().flat_map(|&head| syntax.template_parameters(head)).filter_map(|parameter| {
            let (name, declaration) = (syntax.identifier(parameter.name?), syntax.spelling(parameter.run));
            match parameter.is_pack && is_repeated {
                true => syntax.has_word(closure.lambda.tail(), name).then(|| {
                    (declaration.replace("...", " ").split_whitespace().collect::<Vec<_>>().join(" "), code![name])
                }),
                false => Some((declaration, code![name, parameter.is_pack.then_some("...")])),
            }
        });
        self.parameters.splice(0..0, repeated);
        // A pack takes every argument that follows it.
        self.parameters.sort_by_key(|(declaration, _)| declaration.contains("..."));
        let mut packs = self
            .parameters
            .iter()
            .map(|(declaration, _)| declaration)
            .filter(|declaration| declaration.contains("..."));
        let is_of_types =
            |declaration: &String| declaration.starts_with("class") || declaration.starts_with("typename");
        let fits = if self.pack.is_some() { packs.all(is_of_types) } else { packs.count() < 2 };
        if fits { Ok(()) } else { Err("Its class would need two packs of template parameters.".to_owned()) }
    }

    /// The template heads that belong to the class that it is nested in.
    pub fn class_heads(&self, closure: &Closure<'_>) -> Vec<Run> {
        let syntax = closure.syntax;
        let templates = self.nested_in.map_or(0, |(_, name)| syntax.count_templates_in(name));
        syntax.template_heads(self.before.run.start).0.into_iter().take(templates).collect()
    }

    /// The template heads between the class and the lambda, from the outside in.
    fn template_heads(&self, closure: &Closure<'_>) -> Vec<Run> {
        let syntax = closure.syntax;
        let mut heads = syntax.template_heads(self.before.run.start).0.split_off(self.class_heads(closure).len());
        heads.extend(syntax.lambdas_around(closure.lambda.introducer.start).filter_map(|outer| outer.template_head));
        heads.sort_by_key(|head| head.start);
        heads
    }

    /// Lets the body call the function that the lambda is in.
    fn declare_function(&mut self, closure: &Closure<'_>) {
        let syntax = closure.syntax;
        let head = syntax
            .body_of(self.before)
            .map(|body| code![syntax.span(Run::new(self.before.run.start, body.run.start)), ";"]);
        self.prologue.extend(head.filter(|head| !self.prologue.contains(head)));
    }

    fn pass_in(
        &mut self,
        closure: &Closure<'_>,
        found: &Declaration,
        members: &mut Vec<Member>,
        rewrite: &mut Rewrite,
    ) -> Result<(), String> {
        let cx = closure.cx;
        let syntax = closure.syntax;
        let name = found.name.of(&closure.syntax.text);
        let uses = syntax.uses_of(found, closure.lambda.tail());
        let declared_type = |placement: &mut Self| {
            placement.name_type(closure, &format!("__{name}_t"), code![format!("decltype({name})")])
        };
        match (&found.what, cx.declared_type(found)) {
            (Declared::Other, _) if !is_enumerator(closure, found) => {
                self.parameters.push((format!("class {name}"), code![name]));
                // As a template parameter its member types must be announced, [temp.res].
                for span in uses.filter(|&at| names_member_type(closure, at)).map(|at| syntax.token_span(at)) {
                    rewrite.replace(span, code!["typename ", span]);
                }
            }
            (Declared::Other, _) if cx.standard >= Standard::Cxx17 => {
                self.parameters.push((format!("auto {name}"), code![name]))
            }
            (Declared::Other, _) => self
                .parameters
                .push((format!("class __{name}_t, __{name}_t {name}"), code![format!("decltype({name}), {name}")])),
            (Declared::Variable { is_static, is_constant, .. }, Some(ty))
                if is_integer(&ty) && ty.cv().constant && (*is_constant || !is_static) =>
            {
                self.parameters.push((ty.unqualified().declare(name), code![name]));
            }
            (Declared::Variable { is_constant: true, is_static: false, initializer: Some(value), .. }, Some(ty)) => {
                self.constants.push(code![
                    format!("static constexpr {} = ", ty.unqualified().declare(name)),
                    *value,
                    ";"
                ]);
            }
            (Declared::Variable { is_static: true, .. }, ty) => {
                let ty = ty.filter(Type::is_built_in).unwrap_or_else(|| declared_type(self)).reference(false);
                members.push(Member {
                    name: name.to_owned(),
                    span: found.name,
                    entry: None,
                    ty,
                    value: code![name],
                    passing: Passing::Plain,
                    has_effects: false,
                });
            }
            // What the compiler accepts without a capture is not evaluated, so only its type matters.
            (Declared::Variable { .. }, _) if cx.facts.is_clean() => {
                let ty = declared_type(self);
                for at in uses {
                    match syntax.decltype_of(at) {
                        Some(whole) => rewrite.replace(syntax.span(whole), ty.to_string()),
                        None => rewrite.replace(syntax.token_span(at), format!("std::declval<{ty}&>()")),
                    }
                }
            }
            _ => {
                return Err(format!(
                    "Its class must be a template, which no function can hold, and outside this one `{name}` is out of reach."
                ));
            }
        }
        Ok(())
    }
}

/// The declarations outside the lambda that its class refers to, in the order of the text.
fn outside_names<'a>(
    closure: &Closure<'a>,
    captures: &[Capture<'_>],
    call: &Operator,
    members: &[Member],
) -> Vec<&'a Declaration> {
    let (syntax, mut found) = (closure.syntax, Vec::new());
    for ty in members.iter().map(|member| &member.ty).chain(&call.deduced) {
        ty.any(&mut |inner| {
            let name = if let Type::Array { bound, .. } = inner {
                Some(bound)
            } else {
                inner.path().first().map(|first| &first.name)
            };
            found.extend(name.and_then(|name| syntax.lookup_from(name, closure.site.start)));
            false
        });
    }
    let held: Vec<&str> =
        captures.iter().filter(|capture| !capture.is_used_as_constant(closure)).map(|capture| capture.name).collect();
    let named_in = |run: Run| {
        run.iter()
            .filter(|&at| syntax.is_free_name(at) && !held.contains(&syntax.identifier(at)))
            .filter_map(|at| syntax.lookup(at))
    };
    let mut pending: Vec<&Declaration> = found.drain(..).chain(named_in(closure.lambda.tail())).collect();
    while let Some(next) = pending.pop() {
        if closure.site.has(next.name.start) || found.iter().any(|known| known.name == next.name) {
            continue;
        }
        // A constant that is no integer is defined again, from the constants that it is made of.
        if let Declared::Variable { is_constant: true, is_static: false, initializer: Some(value), .. } = next.what
            && closure.cx.is_local_declaration(next)
            && closure.cx.declared_type(next).is_some_and(|ty| !is_integer(&ty))
        {
            pending.extend(named_in(syntax.run(value)));
        }
        found.push(next);
    }
    found.sort_by_key(|declaration| declaration.name);
    found
}

fn is_integer(ty: &Type) -> bool {
    ty.is_fundamental() && !ty.name().contains("float") && !ty.name().contains("double") || ty.name().ends_with("_t")
}

fn is_enumerator(closure: &Closure<'_>, found: &Declaration) -> bool {
    closure.cx.facts.declared_at(found.name.start).any(|node| node.is(Kind::EnumConstantDecl))
}

/// Whether a token starts a qualified name that ends in a type.
fn names_member_type(closure: &Closure<'_>, start: TokenId) -> bool {
    let syntax = closure.syntax;
    let is_type = |found: &Declaration| found.what == Declared::Other && !is_enumerator(closure, found);
    syntax.unannounced_member_of(start).is_some_and(|last| syntax.declarations_of(last).iter().any(is_type))
}
