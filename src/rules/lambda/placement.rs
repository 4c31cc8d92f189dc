//! Where a closure's class goes, and how it names there the types that it needs.

use super::{Closure, object};
use crate::base::span::Span;
use crate::rulekit::{Code, Plan, code};
use crate::syntax::{Container, Form, Run, Statement};
use crate::types::Type;

pub struct Placement<'a> {
    /// The statement that the class precedes.
    pub before: &'a Statement,
    /// Whether that is outside the function, or the declaration, that the lambda is in.
    pub is_moved: bool,
    /// For a lambda in a member function defined outside its class: the class, and its name there.
    pub nested_in: Option<(&'a Statement, Run)>,
    /// For one in a function defined outside its namespace: the name of that.
    pub namespace: Option<Run>,
    /// Declarations that go before the class.
    pub prologue: Vec<Code>,
    /// Its template parameters, each with its argument.
    pub parameters: Vec<(String, Code)>,
    pub pack: Option<Pack>,
    pub constants: Vec<Code>,
    /// The using-directives, using-declarations and namespace aliases that the body must repeat.
    pub usings: Vec<Span>,
    /// The local names that are passed in.
    pub imported: Vec<&'a str>,
    aliases: Vec<String>,
}

/// A captured pack.
#[derive(Clone)]
pub struct Pack {
    /// The template parameter for the types of its elements, and the pattern of its arguments.
    pub types: String,
    pub pattern: Code,
    /// A pack of the same length where the lambda stands.
    pub source: String,
    /// The class template that holds one element, where a tuple cannot.
    pub element: Option<String>,
}

