//! Follows a scanner's action in C, as far as whole numbers and start conditions go.
//!
//! A value is a known number or unknown. Code that has no bearing on the tokens is not run: what it
//! may set becomes unknown.

use std::collections::HashMap;

use ryacc_support::Source;

use super::rust_actions::{Effect, TokenNames};
use crate::c::tree::{Expression as E, Function, Layer, Specifier, Statement, StatementKind as S};
use crate::c::{self, Item, ItemKind, Note, Preprocessor, Steering, Token, TypeNames};
use crate::grammar::SymbolId;

/// A token with a name is its terminal's number above this, and a character is its code.
const NAMED: i64 = 1 << 32;
const MOST_STEPS: usize = 10_000;
const MOST_DEPTH: usize = 500;

type Variables = HashMap<String, i64>;

/// The C of a scanner.
pub struct Actions {
    /// By the offset at which each starts.
    bodies: HashMap<usize, (Vec<Token>, Statement)>,
    sections: Vec<(Vec<Token>, Vec<Item>)>,
    steering: Steering,
    /// The constants, and the globals whose values are known.
    pub globals: Variables,
}

/// What an action has done.
#[derive(Default)]
pub struct Followed {
    pub effects: Vec<Effect>,
    /// Whether it came to a test that cannot be decided, and took that to be false.
    pub has_assumed: bool,
    pub globals: Variables,
}

/// What the scanner has just matched.
pub struct Match<'a> {
    pub text: &'a [u8],
    pub first: char,
    pub condition: usize,
}

impl Actions {
    /// A global that `grammar` mentions may be set by the parser, and so is never known.
    pub fn read(source: &Source, grammar: &str) -> Option<Actions> {
        let outline = rlex::outline::outline(source).0?;
        let (mut macros, mut types) = (Preprocessor::default(), TypeNames::default());
        let (mut sections, mut bodies, mut globals) =
            (Vec::new(), HashMap::new(), Variables::new());
        for place in outline.prologues.iter().chain(&outline.epilogue) {
            let code = macros.read(source.text(), place.clone());
            for (_, note) in &code.notes {
                if let Note::Constant(name, value) = note {
                    globals.extend(
                        c::constant(value, &mut |_| None).map(|value| (name.clone(), value)),
                    );
                }
            }
            let items = types.items(&code.tokens);
            items.iter().for_each(|item| declare(item, grammar, &mut globals));
            sections.push((code.tokens, items));
        }
        for action in &outline.actions {
            let tokens = macros.read(source.text(), action.place.clone()).tokens;
            let body = types.action(&tokens);
            bodies.insert(action.place.start, (tokens, body));
        }
        let items = sections.iter().map(|(tokens, items)| (&tokens[..], &items[..]));
        let steering =
            Steering::new(items, bodies.values().map(|(tokens, body)| (&tokens[..], body)));
        Some(Actions { bodies, sections, steering, globals })
    }

    /// A statement of C's ends in `;` or `}`, where an action in Rust has its value.
    pub fn is_c(&self, offset: usize) -> bool {
        self.bodies.get(&offset).is_some_and(|(tokens, body)| {
            let is_rust = |pair: &[Token]| {
                matches!([&*pair[0].text, &*pair[1].text], ["yy", "."] | ["let", _])
                    || pair[0].kind == c::Kind::Name
                        && pair[1].text == "!"
                        && pair[0].text != "return"
                    || pair[0].text.starts_with("Token::")
            };
            let is_ended = |last: &&Statement| {
                !matches!(last.kind, S::Unread)
                    || c::is_one_of(&tokens[last.tokens.end - 1].text, "; }")
            };
            body.parts().last().is_none_or(is_ended) && !tokens.windows(2).any(is_rust)
        })
    }

    /// Follows the action at `offset`, or says why it cannot.
    pub fn follow(
        &self,
        offset: usize,
        found: Match<'_>,
        names: &TokenNames<'_>,
    ) -> Result<Followed, String> {
        let (tokens, body) = self.bodies.get(&offset).ok_or("it is not C")?;
        let followed = Followed { globals: self.globals.clone(), ..Followed::default() };
        let mut run = Run {
            actions: self,
            names,
            found,
            tokens,
            locals: HashMap::new(),
            followed,
            steps: 0,
            depth: 0,
        };
        let token = match run.statement(body)? {
            Flow::Return(None) => {
                return Err(
                    "what it returns is not a token of the grammar or a character".to_owned()
                );
            }
            Flow::Return(Some(named @ NAMED..)) => {
                Effect::Token(SymbolId::new((named - NAMED) as usize))
            }
            Flow::Return(Some(..=0)) => Effect::Token(SymbolId::END),
            Flow::Return(Some(code)) => {
                Effect::Character(char::from_u32(code as u32).unwrap_or(char::MAX))
            }
            _ if run.followed.has_assumed => {
                return Err(
                    "whether it yields a token, or what it begins, is worked out as it runs"
                        .to_owned(),
                );
            }
            _ => return Ok(run.followed),
        };
        run.followed.effects.push(token);
        Ok(run.followed)
    }

