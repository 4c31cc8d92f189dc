//! One view for each construct in the text. Only these know the order of its tokens.

mod argument_list;
mod binding;
mod branch;
mod class;
mod deduced;
mod entry;
mod function;
mod grammar;
mod header;
mod mention;
mod name;
mod name_use;
mod pack;
mod parameter;
mod subscript;
mod template_head;

pub use argument_list::ArgumentList;
pub use binding::{BindingPlace, BindingSyntax, BoundName};
pub use deduced::{DecltypeSyntax, DeducedVariable};
pub use function::FunctionSyntax;
pub use header::{Control, Header, RangeForSyntax};
pub use mention::{Mark, Qualifiers, TypeUse};
pub use name::{SpelledName, Suffix};
pub use name_use::{Appearance, ThisUse};
pub use pack::{Expansion, ExpansionShape, Fold, PackIndex};
pub use parameter::ParameterSyntax;
pub use subscript::SubscriptSyntax;
pub use template_head::TemplateParameter;
