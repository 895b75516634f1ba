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
    Unput,
    PushInput,
    PopInput,
    Switch,
    /// `yy_create_buffer`.
    Open,
    HasInput,
    /// `yyerror`.
    Report,
    /// `yy.emit(token)`.
    Emit,
    /// `yy.set_span(span)`.
    SetSpan,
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

const WORDS: [(&str, Word, Form); 25] = [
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
    ("unput", Word::Unput, Form::Call(&["character"])),
    ("yypush_buffer_state", Word::PushInput, Form::Call(&["source"])),
    ("yypop_buffer_state", Word::PopInput, Form::Call(&[])),
    ("yy_switch_to_buffer", Word::Switch, Form::Call(&["source"])),
    ("yy_create_buffer", Word::Open, Form::Call(&["reader"])),
    ("YY_CURRENT_BUFFER", Word::HasInput, Form::Value),
    ("yyerror", Word::Report, Form::Call(&["error"])),
];

/// The names that have no meaning here, and the way to go instead.
const UNSUPPORTED: [(&str, &str); 10] = [
    ("yyunput", "write `unput(character)`"),
    (
        "yy_scan_string yy_scan_bytes yy_scan_buffer",
        "write `yy_switch_to_buffer(yy.sources.add(name, text))`, where `sources` is a `%param`",
    ),
    (
        "yyrestart yywrap yyin yy_new_buffer YY_NEW_FILE",
        "go on to another input with `yy_switch_to_buffer` in an `<<EOF>>` rule, or call \
         `lexer.yyrestart(input)` from outside",
    ),
    ("yy_delete_buffer", "remove it: an input is dropped when the scanner is done with it"),
    ("yy_flush_buffer YY_FLUSH_BUFFER", "leave the input with `yypop_buffer_state()`"),
    ("yylval", "put the value in the token, as in `return NUM(value);`"),
    ("yylloc", "every token comes with its span, which an action reads as `yy.span()`"),
    ("yyextra", "declare `%param {name: Type}`, and write `yy.name`"),
    ("yyscanner", "write `yy`"),
    ("yy_set_interactive", "remove it: a scanner never reads more than a token needs"),
];

impl Word {
    pub const SWITCHES: [Word; 3] = [Word::PushInput, Word::PopInput, Word::Switch];

    pub fn named(name: &str) -> Option<(Word, Form)> {
        WORDS.iter().find(|(known, ..)| *known == name).map(|&(_, word, form)| (word, form))
    }

    #[cfg(feature = "cli")]
    pub fn names() -> impl Iterator<Item = &'static str> {
        WORDS.iter().map(|(name, ..)| *name)
    }

    /// Whether it leaves the action.
    pub fn leaves(self) -> bool {
        matches!(self, Word::Reject | Word::Terminate)
    }

    /// Whether it can be misused, which is an error at run time.
    pub fn can_fail(self) -> bool {
        use Word::{Begin, Echo, Less, Pop, Push, PushInput, Top, Unput};
        matches!(self, Begin | Push | Pop | Top | Less | Echo | Unput | PushInput)
    }

    /// Whether an item of the spec's own with its name comes first.
    pub fn gives_way(self) -> bool {
        use Word::{HasInput, Open, PopInput, PushInput, Report, Switch, Unput};
        matches!(self, Unput | PushInput | PopInput | Switch | Open | HasInput | Report)
    }

    /// Whether its argument is a start condition.
    pub fn enters(self) -> bool {
        matches!(self, Word::Begin | Word::Push)
    }
}

/// What to do in place of `name`, if it is one of flex's that we lack.
pub fn advice(name: &str) -> Option<&'static str> {
    let is_listed = |names: &str| names.split_whitespace().any(|known| known == name);
    let is_flex = name.starts_with("yy") || name.starts_with("YY");
    UNSUPPORTED.iter().find(|(names, _)| is_flex && is_listed(names)).map(|(_, help)| *help)
}
