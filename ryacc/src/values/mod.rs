//! The Rust side of a grammar: which symbols have values of which types, and what each action
//! refers to. All that could make generated code wrong is found here, before any is written.

mod action;
mod check;
mod context;
mod generics;
mod glr;
mod infer;
mod patterns;
pub mod references;
mod result;
mod types;

use proc_macro2::{Ident, TokenStream};
use ryacc_support::code::{self, Binding, Block, Body, Items, Lifetimes};
use ryacc_support::{Diagnostic, Diagnostics, Listed, Source};

use crate::Analysis;
use crate::grammar::{Action, Grammar, Origin, Rule, RuleId, Step, SymbolId};
use crate::spec::Place;

pub use action::{ActionCode, Control, ControlUse, Piece, Word};
pub use context::Contexts;
pub use generics::{Generics, words};
pub use patterns::{OwnTokens, Pattern};
pub use references::{Kind, Target};
pub use result::{Fallback, Outcome, Start};
pub use types::{Type, TypeId};

use action::{Parsed, Resolver};

pub struct Values {
    pub types: Vec<Type>,
    /// By symbol.
    symbol_types: Vec<Option<TypeId>>,
    /// By rule.
    pub actions: Vec<Option<ActionCode>>,
    pub initial_action: Option<ActionCode>,
    pub params: Vec<Param>,
    pub generics: Generics,
    pub own_tokens: Option<OwnTokens>,
    pub items: Items,
    /// From `%error-type`.
    pub error_type: Option<Type>,
    /// The items that go before the parser, and after it.
    pub blocks: [Vec<Block>; 2],
    /// Where the macros start of which actions get copies.
    pub adopted: Vec<usize>,
    /// Those of the types and of the parameters.
    pub lifetimes: Lifetimes,
    pub contexts: Contexts,
}

pub struct Param {
    pub name: String,
    /// With every lifetime named.
    pub ty: TokenStream,
    pub place: Place,
}

/// The symbols that an action can see.
#[derive(Clone, Copy)]
pub struct Scope {
    /// The rule in which it is written.
    pub rule: RuleId,
    /// How many symbols come before it there.
    pub position: usize,
    /// The symbol that `$$` is the value of.
    pub result: SymbolId,
    pub is_mid_rule: bool,
    pub is_predicate: bool,
}

impl Scope {
    pub fn of(grammar: &Grammar, rule: RuleId) -> Scope {
        let Rule { head: result, is_predicate, .. } = *grammar.rule(rule);
        match grammar.symbol(result).origin {
            Origin::MidRule { parent, position } => {
                Scope { rule: parent, position, result, is_mid_rule: true, is_predicate }
            }
            _ => Scope {
                rule,
                position: grammar.rule(rule).body.len(),
                result,
                is_mid_rule: false,
                is_predicate,
            },
        }
    }
}

