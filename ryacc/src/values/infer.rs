//! Gives each symbol its type: from its tag, from its arguments, or from `api.value.type`.

use ryacc_support::code::Ending;
use ryacc_support::{Diagnostics, Listed};

use super::types::{Table, TypeId};
use super::{ActionCode, Contexts, Kind, Scope, Target};
use crate::grammar::{Action, Grammar, Origin, RuleId, SymbolId};
use crate::spec::Place;

/// By symbol.
pub fn symbol_types(
    grammar: &Grammar,
    actions: &[Option<ActionCode>],
    contexts: &Contexts,
    table: &mut Table<'_>,
    diagnostics: &mut Diagnostics,
) -> Vec<Option<TypeId>> {
    let mut tags = tags(grammar, actions);
    untag_unread_characters(grammar, actions, &mut tags);
    let is_used = grammar
        .code
        .value_type
        .as_ref()
        .map(|_| used_values(grammar, actions, contexts, &tags))
        .unwrap_or_default();
    let mut types: Vec<Option<TypeId>> = vec![None; grammar.symbols.len()];
    // An instance comes after its arguments.
    for id in grammar
        .terminals()
        .chain(grammar.nonterminals())
        .filter(|&id| can_have_value(grammar, id, &tags))
    {
        let symbol = grammar.symbol(id);
        if matches!(symbol.origin, Origin::Group) {
            types[id.index()] = group_type(grammar, id, &types, table, diagnostics);
            continue;
        }
        let (arguments, built_in) = match &symbol.origin {
            Origin::Instance { template, arguments, is_built_in } => {
                let text =
                    if template == "?" { "__yacc::Option<item>" } else { "__yacc::Vec<item>" };
                (
                    arguments
                        .iter()
                        .map(|(name, argument)| (name.as_str(), types[argument.index()]))
                        .listed(),
                    is_built_in.then_some(text),
                )
            }
            _ => (Vec::new(), None),
        };
        let general = grammar.code.value_type.as_ref().filter(|_| is_used[id.index()]);
        types[id.index()] = match (built_in, tags[id.index()].as_ref().or(general)) {
            (Some(text), _) => table.applied(text, &symbol.place, &arguments, diagnostics),
            (None, Some(tag)) => table.of_tag(tag, &arguments, diagnostics),
            (None, None) => None,
        };
    }
    types
}

/// The type of the one value in a group, or a tuple of several, if its alternatives agree on that.
fn group_type(
    grammar: &Grammar,
    group: SymbolId,
    types: &[Option<TypeId>],
    table: &mut Table<'_>,
    diagnostics: &mut Diagnostics,
) -> Option<TypeId> {
    let values =
        |rule: &RuleId| grammar.rule(*rule).body.iter().filter_map(|symbol| types[symbol.index()]);
    let (first, others) = grammar.rules_of(group).split_first()?;
    let members: Vec<TypeId> = values(first).listed();
    if !others.iter().all(|other| values(other).eq(values(first))) {
        return None;
    } else if members.len() < 2 {
        return members.first().copied();
    }
    let names: Vec<String> = (0..members.len()).map(|index| format!("member{index}")).listed();
    let arguments = names.iter().map(String::as_str).zip(members.into_iter().map(Some)).listed();
    table.applied(
        &format!("({})", names.join(", ")),
        &grammar.symbol(group).place,
        &arguments,
        diagnostics,
    )
}

/// The implied tokens hold no value, a literal only by its own tag, and useless symbols need none.
fn can_have_value(grammar: &Grammar, id: SymbolId, tags: &[Option<Place>]) -> bool {
    if grammar.is_terminal(id) {
        id > SymbolId::UNDEFINED
            && (grammar.symbol(id).word.is_some() || tags[id.index()].is_some())
    } else {
        grammar.rules_of(id).first().is_some_and(|&rule| !grammar.rule(rule).is_predicate)
    }
}

