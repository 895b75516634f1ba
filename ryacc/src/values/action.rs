//! One action in; its references, its controls of the parser and its ways out, as plain data, out.

use std::collections::HashMap;

use ryacc_support::code::{self, Access, Body, Ending, Items, Name, Return, Role};
use ryacc_support::{Diagnostic, Diagnostics, Listed, Order, Source};

use super::Scope;
use super::references::{self, Kind, Reference, Target};
use crate::grammar::Grammar;
use crate::spec::Place;

/// bison's names that have no meaning here, and the way to go instead.
const UNSUPPORTED: [(&str, &str); 5] = [
    ("YYEMPTY", "`yychar` is an `Option`, so write `None`"),
    ("yylval", "the value of a symbol of the rule is `$1`, `$2` and so on"),
    (
        "yytext yyleng yylineno",
        "that is the scanner's; put what you need in the token, or use `@1`",
    ),
    ("YYBACKUP", "a reduction cannot be taken back; write the rule that you mean"),
    ("YYNOMEM", "fail with an error of your own, or write `YYABORT`"),
];

/// An action that is valid Rust, and what is special in it.
pub struct ActionCode {
    /// Its place has the braces.
    pub body: Body,
    pub references: Vec<Reference>,
    /// The action itself, after the macros that must be defined again in its scope.
    pub pieces: Vec<Piece>,
    /// The other names from outside that it uses, among them those of parameters.
    pub mentions: Vec<String>,
    pub ending: Ending,
    /// Whether it is `{ $1 }` or `{ $$ = $1; }`.
    pub is_just_first: bool,
}

/// An action or a macro's definition.
pub struct Piece {
    pub place: Place,
    pub controls: Vec<ControlUse>,
    pub words: Vec<(Word, Name)>,
    pub returns: Vec<Return>,
}

pub struct ControlUse {
    pub control: Control,
    /// With the parentheses, if it has any.
    pub place: Place,
    /// What is between them, if anything is.
    pub argument: Option<Place>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Control {
    ErrOk,
    ClearIn,
    Error,
    Abort,
    Accept,
    Recovering,
}

impl Control {
    pub fn of(name: &Name) -> Option<Control> {
        let control = match &*name.text {
            "yyerrok" => Control::ErrOk,
            "yyclearin" => Control::ClearIn,
            "YYERROR" => Control::Error,
            "YYABORT" => Control::Abort,
            "YYACCEPT" => Control::Accept,
            "YYRECOVERING" => Control::Recovering,
            _ => return None,
        };
        (name.binder.is_none() && !name.is_captured()).then_some(control)
    }

    /// Whether it leaves the action.
    pub fn leaves(self) -> bool {
        matches!(self, Control::Error | Control::Abort | Control::Accept)
    }
}

/// bison's other names. Unlike the controls, they give way to a grammar's own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Word {
    Report,
    ErrorCount,
    Lookahead,
    LastRead,
}

impl Word {
    pub fn of(name: &Name, items: &Items, params: &[&str]) -> Option<Word> {
        let word = match (&*name.text, &name.role) {
            ("yyerror", Role::Call { arguments: 1 | 2, .. }) => Word::Report,
            (_, Role::Call { .. }) => return None,
            ("yynerrs", _) => Word::ErrorCount,
            ("yychar", _) => Word::Lookahead,
            ("yylloc", _) => Word::LastRead,
            _ => return None,
        };
        (!items.declares(&name.text) && !params.contains(&&*name.text)).then_some(word)
    }
}

/// An action whose names from outside are yet to be resolved.
pub struct Parsed {
    pub body: Body,
    references: Vec<Reference>,
    is_mid_rule: bool,
}

impl Parsed {
    /// `scope` is absent for `%initial-action`.
    pub fn read(
        source: &Source,
        grammar: &Grammar,
        place: &Place,
        scope: Option<Scope>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Parsed> {
        let (masks, found): (Vec<Place>, Vec<_>) =
            references::find(source, grammar, place, scope).into_iter().unzip();
        let found: Vec<Option<Reference>> =
            found.into_iter().map(|one| diagnostics.report(one)).listed();
        let body = diagnostics.report(code::check_action(source, place.clone(), &masks))?;
        let mut references: Vec<Reference> = found.into_iter().collect::<Option<_>>()?;
        let names: HashMap<usize, usize> =
            body.names.iter().map(|name| name.place.start).zip(0..).collect();
        for reference in &mut references {
            reference.name = names.get(&reference.place.start).copied();
        }
        Some(Parsed { body, references, is_mid_rule: scope.is_none_or(|scope| scope.is_mid_rule) })
    }
}

/// What is in scope around the actions.
pub struct Resolver<'a> {
    pub source: &'a Source,
    pub items: &'a Items,
    /// For each of the grammar's macros, whether an action that calls it gets a copy.
    pub adopted: Vec<bool>,
    pub params: Vec<&'a str>,
}

