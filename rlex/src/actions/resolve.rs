//! One analysed piece of code in; what each of its names means to the scanner out.

use std::collections::HashSet;

use ryacc_support::code::{Access, Body, Discard, Ending, Items, Name, Place, Role, Shape};
use ryacc_support::{Diagnostic, Listed, Source};

use super::conditions::{Arguments, Conditions};
use super::words::{self, Form};
use super::{Action, Meaning, Piece, Word};

/// Where a piece of code stands.
#[derive(Clone, Copy)]
pub enum Site<'a> {
    /// An action, or the code that runs on each call of `next`.
    Action,
    /// A function or a method that has the scanner.
    Helper {
        /// What it calls the scanner, and the binder of that name unless it is `self`.
        scanner: (&'a str, Option<usize>),
        has_result: bool,
        /// Whether it has none of flex's names, and so may be Rust that means what it says.
        is_plain: bool,
    },
    /// The first value of a `%local`.
    FirstValue,
}

/// What is in scope around the code.
pub struct Resolver<'a> {
    pub source: &'a Source,
    pub items: &'a Items,
    pub conditions: Conditions<'a>,
    /// For each of the spec's macros, whether code that calls it gets a copy.
    pub adopted: Vec<bool>,
    /// The variables that are declared before it, and whether anything is imported there with `*`.
    pub variables: HashSet<String>,
    pub has_glob: bool,
}

