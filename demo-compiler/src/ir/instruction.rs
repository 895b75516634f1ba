//! The instructions of three-address code, and their operands.

use super::{BlockId, SlotId, SymbolId, Temp};

/// What a temporary can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Word,
    Single,
    Double,
}

/// Something that has an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Object {
    Slot(SlotId),
    Symbol(SymbolId),
}

/// A temporary or a constant. Floating constants are kept as bits, so that they can be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operand {
    Temp(Temp),
    /// An object's address plus a number of bytes.
    Address(Object, i32),
    Int(i32),
    Single(u32),
    Double(u64),
}

/// How much a load or store moves, and how a load extends it to a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Width {
    I8,
    U8,
    I16,
    U16,
    Word,
    Single,
    Double,
}

/// The memory at `base + offset`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub base: Operand,
    pub offset: i32,
    pub width: Width,
    pub volatile: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    /// Of a floating value; a word is subtracted from zero.
    Negate,
    Absolute,
    SquareRoot,
    SignExtend8,
    SignExtend16,
    /// To this class. Words count as signed, and fractions are cut off.
    Convert(Class),
}

/// The first four also apply to floating values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    DivUnsigned,
    RemUnsigned,
    /// The upper word of the unsigned 64-bit product.
    MulHigh,
    And,
    Or,
    Xor,
    Shl,
    Shr,
    ShrUnsigned,
}

/// The last four compare words as unsigned numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    Below,
    BelowEq,
    Above,
    AboveEq,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Comparison {
    pub relation: Relation,
    pub left: Operand,
    pub right: Operand,
}

/// The right-hand side of an assignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Copy(Operand),
    Unary(UnaryOp, Operand),
    Binary(BinaryOp, Operand, Operand),
    /// One if the comparison holds, otherwise zero.
    Compare(Comparison),
    Load(Place),
}

#[derive(Clone, Debug)]
pub enum Instruction {
    Assign(Temp, Value),
    Store(Place, Operand),
    Call(Box<Call>),
}

#[derive(Clone, Debug)]
pub struct Call {
    pub callee: Operand,
    pub kind: CallKind,
    pub arguments: Vec<Argument>,
    /// None, one, or the low and high words of a `long long`.
    pub results: Vec<Temp>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallKind {
    Fixed,
    Variadic,
    /// A system call, whose number is the callee.
    System,
}

/// What a call puts at `offset` of the argument area.
#[derive(Clone, Copy, Debug)]
pub struct Argument {
    pub offset: u32,
    pub value: Operand,
    /// If given, `value` is the address of this many words, which are passed instead.
    pub words: Option<u32>,
}

/// `result` takes the operand that belongs to the block from which control came.
#[derive(Clone, Debug)]
pub struct Phi {
    pub result: Temp,
    pub sources: Vec<(BlockId, Operand)>,
}

/// The jump that ends a block.
#[derive(Clone, Debug)]
pub enum Exit {
    Jump(BlockId),
    Branch { test: Comparison, yes: BlockId, no: BlockId },
    Switch { value: Operand, cases: Vec<(i32, BlockId)>, default: BlockId },
    Return(Vec<Operand>),
}

impl Class {
    pub fn zero(self) -> Operand {
        match self {
            Self::Word => Operand::Int(0),
            Self::Single => Operand::Single(0),
            Self::Double => Operand::Double(0),
        }
    }

    /// The width that moves a whole value of this class.
    pub fn width(self) -> Width {
        match self {
            Self::Word => Width::Word,
            Self::Single => Width::Single,
            Self::Double => Width::Double,
        }
    }
}

impl Operand {
    pub fn temp(self) -> Option<Temp> {
        match self {
            Self::Temp(temp) => Some(temp),
            _ => None,
        }
    }

    pub fn is_constant(self) -> bool {
        self.temp().is_none()
    }
}

impl Width {
    pub fn size(self) -> u32 {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::Word | Self::Single => 4,
            Self::Double => 8,
        }
    }

    pub fn class(self) -> Class {
        match self {
            Self::Single => Class::Single,
            Self::Double => Class::Double,
            _ => Class::Word,
        }
    }

