//! Checks the user's Rust with `syn`, so that a syntax error is shown at its place in the spec.

use std::ops::Range;

use proc_macro2::TokenStream;
use syn::parse::{Parse, ParseStream, Parser};

use super::walk::{Text, Walker};
use super::{Body, Kind, Language, Token, tokens};
use crate::{Diagnostic, Source, text};

/// `name: Type` or `name: Type = value`.
#[derive(Clone, Debug)]
pub struct Binding {
    /// The name as written.
    pub name: String,
    /// Where the name is.
    pub name_range: Range<usize>,
    /// The type.
    pub ty: TokenStream,
    /// Where the value is, if there is one.
    pub value: Option<Range<usize>>,
}

/// Checks and analyses `range` as statements. Each of `masks`, such as `$1`, is read as an identifier of `_`s.
pub fn check_action(
    source: &Source,
    range: Range<usize>,
    masks: &[Range<usize>],
) -> Result<Body, Diagnostic> {
    let code = masked(source, &range, masks);
    let mut statements = parse(source, &code, range.start, syn::Block::parse_within)?;
    if let [syn::Stmt::Expr(syn::Expr::Block(inner), None)] = &mut statements[..]
        && inner.label.is_none()
    {
        statements = std::mem::take(&mut inner.block.stmts);
    }
    let text = Text { spec: source.text(), code: &code, offset: range.start };
    Ok(Walker::new(text, range).run(&statements))
}

/// Checks and analyses `range` as one expression.
pub fn check_value(source: &Source, range: Range<usize>) -> Result<Body, Diagnostic> {
    let text =
        Text { spec: source.text(), code: &source.text()[range.clone()], offset: range.start };
    let value = parse(source, text.code, range.start, syn::Expr::parse)?;
    Ok(Walker::new(text, range).run(&[syn::Stmt::Expr(value, None)]))
}

/// Checks `range` as a type, and returns its tokens.
pub fn check_type(source: &Source, range: Range<usize>) -> Result<TokenStream, Diagnostic> {
    parse(source, &source.text()[range.clone()], range.start, type_tokens)
}

/// Checks `range` as `name: Type`, with or without `= value`.
pub fn check_binding(source: &Source, range: Range<usize>) -> Result<Binding, Diagnostic> {
    let binding = |input: ParseStream<'_>| {
        let name: syn::Ident = input.parse()?;
        input.parse::<syn::Token![:]>()?;
        let ty = type_tokens(input)?;
        let value = match input.parse::<Option<syn::Token![=]>>()? {
            Some(equals) => input
                .parse::<syn::Expr>()
                .map(|_| Some(shifted(equals.span, range.start).end..range.end))?,
            None => None,
        };
        Ok(Binding {
            name: name.to_string(),
            name_range: shifted(name.span(), range.start),
            ty,
            value,
        })
    };
    parse(source, &source.text()[range.clone()], range.start, binding)
        .map_err(|error| error.help("write `{name: Type}`"))
}

/// Checks `range` as a pattern, in which each of `masks` is a name. Returns where its `if` is, if it
/// has a guard.
pub fn check_pattern(
    source: &Source,
    range: Range<usize>,
    masks: &[Range<usize>],
) -> Result<Option<usize>, Diagnostic> {
    let pattern = |input: ParseStream<'_>| {
        syn::Pat::parse_multi_with_leading_vert(input)?;
        let Some(guard) = input.parse::<Option<syn::Token![if]>>()? else { return Ok(None) };
        input.parse::<syn::Expr>().map(|_| Some(shifted(guard.span, range.start).start))
    };
    parse(source, &masked(source, &range, masks), range.start, pattern)
}

/// Checks `range` as outer attributes or doc comments, and returns their tokens.
pub fn check_attributes(source: &Source, range: Range<usize>) -> Result<TokenStream, Diagnostic> {
    let attributes = |input: ParseStream<'_>| {
        let tokens = input.cursor().token_stream();
        input.call(syn::Attribute::parse_outer).map(|_| tokens)
    };
    parse(source, &source.text()[range.clone()], range.start, attributes)
}

