//! A translated expression, and C's conversions between types.

use ryacc::c::tree::Expression;

use super::Body;
use crate::left::{Cause, Result};
use crate::rust;
use crate::types::{INT, LONG, SIZE, Type, UNSIGNED};

/// How tightly Rust binds an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Block,
    Or,
    And,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Cast,
    Prefix,
    Atom,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Computed,
    Whole(i128),
    Real(f64),
    /// A string whose code is a literal, and no `Str`.
    Literal,
    /// A string whose code is `yytext` or a part of it.
    Matched,
    /// A truth, with the code of its opposite.
    Opposable(String, Level),
    /// A pointer that can be borrowed from this place.
    Stored(String),
}

#[derive(Clone, Debug)]
pub struct Value {
    pub code: String,
    pub ty: Type,
    pub level: Level,
    pub form: Form,
}

impl Value {
    pub fn new(code: impl Into<String>, ty: Type, level: Level) -> Value {
        Value { code: code.into(), ty, level, form: Form::Computed }
    }

    pub fn atom(code: impl Into<String>, ty: Type) -> Value {
        Value::new(code, ty, Level::Atom)
    }

    pub fn with(self, form: Form) -> Value {
        Value { form, ..self }
    }

    /// A literal, whose type the context must give unless it is `int`.
    pub fn whole(value: i128, ty: Type) -> Value {
        let value = ty.wrap(value);
        let code = match ty {
            Type::Bool => (value != 0).to_string(),
            _ if ty.is_byte()
                && (b"\n\t\r".contains(&(value as u8)) || (32..127).contains(&value)) =>
            {
                rust::byte(value as u8)
            }
            _ if ty.is_byte() => (value as u8).to_string(),
            _ => value.to_string(),
        };
        let level = if code.starts_with('-') { Level::Prefix } else { Level::Atom };
        Value::new(code, ty, level).with(Form::Whole(value))
    }

    pub fn real(value: f64, ty: Type) -> Value {
        let level = if value.is_sign_negative() { Level::Prefix } else { Level::Atom };
        Value::new(format!("{value:?}"), ty, level).with(Form::Real(value))
    }

    /// With a suffix, if it is a literal that Rust would take for another type.
    pub fn suffixed(mut self) -> Value {
        let is_bare = self
            .code
            .trim_start_matches('-')
            .bytes()
            .all(|it| it.is_ascii_digit() || b".e-".contains(&it));
        if matches!(self.form, Form::Whole(_) | Form::Real(_))
            && is_bare
            && ![INT, Type::Double].contains(&self.ty)
        {
            self.code = format!("{}_{}", self.code, self.ty.rust());
        }
        self
    }

    /// Its code, where it must bind at least as tightly as `level`.
    pub fn at(&self, level: Level) -> String {
        if self.level >= level { self.code.clone() } else { format!("({})", self.code) }
    }

    /// Its code before a `.` or a `[`.
    pub fn receiver(&self) -> String {
        if let Form::Stored(place) = &self.form { place.clone() } else { self.at(Level::Atom) }
    }

    /// A reference to it.
    pub fn borrowed(&self) -> String {
        if self.is_view() { self.code.clone() } else { format!("&{}", self.receiver()) }
    }

    pub fn is_view(&self) -> bool {
        matches!(self.form, Form::Literal | Form::Matched)
    }

    pub fn is_null(&self) -> bool {
        self.ty == Type::Null || self.form == Form::Whole(0)
    }

    fn cast(&self, ty: &Type) -> Value {
        Value::new(format!("{} as {}", self.at(Level::Cast), ty.rust()), ty.clone(), Level::Cast)
    }

