//! Why a rewrite is withdrawn.

use crate::facts::Complaint;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Objection {
    /// The compiler rejects the result.
    Error(Complaint),
    /// Other functions would be called.
    OtherCalls,
    /// A name would refer to another declaration.
    OtherLookup,
    /// Something else that the author wrote would change, as this clause says.
    Change(String),
    /// The result is over a limit, as this clause says.
    Limit(String),
}

impl Objection {
    pub fn complaint(&self) -> Option<Complaint> {
        match self {
            Objection::Error(complaint) => Some(*complaint),
            _ => None,
        }
    }

    /// Why the sugar is kept. It is about the example: a reader never sees the text that the compiler refused.
    pub fn reason(&self) -> String {
        let consequence = match self {
            Objection::Error(Complaint::WrongType) => "a type cannot be named here",
            Objection::Error(Complaint::CannotBeConstexpr | Complaint::NotConstant) => {
                "it would be no constant expression"
            }
            Objection::Error(Complaint::Inaccessible) => "it would have no access to a private or protected member",
            Objection::Error(_) => return "No plain form was found that compiles here.".to_owned(),
            Objection::OtherCalls => "other functions would be called",
            Objection::OtherLookup => "a name would refer to another declaration",
            Objection::Change(clause) => clause,
            Objection::Limit(clause) => return format!("The plain form cannot be checked: {clause}."),
        };
        format!("The plain form would not mean the same here: {consequence}.")
    }
}
