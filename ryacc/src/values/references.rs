//! Finds `$1`, `@$`, `yyerrok` and their kin in an action, by Rust's tokens.

use ryacc_support::code::{self, Language, Return, Token};
use ryacc_support::{Diagnostic, Diagnostics, Order, Source, text};

use super::Scope;
use crate::grammar::Grammar;
use crate::spec::Place;

/// How far before its rule an action may reach.
const DEEPEST_REACH: isize = 1000;

/// An action that is valid Rust, and what is special in it.
pub struct ActionCode {
    /// With its braces.
    pub place: Place,
    pub references: Vec<Reference>,
    /// Each with its place, and the inside of the parentheses after it.
    pub controls: Vec<(Control, Place, Option<Place>)>,
    pub returns: Vec<Return>,
    pub ending: Ending,
    pub is_empty: bool,
    /// Whether it is `{ $1 }` or `{ $$ = $1; }`.
    pub is_just_first: bool,
}

pub struct Reference {
    pub kind: Kind,
    pub target: Target,
    pub place: Place,
    /// From `$<tag>1`.
    pub tag: Option<Place>,
    /// Whether `=` follows; for a span, also after one of its fields.
    pub is_assigned: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Value,
    Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// `$$`.
    Result,
    /// From 1 in the rule; 0 and below come before it.
    Symbol(isize),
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

/// What an action's last statement says about its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// It ends in `;`, so it has none.
    Statement,
    /// A call, a macro, an `if` and so on, which may be `()`.
    Unknown,
    Value,
    /// Just `$$`.
    Result,
}

impl ActionCode {
    /// `scope` is absent for `%initial-action`.
    pub fn read(
        source: &Source,
        grammar: &Grammar,
        place: &Place,
        scope: Option<Scope>,
        diagnostics: &mut Diagnostics,
    ) -> Option<ActionCode> {
        let text = &source.text()[..place.end];
        let tokens: Vec<Token> =
            code::tokens(text, place.start, Language::Rust).filter(Token::is_code).collect();
        let finder = Finder { text, tokens: &tokens, grammar, scope };
        let (mut references, mut masks, mut controls, mut at) =
            (Vec::new(), Vec::new(), Vec::new(), 0);
        let mut is_valid = true;
        while at < tokens.len() {
            let mut end = tokens[at].range.end;
            if let Some((place, reference)) = finder.reference(at) {
                end = place.end;
                masks.push(place);
                let reference = diagnostics.report(reference);
                is_valid &= reference.is_some();
                references.extend(reference);
            } else if finder.spelling(at) == "macro_rules" {
                end = finder.closer(at + 3).map_or(end, |closer| tokens[closer].range.end);
            } else {
                controls.extend(finder.control(at));
            }
            at += tokens[at..].iter().take_while(|token| token.range.start < end).count();
        }
        let checked = diagnostics.report(code::check_action(source, place.clone(), &masks))?;
        let spelled: String =
            (1..tokens.len().min(9) - 1).map(|index| finder.spelling(index)).collect();
        let last = tokens[tokens.len() - 2].range.end;
        let ending = match ending(checked.statements.last()) {
            Ending::Value
                if matches!(
                    checked.statements.last(),
                    Some(syn::Stmt::Expr(syn::Expr::Path(_), _))
                ) && references.last().is_some_and(|one| {
                    one.place.end == last && (one.kind, one.target) == (Kind::Value, Target::Result)
                }) =>
            {
                Ending::Result
            }
            ending => ending,
        };
        let is_just_first = tokens.len() < 10
            && matches!(spelled.as_str(), "$1" | "$$=$1" | "$$=$1;")
            && scope.is_some_and(|scope| !scope.is_mid_rule);
        is_valid.then(|| ActionCode {
            place: place.clone(),
            references,
            controls,
            returns: checked.returns,
            ending,
            is_empty: tokens.len() == 2,
            is_just_first,
        })
    }

    pub fn uses(&self, kind: Kind, target: Target) -> bool {
        self.references.iter().any(|one| (one.kind, one.target) == (kind, target))
    }

    pub fn assigns(&self, kind: Kind) -> bool {
        self.references
            .iter()
            .any(|one| (one.kind, one.target) == (kind, Target::Result) && one.is_assigned)
    }

