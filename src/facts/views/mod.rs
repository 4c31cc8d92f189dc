//! One view for each construct in Clang's tree. Only these know the order of a node's children.

mod call;
mod class;
mod construction;
mod function;
mod lambda;
mod operation;
mod range_for;
mod statement;

pub use call::Call;
pub use class::Class;
pub use construction::Construction;
pub use function::Function;
pub use lambda::{Capture, Lambda};
pub use operation::{Binary, Conditional};
pub use range_for::RangeFor;
pub use statement::{Handler, Labeled, Loop, Selection, Try};
