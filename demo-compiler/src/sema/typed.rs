//! The typed tree: a program whose names are resolved, whose every expression has a type, and
//! whose implicit conversions and pointer scaling are written out.

use super::constant::Constant;
use super::types::{Field, Type, Types};
use crate::index::{IndexVec, index_type};
use crate::problem::Span;
use crate::syntax::ast::{BinaryOp, Name};

index_type!(
    /// A function, or an object of static storage.
    GlobalId
);
index_type!(
    /// A parameter or automatic variable of one function.
    LocalId
);
index_type!(
    /// A place to jump to in one function: a label, a `case`, or an end of a loop.
    LabelId
);

pub struct Unit {
    pub types: Types,
    pub globals: IndexVec<GlobalId, Global>,
}

pub struct Global {
    pub name: Name,
    pub ty: Type,
    /// Its definition or, if it has none, its first use.
    pub span: Span,
    pub exported: bool,
    pub used: bool,
    pub content: Content,
}

pub enum Content {
    Elsewhere,
    /// Declared without `extern` or an initialiser: zero, unless a definition follows.
    Tentative,
    /// The parts that are not zero. A later one overwrites an earlier.
    Values(Vec<(Field, Constant)>),
    /// A string literal, without its final zero.
    Text(Vec<u8>),
    Function(Function),
}

#[derive(Default)]
pub struct Function {
    pub parameters: Vec<LocalId>,
    pub locals: IndexVec<LocalId, Local>,
    pub labels: IndexVec<LabelId, Name>,
    /// The pointers to its variable-length arrays, which live on the heap until it returns.
    pub allocations: Vec<LocalId>,
    pub has_statement_expression: bool,
    pub body: Vec<Statement>,
}

pub struct Local {
    pub name: Name,
    pub ty: Type,
    pub address_taken: bool,
    pub is_register: bool,
}

pub enum Statement {
    Evaluate(Expr),
    Initialise(LocalId, Initializer),
    /// Points the variable to a new array of this many bytes.
    Allocate(LocalId, Expr),
    /// With the variables that it declares.
    Block(Vec<LocalId>, Vec<Statement>),
    If(Expr, Box<Statement>, Option<Box<Statement>>),
    Loop(Box<Loop>),
    Switch(Box<Switch>),
    Label(LabelId),
    Goto(LabelId),
    Return(Option<Expr>),
}

pub struct Loop {
    /// False for `do`.
    pub tests_first: bool,
    pub condition: Option<Expr>,
    pub step: Option<Expr>,
    pub body: Statement,
    /// Where `continue` and `break` go.
    pub next: LabelId,
    pub end: LabelId,
}

pub struct Switch {
    pub value: Expr,
    pub cases: Vec<(i128, LabelId)>,
    pub default: LabelId,
    pub body: Statement,
    pub end: LabelId,
}

/// The values of an object's parts, in order. What they leave out is zero.
pub type Initializer = Vec<(Field, Expr)>;

pub struct Expr {
    pub kind: Box<ExprKind>,
    pub ty: Type,
    pub span: Span,
}

pub enum ExprKind {
    /// Within the range of its type, which may be a pointer.
    Integer(i128),
    Floating(f64),
    Global(GlobalId),
    Local(LocalId),
    Dereference(Expr),
    Member(Expr, Field),
    /// A compound literal: initialises the variable, and stands for it.
    Literal(LocalId, Initializer),
    AddressOf(Expr),
    Convert(Expr),
    Negate(Expr),
    Not(Expr),
    /// Apart from shifts, `&&`, `||` and pointer arithmetic, the operands have one type.
    Binary(BinaryOp, Expr, Expr),
    Conditional(Expr, Expr, Expr),
    Comma(Expr, Expr),
    Assign(Expr, Expr),
    /// `+=`, `++` and the like: stores `value`, in which `Old` stands for what `target` held.
    Update {
        target: Expr,
        value: Expr,
        yields_old: bool,
    },
    Old,
    /// Of a pointer to a function.
    Call(Expr, Vec<Expr>),
    Builtin(Builtin, Vec<Expr>),
    /// Statements, and then the value if there is one.
    Block(Vec<Statement>, Option<Expr>),
}

/// What the library needs and C cannot say.
#[derive(Clone, Copy, Debug)]
pub enum Builtin {
    /// The address of a variadic function's first unnamed argument.
    UnnamedArguments,
    SystemCall,
    SquareRoot,
    Absolute,
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Self {
        Self { kind: Box::new(kind), ty, span }
    }

    pub fn integer(value: i128, ty: Type, span: Span) -> Self {
        Self::new(ExprKind::Integer(ty.wrap(value)), ty, span)
    }

    pub fn binary(op: BinaryOp, left: Expr, right: Expr, ty: Type) -> Self {
        let span = Span::new(left.span.start, right.span.end);
        Self::new(ExprKind::Binary(op, left, right), ty, span)
    }

    /// The same value in another type, unless it has that type already.
    pub fn converted(self, ty: Type) -> Self {
        let span = self.span;
        match *self.kind {
            _ if self.ty.kind == ty.kind => self,
            ExprKind::Integer(value) if ty.is_integer() || ty.is_pointer() => {
                Self::integer(value, ty.unqualified(), span)
            }
            _ => Self::new(ExprKind::Convert(self), ty.unqualified(), span),
        }
    }

    /// Whether it stands for an object or a function, and not only for a value.
    pub fn is_lvalue(&self) -> bool {
        match &*self.kind {
            ExprKind::Global(_)
            | ExprKind::Local(_)
            | ExprKind::Dereference(_)
            | ExprKind::Literal(..) => true,
            ExprKind::Member(record, _) => record.is_lvalue(),
            _ => false,
        }
    }

    /// The width of the bit-field whose value this is.
    pub fn bit_width(&self) -> Option<u32> {
        match &*self.kind {
            ExprKind::Member(_, field) => field.bits.map(|bits| bits.width),
            ExprKind::Assign(target, _) | ExprKind::Update { target, .. } => target.bit_width(),
            _ => None,
        }
    }
}
