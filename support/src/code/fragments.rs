//! The part of the walk that looks into macros: the arguments of a call, and a definition's rules.
//!
//! Their tokens need not be Rust. So whatever parses as statements or as an expression is walked,
//! and the tokens in between are passed over.

use std::mem;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, MacroDelimiter, Token};

use super::Place;
use super::body::{Access, MacroCall, Role, Step};
use super::walk::Walker;

/// The standard macros that take their arguments as text.
const QUOTING: [&str; 3] = ["stringify", "cfg", "concat"];
const PANICKING: [&str; 4] = ["panic", "unreachable", "todo", "unimplemented"];

impl Walker<'_> {
    pub(super) fn macro_call(&mut self, call: &syn::Macro) {
        let name = self.text.last_word(&call.path);
        let own = self.own_macros.iter_mut().rfind(|(known, _)| *known == name);
        match own {
            // Its `return` leaves the closure there, so it must stay what it is.
            Some((_, returns)) if self.is_nested => returns.clear(),
            Some(_) => {}
            None => self.body.macros.push(MacroCall {
                name: call.path.get_ident().map_or("", |_| name).to_owned(),
                is_nested: self.is_nested,
            }),
        }
        if QUOTING.contains(&name) {
            return;
        }
        let (MacroDelimiter::Paren(syn::token::Paren { span })
        | MacroDelimiter::Brace(syn::token::Brace { span })
        | MacroDelimiter::Bracket(syn::token::Bracket { span })) = &call.delimiter;
        let first = call.path.leading_colon.as_ref().map(|colons| colons.spans[0]);
        let first = first.unwrap_or_else(|| call.path.segments[0].ident.span());
        let place = self.text.place(first).start..self.text.place(span.close()).end;
        let was_in_macro = mem::replace(&mut self.is_in_macro, true);
        self.repeat(&mut |walker| {
            let arguments = call.tokens.clone();
            if name != "matches" || walker.matches(arguments.clone()).is_err() {
                walker.fragments(arguments, Some(&place));
            }
        });
        self.is_in_macro = was_in_macro;
        if PANICKING.contains(&name) && !self.is_nested {
            self.body.steps.push(Step::Leave);
        }
    }

    /// The arguments of `matches!`, of which the second is a pattern.
    fn matches(&mut self, arguments: TokenStream) -> syn::Result<()> {
        let parts = |input: ParseStream<'_>| {
            let subject: Expr = input.parse()?;
            input.parse::<Token![,]>()?;
            let pattern = syn::Pat::parse_multi_with_leading_vert(input)?;
            let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse::<Expr>());
            input.parse::<Option<Token![,]>>()?;
            Ok((subject, pattern, guard.transpose()?))
        };
        let (subject, pattern, guard) = parts.parse2(arguments)?;
        let mut test = self.subject(&subject, &[]);
        test.catches_all = guard.is_none();
        self.pattern(&pattern, Some(test));
        guard.iter().for_each(|guard| self.read(guard, Role::Operand));
        Ok(())
    }

    /// `call` is the macro call that the tokens belong to, if they are arguments.
    fn fragments(&mut self, tokens: TokenStream, call: Option<&Place>) {
        let is_listed =
            |tree: TokenTree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ';');
        if (call.is_none() || tokens.clone().into_iter().any(is_listed))
            && let Ok(statements) = syn::Block::parse_within.parse2(tokens.clone())
        {
            let role = if call.is_some() { Role::Operand } else { Role::Tail { is_result: false } };
            return self.statements(&statements, &role);
        }
        let pieces = |input: ParseStream<'_>| {
            let (mut role, mut captured) = (Role::Operand, Vec::new());
            while !input.is_empty() {
                self.piece(input, mem::replace(&mut role, Role::Fragment), call, &mut captured)?;
            }
            for (word, place) in call.map_or(Vec::new(), |_| captured) {
                let role = Role::Captured(call.cloned().unwrap_or_default());
                self.name(&word, place, role, Access::Read);
            }
            Ok(())
        };
        // A group that a failed attempt left half read makes syn complain at the end.
        let _ = pieces.parse2(tokens);
    }

    /// Walks one expression, or else passes one token. `captured` has the words that a format string
    /// may take from the variables in scope.
    fn piece(
        &mut self,
        input: ParseStream<'_>,
        role: Role,
        call: Option<&Place>,
        captured: &mut Vec<(String, Place)>,
    ) -> syn::Result<()> {
        let ahead = input.fork();
        let Ok(expr) = ahead.parse::<Expr>() else {
            if let TokenTree::Group(group) = input.parse()? {
                self.fragments(group.stream(), call);
            }
            return Ok(());
        };
        input.advance_to(&ahead);
        match &expr {
            Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(string), .. }) => {
                let place = self.text.place(string.span());
                let text = &self.text.spec[place.clone()];
                let words = text.split(|next: char| !next.is_alphanumeric() && next != '_');
                let words = words.filter(|word| !word.is_empty() && text.contains(['{', '$']));
                captured.extend(words.map(|word| (word.to_owned(), place.clone())));
            }
            // A named argument of a format string.
            Expr::Assign(named) if !captured.is_empty() => {
                if let Expr::Path(key) = &*named.left {
                    captured.retain(|(word, _)| word != self.text.last_word(&key.path));
                }
                self.read(&named.right, Role::Operand);
            }
            // A key, as in `name: value`.
            Expr::Path(_) if input.peek(Token![:]) => {}
            _ => self.read(&expr, role),
        }
        Ok(())
    }

    /// A `macro_rules!` inside the body.
    pub(super) fn macro_definition(&mut self, definition: &syn::ItemMacro) {
        let Some(name) = &definition.ident else { return self.macro_call(&definition.mac) };
        self.body.definitions.push(self.text.definition(definition));
        let first = self.body.returns.len();
        self.repeat(&mut |walker| walker.macro_rules(&definition.mac));
        let returns = self.body.returns.split_off(first);
        self.own_macros.push((self.text.word(name), returns));
    }

    /// Walks what each rule of a definition expands to.
    pub(super) fn macro_rules(&mut self, definition: &syn::Macro) {
        let groups = definition.tokens.clone().into_iter().filter_map(|tree| match tree {
            TokenTree::Group(group) => Some(group),
            _ => None,
        });
        for expansion in groups.skip(1).step_by(2) {
            self.repeat(&mut |walker| {
                walker.fragments(without_variables(expansion.stream()), None)
            });
        }
    }
}

/// The tokens of an expansion as if each `$name` were an identifier, and each `$(…)*` came once.
fn without_variables(tokens: TokenStream) -> TokenStream {
    let (mut plain, mut rest) = (Vec::new(), tokens.into_iter());
    while let Some(tree) = rest.next() {
        match tree {
            TokenTree::Punct(mark) if mark.as_char() == '$' => match rest.next() {
                Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                    plain.extend(without_variables(group.stream()));
                    let is_count = |tree: &TokenTree| matches!(tree, TokenTree::Punct(mark) if "*+?".contains(mark.as_char()));
                    plain.extend(rest.by_ref().take_while(|tree| !is_count(tree)));
                }
                // Its spelling is then `$`, which no name has.
                _ => plain.push(Ident::new("__", mark.span()).into()),
            },
            TokenTree::Group(group) => {
                let mut copy = Group::new(group.delimiter(), without_variables(group.stream()));
                copy.set_span(group.span());
                plain.push(copy.into());
            }
            _ => plain.push(tree),
        }
    }
    plain.into_iter().collect()
}
