//! Prints one action or helper: the variables and macros that it needs, and then its code.
//!
//! Each of flex's names stays as it is written, inside a call of the macro `__yy`. That is defined
//! above the user's code, so no variable of theirs can hide the scanner from it. Every way out of an
//! action is a `break` to one label, which Rust refuses from inside a closure.

use ryacc_support::code::{Name, Role};
use ryacc_support::emit::{Call, Edit, Emitter};

use super::Program;
use crate::actions::{Action, Meaning, Piece, Rival, Word};

const STOP: &str = "__lex::Ok(__lex::scanner::Step::Stop)";
const SKIP: &str = "__lex::Ok(__lex::scanner::Step::Skip)";
pub const REPEAT_END: &str = "repeat_end()";

/// How a rule that has consumed nothing is let run again after it yields a token.
#[derive(Clone, Copy)]
pub struct Repeat {
    /// The call on the cursor.
    pub call: &'static str,
    /// Whether it does so even if its value is no `Option`.
    pub is_always: bool,
}

pub struct Printer<'a> {
    pub program: &'a Program<'a>,
    pub action: &'a Action,
    /// The variable that holds the scanner.
    pub yy: &'a str,
    /// The label to leave by; none in a helper.
    pub label: Option<&'a str>,
    pub repeat: Option<Repeat>,
}

