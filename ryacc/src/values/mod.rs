//! The Rust side of a grammar: which symbols have values of which types, and what each action
//! refers to. All that could make generated code wrong is found here, before any is written.

mod check;
mod context;
mod infer;
mod references;
mod types;

use proc_macro2::TokenStream;
use ryacc_support::code::{self, Binding, Lifetimes};
use ryacc_support::{Diagnostic, Diagnostics, Source};

use crate::Analysis;
use crate::grammar::{Action, Grammar, Origin, RuleId, SymbolId};
use crate::spec::Place;

pub use context::Contexts;
pub use references::{ActionCode, Control, Ending, Kind, Target};
pub use types::{Type, TypeId};

pub struct Values {
    pub types: Vec<Type>,
    /// By symbol.
    symbol_types: Vec<Option<TypeId>>,
    /// By rule.
    pub actions: Vec<Option<ActionCode>>,
    pub initial_action: Option<ActionCode>,
    pub params: Vec<Param>,
    /// Those of the types and of the parameters.
    pub lifetimes: Lifetimes,
    pub contexts: Contexts,
}

pub struct Param {
    pub name: String,
    /// With every lifetime named.
    pub ty: TokenStream,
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
}

impl Scope {
    pub fn of(grammar: &Grammar, rule: RuleId) -> Scope {
        let result = grammar.rule(rule).head;
        match grammar.symbol(result).origin {
            Origin::MidRule { parent, position } => {
                Scope { rule: parent, position, result, is_mid_rule: true }
            }
            _ => {
                Scope { rule, position: grammar.rule(rule).body.len(), result, is_mid_rule: false }
            }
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
        let (grammar, code) = (&analysis.grammar, &analysis.grammar.code);
        let already_failed = diagnostics.list.len();
        check_items(source, grammar, diagnostics);
        let mut read = |place: &Place, scope: Option<Scope>| {
            (!diagnostics.is_full())
                .then(|| ActionCode::read(source, grammar, place, scope, diagnostics))
                .flatten()
        };
        let actions: Vec<Option<ActionCode>> = (grammar.rule_ids())
            .map(|rule| match &grammar.rule(rule).action {
                Action::Code(place) => read(place, Some(Scope::of(grammar, rule))),
                _ => None,
            })
            .collect();
        let initial_action = code.initial_action.as_ref().and_then(|place| read(place, None));
        let contexts = Contexts::new(analysis, &actions);
        let mut table = types::Table::new(source, analysis, diagnostics);
        let symbol_types =
            infer::symbol_types(grammar, &actions, &contexts, &mut table, diagnostics);
        let mut lifetimes = Lifetimes::default();
        table
            .list
            .iter()
            .flat_map(|ty| &ty.lifetimes)
            .for_each(|lifetime| drop(lifetimes.add(lifetime)));
        let params = params(source, &code.params, &mut lifetimes, diagnostics);
        let types_are_known = !table.has_failed;
        let values = Values {
            types: table.list.clone(),
            symbol_types,
            actions,
            initial_action,
            params,
            lifetimes,
            contexts,
        };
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

    /// Whether reducing by `rule` leaves every value where it is.
    pub fn is_idle(&self, grammar: &Grammar, rule: RuleId) -> bool {
        let (written, result) = (grammar.rule(rule), self.type_of(grammar.rule(rule).head));
        let does_nothing = match &self.actions[rule.index()] {
            Some(action) => action.is_empty || action.is_just_first,
            None => written.action == Action::Default,
        };
        let mut types = written.body.iter().map(|&symbol| self.type_of(symbol));
        // `{ $1 }` for a symbol without a value is a mistake, which rustc is left to find.
        does_nothing && types.next().flatten() == result && types.all(|ty| ty.is_none())
    }
}

/// Checks the code outside the rules.
fn check_items(source: &Source, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let code = &grammar.code;
    for place in code.top.iter().chain(&code.prologues).chain(&code.epilogue) {
        let looks_like_c =
            source.text()[place.clone()].lines().any(|line| line.starts_with("#include"));
        diagnostics.report(code::check_items(source, place.clone()).map_err(|error| match looks_like_c {
            true => error.help("this looks like C; to check a grammar before its code is Rust, use --ignore-actions"),
            false => error,
        }));
    }
    if let Some(place) = &code.error_type {
        diagnostics.report(code::check_type(source, place.clone()));
    }
    let mut stand_ins: Vec<&Place> =
        grammar.symbols.iter().filter_map(|symbol| symbol.stand_in.as_ref()).collect();
    stand_ins.dedup();
    for place in stand_ins {
        diagnostics.report(code::check_expression(source, place.clone()));
    }
}

fn params(
    source: &Source,
    places: &[Place],
    lifetimes: &mut Lifetimes,
    diagnostics: &mut Diagnostics,
) -> Vec<Param> {
    let mut params: Vec<Param> = Vec::new();
    for place in places {
        let Some(Binding { name, name_range, ty, value }) =
            diagnostics.report(code::check_binding(source, place.clone()))
        else {
            continue;
        };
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
        } else if ty
            .to_string()
            .split(|character: char| !character.is_alphanumeric() && character != '_')
            .any(|word| word == "impl")
        {
            diagnostics.push(
                Diagnostic::error("a parameter's type cannot use `impl`", place.clone())
                    .help("write `&mut dyn Trait`"),
            );
        }
        params.push(Param { name, ty: lifetimes.name_all(ty) });
    }
    params
}
