//! Decides where an action's result comes from.
//!
//! In yacc `$$` starts as a copy of `$1`. Values here need not be `Copy`, so the paths through the
//! action tell which of three variables means the same and compiles.

use ryacc_support::code::{Access, Discard, Ending, Items, Name, Role, Shape, Step};
use ryacc_support::{Diagnostic, Listed};

use super::{ActionCode, Control, Kind, Target};

const NUMBERS: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

/// How `$$` begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    /// With no value.
    Unset,
    /// As a copy of `$1`.
    Copied,
    /// `$1` is moved into it, and is from then on another name for it.
    Shared,
}

/// What an action gives where it names no value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fallback {
    Result,
    First,
}

#[derive(Clone, Copy)]
pub struct Outcome {
    /// None if it has no `$$`.
    pub start: Option<Start>,
    pub fallback: Option<Fallback>,
    /// Whether its last expression is its result.
    pub gives_value: bool,
}

/// `first` is the type of `$1`, if that is the result's too.
pub fn plan(action: &ActionCode, first: Option<&str>) -> Outcome {
    if !action.uses(Kind::Value, Target::Result) {
        let gives_value = first.is_none() || action.ending != Ending::Statement;
        return Outcome { start: None, fallback: first.map(|_| Fallback::First), gives_value };
    }
    let paths = Paths::new(action);
    let is_last = |name: &Name| name.role == Role::Tail { is_result: true };
    let gives_value = action.ending == Ending::Value
        || action.ending == Ending::Unknown && paths.uses(Target::Result).any(is_last);
    let is_assigned = |hopes: bool| {
        paths
            .assign(&action.body.steps, false, hopes, false)
            .is_some_and(|is_set| is_set || gives_value)
    };
    let changes_first = paths
        .uses(Target::Symbol(1))
        .any(|name| matches!(name.access, Access::Assigned | Access::Changed));
    let start = match first {
        None => Start::Unset,
        Some(ty) if is_copy(ty) || !action.uses(Kind::Value, Target::Symbol(1)) => Start::Copied,
        Some(_) if is_assigned(false) => Start::Unset,
        Some(_)
            if !paths.order(&action.body.steps).first_follows
                && (action.assigns_result() || !changes_first) =>
        {
            Start::Shared
        }
        // Only rustc knows whether a call comes back.
        Some(_) if action.assigns_result() && is_assigned(true) => Start::Unset,
        Some(_) => Start::Copied,
    };
    Outcome { start: Some(start), fallback: Some(Fallback::Result), gives_value }
}

fn is_number(ty: &str) -> bool {
    NUMBERS.split(' ').any(|number| number == ty)
}

fn is_copy(ty: &str) -> bool {
    is_number(ty) || ty.starts_with('&') && !ty.contains("mut")
}

/// The names of an action, and which of them are values of the rule.
struct Paths<'a> {
    names: &'a [Name],
    targets: Vec<Option<Target>>,
}

/// What some steps may do.
#[derive(Clone, Copy, Default)]
struct Order {
    changes_result: bool,
    uses_first: bool,
    /// Whether the second may come after the first.
    first_follows: bool,
}

impl Order {
    fn or(self, other: Order) -> Order {
        Order {
            changes_result: self.changes_result || other.changes_result,
            uses_first: self.uses_first || other.uses_first,
            first_follows: self.first_follows || other.first_follows,
        }
    }

    fn then(self, next: Order) -> Order {
        let both = self.or(next);
        Order {
            first_follows: both.first_follows || self.changes_result && next.uses_first,
            ..both
        }
    }
}

impl<'a> Paths<'a> {
    fn new(action: &'a ActionCode) -> Self {
        let mut targets = vec![None; action.body.names.len()];
        for reference in action.references.iter().filter(|one| one.kind == Kind::Value) {
            reference.name.into_iter().for_each(|index| targets[index] = Some(reference.target));
        }
        Paths { names: &action.body.names, targets }
    }

