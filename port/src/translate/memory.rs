//! `malloc`, `memcpy`, `sizeof` and initialisers: where C counts bytes, the port counts elements.

use ryacc::c::tree::{Declaration, Declarator, Expression as E, Layer};

use super::value::{Form, Value};
use super::{Body, Lines, Scope, has_effects, unsupported};
use crate::facts::Fact;
use crate::left::{Cause, Result};
use crate::program::Name;
use crate::rust;
use crate::types::{INT, SIZE, Type};

impl Body<'_> {
    /// The type of `operand`, which is not evaluated.
    fn type_of(&mut self, operand: &E) -> Result<Type> {
        match operand {
            E::Text(bytes) => Ok(Type::Array(Type::Char.into(), bytes.len() + 1)),
            E::Name(_) | E::Index(..) | E::Member(..) | E::Unary("*", _) => {
                Ok(self.place(operand, true)?.ty)
            }
            other => self
                .value(other)
                .map(|it| if it.ty == Type::Bool { it.ty.promoted() } else { it.ty }),
        }
    }

    pub(super) fn size_of(&mut self, operand: &E) -> Result<Value> {
        let ty = self.type_of(operand)?;
        Ok(Value::whole(self.program.size(&ty)?.0.into(), SIZE).suffixed())
    }

    /// How many of `element` it takes to hold `bytes`.
    fn count(&mut self, bytes: &E, element: &Type) -> Result<String> {
        let size = i128::from(self.program.size(element)?.0.max(1));
        if let E::Binary("*", a, b) = bytes {
            for (factor, count) in [(a, b), (b, a)] {
                if !has_effects(factor) && self.value(factor)?.form == Form::Whole(size) {
                    return self.code_as(count, &SIZE);
                }
            }
        }
        let bytes = self.value_as(bytes, &SIZE)?;
        Ok(match bytes.form {
            Form::Whole(bytes) => ((bytes + size - 1) / size).to_string(),
            _ if size == 1 => bytes.code,
            _ => format!("u64::div_ceil({}, {size})", bytes.code),
        })
    }

    /// The library's function that `name` is, or that it only wraps.
    fn allocator<'n>(&self, name: &'n str) -> Option<&'n str> {
        match self.program.names.get(name) {
            Some(&Name::Allocator(wrapped)) => Some(wrapped),
            _ => Some(name).filter(|name| !self.is_declared(name)),
        }
    }

    /// New memory for a pointer of type `ty`, if that is what `expression` asks for.
    pub(super) fn allocation(&mut self, expression: &E, ty: &Type) -> Result<Option<Value>> {
        let (E::Call(callee, arguments), Type::Pointer(element)) = (expression, ty) else {
            return Ok(None);
        };
        let kind = if element.is_byte() {
            "Str".to_owned()
        } else {
            format!("Ptr::<{}>", element.stored(false))
        };
        let code = match (callee.name().and_then(|name| self.allocator(name)), &arguments[..]) {
            (Some("malloc" | "alloca"), [bytes]) => {
                format!("{kind}::alloc({})", self.count(bytes, element)?)
            }
            (Some("calloc"), [count, size]) => {
                let bytes = E::Binary("*", size.clone().into(), count.clone().into());
                format!("{kind}::alloc({})", self.count(&bytes, element)?)
            }
            (Some("realloc"), [old, bytes]) => {
                let old = self.value_as(without_void(old), ty)?;
                format!("{kind}::realloc({}, {})", old.borrowed(), self.count(bytes, element)?)
            }
            _ => return Ok(None),
        };
        Ok(Some(Value::atom(code, ty.clone())))
    }

    /// `free`, `memset`, `memcpy` and `memmove`.
    pub(super) fn memory_statement(
        &mut self,
        name: &str,
        arguments: &[E],
    ) -> Result<Option<Lines>> {
        let (to, from, bytes) = match (name, arguments) {
            ("qsort", [base, count, _, order]) => return self.sort(base, count, order).map(Some),
            ("bzero", [to, bytes]) => {
                return self.memory_statement(
                    "memset",
                    &[to.clone(), E::Integer(0, "0".to_owned()), bytes.clone()],
                );
            }
            ("free", [pointer]) if !has_effects(pointer) => return Ok(Some(Lines::new())),
            ("free", [pointer]) => return self.effect(without_void(pointer)).map(Some),
            ("memset" | "memcpy" | "memmove", [to, from, bytes]) => {
                (self.value(without_void(to))?, without_void(from), bytes)
            }
            _ => return Ok(None),
        };
        let Type::Pointer(element) = to.ty.clone() else {
            return unsupported("this is no pointer");
        };
        self.text.is_written |= to.form == Form::Matched;
        if !element.is_scalar() {
            self.facts.learn(Fact::Copies);
        }
        let (to, count) = (self.owned(to), self.count(bytes, &element)?);
        let call = match name {
            "memset" if element.is_byte() => {
                format!("fill({}, Var::new({})", to.borrowed(), self.code_as(from, &element)?)
            }
            "memset" if self.program.constant(from) == Some(0) => {
                format!("fill({}, Default::default()", to.borrowed())
            }
            "memset" => return Err(Cause::Memory.because("`memset` with other bytes than 0")),
            _ => format!("copy({}, {}", to.borrowed(), self.value_as(from, &to.ty)?.borrowed()),
        };
        Ok(Some(vec![format!("c::{call}, {count});")]))
    }

    /// An array whose length is worked out as the program runs is a pointer, if its size is never asked for.
    pub(super) fn variable_array(
        &mut self,
        declaration: &Declaration,
        declarator: &Declarator,
    ) -> Result<Option<String>> {
        let [Layer::Array(Some(length)), ..] = &declarator.layers[..] else { return Ok(None) };
        let is_sized = self.code.tokens.windows(3).any(|three| {
            three[0].text == "sizeof" && three[1..].iter().any(|it| it.text == declarator.name)
        });
        if self.program.constant(length).is_some()
            || is_sized
            || declarator.value.is_some()
            || declaration.says("static")
            || self.addressed.contains(&*declarator.name)
        {
            return Ok(None);
        }
        let mut pointer = declarator.clone();
        pointer.layers[0] = Layer::Pointer;
        let (ty, length) =
            (self.program.variable_type(declaration, &pointer)?, self.code_as(length, &SIZE)?);
        Ok(Some(format!(
            "let {}: {} = Ptr::alloc({length});",
            self.declare(&declarator.name, &ty).0,
            ty.rust()
        )))
    }

    /// `qsort`, with one of the program's functions.
    fn sort(&mut self, base: &E, count: &E, order: &E) -> Result<Lines> {
        let (base, count) = (self.value(without_void(base))?, self.code_as(count, &SIZE)?);
        if !matches!(base.ty, Type::Pointer(_))
            || base.is_view()
            || self.program.function(order.name().unwrap_or_default()).is_none()
        {
            return unsupported("`qsort` needs an array and the name of a function");
        }
        self.facts.learn(Fact::Copies);
        self.scopes.push(Scope::new());
        let names = ["yyleft", "yyright"].map(|name| self.declare(name, &base.ty).0);
        let call =
            self.code_as(&E::Call(order.clone().into(), names.clone().map(E::Name).into()), &INT);
        self.scopes.pop();
        Ok(vec![format!(
            "c::qsort({}, {count}, |{}| {});",
            base.borrowed(),
            names.join(", "),
            call?
        )])
    }

    /// The first value of a variable.
    pub(super) fn initialiser(&mut self, value: &E, ty: &Type) -> Result<String> {
        self.nested(|body| match (value, ty) {
            (E::List(values), _) if values.iter().all(|it| matches!(it, E::Integer(0, _))) => {
                Ok(ty.zero())
            }
            (E::Text(bytes), Type::Array(element, _)) if element.is_byte() => {
                Ok(format!("Array::of(*b\"{}\")", bytes.escape_ascii()))
            }
            (E::List(values), Type::Array(element, length)) if values.len() <= *length => {
                let values: Result<Lines> =
                    values.iter().map(|value| body.initialiser(value, element)).collect();
                let (values, maker) = (values?, if element.is_scalar() { "of" } else { "rows" });
                Ok(match values.iter().map(String::len).sum::<usize>() {
                    ..80 => format!("Array::{maker}([{}])", values.join(", ")),
                    _ => format!(
                        "Array::{maker}([\n    {},\n])",
                        values.join(",\n").replace('\n', "\n    ")
                    ),
                })
            }
            (E::List(values), Type::Record(index, name)) => {
                let record = &body.program.records[*index];
                let fields = record.fields.as_deref().unwrap_or_default();
                if values.len() > fields.len() || record.is_union && values.len() > 1 {
                    return unsupported("an initialiser without its inner braces");
                }
                let mut parts = Vec::new();
                for ((field, ty), value) in fields.iter().zip(values) {
                    let ty = ty.clone()?;
                    let value = stored(
                        body.initialiser(value, &ty)?,
                        &ty,
                        body.program.is_boxed(field, &ty),
                    );
                    parts.push(format!("{}: {value}", rust::field(field)));
                }
                parts.extend(
                    (values.len() < fields.len()).then(|| "..Default::default()".to_owned()),
                );
                Ok(format!("{name} {{ {} }}", parts.join(", ")))
            }
            (_, Type::Array(..)) => unsupported("an initialiser without its inner braces"),
            _ => body.code_as(value, ty),
        })
    }
}

/// `value` as it lies in shared memory.
pub fn stored(value: String, ty: &Type, is_boxed: bool) -> String {
    match (is_boxed, ty.is_scalar()) {
        (true, true) => format!("Boxed::of([{value}])"),
        (true, false) => format!("Boxed::rows([{value}])"),
        (false, true) => format!("Var::new({value})"),
        (false, false) => value,
    }
}

fn without_void(expression: &E) -> &E {
    match expression {
        E::Cast(ty, operand) if ty.says("void") => operand,
        other => other,
    }
}
