//! What a class that leaves its function must be given of it.

use super::Closure;
use super::call::Operator;
use super::captures::Capture;
use super::members::{Member, Passing};
use super::placement::Home;
use crate::engine::code;
use crate::standard::Standard;
use crate::syntax::{Container, Declaration, Declared, Run};
use crate::types::Type;

impl<'a> Home<'a> {
    /// Passes in the local types, constants and statics that a moved class would no longer see.
    pub fn import(
        &mut self,
        closure: &Closure<'a>,
        captures: &[Capture<'_>],
        call: &Operator,
        members: &mut Vec<Member>,
    ) -> Result<(), String> {
        if !self.is_moved {
            return Ok(());
        }
        let (cx, syntax) = (closure.cx, closure.syntax);
        let mut in_types = Vec::new();
        for ty in members.iter().map(|member| &member.ty).chain(&call.deduced) {
            ty.any(&mut |inner| {
                let bound = if let Type::Array { bound, .. } = inner { Some(bound) } else { None };
                in_types.extend(
                    inner
                        .path()
                        .first()
                        .map(|first| &first.name)
                        .or(bound)
                        .and_then(|name| syntax.lookup_from(name, closure.site.start)),
                );
                false
            });
        }
        let names: Vec<&str> = captures
            .iter()
            .filter(|capture| !capture.is_used_as_constant(closure))
            .map(|capture| capture.name)
            .collect();
        let is_captured = |at: usize| names.contains(&syntax.word(at));
        let in_body = closure
            .tail()
            .iter()
            .filter(|&at| syntax.is_free_name(at) && !is_captured(at))
            .filter_map(|at| syntax.lookup(at));
        let (heads, class_heads) = (self.template_heads(closure), self.class_heads(closure));
        let mut needs_heads = syntax.has_word(closure.lambda.body, "static");
        for found in in_types.into_iter().chain(in_body).filter(|found| !closure.site.has(found.name.start)) {
            let name = found.name.of(&syntax.text);
            if heads.iter().any(|head| syntax.span(*head).has(found.name.start)) {
                needs_heads = true;
            } else if self.imported.contains(&name)
                || class_heads.iter().any(|head| syntax.span(*head).has(found.name.start))
            {
            } else if found.what == Declared::Function
                && syntax
                    .statement_at(syntax.token_at(found.name.start))
                    .is_some_and(|own| own.id == self.before.id && own.container != Container::Class)
            {
                self.declare_function(closure);
            } else if cx.is_local_declaration(found)
                && (self.before.container != Container::Class || syntax.span(self.before.run).has(found.name.start))
            {
                self.pass_in(closure, found, members)?;
                self.imported.push(name);
            }
        }
        let repeated =
            heads.iter().filter(|_| needs_heads).flat_map(|&head| syntax.template_parameters(head)).filter_map(
                |parameter| {
                    let name = syntax.word(parameter.name?);
                    Some((syntax.spelling(parameter.run), code![name, parameter.is_pack.then_some("...")]))
                },
            );
        self.parameters.splice(0..0, repeated);
        // A pack takes every argument that follows it.
        self.parameters.sort_by_key(|(declaration, _)| declaration.contains("..."));
        let is_pack = |declaration: &str| declaration.contains("...");
        let is_of_types = |declaration: &str| declaration.starts_with("class") || declaration.starts_with("typename");
        let mut packs =
            self.parameters.iter().map(|(declaration, _)| declaration).filter(|declaration| is_pack(declaration));
        let fits =
            if self.pack.is_some() { packs.all(|declaration| is_of_types(declaration)) } else { packs.count() < 2 };
        if !fits {
            return Err("Its class would need two packs of template parameters.".to_owned());
        }
        Ok(())
    }

    /// The template heads that belong to the class that it is nested in.
    pub fn class_heads(&self, closure: &Closure<'_>) -> Vec<Run> {
        let syntax = closure.syntax;
        let templates = self.nested_in.map_or(0, |(_, name)| {
            (name.start + 1..=name.end).filter(|&at| syntax.word(at) == "::" && syntax.before(at) == ">").count()
        });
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

    fn pass_in(&mut self, closure: &Closure<'_>, found: &Declaration, members: &mut Vec<Member>) -> Result<(), String> {
        let (cx, name) = (closure.cx, found.name.of(&closure.syntax.text));
        let is_enumerator =
            cx.facts.declared_at(found.name.start).any(|node| node.is(crate::facts::Kind::EnumConstantDecl));
        let ty = cx.declared_type(found);
        let is_integer = |ty: &Type| {
            ty.is_fundamental() && !ty.name().contains("float") && !ty.name().contains("double")
                || ty.name().ends_with("_t")
        };
        match (&found.what, ty) {
            (Declared::Other, _) if is_enumerator && cx.standard >= Standard::Cxx17 => {
                self.parameters.push((format!("auto {name}"), code![name]))
            }
            (Declared::Other, _) if !is_enumerator => self.parameters.push((format!("class {name}"), code![name])),
            (Declared::Variable { is_static, is_constant, .. }, Some(ty))
                if is_integer(&ty) && ty.cv().constant && (*is_constant || !is_static) =>
            {
                self.parameters.push((ty.unqualified().declare(name), code![name]));
            }
            (Declared::Variable { is_constant: true, initializer: Some(value), .. }, Some(ty))
                if closure.syntax.run(*value).iter().all(|at| closure.syntax.lookup(at).is_none()) =>
            {
                self.constants.push(code![
                    format!("static constexpr {} = ", ty.unqualified().declare(name)),
                    *value,
                    ";"
                ]);
            }
            (Declared::Variable { is_static: true, .. }, ty) => {
                let ty = ty.filter(Type::is_built_in).unwrap_or_else(|| {
                    self.name_type(closure, &format!("__{name}_t"), code![format!("decltype({name})")])
                });
                members.push(Member {
                    name: name.to_owned(),
                    span: found.name,
                    ty: ty.reference(false),
                    value: code![name],
                    passing: Passing::Plain,
                    has_effects: false,
                });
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
