//! Whether the order in which two expressions are evaluated can be observed.

use super::{CastKind, Kind, Node};

/// An upper bound on what evaluating an expression does.
#[derive(Default)]
pub struct Effects<'a> {
    /// It runs code that is not looked into.
    anything: bool,
    streams: bool,
    reads_memory: bool,
    writes_memory: bool,
    /// Variables that nothing points to, so that only their names reach them.
    reads: Vec<Node<'a>>,
    writes: Vec<Node<'a>>,
}

/// Library functions that change nothing, whatever they are given.
const PURE: &str = "move forward tie get begin end cbegin cend size length empty at front back top data c_str value \
    operator* operator-> operator+ operator- operator== operator!= operator< to_string setw setfill setprecision min max abs";

impl<'a> Effects<'a> {
    pub fn of(expression: Node<'a>) -> Effects<'a> {
        let mut effects = Effects::default();
        for node in expression.evaluated() {
            match node.kind() {
                Kind::ImplicitCastExpr if node.casts(CastKind::LValueToRValue) => effects.read(node.child(0)),
                _ if modifies(node) => effects.write(node.child(0)),
                _ if node.is_call() => effects.call(node),
                _ if node.is_construction() && !node.is_elidable() => {
                    effects.anything |=
                        !node.ty().is_some_and(|built| built.is_from_library() || built.closure().is_some());
                    effects.reads_memory = true;
                    effects.writes_memory |= node.signature().contains("&&");
                }
                Kind::CXXNewExpr
                | Kind::CXXDeleteExpr
                | Kind::CXXThrowExpr
                | Kind::CoawaitExpr
                | Kind::CoyieldExpr
                | Kind::RecoveryExpr => {
                    effects.anything = true;
                }
                _ => {}
            }
        }
        effects
    }

    pub fn changes_something(&self) -> bool {
        self.anything || self.streams || self.writes_memory || !self.writes.is_empty()
    }

    pub fn interfere(&self, other: &Effects<'a>) -> bool {
        self.disturbs(other) || other.disturbs(self)
    }

    fn disturbs(&self, other: &Effects<'a>) -> bool {
        let touches_memory = other.anything || other.reads_memory || other.writes_memory;
        (self.anything || self.writes_memory) && touches_memory
            || self.streams && (other.anything || other.streams)
            || self.writes.iter().any(|written| other.reads.contains(written) || other.writes.contains(written))
    }

    fn read(&mut self, place: Option<Node<'a>>) {
        let variable = place.map(Node::bare).filter(|place| place.is(Kind::DeclRefExpr)).and_then(Node::target);
        match variable {
            Some(constant) if constant.ty().is_some_and(|ty| ty.cv().constant) => {}
            Some(variable) if is_private(variable) => self.reads.push(variable),
            _ => self.reads_memory = true,
        }
    }

    fn write(&mut self, place: Option<Node<'a>>) {
        match place.map(Node::bare).and_then(Node::target).filter(|&variable| is_private(variable)) {
            Some(variable) => self.writes.push(variable),
            None => self.writes_memory = true,
        }
    }

    fn call(&mut self, call: Node<'a>) {
        let Some(callee) = call.callee() else { return };
        let name = callee.target_name();
        let object = if call.is(Kind::CXXMemberCallExpr) { callee.child(0) } else { call.child(1) };
        let object = object.and_then(Node::ty);
        let from_library =
            callee.target().is_none() && object.as_ref().is_none_or(|ty| ty.is_from_library() || ty.is_scalar());
        let on_constant = callee.is(Kind::MemberExpr) && object.as_ref().is_some_and(|ty| ty.cv().constant);
        let is_element = name == "operator[]" && object.as_ref().is_some_and(|ty| !ty.name().ends_with("map"));
        self.reads_memory = true;
        if from_library && name == "operator<<" {
            self.streams = true;
        } else if !from_library || !(on_constant || is_element || PURE.split_whitespace().any(|pure| pure == name)) {
            self.anything = true;
        }
    }
}

fn modifies(node: Node<'_>) -> bool {
    node.is(Kind::CompoundAssignOperator) || matches!(node.operator(), "=" | "++" | "--")
}

fn is_private(variable: Node<'_>) -> bool {
    let only_by_name = |name: Node<'_>| {
        name.function() == variable.function()
            && name.parent().is_some_and(|user| user.casts(CastKind::LValueToRValue) || modifies(user))
    };
    !variable.is(Kind::BindingDecl)
        && variable.is_automatic()
        && variable.ty().is_some_and(|ty| !ty.is_reference())
        && variable.uses().take(MOST_USES + 1).enumerate().all(|(seen, name)| seen < MOST_USES && only_by_name(name))
}

/// Past this many uses a variable is taken to be shared, which keeps the analysis linear.
const MOST_USES: usize = 200;
