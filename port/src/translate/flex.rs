//! flex's and bison's own names, and the tokens that a scanner returns.

use ryacc::c::is_one_of;
use ryacc::c::tree::Expression as E;

use super::expression::sequence;
use super::value::{Form, Level, Value};
use super::{Body, Lines, Site, has_effects, unsupported};
use crate::facts::Fact;
use crate::left::{Cause, Result};
use crate::rust;
use crate::types::{INT, Type};

/// Stands in [`Body::set`] once code that is left may have set `yylval`.
pub const UNKNOWN_VALUE: &str = "?";
/// What the scanner yields for the token 0, after which it can go on.
const END: &str = "Token::Char('\\0')";

fn name(text: &str) -> E {
    E::Name(text.to_owned())
}

/// Whether it only keeps a location up to date, as spans do by themselves.
fn tracks_location(expression: &E) -> bool {
    fn is_location(expression: &E) -> bool {
        match expression {
            E::Member(inner, _) | E::Unary("*", inner) => is_location(inner),
            other => other.name() == Some("yylloc"),
        }
    }
    match expression {
        E::Assign(_, target, value) => {
            is_location(target) && (!has_effects(value) || tracks_location(value))
        }
        E::Postfix(_, target) => is_location(target),
        E::Call(callee, arguments) => {
            matches!(&**callee, E::Member(_, method) if is_one_of(method, "step lines columns"))
                && !arguments.iter().any(has_effects)
        }
        _ => false,
    }
}

