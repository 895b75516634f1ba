//! The grammar's symbols: which have values, of what type, and how the scanner names each token.

use std::collections::HashMap;

use ryacc::c::ItemKind;
use ryacc::c::tree::{Expression, Statement, StatementKind};
use ryacc::outline::Rule;

use super::{Declared, Program};
use crate::left::{Cause, Result};
use crate::project::{Grammar, inside};
use crate::rust;
use crate::types::{INT, Type};

/// The tag of all symbols in a grammar that has a single type of value.
const ONLY_TAG: &str = "";

#[derive(Default)]
pub struct Symbols {
    pub list: Vec<Symbol>,
    /// What each tag stands for.
    pub tags: HashMap<String, Result<Type>>,
    /// The members of `%union`, in order.
    pub members: Vec<String>,
    /// The keys of the globals that stand for `%parse-param`, in order.
    pub parameters: Vec<Result<String>>,
    /// By each name that C or C++ has for a token.
    tokens: HashMap<String, usize>,
}

pub struct Symbol {
    /// `None` if it has no value.
    pub tag: Option<String>,
    /// Whether an action reads its value, perhaps by way of other symbols.
    pub is_read: bool,
    /// bison's code for a token.
    pub number: i64,
    /// Its name in the ported grammar, if it is a token with a name.
    pub word: Option<String>,
}

impl Symbols {
    pub fn token(&self, name: &str) -> Option<usize> {
        self.tokens.get(name.rsplit("::").next()?).copied()
    }

    /// `None` if it has no value, and an error if that is a placeholder.
    pub fn type_of(&self, symbol: usize) -> Option<Result<Type>> {
        self.list[symbol].tag.as_deref().map(|tag| self.tagged(tag))
    }

    pub fn tagged(&self, tag: &str) -> Result<Type> {
        self.tags
            .get(tag)
            .cloned()
            .unwrap_or_else(|| Err(Cause::Type.because(format!("the type `{tag}` is not known"))))
    }

    /// The key of the global that stands for this member of `yylval`. Members of one type share it.
    pub fn yylval(&self, tag: &str) -> String {
        let is_alike = |member: &&String| {
            self.tagged(member).is_ok() && self.tagged(member) == self.tagged(tag)
        };
        match self.members.iter().find(is_alike).map_or(tag, String::as_str) {
            ONLY_TAG => "yylval".to_owned(),
            member => format!("yylval.{member}"),
        }
    }
}

/// Which of a rule's symbols `$target` is; 0 for its head.
pub fn position(rule: &Rule, target: &str) -> Option<usize> {
    match target.parse::<usize>() {
        _ if target == "$" => Some(0),
        Ok(number) => Some(number).filter(|number| (1..rule.symbols.len()).contains(number)),
        Err(_) => rule.symbols.iter().position(|(_, name)| name.as_deref() == Some(target)),
    }
}

/// The symbols that `$0` or `$-1` may be in `rule`.
pub fn below(rules: &[Rule], rule: &Rule, target: &str) -> Vec<usize> {
    let depth = target.parse::<i32>().ok().filter(|number| (-20..=0).contains(number));
    let (mut wanted, mut found) = (
        Vec::from_iter(depth.map(|number| (rule.owner, 1 + number.unsigned_abs() as usize))),
        Vec::new(),
    );
    let mut done = 0;
    while let Some(&(symbol, depth)) = wanted.get(done) {
        done += 1;
        for user in rules {
            for at in (1..user.symbols.len()).filter(|&at| user.symbols[at].0 == symbol) {
                match at > depth {
                    true => found.push(user.symbols[at - depth].0),
                    false if wanted.contains(&(user.owner, depth + 1 - at)) => {}
                    false => wanted.push((user.owner, depth + 1 - at)),
                }
            }
        }
    }
    found
}

/// Whether `statement` is certain to assign to `$$` before it uses that.
fn sets_result(rule: &Rule, statement: &Statement) -> bool {
    let is_result = |part: &Expression| matches!(part, Expression::Value(_, target) if position(rule, target) == Some(0));
    let mentions = |statement: &&Statement| {
        let mut found = false;
        statement.visit(&mut |part| found |= is_result(part));
        found
    };
    match &statement.kind {
        StatementKind::Expression(Expression::Assign("", target, value)) => {
            is_result(target) && !value.any(is_result)
        }
        StatementKind::If(test, yes, Some(no)) => {
            !test.any(is_result) && sets_result(rule, yes) && sets_result(rule, no)
        }
        StatementKind::Block(parts) => {
            parts.iter().find(mentions).is_some_and(|first| sets_result(rule, first))
        }
        _ => false,
    }
}