    /// The positions of the symbols that it refers to in this way, each once, in rising order.
    pub fn positions(&self, kind: Kind) -> Vec<isize> {
        let position = |one: &Reference| {
            if let Target::Symbol(position) = one.target {
                (one.kind == kind).then_some(position)
            } else {
                None
            }
        };
        let mut positions: Vec<isize> = self.references.iter().filter_map(position).collect();
        positions.order();
        positions.dedup();
        positions
    }
}

fn ending(last: Option<&syn::Stmt>) -> Ending {
    use syn::{BinOp, Expr, Stmt};
    match last {
        Some(Stmt::Expr(Expr::Assign(_) | Expr::While(_) | Expr::ForLoop(_), None)) => {
            Ending::Statement
        }
        Some(Stmt::Expr(Expr::If(branch), None)) if branch.else_branch.is_none() => {
            Ending::Statement
        }
        Some(Stmt::Expr(Expr::Binary(binary), None)) => match binary.op {
            BinOp::AddAssign(_)
            | BinOp::SubAssign(_)
            | BinOp::MulAssign(_)
            | BinOp::DivAssign(_)
            | BinOp::RemAssign(_)
            | BinOp::BitXorAssign(_)
            | BinOp::BitAndAssign(_)
            | BinOp::BitOrAssign(_)
            | BinOp::ShlAssign(_)
            | BinOp::ShrAssign(_) => Ending::Statement,
            _ => Ending::Value,
        },
        Some(Stmt::Expr(
            Expr::Path(_)
            | Expr::Lit(_)
            | Expr::Unary(_)
            | Expr::Field(_)
            | Expr::Struct(_)
            | Expr::Cast(_)
            | Expr::Paren(_)
            | Expr::Index(_),
            None,
        )) => Ending::Value,
        Some(Stmt::Expr(_, None)) => Ending::Unknown,
        Some(Stmt::Macro(call)) if call.semi_token.is_none() => Ending::Unknown,
        _ => Ending::Statement,
    }
}

struct Finder<'a> {
    text: &'a str,
    tokens: &'a [Token],
    grammar: &'a Grammar,
    scope: Option<Scope>,
}