impl Body<'_> {
    fn in_scanner(&self) -> bool {
        matches!(self.site, Site::Scanner { .. })
    }

    /// Whether `name` is rlex's own `yytext` or `yyleng`. Outside actions these are globals that mirror them.
    pub(super) fn is_matched(&self, name: &str) -> bool {
        self.in_scanner() && is_one_of(name, "yytext yyleng")
    }

    fn is_used(&self, key: &str) -> bool {
        self.program.global(key).is_some_and(|index| self.facts.hold(Fact::Used(index)))
    }

    pub(super) fn has_mirror(&self) -> bool {
        self.program.project.scanner.is_some() && self.is_used("yytext")
    }

    fn counts_lines(&self) -> bool {
        self.program.project.scanner.as_ref().is_some_and(|it| it.outline.counts_lines)
            && self.is_used("yylineno")
    }

    fn mirror(&mut self, key: &str) -> Result<super::place::Place> {
        self.global(self.program.global(key).ok_or_else(|| self.unknown(key))?)
    }

    /// Adds to the number of the line, or takes from it, as flex does under `%option yylineno`.
    pub(super) fn count_lines(&mut self, sign: char, count: &str) -> Result<Lines> {
        if !self.counts_lines() {
            return Ok(Lines::new());
        }
        let operator = if sign == '+' { "+" } else { "-" };
        let place = self.mirror("yylineno")?;
        Ok(vec![self.update(operator, &place, Value::atom(count, INT))?])
    }

    /// Brings the globals that mirror the match up to date.
    fn refresh_mirrors(&mut self) -> Result<Lines> {
        let mut lines = Lines::new();
        for (key, value) in [("yytext", "Str::new(yytext)"), ("yyleng", "yyleng as i32")] {
            if self.is_used(key) {
                let place = self.mirror(key)?;
                lines.push(place.write(&Value::atom(value, place.ty.clone()))?);
            }
        }
        Ok(lines)
    }

    /// What has to run before each action.
    pub(super) fn bookkeeping(&mut self) -> Result<Lines> {
        Ok([self.refresh_mirrors()?, self.count_lines('+', "c::newlines(yytext)")?].concat())
    }

    pub(super) fn flex_value(&mut self, name: &str) -> Result<Option<Value>> {
        self.text.mentions += usize::from(name == "yytext");
        Ok(Some(match name {
            "yytext" if self.text.is_copy && self.has_mirror() => self.mirror(name)?.read(),
            "yytext" if self.text.is_copy => Value::atom("yycopy.clone()", Type::string())
                .with(Form::Stored("yycopy".to_owned())),
            "yytext" if self.in_scanner() => Value::atom(name, Type::string()).with(Form::Matched),
            "yyleng" if self.in_scanner() => Value::new("yyleng as i32", INT, Level::Cast),
            "YY_START" | "YYSTATE" if self.is_driver() => {
                Value::new("yy.condition() as i32", INT, Level::Cast)
            }
            "YY_START" | "YYSTATE" => {
                self.help().map(|()| Value::new("YY_START as i32", INT, Level::Cast))?
            }
            _ => match self.program.condition(name) {
                Some(_) if rust::name(name) == name => {
                    Value::new(format!("Lexer::{name} as i32"), INT, Level::Cast)
                }
                Some(number) => Value::whole(number as i128, INT),
                None => return Ok(None),
            },
        }))
    }

    fn start_condition(&mut self, condition: &E) -> Result<String> {
        match condition
            .name()
            .filter(|name| !self.is_declared(name) && self.program.condition(name).is_some())
        {
            Some(name) if self.is_driver() && rust::name(name) == name => {
                Ok(format!("Lexer::{name}"))
            }
            Some(name) if rust::name(name) == name => Ok(name.to_owned()),
            _ if matches!(condition, E::Integer(0, _)) && !self.is_driver() => {
                Ok("INITIAL".to_owned())
            }
            _ => self.value(condition).and_then(|value| self.index(value)),
        }
    }

    /// Those calls that have a value.
    pub(super) fn flex_call(&mut self, name: &str, arguments: &[E]) -> Result<Option<Value>> {
        let project = self.program.project;
        if is_one_of(name, "input yyinput yy_top_state YY_AT_BOL") {
            self.help_directly()?;
        }
        Ok(Some(match name {
            "input" | "yyinput" => {
                let read = "yyinput().map_or(0, i32::from)";
                let counted = self.count_lines('+', "i32::from(yyvalue == '\\n' as i32)")?;
                match counted.is_empty() {
                    true => Value::atom(read, INT),
                    false => sequence(
                        [vec![format!("let yyvalue = {read};")], counted].concat(),
                        Value::atom("yyvalue", INT),
                    ),
                }
            }
            "yy_top_state" => Value::new("yy_top_state() as i32", INT, Level::Cast),
            "YY_AT_BOL" => Value::atom("YY_AT_BOL()", Type::Bool),
            "YYRECOVERING" if matches!(self.site, Site::Grammar(Some(_))) => {
                Value::atom("YYRECOVERING()", Type::Bool)
            }
            "yyget_text" | "yyget_leng" | "yyget_lineno" => {
                self.value(&E::Name(name.replace("get_", "")))?
            }
            "yylex"
                if project.scanner.is_some()
                    && project.grammar.is_none()
                    && arguments.is_empty() =>
            {
                self.drive().map(|()| Value::atom("yylex(yy)", INT))?
            }
            "yyparse" if project.grammar.is_some() => self.parse_call(arguments)?,
            _ => return Ok(None),
        }))
    }

    fn help_directly(&mut self) -> Result<()> {
        if self.is_driver() {
            Err(Cause::Input.because("the scanner is steered from outside its actions"))
        } else {
            self.help()
        }
    }

    fn parse_call(&mut self, arguments: &[E]) -> Result<Value> {
        self.drive()?;
        let mut lines = Lines::new();
        for (parameter, argument) in self.program.symbols.parameters.iter().zip(arguments) {
            let place = self.mirror(&parameter.clone()?)?;
            lines.push(place.write(&self.value_as(argument, &place.ty)?)?);
        }
        let context = if self.program.project.scanner.is_some() { "yy" } else { self.globals() };
        Ok(sequence(lines, Value::atom(format!("yyparse({context})"), INT)))
    }

    pub(super) fn flex_statement(&mut self, expression: &E) -> Result<Option<Lines>> {
        let (word, arguments) = match expression {
            _ if self.local("yylloc").is_none() && tracks_location(expression) => {
                return Ok(Some(Lines::new()));
            }
            // A trace goes to standard error, and `YYDEBUG` turns it on.
            E::Assign("", target, value)
                if target.name() == Some("yydebug") && !has_effects(value) =>
            {
                return Ok(Some(Lines::new()));
            }
            E::Call(callee, arguments) => (callee.name().unwrap_or_default(), &arguments[..]),
            other => (other.name().unwrap_or_default(), &[][..]),
        };
        match self.site {
            _ if self.is_declared(word) => Ok(None),
            Site::Grammar(Some(_))
                if is_one_of(word, "yyerrok yyclearin YYERROR YYABORT YYACCEPT") =>
            {
                Ok(Some(vec![self.parser_word(word)]))
            }
            _ if self.program.project.scanner.is_none() => Ok(None),
            _ => self.scanner_statement(word, arguments),
        }
    }

    pub(super) fn parser_word(&self, word: &str) -> String {
        let start = self
            .program
            .project
            .grammar
            .as_ref()
            .and_then(|it| self.program.symbols.type_of(it.outline.start));
        format!(
            "{word}{};",
            if word == "YYACCEPT" && start.is_some() { "(Default::default())" } else { "" }
        )
    }

    fn scanner_statement(&mut self, word: &str, arguments: &[E]) -> Result<Option<Lines>> {
        if is_one_of(word, "yy_push_state yy_pop_state yyless yymore unput yy_set_bol") {
            self.help_directly()?;
        }
        let line = |line: String| vec![line];
        Ok(Some(match (word, arguments) {
            ("BEGIN", [condition]) if self.is_driver() => {
                line(format!("yy.begin({});", self.start_condition(condition)?))
            }
            ("BEGIN" | "yy_push_state", [condition, ..]) => {
                self.help()?;
                line(format!("{word}({});", self.start_condition(condition)?))
            }
            ("yy_pop_state", _) => line("yy_pop_state();".to_owned()),
            ("yy_set_bol", [value]) => {
                line(format!("yy_set_bol({});", self.condition(value)?.code))
            }
            // The next match has these lines again.
            ("yymore", []) => {
                [self.count_lines('-', "c::newlines(yytext)")?, line("yymore();".to_owned())]
                    .concat()
            }
            ("yyless", [length]) => self.less(length)?,
            ("unput", [character]) => {
                let character = self.code_as(character, &Type::Char)?;
                match self.count_lines('-', "i32::from(yyvalue == b'\\n')")? {
                    uncounted if uncounted.is_empty() => line(format!("unput({character});")),
                    uncounted => [
                        line(format!("let yyvalue = {character};")),
                        uncounted,
                        line("unput(yyvalue);".to_owned()),
                    ]
                    .concat(),
                }
            }
            ("ECHO", []) => self.echo()?,
            ("REJECT", []) if self.in_scanner() => line("REJECT;".to_owned()),
            ("yyterminate", []) if self.in_scanner() => {
                self.yield_token(&E::Integer(0, "0".to_owned()), None)?
            }
            ("yylex_destroy" | "yy_delete_buffer", _) if self.is_driver() => Lines::new(),
            ("yyrestart" | "yy_scan_string", [input]) => {
                let file = match word {
                    "yyrestart" => self.code_as(input, &Type::File)?,
                    _ => format!("File::of({})", self.library_argument('t', input)?),
                };
                let restart = if self.in_scanner() {
                    "yy_switch_to_buffer(yy_create_buffer(c::Yyin));"
                } else {
                    self.drive().map(|()| "yy.yyrestart(c::Yyin);")?
                };
                vec![format!("c::yyin().set({file});"), restart.to_owned()]
            }
            _ => return Ok(None),
        }))
    }

    fn less(&mut self, length: &E) -> Result<Lines> {
        let length = self.value(length)?;
        let call = format!("yyless({});", self.index(length)?);
        let ends_copy =
            (self.text.is_copy && !self.has_mirror()).then(|| "yycopy[yyleng].set(0);".to_owned());
        let (before, after) = (
            self.count_lines('-', "c::newlines(yytext)")?,
            self.count_lines('+', "c::newlines(yytext)")?,
        );
        Ok([before, vec![call], after, self.refresh_mirrors()?, Vec::from_iter(ends_copy)].concat())
    }

    fn echo(&mut self) -> Result<Lines> {
        let echoes = self.program.project.scanner.as_ref().is_some_and(|it| it.outline.echoes);
        if self.in_scanner() && !self.text.is_copy && (echoes || !self.facts.hold(Fact::Redirects))
        {
            self.text.mentions += 1;
            return Ok(vec!["ECHO;".to_owned()]);
        }
        self.effect(&E::Call(
            name("fwrite").into(),
            vec![name("yytext"), name("yyleng"), E::one(), name("yyout")],
        ))
    }

    /// The symbol that `expression` names for certain, and the value that a constructor gives it.
    pub(super) fn symbol_of<'e>(&self, expression: &'e E) -> Option<(usize, Option<&'e E>)> {
        let symbols = &self.program.project.grammar.as_ref()?.outline.symbols;
        let named = |name: &E| {
            name.name()
                .filter(|name| !self.is_declared(name))
                .and_then(|name| self.program.symbols.token(name))
        };
        match expression {
            E::Call(callee, arguments) => Some((named(callee)?, arguments.first())),
            E::Character(byte) => Some((
                symbols.iter().position(|it| {
                    it.character.as_ref().is_some_and(|it| it.0 == char::from(*byte))
                })?,
                None,
            )),
            E::Cast(_, inner) => self.symbol_of(inner),
            _ => named(expression)
                .or(self.program.constant(expression).filter(|number| *number <= 0).map(|_| 0))
                .map(|it| (it, None)),
        }
    }

    /// `return expression;` in an action of the scanner. `value` is what was to go into `yylval`.
    pub(super) fn yield_token(&mut self, expression: &E, value: Option<String>) -> Result<Lines> {
        let is_end = matches!(self.site, Site::Scanner { is_end: true });
        let has_grammar = self.program.project.grammar.is_some();
        let token = match (expression, self.symbol_of(expression)) {
            (E::Conditional(test, yes, no), _) if has_grammar => {
                let head = format!("if {}", self.condition(test)?.at(Level::Or));
                return self.nested(|body| {
                    Ok([
                        rust::braced(&head, body.yield_token(yes, None)?),
                        body.yield_token(no, None)?,
                    ]
                    .concat())
                });
            }
            (E::Assign(_, target, last), _)
                if has_grammar && !has_effects(last) && self.yylval_key(target).is_some() =>
            {
                return Ok([
                    self.effect(expression)?,
                    self.nested(|body| body.yield_token(last, None))?,
                ]
                .concat());
            }
            (_, Some((0, _))) | (E::Integer(0, _), _) if is_end => {
                return Ok(vec!["yyterminate();".to_owned()]);
            }
            (_, Some((symbol, given))) => self.token(symbol, given, value)?,
            (E::Name(name), _)
                if !has_grammar
                    && !self.is_declared(name)
                    && !name.contains(char::is_lowercase)
                    && self.value(expression).is_err() =>
            {
                self.facts.learn(Fact::Token(name.clone()));
                rust::name(name)
            }
            _ if !has_grammar => self.value_as(expression, &INT)?.at(Level::Or),
            (E::Character(byte), _) => format!("Token::Char({:?})", char::from(*byte)),
            _ => self.computed_token(expression)?,
        };
        Ok(vec![format!("return {token};")])
    }

    fn computed_token(&mut self, expression: &E) -> Result<String> {
        let number = match expression {
            E::Cast(ty, inner) if self.program.type_of(ty) == Ok(INT) => self.value(inner)?,
            _ => self.value(expression)?,
        };
        let symbols = self
            .program
            .project
            .grammar
            .iter()
            .flat_map(|it| it.outline.symbols.iter().enumerate());
        let has_valued = { symbols }.any(|(index, it)| {
            it.character.is_some()
                && super::action::variant(self.program, self.facts, index).1.is_some()
        });
        if number.ty == Type::Char {
            self.facts.learn(Fact::Characters);
        }
        if number.ty.is_byte() && !has_valued {
            return Ok(format!("Token::Char({}.into())", number.suffixed().receiver()));
        }
        self.facts.learn(Fact::Numbers);
        Ok(format!("token({}, {})", self.convert(number, &INT)?.code, self.globals()))
    }

    /// `given` is the first argument of a constructor.
    fn token(&mut self, symbol: usize, given: Option<&E>, value: Option<String>) -> Result<String> {
        let (variant, ty) = super::action::variant(self.program, self.facts, symbol);
        let (facts, own) = (self.facts, &self.program.symbols.list[symbol]);
        let key = self.program.symbols.yylval(own.tag.as_deref().unwrap_or_default());
        let is_set = |other: &String| other.starts_with("yylval");
        let value = match (ty, given, value) {
            (None, ..) if symbol == 0 => return Ok(END.to_owned()),
            (None, ..) => return Ok(variant),
            (Some(_), _, Some(value)) => value,
            (Some(ty), Some(given), _) => match ty.and_then(|ty| self.code_as(given, &ty)) {
                Err(problem) if self.program.steering.call(&self.code.tokens).is_none() => {
                    let place = self.code.tokens.last().map_or(0, |last| last.place.start);
                    self.lefts.push(super::action::left(self.program, self.file, place, problem));
                    format!(
                        "/* TODO(port): the value, in {} */ Default::default()",
                        rust::string(self.original(0..self.code.tokens.len()).as_bytes())
                            .replace('/', "\\u{2f}")
                    )
                }
                code => code?,
            },
            (Some(Ok(_)), ..) if self.set.contains(&key) => self.yylval(&key, false)?.copied(),
            (Some(Ok(_)), ..) if own.is_read && !self.set.contains(UNKNOWN_VALUE) => {
                match self.set.iter().any(is_set) && !facts.hold(Fact::Numbers) {
                    true => {
                        return Err(Cause::Memory.because(
                            "the token's value is set through another member of the union",
                        ));
                    }
                    false => self.yylval(&key, false)?.copied(),
                }
            }
            (Some(ty), ..) => ty.map_or("Unported".to_owned(), |ty| ty.zero()),
        };
        Ok(format!("{variant}({value})"))
    }

    /// `yylval.member = value; return TOKEN;` in one, if the member is the token's and nothing reads it later.
    pub(super) fn valued_token(&mut self, assignment: &E, token: &E) -> Result<Option<Lines>> {
        let (E::Assign("", target, value), Some((symbol, None))) =
            (assignment, self.symbol_of(token))
        else {
            return Ok(None);
        };
        let Some(Ok(key)) = self.yylval_key(target).filter(|_| self.in_scanner()) else {
            return Ok(None);
        };
        let symbols = &self.program.symbols;
        let is_kept =
            self.program.global(&key).is_none_or(|index| self.facts.hold(Fact::Outlives(index)));
        match super::action::variant(self.program, self.facts, symbol).1 {
            Some(Ok(ty))
                if !is_kept
                    && symbols.list[symbol]
                        .tag
                        .as_ref()
                        .is_some_and(|tag| symbols.yylval(tag) == key) =>
            {
                let Ok(value) = self.code_as(value, &ty) else { return Ok(None) };
                self.yield_token(token, Some(value)).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// `return` in an action of the grammar leaves `yyparse`.
    pub(super) fn leave_parser(&mut self, status: Option<&E>) -> Result<Lines> {
        match status.map_or(Some(0), |status| self.program.constant(status)) {
            Some(0) => Ok(vec![self.parser_word("YYACCEPT")]),
            Some(1) => Ok(vec![self.parser_word("YYABORT")]),
            _ => unsupported("`yyparse` returns something else than 0 or 1"),
        }
    }
}
