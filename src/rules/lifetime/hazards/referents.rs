//! Which object a reference, pointer, view, iterator or closure refers to, as far as its expression shows.

use super::{local_named, uses};
use crate::facts::{Binary, Call, CastKind, Category, Conditional, Construction, Function, Kind, Lambda, Node};
use crate::types::Type;

/// How many expressions are looked at for one answer.
const MOST_STEPS: usize = 200;

const VIEWS: &str = "basic_string_view string_view span reference_wrapper initializer_list function __normal_iterator \
    __wrap_iter _List_iterator _List_const_iterator _Rb_tree_iterator _Rb_tree_const_iterator";

#[derive(Clone, Copy, PartialEq)]
pub enum Owner<'a> {
    /// By the node that materializes it.
    Temporary(Node<'a>),
    /// A variable or a by-value parameter of the function.
    Local(Node<'a>),
    /// What a reference parameter is bound to.
    Argument(Node<'a>),
    This,
    Unknown,
}

#[derive(Clone, Copy)]
pub struct Referent<'a> {
    pub owner: Owner<'a>,
    /// The outermost call, construction or lambda through which the reference came.
    pub through: Option<Node<'a>>,
}

/// One for each way that control may take.
pub type Referents<'a> = Vec<Referent<'a>>;

/// Of an expression that initializes something, be that a reference or a value.
pub fn of(value: Node<'_>) -> Referents<'_> {
    Search { steps: MOST_STEPS }.bound_or_held(value)
}

/// What an object holds a reference to, given an expression for that object.
pub fn held_by(value: Node<'_>) -> Referents<'_> {
    Search { steps: MOST_STEPS }.held(value)
}

fn just(owner: Owner<'_>) -> Referents<'_> {
    vec![Referent { owner, through: None }]
}

fn through<'a>(node: Node<'a>, referents: Option<Referents<'a>>) -> Option<Referents<'a>> {
    Some(referents?.into_iter().map(|referent| Referent { through: Some(node), ..referent }).collect())
}

fn is_glvalue(node: Node<'_>) -> bool {
    node.category().is_some_and(|category| category != Category::Prvalue)
}

pub fn is_view(ty: &Type) -> bool {
    ty.is_library_class(VIEWS) || ty.closure().is_some()
}

/// Of the things that one object refers to, the one that dies first.
fn shortest_lived<'a>(all: impl Iterator<Item = Referents<'a>>) -> Option<Referents<'a>> {
    all.max_by_key(|referents| match referents.first().map(|referent| referent.owner) {
        Some(Owner::Temporary(_)) => (3, 0),
        Some(Owner::Local(variable)) => (2, variable.key()),
        Some(Owner::Argument(_) | Owner::This) => (1, 0),
        _ => (0, 0),
    })
}

struct Search {
    steps: usize,
}

impl<'a> Search {
    fn bound_or_held(&mut self, value: Node<'a>) -> Referents<'a> {
        if is_glvalue(value) { self.designated(value) } else { self.held(value) }
    }

    fn step(&mut self, find: impl FnOnce(&mut Search) -> Option<Referents<'a>>) -> Referents<'a> {
        let Some(left) = self.steps.checked_sub(1) else { return just(Owner::Unknown) };
        self.steps = left;
        find(self).filter(|found| !found.is_empty()).unwrap_or_else(|| just(Owner::Unknown))
    }

    /// The object that a glvalue designates, or is a part of.
    fn designated(&mut self, node: Node<'a>) -> Referents<'a> {
        self.step(|search| match node.kind() {
            Kind::MaterializeTemporaryExpr => (!node.is_extended()).then(|| just(Owner::Temporary(node))),
            Kind::DeclRefExpr => search.named(local_named(node)?),
            Kind::MemberExpr => {
                node.target().filter(|member| member.is(Kind::FieldDecl) && !member.has_reference_type())?;
                Some(if node.is_arrow() { search.held(node.operand()?) } else { search.designated(node.operand()?) })
            }
            Kind::ArraySubscriptExpr => Some(search.held(Binary::of(node)?.left)),
            Kind::UnaryOperator if node.operator() == "*" => Some(search.held(node.operand()?)),
            Kind::ConditionalOperator => search.either_arm(node),
            Kind::BinaryOperator if node.operator() == "," => Some(search.designated(Binary::of(node)?.right)),
            _ if node.is_call() => through(node, search.result(Call::of(node)?)),
            _ if is_transparent(node) || node.modifies() => Some(search.designated(node.operand()?)),
            _ => None,
        })
    }

    fn named(&mut self, variable: Node<'a>) -> Option<Referents<'a>> {
        match variable.kind() {
            Kind::BindingDecl => None,
            _ if !variable.has_reference_type() => Some(just(Owner::Local(variable))),
            Kind::ParmVarDecl => Some(just(Owner::Argument(variable))),
            _ if variable.initializer()?.subtree().take(3).any(Node::is_extended) => Some(just(Owner::Local(variable))),
            _ => Some(without_temporaries(self.designated(variable.initializer()?))),
        }
    }

    fn either_arm(&mut self, node: Node<'a>) -> Option<Referents<'a>> {
        let choice = Conditional::of(node)?;
        Some([self.bound_or_held(choice.if_true), self.bound_or_held(choice.if_false)].concat())
    }

    /// The object that a pointer, view or closure refers to.
    fn held(&mut self, node: Node<'a>) -> Referents<'a> {
        self.step(|search| match node.kind() {
            Kind::CXXThisExpr => Lambda::around(node).is_none().then(|| just(Owner::This)),
            Kind::UnaryOperator if node.operator() == "&" => Some(search.designated(node.operand()?)),
            Kind::CXXStdInitializerListExpr => Some(search.designated(node.operand()?)),
            _ if node.casts(CastKind::ArrayToPointerDecay) => Some(search.designated(node.operand()?)),
            Kind::DeclRefExpr => {
                let variable = local_named(node)?;
                let is_fixed = variable.ty()?.closure().is_some() || is_never_reseated(variable);
                let value = if is_fixed { variable.initializer() } else { node.untouched_initializer() };
                Some(without_temporaries(search.held(value.filter(|_| variable.is(Kind::VarDecl))?)))
            }
            Kind::ConditionalOperator if !is_glvalue(node) => search.either_arm(node),
            Kind::BinaryOperator if matches!(node.operator(), "+" | "-") && node.ty()?.pointee().is_some() => {
                Some(search.held(node.operand()?))
            }
            Kind::LambdaExpr => {
                let captured = Lambda::of(node)?.captures().map(|capture| match capture.is_by_reference() {
                    true => search.designated(capture.value),
                    false => search.held(capture.value),
                });
                through(node, shortest_lived(captured))
            }
            // Only a reference is initialized by a glvalue itself.
            Kind::InitListExpr | Kind::CXXParenListInitExpr => {
                through(node, shortest_lived(node.children().map(|element| search.bound_or_held(element))))
            }
            _ if node.is_wrapper() && !node.casts(CastKind::PointerToBoolean) || is_transparent(node) => {
                Some(search.held(node.operand()?))
            }
            _ if node.is_construction() => search.constructed(Construction::of(node)?),
            _ if node.is_call() && !is_glvalue(node) => through(node, search.result(Call::of(node)?)),
            _ => None,
        })
    }

    fn constructed(&mut self, construction: Construction<'a>) -> Option<Referents<'a>> {
        let first = construction.arguments().next()?;
        let ty = construction.class_type()?;
        if is_view(&ty) {
            let source = first.ty()?;
            let binds =
                source.is_container() || matches!(source, Type::Array { .. }) || ty.name() == "reference_wrapper";
            return Some(if binds && !is_view(&source) { self.designated(first) } else { self.held(first) });
        }
        let constructor = Function::of(construction.constructor()?.node.definition()?)?;
        // A pointer member may be set again in the body; a reference cannot.
        let is_settled = |value: &Node<'a>| {
            is_glvalue(*value) || constructor.node.body().is_some_and(|body| body.children().next().is_none())
        };
        let values =
            constructor.node.children_of(Kind::CXXCtorInitializer).filter_map(Node::operand).filter(is_settled);
        let members: Vec<_> = values.map(|value| self.bound_or_held(value)).collect();
        let arguments: Vec<_> = construction.arguments().collect();
        let passed = members.into_iter().map(|member| self.passed(member, constructor, &arguments, None));
        through(construction.node, shortest_lived(passed))
    }

    fn result(&mut self, call: Call<'a>) -> Option<Referents<'a>> {
        let Some(function) = call.function() else { return self.library_result(call) };
        let definition = Function::of(function.node.definition().filter(|_| !function.node.is_overridable())?)?;
        let body = definition.node.body().filter(|body| body.subtree().nth(10 * MOST_STEPS).is_none())?;
        let values = body.evaluated().filter(|node| node.is(Kind::ReturnStmt)).filter_map(Node::operand);
        let returned = values.flat_map(|value| self.bound_or_held(value)).collect();
        Some(self.passed(returned, definition, &call.arguments().collect::<Vec<_>>(), Some(call)))
    }

    /// What a function refers to, in its caller's terms. Its own dangling results are told of where it returns them.
    fn passed(
        &mut self,
        inner: Referents<'a>,
        function: Function<'a>,
        arguments: &[Node<'a>],
        call: Option<Call<'a>>,
    ) -> Referents<'a> {
        let mut outer = |referent: Referent<'a>| match referent.owner {
            Owner::Argument(parameter) => {
                let argument = *arguments.get(function.parameters().position(|other| other == parameter)?)?;
                Some(self.designated(argument))
            }
            Owner::This => self.object(call?),
            _ => None,
        };
        inner.into_iter().flat_map(|referent| outer(referent).unwrap_or_else(|| just(Owner::Unknown))).collect()
    }

    fn object(&mut self, call: Call<'a>) -> Option<Referents<'a>> {
        Some(if call.callee.is_arrow() { self.held(call.object()?) } else { self.designated(call.object()?) })
    }

    fn library_result(&mut self, call: Call<'a>) -> Option<Referents<'a>> {
        let first = call.arguments().next();
        let Some(class) = call.object_type() else {
            let takes_references = call.is_to_library() && call.arguments().all(is_glvalue);
            return match call.name() {
                "ref" | "cref" | "addressof" if takes_references => Some(self.designated(first?)),
                _ if call.is_reference_cast() => Some(self.designated(first?)),
                "min" | "max" if takes_references && is_glvalue(call.node) => {
                    Some(call.arguments().take(2).flat_map(|argument| self.designated(argument)).collect())
                }
                _ => None,
            };
        };
        let reaches_inside = matches!(
            call.name(),
            "operator[]"
                | "at"
                | "front"
                | "back"
                | "top"
                | "value"
                | "operator*"
                | "data"
                | "c_str"
                | "begin"
                | "end"
                | "cbegin"
                | "cend"
        ) || call.name().starts_with("operator ") && call.node.ty().is_some_and(|ty| is_view(&ty));
        let is_lent = |referent: Referent<'a>| match referent.owner {
            // Its contents may have gone to a new owner.
            Owner::Local(variable) if may_be_moved(variable) => Referent { owner: Owner::Unknown, ..referent },
            _ => referent,
        };
        let is_owner = class.is_container() && reaches_inside
            || class.is_library_class("unique_ptr") && matches!(call.name(), "get" | "operator*" | "operator->");
        is_owner.then(|| Some(self.object(call)?.into_iter().map(is_lent).collect()))?
    }
}

/// Whether it gives its operand's object or address unchanged.
fn is_transparent(node: Node<'_>) -> bool {
    let keeps = |cast: CastKind| {
        matches!(cast, CastKind::NoOp | CastKind::BitCast | CastKind::ConstructorConversion) || cast.is_to_base()
    };
    matches!(node.kind(), Kind::ParenExpr | Kind::ExprWithCleanups) || node.cast_kind().is_some_and(keeps)
}

/// A variable that refers to a temporary is told of where it is declared.
fn without_temporaries(mut referents: Referents<'_>) -> Referents<'_> {
    for referent in referents.iter_mut().filter(|referent| matches!(referent.owner, Owner::Temporary(_))) {
        referent.owner = Owner::Unknown;
    }
    referents
}

/// Whether a view or iterator is only ever looked at.
pub fn is_never_reseated(variable: Node<'_>) -> bool {
    let is_looked_at = |name: Node<'_>| {
        name.parent().is_some_and(|user| {
            user.casts(CastKind::LValueToRValue)
                || user.casts(CastKind::NoOp) && (user.has_const_type() || user.category() == Some(Category::Xvalue))
        })
    };
    !variable.has_reference_type() && uses(variable).is_some_and(|names| names.into_iter().all(is_looked_at))
}

fn may_be_moved(variable: Node<'_>) -> bool {
    let hands_over = |name: Node<'_>| {
        let call = name.ancestors().take(3).find_map(Call::of);
        call.is_some_and(|call| matches!(call.name(), "move" | "swap" | "release" | "exchange" | "splice"))
    };
    uses(variable).is_none_or(|names| names.into_iter().any(hands_over))
}
