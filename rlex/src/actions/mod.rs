//! The Rust side of a spec: its code in; what each action and helper asks of the scanner out.
//!
//! All that could make generated code wrong is found here. It needs no automaton, so its errors come in
//! the same run as those of the patterns.

mod conditions;
mod helpers;
mod needs;
mod resolve;
mod signature;
mod words;

use std::collections::HashSet;

use ryacc_support::code::{self, Block, Body, Items, Name, Return};
use ryacc_support::{Diagnostic, Diagnostics, Listed, Order, Source};

pub use conditions::Rival;
pub use helpers::{Helper, Widening};
pub use needs::Needs;
pub use signature::{Signature, is_keyword};
pub use words::Word;

use crate::spec::{Place, Rule, Spec};
use conditions::Conditions;
use resolve::{Resolver, Site};

/// The user's code, checked and resolved. What has errors is left out.
pub struct Actions {
    pub signature: Signature,
    /// The items that go before the runtime's import, after it, and after the scanner.
    pub blocks: [Vec<Block>; 3],
    /// The code that runs on each call of `next`.
    pub entry: Vec<Action>,
    /// The code that runs before each action.
    pub before_each: Vec<Action>,
    /// Each with where it starts, in that order.
    of_rules: Vec<(usize, Action)>,
    pub helpers: Vec<Helper>,
    pub widenings: Vec<Widening>,
    /// For each `%local`, its first value if it has one.
    pub first_values: Vec<Option<Piece>>,
    /// Where the macros start of which actions get copies.
    pub adopted: Vec<usize>,
    pub needs: Needs,
    /// What the spec declares for itself.
    pub items: Items,
}

/// An action or a helper, with the macros that it calls.
#[derive(Default)]
pub struct Action {
    pub code: Piece,
    /// The definitions that must be repeated in its scope, to see its variables and to leave it.
    pub macros: Vec<Piece>,
    /// Whether it uses a `%param` or a `%local`, and whether it may change one.
    pub uses_state: bool,
    pub changes_state: bool,
    /// Whether it passes on the whole scanner.
    pub lends: bool,
    pub branches: bool,
    pub ends_in_statement: bool,
    /// The names by which it may reach a helper.
    calls: Vec<String>,
}

/// A stretch of the spec, and what in it is not plain Rust.
#[derive(Default)]
pub struct Piece {
    pub place: Place,
    pub meanings: Vec<Meaning>,
    /// The `return`s that leave an action.
    pub returns: Vec<Return>,
}

pub enum Meaning {
    Word {
        word: Word,
        name: Name,
        /// Whether a misuse is reported after the action, since it cannot be left from here.
        is_deferred: bool,
    },
    /// A start condition's name in an expression, and its number.
    Condition(Name, usize, Rival),
    /// The same in a pattern, or where it is no identifier.
    Number(Place, usize),
    /// `yy` in a helper, which has this name for it.
    Scanner(Name, String),
}

impl Action {
    /// Each use of a word, and whether it is deferred.
    pub fn words(&self) -> impl Iterator<Item = (Word, &Name, bool)> {
        let meanings = self.macros.iter().chain([&self.code]).flat_map(|piece| &piece.meanings);
        meanings.filter_map(|meaning| match meaning {
            Meaning::Word { word, name, is_deferred } => Some((*word, name, *is_deferred)),
            _ => None,
        })
    }

    pub fn uses(&self, wanted: &[Word]) -> bool {
        self.words().any(|(word, ..)| wanted.contains(&word))
    }
}

impl Actions {
    pub fn check(source: &Source, spec: &Spec, diagnostics: &mut Diagnostics) -> Self {
        let (mut items, conditions) = (Items::default(), Conditions::new(spec));
        let blocks = [&spec.code.top, &spec.code.prologue, spec.code.epilogue.as_slice()]
            .map(|places| read_items(source, places, &mut items, diagnostics));
        let signature = Signature::check(source, spec, diagnostics);
        let read = |place: &Place| {
            code::check_action(source, place.clone(), &conditions.masks(source.text(), place)?)
        };
        let indented =
            |error: Diagnostic| error.note("before the first rule, an indented line is code");
        let entry: Vec<Body> = (spec.code.entry.iter())
            .filter_map(|place| diagnostics.report(read(place).map_err(indented)))
            .listed();
        let mut places: Vec<&Place> = spec.rules.iter().map(|rule| &rule.action).listed();
        places.dedup();
        let bodies: Vec<Body> =
            places.into_iter().filter_map(|place| diagnostics.report(read(place))).listed();
        let before_each: Vec<Body> = spec
            .code
            .user_actions
            .iter()
            .filter_map(|place| diagnostics.report(read(place)))
            .listed();
        for definition in entry.iter().flat_map(|body| &body.definitions) {
            diagnostics.report(items.read(source, definition.clone(), Some("Lexer")));
        }

        let variables = HashSet::new();
        let mut resolver = Resolver {
            source,
            items: &items,
            conditions,
            adopted: Vec::new(),
            variables,
            has_glob: false,
        };
        let all: Vec<&Body> = entry.iter().chain(&before_each).chain(&bodies).listed();
        resolver.adopted = items.adopted(&all, &|body| {
            resolver.speaks(body, false)
                || body.free_names().any(|name| name.text == "yy" && !name.is_captured())
        });
        let first_values = first_values(&mut resolver, &signature, diagnostics);
        let entry: Vec<Action> = entry
            .iter()
            .filter_map(|body| diagnostics.report(entry_code(&mut resolver, body)))
            .listed();
        let before_each: Vec<Action> = (before_each.iter())
            .filter_map(|body| diagnostics.report(resolver.action(body, Site::Action)))
            .listed();
        let mut of_rules = Vec::new();
        for body in &bodies {
            if spec.code.token_type.is_some() {
                resolver.dropped_tokens(body).for_each(|warning| diagnostics.push(warning));
            }
            let action = diagnostics.report(resolver.action(body, Site::Action));
            of_rules.extend(action.map(|action| (body.place.start, action)));
        }
        of_rules.order_by(|(at, _)| *at);
        (resolver.variables, resolver.has_glob) = (HashSet::new(), false);
        let callers =
            entry.iter().chain(&before_each).chain(of_rules.iter().map(|(_, action)| action));
        let (helpers, widenings) = helpers::find(&resolver, callers, diagnostics);
        let mut actions = Actions {
            signature,
            blocks,
            entry,
            before_each,
            of_rules,
            helpers,
            widenings,
            first_values,
            adopted: items.starts_of(&resolver.adopted),
            needs: Needs::default(),
            items,
        };
        actions.needs = Needs::of(&actions, spec);
        actions.borrowed_reader().into_iter().for_each(|error| diagnostics.push(error));
        actions
    }