    fn function(&self, name: &str) -> Option<(&[Token], &Function)> {
        self.sections.iter().find_map(|(tokens, items)| {
            items.iter().find_map(|item| match &item.kind {
                ItemKind::Function(function) if function.declarator().name == name => {
                    Some((&tokens[..], function))
                }
                _ => None,
            })
        })
    }
}

fn declare(item: &Item, grammar: &str, globals: &mut Variables) {
    let ItemKind::Declaration(declaration) = &item.kind else { return };
    let value = |value: &E, globals: &Variables| {
        c::constant(value, &mut |leaf| {
            leaf.name()
                .and_then(|name| globals.get(name).copied().or((name == "NULL").then_some(0)))
        })
    };
    for specifier in &declaration.specifiers {
        let (Specifier::Enum(members), mut next) = (specifier, Some(0)) else { continue };
        for (name, given) in members {
            next = given.as_ref().map_or(next, |given| value(given, globals));
            globals.extend(next.map(|next| (name.clone(), next)));
            next = next.and_then(|next| next.checked_add(1));
        }
    }
    for declarator in declaration
        .declarators
        .iter()
        .filter(|it| it.layers.iter().all(|layer| *layer == Layer::Pointer))
    {
        let is_shared = || {
            grammar
                .split(|it: char| it != '_' && !it.is_alphanumeric())
                .any(|word| word == declarator.name)
        };
        if declaration.says("static")
            || !declaration.says("extern") && !declaration.says("typedef") && !is_shared()
        {
            let first = declarator.value.as_ref().map_or(Some(0), |given| value(given, globals));
            globals.extend(first.map(|first| (declarator.name.clone(), first)));
        }
    }
}

enum Flow {
    Next,
    Break,
    Return(Option<i64>),
}

struct Run<'a> {
    actions: &'a Actions,
    names: &'a TokenNames<'a>,
    found: Match<'a>,
    /// Those of the action or the function that runs.
    tokens: &'a [Token],
    locals: HashMap<String, Option<i64>>,
    followed: Followed,
    steps: usize,
    depth: usize,
}

