//! Statements, with the comments between them.

use std::ops::Range;

use ryacc::c::tree::{Declaration, Expression as E, Layer, Statement, StatementKind as S};
use ryacc::c::{Note, is_one_of};

use super::action::left;
use super::memory::stored;
use super::token::UNKNOWN_VALUE;
use super::value::{Form, Level, Value};
use super::{Body, Exit, Lines, Local, Scope, Site, has_effects, unsupported};
use crate::facts::Fact;
use crate::left::{Cause, Result};
use crate::program::{Name, static_key};
use crate::rust;
use crate::types::Type;

/// Whether control never runs off its end. In doubt it does.
pub fn diverges(statement: &Statement) -> bool {
    match &statement.kind {
        S::Return(_) | S::Break | S::Continue => true,
        S::Block(parts) => parts.last().is_some_and(diverges),
        S::If(_, yes, Some(no)) => diverges(yes) && diverges(no),
        S::Expression(E::Name(word)) => is_one_of(word, "YYERROR YYABORT YYACCEPT"),
        _ => false,
    }
}

pub fn parts(statement: &Statement) -> &[Statement] {
    if let S::Block(parts) = &statement.kind { parts } else { std::slice::from_ref(statement) }
}

/// Whether it has a `break` or a `continue` that leaves it.
fn jumps(statement: &Statement) -> bool {
    !matches!(statement.kind, S::For(..) | S::Do(..))
        && (matches!(statement.kind, S::Break | S::Continue)
            || statement.parts().into_iter().any(jumps))
}

fn break_unless(test: &Value) -> Result<Lines> {
    Ok(rust::braced(&format!("if {}", test.truth(false)?.at(Level::Or)), vec!["break;".to_owned()]))
}

/// Whether it has a `continue` for the loop around it.
fn continues(statement: &Statement) -> bool {
    !matches!(statement.kind, S::For(..) | S::Do(..))
        && (matches!(statement.kind, S::Continue) || statement.parts().into_iter().any(continues))
}

impl<'a> Body<'a> {
    pub(super) fn span(&self, tokens: &Range<usize>) -> Range<usize> {
        let tokens = &self.code.tokens[tokens.clone()];
        tokens
            .first()
            .zip(tokens.last())
            .map_or(0..0, |(first, last)| first.place.start..last.place.end.max(first.place.end))
    }

    /// The C of these tokens: as written, or if it is only part of a macro, as expanded.
    pub(super) fn original(&self, tokens: Range<usize>) -> String {
        let all = &self.code.tokens;
        let is_cut =
            |at: usize| at > 0 && all.get(at).is_some_and(|token| token.place == all[at - 1].place);
        match is_cut(tokens.start) || is_cut(tokens.end) {
            true => all[tokens].iter().map(|token| &*token.text).collect::<Vec<_>>().join(" "),
            false => self.source_text()[self.span(&tokens)].to_owned(),
        }
    }

    /// Adds the comments that start before `end`.
    pub(super) fn notes(&mut self, end: usize, lines: &mut Lines) {
        let text = self.source_text();
        while let Some((place, note)) =
            self.code.notes.get(self.notes_done).filter(|(place, _)| place.start < end)
        {
            self.notes_done += 1;
            let mut comment = super::action::note(note, &text[place.clone()]);
            if let Note::Disabled(Some(name)) = note {
                self.lefts.push(left(
                    self.program,
                    self.file,
                    place.start,
                    super::action::disabled(name),
                ));
            }
            let is_trailing =
                text[..place.start].trim_end_matches([' ', '\t']).ends_with([';', '}'])
                    && comment.len() == 1;
            match lines.last_mut().filter(|last| is_trailing && last.ends_with([';', '}'])) {
                Some(last) => *last += &format!(" {}", comment[0]),
                None => lines.append(&mut comment),
            }
        }
    }

