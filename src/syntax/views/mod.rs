//! One view for each construct in the text. Only these know the order of its tokens.

mod argument_list;
mod branch;
mod class;
mod deduced;
mod function;
mod grammar;
mod mention;
mod name;
mod pack;
mod parameter;
mod template_head;

pub use argument_list::ArgumentList;
pub use deduced::{DecltypeSyntax, DeducedVariable};
pub use function::FunctionSyntax;
pub use mention::{Mark, Qualifiers, TypeUse};
pub use pack::{Expansion, ExpansionShape, Fold, PackIndex};
pub use template_head::TemplateParameter;
