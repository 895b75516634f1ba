//! The syntax tree of C. Names are not looked up, and types are as written.

use std::ops::Range;

use super::words;

#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Name(String),
    /// Its value, and how it is written.
    Integer(u64, String),
    /// Its value, and whether it is a `float`.
    Real(f64, bool),
    Character(u8),
    Text(Vec<u8>),
    /// `$<tag>target`.
    Value(Option<String>, String),
    /// `@target`.
    Location,
    /// Also `sizeof`. `a->b` is read as `(*a).b`.
    Unary(&'static str, Box<Expression>),
    /// `+` for `a++`, and `-` for `a--`.
    Postfix(&'static str, Box<Expression>),
    /// Also the comma.
    Binary(&'static str, Box<Expression>, Box<Expression>),
    /// With the operator before the `=`, if any. `++a` is read as `a += 1`.
    Assign(&'static str, Box<Expression>, Box<Expression>),
    Conditional(Box<Expression>, Box<Expression>, Box<Expression>),
    Call(Box<Expression>, Vec<Expression>),
    Index(Box<Expression>, Box<Expression>),
    Member(Box<Expression>, String),
    Cast(Box<Declaration>, Box<Expression>),
    SizeOf(Box<Declaration>),
    /// An initialiser in braces.
    List(Vec<Expression>),
}

impl Expression {
    pub fn one() -> Self {
        Expression::Integer(1, "1".to_owned())
    }

    pub(super) fn literal(text: &str) -> Option<Self> {
        if let Some(reference) = text.strip_prefix('$') {
            let tagged = reference.strip_prefix('<').and_then(|rest| rest.split_once('>'));
            let target = tagged.map_or(reference, |(_, target)| target).trim_matches(['[', ']']);
            return Some(Self::Value(tagged.map(|(tag, _)| tag.trim().to_owned()), target.into()));
        }
        match text.as_bytes()[0] {
            b'@' => Some(Self::Location),
            b'\'' => {
                <[u8; 1]>::try_from(words::unquote(text)?).ok().map(|[it]| Self::Character(it))
            }
            _ => words::number(text),
        }
    }

    pub(super) fn text(pieces: &[&str]) -> Option<Self> {
        let pieces: Option<Vec<Vec<u8>>> = pieces.iter().map(|it| words::unquote(it)).collect();
        Some(Self::Text(pieces?.concat()))
    }

    pub(super) fn compound(sign: &str, target: Self, value: Self) -> Self {
        let operator = words::COMPOUND.iter().find(|known| sign.strip_suffix('=') == Some(known));
        Self::Assign(operator.copied().unwrap_or_default(), target.into(), value.into())
    }

    /// The name, if that is all that it is.
    pub fn name(&self) -> Option<&str> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }

    /// Calls `visitor` with this and with each expression in it.
    pub fn visit<'a>(&'a self, visitor: &mut dyn FnMut(&'a Expression)) {
        visitor(self);
        let parts: Vec<&Self> = match self {
            Self::Unary(_, a) | Self::Postfix(_, a) | Self::Member(a, _) | Self::Cast(_, a) => {
                vec![a]
            }
            Self::Binary(_, a, b) | Self::Assign(_, a, b) | Self::Index(a, b) => vec![a, b],
            Self::Conditional(a, b, c) => vec![a, b, c],
            Self::Call(callee, arguments) => [&**callee].into_iter().chain(arguments).collect(),
            Self::List(parts) => parts.iter().collect(),
            _ => return,
        };
        parts.into_iter().for_each(|part| part.visit(visitor));
    }

    /// Whether `test` holds for this or for an expression in it.
    pub fn any(&self, test: impl Fn(&Expression) -> bool) -> bool {
        let mut found = false;
        self.visit(&mut |part| found |= test(part));
        found
    }
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    /// Indices into the tokens of its [`Code`](super::Code).
    pub tokens: Range<usize>,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Expression(Expression),
    Declaration(Declaration),
    /// Also the empty statement.
    Block(Vec<Statement>),
    If(Expression, Box<Statement>, Option<Box<Statement>>),
    /// The start, the condition, the step and the body. Also `while`.
    For(Option<Box<Statement>>, Option<Expression>, Option<Expression>, Box<Statement>),
    Do(Box<Statement>, Expression),
    Switch(Expression, Box<Statement>),
    /// A label of a `switch`. Without a value it is `default`.
    Case(Option<Expression>),
    Break,
    Continue,
    Return(Option<Expression>),
    /// What the grammar does not know, such as `goto` and most of C++.
    Unread,
}

impl Statement {
    /// The statements right inside this one.
    pub fn parts(&self) -> Vec<&Statement> {
        match &self.kind {
            StatementKind::Block(parts) => parts.iter().collect(),
            StatementKind::If(_, yes, no) => [&**yes].into_iter().chain(no.as_deref()).collect(),
            StatementKind::For(start, .., body) => {
                start.as_deref().into_iter().chain([&**body]).collect()
            }
            StatementKind::Do(body, _) | StatementKind::Switch(_, body) => vec![body],
            _ => Vec::new(),
        }
    }

    /// Calls `visitor` with each expression in it, at any depth.
    pub fn visit<'a>(&'a self, visitor: &mut dyn FnMut(&'a Expression)) {
        use StatementKind as S;
        let own: Vec<&Expression> = match &self.kind {
            S::Expression(one) | S::If(one, ..) | S::Do(_, one) | S::Switch(one, _) => vec![one],
            S::Case(one) | S::Return(one) => one.iter().collect(),
            S::For(_, condition, step, _) => condition.iter().chain(step).collect(),
            S::Declaration(it) => {
                it.declarators.iter().filter_map(|it| it.value.as_ref()).collect()
            }
            _ => Vec::new(),
        };
        own.into_iter().for_each(|expression| expression.visit(visitor));
        self.parts().into_iter().for_each(|part| part.visit(visitor));
    }
}

/// Also a parameter or the name of a type, which have one declarator.
#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    pub specifiers: Vec<Specifier>,
    pub declarators: Vec<Declarator>,
}

impl Declaration {
    /// A parameter in the old style, whose type follows the list.
    pub(super) fn untyped(name: &str) -> Self {
        Declaration { specifiers: Vec::new(), declarators: vec![Declarator::named(name)] }
    }

    /// Whether a keyword such as `static` is among the specifiers.
    pub fn says(&self, keyword: &str) -> bool {
        self.specifiers.iter().any(|it| matches!(it, Specifier::Word(word) if word == keyword))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Specifier {
    /// A keyword.
    Word(String),
    /// The name of a type.
    Name(String),
    Record {
        is_union: bool,
        tag: Option<String>,
        fields: Option<Vec<Declaration>>,
    },
    /// The members, if it lists them.
    Enum(Vec<(String, Option<Expression>)>),
}

impl Specifier {
    pub(super) fn record(
        is_union: bool,
        tag: Option<&str>,
        fields: Option<Vec<Declaration>>,
    ) -> Self {
        Specifier::Record { is_union, tag: tag.map(str::to_owned), fields }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Declarator {
    /// Empty if it has none.
    pub name: String,
    /// From the name outwards: `*a[3]` is an array of pointers.
    pub layers: Vec<Layer>,
    pub value: Option<Expression>,
}

impl Declarator {
    pub(super) fn named(name: &str) -> Self {
        Declarator { name: name.to_owned(), ..Declarator::default() }
    }

    pub(super) fn within(mut self, layer: Layer) -> Self {
        self.layers.push(layer);
        self
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Layer {
    Pointer,
    Array(Option<Expression>),
    /// The parameters, and whether `...` follows them.
    Function(Vec<Declaration>, bool),
}

#[derive(Clone, Debug)]
pub struct Function {
    /// It has one declarator.
    pub head: Declaration,
    /// The declarations between the head and the body.
    pub old_style: Vec<Declaration>,
    pub body: Statement,
}

impl Function {
    pub fn declarator(&self) -> &Declarator {
        &self.head.declarators[0]
    }
}
