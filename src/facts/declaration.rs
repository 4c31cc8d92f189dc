//! Questions about a declaration.

use super::{Kind, Node};

impl<'a> Node<'a> {
    pub fn name(self) -> &'a str {
        &self.raw().name
    }

    /// What the linker calls it; empty in a template as written.
    pub fn symbol(self) -> &'a str {
        &self.raw().mangled_name
    }

    pub fn is_invalid(self) -> bool {
        self.raw().is_invalid
    }

    pub fn is_used(self) -> bool {
        self.raw().is_used || self.raw().is_referenced
    }

    /// The names that refer to it.
    pub fn uses(self) -> impl Iterator<Item = Node<'a>> {
        self.facts.uses.get(&self.raw().id).into_iter().flatten().map(move |&index| self.facts.node(index))
    }

    pub fn is_function(self) -> bool {
        use Kind::*;
        matches!(self.kind(), FunctionDecl | CXXMethodDecl | CXXConstructorDecl | CXXDestructorDecl | CXXConversionDecl)
    }

    pub fn is_class(self) -> bool {
        use Kind::*;
        matches!(self.kind(), CXXRecordDecl | ClassTemplateSpecializationDecl | ClassTemplatePartialSpecializationDecl)
    }

    pub fn is_defined_class(self) -> bool {
        self.raw().definition_data.is_some()
    }

    pub fn is_closure(self) -> bool {
        self.raw().definition_data.as_ref().is_some_and(|definition| definition.is_lambda)
    }

    pub fn is_constexpr(self) -> bool {
        self.raw().constexpr || self.raw().is_constexpr
    }

    pub fn is_constinit(self) -> bool {
        self.children_of(Kind::ConstInitAttr).next().is_some()
    }

    pub fn is_static(self) -> bool {
        !self.raw().storage_class.is_empty() && &*self.raw().storage_class != "register" || !self.raw().tls.is_empty()
    }

    pub fn is_declared_inline(self) -> bool {
        self.raw().has_inline_specifier
    }

    pub fn is_thread_local(self) -> bool {
        !self.raw().tls.is_empty()
    }

    pub fn is_extern(self) -> bool {
        &*self.raw().storage_class == "extern"
    }

    /// Whether it is a variable of a function's frame.
    pub fn is_automatic(self) -> bool {
        match self.kind() {
            Kind::BindingDecl => self.parent().is_some_and(Node::is_automatic),
            Kind::VarDecl | Kind::DecompositionDecl => {
                !self.is_static()
                    && self.parent().is_some_and(|p| matches!(p.kind(), Kind::DeclStmt | Kind::CXXCatchStmt))
            }
            kind => kind == Kind::ParmVarDecl,
        }
    }

    pub fn is_virtual(self) -> bool {
        self.raw().r#virtual
    }

    pub fn previous_declaration(self) -> Option<Node<'a>> {
        self.facts.declaration(&self.raw().previous_decl)
    }

    /// Whether a header has declared the same function or variable.
    pub fn redeclares_the_library(self) -> bool {
        let is_redeclaration =
            matches!(self.kind(), Kind::FunctionDecl | Kind::VarDecl) && !self.raw().previous_decl.is_empty();
        is_redeclaration && !self.is_implicit() && self.previous_declaration().is_none()
    }

    pub fn is_noreturn(self) -> bool {
        self.children_of(Kind::CXX11NoReturnAttr).next().is_some()
    }

    pub fn is_bit_field(self) -> bool {
        self.raw().is_bitfield
    }

    /// Whether a function ends with `...`.
    pub fn is_variadic(self) -> bool {
        self.raw().variadic
    }

    pub fn is_pack(self) -> bool {
        self.raw().is_pack
    }

    /// Whether a variable may be built in the place of the function's result.
    pub fn is_returned_in_place(self) -> bool {
        self.raw().nrvo
    }

    pub fn is_defined_as_deleted(self) -> bool {
        &*self.raw().explicitly_defaulted == "deleted"
    }

    pub fn initializer(self) -> Option<Node<'a>> {
        self.children().find(|child| child.is_expression())
    }

    pub fn body(self) -> Option<Node<'a>> {
        self.children_of(Kind::CompoundStmt).next()
    }

    /// The class, namespace or function that a declaration belongs to, wherever it is written.
    pub fn owner(self) -> Option<Node<'a>> {
        let is_scope = |node: &Node<'_>| node.is_class() || node.is_function() || node.is(Kind::NamespaceDecl);
        self.facts
            .declaration(&self.raw().parent_decl_context_id)
            .filter(is_scope)
            .or_else(|| self.ancestors().find(is_scope))
    }

    /// Its name as seen from outside every class and namespace; none if it is local or a friend defined in a class.
    pub fn qualified_name(self) -> Option<String> {
        if self.ancestors().take(2).any(|node| node.is(Kind::FriendDecl)) {
            return None;
        }
        match self.owner() {
            None => Some(format!("::{}", self.name())),
            Some(owner) if owner.is_function() || owner.is(Kind::ClassTemplateSpecializationDecl) => None,
            Some(owner) => {
                let outer = owner.qualified_name()?;
                let outer = outer.trim_matches(':');
                Some(format!("{outer}::{}", self.name()))
            }
        }
    }
}