/// Checks `range` as generic parameters and then perhaps a `where` clause. Returns the places of the
/// parameters, and of the clause's predicates.
pub fn check_generics(
    source: &Source,
    range: Range<usize>,
) -> Result<[Vec<Range<usize>>; 2], Diagnostic> {
    let generics = |input: ParseStream<'_>| {
        let (mut places, mut is_in_clause) = ([Vec::new(), Vec::new()], false);
        let here =
            || if input.is_empty() { range.end } else { shifted(input.span(), range.start).start };
        loop {
            is_in_clause = is_in_clause || input.parse::<Option<syn::Token![where]>>()?.is_some();
            let start = here();
            match is_in_clause {
                _ if input.is_empty() => return Ok(places),
                true => drop(input.parse::<syn::WherePredicate>()?),
                false => drop(input.parse::<syn::GenericParam>()?),
            }
            places[usize::from(is_in_clause)].push(start..here());
            if !input.is_empty() && !input.peek(syn::Token![where]) {
                input.parse::<syn::Token![,]>()?;
            }
        }
    };
    parse(source, &source.text()[range.clone()], range.start, generics).map_err(|error| {
        error.help("write `{'a, T: Trait where T::Item: Other}`, without `<` and `>`")
    })
}

fn masked(source: &Source, range: &Range<usize>, masks: &[Range<usize>]) -> String {
    let mut code = source.text()[range.clone()].to_owned();
    for mask in masks {
        code.replace_range(
            mask.start - range.start..mask.end - range.start,
            &"_".repeat(mask.len()),
        );
    }
    code
}

fn type_tokens(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let (mut cursor, mut found) = (input.cursor(), Vec::new());
    input.parse::<syn::Type>()?;
    while let Some((tree, next)) = cursor.token_tree().filter(|_| cursor != input.cursor()) {
        found.push(tree);
        cursor = next;
    }
    Ok(found.into_iter().collect())
}

fn shifted(span: proc_macro2::Span, offset: usize) -> Range<usize> {
    let range = span.byte_range();
    range.start + offset..range.end + offset
}

pub(super) fn parse<T>(
    source: &Source,
    code: &str,
    offset: usize,
    parser: impl Parser<Output = T>,
) -> Result<T, Diagnostic> {
    check_tokens(source, code, offset)?;
    parser.parse_str(code).map_err(|error| {
        let end = offset + code.trim_end().len();
        let place = Some(shifted(error.span(), offset))
            .filter(|place| *place != (offset..offset))
            .unwrap_or(end..end);
        let message = match error.to_string() {
            message if message.starts_with("cannot parse string") => {
                "this is no Rust token".to_owned()
            }
            message if message.starts_with("expected one of: `for`") => {
                "expected a type".to_owned()
            }
            message => message,
        };
        Diagnostic::error(format!("invalid Rust: {message}"), place)
    })
}

/// Finds what `syn` would report badly or not survive: stray characters, unpaired brackets, size.
fn check_tokens(source: &Source, code: &str, offset: usize) -> Result<(), Diagnostic> {
    // For each open bracket: itself, its place, and the chain that it interrupted.
    let mut open: Vec<(char, usize, Chain)> = Vec::new();
    let (mut chain, mut outer_depth) = (Chain::default(), 0);
    for (before, token) in tokens(code, 0, Language::Rust).filter(Token::is_code).enumerate() {
        let place = token.range.start + offset..token.range.end + offset;
        source.check_tokens(before + 1, "this block of code", place.clone())?;
        source.reject_stray_bytes(place.clone())?;
        chain.advance(&token, code);
        match token.kind {
            Kind::Unclosed(what) => {
                return Err(Diagnostic::error(format!("this {what} is never closed"), place));
            }
            Kind::Punct(character)
                if character == '\\'
                    || character == '`'
                    || text::lookalike(character).is_some() =>
            {
                return Err(Diagnostic::unexpected_character(source, place.start));
            }
            Kind::Punct(opener @ ('(' | '[' | '{')) => {
                outer_depth += chain.length;
                open.push((opener, place.start, std::mem::take(&mut chain)));
            }
            Kind::Punct(closer @ (')' | ']' | '}')) => match open.pop() {
                Some((opener, _, outer))
                    if matches!((opener, closer), ('(', ')') | ('[', ']') | ('{', '}')) =>
                {
                    outer_depth -= outer.length;
                    chain = Chain { after_block: closer == '}', ..outer };
                }
                Some((opener, at, _)) => {
                    return Err(Diagnostic::error(
                        format!("this `{opener}` is never closed"),
                        at..at + 1,
                    )
                    .also(place, format!("`{closer}` comes first")));
                }
                None => {
                    return Err(Diagnostic::error(
                        format!("this `{closer}` closes nothing"),
                        place,
                    ));
                }
            },
            _ => {}
        }
        // `syn` recurses for each bracket, and for each operator of an unbroken chain.
        source
            .check_depth(outer_depth + chain.length, "this code", place)
            .map_err(|error| error.help("or move the code to a function in a Rust file"))?;
    }
    open.pop().map_or(Ok(()), |(opener, at, _)| {
        Err(Diagnostic::error(format!("this `{opener}` is never closed"), at..at + 1))
    })
}

