//! The symbol table: applies the declarations, and tells tokens from nonterminals.

use std::collections::HashMap;

use ryacc_support::{Diagnostic, Diagnostics, Listed, text};

use super::{Origin, Symbol, SymbolId};
use crate::spec::{Declaration, Mention, Name, Place, Role, Spec};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Terminal,
    Nonterminal,
    /// Only given a type so far.
    Unknown,
}

pub struct Entry {
    pub symbol: Symbol,
    pub class: Class,
    /// Whether it is a token, has rules, or was reported as having neither.
    pub is_settled: bool,
}

impl Entry {
    fn check_flat(&self) -> Result<(), Diagnostic> {
        match &self.symbol.flat {
            Some(place) if self.class != Class::Nonterminal => {
                let message = format!("`{}` has no rules, so it cannot be flat", self.symbol.name);
                Err(Diagnostic::error(message, place.clone()).help("take it out of `%flat`"))
            }
            _ => Ok(()),
        }
    }

    fn check_inline(&self) -> Result<(), Diagnostic> {
        let Symbol { name, inline: Some(place), display_name, stand_in, .. } = &self.symbol else {
            return Ok(());
        };
        let problem = match self.class {
            Class::Nonterminal if display_name.is_some() => "has a display name",
            Class::Nonterminal if stand_in.is_some() => "has a stand-in",
            Class::Nonterminal => return Ok(()),
            Class::Terminal => "is a token",
            Class::Unknown => "has no rules",
        };
        Err(Diagnostic::error(
            format!("`{name}` {problem}, so it cannot be inlined"),
            place.clone(),
        )
        .help("take it out of `%inline`"))
    }
}

/// Symbols in the order met. Their final numbers come later.
pub struct Table {
    pub entries: Vec<Entry>,
    by_name: HashMap<Name, SymbolId>,
}

impl Table {
    pub const ACCEPT: SymbolId = SymbolId(3);

    pub fn declare(spec: &Spec, diagnostics: &mut Diagnostics) -> Table {
        let mut table = Table { entries: Vec::new(), by_name: HashMap::new() };
        for (name, word) in [("$end", "YYEOF"), ("error", "YYerror"), ("$undefined", "YYUNDEF")] {
            let id = table.add_implied(name, Class::Terminal);
            table.by_name.insert(Name::Word(word.to_owned()), id);
        }
        table.by_name.insert(Name::Word("error".to_owned()), SymbolId::ERROR);
        table.add_implied("$accept", Class::Nonterminal);

        // Names and aliases go first, because a string may be used above the line that gives it a name.
        let mut numbered = HashMap::new();
        let is_template = |name: &Name| {
            spec.definitions.iter().any(|definition| {
                !definition.parameters.is_empty() && definition.head.name == *name
            })
        };
        for declaration in spec
            .declarations
            .iter()
            .filter(|one| one.number.is_some() || matches!(one.role, Role::Token))
        {
            diagnostics.report(table.name_token(declaration, &mut numbered));
        }
        let has_templates =
            spec.definitions.iter().any(|definition| !definition.parameters.is_empty());
        for declaration in &spec.declarations {
            if declaration.arguments.is_empty()
                && !(has_templates && is_template(&declaration.symbol.name))
            {
                diagnostics.report(table.apply(declaration));
            }
        }
        for definition in
            spec.definitions.iter().filter(|definition| definition.parameters.is_empty())
        {
            if let Some(id) =
                diagnostics.report(table.classify(&definition.head, Class::Nonterminal))
            {
                let entry = &mut table.entries[id.index()];
                if !std::mem::replace(&mut entry.is_settled, true) {
                    entry.symbol.place = definition.head.place.clone();
                }
            }
        }
        for token in spec
            .definitions
            .iter()
            .flat_map(|definition| &definition.alternatives)
            .filter_map(|alternative| alternative.prec.as_ref())
        {
            if matches!(token.name, Name::Word(_))
                && table.find(&token.name).is_none()
                && !has_parameter(spec, &token.name)
            {
                let warning = Diagnostic::warning(
                    format!("the token `{}` after `%prec` is not declared", token.name),
                    token.place.clone(),
                );
                diagnostics.push(
                    table
                        .suggest(
                            warning,
                            &token.name,
                            "declare it with `%left`, `%right`, `%nonassoc` or `%precedence`",
                        )
                        .category("other"),
                );
                diagnostics.report(table.classify(token, Class::Terminal));
            }
        }
        for entry in &table.entries {
            diagnostics.report(entry.check_inline().and(entry.check_flat()));
        }
        table
    }