impl Resolver<'_> {
    pub fn action(
        &self,
        Parsed { body, references, is_mid_rule }: Parsed,
    ) -> Result<ActionCode, Diagnostic> {
        let (mut pieces, mut mentions) = (Vec::new(), Vec::new());
        let called = self.items.called_by(&body, &self.adopted);
        for body in called.iter().map(|called| &called.body).chain([&body]) {
            pieces.push(self.piece(body)?);
            let params = body.free_names().filter(|name| self.params.contains(&&*name.text));
            mentions.extend(params.map(|name| name.text.clone()));
        }
        let is_last = |name: &&Name| name.role == Role::Tail { is_result: true };
        let ends_in_control = matches!(
            body.names.iter().rfind(is_last).and_then(Control::of),
            Some(Control::ErrOk | Control::ClearIn)
        );
        let ending = if body.ending == Ending::Value && ends_in_control {
            Ending::Statement
        } else {
            body.ending
        };
        let spelled = self.source.text()[body.place.clone()].split_whitespace();
        let spelled: String = spelled.flat_map(str::chars).take("{$$=$1;}".len() + 1).collect();
        let is_just_first = !is_mid_rule && matches!(&*spelled, "{$1}" | "{$$=$1}" | "{$$=$1;}");
        Ok(ActionCode { body, references, pieces, mentions, ending, is_just_first })
    }

    fn piece(&self, body: &Body) -> Result<Piece, Diagnostic> {
        let (mut controls, mut words) = (Vec::new(), Vec::new());
        for name in body.free_names() {
            let Some(control) = Control::of(name) else {
                match Word::of(name, self.items, &self.params) {
                    Some(word) => words.push((word, name.clone())),
                    None => self.check_supported(body, name)?,
                }
                continue;
            };
            if control.leaves() && name.is_nested {
                let message =
                    format!("`{}` cannot leave the action from inside a closure", name.text);
                return Err(Diagnostic::error(message, name.place.clone())
                    .help("write a loop in its place, or let it return an error and pass that on with `?`"));
            }
            let (end, argument) = match &name.role {
                Role::Call { parentheses: Place { start, end }, arguments } => {
                    (*end, (*arguments > 0).then_some(start + 1..end - 1))
                }
                _ => (name.place.end, None),
            };
            controls.push(ControlUse { control, place: name.place.start..end, argument });
        }
        Ok(Piece { place: body.place.clone(), controls, words, returns: body.returns.clone() })
    }

    /// Refuses one of bison's names that we lack, unless the grammar may have its own.
    fn check_supported(&self, body: &Body, name: &Name) -> Result<(), Diagnostic> {
        let text = &*name.text;
        if !text.starts_with(['y', 'Y']) || name.is_captured() {
            return Ok(());
        }
        let is_own = self.items.may_declare(text) || body.has_glob || self.params.contains(&text);
        match UNSUPPORTED.iter().find(|(names, _)| names.split(' ').any(|known| known == text)) {
            None if text == "yyerror" && !is_own => Err(Diagnostic::error(
                "`yyerror` is a call with one or two arguments",
                name.place.clone(),
            )
            .help("write `yyerror(error)` or `yyerror(span, error)`")),
            Some((_, help)) if !is_own => {
                Err(Diagnostic::error(format!("`{text}` is not supported"), name.place.clone())
                    .help(*help))
            }
            _ => Ok(()),
        }
    }
}

impl ActionCode {
    /// Whether it uses spans, controls the parser, or reaches below its rule.
    pub fn needs_stack(&self) -> bool {
        let mut references = self.references.iter();
        self.controls().next().is_some()
            || self.words().next().is_some()
            || references
                .any(|one| one.kind == Kind::Span || matches!(one.target, Target::Symbol(..1)))
    }

    pub fn place(&self) -> &Place {
        &self.body.place
    }

    /// Whether it has nothing but braces and `;`.
    pub fn is_empty(&self) -> bool {
        self.body.is_empty
    }

    pub fn controls(&self) -> impl Iterator<Item = &ControlUse> {
        self.pieces.iter().flat_map(|piece| &piece.controls)
    }

    pub fn words(&self) -> impl Iterator<Item = &(Word, Name)> {
        self.pieces.iter().flat_map(|piece| &piece.words)
    }

    pub fn references_to(&self, kind: Kind, target: Target) -> impl Iterator<Item = &Reference> {
        self.references.iter().filter(move |one| (one.kind, one.target) == (kind, target))
    }

    pub fn uses(&self, kind: Kind, target: Target) -> bool {
        self.references_to(kind, target).next().is_some()
    }

    /// How a reference is used, unless it stands where no expression does.
    pub fn name_of(&self, reference: &Reference) -> Option<&Name> {
        Some(&self.body.names[reference.name?])
    }

    /// The field that a reference names as well as fills, as in `Pair { $left }`.
    pub fn field_of<'a>(&self, reference: &'a Reference) -> Option<&'a str> {
        reference
            .label
            .as_deref()
            .filter(|_| self.name_of(reference).is_some_and(|name| name.role == Role::Shorthand))
    }

    /// Whether it may give `$$` a whole new value.
    pub fn assigns_result(&self) -> bool {
        self.references_to(Kind::Value, Target::Result).any(|reference| {
            self.name_of(reference).is_none_or(|name| {
                name.access == Access::Assigned
                    || name.is_in_macro
                        && name.role != Role::Field
                        && !matches!(name.role, Role::Method { .. })
            })
        })
    }

    /// Whether it may change `@$`.
    pub fn changes_span(&self) -> bool {
        self.references_to(Kind::Span, Target::Result).any(|reference| {
            self.name_of(reference)
                .is_none_or(|name| name.access != Access::Read || name.is_in_macro)
        })
    }

    /// The positions of the symbols that it refers to in this way, each once, in rising order.
    pub fn positions(&self, kind: Kind) -> Vec<isize> {
        let position = |one: &Reference| match one.target {
            Target::Symbol(position) if one.kind == kind => Some(position),
            _ => None,
        };
        let mut positions: Vec<isize> = self.references.iter().filter_map(position).listed();
        positions.order();
        positions.dedup();
        positions
    }
}
