//! Checks that every value an action uses exists, and that every rule can give its result.

use ryacc_support::code::{Binder, Name, Role};
use ryacc_support::{Diagnostic, Diagnostics, Source};

use super::references::Reference;
use super::types::Table;
use super::{
    ActionCode, Control, ControlUse, Fallback, Kind, Scope, Target, TypeId, Values, result,
};
use crate::grammar::{Action, Grammar, Origin, RuleId, SymbolId};
use crate::spec::Place;

struct Checker<'a> {
    source: &'a Source,
    grammar: &'a Grammar,
    values: &'a Values,
}

pub fn check(
    source: &Source,
    grammar: &Grammar,
    values: &Values,
    table: &mut Table<'_>,
    diagnostics: &mut Diagnostics,
) {
    let checker = Checker { source, grammar, values };
    for rule in grammar.rule_ids().skip(grammar.starts.len()) {
        let action = &values.actions[rule.index()];
        if grammar.rule(rule).action == Action::Default
            || action.as_ref().is_some_and(ActionCode::is_empty)
        {
            diagnostics.report(checker.default_action(rule));
        }
        let (Some(action), scope) = (action, Scope::of(grammar, rule)) else { continue };
        if diagnostics.report(checker.reach_past_inlining(action, scope)).is_none() {
            continue;
        }
        let mut references = action.references.iter().filter(|one| one.kind == Kind::Value);
        let checked = references.try_for_each(|reference| {
            let ty = checker.reference(reference, scope)?;
            match reference.tag.as_ref().and_then(|tag| table.of_tag(tag, &[], diagnostics)) {
                Some(tagged) if tagged != ty => Err(Diagnostic::error(
                    format!("this value's type is `{}`", checker.name(ty)),
                    reference.place.clone(),
                )
                .help("leave the tag out, or change the declaration")),
                _ => Ok(()),
            }
        });
        diagnostics.report(checked.and_then(|()| checker.result(action, scope)));
        checker.unused_mid_rule_value(scope, diagnostics);
        let outcome = values.outcome(grammar, action, Some(scope));
        if let (Some(ty), Some(Fallback::First), false) =
            (values.first_type(grammar, scope), outcome.fallback, outcome.gives_value)
        {
            let warnings = result::dropped_results(action, ty, &values.items, source.text());
            warnings.into_iter().for_each(|warning| diagnostics.push(warning));
        }
    }
    for action in values.actions.iter().flatten().chain(&values.initial_action) {
        for ControlUse { control, place, argument } in action.controls() {
            diagnostics.report(checker.control(*control, place, argument.is_some()));
        }
    }
    for symbol in
        grammar.terminals().filter(|&id| values.type_of(id).is_none()).map(|id| grammar.symbol(id))
    {
        if let Some(value) = &symbol.stand_in {
            diagnostics.push(
                Diagnostic::error(
                    format!("{} has no value, so it needs no stand-in", symbol.name),
                    value.clone(),
                )
                .help("repair can insert it as it is"),
            );
        }
    }
}