    /// Whether it is not zero, or with `wanted` false, whether it is.
    pub fn truth(&self, wanted: bool) -> Result<Value> {
        let negated = |code: String, is_negated: bool| match is_negated {
            true => Value::new(format!("!{code}"), Type::Bool, Level::Prefix)
                .with(Form::Opposable(code, Level::Prefix)),
            false => Value::atom(code, Type::Bool),
        };
        Ok(match (&self.form, &self.ty) {
            (Form::Whole(value), _) => Value::whole(((*value != 0) == wanted).into(), Type::Bool),
            (Form::Literal | Form::Matched, _) => Value::whole(wanted.into(), Type::Bool),
            (_, Type::Null) => Value::whole((!wanted).into(), Type::Bool),
            (_, Type::Bool) if wanted => self.clone(),
            (Form::Opposable(code, level), _) => Value::new(code, Type::Bool, *level),
            (_, Type::Bool) => negated(self.at(Level::Prefix), true),
            (_, Type::Function(..)) => negated(format!("{}.is_none()", self.receiver()), wanted),
            (_, ty) if ty.is_nullable() => {
                negated(format!("{}.is_null()", self.receiver()), wanted)
            }
            (_, ty) if ty.is_number() => {
                let sign = if wanted { "!=" } else { "==" };
                Value::new(
                    format!("{} {sign} {}", self.at(Level::BitOr), ty.zero()),
                    Type::Bool,
                    Level::Comparison,
                )
            }
            _ => return super::unsupported("this is no condition"),
        })
    }
}

pub fn literal_type(literal: &Expression) -> Type {
    match literal {
        Expression::Integer(value, text) => {
            let may_be_unsigned = text.contains('u') || text.starts_with('0');
            let fits = |ty: &Type| {
                let Type::Integer { bits, is_signed } = *ty else { return false };
                ty.wrap((*value).into()) == (*value).into()
                    && (bits == 64 || !text.contains('l'))
                    && if is_signed { !text.contains('u') } else { may_be_unsigned }
            };
            [INT, UNSIGNED, LONG].into_iter().find(fits).unwrap_or(SIZE)
        }
        Expression::Real(_, true) => Type::Float,
        Expression::Real(..) => Type::Double,
        _ => INT,
    }
}

impl Body<'_> {
    /// Makes a `Str` of a literal or of `yytext`.
    pub(super) fn owned(&mut self, value: Value) -> Value {
        self.text.escapes |= value.form == Form::Matched;
        if value.is_view() {
            Value::atom(format!("Str::new({})", value.code), value.ty)
        } else {
            value
        }
    }

    /// As by assignment.
    pub(super) fn convert(&mut self, value: Value, ty: &Type) -> Result<Value> {
        let from = &value.ty;
        Ok(match value.form {
            _ if ty.is_nullable() && value.is_null() => Value::atom(ty.zero(), ty.clone()),
            _ if from == ty && ![Type::Void, Type::Null].contains(ty)
                || from.is_string() && ty.is_string() =>
            {
                Value { ty: ty.clone(), ..self.owned(value) }
            }
            _ if *ty == Type::Bool => value.truth(true)?,
            _ if *ty == Type::String && from.is_string() => {
                Value::atom(format!("c::strdup({})", value.borrowed()), Type::String)
            }
            Form::Whole(whole) if ty.is_whole() => Value::whole(whole, ty.clone()),
            Form::Whole(whole) if ty.is_real() => Value::real(whole as f64, ty.clone()),
            Form::Real(real) if *ty == Type::Float && (real as f32).is_finite() => {
                Value::real(real, Type::Float)
            }
            _ if !from.is_number() || !ty.is_number() => {
                return Err(Cause::Memory.because(format!(
                    "a `{}` is used as a `{}`",
                    from.rust(),
                    ty.rust()
                )));
            }
            _ if from.is_byte() && ty.is_byte() => Value { ty: ty.clone(), ..value },
            _ if *from == Type::Char => {
                return self.convert(Value::atom(format!("c::int({})", value.code), INT), ty);
            }
            _ if *from == Type::Bool => {
                return self.convert(Value::atom(format!("i32::from({})", value.code), INT), ty);
            }
            // C goes through a wider whole number, where Rust would stop at the limit.
            _ if from.is_real() && ty.is_whole() && ![INT, LONG, SIZE].contains(ty) => {
                value.cast(&LONG).cast(ty)
            }
            // Rust would give a literal after `-` or `!` the type of the cast.
            _ if value.level == Level::Prefix && !value.code.contains(char::is_alphabetic)
                || value.level == Level::Block =>
            {
                Value::atom(format!("{}::from({})", from.rust(), value.code), from.clone()).cast(ty)
            }
            _ => value.cast(ty),
        })
    }

    pub(super) fn promote(&mut self, value: Value) -> Result<Value> {
        let ty = value.ty.promoted();
        self.convert(value, &ty)
    }
}
