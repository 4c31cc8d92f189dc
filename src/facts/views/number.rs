//! The arithmetic types, with the sizes that they have on the machine that builds the book.

use std::ffi::{c_char, c_long};
use std::ops::RangeInclusive;

use crate::facts::Node;
use crate::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    pub bits: u32,
    pub is_signed: bool,
    pub family: NumberFamily,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberFamily {
    Bool,
    /// Plain `char`, whose sign the implementation chooses.
    Char,
    Integer,
    Real,
}

impl Number {
    pub const INT: Number = Number { bits: 32, is_signed: true, family: NumberFamily::Integer };

    /// None for an enumeration or `wchar_t`, whose range the name does not tell.
    pub fn of(ty: &Type) -> Option<Number> {
        use NumberFamily::*;
        let name = Some(ty.name()).filter(|_| ty.is_fundamental())?;
        let (bits, is_signed, family) = match name {
            "bool" => (1, false, Bool),
            "char" => (8, c_char::MIN != 0, Char),
            "signed char" => (8, true, Integer),
            "unsigned char" | "char8_t" => (8, false, Integer),
            "short" => (16, true, Integer),
            "unsigned short" | "char16_t" => (16, false, Integer),
            "int" => (32, true, Integer),
            "unsigned" | "unsigned int" | "char32_t" => (32, false, Integer),
            "long" => (c_long::BITS, true, Integer),
            "unsigned long" => (c_long::BITS, false, Integer),
            "long long" => (64, true, Integer),
            "unsigned long long" => (64, false, Integer),
            "float" => (32, true, Real),
            "double" => (64, true, Real),
            "long double" => (128, true, Real),
            _ => return None,
        };
        Some(Number { bits, is_signed, family })
    }

    pub fn is_real(self) -> bool {
        self.family == NumberFamily::Real
    }

    pub fn is_bool(self) -> bool {
        self.family == NumberFamily::Bool
    }

    /// Whether a stream prints it as a character.
    pub fn is_byte(self) -> bool {
        self.bits == 8
    }

    /// Whether arithmetic first makes an `int` of it, [conv.prom].
    pub fn is_promoted(self) -> bool {
        self.bits < Number::INT.bits
    }

    /// The values of an integer type. For a floating type, the integers that it holds without a gap.
    pub fn range(self) -> RangeInclusive<i128> {
        match (self.is_real(), self.is_signed) {
            (true, _) => {
                let limit = 1 << if self.bits == 32 { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS };
                -limit..=limit
            }
            (false, true) => -(1 << (self.bits - 1))..=(1 << (self.bits - 1)) - 1,
            (false, false) => 0..=(1 << self.bits) - 1,
        }
    }

    /// The value of an integer type that is congruent to another, [conv.integral].
    pub fn wrapped(self, value: i128) -> i128 {
        let lowest = *self.range().start();
        value.wrapping_sub(lowest).rem_euclid(1 << self.bits.min(u64::BITS)) + lowest
    }
}

impl Node<'_> {
    pub fn number(self) -> Option<Number> {
        Number::of(&self.ty()?)
    }
}