impl Printer<'_> {
    /// The lines that go before the code.
    pub fn preamble(&self, emitter: &Emitter<'_>) -> String {
        let mut rules: Vec<String> = Vec::new();
        for (word, name, is_deferred) in
            self.action.words().filter(|(word, ..)| self.is_live(*word))
        {
            let rule = self.rule(word, name, is_deferred);
            if !rules.contains(&rule) {
                rules.push(rule);
            }
        }
        rules.extend(self.repeat.map(repeat_rule));
        let mut code = self.variables();
        if !rules.is_empty() {
            code += &format!("macro_rules! __yy {{ {} }}", rules.join(" "));
        }
        let mut lines = emitter.implied(&code, self.action.code.place.start);
        for copy in &self.action.macros {
            lines += &emitter.written("", copy.place.clone(), &self.edits(copy), "");
        }
        lines
    }

    /// The text before and after a value that turns it into the scanner's next step.
    pub fn wrapper(&self) -> (&'static str, &'static str) {
        if self.repeat.is_some() { ("__yy!(yield ", ")") } else { ("__gives.value(", ").step()") }
    }

    pub fn edits(&self, piece: &Piece) -> Vec<Edit> {
        let mut edits = Vec::new();
        for meaning in &piece.meanings {
            match meaning {
                Meaning::Word { word, .. } if !self.is_live(*word) => {}
                Meaning::Word { word, name, is_deferred } => {
                    let opener = format!("__yy!({}", marker(*word, *is_deferred));
                    match &name.role {
                        Role::Call { parentheses, .. } | Role::Method { parentheses, .. }
                            if !is_value(*word) =>
                        {
                            let end = parentheses.end;
                            edits.push((name.place.clone(), opener + &name.text));
                            edits.push((end - 1..end, "))".to_owned()));
                        }
                        _ => name.replace(&format!("{opener}{})", name.text), &mut edits),
                    }
                }
                other => condition(other, &mut edits),
            }
        }
        let ((before, after), label) = (self.wrapper(), self.label.unwrap_or_default());
        for exit in &piece.returns {
            match &exit.value {
                Some(value) => edits.extend([
                    (exit.keyword.clone(), format!("break {label} {before}")),
                    (value.end..value.end, after.to_owned()),
                ]),
                None => edits.push((exit.keyword.clone(), format!("break {label} {SKIP}"))),
            }
        }
        edits
    }

    /// Whether each use of a word asks the scanner. Otherwise it is a variable, which stays right.
    fn is_live(&self, word: Word) -> bool {
        use Word::{Input, Less, PopInput, PushInput, SetLine, Switch, Unput};
        let moves = [Less, Input, SetLine, Unput, PushInput, PopInput, Switch];
        match word {
            Word::Text | Word::Length => self.program.actions.lends_for(self.action, &[Less]),
            Word::Line => self.program.actions.may_use(self.action, &moves),
            _ => true,
        }
    }

    /// Binds `yytext`, `yyleng` and `yylineno`, where they are needed.
    fn variables(&self) -> String {
        let (yy, action) = (self.yy, self.action);
        let range = format!(
            "{yy}.__cursor.{}()",
            if self.label.is_some() { "range" } else { "text_range" }
        );
        let mutable = if action.uses(&[Word::Less]) { "mut " } else { "" };
        let bind =
            |name: &str, value: &str| format!("#[allow(unused)] let {mutable}{name} = {value}; ");
        let mut code = String::new();
        if action.uses(&[Word::Length, Word::Less]) {
            code += &bind("yyleng", &format!("{range}.len()"));
        }
        if action.uses(&[Word::Line]) && !self.is_live(Word::Line) {
            code += &bind("yylineno", &format!("{yy}.__cursor.count_lines(&{yy}.__input)"));
        }
        if action.uses(&[Word::Text, Word::Less, Word::Echo]) {
            let borrows_input = self.program.actions.signature.borrows_input;
            let may_move = action.uses(&[Word::Input, Word::Unput]) || action.uses(&Word::SWITCHES);
            code += &match () {
                () if borrows_input && self.program.actions.needs.stack => {
                    let call = format!("{yy}.__input.lasting(&mut {yy}.__cursor, __range)");
                    let text = self.checked(&call, "__it", self.label.is_none());
                    format!("let __range = {range}; {}", bind("yytext", &text))
                }
                () if borrows_input => bind("yytext", &format!("&{yy}.__input.text[{range}]")),
                // A reader's buffer may move while the text is in use.
                () if action.lends || may_move => format!(
                    "let __held = __lex::scanner::Input::hold(&{yy}.__input, {range}); {}",
                    bind("yytext", &format!("{yy}.__cursor.held(&{yy}.__input, &__held)"))
                ),
                () => {
                    bind("yytext", &format!("&__lex::scanner::Input::text(&{yy}.__input)[{range}]"))
                }
            };
        }
        code
    }

    /// `done` if a `call` succeeds, where `__it` is its result.
    fn checked(&self, call: &str, done: &str, is_deferred: bool) -> String {
        let otherwise = match is_deferred {
            true => "__lex::scanner::Default::default()".to_owned(),
            false => format!("break {} {STOP}", self.label.unwrap_or_default()),
        };
        format!("match {call} {{ __lex::Ok(__it) => {done}, _ => {otherwise} }}")
    }

    /// The rule of `__yy` for a word.
    fn rule(&self, word: Word, name: &Name, is_deferred: bool) -> String {
        let (yy, program) = (self.yy, self.program);
        let (cursor, input) = (format!("{yy}.__cursor"), format!("{yy}.__input"));
        let label = self.label.unwrap_or_default();
        let checked =
            |call: String, done: &str| self.checked(&format!("{cursor}.{call}"), done, is_deferred);
        let on_stack = |call: String| self.checked(&format!("{input}.{call}"), "()", is_deferred);
        let [span, first] = program.token_calls().map(|call| format!("{cursor}.{call}(&{input})"));
        let text = if self.is_live(Word::Text) {
            format!("{cursor}.kept(yytext)")
        } else {
            "yytext".to_owned()
        };
        let count = self.program.spec.conditions.len();
        let code = match word {
            Word::Text => text,
            Word::Length => format!("{cursor}.text_range().len()"),
            Word::Line => format!("{cursor}.count_lines(&{input})"),
            Word::SetLine => format!("*{cursor}.line_mut(&{input})"),
            Word::Span => span,
            Word::Char => first,
            Word::Start => format!("{cursor}.condition()"),
            Word::Output => format!("{}.__output", self.yy),
            Word::Begin => checked(format!("begin(__given, {count})"), "()"),
            Word::Push => checked(format!("push_state(__given, {count})"), "()"),
            Word::Pop => checked("pop_state()".to_owned(), "()"),
            Word::Top => checked("top_state()".to_owned(), "__it"),
            Word::Less => checked(
                format!("less({text}, __given)"),
                "{ yytext = __it; yyleng = __given; let _ = (yytext, yyleng); }",
            ),
            Word::Echo => checked(format!("echo({text}, &mut {}.__output)", self.yy), "()"),
            Word::More => format!("{cursor}.more()"),
            Word::Input => format!("{cursor}.input(&__Automaton, &mut {input})"),
            Word::AtLineStart => format!("{cursor}.at_line_start(&{input})"),
            Word::SetLineStart => format!("{cursor}.set_line_start(&{input}, __given)"),
            Word::Reject => format!("{{ {cursor}.reject(); break {label} {SKIP} }}"),
            Word::Terminate => format!("{{ {cursor}.terminate(); break {label} {STOP} }}"),
            Word::Unput => on_stack(format!("unput(&__Automaton, &mut {cursor}, __given)")),
            Word::PushInput => {
                // An `<<EOF>>` rule that may have more to include runs again when that has ended.
                let again =
                    self.repeat.filter(|repeat| repeat.call == REPEAT_END && self.action.branches);
                let again = again.map(|_| format!("{cursor}.{REPEAT_END}; ")).unwrap_or_default();
                again + &on_stack(format!("push(&mut {cursor}, __given)"))
            }
            Word::PopInput => format!("{input}.pop(&mut {cursor})"),
            Word::Switch => format!("{input}.switch(&mut {cursor}, __given)"),
            Word::Open => {
                let text = Emitter::type_text(&program.text_type());
                format!("__lex::scanner::create_buffer::<{text}>(__given)")
            }
            Word::HasInput => format!("{input}.has_current()"),
            Word::Emit => format!("{yy}.__queue.push(__lex::Ok((__given, {span})))"),
            Word::SetSpan => format!("{cursor}.set_span(__given)"),
            Word::Report => {
                let failure = program.failure();
                format!(
                    "{yy}.__queue.push(__lex::Err(__lex::calls::Report::error(__given, {span}, __lex::{failure})))"
                )
            }
        };
        let head = format!("{}{}", marker(word, is_deferred), name.text);
        match &name.role {
            _ if is_value(word) => format!("({head}) => {{ {code} }};"),
            Role::Method { name, .. } if matches!(word, Word::Span | Word::Char) => {
                format!("({head}.{name}()) => {{ {code} }};")
            }
            Role::Method { name, .. } => format!("({head}.{name}{}", with_argument(word, &code)),
            Role::Call { arguments: 0, .. } => format!("({head}()) => {{ {code} }};"),
            Role::Call { arguments, .. } if matches!(word, Word::Report | Word::Unput) => {
                let call = Call { runtime: "__lex", name: &name.text, arguments: *arguments };
                call.rule(&head, &code, &program.actions.items)
            }
            _ => format!("({head}{}", with_argument(word, &code)),
        }
    }
}