    /// The lines of a block or of a single statement, in a scope of their own.
    pub(super) fn block(&mut self, statement: &'a Statement) -> Result<Lines> {
        let mut lines = self.scoped(parts(statement))?;
        self.notes(self.span(&statement.tokens).end, &mut lines);
        Ok(lines)
    }

    fn scoped(&mut self, statements: impl IntoIterator<Item = &'a Statement>) -> Result<Lines> {
        self.scopes.push(Scope::new());
        let lines = self.statements(statements);
        self.scopes.pop();
        lines
    }

    pub(super) fn statements(
        &mut self,
        statements: impl IntoIterator<Item = &'a Statement>,
    ) -> Result<Lines> {
        let (mut lines, mut rest) = (Lines::new(), statements.into_iter().peekable());
        while let Some(statement) = rest.next() {
            self.notes(self.span(&statement.tokens).start, &mut lines);
            if let (S::Expression(assignment), Some(S::Return(Some(token)))) =
                (&statement.kind, rest.peek().map(|next| &next.kind))
                && let Some(both) = self.valued_token(assignment, token)?
            {
                lines.extend(both);
                rest.next();
                continue;
            }
            let (lefts, exits) = (self.lefts.len(), self.exits.len());
            let translated = self.nested(|body| body.statement(statement));
            // A loop is left as a whole, since it might not end without some part.
            let may_be_left = matches!(self.site, Site::Scanner { .. })
                && self.exits[..exits].iter().all(|exit| !exit.is_loop);
            let problem =
                translated.as_ref().err().or(self.lefts.get(lefts).map(|left| &left.problem));
            let Some(problem) = problem.filter(|_| may_be_left).cloned() else {
                lines.extend(translated?);
                continue;
            };
            self.exits.truncate(exits);
            let stub = self.leave_macro(statement, &problem);
            self.lefts.truncate(if stub.is_none() && translated.is_ok() {
                usize::MAX
            } else {
                lefts
            });
            lines
                .extend(stub.or(translated.ok()).unwrap_or_else(|| self.leave(statement, problem)));
        }
        Ok(lines)
    }

    pub(super) fn bind(&mut self, name: &str, local: Local) {
        self.scopes.last_mut().map(|scope| scope.insert(name.to_owned(), local));
    }

    fn statement(&mut self, statement: &'a Statement) -> Result<Lines> {
        match &statement.kind {
            S::Expression(expression) => self.effect(expression),
            S::Declaration(declaration) => {
                self.declaration(declaration, self.span(&statement.tokens).start)
            }
            S::Block(_) => self.inner_block(statement),
            // Macros are wrapped in this.
            S::Do(body, test) if self.program.constant(test) == Some(0) && !jumps(body) => {
                self.inner_block(body)
            }
            S::If(test, yes, no) => self.choice(test, yes, no.as_deref()),
            S::For(start, test, step, body) => {
                self.scopes.push(Scope::new());
                let lines = self.repetition(start.as_deref(), test.as_ref(), step.as_ref(), body);
                self.scopes.pop();
                lines
            }
            S::Do(body, test) => {
                let (mut lines, label) = self.loop_body(body, true)?;
                let (first, test) = self.hoisted(test)?;
                lines.extend([first, break_unless(&test)?].concat());
                Ok(rust::braced(&format!("{label}loop"), lines))
            }
            S::Switch(subject, body) => self.switch(subject, parts(body)),
            S::Break | S::Continue => {
                self.jump(matches!(statement.kind, S::Break)).map(|line| vec![line])
            }
            S::Return(value) => self.returned(value.as_ref()),
            S::Case(_) => unsupported("a `case` inside another statement"),
            S::Unread => unsupported("this is not the C that is translated"),
        }
    }

    fn inner_block(&mut self, statement: &'a Statement) -> Result<Lines> {
        let lines = self.block(statement)?;
        Ok(if parts(statement).iter().any(|part| matches!(part.kind, S::Declaration(_))) {
            rust::braced("", lines)
        } else {
            lines
        })
    }