impl<'a> Program<'a> {
    pub(super) fn declare_symbols(&mut self) {
        let Some(grammar) = &self.project.grammar else { return };
        self.declare_tags(grammar);
        self.number_tokens(grammar);
        self.find_values(grammar);
        self.box_values();
        let text = self.project.source(grammar.file).text();
        for directive in grammar
            .outline
            .directives
            .iter()
            .filter(|it| matches!(&*it.name, "%param" | "%parse-param"))
        {
            for place in
                directive.arguments.iter().filter(|place| text[place.start..].starts_with('{'))
            {
                let declared = grammar
                    .declared
                    .get(text[inside(place)].trim())
                    .filter(|it| !self.names.contains_key(&it.declarators[0].name));
                let declared = declared
                    .ok_or_else(|| Cause::Type.because("the type of this parameter is not known"))
                    .and_then(|it| {
                        let name = &it.declarators[0].name;
                        let ty = self
                            .variable_type(it, &it.declarators[0])
                            .ok()
                            .filter(|ty| ty.is_scalar() && !name.is_empty());
                        self.add_global(
                            name,
                            name,
                            ty.ok_or_else(|| {
                                Cause::Type.because(format!("the type of `{name}` is not known"))
                            })?,
                            None,
                        );
                        Ok(name.clone())
                    });
                self.symbols.parameters.push(declared);
            }
        }
    }

    fn declare_tags(&mut self, grammar: &'a Grammar) {
        for section in &grammar.unions {
            let mut declared = Vec::new();
            for item in &section.items {
                if let ItemKind::Declaration(declaration) = &item.kind {
                    let base = self.define(declaration, false);
                    for declarator in &declaration.declarators {
                        let ty = self.complete(base.clone(), declarator);
                        self.pending.extend(ty.clone().err().map(Declared::Left));
                        self.symbols.members.push(declarator.name.clone());
                        self.symbols.tags.insert(declarator.name.clone(), ty);
                    }
                }
                declared.push(std::mem::take(&mut self.pending));
            }
            self.declared.push(declared);
        }
        let text = self.project.source(grammar.file).text();
        let named = |name: &str| {
            grammar.declared.get(name).map(|it| self.variable_type(it, &it.declarators[0]))
        };
        let is_given = self.names.contains_key("YYSTYPE") || self.project.macros.defines("YYSTYPE");
        let given = grammar
            .value_type
            .as_ref()
            .map(|place| text[place.clone()].trim())
            .or(is_given.then_some("YYSTYPE"));
        let only =
            given.map_or(Ok(INT), |name| named(name).unwrap_or_else(|| self.symbols.tagged(name)));
        let mut tags: Vec<(String, Result<Type>)> = Vec::new();
        if grammar.outline.tags.is_empty() && grammar.unions.is_empty() {
            tags.push((ONLY_TAG.to_owned(), only));
        } else if let Ok(Type::Record(index, _)) = only {
            // Tags then name the fields of `YYSTYPE`.
            tags.extend(self.records[index].fields.iter().flatten().cloned());
            self.symbols.members.extend(
                tags.iter().filter(|_| self.records[index].is_union).map(|(name, _)| name.clone()),
            );
        } else if grammar.unions.is_empty() {
            let written = grammar.outline.tags.iter().map(|place| text[place.clone()].trim());
            tags.extend(written.filter_map(|tag| Some((tag.to_owned(), named(tag)?))));
        }
        self.symbols.tags.extend(tags);
        let mut tags: Vec<(String, Result<Type>)> = self.symbols.tags.clone().into_iter().collect();
        tags.sort_by(|a, b| a.0.cmp(&b.0));
        for (tag, ty) in tags {
            let key = self.symbols.yylval(&tag);
            if let (Ok(ty), None) = (ty, self.global(&key)) {
                self.add_global(&key, &key.replacen("yylval", "lval", 1), ty, None);
            }
        }
    }

