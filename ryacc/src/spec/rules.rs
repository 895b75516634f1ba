//! Reads the rules, and the epilogue after them.

use ryacc_support::Diagnostic;

use super::cursor::{Reader, Stop};
use super::lexer::Kind;
use super::{Alternative, Definition, Expected, Mention, Name, Part};

const RULE_FORM: &str = "a rule is written `name: symbols { action } | other symbols ;`";

impl Reader<'_> {
    pub fn read_rules(&mut self) {
        while !matches!(self.kind(), Kind::Separator | Kind::End) {
            let start = self.place();
            let read = match self.kind() {
                Kind::Punct(';') => {
                    self.advance();
                    continue;
                }
                Kind::Directive => self.directive(),
                _ if self.at_rule_head() => self.definition(),
                Kind::Word => {
                    self.advance();
                    Err(self.expected(&format!("`:` after `{}`", self.text(&start)), RULE_FORM))
                }
                _ => Err(self.expected("a rule", RULE_FORM)),
            };
            while read.is_err()
                && !self.at_rule_head()
                && !matches!(self.kind(), Kind::Separator | Kind::End)
            {
                self.advance();
            }
        }
        let end = self.advance();
        self.spec.code.epilogue = self.take(Kind::Epilogue);
        if self.spec.definitions.is_empty() && !self.diagnostics.has_errors() {
            self.fail(Diagnostic::error("the grammar has no rules", end).help(RULE_FORM));
        }
    }

    fn word(&mut self) -> Option<Mention> {
        self.take(Kind::Word)
            .map(|place| Mention { name: Name::Word(self.text(&place).to_owned()), place })
    }

    fn definition(&mut self) -> Result<(), Stop> {
        let head = self.word().ok_or(Stop)?;
        let mut parameters = Vec::new();
        while self.take(Kind::Punct(if parameters.is_empty() { '(' } else { ',' })).is_some() {
            parameters.push(
                self.word().ok_or_else(|| {
                    self.expected("a parameter", "write `name(item, separator): …`")
                })?,
            );
        }
        if !parameters.is_empty() && self.take(Kind::Punct(')')).is_none() {
            return Err(self.expected("`,` or `)`", "write `name(item, separator): …`"));
        }
        let label = self.take_label();
        // The definition is kept after an error too, so that its name counts as defined.
        let mut definition = Definition { head, label, parameters, alternatives: Vec::new() };
        let read = loop {
            let start = self.place().start;
            match self.alternative() {
                Ok(alternative) => definition
                    .alternatives
                    .push(Alternative { extent: start..self.last_end(), ..alternative }),
                Err(stop) => break Err(stop),
            }
            while self.take(Kind::Punct(';')).is_some() {}
            if self.kind() != Kind::Punct('|') {
                break Ok(());
            }
        };
        self.spec.definitions.push(definition);
        read
    }

    /// Reads from a `:` or a `|` up to the next.
    fn alternative(&mut self) -> Result<Alternative, Stop> {
        let mut alternative = Alternative { place: self.advance(), ..Alternative::default() };
        let start = self.place().start;
        loop {
            let part = match self.kind() {
                Kind::Punct('|' | ';') | Kind::Separator | Kind::End => return Ok(alternative),
                Kind::Word if self.at_rule_head() => return Ok(alternative),
                Kind::Directive if self.directive_name() == "%?" => Some(self.predicate()?),
                Kind::Directive if !self.rule_directive(&mut alternative)? => {
                    return Ok(alternative);
                }
                Kind::Directive => None,
                Kind::Tag | Kind::Code | Kind::Punct('=') => Some(self.action()?),
                _ => match self.take_term()? {
                    Some(term) => Some(Part::Term(term)),
                    None => {
                        let help = match self.kind() {
                            Kind::Punct(character) => {
                                format!("as a token, it is written '{character}'")
                            }
                            _ => RULE_FORM.to_owned(),
                        };
                        return Err(self.expected("a symbol, an action, `|` or `;`", &help));
                    }
                },
            };
            let is_action = matches!(part, Some(Part::Action { .. }));
            if let Some(part) = part {
                // As in bison, an action that proves to be mid-rule takes every `%expect` so far.
                if let Some((Part::Action { expected, .. }, _)) = alternative.parts.last_mut() {
                    *expected = std::mem::take(&mut alternative.expected);
                }
                alternative.parts.push((part, self.take_label()));
            }
            // The place leaves out the last action, which may be long.
            if !is_action {
                alternative.place = start..self.last_end();
            }
        }
    }

    fn action(&mut self) -> Result<Part, Stop> {
        // Early yaccs wrote `= { action }`.
        let help = match self.take(Kind::Punct('=')) {
            Some(_) => "as a token, the `=` before this is written '='",
            None => "a type in a rule belongs to a mid-rule action, as in `<i32>{ 1 }`",
        };
        let tag = self.take_inside(Kind::Tag);
        let code = self.take(Kind::Code).ok_or_else(|| self.expected("an action", help))?;
        Ok(Part::Action { code, tag, expected: Expected::default(), is_predicate: false })
    }

    /// Reads a directive that belongs to the rule. Any other ends the rule, and is left.
    fn rule_directive(&mut self, alternative: &mut Alternative) -> Result<bool, Stop> {
        let (name, place) = (self.directive_name(), self.place());
        if !matches!(
            name.as_str(),
            "%prec" | "%empty" | "%expect" | "%expect-rr" | "%dprec" | "%merge"
        ) {
            return Ok(false);
        }
        self.advance();
        let repeats = match name.as_str() {
            "%prec" => {
                let token = self
                    .take_symbol()
                    .ok_or_else(|| self.expected("a token", "write `%prec TOKEN`"))?;
                alternative.prec.replace(token).is_some()
            }
            "%dprec" | "%merge" => self.settlement(&name, &place, &mut alternative.settlement)?,
            "%empty" => alternative.empty.replace(place.clone()).is_some(),
            "%expect" => {
                alternative.expected.shift_reduce.replace(self.expected_count(&place)?).is_some()
            }
            _ => alternative.expected.reduce_reduce.replace(self.expected_count(&place)?).is_some(),
        };
        if repeats {
            self.fail(
                Diagnostic::error(format!("a rule takes only one `{name}`"), place)
                    .help("remove one of them"),
            );
        }
        Ok(true)
    }
}
