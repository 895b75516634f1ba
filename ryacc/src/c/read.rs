//! Cuts tokens into statements and items, tells the names of types, and has each piece parsed.

use std::collections::HashSet;
use std::ops::Range;

use ryacc_runtime::Span;

use super::tree::{Declaration, Expression, Function, Layer, Statement, StatementKind};
use super::words::{is_foreign, is_keyword, is_one_of, is_qualifier, is_specifier};
use super::{Kind, Token, parser};

/// A longer piece is unread. This bounds the depth of trees.
const MOST_TOKENS: usize = 20_000;
/// A block that cannot be read as a whole is taken apart only to this depth.
const MOST_DEPTH: usize = 20;

/// What stands outside functions.
#[derive(Clone, Debug)]
pub struct Item {
    pub kind: ItemKind,
    pub tokens: Range<usize>,
}

#[derive(Clone, Debug)]
pub enum ItemKind {
    Declaration(Declaration),
    Function(Function),
    /// With its name, if it looks like a function.
    Unread(Option<String>),
}

/// The names that `typedef` has declared. Those of unseen headers are told by their neighbours.
#[derive(Clone, Default)]
pub struct TypeNames(HashSet<String>);

impl TypeNames {
    /// Reads a sequence of statements as one block.
    pub fn action(&self, tokens: &[Token]) -> Statement {
        let parts = self.statements(tokens, 0..tokens.len(), 0);
        match <[Statement; 1]>::try_from(parts) {
            Ok([block @ Statement { kind: StatementKind::Block(_), .. }]) => block,
            Ok(one) => {
                Statement { kind: StatementKind::Block(one.into()), tokens: 0..tokens.len() }
            }
            Err(parts) => Statement { kind: StatementKind::Block(parts), tokens: 0..tokens.len() },
        }
    }

    pub fn expression(&self, tokens: &[Token]) -> Option<Expression> {
        parser::parse_value(self.classify(tokens, 0..tokens.len(), false)?).ok()
    }

    /// Reads a parameter, or the name of a type.
    pub fn parameter(&self, tokens: &[Token]) -> Option<Declaration> {
        parser::parse_parameter(self.classify(tokens, 0..tokens.len(), true)?).ok()
    }

    pub fn items(&mut self, tokens: &[Token]) -> Vec<Item> {
        let (mut items, mut start) = (Vec::new(), 0);
        while start < tokens.len() {
            let (end, name) = item_end(tokens, start);
            let words = self.classify(tokens, start..end, true).unwrap_or_default();
            let kind = match name {
                Some(name) => match parser::parse_function(words) {
                    Ok(it)
                        if matches!(it.declarator().layers.first(), Some(Layer::Function(..))) =>
                    {
                        ItemKind::Function(it)
                    }
                    _ => ItemKind::Unread(Some(name)),
                },
                None => match parser::parse_statement(words).map(|statement| statement.kind) {
                    Ok(StatementKind::Declaration(declaration)) => {
                        ItemKind::Declaration(declaration)
                    }
                    _ => ItemKind::Unread(None),
                },
            };
            if let ItemKind::Declaration(declaration) = &kind
                && declaration.says("typedef")
            {
                self.0.extend(declaration.declarators.iter().map(|it| it.name.clone()));
            }
            if tokens[start].text != ";" {
                items.push(Item { kind, tokens: start..end });
            }
            start = end;
        }
        items
    }

    fn statements(&self, tokens: &[Token], range: Range<usize>, depth: usize) -> Vec<Statement> {
        let (mut statements, mut start) = (Vec::new(), range.start);
        while start < range.end {
            let end = statement_end(&tokens[..range.end], start);
            let words = self.classify(tokens, start..end, false);
            let is_block =
                tokens[start].text == "{" && tokens[end - 1].text == "}" && depth < MOST_DEPTH;
            statements.push(
                words.and_then(|words| parser::parse_statement(words).ok()).unwrap_or_else(|| {
                    let inside = || {
                        StatementKind::Block(self.statements(tokens, start + 1..end - 1, depth + 1))
                    };
                    Statement {
                        kind: if is_block { inside() } else { StatementKind::Unread },
                        tokens: start..end,
                    }
                }),
            );
            start = end;
        }
        statements
    }

