//! flex's and bison's own names.

use ryacc::c::is_one_of;
use ryacc::c::tree::Expression as E;

use super::expression::sequence;
use super::value::{Form, Level, Value};
use super::{Body, Lines, Site, has_effects, unsupported};
use crate::facts::Fact;
use crate::left::{Cause, Result};
use crate::rust;
use crate::types::{INT, Type};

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
    let is_named_so = |owner: &E| {
        owner.any(|part| matches!(part, E::Name(name) | E::Member(_, name) if name.contains("loc")))
    };
    match expression {
        E::Assign(_, target, value) => {
            is_location(target) && (!has_effects(value) || tracks_location(value))
        }
        E::Postfix(_, target) => is_location(target),
        E::Call(callee, arguments) => {
            matches!(&**callee, E::Member(owner, method) if is_one_of(method, "step lines columns") && is_named_so(owner))
                && !arguments.iter().any(has_effects)
        }
        _ => false,
    }
}

impl Body<'_> {
    pub(super) fn in_scanner(&self) -> bool {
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

    /// `return` in an action of the grammar leaves `yyparse`.
    pub(super) fn leave_parser(&mut self, status: Option<&E>) -> Result<Lines> {
        match status.map_or(Some(0), |status| self.program.constant(status)) {
            Some(0) => Ok(vec![self.parser_word("YYACCEPT")]),
            Some(1) => Ok(vec![self.parser_word("YYABORT")]),
            _ => unsupported("`yyparse` returns something else than 0 or 1"),
        }
    }
}
