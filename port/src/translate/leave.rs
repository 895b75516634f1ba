//! What takes the place of a statement in a scanner's action that is not translated.

use ryacc::c::tree::{Statement, StatementKind as S};
use ryacc::c::written;

use super::action::{left, stop};
use super::place::waiting;
use super::token::{MACRO_VALUE, UNKNOWN_VALUE};
use super::{Body, Lines, Local};
use crate::facts::Fact;
use crate::left::Problem;
use crate::rust;

impl Body<'_> {
    /// Keeps it as a comment, and stops there if tokens may depend on it.
    pub(super) fn leave(&mut self, statement: &Statement, problem: Problem) -> Lines {
        let (tokens, span) =
            (&self.code.tokens[statement.tokens.clone()], self.span(&statement.tokens));
        let mut lines = rust::todo(&problem.detail, &self.original(statement.tokens.clone()));
        let left = left(self.program, self.file, span.start, problem);
        if self.steers(statement) {
            lines.push(format!("return Err({}.into());", stop(&left)));
        }
        let changed = written(tokens);
        for name in tokens.iter().map(|token| &token.text) {
            let Some(local) = self.scopes.iter_mut().rev().find_map(|scope| scope.get_mut(name))
            else {
                continue;
            };
            if matches!(local, Local::Variable { ty, .. } if !ty.is_number() || changed.contains(&name.as_str()))
            {
                *local = Local::Unknown(waiting(name));
            }
        }
        if let S::Declaration(declaration) = &statement.kind {
            declaration
                .declarators
                .iter()
                .for_each(|it| self.bind(&it.name, Local::Unknown(waiting(&it.name))));
        }
        self.forget_values(statement, UNKNOWN_VALUE);
        self.lefts.push(left);
        self.notes_done = self.code.notes.partition_point(|(place, _)| place.start < span.end);
        lines
    }

    /// A macro without arguments stays a macro, so that it is mended once and not in each action.
    pub(super) fn leave_macro(
        &mut self,
        statement: &Statement,
        problem: &Problem,
    ) -> Option<Lines> {
        let tokens = &self.code.tokens[statement.tokens.clone()];
        let written = self.original(statement.tokens.clone());
        let name = written.trim_end_matches([';', ' ']).trim_end_matches("()").trim_end();
        let is_closed = !matches!(statement.kind, S::Declaration(_))
            && tokens.iter().all(|token| self.local(&token.text).is_none());
        let is_own = self.program.project.macros.defines(name)
            && !name.contains(char::is_lowercase)
            && !name.starts_with("YY");
        if !is_own || !is_closed || self.steers(statement) || rust::name(name) != name {
            return None;
        }
        self.facts.learn(Fact::Macro(name.to_owned(), problem.clone()));
        self.forget_values(statement, MACRO_VALUE);
        Some(vec![format!("{name}!();")])
    }

    fn steers(&self, statement: &Statement) -> bool {
        let (tokens, steering) =
            (&self.code.tokens[statement.tokens.clone()], &self.program.steering);
        steering.jump(tokens).is_some() || steering.sets_variable(tokens)
    }

    fn forget_values(&mut self, statement: &Statement, mark: &str) {
        if self.code.tokens[statement.tokens.clone()].iter().any(|token| token.text == "yylval") {
            self.set.retain(|key| !key.starts_with("yylval"));
            self.set.insert(mark.to_owned());
        }
    }
}
