//! C's types, with the sizes and alignments that they have on 32-bit MIPS.

use crate::index::{IndexVec, index_type};
use crate::syntax::ast::{Name, RecordKind};
pub use crate::syntax::literal::Precision;

use super::typed::LocalId;

index_type!(
    /// A type that another is built on.
    TypeId
);
index_type!(
    /// A structure or union.
    RecordId
);
index_type!(
    /// The result and parameters of a function type.
    SignatureId
);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Type {
    pub kind: Kind,
    pub qualifiers: Qualifiers,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Qualifiers {
    pub constant: bool,
    pub volatile: bool,
}

/// An enumeration is the integer type that gcc gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Void,
    Integer(Rank, Sign),
    Floating(Precision),
    Pointer(TypeId),
    Array(TypeId, Length),
    Record(RecordId),
    Function(SignatureId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Bool,
    Char,
    Short,
    Int,
    Long,
    LongLong,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sign {
    Signed,
    Unsigned,
    /// Of `char`, which is signed here but a type of its own.
    Plain,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Length {
    Unknown,
    Fixed(u32),
    /// Computed at run time, into this variable.
    Variable(LocalId),
}

pub struct Record {
    pub kind: RecordKind,
    pub tag: Option<Name>,
    /// `None` until its definition ends.
    pub layout: Option<Layout>,
}

pub struct Layout {
    pub members: Vec<Member>,
    pub size: u32,
    pub align: u32,
    /// Whether something in it is `const`, which forbids assigning the whole.
    pub has_constant: bool,
}

#[derive(Clone)]
pub struct Member {
    /// `None` for a structure or union whose members count as the outer one's.
    pub name: Option<Name>,
    pub field: Field,
}

/// A part of an object.
#[derive(Clone, Copy)]
pub struct Field {
    pub ty: Type,
    pub offset: u32,
    pub bits: Option<Bits>,
}

/// Where a bit-field lies within a unit of its declared type.
#[derive(Clone, Copy)]
pub struct Bits {
    pub shift: u32,
    pub width: u32,
}

#[derive(Clone)]
pub struct Signature {
    pub result: Type,
    /// `None` without a prototype.
    pub parameters: Option<Vec<Type>>,
    pub variadic: bool,
}

/// The tables that types refer to. Each entry comes with the number of its parts.
#[derive(Default)]
pub struct Types {
    inner: IndexVec<TypeId, (Type, usize)>,
    signatures: IndexVec<SignatureId, (Signature, usize)>,
    pub records: IndexVec<RecordId, Record>,
}

pub const VOID: Type = Type::of(Kind::Void);
pub const BOOL: Type = Type::integer(Rank::Bool, Sign::Unsigned);
pub const CHAR: Type = Type::integer(Rank::Char, Sign::Plain);
pub const INT: Type = Type::integer(Rank::Int, Sign::Signed);
/// Also `size_t`.
pub const UNSIGNED: Type = Type::integer(Rank::Int, Sign::Unsigned);
pub const FLOAT: Type = Type::of(Kind::Floating(Precision::Float));
pub const DOUBLE: Type = Type::of(Kind::Floating(Precision::Double));

impl Qualifiers {
    pub fn union(self, other: Self) -> Self {
        Self {
            constant: self.constant || other.constant,
            volatile: self.volatile || other.volatile,
        }
    }
}

impl Type {
    pub const fn of(kind: Kind) -> Self {
        Self { kind, qualifiers: Qualifiers { constant: false, volatile: false } }
    }

    pub const fn integer(rank: Rank, sign: Sign) -> Self {
        Self::of(Kind::Integer(rank, sign))
    }

    pub fn unqualified(self) -> Self {
        Self::of(self.kind)
    }

    pub fn is_void(self) -> bool {
        self.kind == Kind::Void
    }

    pub fn is_integer(self) -> bool {
        matches!(self.kind, Kind::Integer(..))
    }

    pub fn is_floating(self) -> bool {
        matches!(self.kind, Kind::Floating(_))
    }

    pub fn is_arithmetic(self) -> bool {
        self.is_integer() || self.is_floating()
    }

    pub fn is_pointer(self) -> bool {
        matches!(self.kind, Kind::Pointer(_))
    }

    pub fn is_scalar(self) -> bool {
        self.is_arithmetic() || self.is_pointer()
    }

    pub fn is_array(self) -> bool {
        matches!(self.kind, Kind::Array(..))
    }

    pub fn is_record(self) -> bool {
        matches!(self.kind, Kind::Record(_))
    }

    pub fn is_function(self) -> bool {
        matches!(self.kind, Kind::Function(_))
    }

    pub fn is_long_long(self) -> bool {
        matches!(self.kind, Kind::Integer(Rank::LongLong, _))
    }

    pub fn is_unsigned(self) -> bool {
        matches!(self.kind, Kind::Integer(_, Sign::Unsigned) | Kind::Pointer(_))
    }

    /// The size of a scalar. `void` and functions count as one byte, as in gcc.
    pub fn scalar_size(self) -> u32 {
        match self.kind {
            Kind::Integer(Rank::Short, _) => 2,
            Kind::Integer(Rank::Int | Rank::Long, _)
            | Kind::Floating(Precision::Float)
            | Kind::Pointer(_) => 4,
            Kind::Integer(Rank::LongLong, _) | Kind::Floating(_) => 8,
            _ => 1,
        }
    }

    /// What `value` becomes in this integer or pointer type.
    pub fn wrap(self, value: i128) -> i128 {
        let unused = 128 - 8 * self.scalar_size();
        match self.kind {
            Kind::Integer(Rank::Bool, _) => (value != 0).into(),
            _ if self.is_unsigned() => ((value as u128) << unused >> unused) as i128,
            _ => value << unused >> unused,
        }
    }

    /// The integer promotions.
    pub fn promoted(self) -> Self {
        if matches!(self.kind, Kind::Integer(rank, _) if rank < Rank::Int) {
            INT
        } else {
            self.unqualified()
        }
    }

    /// What an argument becomes where no prototype says.
    pub fn promoted_as_argument(self) -> Self {
        if self.kind == Kind::Floating(Precision::Float) { DOUBLE } else { self.promoted() }
    }

    /// The usual arithmetic conversions.
    pub fn common(self, other: Self) -> Self {
        let (left, right) = (self.promoted(), other.promoted());
        match (left.kind, right.kind) {
            (Kind::Integer(one, _), Kind::Integer(another, _)) => {
                let size = left.scalar_size().max(right.scalar_size());
                let unsigned =
                    [left, right].iter().any(|ty| ty.is_unsigned() && ty.scalar_size() == size);
                Self::integer(
                    one.max(another),
                    if unsigned { Sign::Unsigned } else { Sign::Signed },
                )
            }
            (Kind::Floating(one), Kind::Floating(another)) if one < another => right,
            (Kind::Floating(_), _) => left,
            _ => right,
        }
    }
}

impl Types {
    fn add(&mut self, ty: Type) -> TypeId {
        self.inner.push((ty, self.parts(ty)))
    }

    pub fn get(&self, id: TypeId) -> Type {
        self.inner[id].0
    }

    /// How many types it is made of, which bounds the work of comparing or printing it.
    pub fn parts(&self, ty: Type) -> usize {
        1 + match ty.kind {
            Kind::Pointer(inner) | Kind::Array(inner, _) => self.inner[inner].1,
            Kind::Function(signature) => self.signatures[signature].1,
            _ => 0,
        }
    }

    pub fn pointer_to(&mut self, target: Type) -> Type {
        Type::of(Kind::Pointer(self.add(target)))
    }

    pub fn array_of(&mut self, element: Type, length: Length) -> Type {
        Type::of(Kind::Array(self.add(element), length))
    }

    pub fn function(&mut self, signature: Signature) -> Type {
        let parts = signature
            .parameters
            .iter()
            .flatten()
            .chain([&signature.result])
            .map(|&ty| self.parts(ty))
            .sum();
        Type::of(Kind::Function(self.signatures.push((signature, parts))))
    }

    /// An array's qualifiers are those of its elements.
    pub fn qualified(&mut self, ty: Type, more: Qualifiers) -> Type {
        match ty.kind {
            Kind::Array(element, length) if more != Qualifiers::default() => {
                let element = self.qualified(self.get(element), more);
                self.array_of(element, length)
            }
            _ => Type { qualifiers: ty.qualifiers.union(more), ..ty },
        }
    }

    /// What is left of the type once its arrays are peeled off.
    pub fn innermost(&self, ty: Type) -> Type {
        if let Kind::Array(element, _) = ty.kind { self.innermost(self.get(element)) } else { ty }
    }

    pub fn target(&self, pointer: Type) -> Option<Type> {
        if let Kind::Pointer(target) = pointer.kind { Some(self.get(target)) } else { None }
    }

    pub fn signature(&self, function: Type) -> Option<&Signature> {
        if let Kind::Function(id) = function.kind { Some(&self.signatures[id].0) } else { None }
    }

    pub fn layout(&self, record: Type) -> Option<&Layout> {
        if let Kind::Record(id) = record.kind { self.records[id].layout.as_ref() } else { None }
    }

    /// `None` if the type is incomplete, or its size known only at run time.
    pub fn size(&self, ty: Type) -> Option<u32> {
        match ty.kind {
            Kind::Void
            | Kind::Function(_)
            | Kind::Array(_, Length::Unknown | Length::Variable(_)) => None,
            Kind::Array(element, Length::Fixed(length)) => {
                Some(self.size(self.get(element))?.saturating_mul(length))
            }
            Kind::Record(_) => self.layout(ty).map(|layout| layout.size),
            _ => Some(ty.scalar_size()),
        }
    }

    pub fn align(&self, ty: Type) -> u32 {
        let ty = self.innermost(ty);
        self.layout(ty).map_or(ty.scalar_size(), |layout| layout.align)
    }

    /// Whether it is an array whose size is known only at run time.
    pub fn is_variable(&self, ty: Type) -> bool {
        matches!(ty.kind, Kind::Array(element, length) if matches!(length, Length::Variable(_)) || self.is_variable(self.get(element)))
    }

    pub fn compatible(&self, one: Type, other: Type) -> bool {
        one.qualifiers == other.qualifiers
            && match (one.kind, other.kind) {
                (Kind::Array(_, Length::Fixed(some)), Kind::Array(_, Length::Fixed(more)))
                    if some != more =>
                {
                    false
                }
                (Kind::Pointer(left), Kind::Pointer(right))
                | (Kind::Array(left, _), Kind::Array(right, _)) => {
                    self.compatible(self.get(left), self.get(right))
                }
                (Kind::Function(left), Kind::Function(right)) => {
                    self.compatible_signatures(&self.signatures[left].0, &self.signatures[right].0)
                }
                (left, right) => left == right,
            }
    }

    fn compatible_signatures(&self, one: &Signature, other: &Signature) -> bool {
        let parameters_agree = match (&one.parameters, &other.parameters) {
            (Some(left), Some(right)) => {
                left.len() == right.len()
                    && left.iter().zip(right).all(|(&left, &right)| self.compatible(left, right))
            }
            (Some(only), None) | (None, Some(only)) => {
                only.iter().all(|&ty| ty.promoted_as_argument() == ty)
            }
            (None, None) => true,
        };
        parameters_agree
            && one.variadic == other.variadic
            && self.compatible(one.result, other.result)
    }

    /// Of two compatible types, the one that says more.
    pub fn composite(&self, old: Type, new: Type) -> Type {
        let vague = matches!(new.kind, Kind::Array(_, Length::Unknown))
            || self.signature(new).is_some_and(|signature| signature.parameters.is_none());
        if vague { old } else { new }
    }
}
