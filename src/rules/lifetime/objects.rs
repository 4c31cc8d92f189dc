//! The objects that are destroyed, under the names that a comment gives them.

use super::destructors::Destructors;
use super::notices::{Event, Notice, Place, Topic, Words, listing, statement_of};
use super::temporaries::{Evaluation, Role};
use crate::facts::{Base, Kind, Node};
use crate::rulekit::Side;
use crate::rules::helpers::comments;
use crate::types::Type;

#[derive(Clone)]
pub struct Object<'a> {
    pub name: String,
    /// What qualifies its destruction, in parentheses.
    pub caveat: &'static str,
    pub declaration: Node<'a>,
}

const ELEMENTS: &str = " (last element first)";
const DELETER: &str = " (runs its deleter unless null)";

impl<'a> Object<'a> {
    fn declared(destructors: &Destructors<'_>, name: String, declaration: Node<'a>) -> Object<'a> {
        let caveat = match declaration.ty() {
            Some(Type::Array { .. }) => ELEMENTS,
            Some(ty) if destructors.is_brief && ty.is_library_class("unique_ptr") => " (and what it owns)",
            Some(ty) if destructors.is_brief && ty.is_library_class("shared_ptr") => " (and its object, if last owner)",
            Some(ty) if ty.is_from_library() && ty.name() == "unique_ptr" => DELETER,
            _ => "",
        };
        Object { name, caveat, declaration }
    }

    pub fn described(&self) -> String {
        format!("{}{}", self.name, self.caveat)
    }

    pub fn topic(&self, destructors: &Destructors<'_>) -> Option<Topic> {
        match self.caveat {
            DELETER => Some(Topic::Deleter(self.name.clone())),
            ELEMENTS if destructors.is_brief => Some(Topic::Elements(self.name.clone())),
            _ => None,
        }
    }

    /// Whether it is a member or a base.
    pub fn is_part(&self) -> bool {
        self.declaration.is_class() || self.declaration.is(Kind::FieldDecl)
    }
}

pub fn is_definition(node: Node<'_>) -> bool {
    let is_static_member = node.is(Kind::VarDecl) && node.parent().is_some_and(Node::is_class);
    !(node.is_extern() || is_static_member) || node.initializer().is_some()
}

/// Whether it is a field, or a variable of a namespace or class.
pub fn is_nonlocal(node: Node<'_>) -> bool {
    let is_local = |outer: Node<'_>| {
        matches!(outer.kind(), Kind::DeclStmt | Kind::CXXCatchStmt | Kind::BindingDecl | Kind::LambdaExpr)
    };
    matches!(node.kind(), Kind::VarDecl | Kind::DecompositionDecl | Kind::FieldDecl)
        && !node.parent().is_some_and(is_local)
}

pub fn name_of(variable: Node<'_>) -> String {
    let bindings: Vec<_> = variable.children_of(Kind::BindingDecl).map(Node::name).collect();
    match variable.name() {
        _ if !bindings.is_empty() => format!("`[{}]`", bindings.join(", ")),
        "" if variable.is(Kind::ParmVarDecl) => "the unnamed parameter".to_owned(),
        "" => "the handler's copy".to_owned(),
        name if variable.is_implicit() && name.starts_with("__range") => "the loop".to_owned(),
        name if variable.is_implicit() && name.starts_with("__begin") => "the loop's iterator".to_owned(),
        name if variable.is_implicit() && name.starts_with("__end") => "the loop's end iterator".to_owned(),
        name => match variable.owner().filter(|owner| owner.is_class() && variable.is(Kind::VarDecl)) {
            Some(class) => format!("`{}::{name}`", class.name()),
            None => format!("`{name}`"),
        },
    }
}