    /// What a load of this width yields after `stored` was stored there.
    pub fn narrow(self, stored: Operand) -> Value {
        match self {
            Self::I8 => Value::Unary(UnaryOp::SignExtend8, stored),
            Self::I16 => Value::Unary(UnaryOp::SignExtend16, stored),
            Self::U8 => Value::Binary(BinaryOp::And, stored, Operand::Int(0xff)),
            Self::U16 => Value::Binary(BinaryOp::And, stored, Operand::Int(0xffff)),
            Self::Word | Self::Single | Self::Double => Value::Copy(stored),
        }
    }
}

impl Place {
    pub fn new(base: Operand, offset: i32, width: Width) -> Self {
        Self { base, offset, width, volatile: false }
    }

    /// The object and the offset in it, if both are constant.
    pub fn direct(self) -> Option<(Object, i32)> {
        match self.base {
            Operand::Address(object, offset) => Some((object, offset.wrapping_add(self.offset))),
            _ => None,
        }
    }
}

impl BinaryOp {
    pub fn is_commutative(self) -> bool {
        matches!(self, Self::Add | Self::Mul | Self::MulHigh | Self::And | Self::Or | Self::Xor)
    }

    pub fn divides(self) -> bool {
        matches!(self, Self::Div | Self::Rem | Self::DivUnsigned | Self::RemUnsigned)
    }
}

impl Relation {
    /// The relation that holds with the operands exchanged.
    pub fn swapped(self) -> Self {
        match self {
            Self::Eq | Self::Ne => self,
            Self::Lt => Self::Gt,
            Self::Le => Self::Ge,
            Self::Gt => Self::Lt,
            Self::Ge => Self::Le,
            Self::Below => Self::Above,
            Self::BelowEq => Self::AboveEq,
            Self::Above => Self::Below,
            Self::AboveEq => Self::BelowEq,
        }
    }

    /// The opposite for words. Floating values have none, because of NaN.
    pub fn negated(self) -> Self {
        match self {
            Self::Eq => Self::Ne,
            Self::Ne => Self::Eq,
            Self::Lt => Self::Ge,
            Self::Le => Self::Gt,
            Self::Gt => Self::Le,
            Self::Ge => Self::Lt,
            Self::Below => Self::AboveEq,
            Self::BelowEq => Self::Above,
            Self::Above => Self::BelowEq,
            Self::AboveEq => Self::Below,
        }
    }

    pub fn unsigned(self) -> Self {
        match self {
            Self::Lt => Self::Below,
            Self::Le => Self::BelowEq,
            Self::Gt => Self::Above,
            Self::Ge => Self::AboveEq,
            _ => self,
        }
    }

    pub fn is_unsigned(self) -> bool {
        matches!(self, Self::Below | Self::BelowEq | Self::Above | Self::AboveEq)
    }

    /// Compares two values, whose type decides about the sign.
    pub fn holds<T: PartialOrd>(self, left: T, right: T) -> bool {
        match self {
            Self::Eq => left == right,
            Self::Ne => left != right,
            Self::Lt | Self::Below => left < right,
            Self::Le | Self::BelowEq => left <= right,
            Self::Gt | Self::Above => left > right,
            Self::Ge | Self::AboveEq => left >= right,
        }
    }
}

impl Comparison {
    pub fn new(relation: Relation, left: Operand, right: Operand) -> Self {
        Self { relation, left, right }
    }

    pub fn swapped(self) -> Self {
        Self::new(self.relation.swapped(), self.right, self.left)
    }

    pub fn negated(self) -> Self {
        Self { relation: self.relation.negated(), ..self }
    }

    pub fn map_operands(self, mut map: impl FnMut(Operand) -> Operand) -> Self {
        Self::new(self.relation, map(self.left), map(self.right))
    }
}

impl Value {
    pub fn map_operands(self, mut map: impl FnMut(Operand) -> Operand) -> Self {
        match self {
            Self::Copy(operand) => Self::Copy(map(operand)),
            Self::Unary(op, operand) => Self::Unary(op, map(operand)),
            Self::Binary(op, left, right) => Self::Binary(op, map(left), map(right)),
            Self::Compare(test) => Self::Compare(test.map_operands(map)),
            Self::Load(place) => Self::Load(Place { base: map(place.base), ..place }),
        }
    }

    pub fn for_each_operand(self, mut visit: impl FnMut(Operand)) {
        self.map_operands(|operand| {
            visit(operand);
            operand
        });
    }
}

