//! The phrases from which explanations are built: what an operand is, and how it converts.

use super::conversion::{Binding, Conversion, Step};
use super::{Argument, Contest, with_article};
use crate::facts::{Call, Kind};
use crate::types::Type;

impl<'a> Contest<'a> {
    pub(super) fn for_types(&self) -> String {
        match self.arguments() {
            [Argument { ty: Some(ty), .. }] => format!(" for {}", self.a_type(ty)),
            _ => String::new(),
        }
    }

    pub(super) fn type_name(&self, ty: &Type) -> String {
        self.cx.name_type(ty, self.converter.types.near)
    }

    pub(super) fn a_type(&self, ty: &Type) -> String {
        with_article(&self.type_name(ty))
    }

    /// How a sentence refers to an operand.
    pub fn subject(&self, operand: &Argument<'a>) -> String {
        match self.cx.quote(operand.node) {
            _ if operand.is_pointee && operand.node.is(Kind::CXXThisExpr) => "`*this`".to_owned(),
            Some(text) if operand.is_pointee => format!("what `{}` points to", text.trim_end_matches("->")),
            Some(text) => format!("`{text}`"),
            None if operand.is_pointee
                || self.has_object && self.operands.first().is_some_and(|object| object.node == operand.node) =>
            {
                "the object".to_owned()
            }
            None => "the argument".to_owned(),
        }
    }

    /// "`level` is an `unsigned char`".
    pub(super) fn typed(&self, operand: &Argument<'a>) -> String {
        let subject = self.subject(operand);
        match &operand.ty {
            Some(ty) if operand.node.bare().is(Kind::GNUNullExpr) => {
                format!("`NULL` is no pointer: with this compiler it is {}", self.a_type(ty))
            }
            Some(ty) => format!("{subject} is {}", self.a_type(ty)),
            None if operand.is_braced => format!("{subject} is a braced list"),
            None => format!("{subject} names a function"),
        }
    }

    /// "`parcel` is an lvalue", with the reason where a reader could think otherwise.
    pub(super) fn categorized(&self, operand: &Argument<'a>) -> String {
        let subject = self.subject(operand);
        let is_forwarded =
            Call::of(operand.node.bare()).is_some_and(|call| call.name() == "forward" && call.function().is_none());
        match operand.declared_rvalue_reference() {
            Some(declared) => format!("{subject} is declared `{}`, but a name is an lvalue", self.type_name(&declared)),
            None if operand.is_string_literal() => format!("the string literal {subject} is an lvalue"),
            None => {
                let category = if operand.is_lvalue() { "an lvalue" } else { "an rvalue" };
                format!("{subject} is {category}{}", if is_forwarded { ", as the caller's argument was" } else { "" })
            }
        }
    }

    /// "Each matches `int` exactly", "To `int` is a promotion".
    pub(super) fn achievement(&self, operand: &Argument<'a>, conversion: &Conversion<'a>) -> String {
        let target = self.type_name(&conversion.target.clone().unqualified());
        let decays = operand
            .ty
            .as_ref()
            .is_some_and(|ty| matches!(ty, Type::Array { .. }) && conversion.target.pointee().is_some());
        let deduces =
            self.chosen.is_specialization() && self.chosen.pattern().parameter_types() != self.chosen.parameter_types();
        match conversion.step {
            Step::Identity if operand.is_braced => {
                format!("Initializing {} from it is an exact match", with_article(&target))
            }
            Step::Identity if decays => format!("Its decay to `{target}` counts as an exact match"),
            Step::Identity if deduces => {
                format!("The template takes it as `{}`, an exact match", self.parameter_name(conversion))
            }
            Step::Identity if conversion.qualifies => format!("To `{target}` counts as an exact match"),
            Step::Identity => "That is an exact match".to_owned(),
            Step::Promotion | Step::ToUnderlying => format!("To `{target}` is a promotion"),
            Step::ByFunction(..) | Step::ByConstructor { .. } => format!("To `{target}` is a user-defined conversion"),
            Step::NullToPointer => format!("As a null pointer constant it has a standard conversion to `{target}`"),
            _ => format!("To `{target}` is a standard conversion"),
        }
    }

    pub(super) fn parameter_name(&self, conversion: &Conversion<'a>) -> String {
        let target = conversion.target.clone();
        self.type_name(&match conversion.binding {
            Some(binding) => target.reference(binding == Binding::Rvalue),
            None => target,
        })
    }
}
