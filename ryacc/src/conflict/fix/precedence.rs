//! Fixes by precedence: levels for operators, and a lower level for a rule that should wait.

use ryacc_support::emit::Edit;
use ryacc_support::text;
use ryacc_support::{Listed, Order};

use super::super::causes::{Cause, Shape};
use super::{Explainer, Fix};
use crate::grammar::{RuleId, SymbolId};

/// How operators usually rank, loosest first, by their characters or their usual names.
const CUSTOM: [(&str, &[&str]); 13] = [
    ("%right", &["=", ":=", "+=", "-=", "*=", "/=", "ASSIGN"]),
    ("%right", &["?", ":"]),
    ("%left", &["||", "OR"]),
    ("%left", &["&&", "AND"]),
    ("%left", &["|"]),
    ("%left", &["&"]),
    ("%left", &["==", "!=", "<>", "EQ", "NE", "NEQ"]),
    ("%left", &["<", ">", "<=", ">=", "LT", "GT", "LE", "GE"]),
    ("%left", &["<<", ">>", "SHL", "SHR"]),
    ("%left", &["+", "-", "PLUS", "MINUS", "ADD", "SUB"]),
    ("%left", &["*", "/", "%", "TIMES", "STAR", "MUL", "DIV", "DIVIDE", "SLASH", "MOD"]),
    ("%right", &["^", "**", "POW", "POWER"]),
    ("%left", &[]),
];
/// The ranks of what custom does not name, of prefix operators, and of postfix ones.
const OTHER: usize = CUSTOM.len() - 1;
const PREFIX: usize = CUSTOM.len();
const POSTFIX: usize = CUSTOM.len() + 1;

