//! The body of one rule's method: take the values, run the action, keep its result.
//!
//! `return` becomes a `break` to the place where the result is kept, and the words that stop the
//! parser a `break` past it. Rust refuses both from inside a closure, whatever macro has made one.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use ryacc_support::emit::Edit;
use ryacc_support::{Listed, Order};

use super::{Writer, stack_of, tokens_of, words};
use crate::grammar::{Action, RuleId, SymbolId};
use crate::values::{
    ActionCode, Control, ControlUse, Fallback, Kind, Outcome, Param, Piece, Scope, Start, Target,
    TypeId, Values,
};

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
    match &param.ty.clone().into_iter().take(4).listed()[..] {
        [TokenTree::Punct(and), _, _, TokenTree::Ident(word)]
            if and.as_char() == '&' && word == "mut" =>
        {
            Passing::Exclusive
        }
        [TokenTree::Punct(and), ..] if and.as_char() == '&' => Passing::Shared,
        _ => Passing::Owned,
    }
}

/// The variable for a reference. rustc shows it, so it reads as the reference does: `$2` is `__2`,
/// `$left` is `__2_left`, `$$` is `__result`, and `@2` is `__at_2`.
fn variable(action: Option<&ActionCode>, kind: Kind, target: Target) -> String {
    let prefix = if kind == Kind::Span { "__at_" } else { "__" };
    let label = action
        .and_then(|action| action.references_to(kind, target).find_map(|one| one.label.as_deref()));
    let label = label
        .filter(|label| label.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_'));
    match (target, label) {
        (Target::Result, _) => format!("{prefix}result"),
        (Target::Symbol(position), Some(label)) => format!(
            "{prefix}{position}_{}",
            label.to_lowercase().trim_matches('_').replace("__", "_")
        ),
        (Target::Symbol(position @ 0..), None) => format!("{prefix}{position}"),
        (Target::Symbol(position), None) => format!("{prefix}minus_{}", position.unsigned_abs()),
    }
}

fn value_at(action: Option<&ActionCode>, position: usize) -> String {
    variable(action, Kind::Value, Target::Symbol(position as isize))
}

/// An action, with all that is decided about it.
#[derive(Clone, Copy)]
struct Plan<'a> {
    action: &'a ActionCode,
    /// Absent for `%initial-action`.
    scope: Option<Scope>,
    result: Option<TypeId>,
    outcome: Outcome,
    is_predicate: bool,
}

impl Plan<'_> {
    fn fallback(&self) -> Option<String> {
        self.outcome.fallback.map(|fallback| match fallback {
            Fallback::Result => "__result".to_owned(),
            Fallback::First => value_at(Some(self.action), 1),
        })
    }
}