    pub fn add(&mut self, symbol: Symbol, class: Class) -> SymbolId {
        self.entries.push(Entry { symbol, class, is_settled: true });
        SymbolId::new(self.entries.len() - 1)
    }

    pub fn add_implied(&mut self, name: &str, class: Class) -> SymbolId {
        self.add(
            Symbol { name: name.to_owned(), origin: Origin::Implied, ..Symbol::default() },
            class,
        )
    }

    pub fn names(&self, symbols: &[SymbolId]) -> Vec<&str> {
        symbols.iter().map(|symbol| self.entries[symbol.index()].symbol.name.as_str()).listed()
    }

    pub fn find(&self, name: &Name) -> Option<SymbolId> {
        self.by_name.get(name).copied()
    }

    /// The symbol of this name, made if it is new. A literal is a token at once.
    pub fn intern(&mut self, mention: &Mention) -> SymbolId {
        if let Some(id) = self.find(&mention.name) {
            let symbol = &mut self.entries[id.index()].symbol;
            // A literal is placed where it first appears, though declarations are applied first.
            if symbol.word.is_none() && mention.place.start < symbol.place.start {
                symbol.place = mention.place.clone();
            }
            return id;
        }
        let mut symbol = Symbol {
            name: mention.name.to_string(),
            place: mention.place.clone(),
            ..Symbol::default()
        };
        match &mention.name {
            Name::Word(word) => symbol.word = Some(word.clone()),
            Name::Character(character) => symbol.character = Some(*character),
            Name::Text(_) => {}
        }
        let class = if symbol.word.is_some() { Class::Unknown } else { Class::Terminal };
        self.entries.push(Entry { symbol, class, is_settled: class == Class::Terminal });
        let id = SymbolId::new(self.entries.len() - 1);
        self.by_name.insert(mention.name.clone(), id);
        id
    }

    fn classify(&mut self, mention: &Mention, class: Class) -> Result<SymbolId, Diagnostic> {
        let id = self.intern(mention);
        let entry = &mut self.entries[id.index()];
        if entry.class == Class::Unknown {
            (entry.class, entry.is_settled) = (class, class == Class::Terminal);
            entry.symbol.place = mention.place.clone();
        }
        if entry.class == class {
            return Ok(id);
        }
        let (is, cannot) = if class == Class::Terminal {
            ("a nonterminal", "be a token")
        } else {
            ("a token", "have rules")
        };
        let error = Diagnostic::error(
            format!("`{}` is {is}, so it cannot {cannot}", mention.name),
            mention.place.clone(),
        );
        Err(if entry.symbol.place.is_empty() {
            error
        } else {
            error.also(entry.symbol.place.clone(), "declared here")
        }
        .help("rename one of the two"))
    }

