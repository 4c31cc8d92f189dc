//! The temporaries of a full-expression, in the order in which they are built, [class.temporary].

use super::destructors::Destructors;
use crate::base::standard::Standard;
use crate::facts::{CastKind, Category, Kind, Node};
use crate::rules::helpers::comments;
use crate::types::Type;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// It is a by-value parameter of the function that is called.
    Parameter,
    /// A reference keeps it beyond the full-expression.
    Extended,
}

pub struct Temporary<'a> {
    /// The prvalue that initializes it.
    pub value: Node<'a>,
    pub role: Role,
    pub is_conditional: bool,
    is_default: bool,
}

pub struct Evaluation<'a> {
    destructors: &'a Destructors<'a>,
    pub built: Vec<Temporary<'a>>,
    /// Whether the standard leaves the order of some of them open.
    pub is_unsequenced: bool,
    pub has_throw: bool,
    is_conditional: bool,
    is_default: bool,
}

/// The operands whose result is the very object that a prvalue initializes.
fn passed_on(node: Node<'_>) -> Vec<Node<'_>> {
    use Kind::*;
    match node.kind() {
        _ if node.category() != Some(Category::Prvalue) => Vec::new(),
        _ if node.is_elidable() => {
            let mut inside = std::iter::successors(node.operand(), |inner| inner.operand());
            inside
                .find(|inner| inner.is(MaterializeTemporaryExpr))
                .and_then(|made| made.operand())
                .into_iter()
                .collect()
        }
        ParenExpr | ExprWithCleanups | ConstantExpr | CXXBindTemporaryExpr | CXXRewrittenBinaryOperator => {
            node.children().collect()
        }
        ConditionalOperator => node.children().skip(1).collect(),
        BinaryOperator if node.operator() == "," => node.children().skip(1).collect(),
        _ if matches!(
            node.cast_kind(),
            Some(CastKind::NoOp | CastKind::ConstructorConversion | CastKind::UserDefinedConversion)
        ) =>
        {
            node.children().collect()
        }
        _ => Vec::new(),
    }
}

/// Whether Clang has given a prvalue a destructor to run.
pub fn is_bound(value: Node<'_>) -> bool {
    value.is(Kind::CXXBindTemporaryExpr) || passed_on(value).into_iter().any(is_bound)
}

impl<'a> Evaluation<'a> {
    pub fn empty(destructors: &'a Destructors<'a>) -> Evaluation<'a> {
        Evaluation {
            destructors,
            built: Vec::new(),
            is_unsequenced: false,
            has_throw: false,
            is_conditional: false,
            is_default: false,
        }
    }

    /// `is_discarded` is false if the value initializes a variable, a member or a function's result.
    pub fn of(destructors: &'a Destructors<'a>, value: Node<'a>, is_discarded: bool) -> Evaluation<'a> {
        let mut this = Evaluation::empty(destructors);
        if is_discarded {
            this.operand(value, Role::Plain)
        } else {
            this.evaluate(value)
        }
        this
    }

    /// Evaluates an expression that, if it is a prvalue, has no object to initialize but one of its own.
    fn operand(&mut self, node: Node<'a>, role: Role) {
        if node.is(Kind::CXXDefaultArgExpr) {
            // The library's have no place in the text.
            let Some(value) = node.default_value().filter(|value| value.start().is_some()) else { return };
            let outer = std::mem::replace(&mut self.is_default, true);
            self.operand(value, role);
            self.is_default = outer;
            return;
        }
        self.evaluate(node);
        // Clang binds no aggregate that a braced list gives to a reference.
        let is_aggregate = || {
            node.unwrapped().is(Kind::InitListExpr)
                && node.category() == Some(Category::Prvalue)
                && node.ty().filter(|ty| ty.elements().is_none()).and_then(|ty| self.destructors.of_type(ty))
                    == Some(true)
        };
        if is_bound(node) || is_aggregate() {
            let (is_conditional, is_default) = (self.is_conditional, self.is_default);
            self.built.push(Temporary { value: node, role, is_conditional, is_default });
        }
    }

    fn evaluate(&mut self, node: Node<'a>) {
        use Kind::*;
        let inner = passed_on(node);
        let outer = self.is_conditional;
        let mut operands: Vec<_> = node.children().filter(|child| child.is_expression()).collect();
        match node.kind() {
            UnaryExprOrTypeTraitExpr | CXXNoexceptExpr | OpaqueValueExpr | RecoveryExpr => {}
            // After an error it is unknown how a call takes its arguments.
            _ if node.type_text() == "<dependent type>" => {}
            CXXTypeidExpr if operands.iter().any(|operand| operand.category() != Some(Category::Lvalue)) => {}
            _ if node.is_elidable() => inner.into_iter().for_each(|value| self.evaluate(value)),
            MaterializeTemporaryExpr => {
                let role = if node.is_extended() { Role::Extended } else { Role::Plain };
                operands.into_iter().for_each(|value| self.operand(value, role));
            }
            InitListExpr | CXXParenListInitExpr | LambdaExpr | CXXNewExpr | CXXThrowExpr | CXXDefaultInitExpr => {
                operands.into_iter().for_each(|value| self.evaluate(value));
                self.has_throw |= node.is(CXXThrowExpr);
            }
            _ => {
                let is_call = node.is_call() || node.is_construction();
                let symbol = match node.callee().filter(|_| node.is(CXXOperatorCallExpr)) {
                    Some(callee) => callee.target_name().trim_start_matches("operator"),
                    None => node.operator(),
                };
                let assigns = symbol.ends_with('=') && !matches!(symbol, "==" | "!=" | "<=" | ">=");
                if assigns {
                    operands.reverse();
                }
                let branches = node.is(ConditionalOperator) || !is_call && matches!(symbol, "&&" | "||");
                let mut builders = 0;
                for operand in operands {
                    let before = self.built.len();
                    self.is_conditional = outer || branches && operand.position() > 0;
                    match inner.contains(&operand) {
                        true => self.evaluate(operand),
                        false => self.operand(operand, if is_call { Role::Parameter } else { Role::Plain }),
                    }
                    let is_object = node.is_call() && operand.position() == usize::from(symbol == "()");
                    builders += usize::from(self.built.len() > before && !(is_object && self.is_cxx17()));
                }
                self.is_conditional = outer;
                let is_ordered_since_17 =
                    assigns || node.is(ArraySubscriptExpr) || matches!(symbol, "<<" | ">>" | "[]" | "&&" | "||" | ",");
                let is_ordered = branches
                    || node.is_list_initialization()
                    || !is_call && symbol == ","
                    || is_ordered_since_17 && self.is_cxx17();
                self.is_unsequenced |= builders > 1 && !is_ordered;
            }
        }
    }

    fn is_cxx17(&self) -> bool {
        self.destructors.cx.standard >= Standard::Cxx17
    }
}

impl Temporary<'_> {
    /// Such as "the temporary `std::string` from `a + b`".
    pub fn name(&self, destructors: &Destructors<'_>) -> String {
        let (cx, value) = (destructors.cx, self.value);
        let is_hidden = value.is_synthetic() && !self.is_default;
        let text = value.spelled_span().or(value.cover()).filter(|_| !is_hidden).map(|span| cx.syntax.quote(span));
        let ty = comments::spelled(cx, value.written_type(), value.ty(), value.start().unwrap_or(0));
        let names_type = |text: &str, ty: &str| {
            let stem = ty.split('<').next().unwrap_or(ty).rsplit("::").next().unwrap_or(ty);
            let head = text.split(['(', '{', '<']).next().unwrap_or(text);
            head.len() < text.len() && head.rsplit([':', '`']).next() == Some(stem)
        };
        match (self.role, text, ty) {
            (Role::Parameter, Some(text), _) => format!("the parameter made from {text}"),
            (_, Some(text), _) if matches!(value.ty(), Some(Type::Array { .. })) => {
                format!("the array behind {text}")
            }
            (_, Some(text), Some(ty)) if !names_type(&text, &ty) => format!("the temporary `{ty}` from {text}"),
            (_, Some(text), _) => format!("the temporary {text}"),
            (_, None, Some(ty)) => format!("a temporary `{ty}`"),
            (_, None, None) => "a temporary".to_owned(),
        }
    }

    pub fn caveat(&self) -> &'static str {
        if self.is_conditional { " (if it was made)" } else { "" }
    }
}