    /// What the parser is to see, unless it cannot be C.
    fn classify<'a>(
        &self,
        tokens: &'a [Token],
        range: Range<usize>,
        is_item: bool,
    ) -> Option<Vec<(&'a str, Span)>> {
        let (mut kept, mut templates, mut at) = (Vec::new(), Vec::new(), range.start);
        while at < range.end {
            let Token { kind, text, .. } = &tokens[at];
            if *kind == Kind::Other || is_foreign(text) || range.len() > MOST_TOKENS {
                return None;
            } else if text == "__attribute__" {
                at = group_end(tokens, at + 1) - 1;
            } else if let Some(end) = template_end(&tokens[..range.end], at) {
                kept.push(at);
                templates.push(at);
                at = end - 1;
            } else if !is_qualifier(text) {
                kept.push(at);
            }
            at += 1;
        }
        let word = |index: usize| kept.get(index).map_or("", |&at| tokens[at].text.as_str());
        let is_name = |index: usize| {
            kept.get(index).is_some_and(|&at| tokens[at].kind == Kind::Name)
                && !is_keyword(word(index))
        };
        let (mut words, mut declares) = (Vec::<(&str, Span)>::new(), is_item);
        for (index, &at) in kept.iter().enumerate() {
            let (text, before, span) =
                (word(index), word(index.wrapping_sub(1)), Span::from(at..at + 1));
            let stars = (index + 1..).take_while(|&next| word(next) == "*").count();
            let after = index + 1 + stars;
            let starts_statement =
                matches!(before, "" | ";" | "{" | "}" | "static" | "extern" | "typedef");
            let is_cast = before == "(" && word(after) == ")";
            let follows_type =
                is_one_of(before, ". -> * struct union enum char short int long float double")
                    || matches!(words[..], [.., ("typename", _), _])
                    || before == "}" && words[0].0 == "typedef";
            // flex lets `BEGIN` do without parentheses.
            if before == "BEGIN" && text != "(" {
                words.extend([("(", span), (text, span), (")", span)]);
                continue;
            }
            let is_type = is_name(index)
                && !follows_type
                && text != "BEGIN"
                && (self.0.contains(text)
                    || templates.binary_search(&at).is_ok()
                    || is_name(index + 1)
                    || is_cast
                        && (stars > 0
                            || text.ends_with("_t")
                                && word(index.wrapping_sub(2)) != "if"
                                && !is_name(index.wrapping_sub(2)))
                    || stars > 0
                        && starts_statement
                        && is_name(after)
                        && is_one_of(word(after + 1), "= ; , [ (")
                    || stars > 0 && declares && matches!(before, "(" | ",")
                    || declares && before.is_empty() && word(after) != "(");
            if (is_type || is_specifier(text) || is_one_of(text, "struct union enum"))
                && let [.., (sizeof @ "sizeof", _), ("(", _)] = &mut words[..]
            {
                *sizeof = "sizeof type";
            }
            words.extend(is_type.then_some(("typename", span)));
            words.push((text, span));
            declares &= !matches!(text, "{" | "=" | "[");
        }
        Some(words)
    }
}

/// The index after the bracket that closes the one at `start`, or after the token there.
fn group_end(tokens: &[Token], start: usize) -> usize {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += i32::from(matches!(&*token.text, "(" | "[" | "{"))
            - i32::from(matches!(&*token.text, ")" | "]" | "}"));
        depth <= 0
    };
    tokens.iter().skip(start).position(closes).map_or(tokens.len(), |length| start + length + 1)
}

/// The index after `std::name<…>`, if that is at `start`. Its arguments are passed over, as it is an unknown type anyway.
fn template_end(tokens: &[Token], start: usize) -> Option<usize> {
    let is_template = tokens[start].text.starts_with("std::") && tokens.get(start + 1)?.text == "<";
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += i32::from(token.text == "<")
            - if matches!(&*token.text, ">" | ">>") { token.text.len() as i32 } else { 0 };
        depth <= 0
    };
    is_template
        .then(|| tokens[start + 1..].iter().take(100).position(closes))?
        .map(|length| start + length + 2)
}

fn statement_end(tokens: &[Token], start: usize) -> usize {
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text.as_str());
    let (mut at, mut loops, mut is_data) = (start, 0, false);
    while at < tokens.len() {
        let first = text(at);
        loops += usize::from(first == "do");
        is_data |= is_one_of(first, "= struct union enum return");
        at = group_end(tokens, at);
        if first == ";" || first == "{" && !is_data {
            is_data = false;
            match text(at) {
                "while" if loops > 0 => loops -= 1,
                "else" | "catch" => {}
                _ => break,
            }
        }
    }
    at
}

/// Where the item at `start` ends, and its name if it is a function.
fn item_end(tokens: &[Token], start: usize) -> (usize, Option<String>) {
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text.as_str());
    let (mut at, mut name, mut is_old_style, mut is_data) = (start, None, false, false);
    while at < tokens.len() {
        let end = group_end(tokens, at);
        match text(at) {
            "=" => is_data = true,
            "(" if name.is_none() && !is_data && at > start && text(at - 1) != "__attribute__" => {
                name = Some(text(at - 1).to_owned());
                let lists_names = (at + 1..end - 1)
                    .all(|inner| (inner - at).is_multiple_of(2) == (text(inner) == ","));
                let is_next =
                    |declared: usize| text(declared) != text(at + 1) || text(declared + 1) != "(";
                let names_it = (end..end + 12)
                    .take_while(|&next| text(next) != "{")
                    .any(|next| text(next) == text(at + 1) && is_next(next));
                is_old_style = lists_names
                    && text(at + 1) != "void"
                    && names_it
                    && tokens.get(end).is_some_and(|it| it.kind == Kind::Name);
            }
            "{" if name.is_some() && !is_data => return (end, name),
            "{" if is_one_of(text(start), "namespace") || text(start + 1).starts_with('"') => {
                return (end, None);
            }
            ";" if !is_old_style => return (end, None),
            _ => {}
        }
        at = end;
    }
    (at, None)
}