    fn name_token(
        &mut self,
        declaration: &Declaration,
        numbered: &mut HashMap<usize, (SymbolId, Place)>,
    ) -> Result<(), Diagnostic> {
        let mention = &declaration.symbol;
        if declaration.number == Some(0) && self.find(&mention.name).is_none() {
            self.by_name.insert(mention.name.clone(), SymbolId::END);
        }
        let id = self.classify(mention, Class::Terminal)?;
        if let (SymbolId::END, Name::Word(word)) = (id, &mention.name) {
            let name = if self.entries[0].symbol.word.is_some() {
                self.entries[0].symbol.name.clone()
            } else {
                word.clone()
            };
            self.entries[0].symbol = Symbol {
                name,
                word: Some(word.clone()),
                place: mention.place.clone(),
                ..Symbol::default()
            };
        }
        if let Some(number) = declaration.number {
            if number == 0 && id != SymbolId::END {
                return Err(Diagnostic::error(
                    "the number 0, which names the end of input, comes too late",
                    mention.place.clone(),
                )
                .help("give it in the token's first declaration"));
            }
            if let Some((_, first)) = numbered
                .insert(number, (id, mention.place.clone()))
                .filter(|(other, _)| *other != id)
            {
                return Err(Diagnostic::error(
                    format!("two tokens have the number {number}"),
                    mention.place.clone(),
                )
                .also(first, "the other")
                .help("leave the numbers out: only 0 has a meaning here"));
            }
        }
        let Some(alias) = &declaration.alias else { return Ok(()) };
        let symbol = &self.entries[id.index()].symbol;
        match self.find(&alias.name) {
            Some(other) if other == id => Ok(()),
            Some(other) => Err(Diagnostic::warning(
                format!("{} is already the alias of another token", alias.name),
                alias.place.clone(),
            )
            .also(self.entries[other.index()].symbol.place.clone(), "this one keeps it")
            .category("other")),
            None if symbol.name.starts_with('"') => Err(Diagnostic::warning(
                format!("`{}` already has the alias {}", mention.name, symbol.name),
                alias.place.clone(),
            )
            .category("other")),
            None => {
                self.entries[id.index()].symbol.name = alias.name.to_string();
                self.by_name.insert(alias.name.clone(), id);
                Ok(())
            }
        }
    }

    fn apply(&mut self, declaration: &Declaration) -> Result<(), Diagnostic> {
        let mention = &declaration.symbol;
        let id = match declaration.role {
            Role::Precedence(_) | Role::Trivia => self.classify(mention, Class::Terminal)?,
            Role::Nonterminal => self.classify(mention, Class::Nonterminal)?,
            Role::Token | Role::Type | Role::StandIn(_) | Role::Inline | Role::Flat => {
                self.intern(mention)
            }
        };
        let symbol = &mut self.entries[id.index()].symbol;
        symbol.attributes.extend(declaration.attributes.iter().cloned());
        let twice = |what: &str, first: Place| {
            Diagnostic::error(
                format!("`{}` is given {what} twice", mention.name),
                mention.place.clone(),
            )
            .also(first, "first given here")
            .help("remove one of them")
        };
        if let Some(first) = declaration.tag.clone().and_then(|tag| symbol.tag.replace(tag)) {
            return Err(twice("a type", first));
        }
        if let Some(first) = declaration.pattern.clone().and_then(|new| symbol.pattern.replace(new))
        {
            return Err(twice("a pattern", first));
        }
        match &declaration.role {
            Role::Inline => {
                symbol.inline = Some(mention.place.clone());
                Ok(())
            }
            Role::Flat => {
                symbol.flat = Some(mention.place.clone());
                Ok(())
            }
            Role::Trivia => {
                symbol.trivia = Some(mention.place.clone());
                Ok(())
            }
            Role::Nonterminal => {
                let name = declaration.alias.as_ref().map(|alias| alias.name.to_string());
                symbol.display_name = name.or(symbol.display_name.take());
                Ok(())
            }
            Role::Precedence(precedence) => symbol
                .precedence
                .replace((*precedence, mention.place.clone()))
                .map_or(Ok(()), |(_, first)| Err(twice("a precedence", first))),
            Role::StandIn(value) => symbol
                .stand_in
                .replace(value.clone())
                .map_or(Ok(()), |first| Err(twice("a stand-in", first))),
            _ => Ok(()),
        }
    }

    /// Adds the nearest known name to `diagnostic`, or else `advice`.
    pub fn suggest(&self, diagnostic: Diagnostic, name: &Name, advice: &str) -> Diagnostic {
        let known = self
            .entries
            .iter()
            .filter(|entry| entry.is_settled && entry.class != Class::Unknown)
            .filter_map(|entry| entry.symbol.word.as_deref());
        let name = name.to_string();
        diagnostic.suggest(&name, text::nearest(&name, known), advice)
    }
}

fn has_parameter(spec: &Spec, name: &Name) -> bool {
    spec.definitions
        .iter()
        .flat_map(|definition| &definition.parameters)
        .any(|parameter| parameter.name == *name)
}
