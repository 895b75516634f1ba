//! Literals, names and operators.

use ryacc::c::tree::Expression as E;

use super::value::{Form, Level, Value, literal_type};
use super::{Body, Lines, has_effects, library, unsupported};
use crate::facts::Fact;
use crate::left::{Cause, Result};
use crate::program::Name;
use crate::rust;
use crate::types::{INT, LONG, SIZE, Type};

const COMPARISONS: [&str; 6] = ["==", "!=", "<", ">", "<=", ">="];

fn level(operator: &str) -> Level {
    match operator {
        "*" | "/" | "%" => Level::Product,
        "+" | "-" => Level::Sum,
        "<<" | ">>" => Level::Shift,
        "&" => Level::BitAnd,
        "^" => Level::BitXor,
        "|" => Level::BitOr,
        "&&" => Level::And,
        "||" => Level::Or,
        _ => Level::Comparison,
    }
}

fn join(operator: &str, a: &Value, b: &Value, ty: Type) -> Value {
    let own = level(operator);
    let beside = |value: &Value| {
        if value.level > own { value.code.clone() } else { format!("({})", value.code) }
    };
    let left = match a.level == own && own != Level::Comparison {
        true => a.code.clone(),
        false => beside(a),
    };
    // After `as T`, Rust takes `<` for the start of generic arguments.
    let ends_in_cast = left.rsplit(' ').nth(1) == Some("as") && !left.ends_with([')', ']']);
    let left = if ends_in_cast && operator.starts_with('<') { format!("({left})") } else { left };
    Value::new(format!("{left} {operator} {}", beside(b)), ty, own)
}

/// `{ lines value }` on one line.
pub fn sequence(lines: Lines, last: Value) -> Value {
    let lines: Vec<&str> = lines.iter().map(|line| line.trim()).collect();
    if lines.is_empty() {
        last
    } else {
        Value::new(format!("{{ {} {} }}", lines.join(" "), last.code), last.ty, Level::Block)
    }
}

