//! Types whose spelling in the dump is wrong or incomplete, and what tells their true structure.
//!
//! Clang leaves out the parentheses of a pointer to an array if the array's type is deduced, so `int (*)[3]` reads
//! `int *[3]`. It also resolves only the outermost alias of a type.

use super::{Category, Kind, Node};
use crate::types::{Cv, Type};

impl<'a> Node<'a> {
    /// The type that an alias declares, from the nodes under it, with the aliases in its declarator resolved.
    pub(super) fn aliased_type(self) -> Option<Type> {
        self.aliased()?.structure()
    }

    /// The example's class that an alias stands for.
    pub fn aliased_class(self) -> Option<Node<'a>> {
        let record = self.aliased()?.desugared();
        self.facts.declaration(&record.raw().decl.as_ref().filter(|_| record.is(Kind::RecordType))?.id)
    }

    fn aliased(self) -> Option<Node<'a>> {
        self.children().next().filter(|_| matches!(self.kind(), Kind::TypeAliasDecl | Kind::TypedefDecl))
    }

    /// For the node of a type, that of the type which it is another name for.
    fn desugared(self) -> Node<'a> {
        use Kind::*;
        let is_sugar = matches!(
            self.kind(),
            DecltypeType
                | AutoType
                | TypedefType
                | UsingType
                | ElaboratedType
                | ParenType
                | SubstTemplateTypeParmType
                | TemplateSpecializationType
                | DeducedTemplateSpecializationType
                | UnaryTransformType
        );
        let is_type =
            |last: &Node<'_>| !last.is_expression() && !last.is(TemplateArgument) && !last.type_text().is_empty();
        self.children().next_back().filter(|last| is_sugar && is_type(last)).map_or(self, Node::desugared)
    }

    fn structure(self) -> Option<Type> {
        let node = self.desugared();
        let inner = || node.children().next_back()?.structure();
        let spelled = || Type::parse(node.type_text());
        Some(match node.kind() {
            Kind::PointerType => inner()?.pointer(),
            Kind::LValueReferenceType => inner()?.reference(false),
            Kind::RValueReferenceType => inner()?.reference(true),
            Kind::QualType => {
                let has = |word: &str| node.raw().qualifiers.split(' ').any(|qualifier| qualifier == word);
                inner()?.qualified(Cv { constant: has("const"), volatile: has("volatile") })
            }
            Kind::ConstantArrayType => match spelled()? {
                Type::Array { bound, .. } => Type::Array { of: Box::new(inner()?), bound },
                _ => return None,
            },
            _ => spelled()?,
        })
    }

    /// `ty` is what its spelling reads as.
    pub(super) fn mended(self, ty: Type) -> Option<Type> {
        let (bare, rvalue) = match &ty {
            Type::Reference { to, rvalue } => (&**to, Some(*rvalue)),
            other => (other, None),
        };
        let Some(pointer) = bare.as_pointer_to_array() else { return Some(ty) };
        let like_own = |other: Type| rvalue.into_iter().fold(other.qualified(pointer.cv()), Type::reference);
        let is_no_array = |ty: &Type| !matches!(ty, Type::Array { .. });
        match self.kind() {
            Kind::TypeAliasDecl | Kind::TypedefDecl => self.aliased_type(),
            Kind::VarDecl | Kind::DecompositionDecl => {
                Some(self.initializer().and_then(Node::ty).filter(is_no_array).map_or_else(|| ty.clone(), like_own))
            }
            Kind::DeclRefExpr => {
                let variable = self.target().filter(|&variable| variable.is(Kind::VarDecl) && !variable.holds(self));
                Some(variable.and_then(Node::ty).map(Type::without_reference).filter(is_no_array).unwrap_or(ty))
            }
            Kind::UnaryOperator if self.operator() == "&" => self.operand()?.ty().map(Type::pointer),
            Kind::ImplicitCastExpr | Kind::ParenExpr if self.operand()?.type_text() == self.type_text() => {
                self.operand()?.ty()
            }
            Kind::ImplicitCastExpr | Kind::CallExpr | Kind::BinaryOperator
                if self.category() == Some(Category::Prvalue) =>
            {
                Some(pointer)
            }
            _ => Some(ty),
        }
    }
}
