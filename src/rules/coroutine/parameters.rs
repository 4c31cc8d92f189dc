//! The frame's copies of the parameters, and its pointer to the object, [dcl.fct.def.coroutine].

use super::Outcome;
use super::lowering::{Lowering, known};
use super::members::is_undeduced;
use crate::facts::{Kind, Node};
use crate::rulekit::code;
use crate::types::Type;

pub struct Parameter {
    pub name: String,
    pub ty: Type,
    /// What the function passes to the frame's constructor.
    pub argument: String,
    /// The same within that constructor, which takes it as `passed_as`.
    pub initializer: String,
    pub passed_as: Type,
    /// The expression that `operator new` is given, and that which the promise's constructor is.
    pub original: String,
    pub copy: String,
    /// Whether a program could tell when the copy is made or destroyed.
    pub is_traceable: bool,
}

impl<'a> Lowering<'a, '_> {
    pub fn parameters(&mut self) -> Outcome<Vec<Parameter>> {
        let function = self.coroutine.function;
        let to_allocation = known(self.coroutine.allocation())?.arguments().count().saturating_sub(1);
        let passed_on =
            self.coroutine.promise_arguments().max(if self.has_own_allocation() { to_allocation } else { 0 });
        let mut all = Vec::new();
        if self.uses_object || passed_on > function.parameters().count() {
            all.push(self.object());
        }
        for (parameter, written) in function.parameters().zip(self.written.function.parameters()) {
            let is_inert = parameter.ty().is_some_and(|ty| ty.is_scalar() || ty.is_reference());
            if !parameter.name().is_empty() || passed_on > 0 || !is_inert || self.manner.suits_any_type {
                all.push(self.parameter(parameter, written)?);
            }
        }
        Ok(all)
    }

    pub fn has_own_allocation(&self) -> bool {
        self.coroutine.allocation().is_some_and(|call| call.callee.target_kind() == Kind::CXXMethodDecl)
    }

    /// Declares, before the frame, a name for a type that only `decltype` can give.
    fn alias(&mut self, stem: &str, expression: &str) -> Type {
        let name = self.fresh(stem);
        self.lifted.insert(0, code![format!("using {name} = decltype({expression});")]);
        Type::named(&name)
    }

    fn object(&mut self) -> Parameter {
        let this = self.coroutine.body.performed().find(|part| part.is(Kind::CXXThisExpr));
        let is_nameable = self.written == self.coroutine && !self.manner.is_retry;
        let named = this.filter(|_| is_nameable).and_then(|this| self.cx.spell(this, self.rewrite.site.start));
        let ty = named.unwrap_or_else(|| self.alias("__Self", "this"));
        Parameter {
            name: "__self".to_owned(),
            ty: ty.clone(),
            argument: "this".to_owned(),
            initializer: "__self".to_owned(),
            passed_as: ty,
            original: "*this".to_owned(),
            copy: "*__self".to_owned(),
            is_traceable: false,
        }
    }

    fn parameter(&mut self, parameter: Node<'a>, written: Node<'a>) -> Outcome<Parameter> {
        let name =
            if parameter.name().is_empty() { self.name_unnamed(parameter)? } else { parameter.name().to_owned() };
        let declared = written.written_type().filter(|ty| !is_undeduced(ty) && !ty.has_closure());
        let ty = declared.unwrap_or_else(|| self.alias(&format!("__{}_type", name.trim_start_matches('_')), &name));
        let actual = known(parameter.ty())?;
        let may_be_any = self.manner.suits_any_type && !ty.is_built_in() && ty.pointee().is_none();
        let is_lvalue_reference = matches!(ty, Type::Reference { rvalue: false, .. });
        let is_passed_on = is_lvalue_reference || actual.is_scalar() && !may_be_any;
        let argument = match self.written == self.coroutine {
            _ if is_passed_on => name.clone(),
            true if !matches!(actual, Type::Reference { rvalue: false, .. }) => format!("std::move({name})"),
            _ => format!("std::forward<{ty}>({name})"),
        };
        let is_inert = actual.is_scalar() || actual.is_reference() || actual.holds_only_data();
        Ok(Parameter {
            passed_as: if is_passed_on { ty.clone() } else { ty.clone().reference(true) },
            initializer: argument.clone(),
            argument,
            original: name.clone(),
            copy: format!("this->{name}"),
            is_traceable: if may_be_any { !ty.is_reference() } else { !is_inert },
            name,
            ty,
        })
    }

    fn name_unnamed(&mut self, parameter: Node<'a>) -> Outcome<String> {
        let name = self.fresh("__parameter");
        // Clang places a parameter without a name at the token that would follow one.
        let follower = self.cx.syntax.token_span(self.cx.syntax.token_at(known(parameter.name_offset())?));
        self.rewrite.replace(follower, code![format!(" {name}"), follower]);
        Ok(name)
    }
}
