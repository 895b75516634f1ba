//! What each generator tells an editor about a spec: where its names are, and what its parts are.

use std::ops::Range;

use crate::Diagnostics;
use crate::code::{self, Language};

type Place = Range<usize>;

/// All that can be read of a spec, however broken it is.
#[derive(Default)]
pub struct Index {
    /// In the order of the text, once [`Index::finish`] has run.
    pub mentions: Vec<Mention>,
    /// What an outline lists: the place of a name, its kind, and all that belongs to it.
    pub outline: Vec<(Place, Kind, Place)>,
    /// What else can be folded.
    pub folds: Vec<Place>,
    /// Where the user's code is.
    pub code: Vec<Place>,
    /// What is coloured beside the mentions.
    pub styled: Vec<(Place, Kind)>,
    /// What goes before a token's name in code.
    pub token_prefix: String,
    /// Where a bracket, a string or a comment opens that hides the rest of the spec.
    pub unclosed: Option<usize>,
}

/// What a stretch of a spec is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A grammar's terminal.
    Token,
    /// A grammar's other symbols.
    Nonterminal,
    /// A symbol's `[label]`.
    Label,
    /// A parameter of a rule.
    Parameter,
    /// `$2` or `$$`.
    Position,
    /// A scanner's named pattern.
    Definition,
    /// A scanner's start condition.
    Condition,
    /// A word in a scanner's code, which may name a token or a condition.
    Word,
    /// A scanner's pattern.
    Pattern,
    /// `%token`, `%%` and the like.
    Directive,
    /// `<Type>`.
    Tag,
}

/// One occurrence of a name.
#[derive(Clone, Debug)]
pub struct Mention {
    /// Where it is.
    pub place: Place,
    /// What it names.
    pub kind: Kind,
    /// As written; for an alias, its token's name.
    pub name: String,
    /// For a name that only one rule knows, where that is declared; else 0.
    pub scope: usize,
    /// Whether it is where the name is defined.
    pub defines: bool,
    /// For a label or a position: the place of the part of the rule that it stands for.
    pub part: Option<Place>,
}

impl Mention {
    /// A use of the name that `text` has at `place`.
    pub fn new(text: &str, place: Place, kind: Kind) -> Self {
        Mention {
            name: text[place.clone()].to_owned(),
            place,
            kind,
            scope: 0,
            defines: false,
            part: None,
        }
    }
}

impl Index {
    /// Puts it in order, and takes note of what the reader has `found`.
    pub fn finish(mut self, found: &Diagnostics) -> Self {
        let unclosed = found.list.iter().find(|one| one.message.ends_with("is never closed"));
        self.unclosed = unclosed.and_then(|one| Some(one.places.first()?.0.start));
        self.mentions.sort_by_key(|mention| mention.place.start);
        self.mentions.dedup_by_key(|mention| mention.place.start);
        self.outline.sort_by_key(|(name, ..)| name.start);
        self
    }

    /// The mention at `offset`, or else one that ends there.
    pub fn at(&self, offset: usize) -> Option<&Mention> {
        let before =
            &self.mentions[..self.mentions.partition_point(|one| one.place.start <= offset)];
        before.last().filter(|one| offset <= one.place.end)
    }
}

/// An identifier in the user's code.
pub struct Word<'a> {
    /// Where it is.
    pub place: Place,
    /// The three tokens before it, the nearest first.
    pub before: [&'a str; 3],
}

impl Word<'_> {
    /// In `Token::NAME`, that is `Token`.
    pub fn qualifier(&self) -> Option<&str> {
        matches!(self.before, [":", ":", _]).then_some(self.before[2])
    }
}

/// The identifiers in the code at `place`, apart from fields, methods and `$name`.
pub fn words<'a>(
    text: &'a str,
    place: &Place,
    language: Language,
) -> impl Iterator<Item = Word<'a>> + use<'a> {
    let mut seen = [""; 3];
    let tokens =
        code::tokens(&text[..place.end], place.start, language).filter(code::Token::is_code);
    tokens.filter_map(move |token| {
        let before = seen;
        seen = [&text[token.range.clone()], before[0], before[1]];
        let is_member = matches!(before, ["." | "$" | "@", ..] | [">", "-", _]);
        (token.kind == code::Kind::Word && !is_member)
            .then_some(Word { place: token.range, before })
    })
}
