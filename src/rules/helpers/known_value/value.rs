//! Arithmetic as C++ does it. What is undefined has no result.

use std::cmp::Ordering;
use std::fmt;

use crate::facts::Number;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Integer(i128),
    Real(f64),
}

impl From<bool> for Value {
    fn from(truth: bool) -> Value {
        Value::Integer(truth.into())
    }
}

impl Value {
    pub fn integer(self) -> Option<i128> {
        match self {
            Value::Integer(value) => Some(value),
            Value::Real(_) => None,
        }
    }

    pub fn real(self) -> f64 {
        match self {
            Value::Integer(value) => value as f64,
            Value::Real(value) => value,
        }
    }

    pub fn is_zero(self) -> bool {
        self.real() == 0.0
    }

    pub fn is_negative(self) -> bool {
        self.real() < 0.0
    }

    /// Whether both are the same number, whatever their types.
    pub fn equals(self, other: Value) -> bool {
        match (self, other) {
            (Value::Integer(whole), Value::Real(real)) | (Value::Real(real), Value::Integer(whole)) => {
                real.fract() == 0.0 && real as i128 == whole
            }
            _ => self == other,
        }
    }

    pub fn negated(self) -> Value {
        match self {
            Value::Integer(value) => Value::Integer(-value),
            Value::Real(value) => Value::Real(-value),
        }
    }

    /// [conv.integral] to [conv.bool]. The precision of `long double` is not modelled.
    pub fn converted(self, to: Number) -> Option<Value> {
        match self {
            _ if to.is_bool() => Some(Value::from(!self.is_zero())),
            _ if to.is_real() => {
                let rounded = match (self, to.bits) {
                    (Value::Integer(whole), 32) => f64::from(whole as f32),
                    (Value::Real(real), 32) => f64::from(real as f32),
                    (_, 64) => self.real(),
                    _ => return None,
                };
                rounded.is_finite().then_some(Value::Real(rounded))
            }
            Value::Integer(whole) => Some(Value::Integer(to.wrapped(whole))),
            Value::Real(real) => Some(real as i128).filter(|whole| to.range().contains(whole)).map(Value::Integer),
        }
    }

    /// A mathematical result as an operator of some type gives it. Signed overflow is undefined.
    pub fn as_result(self, of: Number) -> Option<Value> {
        self.converted(of).filter(|&result| of.is_real() || !of.is_signed || result == self)
    }

    /// The mathematical result of a binary operator of a type, whose operands are already converted.
    pub fn combined(self, operator: &str, right: Value, ty: Number) -> Option<Value> {
        let order = match (self, right) {
            (Value::Integer(left), Value::Integer(right)) => left.cmp(&right),
            _ => self.real().partial_cmp(&right.real())?,
        };
        if let Some(truth) = compared(order, operator) {
            return Some(truth.into());
        }
        match (self, right) {
            (Value::Integer(left), Value::Integer(right)) => integral(left, operator, right, ty).map(Value::Integer),
            _ => floating(self.real(), operator, right.real()).map(Value::Real),
        }
    }
}

fn compared(order: Ordering, operator: &str) -> Option<bool> {
    Some(match operator {
        "==" => order.is_eq(),
        "!=" => order.is_ne(),
        "<" => order.is_lt(),
        "<=" => order.is_le(),
        ">" => order.is_gt(),
        ">=" => order.is_ge(),
        _ => return None,
    })
}

fn integral(left: i128, operator: &str, right: i128, ty: Number) -> Option<i128> {
    let count = || u32::try_from(right).ok().filter(|&count| count < ty.bits);
    match operator {
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "/" => left.checked_div(right),
        "%" => left.checked_rem(right),
        "&" => Some(left & right),
        "|" => Some(left | right),
        "^" => Some(left ^ right),
        "<<" => left.checked_mul(1 << count()?),
        ">>" => Some(left >> count()?),
        _ => None,
    }
}

fn floating(left: f64, operator: &str, right: f64) -> Option<f64> {
    let result = match operator {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left / right,
        _ => return None,
    };
    result.is_finite().then_some(result)
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Value::Integer(whole) => write!(f, "{whole}"),
            Value::Real(real) if real == 0.0 || (1e-6..1e20).contains(&real.abs()) => write!(f, "{real}"),
            Value::Real(real) => write!(f, "{real:e}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::types::Type;

    fn number(name: &str) -> Number {
        Number::of(&Type::named(name)).unwrap()
    }

    #[test]
    fn integers_wrap_as_the_machine_s_own_do() {
        for value in [i128::from(i64::MIN), -129, -128, -1, 0, 127, 128, 256, 1 << 31, (1 << 40) + 7] {
            let converted = |name| Value::Integer(value).converted(number(name)).and_then(Value::integer);
            assert_eq!(converted("signed char"), Some((value as i8).into()));
            assert_eq!(converted("unsigned short"), Some((value as u16).into()));
            assert_eq!(converted("int"), Some((value as i32).into()));
            assert_eq!(converted("unsigned long long"), Some((value as u64).into()));
        }
    }

    #[test]
    fn what_is_undefined_has_no_value() {
        let one = Value::Integer(1);
        assert_eq!(Value::Integer(1 << 31).as_result(Number::INT), None);
        assert_eq!(Value::Real(-1.5).converted(number("unsigned int")), None);
        assert_eq!(one.combined("/", Value::Integer(0), Number::INT), None);
        assert_eq!(one.combined("<<", Value::Integer(32), Number::INT), None);
    }
}
