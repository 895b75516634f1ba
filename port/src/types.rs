//! C's types as on 64-bit Linux, and what each becomes in Rust.

use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Void,
    /// Also the type of a comparison.
    Bool,
    /// It is signed, and kept in a `u8`.
    Char,
    Integer {
        bits: u32,
        is_signed: bool,
    },
    Float,
    Double,
    /// `FILE *`.
    File,
    /// `std::string`, as a `Str` that is never written to.
    String,
    /// `va_list`.
    Arguments,
    /// The type of `NULL`.
    Null,
    Pointer(Rc<Type>),
    Array(Rc<Type>, usize),
    /// An index into the program's records, and its name in Rust.
    Record(usize, Rc<str>),
    /// A pointer to a function: its result and its parameters.
    Function(Rc<Type>, Vec<Type>),
}

pub const INT: Type = Type::Integer { bits: 32, is_signed: true };
pub const UNSIGNED: Type = Type::Integer { bits: 32, is_signed: false };
pub const LONG: Type = Type::Integer { bits: 64, is_signed: true };
pub const SIZE: Type = Type::Integer { bits: 64, is_signed: false };

impl Type {
    /// A type that the standard headers name.
    pub fn standard(original: &str) -> Option<Type> {
        let name = original.strip_prefix("std::").unwrap_or(original);
        Some(match name {
            "bool" => Type::Bool,
            "size_t" | "yy_size_t" | "uintptr_t" | "uintmax_t" | "u_long" | "ulong" => SIZE,
            "ssize_t" | "ptrdiff_t" | "intptr_t" | "intmax_t" => LONG,
            "u_int" | "uint" => UNSIGNED,
            "u_char" => Type::Integer { bits: 8, is_signed: false },
            "int8_t" => Type::Char,
            "va_list" => Type::Arguments,
            "string" if original != name => Type::String,
            _ => {
                let bits =
                    name.trim_start_matches(['u', '_']).strip_prefix("int")?.strip_suffix("_t")?;
                let bits = bits.parse().ok().filter(|bits| [8, 16, 32, 64].contains(bits))?;
                Type::Integer { bits, is_signed: !name.starts_with('u') }
            }
        })
    }

    pub fn pointer(self) -> Type {
        Type::Pointer(self.into())
    }

    pub fn string() -> Type {
        Type::Char.pointer()
    }

    pub fn is_byte(&self) -> bool {
        matches!(self, Type::Char | Type::Integer { bits: 8, .. })
    }

    pub fn is_string(&self) -> bool {
        matches!(self, Type::Pointer(target) if target.is_byte())
    }

    pub fn is_whole(&self) -> bool {
        matches!(self, Type::Bool | Type::Char | Type::Integer { .. })
    }

    pub fn is_real(&self) -> bool {
        matches!(self, Type::Float | Type::Double)
    }

    pub fn is_number(&self) -> bool {
        self.is_whole() || self.is_real()
    }

    pub fn is_nullable(&self) -> bool {
        matches!(self, Type::Pointer(_) | Type::File | Type::Function(..))
    }

    /// Whether it holds a single value, which lies in a `Var` where memory is shared.
    pub fn is_scalar(&self) -> bool {
        self.is_number() || self.is_nullable() || *self == Type::String
    }

    /// What it is in arithmetic.
    pub fn promoted(&self) -> Type {
        match self {
            Type::Bool | Type::Char | Type::Integer { bits: ..32, .. } => INT,
            other => other.clone(),
        }
    }

    /// The usual arithmetic conversions.
    pub fn common(&self, other: &Type) -> Type {
        let rank = |ty: &Type| match *ty {
            Type::Integer { bits, is_signed } => bits + u32::from(!is_signed),
            Type::Float => 100,
            _ => 200,
        };
        std::cmp::max_by_key(self.promoted(), other.promoted(), rank)
    }

    /// `value` as a variable of this whole type would hold it.
    pub fn wrap(&self, value: i128) -> i128 {
        let (bits, is_signed) = match *self {
            Type::Bool => return (value != 0).into(),
            Type::Integer { bits, is_signed } => (bits, is_signed),
            _ => (8, true),
        };
        let low = value & ((1 << bits) - 1);
        if is_signed && low >> (bits - 1) == 1 { low - (1 << bits) } else { low }
    }

    /// The Rust type of a value.
    pub fn rust(&self) -> String {
        match self {
            Type::Void | Type::Null => "()".to_owned(),
            Type::Bool => "bool".to_owned(),
            Type::Char => "u8".to_owned(),
            Type::Integer { bits, is_signed } => {
                format!("{}{bits}", if *is_signed { 'i' } else { 'u' })
            }
            Type::Float => "f32".to_owned(),
            Type::Double => "f64".to_owned(),
            Type::File => "File".to_owned(),
            Type::String => "Str".to_owned(),
            Type::Arguments => "&[c::Argument]".to_owned(),
            Type::Pointer(target) if target.is_byte() => "Str".to_owned(),
            Type::Pointer(target) => format!("Ptr<{}>", target.stored(false)),
            Type::Array(element, length) => format!("Array<{}, {length}>", element.stored(false)),
            Type::Record(_, name) => name.to_string(),
            Type::Function(..) => format!("Option<{}>", self.function()),
        }
    }

    /// The type within the `Option` of a pointer to a function.
    pub fn function(&self) -> String {
        let Type::Function(result, parameters) = self else { return self.rust() };
        let parameters: Vec<String> = parameters.iter().map(Type::rust).collect();
        format!("fn({}) -> {}", parameters.join(", "), result.rust())
    }

    /// The Rust type in shared memory. What `is_boxed` can have its address taken.
    pub fn stored(&self, is_boxed: bool) -> String {
        let plain = if self.is_scalar() { format!("Var<{}>", self.rust()) } else { self.rust() };
        if is_boxed { format!("Boxed<{plain}>") } else { plain }
    }

    /// The value of a variable that has been given none.
    pub fn zero(&self) -> String {
        match self {
            Type::Bool => "false",
            Type::Char | Type::Integer { .. } => "0",
            Type::Float | Type::Double => "0.0",
            Type::Pointer(target) if target.is_byte() => "Str::null()",
            Type::Pointer(_) => "Ptr::null()",
            Type::File => "File::null()",
            Type::String => "Str::new(\"\")",
            Type::Function(..) => "None",
            _ => "Default::default()",
        }
        .to_owned()
    }
}