    fn uses(&self, target: Target) -> impl Iterator<Item = &Name> {
        self.names
            .iter()
            .zip(&self.targets)
            .filter(move |(_, one)| **one == Some(target))
            .map(|(name, _)| name)
    }

    /// Whether `$$` is assigned on every path through `steps` that goes on, or none if it is needed
    /// before that. If it `hopes`, each loop runs, and a call that ends a branch does not come back.
    fn assign(
        &self,
        steps: &[Step],
        mut is_set: bool,
        hopes: bool,
        is_branch: bool,
    ) -> Option<bool> {
        for step in steps {
            is_set |= match step {
                _ if is_set => break,
                Step::Name(index) => match (self.targets[*index], &self.names[*index]) {
                    (Some(Target::Result), name) => {
                        (name.access == Access::Assigned && !name.is_nested).then_some(true)?
                    }
                    (_, name) => Control::of(name).is_some_and(Control::leaves),
                },
                Step::Either(branches) => {
                    let each =
                        branches.iter().map(|branch| self.assign(branch, false, hopes, true));
                    each.collect::<Option<Vec<bool>>>()?.into_iter().all(|is_set| is_set)
                }
                Step::Repeat(steps) => self.assign(steps, false, hopes, false)? && hopes,
                Step::Finish => return None,
                Step::Leave => true,
                Step::MayLeave => hopes && is_branch,
            };
        }
        Some(is_set)
    }

    fn order(&self, steps: &[Step]) -> Order {
        let of_step = |step: &Step| match step {
            Step::Name(index) => {
                let (target, name) = (self.targets[*index], &self.names[*index]);
                Order {
                    changes_result: target == Some(Target::Result)
                        && (name.access != Access::Read || name.is_in_macro),
                    uses_first: target == Some(Target::Symbol(1)),
                    first_follows: false,
                }
            }
            Step::Either(branches) => {
                branches.iter().map(|branch| self.order(branch)).fold(Order::default(), Order::or)
            }
            Step::Repeat(steps) => {
                let once = self.order(steps);
                once.then(once)
            }
            _ => Order::default(),
        };
        steps.iter().map(of_step).fold(Order::default(), Order::then)
    }
}

/// A warning for each value that seems meant as the result, in an action that gives `$1`, of type `ty`.
pub fn dropped_results(
    action: &ActionCode,
    ty: &str,
    items: &Items,
    spec: &str,
) -> Vec<Diagnostic> {
    let paths = Paths::new(action);
    let is_meant = |discard: &&Discard| {
        let (names, targets) =
            (&paths.names[discard.names.clone()], &paths.targets[discard.names.clone()]);
        let values =
            names.iter().zip(targets).filter_map(|(name, target)| Some((name, (*target)?)));
        let takes_first = values
            .clone()
            .any(|(name, target)| target == Target::Symbol(1) && name.role != Role::Borrowed);
        // `check($1)?;` is there for its error.
        let is_check =
            spec[..discard.semicolon.start].trim_end().ends_with('?') && values.clone().count() < 2;
        match &discard.shape {
            _ if names.iter().any(|name| Control::of(name).is_some() || name.text == "yyerror") => {
                false
            }
            Shape::Value | Shape::Path(_) => true,
            Shape::Call(name) => {
                match items.functions.iter().find(|function| function.name == *name) {
                    Some(function) => function.has_result && !is_check && takes_first,
                    None => name.starts_with(char::is_uppercase) || takes_first && !is_check,
                }
            }
            Shape::Method => {
                is_number(ty) && !is_check && targets.first().is_some_and(Option::is_some)
            }
        }
    };
    let warning = |discard: &Discard| {
        Diagnostic::warning(
            "this `;` throws a value away, and the result is `$1`",
            discard.semicolon.clone(),
        )
        .help("remove it to give that value, or end the action with `$1` if you mean that")
        .category("other")
    };
    action
        .body
        .discards
        .iter()
        .filter(|discard| discard.is_last)
        .filter(is_meant)
        .map(warning)
        .listed()
}
