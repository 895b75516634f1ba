//! The abstract syntax tree: the program as written, before any name or type is looked at.

use std::rc::Rc;

use super::literal::{Constant, Text};
use crate::problem::Span;

pub type Name = Rc<str>;

pub struct Identifier {
    pub name: Name,
    pub span: Span,
}

pub enum External {
    Declaration(Declaration),
    Assertion(Assertion),
    Function(FunctionHead, Vec<Statement>),
}

pub struct FunctionHead {
    pub specifiers: Specifiers,
    pub declarator: Declarator,
    /// The types of the parameters, in K&R's style.
    pub old_declarations: Vec<Declaration>,
}

pub struct Declaration {
    pub specifiers: Specifiers,
    pub declarators: Vec<(Declarator, Option<Initializer>)>,
}

pub struct Assertion {
    pub condition: Expr,
    pub message: Text,
}

/// The words before the first declarator, such as `static const unsigned int`.
pub struct Specifiers {
    pub list: Vec<Specifier>,
    pub span: Span,
}

pub enum Specifier {
    Storage(Storage),
    Qualifier(Qualifier),
    Inline,
    NoReturn,
    Basic(Basic),
    Named(Identifier),
    Record(RecordKind, Option<Identifier>, Option<Vec<Members>>),
    Enum(Option<Identifier>, Option<Vec<Enumerator>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Storage {
    Typedef,
    Extern,
    Static,
    Auto,
    Register,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Qualifier {
    Const,
    Volatile,
    Restrict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Basic {
    Signed,
    Unsigned,
    Short,
    Long,
    Void,
    Bool,
    Char,
    Int,
    Float,
    Double,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RecordKind {
    Struct,
    Union,
}

/// One declaration inside a structure or union.
pub struct Members {
    pub specifiers: Specifiers,
    pub list: Vec<Member>,
}

pub struct Member {
    pub declarator: Declarator,
    /// For a bit-field.
    pub width: Option<Expr>,
}

pub struct Enumerator {
    pub name: Identifier,
    pub value: Option<Expr>,
}

pub struct Declarator {
    pub name: Option<Name>,
    /// Of the name, if there is one.
    pub span: Span,
    /// In the order of speech: `*a[3]` is an array, of pointers.
    pub derivations: Vec<Derivation>,
}

pub enum Derivation {
    Pointer(Vec<Qualifier>),
    /// With whether its brackets hold `static` or a qualifier.
    Array(Length, bool),
    Function(Parameters),
}

pub enum Length {
    Missing,
    /// `[*]`.
    Unspecified,
    Given(Expr),
}

pub enum Parameters {
    /// No prototype: empty parentheses, or K&R's list of names.
    Names(Vec<Identifier>),
    Typed {
        list: Vec<TypeName>,
        variadic: bool,
    },
}

/// A type in a cast or `sizeof`, or a parameter, which may have a name.
pub struct TypeName {
    pub specifiers: Specifiers,
    pub declarator: Declarator,
}

pub enum Initializer {
    Single(Expr),
    List(Vec<Designated>, Span),
}

pub struct Designated {
    pub path: Vec<Designator>,
    pub value: Initializer,
}

pub enum Designator {
    Member(Identifier),
    Index(Expr),
}

pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

pub enum StatementKind {
    Declaration(Declaration),
    Assertion(Assertion),
    Expression(Option<Expr>),
    Block(Vec<Statement>),
    If(Expr, Box<Statement>, Option<Box<Statement>>),
    Switch(Expr, Box<Statement>),
    While(Expr, Box<Statement>),
    DoWhile(Box<Statement>, Expr),
    For(Box<For>),
    Label(Identifier),
    Case(Expr),
    Default,
    Goto(Identifier),
    Continue,
    Break,
    Return(Option<Expr>),
}

pub struct For {
    pub start: Statement,
    pub condition: Option<Expr>,
    pub step: Option<Expr>,
    pub body: Statement,
}

pub struct Expr {
    pub kind: Box<ExprKind>,
    pub span: Span,
}

pub enum ExprKind {
    Name(Name),
    Constant(Constant),
    Text(Text),
    Unary(UnaryOp, Expr),
    Binary(BinaryOp, Expr, Expr),
    /// With the operator of a compound assignment.
    Assign(Option<BinaryOp>, Expr, Expr),
    Conditional(Expr, Expr, Expr),
    Comma(Expr, Expr),
    Index(Expr, Expr),
    Call(Expr, Vec<Expr>),
    Member(Expr, Identifier),
    Arrow(Expr, Identifier),
    Cast(TypeName, Expr),
    SizeOfType(TypeName),
    AlignOf(TypeName),
    /// A compound literal.
    Literal(TypeName, Initializer),
    /// GNU's statement expression.
    Block(Vec<Statement>),
    Generic(Expr, Vec<Association>),
    /// A feature that is parsed only to be refused by name.
    Unsupported(&'static str),
}

pub struct Association {
    /// `None` for `default`.
    pub ty: Option<TypeName>,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnaryOp {
    AddressOf,
    Dereference,
    Plus,
    Minus,
    Complement,
    Not,
    PreIncrement,
    PreDecrement,
    PostIncrement,
    PostDecrement,
    SizeOf,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Shl,
    Shr,
    BitAnd,
    BitOr,
    BitXor,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    And,
    Or,
}

/// `list` with one more item: the action of every left-recursive rule.
pub fn with<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

impl Identifier {
    pub fn new(name: Name, span: Span) -> Self {
        Self { name, span }
    }
}

impl Declaration {
    pub fn new(specifiers: Specifiers) -> Self {
        Self { specifiers, declarators: Vec::new() }
    }

    /// Gives the last declarator its initialiser.
    pub fn initialised(mut self, initializer: Initializer) -> Self {
        if let Some(last) = self.declarators.last_mut() {
            last.1 = Some(initializer);
        }
        self
    }
}

impl Specifiers {
    pub fn none(span: Span) -> Self {
        Self { list: Vec::new(), span }
    }

    pub fn with(self, specifier: Specifier, span: Span) -> Self {
        Self { list: with(self.list, specifier), span: Span::new(self.span.start, span.end) }
    }
}

impl Members {
    pub fn with(self, member: Member) -> Self {
        Self { list: with(self.list, member), ..self }
    }
}

impl Declarator {
    pub fn named(Identifier { name, span }: Identifier) -> Self {
        Self { name: Some(name), span, derivations: Vec::new() }
    }

    pub fn unnamed(span: Span) -> Self {
        Self { name: None, span, derivations: Vec::new() }
    }

    pub fn then(mut self, derivations: impl IntoIterator<Item = Derivation>) -> Self {
        self.derivations.extend(derivations);
        self
    }

    /// The parameters, if it declares a function.
    pub fn parameters(&self) -> Option<&Parameters> {
        match self.derivations.first() {
            Some(Derivation::Function(parameters)) => Some(parameters),
            _ => None,
        }
    }
}

impl Initializer {
    pub fn span(&self) -> Span {
        match self {
            Self::Single(value) => value.span,
            Self::List(_, span) => *span,
        }
    }
}

impl Statement {
    pub fn new(kind: StatementKind, span: Span) -> Self {
        Self { kind, span }
    }
}

impl StatementKind {
    pub fn unsupported(feature: &'static str, span: Span) -> Self {
        Self::Expression(Some(Expr::unsupported(feature, span)))
    }
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind: Box::new(kind), span }
    }

    pub fn binary(op: BinaryOp, left: Expr, right: Expr, span: Span) -> Self {
        Self::new(ExprKind::Binary(op, left, right), span)
    }

    pub fn unsupported(feature: &'static str, span: Span) -> Self {
        Self::new(ExprKind::Unsupported(feature), span)
    }
}

/// A chain such as `1 + 1 + ...` needs no room on the parser's stack, and so can be of any depth. It
/// is taken apart in a loop, where the usual recursion would overflow.
impl Drop for Expr {
    fn drop(&mut self) {
        let mut rest = self.kind.take_first_operand();
        while let Some(mut kind) = rest {
            rest = kind.take_first_operand();
        }
    }
}

impl ExprKind {
    /// Moves out the operand that the grammar's left recursion runs through.
    fn take_first_operand(&mut self) -> Option<Self> {
        match self {
            Self::Unary(_, first)
            | Self::Member(first, _)
            | Self::Arrow(first, _)
            | Self::Binary(_, first, _)
            | Self::Comma(first, _)
            | Self::Index(first, _)
            | Self::Call(first, _) => {
                Some(std::mem::replace(&mut first.kind, Self::Block(Vec::new())))
            }
            _ => None,
        }
    }

    /// The expressions directly below it.
    pub fn operands(&self) -> Vec<&Expr> {
        match self {
            Self::Unary(_, only)
            | Self::Member(only, _)
            | Self::Arrow(only, _)
            | Self::Cast(_, only) => vec![only],
            Self::Binary(_, left, right)
            | Self::Assign(_, left, right)
            | Self::Comma(left, right)
            | Self::Index(left, right) => vec![left, right],
            Self::Conditional(condition, yes, no) => vec![condition, yes, no],
            Self::Call(callee, arguments) => [callee].into_iter().chain(arguments).collect(),
            Self::Generic(control, choices) => {
                [control].into_iter().chain(choices.iter().map(|choice| &choice.value)).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl UnaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::AddressOf => "&",
            Self::Dereference => "*",
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Complement => "~",
            Self::Not => "!",
            Self::PreIncrement | Self::PostIncrement => "++",
            Self::PreDecrement | Self::PostDecrement => "--",
            Self::SizeOf => "sizeof",
        }
    }
}

impl BinaryOp {
    pub fn symbol(self) -> &'static str {
        const SYMBOLS: [&str; 18] = [
            "+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^", "==", "!=", "<", "<=", ">", ">=",
            "&&", "||",
        ];
        SYMBOLS[self as usize]
    }

    pub fn compares(self) -> bool {
        matches!(self, Self::Eq | Self::Ne | Self::Lt | Self::Le | Self::Gt | Self::Ge)
    }

    /// The result of a comparison or of a logical operator.
    pub fn decide<T: PartialOrd + Default>(self, left: T, right: T) -> Option<bool> {
        Some(match self {
            Self::Eq => left == right,
            Self::Ne => left != right,
            Self::Lt => left < right,
            Self::Le => left <= right,
            Self::Gt => left > right,
            Self::Ge => left >= right,
            Self::And => left != T::default() && right != T::default(),
            Self::Or => left != T::default() || right != T::default(),
            _ => return None,
        })
    }

    /// The result for integers, before it is cut to a type's width. `None` if C defines none.
    pub fn apply(self, left: i128, right: i128) -> Option<i128> {
        let distance = u32::try_from(right).ok().filter(|&distance| distance < 64);
        Some(match self {
            Self::Add => left + right,
            Self::Sub => left - right,
            Self::Mul => left.wrapping_mul(right),
            Self::Div => left.checked_div(right)?,
            Self::Rem => left.checked_rem(right)?,
            Self::Shl => left << distance?,
            Self::Shr => left >> distance?,
            Self::BitAnd => left & right,
            Self::BitOr => left | right,
            Self::BitXor => left ^ right,
            _ => self.decide(left, right)?.into(),
        })
    }
}
