//! flex's names: those that actions and helpers can use, and those that have no meaning here.

/// Something that code can ask of its scanner. A scanner has only what some code uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Text,
    Length,
    Line,
    /// `yylineno`, where it is assigned.
    SetLine,
    /// `yy.span()`.
    Span,
    /// `yy.char()`.
    Char,
    Begin,
    Start,
    Push,
    Pop,
    Top,
    Less,
    More,
    Input,
    Reject,
    Echo,
    Output,
    AtLineStart,
    SetLineStart,
    Terminate,
}

/// How a word is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Value,
    /// Alone, in the place of a statement.
    Statement,
    /// With parentheses that hold these arguments.
    Call(&'static [&'static str]),
}

const WORDS: [(&str, Word, Form); 18] = [
    ("yytext", Word::Text, Form::Value),
    ("yyleng", Word::Length, Form::Value),
    ("yylineno", Word::Line, Form::Value),
    ("YY_START", Word::Start, Form::Value),
    ("YYSTATE", Word::Start, Form::Value),
    ("yyout", Word::Output, Form::Value),
    ("REJECT", Word::Reject, Form::Statement),
    ("ECHO", Word::Echo, Form::Statement),
    ("BEGIN", Word::Begin, Form::Call(&["CONDITION"])),
    ("yy_push_state", Word::Push, Form::Call(&["CONDITION"])),
    ("yy_pop_state", Word::Pop, Form::Call(&[])),
    ("yy_top_state", Word::Top, Form::Call(&[])),
    ("yyless", Word::Less, Form::Call(&["length"])),
    ("yymore", Word::More, Form::Call(&[])),
    ("yyinput", Word::Input, Form::Call(&[])),
    ("YY_AT_BOL", Word::AtLineStart, Form::Call(&[])),
    ("yy_set_bol", Word::SetLineStart, Form::Call(&["true"])),
    ("yyterminate", Word::Terminate, Form::Call(&[])),
];

/// The names that have no meaning here, and the way to go instead.
const UNSUPPORTED: [(&str, &str); 7] = [
    (
        "unput yyunput",
        "the input cannot be changed: give text back with `yyless(n)`, or scan other text with a \
         second `Lexer`",
    ),
    (
        "yy_switch_to_buffer yy_create_buffer yy_new_buffer yy_delete_buffer yy_flush_buffer \
         yypush_buffer_state yypop_buffer_state yy_scan_string yy_scan_bytes yy_scan_buffer \
         yyrestart yywrap yyin YY_CURRENT_BUFFER YY_FLUSH_BUFFER YY_NEW_FILE",
        "a `Lexer` keeps one input: scan another with a second `Lexer`, from `Lexer::new` or \
         `Lexer::from_reader`",
    ),
    ("yylval", "put the value in the token, as in `return NUM(value);`"),
    ("yylloc", "every token comes with its span, which an action reads as `yy.span()`"),
    ("yyextra", "declare `%param {name: Type}`, and write `yy.name`"),
    ("yyscanner", "write `yy`"),
    ("yy_set_interactive", "remove it: a scanner never reads more than a token needs"),
];

impl Word {
    pub fn named(name: &str) -> Option<(Word, Form)> {
        WORDS.iter().find(|(known, ..)| *known == name).map(|&(_, word, form)| (word, form))
    }

    /// Whether it leaves the action.
    pub fn leaves(self) -> bool {
        matches!(self, Word::Reject | Word::Terminate)
    }

    /// Whether it can be misused, which is an error at run time.
    pub fn can_fail(self) -> bool {
        matches!(self, Word::Begin | Word::Push | Word::Pop | Word::Top | Word::Less | Word::Echo)
    }

    /// Whether its argument is a start condition.
    pub fn enters(self) -> bool {
        matches!(self, Word::Begin | Word::Push)
    }
}

/// What to do in place of `name`, if it is one of flex's that we lack.
pub fn advice(name: &str) -> Option<&'static str> {
    let is_listed = |names: &str| names.split_whitespace().any(|known| known == name);
    let is_flex = name.starts_with("yy") || name.starts_with("YY") || name == "unput";
    UNSUPPORTED.iter().find(|(names, _)| is_flex && is_listed(names)).map(|(_, help)| *help)
}
