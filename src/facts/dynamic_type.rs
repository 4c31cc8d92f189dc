//! The class of the object behind a pointer or reference, where the example's text settles it.
//!
//! An expression is followed back through variables, parameters and returns to the objects that it may stand for.
//! The answer may hold more objects than ever get there, but never fewer. If any step is unclear there is none.

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use super::{Binary, Call, CastKind, Category, Class, Conditional, Facts, Function, Hierarchy, Kind, Node};
use crate::types::Type;

/// How many expressions one question may visit. It also ends the search in a recursive function.
const MOST_STEPS: usize = 200;

/// The library's classes that hold their elements by value, and the iterators into them.
const CONTAINERS: &str = "vector array deque list forward_list optional map unordered_map \
    __normal_iterator _List_iterator _List_const_iterator _Deque_iterator __wrap_iter __list_iterator";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Complete,
    /// A constructor of the class is running, be it for the base of a larger object: [class.cdtor].
    Constructing,
    Destroying,
}

#[derive(Clone, Copy, PartialEq)]
pub struct DynamicObject<'a> {
    pub class: Class<'a>,
    pub stage: Stage,
    /// The derived class of the object of which it is a partial copy.
    pub sliced_from: Option<Class<'a>>,
}

#[derive(Clone, Default)]
pub struct DynamicObjects<'a> {
    pub objects: Vec<DynamicObject<'a>>,
    pub may_be_null: bool,
}

impl<'a> DynamicObjects<'a> {
    const NULL: DynamicObjects<'a> = DynamicObjects { objects: Vec::new(), may_be_null: true };

    fn one(class: Class<'a>, stage: Stage, sliced_from: Option<Class<'a>>) -> DynamicObjects<'a> {
        DynamicObjects { objects: vec![DynamicObject { class, stage, sliced_from }], may_be_null: false }
    }

    fn complete(class: Class<'a>) -> DynamicObjects<'a> {
        DynamicObjects::one(class, Stage::Complete, None)
    }

    fn and(mut self, other: DynamicObjects<'a>) -> DynamicObjects<'a> {
        self.may_be_null |= other.may_be_null;
        for object in other.objects {
            if !self.objects.contains(&object) {
                self.objects.push(object);
            }
        }
        self
    }

    /// The object, if all are of one class.
    pub fn only(&self) -> Option<DynamicObject<'a>> {
        let first = *self.objects.first()?;
        self.objects.iter().all(|other| other.class == first.class).then_some(first)
    }
}

pub struct DynamicTypes<'a> {
    hierarchy: &'a Hierarchy<'a>,
    /// By the key of the function's first declaration.
    calls: HashMap<usize, Vec<Call<'a>>>,
    /// The functions that are named other than to call them.
    escaped: HashSet<usize>,
    /// A placement `new` may change the class of an object.
    replaces_objects: bool,
    /// That, or an error, which may hide a call or an assignment, makes it false.
    is_reliable: bool,
    steps: Cell<usize>,
}

