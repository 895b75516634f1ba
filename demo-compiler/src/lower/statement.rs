//! Statements as blocks and jumps.

use super::Lowerer;
use super::expression::integer;
use crate::ir::{BlockId, Exit, Relation};
use crate::sema::typed::{Expr, Loop, Statement, Switch};
use crate::sema::types::INT;

impl Lowerer<'_> {
    pub(super) fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Evaluate(expr) => self.discard(expr),
            Statement::Initialise(local, values) => self.initialise(*local, values),
            Statement::Allocate(pointer, size) => {
                let arguments = [self.load(self.locals[*pointer]), self.value(size)];
                let array = self.call_helper("__allocate", &arguments, INT);
                self.store(self.locals[*pointer], array);
            }
            Statement::Block(_, statements) => {
                statements.iter().for_each(|statement| self.statement(statement))
            }
            Statement::If(condition, yes, no) => self.conditional(condition, yes, no.as_deref()),
            Statement::Loop(parts) => self.repeat(parts),
            Statement::Switch(parts) => self.switch(parts),
            Statement::Label(label) => self.fall_into(self.labels[*label]),
            Statement::Goto(label) => self.leave(Exit::Jump(self.labels[*label])),
            Statement::Return(value) => self.give_back(value.as_ref()),
        }
    }

    fn conditional(&mut self, condition: &Expr, yes: &Statement, no: Option<&Statement>) {
        let (then, end) = (self.new_block(), self.new_block());
        let otherwise = if no.is_some() { self.new_block() } else { end };
        self.branch(condition, then, otherwise);
        for (block, statement) in [(then, yes)].into_iter().chain(no.map(|no| (otherwise, no))) {
            self.current = block;
            self.statement(statement);
            self.fall_into(end);
        }
    }

    /// A rotated loop, `if (c) do ... while (c)`, runs one jump less in each round.
    fn repeat(&mut self, parts: &Loop) {
        let (body, end) = (self.new_block(), self.labels[parts.end]);
        let top = (parts.tests_first && !self.rotates_loops).then(|| self.new_block());
        top.into_iter().for_each(|top| self.fall_into(top));
        self.go_on_if(parts.condition.as_ref().filter(|_| parts.tests_first), body, end);
        self.current = body;
        self.statement(&parts.body);
        self.fall_into(self.labels[parts.next]);
        parts.step.iter().for_each(|step| self.discard(step));
        self.go_on_if(parts.condition.as_ref().filter(|_| top.is_none()), top.unwrap_or(body), end);
        self.current = end;
    }

    fn go_on_if(&mut self, condition: Option<&Expr>, yes: BlockId, no: BlockId) {
        match condition {
            Some(condition) => self.branch(condition, yes, no),
            None => self.fall_into(yes),
        }
    }

    fn switch(&mut self, parts: &Switch) {
        let (value, ty) = (self.value(&parts.value), parts.value.ty);
        let default = self.labels[parts.default];
        if ty.is_long_long() {
            for &(key, label) in &parts.cases {
                let (test, no) =
                    (self.comparison(Relation::Eq, value, integer(key, ty), ty), self.new_block());
                self.finish(Exit::Branch { test, yes: self.labels[label], no }, no);
            }
            self.leave(Exit::Jump(default));
        } else {
            let cases =
                parts.cases.iter().map(|&(key, label)| (key as i32, self.labels[label])).collect();
            self.leave(Exit::Switch { value: value.first(), cases, default });
        }
        self.statement(&parts.body);
        self.fall_into(self.labels[parts.end]);
    }
}