impl<'a> Placement<'a> {
    pub fn choose(closure: &Closure<'a>, plan: &Plan<'_>, needs_template: bool) -> Placement<'a> {
        let (cx, syntax) = (closure.cx, closure.syntax);
        let outwards = || syntax.enclosing(closure.lambda.statement);
        let has_room = |statement: &&Statement| {
            (statement.container != Container::Header || plan.is_opened(statement.id))
                && !syntax.continues_plain_chain(statement)
        };
        let nearest = outwards().find(has_room).unwrap_or(&syntax.statements[closure.lambda.statement]);
        let outermost_local = outwards().filter(|statement| cx.is_local(statement)).last();
        let outside = outermost_local.map(|local| local.parent.map_or(local, |parent| &syntax.statements[parent]));
        let is_moved = needs_template || outside.is_none();
        let before = outside.filter(|_| is_moved).unwrap_or(nearest);
        let qualifier = syntax.qualifier_of(before).filter(|_| is_moved && !cx.is_local(before));
        let nested_in = qualifier.and_then(|qualifier| Some((object::definition_of(closure, qualifier)?, qualifier)));
        let is_namespace = |run: &Run| {
            syntax
                .occurrences(syntax.last_name_in(*run).unwrap_or_default(), syntax.all())
                .any(|at| syntax.around(at).next().is_some_and(|outer| outer.form == Form::Namespace))
        };
        let namespace = qualifier.filter(is_namespace);
        let usings = outwards().take_while(|inner| is_moved && inner.id != before.id).flat_map(|inner| {
            let siblings = inner
                .parent
                .into_iter()
                .flat_map(|parent| &syntax.statements[parent].children)
                .map(|&id| &syntax.statements[id]);
            siblings.filter(|other| other.id < inner.id && cx.is_local(other) && syntax.imports_names(other))
        });
        let mut usings: Vec<Span> = usings.map(|using| syntax.span(using.run)).collect();
        usings.sort();
        Placement {
            before,
            is_moved,
            nested_in,
            namespace,
            prologue: vec![],
            parameters: vec![],
            pack: None,
            constants: vec![],
            usings,
            imported: vec![],
            aliases: vec![],
        }
    }

    /// Whether the class is nested in one that is still incomplete.
    pub fn is_in_class(&self) -> bool {
        self.is_moved && self.before.container == Container::Class
    }

    pub fn is_template(&self) -> bool {
        !self.parameters.is_empty() || self.pack.is_some()
    }

    /// The text in which the class's name alone names it, and whether that is outside any function.
    pub fn scope(&self, closure: &Closure<'_>) -> Option<(Span, bool)> {
        let syntax = closure.syntax;
        let end = match (self.before.container, self.before.parent) {
            (Container::Body, _) => syntax.span(self.before.run).end,
            (_, Some(parent)) => syntax.span(syntax.statements[parent].run).end,
            (_, None) => syntax.text.len(),
        };
        (!self.is_template()).then_some((Span::new(syntax.offset(self.before.run.start), end), self.is_moved))
    }

    /// A type with the closures in it called by their classes' names, if those are in scope here.
    pub fn with_closures_named(&self, closure: &Closure<'_>, ty: Type) -> Option<Type> {
        let (others, at) = (closure.others, closure.syntax.offset(self.before.run.start));
        let is_in_scope = |offset: usize| {
            others
                .nameable
                .get(&offset)
                .is_some_and(|&(scope, is_outside)| scope.has(at) && (is_outside || !self.is_moved))
        };
        let named = ty.map(&mut |inner| match inner
            .closure()
            .filter(|&offset| is_in_scope(offset))
            .and_then(|offset| others.names.get(&offset))
        {
            Some(name) => Type::named(name).with_cv(inner.cv()),
            None => inner,
        });
        (!named.has_closure()).then_some(named)
    }

    /// Gives a name to a type that can be computed only where the lambda stands.
    pub fn name_type(&mut self, closure: &Closure<'_>, stem: &str, definition: Code) -> Type {
        // An alias outlives the class, so a second lambda in the scope needs another.
        let (syntax, variable) =
            (closure.syntax, stem.trim_start_matches('_').rsplit_once('_').map_or("", |parts| parts.0));
        let scope = self.before.parent.map_or(0, |parent| syntax.statements[parent].run.start);
        let mut earlier = syntax.lambdas_in(Run::new(scope, closure.lambda.introducer.start));
        let is_shared =
            !self.is_moved && earlier.any(|other| variable == "this" || syntax.has_word(other.run(), variable));
        let name = closure
            .cx
            .fresh(&if is_shared { format!("{}{}", closure.name, &stem[1..]) } else { stem.to_owned() }, |_| false);
        if !self.aliases.contains(&name) {
            self.aliases.push(name.clone());
            match self.is_moved {
                true => self.parameters.push((format!("class {name}"), definition)),
                false => self.prologue.push(code![format!("using {name} = "), definition, ";"]),
            }
        }
        Type::named(&name)
    }

    /// The type of the one member that holds a pack. A tuple makes and destroys its elements in an order of its own.
    pub fn name_pack(&mut self, closure: &Closure<'_>, pattern: Code, source: &str, keeps_order: bool) -> Type {
        let cx = closure.cx;
        let types = cx.fresh("Captured", |_| false);
        let element = keeps_order.then(|| cx.fresh(&format!("{}_element", closure.name), |_| false));
        self.pack = Some(Pack { types: types.clone(), pattern, source: source.to_owned(), element: element.clone() });
        let Some(element) = element else { return Type::Value(format!("std::tuple<{types}...>")) };
        let holder = cx.fresh("__elements", |_| false);
        let held = cx.fresh("Element", |_| false);
        self.prologue
            .push(code![format!("template <std::size_t, class {held}>\nstruct {element} {{ {held} value; }};")]);
        self.constants.push(code![format!("struct {holder} : {element}<{}, {types}>... {{}};", self.indices(closure))]);
        Type::Value(holder)
    }

    /// The element of a captured pack that an expansion is at.
    pub fn element_of(&self, closure: &Closure<'_>, member: Code) -> Code {
        let indices = self.indices(closure);
        match &self.pack {
            Some(Pack { element: Some(element), types, .. }) => {
                code![member, format!(".{element}<{indices}, {types}>::value")]
            }
            _ => code![format!("std::get<{indices}>("), member, ")"],
        }
    }

    /// Names the declared types of the elements of a captured pack.
    pub fn name_declared_pack(&mut self, closure: &Closure<'_>, pack: &str) -> String {
        let name = closure.cx.fresh("Declared", |_| false);
        if !self.aliases.contains(&name) {
            self.aliases.push(name.clone());
            self.parameters.push((format!("class... {name}"), code![format!("decltype({pack})...")]));
        }
        name
    }

    pub fn indices(&self, closure: &Closure<'_>) -> String {
        closure.cx.fresh("I", |_| false)
    }
}