impl<'a> DynamicTypes<'a> {
    pub fn new(facts: &'a Facts, hierarchy: &'a Hierarchy<'a>) -> DynamicTypes<'a> {
        let mut calls = HashMap::<_, Vec<_>>::new();
        let mut escaped = HashSet::new();
        for name in facts.nodes().filter(|node| node.is_expression() && !node.in_pattern()) {
            let Some(function) = name.target().and_then(Function::of) else { continue };
            let key = function.first_declaration().node.key();
            match name.user().and_then(|(user, _)| Call::of(user)).filter(|call| call.callee == name) {
                Some(call) => calls.entry(key).or_default().push(call),
                None => _ = escaped.insert(key),
            }
        }
        let replaces_objects = facts.nodes().any(|node| node.raw().is_placement);
        let is_reliable = facts.is_clean() && !replaces_objects;
        DynamicTypes { hierarchy, calls, escaped, replaces_objects, is_reliable, steps: Cell::new(0) }
    }

    /// What an expression of class type is or refers to, or what a raw or smart pointer points to.
    pub fn referents(&self, expression: Node<'a>) -> Option<DynamicObjects<'a>> {
        self.steps.set(0);
        self.follow(expression)
    }

    fn follow_all(&self, expressions: impl IntoIterator<Item = Node<'a>>) -> Option<DynamicObjects<'a>> {
        expressions.into_iter().try_fold(DynamicObjects::default(), |all, next| Some(all.and(self.follow(next)?)))
    }

    fn follow(&self, node: Node<'a>) -> Option<DynamicObjects<'a>> {
        if self.steps.replace(self.steps.get() + 1) > MOST_STEPS {
            return None;
        }
        if let Some(kind) = node.cast_kind() {
            return self.through_cast(node, kind);
        }
        if node.is_wrapper() || node.is(Kind::ParenExpr) {
            return self.follow(node.operand()?);
        }
        let class = node.own_class();
        if let Some(class) = class.filter(|_| node.category() == Some(Category::Prvalue)) {
            return Some(DynamicObjects::one(class, Stage::Complete, sliced_class(node)));
        }
        match node.kind() {
            Kind::CXXThisExpr => self.this(node),
            Kind::DeclRefExpr => self.variable(node),
            Kind::MemberExpr => class.filter(|_| node.names_an_object()).map(DynamicObjects::complete),
            Kind::CXXNewExpr => node.class_behind().map(DynamicObjects::complete),
            Kind::ArraySubscriptExpr => {
                class.filter(|_| node.operand().is_some_and(is_decayed_array)).map(DynamicObjects::complete)
            }
            Kind::UnaryOperator if node.operator() == "*" && class.is_some() => self.follow(node.operand()?),
            Kind::UnaryOperator if node.operator() == "&" => {
                self.follow(node.operand().filter(|operand| operand.own_class().is_some())?)
            }
            Kind::ConditionalOperator => {
                Conditional::of(node).and_then(|choice| self.follow_all([choice.if_true, choice.if_false]))
            }
            Kind::InitListExpr if node.children().count() == 1 => self.follow(node.operand()?),
            _ if node.is_construction() && node.is_smart_pointer() => match node.arguments().count() {
                0 => Some(DynamicObjects::NULL),
                1 => self.follow_all(node.arguments()),
                _ => None,
            },
            _ => self.result(Call::of(node)?),
        }
    }

    fn through_cast(&self, cast: Node<'a>, kind: CastKind) -> Option<DynamicObjects<'a>> {
        use CastKind::*;
        match kind {
            NullToPointer => Some(DynamicObjects::NULL),
            ArrayToPointerDecay => cast.class_behind().map(DynamicObjects::complete),
            NoOp | LValueToRValue | DerivedToBase | UncheckedDerivedToBase | ConstructorConversion => {
                self.follow(cast.operand()?)
            }
            BaseToDerived | Dynamic => {
                let target = cast.class_behind()?;
                let mut referents = self.follow(cast.operand()?)?;
                let count = referents.objects.len();
                referents.objects.retain(|object| self.hierarchy.is_or_derives(object.class, target));
                // A checked cast may also fail for a base that is private or ambiguous.
                referents.may_be_null |= kind == Dynamic;
                (kind == Dynamic || referents.objects.len() == count).then_some(referents)
            }
            _ => None,
        }
    }

    fn this(&self, this: Node<'a>) -> Option<DynamicObjects<'a>> {
        let member = this.ancestors().find(|outer| outer.is_function() || outer.is(Kind::FieldDecl))?;
        let class = Class::of(member.owner()?)?;
        match member.kind() {
            Kind::CXXConstructorDecl | Kind::FieldDecl => Some(DynamicObjects::one(class, Stage::Constructing, None)),
            Kind::CXXDestructorDecl => Some(DynamicObjects::one(class, Stage::Destroying, None)),
            _ => {
                let function = Function::of(member)?.first_declaration();
                match self.is_dispatched(function) {
                    true => self.dispatched_objects(class, function),
                    false => self.objects_of(self.all_calls(function)?),
                }
            }
        }
    }

    fn objects_of(&self, calls: &[Call<'a>]) -> Option<DynamicObjects<'a>> {
        self.follow_all(calls.iter().map(|call| call.object()).collect::<Option<Vec<_>>>()?)
    }

    /// The objects for which a virtual function runs, by a call of it or of one that it overrides.
    fn dispatched_objects(&self, class: Class<'a>, function: Function<'a>) -> Option<DynamicObjects<'a>> {
        if !self.is_reliable || self.hierarchy.has_foreign_base(class) || function.name().starts_with("operator") {
            return None;
        }
        let mut all = DynamicObjects::default();
        for named in std::iter::once(function).chain(self.hierarchy.overridden(function)) {
            let key = Some(named.node.key()).filter(|key| !self.escaped.contains(key))?;
            for object in self.objects_of(self.calls.get(&key).map_or(&[], Vec::as_slice))?.objects {
                let runs_it = self.hierarchy.final_overrider(object.class, named)? == function;
                if runs_it {
                    all = all.and(DynamicObjects { objects: vec![object], may_be_null: false });
                } else if named == function {
                    // The call reaches the function if it is qualified, which the tree does not tell.
                    return None;
                }
            }
        }
        Some(all)
    }

    /// None if the function may also be called in a way that the tree does not show.
    fn all_calls(&self, function: Function<'a>) -> Option<&[Call<'a>]> {
        let function = function.first_declaration();
        let key = function.node.key();
        // The library calls operators.
        let is_called_unseen = function.name().starts_with("operator") || self.is_dispatched(function);
        let is_known = self.is_reliable && !is_called_unseen && !self.escaped.contains(&key);
        self.calls.get(&key).filter(|_| is_known).map(Vec::as_slice)
    }

    fn is_dispatched(&self, function: Function<'a>) -> bool {
        function.class().is_some() && self.hierarchy.is_virtual(function.first_declaration()) != Some(false)
    }

    /// The expressions that give a variable or a parameter its first value.
    fn initial_values(&self, variable: Node<'a>) -> Option<Vec<Node<'a>>> {
        if !variable.is(Kind::ParmVarDecl) {
            return Some(variable.initializer().into_iter().collect());
        }
        let function = Function::of(variable.parent()?)?;
        let position = function.parameters().position(|parameter| parameter == variable)?;
        self.all_calls(function)?.iter().map(|call| call.arguments().nth(position)).collect()
    }

    fn variable(&self, name: Node<'a>) -> Option<DynamicObjects<'a>> {
        let variable = name.target().filter(|target| matches!(target.kind(), Kind::VarDecl | Kind::ParmVarDecl))?;
        let is_reference = variable.ty()?.is_reference();
        match name.own_class() {
            Some(class) if !is_reference => {
                let initial = self.initial_values(variable).unwrap_or_default();
                let sliced_from = initial.into_iter().find_map(|value| sliced_class(value.unwrapped()));
                Some(DynamicObjects::one(class, Stage::Complete, sliced_from))
            }
            _ if self.replaces_objects || !variable.is_automatic() && variable.owner().is_some() => None,
            Some(_) => self.follow_all(self.initial_values(variable).filter(|values| !values.is_empty())?),
            None if is_reference || !self.is_reliable => None,
            None => self.pointer(variable, name),
        }
    }

    fn pointer(&self, variable: Node<'a>, name: Node<'a>) -> Option<DynamicObjects<'a>> {
        let is_caught = variable.parent().is_some_and(|parent| parent.is(Kind::CXXCatchStmt));
        if is_caught || variable.is_extern() || variable.previous_declaration().is_some() {
            return None;
        }
        let changes = variable.uses().filter(|&usage| !only_reads(usage));
        let assignments: Vec<Assignment<'a>> = changes.map(Assignment::to).collect::<Option<_>>()?;
        if runs_in_order(variable, name, &assignments) {
            let is_earlier = |change: &&Assignment<'a>| change.node.precedes(name) && !change.node.holds(name);
            return match assignments.iter().rfind(is_earlier) {
                Some(latest) => self.follow(latest.value),
                None => self.follow_all(self.initial_values(variable)?),
            };
        }
        let assigned = assignments.iter().map(|change| change.value);
        let mut referents = self.follow_all(self.initial_values(variable)?.into_iter().chain(assigned))?;
        referents.may_be_null |= !variable.is_automatic() && variable.initializer().is_none();
        Some(referents)
    }

    fn result(&self, call: Call<'a>) -> Option<DynamicObjects<'a>> {
        if let Some(function) = call.function() {
            let definition =
                function.node.definition().filter(|_| self.is_reliable && !self.is_dispatched(function))?;
            let returns = definition.body()?.evaluated().filter(|node| node.is(Kind::ReturnStmt));
            return self.follow_all(returns.map(Node::operand).collect::<Option<Vec<_>>>()?);
        }
        let holder = call.object().map(Node::bare);
        match (call.name(), holder) {
            ("move" | "forward", None) if call.arguments().count() == 1 => self.follow_all(call.arguments()),
            ("make_unique" | "make_shared", None) => call.node.class_behind().map(DynamicObjects::complete),
            ("operator->" | "operator*" | "get", Some(holder)) if holder.is_smart_pointer() => self.follow(holder),
            ("operator[]" | "at" | "front" | "back" | "operator*", Some(holder)) => {
                let holder = holder.ty()?;
                let holds_values = CONTAINERS.split(' ').any(|name| name == holder.name());
                call.node.own_class().filter(|_| holds_values).map(DynamicObjects::complete)
            }
            _ => None,
        }
    }
}

struct Assignment<'a> {
    node: Node<'a>,
    value: Node<'a>,
}

impl<'a> Assignment<'a> {
    fn to(name: Node<'a>) -> Option<Assignment<'a>> {
        let node = name.parent()?;
        if let Some(binary) = Binary::of(node) {
            return (node.operator() == "=" && binary.left == name).then_some(Assignment { node, value: binary.right });
        }
        let call = Call::of(node).filter(|call| call.name() == "operator=" && call.object() == Some(name))?;
        Some(Assignment { node, value: call.arguments().next()? })
    }
}

/// Whether a use of a pointer leaves it as it is.
fn only_reads(name: Node<'_>) -> bool {
    let is_const = |node: Node<'_>| node.ty().is_some_and(|ty| ty.cv().constant);
    let is_read = |user: Node<'_>| user.casts(CastKind::LValueToRValue) || user.is_wrapper() && is_const(user);
    let is_inspected =
        |(user, _): (Node<'_>, Node<'_>)| matches!(user.kind(), Kind::CXXTypeidExpr | Kind::UnaryExprOrTypeTraitExpr);
    let outside_parentheses = name.parent().filter(|parent| parent.is(Kind::ParenExpr)).unwrap_or(name);
    is_const(name)
        || outside_parentheses.user().is_some_and(is_inspected)
        || name.ancestors().take_while(|user| user.is_wrapper()).any(is_read)
}

/// Whether each assignment is a statement of the block that declares the variable, so that the text gives their order.
fn runs_in_order(variable: Node<'_>, name: Node<'_>, assignments: &[Assignment<'_>]) -> bool {
    let Some(block) = variable.parent().and_then(Node::parent).filter(|block| block.is(Kind::CompoundStmt)) else {
        return false;
    };
    let is_statement = |change: &Assignment<'_>| change.node.user().is_some_and(|(user, _)| user == block);
    let has_label = || block.children().any(|part| matches!(part.kind(), Kind::LabelStmt | Kind::CaseStmt));
    variable.is_automatic()
        && variable.function() == name.function()
        && assignments.iter().all(is_statement)
        && !has_label()
}

fn is_decayed_array(node: Node<'_>) -> bool {
    node.casts(CastKind::ArrayToPointerDecay)
}

/// The derived class of the object that a construction copies a base of.
fn sliced_class(construction: Node<'_>) -> Option<Class<'_>> {
    let argument = construction.arguments().next().filter(|_| construction.is_construction())?;
    let mut conversions = std::iter::successors(Some(argument), |node| node.operand().filter(|_| node.is_wrapper()));
    let is_sliced = conversions.any(|step| step.cast_kind().is_some_and(CastKind::is_to_base));
    argument.bare().own_class().filter(|_| is_sliced && argument.own_class() == construction.own_class())
}

impl<'a> Node<'a> {
    /// The example's class that is the type of an expression.
    pub fn own_class(self) -> Option<Class<'a>> {
        Class::of_type(&self.ty()?, self)
    }

    /// The example's class whose size or alignment a `sizeof` or an `alignof` gives.
    pub fn measured_class(self) -> Option<Class<'a>> {
        let written = self.raw().arg_type.as_ref().and_then(|ty| ty.resolved());
        Class::of_type(&written.or_else(|| self.operand()?.ty())?.without_reference(), self)
    }

    /// The same as [`Node::own_class`], or the class to which a raw or smart pointer points.
    pub fn class_behind(self) -> Option<Class<'a>> {
        let ty = self.ty()?;
        let smart_target = ty.arguments().first().filter(|_| self.is_smart_pointer());
        let named = Class::of_type(ty.pointee().or(smart_target).unwrap_or(&ty), self);
        // `shared_ptr` gives its pointer by an alias of its own.
        named.or_else(|| self.smart_pointer_operand()?.class_behind())
    }

    /// The smart pointer of which this is the `->` or the `get()`.
    pub fn smart_pointer_operand(self) -> Option<Node<'a>> {
        let call = Call::of(self).filter(|call| matches!(call.name(), "operator->" | "get"))?;
        Some(call.object()?.bare()).filter(|holder| holder.is_smart_pointer())
    }

    fn is_smart_pointer(self) -> bool {
        self.is_library_type("unique_ptr") || self.is_library_type("shared_ptr")
    }

    /// Whether it is a `std::unique_ptr` that ends with a plain `delete`.
    pub fn is_deleting_pointer(self) -> bool {
        let deletes = |ty: Type| ty.arguments().get(1).is_none_or(|deleter| deleter.name() == "default_delete");
        self.is_library_type("unique_ptr") && self.ty().is_some_and(deletes)
    }

    pub fn is_sharing_pointer(self) -> bool {
        self.is_library_type("shared_ptr")
    }

    fn is_library_type(self, name: &str) -> bool {
        self.ty().is_some_and(|ty| ty.name() == name && Class::of_type(&ty, self).is_none())
    }

    /// Whether it is a temporary, or names a variable or member that is no reference. Its class is then its type.
    pub fn names_an_object(self) -> bool {
        let is_object = |declared: Node<'_>| {
            matches!(declared.kind(), Kind::VarDecl | Kind::ParmVarDecl | Kind::FieldDecl)
                && declared.ty().is_some_and(|ty| !ty.is_reference())
        };
        self.own_class().is_some()
            && (self.category() == Some(Category::Prvalue) || self.target().is_some_and(is_object))
    }
}
