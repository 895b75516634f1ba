//! Which names in a piece of code are start conditions.
//!
//! A constant of each name would hide the user's own names: `STRING` is often both a condition and
//! a token, and `comment` both a condition and a variable. So each use is judged by its scope and role.

use std::collections::{HashMap, HashSet};

use ryacc_support::code::{self, Access, Body, Kind, Language, Name, Place, Role, Test};
use ryacc_support::{Diagnostic, Listed, Order, text};

use super::resolve::{Resolver, Site};
use super::signature::is_keyword;
use super::{Meaning, Word};
use crate::spec::Spec;

/// The values that Rust's prelude has.
const PRELUDE: [&str; 4] = ["Some", "None", "Ok", "Err"];

/// What else a condition's name may mean. Only rustc can tell, so it is left the choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rival {
    None,
    /// An item that `*` imports, such as a token.
    Item,
    /// A variable in scope, if it is a number.
    Variable,
}

/// The number of each condition, by its name.
pub struct Conditions<'a>(HashMap<&'a str, usize>);

impl<'a> Conditions<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Conditions(spec.conditions.iter().map(|one| one.name.as_str()).zip(0..).collect())
    }

    /// The arguments of `BEGIN` in `place` that name a condition, and would not pass for Rust.
    /// It fails on C's `BEGIN NAME`.
    pub fn masks(&self, spec: &str, place: &Place) -> Result<Vec<Place>, Diagnostic> {
        let (spec, mut masks) = (&spec[..place.end], Vec::new());
        let mut rest = code::tokens(spec, place.start, Language::Rust).filter(code::Token::is_code);
        while let Some(word) = rest.next() {
            let enters = Word::named(&spec[word.range.clone()]).is_some_and(|(it, _)| it.enters());
            let Some(next) = rest.clone().next().filter(|_| enters) else { continue };
            let following = &spec[next.range.clone()];
            if next.kind == Kind::Punct('(') {
                let inside = spec[next.range.end..].trim_start();
                let (start, length) = (spec.len() - inside.len(), inside.find(is_not_in_name));
                let (name, after) = inside.split_at(length.unwrap_or_default());
                if self.odd(name).is_some() && after.trim_start().starts_with(')') {
                    masks.push(start..start + name.len());
                }
            } else if self.0.contains_key(following) || following == "0" {
                let call = &spec[word.range.clone()];
                let error = Diagnostic::error(format!("`{call}` needs parentheses"), word.range);
                return Err(error.help(format!("write `{call}({following})`")));
            }
        }
        Ok(masks)
    }

    /// The number of a condition whose name is no Rust identifier.
    fn odd(&self, name: &str) -> Option<usize> {
        self.0.get(name).copied().filter(|_| name.contains('-') || is_keyword(name))
    }

    fn nearest(&self, name: &str) -> Option<&'a str> {
        let mut names: Vec<&str> = self.0.keys().copied().listed();
        names.order();
        text::nearest(name, names)
    }
}

fn is_not_in_name(character: char) -> bool {
    !crate::spec::is_name_character(character)
}

/// The insides of the parentheses of `BEGIN` and `yy_push_state`, less their blanks.
pub struct Arguments(Vec<Place>);

impl Arguments {
    pub fn new(spec: &str, calls: Vec<Place>) -> Self {
        let inside = |call: Place| {
            let text = &spec[call.start + 1..call.end - 1];
            let start = call.end - 1 - text.trim_start().len();
            start..start + text.trim().len()
        };
        let mut places: Vec<Place> = calls.into_iter().map(inside).listed();
        places.order_by(|place| place.start);
        places.dedup_by(|inner, outer| inner.end <= outer.end);
        Arguments(places)
    }

    fn around(&self, name: &Name) -> Option<&Place> {
        let next = self.0.partition_point(|place| place.end < name.place.end);
        self.0.get(next).filter(|place| place.start <= name.place.start)
    }

    /// Whether `name` is all of an argument.
    pub fn is_one(&self, name: &Name) -> bool {
        self.around(name) == Some(&name.place)
    }
}

