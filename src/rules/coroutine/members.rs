//! The frame's members: how each holds its value, and how its type is written.

use super::Outcome;
use super::helpers::Helper;
use super::lowering::Lowering;
use crate::facts::{Category, Class, Kind, Node, Special};
use crate::rulekit::{Code, code};
use crate::types::Type;

#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    /// An ordinary member, for a type whose assignment cannot be told from its construction.
    Plain,
    /// For a reference.
    Pointer,
    /// Room in which the object is constructed when its declaration is reached.
    Slot { has_destructor: bool },
}

#[derive(Clone)]
pub enum Spelling {
    Named(Type),
    /// By `decltype`, for a type that has no name or depends on a template's arguments.
    Computed(Code),
}

impl Spelling {
    pub fn code(&self) -> Code {
        match self {
            Spelling::Named(ty) => code![ty.to_string()],
            Spelling::Computed(code) => code.clone(),
        }
    }
}

#[derive(Clone)]
pub struct Member {
    pub name: String,
    pub storage: Storage,
    /// Of the object, also where the member points to it.
    pub ty: Spelling,
}

/// What an object is made from.
pub enum Source {
    /// An expression of its own type, or for a scalar of any.
    Value(Code),
    /// The same, in the form `T(...)` or `T{...}`, which `new` can take as it is.
    Typed(Code),
    Arguments(Code),
    /// With its braces.
    List(Code),
    Default,
}

impl Source {
    /// For an expression that has the type of the object.
    pub fn value(expression: Node<'_>, text: Code) -> Source {
        let written = expression.as_written();
        let is_typed = matches!(written.kind(), Kind::CXXTemporaryObjectExpr | Kind::CXXFunctionalCastExpr)
            && !written.in_macro()
            && written.ty().is_some_and(|ty| !ty.is_scalar())
            && expression.ty().map(Type::unqualified) == written.ty().map(Type::unqualified)
            && written.category() == Some(Category::Prvalue);
        let is_class = written.is_construction()
            || written
                .operand()
                .map(Node::unwrapped)
                .is_some_and(|made| made.is_construction() || made.is(Kind::InitListExpr));
        if is_typed && is_class { Source::Typed(text) } else { Source::Value(text) }
    }

    pub fn expression(&self) -> Option<&Code> {
        match self {
            Source::Value(text) | Source::Typed(text) => Some(text),
            _ => None,
        }
    }
}

impl Member {
    pub fn declaration(&self) -> Code {
        let name = &self.name;
        match (self.storage, &self.ty) {
            (Storage::Plain, Spelling::Named(ty)) => code![ty.clone().unqualified().declare(name), ";"],
            (Storage::Pointer, Spelling::Named(ty)) => code![ty.clone().pointer().declare(name), ";"],
            (Storage::Plain, ty) => code![ty.code(), format!(" {name};")],
            (Storage::Pointer, ty) => code![ty.code(), format!("* {name};")],
            (_, ty) if self.destroys_elements() => code!["__ArraySlot<", ty.code(), format!("> {name};")],
            (Storage::Slot { .. }, ty) => code!["__Slot<", ty.code(), format!("> {name};")],
        }
    }

    fn destroys_elements(&self) -> bool {
        self.storage.has_destructor() && matches!(self.ty, Spelling::Named(Type::Array { .. }))
    }

    pub fn object(&self) -> String {
        self.storage.object(&self.name)
    }

    /// What the name of one of the object's members follows.
    pub fn access(&self) -> String {
        format!("{}{}", self.name, if self.storage == Storage::Plain { "." } else { "->" })
    }

    pub fn destruction(&self) -> Option<Code> {
        self.storage.destruction(&self.name)
    }
}

impl Storage {
    pub fn object(self, name: &str) -> String {
        if self == Storage::Plain { name.to_owned() } else { format!("*{name}") }
    }

    pub fn has_destructor(self) -> bool {
        self == Storage::Slot { has_destructor: true }
    }

    pub fn destruction(self, name: &str) -> Option<Code> {
        self.has_destructor().then(|| code![format!("{name}.destroy();")])
    }
}

