//! Reads `%define name value`, and `-D name=value` from the command line.

use ryacc_support::{Diagnostic, Listed, text};

use super::cursor::{Reader, Stop};
use super::lexer::Kind;
use super::{Place, Repair};
use crate::options::{Construction, DefaultReductions};

pub const HONOURED: &[&str] = &[
    "lr.type",
    "lr.default-reduction",
    "lr.keep-unreachable-state",
    "api.push-pull",
    "api.span.tight",
    "api.token.prefix",
    "api.token.derive",
    "api.tree",
    "api.tree.chains",
    "api.value.type",
    "parse.lac",
    "parse.trace",
    "parse.repair",
    "parse.max-depth",
    "parse.max-forest",
];
/// Variables that ask for what always holds here, or only name things in other languages' output.
const IGNORED: &[&str] = &[
    "api.pure",
    "api.prefix",
    "api.namespace",
    "api.package",
    "api.parser.class",
    "api.parser.public",
    "api.parser.final",
    "api.parser.abstract",
    "api.parser.strictfp",
    "api.header.include",
    "api.filename.type",
    "api.location.file",
    "api.location.include",
    "api.symbol.prefix",
    "api.token.constructor",
    "api.token.raw",
    "api.value.automove",
    "api.value.union.name",
    "parse.assert",
    "parse.error",
    "parse.lac.es-capacity-initial",
    "parse.lac.memory-trace",
    "parser-class-name",
    "namespace",
    "locations",
    "variant",
    "cex.timeout",
];

impl Reader<'_> {
    pub fn define(&mut self) -> Result<(), Stop> {
        let Some(place) = self.take(Kind::Word).or_else(|| self.take_inside(Kind::Text)) else {
            return Err(self.expected("a variable", "write `%define name value`"));
        };
        let value = match self.kind() {
            Kind::Code | Kind::Text => self.take_inside(self.kind()),
            Kind::Word | Kind::Number(_) if !self.at_rule_head() => Some(self.advance()),
            _ => None,
        };
        let name = self.text(&place);
        self.once(name, &place)?;
        let text = value.as_ref().map_or("", |value| self.text(value).trim());
        let whole = place.start..self.last_end();
        self.set(name, text, value).map_err(|error| self.fail(error.also(whole, "")))
    }

    pub fn define_from_command_line(&mut self, define: &str) {
        let (name, value) = define.split_once('=').unwrap_or((define, ""));
        if let Err(error) = self.set(name, value.trim_matches(['{', '}', '"']), None) {
            self.fail(error.note(format!("from `-D{define}`")));
        }
    }

    /// `place` is where the value is, if it is in the file.
    fn set(&mut self, name: &str, value: &str, place: Option<Place>) -> Result<(), Diagnostic> {
        let invalid = |valid: &str| {
            Diagnostic::unplaced(format!("`{value}` is not a value of `{name}`"))
                .help(format!("write {valid}"))
        };
        let choose = |choices: &[&str]| {
            let quoted: Vec<String> = choices.iter().map(|choice| format!("`{choice}`")).listed();
            choices
                .iter()
                .position(|choice| *choice == value)
                .ok_or_else(|| invalid(&text::list(&quoted, "or")))
        };
        let flag = || {
            if value.is_empty() {
                Ok(true)
            } else {
                choose(&["false", "true"]).map(|index| index == 1)
            }
        };
        let count = |most: u32| match value.replace('_', "").parse::<u32>() {
            Ok(count) if (1..=most).contains(&count) => Ok(count as usize),
            _ => Err(invalid(&format!("a number from 1 to {most}"))),
        };
        let in_file = || {
            place.clone().ok_or_else(|| invalid(&format!("`%define {name} {{…}}` in the grammar")))
        };
        let (settings, code) = (&mut self.spec.settings, &mut self.spec.code);
        match name.replace('_', "-").as_str() {
            "lr.type" => {
                settings.construction_place = place.clone();
                settings.construction = Some(
                    Construction::named(value)
                        .ok_or_else(|| invalid("`lalr`, `ielr`, `canonical-lr`, `slr` or `lr0`"))?,
                )
            }
            "lr.default-reduction" | "lr.default-reductions" => {
                // Under `accepting` too, a state with one action must reduce before it reads a token.
                let most = choose(&["most", "consistent", "accepting"])? == 0;
                settings.default_reductions = Some(if most {
                    DefaultReductions::Most
                } else {
                    DefaultReductions::Consistent
                });
            }
            "lr.keep-unreachable-state" | "lr.keep-unreachable-states" => {
                settings.keep_unreachable_states = flag()?
            }
            "api.push-pull" => {
                (settings.push, settings.no_pull) =
                    choose(&["pull", "push", "both"]).map(|index| (index > 0, index == 1))?
            }
            "api.span.tight" => settings.tight_spans = flag()?,
            "api.tree" => settings.tree = flag()?.then(|| place.clone().unwrap_or_default()),
            "api.tree.chains" => settings.no_chains = !flag()?,
            "parse.lac" => settings.lac = choose(&["none", "full"])? == 1,
            "parse.trace" => settings.trace = flag()?,
            "parse.repair" if value.is_empty() => settings.repair = Repair::WithoutRules,
            "parse.repair" => {
                let choices = [Repair::Never, Repair::WithoutRules, Repair::Always];
                settings.repair = choices[choose(&["false", "true", "always"])?];
            }
            "parse.max-depth" => settings.max_depth = Some(count(u32::MAX)?),
            "parse.max-forest" => settings.max_forest = Some(count(1_000_000_000)?),
            "api.token.prefix" => settings.token_prefix = value.to_owned(),
            "api.token.derive" => code.token_derives = Some(in_file()?),
            _ if self.ignores_code => {}
            // Under these, tags are types, as they always are here.
            "api.value.type" if matches!(value, "union" | "variant" | "union-directive") => {}
            "api.value.type" => code.value_type = Some(in_file()?),
            "api.location.type" | "api.position.type" => {
                return Err(Diagnostic::unplaced(format!(
                    "`{name}` is not supported: a location is always a `Span`"
                ))
                .help("remove it; a token's value can carry more about its place"));
            }
            name if IGNORED.contains(&name) => {}
            _ => {
                let error = Diagnostic::unplaced(format!("`%define {name}` is not supported"));
                let nearest = text::nearest(name, [HONOURED, IGNORED].concat());
                return Err(error.suggest(name, nearest, "remove it"));
            }
        }
        Ok(())
    }
}