impl Values {
    /// Returns `None` after reporting what is wrong.
    pub fn new(
        source: &Source,
        analysis: &Analysis,
        diagnostics: &mut Diagnostics,
    ) -> Option<Values> {
        let (grammar, code) = (analysis.grammar.as_written(), &analysis.grammar.code);
        let already_failed = diagnostics.list.len();
        let mut items = Items::default();
        let blocks =
            [[&code.top[..], &code.prologues].concat(), Vec::from_iter(code.epilogue.clone())]
                .map(|places| read_items(source, &places, &mut items, diagnostics));
        check_stand_ins(source, grammar, diagnostics);
        let bindings: Vec<(Binding, &Place)> = (code.params.iter())
            .filter_map(|place| {
                Some((diagnostics.report(code::check_binding(source, place.clone()))?, place))
            })
            .listed();
        let names =
            bindings.iter().map(|(binding, _)| binding.name.trim_start_matches("r#")).listed();
        let (mut actions, adopted) = read_actions(source, grammar, &items, names, diagnostics);
        let initial_action = actions.pop().flatten();
        let contexts = Contexts::new(analysis, &actions);
        let mut table = types::Table::new(source, analysis, diagnostics);
        let symbol_types =
            infer::symbol_types(grammar, &actions, &contexts, &mut table, diagnostics);
        let error_type = code
            .error_type
            .as_ref()
            .and_then(|place| diagnostics.report(Type::read(source, place)));
        let own_tokens = patterns::read(source, grammar, &symbol_types, diagnostics);
        let mut generics = Generics::read(source, &code.generics, diagnostics);
        let mut lifetimes = Lifetimes::default();
        let types =
            table.list.iter().chain(&error_type).chain(own_tokens.iter().map(|own| &own.ty));
        let declared =
            generics.parameters.iter().map(|one| &one.name).filter(|name| name.starts_with('\''));
        for lifetime in declared.chain(types.flat_map(|ty| &ty.lifetimes)) {
            lifetimes.add(lifetime);
        }
        let texts = generics.bounds.iter().flat_map(|bound| [&bound.subject, &bound.traits]);
        if texts.flat_map(|text| words(text)).any(|(word, _)| word == "'input") {
            lifetimes.add("'input");
        }
        let params = params(bindings, &mut lifetimes, &mut generics, diagnostics);
        let types_are_known = !table.has_failed;
        let values = Values {
            types: table.list.clone(),
            symbol_types,
            actions,
            initial_action,
            params,
            generics,
            own_tokens,
            items,
            error_type,
            blocks,
            adopted,
            lifetimes,
            contexts,
        };
        glr::check(source, grammar, &values, diagnostics);
        if types_are_known {
            check::check(source, grammar, &values, &mut table, diagnostics);
        }
        let failed = diagnostics.list[already_failed..]
            .iter()
            .any(|one| one.severity == ryacc_support::Severity::Error);
        (!failed).then_some(values)
    }

    pub fn type_of(&self, symbol: SymbolId) -> Option<TypeId> {
        self.symbol_types[symbol.index()]
    }

    pub fn uses(&self, wanted: &[Word]) -> bool {
        let actions = self.actions.iter().flatten().chain(&self.initial_action);
        actions.flat_map(ActionCode::words).any(|(word, _)| wanted.contains(word))
    }

    /// The type of the `$1` that an action's result can be, if there is one.
    fn first_type(&self, grammar: &Grammar, scope: Scope) -> Option<&str> {
        let first = *grammar.rule(scope.rule).body.first().filter(|_| !scope.is_mid_rule)?;
        let ty = self.type_of(first).filter(|&ty| Some(ty) == self.type_of(scope.result))?;
        Some(&self.types[ty.index()].text)
    }

    /// Where the result of an action comes from. `scope` is absent for `%initial-action`.
    pub fn outcome(&self, grammar: &Grammar, action: &ActionCode, scope: Option<Scope>) -> Outcome {
        result::plan(action, scope.and_then(|scope| self.first_type(grammar, scope)))
    }

    /// Whether reducing by `rule` leaves every value where it is.
    pub fn is_idle(&self, grammar: &Grammar, rule: RuleId) -> bool {
        let (written, result) = (grammar.rule(rule), self.type_of(grammar.rule(rule).head));
        if written.action == Action::Gather {
            let values = written.body.iter().filter_map(|&symbol| self.type_of(symbol));
            return values.eq(result);
        }
        let does_nothing = match &self.actions[rule.index()] {
            Some(action) => action.is_empty() || action.is_just_first,
            None => written.action == Action::Default,
        };
        let mut types = written.body.iter().map(|&symbol| self.type_of(symbol));
        // `{ $1 }` for a symbol without a value is a mistake, which rustc is left to find.
        does_nothing && types.next().flatten() == result && types.all(|ty| ty.is_none())
    }

    /// Whether a rule after inlining needs no more than the action of its source: what was put in leaves
    /// the values where they are, and has no span that could be asked for.
    pub fn is_like_source(&self, written: &Grammar, rule: &Rule) -> bool {
        let Some((_, inner)) = rule.steps.split_last() else { return true };
        let is_idle = |step: &Step| match *step {
            Step::Shift => true,
            Step::Reduce(rule) => self.is_idle(written, rule),
        };
        let needs_stack =
            self.actions[rule.source.index()].as_ref().is_some_and(ActionCode::needs_stack);
        inner.first() == Some(&Step::Shift) && inner.iter().all(is_idle) && !needs_stack
    }
}

