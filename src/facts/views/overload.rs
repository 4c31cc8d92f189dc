//! A function as a member of an overload set: its template, its constraints and what it accepts.

use super::Function;
use crate::facts::{Kind, Node};
use crate::types::{Cv, Type};

/// Starts the name that stands here for the invented template parameter of an `auto` parameter.
const INVENTED: &str = "auto_";

/// What a non-static member function accepts as its object.
#[derive(Clone, Copy)]
pub struct ObjectParameter {
    pub cv: Cv,
    /// With a ref-qualifier, whether that is `&&`.
    pub is_rvalue: Option<bool>,
}

impl<'a> Function<'a> {
    /// Whether it is a function template as written.
    pub fn is_template(self) -> bool {
        self.template().is_some_and(|template| template.children().find(|part| part.is_function()) == Some(self.node))
    }

    /// Whether it is an instantiation or an explicit specialization of a function template.
    pub fn is_specialization(self) -> bool {
        !self.is_template() && (self.template().is_some() || self.template_arguments().next().is_some())
    }

    /// Whether it is written with `template <>`.
    pub fn is_explicit_specialization(self) -> bool {
        self.is_specialization() && self.template().is_none()
    }

    /// What overload resolution considers for it: its first declaration, or that of the template that it specializes.
    pub fn overload(self) -> Function<'a> {
        let lists_it = |template: &Node<'a>| template.children().any(|listed| listed.raw().id == self.node.raw().id);
        let primary = || {
            let same_name = self.node.facts.declarations_named(self.name()).filter_map(Function::of);
            same_name.filter_map(Function::template).find(lists_it)
        };
        let template = self.template().or_else(|| self.is_specialization().then(primary)?);
        let pattern = template.and_then(|template| template.children().find_map(Function::of));
        pattern.unwrap_or(self).first_declaration()
    }

    /// For an instantiation, the declaration of the template that has its text. Otherwise [`Function::overload`].
    pub fn pattern(self) -> Function<'a> {
        let overload = self.overload();
        let same_text = self.node.name_offset().into_iter().flat_map(|name| self.node.facts.declared_at(name));
        let mut patterns = same_text.filter_map(Function::of).filter(|other| other.is_template());
        patterns.find(|pattern| pattern.first_declaration() == overload).unwrap_or(overload)
    }

    /// The specializations of a template that the compiler has declared, be it only to consider them.
    pub fn specializations(self) -> impl Iterator<Item = Function<'a>> {
        let listed = self.template().into_iter().flat_map(Node::children).filter(|part| part.is_function()).skip(1);
        listed.filter_map(move |listed| Function::of(self.node.facts.declaration(&listed.raw().id)?))
    }

    pub fn template_arguments(self) -> impl Iterator<Item = Node<'a>> {
        self.node.children_of(Kind::TemplateArgument)
    }

    pub fn template_parameters(self) -> impl Iterator<Item = TemplateParameter<'a>> {
        use Kind::*;
        let all = self.template().into_iter().flat_map(Node::children);
        let declared = all.filter(|part| {
            matches!(part.kind(), TemplateTypeParmDecl | NonTypeTemplateParmDecl | TemplateTemplateParmDecl)
        });
        let mut invented = 0;
        declared.map(move |node| {
            invented += usize::from(node.is_implicit());
            let name = if node.is_implicit() { format!("{INVENTED}{invented}") } else { node.name().to_owned() };
            TemplateParameter { node, name }
        })
    }

    /// The types of the parameters. Each `auto` has the name that [`Function::template_parameters`] gives it.
    pub fn parameter_types(self) -> Vec<Option<Type>> {
        let mut invented = 0;
        let type_of = |parameter: Node<'a>| {
            if !self.is_template() {
                return parameter.ty();
            }
            let text = parameter.type_text();
            let is_name_character = |c: char| c.is_alphanumeric() || c == '_';
            let placeholder = text.rsplit_once("auto").filter(|(before, after)| {
                !before.ends_with(is_name_character) && !after.starts_with(is_name_character)
            });
            let Some((before, after)) = placeholder else { return parameter.written_type() };
            invented += 1;
            let qualifier = if before.starts_with("const ") { "const " } else { "" };
            let declarator = after.trim_start_matches(|c: char| c == ':' || c.is_ascii_digit());
            Type::parse(&format!("{qualifier}{INVENTED}{invented}{declarator}"))
        };
        self.parameters().map(type_of).collect()
    }

    /// How many parameters have no default argument in any declaration, and are no pack.
    pub fn required_arguments(self) -> usize {
        let redeclarations = self.node.facts.declarations_named(self.name()).filter_map(Function::of);
        let all = redeclarations.filter(|other| other.first_declaration() == self).chain([self]);
        let is_required =
            |parameter: &Node<'_>| parameter.initializer().is_none() && !parameter.raw().is_parameter_pack;
        all.map(|function| function.parameters().take_while(is_required).count()).min().unwrap_or(0)
    }

    /// None for a function that is static, no member, or a constructor.
    pub fn object_parameter(self) -> Option<ObjectParameter> {
        let is_member = matches!(self.node.kind(), Kind::CXXMethodDecl | Kind::CXXConversionDecl);
        let qualifiers = self.qualifiers();
        let says = |wanted: &str| qualifiers.split(' ').any(|word| word == wanted);
        (is_member && !self.first_declaration().node.is_static()).then(|| ObjectParameter {
            cv: Cv { constant: says("const"), volatile: says("volatile") },
            is_rvalue: (says("&") || says("&&")).then(|| says("&&")),
        })
    }

    pub fn result_type(self) -> Option<Type> {
        match self.node.ty()? {
            Type::Function { returns, .. } => Some(*returns),
            _ => None,
        }
    }

    /// Its type-constraints and requires-clauses.
    pub fn constraints(self) -> Vec<Node<'a>> {
        let on_parameters = self.template_parameters().filter(|parameter| parameter.is_type());
        let on_parameters = on_parameters.flat_map(|parameter| parameter.node.children());
        let in_head = self.template().into_iter().flat_map(Node::children);
        on_parameters.chain(in_head).chain(self.node.children()).filter(|part| part.is_expression()).collect()
    }

    /// Whether substituting deduced arguments into a template's declaration could fail, [temp.deduct].
    pub fn may_fail_substitution(self) -> bool {
        let names: Vec<_> = self.template_parameters().map(|parameter| parameter.name).collect();
        let mut is_member_or_trait = |part: &Type| {
            let is_dependent = |ty: &Type| ty.any(&mut |inner| names.iter().any(|name| name == inner.name()));
            let is_trait = part.name().ends_with("_t") && part.arguments().iter().any(is_dependent);
            let mut scopes = part.path().iter().rev().skip(1);
            is_trait
                || scopes.any(|scope| names.contains(&scope.name) || scope.arguments.iter().flatten().any(is_dependent))
        };
        let has_plain_parameters =
            self.parameter_types().iter().all(|ty| ty.as_ref().is_some_and(|ty| !ty.any(&mut is_member_or_trait)));
        let has_plain_result = match self.result_type() {
            Some(result) => !result.any(&mut is_member_or_trait) && result.arguments().is_empty(),
            None => !self.node.type_text().contains("decltype") && !self.node.type_text().contains('<'),
        };
        let has_defaults = self.template_parameters().any(|parameter| parameter.has_default());
        has_defaults || !has_plain_parameters || !has_plain_result
    }
}