impl Finder<'_> {
    fn spelling(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |token| &self.text[token.range.clone()])
    }

    /// The token that closes the bracket at `open`.
    fn closer(&self, open: usize) -> Option<usize> {
        let mut depth = 0;
        (open..self.tokens.len()).find(|&at| {
            depth += match self.tokens[at].kind {
                code::Kind::Punct('(' | '[' | '{') => 1,
                code::Kind::Punct(')' | ']' | '}') => -1,
                _ => 0,
            };
            depth <= 0
        })
    }

    fn control(&self, at: usize) -> Option<(Control, Place, Option<Place>)> {
        let control = match self.spelling(at) {
            "yyerrok" => Control::ErrOk,
            "yyclearin" => Control::ClearIn,
            "YYERROR" => Control::Error,
            "YYABORT" => Control::Abort,
            "YYACCEPT" => Control::Accept,
            "YYRECOVERING" => Control::Recovering,
            _ => return None,
        };
        let word = self.tokens[at].range.clone();
        if self.text[..word.start].ends_with('.') || self.text[..word.start].ends_with("::") {
            return None;
        }
        Some(
            match Some(at + 1)
                .filter(|&open| self.spelling(open) == "(")
                .and_then(|open| self.closer(open))
            {
                Some(closer) => {
                    let inside = self.tokens[at + 1].range.end..self.tokens[closer].range.start;
                    (control, word.start..inside.end + 1, (closer > at + 2).then_some(inside))
                }
                None => (control, word, None),
            },
        )
    }

    /// The reference that starts at this token, if one does, and its extent.
    fn reference(&self, at: usize) -> Option<(Place, Result<Reference, Diagnostic>)> {
        let start = self.tokens[at].range.start;
        let kind = match self.tokens[at].kind {
            code::Kind::Punct('$') => Kind::Value,
            code::Kind::Punct('@') if !self.follows_a_name(at) => Kind::Span,
            _ => return None,
        };
        let tag = self.tag(start + 1);
        let from = tag.as_ref().map_or(start + 1, |tag| tag.end + 1);
        let rest = &self.text[from..];
        let word_length = |text: &str| {
            text.find(|character: char| !character.is_alphanumeric() && character != '_')
                .unwrap_or(text.len())
        };
        let (name, length) = match rest.as_bytes() {
            [b'$', ..] => ("$", 1),
            [b'[', ..] => {
                rest.find(']').map_or(("", 0), |close| (rest[1..close].trim(), close + 1))
            }
            [b'-', b'0'..=b'9', ..] => {
                (&rest[..=word_length(&rest[1..])], 1 + word_length(&rest[1..]))
            }
            _ => (&rest[..word_length(rest)], word_length(rest)),
        };
        let place = start..from + length;
        if name.is_empty() {
            let error = Diagnostic::error("this `$` refers to nothing", start..start + 1)
                .help("write `$$`, `$1` or `$name`");
            return (kind == Kind::Value).then_some((start..start + 1, Err(error)));
        }
        let is_assigned = self.is_assigned(place.end, kind);
        Some((
            place.clone(),
            self.target(name, &place).map(|target| Reference {
                kind,
                target,
                place,
                tag,
                is_assigned,
            }),
        ))
    }

    /// In `n @ 1..=9`, the `@` is Rust's.
    fn follows_a_name(&self, at: usize) -> bool {
        const BEFORE_A_VALUE: [&str; 9] =
            ["return", "break", "in", "if", "while", "match", "mut", "const", "else"];
        self.tokens[at - 1].kind == code::Kind::Word
            && !BEFORE_A_VALUE.contains(&self.spelling(at - 1))
    }

    fn tag(&self, open: usize) -> Option<Place> {
        let mut depth = 0;
        let line = self.text[open..].strip_prefix('<')?.lines().next()?;
        let close = line.char_indices().find(|&(at, character)| {
            depth += i32::from(character == '<')
                - i32::from(character == '>' && !line[..at].ends_with('-'));
            depth < 0
        })?;
        Some(open + 1..open + 1 + close.0)
    }

    fn is_assigned(&self, end: usize, kind: Kind) -> bool {
        let mut rest = code::tokens(self.text, end, Language::Rust)
            .find(Token::is_code)
            .map_or("", |token| &self.text[token.range.start..]);
        if kind == Kind::Span && rest.starts_with('.') {
            rest = rest[1..]
                .trim_start_matches(char::is_alphabetic)
                .trim_start()
                .trim_start_matches(['+', '-']);
        }
        rest.starts_with('=') && !rest.starts_with("==") && !rest.starts_with("=>")
    }

    fn target(&self, name: &str, place: &Place) -> Result<Target, Diagnostic> {
        let written = &self.text[place.clone()];
        let error = |message: String| Diagnostic::error(message, place.clone());
        let scope = match self.scope {
            Some(scope) => scope,
            None if written == "@$" => return Ok(Target::Result),
            None => {
                return Err(error(format!("`%initial-action` has no `{written}`"))
                    .help("it can use the parameters and `@$`"));
            }
        };
        if name == "$" {
            return Ok(Target::Result);
        }
        if name.starts_with(|first: char| first.is_ascii_digit() || first == '-') {
            return match name.parse::<isize>() {
                Ok(position) if (-DEEPEST_REACH..=scope.position as isize).contains(&position) => {
                    Ok(Target::Symbol(position))
                }
                _ => Err(error(format!("`{written}` is out of range")).help(format!(
                    "{} before this action",
                    match scope.position {
                        1 => "1 symbol comes".to_owned(),
                        count => format!("{count} symbols come"),
                    }
                ))),
            };
        }
        let occurrences = &self.grammar.rule(scope.rule).occurrences;
        // A mid-rule action sees neither the rule's result nor what follows, and its own label means `$$`.
        let visible = if scope.is_mid_rule { 1..scope.position + 2 } else { 0..occurrences.len() };
        let matches: Vec<usize> = visible
            .clone()
            .filter(|&index| occurrences[index].name.as_deref() == Some(name))
            .collect();
        match matches[..] {
            [index] if index == 0 || index > scope.position => Ok(Target::Result),
            [index] => Ok(Target::Symbol(index as isize)),
            [] => Err(error(format!("no symbol before this action is named `{name}`")).help(
                match text::nearest(
                    name,
                    occurrences[visible].iter().filter_map(|one| one.name.as_deref()),
                ) {
                    Some(nearest) => format!("did you mean `{}{nearest}`?", &written[..1]),
                    None => format!("name one by writing `[{name}]` after it"),
                },
            )),
            _ => {
                let error = matches
                    .iter()
                    .fold(error(format!("`{written}` is ambiguous")), |error, &index| {
                        error.also(occurrences[index].place.clone(), "")
                    });
                Err(error.help(format!(
                    "give each its own name, as in `{name}[left]`, and write `$left`"
                )))
            }
        }
    }
}