impl Explainer<'_> {
    /// Levels for the operators of `cause` that have none.
    pub(super) fn operator_precedence(&self, cause: &Cause) -> Option<Fix> {
        let (Shape::Operators(operand), grammar) = (cause.shape, &self.analysis.grammar) else {
            return None;
        };
        let (tokens, rules) = (self.tokens_of(cause), self.rules_of(cause));
        let is_infix = |token: SymbolId| {
            let mut rests =
                self.context().shortest.uses(operand).iter().map(|&item| grammar.rest(item));
            rests.any(|rest| rest.starts_with(&[operand, token]) && rest.last() == Some(&operand))
        };
        let mut levels: Vec<(usize, String)> = Vec::new();
        let (mut marked, mark) = (Vec::new(), self.fresh_name("PREFIX"));
        let unranked = |token: &SymbolId| grammar.token_precedence(*token).is_none();
        levels.extend(tokens.iter().copied().filter(unranked).map(|token| {
            (
                if is_infix(token) { self.rank(token) } else { POSTFIX },
                grammar.name(token).to_owned(),
            )
        }));
        for &id in rules.iter().filter(|&&rule| grammar.rule_precedence(rule).is_none()) {
            let (token, is_prefix) =
                (grammar.rule(id).precedence_token?, grammar.is_terminal(grammar.rule(id).body[0]));
            if is_prefix && tokens.contains(&token) && !grammar.rule(id).has_prec {
                marked.push(id);
                levels.push((PREFIX, mark.clone()));
            } else if !tokens.contains(&token) {
                // A keyword construct, such as `if … else expr`, reaches as far as it can.
                let is_short = grammar.rule(id).body.len() == 2;
                levels.push((
                    if !is_prefix {
                        self.rank(token)
                    } else if is_short {
                        PREFIX
                    } else {
                        0
                    },
                    grammar.name(token).to_owned(),
                ));
            }
        }
        levels.order_by(|(rank, _)| *rank);
        let mut seen = std::collections::HashSet::new();
        levels.retain(|(_, name)| seen.insert(name.clone()));
        let line = |level: &[(usize, String)]| {
            let names: Vec<&str> = level.iter().map(|(_, name)| name.as_str()).listed();
            format!(
                "{} {}",
                CUSTOM.get(level[0].0).map_or("%precedence", |(directive, _)| directive),
                names.join(" ")
            )
        };
        let lines: Vec<String> = levels.chunk_by(|a, b| a.0 == b.0).map(line).listed();
        let has_levels = grammar.terminals().any(|token| !unranked(&token));
        let place = if has_levels {
            "among the precedence lines that you have"
        } else {
            "before the first `%%`"
        };
        let advice = format!(
            "{}say how the operators bind, {place}; later lines bind tighter:",
            self.mark_advice(&marked, &mark)
        );
        self.precedence_fix(advice, lines, grammar.settings.rules_start, &marked, &mark)
    }

    fn rank(&self, token: SymbolId) -> usize {
        let symbol = self.analysis.grammar.symbol(token);
        let last_word = symbol
            .word
            .as_deref()
            .and_then(|word| word.rsplit('_').find(|part| !part.is_empty()))
            .map(str::to_uppercase);
        let is_named = |name: &&str| {
            *name == symbol.name.trim_matches(['\'', '"']) || Some(*name) == last_word.as_deref()
        };
        CUSTOM.iter().position(|(_, names)| names.iter().any(is_named)).unwrap_or(OTHER)
    }

    /// The dangling else and its kin: the rules get a level below the tokens', so the parser shifts.
    pub(super) fn prefer_shift(&self, cause: &Cause) -> Option<Fix> {
        let grammar = &self.analysis.grammar;
        let (tokens, rules) = (self.tokens_of(cause), self.rules_of(cause));
        if rules
            .iter()
            .any(|&rule| grammar.rule_precedence(rule).is_some() && grammar.rule(rule).has_prec)
        {
            return None;
        }
        let is_else = |token: &SymbolId| grammar.name(*token).to_lowercase().contains("else");
        let stem = match tokens[..] {
            [token] if is_else(&token) && grammar.symbol(token).word.is_some() => {
                format!("NO_{}", grammar.symbol(token).word.as_deref()?)
            }
            _ => format!("END_OF_{}", grammar.name(grammar.rule(rules[0]).head).to_uppercase()),
        };
        let mark = self.fresh_name(&stem);
        let unranked: Vec<&str> = tokens
            .iter()
            .filter(|&&token| grammar.token_precedence(token).is_none())
            .map(|&token| if token == SymbolId::END { "YYEOF" } else { grammar.name(token) })
            .listed();
        let mut lines = vec![format!("%precedence {mark}")];
        lines.extend((!unranked.is_empty()).then(|| format!("%precedence {}", unranked.join(" "))));
        let first_level = grammar
            .symbols
            .iter()
            .filter_map(|symbol| symbol.precedence.as_ref())
            .map(|(_, place)| place.start)
            .min();
        let (at, place) = match first_level.and_then(|first| self.source.text()[..first].rfind('%'))
        {
            Some(at) => (at, format!("before line {}", self.source.line(at))),
            None => (grammar.settings.rules_start, "before the first `%%`".to_owned()),
        };

        let aim = if tokens.iter().all(is_else) {
            "this is the dangling else; to bind it to the nearest `if`"
        } else {
            "to keep taking the longer match"
        };
        let advice = format!("{aim}, {}add this {place}:", self.mark_advice(&rules, &mark));
        self.precedence_fix(advice, lines, at, &rules, &mark)
    }

    fn mark_advice(&self, rules: &[RuleId], mark: &str) -> String {
        let mut lines: Vec<String> = rules
            .iter()
            .map(|&rule| self.source.line(self.analysis.grammar.rule(rule).place.start).to_string())
            .listed();
        lines.dedup();
        match rules {
            [] => String::new(),
            [rule] => format!(
                "end `{}` with `%prec {mark}`, and ",
                self.analysis.grammar.rule_text(*rule)
            ),
            _ => format!(
                "end the marked rules (line {}) with `%prec {mark}`, and ",
                text::list(&lines, "and")
            ),
        }
    }

    fn precedence_fix(
        &self,
        advice: String,
        lines: Vec<String>,
        at: usize,
        marked: &[RuleId],
        mark: &str,
    ) -> Option<Fix> {
        let mut edits: Vec<Edit> = vec![(at..at, lines.join("\n") + "\n")];
        for rule in marked.iter().map(|&rule| self.analysis.grammar.rule(rule)) {
            rule.extent.as_ref()?;
            edits.push((rule.place.end..rule.place.end, format!(" %prec {mark}")));
        }
        Some(Fix { advice, lines, edits, drops_code: false })
    }

    fn fresh_name(&self, stem: &str) -> String {
        let is_free = |name: &String| {
            self.analysis.grammar.symbols.iter().all(|symbol| symbol.word.as_ref() != Some(name))
        };
        (1..)
            .map(|number| if number == 1 { stem.to_owned() } else { format!("{stem}_{number}") })
            .find(is_free)
            .unwrap_or_default()
    }
}
