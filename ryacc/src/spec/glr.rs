//! Reads `%dprec`, `%merge` and `%?{ }`, and refuses the settings that `%glr-parser` cannot have.

use ryacc_support::Diagnostic;

use super::cursor::{Reader, Stop};
use super::lexer::Kind;
use super::{Expected, Part, Place, Repair, Settlement};

impl Reader<'_> {
    /// Reads what follows `%dprec` or `%merge`, and tells whether the rule had one already.
    pub fn settlement(
        &mut self,
        name: &str,
        directive: &Place,
        rule: &mut Settlement,
    ) -> Result<bool, Stop> {
        if name == "%dprec" {
            let number = self
                .take_number()
                .ok_or_else(|| self.expected("a number", "write `%dprec 1`; the highest wins"))?;
            let place = directive.start..self.last_end();
            if number == 0 {
                return Err(self.fail(Diagnostic::error("`%dprec` takes a number from 1", place)));
            }
            return Ok(rule.dprec.replace((number, place)).is_some());
        }
        let place = self
            .take_inside(Kind::Tag)
            .ok_or_else(|| self.expected("a function", "write `%merge <function>`"))?;
        Ok(rule.merge.replace((self.text(&place).trim().to_owned(), place)).is_some())
    }

    /// Reads `%?{ }`.
    pub fn predicate(&mut self) -> Result<Part, Stop> {
        self.advance();
        let code =
            self.take(Kind::Code).ok_or_else(|| self.expected("`{`", "write `%?{ condition }`"))?;
        Ok(Part::Action { code, tag: None, expected: Expected::default(), is_predicate: true })
    }

    pub fn check_glr_settings(&mut self) {
        let settings = &mut self.spec.settings;
        let Some(glr) = &settings.glr else { return };
        let repairs = settings.repair == Repair::Always
            || settings.repair != Repair::Never && self.given.contains_key("parse.repair");
        let message = self.spec.messages.first().map(|message| &message.place);
        let refusals = [
            (
                settings.push,
                "api.push-pull",
                self.given.get("api.push-pull"),
                "remove it, and give `parse` an iterator",
            ),
            (
                repairs,
                "parse.repair",
                self.given.get("parse.repair"),
                "remove it, and write `error` rules",
            ),
            (
                message.is_some(),
                "%message",
                message,
                "remove it; display names after `%nterm` do work",
            ),
        ];
        for (is_used, name, place, help) in refusals {
            if is_used {
                let error = Diagnostic::error(
                    format!("`{name}` cannot be combined with `%glr-parser`"),
                    place.unwrap_or(glr).clone(),
                );
                self.diagnostics.push(error.help(help));
            }
        }
        settings.repair = Repair::Never;
    }
}