impl Resolver<'_> {
    pub fn action(&self, body: &Body, site: Site<'_>) -> Result<Action, Diagnostic> {
        let mut action =
            Action { ends_in_statement: body.ending == Ending::Statement, ..Action::default() };
        let in_helper = matches!(site, Site::Helper { .. });
        action.code = self.piece(body, site, in_helper, &mut action)?;
        let is_deferred = in_helper || body.macros.iter().any(|call| call.is_nested);
        for called in self.items.called_by(body, &self.adopted) {
            let site = match site {
                Site::Helper { scanner: (name, _), .. } => {
                    Site::Helper { scanner: (name, None), has_result: false, is_plain: false }
                }
                other => other,
            };
            let copy = self.piece(&called.body, site, is_deferred, &mut action)?;
            action.macros.push(copy);
        }
        Ok(action)
    }

    /// Whether a macro or a helper has one of flex's names.
    pub fn speaks(&self, body: &Body, has_result: bool) -> bool {
        let site = Site::Helper { scanner: ("yy", None), has_result, is_plain: false };
        body.free_names().any(|name| !matches!(self.word(name, site), Ok(None)))
    }

    /// With `is_deferred`, a misuse cannot leave the action.
    fn piece(
        &self,
        body: &Body,
        site: Site<'_>,
        is_deferred: bool,
        action: &mut Action,
    ) -> Result<Piece, Diagnostic> {
        let enters = |name: &Name| match (&name.role, self.word(name, site)) {
            (Role::Call { parentheses, .. }, Ok(Some(word))) if word.enters() => {
                Some(parentheses.clone())
            }
            _ => None,
        };
        let arguments =
            Arguments::new(self.source.text(), body.free_names().filter_map(enters).listed());
        let (mut meanings, mut is_open) = (Vec::new(), Vec::new());
        for name in &body.names {
            let is_condition = arguments.is_one(name) && self.is_condition(&name.text);
            let word = match () {
                () if is_condition => None,
                () if is_scanner(name, site) => self.note_scanner(name, action),
                () if name.binder.is_none() => self.word(name, site)?,
                () => None,
            };
            is_open.push(word.is_none());
            match (word, site) {
                (Some(word), _) => {
                    check_exit(word, name, site)?;
                    let is_deferred = word.can_fail() && (is_deferred || name.is_nested);
                    meanings.push(Meaning::Word { word, name: name.clone(), is_deferred });
                }
                (None, Site::Helper { scanner: (own, _), .. })
                    if name.binder.is_none() && name.text == "yy" =>
                {
                    meanings.push(Meaning::Scanner(name.clone(), own.to_owned()));
                }
                (None, _) if name.binder.is_none() => action.calls.push(name.text.clone()),
                (None, _) => {}
            }
        }
        meanings.extend(self.find_conditions(body, site, &arguments, &is_open)?);
        action.branches |= body.branches;
        let returns = if matches!(site, Site::Action) { body.returns.clone() } else { Vec::new() };
        Ok(Piece { place: body.place.clone(), meanings, returns })
    }

    /// What a name from outside the code is, if it is one of flex's.
    fn word(&self, name: &Name, site: Site<'_>) -> Result<Option<Word>, Diagnostic> {
        let Name { text, place, role, .. } = name;
        let may_be_own = match site {
            Site::FirstValue => return Ok(None),
            Site::Helper { .. } if self.items.declares(text) => return Ok(None),
            Site::Helper { .. } => self.items.may_declare(text),
            Site::Action => self.items.declares(text) || self.variables.contains(text),
        };
        let Some((word, form)) = Word::named(text) else {
            return match words::advice(text).filter(|_| !may_be_own && !name.is_captured()) {
                Some(help) => {
                    Err(Diagnostic::error(format!("`{text}` is not supported"), place.clone())
                        .help(help))
                }
                None => Ok(None),
            };
        };
        if word.gives_way() && (self.items.declares(text) || self.variables.contains(text)) {
            return Ok(None);
        }
        let may_be_own = may_be_own || word.gives_way() && self.items.may_declare(text);
        let may_be_token = self.items.may_declare(text) || self.has_glob;
        let gives_value = matches!(site, Site::Helper { has_result: true, .. });
        Ok(match (form, role) {
            (Form::Value, _) if word == Word::Line => Some(match name.access {
                Access::Assigned | Access::Changed => Word::SetLine,
                Access::Read | Access::Receiver => word,
            }),
            (Form::Value, Role::Captured(_)) => (word != Word::Output).then_some(word),
            (Form::Value, _) => Some(word),
            (_, Role::Captured(_)) | (Form::Statement, Role::Call { .. }) => None,
            (Form::Statement, Role::Tail { is_result: true }) if gives_value && may_be_token => {
                None
            }
            (Form::Statement, Role::Statement | Role::Tail { .. } | Role::Fragment) => Some(word),
            (Form::Statement, Role::Returned) => None,
            (Form::Statement, _) => (!may_be_token && name.is_in_macro).then_some(word),
            (Form::Call(wanted), Role::Call { arguments, .. }) if *arguments == wanted.len() => {
                Some(word)
            }
            (Form::Call(_), Role::Call { arguments: 2, .. }) if word == Word::Report => Some(word),
            (Form::Call(_), _) if may_be_own || self.is_condition(text) => None,
            (Form::Call(_), role) if word == Word::Begin && !matches!(role, Role::Call { .. }) => {
                None
            }
            (Form::Call(wanted), _) => {
                let count = if wanted.is_empty() { "no" } else { "one" };
                let error = Diagnostic::error(
                    format!("`{text}` is a call with {count} argument"),
                    place.clone(),
                );
                return Err(error.help(format!("write `{text}({})`", wanted.concat())));
            }
        })
    }

    /// Notes what is done with the scanner itself. Some of its methods count as words, so that they
    /// borrow less than all of it.
    fn note_scanner(&self, name: &Name, action: &mut Action) -> Option<Word> {
        let is_ours = |name: &str| !self.items.has_method(name);
        match &name.role {
            Role::Method { name, .. } if name == "span" => return Some(Word::Span),
            Role::Method { name, .. } if name == "char" => return Some(Word::Char),
            Role::Method { name, .. } if name == "emit" && is_ours(name) => {
                return Some(Word::Emit);
            }
            Role::Method { name, .. } if name == "set_span" && is_ours(name) => {
                return Some(Word::SetSpan);
            }
            Role::Method { name, .. } if name == "condition" => {}
            Role::Field => action.changes_state |= name.access != Access::Read,
            role => {
                (action.lends, action.changes_state) = (true, true);
                if let Role::Method { name, .. } | Role::Argument(name) = role {
                    action.calls.push(name.clone());
                }
            }
        }
        action.uses_state = true;
        None
    }

    /// A warning for each token that a `;` throws away.
    pub fn dropped_tokens<'b>(&'b self, body: &'b Body) -> impl Iterator<Item = Diagnostic> + 'b {
        let is_variant = |name: &str| {
            name.starts_with(char::is_uppercase)
                && Word::named(name).is_none()
                && self.items.functions.iter().all(|function| function.name != name)
        };
        let is_token = move |discard: &&Discard| match (
            &discard.shape,
            &body.names[discard.names.clone()],
        ) {
            (Shape::Path(name) | Shape::Call(name), _) if is_variant(name) => true,
            (Shape::Path(name), _) => {
                discard.is_last && (name == "yytext" || Word::named(name).is_none())
            }
            (Shape::Method, [only]) => {
                only.text == "yy"
                    && matches!(&only.role, Role::Method { name, parentheses } if name == "char" && self.is_last_in(parentheses, discard))
            }
            (shape, _) => discard.is_last && *shape == Shape::Value,
        };
        body.discards.iter().filter(is_token).map(|discard| {
            Diagnostic::warning("this `;` throws the token away", discard.semicolon.clone()).help(
                if discard.is_last {
                    "remove it, or write `return` before the token"
                } else {
                    "write `return` before the token"
                },
            )
        })
    }

    fn is_last_in(&self, place: &Place, discard: &Discard) -> bool {
        self.source.text()[place.end..discard.semicolon.start].trim().is_empty()
    }
}

fn is_scanner(name: &Name, site: Site<'_>) -> bool {
    let is_own =
        matches!(site, Site::Helper { scanner, .. } if scanner == (&name.text, name.binder));
    let is_yy = name.text == "yy" && name.binder.is_none() && !matches!(site, Site::FirstValue);
    (is_own || is_yy) && !name.is_captured()
}

fn check_exit(word: Word, name: &Name, site: Site<'_>) -> Result<(), Diagnostic> {
    let (inside, help) = match site {
        _ if !word.leaves() => return Ok(()),
        _ if name.is_nested => {
            ("a closure", "write a loop in its place, or let it return what to do")
        }
        Site::Helper { .. } => ("a function", "let it return what to do, or make it a macro"),
        _ => return Ok(()),
    };
    let message = format!("`{}` cannot leave the action from inside {inside}", name.text);
    Err(Diagnostic::error(message, name.place.clone()).help(help))
}