impl Writer<'_> {
    pub(super) fn rule_body(&mut self, values: &Values, id: RuleId) -> TokenStream {
        let rule = self.grammar.rule(id);
        if let Some(action) =
            values.actions[id.index()].as_ref().filter(|action| !action.is_empty())
        {
            return self.action_body(values, action, Some(Scope::of(self.grammar, id)));
        }
        let pops = self.emitter.statements(self.pops(None, &rule.body).into_iter());
        let Some(ty) = self.type_of(rule.head) else { return quote!(#pops __yacc::Ok(())) };
        let value = |position: usize| match rule
            .body
            .get(position.wrapping_sub(1))
            .and_then(|&symbol| self.type_of(symbol))
        {
            Some(_) => value_at(None, position),
            None => "()".to_owned(),
        };
        let last = value(rule.body.len());
        let result = match rule.action {
            Action::Default | Action::Code(_) => value(1),
            Action::Gather => {
                let valued =
                    (1..).zip(&rule.body).filter(|(_, symbol)| self.type_of(**symbol).is_some());
                format!("({})", valued.map(|(position, _)| value(position)).listed().join(", "))
            }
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
            (self.emitter.block(self.emitter.implied(&statement, rule.place.start)), stack_of(ty));
        quote!(#pops #statement self.#stack.push(__result); __yacc::Ok(()))
    }

    /// Moves the values of `body` into variables.
    fn pops(&self, action: Option<&ActionCode>, body: &[SymbolId]) -> Vec<String> {
        let pop = |(index, symbol): (usize, &SymbolId)| {
            let (name, stack) = (value_at(action, index + 1), stack_of(self.type_of(*symbol)?));
            Some(format!("let mut {name} = __yacc::parser::pop(&mut self.{stack});"))
        };
        body.iter().enumerate().rev().filter_map(pop).listed()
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
        let is_predicate = scope.is_some_and(|scope| scope.is_predicate);
        let plan = Plan {
            action,
            scope,
            result,
            is_predicate,
            outcome: values.outcome(self.grammar, action, scope),
        };

        // What must be done however the action ends goes before and after a closure around it.
        let (mut before, mut after) = (Vec::new(), Vec::new());
        let mut inside = self.pops(Some(action), taken);
        inside.extend(scope.map_or(Vec::new(), |scope| self.borrows(values, action, scope)));
        inside.extend(spans(action, scope.map_or(0, |scope| scope.position)));
        let whole = format!("__stack.whole({})", taken.len());
        if action.changes_span() {
            before.push(format!("let mut __at_result = {whole};"));
            after.push(format!("if __at_result != {whole} {{ __stack.set_span(__at_result); }}"));
        } else if action.uses(Kind::Span, Target::Result) {
            inside.push(format!("let __at_result = {whole};"));
        }
        let is_used = |param: &&Param| {
            action.mentions.iter().any(|name| name == param.name.trim_start_matches("r#"))
        };
        for param @ Param { name, .. } in values.params.iter().filter(is_used) {
            match passing(param) {
                Passing::Shared => inside.push(format!("let {name} = self.{name};")),
                Passing::Exclusive => inside.push(format!("let mut {name} = &mut *self.{name};")),
                Passing::Owned => {
                    before.push(format!("let mut {name} = self.{name}.take().expect(\"an earlier action panicked\");"));
                    after.push(format!("self.{name} = __yacc::Some({name});"));
                }
            }
        }
        let [inside, push] = [
            inside,
            Vec::from_iter(match result {
                None if is_predicate => {
                    Some("if !__result { let _ = __stack.error::<()>(); }".to_owned())
                }
                _ => result.map(|ty| format!("self.{}.push(__result);", stack_of(ty))),
            }),
        ]
        .map(|lines| self.emitter.statements(lines.into_iter()));
        let span = if action.changes_span() { "__at_result" } else { &whole };
        let run = self.run(values, plan, span);
        let body = match action.controls().any(|one| one.control.leaves()) {
            true => quote!(#inside '__parser: { #run #push }),
            false => quote!(#inside #run #push),
        };
        // A macro from elsewhere must not `return Ok(())` past the push, so that has a type of its own.
        let has_hidden_exit = result.is_some() && !action.body.macros.is_empty();
        if after.is_empty() && !has_hidden_exit {
            return quote!(#body __yacc::Ok(()));
        }
        let done = if result.is_some() { quote!(__yacc::parser::Kept) } else { quote!(()) };
        let [before, after] =
            [before, after].map(|lines| self.emitter.statements(lines.into_iter()));
        let failure = tokens_of(&self.failure());
        quote! {
            #before
            let __outcome = (|| -> __yacc::Result<#done, #failure> { #body __yacc::Ok(#done) })();
            #after
            __yacc::parser::finished(__outcome)
        }
    }

    fn result_type(&self, plan: Plan<'_>) -> String {
        if plan.is_predicate { "__yacc::bool".to_owned() } else { self.alias(plan.result) }
    }

    /// The user's code, as statements that leave its result in `__result`.
    fn run(&mut self, values: &Values, plan: Plan<'_>, span: &str) -> TokenStream {
        let (action, alias) = (plan.action, self.result_type(plan));
        let mut head = match plan.outcome.start {
            None => String::new(),
            Some(Start::Unset) => format!("let mut __result: {alias}; "),
            Some(_) => format!("let mut __result: {alias} = {}; ", value_at(Some(action), 1)),
        };
        let returns = action.pieces.iter().any(|piece| !piece.returns.is_empty());
        head += &format!("let __result: {alias} = {}{{", if returns { "'__action: " } else { "" });
        head += &words::preamble(action, span, &values.items);
        let mut lines = self.emitter.implied(&head, action.place().start);
        let (own, macros) = action.pieces.split_last().expect("the action is its last piece");
        for copy in macros {
            lines +=
                &self.emitter.written("", copy.place.clone(), &self.exits(values, plan, copy), "");
        }
        let (before, after) = match plan.fallback().filter(|_| !plan.outcome.gives_value) {
            Some(fallback) => ("let () =", format!("; {fallback} }};")),
            None => ("", "};".to_owned()),
        };
        let mut edits = self.references(plan);
        edits.extend(self.exits(values, plan, own));
        lines += &self.emitter.written(before, own.place.clone(), &edits, &after);
        self.emitter.block(lines)
    }

    fn references(&self, Plan { action, scope, outcome, .. }: Plan<'_>) -> Vec<Edit> {
        let mut edits: Vec<Edit> = Vec::new();
        for reference in &action.references {
            let name = variable(Some(action), reference.kind, reference.target);
            let has_no_value = |scope: Scope, position: isize| {
                self.type_of(self.grammar.rule(scope.rule).body[position as usize - 1]).is_none()
            };
            let value = match (reference.kind, reference.target, scope) {
                (Kind::Value, Target::Symbol(position), Some(scope)) => match position {
                    1.. if has_no_value(scope, position) => "()".to_owned(),
                    _ if scope.is_mid_rule || position < 1 => format!("(*{name})"),
                    1 if outcome.start == Some(Start::Shared) => "__result".to_owned(),
                    _ => name,
                },
                _ => name,
            };
            edits.push((
                reference.place.clone(),
                match action.field_of(reference) {
                    Some(field) => format!("{field}: {value}"),
                    None => value,
                },
            ));
        }
        edits
    }

    /// The edits for `return`, and for bison's names.
    fn exits(&self, values: &Values, plan: Plan<'_>, piece: &Piece) -> Vec<Edit> {
        let mut edits: Vec<Edit> = Vec::new();
        piece.controls.iter().for_each(|control| self.control(control, &mut edits));
        words::edit(piece, &values.items, &mut edits);
        let returned = format!(
            "__yacc::parser::Returned::<{}, {}>::result(",
            self.result_type(plan),
            self.failure()
        );
        for exit in &piece.returns {
            let value = match &exit.value {
                Some(value) => {
                    edits.push((value.end..value.end, ")?".to_owned()));
                    returned.clone()
                }
                None => plan.fallback().unwrap_or_else(|| "()".to_owned()),
            };
            edits.push((exit.keyword.clone(), format!("break '__action {value}")));
        }
        edits
    }

    fn control(
        &self,
        ControlUse { control, place, argument, .. }: &ControlUse,
        edits: &mut Vec<Edit>,
    ) {
        let leave = |method: &str| format!("let _ = __stack.{method}::<()>(); break '__parser");
        let code = match control {
            Control::ErrOk => "__stack.errok()".to_owned(),
            Control::ClearIn => "__stack.clearin()".to_owned(),
            Control::Recovering => "__stack.recovering()".to_owned(),
            Control::Error => format!("({{ {} }})", leave("error")),
            Control::Abort => format!("({{ {} }})", leave("abort")),
            Control::Accept => format!("({{ {} }})", leave("accept")),
        };
        match argument.as_ref().zip(self.type_of(self.grammar.starts[0].0)) {
            Some((argument, ty)) => edits.extend([
                (
                    place.start..argument.start,
                    format!("{{ let __result: {} = (", self.alias(Some(ty))),
                ),
                (
                    argument.end..place.end,
                    format!("); self.{}.push(__result); {code} }}", stack_of(ty)),
                ),
            ]),
            None => edits.push((place.clone(), code)),
        }
    }

    /// Borrows the values that the action reaches in place: all of a mid-rule action's, and `$0` and lower.
    fn borrows(&self, values: &Values, action: &ActionCode, scope: Scope) -> Vec<String> {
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
                    .listed(),
            }
        };
        let mut reached: Vec<(TypeId, isize)> = action
            .positions(Kind::Value)
            .into_iter()
            .filter(|&position| position <= left_on_stack)
            .filter_map(|position| Some((types_at(position)[0]?, position)))
            .listed();
        reached.order();
        let values_above = |&(ty, position): &(TypeId, isize)| {
            let above: Vec<Vec<Option<TypeId>>> =
                (position + 1..=left_on_stack).map(types_at).listed();
            let certain =
                above.iter().filter(|types| types.iter().all(|&other| other == Some(ty))).count();
            if certain == above.iter().filter(|types| types.contains(&Some(ty))).count() {
                return certain.to_string();
            }
            // It depends on the context, so the parser counts them.
            let (from, to) =
                (scope.position - left_on_stack as usize, scope.position as isize - position);
            let symbols: Vec<usize> = (self.grammar.terminals().chain(self.grammar.nonterminals()))
                .filter(|&symbol| self.type_of(symbol) == Some(ty))
                .map(SymbolId::index)
                .listed();
            format!("__stack.count(__TABLES, ({from}, {to}), &{symbols:?})")
        };
        let borrow = |group: &[(TypeId, isize)]| {
            let name = |(_, position): &(TypeId, isize)| {
                variable(Some(action), Kind::Value, Target::Symbol(*position))
            };
            let names = group.iter().map(name).listed().join(", ");
            let offsets = group.iter().map(values_above).listed().join(", ");
            format!(
                "let [{names}] = __yacc::parser::reach(&mut self.{}, [{offsets}]);",
                stack_of(group[0].0)
            )
        };
        reached.chunk_by(|a, b| a.0 == b.0).map(borrow).listed()
    }
}

/// Variables for the spans of symbols, in an action that follows `position` of them.
fn spans(action: &ActionCode, position: usize) -> impl Iterator<Item = String> {
    action.positions(Kind::Span).into_iter().map(move |used| {
        let name = variable(Some(action), Kind::Span, Target::Symbol(used));
        format!("let {name} = __stack.span({});", position as isize - used)
    })
}
