//! The class of the object behind a pointer or reference, where the example's text settles it.
//!
//! An expression is followed back through variables, parameters and returns to the objects that it may stand for.
//! The answer may hold more objects than ever get there, but never fewer. If any step is unclear there is none.

mod assignments;
mod objects;

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use super::{Call, CastKind, Category, Class, Conditional, Facts, Function, Hierarchy, Kind, Node};
use crate::base::word_list::is_among;
use assignments::{Assignment, only_reads, runs_in_order};
pub use objects::{DynamicObject, DynamicObjects, Stage};

/// How many expressions one question may visit. It also ends the search in a recursive function.
const MOST_STEPS: usize = 200;

/// The library's classes that hold their elements by value, and the iterators into them.
const CONTAINERS: &str = "vector array deque list forward_list optional map unordered_map \
    __normal_iterator _List_iterator _List_const_iterator _Deque_iterator __wrap_iter __list_iterator";

pub struct DynamicTypes<'a> {
    hierarchy: &'a Hierarchy<'a>,
    /// By the key of the function's first declaration.
    calls: HashMap<usize, Vec<Call<'a>>>,
    /// The functions that are named other than to call them.
    escaped: HashSet<usize>,
    /// A placement `new` may change the class of an object.
    replaces_objects: bool,
    /// False if objects are replaced, or if there is an error, which may hide a call or an assignment.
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
        let steps_taken = self.steps.replace(self.steps.get() + 1);
        if steps_taken > MOST_STEPS {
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
                let holds_values = is_among(CONTAINERS, holder.name());
                call.node.own_class().filter(|_| holds_values).map(DynamicObjects::complete)
            }
            _ => None,
        }
    }
}

fn is_decayed_array(node: Node<'_>) -> bool {
    node.casts(CastKind::ArrayToPointerDecay)
}

/// The derived class of the object that a construction copies a base of.
fn sliced_class(construction: Node<'_>) -> Option<Class<'_>> {
    let argument = construction.arguments().next().filter(|_| construction.is_construction())?;
    let is_sliced = argument.unwrappings().any(|step| step.cast_kind().is_some_and(CastKind::is_to_base));
    argument.bare().own_class().filter(|_| is_sliced && argument.own_class() == construction.own_class())
}