impl Resolver<'_> {
    pub(super) fn is_condition(&self, name: &str) -> bool {
        self.conditions.0.contains_key(name)
    }

    /// The conditions in `body`, among the names for which `is_open` holds.
    pub(super) fn find_conditions(
        &self,
        body: &Body,
        site: Site<'_>,
        arguments: &Arguments,
        is_open: &[bool],
    ) -> Result<Vec<Meaning>, Diagnostic> {
        let spec = self.source.text();
        let odd = |place: &Place| self.conditions.odd(&spec[place.clone()]);
        let spelled = |place: &Place| Some(Meaning::Number(place.clone(), odd(place)?));
        let mut found: Vec<Meaning> = arguments.0.iter().filter_map(spelled).listed();
        let read: HashSet<&str> = body
            .names
            .iter()
            .filter(|name| name.binder.is_some())
            .map(|name| &*name.text)
            .collect();
        let mut is_constant = vec![false; body.binders.len()];
        for (binder, is_constant) in body.binders.iter().zip(&mut is_constant) {
            if let (Some(&number), Some(test)) =
                (self.conditions.0.get(&*binder.text), &binder.test)
                && self.is_tested(body, site, &binder.text, test, read.contains(&*binder.text))
            {
                found.push(Meaning::Number(binder.place.clone(), number));
                *is_constant = true;
            }
        }
        for (name, _) in body.names.iter().zip(is_open).filter(|(_, is_open)| **is_open) {
            let argument = arguments.around(name);
            let is_variable =
                name.binder.map_or(self.variables.contains(&name.text), |at| !is_constant[at]);
            let Some(&number) = self.conditions.0.get(&*name.text) else {
                if arguments.is_one(name) && !is_variable {
                    self.check_spelling(name)?;
                }
                continue;
            };
            let rival = match name.role {
                _ if argument.and_then(odd).is_some() => None,
                Role::Call { .. } | Role::Captured(_) => None,
                _ if is_variable => arguments.is_one(name).then_some(Rival::Variable),
                _ if argument.is_some() => Some(Rival::None),
                _ => self.rival(body, site, name),
            };
            found.extend(rival.map(|rival| Meaning::Condition(name.clone(), number, rival)));
        }
        Ok(found)
    }

    /// For a name that no variable has: its rival, or none if it is surely no condition.
    fn rival(&self, body: &Body, site: Site<'_>, name: &Name) -> Option<Rival> {
        let may_be_token = match (&name.role, site) {
            _ if name.access == Access::Assigned => return None,
            (_, Site::FirstValue) => false,
            (Role::Statement, _) => return None,
            (Role::Returned | Role::Tail { is_result: true }, Site::Action) => return None,
            (Role::Argument(callee), _) if matches!(&**callee, "Some" | "then_some") => true,
            (Role::Returned | Role::Tail { .. } | Role::Borrowed, _) => true,
            (Role::Method { .. } | Role::Field, _) => true,
            (_, site) => matches!(site, Site::Helper { is_plain: true, .. }),
        };
        match () {
            () if !may_be_token => Some(Rival::None),
            () if self.hides(body, &name.text) || self.items.declares(&name.text) => None,
            () if self.items.may_declare(&name.text) => Some(Rival::Item),
            () => Some(Rival::None),
        }
    }

    /// Whether something that the module's items do not show may have this name.
    fn hides(&self, body: &Body, name: &str) -> bool {
        body.has_glob || self.has_glob || PRELUDE.contains(&name)
    }

    /// Whether a condition's name in a pattern tests for it, and does not declare a variable.
    fn is_tested(
        &self,
        body: &Body,
        site: Site<'_>,
        name: &str,
        test: &Test,
        is_read: bool,
    ) -> bool {
        let is_constant = !name.starts_with(|first: char| first.is_lowercase() || first == '_');
        let gives_condition = |name: &Name| match &name.role {
            Role::Method { name, .. } => name == "condition",
            _ => matches!(Word::named(&name.text), Some((Word::Start | Word::Top, _))),
        };
        let is_on_condition = body.names[test.subject.clone()].iter().any(gives_condition);
        if test.is_optional
            || matches!(site, Site::Helper { is_plain: true, .. }) && !is_on_condition
        {
            return is_constant && !self.hides(body, name) && !self.items.may_declare(name);
        }
        is_constant || is_on_condition || test.catches_all || !is_read
    }

    fn check_spelling(&self, name: &Name) -> Result<(), Diagnostic> {
        let Name { text, place, .. } = name;
        let is_constant = !text.contains(char::is_lowercase) && !self.items.declares(text);
        match self.conditions.nearest(text).filter(|_| is_constant) {
            Some(near) => {
                let message = format!("there is no start condition `{text}`");
                Err(Diagnostic::error(message, place.clone()).respell(text, near).help(format!(
                    "did you mean `{near}`? For a constant of that name, write `self::{text}`"
                )))
            }
            None => Ok(()),
        }
    }
}