    /// Adds a variable to the scope, and gives its pattern and its type.
    pub(super) fn declare(&mut self, original: &str, ty: &Type) -> (String, bool) {
        let is_boxed =
            self.addressed.contains(original) && !matches!(ty, Type::Array(..) | Type::Arguments);
        // In Rust a constant would be a pattern, and a function would be hidden from the arguments of this value.
        let is_taken = matches!(self.program.names.get(original), Some(Name::Constant(..)))
            || self.facts.hold(Fact::Token(original.to_owned()));
        let name = if is_taken { format!("local_{original}_") } else { rust::name(original) };
        let is_changed = !is_boxed && self.changed.contains(original);
        let pattern = format!("{}{name}", if is_changed { "mut " } else { "" });
        self.bind(original, Local::Variable { name, ty: ty.clone(), is_boxed });
        (pattern, is_boxed)
    }

    fn declaration(&mut self, declaration: &'a Declaration, offset: usize) -> Result<Lines> {
        if declaration.says("typedef") || declaration.declarators.is_empty() {
            return unsupported("a type that is defined inside a function");
        }
        let mut lines = Lines::new();
        for declarator in &declaration.declarators {
            // In C++, `T x(y);` may look like a prototype.
            let is_prototype = matches!(declarator.layers.first(), Some(Layer::Function(parameters, _)) if parameters.iter().all(|it| !it.specifiers.is_empty()));
            if declaration.says("extern") || is_prototype {
                continue;
            }
            if let Some(line) = self.variable_array(declaration, declarator)? {
                lines.push(line);
                continue;
            }
            let (name, ty) =
                (&declarator.name, self.program.variable_type(declaration, declarator)?);
            if declaration.says("static") {
                let index = self.program.global(&static_key(self.file, offset, name));
                self.bind(name, Local::Static(index.ok_or_else(|| self.unknown(name))?));
                continue;
            }
            // The value may mention the variable itself, but only for its size.
            let is_read = |part: &E| part.name() == Some(name);
            let is_sized =
                |part: &E| matches!(part, E::Unary("sizeof", inner) if inner.any(is_read));
            if declarator
                .value
                .as_ref()
                .is_some_and(|value| value.any(is_read) && !value.any(is_sized))
            {
                return unsupported("a variable is read in its own initialiser");
            }
            let (pattern, is_boxed) = self.declare(name, &ty);
            let value = match &declarator.value {
                _ if ty == Type::Arguments
                    && !matches!(self.site, Site::Function(index) if self.program.functions[index].is_variadic) =>
                {
                    return unsupported("a `va_list` here");
                }
                _ if ty == Type::Arguments => "yyrest".to_owned(),
                Some(value) => self.initialiser(value, &ty)?,
                None => ty.zero(),
            };
            let (ty, value) = if is_boxed {
                (ty.stored(true), stored(value, &ty, true))
            } else {
                (ty.rust(), value)
            };
            lines.extend(format!("let {pattern}: {ty} = {value};").lines().map(str::to_owned));
        }
        Ok(lines)
    }

    fn choice(&mut self, test: &E, yes: &'a Statement, no: Option<&'a Statement>) -> Result<Lines> {
        let (first, test) = self.hoisted(test)?;
        let head = format!("if {}", test.truth(true)?.at(Level::Or));
        let before = self.set.clone();
        let mut lines = rust::braced(&head, self.block(yes)?);
        let after_yes = std::mem::replace(&mut self.set, before);
        if let Some(no) = no {
            let (close, mut rest) = (lines.pop().unwrap_or_default(), self.block(no)?);
            let is_chain = matches!(no.kind, S::If(..))
                && rest[0].starts_with("if ")
                && rest.last().is_some_and(|last| last == "}");
            if !is_chain {
                rest = rust::braced("", rest);
            }
            rest[0] = format!("{close} else {}", rest[0]);
            lines.extend(rest);
        }
        let is_unknown = after_yes.contains(UNKNOWN_VALUE) || self.set.contains(UNKNOWN_VALUE);
        match (diverges(yes), no.is_some_and(diverges)) {
            (true, _) => {}
            (_, true) => self.set = after_yes,
            _ => self.set.retain(|key| after_yes.contains(key)),
        }
        self.set.extend(is_unknown.then(|| UNKNOWN_VALUE.to_owned()));
        Ok([first, lines].concat())
    }