/// Keywords that `syn` takes for identifiers, though some edition does not.
const LATE_KEYWORDS: [&str; 1] = ["gen"];

/// `name` as an identifier, raw if it is a keyword.
pub fn identifier(name: &str) -> Option<Ident> {
    if !name.chars().all(|character| character.is_alphanumeric() || character == '_') {
        return None;
    }
    let plain = syn::parse_str::<Ident>(name).ok().filter(|_| !LATE_KEYWORDS.contains(&name));
    plain.or_else(|| syn::parse_str(&format!("r#{name}")).ok())
}

fn read_items(
    source: &Source,
    places: &[Place],
    items: &mut Items,
    diagnostics: &mut Diagnostics,
) -> Vec<Block> {
    let read = |place: &Place| {
        let is_c = source.text()[place.clone()].lines().any(|line| line.starts_with("#include"));
        let help =
            "this looks like C; to check a grammar before its code is Rust, use --ignore-actions";
        let block = items.read(source, place.clone(), None);
        diagnostics.report(block.map_err(|error| if is_c { error.help(help) } else { error }))
    };
    places.iter().filter_map(read).listed()
}

/// The action of each rule and then `%initial-action`, and [`Values::adopted`].
fn read_actions(
    source: &Source,
    grammar: &Grammar,
    items: &Items,
    params: Vec<&str>,
    diagnostics: &mut Diagnostics,
) -> (Vec<Option<ActionCode>>, Vec<usize>) {
    let of_rules = grammar.rule_ids().map(|rule| match &grammar.rule(rule).action {
        Action::Code(place) => Some((place, Some(Scope::of(grammar, rule)))),
        _ => None,
    });
    let read = |written: Option<(&Place, Option<Scope>)>| {
        let (place, scope) = written.filter(|_| !diagnostics.is_full())?;
        Parsed::read(source, grammar, place, scope, diagnostics)
    };
    let initial = grammar.code.initial_action.as_ref().map(|place| (place, None));
    let parsed: Vec<Option<Parsed>> = of_rules.chain([initial]).map(read).listed();
    let bodies: Vec<&Body> = parsed.iter().flatten().map(|parsed| &parsed.body).listed();
    let adopted = items.adopted(&bodies, &|body| {
        let is_param = |name: &str| params.contains(&name) && !items.may_declare(name);
        body.free_names().any(|name| {
            Control::of(name).is_some()
                || Word::of(name, items, &params).is_some()
                || is_param(&name.text) && !name.is_captured()
        })
    });
    let resolver = Resolver { source, items, adopted, params };
    let resolve = |parsed: Option<Parsed>| diagnostics.report(resolver.action(parsed?));
    (parsed.into_iter().map(resolve).listed(), items.starts_of(&resolver.adopted))
}

fn check_stand_ins(source: &Source, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut stand_ins: Vec<&Place> =
        grammar.symbols.iter().filter_map(|symbol| symbol.stand_in.as_ref()).listed();
    stand_ins.dedup();
    for place in stand_ins {
        diagnostics.report(code::check_value(source, place.clone()));
    }
}

fn params(
    bindings: Vec<(Binding, &Place)>,
    lifetimes: &mut Lifetimes,
    generics: &mut Generics,
    diagnostics: &mut Diagnostics,
) -> Vec<Param> {
    let mut params: Vec<Param> = Vec::new();
    for (Binding { name, name_range, ty, value }, place) in bindings {
        if let Some(value) = value {
            diagnostics.push(
                Diagnostic::error("a parameter takes no value here", value)
                    .help("the caller of `parse` passes it"),
            );
        } else if params.iter().any(|param| param.name == name) {
            diagnostics.push(
                Diagnostic::error(format!("there are two parameters named `{name}`"), name_range)
                    .help("remove one of them"),
            );
        }
        let ty = generics.name_impls(lifetimes.name_all(ty), place.start);
        params.push(Param { name, ty, place: place.clone() });
    }
    params
}