impl Instruction {
    pub fn results(&self) -> &[Temp] {
        match self {
            Self::Assign(result, _) => std::slice::from_ref(result),
            Self::Store(..) => &[],
            Self::Call(call) => &call.results,
        }
    }

    pub fn results_mut(&mut self) -> &mut [Temp] {
        match self {
            Self::Assign(result, _) => std::slice::from_mut(result),
            Self::Store(..) => &mut [],
            Self::Call(call) => &mut call.results,
        }
    }

    /// The place that it loads or stores.
    pub fn place(&self) -> Option<Place> {
        match *self {
            Self::Assign(_, Value::Load(place)) | Self::Store(place, _) => Some(place),
            _ => None,
        }
    }

    /// Whether it must run even if nothing reads its result.
    pub fn has_effect(&self) -> bool {
        match self {
            Self::Assign(_, value) => matches!(value, Value::Load(place) if place.volatile),
            Self::Store(..) | Self::Call(_) => true,
        }
    }

    pub fn for_each_operand(&self, mut visit: impl FnMut(Operand)) {
        match self {
            Self::Assign(_, value) => value.for_each_operand(visit),
            Self::Store(place, stored) => [place.base, *stored].into_iter().for_each(visit),
            Self::Call(call) => {
                visit(call.callee);
                call.arguments.iter().for_each(|argument| visit(argument.value));
            }
        }
    }

    pub fn map_operands(&mut self, mut map: impl FnMut(Operand) -> Operand) {
        match self {
            Self::Assign(_, value) => *value = value.map_operands(map),
            Self::Store(place, stored) => (place.base, *stored) = (map(place.base), map(*stored)),
            Self::Call(call) => {
                call.callee = map(call.callee);
                for argument in &mut call.arguments {
                    argument.value = map(argument.value);
                }
            }
        }
    }
}

impl Call {
    /// The function called, unless the call goes through a pointer.
    pub fn target(&self) -> Option<SymbolId> {
        match self.callee {
            Operand::Address(Object::Symbol(symbol), 0) => Some(symbol),
            _ => None,
        }
    }
}

impl Phi {
    pub fn source(&self, from: BlockId) -> Operand {
        let found = self.sources.iter().find(|&&(block, _)| block == from);
        found.expect("a phi has a source for each predecessor").1
    }
}

impl Default for Exit {
    fn default() -> Self {
        Self::Return(Vec::new())
    }
}

impl Exit {
    /// The blocks that it may jump to, each once.
    pub fn successors(&self) -> Vec<BlockId> {
        match *self {
            Self::Jump(target) => vec![target],
            Self::Branch { yes, no, .. } if yes == no => vec![yes],
            Self::Branch { yes, no, .. } => vec![yes, no],
            Self::Switch { ref cases, default, .. } => {
                let mut all: Vec<_> = cases.iter().map(|case| case.1).chain([default]).collect();
                all.sort_unstable();
                all.dedup();
                all
            }
            Self::Return(_) => Vec::new(),
        }
    }

    pub fn map_targets(&mut self, mut map: impl FnMut(BlockId) -> BlockId) {
        match self {
            Self::Jump(target) => *target = map(*target),
            Self::Branch { yes, no, .. } => (*yes, *no) = (map(*yes), map(*no)),
            Self::Switch { cases, default, .. } => {
                cases.iter_mut().for_each(|case| case.1 = map(case.1));
                *default = map(*default);
            }
            Self::Return(_) => {}
        }
    }

    pub fn redirect(&mut self, from: BlockId, to: BlockId) {
        self.map_targets(|target| if target == from { to } else { target });
    }

    pub fn for_each_operand(&self, mut visit: impl FnMut(Operand)) {
        match self {
            Self::Jump(_) => {}
            Self::Branch { test, .. } => [test.left, test.right].into_iter().for_each(visit),
            Self::Switch { value, .. } => visit(*value),
            Self::Return(values) => values.iter().copied().for_each(visit),
        }
    }

    pub fn map_operands(&mut self, mut map: impl FnMut(Operand) -> Operand) {
        match self {
            Self::Jump(_) => {}
            Self::Branch { test, .. } => *test = test.map_operands(map),
            Self::Switch { value, .. } => *value = map(*value),
            Self::Return(values) => values.iter_mut().for_each(|value| *value = map(*value)),
        }
    }
}