    /// A condition, after the assignment that it starts with as a statement.
    fn hoisted(&mut self, test: &E) -> Result<(Lines, Value)> {
        fn take_first(test: &mut E) -> Option<E> {
            match test {
                E::Assign(_, target, _) if !has_effects(target) => {
                    let target = (**target).clone();
                    Some(std::mem::replace(test, target))
                }
                E::Binary(_, first, _) | E::Unary("!", first) => take_first(first),
                _ => None,
            }
        }
        let mut test = test.clone();
        let first = take_first(&mut test).map(|first| self.effect(&first)).transpose()?;
        Ok((first.unwrap_or_default(), self.value(&test)?))
    }

    /// The body, and the label that the loop needs.
    fn loop_body(&mut self, body: &'a Statement, has_step: bool) -> Result<(Lines, String)> {
        let depth = self.exits.len();
        self.exits.push(Exit {
            is_loop: true,
            has_step: has_step && continues(body),
            ..Exit::default()
        });
        let lines = self.perhaps(|this| this.block(body))?;
        let exit = self.exits.pop().unwrap_or_default();
        let hides =
            parts(body).iter().any(|part| matches!(part.kind, S::Declaration(_))) && has_step;
        let head = if exit.has_step { format!("'next{depth}:") } else { String::new() };
        let lines = if exit.has_step || hides { rust::braced(&head, lines) } else { lines };
        Ok((lines, if exit.is_named { format!("'loop{depth}: ") } else { String::new() }))
    }

    fn repetition(
        &mut self,
        start: Option<&'a Statement>,
        test: Option<&E>,
        step: Option<&E>,
        body: &'a Statement,
    ) -> Result<Lines> {
        let mut lines = start.map(|start| self.statement(start)).transpose()?.unwrap_or_default();
        let (mut first, mut test) = test
            .map(|test| self.hoisted(test))
            .transpose()?
            .map_or((Lines::new(), None), |(first, test)| (first, Some(test)));
        if let Some(test) = test.take_if(|_| !first.is_empty()) {
            first.extend(break_unless(&test)?);
        }
        let test = test
            .map(|test| test.truth(true))
            .transpose()?
            .filter(|test| test.form != Form::Whole(1));
        let (inside, label) = self.loop_body(body, step.is_some())?;
        let mut inside = [first, inside].concat();
        inside.extend(
            step.map(|step| self.perhaps(|this| this.effect(step)))
                .transpose()?
                .unwrap_or_default(),
        );
        let head = test.map_or("loop".to_owned(), |test| format!("while {}", test.at(Level::Or)));
        lines.extend(rust::braced(&format!("{label}{head}"), inside));
        Ok(if start.is_some_and(|start| matches!(start.kind, S::Declaration(_))) {
            rust::braced("", lines)
        } else {
            lines
        })
    }

    fn jump(&mut self, is_break: bool) -> Result<String> {
        let Some(depth) = self.exits.iter().rposition(|exit| is_break || exit.is_loop) else {
            let ends_action = matches!(self.site, Site::Scanner { .. }) && self.exits.is_empty();
            return if ends_action {
                Ok("break;".to_owned())
            } else {
                unsupported("a jump out of the action")
            };
        };
        // A labelled block may lie between, and then Rust wants a label.
        let is_inmost = depth + 1 == self.exits.len();
        let (exit, word) = (&mut self.exits[depth], if is_break { "break" } else { "continue" });
        Ok(if exit.has_step && !is_break {
            format!("break 'next{depth};")
        } else if exit.is_loop && is_inmost && !exit.has_step {
            format!("{word};")
        } else {
            exit.is_named = true;
            format!("{word} '{}{depth};", if exit.is_loop { "loop" } else { "switch" })
        })
    }

