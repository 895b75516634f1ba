//! The body of one rule's method: take the values, run the action, keep its result.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use ryacc_support::Order;
use ryacc_support::emit::Edit;

use super::{Writer, number, stack_of, tokens_of};
use crate::grammar::{Action, RuleId, SymbolId};
use crate::values::{ActionCode, Control, Ending, Kind, Param, Scope, Target, TypeId, Values};

/// How an action gets a parameter as a variable.
#[derive(PartialEq, Eq)]
pub(super) enum Passing {
    Shared,
    Exclusive,
    /// Moved out for the action and back after it, so that the variable has the declared type.
    Owned,
}

pub(super) fn passing(param: &Param) -> Passing {
    // A reference is `&`, `'`, the lifetime's name, and perhaps `mut`.
    match &param.ty.clone().into_iter().take(4).collect::<Vec<_>>()[..] {
        [TokenTree::Punct(and), _, _, TokenTree::Ident(word)]
            if and.as_char() == '&' && word == "mut" =>
        {
            Passing::Exclusive
        }
        [TokenTree::Punct(and), ..] if and.as_char() == '&' => Passing::Shared,
        _ => Passing::Owned,
    }
}

/// Whether an action uses spans, controls the parser, or reaches below its rule.
pub(super) fn needs_stack(action: &ActionCode) -> bool {
    let mut references = action.references.iter();
    !action.controls.is_empty()
        || references.any(|one| one.kind == Kind::Span || matches!(one.target, Target::Symbol(..1)))
}

fn variable(kind: Kind, target: Target) -> Ident {
    let prefix = if kind == Kind::Span { "__span" } else { "__value" };
    match target {
        Target::Result => format_ident!("{prefix}"),
        Target::Symbol(position @ 0..) => format_ident!("{prefix}_{}", position.unsigned_abs()),
        Target::Symbol(position) => format_ident!("{prefix}_minus_{}", position.unsigned_abs()),
    }
}

fn value_at(position: usize) -> Ident {
    variable(Kind::Value, Target::Symbol(position as isize))
}