/// An upper bound on the depth of the tree for the tokens since the last statement or list element.
#[derive(Default)]
struct Chain {
    length: usize,
    /// After `<` or `|`, a comma may separate generic or closure arguments, and the chain goes on.
    holds_commas: bool,
    after_block: bool,
}

impl Chain {
    fn advance(&mut self, token: &Token, code: &str) {
        let word = &code[token.range.clone()];
        let starts_anew = match token.kind {
            Kind::Punct(';') => true,
            Kind::Punct(',') => !self.holds_commas,
            Kind::Punct('=') => code[token.range.end..].starts_with('>'),
            Kind::Word => self.after_block && !matches!(word, "else" | "as" | "in"),
            _ => false,
        };
        if starts_anew {
            *self = Chain::default();
        }
        self.holds_commas |= matches!(token.kind, Kind::Punct('<' | '|'));
        self.after_block = false;
        self.length += usize::from(matches!(token.kind, Kind::Punct(_) | Kind::Word));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn action(code: &str) -> Result<Body, Diagnostic> {
        check_action(&Source::new("a", format!("ä {code}")), 3..3 + code.len(), &[])
    }

    #[test]
    fn returns_of_closures_are_not_the_actions() {
        let code = "{ let f = || { return 1; }; match \"é\" { a => return g::<A, B>(2), _ => return }; return 3 }";
        let values: Vec<_> = action(code)
            .unwrap()
            .returns
            .into_iter()
            .map(|one| one.value.map(|at| &code[at.start - 3..at.end - 3]))
            .collect();
        assert_eq!(values, [Some("g::<A, B>(2)"), None, Some("3")]);
    }

    #[test]
    fn a_name_is_free_unless_a_pattern_in_scope_binds_it() {
        for (code, free) in [
            ("let a = a; a", "a"),
            ("if let Some(a) = b && let [c] = a { a + c } else { a }", "b a"),
            ("match a { b if b > c => b, _ => b }", "a c b"),
            ("for a in a { a; } (|b| b)(b); a", "a b a"),
            ("while let Pair { a, b: c } = d { a + b + c; }", "d b"),
            ("a; fn a(b: u8) -> u8 { b + c } { use x::d; d } d", "c d"),
            ("b'a'; r\"a\"; c\"a\"; x.a; x::a; X { a: b, c }", "x b c"),
            ("m!(a, |b| b; c => [d, e: f]); stringify!(g)", "a c d f"),
            ("format!(\"{a} {b}\", b = c); matches!(d, Some(e) if e > f)", "c a d f"),
            ("macro_rules! m { ($a:expr) => { let b = $a; b + c }; }", "$ c"),
        ] {
            let body = action(code).unwrap();
            let names: Vec<&str> = body.free_names().map(|name| &*name.text).collect();
            assert_eq!(names.join(" "), free, "{code}");
        }
    }

    #[test]
    fn a_syntax_error_has_its_place() {
        assert_eq!(action("{ let x = 1 2; }").err().unwrap().places[0].0, 15..16);
    }

    #[test]
    fn depth_is_refused_before_it_overflows() {
        for (open, close) in [
            ("(", ")"),
            ("!", ""),
            ("|a, b| ", ""),
            ("return ", ""),
            ("{", "}"),
            ("1 + ", ""),
            ("if a {} else {", "}"),
            ("[", "]"),
            ("m!(", ")"),
        ] {
            for depth in [100, 300, 900, 1990, 100_000] {
                let code = format!("{}1{}", open.repeat(depth), close.repeat(depth));
                let accepted =
                    crate::stack::for_spec(crate::limits::NESTING, || action(&code).is_ok());
                assert!(
                    if depth == 100 { accepted } else { depth < 2000 || !accepted },
                    "{open} {depth}"
                );
            }
        }
    }
}
