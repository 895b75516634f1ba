//! Tells from its words alone whether code may change which tokens come.

use std::collections::HashSet;

use super::{Item, ItemKind, Kind, Token, is_one_of};

/// What changes the scanner's state or ends the program, also from inside a function.
const CALLS: &str = "BEGIN REJECT yy_push_state yy_pop_state yyterminate yyless yymore unput yyunput input yyinput \
    yy_set_bol yyrestart yy_switch_to_buffer yypush_buffer_state yypop_buffer_state yy_scan_string yy_scan_bytes \
    yy_scan_buffer yy_flush_buffer YY_FLUSH_BUFFER exit abort longjmp throw YY_FATAL_ERROR yy_fatal_error";
/// What leaves an action, but only from the action itself.
const JUMPS: &str = "return goto break continue";

/// Knows which of a spec's functions steer the scanner.
pub struct Steering(HashSet<String>);

impl Steering {
    pub fn new<'a>(sections: impl Iterator<Item = (&'a [Token], &'a [Item])>) -> Self {
        let mut functions: Vec<(&str, &[Token])> = Vec::new();
        for (tokens, items) in sections {
            functions.extend(items.iter().filter_map(|item| match &item.kind {
                ItemKind::Function(function) => {
                    Some((&*function.declarator().name, &tokens[item.tokens.clone()]))
                }
                ItemKind::Unread(name) => Some((name.as_deref()?, &tokens[item.tokens.clone()])),
                ItemKind::Declaration(_) => None,
            }));
        }
        let mut steering = Steering(HashSet::new());
        loop {
            let found = functions.extract_if(.., |(_, tokens)| steering.call(tokens).is_some());
            let found: Vec<String> = found.map(|(name, _)| name.to_owned()).collect();
            if found.is_empty() {
                return steering;
            }
            steering.0.extend(found);
        }
    }

    /// The first word that steers the scanner by itself.
    pub fn call<'a>(&self, tokens: &'a [Token]) -> Option<&'a str> {
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text.as_str());
        let steers = |&at: &usize| {
            let is_used =
                text(at + 1) == "(" || is_one_of(text(at), "BEGIN REJECT throw YY_FLUSH_BUFFER");
            is_used && (is_one_of(text(at), CALLS) || self.0.contains(text(at)))
        };
        (0..tokens.len()).find(steers).map(text)
    }

    /// The same for statements of an action, which a jump or a macro from an unseen header can leave.
    pub fn statements<'a>(&self, tokens: &'a [Token]) -> Option<&'a str> {
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text.as_str());
        let may_be_macro = |at: usize| {
            tokens[at].kind == Kind::Name
                && !text(at).contains(char::is_lowercase)
                && text(at) != "ECHO"
                && matches!(text(at.wrapping_sub(1)), "" | ";" | "{" | "}" | ")" | "else")
                && matches!(text(at + 1), "" | "(" | ";" | "}")
        };
        let has_loop = is_one_of(text(0), "for while do");
        let jumps = |at: usize| is_one_of(text(at), if has_loop { "return goto" } else { JUMPS });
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