impl Writer<'_> {
    pub(super) fn rule_body(&mut self, values: &Values, id: RuleId) -> TokenStream {
        let rule = self.grammar.rule(id);
        if let Some(action) = values.actions[id.index()].as_ref().filter(|action| !action.is_empty)
        {
            return self.action_body(values, action, Some(Scope::of(self.grammar, id)));
        }
        let pops = self.pops(&rule.body);
        let Some(ty) = self.type_of(rule.head) else { return quote!(#pops __yacc::Ok(())) };
        let value = |position: usize| match rule
            .body
            .get(position.wrapping_sub(1))
            .and_then(|&symbol| self.type_of(symbol))
        {
            Some(_) => value_at(position).to_string(),
            None => "()".to_owned(),
        };
        let last = value(rule.body.len());
        let result = match rule.action {
            Action::Default | Action::Code(_) => value(1),
            Action::None => "__yacc::None".to_owned(),
            Action::Some => format!("__yacc::Some({last})"),
            Action::NewList if rule.body.is_empty() => "__yacc::Vec::new()".to_owned(),
            Action::NewList => {
                format!("{{ let mut __list = __yacc::Vec::new(); __list.push({last}); __list }}")
            }
            Action::Append => format!("{{ {0}.push({last}); {0} }}", value(1)),
        };
        let statement = format!("let __result: {} = {result};", self.alias(Some(ty)));
        let (statement, stack) =
            (self.emitter.lines_from(&statement, rule.place.start), stack_of(ty));
        quote!(#pops #statement self.#stack.push(__result); __yacc::Ok(()))
    }

    /// Moves the values of `body` into variables.
    fn pops(&mut self, body: &[SymbolId]) -> TokenStream {
        let values = self.values;
        let pop = |(index, symbol): (usize, &SymbolId)| {
            let (name, stack) = (value_at(index + 1), stack_of(values?.type_of(*symbol)?));
            Some(format!("let mut {name} = __yacc::parser::pop(&mut self.{stack});"))
        };
        self.emitter.statements(body.iter().enumerate().rev().filter_map(pop))
    }

    /// `scope` is absent for `%initial-action`.
    pub(super) fn action_body(
        &mut self,
        values: &Values,
        action: &ActionCode,
        scope: Option<Scope>,
    ) -> TokenStream {
        let taken = scope
            .filter(|scope| !scope.is_mid_rule)
            .map_or(&[][..], |scope| &self.grammar.rule(scope.rule).body);
        let result = scope.and_then(|scope| self.type_of(scope.result));
        let (pops, spans) =
            (self.pops(taken), spans(action, scope.map_or(0, |scope| scope.position), taken.len()));
        let borrows = scope.map(|scope| self.borrows(values, action, scope));
        let run =
            self.run(action, scope, result, taken.first().and_then(|&first| self.type_of(first)));
        let set_span = action.assigns(Kind::Span).then(|| quote!(__stack.set_span(__span);));
        let push = result.map(|ty| format!("self.{}.push(__result);", stack_of(ty)));
        let end = self.emitter.statements(push.into_iter().chain(["__yacc::Ok(())".to_owned()]));

        let text = &self.source.text()[action.place.clone()];
        let [mut references, mut take, mut put_back] = [(); 3].map(|()| TokenStream::new());
        for param in
            values.params.iter().filter(|param| text.contains(param.name.trim_start_matches("r#")))
        {
            let name = tokens_of(&param.name);
            match passing(param) {
                Passing::Shared => references.extend(quote!(let #name = self.#name;)),
                Passing::Exclusive => references.extend(quote!(let mut #name = &mut *self.#name;)),
                Passing::Owned => {
                    take.extend(quote!(let mut #name = self.#name.take().expect("an earlier action panicked");));
                    put_back.extend(quote!(self.#name = __yacc::Some(#name);));
                }
            }
        }
        let body = quote!(#pops #borrows #spans #references #run #set_span #end);
        if take.is_empty() {
            body
        } else {
            quote!(#take let __outcome = (|| -> __yacc::Result<(), __Failure> { #body })(); #put_back __outcome)
        }
    }

    /// The user's code, as statements that leave its result in `__result`.
    fn run(
        &mut self,
        action: &ActionCode,
        scope: Option<Scope>,
        result: Option<TypeId>,
        first: Option<TypeId>,
    ) -> TokenStream {
        let alias = self.alias(result);
        let uses_result = action.uses(Kind::Value, Target::Result);
        // As in yacc, the result is `$1` unless the action gives another.
        let first_will_do = result.is_some() && first == result;
        let (start, fallback) = match (uses_result, action.assigns(Kind::Value)) {
            (true, true) if !first_will_do || action.uses(Kind::Value, Target::Symbol(1)) => {
                (format!("let mut __value: {alias}; "), Some("__value"))
            }
            (true, _) => (format!("let mut __value: {alias} = __value_1; "), Some("__value")),
            (false, _) => (String::new(), first_will_do.then_some("__value_1")),
        };
        let label = if action.returns.is_empty() { "" } else { "'__action: " };
        let is_own_value = if uses_result {
            action.ending == Ending::Result
        } else {
            action.ending != Ending::Statement
        };
        let (before, after) = match fallback.filter(|_| !is_own_value) {
            Some(fallback) => (
                format!("{start}let __result: {alias} = {label}{{ let () = "),
                format!("; {fallback} }};"),
            ),
            None => (format!("{start}let __result: {alias} = {label}"), ";".to_owned()),
        };
        let mut edits = self.edits(action, scope);
        for exit in &action.returns {
            match &exit.value {
                Some(value) => edits.extend([
                    (exit.keyword.clone(), format!("break '__action __yacc::parser::Returned::<{alias}, __Failure>::result(")),
                    (value.end..value.end, ")?".to_owned()),
                ]),
                None => edits.push((exit.keyword.clone(), format!("break '__action {}", fallback.unwrap_or("()")))),
            }
        }
        self.emitter.wrapped_code(&before, action.place.clone(), &edits, &after)
    }

    fn edits(&self, action: &ActionCode, scope: Option<Scope>) -> Vec<Edit> {
        let mut edits: Vec<Edit> = Vec::new();
        for reference in &action.references {
            let name = variable(reference.kind, reference.target);
            let replacement = match (reference.kind, reference.target, scope) {
                (Kind::Value, Target::Symbol(position @ 1..), Some(scope))
                    if self
                        .type_of(self.grammar.rule(scope.rule).body[position as usize - 1])
                        .is_none() =>
                {
                    "()".to_owned()
                }
                (Kind::Value, Target::Symbol(position), Some(scope))
                    if scope.is_mid_rule || position < 1 =>
                {
                    format!("(*{name})")
                }
                _ => name.to_string(),
            };
            // In `return$1`, the sigil was all that parted the two words.
            let gap = if self.source.text()[..reference.place.start]
                .ends_with(|last: char| last.is_alphanumeric())
            {
                " "
            } else {
                ""
            };
            edits.push((reference.place.clone(), format!("{gap}{replacement}")));
        }
        for (control, place, argument) in &action.controls {
            let call = match control {
                Control::ErrOk => "__stack.errok()",
                Control::ClearIn => "__stack.clearin()",
                Control::Recovering => "__stack.recovering()",
                Control::Error => "return __stack.error()",
                Control::Abort => "return __stack.abort()",
                Control::Accept => "return __stack.accept()",
            };
            match argument.as_ref().zip(self.type_of(self.grammar.starts[0].0)) {
                Some((argument, ty)) => edits.extend([
                    (
                        place.start..argument.start,
                        format!("{{ let __result: {} = (", self.alias(Some(ty))),
                    ),
                    (
                        argument.end..place.end,
                        format!("); self.{}.push(__result); {call} }}", stack_of(ty)),
                    ),
                ]),
                None => edits.push((place.clone(), call.to_owned())),
            }
        }
        edits
    }

    /// Borrows the values that the action reaches in place: all of a mid-rule action's, and `$0` and lower.
    fn borrows(&self, values: &Values, action: &ActionCode, scope: Scope) -> TokenStream {
        let rule = self.grammar.rule(scope.rule);
        let left_on_stack = if scope.is_mid_rule { scope.position as isize } else { 0 };
        // The types that can be at a position: one in the rule, and perhaps several below it.
        let types_at = |position: isize| -> Vec<Option<TypeId>> {
            match usize::try_from(position - 1) {
                Ok(index) => vec![self.type_of(rule.body[index])],
                Err(_) => values
                    .contexts
                    .symbols(rule.head, position)
                    .iter()
                    .map(|symbol| self.type_of((*symbol)?))
                    .collect(),
            }
        };
        let mut reached: Vec<(TypeId, isize)> = action
            .positions(Kind::Value)
            .into_iter()
            .filter(|&position| position <= left_on_stack)
            .filter_map(|position| Some((types_at(position)[0]?, position)))
            .collect();
        reached.order();
        let values_above = |&(ty, position): &(TypeId, isize)| {
            let above: Vec<Vec<Option<TypeId>>> =
                (position + 1..=left_on_stack).map(types_at).collect();
            let certain =
                above.iter().filter(|types| types.iter().all(|&other| other == Some(ty))).count();
            if certain == above.iter().filter(|types| types.contains(&Some(ty))).count() {
                let count = number(certain);
                return quote!(#count);
            }
            // It depends on the context, so the parser counts them.
            let (from, to) = (
                number(scope.position - left_on_stack as usize),
                number((scope.position as isize - position) as usize),
            );
            let symbols = self
                .grammar
                .terminals()
                .chain(self.grammar.nonterminals())
                .filter(|&symbol| self.type_of(symbol) == Some(ty))
                .map(|symbol| number(symbol.index()));
            quote!(__stack.count(__TABLES, (#from, #to), &[#(#symbols),*]))
        };
        let borrow = |group: &[(TypeId, isize)]| {
            let (names, offsets) = (
                group.iter().map(|(_, position)| variable(Kind::Value, Target::Symbol(*position))),
                group.iter().map(values_above),
            );
            let stack = stack_of(group[0].0);
            quote!(let [#(#names),*] = __yacc::parser::reach(&mut self.#stack, [#(#offsets),*]);)
        };
        reached.chunk_by(|a, b| a.0 == b.0).map(borrow).collect()
    }
}

/// Variables for the spans used by an action that follows `position` symbols and reduces `length`.
fn spans(action: &ActionCode, position: usize, length: usize) -> TokenStream {
    let span = |used: isize| {
        let (name, above) = (
            variable(Kind::Span, Target::Symbol(used)),
            number((position as isize - used) as usize),
        );
        quote!(let #name = __stack.span(#above);)
    };
    let (spans, length) = (action.positions(Kind::Span).into_iter().map(span), number(length));
    let whole = action
        .uses(Kind::Span, Target::Result)
        .then(|| quote!(let mut __span = __stack.whole(#length);));
    quote!(#(#spans)* #whole)
}