impl<'a> Lowering<'a, '_> {
    /// How to hold an object of the type of a node, which is in the body or else one that the compiler has added.
    pub fn storage_for(&self, node: Node<'a>) -> Storage {
        let cautious = Storage::Slot { has_destructor: true };
        let Some(ty) = node.resolved_type().map(Type::without_reference) else { return cautious };
        if self.manner.suits_any_type && self.may_depend(node) {
            return cautious;
        }
        if ty.is_scalar() {
            return Storage::Plain;
        }
        // The library's iterators and views have default constructors that do nothing that shows.
        let construction = if ty.is_from_library() {
            "(__is_aggregate(@) ? __is_trivially_constructible(@) : __is_constructible(@))"
        } else {
            "__is_trivially_constructible(@)"
        };
        let has_own_constructor = if ty.is_from_library() { "false" } else { "__is_class(@) && !__is_aggregate(@)" };
        let is_assignable =
            if matches!(ty, Type::Array { .. }) && node.is(Kind::VarDecl) && node.initializer().is_none() {
                "true"
            } else {
                "__is_trivially_assignable(@&, @)"
            };
        let is_plain =
            format!("__is_trivially_copyable(@) && {construction} && {is_assignable} && !({has_own_constructor})");
        match self.ask_about(node, &format!("({is_plain}) + __is_trivially_destructible(@)")) {
            Some(2) => Storage::Plain,
            Some(1) => Storage::Slot { has_destructor: false },
            None if node.is_expression() => Storage::Slot { has_destructor: has_destructor(node) },
            _ => {
                let destructor =
                    Class::of_type(&ty.unqualified(), node).and_then(|class| class.node.summary(Special::Destructor));
                Storage::Slot { has_destructor: destructor.is_none_or(|summary| summary.non_trivial) }
            }
        }
    }

    /// The value of a constant expression in which `@` stands for the type of a node.
    pub fn ask_about(&self, node: Node<'a>, expression: &str) -> Option<i128> {
        let body = self.cx.syntax.span(self.body.run);
        let inside = node.start().filter(|&start| body.has(start) && self.coroutine.body.holds(node));
        let spot = inside.map_or(crate::rulekit::Spot::FirstIn(self.body.id), |start| self.cx.spot_before(start));
        let ty = self
            .name_type_of(node)
            .or_else(|| node.ty().filter(|ty| !self.is_out_of_reach(ty) && !ty.has_closure()))?;
        let question = expression.replace('@', &format!("__desugar::bare<{ty}>"));
        self.cx.ask_value(spot, &question, self.coroutine.node)
    }

    fn name_type_of(&self, node: Node<'a>) -> Option<Type> {
        let body = self.cx.syntax.span(self.body.run);
        let at = node.start().filter(|&start| body.has(start)).unwrap_or(body.start);
        self.cx.spellings(node, at).into_iter().map(Type::without_reference).find(|ty| !self.is_out_of_reach(ty))
    }

    /// Whether a type has the bare name of a class inside another function or class, as Clang may spell it.
    fn is_out_of_reach(&self, ty: &Type) -> bool {
        let is_foreign = |scope: Node<'_>| {
            let is_ours = std::iter::successors(self.coroutine.function.node.owner(), |inner| inner.owner())
                .any(|outer| outer == scope);
            (scope.is_function() || scope.is_class()) && !scope.holds(self.coroutine.node) && !is_ours
        };
        let elsewhere = self.cx.facts.classes().filter(|class| class.node.owner().is_some_and(is_foreign));
        let names: Vec<_> = elsewhere.map(|class| class.name()).filter(|name| !name.is_empty()).collect();
        ty.any(&mut |part| matches!(part.path(), [only] if names.contains(&only.name.as_str())))
    }

    /// Whether the type of a node could be another in another instantiation.
    pub fn may_depend(&self, node: Node<'a>) -> bool {
        if self.written == self.coroutine {
            return false;
        }
        if let Some(declared) = self.as_declared(node) {
            return !declared.is_built_in();
        }
        let arguments: Vec<_> = node.ancestors().flat_map(Node::specialized_for).flatten().collect();
        let is_dependent =
            &mut |part: &Type| arguments.contains(part) || part.path().iter().any(|step| step.arguments.is_some());
        node.ty().is_none_or(|ty| self.is_out_of_reach(&ty) || ty.unqualified().any(is_dependent))
    }

    /// The type of a template's variable as the template has it, unless that is still to be deduced.
    fn as_declared(&self, variable: Node<'a>) -> Option<Type> {
        let name = variable.name_offset().filter(|_| variable.is(Kind::VarDecl) && variable.in_instance())?;
        let ty = self.cx.facts.declared_at(name).find(|node| node.in_pattern())?.written_type()?;
        (!is_undeduced(&ty)).then(|| ty.without_reference())
    }

    /// How the frame writes the type of a node. `computed` is the same by `decltype`, where that can be had.
    pub fn spell(&self, node: Node<'a>, computed: Option<Code>) -> Outcome<Spelling> {
        if let Some(declared) = self.as_declared(node).filter(|_| !self.manner.is_retry) {
            return Ok(Spelling::Named(declared));
        }
        let named = self.name_type_of(node);
        let prefers_computed = match self.may_depend(node) {
            true => self.manner.suits_any_type || !self.manner.is_retry,
            false => self.manner.is_retry && !named.as_ref().is_some_and(Type::is_built_in),
        };
        let named = named.map(Spelling::Named);
        let computed = computed.map(Spelling::Computed);
        let best = if prefers_computed { computed.or(named) } else { named.or(computed) };
        best.ok_or_else(|| {
            let line = self.cx.line(node.start().unwrap_or(self.rewrite.site.start));
            format!("The frame would hold an object of line {line} whose type has no name.")
        })
    }

    pub fn add_member(&mut self, name: String, storage: Storage, ty: Spelling) -> Member {
        if matches!(storage, Storage::Slot { .. }) {
            self.helpers.insert(Helper::Slot);
        }
        let member = Member { name, storage, ty };
        self.helpers.extend(member.destroys_elements().then_some(Helper::ArraySlot));
        self.members.push(member.clone());
        member
    }

    /// The expression that begins the life of a member's object, if any is needed.
    pub fn construction(&self, member: &Member, source: Source, is_scalar: bool) -> Option<Code> {
        let (name, ty) = (&member.name, member.ty.code());
        let value = match (member.storage, source) {
            (Storage::Plain, Source::Default) if is_scalar => return None,
            (Storage::Plain, Source::Default) => code!["{}"],
            (Storage::Plain, Source::Value(value) | Source::Typed(value)) => value,
            (Storage::Plain, Source::Arguments(value) | Source::List(value)) if is_scalar => value,
            (Storage::Plain, Source::Arguments(arguments)) => code![ty, "(", arguments, ")"],
            (Storage::Plain, Source::List(list)) => code![ty, list],
            (_, source) => {
                let made = match source {
                    Source::Typed(text) => text,
                    Source::Value(arguments) | Source::Arguments(arguments) => code![ty, "(", arguments, ")"],
                    Source::List(list) => code![ty, list],
                    Source::Default => ty,
                };
                let mut functions = self.cx.facts.written().filter(|node| node.is(Kind::CXXMethodDecl));
                let is_hidden = self.cx.syntax.mentions("new") && functions.any(|found| found.name() == "operator new");
                code![is_hidden.then_some("::"), format!("new ({name}.room) "), made]
            }
        };
        Some(code![format!("{name} = "), value])
    }

    /// The expression that points a member to an object. `is_operand` says that `&` can stand before its text.
    pub fn binding(&mut self, member: &Member, object: Node<'a>, text: Code, is_operand: bool) -> Code {
        let mut functions = self.cx.facts.written().filter(|node| node.is_function());
        let is_overloaded = self.cx.syntax.mentions("operator") && functions.any(|found| found.name() == "operator&");
        if object.category() == Some(Category::Lvalue) && !is_overloaded {
            return code![format!("{} = &", member.name), text.parenthesized_if(!is_operand)];
        }
        self.helpers.insert(Helper::Address);
        code![format!("{} = __address(", member.name), text, ")"]
    }
}

/// Whether a temporary's destructor does anything.
pub fn has_destructor(temporary: Node<'_>) -> bool {
    temporary.performed().take_while(|part| part.is_wrapper()).any(|part| part.is(Kind::CXXBindTemporaryExpr))
}

pub fn is_undeduced(ty: &Type) -> bool {
    ty.any(&mut |part| part.name().starts_with("auto") && (part.name() == "auto" || part.name().contains(':')))
}

pub fn type_of_value(expression: &Code) -> Code {
    code!["std::decay_t<decltype(", expression.clone(), ")>"]
}

pub fn type_of_object(expression: &Code) -> Code {
    code!["std::remove_reference_t<decltype((", expression.clone(), "))>"]
}
