//! Statements. `break`, `continue` and `case` all become labels and jumps here.

use std::collections::BTreeMap;

use super::function::{NamedLabel, OpenSwitch};
use super::scope::{Entity, Scope};
use super::typed::*;
use super::types::VOID;
use super::{Checked, Checker};
use crate::Limit;
use crate::problem::{Problem, Span};
use crate::syntax::ast::{self, Identifier, StatementKind};

fn sequence(statements: Vec<Statement>) -> Statement {
    Statement::Block(Vec::new(), statements)
}

impl Checker<'_> {
    pub(super) fn block(&mut self, scope: Scope, items: &[ast::Statement]) -> Statement {
        self.scopes.enter(scope);
        let statements = items.iter().map(|item| self.statement(item)).collect();
        Statement::Block(self.scopes.leave().locals, statements)
    }

    /// After an error the result is empty, and checking goes on.
    pub(super) fn statement(&mut self, statement: &ast::Statement) -> Statement {
        let checked = self
            .nested(statement.span, |this| this.statement_of_kind(&statement.kind, statement.span));
        checked.unwrap_or_else(|_| sequence(Vec::new()))
    }

    fn statement_of_kind(&mut self, kind: &StatementKind, span: Span) -> Checked<Statement> {
        match kind {
            StatementKind::Declaration(declaration) => self.declaration(declaration).map(sequence),
            StatementKind::Assertion(assertion) => {
                self.assertion(assertion).map(|()| sequence(Vec::new()))
            }
            StatementKind::Expression(None) => Ok(sequence(Vec::new())),
            StatementKind::Expression(Some(expr)) => self.value(expr).map(Statement::Evaluate),
            StatementKind::Block(items) => Ok(self.block(Scope::default(), items)),
            StatementKind::If(condition, yes, no) => {
                let condition = self.condition(condition);
                let (yes, no) = (self.statement(yes), no.as_ref().map(|no| self.statement(no)));
                Ok(Statement::If(condition?, Box::new(yes), no.map(Box::new)))
            }
            StatementKind::Switch(value, body) => self.switch(value, body),
            StatementKind::While(condition, body) => self.repeat(true, Some(condition), None, body),
            StatementKind::DoWhile(body, condition) => {
                self.repeat(false, Some(condition), None, body)
            }
            StatementKind::For(parts) => {
                self.scopes.enter(Scope::default());
                let start = self.statement(&parts.start);
                let Scope { names, tags, .. } = self.scopes.innermost();
                let is_other = |(entity, _): &(Entity, Span)| {
                    matches!(entity, Entity::Global(_) | Entity::Type(_) | Entity::Enumerator(..))
                };
                if !tags.is_empty() || names.values().any(is_other) {
                    let _reported: Checked<()> = self.error(
                        parts.start.span,
                        "`for` can declare only variables that are not `static` or `extern`",
                    );
                }
                let repeated =
                    self.repeat(true, parts.condition.as_ref(), parts.step.as_ref(), &parts.body);
                Ok(Statement::Block(self.scopes.leave().locals, vec![start, repeated?]))
            }
            StatementKind::Label(name) => self.define_label(name),
            StatementKind::Goto(name) => Ok(Statement::Goto(self.named_label(name).id)),
            StatementKind::Case(value) => {
                self.integer_constant(value).and_then(|value| self.case(Some(value), span))
            }
            StatementKind::Default => self.case(None, span),
            StatementKind::Continue => self.jump(
                self.body.continues.last().copied(),
                span,
                "`continue` is not inside a loop",
            ),
            StatementKind::Break => self.jump(
                self.body.breaks.last().copied(),
                span,
                "`break` is not inside a loop or a `switch`",
            ),
            StatementKind::Return(value) => self.give_back(value.as_ref(), span),
        }
    }

    fn jump(&mut self, target: Option<LabelId>, span: Span, otherwise: &str) -> Checked<Statement> {
        target.map_or_else(|| self.error(span, otherwise), |target| Ok(Statement::Goto(target)))
    }

    fn new_label(&mut self, name: &str) -> LabelId {
        self.body.function.labels.push(name.into())
    }

    fn named_label(&mut self, Identifier { name, span }: &Identifier) -> &mut NamedLabel {
        let labels = &mut self.body.function.labels;
        self.body.labels.entry(name.clone()).or_insert_with(|| NamedLabel {
            id: labels.push(name.clone()),
            span: *span,
            defined: false,
        })
    }

    fn define_label(&mut self, name: &Identifier) -> Checked<Statement> {
        let label = self.named_label(name);
        if label.defined {
            let problem =
                Problem::error(name.span, format!("the label `{}` is defined twice", name.name));
            let earlier = label.span;
            return self.report(problem.also(earlier, "it was first defined here"));
        }
        (label.defined, label.span) = (true, name.span);
        Ok(Statement::Label(label.id))
    }

    fn repeat(
        &mut self,
        tests_first: bool,
        condition: Option<&ast::Expr>,
        step: Option<&ast::Expr>,
        body: &ast::Statement,
    ) -> Checked<Statement> {
        let limit = self.limits[Limit::LoopNesting];
        if self.body.continues.len() == limit.value {
            return self.report(Problem::past(
                limit,
                body.span,
                format!("loops are nested more than {limit} deep"),
            ));
        }
        let condition = condition.map(|condition| self.condition(condition)).transpose();
        let step = step.map(|step| self.value(step)).transpose();
        let (next, end) = (self.new_label("continue"), self.new_label("break"));
        self.body.continues.push(next);
        self.body.breaks.push(end);
        let body = self.statement(body);
        self.body.continues.pop();
        self.body.breaks.pop();
        Ok(Statement::Loop(Box::new(Loop {
            tests_first,
            condition: condition?,
            step: step?,
            body,
            next,
            end,
        })))
    }

    fn switch(&mut self, value: &ast::Expr, body: &ast::Statement) -> Checked<Statement> {
        let value = self.integer(value);
        let end = self.new_label("break");
        let ty = value.as_ref().map_or(super::types::INT, |value| value.ty);
        self.body.breaks.push(end);
        self.body.switches.push(OpenSwitch { ty, cases: BTreeMap::new() });
        let body = self.statement(body);
        self.body.breaks.pop();
        let labels = self.body.switches.pop().map(|switch| switch.cases).unwrap_or_default();
        let default = labels.get(&None).map_or(end, |default| default.0);
        let cases =
            labels.into_iter().filter_map(|(key, (label, _))| Some((key?, label))).collect();
        Ok(Statement::Switch(Box::new(Switch { value: value?, cases, default, body, end })))
    }

    fn case(&mut self, value: Option<i128>, span: Span) -> Checked<Statement> {
        let name = value.map_or("default".to_owned(), |value| format!("case {value}"));
        let label = self.new_label(&name);
        let Some(switch) = self.body.switches.last_mut() else {
            return self.error(span, format!("`{name}` is not inside a `switch`"));
        };
        match switch.cases.insert(value.map(|value| switch.ty.wrap(value)), (label, span)) {
            Some((_, earlier)) => self.report(
                Problem::error(span, format!("this `switch` has `{name}` twice"))
                    .also(earlier, "the first is here"),
            ),
            None => Ok(Statement::Label(label)),
        }
    }

    fn give_back(&mut self, value: Option<&ast::Expr>, span: Span) -> Checked<Statement> {
        let signature = self.body.owner.as_ref().and_then(|owner| self.types.signature(owner.1));
        let result = signature.map_or(VOID, |signature| signature.result);
        match value.map(|value| self.value(value)).transpose()? {
            Some(value) if result.is_void() => {
                if !value.ty.is_void() {
                    self.warn(value.span, "this function returns `void`, so the value is lost");
                }
                Ok(sequence(vec![Statement::Evaluate(value), Statement::Return(None)]))
            }
            Some(value) => {
                Ok(Statement::Return(Some(self.assignable(value, result, "the result")?)))
            }
            None => {
                if !result.is_void() {
                    self.warn(span, format!("this function should return {}", self.show(result)));
                }
                Ok(Statement::Return(None))
            }
        }
    }

    /// GNU's `({ ... })`, whose value is that of its last statement.
    pub(super) fn statement_expression(
        &mut self,
        items: &[ast::Statement],
        span: Span,
    ) -> Checked<Expr> {
        if self.body.owner.is_none() {
            return self.error(span, "a statement expression must be inside a function");
        }
        self.body.function.has_statement_expression = true;
        self.scopes.enter(Scope::default());
        let (last, before) = match items {
            [before @ .., ast::Statement { kind: StatementKind::Expression(Some(last)), .. }] => {
                (Some(last), before)
            }
            _ => (None, items),
        };
        let statements = before.iter().map(|item| self.statement(item)).collect();
        let value = last.map(|last| self.value(last)).transpose();
        self.scopes.leave();
        let value = value?;
        let ty = value.as_ref().map_or(VOID, |value| value.ty.unqualified());
        Ok(Expr::new(ExprKind::Block(statements, value), ty, span))
    }
}
