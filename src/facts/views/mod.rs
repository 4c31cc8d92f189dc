//! One view for each construct in Clang's tree. Only these know the order of a node's children.

mod aggregate;
mod allocation;
mod binding;
mod call;
mod call_graph;
mod class;
mod construction;
mod function;
mod initializer;
mod lambda;
mod operation;
mod overload;
mod range_for;
mod scope;
mod statement;
mod template;

pub use aggregate::{Aggregate, Element};
pub use allocation::{Deallocation, NewExpression};
pub use binding::{Binding, Decomposition, Referent};
pub use call::Call;
pub use call_graph::{CallGraph, Reach};
pub use class::{BaseClass, Class};
pub use construction::{Construction, Transfer};
pub use function::Function;
pub use initializer::{Initializer, Origin, Subobject};
pub use lambda::{Capture, Lambda};
pub use operation::{Binary, Conditional};
pub use overload::{ObjectParameter, TemplateParameter};
pub use range_for::RangeFor;
pub use scope::Home;
pub use statement::{Handler, Labeled, Loop, Selection, Try};
