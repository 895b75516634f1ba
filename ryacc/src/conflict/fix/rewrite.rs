//! Fixes that change rules and keep the language: run an action later, inline a symbol, and take
//! out of a list what makes it ambiguous.

use std::collections::HashSet;

use ryacc_support::code::Language;
use ryacc_support::emit::Edit;
use ryacc_support::{Listed, Order, distinct, text};

use super::super::causes::Cause;
use super::{Explainer, Fix};
use crate::grammar::{Action, ItemId, Origin, Rule, RuleId, SymbolId};
use crate::values::references;

const FURTHEST_MOVE: usize = 4;
const MOST_INLINED_ALTERNATIVES: usize = 8;

impl Explainer<'_> {
    /// A symbol as it can be written in a rule.
    fn written(&self, symbol: SymbolId) -> String {
        let grammar = &self.analysis.grammar;
        if grammar.is_mid_rule(symbol) { "{ … }" } else { grammar.name(symbol) }.to_owned()
    }

    /// The left sides of the rules of `cause`.
    fn heads_of(&self, cause: &Cause) -> Vec<SymbolId> {
        distinct(self.rules_of(cause).iter().map(|&rule| self.analysis.grammar.rule(rule).head))
    }

    /// The mid-rule actions of `cause`, moved one symbol on, then two, and so on.
    pub(super) fn later_actions(&self, cause: &Cause) -> Vec<Fix> {
        let grammar = &self.analysis.grammar;
        let position = |rule: RuleId| {
            if let Origin::MidRule { parent, position } =
                grammar.symbol(grammar.rule(rule).head).origin
            {
                Some((grammar.rule(parent), position))
            } else {
                None
            }
        };
        let actions = self.rules_of(cause).into_iter().filter_map(position).listed();
        let moved_by = |distance: usize| {
            let (mut lines, mut edits): (_, Vec<Edit>) = (Vec::new(), Vec::new());
            for &(rule, from) in &actions {
                let to = (from + distance).min(rule.body.len() - 1);
                let mut body: Vec<String> =
                    rule.body.iter().map(|&symbol| self.written(symbol)).listed();
                body[from..=to].rotate_left(1);
                lines.push(format!("{}: {}", grammar.name(rule.head), body.join(" ")));
                rule.extent.as_ref().filter(|_| rule.steps.is_empty())?;
                edits.extend(self.move_action(rule, from + 1, to + 1));
            }
            let advice = "the parser must choose a rule before it can run a mid-rule action, and here that is too early; move the action on:".to_owned();
            (!lines.is_empty()).then_some(Fix { advice, lines, edits, drops_code: false })
        };
        (1..=FURTHEST_MOVE).filter_map(moved_by).listed()
    }

    /// Moves the action at the position `from` to `to`, and renumbers what later actions refer to.
    fn move_action(&self, rule: &Rule, from: usize, to: usize) -> Vec<Edit> {
        let text = self.source.text();
        let with_label = |position: usize| {
            let end = rule.occurrences[position].place.end;
            let has_label = text[end..].trim_start().starts_with('[');
            end + text[end..].find(']').filter(|_| has_label).map_or(0, |close| close + 1)
        };
        let extent = rule.extent.clone().unwrap_or_default();
        let start = if from == 1 { extent.start + 1 } else { with_label(from - 1) };
        let (action, after) = (start..with_label(from), with_label(to));
        let mut edits = vec![
            (after..after, format!(" {}", text[action.clone()].trim())),
            (action, String::new()),
        ];
        let later = with_label(from)..extent.end;
        for one in references::written(self.source, &later, Language::Rust) {
            match text[one.name.clone()].parse::<usize>() {
                Ok(position) if position == from => edits.push((one.name, to.to_string())),
                Ok(position) if (from..=to).contains(&position) => {
                    edits.push((one.name, (position - 1).to_string()));
                }
                _ => {}
            }
        }
        edits
    }

    fn prec(&self, rule: &Rule) -> String {
        rule.precedence_token
            .filter(|_| rule.has_prec)
            .map(|token| format!(" %prec {}", self.written(token)))
            .unwrap_or_default()
    }

    /// Removes an alternative that lets a list match the same input in several ways.
    pub(super) fn leaner_list(&self, cause: &Cause) -> Option<Fix> {
        let grammar = &self.analysis.grammar;
        let rules: HashSet<(SymbolId, &[SymbolId])> =
            grammar.rules.iter().map(|rule| (rule.head, &rule.body[..])).collect();
        let has_rule = |head: SymbolId, body: &[SymbolId]| rules.contains(&(head, body));
        let is_list_of = |list: SymbolId, item: SymbolId| {
            has_rule(list, &[]) && (has_rule(list, &[list, item]) || has_rule(list, &[item, list]))
        };
        let reason = |id: RuleId| {
            let (head, body) = (grammar.rule(id).head, &grammar.rule(id).body);
            let user = match self.context().shortest.uses(head) {
                &[only] => Some(grammar.rule(grammar.item(only).rule)),
                _ => None,
            };
            match (&body[..], user) {
                ([], Some(user)) if user.head != head && is_list_of(user.head, head) => {
                    Some(format!(
                        "`{}` can be empty already, so its items need not be",
                        grammar.name(user.head)
                    ))
                }
                ([item], _) if is_list_of(head, *item) => Some(format!(
                    "the other rules of `{}` already match one `{}`",
                    grammar.name(head),
                    grammar.name(*item)
                )),
                _ => None,
            }
        };
        // The rule at fault may be the list's item, or a neighbour of the rule in conflict.
        let near = |head: SymbolId| {
            let bodies = grammar.rules_of(head).iter().map(|&rule| &grammar.rule(rule).body);
            [head].into_iter().chain(bodies.flatten().copied())
        };
        let heads = distinct(self.heads_of(cause).into_iter().flat_map(near));
        let (id, reason) = heads
            .into_iter()
            .flat_map(|head| grammar.rules_of(head))
            .find_map(|&rule| Some((rule, reason(rule)?)))?;
        let extent = grammar.rule(id).extent.clone()?;
        let removed = match self.source.text()[extent.start..].starts_with('|') {
            true => extent,
            false => {
                extent.start + 1
                    ..grammar
                        .rules_of(grammar.rule(id).head)
                        .iter()
                        .find(|&&other| other > id)
                        .and_then(|&next| grammar.rule(next).extent.clone())?
                        .start
                        + 1
            }
        };
        let advice = format!(
            "{reason}; remove `{}` on line {}",
            grammar.rule_text(id),
            self.source.line(grammar.rule(id).place.start)
        );
        Some(Fix {
            advice,
            lines: Vec::new(),
            edits: vec![(removed, " ".to_owned())],
            drops_code: false,
        })
    }

    /// The symbols that `cause` must reduce too early, written out where they are used: first where
    /// the conflicts are, then everywhere.
    pub(super) fn inlinings(&self, cause: &Cause) -> Vec<Fix> {
        let (grammar, context) = (&self.analysis.grammar, self.context());
        let mut heads = self.heads_of(cause);
        heads.retain(|&head| self.alternatives(head).is_some());
        let states = distinct(cause.conflicts.iter().map(|&index| self.conflict(index).state));
        let (mut here, mut everywhere) = (Vec::new(), Vec::new());
        for &head in &heads {
            for &state in &states {
                here.extend(context.items_before(state, head));
            }
            everywhere.extend_from_slice(context.shortest.uses(head));
        }
        let users =
            |items: Vec<ItemId>| distinct(items.iter().map(|&item| grammar.item(item).rule));
        [here, everywhere]
            .into_iter()
            .filter_map(|items| self.inline(&heads, users(items)))
            .listed()
    }

    /// The ways to write `head` out, if they are few.
    fn alternatives(&self, head: SymbolId) -> Option<Vec<Vec<String>>> {
        let grammar = &self.analysis.grammar;
        let mut bodies: Vec<&[SymbolId]> =
            grammar.rules_of(head).iter().map(|&rule| &grammar.rule(rule).body[..]).listed();
        bodies.order_by(|body| !body.is_empty());
        match bodies[..] {
            _ if grammar.is_mid_rule(head) => None,
            [[], [list, item]] | [[], [item, list]] if *list == head && *item != head => {
                Some(vec![Vec::new(), vec![format!("{}+", self.written(*item))]])
            }
            _ if bodies.len() > MOST_INLINED_ALTERNATIVES
                || bodies.iter().any(|body| body.contains(&head)) =>
            {
                None
            }
            _ => Some(
                bodies
                    .iter()
                    .map(|body| body.iter().map(|&symbol| self.written(symbol)).listed())
                    .listed(),
            ),
        }
    }

    fn inline(&self, heads: &[SymbolId], users: Vec<RuleId>) -> Option<Fix> {
        let grammar = &self.analysis.grammar;
        let has_code = |&rule: &RuleId| {
            let rule = grammar.rule(rule);
            matches!(rule.action, Action::Code(_))
                || rule.body.iter().any(|&symbol| grammar.is_mid_rule(symbol))
        };
        let inlined = heads.iter().flat_map(|&head| grammar.rules_of(head));
        let drops_code = users.iter().chain(inlined).any(has_code);
        let (mut lines, mut edits) = (Vec::new(), Vec::new());
        for rule in users
            .into_iter()
            .map(|rule| grammar.rule(rule))
            .filter(|rule| !heads.contains(&rule.head))
        {
            let mut bodies: Vec<Vec<String>> = vec![Vec::new()];
            for &symbol in &rule.body {
                let choices = if heads.contains(&symbol) {
                    self.alternatives(symbol)?
                } else {
                    vec![vec![self.written(symbol)]]
                };
                bodies = bodies
                    .iter()
                    .flat_map(|body| choices.iter().map(move |choice| [&body[..], choice].concat()))
                    .listed();
                if bodies.len() > MOST_INLINED_ALTERNATIVES {
                    return None;
                }
            }
            let bodies: Vec<String> = bodies.iter().map(|body| if body.is_empty() { "%empty".to_owned() } else { body.join(" ") } + &self.prec(rule)).listed();
            lines.push(format!(
                "{}: {}    // line {}",
                grammar.name(rule.head),
                bodies.join(" | "),
                self.source.line(rule.place.start)
            ));
            edits.push((
                rule.extent.clone().map(|extent| extent.start + 1..extent.end)?,
                format!(" {} ", bodies.join(" | ")),
            ));
        }
        let names: Vec<String> =
            heads.iter().map(|&head| format!("`{}`", grammar.name(head))).listed();
        let advice = format!(
            "write {} out in place, so that the parser can decide later:",
            text::list(&names, "and")
        );
        (1..=MOST_INLINED_ALTERNATIVES).contains(&lines.len()).then_some(Fix {
            advice,
            lines,
            edits,
            drops_code,
        })
    }
}
