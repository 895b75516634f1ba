//! Tells from its words alone whether code may change which tokens come.

use std::collections::HashSet;

use super::tree::{Statement, StatementKind};
use super::{Item, ItemKind, Kind, Token, is_one_of};

/// What changes the scanner's state or ends the program, also from inside a function.
const CALLS: &str = "BEGIN REJECT yy_push_state yy_pop_state yyterminate yyless yymore unput yyunput input yyinput \
    yy_set_bol yyrestart yy_switch_to_buffer yypush_buffer_state yypop_buffer_state yy_scan_string yy_scan_bytes \
    yy_scan_buffer yy_flush_buffer YY_FLUSH_BUFFER exit abort longjmp throw YY_FATAL_ERROR yy_fatal_error";
/// What leaves an action, but only from the action itself.
const JUMPS: &str = "return goto break continue";

/// Knows which of a spec's functions and variables steer the scanner.
#[derive(Default)]
pub struct Steering {
    functions: HashSet<String>,
    /// The globals by which an action decides what to yield, and the functions that set one.
    variables: HashSet<String>,
    setters: HashSet<String>,
}

impl Steering {
    /// `actions` are the scanner's.
    pub fn new<'a>(
        sections: impl Iterator<Item = (&'a [Token], &'a [Item])>,
        actions: impl Iterator<Item = (&'a [Token], &'a Statement)>,
    ) -> Self {
        let (mut functions, mut globals) = (Vec::<(&str, &[Token])>::new(), HashSet::<&str>::new());
        for (tokens, items) in sections {
            for item in items {
                let tokens = &tokens[item.tokens.clone()];
                match &item.kind {
                    ItemKind::Function(function) => {
                        functions.push((&function.declarator().name, tokens))
                    }
                    ItemKind::Unread(name) => {
                        functions.extend(name.as_deref().map(|name| (name, tokens)))
                    }
                    ItemKind::Declaration(it) => {
                        globals.extend(it.declarators.iter().map(|it| &*it.name))
                    }
                }
            }
        }
        let mut steering = Steering::default();
        steering.grow(
            functions.clone(),
            |it, tokens| it.call(tokens).is_some(),
            |it| &mut it.functions,
        );
        actions.for_each(|(tokens, body)| steering.note_variables(tokens, body));
        steering
            .variables
            .retain(|name| globals.contains(name.as_str()) && !name.starts_with("yy"));
        steering.grow(functions, Steering::sets_variable, |it| &mut it.setters);
        steering
    }

    /// Adds to a set of functions until no other passes `test`.
    fn grow(
        &mut self,
        mut rest: Vec<(&str, &[Token])>,
        test: fn(&Self, &[Token]) -> bool,
        set: fn(&mut Self) -> &mut HashSet<String>,
    ) {
        loop {
            let found = rest.extract_if(.., |(_, tokens)| test(self, tokens));
            let found: Vec<String> = found.map(|(name, _)| name.to_owned()).collect();
            if found.is_empty() {
                return;
            }
            set(self).extend(found);
        }
    }

    fn note_variables(&mut self, tokens: &[Token], statement: &Statement) {
        use StatementKind as S;
        if self.jump(&tokens[statement.tokens.clone()]).is_none() {
            return;
        }
        if let S::If(test, ..)
        | S::Switch(test, _)
        | S::For(_, Some(test), ..)
        | S::Do(_, test)
        | S::Return(Some(test))
        | S::Expression(test) = &statement.kind
        {
            test.visit(&mut |part| self.variables.extend(part.name().map(str::to_owned)));
        }
        statement.parts().into_iter().for_each(|part| self.note_variables(tokens, part));
    }

    /// Whether it may set a variable by which an action decides what to yield.
    pub fn sets_variable(&self, tokens: &[Token]) -> bool {
        self.calls_setter(tokens) || written(tokens).into_iter().any(|name| self.decides_by(name))
    }

    pub fn decides_by(&self, variable: &str) -> bool {
        self.variables.contains(variable)
    }

    pub fn calls_setter(&self, tokens: &[Token]) -> bool {
        tokens.windows(2).any(|pair| pair[1].text == "(" && self.setters.contains(&pair[0].text))
    }

    pub fn is_steering(&self, function: &str) -> bool {
        is_one_of(function, CALLS) || self.functions.contains(function)
    }

    /// The first word that steers the scanner by itself.
    pub fn call<'a>(&self, tokens: &'a [Token]) -> Option<&'a str> {
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text.as_str());
        let steers = |&at: &usize| {
            let is_used =
                text(at + 1) == "(" || is_one_of(text(at), "BEGIN REJECT throw YY_FLUSH_BUFFER");
            is_used && self.is_steering(text(at))
        };
        (0..tokens.len()).find(steers).map(text)
    }

    /// The same for statements of an action, which a jump or a macro from an unseen header can leave.
    pub fn jump<'a>(&self, tokens: &'a [Token]) -> Option<&'a str> {
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text.as_str());
        let may_be_macro = |at: usize| {
            // One that was too large to expand is of no kind.
            tokens[at].kind == Kind::Other && text(at).starts_with(char::is_alphabetic)
                || tokens[at].kind == Kind::Name
                    && !text(at).contains(char::is_lowercase)
                    && text(at) != "ECHO"
                    && matches!(text(at.wrapping_sub(1)), "" | ";" | "{" | "}" | ")" | "else")
                    && matches!(text(at + 1), "" | "(" | ";" | "}")
        };
        let own = match text(0) {
            "for" | "while" | "do" => "break continue",
            "switch" => "break",
            _ => "",
        };
        let jumps = |at: usize| is_one_of(text(at), JUMPS) && !is_one_of(text(at), own);
        self.call(tokens).or((0..tokens.len()).find(|&at| jumps(at) || may_be_macro(at)).map(text))
    }
}

/// The names that `tokens` may assign to, or through.
pub fn written(tokens: &[Token]) -> Vec<&str> {
    let words: Vec<&Token> =
        tokens.iter().filter(|token| !matches!(&*token.text, "(" | ")")).collect();
    let text = |at: usize| words.get(at).map_or("", |token| token.text.as_str());
    let is_written = |&at: &usize| {
        words[at].kind == Kind::Name
            && !is_one_of(text(at.wrapping_sub(1)), ". ->")
            && (is_one_of(text(at.wrapping_sub(1)), "++ -- &")
                || is_one_of(text(at + 1), "= ++ -- [ .")
                || super::words::is_assignment(text(at + 1)))
    };
    (0..words.len()).filter(is_written).map(text).collect()
}