    /// A member of `yylval` can have several names, and its address may be taken by any.
    fn box_values(&mut self) {
        for name in &self.addressed {
            let of_token =
                self.symbols.token(name).and_then(|token| self.symbols.list[token].tag.as_deref());
            if let Some(index) = self.global(&self.symbols.yylval(of_token.unwrap_or(name))) {
                self.globals[index].is_boxed = !matches!(self.globals[index].ty, Type::Array(..));
            }
        }
    }

    fn number_tokens(&mut self, grammar: &Grammar) {
        let (outline, text) = (&grammar.outline, self.project.source(grammar.file).text());
        let mut next =
            outline.symbols.iter().filter_map(|it| it.number).fold(256, usize::max) as i64;
        for (index, symbol) in outline.symbols.iter().enumerate() {
            let number = match (index, &symbol.character, symbol.number) {
                (0, ..) => 0,
                (1, ..) => 256,
                (_, Some((character, _)), _) => u32::from(*character).into(),
                (.., Some(number)) => number as i64,
                _ => {
                    next = next.saturating_add(1);
                    next
                }
            };
            let word = symbol.word.as_deref().filter(|_| symbol.is_token);
            for word in word.into_iter().chain(["YYEOF", "YYerror", "YYUNDEF"].get(index).copied())
            {
                self.symbols.tokens.insert(format!("{}{word}", outline.token_prefix), index);
                self.symbols.tokens.insert(format!("make_{word}"), index);
            }
            let needs_change = |word: &&str| {
                word.contains(['.', '-']) || rust::is_keyword(word) || *word == "Char"
            };
            self.symbols.list.push(Symbol {
                tag: symbol.tag.clone().map(|place| text[place].trim().to_owned()),
                is_read: false,
                number,
                word: word.filter(needs_change).map(rust::name).or(word.map(str::to_owned)),
            });
        }
    }

    /// A symbol without a tag has a value if an action uses that, or if a default action passes it on.
    fn find_values(&mut self, grammar: &Grammar) {
        let (rules, symbols) = (&grammar.outline.rules, &mut self.symbols);
        let only = symbols.tags.contains_key(ONLY_TAG).then(|| ONLY_TAG.to_owned());
        let (mut passes, mut forced) = (Vec::new(), Vec::new());
        for (rule, action) in rules.iter().zip(&grammar.actions) {
            let mut has_result = false;
            for action in action.iter() {
                action.body.visit(&mut |part| {
                    let Expression::Value(tag, target) = part else { return };
                    let at = position(rule, target);
                    for symbol in
                        at.map_or_else(|| below(rules, rule, target), |at| vec![rule.symbols[at].0])
                    {
                        let symbol = &mut symbols.list[symbol];
                        symbol.tag = symbol.tag.take().or(tag.clone()).or(only.clone());
                        symbol.is_read |= at != Some(0);
                    }
                    has_result |= at == Some(0);
                });
            }
            let is_set = action.as_ref().is_some_and(|action| sets_result(rule, &action.body));
            if let [(head, _), (first, _), ..] = rule.symbols[..]
                && !is_set
                && !grammar.outline.symbols[head].is_mid_rule
            {
                // With tags, an action that sets only a part of `$$` does not count on `$1`.
                let counts = !has_result || only.is_some() || symbols.list[first].tag.is_some();
                passes.extend(counts.then_some((head, first)));
                forced.extend((counts && has_result).then_some(head));
            }
        }
        forced.into_iter().for_each(|head| symbols.list[head].is_read = true);
        let is_pending = |symbols: &Symbols, &(head, first): &(usize, usize)| {
            symbols.list[head].is_read && !symbols.list[first].is_read
        };
        while let Some(&(head, first)) = passes.iter().find(|pass| is_pending(symbols, pass)) {
            symbols.list[first].is_read = true;
            // What `error` holds is garbage, and so is the value of a character that the scanner gives none.
            if first > 2
                && (grammar.outline.symbols[first].character.is_none()
                    || self.project.sets_values_of_characters())
            {
                symbols.list[first].tag =
                    symbols.list[first].tag.take().or(symbols.list[head].tag.clone());
            }
        }
        symbols.list.iter_mut().take(3).for_each(|special| special.tag = None);
    }
}
