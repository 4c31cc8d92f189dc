//! What a cast does.

use serde::Deserialize;

/// Clang's own names for the steps of a conversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
pub enum CastKind {
    /// Adds qualifiers, or changes only the value category.
    NoOp,
    Dependent,
    ToVoid,
    LValueToRValue,
    ArrayToPointerDecay,
    FunctionToPointerDecay,
    BuiltinFnToFnPtr,
    NullToPointer,
    NullToMemberPointer,
    IntegralCast,
    IntegralToBoolean,
    IntegralToFloating,
    IntegralToPointer,
    BooleanToSignedIntegral,
    FloatingCast,
    FloatingToBoolean,
    FloatingToIntegral,
    PointerToBoolean,
    PointerToIntegral,
    MemberPointerToBoolean,
    BitCast,
    LValueBitCast,
    LValueToRValueBitCast,
    ReinterpretMemberPointer,
    DerivedToBase,
    UncheckedDerivedToBase,
    BaseToDerived,
    BaseToDerivedMemberPointer,
    DerivedToBaseMemberPointer,
    Dynamic,
    ConstructorConversion,
    UserDefinedConversion,
    #[serde(other)]
    Other,
}

impl CastKind {
    /// Whether it finds a base within an object, through a pointer or not.
    pub fn is_to_base(self) -> bool {
        matches!(self, CastKind::DerivedToBase | CastKind::UncheckedDerivedToBase)
    }

    /// Whether it calls a constructor or a conversion function.
    pub fn is_user_defined(self) -> bool {
        matches!(self, CastKind::ConstructorConversion | CastKind::UserDefinedConversion)
    }

    pub fn involves_a_pointer(self) -> bool {
        use CastKind::*;
        matches!(
            self,
            ArrayToPointerDecay
                | FunctionToPointerDecay
                | NullToPointer
                | NullToMemberPointer
                | IntegralToPointer
                | PointerToBoolean
                | PointerToIntegral
                | MemberPointerToBoolean
                | ReinterpretMemberPointer
                | BaseToDerivedMemberPointer
                | DerivedToBaseMemberPointer
        )
    }
}
