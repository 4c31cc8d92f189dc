//! Whether the order in which two expressions are evaluated can be observed.

use super::{Call, CastKind, Construction, Kind, Node};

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

impl<'a> Effects<'a> {
    pub fn of(expression: Node<'a>) -> Effects<'a> {
        let mut effects = Effects::default();
        for node in expression.evaluated() {
            match node.kind() {
                Kind::ImplicitCastExpr if node.casts(CastKind::LValueToRValue) => effects.read(node.operand()),
                _ if node.modifies() => effects.write(node.operand()),
                _ if node.is_call() => Call::of(node).into_iter().for_each(|call| effects.call(call)),
                _ if node.is_construction() && !node.is_elidable() => {
                    effects.anything |= !Construction::of(node).is_some_and(Construction::is_pure);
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
            Some(constant) if constant.has_const_type() => {}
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

    fn call(&mut self, call: Call<'a>) {
        self.reads_memory = true;
        if only_prints(call) {
            self.streams = true;
        } else if !call.is_pure() {
            self.anything = true;
        }
    }
}

/// Whether it is the library's `<<` on a stream, and not given a manipulator of the example's own.
fn only_prints(call: Call<'_>) -> bool {
    let names_own_function = |argument: Node<'_>| argument.bare().target().is_some_and(Node::is_function);
    call.is_to_library()
        && call.name() == "operator<<"
        && call.node.is_stream()
        && !call.arguments().any(names_own_function)
}

fn is_private(variable: Node<'_>) -> bool {
    let only_by_name = |name: Node<'_>| {
        name.function() == variable.function()
            && name.parent().is_some_and(|user| user.casts(CastKind::LValueToRValue) || user.modifies())
    };
    !variable.is(Kind::BindingDecl)
        && variable.is_automatic()
        && variable.ty().is_some_and(|ty| !ty.is_reference())
        && variable.uses().take(MOST_USES + 1).enumerate().all(|(seen, name)| seen < MOST_USES && only_by_name(name))
}

/// Past this many uses a variable is taken to be shared, which keeps the analysis linear.
const MOST_USES: usize = 200;
