//! Questions about a class: its bases, fields and special members.

use super::dump::{Definition, MemberSummary, Raw};
use super::{Kind, Node};
use crate::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Special {
    DefaultConstructor,
    CopyConstructor,
    MoveConstructor,
    CopyAssignment,
    MoveAssignment,
    Destructor,
}

impl Special {
    pub const ALL: [Special; 6] = [
        Special::DefaultConstructor,
        Special::CopyConstructor,
        Special::MoveConstructor,
        Special::CopyAssignment,
        Special::MoveAssignment,
        Special::Destructor,
    ];

    pub fn noun(self) -> &'static str {
        match self {
            Special::DefaultConstructor => "default constructor",
            Special::CopyConstructor => "copy constructor",
            Special::MoveConstructor => "move constructor",
            Special::CopyAssignment => "copy assignment",
            Special::MoveAssignment => "move assignment",
            Special::Destructor => "destructor",
        }
    }
}

#[derive(Clone)]
pub struct Base {
    pub written: Option<Type>,
    pub resolved: Option<Type>,
    pub is_virtual: bool,
}

impl<'a> Node<'a> {
    fn record(self) -> &'a Raw {
        &self.facts.nodes[self.index].raw
    }

    fn definition_data(self) -> Option<&'a Definition> {
        self.record().definition_data.as_deref()
    }

    pub fn is_union(self) -> bool {
        &*self.record().tag_used == "union"
    }

    /// Whether it is a union, or has an anonymous one.
    pub fn has_variant_members(self) -> bool {
        self.definition_data().is_some_and(|class| class.has_variant_members)
    }

    pub fn is_abstract(self) -> bool {
        self.definition_data().is_some_and(|class| class.is_abstract)
    }

    pub fn direct_bases(self) -> impl Iterator<Item = Base> {
        self.record().bases.iter().map(|base| Base {
            written: Type::parse(&base.ty.qual_type),
            resolved: Type::parse(base.ty.desugared_qual_type.as_ref().unwrap_or(&base.ty.qual_type)),
            is_virtual: base.is_virtual,
        })
    }

    pub fn has_default_member_initializer(self) -> bool {
        self.record().has_in_class_initializer
    }

    pub fn declares_a_constructor(self) -> bool {
        self.definition_data().is_some_and(|class| class.has_user_declared_constructor)
    }

    pub fn summary(self, special: Special) -> Option<&'a MemberSummary> {
        let class = self.definition_data()?;
        Some(match special {
            Special::DefaultConstructor => &class.default_ctor,
            Special::CopyConstructor => &class.copy_ctor,
            Special::MoveConstructor => &class.move_ctor,
            Special::CopyAssignment => &class.copy_assign,
            Special::MoveAssignment => &class.move_assign,
            Special::Destructor => &class.dtor,
        })
    }

    /// The declaration of a special member that is implicit or `= default`. Clang makes an implicit one on demand.
    pub fn defaulted(self, special: Special) -> Option<Node<'a>> {
        let mut defaulted = self.children().filter(|member| !member.record().explicitly_defaulted.is_empty());
        defaulted.find(|member| {
            let moves = member.children_of(Kind::ParmVarDecl).next().map(|only| only.type_text().ends_with("&&"));
            match (member.kind(), member.name() == "operator=", moves) {
                (Kind::CXXConstructorDecl, _, None) => special == Special::DefaultConstructor,
                (Kind::CXXConstructorDecl, _, Some(false)) => special == Special::CopyConstructor,
                (Kind::CXXConstructorDecl, _, Some(true)) => special == Special::MoveConstructor,
                (Kind::CXXMethodDecl, true, Some(false)) => special == Special::CopyAssignment,
                (Kind::CXXMethodDecl, true, Some(true)) => special == Special::MoveAssignment,
                (kind, ..) => kind == Kind::CXXDestructorDecl && special == Special::Destructor,
            }
        })
    }

    /// The arguments of a specialization, with packs flattened; none for one that is neither a type nor a number.
    pub fn specialized_for(self) -> Vec<Option<Type>> {
        let flatten = |argument: Node<'a>| match argument.is_pack() {
            true => argument.specialized_for(),
            false => vec![argument.ty().or_else(|| argument.value().map(Type::Value))],
        };
        self.children_of(Kind::TemplateArgument).flat_map(flatten).collect()
    }
}