impl Body<'_> {
    pub(super) fn value(&mut self, expression: &E) -> Result<Value> {
        self.nested(|body| body.evaluate(expression))
    }

    pub(super) fn condition(&mut self, expression: &E) -> Result<Value> {
        self.value(expression)?.truth(true)
    }

    /// Its value, converted as by assignment.
    pub(super) fn value_as(&mut self, expression: &E, ty: &Type) -> Result<Value> {
        if let Some(block) = self.allocation(expression, ty)? {
            return Ok(block);
        }
        let value = self.value(expression)?;
        self.convert(value, ty)
    }

    pub(super) fn code_as(&mut self, expression: &E, ty: &Type) -> Result<String> {
        Ok(self.value_as(expression, ty)?.code)
    }

    fn evaluate(&mut self, expression: &E) -> Result<Value> {
        Ok(match expression {
            E::Integer(value, text)
                if text.starts_with("0x") && literal_type(expression) == INT =>
            {
                Value::atom(format!("{value:#x}"), INT).with(Form::Whole((*value).into()))
            }
            E::Integer(value, _) => {
                Value::whole((*value).into(), literal_type(expression)).suffixed()
            }
            E::Real(value, _) => Value::real(*value, literal_type(expression)).suffixed(),
            E::Character(byte @ 1..128) => {
                Value::new(format!("{:?} as i32", char::from(*byte)), INT, Level::Cast)
                    .with(Form::Whole((*byte).into()))
            }
            E::Character(byte) => Value::whole((*byte as i8).into(), INT),
            E::Text(bytes) => Value::atom(rust::string(bytes), Type::string()).with(Form::Literal),
            E::Location => return Err(Cause::Place.because("a location is a span here")),
            E::List(_) => return unsupported("a list of values"),
            E::Name(name) if is_no_variable(self, name) => self.named_value(name)?,
            E::Unary("&", operand) => self.address(operand)?,
            E::Unary("sizeof", operand) => self.size_of(operand)?,
            E::SizeOf(declaration) => {
                Value::whole(self.program.size(&self.program.type_of(declaration)?)?.0.into(), SIZE)
                    .suffixed()
            }
            E::Unary("!", operand) => self.value(operand)?.truth(false)?,
            E::Unary(operator @ ("-" | "+" | "~"), operand) => self.unary(operator, operand)?,
            E::Name(_) | E::Value(..) | E::Unary(..) | E::Index(..) | E::Member(..) => {
                self.place(expression, false)?.read()
            }
            E::Postfix(operator, target) => self.postfix(operator, target)?,
            E::Assign(operator, target, value) => self.assignment_value(operator, target, value)?,
            E::Binary(",", a, b) => {
                let (first, last) = (self.effect(a)?, self.value(b)?);
                sequence(first, self.owned(last))
            }
            E::Binary(operator @ ("&&" | "||"), a, b) => {
                let a = self.condition(a)?;
                join(operator, &a, &self.perhaps(|body| body.condition(b))?, Type::Bool)
            }
            E::Binary(operator, a, b) => {
                let (a, b) = (self.value(a)?, self.value(b)?);
                self.binary(operator, a, b)?
            }
            E::Conditional(test, yes, no) => self.conditional(test, yes, no)?,
            E::Call(callee, arguments) => self.call(callee, arguments)?,
            E::Cast(declaration, operand) => match self.program.type_of(declaration) {
                _ if operand.name() == Some("NULL")
                    || declaration.says("void") && self.program.constant(operand) == Some(0) =>
                {
                    Value::atom("()", Type::Null)
                }
                Ok(ty) if ty.is_string() && operand.name() == Some("yytext") => {
                    Value { ty, ..self.value(operand)? }
                }
                ty => self.value_as(operand, &ty?)?.suffixed(),
            },
        })
    }

    /// Translates code that may not run.
    pub(super) fn perhaps<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let before = self.set.clone();
        let result = work(self);
        self.set = before;
        result
    }

    fn named_value(&mut self, name: &str) -> Result<Value> {
        match self.program.names.get(name) {
            Some(Name::Constant(ty, _)) => {
                return Ok(Value::atom(rust::constant(name), ty.clone()));
            }
            Some(&Name::Function(index)) => return self.function_pointer(index),
            _ => {}
        }
        if let Some(value) = self.flex_value(name)? {
            return Ok(value);
        }
        if let Some(word) =
            self.program.symbols.token(name).map(|token| &self.program.symbols.list[token])
        {
            self.facts.learn(Fact::Numbers);
            return Ok(word.word.as_ref().map_or(Value::whole(word.number.into(), INT), |word| {
                Value::atom(format!("code::{word}"), INT)
            }));
        }
        library::value(name).ok_or_else(|| self.unknown(name))
    }

    fn unary(&mut self, operator: &str, operand: &E) -> Result<Value> {
        let value = self.value(operand)?;
        let value = self.promote(value)?;
        let (ty, inner) = (value.ty.clone(), value.at(Level::Atom));
        Ok(match (operator, &value.form) {
            _ if !ty.is_number() || operator == "~" && ty.is_real() => {
                return unsupported("this operand is no number");
            }
            ("+", _) => value,
            ("-", Form::Whole(whole)) => Value::whole(-whole, ty).suffixed(),
            ("-", Form::Real(real)) => Value::real(-real, ty).suffixed(),
            ("-", _) if matches!(ty, Type::Integer { is_signed: false, .. }) => {
                Value::atom(format!("{}::wrapping_neg({})", ty.rust(), value.code), ty)
            }
            ("-", _) => Value::new(format!("-{inner}"), ty, Level::Prefix),
            _ => Value::new(format!("!{inner}"), ty, Level::Prefix),
        })
    }

    pub(super) fn binary(&mut self, operator: &str, a: Value, b: Value) -> Result<Value> {
        if a.ty == Type::String || b.ty == Type::String {
            return self.string_operator(operator, a, b);
        } else if !a.ty.is_number() || !b.ty.is_number() {
            return self.pointer_arithmetic(operator, a, b);
        }
        let (is_comparison, ty) = (COMPARISONS.contains(&operator), a.ty.common(&b.ty));
        if ty.is_real() && !is_comparison && !"+-*/".contains(operator) {
            return unsupported("this operator needs whole numbers");
        }
        let is_letter =
            |value: &Value| value.ty == Type::Char || matches!(value.form, Form::Whole(0..128));
        let ty = match operator {
            "==" | "!="
                if is_letter(&a) && is_letter(&b) && (a.ty == Type::Char || b.ty == Type::Char) =>
            {
                Type::Char
            }
            "<<" | ">>" => {
                let (a, b) = (self.promote(a)?.suffixed(), self.promote(b)?.suffixed());
                return Ok(join(operator, &a, &b, a.ty.clone()));
            }
            _ => ty,
        };
        let (a, b) = (self.convert(a, &ty)?, self.convert(b, &ty)?);
        let value = join(operator, &a, &b, if is_comparison { Type::Bool } else { ty });
        Ok(match [("==", "!="), ("!=", "==")].into_iter().find(|(own, _)| *own == operator) {
            Some((_, opposite)) => value
                .with(Form::Opposable(join(opposite, &a, &b, Type::Bool).code, Level::Comparison)),
            None => value,
        })
    }

    fn pointer_arithmetic(&mut self, operator: &str, a: Value, b: Value) -> Result<Value> {
        let is_pointer = |value: &Value| matches!(value.ty, Type::Pointer(_));
        Ok(match operator {
            "==" | "!=" if b.is_null() => a.truth(operator == "!=")?,
            "==" | "!=" if a.is_null() => b.truth(operator == "!=")?,
            "+" if a.ty.is_whole() && is_pointer(&b) => return self.pointer_arithmetic("+", b, a),
            "+" if a.form == Form::Matched && b.ty.is_whole() => {
                let start = self.index(b)?;
                Value {
                    code: format!("&{}[{start}..]", a.code.trim_start_matches('&')),
                    level: Level::Prefix,
                    ..a
                }
            }
            "+" | "-" if is_pointer(&a) && b.ty.is_whole() => {
                self.text.is_written |= a.form == Form::Matched;
                let (a, b) = (self.owned(a), self.promote(b)?);
                let method = if operator == "+" { "plus" } else { "minus" };
                Value::atom(format!("{}.{method}({})", a.receiver(), b.code), a.ty)
            }
            _ if a.ty.rust() != b.ty.rust()
                || a.form == Form::Literal
                || b.form == Form::Literal =>
            {
                return Err(
                    Cause::Memory.because(format!("`{operator}` on the addresses of these two"))
                );
            }
            _ if is_pointer(&a) && (operator == "-" || COMPARISONS.contains(&operator))
                || a.ty == Type::File && operator.ends_with("=") && "==!=".contains(operator) =>
            {
                self.text.is_written |= a.form == Form::Matched || b.form == Form::Matched;
                let (a, b) = (self.owned(a), self.owned(b));
                match operator {
                    "-" => Value::atom(format!("{}.since({})", a.receiver(), b.borrowed()), LONG),
                    _ => join(operator, &a, &b, Type::Bool),
                }
            }
            _ => return unsupported(&format!("`{operator}` on these operands")),
        })
    }

    /// A whole number as a `usize`.
    pub(super) fn index(&mut self, value: Value) -> Result<String> {
        Ok(match value.form {
            _ if !value.ty.is_whole() => return unsupported("this is no whole number"),
            Form::Whole(whole @ 0..) => whole.to_string(),
            Form::Whole(_) => return unsupported("a negative position"),
            _ => format!("{} as usize", self.promote(value)?.at(Level::Cast)),
        })
    }

    fn conditional(&mut self, test: &E, yes: &E, no: &E) -> Result<Value> {
        let test = self.condition(test)?;
        let (yes, no) =
            (self.perhaps(|body| body.value(yes))?, self.perhaps(|body| body.value(no))?);
        let choice = |yes: &Value, no: &Value| {
            let last = if no.code.starts_with("if ") && no.level == Level::Block {
                no.code.clone()
            } else {
                format!("{{ {} }}", no.code)
            };
            Value::new(
                format!("if {} {{ {} }} else {last}", test.at(Level::Or), yes.code),
                yes.ty.clone(),
                Level::Block,
            )
        };
        let is_str = |value: &Value| {
            value.form == Form::Literal
                && !value.code.starts_with('b')
                && !value.code.contains("b\"")
        };
        if is_str(&yes) && is_str(&no) {
            return Ok(choice(&yes, &no).with(Form::Literal));
        }
        let ty = match () {
            _ if yes.ty.is_number() && no.ty.is_number() && yes.ty != no.ty => {
                yes.ty.common(&no.ty)
            }
            _ if yes.is_null() => no.ty.clone(),
            _ => yes.ty.clone(),
        };
        Ok(choice(&self.convert(yes, &ty)?, &self.convert(no, &ty)?))
    }

    /// An expression whose value is not used.
    pub(super) fn effect(&mut self, expression: &E) -> Result<Lines> {
        self.nested(|body| {
            if let Some(lines) = body.flex_statement(expression)? {
                return Ok(lines);
            }
            let guarded = |body: &mut Self, head: &str, part: &E| {
                Ok(rust::braced(head, body.perhaps(|body| body.effect(part))?))
            };
            match expression {
                E::Assign(operator, target, value) => body.assignment(operator, target, value),
                E::Postfix(operator, target) => body.assignment(operator, target, &E::one()),
                E::Binary(",", a, b) => Ok([body.effect(a)?, body.effect(b)?].concat()),
                E::Cast(declaration, operand)
                    if body.program.type_of(declaration) == Ok(Type::Void) =>
                {
                    match has_effects(operand) {
                        true => body.effect(operand),
                        false => Ok(Lines::new()),
                    }
                }
                E::Binary(operator @ ("&&" | "||"), a, b) => {
                    let test = body.value(a)?.truth(*operator == "&&")?;
                    guarded(body, &format!("if {}", test.at(Level::Or)), b)
                }
                E::Conditional(test, yes, no) => {
                    let head = format!("if {}", body.condition(test)?.at(Level::Or));
                    let mut lines = guarded(body, &head, yes)?;
                    let head = format!("{} else", lines.pop().unwrap_or_default());
                    Ok([lines, guarded(body, &head, no)?].concat())
                }
                E::Call(callee, arguments) => body.call_statement(callee, arguments),
                other => Ok(vec![format!("let _ = {};", body.value(other)?.code)]),
            }
        })
    }
}

/// Whether `name` is no variable, and so has a value at most.
fn is_no_variable(body: &Body<'_>, name: &str) -> bool {
    let is_variable = matches!(body.program.names.get(name), Some(Name::Global(_)))
        || matches!(name, "yylval" | "yyin" | "yyout" | "errno");
    body.local(name).is_none() && (!is_variable || body.is_matched(name))
}