/// What a declaration leaves alive, in order of construction: the temporaries that it extends, then the variable.
pub fn of_variable<'a>(destructors: &'a Destructors<'a>, variable: Node<'a>) -> Vec<Object<'a>> {
    let name = name_of(variable);
    let built = variable.initializer().map_or(Vec::new(), |value| Evaluation::of(destructors, value, false).built);
    let extended: Vec<_> = built.iter().filter(|temporary| temporary.role == Role::Extended).collect();
    let is_reference = variable.has_reference_type() && name.starts_with('`');
    let mut objects = Vec::new();
    for temporary in extended.iter().filter(|temporary| destructors.tells_of(temporary.value)) {
        let name = match is_reference && extended.len() == 1 {
            true => format!("the temporary bound to {name}"),
            false => temporary.name(destructors),
        };
        objects.push(Object { name, caveat: temporary.caveat(), declaration: variable });
    }
    if destructors.of_declaration(variable) {
        let name = if variable.is(Kind::DecompositionDecl) { format!("the object behind {name}") } else { name };
        objects.push(Object::declared(destructors, name, variable));
    }
    // A `get` that returns by value gives each binding a temporary of its own.
    let is_own = variable.resolved_type().and_then(|ty| destructors.class(&ty.without_reference())).is_some();
    for binding in variable.children_of(Kind::BindingDecl) {
        match binding.operand() {
            Some(holder) if holder.is(Kind::VarDecl) => objects.extend(of_variable(destructors, holder)),
            // Clang 14 does not show the call.
            Some(name) if name.is(Kind::DeclRefExpr) && is_own && destructors.of_declaration(binding) => {
                let name = format!("the temporary bound to `{}`", binding.name());
                objects.push(Object { name, caveat: " (if `get` returns by value)", declaration: variable });
            }
            _ => {}
        }
    }
    objects
}

/// The bases and members of a class, in order of construction, [class.base.init].
pub fn of_class<'a>(destructors: &Destructors<'a>, class: Node<'a>) -> Vec<Object<'a>> {
    let mut bases = Vec::new();
    virtual_bases(destructors, class, &mut Vec::new(), &mut bases);
    let direct = class.direct_bases().enumerate().filter(|(_, base)| !base.is_virtual);
    bases.extend(direct.map(|(index, base)| (base, destructors.answer(class, index))));
    let mut objects = Vec::new();
    for (base, answer) in bases {
        let runs = answer.or_else(|| destructors.of_type(base.resolved.clone()?));
        let name = comments::spelled(destructors.cx, base.written, base.resolved, class.start().unwrap_or(0));
        let caveat = match runs {
            Some(false) => continue,
            _ if base.is_virtual => " (virtual: only if this is the whole object)",
            Some(true) => "",
            None => " (if it has a destructor)",
        };
        let name = name.map_or("a base".to_owned(), |name| format!("the base `{name}`"));
        objects.push(Object { name, caveat, declaration: class });
    }
    // Nobody destroys the members of a union, anonymous or not.
    let fields = class.children_of(Kind::FieldDecl).filter(|field| !class.is_union() && !field.name().is_empty());
    let fields = fields.filter(|&field| destructors.of_declaration(field));
    objects.extend(fields.map(|field| Object::declared(destructors, format!("the member `{}`", field.name()), field)));
    objects
}

fn virtual_bases<'a>(
    destructors: &Destructors<'a>,
    class: Node<'a>,
    visited: &mut Vec<Node<'a>>,
    found: &mut Vec<(Base, Option<bool>)>,
) {
    visited.push(class);
    for (index, base) in class.direct_bases().enumerate() {
        let defined = base.resolved.as_ref().and_then(|ty| destructors.class(ty));
        if let Some(defined) = defined.filter(|defined| !visited.contains(defined)) {
            virtual_bases(destructors, defined, visited, found);
        }
        if base.is_virtual && found.iter().all(|known| known.0.resolved != base.resolved) {
            found.push((base, destructors.answer(class, index)));
        }
    }
}

/// Whether a variable is one of those that are built in the order of their definitions, before `main`.
pub fn is_ordered_global(node: Node<'_>) -> bool {
    let is_templated = node.in_pattern() || node.in_instance();
    is_nonlocal(node) && !node.is(Kind::FieldDecl) && !is_templated && !node.is_thread_local() && is_definition(node)
}

/// The destruction of those variables, told after `main` or else after the last of them.
pub fn at_exit<'a>(destructors: &'a Destructors<'a>) -> Option<Notice> {
    let (facts, syntax) = (destructors.cx.facts, destructors.cx.syntax);
    let globals = facts.nodes().filter(|&node| is_ordered_global(node) && node.start().is_some());
    let objects: Vec<_> = globals.flat_map(|variable| of_variable(destructors, variable)).collect();
    let main = facts.nodes().find(|node| node.is(Kind::FunctionDecl) && node.name() == "main" && node.body().is_some());
    let last = objects.last()?.declaration;
    let statement = statement_of(syntax, main.filter(|&main| last.precedes(main)).unwrap_or(last))?;
    let items: Vec<_> = objects.iter().rev().map(Object::described).collect();
    let words = Words { lines: listing("destroyed at exit", &items, items.len()), ..Words::topic(Topic::Static) };
    Some(words.at(Place::beside(syntax, statement, Side::After), Event::ProgramEnd))
}
