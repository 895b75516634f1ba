//! The little of `std::string` that scanners use to build a token's value.

use ryacc::c::tree::Expression as E;

use super::value::{Level, Value};
use super::{Body, Lines, has_effects, unsupported};
use crate::left::Result;
use crate::types::{SIZE, Type};

impl Body<'_> {
    pub(super) fn string_operator(&mut self, operator: &str, a: Value, b: Value) -> Result<Value> {
        let mut operand = |value: Value| match &value.ty {
            ty if *ty == Type::String || ty.is_string() => Ok(value.borrowed()),
            ty if ty.is_whole() && operator == "+" => {
                Ok(format!("&[{}][..]", self.convert(value, &Type::Char)?.code))
            }
            _ => unsupported("this is no string"),
        };
        let both = format!("{}, {}", operand(a)?, operand(b)?);
        match operator {
            "+" => Ok(Value::atom(format!("c::concat({both})"), Type::String)),
            "==" | "!=" | "<" | ">" | "<=" | ">=" => Ok(Value::new(
                format!("c::strcmp({both}) {operator} 0"),
                Type::Bool,
                Level::Comparison,
            )),
            _ => unsupported(&format!("`{operator}` on strings")),
        }
    }

    pub(super) fn is_string_method(&mut self, callee: &E) -> bool {
        matches!(callee, E::Member(owner, _) if !has_effects(owner) && self.value(owner).is_ok_and(|it| it.ty == Type::String))
    }

    pub(super) fn string_method(&mut self, callee: &E, arguments: &[E]) -> Result<Value> {
        let (E::Member(owner, method), []) = (callee, arguments) else {
            return unsupported("this method of a string");
        };
        let owner = self.value(owner)?;
        match method.as_str() {
            "c_str" | "data" => Ok(Value { ty: Type::string(), ..owner }),
            "size" | "length" => Ok(Value::atom(format!("c::strlen({})", owner.borrowed()), SIZE)),
            "empty" => Ok(Value::new(
                format!("c::strlen({}) == 0", owner.borrowed()),
                Type::Bool,
                Level::Comparison,
            )),
            _ => unsupported("this method of a string"),
        }
    }

    /// The methods that change a string.
    pub(super) fn string_statement(
        &mut self,
        callee: &E,
        arguments: &[E],
    ) -> Result<Option<Lines>> {
        let E::Member(owner, method) = callee else { return Ok(None) };
        match (method.as_str(), arguments) {
            _ if !self.is_string_method(callee) => Ok(None),
            ("push_back" | "append", [more]) => self.assignment("+", owner, more).map(Some),
            ("clear", []) => self.assignment("", owner, &E::Text(Vec::new())).map(Some),
            _ => Ok(None),
        }
    }
}
