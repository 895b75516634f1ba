//! One action: checks it, finds which of flex's names it uses, and plans how each is rewritten.

use std::collections::HashSet;

use ryacc_support::code::{self, Language, Return};
use ryacc_support::emit::Edit;
use ryacc_support::{Diagnostic, Source, text};

use super::conditions::Names;
use crate::spec::{Place, Words, is_name_character};

/// Something that an action can use, and that a scanner has only if one does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Text,
    Length,
    Line,
    /// `BEGIN` with a computed condition, and the stack.
    Fallible,
    Less,
    Input,
    Echo,
    Output,
    Terminate,
    /// A `%param` or a `%local`.
    State,
    /// `if`, `match` or a loop.
    Branch,
}

pub struct Action {
    pub place: Place,
    pub edits: Vec<Edit>,
    pub returns: Vec<Return>,
    features: Vec<Feature>,
}

/// flex's names that have no meaning here, and the way to go instead.
const UNSUPPORTED: [(&str, &str); 6] = [
    (
        "unput yyunput",
        "the input cannot be changed: give text back with `yyless(n)`, or scan other text with a second `Lexer`",
    ),
    (
        "yy_switch_to_buffer yy_create_buffer yy_new_buffer yy_delete_buffer yy_flush_buffer yypush_buffer_state \
         yypop_buffer_state yy_scan_string yy_scan_bytes yy_scan_buffer yyrestart yywrap yyin YY_CURRENT_BUFFER \
         YY_FLUSH_BUFFER YY_NEW_FILE",
        "a `Lexer` keeps one input: scan another with a second `Lexer`, from `Lexer::new` or `Lexer::from_reader`",
    ),
    ("yylval", "put the value in the token, as in `return NUM(value);`"),
    ("yylloc", "every token comes with its span, which an action reads as `yy.span()`"),
    ("yyextra", "declare `%param {name: Type}`, and write `yy.name`"),
    ("yy_set_interactive", "remove it: a scanner never reads more than a token needs"),
];

/// The calls that take no argument, what each becomes, and the feature that it needs.
const CALLS: [(&str, &str, Option<Feature>); 6] = [
    ("yymore", "yy.__cursor.more()", None),
    ("yyinput", "yy.__cursor.input(&__Automaton, &mut yy.__input)", Some(Feature::Input)),
    ("yyterminate", "__terminate!()", Some(Feature::Terminate)),
    ("yy_pop_state", "__or_stop!(yy.__cursor.pop_state())", Some(Feature::Fallible)),
    ("yy_top_state", "__or_stop!(yy.__cursor.top_state())", Some(Feature::Fallible)),
    ("YY_AT_BOL", "yy.__cursor.at_line_start(&yy.__input)", None),
];

impl Action {
    pub fn check(
        source: &Source,
        conditions: &Names<'_>,
        place: &Place,
    ) -> Result<Action, Diagnostic> {
        let words = Words::new(source, place, Language::Rust);
        let action = Action {
            place: place.clone(),
            edits: Vec::new(),
            returns: Vec::new(),
            features: Vec::new(),
        };
        let mut rewriter = Rewriter { words: &words, conditions, action, masks: Vec::new() };
        words.names().try_for_each(|(index, name)| rewriter.name(index, name))?;
        rewriter.variables();
        let Rewriter { mut action, masks, .. } = rewriter;
        let code::Action { returns, .. } = code::check_action(source, place.clone(), &masks)?;
        action.returns = returns;
        // A condition may have one of flex's names, which then keeps its meaning.
        let taken: HashSet<usize> =
            action.edits.iter().flat_map(|(place, _)| place.clone()).collect();
        action.edits.extend(
            conditions.edits(&words).into_iter().filter(|(place, _)| !taken.contains(&place.start)),
        );
        Ok(action)
    }

    pub fn uses(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }
}

struct Rewriter<'a> {
    words: &'a Words<'a>,
    conditions: &'a Names<'a>,
    action: Action,
    /// The names of conditions that have been rewritten. They need not be Rust identifiers.
    masks: Vec<Place>,
}