    fn borrowed_reader(&self) -> Option<Diagnostic> {
        let mut words = self.all().flat_map(Action::words);
        let (_, name, _) =
            words.find(|(word, ..)| *word == Word::Open && self.signature.borrows_input)?;
        let message = "a scanner whose types borrow `'input` cannot switch to a reader";
        let help = "read it all, and switch to what `Sources::add` returns";
        Some(Diagnostic::error(message, name.place.clone()).help(help))
    }

    pub fn of(&self, rule: &Rule) -> Option<&Action> {
        let index = self.of_rules.binary_search_by_key(&rule.action.start, |(at, _)| *at).ok()?;
        Some(&self.of_rules[index].1)
    }

    /// The helpers too.
    pub fn all(&self) -> impl Iterator<Item = &Action> {
        let helpers = self.helpers.iter().map(|helper| &helper.action);
        self.entry
            .iter()
            .chain(&self.before_each)
            .chain(self.of_rules.iter().map(|(_, action)| action))
            .chain(helpers)
    }

    pub fn uses(&self, wanted: &[Word]) -> bool {
        self.all().any(|action| action.uses(wanted))
    }

    /// Whether `action` passes the scanner on, and some helper uses one of the words.
    pub fn lends_for(&self, action: &Action, wanted: &[Word]) -> bool {
        action.lends && self.helpers.iter().any(|helper| helper.action.uses(wanted))
    }

    pub fn may_use(&self, action: &Action, wanted: &[Word]) -> bool {
        action.uses(wanted) || self.lends_for(action, wanted)
    }
}

fn read_items(
    source: &Source,
    places: &[Place],
    items: &mut Items,
    diagnostics: &mut Diagnostics,
) -> Vec<Block> {
    let read = |place: &Place| {
        let code = &source.text()[place.clone()];
        let help =
            "this looks like C: rewrite the code in Rust; `--scan` tries the patterns as they are";
        diagnostics.report(items.read(source, place.clone(), Some("Lexer")).map_err(|error| {
            if code.contains("#include") || code.contains("#define") {
                error.help(help)
            } else {
                error
            }
        }))
    };
    places.iter().filter_map(read).listed()
}

/// Each sees the parameters, and the locals before it.
fn first_values(
    resolver: &mut Resolver<'_>,
    signature: &Signature,
    diagnostics: &mut Diagnostics,
) -> Vec<Option<Piece>> {
    resolver.variables.extend(signature.params.iter().map(|param| param.name.clone()));
    let mut values = Vec::new();
    for local in &signature.locals {
        let body = (local.value.clone())
            .and_then(|value| diagnostics.report(code::check_value(resolver.source, value)));
        let action =
            body.and_then(|body| diagnostics.report(resolver.action(&body, Site::FirstValue)));
        values.push(action.map(|action| action.code));
        resolver.variables.insert(local.name.clone());
    }
    resolver.variables.clear();
    values
}

/// Resolves code that runs before the rules, and brings what it declares into their scope.
fn entry_code(resolver: &mut Resolver<'_>, body: &Body) -> Result<Action, Diagnostic> {
    let action = resolver.action(body, Site::Action)?;
    let is_defining =
        |name: &Name| body.definitions.iter().any(|place| place.contains(&name.place.start));
    if let Some((_, name, _)) =
        action.words().find(|(word, name, _)| *word == Word::Reject && !is_defining(name))
    {
        let message = "`REJECT` has no match to reject before the first rule";
        return Err(Diagnostic::error(message, name.place.clone()).help("move it into an action"));
    }
    resolver.variables.extend(body.exports.iter().map(|&index| body.binders[index].text.clone()));
    resolver.has_glob |= body.has_glob;
    Ok(action)
}
