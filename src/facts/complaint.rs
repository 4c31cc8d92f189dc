//! The errors that a rule acts on. No rule reads the compiler's English.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Complaint {
    /// A hidden assertion that a spelled type is the real one has failed.
    WrongType,
    /// A function is marked `constexpr` and cannot be.
    CannotBeConstexpr,
    /// A constant expression needs something that is not `constexpr`.
    NotConstant,
    Inaccessible,
    SpecializedTooLate,
    CopyAssignmentDeleted,
    AssignsToConstant,
    NotCaptured,
    Other,
}

impl Complaint {
    pub(super) fn of(text: &str) -> Complaint {
        let says = |phrases: &[&str]| phrases.iter().any(|phrase| text.contains(phrase));
        let is_about_constants = says(&["constexpr", "constant expression", "literal type"]);
        if says(&["static"]) && says(&["__is_same"]) {
            Complaint::WrongType
        } else if is_about_constants && says(&["never produces", "literal type", "not allowed in", "not permitted in"])
        {
            Complaint::CannotBeConstexpr
        } else if is_about_constants {
            Complaint::NotConstant
        } else if says(&["private", "protected"]) {
            Complaint::Inaccessible
        } else if says(&["after instantiation"]) {
            Complaint::SpecializedTooLate
        } else if says(&["copy assignment operator is implicitly deleted"]) {
            Complaint::CopyAssignmentDeleted
        } else if says(&["cannot assign"]) {
            Complaint::AssignsToConstant
        } else if says(&["cannot be implicitly captured"]) {
            Complaint::NotCaptured
        } else {
            Complaint::Other
        }
    }
}