impl Rewriter<'_> {
    fn name(&mut self, index: usize, name: &str) -> Result<(), Diagnostic> {
        let near = |distance: isize| self.words.near(index, distance);
        let place = self.words.tokens[index].range.clone();
        if self.masks.last().is_some_and(|mask| mask.contains(&place.start)) {
            return Ok(());
        }
        if let Some((_, help)) =
            UNSUPPORTED.iter().find(|(names, _)| names.split(' ').any(|known| known == name))
        {
            return Err(Diagnostic::error(format!("`{name}` is not supported"), place).help(*help));
        }
        if let Some((_, replacement, feature)) = CALLS.iter().find(|(known, ..)| *known == name) {
            if (near(1), near(2)) != ("(", ")") {
                return Err(Diagnostic::error(
                    format!("`{name}` is a call with no argument"),
                    place,
                )
                .help(format!("write `{name}()`")));
            }
            self.replace(index, 2, replacement, feature.as_slice());
            return Ok(());
        }
        match (name, near(1)) {
            ("BEGIN" | "yy_push_state", "(") => return self.enter(index, name),
            ("BEGIN", next) if self.conditions.contains(next) || next == "0" => {
                return Err(Diagnostic::error("`BEGIN` needs parentheses", place)
                    .help(format!("write `BEGIN({next})`")));
            }
            ("yyless", "(") => self.replace(
                index,
                1,
                "__less!(yytext, yyleng, ",
                &[Feature::Less, Feature::Text, Feature::Length],
            ),
            ("yy_set_bol", "(") => {
                self.replace(index, 1, "yy.__cursor.set_line_start(&yy.__input, ", &[])
            }
            ("YY_START" | "YYSTATE", _) => self.replace(index, 0, "yy.__cursor.condition()", &[]),
            ("yyout", _) => self.replace(index, 0, "yy.__output", &[Feature::Output]),
            ("REJECT", _) if self.words.is_statement(index) => {
                self.replace(index, 0, "__reject!()", &[])
            }
            ("ECHO", _) if self.words.is_statement(index) => {
                let echo = "__or_stop!(yy.__cursor.echo(yytext, &mut yy.__output))";
                self.replace(index, 0, echo, &[Feature::Echo, Feature::Text, Feature::Fallible]);
            }
            // These borrow less than methods of the whole scanner would.
            ("yy", ".") => match (near(2), near(3), near(4)) {
                ("span", "(", ")") => self.replace(index, 4, "yy.__cursor.span(&yy.__input)", &[]),
                ("char", "(", ")") => {
                    self.replace(index, 4, "yy.__cursor.first_char(&yy.__input)", &[])
                }
                _ => self.action.features.push(Feature::State),
            },
            ("yy", _) => self.action.features.push(Feature::State),
            ("if" | "else" | "match" | "while" | "for", _) => {
                self.action.features.push(Feature::Branch)
            }
            _ => {}
        }
        Ok(())
    }

    /// Rewrites `BEGIN(…)` or `yy_push_state(…)`.
    fn enter(&mut self, index: usize, call: &str) -> Result<(), Diagnostic> {
        // The name of a condition may hold hyphens, and so be several tokens.
        let is_part = |&at: &usize| self.words.near(at, 0).starts_with(is_name_character);
        let close = index + 2 + (index + 2..).take_while(is_part).count();
        let argument: String = match self.words.near(close, 0) {
            ")" => (index + 2..close).map(|at| self.words.near(at, 0)).collect(),
            _ => String::new(),
        };
        let literal = self.conditions.literal(&argument);
        if call == "BEGIN" && literal.is_some() {
            self.replace(index, 1, "yy.__cursor.enter(", &[]);
        } else {
            let method = if call == "BEGIN" { "begin" } else { "push_state" };
            self.replace(
                index,
                1,
                &format!("__change!({method}, {}, ", self.conditions.len()),
                &[Feature::Fallible],
            );
        }
        if let Some(literal) = literal {
            let place =
                self.words.tokens[index + 2].range.start..self.words.tokens[close - 1].range.end;
            self.masks.push(place.clone());
            self.action.edits.push((place, literal));
        } else if let Some(near) = text::nearest(&argument, self.conditions.all())
            && close == index + 3
            && !argument.contains(char::is_lowercase)
            && !argument.starts_with(|first: char| first.is_ascii_digit())
        {
            let error = Diagnostic::error(
                format!("there is no start condition `{argument}`"),
                self.words.tokens[index + 2].range.clone(),
            );
            return Err(error.help(format!(
                "did you mean `{near}`? For a constant of that name, write `self::{argument}`"
            )));
        }
        Ok(())
    }

    /// Notes the variables that the action reads. `yylineno` is a plain variable too, unless the
    /// action assigns it or moves in the input.
    fn variables(&mut self) {
        let words = self.words;
        for (name, feature) in
            [("yytext", Feature::Text), ("yyleng", Feature::Length), ("yylineno", Feature::Line)]
        {
            self.action.features.extend(words.reads(name).then_some(feature));
        }
        let is_assigned = |index: usize| match (words.near(index, 1), words.near(index, 2)) {
            ("=", next) => next != "=" && next != ">",
            (operator, next) => matches!(operator, "+" | "-") && next == "=",
        };
        let lines: Vec<usize> = words
            .names()
            .filter(|&(_, name)| name == "yylineno" && !self.conditions.contains(name))
            .map(|(index, _)| index)
            .collect();
        if self.action.uses(Feature::Less)
            || self.action.uses(Feature::Input)
            || lines.iter().any(|&index| is_assigned(index))
        {
            for index in lines {
                let line = if is_assigned(index) {
                    "(*yy.__cursor.line_mut(&yy.__input))"
                } else {
                    "yy.__cursor.count_lines(&yy.__input)"
                };
                self.replace(index, 0, line, &[]);
            }
        }
    }

    /// Replaces the token at `index` and `more` after it.
    fn replace(&mut self, index: usize, more: usize, replacement: &str, features: &[Feature]) {
        let tokens = &self.words.tokens;
        self.action.edits.push((
            tokens[index].range.start..tokens[index + more].range.end,
            replacement.to_owned(),
        ));
        self.action.features.extend(features);
    }
}
