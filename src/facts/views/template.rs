//! Templates and their specializations.

use crate::facts::{Kind, Node};

impl<'a> Node<'a> {
    /// The latest declaration of the template that it is a specialization of.
    pub fn primary_template(self) -> Option<Node<'a>> {
        let is_template = |node: &Node<'_>| {
            matches!(node.kind(), Kind::FunctionTemplateDecl | Kind::ClassTemplateDecl | Kind::VarTemplateDecl)
        };
        let parent = self.parent()?;
        if parent.is(Kind::FunctionTemplateDecl) {
            return Some(parent);
        }
        let scope = if is_template(&parent) { parent.parent()? } else { parent };
        scope.children().rev().filter(is_template).find(|template| template.name() == self.name())
    }

    pub fn template_parameters(self) -> impl Iterator<Item = Node<'a>> {
        use Kind::*;
        self.children().filter(|node| {
            matches!(node.kind(), TemplateTypeParmDecl | NonTypeTemplateParmDecl | TemplateTemplateParmDecl)
        })
    }
}