/// A character stays a `Token::Char`, whatever its tag, unless a rule reads its value.
fn untag_unread_characters(
    grammar: &Grammar,
    actions: &[Option<ActionCode>],
    tags: &mut [Option<Place>],
) {
    let is_tagged =
        |id: &SymbolId| grammar.symbol(*id).character.is_some() && tags[id.index()].is_some();
    let tagged: Vec<SymbolId> = grammar.terminals().filter(is_tagged).listed();
    if tagged.is_empty() || grammar.code.token_type.is_some() {
        return;
    }
    let mut is_read = vec![false; tags.len()];
    for (id, action) in grammar.rule_ids().zip(actions) {
        let rule = grammar.rule(Scope::of(grammar, id).rule);
        let is_typed = tags[rule.head.index()].is_some() && grammar.rule(id).head == rule.head;
        let positions = match action.as_ref().filter(|action| !action.is_empty()) {
            Some(action) => action.positions(Kind::Value),
            None => Vec::from_iter(is_typed.then_some(1)),
        };
        for (position, symbol) in (1..).zip(&rule.body) {
            is_read[symbol.index()] |= rule.action == Action::Gather
                || positions.contains(&position)
                    && !rule.occurrences[position as usize].is_parameter;
        }
    }
    for id in tagged {
        tags[id.index()].take_if(|_| !is_read[id.index()]);
    }
}

/// By symbol: its declared tag. A mid-rule action may have it in `$<tag>$` instead.
fn tags(grammar: &Grammar, actions: &[Option<ActionCode>]) -> Vec<Option<Place>> {
    let mut tags: Vec<Option<Place>> =
        grammar.symbols.iter().map(|symbol| symbol.tag.clone()).listed();
    for (rule, action) in
        grammar.rules.iter().zip(actions).filter(|(rule, _)| grammar.is_mid_rule(rule.head))
    {
        let written = action
            .iter()
            .flat_map(|action| &action.references)
            .filter(|one| one.target == Target::Result)
            .find_map(|one| one.tag.clone());
        tags[rule.head.index()] = tags[rule.head.index()].take().or(written);
    }
    tags
}

/// By symbol: whether an action reads or assigns its value, directly or through default actions.
fn used_values(
    grammar: &Grammar,
    actions: &[Option<ActionCode>],
    contexts: &Contexts,
    tags: &[Option<Place>],
) -> Vec<bool> {
    let mut pending: Vec<SymbolId> =
        grammar.nonterminals().filter(|id| tags[id.index()].is_some()).listed();
    for (rule, action) in grammar.rule_ids().zip(actions) {
        let (Some(action), scope) = (action, Scope::of(grammar, rule)) else { continue };
        let written = grammar.rule(scope.rule);
        if action.uses(Kind::Value, Target::Result)
            || action.ending == Ending::Value && action.controls().next().is_none()
        {
            pending.push(scope.result);
        }
        for position in action.positions(Kind::Value) {
            match usize::try_from(position - 1) {
                Ok(index) => pending.push(written.body[index]),
                Err(_) => pending.extend(contexts.symbols(written.head, position).iter().flatten()),
            }
        }
    }
    let mut is_used = vec![false; grammar.symbols.len()];
    while !pending.is_empty() {
        while let Some(symbol) = pending.pop() {
            if !std::mem::replace(&mut is_used[symbol.index()], true) {
                pending.extend(
                    grammar.rules_of(symbol).iter().filter_map(|&rule| {
                        source_of_result(grammar, rule, &actions[rule.index()])
                    }),
                );
            }
        }
        // Forwards: a symbol all of whose rules hand on a value has one too.
        let has_value = |symbol: SymbolId| {
            can_have_value(grammar, symbol, tags)
                && (is_used[symbol.index()] || tags[symbol.index()].is_some())
        };
        let hands_on = |rule: &RuleId| {
            grammar.rule(*rule).action == Action::Default
                && grammar.rule(*rule).body.first().is_some_and(|&first| has_value(first))
        };
        pending.extend(grammar.nonterminals().skip(1).filter(|&id| {
            !is_used[id.index()]
                && can_have_value(grammar, id, tags)
                && grammar.rules_of(id).iter().all(hands_on)
        }));
    }
    is_used[grammar.accept().index()] = false;
    is_used
}

/// The symbol whose value becomes the result of `rule` without the action naming it.
fn source_of_result(
    grammar: &Grammar,
    rule: RuleId,
    code: &Option<ActionCode>,
) -> Option<SymbolId> {
    let body = &grammar.rule(rule).body;
    match (&grammar.rule(rule).action, code) {
        (Action::Default, _) => body.first().copied(),
        (_, Some(code)) => body.first().copied().filter(|_| {
            code.is_empty() || (code.uses(Kind::Value, Target::Result) && !code.assigns_result())
        }),
        (Action::Gather, _) => None,
        _ => body.last().copied(),
    }
}
