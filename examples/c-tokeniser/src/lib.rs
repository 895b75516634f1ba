//! A tokeniser for C. The scanner is in `c.l`.

mod lexer {
    ryacc_runtime::generated!("src/c.l");
}

pub use lexer::Lexer;

/// The kind of a token. Its text is the input at its span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
#[rustfmt::skip]
pub enum Token {
    Identifier, Number, Character, String,

    Auto, Break, Case, Char, Const, Continue, Default, Do, Double, Else, Enum, Extern, Float,
    For, Goto, If, Inline, Int, Long, Register, Restrict, Return, Short, Signed, Sizeof, Static,
    Struct, Switch, Typedef, Union, Unsigned, Void, Volatile, While, Alignas, Alignof, Atomic,
    Bool, Complex, Generic, Imaginary, Noreturn, StaticAssert, ThreadLocal,

    LeftBracket, RightBracket, LeftParen, RightParen, LeftBrace, RightBrace, Dot, Arrow,
    Increment, Decrement, Ampersand, Star, Plus, Minus, Tilde, Not, Slash, Percent, ShiftLeft,
    ShiftRight, Less, Greater, LessEqual, GreaterEqual, Equal, NotEqual, Caret, Bar, And, Or,
    Question, Colon, Semicolon, Ellipsis, Assign, StarAssign, SlashAssign, PercentAssign,
    PlusAssign, MinusAssign, ShiftLeftAssign, ShiftRightAssign, AmpersandAssign, CaretAssign,
    BarAssign, Comma, Hash, HashHash,
}