impl Checker<'_> {
    fn name(&self, ty: TypeId) -> String {
        self.values.types[ty.index()].text.replace("__yacc::", "")
    }

    /// The error for using the value of `symbol`, which has none, with the declaration to add.
    fn no_value(&self, symbol: SymbolId, place: &Place, ty: Option<TypeId>) -> Diagnostic {
        let (declared, ty) =
            (self.grammar.symbol(symbol), ty.map_or("Type".to_owned(), |ty| self.name(ty)));
        let help = match (&declared.origin, &declared.word) {
            (Origin::MidRule { .. }, _) => format!("give the action a type: `<{ty}>{{ … }}`"),
            (Origin::Instance { template, .. }, _) => format!(
                "declare `%type <{ty}> {template}`; a parameter's name in the type stands for its argument's type"
            ),
            (Origin::Group, _) => {
                "a group has one only if its alternatives all have values of the same types; \
                 else write a rule with actions, and declare it `%inline`"
                    .to_owned()
            }
            _ if symbol <= SymbolId::UNDEFINED => {
                "give the rule an action that makes a value without it".to_owned()
            }
            (_, Some(word)) if self.grammar.is_terminal(symbol) => {
                format!("declare `%token <{ty}> {word}`")
            }
            (_, Some(word)) => format!("declare `%type <{ty}> {word}`"),
            (_, None) => format!("declare `%token <{ty}> {}`", declared.name),
        };
        let name = if self.grammar.is_mid_rule(symbol) {
            "the mid-rule action".to_owned()
        } else {
            format!("`{}`", declared.name)
        };
        Diagnostic::error(format!("{name} has no value"), place.clone()).help(help)
    }

    /// An inlined symbol is reduced with the rule that it is put into, and never lies on the stack.
    fn reach_past_inlining(&self, action: &ActionCode, scope: Scope) -> Result<(), Diagnostic> {
        let rule = self.grammar.rule(scope.rule);
        let inline = |id: &SymbolId| {
            let symbol = self.grammar.symbol(*id);
            Some((&symbol.name, symbol.inline.clone()?))
        };
        for reference in &action.references {
            let Target::Symbol(position) = reference.target else { continue };
            let passed = &rule.body[(position.max(1) - 1) as usize..scope.position];
            let inlined = match inline(&rule.head)
                .filter(|_| position < 1 && reference.kind == Kind::Value)
            {
                None if scope.is_mid_rule => passed.iter().find_map(inline),
                head => head,
            };
            if let Some((name, place)) = inlined {
                let written = &self.source.text()[reference.place.clone()];
                let message =
                    format!("`{written}` is out of this action's reach, since `{name}` is inlined");
                return Err(Diagnostic::error(message, reference.place.clone())
                    .also(place, "here")
                    .help("take it out of `%inline`, or do this in the last action of the rule that uses it"));
            }
        }
        Ok(())
    }

    fn default_action(&self, rule: RuleId) -> Result<(), Diagnostic> {
        let written = self.grammar.rule(rule);
        let Some(ty) = self.values.type_of(written.head).filter(|&ty| self.name(ty) != "()") else {
            return Ok(());
        };
        let needs =
            format!("`{}` has the type `{}`", self.grammar.name(written.head), self.name(ty));
        match written.body.first() {
            Some(&first) if self.values.type_of(first).is_some() => Ok(()),
            Some(&first) => {
                let help = "or add an action that gives the result, such as `{ $2 }`";
                Err(self
                    .no_value(first, &written.occurrences[1].place, Some(ty))
                    .label(format!("with no action this is the result, and {needs}"))
                    .help(help))
            }
            None => Err(Diagnostic::error(
                format!("this empty rule gives no result, but {needs}"),
                written.place.clone(),
            )
            .help("add an action that gives one, such as `{ Default::default() }`")),
        }
    }

    /// The type of the value referred to. A parameter without one is `()`, and any type will do for it.
    fn reference(&self, reference: &Reference, scope: Scope) -> Result<TypeId, Diagnostic> {
        let written = self.grammar.rule(scope.rule);
        let symbol = match reference.target {
            Target::Result => scope.result,
            Target::Symbol(position @ 1..) => written.body[position as usize - 1],
            Target::Symbol(position) => {
                return self.context(written.head, position, &reference.place);
            }
        };
        let is_parameter = matches!(reference.target, Target::Symbol(position) if written.occurrences[position as usize].is_parameter);
        let unit = (is_parameter && reference.tag.is_none()).then_some(TypeId(0));
        self.values.type_of(symbol).or(unit).ok_or_else(|| {
            let error = self.no_value(symbol, &reference.place, None);
            let Target::Symbol(position) = reference.target else { return error };
            // A count that is off by one is as likely as a missing type.
            let has_value = |&near: &usize| {
                (1..=scope.position).contains(&near)
                    && self.values.type_of(written.body[near - 1]).is_some()
            };
            match [position as usize + 1, position as usize - 1].into_iter().find(has_value) {
                Some(near) => {
                    let name = self.grammar.name(written.body[near - 1]);
                    error.help(format!("or did you mean `${near}`, which is `{name}`?"))
                }
                None => error,
            }
        })
    }

    fn context(
        &self,
        head: SymbolId,
        position: isize,
        place: &Place,
    ) -> Result<TypeId, Diagnostic> {
        let (written, head_name) = (&self.source.text()[place.clone()], self.grammar.name(head));
        let help = "put a symbol of one type before each use, if need be a typed mid-rule action: `<Type>{ value }`";
        let mut found: Option<(SymbolId, TypeId)> = None;
        for &symbol in self.values.contexts.symbols(head, position) {
            let symbol = symbol.ok_or_else(|| {
                Diagnostic::error(
                    format!(
                        "`{written}` may be nothing: `{head_name}` can come too early in the input"
                    ),
                    place.clone(),
                )
                .help(help)
            })?;
            let name = self.grammar.name(symbol);
            let ty = self.values.type_of(symbol).ok_or_else(|| {
                self.no_value(symbol, place, found.map(|(_, ty)| ty))
                    .label(format!("in some uses of `{head_name}`, this is `{name}`"))
            })?;
            if let Some((other, other_type)) =
                found.replace((symbol, ty)).filter(|(_, other)| *other != ty)
            {
                let label = format!(
                    "`{}` is a `{}`, but `{name}` is a `{}`",
                    self.grammar.name(other),
                    self.name(other_type),
                    self.name(ty)
                );
                return Err(Diagnostic::error(
                    format!("`{written}` has different types in different uses of `{head_name}`"),
                    place.clone(),
                )
                .label(label)
                .help(help));
            }
        }
        found.map(|(_, ty)| ty).ok_or_else(|| Diagnostic::error(format!("`{written}` has no context: conflicts keep the parser from ever starting `{head_name}`"), place.clone()))
    }

    fn result(&self, action: &ActionCode, scope: Scope) -> Result<(), Diagnostic> {
        for reference in &action.references {
            let written = &self.source.text()[reference.place.clone()];
            let error = |message: String| Diagnostic::error(message, reference.place.clone());
            if reference.label.is_none()
                && action.name_of(reference).is_some_and(|name| name.role == Role::Shorthand)
            {
                return Err(error(format!("`{written}` names no field"))
                    .help(format!("write `field: {written}`")));
            }
            let binds = |binder: &Binder| binder.place == reference.place;
            let is_given = |name: &Name| {
                name.text == written
                    && name.binder.is_some()
                    && matches!(name.role, Role::Returned | Role::Tail { is_result: true })
            };
            if reference.target == Target::Result
                && action.body.binders.iter().any(binds)
                && !action.body.names.iter().any(is_given)
            {
                return Err(error(format!(
                    "this declares a new variable, and leaves `{written}` as it was"
                ))
                .help(format!("assign it: `{written} = …;`")));
            }
        }
        let written = self.grammar.rule(scope.rule);
        let first = written
            .body
            .first()
            .filter(|_| !scope.is_mid_rule)
            .and_then(|&first| self.values.type_of(first));
        match action
            .references
            .iter()
            .find(|one| (one.kind, one.target) == (Kind::Value, Target::Result))
        {
            Some(reference) if first.is_none() && !action.assigns_result() => {
                Err(Diagnostic::error(
                    "`$$` is used but never assigned, and there is no `$1` for it to start as",
                    reference.place.clone(),
                )
                .help("assign it first: `$$ = …;`"))
            }
            _ => Ok(()),
        }
    }

    fn unused_mid_rule_value(&self, scope: Scope, diagnostics: &mut Diagnostics) {
        if !scope.is_mid_rule || self.values.type_of(scope.result).is_none() {
            return;
        }
        let later = self
            .grammar
            .rule(scope.rule)
            .body
            .iter()
            .filter(|&&symbol| self.grammar.is_mid_rule(symbol))
            .map(|&symbol| self.grammar.rules_of(symbol)[0]);
        let mut actions =
            later.chain([scope.rule]).filter_map(|rule| self.values.actions[rule.index()].as_ref());
        if !actions
            .any(|action| action.uses(Kind::Value, Target::Symbol(scope.position as isize + 1)))
        {
            diagnostics.push(
                Diagnostic::warning(
                    format!("unused value: ${}", scope.position + 1),
                    self.grammar.symbol(scope.result).place.clone(),
                )
                .category("midrule-values"),
            );
        }
    }

    fn control(
        &self,
        control: Control,
        place: &Place,
        has_argument: bool,
    ) -> Result<(), Diagnostic> {
        let error = |message: &str| Diagnostic::error(message, place.clone());
        let mut results = self.grammar.starts.iter().map(|(start, _)| self.values.type_of(*start));
        let result = results.next().flatten();
        match (control, result, has_argument) {
            (Control::Accept, ..) if results.any(|other| other != result) => {
                Err(error("`YYACCEPT` needs all start symbols to have one type"))
            }
            (Control::Accept, Some(ty), false) => Err(error(&format!(
                "`YYACCEPT` must give the parser's result, a `{}`",
                self.name(ty)
            ))
            .help("write `YYACCEPT(value)`")),
            (Control::Accept, Some(_), true) | (_, _, false) => Ok(()),
            (Control::Accept, None, true) => {
                Err(self.no_value(self.grammar.starts[0].0, place, None))
            }
            _ => Err(error("this takes no argument")
                .help("to fail with a message, write `Err(\"message\")?`")),
        }
    }
}