pub struct TemplateParameter<'a> {
    pub node: Node<'a>,
    pub name: String,
}

impl<'a> TemplateParameter<'a> {
    /// None if it has no name, or is invented for an `auto`.
    pub fn written_name(&self) -> Option<&'a str> {
        Some(self.node.name()).filter(|name| !name.is_empty() && !self.node.is_implicit())
    }

    pub fn is_type(&self) -> bool {
        self.node.is(Kind::TemplateTypeParmDecl)
    }

    pub fn is_pack(&self) -> bool {
        let declaration = self.node.raw();
        declaration.is_parameter_pack
    }

    pub fn has_default(&self) -> bool {
        self.node.children_of(Kind::TemplateArgument).next().is_some()
    }
}

impl Node<'_> {
    /// Whether only argument-dependent lookup finds the function of a call.
    pub fn uses_argument_dependent_lookup(self) -> bool {
        self.raw().adl
    }

    /// Whether it is an `extern "C"`.
    pub fn gives_c_linkage(self) -> bool {
        &*self.raw().language == "C"
    }

    /// Whether an `extern "C"` is followed by braces.
    pub fn has_braces(self) -> bool {
        self.raw().has_braces
    }

    /// For an instantiation of a function or a primary class template: the type that a parameter stands for.
    pub fn type_argument_named(self, name: &str) -> Option<Type> {
        use Kind::*;
        let template = match Function::of(self) {
            Some(function) => function.pattern().template()?,
            None => self
                .parent()
                .filter(|template| template.is(ClassTemplateDecl) && template.name_offset() == self.name_offset())?,
        };
        let mut parameters = template.children().filter(|part| {
            matches!(part.kind(), TemplateTypeParmDecl | NonTypeTemplateParmDecl | TemplateTemplateParmDecl)
        });
        self.children_of(TemplateArgument).nth(parameters.position(|parameter| parameter.name() == name)?)?.ty()
    }

    /// The type after the colon of an enumeration.
    pub fn fixed_underlying_type(self) -> Option<Type> {
        let ty = self.raw().fixed_underlying_type.as_ref()?;
        Type::parse(ty.desugared_qual_type.as_ref().unwrap_or(&ty.qual_type))
    }
}