/// The end of a rule that takes one argument.
fn with_argument(word: Word, code: &str) -> String {
    // With the type stated, rustc shows a wrong argument in the user's own line.
    let ty = match word {
        Word::Begin | Word::Push | Word::Less => ": __lex::usize",
        Word::SetLineStart => ": __lex::bool",
        _ => "",
    };
    format!("($given:expr $(,)?)) => {{{{ let __given{ty} = $given; {code} }}}};")
}

/// Whether a word is written without parentheses.
fn is_value(word: Word) -> bool {
    use Word::{Echo, HasInput, Length, Line, Output, Reject, SetLine, Start, Text};
    matches!(word, Text | Length | Line | SetLine | Start | Output | Reject | Echo | HasInput)
}

/// What tells apart two meanings of one name.
fn marker(word: Word, is_deferred: bool) -> &'static str {
    match word {
        Word::SetLine => "mut ",
        _ if is_deferred => "try ",
        _ => "",
    }
}

fn repeat_rule(Repeat { call, is_always }: Repeat) -> String {
    format!(
        "(yield $value:expr) => {{{{ let __value = __gives.value($value); \
         let __can_stop = __value.is_optional() | {is_always}; let __step = __value.step(); \
         if let (true, __lex::Ok(__lex::scanner::Step::Token(_))) = (__can_stop, &__step) \
         {{ yy.__cursor.{call}; }} __step }}}};"
    )
}

/// Adds the edit for any meaning other than a word.
pub fn condition(meaning: &Meaning, edits: &mut Vec<Edit>) {
    match meaning {
        Meaning::Word { .. } => {}
        Meaning::Scanner(name, own) => name.replace(own, edits),
        Meaning::Number(place, number) => edits.push((place.clone(), format!("{number}_usize"))),
        Meaning::Condition(name, number, rival) => {
            let text = &name.text;
            let value = match rival {
                Rival::None => format!("{number}_usize /* {text} */"),
                // The inner import wins if it has the name.
                Rival::Item => format!(
                    "({{ #[allow(warnings)] const {text}: __lex::usize = {number}; \
                     {{ #[allow(unused_imports, clippy::wildcard_imports)] use self::*; {text} }} }})"
                ),
                Rival::Variable => format!(
                    "{{ #[allow(unused)] use self::__lex::scanner::NotANumber as _; \
                     __lex::scanner::Named(&{text}).or_condition({number}) }}"
                ),
            };
            name.replace(&value, edits);
        }
    }
}
