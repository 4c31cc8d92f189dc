//! How a comment or note names the example's types, functions and expressions.

use super::Context;
use crate::facts::{Class, Function, Kind, Node};
use crate::types::Type;

/// Longer text of the author's is not quoted in a note.
const LONGEST_QUOTE: usize = 40;

impl Context<'_> {
    /// A type as a person would write it near a node.
    pub fn name_type(&self, ty: &Type, near: Node<'_>) -> String {
        let at = near.start().unwrap_or(self.syntax.text.len());
        let spelled = self.speller(at).spellings(Some(ty.clone()), Some(ty.clone())).into_iter().next();
        let name_closure = |part: Type| match part.closure() {
            Some(lambda) => Type::named(&format!("(lambda on line {})", self.line(lambda))).with_cv(part.cv()),
            None => part,
        };
        spelled.unwrap_or_else(|| ty.clone()).map(&mut { name_closure }).to_string()
    }

    /// Such as `report(int)` or `Shelf::at(int) const`: enough to tell it from its overloads.
    pub fn name_function(&self, function: Function<'_>) -> String {
        let name_of = |parameter: Node<'_>| match parameter.written_type() {
            Some(ty) => self.name_type(&ty, parameter),
            None => parameter.type_text().to_owned(),
        };
        let mut parameters: Vec<_> = function.parameters().map(name_of).collect();
        parameters.extend(function.node.is_variadic().then(|| "...".to_owned()));
        let is_named_after_class = matches!(function.node.kind(), Kind::CXXConstructorDecl | Kind::CXXDestructorDecl);
        let class = function.class().filter(|class| !is_named_after_class && !class.name().is_empty());
        let scope = class.map_or(String::new(), |class| format!("{}::", class.name()));
        let qualifiers = function.qualifiers();
        let selecting = qualifiers.split(' ').filter(|word| matches!(*word, "const" | "volatile" | "&" | "&&"));
        let suffix: String = selecting.map(|word| format!(" {word}")).collect();
        let unnamed = function.class().filter(|class| is_named_after_class && class.name().is_empty());
        let stand_in = unnamed.map_or(String::new(), |class| self.describe_unnamed(class));
        format!("{scope}{}{stand_in}({}){suffix}", function.name(), parameters.join(", "))
    }

    fn describe_unnamed(&self, class: Class<'_>) -> String {
        match class.node.parent().and_then(Node::start).filter(|_| class.node.is_closure()) {
            Some(lambda) => format!("(lambda on line {})", self.line(lambda)),
            None => "(unnamed class)".to_owned(),
        }
    }

    /// The text of an expression, if it is short enough to stand in a sentence.
    pub fn quote(&self, node: Node<'_>) -> Option<&str> {
        let text = node.spelled_span().or(node.span())?.of(&self.syntax.text);
        (text.len() <= LONGEST_QUOTE && !text.contains(['\n', '`'])).then_some(text)
    }
}