    /// An arm that falls through gets the statements of the next as well.
    fn switch(&mut self, subject: &E, statements: &'a [Statement]) -> Result<Lines> {
        let is_case = |statement: &Statement| matches!(statement.kind, S::Case(_));
        let mut subject = self.value(subject)?;
        if !subject.ty.is_whole() || statements.first().is_some_and(|first| !is_case(first)) {
            return unsupported("a `switch` that does not start with a `case`");
        }
        if subject.ty != Type::Char {
            subject = self.promote(subject)?;
        }
        self.exits.push(Exit::default());
        let (mut arms, mut default, mut at) = (Lines::new(), vec!["_ => {}".to_owned()], 0);
        while at < statements.len() {
            let labels: Vec<&Statement> =
                statements[at..].iter().take_while(|it| is_case(it)).collect();
            at += labels.len();
            let end = statements[at..]
                .iter()
                .position(diverges)
                .map_or(statements.len(), |last| at + last + 1);
            let mut body: Vec<&Statement> =
                statements[at..end].iter().filter(|it| !is_case(it)).collect();
            if let Some(block) = body.pop_if(|last| matches!(last.kind, S::Block(_))) {
                body.extend(parts(block));
            }
            body.pop_if(|last| matches!(last.kind, S::Break));
            let lines = self.perhaps(|this| this.scoped(body))?;
            let patterns: Option<Lines> = labels
                .iter()
                .map(|label| self.pattern(label, &subject.ty))
                .collect::<Result<_>>()?;
            match patterns {
                Some(patterns) => {
                    arms.extend(rust::braced(&format!("{} =>", patterns.join(" | ")), lines))
                }
                None => default = rust::braced("_ =>", lines),
            }
            at += statements[at..].iter().take_while(|it| !is_case(it)).count();
        }
        let lines =
            rust::braced(&format!("match {}", subject.at(Level::Or)), [arms, default].concat());
        let is_named = self.exits.pop().is_some_and(|exit| exit.is_named);
        Ok(if is_named {
            rust::braced(&format!("'switch{}:", self.exits.len()), lines)
        } else {
            lines
        })
    }

    /// `None` for `default`.
    fn pattern(&mut self, label: &Statement, ty: &Type) -> Result<Option<String>> {
        let S::Case(Some(label)) = &label.kind else { return Ok(None) };
        let value = self.value(label)?;
        let whole = self
            .program
            .constant(label)
            .map(i128::from)
            .filter(|whole| *ty != Type::Char || ty.wrap(*whole) == *whole);
        let literal = Value::whole(
            whole.ok_or_else(|| Cause::Name.because("the value of a `case` is not known"))?,
            ty.clone(),
        );
        Ok(Some(match label {
            E::Name(_) if value.ty == *ty && value.level == Level::Atom => value.code,
            E::Character(byte @ 32..127) if *ty != Type::Char && *byte != b'/' && *byte != b'*' => {
                format!("{} /* {:?} */", literal.code, char::from(*byte))
            }
            _ => literal.code,
        }))
    }

    fn returned(&mut self, value: Option<&E>) -> Result<Lines> {
        let result = match (self.site, value) {
            (Site::Scanner { .. }, Some(token)) => return self.yield_token(token, None),
            (Site::Grammar(Some(_)), status) => return self.leave_parser(status),
            (Site::Function(index), _) => &self.program.functions[index].result,
            _ => return unsupported("a `return` without a token"),
        };
        Ok(match (value, result) {
            (None, Type::Void) => vec!["return;".to_owned()],
            (Some(value), Type::Void) => [self.effect(value)?, vec!["return;".to_owned()]].concat(),
            (None, ty) => vec![format!("return {};", ty.zero())],
            (Some(value), ty) => vec![format!("return {};", self.code_as(value, ty)?)],
        })
    }
}
