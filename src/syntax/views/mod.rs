//! One view for each construct in the text. Only these know the order of its tokens.

mod argument_list;
mod binding;
mod branch;
mod class;
mod deduced;
mod entry;
mod expression;
mod function;
mod grammar;
mod header;
mod literal;
mod mention;
mod name;
mod name_use;
mod operator;
mod pack;
mod parameter;
mod spelling;
mod subscript;
mod template_head;

pub use argument_list::ArgumentList;
pub use binding::{BindingPlace, BindingSyntax, BoundName};
pub use deduced::{DecltypeSyntax, DeducedVariable};
pub use expression::{ConstantOperand, DanglingElse, Expression, Operation, Role, Shape};
pub use function::FunctionSyntax;
pub use header::{Control, Header, RangeForSyntax};
pub use literal::LiteralToken;
pub use mention::{Mark, Qualifiers, TypeUse};
pub use name::{SpelledName, Suffix};
pub use name_use::{Appearance, ThisUse};
pub use operator::{CastSyntax, OperatorSyntax};
pub use pack::{Expansion, ExpansionShape, Fold, PackIndex};
pub use parameter::ParameterSyntax;
pub use spelling::{OperatorPair, Respelling};
pub use subscript::SubscriptSyntax;
pub use template_head::TemplateParameter;