impl Run<'_> {
    fn set(&mut self, name: &str, value: Option<i64>) {
        match (self.locals.get_mut(name), value) {
            (Some(local), _) => *local = value,
            (None, Some(value))
                if self.followed.globals.contains_key(name)
                    || self.actions.steering.decides_by(name) =>
            {
                self.followed.globals.insert(name.to_owned(), value);
            }
            _ => drop(self.followed.globals.remove(name)),
        }
    }

    /// Passes over code, unless it may steer the scanner.
    fn skip(&mut self, tokens: &[Token], steering: Option<&str>) -> Result<Flow, String> {
        if let Some(word) = steering {
            let is_macro =
                !word.contains(char::is_lowercase) && !c::is_one_of(word, "BEGIN REJECT");
            return Err(if is_macro {
                format!("`{word}` may be a macro that returns a token")
            } else {
                format!("it uses `{word}`")
            });
        }
        c::written(tokens).into_iter().for_each(|name| self.set(name, None));
        if self.actions.steering.calls_setter(tokens) {
            self.followed.globals.retain(|name, _| !self.actions.steering.decides_by(name));
        }
        Ok(Flow::Next)
    }

    fn nested<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, String>,
    ) -> Result<T, String> {
        (self.steps, self.depth) = (self.steps + 1, self.depth + 1);
        let result = if self.steps < MOST_STEPS && self.depth < MOST_DEPTH {
            work(self)
        } else {
            Err("it is too long".to_owned())
        };
        self.depth -= 1;
        result
    }

    fn statements(&mut self, statements: &[Statement]) -> Result<Flow, String> {
        for statement in statements {
            match self.nested(|run| run.statement(statement))? {
                Flow::Next => {}
                other => return Ok(other),
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &Statement) -> Result<Flow, String> {
        let tokens = &self.tokens[statement.tokens.clone()];
        let steering = self.actions.steering.jump(tokens);
        match &statement.kind {
            S::Block(parts) => self.statements(parts),
            S::Do(body, E::Integer(0, _)) => {
                self.statements(std::slice::from_ref(body)).map(Flow::unbroken)
            }
            S::Expression(E::Call(callee, _)) if callee.name() == Some("yyterminate") => {
                Ok(Flow::Return(Some(0)))
            }
            S::Expression(E::Name(_)) => self.skip(tokens, steering),
            S::Expression(E::Call(callee, _))
                if steering == callee.name() && self.actions.steering.call(tokens).is_none() =>
            {
                self.skip(tokens, steering)
            }
            S::Expression(expression) => self.value(expression).map(|_| Flow::Next),
            S::Declaration(declaration) => {
                for declarator in &declaration.declarators {
                    let value =
                        declarator.value.as_ref().map(|value| self.value(value)).transpose()?;
                    self.locals.insert(
                        declarator.name.clone(),
                        value.flatten().filter(|_| !declaration.says("static")),
                    );
                }
                Ok(Flow::Next)
            }
            S::If(test, yes, no) => match self.value(test)? {
                None if steering.is_none() => self.skip(tokens, None),
                Some(..=-1 | 1..) => self.statements(std::slice::from_ref(yes)),
                test => {
                    self.followed.has_assumed |= test.is_none();
                    self.statements(no.as_deref().map_or(&[], std::slice::from_ref))
                }
            },
            S::Switch(subject, body) => match (self.value(subject)?, &body.kind) {
                (Some(subject), S::Block(parts)) => self.switch(subject, parts),
                _ => self.skip(tokens, steering),
            },
            S::Case(_) => Ok(Flow::Next),
            S::Break => Ok(Flow::Break),
            S::Return(value) => Ok(Flow::Return(
                value.as_ref().map(|value| self.value(value)).transpose()?.flatten(),
            )),
            S::For(..) | S::Do(..) | S::Continue | S::Unread => self.skip(tokens, steering),
        }
    }

    fn switch(&mut self, subject: i64, parts: &[Statement]) -> Result<Flow, String> {
        let mut start = parts.iter().position(|part| matches!(part.kind, S::Case(None)));
        for (at, part) in parts.iter().enumerate() {
            if let S::Case(Some(label)) = &part.kind
                && self.value(label)?.ok_or("the value of a `case` is not known")? == subject
            {
                start = Some(at);
            }
        }
        self.statements(&parts[start.unwrap_or(parts.len())..]).map(Flow::unbroken)
    }

    fn value(&mut self, expression: &E) -> Result<Option<i64>, String> {
        self.nested(|run| run.evaluate(expression))
    }

    fn evaluate(&mut self, expression: &E) -> Result<Option<i64>, String> {
        Ok(match expression {
            E::Name(name) => self.named(name),
            E::Cast(_, operand) => self.value(operand)?,
            E::Unary("*", text) if text.name() == Some("yytext") => {
                Some(u32::from(self.found.first).into())
            }
            E::Index(text, index) if text.name() == Some("yytext") => {
                match self.value(index)?.and_then(|it| usize::try_from(it).ok()) {
                    Some(0) => Some(u32::from(self.found.first).into()),
                    index => index.map(|index| {
                        self.found.text.get(index).map_or(0, |&byte| (byte as i8).into())
                    }),
                }
            }
            E::Unary("&", operand) => {
                operand.name().into_iter().for_each(|name| self.set(name, None));
                None
            }
            E::Unary(operator, operand) => {
                let value = self.value(operand)?;
                c::constant(&E::Unary(operator, E::Location.into()), &mut |leaf| {
                    value.filter(|_| *leaf == E::Location)
                })
            }
            E::Binary(",", a, b) => self.value(a).and_then(|_| self.value(b))?,
            E::Binary(operator, a, b) => match (*operator, self.value(a)?) {
                ("&&", Some(0)) => Some(0),
                ("||", Some(..=-1 | 1..)) => Some(1),
                ("&&" | "||", None) => self.undecided(&[b])?,
                (_, a) => a.zip(self.value(b)?).and_then(|(a, b)| c::apply(operator, a, b)),
            },
            E::Conditional(test, yes, no) => match self.value(test)? {
                Some(test) => self.value(if test != 0 { yes } else { no })?,
                None => self.undecided(&[yes, no])?,
            },
            E::Assign(operator, target, value) => {
                let (new, old) = (self.value(value)?, self.value(target)?);
                let new = if operator.is_empty() {
                    new
                } else {
                    old.zip(new).and_then(|(a, b)| c::apply(operator, a, b))
                };
                target.name().into_iter().for_each(|name| self.set(name, new));
                new
            }
            E::Postfix(operator, target) => {
                let old = self.value(target)?;
                self.value(&E::Assign(operator, target.clone(), E::one().into()))?;
                old
            }
            E::Call(callee, arguments) => {
                let values =
                    arguments.iter().map(|it| self.value(it)).collect::<Result<Vec<_>, _>>()?;
                self.call(callee.name().unwrap_or_default(), &values)?
            }
            other => c::constant(other, &mut |_| None),
        })
    }

    /// Operands that may or may not run.
    fn undecided(&mut self, operands: &[&E]) -> Result<Option<i64>, String> {
        let (globals, locals, effects) =
            (self.followed.globals.clone(), self.locals.clone(), self.followed.effects.len());
        operands.iter().try_for_each(|operand| self.value(operand).map(drop))?;
        self.followed.globals.retain(|name, value| globals.get(name) == Some(value));
        self.locals
            .iter_mut()
            .filter(|(name, value)| locals.get(*name) != Some(value))
            .for_each(|(_, value)| *value = None);
        if self.followed.effects.len() == effects {
            Ok(None)
        } else {
            Err("what it begins is worked out as it runs".to_owned())
        }
    }

    fn named(&self, name: &str) -> Option<i64> {
        let token = || {
            self.names
                .token(name)
                .map(|id| if id == SymbolId::END { 0 } else { NAMED + id.index() as i64 })
        };
        match name {
            _ if self.locals.contains_key(name) => self.locals[name],
            "YY_START" | "YYSTATE" => Some(self.found.condition as i64),
            "yyleng" => Some(self.found.text.len() as i64),
            "true" => Some(1),
            "NULL" | "YY_NULL" | "false" => Some(0),
            _ => token()
                .or(self.names.condition(name).map(|number| number as i64))
                .or(self.followed.globals.get(name).copied())
                .or((name == "EOF").then_some(-1)),
        }
    }

    fn call(&mut self, name: &str, arguments: &[Option<i64>]) -> Result<Option<i64>, String> {
        let condition = || {
            let number = arguments
                .first()
                .copied()
                .flatten()
                .and_then(|number| usize::try_from(number).ok());
            number.ok_or("its start condition is worked out as it runs")
        };
        let effect = match (name, self.actions.function(name)) {
            ("BEGIN", _) => Effect::Begin(condition()?),
            ("yy_push_state", _) => Effect::Push(condition()?),
            ("yy_pop_state", _) => Effect::Pop,
            ("yymore", _) => Effect::More,
            (_, Some((tokens, function))) => return self.enter(tokens, function, arguments),
            _ if self.actions.steering.is_steering(name) => {
                return Err(format!("it uses `{name}`"));
            }
            // C++ scanners call `make_NAME`.
            _ => return Ok(self.names.token(name).and_then(|_| self.named(name))),
        };
        if let Effect::Begin(condition) | Effect::Push(condition) = effect {
            self.found.condition = condition;
        }
        self.followed.effects.push(effect);
        Ok(None)
    }

    /// A function that does not steer the scanner may fail to be followed. Then its value is unknown.
    fn enter(
        &mut self,
        tokens: &[Token],
        function: &Function,
        arguments: &[Option<i64>],
    ) -> Result<Option<i64>, String> {
        let Some(Layer::Function(parameters, _)) = function.declarator().layers.first() else {
            return Ok(None);
        };
        let locals = parameters
            .iter()
            .map(|it| it.declarators[0].name.clone())
            .zip(arguments.iter().copied())
            .collect();
        let followed = Followed { globals: self.followed.globals.clone(), ..Followed::default() };
        let mut inner = Run { tokens, locals, followed, found: Match { ..self.found }, ..*self };
        let flow = inner.statement(&function.body);
        self.steps = inner.steps;
        if !self.actions.steering.is_steering(&function.declarator().name)
            && (flow.is_err() || inner.followed.has_assumed)
        {
            let locals = std::mem::take(&mut self.locals);
            self.skip(&tokens[function.body.tokens.clone()], None)?;
            self.locals = locals;
            return Ok(None);
        }
        (self.followed.globals, self.found.condition) =
            (inner.followed.globals, inner.found.condition);
        self.followed.has_assumed |= inner.followed.has_assumed;
        self.followed.effects.extend(inner.followed.effects);
        Ok(if let Flow::Return(value) = flow? { value } else { None })
    }
}

impl Flow {
    fn unbroken(self) -> Flow {
        if matches!(self, Flow::Break) { Flow::Next } else { self }
    }
}
